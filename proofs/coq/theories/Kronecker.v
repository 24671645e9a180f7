(** Distances multiply: if G generates a binary linear code of distance D, and M has distance d,
    then the Kronecker product of G and M, read over the integers, has distance at least D d.

    Route. Users come in blocks. A nonzero difference z is nonzero on some block, so d rows of M
    see it. Each of these rows, applied to every block, gives a nonzero integer vector w. Halve w
    until some entry is odd: it is then a nonzero message modulo 2, so Gw has D nonzero entries. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance.
From Sigcodes Require Export Constructions.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * The outer code *)

Section Outer.
Variables (Place Bit : finType) (G : Place -> Bit -> bool).

Definition codeword (message : Bit -> bool) (i : Place) : bool := odd (\sum_b G i b * message b).

Definition binary_distance_at_least (D : nat) :=
  forall message : Bit -> bool, (exists b, message b) -> D <= \sum_i codeword message i.

Definition over_integers (i : Place) (b : Bit) : int := Posz (G i b).

Lemma codeword_of_parities (w : Bit -> int) i :
  codeword (fun b => odd `|w b|) i = odd `|output over_integers w i|.
Proof.
rewrite /codeword /output /over_integers; elim/big_rec2: _ => // b sum count _.
by case: (G i b); rewrite ?mul0r ?add0r ?mul0n ?add0n // mul1r mul1n; lia.
Qed.

(** Only the messages that lie within the support of w matter. *)
Lemma integer_distance_within D (w : Bit -> int) b :
  (forall message : Bit -> bool, (exists b, message b) -> (forall b, message b -> w b != 0%R) ->
   D <= \sum_i codeword message i) ->
  w b != 0%R -> D <= weight (output over_integers w).
Proof.
have [size] := ubnP `|w b|; elim: size w => // size IH w small far nonzero.
case: (boolP [exists a, odd `|w a|]) => [/existsP some_odd|/existsPn even].
  apply: leq_trans (far _ some_odd _) _ => [a|]; first lia.
  by rewrite weight_as_sum; apply: leq_sum => i _; rewrite codeword_of_parities; lia.
pose half a := (w a %/ 2)%Z.
have wE a : (w a = 2 * half a)%R by have := even a; rewrite /half; lia.
apply: leq_trans (IH half _ _ _) _; try by have := wE b; lia.
  by move=> message some within; apply: far => // a /within; have := wE a; lia.
rewrite !weight_as_sum; apply: leq_sum => i _.
suff: (output over_integers w i = 2 * output over_integers half i)%R by lia.
by rewrite /output mulr_sumr; apply: eq_bigr => a _; rewrite wE mulrCA.
Qed.

Corollary integer_distance D (w : Bit -> int) b :
  binary_distance_at_least D -> w b != 0%R -> D <= weight (output over_integers w).
Proof. by move=> far; apply: integer_distance_within => message /far. Qed.

(** * The product, with pairs for indices *)

Variables (Row User : finType) (M : Row -> User -> int).

Definition product (i : Place * Row) (j : Bit * User) : int := (over_integers i.1 j.1 * M i.2 j.2)%R.

Theorem product_distance D d :
  binary_distance_at_least D -> distance_at_least M d -> distance_at_least product (d * D).
Proof.
move=> outer inner z z_ternary [[b u] nonzero]; pose w r a := output M (fun u => z (a, u)) r.
have outputE i r : output product z (i, r) = output over_integers (w r) i.
  rewrite /w /output; under [RHS]eq_bigr do rewrite mulr_sumr.
  by rewrite pair_bigA; apply: eq_bigr => -[a c] _; rewrite mulrA.
have -> : weight (output product z) = \sum_r weight (output over_integers (w r)).
  under eq_bigr do rewrite weight_as_sum.
  by rewrite weight_as_sum exchange_big pair_bigA; apply: eq_bigr => -[i r] _; rewrite outputE.
apply: (@leq_trans (weight (w^~ b) * D)).
  by rewrite leq_mul //; apply: inner => [c|]; [apply: z_ternary | exists u].
rewrite weight_as_sum big_distrl; apply: leq_sum => r _ /=.
by case: (boolP (w r b != 0%R)) => // /(integer_distance outer); rewrite mul1n.
Qed.
End Outer.

(** * The product as a matrix *)

(** Renumbering the rows and dropping users does not lower the distance. *)
Lemma renumbered_distance (Row Row' User User' : finType) (M : Row -> User -> int)
    (row : Row' -> Row) (user : User' -> User) d :
  bijective row -> injective user ->
  distance_at_least M d -> distance_at_least (fun i j => M (row i) (user j)) d.
Proof.
move=> row_bijective user_injective far z z_ternary [j nonzero].
pose padded u := (\sum_(j | user j == u) z j)%R.
have paddedE a : padded (user a) = z a by apply: big_pred1 => b; apply: inj_eq.
apply: leq_trans (far padded _ _) _ => [u||].
- case: (pickP (fun a => user a == u)) => [a /eqP <-|none]; first by rewrite paddedE.
  by rewrite /padded big_pred0.
- by exists (user j); rewrite paddedE.
rewrite !weight_as_sum (reindex row); last exact: onW_bij.
apply/eq_leq/eq_bigr => i _; congr (nat_of_bool (_ != _)).
rewrite /output [RHS](partition_big user predT) //; apply: eq_bigr => u _.
by rewrite mulr_sumr; apply: eq_bigr => a /eqP ->.
Qed.

Lemma blocks_cover s n : 0 < s -> n <= blocks s n * s < n + s.
Proof. by rewrite /blocks; lia. Qed.

Section Blocks.
Variables (n count width : nat) (fits : n <= count * width).

Lemma width_gt0 (j : 'I_n) : 0 < width.
Proof. by have := ltn_ord j; nia. Qed.

Lemma block_in_range (j : 'I_n) : j %/ width < count.
Proof. by rewrite ltn_divLR ?(width_gt0 j) //; apply: leq_trans fits. Qed.

Definition block_and_offset (j : 'I_n) : 'I_count * 'I_width :=
  (Ordinal (block_in_range j), Ordinal (ltn_pmod j (width_gt0 j))).

Lemma block_and_offset_injective : injective block_and_offset.
Proof. by move=> a b [block offset]; apply: ord_inj; rewrite (divn_eq a width) block offset -divn_eq. Qed.
End Blocks.

Lemma block_and_offset_bijective count width : bijective (block_and_offset (leqnn (count * width))).
Proof. by apply: inj_card_bij; [apply: block_and_offset_injective | rewrite card_prod !card_ord]. Qed.

Section Matrix.
Variables (N K p s n : nat) (fits : n <= K * s).

(** The first n columns of the Kronecker product. *)
Definition kronecker (G : 'I_N -> 'I_K -> bool) (M : code p s) : code (N * p) n :=
  fun i j => product G M (block_and_offset (leqnn _) i) (block_and_offset fits j).

Lemma kronecker_entry (G : nat -> nat -> bool) (M : nat -> nat -> int) i j :
  kronecker G M i j = (Posz (G (i %/ p) (j %/ s))%N * M (i %% p)%N (j %% s)%N)%R.
Proof. by []. Qed.

Lemma kronecker_qary q G M : qary q M -> qary q (kronecker G M).
Proof.
move=> M_qary i j; rewrite /kronecker /product /over_integers.
by case: (G _ _); move: (M _ _) (M_qary (block_and_offset (leqnn _) i).2 (block_and_offset fits j).2); lia.
Qed.

Theorem kronecker_distance G M D d :
  binary_distance_at_least G D -> distance_at_least M d -> distance_at_least (kronecker G M) (d * D).
Proof.
move=> outer inner; apply: renumbered_distance (product_distance outer inner).
  exact: block_and_offset_bijective.
exact: block_and_offset_injective.
Qed.
End Matrix.
