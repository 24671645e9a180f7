"""Settles which variables are the domain's, and which the statement binds.

A point of the domain gives a value to each variable that the statement is claimed for, one at a time. So a
formula's own "for all" joins the domain, and these leave it: the x of "increasing in x", whatever follows
`exists`, and what moves with a large n.
"""

from collections.abc import Iterator
from itertools import islice

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain, growing, moving
from sigcodes.proofs.statements.domains.quantifiers import over_of, quantified, range_of
from sigcodes.proofs.statements.domains.ranges import Integers, Range
from sigcodes.proofs.statements.domains.reading import share_the_sweep
from sigcodes.proofs.statements.language.clauses import GROWING, Provided, provided
from sigcodes.proofs.statements.language.evaluation import compile_test, evaluate
from sigcodes.proofs.statements.language.grammar import Divisibility
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    EXTREMA,
    INFINITY,
    MIRRORED,
    SHAPES,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    is_asymptotic,
    operation,
    substituted,
    subtrees,
    unused,
    variables,
)

_POINTS_TRIED = 2000  # For a divisor that is 0.


def arranged(tree: Tree, domain: Domain) -> tuple[Tree, Domain, list[tuple[Tree, Domain]]]:
    """The same two objects, unless something had to move; and each condition that no sweep tests."""
    arrangement = _Arrangement(tree, domain)
    arrangement.take_own_ranges()
    provisos = [*arrangement.unswept(), *arrangement.provisos(arrangement.tree, dict(arrangement.ranges))]
    arrangement.allow_zero_to_divide()
    arrangement.bind_whole_ranges()
    arrangement.move_along_conditions()
    arrangement.bind_what_moves()
    arrangement.bind_what_exists()

    if arrangement.ranges != domain.ranges or arrangement.conditions != domain.provided:
        domain = domain.with_ranges(arrangement.ranges, arrangement.conditions)
    return tree if arrangement.tree == tree else arrangement.tree, domain, provisos


class _Arrangement:
    def __init__(self, tree: Tree, domain: Domain) -> None:
        self.tree, self.ranges, self.conditions = tree, dict(domain.ranges), domain.provided
        self._domain = domain

    def take_own_ranges(self) -> None:
        own: dict[str, Range] = {}
        while isinstance(self.tree, tuple) and self.tree[0] == "forall":
            _, name, over, body = self.tree
            fresh = unused(name, {*self.ranges, *own})
            own[fresh] = range_of(over)
            self.tree = body if fresh == name else substituted(body, {name: fresh})
        self.ranges |= own
        share_the_sweep(self.ranges, own)

    def unswept(self) -> Iterator[tuple[Tree, Domain]]:
        """The domain's own condition, if variables leave it or move. One on a choice is part of the claim."""
        names, chosen = [*self.ranges], self._domain.chosen
        if chosen or is_asymptotic(self.tree) or any(_has_borrower(self.tree, x) for x in names):
            last = {x: max(variables(x), key=names.index, default="") for x in self.conditions}
            assumed = [x for x in self.conditions if last[x] not in chosen]
            yield conjunction(assumed), self._domain.with_ranges(self.ranges)

    def provisos(self, tree: Tree, ranges: dict[str, Range]) -> Iterator[tuple[Tree, Domain]]:
        if isinstance(tree, Provided) and not is_asymptotic(tree[1]):
            yield tree[1], self._domain.with_ranges(ranges, self._domain.provided)
        elif isinstance(tree, tuple) and tree[0] == "forall":
            yield from self.provisos(tree[3], {**ranges, tree[1]: range_of(tree[2])})
        elif operation(tree) in ("and", "eventually", "approaching"):
            for part in arguments(tree):
                yield from self.provisos(part, ranges)

    def allow_zero_to_divide(self) -> None:
        """A remainder by 0 has no value, yet 0 divides 0. The plain form stays until a divisor is 0."""

        def widened(tree: Tree) -> Tree:
            if not isinstance(tree, Divisibility):
                return _rebuilt(tree, [widened(part) for part in arguments(tree)])
            sign, (_, multiple, divisor), _ = tree
            if not self._may_be_zero(divisor):
                return tree
            at_zero = ("and", ("==", divisor, 0), (sign, multiple, 0))
            return ("or", at_zero, ("and", ("!=", divisor, 0), tuple(tree)))

        self.tree, self.conditions = widened(self.tree), [*map(widened, self.conditions)]

    def _may_be_zero(self, number: Tree) -> bool:
        if not variables(number) <= self.ranges.keys() or is_asymptotic(self.tree):
            return False
        domain = self._domain.with_ranges(self.ranges)
        guards = [arguments(self.tree)[0]] if operation(self.tree) == "implies" else []
        known = (x for x in (*self.conditions, *guards) if Divisibility not in map(type, subtrees(x)))
        test = compile_test(("and", ("==", number, 0), *known))
        points = islice(domain.grid(), _POINTS_TRIED if variables(number) else 1)
        return any(evaluate(test, point).outcome is Outcome.HOLDS for point in points)

    def bind_whole_ranges(self) -> None:
        """Of "increasing in x" and of a maximum over x, where x has its range among the others."""
        for name in [x for x in self.ranges if _has_borrower(self.tree, x)]:
            over = over_of(name, self.ranges[name])
            if name in self._domain.chosen:
                raise InputError(f"{name} runs over its whole range here, so it cannot follow `exists`")
            if any(name in other.variables() for other in self.ranges.values()):
                raise InputError(f"{name} runs over its whole range here, so no other range may depend on it")
            self._start_somewhere(name, over)
            said, body = _worded(self.tree)
            for bound in (x for x in (*self.conditions, *said) if name in variables(x)):
                over = _narrowed(name, over, bound)
            if name in variables(body := _with_range(body, name, over)):
                self.tree = _with_range(self.tree, name, over)
                continue
            self.tree = provided([x for x in said if name not in variables(x)], body)
            self.conditions = [x for x in self.conditions if name not in variables(x)]
            del self.ranges[name]

    def _start_somewhere(self, name: str, over: Tree) -> None:
        """For "increasing in x for all large x", there is a point from which it increases."""
        if not is_asymptotic(self.tree) or name != moving(self.tree, self.ranges):
            return
        match self.tree:
            case ("eventually", body) | ("approaching", _, ("at", ("oo",)), ("eventually", body)):
                if operation(body) in SHAPES and arguments(over)[1] == INFINITY and not self.conditions:
                    start = unused(f"{name}_0", self.ranges)
                    late = (".." if operation(over) == ".." else "[)", start, INFINITY)
                    self.tree = ("exists", start, over, _with_range(body, name, late))
                    return
        raise InputError(f"{name} cannot both move and run over its whole range")

    def move_along_conditions(self) -> None:
        """In "f = O(n) for even n", the condition says which values n runs through."""
        parts = arguments(self.tree)
        *movement, body = parts if operation(self.tree) == "approaching" else (self.tree,)
        if not isinstance(body, Provided) or not is_asymptotic(body[2]) or is_asymptotic(body[1]):
            return
        if (movement[0] if movement else growing(self.ranges)) in variables(body[1]):
            self.conditions += conjuncts(body[1])
            self.tree = ("approaching", *movement, body[2]) if movement else body[2]

    def bind_what_moves(self) -> None:
        """The ranges after that of n, in "for all sufficiently large n", unless they are finite and fixed."""
        match self.tree:
            case ("approaching", n, over, ("eventually", body)) if not is_asymptotic(body):
                pass
            case ("eventually", body) if not is_asymptotic(body) and growing(self.ranges):
                n, over = growing(self.ranges), GROWING
            case _:
                return
        if n not in self.ranges:
            return
        later = [*self.ranges][[*self.ranges].index(n) + 1 :]
        is_fixed = all(self.ranges[x].is_swept_whole and n not in self.ranges[x].variables() for x in later)
        if over == GROWING and not self.ranges[n].is_endless:
            raise InputError(f"{n} must grow, so it needs a range without an end, such as {n}=1..")
        if not is_fixed or set(later) & {*self._domain.chosen}:
            self.tree = ("eventually", self._bound(later, body))
        elif over == GROWING:
            self.tree = ("eventually", body)
        if over != GROWING and operation(self.tree) == "eventually":
            self.tree = ("approaching", n, over, self.tree)

    def bind_what_exists(self) -> None:
        """The variable that an asymptotic statement moves is bound by that, and stays in the domain."""
        names = [*self.ranges]
        chosen = [x for x in names if x in self._domain.chosen]
        if not chosen:
            return
        later = names[names.index(chosen[0]) :]
        if is_asymptotic(self.tree):
            n = moving(self.tree, self.ranges)
            on_n = [x for x in self.conditions if n in variables(x)]
            used = variables(("and", *on_n)) | self.ranges.get(n, Integers(1)).variables()
            if n in chosen or not used.isdisjoint({*later} - {n}):
                raise InputError(
                    f"{n} moves, so it cannot follow `exists`, nor its range depend on what does"
                )
            if n in later[:-1] or n not in later:
                raise InputError(f"{n} moves while the others are fixed, so give the range of {n} last")
            later.remove(n)
        self.tree = self._bound(later, self.tree)

    def _bound(self, names: list[str], body: Tree) -> Tree:
        """Take these variables out of the domain. A condition goes with the last of them that it uses."""
        said, body = _worded(body) if set(names) & {*self._domain.chosen} else ([], body)
        for name in reversed(names):
            own = [x for x in (*self.conditions, *said) if name in variables(x)]
            self.conditions, said = ([x for x in each if x not in own] for each in (self.conditions, said))
            is_chosen = name in self._domain.chosen
            body = conjunction([*own, body]) if is_chosen else provided(own, body)
            body = quantified("exists" if is_chosen else "forall", name, self.ranges.pop(name), body)
        return provided(said, body)


def _worded(tree: Tree) -> tuple[list[Tree], Tree]:
    """The conditions that it has in words, and the statement without them."""
    return (conjuncts(tree[1]), tree[2]) if isinstance(tree, Provided) else ([], tree)


def _rebuilt(tree: Tree, parts: list[Tree]) -> Tree:
    """It stays of its class."""
    return type(tree)((tree[0], *parts)) if isinstance(tree, tuple) else tree


def _borrows(tree: Tree, name: str) -> bool:
    return operation(tree) in (*SHAPES, *EXTREMA) and arguments(tree)[:2] == (name, ("at", name))


def _has_borrower(tree: Tree, name: str) -> bool:
    return any(_borrows(part, name) for part in subtrees(tree))


def _with_range(tree: Tree, name: str, over: Tree) -> Tree:
    if operation(tree) in BINDERS and arguments(tree)[0] in variables(over) and _has_borrower(tree, name):
        raise InputError(f"the range of {name} depends on {arguments(tree)[0]}, which is bound around it")
    parts = [_with_range(part, name, over) for part in arguments(tree)]
    return _rebuilt(tree, [name, over, parts[2]] if _borrows(tree, name) else parts)


def _narrowed(name: str, over: Tree, bound: Tree) -> Tree:
    """Which of two ends is the tighter is settled here only where that is plain."""
    kind, (low, high), sign, sides = str(operation(over)), arguments(over), operation(bound), arguments(bound)
    if sign not in MIRRORED or name not in sides or name in variables(end := sides[sides[0] == name]):
        raise InputError(f"{name} runs over an interval here, so a condition on it must be a plain bound")
    sign = sign if sides[0] == name else MIRRORED[sign]
    is_upper, is_strict = sign[0] == "<", len(sign) == 1
    if kind == ".." and is_strict:
        end = ("+", ("ceil", end), -1) if is_upper else ("+", ("floor", end), 1)
    old, was_open = (high, kind[1] == ")") if is_upper else (low, kind[0] == "(")
    if INFINITY not in subtrees(old):
        is_tighter, is_same = (_is_true((x, end, old)) for x in (sign[0], "=="))
        if not (is_tighter or is_same or _is_true((MIRRORED[sign[0]], end, old))):
            raise InputError(f"{name} runs over an interval here; put the condition on it into its range")
        end, is_strict = (end, is_strict) if is_tighter else (old, was_open or (is_same and is_strict))
    if kind != "..":
        kind = kind[0] + "])"[is_strict] if is_upper else "[("[is_strict] + kind[1]
    return (kind, low, end) if is_upper else (kind, end, high)


def _is_true(statement: Tree) -> bool:
    return not variables(statement) and evaluate(compile_test(statement), {}).outcome is Outcome.HOLDS
