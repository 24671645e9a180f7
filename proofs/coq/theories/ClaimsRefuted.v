(** The negations of the claims about codes that fall, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance Reading TooShort.
From Sigcodes Require Import Comparisons.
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
case/(_ 0%N erefl) => C claim; apply: absurd_for_large.
for_large_n (logs_large, growing_alphabet C, claim) => n logs too_short /(_ n erefl)[].
  by have /= := @printed_has_value n n ltac:(lra) logs; lra.
move=> k [M [M_qary [/(too_short _ _ _ M_qary)]]]; rewrite /printed_length /printed_unit /=.
by rewrite Rmult_0_r Rminus_0_r Rmult_1_l; lra.
Qed.

Theorem not_theorem_4_constant_length :
  ~ (forall t : nat, t = 0 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall q : nat, q = n :> R ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= C * 1).
Proof.
case/(_ 0%N erefl) => C claim; apply: absurd_for_large.
for_large_n (logs_large, length_is_unbounded C, claim) => n _ too_short /(_ n erefl).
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
  for_large_n (logs_large, logarithmic_alphabet C, claim) => n logs too_short claim_n q qE.
  case: (claim_n q _ qE) => [||k [M [M_qary [/(too_short _ _ _ _ qE M_qary)]]]]; first lra.
    by have := @printed_has_value q n ltac:(lra) logs; lra.
  by rewrite /printed_length /printed_unit /=; lra.
apply: (never (expn 2 n0) (ltnW (ltn_expl _ _)) n0) => //.
by rewrite INR_expn (_ : INR 2 = 2) // log2_pow ?log2_2; lra.
Qed.

Theorem not_theorem_4_growing_t :
  ~ (forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat, t = n :> R ->
  (n > 0 /\ (q - 1) * log2 (PI / 2) + log2 n <> 0 :> R /\ (q + log2 n) * log2 n <> 0 :> R /\
    n / ((q + log2 n) * log2 n) >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= 2 * t + 2 * n * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n) + 1
    + C * (n / ((q + log2 n) * log2 n))).
Proof.
case/(_ 2%N (Rge_refl _)) => C claim; apply: absurd_for_large.
for_large_n (logs_large, printed_is_sublinear C, claim) => n logs short /(_ n erefl)[].
  by have := @printed_has_value 2 n ltac:(lra) logs; rewrite -[INR 2]/2; lra.
move=> k [M [M_binary [/(as_many_errors_as_users _ M_binary)]]]; have := short 2.
by rewrite /printed_length /printed_unit -[INR 2]/2; lra.
Qed.

Lemma at_the_endpoint {k n} {M : code k n} {errors} :
  qary 2 M -> whole errors /\ corrects M (nat_floor errors) -> errors = k / 4 -> 2 * n <= k.
Proof.
move=> M_binary [exact_errors M_corrects] quarter; apply: a_quarter_of_errors M_binary M_corrects _.
by rewrite whole_nat_floor //; have := pos_INR k; lra.
Qed.

Theorem not_theorem_4_endpoint :
  ~ (forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (q - 1) * log2 (PI / 2) + log2 n <> 0 :> R /\ (q + log2 n) * log2 n <> 0 :> R /\
    n / ((q + log2 n) * log2 n) >= 0 /\ (q - 1) / (2 * q) >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\
    (whole ((q - 1) / (2 * q) * k) /\ corrects M (nat_floor ((q - 1) / (2 * q) * k))) /\
  k <= 2 * n * q * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n) + C * (n / ((q + log2 n) * log2 n))).
Proof.
case/(_ 2%N (Rge_refl _)) => C claim; apply: absurd_for_large.
for_large_n (logs_large, printed_is_sublinear C, claim) => n logs short.
rewrite (_ : INR 2 = 2) //; case; first by have := @printed_has_value 2 n ltac:(lra) logs; lra.
move=> k [M [M_binary [/(at_the_endpoint M_binary)]]]; have := short 2.
by rewrite /printed_length /printed_unit; lra.
Qed.

Theorem not_theorem_5_endpoint :
  ~ (forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n > 0 /\ log2 (log2 n) <> 0 :> R /\ n / log2 (log2 n) >= 0 /\ (q - 1) / (2 * q) >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\
    (whole ((q - 1) / (2 * q) * k) /\ corrects M (nat_floor ((q - 1) / (2 * q) * k))) /\
  k <= C * (n / log2 (log2 n))).
Proof.
case/(_ 2%N (Rge_refl _)) => C claim; apply: absurd_for_large.
for_large_n (logs_large, theorem_5_is_sublinear C, claim) => n logs short.
rewrite (_ : INR 2 = 2) //; case; first by have := Rle_mult_inv_pos n (log2 (log2 n)); lra.
by move=> k [M [M_binary [/(at_the_endpoint M_binary)]]]; lra.
Qed.

Theorem not_theorem_5_inner_code :
  ~ (forall q : nat, q = 4 :> R ->
  forall tau : R, tau = 73 / 200 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 q > 0 /\ 2 * log2 n + log2 (log2 q) <> 0 :> R /\ log2 n ^ 2 <> 0 :> R /\
    n / log2 n ^ 2 >= 0) ->
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 8 * n * log2 3 / (2 * log2 n + log2 (log2 q)) + C * (n / log2 n ^ 2)).
Proof.
have four : INR 4 = 2 * 2 by rewrite /=; lra.
case/(_ 4%N ltac:(lra) _ erefl) => C claim; apply: absurd_for_large.
for_large_n (logs_large, printed_inner_code C, claim) => n logs too_short.
rewrite four log2_mult ?log2_2; try lra.
case; first by have := Rle_mult_inv_pos n (log2 n ^ 2); has_value.
by move=> k [M [M_qary [/(too_short _ _ M_qary)]]]; lra.
Qed.
