(** Statements about all large n, and how log n grows: without bound, but slower than any root. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms.
Local Open Scope R_scope.

(** * Reasoning about large n *)

Definition for_large (P : nat -> Prop) := exists n0, forall n, (n0 <= n)%N -> P n.

Lemma for_large_always (P : nat -> Prop) : (forall n, P n) -> for_large P.
Proof. by exists 0%N. Qed.

(** Applied to a fact about large n, this adds the fact to the goal's hypotheses. *)
Lemma for_large_using {P Q : nat -> Prop} : for_large P -> for_large (fun n => P n -> Q n) -> for_large Q.
Proof. by move=> [a Pn] [b PQn]; exists (a + b)%N => n large; apply: PQn (Pn _ _); lia. Qed.

(** [for_large_n (A, B) => n a b] proves a goal about large n from the facts A and B about large n.
    It leaves the goal for one n, at which a and b are those facts. *)
Ltac for_large_n facts :=
  let rec use facts :=
    lazymatch facts with
    | (?others, ?fact) => apply: for_large_using fact _; use others
    | ?fact => apply: for_large_using fact _
    end in
  use facts; apply: for_large_always.

Lemma absurd_for_large : for_large (fun=> False) -> False.
Proof. by case=> n /(_ n (leqnn n)). Qed.

(** * What is large, and what is negligible *)

Lemma n_large bound : for_large (fun n => bound <= INR n).
Proof. by have [n0 above] := nat_above bound; exists n0 => n /leq_INR; lra. Qed.

Lemma log2_of_large {f : nat -> R} :
  (forall bound, for_large (fun n => bound <= f n)) -> forall bound, for_large (fun n => bound <= log2 (f n)).
Proof.
move=> f_large bound; for_large_n (f_large (Rpower 2 bound)) => n large.
by rewrite -(log2_Rpower bound); apply: log2_le large; apply: exp_pos.
Qed.

Lemma log2_large bound : for_large (fun n => bound <= log2 (INR n)).
Proof. exact: (log2_of_large n_large). Qed.

Lemma loglog_large bound : for_large (fun n => bound <= log2 (log2 (INR n))).
Proof. exact: (log2_of_large log2_large). Qed.

Lemma loglog_negligible c : for_large (fun n => c * log2 (log2 (INR n)) <= log2 (INR n)).
Proof.
for_large_n (log2_large 16, loglog_large c) => n /[dup] large /log2_squared.
by have := log2_ge1 (log2 (INR n)) ltac:(lra); nra.
Qed.

Lemma n_over_log_squared_large bound : for_large (fun n => bound <= INR n / log2 (INR n) ^ 2).
Proof.
for_large_n (log2_large (216 * bound), n_large 2) => n large n_ge2; have := log2_cubed _ n_ge2; have := log2_ge1 _ n_ge2.
move: (log2 _) large => L large L_ge1 cubed; apply: (Rmult_le_reg_r (L ^ 2)); first nra.
by rewrite (_ : _ / _ * _ = INR n); [nra | field; lra].
Qed.
