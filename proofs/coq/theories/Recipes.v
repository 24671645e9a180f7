(** The doubling step and the five-row code, as exact/constructions builds them. There are no proofs here.

    A + B holds the elements inl a and inr b of two sets, and option A holds None and each Some a. *)

From mathcomp Require Import all_ssreflect all_algebra.
From Sigcodes Require Import Definitions Constructions.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Doubling *)

Section Kinds.
Variables (Row User : finType) (M : Row -> User -> int).

(** The outputs of two different sets of users differ in at least d rows. With no users it asks nothing. *)
Definition has_distance (d : nat) : Prop := forall z : User -> int,
  (forall j, -1 <= z j <= 1)%R -> (exists j, z j != 0%R) -> d <= weight (output M z).

(** The entries lie in -T, 2 - T, ..., T. *)
Definition signed (T : nat) : Prop := forall i j, exists2 a : nat, a <= T & (M i j = 2 * Posz a - Posz T)%R.
End Kinds.

(** Modulo 2, a sum of some columns of W has at least d ones, and so has its complement. This holds
    if the columns of W and a column of ones generate a binary linear code of distance d. *)
Definition linear_with_ones (Row User : finType) (W : Row -> User -> bool) (d : nat) : Prop :=
  forall (message : User -> bool) (complement : bool), (exists j, message j) ->
  d <= \sum_i (complement (+) odd (\sum_j W i j * message j)).

Section Doubling.
Variables (Half Spare XUser YUser WUser : finType) (T : nat).
Variables (X : Half + Spare -> XUser -> int) (Y : Half -> YUser -> int) (W : Half -> WUser -> bool).
Local Open Scope ring_scope.

(** X    of_y Y      blank
    X    of_y (-Y)   blank + step W
    X's spare rows, and then blanks *)
Definition blocks_of (of_y : int -> int) (blank step : int)
    (row : Half + Half + Spare) (user : XUser + YUser + WUser) : int :=
  match row, user with
  | inl (inl i), inl (inl j) | inl (inr i), inl (inl j) => X (inl i) j
  | inr i, inl (inl j) => X (inr i) j
  | inl (inl i), inl (inr j) => of_y (Y i j)
  | inl (inr i), inl (inr j) => of_y (- Y i j)
  | inl (inr i), inr j => blank + step * Posz (W i j)
  | _, _ => blank
  end.

Definition doubled := blocks_of (fun y => ((Posz T + y) %/ 2)%Z) 0 1.
Definition doubled_in_signs := blocks_of id (- Posz T) 2.
End Doubling.

(** * The five-row code

    Its rows are the numbers below 2^m, which are also the corners of a cube. *)

(** x with one bit changed. *)
Fixpoint flip (x place : nat) : nat :=
  if place is p.+1 then odd x + (flip x./2 p).*2 else ~~ odd x + x./2.*2.

Definition odd_corner (x : nat) : bool := odd (size (ones x)).

(** The upper ends of the edges in one direction, in one half of the cube, and of one parity. *)
Definition upper_ends (m direction split : nat) (side : bool) : seq nat :=
  [seq x <- iota 0 (2 ^ m) | (bit x direction && (bit x split == side)) && (odd_corner x == side)].

(** Both ends of the first few of those edges. *)
Definition edges (m direction split : nat) (side : bool) (few : nat) : seq nat :=
  let upper := take few (upper_ends m direction split side) in upper ++ [seq flip x direction | x <- upper].

Definition marked (m i j : nat) : seq nat :=
  edges m i (i.+2 %% m) false (2 ^ j.+1) ++ edges m i.+1 (i.+2 %% m) true (2 ^ j).

(** A column of ones, Lindström's users for the sets that miss two bits, and the pairs (i, j). *)
Definition five_row_users (m : nat) : seq (option (nat * nat + nat * nat)) :=
  None :: [seq Some (inl user) | user <- users (2 ^ m - 1) & size (ones user.1) <= m - 2]
       ++ [seq Some (inr (i, j)) | i <- iota 0 (m - 1), j <- iota 0 (m - 3)].

Definition five_row_entry (m x : nat) (user : option (nat * nat + nat * nat)) : bool :=
  match user with None => true | Some (inl user) => hears x user | Some (inr (i, j)) => x \in marked m i j end.

Definition five_row_code (m : nat) : table nat :=
  Table (2 ^ m) (fun x j => nat_of_bool (five_row_entry m x (nth None (five_row_users m) j))).
