"""Plans that remove sums exactly: by telescoping, and by induction along Zeilberger's recurrence."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import permutations, product

from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.numbers.polynomials import Monomial, OutOfReach, Polynomial, monomial
from sigcodes.checkers.operators.factorial import cancels
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Bound, Region
from sigcodes.checkers.terms.signs import Unknown, is_evident
from sigcodes.checkers.terms.trees import Tree
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, cases, step, value_where
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import settling
from sigcodes.proofs.statements.proving.sums.gosper import Similar, telescoper
from sigcodes.proofs.statements.proving.sums.hypergeometric import Reader, product_of, raised
from sigcodes.proofs.statements.proving.sums.linear import Bundle, Series, bundles, linear_sums
from sigcodes.proofs.statements.proving.sums.quotients import Quotient

_MAX_ORDER = 3  # Of a recurrence.
_TRIMS = sorted(product(range(3), repeat=2), key=sum)  # Terms taken off each end, where G may have a pole.
_WIDENINGS = range(4)  # See `_written`.
_STARTS = range(4)  # How many first values may be taken apart.


def cancelling_binomials(goal: Relation, probes: Probes) -> Iterator[Plan]:
    has_one = any(goal.region.atoms.known[name].kind == "binomial" for name in goal.value.atoms)
    if has_one and goal.relation in ("==", ">=") and cancels(goal.region, goal.value):
        yield Plan((step("binomials"),), 0)


def lone_terms(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A factor such as 0^j, or binomial(1, j), leaves only the terms at one end."""
    region, atoms = goal.region, goal.region.atoms
    for series in linear_sums(goal):
        binomials = (atoms.known[x].arguments for x in series.body.atoms if atoms.known[x].kind == "binomial")
        for (n, k), (end, place) in product(binomials, (("low", series.first), ("high", series.last))):
            if n.rational in range(4) and value_where(region, k, series.index, place).rational is not None:
                is_long = is_evident(region, series.last - series.first, ">=")
                split = cases(("<=", atoms.tree(series.first), atoms.tree(series.last)))
                yield Plan((step("last-term", of=series.tree, end=end) if is_long else split,), 0)
                return


def common_parts(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Of two sums of the same terms from the same start, the longer is cut where the shorter ends."""
    region, tree = goal.region, goal.region.atoms.tree
    for long, short in permutations(linear_sums(goal), 2):
        extra = long.last - short.last
        is_alike = (long.first, long.body, long.times) == (short.first, short.body, -short.times)
        if is_alike and extra.rational is None and probes.side(region, extra) > 0:
            yield Plan((step("cut", of=long.tree, after=tree(short.last), times=tree(long.times)),), 0)


def telescoping(goal: Relation, probes: Probes) -> Iterator[Plan]:
    for bundle in bundles(goal.region, linear_sums(goal)):
        for part in (bundle, *(bundles(goal.region, [x])[0] for x in bundle.members[1:] and bundle.members)):
            with suppress(OutOfReach):
                if plans := list(_telescoped(part, probes)):
                    yield from plans
                    return


def _telescoped(bundle: Bundle, probes: Probes) -> Iterator[Plan]:
    region, reader = bundle.region, Reader(bundle.inside(), [bundle.index])
    certificates = []
    for kernel, (multiple, example) in reader.terms(bundle.body).items():
        similar = Similar(reader.ratio(kernel, bundle.index), [multiple])
        if not (found := telescoper([similar], reader.place(bundle.index), region.atoms.spend)):
            return
        certificates.append((found.certificates[0], example))
    for trim, widening in product(_TRIMS, _WIDENINGS):
        inner = bundle.trimmed(*trim)
        if not is_evident(region, inner.last - inner.first + 1, ">="):
            yield from long_enough(inner, probes)
            return
        parts = [_written(reader, region, *each, widening) for each in certificates]
        partial = ("+", *parts) if len(parts) > 1 else parts[0] if parts else 0
        try:
            term(inner.inside(beyond=1), partial)
        except Unknown as unknown:
            if bundle.index not in region.atoms.variables(unknown.value) and widening == _WIDENINGS[-1]:
                yield from settling(region, unknown.value, probes)
                return
        except Rejected:
            continue
        else:
            yield Plan((inner.telescoping(partial),), 0)
            return


def long_enough(bundle: Bundle, probes: Probes) -> Iterator[Plan]:
    region, count = bundle.region, bundle.last - bundle.first + 1
    claim = (">=", region.atoms.tree(count), 0)
    yield Plan((cases(claim) if -1 in probes.signs(region, count) else step("have", that=claim),), 0)


def _written(reader: Reader, region: Region, certificate: Quotient, example: Monomial, widening: int) -> Tree:
    """Larger factorials and binomials absorb the poles that the certificate has at the ends of the range."""
    atoms, powers = region.atoms, []
    for name, times in example:
        kind, arguments = atoms.known[name].kind, atoms.known[name].arguments
        if kind in ("factorial", "binomial") and isinstance(times, int):
            steps = (2 * widening, widening) if kind == "binomial" else (widening,)
            name = atoms.call(kind, *(x + k for x, k in zip(arguments, steps, strict=True))).atoms[0]
        powers.append((name, times))
    multiple = certificate / reader.monomial(monomial(powers))[1]
    return product_of([reader.tree(multiple), *(raised(atoms.known[name].tree, k) for name, k in powers)])


def recurrence_of(
    region: Region, sums: list[Series], name: str, most: int
) -> tuple[Reader, list[Quotient]] | None:
    """Multipliers c_i such that, in S(n + r) - c_0 S(n) - ... - c_(r-1) S(n + r - 1), the sums telescope."""
    if not (gathered := bundles(region, sums)):
        return None
    index = gathered[0].index
    reader = Reader(gathered[0].inside(), [name, index])
    terms = [(kernel, x.multiple) for bundle in gathered for kernel, x in reader.terms(bundle.body).items()]
    families = [Similar(reader.ratio(kernel, index), [multiple]) for kernel, multiple in terms]
    growths = [reader.ratio(kernel, name) for kernel, _ in terms]
    for _ in range(most if families else 0):
        families = [
            Similar(ratio, [*multiples, multiples[-1].shifted(reader.place(name)) * growth])
            for (ratio, multiples), growth in zip(families, growths, strict=True)
        ]
        if found := telescoper(families, reader.place(index), region.atoms.spend):
            return (reader, [-weight for weight in found.weights[:-1]]) if found.weights[-1] else None
    return None


def recurring(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, sums = goal.region, linear_sums(goal)
    within = region.atoms.variables(*(Polynomial.atom(each.name) for each in sums))
    found = []
    for name in (x for x in reversed(list(region.variables)) if x in within and region.sorts[x]):
        if region.is_free(name) and region.variables[name].low:
            with suppress(*OBSTACLES):
                if known := recurrence_of(region, sums, name, _MAX_ORDER if goal.relation == "==" else 1):
                    found.append((name, [known[0].tree(each) for each in known[1]]))
    for name, multipliers in sorted(found, key=lambda each: len(each[1])):
        yield from _inductions(region, name, multipliers, probes)


def _inductions(region: Region, name: str, multipliers: list[Tree], probes: Probes) -> Iterator[Plan]:
    """A multiplier may have a pole at the first few values, which are then taken apart."""
    low = region.variables[name].low
    assert low is not None
    for skipped in _STARTS:
        try:
            for tree in multipliers:
                term(narrowed_by(region, name, skipped, len(multipliers)), tree)
        except Unknown as unknown:
            if name not in region.atoms.variables(unknown.value):
                yield from settling(region, unknown.value, probes)
                return
            continue
        if skipped:
            yield Plan((cases((">=", name, region.atoms.tree(low.value + skipped))),), 0)
        elif len(multipliers) == 1:
            yield Plan((step("induction", variable=name, end="low", times=multipliers[0]),))
        else:
            yield Plan((step("recurrence", variable=name, multipliers=multipliers),))
        return


def narrowed_by(region: Region, name: str, above: int, below: int = 0) -> Region:
    """Only for trying terms out: the range may have become empty."""
    _, low, high = variable = region.variables[name]
    low, high = low and Bound(low.value + above, False), high and Bound(high.value - below, high.is_strict)
    return region.having(name, variable._replace(low=low, high=high))
