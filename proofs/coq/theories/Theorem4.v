(** Theorem 4 for a fraction tau of errors: as repaired, as printed in its second display and in the
    abstract, and in the two forms that the inner code of Theorem 5 needs.

    Route. Each length is at least the one of [random_code_length], once n is large. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance RandomLength.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Lemma corrects_fraction k n (M : code k n) tau : (0 < n)%N -> 0 <= tau ->
  2 * tau * INR k < INR (distance M) -> corrects M (nat_floor (tau * INR k)).
Proof.
move=> users tau_ge0 far; apply/corrects_distance; first by rewrite card_ord.
have /nat_floor_spec[below _] : 0 <= tau * INR k by have := pos_INR k; nra.
by rewrite addn1; apply/ltP/INR_lt; rewrite INR_muln -[INR 2]/2; lra.
Qed.

(** For some C and all large n, a q-ary code corrects a fraction tau of errors with k <= length C n. *)
Definition achievable (q : nat) (tau : R) (length : R -> R -> R) : Prop :=
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  exists k (M : code k n), qary q M /\ corrects M (nat_floor (tau * INR k)) /\ INR k <= length C (INR n).

Section FixedFraction.
Variables (q : nat) (tau : R).
Hypotheses (q_ge2 : (2 <= q)%N) (tau_range : 0 <= tau < (INR q - 1) / (2 * INR q)).

Let q_real : 2 <= INR q := leq_INR 2 _ q_ge2.
Let share_range : / INR q < 1 - 2 * tau /\ 0 < / INR q := proj2 (gap_of_fraction q_ge2 (proj2 tau_range)).

Lemma achievable_if_longer (length : R -> R -> R) :
  (forall C, 0 <= C -> exists C', for_large (fun n => random_length tau C (INR n) <= length C' (INR n))) ->
  achievable q tau length.
Proof.
move=> longer; have [C /longer[C' [n1 compare]] [n0 codes]] := random_code_length q_ge2 tau_range.
exists C', (n0 + n1).+1 => n large; have [|k [M [M_qary far short]]] := codes n; first lia.
exists k, M; split=> //; split; first by apply: corrects_fraction far; [lia | lra].
by apply: Rle_trans short (compare _ _); lia.
Qed.

Theorem theorem_4_repaired :
  achievable q tau (fun C n => 2 * n * log2 3 / ((1 - 2 * tau) * log2 n) + C * (n / log2 n ^ 2)).
Proof. by apply: achievable_if_longer => C _; exists C; apply: for_large_always => n; apply: Rle_refl. Qed.

(** The O-term absorbs (q - 1) log (pi/2). *)
Theorem theorem_4 : achievable q tau (fun C n =>
  2 * n * log2 3 / ((1 - 2 * tau) * (log2 n + (INR q - 1) * log2 (PI / 2))) +
  C * (n / (log2 n * (INR q + log2 n)))).
Proof.
apply: achievable_if_longer => C C_ge0; set c := (INR q - 1) * _.
have c_gt0 : 0 < c by have := log2_gt0 _ PI2_1; rewrite /c; nra.
pose A := 2 * log2 3 / (1 - 2 * tau).
have A_gt0 : 0 < A by have := log2_3_range; move=> ?; apply: Rdiv_lt_0_compat; lra.
exists (2 * (A * c + C)).
for_large_n (log2_large (INR q), n_large 0) => n; move: (INR n) => x.
rewrite /random_length; move: (log2 x) => L L_large x_ge0; set unit := x / (L * (INR q + L)).
have within d : L ^ 2 <= d -> x / d <= 2 * unit.
  move=> ?; rewrite (_ : 2 * unit = x / (L * (INR q + L) / 2)); last by rewrite /unit; field; lra.
  by apply/Rmult_le_compat_l/Rinv_le_contravar; nra.
have -> : 2 * x * log2 3 / ((1 - 2 * tau) * L) =
          2 * x * log2 3 / ((1 - 2 * tau) * (L + c)) + A * c * (x / (L * (L + c))) by rewrite /A; field; lra.
have : 0 < A * c by nra.
by have := within (L ^ 2) (Rle_refl _); have := within (L * (L + c)) ltac:(nra); nra.
Qed.

(** As 1/(1 - 2 tau) < q, the spare part of the leading term absorbs the O-term. *)
Theorem inner_code_repaired : achievable q tau (fun C n => 2 * INR q * log2 3 * n / log2 n + C).
Proof.
apply: achievable_if_longer => C C_ge0; exists 0.
pose spare := 2 * log2 3 * (INR q - / (1 - 2 * tau)).
have spare_gt0 : 0 < spare.
  have := Rinv_lt_contravar (/ INR q) (1 - 2 * tau) ltac:(nra) (proj1 share_range).
  by rewrite Rinv_inv /spare; have := log2_3_range; nra.
for_large_n (log2_large (C / spare), log2_large 1, n_large 1) => n; move: (INR n) => x.
rewrite /random_length; move: (log2 x) => L L_large L_ge1 x_ge1.
have -> : 2 * INR q * log2 3 * x / L = 2 * x * log2 3 / ((1 - 2 * tau) * L) + spare * L * (x / L ^ 2).
  by rewrite /spare; field; lra.
have : 0 < x / L ^ 2 by apply: Rdiv_lt_0_compat; nra.
have : C <= spare * L by rewrite (_ : C = spare * (C / spare)); [nra | field; lra].
nra.
Qed.
End FixedFraction.

(** For q = 2 the paper's number of rows suffices. Here n is the inner code's number of users. *)
Theorem inner_code_binary tau : 0 <= tau < 1 / 4 ->
  achievable 2 tau (fun C n => 4 * log2 3 * n / log2 n + C * (n / log2 n ^ 2)).
Proof.
move=> tau_range; apply: achievable_if_longer => // [|C _]; first by rewrite /=; lra.
exists C.
for_large_n (log2_large 1, n_large 0) => n; move: (INR n) => x L_ge1 x_ge0.
apply: Rplus_le_compat_r; have log3 := log2_3_range.
rewrite (_ : 4 * _ * _ / _ = 2 * x * log2 3 / (log2 x / 2)); last by field; lra.
by apply/Rmult_le_compat_l/Rinv_le_contravar; nra.
Qed.
