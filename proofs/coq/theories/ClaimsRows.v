(** The claims about the triangle, Lemma 1 and its corollaries, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts RealSums Reading ReadingSums Triangle Lemma1.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_triangle_symmetry :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall k : nat,
  qnomial_of q n k = qnomial_of q n (n * (q - 1) - k) :> R.
Proof.
move=> q /(as_nat 2)/ltnW q_pos n k; read_qnomial n (Posz k).
by read_qnomial n (Posz n * (Posz q - 1) - Posz k)%R; rewrite -qnomial_symmetric.
Qed.

Theorem claim_triangle_edge :
  forall q : nat, q >= 2 ->
  forall n : nat,
  qnomial_of q n 0 = 1 :> R.
Proof.
by move=> q /(as_nat 2)/ltnW q_pos n; read_qnomial n (Posz 0); rewrite qnomial_edge.
Qed.

Theorem claim_triangle_recurrence :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat,
  qnomial_of q n k = sum_over 0 (q - 1) (fun i => qnomial_of q (n - 1) (k - i)) :> R.
Proof.
move=> [|top] /(as_nat 2) // _ [|n] /(as_nat 1) // _ k; read_qnomial n.+1 (Posz k).
symmetry; apply: (sum_over_int top (fun i => qnomial top.+1 n (Posz k - Posz i)%R)) => [|i _].
  by in_integers.
by read_qnomial n (Posz k - Posz i)%R.
Qed.

Theorem claim_triangle_row_length :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall k : nat,
  (qnomial_of q n k >= 1 <-> k <= n * (q - 1)).
Proof.
move=> q /(as_nat 2)/ltnW q_pos n k; read_qnomial n (Posz k).
have [inside|outside] := leqP k (n * (q - 1)).
  have /(qnomial_inside q_pos) positive : (0 <= Posz k <= Posz n * (Posz q - 1))%R by nia.
  by split=> _; in_integers.
have: n * (q - 1) < k by in_integers.
by rewrite qnomial_outside //; [rewrite /real_of_int /=; lra | nia].
Qed.

Theorem claim_triangle_row_sum :
  forall q : nat, q >= 2 ->
  forall n : nat,
  sum_over 0 (n * (q - 1)) (fun k => qnomial_of q n k) = q ^ n :> R.
Proof.
move=> q /(as_nat 2)/ltnW q_pos n; rewrite (sum_over_int (n * (q - 1)) (qnomial q n)) => [||k _].
- by rewrite qnomial_row_sum // -INR_expn; in_integers.
- by in_integers.
- by read_qnomial n (Posz k).
Qed.

(** The two sums of Lemma 1 and its corollaries. *)
Lemma read_dot_product (q n j : nat) (high : R) f : (2 <= q)%N -> (j <= n)%N -> high = (n - j) * (q - 1) ->
  (forall k : R, f k = qnomial_of q (j + n) k * qnomial_of q (n - j) k) ->
  sum_over 0 high f = real_of_int (dot_product q n j).
Proof.
move=> q_large small -> terms.
apply: (sum_over_int _ (fun k => qnomial q (n + j) k * qnomial q (n - j) k)%R) => [|k _]; first in_integers.
by rewrite terms real_of_int_mul; read_qnomial (n + j)%N (Posz k); read_qnomial (n - j)%N (Posz k).
Qed.

Lemma read_squares (q n : nat) (high : R) : (2 <= q)%N -> high = n * (q - 1) ->
  sum_over 0 high (fun k => qnomial_of q n k ^ 2) = real_of_int (squares q n).
Proof.
move=> q_large ->; apply: (sum_over_int _ (fun k => qnomial q n k ^+ 2)%R) => [|k _]; first in_integers.
by read_qnomial n (Posz k); rewrite GRing.expr2 real_of_int_mul; lra.
Qed.

Theorem claim_lemma_1 :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall j : nat, j <= n ->
  ((forall k : R, whole k -> 0 <= k <= (q - 1) * (n - j) -> n - j >= 0)) /\
  qnomial_of q (2 * n) ((q - 1) * (n - j))
    = sum_over 0 ((q - 1) * (n - j)) (fun k => qnomial_of q (j + n) k * qnomial_of q (n - j) k) :> R.
Proof.
move=> q /(as_nat 2) q_large n j j_small; split; first by move=> *; lra.
move/INR_leq: j_small => j_small; rewrite (read_dot_product q n j) -?lemma_1 // => *; try lra.
by read_qnomial (2 * n)%N (Posz ((n - j) * (q - 1))).
Qed.

Theorem claim_lemma_1_convolution :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall r : nat,
  forall m : nat,
  forall s : nat, s >= m ->
  qnomial_of q (n + r) m = sum_over 0 s (fun k => qnomial_of q n k * qnomial_of q r (m - k)) :> R.
Proof.
move=> q /(as_nat 2) q_large n r m s /Rge_le/INR_leq wide; read_qnomial (n + r)%N (Posz m).
rewrite (convolution q_large _ _ wide); symmetry.
apply: (sum_over_int s (fun k => qnomial q n k * qnomial q r (Posz m - Posz k))%R) => // k _.
by read_qnomial n (Posz k); read_qnomial r (Posz m - Posz k)%R; rewrite real_of_int_mul; lra.
Qed.

Theorem claim_corollary_1 :
  forall q : nat, q >= 2 ->
  forall n : nat,
  sum_over 0 (n * (q - 1)) (fun k => qnomial_of q n k ^ 2) = qnomial_of q (2 * n) (n * (q - 1)) :> R.
Proof.
move=> q /(as_nat 2) q_large n; rewrite read_squares ?corollary_1 //; try lra.
by read_qnomial (2 * n)%N (Posz (n * (q - 1))).
Qed.

Theorem claim_corollary_2 :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall j : nat, j <= n ->
  ((forall k : R, whole k -> 0 <= k <= (q - 1) * (n - j) -> n - j >= 0)) /\
  (sum_over 0 (n * (q - 1)) (fun k => qnomial_of q n k ^ 2)
    >= sum_over 0 ((q - 1) * (n - j)) (fun k => qnomial_of q (j + n) k * qnomial_of q (n - j) k) /\
    (j = 0 :> R <-> sum_over 0 (n * (q - 1)) (fun k => qnomial_of q n k ^ 2)
    = sum_over 0 ((q - 1) * (n - j)) (fun k => qnomial_of q (j + n) k * qnomial_of q (n - j) k) :> R)).
Proof.
move=> q /(as_nat 2) q_large n j j_small; split; first by move=> *; lra.
move/INR_leq: j_small => j_small; rewrite read_squares ?(read_dot_product q n j) // => *; try lra.
have [/real_of_int_le largest equal] := corollary_2 q_large j_small.
suff: real_of_int (squares q n) = real_of_int (dot_product q n j) <-> j = 0 :> R by lra.
split=> [/eq_IZR same|/(equal_nat 0)/equal-> //].
by rewrite (_ : j = 0%N) //; apply/equal; lia.
Qed.

Theorem claim_corollary_2_strict_centre :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall s : nat, s >= 1 -> s <= n * (q - 1) ->
  qnomial_of q (2 * n) (n * (q - 1) - s) < qnomial_of q (2 * n) (n * (q - 1)).
Proof.
move=> q /(as_nat 2) q_large n s /(as_nat 1) s_pos _.
read_qnomial (2 * n)%N (Posz (n * (q - 1)) - Posz s)%R; read_qnomial (2 * n)%N (Posz (n * (q - 1))).
have /(strict_centre q_large) : (Posz (n * (q - 1)) - Posz s != Posz (n * (q - 1)))%R by lia.
by move=> smaller; apply: IZR_lt; lia.
Qed.
