(** Doubling: X needs only half of the distance of the result.

    Route. For z = (x, y, w), the lower half of the output less the upper is a multiple of Ww - Yy.
    Modulo 2, Yy is constant. So if w is not 0 this is a word of W or its complement, and otherwise it
    is -Yy. If y is 0 too, the output is Xx, with all but the spare rows twice. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance Recipes.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma odd_abszD (a b : int) : odd `|(a + b)%R| = odd `|a| (+) odd `|b|.
Proof. by lia. Qed.

Section Doubling.
Variables (Half Spare XUser YUser WUser : finType) (T D d : nat).
Variables (X : Half + Spare -> XUser -> int) (Y : Half -> YUser -> int) (W : Half -> WUser -> bool).
Hypotheses (X_far : has_distance X D) (enough : d <= maxn D (2 * D - #|Spare|)).
Hypotheses (Y_signed : signed Y T) (Y_far : has_distance Y d) (W_far : linear_with_ones W d).

Let gap y w i : int := (output (fun i j => Posz (W i j)) w i - output Y y i)%R.

Lemma gap_parity y w i :
  odd `|gap y w i| = odd `|(\sum_j Posz T * y j)%R| (+) odd (\sum_j W i j * odd `|w j|).
Proof.
have of_y : odd `|output Y y i| = odd `|(\sum_j Posz T * y j)%R|.
  rewrite /output; elim/big_rec2: _ => // j s1 s2 _ same; have [a _ ->] := Y_signed i j.
  by rewrite mulrBl -mulrA !odd_abszD same abszN (abszM 2) oddM.
have of_w : odd `|output (fun i j => Posz (W i j)) w i| = odd (\sum_j W i j * odd `|w j|).
  rewrite /output; elim/big_rec2: _ => // j s1 s2 _ same.
  by rewrite odd_abszD oddD same abszM !oddM !oddb.
by rewrite -of_y -of_w /gap odd_abszD abszN addbC.
Qed.

Lemma gap_heavy y w : ternary y -> ternary w -> [exists j, w j != 0%R] || [exists j, y j != 0%R] ->
  d <= weight (gap y w).
Proof.
move=> y_ternary w_ternary; case: existsP => [[j active] _|none /existsP some_y].
  have some_odd : exists j, odd `|w j| by exists j; move: (w j) (w_ternary j) active; clear; lia.
  apply: leq_trans (W_far (odd `|(\sum_j Posz T * y j)%R|) some_odd) _.
  by rewrite weight_as_sum; apply: leq_sum => i _; rewrite -gap_parity; case: eqP => [->|_] //; apply: leq_b1.
apply: leq_trans (Y_far y_ternary some_y) _; rewrite !weight_as_sum; apply: leq_sum => i _.
rewrite /gap [output _ w i]big1 ?sub0r ?oppr_eq0 // => j _.
by case: (eqVneq (w j) 0%R) => [->|active]; [rewrite mulr0 | case: none; exists j].
Qed.

Lemma blocks_far of_y blank step : step != 0%R ->
  (forall i j, of_y (- Y i j) = of_y (Y i j) - step * Y i j)%R ->
  has_distance (blocks_of X Y W of_y blank step) d.
Proof.
move=> step_nonzero of_yN z z_ternary [user active]; set out := output _ z.
pose x j := z (inl (inl j)); pose y j := z (inl (inr j)); pose w j := z (inr j).
rewrite weight_as_sum !big_sumType /=.
case: (boolP ([exists j, w j != 0%R] || [exists j, y j != 0%R])) => [some|].
  apply: leq_trans (leq_addr _ _); rewrite -big_split /=.
  apply: leq_trans (gap_heavy (fun j => z_ternary _) (fun j => z_ternary _) some) _.
  rewrite weight_as_sum; apply: leq_sum => i _; rewrite -/y -/w.
  suff: (out (inl (inr i)) - out (inl (inl i)) = step * gap y w i)%R.
    move/(congr1 (eq_op^~ 0%R)); rewrite mulf_eq0 (negbTE step_nonzero) /= => <-.
    by move: (out _) (out _); clear; lia.
  rewrite /out /gap /output -sumrB !big_sumType /= big1 => [|j _]; last exact: subrr.
  rewrite add0r addrC mulrBr -mulrN -sumrN !mulr_sumr; congr (_ + _)%R; apply: eq_bigr => j _.
    by rewrite -mulrBl addrAC subrr add0r mulrA.
  by rewrite of_yN -mulrBl addrAC subrr add0r mulNr mulrN mulrA.
case/norP=> /existsPn no_w /existsPn no_y.
have some_x : exists j, x j != 0%R.
  by case: user active => [[j|j]|j] active; [exists j | case/negP: (no_y j) | case/negP: (no_w j)].
have only_x row : out row = (\sum_j blocks_of X Y W of_y blank step row (inl (inl j)) * x j)%R.
  rewrite /out /output !big_sumType /= -addrA [X in (_ + (X + _))%R]big1 ?[X in (_ + (_ + X))%R]big1 ?addr0 //.
    by move=> j _; have /negPn/eqP := no_w j; rewrite /w => ->; rewrite mulr0.
  by move=> j _; have /negPn/eqP := no_y j; rewrite /y => ->; rewrite mulr0.
have := @X_far x (fun j => z_ternary _) some_x; rewrite weight_as_sum big_sumType /=.
set twice := \sum_(i : Half) _; set once := \sum_(i : Spare) _ => heavy.
have few : once <= #|Spare| by rewrite -sum1_card; apply: leq_sum => i _; apply: leq_b1.
apply: (@leq_trans (twice + twice + once)); first by move: twice once heavy few enough; clear; lia.
by do 2 ?apply: leq_add; apply: leq_sum => i _; rewrite only_x.
Qed.

Theorem doubled_far : has_distance (doubled T X Y W) d.
Proof. by apply: blocks_far => // i j; have [a _ ->] := Y_signed i j; clear; lia. Qed.

Theorem doubled_in_signs_far : has_distance (doubled_in_signs T X Y W) d.
Proof. by apply: blocks_far => // i j; clear; lia. Qed.

Lemma doubled_qary q : 0 < T < q -> qary q X -> qary q (doubled T X Y W).
Proof.
move=> range X_qary [[i|i]|i] [[j|j]|j] /=; rewrite ?X_qary //; try by clear -range; lia.
  by have [a small ->] := Y_signed i j; clear -range small; lia.
by have [a small ->] := Y_signed i j; clear -range small; lia.
Qed.

Lemma doubled_in_signs_signed : 0 < T -> signed X T -> signed (doubled_in_signs T X Y W) T.
Proof.
move=> T_pos X_signed [[i|i]|i] [[j|j]|j] /=; try by [apply: X_signed | apply: Y_signed | exists 0; clear; lia].
  by have [a small ->] := Y_signed i j; exists (T - a); clear -small; lia.
by exists (W i j); clear -T_pos; lia.
Qed.
End Doubling.

Theorem claim_doubling :
  forall (Half Spare XUser YUser WUser : finType) (q T D d : nat)
    (X : Half + Spare -> XUser -> int) (Y : Half -> YUser -> int) (W : Half -> WUser -> bool),
  0 < T < q -> d <= maxn D (2 * D - #|Spare|) ->
  has_distance X D -> signed Y T -> has_distance Y d -> linear_with_ones W d ->
  (qary q X -> qary q (doubled T X Y W) /\ has_distance (doubled T X Y W) d) /\
  (signed X T -> signed (doubled_in_signs T X Y W) T /\ has_distance (doubled_in_signs T X Y W) d).
Proof.
move=> Half Spare XUser YUser WUser q T D d X Y W range enough X_far Y_signed Y_far W_far.
split=> kind; split; [exact: doubled_qary | exact: doubled_far X_far _ _ _ _ | |].
  by apply: doubled_in_signs_signed => //; case/andP: range.
exact: doubled_in_signs_far X_far _ _ _ _.
Qed.
