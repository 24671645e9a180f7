(** The claims that the code of Theorem 2 meets, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Reading ExplicitCode Theorem2 EveryT.
Import Formulas.
Local Open Scope R_scope.

Lemma read_explicit q n t bound (M := explicit_code q n t) : (2 <= q)%N -> explicit_length q n t <= bound ->
  qary q M /\ corrects M t /\ explicit_length q n t <= bound.
Proof. by move=> *; split; [apply: explicit_qary | split; first apply: explicit_corrects]. Qed.

Theorem claim_theorem_2_repaired :
  forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat,
  (n > 0 /\ log2 n <> 0 :> R /\ n + 2 * t > 0 /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  let A := theorem_2_code q n t in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M t /\
  k <= 2 * n / log2 n + 2 * t * (log2 (n + 2 * t) + 2) + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> q /(as_nat 2) q_large; exists 4; for_large_n (logs_large, n_large (INR 16)) => n logs /INR_leq large t.
split; first by have := pos_INR t; move=> ?; has_value.
by apply: read_explicit => //; apply: Rle_trans (length_for_every_t large t q_large) _; rewrite /slack; lra.
Qed.

Theorem claim_theorem_2 :
  forall q : nat, q >= 2 ->
  forall t : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  let A := theorem_2_code q n t in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M t /\
  k <= 2 * n / log2 n + 2 * t * log2 n + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> q /(as_nat 2) q_large t; exists (few_errors_constant t).
for_large_n (logs_large, n_large (INR 16)) => n logs /INR_leq large; split; first has_value.
have /(length_for_few_errors large q_large) short : t <= t * slack n.
  by have := slack_range large; have := pos_INR t; nra.
by apply: read_explicit => //; rewrite /slack in short; lra.
Qed.

Theorem claim_theorem_2_growing_t :
  forall q : nat, q >= 2 ->
  forall c : R, c > 0 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : R,
  (n > 0 /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  (t = c * n * log2 (log2 n) / log2 n ^ 2 :> R ->
  (log2 n <> 0 :> R /\ t >= 0) /\
  let A := theorem_2_code q n (nat_floor t) in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M (nat_floor t) /\
  k <= 2 * n / log2 n + 2 * t * log2 n + C * (n * log2 (log2 n) / log2 n ^ 2)).
Proof.
move=> q /(as_nat 2) q_large c c_pos; exists (few_errors_constant c).
for_large_n (logs_large, n_large (INR 16)) => n logs /INR_leq large t.
split=> [|t_is]; first has_value.
have {}t_is : t = c * slack n by rewrite /slack; lra.
have range := slack_range large; split; first has_value.
have [|rounded _] := nat_floor_spec t; first nra.
apply: read_explicit => //; apply: Rle_trans (@length_for_few_errors n large q _ c q_large _) _; first lra.
by rewrite -/(slack n); nra.
Qed.

Theorem claim_theorem_2_every_t :
  forall q : nat, q >= 2 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : nat,
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  let A := every_t_code q n t in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M t /\
  k <= 2 * n / log2 n + 2 * t * log2 n + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> q /(as_nat 2)/every_t_code_works works; exists 4; for_large_n (logs_large, works) => n logs each t.
by split; [has_value | apply: each].
Qed.

Theorem claim_theorem_2_length :
  forall n : nat, n >= 2 ->
  forall t : nat,
  forall k : nat, k = height (theorem_2_code 2 n t) ->
  (log2 n <> 0 :> R /\ n / log2 n > 0 /\ log2 (n / log2 n) <> 0 :> R) /\
  k <= 2 * n / log2 (n / log2 n) + 2 * t * (log2 (n + 2 * t) + 2).
Proof.
move=> n /(as_nat 2) large t _ ->; split; last exact: explicit_short.
have range := log2_range large; have : 1 < n / log2 n by apply: (Rmult_lt_reg_r (log2 n)); [|field_simplify]; lra.
by move=> /[dup] /log2_gt0; lra.
Qed.

Theorem claim_theorem_2_distance :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall t : nat,
  corrects (first_columns n (theorem_2_code q n t)) t.
Proof. by move=> q /(as_nat 2) q_large n _ t; apply: explicit_corrects. Qed.

Theorem claim_smaller_prime :
  forall q n t p : nat, (2 <= q)%N -> prime p -> (lindstrom_length n + 2 * t <= p)%N ->
  let A := lindstrom_with_parity q n t p in let M := first_columns n A in
  qary q M /\ corrects M t /\ (height A = lindstrom_length n + 2 * t * up_log q p)%N.
Proof. by move=> q n t p *; split; [apply: parity_qary | split; first apply: smaller_prime_corrects]. Qed.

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
