(** The claims that rest on random codes, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Reading Theorem4.
Import Formulas.
Local Open Scope R_scope.

Lemma read_achievable {q tau length} (valued : nat -> Prop) (errors : nat -> R) (bound : R -> nat -> R) :
  achievable q tau length -> (forall k : nat, errors k = tau * k) ->
  (forall C (n : nat), 4 <= n -> 2 <= log2 n -> 1 <= log2 (log2 n) -> valued n /\ length C n = bound C n) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N -> valued n /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (errors k)) /\ k <= bound C n.
Proof.
move=> [C codes] errorsE same; exists C; for_large_n (logs_large, codes) => n [n_large [L_large LL_large]] [k [M good]].
have [has_a_value <-] := same C n n_large L_large LL_large.
by split=> //; exists k, M; rewrite errorsE.
Qed.

(** What remains of the goal is that the formulas have values, and that the two lengths agree. *)
Ltac read theorem :=
  eapply read_achievable; [apply: theorem; lra | move=> k; lra | move=> C n n_large L_large LL_large].

(** This is also abstract/length. *)
Theorem claim_theorem_4 :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n) <> 0 :> R /\
    (q + log2 n) * log2 n <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 2 * n * log2 3 / ((1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n))
    + C * (n / ((q + log2 n) * log2 n)).
Proof.
move=> q q_ge2 tau tau_ge0 tau_small; read (@theorem_4 q tau (as_nat 2 q_ge2)).
have := share_gt0 q_ge2 tau_small; have : 0 < (q - 1) * log2 (PI / 2) by have := log2_gt0 _ PI2_1; nra.
by move=> *; split; [has_value | field; lra].
Qed.

Theorem claim_theorem_4_repaired :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (1 - 2 * tau) * log2 n <> 0 :> R /\ log2 n ^ 2 <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 2 * n * log2 3 / ((1 - 2 * tau) * log2 n) + C * (n / log2 n ^ 2).
Proof.
move=> q q_ge2 tau tau_ge0 tau_small; read (@theorem_4_repaired q tau (as_nat 2 q_ge2)).
by have share := share_gt0 q_ge2 tau_small; split; [has_value | field; lra].
Qed.

Theorem claim_theorem_5_inner_code_binary :
  forall q : nat, q = 2 :> R ->
  forall tau : R, tau >= 0 -> tau < 1 / 4 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 q > 0 /\ 2 * log2 n + log2 (log2 q) <> 0 :> R /\ log2 n ^ 2 <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 8 * n * log2 3 / (2 * log2 n + log2 (log2 q)) + C * (n / log2 n ^ 2).
Proof.
move=> q /(equal_nat 2) -> tau tau_ge0 tau_small; read (@inner_code_binary tau).
by rewrite (_ : INR 2 = 2) // log2_2 log2_1; split; [has_value | field; lra].
Qed.

Theorem claim_theorem_5_inner_code_repaired :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R) /\
  exists (k : nat) (M : code k n), qary q M /\ corrects M (nat_floor (tau * k)) /\
  k <= 2 * n * q * log2 3 / log2 n + C * 1.
Proof.
move=> q q_ge2 tau tau_ge0 tau_small; read (@inner_code_repaired q tau (as_nat 2 q_ge2)).
by split; [has_value | field; lra].
Qed.
