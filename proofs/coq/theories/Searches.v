(** The searches of Constructions.v find something whenever there is something to find. *)

From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Constructions.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma first_below_spec bound (P : pred nat) x : x < bound -> P x ->
  first_below bound P <= x /\ P (first_below bound P).
Proof.
move=> small Px; have least : first_below bound P <= x.
  by rewrite leqNgt; apply/negP => /(before_find 0); rewrite nth_iota // Px.
have found : has P (iota 0 bound) by apply/hasP; exists x; rewrite ?mem_iota.
by split=> //; have := nth_find 0 found; rewrite nth_iota //; apply: leq_ltn_trans small.
Qed.

Lemma digit_of0 q high low : low < q -> digit_of q (high * q + low) 0 = low.
Proof. by move=> small; rewrite /digit_of divn1 modnMDl modn_small. Qed.

Lemma digit_ofS q high low place : low < q -> digit_of q (high * q + low) place.+1 = digit_of q high place.
Proof. by move=> small; rewrite /digit_of expnS divnMA divnMDl ?(divn_small small) ?addn0 //; lia. Qed.

Lemma digits_onto q m (f : nat -> nat) : (forall i, i < m -> f i < q) ->
  exists2 x, x < q ^ m & forall i, i < m -> digit_of q x i = f i.
Proof.
elim: m f => [|m IH] f small; first by exists 0.
have [x x_small digits] := IH (fun i => f i.+1) (fun i => small i.+1); have low := small 0 isT.
exists (x * q + f 0) => [|[|i] inside]; rewrite ?digit_of0 ?digit_ofS ?digits //.
by rewrite expnS; move: (q ^ m) (f 0) x_small low; nia.
Qed.

Lemma numbered_onto q k n (M : 'I_k -> 'I_n -> nat) : 0 < q -> (forall i j, M i j < q) ->
  exists2 x, x < q ^ (k * n) & forall (i : 'I_k) (j : 'I_n), numbered q n x i j = M i j.
Proof.
move=> q_gt0 small.
pose f place := if (insub (place %/ n), insub (place %% n)) is (Some i, Some j) then M i j else 0.
have [|x x_small digits] := @digits_onto q (k * n) f.
  by move=> place _; rewrite /f; case: insub => // i; case: insub.
exists x => // i j; have [i_small j_small] := (ltn_ord i, ltn_ord j); rewrite /numbered digits; last nia.
by rewrite /f divnMDl ?modnMDl ?divn_small ?modn_small ?addn0 ?valK //; lia.
Qed.
