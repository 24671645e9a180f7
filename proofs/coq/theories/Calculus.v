(** Three facts of calculus, in the forms that the estimates use. All come from Coquelicot. *)

From Coq Require Import Reals Lra ssreflect.
From Coquelicot Require Import Coquelicot.
Local Open Scope R_scope.

Lemma mean_value (f f' : R -> R) a b :
  (forall x, is_derive f x (f' x)) -> exists c, f b - f a = f' c * (b - a).
Proof.
move=> derivative; case: (MVT_gen f a b f') => [x _|x _|c [_ ->]] //; last by exists c.
by apply/continuity_pt_filterlim/ex_derive_continuous; exists (f' x).
Qed.

Lemma increasing (f f' : R -> R) a b : a <= b ->
  (forall x, a <= x -> is_derive f x (f' x) /\ 0 <= f' x) -> f a <= f b.
Proof.
move=> ordered slope; have := MVT_gen f a b f'; rewrite /= Rmin_left //.
case=> [x [/Rlt_le/slope[]]|x [/slope[derivative _] _]|x [[/slope[_ ?] _] ?]] //; last nra.
by apply/continuity_pt_filterlim/ex_derive_continuous; exists (f' x).
Qed.

Lemma integrable (f : R -> R) a b : (forall x, ex_derive f x) -> ex_RInt f a b.
Proof. by move=> smooth; apply: ex_RInt_continuous => x _; apply: ex_derive_continuous. Qed.
