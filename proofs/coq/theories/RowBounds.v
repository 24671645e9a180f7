(** The centre c of row n, between two bounds in integers. With S = q^n and B = n(q^2 - 1),

      S^2 <= (B + 1) c^2    and    4 B^2 c^2 <= 9 (B + 1) S^2.

    Route. Let Y be the offset of a word's sum from the centre. Summation by parts shows that Y^2
    has mean B/3, and with Chebyshev's sum inequality that the mean of |Y| is at least Bc/(3S). As
    the row rises to its centre, the mean of |Y| is at most what a flat row of the same variance
    has: that is the upper bound. A row with no entry above c has at least the variance of a flat
    row of height c: that is the lower bound. No integral is needed. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions IntegerSums Triangle.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Bounds.
Variable q : nat.
Hypothesis q_pos : (0 < q)%N.
Local Notation Q := (Posz q).
Local Notation Y := (offset q).
Local Notation total := (over_words q).
Local Notation top n := (qnomial q n (centre q n)).
Local Notation B n := (Posz n * (Q * Q - 1)).

(** * Summation by parts *)

(** Each of the n+1 symbols contributes as much to Y as the last one does. *)
Lemma by_last_symbol n g : total n.+1 (fun s => Y n.+1 s * g s) =
  Posz n.+1 * \sum_(j < q) Y 1 j * total n (fun s => g (s + Posz j)).
Proof.
elim: n g => [|n IH] g; first by rewrite mul1r; apply: eq_bigr => j _; rewrite /= add0r.
transitivity (\sum_(j < q) (1 * total n.+1 (fun s => Y n.+1 s * g (s + Posz j))
                            + Y 1 j * total n.+1 (fun s => g (s + Posz j)))).
  by rewrite [LHS]over_wordsS; apply: eq_bigr => j _; apply: over_words_linear => s; rewrite /offset; lia.
rewrite big_split (intS n.+1) mulrDl mul1r addrC; congr (_ + _).
under eq_bigr do rewrite mul1r IH.
rewrite -mulr_sumr exchange_big; congr (_ * _); apply: eq_bigr => i _.
rewrite -mulr_sumr; congr (_ * _); apply: eq_bigr => j _.
by apply: eq_over_words => s; rewrite addrAC.
Qed.

(** The sum of the offsets of the symbols 0..j. *)
Definition arch (j : nat) : int := (Posz j + 1) * (Q - 1 - Posz j).

Lemma sum_arch : 6 * (\sum_(j < q) arch j) = Q * (Q * Q - 1).
Proof.
rewrite mulr_sumr (@telescope q (fun j => Posz j * (Posz j + 1) * (3 * Q - 2 * Posz j - 1))
  (fun j => 6 * arch j)) => [|j]; rewrite /arch; lia.
Qed.

Lemma by_parts n g : total n.+1 (fun s => Y n.+1 s * g s) =
  Posz n.+1 * \sum_(j < q) arch j * total n (fun s => g (s + Posz j) - g (s + Posz j.+1)).
Proof.
rewrite by_last_symbol; congr (_ * _); pose F (j : nat) := total n (fun s => g (s + Posz j)).
transitivity (\sum_(j < q) arch j * (1 * F j + -1 * F j.+1)); last first.
  by apply: eq_bigr => j _; congr (_ * _); apply/esym/over_words_linear => s; lia.
apply/eqP; rewrite -subr_eq0 -sumrB (@telescope q (fun j => Posz j * (Q - Posz j) * F j)
  (fun j => Y 1 j * F j - arch j * (1 * F j + -1 * F j.+1))) => [|j]; rewrite /offset /arch; lia.
Qed.

Lemma variance n : 3 * total n (fun s => Y n s * Y n s) = B n * Q ^+ n.
Proof.
case: n => [|n]; first by rewrite /= /offset; lia.
rewrite by_parts (eq_bigr (fun j : 'I_q => arch j * (Q ^+ n * 2))) => [|j _].
  by rewrite -mulr_suml exprS; have := sum_arch; move: (bigop _ _ _) (Q ^+ n) => x y; nia.
by rewrite -over_words_constant; congr (_ * _); apply: eq_over_words => s; rewrite /offset; lia.
Qed.

Lemma second_moment n : total n (fun s => 3 * (Y n s * Y n s) + 1) = (B n + 1) * Q ^+ n.
Proof.
rewrite (@over_words_linear q n 3 (fun s => Y n s * Y n s) 1 (fun=> 1)) //.
by rewrite variance over_words_constant; move: (Q ^+ n) => S; lia.
Qed.

(** * The upper bound *)

Definition spread n : int := total n (fun s => `|Y n s|).

Lemma spread_large n : B n * top n <= 3 * spread n.
Proof.
case: n => [|n]; first by rewrite !mul0r mulr_ge0 //= normr_ge0.
have central := centre_offset q_pos n.+1; move: (centre q n.+1) central => K central.
pose T := \sum_(j < q) arch j * qnomial q n (K - Posz j).
have -> : spread n.+1 = Posz n.+1 * (2 * T).
  rewrite /spread (@eq_over_words _ _ _ (fun s => Y n.+1 s * (if s <= K then 1 else -1))) => [|s].
    rewrite by_parts [2 * T]mulr_sumr; congr (_ * _); apply: eq_bigr => j _.
    rewrite mulrCA qnomial_counts // -[2 * _]addr0 -[X in _ + X](mul0r (total n id)); congr (_ * _).
    by apply: over_words_linear => s; do 3 case: ifP; lia.
  by move: central; rewrite /offset; case: ifP; lia.
have alike : (\sum_(j < q) arch j) * qnomial q n.+1 K <= Q * T.
  apply: chebyshev_sum => i j higher; apply: qnomial_unimodal => //.
  have: (j < i /\ i + j + 2 < q \/ i < j /\ q < i + j + 2)%N by move: higher; rewrite /arch; nia.
  by move: central; rewrite /offset; lia.
have: (Q * Q - 1) * qnomial q n.+1 K <= 6 * T.
  by rewrite -(@cancel_le Q) // mulrA -sum_arch; move: (bigop _ _ _) alike => x; clear; lia.
by move: (qnomial _ _ _) T {alike central} => c T; nia.
Qed.

(** The row is a stack of flat rows, and on each of them the differences of f add up to f(m) - f(-m). *)
Lemma stack_of_flat_rows n (f : int -> int) :
  (forall x, 0 <= x -> 0 <= f x) -> (forall x, x <= 0 -> f x <= 0) ->
  0 <= total n (fun s => f (Y n s + 1) - f (Y n s - 1)).
Proof.
move=> right left; rewrite -row_as_words //.
suff partial (m : nat) : - (qnomial q n m * f (Y n m + 1)) <=
    \sum_(k < m) qnomial q n k * (f (Y n k + 1) - f (Y n k - 1)).
  by apply: le_trans (partial _); rewrite qnomial_outside ?mul0r //; nia.
elim: m => [|m IH].
  by rewrite big_ord0 oppr_le0 mulr_ge0 ?qnomial_ge0 // right // /offset; nia.
have: 0 <= (qnomial q n m.+1 - qnomial q n m) * f (Y n m - 1).
  have [before|after] := lerP 1 (Y n m).
    by rewrite mulr_ge0 ?right ?subr_ge0 ?qnomial_unimodal //; move: before; rewrite /offset; lia.
  by rewrite mulr_le0 ?left ?subr_le0 ?qnomial_unimodal //; move: after; rewrite /offset; lia.
rewrite big_ord_recr /= (_ : Y n m.+1 + 1 = Y n m - 1); last by rewrite /offset; lia.
by move: (bigop _ _ _) IH => x; lia.
Qed.

Lemma spread_small n : 4 * spread n ^+ 2 <= (B n + 1) * (Q ^+ n) ^+ 2.
Proof.
set S := Q ^+ n; set A := spread n; have S_pos : 0 < S by apply: exprn_gt0.
pose f x := x * (S * `|x| - 2 * A) ^+ 2.
pose rest s := - (8 * A * S) * `|Y n s| + 4 * A * A * 1.
have: 0 <= total n (fun s => 2 * S * S * (3 * (Y n s * Y n s) + 1) + 2 * rest s).
  apply: le_trans (@stack_of_flat_rows n f _ _) (over_words_le _ _ _) => [x sign|x sign|s].
  - by rewrite mulr_ge0 ?sqr_ge0.
  - by rewrite mulr_le0_ge0 ?sqr_ge0.
  have A_ge0 : 0 <= A.
    by rewrite -(mulr0 S) -over_words_constant; apply: over_words_le => x; apply: normr_ge0.
  rewrite /f /rest !expr2; move: (Y n s) => y; clearbody A S; clear -S_pos A_ge0.
  case: (ltgtP y 0) => [sign|sign|->]; last by rewrite /= add0r sub0r normrN normr1 normr0; nia.
    by rewrite !ler0_norm; lia.
  by rewrite !ger0_norm; lia.
rewrite (over_words_linear q n (fun=> erefl)) second_moment.
rewrite [total n rest](over_words_linear q n (fun=> erefl)).
rewrite over_words_constant -/(spread n) -/A -/S !expr2 => nonnegative.
by rewrite -(cancel_le _ _ S_pos); clearbody A S; clear -nonnegative; lia.
Qed.

Theorem centre_small n : 4 * (B n * top n) ^+ 2 <= 9 * ((B n + 1) * (Q ^+ n) ^+ 2).
Proof.
have: 0 <= B n * top n by apply: mulr_ge0 (qnomial_ge0 _ _ _); apply: mulr_ge0; nia.
move: (spread_large n) (spread_small n); rewrite ![_ ^+ 2]expr2.
by move: (B n * _) (spread n) ((B n + 1) * _) => x y z; clear; nia.
Qed.

(** * The lower bound *)

Section Lower.
Variable n : nat.
Let last := (n * (q - 1))%N.
Let before (m : nat) : int := \sum_(k < m) qnomial q n k.

Lemma beforeS m : before m.+1 = before m + qnomial q n m.
Proof. exact: big_ord_recr. Qed.

Lemma before_mirror m : (m <= last.+1)%N -> before m + before (last.+1 - m) = Q ^+ n.
Proof.
elim: m => [|m IH] inside; first by rewrite /before big_ord0 add0r subn0 qnomial_row_sum.
rewrite -IH 1?ltnW // subSS subSn // !beforeS addrAC -addrA; congr (_ + (_ + _)).
by rewrite qnomial_symmetric //; congr qnomial; move: inside; rewrite /last; nia.
Qed.

Lemma before_slope a b : `|before a - before b| <= top n * `|Posz a - Posz b|.
Proof.
wlog /subnK<- : a b / (b <= a)%N.
  by move=> ordered; case/orP: (leq_total b a) => /ordered //; rewrite distrC [in X in _ * X]distrC.
rewrite PoszD addrK; elim: (a - b)%N => [|d IH]; first by rewrite subrr mulr0.
rewrite addSn beforeS; have := qnomial_le_centre q_pos n (d + b)%N; have := qnomial_ge0 q n (d + b)%N.
move: IH; rewrite -[`|Posz d|]/(Posz d) -[`|Posz d.+1|]/(Posz d.+1).
by move: (qnomial q n (d + b)%N) (top n) => c C; lia.
Qed.

Theorem centre_large : (Q ^+ n) ^+ 2 <= (B n + 1) * top n ^+ 2.
Proof.
set S := Q ^+ n; have S_pos : 0 < 2 * S by rewrite mulr_gt0 ?exprn_gt0.
pose cube m := (2 * before m - S) ^+ 3.
rewrite -(cancel_le _ _ S_pos) (_ : 2 * S * S ^+ 2 = \sum_(k < last.+1) (cube k.+1 - cube k)); last first.
  rewrite (@telescope _ cube (fun k => cube k.+1 - cube k)) // /cube /before big_ord0 qnomial_row_sum //.
  by rewrite -/S; clearbody S; clear; lia.
rewrite [X in _ <= X](_ : _ = 2 * top n ^+ 2 * ((B n + 1) * S)); last by clearbody S; clear; lia.
rewrite -second_moment -row_as_words // mulr_sumr; apply: ler_sum => k _.
have slope := before_slope k (last - k); have := before_mirror (ltn_ord k).
rewrite (_ : `|Posz k - _| = `|Y n k|) in slope; last by have := ltn_ord k; rewrite /offset /last; nia.
rewrite /cube subSS beforeS -/S => <-; move: slope (qnomial_ge0 q n k) (qnomial_le_centre q_pos n k).
move: (before k) (before (last - k)) (qnomial q n k) (top n) (Y n k) => u v c C y.
clear => slope c_ge0 c_small.
have: (u - v) * (u - v) <= C * C * (y * y).
  by have := square_le slope; rewrite mulrACA -normrM ger0_norm // -expr2 sqr_ge0.
have: c * c <= C * C by apply: square_le; rewrite ger0_norm.
by move=> /(scale_le c_ge0) one /(scale_le c_ge0) two; clear -one two; lia.
Qed.

End Lower.
End Bounds.
