(** The negations of the claims about codes that fall, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions Distance RealFacts Growth Reading TooShort.
Import Formulas.
Local Open Scope R_scope.

Theorem not_theorem_3 :
  ~ (forall q : nat, q >= 2 ->
  forall n : nat, n >= 2 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, t <= k -> distance M >= 2 * t + 1 ->
  t <= k * (q - 1) / (2 * q)).
Proof.
have [M [M_binary distance_7]] := exception_to_theorem_3.
by move=> claim; have := claim 2%N _ 2%N _ 11%N _ M M_binary 3%N; rewrite distance_7 /=; lra.
Qed.

(** Theorem 4's formula has a value for large n. *)
Lemma printed_has_value {q n : R} : 1 <= q -> 4 <= n /\ 2 <= log2 n /\ 1 <= log2 (log2 n) ->
  0 < (q - 1) * log2 (PI / 2) + log2 n /\ 0 < (q + log2 n) * log2 n /\ 0 <= n / ((q + log2 n) * log2 n).
Proof.
move=> q_ge1 logs; have := log2_half_pi_range => range; do 2 (split; first nra).
by apply: Rle_mult_inv_pos; nra.
Qed.

(** This is also the negation of abstract/growing-q. *)
Theorem not_theorem_4_growing_q :
  ~ (forall tau : nat, tau = 0 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall q : nat, q = n :> R ->
  (n > 0 /\ (1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n) <> 0 :> R /\
    (q + log2 n) * log2 n <> 0 :> R /\ n / ((q + log2 n) * log2 n) >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 2 * n * log2 3 / ((1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n))
    + C * (n / ((q + log2 n) * log2 n))).
Proof.
case/(_ 0%N erefl) => C claim; suff /for_large_witness[] : for_large (fun=> False) by [].
apply: for_large_using claim _; for_large_n (growing_alphabet C) => n logs too_short /(_ n erefl)[].
  by have /= := @printed_has_value n n ltac:(lra) logs; lra.
move=> k [M [M_qary [/(too_short _ _ _ M_qary)]]]; rewrite /printed_length /printed_unit /=.
by rewrite Rmult_0_r Rminus_0_r Rmult_1_l (Rplus_comm (log2 n)) (Rmult_comm (log2 n)); lra.
Qed.

Theorem not_theorem_4_constant_length :
  ~ (forall t : nat, t = 0 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall q : nat, q = n :> R ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= C * 1).
Proof.
case/(_ 0%N erefl) => C claim; suff /for_large_witness[] : for_large (fun=> False) by [].
apply: for_large_using claim _; for_large_n (length_is_unbounded C) => n _ too_short /(_ n erefl).
by case=> k [M [M_qary [/(too_short _ _ _ M_qary)]]]; lra.
Qed.

Theorem not_theorem_4_logarithmic_q :
  ~ (forall t : nat, t = 0 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall q : nat,
  (n > 0) ->
  q = log2 n :> R ->
  ((q - 1) * log2 (PI / 2) + log2 n <> 0 :> R /\ (q + log2 n) * log2 n <> 0 :> R /\
    n / ((q + log2 n) * log2 n) >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= 2 * t + 2 * n * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n) + 1
    + C * (n / ((q + log2 n) * log2 n))).
Proof.
case/(_ 0%N erefl) => C claim.
have [n0 never] : for_large (fun n => forall q : nat, q <> log2 n :> R).
  apply: for_large_using claim _; for_large_n (logarithmic_alphabet C) => n logs too_short claim_n q qE.
  case: (claim_n q _ qE) => [||k [M [M_qary [/(too_short _ _ _ _ qE M_qary)]]]]; first lra.
    by have := @printed_has_value q n ltac:(lra) logs; lra.
  by rewrite /printed_length /printed_unit (Rplus_comm (log2 n)) (Rmult_comm (log2 n)) /=; lra.
apply: (never (expn 2 n0) (ltnW (ltn_expl _ _)) n0) => //.
by rewrite INR_expn (_ : INR 2 = 2) // log2_pow ?log2_2; lra.
Qed.
