(** Lemma 2, for positive parts a_1..a_q with total T: the multinomial coefficient is at most
    T^(T+1/2) / ((2 pi)^((q-1)/2) a_1^(a_1+1/2) ... a_q^(a_q+1/2)).

    Route. That is Stirling's formula for each factorial, without the remainders. The total's
    remainder is at most the first part's, and the others are not negative. Two parts give the bound
    on binomial coefficients that the paper cites. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Stirling.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Local Notation power m := (Rpower (INR m) (INR m + / 2)).
Local Notation powers parts := (\big[Rmult/1]_(a <- parts) power a).
Local Notation root_2pi := (Rpower (2 * PI) (/ 2)).

Lemma stirling m : INR m`! = root_2pi * power m * exp (remainder m - INR m).
Proof.
rewrite -[LHS]exp_ln; last exact/INR_pos/fact_gt0.
by rewrite /Rpower -!exp_plus /remainder /ln_factorial; congr exp; lra.
Qed.

(** The product of the parts' factorials, with the sum r of their remainders. *)
Lemma stirling_product parts : all (leq 1) parts -> exists2 r,
  (forall a, a \in parts -> remainder a <= r) /\ 0 <= r &
  INR (\prod_(a <- parts) a`!) =
  Rpower (2 * PI) (INR (size parts) / 2) * powers parts * exp (r - INR (sumn parts)).
Proof.
elim: parts => [_|a rest IH /andP[/remainder_ge0 a_ge0 /IH[r [each r_ge0] product]]].
  exists 0; first by split=> //; lra.
  by rewrite !big_nil /Rpower Rmult_1_r -exp_plus -[LHS]exp_0 /=; congr exp; lra.
exists (remainder a + r); first by split=> [b /predU1P[->|/each]|]; lra.
rewrite !big_cons INR_muln product stirling -[size (_ :: _)]/(size rest).+1 [sumn (_ :: _)]/= S_INR INR_addn.
rewrite (_ : (_ + 1) / 2 = INR (size rest) / 2 + / 2) ?[Rpower (2 * PI) (_ + _)]Rpower_plus; last lra.
by rewrite (_ : remainder a + r - _ = remainder a - INR a + (r - INR (sumn rest))) ?(exp_plus (_ - _)); lra.
Qed.

Lemma powers_pos parts : 0 < powers parts.
Proof. by elim/big_ind: _ => *; [lra | nra | apply: exp_pos]. Qed.

Theorem lemma_2_repaired parts : (0 < size parts)%N -> all (leq 1) parts ->
  INR (multinomial parts) <=
  power (sumn parts) / (Rpower (2 * PI) ((INR (size parts) - 1) / 2) * powers parts).
Proof.
move=> nonempty positive; have [r [each _] product] := stirling_product positive.
have total_small : remainder (sumn parts) <= r.
  case: parts nonempty positive each {product} => // a rest _ /andP[a_pos _] /(_ a (mem_head _ _)).
  by apply/Rle_trans/remainder_decreases; rewrite a_pos leq_addr.
have /leq_INR := leq_trunc_div (sumn parts)`! (\prod_(a <- parts) a`!).
rewrite -/(multinomial parts) INR_muln product stirling.
rewrite (_ : INR (size parts) / 2 = / 2 + (INR (size parts) - 1) / 2) 1?Rpower_plus; last lra.
have: exp (remainder (sumn parts) - INR (sumn parts)) <= exp (r - INR (sumn parts)).
  by apply: exp_le; lra.
have top : 0 < root_2pi * power (sumn parts) by apply: Rmult_lt_0_compat; apply: exp_pos.
move/(Rmult_le_compat_l _ _ _ (Rlt_le _ _ top)) => weaker /Rle_trans/(_ weaker) bound.
have bottom : 0 < Rpower (2 * PI) ((INR (size parts) - 1) / 2) * powers parts.
  exact: Rmult_lt_0_compat (exp_pos _) (powers_pos _).
apply: le_quotient => //.
apply: (Rmult_le_reg_l (root_2pi * exp (r - INR (sumn parts)))); last lra.
by apply: Rmult_lt_0_compat; apply: exp_pos.
Qed.

Theorem binomial_bound n k (p := INR k / INR n) : (0 < k < n)%N ->
  INR 'C(n, k) <= sqrt (INR n / (2 * PI * INR k * (INR n - INR k))) *
                  Rpower 2 (INR n * Formulas.entropy p).
Proof.
case/andP=> k_pos k_small; have K_pos := INR_pos k_pos; have /ltP/lt_INR K_small := k_small.
have total : sumn [:: k; n - k]%N = n by rewrite /=; lia.
have -> : 'C(n, k) = multinomial [:: k; n - k]%N.
  by rewrite /multinomial total !big_cons big_nil muln1 bin_factd //; lia.
apply: Rle_trans (lemma_2_repaired _ _) _; rewrite ?total //; first by rewrite /=; lia.
have pi_pos := PI_RGT_0; have log_pos := ln2_gt0.
have area : 0 < 2 * PI * INR k * (INR n - INR k) by apply: Rmult_lt_0_compat; nra.
rewrite !big_cons big_nil Rmult_1_r INR_subn 1?ltnW // -Rpower_sqrt; last by apply: Rdiv_lt_0_compat; lra.
rewrite /Rpower -!exp_plus {1}/Rdiv -exp_Ropp -exp_plus; right; congr exp.
rewrite /Formulas.entropy (_ : 1 - p = (INR n - INR k) / INR n) /p /log2; last by field; lra.
rewrite !ln_div ?(ln_mult (2 * PI * INR k)) ?(ln_mult (2 * PI)) /=; try nra.
by field; lra.
Qed.
