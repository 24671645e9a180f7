(** Statements about all large n, and how log n grows: without bound, but slower than any root. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts.
Local Open Scope R_scope.

Definition for_large (P : nat -> Prop) := exists n0, forall n, (n0 <= n)%N -> P n.

Lemma for_large_always (P : nat -> Prop) : (forall n, P n) -> for_large P.
Proof. by exists 0%N. Qed.

(** Applied to a fact about large n, this adds the fact to the goal's hypotheses. *)
Lemma for_large_using {P Q : nat -> Prop} : for_large P -> for_large (fun n => P n -> Q n) -> for_large Q.
Proof. by move=> [a Pn] [b PQn]; exists (a + b)%N => n large; apply: PQn (Pn _ _); lia. Qed.

Lemma n_large bound : for_large (fun n => bound <= INR n).
Proof.
exists (nat_floor (Rabs bound)).+1 => n /leq_INR; rewrite S_INR.
by have := nat_floor_spec _ (Rabs_pos bound); have := Rle_abs bound; lra.
Qed.

Lemma log2_Rpower x : log2 (Rpower 2 x) = x.
Proof. by rewrite /log2 /Rpower ln_exp; field; have := ln2_gt0; lra. Qed.

Lemma log2_large bound : for_large (fun n => bound <= log2 (INR n)).
Proof.
apply: for_large_using (n_large (Rpower 2 bound)) _; apply: for_large_always => n large.
by rewrite -(log2_Rpower bound); apply: log2_le large; apply: exp_pos.
Qed.

Lemma log2_ge1 x : 2 <= x -> 1 <= log2 x.
Proof. by rewrite -log2_2; apply: log2_le; lra. Qed.

(** With y = ln x, we have x = exp(y/3)^3 >= (y/3)^3. *)
Lemma log2_cubed x : 2 <= x -> log2 x ^ 3 <= 216 * x.
Proof.
move=> x_ge2; have L_ge1 := log2_ge1 x x_ge2.
have ln_x : ln x = log2 x * ln 2 by rewrite /log2; field; have := ln2_gt0; lra.
have {2}-> : x = exp (ln x / 3) ^ 3 by rewrite /= Rmult_1_r -!exp_plus -[LHS]exp_ln; [congr exp|]; lra.
rewrite (_ : 216 * _ = (6 * exp (ln x / 3)) ^ 3); last ring.
by apply: pow_incr; have := exp_ineq1_le (ln x / 3); have := ln_lt_2; nra.
Qed.

Lemma n_over_log_squared_large bound : for_large (fun n => bound <= INR n / log2 (INR n) ^ 2).
Proof.
apply: for_large_using (n_large 2) _; apply: for_large_using (log2_large (216 * bound)) _.
apply: for_large_always => n large n_ge2; have := log2_cubed _ n_ge2; have := log2_ge1 _ n_ge2.
move: (log2 _) large => L large L_ge1 cubed; apply: (Rmult_le_reg_r (L ^ 2)); first nra.
by rewrite (_ : _ / _ * _ = INR n); [nra | field; lra].
Qed.

Lemma div_le_div a b x y : 0 <= a <= b -> 0 < y <= x -> a / x <= b / y.
Proof.
move=> numerators denominators; apply: Rmult_le_compat; try lra.
  by apply/Rlt_le/Rinv_0_lt_compat; lra.
by apply: Rinv_le_contravar; lra.
Qed.
