import json

import sympy as sp
from brute_force import brute_force_distance, image_weight

import sigcodes
from sigcodes import Claim, Codes, Verdict, code_distance, corrects
from sigcodes.proofs.statements.claims.codes import confirmed_by_z3
from sigcodes.proofs.statements.claims.evidence import Method

n, t, M = sp.symbols("n t M")


def repeated_identity(n, t):
    return (2 * t + 1) * [[int(i == j) for j in range(n)] for i in range(n)]


def family_claim(errors):
    over = {n: range(1, 4), t: range(2)}
    return Claim("family", corrects(repeated_identity, errors), over=over, arguments=[confirmed_by_z3])


def test_a_family_that_corrects_its_errors():
    assert sigcodes.claim(family_claim(t)).verdict is Verdict.PROVED


def test_a_family_that_does_not_yields_a_matrix_and_a_light_vector():
    result = sigcodes.claim(family_claim(n * t))
    details = result.counterexample.details
    assert result.witness == {"n": 2, "t": 1}
    assert image_weight(details["matrix"], details["z"]) <= 2 * details["errors"]
    assert Method.CONFIRMATION in [each.method for each in result.evidence]


def test_a_variable_may_range_over_codes():
    claim = Claim(
        "short", code_distance(M) < 1, over={M: Codes(k=3, n=4, sweep=900)}, arguments=[confirmed_by_z3]
    )
    result = sigcodes.claim(claim)
    assert brute_force_distance(result.witness["M"]) == 1
    assert Method.CONFIRMATION in [each.method for each in result.evidence]


def test_corrects_takes_erasures_and_other_messages():
    def powers(r, s, m):
        return [[1, 3, 9]] * 2

    statement = sigcodes.corrects(powers, 0, erasures="s", messages="0..r-1", active="m")
    claim = sigcodes.Claim("powers", statement, over="r=2..4 s=0..2 m=1..3")
    assert claim.text.endswith("and s erasures, with messages 0..r - 1 and at most m of the users active")
    points = [(3, 1, 3), (4, 0, 1), (2, 2, 1)]
    assert [claim.at(r=r, s=s, m=m).outcome for r, s, m in points] == ["holds", "fails", "fails"]
    wide = sigcodes.Claim("wide", sigcodes.corrects(lambda: [[1, 2]], 0, messages=[0, 1, 2], active=1))
    result = sigcodes.audit(claims=[wide], jobs=1)["wide"]
    (text,) = (text for each in result.evidence for text in each.files.values())
    assert result.verdict == "refuted" and "{0, 1, 2}" in sigcodes.verify(json.loads(text)).statement
