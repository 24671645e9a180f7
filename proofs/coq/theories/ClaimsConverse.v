(** The claims about every code, exactly as they are generated: the bounds, and Theorems 1 and 3. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance Reading Entropy Plotkin.
From Sigcodes Require Import Theorem1.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_theorem_2_half :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  t < k / 2.
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(corrects_by_distance n_ge1).
by move/(errors_below_half (as_nat 1 n_ge1))/leq_INR; rewrite S_INR INR_muln /=; lra.
Qed.

Theorem claim_bounds_counting :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  (log2 (n * (q - 1) + 1) <> 0 :> R) /\
  k >= 2 * t + n / log2 (n * (q - 1) + 1).
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(corrects_by_distance n_ge1) M_corrects; split.
  by apply/Rgt_not_eq/log2_gt0; nra.
exact/Rle_ge/(counting_bound (as_nat 2 q_ge2) (as_nat 1 n_ge1) M_qary).
Qed.

Theorem claim_bounds_entropy :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  (exp 1 * PI * (3 * n * (q - 1) ^ 2 + 1) / 6 > 0 /\
    log2 (exp 1 * PI * (3 * n * (q - 1) ^ 2 + 1) / 6) <> 0 :> R) /\
  k >= 2 * t + 2 * n / log2 (exp 1 * PI * (3 * n * (q - 1) ^ 2 + 1) / 6).
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(corrects_by_distance n_ge1) M_corrects.
rewrite (_ : _ / 6 = 2 * PI * exp 1 * (n * (q - 1) ^ 2 / 4 + / 12)); last field.
have [above_1 _] := spread_range (Rge_le _ _ q_ge2) (Rge_le _ _ n_ge1).
split; first by have := log2_gt0 _ above_1; lra.
exact/Rle_ge/(entropy_bound (as_nat 2 q_ge2) (as_nat 1 n_ge1) M_qary).
Qed.

Theorem claim_theorem_3_repaired :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  k >= n * q * (2 * t + 1) / ((n + 1) * (q - 1)).
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(corrects_by_distance n_ge1)/(plotkin_real (as_nat 2 q_ge2) M_qary) bound.
by apply/Rle_ge/quotient_le; nra.
Qed.

Theorem claim_theorem_3_limit :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  n * (t / k - (q - 1) / (2 * q)) < (q - 1) / (2 * q).
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(corrects_by_distance n_ge1)/(plotkin_real (as_nat 2 q_ge2) M_qary) bound.
apply: (Rmult_lt_reg_r (2 * q * k)); first nra.
by field_simplify; nra.
Qed.

Theorem claim_theorem_3_pair_bound :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall t : nat, distance M >= 2 * t + 1 ->
  n * t * (n - 1) / k < n ^ 2 * (q - 1) / (2 * q).
Proof.
move=> q q_ge2 n n_ge1 k k_ge1 M M_qary t /(claim_theorem_3_limit q q_ge2 n n_ge1 k k_ge1 M M_qary).
have : 0 < (q - 1) / (2 * q) by apply: Rdiv_lt_0_compat; lra.
rewrite (_ : n * t * _ / k = (n - 1) * (n * (t / k))) 1?(_ : n ^ 2 * _ / _ = n ^ 2 * ((q - 1) / (2 * q)));
  try by field; lra.
by move: (t / k) ((q - 1) / _) => tau most; nra.
Qed.

Theorem claim_theorem_1 :
  forall q : nat, q = 2 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat,
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  forall (k : nat) (M : code k n), qary q M -> corrects M t ->
  k >= t * (4 / log2 n + 1) + 2 * n / log2 n - C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> _ /(equal_nat 2)->; exists 10; for_large_n (logs_large, first_display) => n logs bound t.
by split=> [|k M M_binary /(bound k t M M_binary)]; [has_value | lra].
Qed.

Theorem claim_theorem_1_repaired :
  forall q : nat, q = 2 :> R ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat,
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n ^ 2 <> 0 :> R) /\
  forall (k : nat) (M : code k n), qary q M -> corrects M t ->
  k >= 2 * t + 2 * n / log2 n - C * (n / log2 n ^ 2).
Proof.
move=> _ /(equal_nat 2)->; exists 10; for_large_n (logs_large, n_large 2) => n logs n_ge2 t.
by split=> [|k M M_binary /(binary_converse n_ge2 M_binary)]; [has_value | lra].
Qed.

Theorem claim_theorem_1_linear :
  forall q : nat, q = 2 :> R ->
  forall tau : R, tau > 0 -> tau < 1 / 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (1 - tau) * log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  forall (k : nat) (M : code k n), qary q M -> corrects M (nat_floor (tau * k)) ->
  k >= 2 * n / ((1 - tau) * log2 n) - C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> _ /(equal_nat 2)-> tau tau_gt0 tau_small; exists (11 / (1 - 2 * tau)).
for_large_n (logs_large, second_display tau ltac:(lra)) => n logs bound.
by split=> [|k M M_binary /(bound k M M_binary)]; [has_value | lra].
Qed.

Theorem claim_theorem_1_linear_repaired :
  forall q : nat, q = 2 :> R ->
  forall tau : R, tau > 0 -> tau < 1 / 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (1 - 2 * tau) * log2 n <> 0 :> R /\ log2 n ^ 2 <> 0 :> R) /\
  forall (k : nat) (M : code k n), qary q M -> corrects M (nat_floor (tau * k)) ->
  k >= 2 * n / ((1 - 2 * tau) * log2 n) - C * (n / log2 n ^ 2).
Proof.
move=> _ /(equal_nat 2)-> tau tau_gt0 tau_small; exists (11 / (1 - 2 * tau)).
for_large_n (logs_large, linear_converse tau ltac:(lra)) => n logs bound.
by split=> [|k M M_binary /(bound k M M_binary)]; [has_value | lra].
Qed.
