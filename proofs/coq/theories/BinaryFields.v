(** Fields of 2^m elements, as binary polynomials modulo an irreducible one of degree m. For every
    m >= 1, some irreducible binary polynomial has a degree between m and 2m.

    Route. Let h = X^N - X with N = 2^(2m). Modulo an irreducible factor g of h, every polynomial
    is a root of Y^N - Y, which has at most N roots, so g has degree at most 2m. The polynomials
    of degree below m are too few to make up h, as h has no repeated factor. *)

From Coq Require Import Classical.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Export Constructions.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Numbers as polynomials *)

Lemma point_injective m x y : (x < 2 ^ m)%N -> (y < 2 ^ m)%N -> point m x = point m y -> x = y.
Proof.
move=> x_small y_small /polyP same.
have {same} : forall i, (i < m)%N -> odd (x %/ 2 ^ i) = odd (y %/ 2 ^ i).
  by move=> i small; have := same i; rewrite !coef_poly small; do 2 case: odd.
elim: m x y x_small y_small => [|m IH] x y; first by rewrite expn0; lia.
rewrite expnS => x_small y_small digits; have := digits 0%N isT; rewrite !divn1.
suff: (x %/ 2 = y %/ 2)%N by lia.
by apply: IH => [||i small]; [lia | lia | rewrite -!divnMA -expnS digits].
Qed.

(** * Roots modulo an irreducible polynomial *)

Section Roots.
Variable g : binary_poly.
Hypothesis g_irreducible : irreducible_poly g.

Lemma small_multiple (a : binary_poly) : (size a <= degree g)%N -> g %| a -> a = 0.
Proof.
move=> small divides; apply/eqP; apply: contraTT small => /dvdp_leq/(_ divides).
by have := g_irreducible.1; move: (size g) (size a); lia.
Qed.

Lemma divides_a_factor (a b : binary_poly) : g %| a * b -> ~~ (g %| b) -> g %| a.
Proof.
move=> divides not_b; rewrite -(@Gauss_dvdpl _ a b) //; apply: contraR not_b => /g_irreducible.2.
by move=> /(_ (dvdp_gcdl _ _))/eqp_dvdl <-; apply: dvdp_gcdr.
Qed.

Lemma too_many_roots (p : {poly binary_poly}) (roots : seq binary_poly) :
  uniq roots -> (forall a, a \in roots -> (size a <= degree g)%N /\ g %| p.[a]) ->
  (size p <= size roots)%N -> forall i, g %| p`_i.
Proof.
elim: roots p => [|a roots IH] p; first by move=> _ _ /size_poly_leq0P -> i; rewrite coef0 dvdp0.
move=> /andP[fresh distinct] are_roots small i; have [a_small a_root] := are_roots a (mem_head _ _).
have /factor_theorem[rest factored] : root (p - p.[a]%:P) a by rewrite /root !hornerE subrr.
have rest_vanishes : forall j, g %| rest`_j.
  apply: IH => // [b b_in|].
    have [|b_small b_root] := are_roots b; first by rewrite inE b_in orbT.
    split=> //; apply: (@divides_a_factor _ (b - a)).
      by rewrite -hornerXsubC -hornerM -factored !hornerE dvdp_sub.
    apply: contra fresh => /small_multiple same; rewrite -(subr0_eq (same _)) //.
    by apply: leq_trans (size_add _ _) _; rewrite size_opp geq_max b_small.
  have [->|nonzero] := eqVneq rest 0; first by rewrite size_poly0.
  rewrite -ltnS (_ : (size rest).+1 = size (rest * ('X - a%:P))); last first.
    by rewrite size_Mmonic ?monicXsubC // size_XsubC addn2.
  rewrite -factored (leq_trans (size_add _ _)) // geq_max small size_opp.
  exact: leq_trans (size_polyC_leq1 _) _.
rewrite -(subrK p.[a]%:P p) factored mulrBr coefD coefB coefMX coefMC coefC.
by rewrite dvdp_add ?dvdp_sub ?dvdp_mulr //; case: ifP; rewrite ?dvdp0.
Qed.

(** A polynomial that is nonzero modulo g has fewer roots among the points than it has coefficients. *)
Theorem few_roots (p : {poly binary_poly}) i points : ~~ (g %| p`_i) -> (points <= 2 ^ degree g)%N ->
  (#|[pred x : 'I_points | (g %| p.[point (degree g) x])%R]| < size p)%N.
Proof.
move=> nonzero distinct; rewrite ltnNge; apply: contra nonzero.
rewrite -(size_image (fun x : 'I_points => point (degree g) x)) => many; apply: too_many_roots many _.
  rewrite map_inj_uniq ?enum_uniq // => x y /point_injective same.
  by apply/ord_inj/same; apply: leq_trans distinct.
by move=> _ /imageP[x is_root ->]; rewrite size_poly.
Qed.
End Roots.

(** * Irreducible polynomials *)

Lemma irreducible_factor (h : binary_poly) : (1 < size h)%N -> exists2 g, irreducible_poly g & g %| h.
Proof.
have [n] := ubnP (size h); elim: n h => // n IH h small nonconstant; apply: NNPP => none.
apply: (none); exists h => //; split=> // d d_nonconstant divides; rewrite -dvdp_size_eqp //.
have h_neq0 : h != 0 by rewrite -size_poly_gt0 ltnW.
rewrite eqn_leq dvdp_leq // leqNgt; apply/negP => smaller; apply: none.
have [||g g_irreducible factor] := IH d; first exact: leq_trans smaller _.
  by rewrite ltn_neqAle eq_sym d_nonconstant size_poly_gt0 (dvdpN0 divides).
by exists g => //; apply: dvdp_trans divides.
Qed.

Lemma char_two : (2 \in [char binary_poly])%N.
Proof. by apply/andP; split; rewrite // -polyC1 -polyCMn polyC_eq0. Qed.

Lemma size_XnsubX (K : ringType) N : (1 < N)%N -> size ('X^N - 'X : {poly K}) = N.+1.
Proof. by move=> large; rewrite size_addl size_polyXn // size_opp size_polyX. Qed.

Section Frobenius.
Variable d : nat.
Hypothesis d_gt0 : (0 < d)%N.
Let N := (2 ^ d)%N.
Let h : binary_poly := 'X^N - 'X.

Let N_gt1 : (1 < N)%N.
Proof. by rewrite -[1%N](expn0 2) ltn_exp2l. Qed.

Lemma frobenius_fixes (a : binary_poly) : h %| a ^+ N - a.
Proof.
have zero_power : 0 ^+ N = 0 :> binary_poly by rewrite expr0n gtn_eqF // ltnW.
elim/poly_ind: a => [|a c IH]; first by rewrite zero_power subrr dvdp0.
rewrite exprDn_char; last by rewrite pnatX pnatE // char_two.
have -> : c%:P ^+ N = c%:P.
  have [] : c = 0 \/ c = 1 by case: c => -[|[|//]] small; [left | right]; apply: val_inj.
    by move->; rewrite zero_power.
  by move->; rewrite expr1n.
rewrite opprD addrACA subrr addr0 exprMn -(subrKA (a * 'X^N)) -mulrBl -mulrBr.
by rewrite dvdp_add //; [apply: dvdp_mulr | apply: dvdp_mull].
Qed.

Lemma factor_is_small g : irreducible_poly g -> g %| h -> (degree g <= d)%N.
Proof.
move=> g_irreducible divides; rewrite -(@leq_exp2l 2) // -ltnS -/N.
have <- : size ('X^N - 'X : {poly binary_poly}) = N.+1 by apply: size_XnsubX.
apply: leq_trans (@few_roots _ g_irreducible ('X^N - 'X) N _ _ (leqnn _)).
  rewrite ltnS -[X in (X <= _)%N]card_ord; apply/subset_leq_card/subsetP => x _.
  by rewrite inE hornerD hornerN hornerXn hornerX (dvdp_trans divides) ?frobenius_fixes.
by rewrite coefB coefXn coefX eqxx gtn_eqF // subr0 dvdp1 gtn_eqF // g_irreducible.1.
Qed.

Lemma no_repeated_factor g : g * g %| h -> size g = 1%N.
Proof.
case/dvdpP => rest /(congr1 (fun p : binary_poly => p^`())); rewrite derivB derivXn derivX -mulr_natr natrX.
rewrite (charf0 char_two) expr0n gtn_eqF // mulr0 sub0r !derivM => derivative.
apply/eqP; rewrite -dvdp1 -dvdpNr derivative.
by rewrite dvdp_add ?dvdp_mull ?dvdp_add ?dvdp_mulIl ?dvdp_mulIr.
Qed.

(** Some irreducible factor of h avoids any polynomial of lower degree. *)
Lemma new_factor (old : binary_poly) : old != 0 -> (size old <= N)%N ->
  exists g, [/\ irreducible_poly g, (degree g <= d)%N & ~~ (g %| old)].
Proof.
move=> old_neq0 old_small; have /dvdpP[rest hE] := dvdp_gcdl h old.
have [|g g_irreducible factor] := @irreducible_factor rest.
  have := size_mul_leq rest (gcdp h old); rewrite -hE size_XnsubX //.
  by move: old_small (leq_gcdpr h old_neq0); move: (size rest) (size old) (size (gcdp _ _)); lia.
have divides : g %| h by rewrite hE dvdp_mulr.
exists g; split=> //; first exact: factor_is_small.
apply: contraTN g_irreducible.1 => shared; rewrite no_repeated_factor //.
by rewrite hE dvdp_mul // dvdp_gcd divides.
Qed.
End Frobenius.

Lemma multiple_of_all_small m : exists2 old : binary_poly, old != 0 /\ (size old <= (2 ^ m * m).+1)%N &
  forall a : binary_poly, a != 0 -> (size a <= m)%N -> a %| old.
Proof.
pose factor (t : m.-tuple 'F_2) := if Poly t == 0 then 1 else Poly t.
exists (\prod_t factor t); first split.
- by apply/prodf_neq0 => t _; rewrite /factor; case: ifPn; rewrite ?oner_neq0.
- have -> : (2 ^ m * m = \sum_(t : m.-tuple 'F_2) m)%N by rewrite sum_nat_const card_tuple card_Fp.
  elim/big_rec2: _ => [|t n a _ IH]; first by rewrite size_poly1.
  have : (size (factor t) <= m.+1)%N.
    by rewrite /factor; case: ifP; rewrite ?size_poly1 // (leq_trans (size_Poly _)) ?size_tuple.
  by move: IH (size_mul_leq (factor t) a); move: (size a) (size (factor t)) (size (factor t * a)); lia.
move=> a nonzero small; pose t := [tuple a`_i | i < m]; rewrite (bigD1 t) //= dvdp_mulr // /factor.
suff -> : Poly t = a by rewrite ifN.
apply/polyP => i; rewrite coef_Poly; case: (ltnP i m) => [inside|outside].
  by rewrite -[i]/(val (Ordinal inside)) nth_mktuple.
by rewrite !nth_default ?size_tuple // (leq_trans small).
Qed.

Theorem irreducible_exists m : (0 < m)%N -> exists2 g, irreducible_poly g & (m <= degree g <= 2 * m)%N.
Proof.
move=> m_gt0; have [old [old_neq0 old_small] multiple] := multiple_of_all_small m.
have [||g [g_irreducible small new]] := @new_factor (2 * m) _ old old_neq0; first lia.
  by rewrite (leq_trans old_small) // mul2n -addnn expnD ltn_pmul2l ?expn_gt0 // ltn_expl.
exists g; rewrite // small andbT; apply: contraR new => tiny; apply: multiple; first exact: irredp_neq0.
by move: (size g) tiny; lia.
Qed.
