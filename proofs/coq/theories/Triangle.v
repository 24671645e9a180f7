(** The q-ary Pascal triangle: its rows are symmetric, rise to the centre, and add up to q^n.
    Lemma 3: no coefficient of row n >= 1 exceeds q^(n-1).

    Route. Everything is by induction on the row. Entry k of row n counts the words of n symbols
    from 0..q-1 that add up to k, so a sum over a row is also a sum over words. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions IntegerSums.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Triangle.
Variable q : nat.
Hypothesis q_pos : (0 < q)%N.
Local Notation Q := (Posz q).

Lemma qnomial_recurrence n k : qnomial q n.+1 k = \sum_(j < q) qnomial q n (k - Posz j).
Proof. by []. Qed.

Lemma qnomial_ge0 n k : 0 <= qnomial q n k.
Proof. by elim: n k => [|n IH] k /=; [case: ifP | apply: sumr_ge0]. Qed.

Lemma qnomial_outside n k : (k < 0) || (Posz n * (Q - 1) < k) -> qnomial q n k = 0.
Proof.
elim: n k => [|n IH] k outside /=; first by case: ifP; lia.
by apply: big1 => j _; apply: IH; have := ltn_ord j; lia.
Qed.

Lemma qnomial_inside n k : 0 <= k <= Posz n * (Q - 1) -> 1 <= qnomial q n k.
Proof.
elim: n k => [|n IH] k inside /=; first by case: ifP; lia.
have symbol : (minn `|k| q.-1 < q)%N by lia.
rewrite (bigD1 (Ordinal symbol)) //=; apply: le_trans (IH (k - Posz (minn `|k| q.-1)) _) _; first nia.
by rewrite -subr_ge0 addrC addKr; apply: sumr_ge0 => j _; apply: qnomial_ge0.
Qed.

Theorem qnomial_symmetric n k : qnomial q n k = qnomial q n (Posz n * (Q - 1) - k).
Proof.
elim: n k => [|n IH] k /=; first by do 2 case: ifP; lia.
rewrite (reindex_inj rev_ord_inj); apply: eq_bigr => j _ /=.
by rewrite IH; congr qnomial; have := ltn_ord j; lia.
Qed.

(** Neighbouring entries share all but one of the terms of the recurrence. *)
Lemma qnomial_difference n k :
  qnomial q n.+1 (k + 1) - qnomial q n.+1 k = qnomial q n (k + 1) - qnomial q n (k + 1 - Q).
Proof.
rewrite /= -sumrB (@telescope q (fun j => - qnomial q n (k + 1 - Posz j))
  (fun j => qnomial q n (k + 1 - Posz j) - qnomial q n (k - Posz j))) => [|j].
  by rewrite subr0 opprK addrC.
by rewrite opprK addrC; congr (- qnomial _ _ _ + _); lia.
Qed.

Theorem qnomial_edge n : qnomial q n 0 = 1.
Proof.
elim: n => // n IH; have := qnomial_difference n (-1).
rewrite addNr IH (@qnomial_outside n.+1 (-1)) // (@qnomial_outside n (0 - Q)); last lia.
by rewrite !subr0.
Qed.

(** * Rows rise to the centre *)

(** Twice the distance from index k up to the centre of row n. *)
Definition offset (n : nat) (k : int) : int := Posz n * (Q - 1) - 2 * k.

Lemma qnomial_left_half n k : exists2 l, offset n l = `|offset n k| & qnomial q n k = qnomial q n l.
Proof.
have [left|right] := lerP 0 (offset n k); first by exists k => //; lia.
by exists (Posz n * (Q - 1) - k); [move: right; rewrite /offset; lia | apply: qnomial_symmetric].
Qed.

Theorem qnomial_unimodal n a b : `|offset n a| <= `|offset n b| -> qnomial q n b <= qnomial q n a.
Proof.
elim: n a b => [|n IH] a b; first by rewrite /offset /=; do 2 case: ifP; lia.
have rises k (d : nat) : 0 <= offset n.+1 (k + d%:Z) -> qnomial q n.+1 k <= qnomial q n.+1 (k + d%:Z).
  elim: d => [|d IHd]; first by rewrite addr0.
  rewrite -[d.+1]addn1 PoszD addrA => left; apply: le_trans (IHd _) _.
    by move: left; rewrite /offset; lia.
  by rewrite -subr_ge0 qnomial_difference subr_ge0 IH //; move: left; rewrite /offset; lia.
have [k k_is ->] := qnomial_left_half n.+1 b; have [l l_is ->] := qnomial_left_half n.+1 a.
have: 0 <= offset n.+1 l by rewrite l_is.
rewrite -k_is -l_is => left nearer.
have l_after : l = k + Posz `|l - k| by move: nearer; rewrite /offset; lia.
by rewrite l_after rises // -l_after.
Qed.

Definition centre (n : nat) : int := ((Posz n * (Q - 1)) %/ 2)%Z.

Lemma centre_offset n : 0 <= offset n (centre n) <= 1.
Proof. by rewrite /offset /centre; lia. Qed.

Theorem qnomial_le_centre n k : qnomial q n k <= qnomial q n (centre n).
Proof. by apply: qnomial_unimodal; have := centre_offset n; rewrite /offset; lia. Qed.

(** * Sums over words *)

(** The sum of g(x_1 + ... + x_n) over all words x. *)
Fixpoint over_words n (g : int -> int) : int :=
  if n is m.+1 then \sum_(j < q) over_words m (fun s => g (s + Posz j)) else g 0.

Lemma over_wordsS n g : over_words n.+1 g = \sum_(j < q) over_words n (fun s => g (s + Posz j)).
Proof. by []. Qed.

Lemma over_words_le n f g : (forall s, f s <= g s) -> over_words n f <= over_words n g.
Proof. by elim: n f g => [|n IH] f g below //=; apply: ler_sum => j _; apply: IH. Qed.

Lemma eq_over_words n f g : f =1 g -> over_words n f = over_words n g.
Proof. by move=> same; apply/le_anti; rewrite !over_words_le // => s; rewrite same. Qed.

Lemma over_words_linear n a f b g h :
  (forall s, h s = a * f s + b * g s) -> over_words n h = a * over_words n f + b * over_words n g.
Proof.
elim: n f g h => [|n IH] f g h combination //=.
by rewrite !mulr_sumr -big_split; apply: eq_bigr => j _; apply: IH.
Qed.

Lemma over_words_constant n c : over_words n (fun=> c) = Q ^+ n * c.
Proof. by elim: n => [|n /= ->]; rewrite ?mul1r // sum_constant exprS mulrA. Qed.

Lemma qnomial_counts n k : qnomial q n k = over_words n (fun s => if s == k then 1 else 0).
Proof.
elim: n k => [|n IH] k /=; first by rewrite eq_sym.
by apply: eq_bigr => j _; rewrite IH; apply: eq_over_words => s; do 2 case: ifP; lia.
Qed.

Lemma window_as_words n m g : \sum_(k < m) qnomial q n k * g (Posz k) =
  over_words n (fun s => if 0 <= s < Posz m then g s else 0).
Proof.
elim: m => [|m IH].
  rewrite big_ord0 (@eq_over_words _ _ (fun=> 0)) ?over_words_constant ?mulr0 // => s.
  by case: ifP; lia.
rewrite big_ord_recr /= IH qnomial_counts mulrC -[X in X + _]mul1r; apply/esym/over_words_linear => s.
by case: (eqVneq s m) => [->|?]; do 2 case: ifP; lia.
Qed.

Lemma over_words_inside n f g :
  (forall s, 0 <= s <= Posz n * (Q - 1) -> f s = g s) -> over_words n f = over_words n g.
Proof.
elim: n f g => [|n IH] f g same /=; first by apply: same; lia.
by apply: eq_bigr => j _; apply: IH => s inside; apply: same; have := ltn_ord j; lia.
Qed.

Lemma row_as_words n g : \sum_(k < (n * (q - 1)).+1) qnomial q n k * g (Posz k) = over_words n g.
Proof. by rewrite window_as_words; apply: over_words_inside => s inside; rewrite ifT //; nia. Qed.

Theorem qnomial_row_sum n : \sum_(k < (n * (q - 1)).+1) qnomial q n k = Q ^+ n.
Proof.
by rewrite -[RHS]mulr1 -over_words_constant -row_as_words; apply: eq_bigr => k _; rewrite mulr1.
Qed.

(** * Lemma 3 *)

Theorem qnomial_le_power n k : qnomial q n.+1 k <= Q ^+ n.
Proof.
elim: n k => [|n IH] k; last by rewrite exprS -sum_constant; apply: ler_sum => j _; apply: IH.
rewrite /=; under eq_bigr do rewrite subr_eq0.
by rewrite (sum_indicator q k (fun=> 1)); case: ifP.
Qed.

End Triangle.
