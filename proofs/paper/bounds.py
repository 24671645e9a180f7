"""Two finite lower bounds on the length, to which the paper's asymptotic claims are held."""

from collections.abc import Sequence

from sympy import E, pi

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import SMALL_CODES, k, n, q, t
from sigcodes.proofs.paper.theorem_3 import REPAIRED as PLOTKIN
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, Predicate, log2
from sigcodes.proofs.statements.language.evaluation import compile_test

_VALUES = n * (q - 1) + 1
_SPREAD = 2 * pi * E * (3 * n * (q - 1) ** 2 + 1) / 12

COUNTING = Claim(
    "bounds/counting",
    k >= 2 * t + n / log2(_VALUES),
    over=SMALL_CODES,
    where=CORRECTS,
    title="The counting bound",
    note="Any k-2t rows must tell 2^n sets of users apart.",
    repairs="theorem-4/constant-length",
    arguments=[proved_in("ClaimsConverse", "claim_bounds_counting")],
    samples=20,
)

ENTROPY = Claim(
    "bounds/entropy",
    k >= 2 * t + 2 * n / log2(_SPREAD),
    over=SMALL_CODES,
    where=CORRECTS,
    title="The entropy bound",
    note="Any k-2t rows must carry n bits, and each has variance at most n(q-1)^2/4. This finite bound "
    "replaces the printed proof of Theorem 1.",
    arguments=[proved_in("ClaimsConverse", "claim_bounds_entropy")],
    samples=20,
)

LOWER_BOUNDS = (COUNTING, ENTROPY, PLOTKIN)  # Every length that is said to suffice is held to them.


def held_to_records(claim_id: str, bounds: Sequence[Claim], title: str, note: str) -> Claim:
    names = [bound.id for bound in bounds]
    tests = [compile_test(bound.tree) for bound in bounds if bound.tree]
    assert len(tests) == len(bounds), "each bound must be a formula"

    def record_obeys(q: int, t: int, n: int) -> bool:
        from sigcodes.proofs.codes.table.records import shortest_record

        record = shortest_record(n, t, q)
        return record is None or all(test({"q": q, "n": n, "t": t, "k": record.k}) for test in tests)

    named = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    return Claim(
        claim_id,
        Predicate(f"the shortest code in the table of records obeys {named}", record_obeys),
        over={q: Integers(2, 4), t: Integers(0, 3), n: Integers(1, 24)},
        title=title,
        note=note,
        importance=Importance.MINOR,
    )


TABLE = held_to_records(
    "bounds/table",
    LOWER_BOUNDS,
    title="The lower bounds, against the best known codes",
    note="A second test of these bounds, on codes that come much closer to them than arbitrary matrices do.",
)

CLAIMS = [COUNTING, ENTROPY, TABLE]
