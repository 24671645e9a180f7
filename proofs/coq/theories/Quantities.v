(** The further words of those claims that are sentences, and not formulas. There are no proofs here.

    {ffun A -> B} is the finite set of all functions from A to B. In a sum, a statement that is true
    counts as 1. *)

From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect all_algebra.
From Sigcodes Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Lemma 4 *)

(** All lists of q natural numbers whose sum is n. *)
Fixpoint compositions (q n : nat) : seq (seq nat) :=
  if q is shorter.+1 then [seq first :: rest | first <- iota 0 n.+1, rest <- compositions shorter (n - first)]
  else if n == 0 then [:: [::]] else [::].

(** * Theorem 3 *)

Definition column_distance k n (M : code k n) (a b : 'I_n) : nat := \sum_i (M i a != M i b).

(** The paper's w_l, for row i. *)
Definition symbol_count k n (M : code k n) (i : 'I_k) (l : nat) : nat := \sum_j (M i j == Posz l).

(** * Theorem 4 *)

Definition nowhere_zero w (z : 'I_w -> int) : Prop := forall j, z j != 0%R.

(** The vector of length w that starts with j entries -1, and goes on with 1. *)
Definition minus_first (w j : nat) (place : 'I_w) : int := if place < j then (-1)%R else 1%R.
Arguments minus_first : clear implicits.

(** How many rows over 0..q-1 are orthogonal to z. *)
Definition vanishing_rows q w (z : 'I_w -> int) : nat :=
  \sum_(v : {ffun 'I_w -> 'I_q}) (\sum_j Posz (v j) * z j == 0)%R.

(** How many matrices M over 0..q-1, with k rows, give Mz the weight i. *)
Definition matrices_with_weight q k w (z : 'I_w -> int) (i : nat) : nat :=
  \sum_(M : {ffun 'I_k -> {ffun 'I_w -> 'I_q}}) (weight (output (fun a j => Posz (M a j)) z) == i).

(** * Theorem 5 *)

(** Modulo 2, the sum of any nonempty set of columns has at least D entries 1. *)
Definition far_modulo_2 N K (G : code N K) (D : nat) : Prop :=
  forall message : 'I_K -> bool, (exists b, message b) -> D <= \sum_i odd (\sum_b `|G i b| * message b).

(** The Kronecker product, with pairs for rows and for users. *)
Definition tensor N K p s (G : code N K) (M : code p s) (i : 'I_N * 'I_p) (j : 'I_K * 'I_s) : int :=
  (G i.1 j.1 * M i.2 j.2)%R.

(** * Other messages *)

(** Each user sends one of 0..r-1, and at most m of them send something other than 0. *)
Definition is_message (r m : nat) n (u : 'I_n -> int) : Prop :=
  (forall j, 0 <= u j < Posz r)%R /\ weight u <= m.

(** The definition of [corrects], for those messages. *)
Definition corrects_messages (r m : nat) k n (M : code k n) (t : nat) : Prop := forall u1 u2 e1 e2,
  is_message r m u1 -> is_message r m u2 -> (exists j, u1 j != u2 j) -> weight e1 <= t -> weight e2 <= t ->
  exists i, (output M u1 i + e1 i != output M u2 i + e2 i)%R.

(** The pairs of a k x n matrix M over 0..q-1 and a vector z for which Mz has weight at most 2t. Here z
    has 1..2m nonzero entries, each less than r in size, as every difference of two messages has. *)
Definition light_pairs (q r m k n t : nat) : nat :=
  \sum_(M : {ffun 'I_k -> {ffun 'I_n -> 'I_q}}) \sum_(x : {ffun 'I_n -> 'I_(2 * (r - 1)).+1})
    let z j := (Posz (x j) - Posz (r - 1))%R in
    (0 < weight z <= 2 * m) && (weight (output (fun i j => Posz (M i j)) z) <= 2 * t).

Local Open Scope R_scope.

(** The largest coefficient of row w, divided by q^w. *)
Definition central_share (q w : nat) : R :=
  real_of_int (qnomial q w (Posz (w * (q - 1) %/ 2))) / INR q ^ w.

(** The chance that fewer than m of k rows are nonzero, if each is 0 with chance rho. *)
Definition lower_tail (k m : nat) (rho : R) : R :=
  \big[Rplus/0]_(j <- iota 0 m) (INR 'C(k, j) * (1 - rho) ^ j * rho ^ (k - j)).

(** There are C(n,w) (2r-2)^w / 2 pairs z, -z of weight w, for w = 1..2m. *)
Definition union_sum (q r m k n t : nat) : R :=
  \big[Rplus/0]_(w <- iota 1 (2 * m))
    (INR ('C(n, w) * expn (2 * (r - 1)) w) / 2 * lower_tail k (2 * t + 1) (central_share q w)).
