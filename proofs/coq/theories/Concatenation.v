(** Concatenated codes: a Reed-Solomon code over a field of 2^m elements, with each symbol written in a
    binary linear code of dimension m. The result is binary and linear, and distances multiply.

    Route. Bit j of a message stands for the polynomial 2^(j mod m) Y^(j div m). A nonzero message
    is a nonzero polynomial, so few of its values vanish, and each other value gives a heavy word. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Kronecker BinaryFields.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition digit (a : binary_poly) (b : nat) : bool := a`_b != 0.

Lemma digitE a b : (digit a b)%:R = a`_b.
Proof. by rewrite /digit; case: (a`_b) => -[|[|//]] small; apply: val_inj. Qed.

Lemma codewordE (Place Bit : finType) (G : Place -> Bit -> bool) message i :
  (codeword G message i)%:R = \sum_b (G i b)%:R * (message b)%:R :> 'F_2.
Proof. by rewrite /codeword -modn2 Fp_nat_mod // natr_sum; apply: eq_bigr => b _; rewrite natrM. Qed.

Section Concatenation.
Variables (g : binary_poly) (K symbols N : nat).
Notation m := (degree g).
Variable symbol_code : 'I_N -> 'I_m -> bool.

Definition monomial (j : nat) : {poly binary_poly} := 'X^(j %% m) *: 'X^(j %/ m).

(** Bit l of the word for the value of p at the point x. *)
Definition written (p : {poly binary_poly}) (x : nat) (l : 'I_N) : bool :=
  codeword symbol_code (digit (p.[point m x] %% g)) l.

Definition concatenated (i : 'I_(symbols * N)) (j : 'I_K) : bool :=
  let place := block_and_offset (leqnn _) i in written (monomial j) place.1 place.2.

Definition polynomial (message : 'I_K -> bool) := \sum_(j | message j) monomial j.

Lemma concatenated_codeword message i (place := block_and_offset (leqnn _) i) :
  codeword concatenated message i = written (polynomial message) place.1 place.2.
Proof.
suff: (codeword concatenated message i)%:R = (written (polynomial message) place.1 place.2)%:R :> 'F_2.
  by case: (codeword _ _ _); case: (written _ _ _).
rewrite !codewordE; under eq_bigr do rewrite codewordE mulr_suml.
rewrite exchange_big; apply: eq_bigr => b _; rewrite digitE horner_sum.
rewrite (big_morph _ (@modpD _ g) (mod0p g)) coef_sum mulr_sumr [RHS]big_mkcond; apply: eq_bigr => j _.
by rewrite digitE; case: (message j); rewrite ?mulr1 ?mulr0.
Qed.

Hypothesis g_irreducible : irreducible_poly g.

Let m_gt0 : (0 < m)%N.
Proof. by rewrite ltn_predRL g_irreducible.1. Qed.

Lemma monomial_coefficient j d b : ((monomial j)`_d)`_b = ((d == j %/ m) && (b == j %% m))%N%:R.
Proof. by rewrite coefZ coefXn mulr_natr coefMn coefXn; case: (d == _). Qed.

Lemma polynomial_size message coefficients :
  (K <= coefficients * m)%N -> (size (polynomial message) <= coefficients)%N.
Proof.
move=> fits; apply: leq_trans (size_sum _ _ _) _; apply/bigmax_leqP => j _.
by rewrite (leq_trans (size_scale_leq _ _)) // size_polyXn (block_in_range fits).
Qed.

Lemma polynomial_nonzero (message : 'I_K -> bool) j : message j -> ~~ (g %| (polynomial message)`_(j %/ m)).
Proof.
move=> one; set c := _`_ _; have small : (size c <= m)%N.
  apply/leq_sizeP => b large; rewrite /c !coef_sum big1 // => a _.
  by rewrite monomial_coefficient [b == _]gtn_eqF ?andbF // (leq_trans _ large) ?ltn_pmod.
have : c`_(j %% m) = 1.
  rewrite /c !coef_sum (bigD1 j) //= monomial_coefficient !eqxx big1 ?addr0 // => a /andP[_ /eqP other].
  rewrite monomial_coefficient; case: andP => // -[/eqP block /eqP offset]; case: other.
  by apply: ord_inj; rewrite (divn_eq j m) block offset -divn_eq.
by apply: contra_eqN => /(small_multiple g_irreducible small) ->; rewrite coef0.
Qed.

Lemma nonzero_symbol_is_heavy p x D : binary_distance_at_least symbol_code D ->
  ~~ (g %| p.[point m x]) -> (D <= \sum_l written p x l)%N.
Proof.
move=> far nonzero; apply: far; set a := _ %% g.
have inside : ((size a).-1 < m)%N.
  have := ltn_modp p.[point m x] g; rewrite irredp_neq0 // -/a; have := g_irreducible.1.
  by move: (size a) (size g); lia.
by exists (Ordinal inside); rewrite /digit lead_coef_eq0.
Qed.

Theorem concatenated_distance coefficients D :
  (K <= coefficients * m)%N -> (symbols <= 2 ^ m)%N -> binary_distance_at_least symbol_code D ->
  binary_distance_at_least concatenated ((symbols.+1 - coefficients) * D).
Proof.
move=> fits enough_points far message [j one]; pose p := polynomial message.
have -> : (\sum_i codeword concatenated message i = \sum_(x < symbols) \sum_l written p x l)%N.
  rewrite pair_bigA (reindex _ (onW_bij _ (block_and_offset_bijective symbols N))).
  by apply: eq_bigr => i _; rewrite concatenated_codeword.
pose roots := [pred x : 'I_symbols | g %| p.[point m x]].
have few : (#|roots| < coefficients)%N.
  exact: leq_trans (few_roots g_irreducible (polynomial_nonzero one) enough_points) (polynomial_size _ fits).
apply: (@leq_trans (#|[predC roots]| * D)).
  by rewrite leq_mul //; have := cardC roots; rewrite card_ord; move: #|_| #|_| few; lia.
rewrite -sum_nat_const big_mkcond; apply: leq_sum => x _.
by case: ifP => //; apply: nonzero_symbol_is_heavy.
Qed.
End Concatenation.
