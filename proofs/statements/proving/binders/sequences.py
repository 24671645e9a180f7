"""Plans for terms of a sequence: induction on the goal itself, on a closed form, or on simple bounds."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from flint import arb

from sigcodes.checkers.numbers.polynomials import total
from sigcodes.checkers.operators.sequences import Recurrence
from sigcodes.checkers.terms.binding import VALUE, with_variable
from sigcodes.checkers.terms.goals import Pending, narrowed
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Bind, Tree, mapped, substituted, subtrees, unused, variables
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, cases, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots, value_of
from sigcodes.proofs.statements.proving.binders.waiting import normal, offset

_MAX_SKIP, _TERMS_SEEN = 40, 30
_RATIOS = (Fraction(1, 2), Fraction(9, 10))


def sequences(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    region, sequence = goal.region, Recurrence.of(bind)
    index = unused("i", region.variables)
    name = unused(VALUE, region.variables)

    def inducing(that: Tree, skip: int = 0) -> Plan:
        return Plan((step("invariant", index=index, term=name, that=that, skip=skip),))

    alike = [x for x in subtrees(goal.tree) if isinstance(x, Bind) and x.over(*bind.range[1:]) == bind]
    ahead = {each: _ahead(region, each, bind) for each in alike}
    closed = list(_closed_forms(region, sequence, index))
    if len(set(ahead.values())) > 1:
        yield from (inducing(("==", name, each)) for each in closed)
        last = max(ahead, key=lambda each: ahead[each] or 0)
        yield Plan((step("unfold", at=last.range.low),))
        return
    bounds = list(_bounds(region, sequence, name, probes))
    if moving := offset(region, sequence.meant):
        place: Tree = ("-", index, region.atoms.tree(moving[1]))
        claim = substituted(_named(goal.tree, alike, name), {moving[0]: place})
        start = region.box.enclose(term(region, sequence.meant)).low
        skip = min(max(int(start) - sequence.first, 0), _MAX_SKIP) if start.is_finite() else 0
        for each in dict.fromkeys((skip, 0)):
            yield inducing(claim, each)
        yield from (inducing(("==", name, each)) for each in closed)
        yield from (inducing(("and", each, claim), skip) for each in bounds)
    else:
        yield from (inducing(("==", name, each)) for each in closed)
    yield from map(inducing, bounds)
    if moving and not skip and (low := region.variables[moving[0]].low):
        yield Plan((cases(("==", moving[0], region.atoms.tree(low.value))),))


def enclosures(region: Region, sequence: Recurrence, probes: Probes) -> Iterator[tuple[Tree, Tree]]:
    """Its closed form twice, or bounds that close in on a point which a step keeps, as fast as seems safe."""
    index = unused("i", region.variables)
    for form in _closed_forms(region, sequence, index):
        yield (substituted(form, {index: sequence.meant}),) * 2
    steps: Tree = ("-", sequence.meant, sequence.first)
    rates: list[Tree] = [*(("^", ratio, steps) for ratio in _RATIOS), ("/", 1, ("+", steps, 1))]
    for point in [0, *_kept_points(region, sequence, probes)]:
        for rate in rates:
            reach: Tree = ("+", point, ("*", ("-", sequence.starts[0], point), rate))
            if _closes_in(region, sequence, point, reach, probes):
                yield point, reach
                break


def _closes_in(region: Region, sequence: Recurrence, point: Tree, reach: Tree, probes: Probes) -> bool:
    """Are the first terms between the point and `reach`? That speaks of the index as the sequence does."""
    if not isinstance(n := sequence.meant, str):
        return False
    for at in [each for each in probes.points(region) if each.is_plain][::5]:
        terms = [value_of(each, at) for each in sequence.starts]
        for k in range(_TERMS_SEEN):
            there = at.moved(n, arb(sequence.first + k))
            bound = value_of(reach, there)
            if (terms[k] - value_of(point, there)) * (terms[k] - bound) > 0 or not terms[k].is_finite():
                return False
            names = [f"#{j}" for j in range(len(sequence.starts))]
            for name, value in zip(names, terms[-len(names) :], strict=True):
                there = there.moved(name, value)
            terms.append(value_of(sequence.after(sequence.first + k, names), there))
    return True


def _kept_points(region: Region, sequence: Recurrence, probes: Probes) -> list[Tree]:
    """The positive numbers that a step leaves as they are."""
    with suppress(*OBSTACLES):
        x, wider = with_variable(region, VALUE, is_whole=False)
        [positive] = narrowed(wider, region.atoms.variable(x), is_strict=True)
        moved = term(positive, ("-", sequence.after(sequence.first, [x] * len(sequence.starts)), x))
        return [each for each in roots(positive, moved, x, probes) if x not in variables(each)]
    return []


def _ahead(region: Region, x: Bind, other: Bind) -> int | Fraction | None:
    if not variables(x) <= region.variables.keys():
        return None
    gap = normal(region, ("-", x.range.low or 0, other.range.low or 0))
    return None if gap is None else gap.rational


def _named(tree: Tree, alike: list[Bind], name: str) -> Tree:
    return name if tree in alike else mapped(tree, lambda part: _named(part, alike, name))


def _closed_forms(region: Region, sequence: Recurrence, index: str) -> Iterator[Tree]:
    """Of a linear recurrence of order 1 or 2, whose coefficients are constant."""
    atoms, order, wider, names = region.atoms, len(sequence.starts), region, []
    for _ in range(order + 1):
        name, wider = with_variable(wider, VALUE, is_whole=False)
        names.append(name)
    i, *earlier = names
    following = normal(wider, sequence.after(i, earlier))
    if following is None or order > 2:
        return
    slopes = [following.coefficient(each, 1) for each in earlier]
    rest = following - sum(c * atoms.variable(each) for c, each in zip(slopes, earlier, strict=True))
    if atoms.variables(rest, *slopes) & set(names):
        return
    k: Tree = ("-", index, sequence.first)
    if order == 1 and slopes[0] == 1:
        yield ("+", sequence.starts[0], ("*", k, atoms.tree(rest)))
        return
    fixed: Tree = ("/", atoms.tree(rest), atoms.tree(1 - total(slopes))) if rest else 0
    starts = [("-", each, fixed) for each in sequence.starts]
    if order == 1:
        yield ("+", fixed, ("*", starts[0], ("^", atoms.tree(slopes[0]), k)))
        return
    b, a = map(atoms.tree, slopes)
    root: Tree = ("^", ("+", ("^", a, 2), ("*", 4, b)), Fraction(1, 2))
    x, y = (("/", (way, a, root), 2) for way in "+-")
    if normal(region, root) == 0:
        drift: Tree = ("*", k, ("-", ("/", starts[1], x), starts[0]))
        yield ("+", fixed, ("*", ("^", x, k), ("+", starts[0], drift)))
    else:
        parts = (("*", ("-", starts[1], ("*", v, starts[0])), ("^", u, k)) for u, v in ((x, y), (y, x)))
        yield ("+", fixed, ("/", ("-", *parts), root))


def _bounds(region: Region, sequence: Recurrence, name: str, probes: Probes) -> Iterator[Tree]:
    """Intervals between 0, 1, the first term and the points that a step keeps, which hold the first terms."""
    places: list[Tree] = [0, 1, sequence.starts[0], *_kept_points(region, sequence, probes)]
    sides: dict[int, list[Tree]] = {1: [], -1: []}
    for place in dict.fromkeys(places):
        gaps = [normal(region, ("-", sequence.at(sequence.first + k), place)) for k in range(4)]
        found = {sign for gap in gaps if gap is not None for sign in probes.signs(region, gap)}
        if len(found - {0}) == 1:
            side = min(found - {0})
            sides[side].append(((">" if side > 0 else "<") + "=" * (0 in found), name, place))
    yield from (("and", below, above) for below in sides[1] for above in sides[-1])
    yield from (*sides[1], *sides[-1])
