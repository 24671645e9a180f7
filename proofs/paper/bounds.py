"""Two finite lower bounds on the length, to which the paper's asymptotic claims are held."""

from functools import partial

from sympy import E, Implies, pi

from sigcodes.proofs.paper import axioms
from sigcodes.proofs.paper.axioms import matrix_entry, row_entropy
from sigcodes.proofs.paper.notation import SMALL_CODES, M, i, j, k, n, q, t
from sigcodes.proofs.paper.theorem_3 import REPAIRED as PLOTKIN
from sigcodes.proofs.statements.claims.lengths.asymptotic import CORRECTS
from sigcodes.proofs.statements.claims.scripts import Axiom, ScriptedProof
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, Predicate, log2
from sigcodes.proofs.statements.language.evaluation import compile_test
from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.scripted.rules import divided, logarithms
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps

_VALUES = n * (q - 1) + 1
_SPREAD = 2 * pi * E * (3 * n * (q - 1) ** 2 + 1) / 12


def _rows_carry_n_bits(proof: Steps, *, power: int, axiom: Axiom, largest: Expression) -> list[Fact]:
    """Delete 2t rows. By `axiom`, a sum of powers of a row's entries limits its entropy."""
    is_row, columns, bits = (1 <= j) & (j <= k), (i, 1, n), log2(largest) / power
    term = matrix_entry(M, j, i) ** power
    (own,) = (call.args[0] for call in axiom.formula.atoms(log2))
    facts = [
        proof.termwise(term <= (q - 1) ** power, columns, axioms.ALPHABET(), given=is_row),
        proof.termwise(term >= 0, columns, axioms.ALPHABET(), given=is_row),
    ]
    smaller = proof.have(Implies(is_row, (0 < own) & (own <= largest)), *facts)
    kept = (j, 1, k - 2 * t)
    each_row = proof.termwise(row_entropy(M, j) <= bits, kept, axiom(), smaller, logarithms(own, largest))
    long_enough = proof.have(2 * t < k, axioms.DETERMINED(m=k))
    facts = [long_enough, each_row, axioms.DETERMINED(m=k - 2 * t), axioms.SUBADDITIVE(m=k - 2 * t)]
    above_one = proof.have(largest > 1)
    positive = proof.have(bits > 0, above_one, logarithms(1, largest))
    return [proof.have(n <= (k - 2 * t) * bits, *facts), positive, divided(n, k - 2 * t, bits)]


COUNTING = Claim(
    "bounds/counting",
    k >= 2 * t + n / log2(_VALUES),
    over=SMALL_CODES,
    where=CORRECTS,
    title="The counting bound",
    note="Any k-2t rows must tell 2^n sets of users apart.",
    repairs="theorem-4/constant-length",
    arguments=[ScriptedProof(partial(_rows_carry_n_bits, power=1, axiom=axioms.FEW_VALUES, largest=_VALUES))],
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
    arguments=[
        ScriptedProof(partial(_rows_carry_n_bits, power=2, axiom=axioms.SMALL_VARIANCE, largest=_SPREAD))
    ],
    samples=20,
)


def _records_obey_the_bounds(q: int, t: int, n: int) -> bool:
    from sigcodes.proofs.codes.table.records import shortest_record

    if (record := shortest_record(n, t, q)) is None:
        return True
    point = {"q": q, "n": n, "t": t, "k": record.k}
    return all(test(point) for test in _TESTS)


_TESTS = [compile_test(bound.tree) for bound in (COUNTING, ENTROPY, PLOTKIN) if bound.tree]

TABLE = Claim(
    "bounds/table",
    Predicate(
        f"the shortest code in the table of records obeys {COUNTING.id}, {ENTROPY.id} and {PLOTKIN.id}",
        _records_obey_the_bounds,
    ),
    over={q: Integers(2, 4), t: Integers(0, 3), n: Integers(1, 24)},
    title="The lower bounds, against the best known codes",
    note="A second test of these bounds, on codes that come much closer to them than arbitrary matrices do.",
    importance=Importance.MINOR,
)

CLAIMS = [COUNTING, ENTROPY, TABLE]
