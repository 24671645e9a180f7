(** The codes that the claims name. A claim that says "built in polynomial time" assumes that of a
    definition in this file, and Coq proves the rest. There are no proofs here.

    Rows and columns are counted from 0. Beyond Definitions.v, these words come from MathComp:

      find P s               the place of the first entry of the list s that satisfies P
      has P s, all P s       some entry does, and every entry does
      trunc_log q x, up_log  the logarithm to base q, rounded down and up
      'F_p, x%:R             the field of p elements, and a natural number in it
      {poly F}, 'X, g`_i     polynomials, their variable, and a coefficient
      size g, g.[x], f \Po g the degree plus 1, the value at x, and f(g)
      g %| f, f %% g, f %= g g divides f, the remainder, and each divides the other *)

From mathcomp Require Import all_ssreflect all_algebra.
From Sigcodes Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Matrices and searches *)

(** A number of rows, and a formula for the entries. *)
Record table (T : Type) := Table { height : nat; cell : nat -> nat -> T }.

Definition first_columns (n : nat) (A : table nat) : code (height A) n := fun i j => Posz (cell A i j).
Arguments first_columns : clear implicits.

(** Every search is one of these. It tests the numbers 0, 1, ... below the bound, in turn. *)
Definition first_below (bound : nat) (P : pred nat) : nat := find P (iota 0 bound).

Definition digit_of (q x place : nat) : nat := x %/ q ^ place %% q.

(** The matrix with so many columns whose entries, row by row, are the digits of x in base q. *)
Definition numbered (q columns x i j : nat) : nat := digit_of q x (i * columns + j).

(** * Lindström's matrix

    Rows are the numbers 1..K, read as sets of bits. A user is a number a <= K with the place of one of
    its ones. Its entry in row x is 1 when x and a share an odd number of ones, none above that place. *)

Fixpoint bit (x place : nat) : bool := if place is p.+1 then bit x./2 p else odd x.

Definition ones (x : nat) : seq nat := [seq place <- iota 0 x | bit x place].

Definition users (K : nat) : seq (nat * nat) := [seq (a, place) | a <- iota 1 K, place <- ones a].

Definition hears (x : nat) (user : nat * nat) : bool :=
  let shared := [seq place <- ones user.1 | bit x place] in
  all (fun place => place <= user.2) shared && odd (size shared).

Definition lindstrom_length (n : nat) : nat := first_below n.+1 (fun K => n <= size (users K)).

Definition lindstrom_entry (K i j : nat) : bool := hears i.+1 (nth (0, 0) (users K) j).

(** * Theorem 2: Reed-Solomon parity rows

    The K entries of a column of [base] are the values at 0..K-1 of a polynomial of degree below K over
    F_p. Its values at K, K+1, ... follow, each as d digits in base q, lowest first. *)

Section Parity.
Variables (K p q d : nat) (base : nat -> nat -> bool).

Definition vanishing (i : nat) (x : 'F_p) : 'F_p := foldr (fun l s => (x - l%:R) * s)%R 1%R (rem i (iota 0 K)).

(** The value at x of column j's polynomial, by Lagrange's formula. *)
Definition symbol (x j : nat) : 'F_p :=
  foldr (fun i s => if base i j then vanishing i x%:R / vanishing i i%:R + s else s)%R 0%R (iota 0 K).

Definition extended (i j : nat) : nat :=
  if i < K then nat_of_bool (base i j) else symbol (K + (i - K) %/ d) j %/ q ^ ((i - K) %% d) %% q.
End Parity.

Definition with_parity (q t p K : nat) (base : nat -> nat -> bool) : table nat :=
  let d := up_log q p in Table (K + 2 * t * d) (extended K p q d base).

Definition lindstrom_with_parity (q n t p : nat) : table nat :=
  let K := lindstrom_length n in with_parity q t p K (lindstrom_entry K).

Definition least_prime_from (m : nat) : nat := m + first_below m.+1 (fun gap => prime (m + gap)).

(** The paper's prime is above n. *)
Definition field_size (n t : nat) : nat := least_prime_from (maxn n.+1 (lindstrom_length n + 2 * t)).

Definition theorem_2_code (q n t : nat) : table nat := lindstrom_with_parity q n t (field_size n t).

(** * Theorem 5: a Kronecker product

    The constant r is an accuracy: the larger it is, the nearer the fraction of errors comes to
    (q-1)/(4q). Each search has polynomially many candidates, by [inner_search_is_small] in Theorem5.v
    and [searches_are_small] in OuterCodes.v. *)

(** The least number of blocks of s that hold n. *)
Definition blocks (s n : nat) : nat := (n + s.-1) %/ s.

(** ** Fields of 2^m elements *)

Notation binary_poly := {poly 'F_2}.
Notation degree g := (size (g : binary_poly)).-1.

(** The polynomial whose coefficients are the first m bits of x. *)
Definition point (m x : nat) : binary_poly := (\poly_(i < m) (odd (x %/ 2 ^ i))%:R)%R.

Definition bit_length (x : nat) : nat := (trunc_log 2 x).+1.

(** The first irreducible polynomial whose degree is at least the number of bits of S. *)
Definition modulus (S : nat) : binary_poly :=
  let m := (2 * bit_length S).+1 in
  let has_no_factor g :=
    all (fun y => let f := point m y in (f %| g)%R ==> (size f == 1) || (f %= g)%R) (iota 0 (2 ^ m)) in
  point m (first_below (2 ^ m) (fun x => (bit_length S <= degree (point m x)) && has_no_factor (point m x))).

(** ** The outer code

    Each of these is the transposed generator of a binary linear code, with a column for each bit. *)

(** The first code of dimension m and length N = r^2 m whose distance is above (1/2 - 1/r) N. *)
Definition innermost_code (r m : nat) : table bool :=
  let N := r * r * m in
  let G x i j := numbered 2 m x i j == 1 in
  let is_far x := [forall message : {ffun 'I_m -> bool}, [exists b, message b] ==>
    ((r - 2) * N < 2 * r * \sum_(i < N) odd (\sum_(b < m) G x i b * message b))] in
  Table N (G (first_below (2 ^ (N * m)) is_far)).

(** A Reed-Solomon code of rate 1/r for K bits, over a field of 2^m elements. Bit j stands for the
    polynomial 2^(j mod m) Y^(j div m), and each of its values is written in [symbol_code m]. *)
Definition concatenation (r : nat) (symbol_code : nat -> table bool) (K : nat) : table bool :=
  let g := modulus (r * K) in
  let m := degree g in
  let A := symbol_code m in
  let value x j := (('X^(j %% m) *: 'X^(j %/ m) : {poly binary_poly}).[point m x] %% g)%R in
  Table (r * blocks m K * height A) (fun i j =>
    odd (\sum_(b < m) cell A (i %% height A) b * ((value (i %/ height A)%N j)`_b != 0)%R)).

Definition outer_generator (r K : nat) : table bool := concatenation r (concatenation r (innermost_code r)) K.

(** ** The inner code, and the product *)

(** The paper's s, which is sqrt (log n / log q) rounded down. *)
Definition inner_users (q n : nat) : nat := Nat.sqrt (trunc_log q n).

(** The first of the shortest q-ary codes for s users whose p rows have a distance above
    (1 - 1/r) (q-1) p / q. *)
Definition inner_matrix (q r s : nat) : table nat :=
  let candidate p x := Table p (numbered q s x) in
  let is_far p x := (r - 1) * (q - 1) * p < r * q * distance (first_columns s (candidate p x)) in
  let p := first_below s.+1 (fun p => has (is_far p) (iota 0 (q ^ (p * s)))) in
  candidate p (first_below (q ^ (p * s)) (is_far p)).

(** M has s columns. *)
Definition kronecker_product (G : table bool) (M : table nat) (s : nat) : table nat :=
  Table (height G * height M) (fun i j => cell G (i %/ height M) (j %/ s) * cell M (i %% height M) (j %% s)).

Definition theorem_5_code (q r n : nat) : table nat :=
  let s := inner_users q n in kronecker_product (outer_generator r (blocks s n)) (inner_matrix q r s) s.

(** * Theorem 2 for every t

    While t is small, it is the paper's code with a prime that is merely as large as the Reed-Solomon
    code is long. Beyond that it is the outer code above, whose length is of order t. *)

Definition every_t_code (q n t : nat) : table nat :=
  let symbols := lindstrom_length n + 2 * t in
  if 4 * symbols <= n then lindstrom_with_parity q n t (least_prime_from symbols)
  else let G := outer_generator 12 (16 * t) in Table (height G) (fun i j => nat_of_bool (cell G i j)).

(** * The exceptions to Theorem 3 *)

(** The numbers 1..q^n - 1, written in base q, five times over. *)
Definition five_of_each_row (q n : nat) : table nat :=
  Table (5 * (q ^ n - 1)) (fun i => digit_of q (i %% (q ^ n - 1)).+1).

(** * Lindström's matrix for the messages 0..r-1

    A number a owns a user for each power r^level up to the number of its odd subsets. That user's
    entry in row x is 1 when the ones that x shares with a are one of the first r^level odd subsets. *)

Definition odd_subsets (a : nat) : seq nat :=
  [seq x <- iota 0 a.+1 | all (bit a) (ones x) && odd (size (ones x))].

Definition valued_users (r K : nat) : seq (nat * nat) :=
  [seq (a, level) | a <- iota 1 K, level <- [seq level <- iota 0 a | r ^ level <= size (odd_subsets a)]].

Definition valued_entry (r K i j : nat) : bool :=
  let user := nth (0, 0) (valued_users r K) j in
  [seq place <- ones user.1 | bit i.+1 place] \in map ones (take (r ^ user.2) (odd_subsets user.1)).

(** A binary matrix, with the parity rows of Theorem 2 over a prime above n(r-1). *)
Definition valued_code (r n t : nat) : table nat :=
  let K := first_below n.+1 (fun K => n <= size (valued_users r K)) in
  with_parity 2 t (least_prime_from (maxn (n * (r - 1)).+1 (K + 2 * t))) K (valued_entry r K).

(** * The BCH construction, for few active users *)

(** Modulo f, the powers of x are all the nonzero elements of a field of 2^bits elements. *)
Definition primitive (bits : nat) (f : binary_poly) : Prop :=
  [/\ irreducible_poly f, degree f = bits, ~~ (f %| 'X)%R
    & forall i j, i < j < 2 ^ bits - 1 -> ~~ (f %| 'X^i - 'X^j)%R].

Definition has_roots (f : binary_poly) (radius : nat) (g : binary_poly) : Prop :=
  g != 0%R /\ forall i, 0 < i <= 2 * radius -> (f %| g \Po 'X^i)%R.

(** g has the least degree among the polynomials with the roots x, x^2, ..., x^(2 radius) modulo f. *)
Definition bch_generator (bits radius : nat) (g : binary_poly) : Prop :=
  exists f, [/\ primitive bits f, has_roots f radius g & forall h, has_roots f radius h -> size g <= size h].

(** Column j holds the coefficients of (x^j mod g) h. *)
Definition bch_matrix (n : nat) (g h : binary_poly) : table nat :=
  Table (minn n (degree g) + degree h) (fun i j => nat_of_bool ((('X^j %% g) * h)`_i != 0)%R).

(** A is the code for n users, of whom m are active, and t errors. The field of g is the least with a
    nonzero element for each user. That of h is the least with one for each row. *)
Definition is_bch_code (n m t : nat) (A : table nat) : Prop :=
  exists g h bits,
  [/\ A = bch_matrix n g h, bch_generator (up_log 2 n.+1) m g, bch_generator bits t h, height A < 2 ^ bits
    & forall fewer, 0 < fewer < bits ->
      exists2 h', bch_generator fewer t h' & 2 ^ fewer <= height (bch_matrix n g h')].
