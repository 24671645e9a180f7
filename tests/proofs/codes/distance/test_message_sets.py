"""Every engine, encoding and replay against the definition, for every kind of message set."""

import json

import pytest
from brute_force import image, image_weight, least_pair_distance, message_vectors
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import message_sets, random_matrix, small_matrices

from sigcodes import InputError, certify, distance, distance_profile, smt2, verify
from sigcodes.checkers.codes import sums as checker
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.distance import sums
from sigcodes.proofs.codes.distance.bitsliced import lightest

METHODS = {
    "auto": {},
    **{engine: {"engine": engine} for engine in ("enumeration", "lattice", "sums")},
    **{name: {"engine": "z3", "encoding": name} for name in ("weight", "definition", "reduced")},
}


@st.composite
def questions(draw):
    asked = draw(message_sets())
    return draw(small_matrices(6, 5 if asked["active"] == 1 or len(asked["messages"]) == 2 else 3)), asked


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
@settings(max_examples=30)
@given(questions())
def test_distance_and_its_certificate_agree_with_the_definition(method, question):
    matrix, asked = question
    result = distance(matrix, **asked, **method)
    assert result.distance == least_pair_distance(matrix, **asked) == image_weight(matrix, result.witness)
    assert MessageSet.of(**asked).is_difference(result.witness)
    assert (list(result.messages), result.active) == (asked["messages"], asked["active"])
    assert result.certificate["claim"]["lower"] == result.distance
    assert verify(json.loads(json.dumps(result.certificate))).valid


@settings(max_examples=60)
@given(questions(), st.integers(0, 2), st.integers(0, 3))
def test_a_refutation_is_two_message_vectors_with_one_output(question, errors, erasures):
    matrix, asked = question
    result, n = certify(matrix, errors, erasures=erasures, **asked), len(matrix[0])
    assert bool(result) == (least_pair_distance(matrix, **asked) > 2 * errors + erasures)
    if both := result.collision:
        assert both.output.count(None) <= erasures
        sent = set()
        for side in ("first", "second"):
            users, values, noise = (
                getattr(both, f"{side}_{part}") for part in ("users", "messages", "errors")
            )
            sent.add(u := tuple(dict(zip(users, values, strict=True)).get(j + 1, 0) for j in range(n)))
            assert sum(map(bool, noise)) <= errors
            assert all(
                y in (None, a + e) for y, a, e in zip(both.output, image(matrix, u), noise, strict=True)
            )
        assert len(sent) == 2 and sent <= set(message_vectors(n, **asked))


@settings(max_examples=30)
@given(questions())
def test_the_sieve_takes_any_messages(question):
    matrix, asked = question
    steps, d = MessageSet.of(**asked).in_steps(len(matrix[0])), least_pair_distance(matrix, **asked)
    assert image_weight(matrix, lightest(matrix, [], len(matrix), steps)) == d
    assert d == 0 or lightest(matrix, [], d - 1, steps) is None


@pytest.mark.parametrize(
    ("k", "n", "q", "messages", "active"),
    [
        (14, 14, 2, "0,1", 3),
        (8, 13, 5, "0,1", 4),
        (16, 9, 3, "-1..1", 2),
        (12, 8, 4, "-1..2", 3),
        (5, 9, 30, "0..2", None),
    ],
)
def test_the_engines_agree_past_brute_force(monkeypatch, k, n, q, messages, active):
    monkeypatch.setattr(sums, "_SUMS_IN_A_CLASS", 100)
    monkeypatch.setattr(checker, "_SUMS_IN_A_CLASS", 100)
    matrix, asked = random_matrix(k, n, q), {"messages": messages, "active": active}
    results = [distance(matrix, engine=engine, **asked) for engine in ("enumeration", "sums", "lattice")]
    assert len({result.distance for result in results}) == 1
    assert all(verify(result.certificate).valid for result in results)


@settings(max_examples=40)
@given(questions(), st.sampled_from(["enumeration", "sums", "lattice"]))
def test_no_proof_supports_a_distance_that_is_too_large(question, method):
    """The proofs are well formed, so only the replay can reject them."""
    from sigcodes.checkers.codes.distance import check_lower_bound
    from sigcodes.checkers.codes.messages import read_claim
    from sigcodes.checkers.fields import Rejected
    from sigcodes.proofs.codes.lattice.cover import Cover
    from sigcodes.proofs.codes.lattice.problem import Problem

    matrix, asked = question
    d, k = least_pair_distance(matrix, **asked), len(matrix)
    if d < k:
        cover = Cover(range(k), 1, k, d)
        bases = zip(cover.cases(), Problem(matrix, d).kernels(cover.cases()), strict=True)
        cases = [{"rows": [row for [row] in case], "basis": basis} for case, basis in bases]
        proof = {"method": method, "cover": cover.to_json(), "cases": cases}
        with pytest.raises(Rejected, match="weight below"):
            check_lower_bound(
                matrix, d + 1, proof, lambda *_: None, read_claim({"format": 2, "claim": asked})[1]
            )


@pytest.mark.parametrize(
    ("claim", "edit", "reason"),
    [
        ({"active": 3}, {}, "weight below"),
        ({"active": None}, {}, "weight below"),
        ({"messages": [0, 1, 2]}, {}, "weight below"),
        ({"messages": [0, 2]}, {}, "outside the differences"),
        ({"messages": [1, 2]}, {}, "needs the message 0"),
        ({"messages": [0, 1, 3]}, {}, "evenly"),
        ({"active": 0}, {}, "'active' must lie"),
        ({"erasures": 1}, {}, "unknown"),
        ({}, {"witness": [1, 1, 1, 0]}, "too many active"),
        ({}, {"format": 1}, "unknown"),
        ({}, {"proof": {"method": "sums", "cover": []}}, "do not cover"),
    ],
)
def test_a_certificate_proves_its_own_question_only(claim, edit, reason):
    certificate = distance([[1, 2, 4, 7]], active=2, engine="sums").certificate
    assert verify(certificate).statement.startswith("with messages {0, 1} and at most 2 of the users active")
    assert reason in verify(certificate | {"claim": certificate["claim"] | claim} | edit).reason


def test_only_the_usual_question_keeps_format_1():
    assert distance([[1, 2]], messages="0,1").certificate["format"] == 1
    assert certify([[1, 2]], 0, erasures=1).certificate["format"] == 1
    assert distance([[1, 2]], messages="-1,1").certificate["format"] == 2


@pytest.mark.parametrize("encoding", ["definition", "weight", "reduced"])
@settings(max_examples=12)
@given(questions())
def test_cvc5_agrees_on_the_exported_scripts(encoding, question):
    import cvc5

    def answer(lower):
        solver = cvc5.Solver(terms := cvc5.TermManager())
        parser = cvc5.InputParser(solver, symbols := cvc5.SymbolManager(terms))
        parser.setStringInput(
            cvc5.InputLanguage.SMT_LIB_2_6, smt2(matrix, lower, encoding=encoding, **asked), "q"
        )
        said = ""
        while not (command := parser.nextCommand()).isNull():
            said += command.invoke(solver, symbols)
        return said.strip()

    matrix, asked = question
    d = least_pair_distance(matrix, **asked)
    assert (answer(d), answer(d + 1)) == ("unsat", "sat")


def test_a_checkpoint_belongs_to_its_messages(tmp_path):
    matrix, path = random_matrix(12, 30, 3), tmp_path / "c"
    first = certify(matrix, 1, active=2, checkpoint=path)
    stored = path.read_bytes()
    assert certify(matrix, 1, active=2, checkpoint=path) == first and path.read_bytes() == stored
    for other in ({}, {"active": 1}, {"active": 2, "messages": "0..2"}, {"active": 2, "erasures": 1}):
        with pytest.raises(InputError, match="another matrix or question"):
            certify(matrix, 1, checkpoint=path, **other)


@settings(max_examples=25)
@given(small_matrices(6, 4), st.sampled_from([[0, 1], [-2, 0, 2]]))
def test_a_profile_gives_the_distance_for_every_limit(matrix, messages):
    rows = distance_profile(matrix, messages=messages).profile
    assert rows[-1].distance == 0 or rows[-1].active is None
    for active in range(1, len(matrix[0]) + 1):
        assert rows[min(active, len(rows)) - 1].distance == least_pair_distance(matrix, messages, active)
    assert all(verify(row.certificate).valid for row in rows)


def test_the_known_distances(shared):
    for case in json.loads((shared / "channels/expected.json").read_text())["distance"]:
        result = distance(case["matrix"], messages=case["messages"], active=case["active"])
        assert result.distance == case["distance"] and verify(result.certificate).valid


def test_the_known_verdicts(cli, shared):
    for case in json.loads((shared / "channels/expected.json").read_text())["certify"]:
        question = ["--active", case["active"], "--errors", case["errors"], "--json"]
        assert (
            cli("certify", shared / "channels" / case["file"], *question).json["verdict"] == case["verdict"]
        )


@pytest.mark.parametrize("method", ["enumeration", "lattice", "sums"])
def test_stored_certificates_of_format_2_still_verify(root, method):
    stored = json.loads((root / f"tests/fixtures/format-2/distance-{method}.json").read_text())
    claim = stored["claim"]
    assert stored["proof"]["method"] == method and verify(stored).valid
    assert claim["lower"] == least_pair_distance(stored["matrix"], claim["messages"], claim["active"]) > 1
