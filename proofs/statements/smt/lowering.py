"""Lowers a statement to polynomial relations between atoms, so that an unsatisfiable denial is a proof.

Z3 gives x/0 a value, so every term carries conditions under which it has one. The rewriting knows the laws of
logarithms and that sums are linear, and it is right wherever those conditions hold.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import count
from typing import Any

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial, total
from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.ranges import Range, Sort
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    RELATIONS,
    Tree,
    is_asymptotic,
    reduced,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.smt import transcendental
from sigcodes.proofs.statements.smt.atoms import Atoms, product
from sigcodes.proofs.statements.smt.formulas import Formula, Truth, compared, denied, every, implies, some
from sigcodes.proofs.statements.smt.transcendental import MAX_DEGREE

Values = Mapping[str, Polynomial]  # Variables to terms that are already lowered.

# Z3 would use up its effort in reading more than these.
_MAX_NODES, _MAX_CONSTANT_BITS = 20_000, 4000
_MAX_WRITTEN_OUT = 30  # Terms of a series.
_OPERATIONS = ("+", "neg", "*", "/", "^", "pi", "e", "sum", "product", "cases")


class Lowering:
    """Use one for one script. A name that has no range stands for an arbitrary integer.

    Raises `OutOfReach`.
    """

    def __init__(self, ranges: Mapping[str, Range]) -> None:
        self.atoms = Atoms()
        self._ranges = ranges
        self.logarithms: dict[Polynomial, Polynomial] = {}  # By argument: each may be several atoms.
        self._names: dict[Tree, str] = {}
        self._fresh = count(1)
        self._effort = Effort(steps=_MAX_NODES, refusal=lambda: OutOfReach("it is too long"))
        self.blind_spots: list[Formula] = []  # Where a term may have a value, though it is given none.

    def truth(self, tree: Any, at: Values) -> Truth:
        word, *parts = reduced(tree)
        if word in RELATIONS:
            needs: list[Formula] = []
            left, right = (self.term(side, at, needs) for side in parts)
            relation = compared(left, word, right)
            return Truth(every(*needs, relation), every(*needs, denied(relation)))
        if word == "in":
            return self.truth(("or", *(("==", parts[0], value) for value in parts[1:])), at)
        if word not in CONNECTIVES:
            raise OutOfReach(
                "it is asymptotic" if is_asymptotic(tree) else "it binds a variable in a statement"
            )
        truths = [self.truth(part, at) for part in parts]
        holds, fails = [part.holds for part in truths], [part.fails for part in truths]
        match word:
            case "and":
                return Truth(every(*holds), some(*fails))
            case "or":
                return Truth(some(*holds), every(*fails))
            case "not":
                return Truth(fails[0], holds[0])
        have_values = every(*(some(*part) for part in truths))
        return Truth(some(every(*holds), every(*fails)), every(have_values, some(*holds), some(*fails)))

    def is_integer(self, x: Polynomial) -> Formula:
        return compared(self.atoms.floor(x), "==", x)

    def is_rational(self, x: Polynomial) -> bool:
        """Whether it is plainly a fraction at every point of the ranges."""
        fractions = [name for name, values in self._ranges.items() if values.sort is Sort.RATIONAL]
        atoms = ((name, self.atoms.known[name]) for name in x.atoms)
        return all(
            atom.is_whole
            or name in fractions
            or (atom.kind == "bracket" and self.is_rational(atom.arguments[0]))
            for name, atom in atoms
        )

    def term(self, tree: Tree, at: Values, needs: list[Formula]) -> Polynomial:
        """Lower `tree`, and add to `needs` the conditions under which it has a value."""
        self._effort.spend(1)
        match tree:
            case int() | Fraction():
                return Polynomial.of(Fraction(tree))
            case str():
                is_whole = tree not in self._ranges or self._ranges[tree].sort is Sort.INTEGER
                return at[tree] if tree in at else self.atoms.variable(tree, is_whole)
            case (word, *_) if word not in _OPERATIONS and word not in FUNCTIONS:
                raise OutOfReach(
                    "it has an infinite range" if word == "oo" else f"it has no theory of {as_text(tree)}"
                )
            case _ if (constant := _rational_constant(tree)) is not None:
                return Polynomial.of(constant)
            case ("sum" | "product", *_):
                return self._series(tree, at, needs)
            case ("cases", *parts):
                return self._cases(parts, at, needs)
        return self._apply(tree[0], [self.term(part, at, needs) for part in tree[1:]], needs)

    def _apply(self, name: str, parts: list[Polynomial], needs: list[Formula]) -> Polynomial:
        match name, parts:
            case "+", _:
                return total(parts)
            case "neg", [x]:
                return -x
            case "*", _:
                return product(parts)
            case "/", [top, bottom]:
                return top * self._inverse(bottom, needs)
            case "^", [base, exponent]:
                return self._power(base, exponent, needs)
            case "pi", _:
                return transcendental.pi(self.atoms)
            case "e", _:
                return self.exp(Polynomial.of(1))
        function, at = FUNCTIONS[name], {f"argument.{place}": part for place, part in enumerate(parts)}
        if function.definition:
            return self.term(function.definition(*at), at, needs)
        if function.needs is None:
            raise OutOfReach(f"it knows nothing of {name}")
        if function.lowered and (polynomial := function.lowered(self, needs, *parts)) is not None:
            return Polynomial.of(polynomial)
        has_value = self.truth(function.needs(*at), at).holds
        needs.append(has_value)
        value, is_new = self.atoms.call(name, *parts, is_whole=function.is_whole, needs=has_value)
        if is_new:
            self.atoms.tell(value, self.fact(function.facts, value, *parts))
            self.blind_spots += [denied(has_value)] if function.has_more_values else []
        return value

    def fact(self, law: Callable[..., Tree], *parts: Polynomial) -> Formula:
        at = {f"argument.{place}": part for place, part in enumerate(parts)}
        return denied(self.truth(law(*at), at).fails)

    def exp(self, x: Polynomial) -> Polynomial:
        return transcendental.exp(self.atoms, x)

    def _inverse(self, x: Polynomial, needs: list[Formula]) -> Polynomial:
        needs.append(compared(x, "!=", 0))
        return self.atoms.inverse(x)

    def ln(self, x: Polynomial, needs: list[Formula]) -> Polynomial:
        needs.append(compared(x, ">", 0))
        return self.logarithms.setdefault(x, transcendental.ln(self.atoms, x))

    def _power(self, base: Polynomial, exponent: Polynomial, needs: list[Formula]) -> Polynomial:
        times = exponent.rational
        if times is None:
            if_negative = every(compared(base, "<", 0), self.is_integer(exponent))
            if_zero = every(compared(base, "==", 0), compared(exponent, ">=", 0))
            needs.append(some(compared(base, ">", 0), if_zero, if_negative))
            return transcendental.power(self.atoms, base, exponent, needs[-1])
        if max(abs(times.numerator), times.denominator) > MAX_DEGREE:
            raise OutOfReach("its degree is too high")
        needs.append(times.denominator == 1 or compared(base, ">=", 0))
        root = transcendental.root(self.atoms, base, times.denominator)
        result = (root if times >= 0 else self._inverse(root, needs)) ** abs(times.numerator)
        if any(max(power, -power) > 2 * MAX_DEGREE for powers in result.terms for _, power in powers):
            raise OutOfReach("its degree is too high")
        return result

    def _cases(self, parts: list[Tree], at: Values, needs: list[Formula]) -> Polynomial:
        choices: list[tuple[Formula, Polynomial]] = []
        none_so_far, has_value = True, False
        for when, then in zip(parts[::2], parts[1::2], strict=True):
            condition, within = self.truth(when, at), list[Formula]()
            chosen = self.term(then, at, within)
            choices.append((every(none_so_far, condition.holds, *within), chosen))
            has_value = some(has_value, choices[-1][0])
            none_so_far = every(none_so_far, condition.fails)
        needs.append(has_value)
        is_whole = all(self.atoms.is_whole(x) for _, x in choices)
        # It is an atom of all the variables in reach, since its conditions may mention any.
        mentioned = [self.term(name, at, []) for name in sorted(variables(("cases", *parts)))]
        value, _ = self.atoms.call(self._name_of(("cases", *parts)), *mentioned, is_whole=is_whole)
        self.atoms.tell(value, *(implies(applies, compared(value, "==", x)) for applies, x in choices))
        return value

    def _name_of(self, tree: tuple[Any, ...]) -> str:
        return self._names.setdefault(tree, f"{tree[0]}.{len(self._names) + 1}")

    def _series(self, tree: tuple[Any, ...], at: Values, needs: list[Formula]) -> Polynomial:
        """That every term has a value is asked at an index about which nothing else is known.

        The atom always has a value: a term that has none is left out of it.
        """
        word, name, (_, low, high), body = tree
        first = -self.atoms.floor(-self.term(low, at, needs))
        last = self.atoms.floor(self.term(high, at, needs))
        combine = total if word == "sum" else product
        terms = (last - first + 1).rational
        if isinstance(terms, int) and terms <= _MAX_WRITTEN_OUT:
            return combine([self.term(body, {**at, name: first + step}, needs) for step in range(terms)])
        index, within = self.atoms.variable(f"index.{next(self._fresh)}", True), list[Formula]()
        self.term(body, {**at, name: index}, within)
        needs.append(
            implies(every(compared(first, "<=", index), compared(index, "<=", last)), every(*within))
        )
        shape = (word, name, body)
        parameters = [self.term(other, at, []) for other in sorted(variables(body) - {name})]
        whole, shorter = (
            self.atoms.call(self._name_of(shape), first, x, *parameters)[0] for x in (last, last - 1)
        )
        has_final = [compared(last, ">=", first)]
        final = self.term(body, {**at, name: last}, has_final)
        self.atoms.tell(
            whole,
            implies(compared(last, "<", first), compared(whole, "==", combine([]))),
            implies(compared(last, "<=", first), compared(shorter, "==", combine([]))),
            implies(every(*has_final), compared(whole, "==", combine([shorter, final]))),
        )
        return whole


def _rational_constant(tree: Tree) -> int | Fraction | None:
    """The evaluator's value of a part that has no variables, if that is rational."""
    if variables(tree):
        return None
    try:
        value = value_at(tree, {})
    except reals.Undefined:
        return None
    except (InputError, *NO_VALUE) as error:
        raise OutOfReach("it has a constant that cannot be evaluated") from error
    if isinstance(value, reals.Real):
        return None
    if (value.numerator * value.denominator).bit_length() > _MAX_CONSTANT_BITS:
        raise OutOfReach("it has too large a constant")
    return value
