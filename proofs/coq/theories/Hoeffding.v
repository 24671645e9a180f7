(** Hoeffding's lemma for a coin that shows heads with chance r:
    1 - r + r e^x <= exp (r x + x^2/8) for all x >= 0.

    Route. Take logarithms. The difference of the two sides and its derivative
    vanish at 0, and its second derivative is 1/4 - p (1 - p) for some p. *)

From Coq Require Import Reals Lra ssreflect.
From Coquelicot Require Import Hierarchy Derive AutoDerive.
From Sigcodes Require Import Logarithms Calculus.
Local Open Scope R_scope.

Lemma nonnegative_by_derivative (f f' : R -> R) :
  f 0 = 0 -> (forall x, is_derive f x (f' x)) -> (forall x, 0 <= x -> 0 <= f' x) ->
  forall x, 0 <= x -> 0 <= f x.
Proof.
move=> f0 derivative rising x x_ge0; rewrite -f0; apply: (increasing f f') => // y y_ge0.
by split; [apply: derivative | apply: rising].
Qed.

Section Coin.
Variable r : R.
Hypothesis r_is_chance : 0 <= r <= 1.

Let moment x := 1 - r + r * exp x.
Let tilted x := r * exp x / moment x.

Let moment_gt0 x : 0 < moment x.
Proof. by have := exp_pos x; rewrite /moment; case: (Rle_dec r (1 / 2)); nra. Qed.

Let tilted_le x : 0 <= x -> 0 <= r + x / 4 - tilted x.
Proof.
move: x; apply: (nonnegative_by_derivative _ (fun x => (tilted x - 1 / 2) ^ 2)) => [|x|x _].
- by rewrite /tilted /moment exp_0; field; lra.
- have := moment_gt0 x; rewrite /tilted /moment => positive.
  by auto_derive; [|field]; lra.
- exact: pow2_ge_0.
Qed.

Theorem hoeffding_lemma x : 0 <= x -> 1 - r + r * exp x <= exp (r * x + x ^ 2 / 8).
Proof.
move=> x_ge0; rewrite -/(moment x) -(exp_ln _ (moment_gt0 x)).
apply: exp_le; suff: 0 <= r * x + x ^ 2 / 8 - ln (moment x) by lra.
move: x x_ge0; apply: (nonnegative_by_derivative _ _ _ _ tilted_le) => [|x].
  by rewrite /moment exp_0 (_ : 1 - r + r * 1 = 1) ?ln_1; lra.
have := moment_gt0 x; rewrite /tilted /moment => positive.
by auto_derive; [|field]; lra.
Qed.
End Coin.
