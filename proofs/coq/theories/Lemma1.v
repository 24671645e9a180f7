(** Lemma 1: the dot product of rows n+j and n-j is a coefficient of row 2n.
    Corollary 1: the squares of row n add up to the centre of row 2n.
    Corollary 2: of those dot products, the one with j = 0 is strictly the largest.

    Route. Multiplying two powers convolves their rows, and symmetry turns the convolution into a
    dot product. The centre of row 2n exceeds its neighbour by 2xy <= x^2 + y^2, since shifting row
    n by one place loses its first entry. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions IntegerSums Triangle.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Products.
Variable q : nat.
Hypothesis q_large : (1 < q)%N.
Let q_pos : (0 < q)%N := ltnW q_large.

Lemma qnomial_add n r m : qnomial q (n + r) m = over_words q n (fun s => qnomial q r (m - s)).
Proof.
elim: n m => [|n IH] m /=; first by rewrite subr0.
by apply: eq_bigr => j _; rewrite IH; apply: eq_over_words => s; congr qnomial; lia.
Qed.

Theorem convolution n r (m s : nat) : (m <= s)%N ->
  qnomial q (n + r) m = \sum_(k < s.+1) qnomial q n k * qnomial q r (Posz m - Posz k).
Proof.
move=> wide; rewrite qnomial_add (window_as_words q_pos n s.+1 (fun k => qnomial q r (Posz m - k))).
by apply: over_words_inside => // k inside; case: ifP => // beyond; apply: qnomial_outside; lia.
Qed.

Definition dot_product (n j : nat) : int :=
  \sum_(k < ((n - j) * (q - 1)).+1) qnomial q (n + j) k * qnomial q (n - j) k.

Definition squares (n : nat) : int := \sum_(k < (n * (q - 1)).+1) qnomial q n k ^+ 2.

Theorem lemma_1 n j : (j <= n)%N -> qnomial q (2 * n) ((n - j) * (q - 1))%N = dot_product n j.
Proof.
move=> small; rewrite (_ : 2 * n = n + j + (n - j))%N; last lia.
rewrite (convolution _ _ (leqnn _)); apply: eq_bigr => k _; congr (_ * _).
by rewrite [RHS]qnomial_symmetric //; congr qnomial; nia.
Qed.

Theorem corollary_1 n : squares n = qnomial q (2 * n) (n * (q - 1))%N.
Proof. by have := lemma_1 (leq0n n); rewrite /dot_product subn0 addn0 => ->. Qed.

Lemma neighbour_of_centre n : qnomial q (2 * n) (Posz (n * (q - 1)) - 1) < squares n.
Proof.
pose last := (n * (q - 1))%N; pose entry (k : nat) := qnomial q n k.
have -> : qnomial q (2 * n) (Posz last - 1) = \sum_(k < last.+1) entry k * entry k.+1.
  rewrite mul2n -addnn qnomial_add -row_as_words //; apply: eq_bigr => k _; congr (_ * _).
  by rewrite [RHS]qnomial_symmetric //; congr qnomial; rewrite /last; nia.
have shift : \sum_(k < last.+1) (entry k.+1 ^+ 2 - entry k ^+ 2) = -1.
  rewrite (@telescope _ (fun k => entry k ^+ 2) (fun k => entry k.+1 ^+ 2 - entry k ^+ 2)) //.
  by rewrite /entry qnomial_edge // qnomial_outside // /last; nia.
suff: 2 * (\sum_(k < last.+1) entry k * entry k.+1) <= 2 * squares n + -1 by lia.
rewrite -shift !mulr_sumr -big_split; apply: ler_sum => k _ /=; rewrite -/(entry k).
by move: (entry k) (entry k.+1) => x y; have := sqr_ge0 (x - y); rewrite !expr2; lia.
Qed.

Theorem strict_centre n (k : int) :
  k != (n * (q - 1))%N -> qnomial q (2 * n) k < qnomial q (2 * n) (n * (q - 1))%N.
Proof.
move=> off_centre; rewrite -corollary_1; apply: le_lt_trans (neighbour_of_centre n).
have last_is : Posz (n * (q - 1)) = Posz n * (Posz q - 1) by nia.
by apply: qnomial_unimodal => //; move: off_centre; rewrite /offset last_is; lia.
Qed.

Theorem corollary_2 n j :
  (j <= n)%N -> dot_product n j <= squares n /\ (squares n = dot_product n j <-> j = 0%N).
Proof.
move=> small; rewrite -lemma_1 // corollary_1; case: j small => [|j] small; first by rewrite subn0.
have /strict_centre strict : Posz ((n - j.+1) * (q - 1)) != (n * (q - 1))%N by nia.
by split; [apply: ltW | split=> // same; rewrite same ltxx in strict].
Qed.

End Products.
