"""The generator, without Coq. The expected statements are written by hand."""

import pytest
import sympy as sp

from sigcodes import Claim, Codes, CoqProof, InputError, Integers, Predicate, Rationals, Tuples
from sigcodes.lengths import every_code_needs
from sigcodes.proofs.coq.axioms import assumed_names, standard_axiom
from sigcodes.proofs.coq.statements import coq_statement
from sigcodes.proofs.coq.terms import Untranslatable
from sigcodes.proofs.paper.arguments import stated_in
from sigcodes.proofs.paper.notation import n, t
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import at_least
from sigcodes.proofs.statements.claims.lengths.statements import Comparison


def generated(statement, over, *, negated=False, **fields):
    return " ".join(coq_statement(Claim("c", statement, over=over, **fields), negated=negated).split())


@pytest.mark.parametrize(
    ("statement", "over", "expected"),
    [
        ("n/n == 1", "n=0..", r"forall n : nat, (n <> 0 :> R) /\ n / n = 1 :> R"),
        ("n/n == 1", "n=1..", "forall n : nat, n >= 1 -> n / n = 1 :> R"),
        ("ln(x) < x", "x in (0, 1]", r"forall x : R, x > 0 -> x <= 1 -> (x > 0) /\ ln x < x"),
        ("sqrt(n) < 9", "n=-1..", r"forall n : Z, IZR n >= -1 -> (IZR n >= 0) /\ sqrt (IZR n) < 9"),
        ("n^(1/3) < 9", "n=0..", r"forall n : nat, (n > 0) /\ Rpower n (1 / 3) < 9"),
        ("factorial(n/2) > 0", "n=0..", r"forall n : nat, (whole (n / 2)) /\ factorial_of (n / 2) > 0"),
        ("PI > pi", "PI=4..", "forall PI' : nat, PI' >= 4 -> PI' > PI"),
    ],
)
def test_a_proof_must_show_that_each_term_has_a_value(statement, over, expected):
    assert generated(statement, over) == expected


LARGE = "exists start : nat, forall n : nat, (start <= n)%N ->"
SMALL = f"forall factor : R, factor > 0 -> {LARGE}"


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("eventually(1/n < 1)", rf"{LARGE} (n <> 0 :> R) /\ 1 / n < 1"),
        ("n == O(n^2)", f"exists factor : R, {LARGE} Rabs n <= factor * Rabs (n ^ 2)"),
        ("n^2 >= n + 1 - O(1)", f"exists factor : R, {LARGE} n + 1 - n ^ 2 <= factor"),
        ("n <= 2 + o(n^2)", f"{SMALL} n - 2 <= factor * Rabs (n ^ 2)"),
        ("n + 1 ~ n", rf"{SMALL} (n <> 0 :> R) /\ Rabs ((n + 1) / n - 1) <= factor"),
        ("limit(n/(n + 1), n) == 1", f"{SMALL} Rabs (n / (n + 1) - 1) <= factor"),
        ("limit(n + 1, n) == oo", f"forall factor : R, {LARGE} - (n + 1) <= factor"),
    ],
)
def test_asymptotic_statements_get_their_quantifiers(statement, expected):
    assert generated(statement, "n=1..") == expected


def test_a_constant_may_depend_on_the_fixed_variables():
    assert generated("factor*x == O(x)", "factor=1.., x in [1, oo)") == (
        "forall factor' : nat, factor' >= 1 -> exists factor : R, exists start : R, forall x : R, "
        "start <= x -> Rabs (factor' * x) <= factor * Rabs x"
    )


def test_a_fixed_integer_of_a_regime_may_be_negative():
    comparison = Comparison(t, n, sp.S.One, [at_least(t, -3, example=0)], ("t", "n"))
    assert coq_statement(asymptotic("c", comparison)).startswith("forall t : Z, IZR t >= -3 ->")


@pytest.mark.parametrize(
    ("fixed", "released"),
    [("q=2.. t=1..q*2", "t >= 1 -> t <= 2 * q ->"), ("q=2.. tau in (0, 1/(1+q))", "tau < 1 / (q + 1) ->")],
)
def test_the_range_of_a_length_is_written_as_in_the_release(fixed, released):
    assert released in " ".join(coq_statement(every_code_needs("c", "n", "1", fixed=fixed)).split())


def test_a_length_over_fractions_cannot_be_refuted_at_a_real_number():
    over_reals, over_fractions = (
        every_code_needs("c", "n", "1", fixed=each) for each in ("tau in (0, 1/4)", "0 < tau < 1/4")
    )
    assert coq_statement(over_reals, negated=True).startswith("~ (forall tau : R")
    with pytest.raises(Untranslatable, match="cannot be refuted"):
        coq_statement(over_fractions, negated=True)


def test_a_tuple_with_negative_entries_is_any_function():
    assert generated("a[n] > -2", {"n": Integers(1), "a": Tuples("n + 1", of=Integers(-1, 1))}) == (
        r"forall n : nat, n >= 1 -> forall a : R -> R, (n <= n + 1) /\ a n > -2"
    )


def test_a_sentence_has_generated_ranges_and_formulas():
    proof = stated_in("A", "a", "forall t : nat, P n t ->", t <= 1 / n, but=["seed"])
    claim = Claim("c", Predicate("it holds", lambda **_: True), over="n=0.., seed=0..", where="n < 9")
    assert " ".join(proof.obligation(claim).statement.split()) == (
        r"forall n : nat, n < 9 -> forall t : nat, P n t -> (n <> 0 :> R) /\ t <= 1 / n"
    )


def test_so_must_a_counterexample():
    assert generated("1/n > 0", "n=0..", negated=True) == "~ (forall n : nat, (n <> 0 :> R) -> 1 / n > 0)"


def test_a_condition_must_have_a_value_before_it_is_assumed():
    expected = r"forall n : nat, (n <> 0 :> R) /\ (1 / n > 0 -> n > 0)"
    assert generated("n > 0", "n=0..", where="1/n > 0") == expected


class Even(Integers):
    pass


@pytest.mark.parametrize(
    ("statement", "over", "negated"),
    [
        (Predicate("it holds", lambda n: True), "n=1..", False),
        ("sign(n) == 1", "n=1..", False),
        ("n == Theta(n)", "n=1..", False),
        ("n == O(1) + O(n)", "n=1..", False),
        ("eventually(n == O(n))", "n=1..", False),
        ("n >= 0", {"n": Even(0)}, False),
        ("x^2 != 2", {"x": Rationals(0, 2)}, True),  # A real counterexample would be none.
        ("multinomial(a) > 0", {"a": Tuples(2, of=Integers(-1, 1))}, False),
        ("a[1] > 0", {"a": Tuples(2, of=Integers(-1, 1))}, True),
        ("code_distance(M) > 0", {"k": Integers(1), "M": Codes(k="k + 1", n=1)}, False),
    ],
)
def test_what_has_no_faithful_translation_is_refused(statement, over, negated):
    with pytest.raises(InputError, match="Coq"):
        generated(statement, over, negated=negated)


@pytest.mark.parametrize(
    ("theory", "theorem"), [("a b.v", "x"), ("A.txt", "x"), (3, "x"), ("A.v", "x. Axiom y"), ("A.v", None)]
)
def test_names_cannot_carry_commands(theory, theorem):
    with pytest.raises(InputError):
        CoqProof(theory, theorem)


def test_only_the_listed_axioms_of_coqs_own_library_pass():
    assert assumed_names("Axioms:\nA.b : forall P : Prop,\n  P\nc\n  : False") == ["A.b", "c"]
    assert assumed_names("Closed under the global context\n") == []
    assert standard_axiom("Coq.Logic.Classical_Prop.classic") == "Logic.Classical_Prop.classic"
    for name in ("Own.Logic.Classical_Prop.classic", "Coq.Compat.AdmitAxiom.proof_admitted"):
        with pytest.raises(InputError, match="not a standard axiom"):
            standard_axiom(name)
    with pytest.raises(InputError, match="guarded"):
        assumed_names("Axioms:\nloop is assumed to be guarded.")
