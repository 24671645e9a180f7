(** There is a primitive binary polynomial of every degree, so the BCH construction always exists.

    Route. For each odd n, X has order n modulo some irreducible f. To multiply n by a prime p, take a
    factor of f(X^p) that does not divide X^n - 1. For n = 2^bits - 1, that f has degree [bits]. *)

From Coq Require Import Classical.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import BinaryFields Bch.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition has_order (f : binary_poly) (n : nat) : Prop :=
  irreducible_poly f /\ forall e, (f %| 'X^e - 1) = (n %| e)%N.

Lemma no_unit (f : binary_poly) : irreducible_poly f -> f %| 1 = false.
Proof. by case; rewrite dvdp1; lia. Qed.

Lemma divides_composed (f g a c : binary_poly) : irreducible_poly f -> irreducible_poly g -> g %| f \Po a ->
  (g %| c \Po a) = (f %| c).
Proof.
move=> f_prime g_prime divides; apply/idP/idP => [also|/(dvdp_comp_poly a)]; last exact: dvdp_trans.
have [/(coprimep_comp_poly a)/coprimepP/(_ g divides also)|/f_prime.2] := boolP (coprimep f c).
  by rewrite /eqp no_unit.
by move=> /(_ (dvdp_gcdl _ _))/eqp_dvdl <-; apply: dvdp_gcdr.
Qed.

Lemma order_divides (g : binary_poly) a b : g %| 'X^a - 1 -> g %| 'X^(a * b) - 1.
Proof. by rewrite exprM (subrX1 'X^a); apply: dvdp_mulr. Qed.

Lemma one_period (g : binary_poly) a b : g %| 'X^a - 1 -> (g %| 'X^(b + a) - 1) = (g %| 'X^b - 1).
Proof. by move=> /(dvdp_mull 'X^b)/(dvdp_addr ('X^b - 1)); rewrite mulrBr mulr1 addrA subrK exprD. Qed.

Lemma stretched_power p e : ('X^e - 1) \Po 'X^p = 'X^(p * e) - 1 :> binary_poly.
Proof. by rewrite rmorphB rmorphX rmorph1 /= comp_polyX exprM. Qed.

Section Step.
Variables (f : binary_poly) (n p : nat).
Hypotheses (order : has_order f n) (n_gt0 : (0 < n)%N) (p_prime : prime p) (p_odd : odd p).
Let F := f \Po 'X^p.

Let size_F : (1 < size F)%N /\ degree F = (degree f * p)%N.
Proof.
have := size_comp_poly f 'X^p; rewrite size_polyXn -/F; have := order.1.1; have := prime_gt1 p_prime.
by move: (size F) (size f) => a b /=; nia.
Qed.

Lemma stretched_is_new : ~~ (F %| 'X^n - 1).
Proof.
apply/negP => old; have p_gt1 := prime_gt1 p_prime; have [/dvdnP[m n_is]|] := boolP (p %| n)%N.
  have [g g_prime divides] := irreducible_factor size_F.1; have := dvdp_trans divides old.
  rewrite {1}n_is mulnC -stretched_power (divides_composed _ order.1) // order.2 => /dvdn_leq.
  by clear -n_is n_gt0 p_gt1; nia.
rewrite -prime_coprime // => /(coprimeP _ (ltnW p_gt1))[[u v] /= bezout]; pose rest := 'X^u %% f.
have : F %| 'X^(p * u) - 'X.
  by rewrite (_ : p * u = (n * v).+1)%N; [rewrite exprS -[X in _ - X]mulr1 -mulrBr dvdp_mull ?order_divides | lia].
rewrite exprM -[X in X ^+ u]comp_polyX -rmorphX /= [X in X \Po _](divp_eq _ f) comp_polyD comp_polyM -addrA.
rewrite dvdp_addr ?dvdp_mulIr // -/rest; have := size_comp_poly rest 'X^p; rewrite size_polyXn /= => size_rest.
have : (size rest < size f)%N by rewrite ltn_modp irredp_neq0 //; apply: order.1.
have [same _|] := eqVneq (rest \Po 'X^p) 'X.
  by move: size_rest; rewrite same size_polyX; case: (degree rest) => [|d] /=; lia.
rewrite -subr_eq0 => /dvdp_leq longer short /longer/leq_trans/(_ (size_add _ _)); rewrite size_opp size_polyX.
move: size_F size_rest short order.1.1; move: (size F) (size f) (size rest) (size (rest \Po _)) => a b c d.
by clear -p_gt1; nia.
Qed.

Lemma larger_order : exists g, has_order g (n * p).
Proof.
pose G : binary_poly := \sum_(i < p) 'X^n ^+ i.
have whole : F %| 'X^(n * p) - 1 by rewrite mulnC -stretched_power dvdp_comp_poly // order.2.
have [|g g_prime] := @irreducible_factor (gcdp F G).
  have : ~~ coprimep F G.
    by apply: contra stretched_is_new => /Gauss_dvdpl <-; rewrite -subrX1 -exprM.
  have : gcdp F G != 0 by rewrite gcdp_eq0 negb_and -size_poly_gt0 (ltnW size_F.1).
  by rewrite /coprimep -size_poly_gt0; move: (size _); lia.
rewrite dvdp_gcd => /andP[in_F in_G]; have period := dvdp_trans in_F whole.
have new : ~~ (g %| 'X^n - 1).
  apply: contraFN (no_unit g_prime) => old.
  have : g %| \sum_(i < p) ('X^n ^+ i - 1).
    by elim/big_ind: _ => [|? ?|i _]; [apply: dvdp0 | apply: dvdp_add | rewrite -exprM order_divides].
  by rewrite sumrB dvdp_subr // sumr_const card_ord -(odd_double_half p) p_odd natrD -mul2n natrM (charf0 char_two) mul0r addr0.
exists g; split=> // e; apply/idP/idP => [root|/dvdnP[k ->]]; last by rewrite mulnC order_divides.
have /dvdnP[k e_is] : (n %| e)%N.
  by rewrite -order.2 -(divides_composed _ order.1 g_prime in_F) stretched_power mulnC order_divides.
rewrite e_is mulnC dvdn_pmul2r //; apply: contraR new; rewrite -prime_coprime //.
case/(coprimeP _ (prime_gt0 p_prime)) => -[u v] /= bezout; rewrite -(one_period n (order_divides v root)).
have combined : (u * p = (v * k).+1)%N by clear -bezout; lia.
rewrite (_ : n + e * v = n * p * u)%N ?(order_divides u period) //.
by rewrite -mulnA (mulnC p) combined e_is; clear; lia.
Qed.
End Step.

Lemma order_exists n : odd n -> exists f, has_order f n.
Proof.
elim/ltn_ind: n => n IH n_odd; have [n_gt1|n_le1] := ltnP 1 n; last first.
  exists ('X - 1%:P); split=> [|e]; first exact: irredp_XsubC.
  by rewrite (_ : n = 1%N) ?dvd1n; [rewrite subrX1 dvdp_mulIl | lia].
have /dvdnP[m n_is] := pdiv_dvd n; move: (pdiv n) (pdiv_prime n_gt1) n_is => p p_prime n_is.
move: n_odd; rewrite n_is oddM => /andP[m_odd p_odd]; have := prime_gt1 p_prime => p_gt1.
by have [|f order] := IH m _ m_odd; [clear -n_is m_odd p_gt1; nia | apply: larger_order order _ _ _ => //; lia].
Qed.

Theorem primitive_exists bits : (0 < bits)%N -> exists f, primitive bits f.
Proof.
move=> bits_gt0; have large : (1 < 2 ^ bits)%N by rewrite -{1}(expn0 2) ltn_exp2l.
have [|f [f_prime order]] := @order_exists (2 ^ bits - 1); first by rewrite oddB ?oddX; lia.
have period := order (2 ^ bits - 1)%N; rewrite dvdnn in period.
have unit i : ~~ (f %| 'X^i).
  elim: i => [|i]; first by rewrite no_unit.
  apply: contra; rewrite exprSr => /(divides_a_factor f_prime); apply; apply: contraFN (no_unit f_prime) => in_X.
  by rewrite -(dvdp_subr _ (dvdp_exp (_ : 0 < 2 ^ bits - 1)%N in_X)) //; lia.
have apart i j : (i < j < 2 ^ bits - 1)%N -> ~~ (f %| 'X^i - 'X^j).
  case/andP => order_ij j_small; rewrite -opprB dvdpNr -(subnK (ltnW order_ij)) exprD -[X in _ - X]mul1r -mulrBl.
  by apply/negP => /(divides_a_factor f_prime)/(_ (unit i)); rewrite order => /dvdn_leq; lia.
exists f; split=> //; last exact: (unit 1%N).
apply/eqP; rewrite eqn_leq; apply/andP; split.
  apply: (factor_is_small bits_gt0 f_prime).
  by rewrite -(subnK (ltnW large)) exprD -[X in _ - X]mul1r -mulrBl dvdp_mulr.
pose value (i : 'I_(2 ^ bits - 1)) : 'rV['F_2]_(degree f) := poly_rV ('X^i %% f).
have small c : (size (c %% f)%R <= degree f)%N by rewrite -ltnS -polySpred ?ltn_modp // irredp_neq0.
have /leq_card : injective value.
  move=> i j /(congr1 rVpoly); rewrite !poly_rV_K // => same; apply: ord_inj.
  by case: (ltngtP i j) => // less; [have := apart i j | have := apart j i];
     rewrite less ltn_ord /dvdp modpD modpN same subrr eqxx => /(_ isT).
rewrite card_ord card_mx mul1n card_Fp //; apply: contraLR; rewrite -!ltnNge -(@leq_exp2l 2 _ bits) // expnS.
have : (2 ^ 1 <= 2 ^ degree f)%N by rewrite leq_exp2l // ltn_predRL f_prime.1.
by move: (2 ^ bits)%N (2 ^ degree f)%N; lia.
Qed.

Lemma generator_exists bits radius : (0 < bits)%N -> exists g, bch_generator bits radius g.
Proof.
case/primitive_exists => f f_primitive; have [/irredp_neq0 f_neq0 _ _ _] := f_primitive.
have [g + _] := short_multiple radius f_neq0; have [bound] := ubnP (size g).
elim: bound g => // bound IH g small roots.
have [[h h_roots shorter]|none] := classic (exists2 h, has_roots f radius h & (size h < size g)%N).
  exact: IH (leq_trans shorter small) h_roots.
by exists g, f; split=> // h h_roots; rewrite leqNgt; apply/negP => shorter; apply: none; exists h.
Qed.

Theorem bch_code_exists n m t : (0 < n)%N -> exists A, is_bch_code n m t A.
Proof.
move=> n_gt0; have [|g g_generator] := @generator_exists (up_log 2 n.+1) m; first by rewrite up_log_gt0.
pose too_few bits := exists2 h, bch_generator bits t h & (2 ^ bits <= height (bch_matrix n g h))%N.
apply: NNPP => none; have never bits : (0 < bits)%N -> too_few bits.
  elim/ltn_ind: bits => bits IH /(generator_exists t)[h h_generator]; exists h => //.
  rewrite leqNgt; apply/negP => fits; apply: none; exists (bch_matrix n g h), g, h, bits.
  by split=> // fewer /andP[? ?]; apply: IH.
have [|h /generator_is_small] := never ((n + t).+1 * 2)%N; first lia.
have large := leq_mul (leqnn 2) (ltn_expl (n + t) (ltnSn 1)); rewrite -expnS in large.
rewrite expnM -mulnn [height _]/= => small /(leq_trans (leq_mul large large)).
by move: (degree h) (degree g) small; clear; nia.
Qed.
