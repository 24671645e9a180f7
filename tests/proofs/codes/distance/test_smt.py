from itertools import product

import cvc5
import pytest
import z3
from brute_force import brute_force_distance, image_weight
from hypothesis import given, settings
from matrices import planted, random_matrix, small_matrices

from sigcodes import certify, smt2
from sigcodes.checkers.fields import Rejected
from sigcodes.proofs.codes.lattice import problem


def by_z3(text):
    context = z3.Context()
    return z3.Z3_eval_smtlib2_string(context.ref(), text).strip()


def by_cvc5(text):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


@pytest.mark.parametrize("encoding", ["definition", "weight", "reduced"])
@settings(max_examples=20)
@given(small_matrices(4, 4))
def test_both_solvers_replay_the_files(encoding, matrix):
    d = brute_force_distance(matrix)
    for lower, expected in ((d, "unsat"), (d + 1, "sat")):
        text = smt2(matrix, lower, encoding=encoding)
        assert by_z3(text) == by_cvc5(text) == expected


@pytest.mark.parametrize(("k", "n", "errors"), [(26, 40, 0), (20, 14, 1)])
def test_both_solvers_replay_reduced_files_of_real_size(k, n, errors):
    good, (bad, _) = random_matrix(k, n, 3), planted(k, n, 2 * errors, 3)
    assert certify(good, errors, engine="lattice") and certify(good, errors, engine="z3")
    assert certify(bad, errors, engine="z3").verdict == "refuted"
    for matrix, expected in ((good, "unsat"), (bad, "sat")):
        text = smt2(matrix, 2 * errors + 1)
        assert "case" in text
        assert by_z3(text) == by_cvc5(text) == expected


def test_the_weight_encoding_has_exactly_the_light_vectors_as_models():
    matrix = random_matrix(5, 4, 3)
    solver, z = z3.Solver(), [z3.Int(f"z{j}") for j in range(4)]
    solver.from_string(smt2(matrix, 5, encoding="weight"))
    models = set()
    while solver.check() == z3.sat:
        values = tuple(solver.model().eval(entry, model_completion=True).as_long() for entry in z)
        models.add(values)
        solver.add(z3.Or([entry != value for entry, value in zip(z, values, strict=True)]))
    assert models == {v for v in product((-1, 0, 1), repeat=4) if 1 in v and image_weight(matrix, v) < 5}
    assert models


def test_a_faulty_change_of_variables_is_caught(monkeypatch):
    honest = problem.restrict
    monkeypatch.setattr(problem, "restrict", lambda *both: [[2 * a for a in b] for b in honest(*both)])
    with pytest.raises(Rejected, match="sublattice"):
        certify([[1, 2, 3]], 0, engine="z3", encoding="reduced")
