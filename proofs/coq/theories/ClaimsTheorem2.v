(** The claims that the code of Theorem 2 meets, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Reading Theorem2.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_theorem_2_repaired :
  forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat,
  (n > 0 /\ log2 n <> 0 :> R /\ n + 2 * t > 0 /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= 2 * n / log2 n + 2 * t * (log2 (n + 2 * t) + 2) + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> q /(as_nat 2)/theorem_2_repaired[C codes]; exists C; for_large_n (logs_large, codes) => n logs each t.
split; first by have := pos_INR t; move=> ?; has_value.
by have [k [M [? [? short]]]] := each t; exists k, M; do 2 split=> //; rewrite /slack in short; lra.
Qed.

Theorem claim_theorem_2 :
  forall q : nat, q >= 2 ->
  forall t : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= 2 * n / log2 n + 2 * t * log2 n + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> q /(as_nat 2) q_large t; have [C codes] := theorem_2 t q_large; exists C.
for_large_n (logs_large, codes) => n logs [k [M [? [? short]]]]; split; first has_value.
by exists k, M; do 2 split=> //; rewrite /slack in short; lra.
Qed.

Theorem claim_theorem_2_growing_t :
  forall q : nat, q >= 2 ->
  forall c : R, c > 0 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : R,
  (n > 0 /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  (t = c * n * log2 (log2 n) / log2 n ^ 2 :> R ->
  (log2 n <> 0 :> R /\ t >= 0) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor t) /\
  k <= 2 * n / log2 n + 2 * t * log2 n + C * (n * log2 (log2 n) / log2 n ^ 2)).
Proof.
move=> q /(as_nat 2) q_large c c_pos; have [C codes] := theorem_2_growing_t q_large c_pos; exists C.
for_large_n (logs_large, codes, n_large 16) => n logs [k [M [? [M_corrects short]]]] large t.
split=> [|t_is]; first has_value.
have {}t_is : t = c * slack n by rewrite /slack; lra.
have range := slack_range (as_nat 16 (Rle_ge _ _ large)); split; first has_value.
by exists k, M; rewrite t_is; do 2 split=> //; rewrite /slack in short *; lra.
Qed.

Theorem claim_theorem_4_constant_t :
  forall q : nat, q >= 2 ->
  forall t : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (q - 1) * log2 (PI / 2) + log2 n <> 0 :> R /\ (q + log2 n) * log2 n <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M t /\
  k <= 2 * t + 2 * n * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n) + 1 + C * (n / ((q + log2 n) * log2 n)).
Proof.
move=> q q_large t; exists 0; for_large_n (logs_large, theorem_4_constant_t t (as_nat 2 q_large)).
move=> n logs [k [M [? [? short]]]]; have gain := log2_gt0 _ PI2_1; split; first has_value.
by exists k, M; do 2 split=> //; rewrite Rplus_comm in short; have := pos_INR t; lra.
Qed.
