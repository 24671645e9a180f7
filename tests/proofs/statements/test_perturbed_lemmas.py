"""Each true lemma of the two vocabulary benchmarks is changed until it is false, and is then never proved.

The provers get the false statement directly, since the search for counterexamples would hide their faults.
"""

import json
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from pathlib import Path
from random import Random

import numerical
import pytest

from sigcodes import Claim, InputError
from sigcodes.checkers.verify import verify
from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    SHAPES,
    conjuncts,
    is_asymptotic,
    minus,
    operation,
)
from sigcodes.proofs.statements.proving.analysis.given import as_record
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Stuck
from sigcodes.proofs.statements.proving.limits.methods import LIMIT_METHODS

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).resolve().parents[3] / "benchmarks" / "lemmas"
LEMMAS = {
    f"{name}/{entry['id']}": entry
    for name in ("vocabulary", "more_vocabulary")
    for entry in json.loads((FOLDER / f"{name}.json").read_text())
    if entry["truth"]
}
WORK = 100_000  # For each search, which keeps this file within three minutes.

# No point shows these to be false, so each change has its reason.
BY_ARGUMENT = {
    "vocabulary/exists-1": (r"n^{-\varepsilon}", r"n^{-1.001\varepsilon}"),  # At the least p it is ~ n^-eps.
    "vocabulary/exists-2": ("0.95n", "0.918n"),  # h(1/3) is 0.91829...
    "vocabulary/exists-4": ("(0, 1/2)", "(0, 1/2]"),  # There the sum exceeds 1/2.
    "vocabulary/exists-6": ("< 1", "< 2^{-n}"),  # For k = 1 the left side is 2n/2^n.
    "vocabulary/exists-7": ("{n+1}", "{n+0.999}"),  # For n = 1 and p = 1/2 both terms are 1/2.
    "vocabulary/local-limit-3": (r"o(\sqrt{x})", r"o(x\sqrt{x})"),  # The next term is -x^(3/2)/4.
    "vocabulary/local-limit-4": (r"\to \infty \text", r"\to 0 \text"),
    "vocabulary/local-limit-10": (r"o(\delta^2)", r"o(\delta^3)"),  # The next term is delta^3/4.
    "vocabulary/plain-16": ("o(n)", r"o(\ln n)"),  # It is of the order of n^(-1/2).
    "vocabulary/plain-18": (r"\gamma^2n)", r"\gamma^2n\ln n)"),
    "more_vocabulary/exists-1": (r"\sqrt{n}", "n^{0.499}"),  # It is ~ 4^n/sqrt(pi n).
    "more_vocabulary/exists-2": ("1/sqrt(n)", "2.999*ln(n)/n"),  # There it is ~ n^-0.999.
    "more_vocabulary/local-limit-2": ("O(s^2)", "o(s^2)"),  # The next term is -s^2/(4 ln 2).
    "more_vocabulary/plain-22": (r"O(\log n)", r"o(\log n)"),  # The next term is (log n)/2.
    # Kraft's sum for Elias's gamma code is 1, and converges too slowly for mpmath.
    "vocabulary/series-5": ("= 1", "= 0.999999"),
}


def claim_of(entry, old="", new=""):
    latex, *parts = (each.replace(old, new) for each in (entry["latex"], *entry["over"]))
    assert not old or [latex, *parts] != [entry["latex"], *entry["over"]]
    where = next((each.removeprefix("where ") for each in parts if each.startswith("where ")), None)
    over = [each for each in parts if not each.startswith("where ")]
    return Claim("lemma", f"${latex}$", over=over, where=where, defines=entry["defines"])


def points_of(domain):
    """Some of the first of its grid, and some from further on."""
    admitted = []
    with suppress(InputError, Undefined):  # A widened range may leave a later one without its ends.
        admitted = [point for point in islice(domain.grid(), 3000) if domain.admits(point)]
    return [*admitted[:4], *Random(0).sample(admitted[4:], min(len(admitted[4:]), 8))]


def is_false(tree, points):
    for point in points:
        with suppress(numerical.Unsure):
            if numerical.fails(tree, point):
                return True
    return False


def tightened(link, points):
    """One side moves just past the other, where they are nearest. Equal sides move slightly apart."""
    if link[0] == "~=":
        yield ("~=", link[1], link[2] + Fraction(2, 10 ** link[3]), link[3])
    if link[0] in RELATIONS:
        relation, left, right = link
        margins = []
        for point in points:
            with suppress(numerical.Unsure):
                margins.append(abs(numerical.value(minus(left, right), point)))
        shift = Fraction(int(min(margins, default=0) * 10**6) + 2, 10**6)
        yield (relation, left, ("+", right, shift if ">" in relation else -shift))


def slips(tree):
    """Each has one small change."""
    if isinstance(tree, int | Fraction):
        yield from (tree + 1, tree - 1)
    elif isinstance(tree, tuple) and tree[0] != "earlier":
        other = {"floor": "ceil", "ceil": "floor", "ln": "log2", "log2": "ln", "neg": "abs"}.get(tree[0])
        yield from [(other, *tree[1:])] if other and tree[1:] != (("oo",),) else []
        for k in range(2 if tree[0] == "recurrence" else 1, 3 if tree[0] == "~=" else len(tree)):
            yield from ((*tree[:k], each, *tree[k + 1 :]) for each in slips(tree[k]))


def widened(domain):
    """Each has one range that goes further."""
    for name, x in domain.ranges.items():
        wider = []
        if isinstance(x, Integers):
            wider = [
                Integers(minus(x.low, 1), x.high),
                *([Integers(x.low, ("+", x.high, 1))] if x.high else []),
            ]
        elif isinstance(x, Reals) and x.low is not None:
            ends = [(minus(x.low, 1), x.high), *([(x.low, ("+", x.high, 1))] if x.high else [])]
            wider = [Reals(*each, open_low=x.open_low, open_high=x.open_high) for each in ends]
        yield from (domain.with_ranges({**domain.ranges, name: each}, domain.provided) for each in wider)


def shifted_limit(tree):
    """A term has only one limit, so this is false if the lemma is true."""
    match tree:
        case ("approaching", name, over, body):
            return ("approaching", name, over, shifted_limit(body))
        case ("~", left, right):
            return ("~", left, ("*", Fraction(1001, 1000), right))
        case ("==", ("limit", *_) as left, right):
            return ("==", left, ("+", right, Fraction(1, 10**6)))
    raise AssertionError("it needs a change in BY_ARGUMENT")


def false_twins(name):
    claim = claim_of(LEMMAS[name])
    tree, domain = claim.tree, claim.domain
    if name in BY_ARGUMENT:
        twin = claim_of(LEMMAS[name], *BY_ARGUMENT[name])
        return [(twin.tree, twin.domain)]
    if is_asymptotic(tree):
        return [(shifted_limit(tree), domain)]
    links, points, random = conjuncts(tree), points_of(domain), Random(name)
    assert not is_false(tree, points), "mpmath must bear out the lemma itself"
    changed = list(slips(tree))
    random.shuffle(changed)
    opposite = {"increasing": "decreasing", "convex": "concave", "concave": "convex"}
    if operation(tree) in SHAPES:
        changed.append((opposite[tree[0].removeprefix("strictly_")], *tree[1:]))
    place = random.randrange(len(links))
    near = (("and", *links[:place], x, *links[place + 1 :]) for x in tightened(links[place], points))
    kinds = (
        ((x, domain) for x in near if is_false(x, points)),
        ((x, domain) for x in changed if is_false(x, points)),
        ((tree, x) for x in widened(domain) if is_false(tree, points_of(x))),
    )
    return [twin for kind in kinds for twin in islice(kind, 1)]


@pytest.mark.parametrize("name", LEMMAS)
def test_a_lemma_that_is_made_false_is_not_proved(name, monkeypatch):
    claim, twins, certificate = claim_of(LEMMAS[name]), false_twins(name), None
    assert twins
    methods = LIMIT_METHODS if is_asymptotic(claim.tree) else [lambda x: by_rules(x, WORK), by_solver]
    if not is_asymptotic(claim.tree):
        with suppress(Stuck):
            certificate = by_rules(Goal(claim.tree, claim.domain), WORK).certificate
    # The prover itself gives up on a goal that fails at its sample points.
    monkeypatch.setattr(Probes, "is_plausible", lambda *_: True)
    for tree, domain in twins:
        for method in methods:
            with pytest.raises(Stuck):
                method(Goal(tree, domain))
        if certificate:
            assert not verify(certificate | {"claim": certificate["claim"] | as_record(tree, domain)}).valid
