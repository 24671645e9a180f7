(** Every definition that the statements use. To trust a theorem, read this file and its statement;
    Coq's kernel checks the rest.

    From the libraries, the statements take these words:

      nat, int, Z, R      natural numbers, MathComp's integers, Coq's integers, real numbers
      Posz n              the natural number n as an int
      INR n, IZR z        a natural number, or one of Coq's integers, as a real number
      n.+1, n.-1, a %/ b  n + 1, n - 1, and a/b rounded down, in natural numbers
      n`!, 'C(n, k)       the factorial and the binomial coefficient
      'I_k                the numbers 0..k-1; a finType is any finite set, and #|A| its size
      seq, iota m n       a list, and the list m..m+n-1; sumn adds a list up
      \big[op/x]_(i ...)  the terms joined by op, starting from x
      x ^ n, Rpower x y   a power with a natural exponent, and exp (y ln x)
      Int_part x          x rounded down *)

From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect all_algebra ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.

(** %N marks natural numbers, %R MathComp's integers, %ZZ Coq's integers, and %Re real numbers. *)
Delimit Scope R_scope with Re.
Delimit Scope Z_scope with ZZ.

(** * Coefficients *)

(** The coefficient of x^k in (1 + x + ... + x^(q-1))^n, by the paper's equation (1). *)
Fixpoint qnomial (q n : nat) (k : int) : int :=
  (if n is m.+1 then \sum_(j < q) qnomial q m (k - Posz j) else if k == 0 then 1 else 0)%R.

(** (a_1 + ... + a_q)! / (a_1! ... a_q!). The division is exact. *)
Definition multinomial (parts : seq nat) : nat := (sumn parts)`! %/ \prod_(a <- parts) a`!.

(** * Codes *)

(** M is a matrix with a column for each user. The vector u has a 1 for each active user, and e holds
    the error in each row. *)
Section Codes.
Variables Row User : finType.
Implicit Types (M : Row -> User -> int) (u z : User -> int) (e : Row -> int).

Definition qary (q : nat) M := forall i j, (0 <= M i j < Posz q)%R.
Definition binary u := forall j, (0 <= u j <= 1)%R.

(** The channel adds the columns of the active users. *)
Definition output M u (i : Row) : int := (\sum_j M i j * u j)%R.

(** The number of nonzero entries. *)
Definition weight e : nat := #|[set i | e i != 0%R]|.

(** The paper's definition: two different sets of users never give the same word, whatever
    integers are added to at most t entries of each output. *)
Definition corrects M (t : nat) := forall u1 u2 e1 e2,
  binary u1 -> binary u2 -> (exists j, u1 j != u2 j) -> weight e1 <= t -> weight e2 <= t ->
  exists i, (output M u1 i + e1 i != output M u2 i + e2 i)%R.

(** The least number of entries in which the outputs of two different sets of users differ. The
    minimum starts from the number of rows, which no weight exceeds. *)
Definition distance M : nat :=
  \big[minn/#|Row|]_(A : {set User}) \big[minn/#|Row|]_(B : {set User} | A != B)
    weight (output M (fun j => Posz (j \in A) - Posz (j \in B))%R).
End Codes.

(** A code of length k for n users: a matrix with k rows and n columns. *)
Definition code (k n : nat) := 'I_k -> 'I_n -> int.

(** * Real numbers *)

Local Open Scope R_scope.

Definition log2 (x : R) : R := ln x / ln 2.
Definition real_of_int (z : int) : R := IZR (Z_of_int z).

(** The largest natural number that is at most x, and 0 for a negative x. *)
Definition nat_floor (x : R) : nat := Z.to_nat (Int_part x).

(** * The words of generated statements

    A claim's formulas are about real numbers. Coq's functions have a value everywhere, even 1/0,
    so each generated statement also says that its arguments are ones for which these words have
    their usual meaning. *)

Module Formulas.

(** Where a formula expects a real number, a natural number may stand. *)
Coercion INR : nat >-> R.

Definition floor (x : R) : R := IZR (Int_part x).
Definition whole (x : R) : Prop := floor x = x.

(** The whole numbers i with low <= i <= high. The first is low, rounded up. *)
Definition integers_between (low high : R) : seq R :=
  let first := - floor (- low) in [seq first + INR i | i <- iota 0 (nat_floor (high - first + 1))].
Definition sum_over (low high : R) (f : R -> R) : R := \big[Rplus/0]_(i <- integers_between low high) f i.
Definition product_over (low high : R) (f : R -> R) : R := \big[Rmult/1]_(i <- integers_between low high) f i.

(** At p = 0 and p = 1, the factor 0 makes the logarithm's value irrelevant. *)
Definition entropy (p : R) : R := - (p * log2 p) - (1 - p) * log2 (1 - p).

(** Tuples are counted from 1. *)
Definition entry (a : seq nat) (i : R) : R := INR (nth 0%N a (nat_floor i).-1).

Definition factorial_of (n : R) : R := INR (nat_floor n)`!.
Definition binomial_of (n k : R) : R := INR 'C(nat_floor n, nat_floor k).
Definition qnomial_of (q n k : R) : R :=
  real_of_int (qnomial (nat_floor q) (nat_floor n) (int_of_Z (Int_part k))).
End Formulas.
