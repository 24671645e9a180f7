(** Why Lindström's matrix tells all sets of users apart (Lindström 1965).

    Route. Rows are finite sets x. Each user has a set, its owner, and a nonempty part of it; the
    users of one owner have parts of different sizes. The entry is 1 when x meets the owner in an
    odd subset of the part. Add the rows inside an owner with alternating signs. A user whose owner
    does not contain it contributes 0, and its own users contribute different powers of 2. So take a
    largest owner on which z is not 0: those powers of 2 cannot cancel. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Detecting.
Variables (Bit User : finType) (owner part : User -> {set Bit}).
Hypotheses (part_inside : forall j, part j \subset owner j) (part_nonempty : forall j, part j != set0).
Hypothesis parts_differ : forall i j, owner i = owner j -> #|part i| = #|part j| -> i = j.
Implicit Types x A B : {set Bit}.

Definition odd_inside B x : int := Posz ((x \subset B) && odd #|x|).
Definition set_matrix x j : int := odd_inside (part j) (x :&: owner j).

Definition sign x : int := if odd #|x| then -1 else 1.
Definition alternating A (f : {set Bit} -> int) : int := \sum_(x : {set Bit} | x \subset A) sign x * f x.

(** Flipping a bit that f ignores pairs off the terms. *)
Lemma alternating_cancels A B (f : {set Bit} -> int) :
  ~~ (A \subset B) -> alternating A (fun x => f (x :&: B)) = 0.
Proof.
case/subsetPn=> i in_A not_in_B; pose flip x := [set l | (l == i) (+) (l \in x)].
have flipK : involutive flip by move=> x; apply/setP => l; rewrite !inE addKb.
have inside x : x \subset A -> flip x \subset A.
  by move/subsetP => xA; apply/subsetP => l; rewrite inE; case: eqP => [->|_ /xA].
set S := alternating _ _; suff: S = - S by lia.
rewrite {1}/S /alternating (reindex_inj (inv_inj flipK)) -sumrN; apply: eq_big => x /=.
  by apply/idP/idP => /inside //; rewrite flipK.
have -> : flip x :&: B = x :&: B.
  by apply/setP => l; rewrite !inE; case: eqP => // ->; rewrite (negbTE not_in_B) !andbF.
have others : flip x :\ i = x :\ i by apply/setP => l; rewrite !inE; case: eqP.
move=> _; rewrite -mulNr /sign (cardsD1 i (flip x)) (cardsD1 i x) others inE eqxx !oddD !oddb.
by case: (i \in x); case: (odd _).
Qed.

Lemma alternating_own j : 2 * alternating (owner j) (set_matrix^~ j) = - Posz (2 ^ #|part j|).
Proof.
have := @alternating_cancels (part j) set0 (fun=> 1); rewrite subset0 => /(_ (part_nonempty j)) balanced.
rewrite -[RHS]add0r -[X in X - _]balanced -card_powerset -[Posz #|_|]natz -sumr_const.
rewrite [X in _ - X](eq_bigl (fun x => x \subset part j)) => [|x]; last by rewrite inE.
rewrite -sumrB mulr_sumr big_mkcond [RHS]big_mkcond; apply: eq_bigr => x _.
rewrite /set_matrix /odd_inside /sign /=.
case: ifP => [/setIidPl->|outside]; first by case: (_ \subset _); case: (odd _).
by rewrite ifN //; apply: contraFN outside => /subset_trans; apply.
Qed.

Lemma alternating_output A z :
  alternating A (output set_matrix z) = \sum_j alternating A (set_matrix^~ j) * z j.
Proof.
under [RHS]eq_bigr do rewrite mulr_suml.
rewrite exchange_big; apply: eq_bigr => x _; rewrite mulr_sumr.
by apply: eq_bigr => j _; rewrite mulrA.
Qed.

Theorem detecting z : ternary z -> (forall j x, x \subset owner j -> output set_matrix z x = 0) ->
  forall j, z j = 0.
Proof.
move=> z_ternary silent j0; apply/eqP/negPn/negP => active0.
case: (@arg_maxnP _ j0 (fun j => z j != 0) (fun j => #|owner j|) active0) => j1 active1 largest.
pose rival j := (z j != 0) && (owner j == owner j1).
have rival1 : rival j1 by rewrite /rival active1 eqxx.
case: (@arg_minnP _ j1 rival (fun j => #|part j|) rival1) => j /andP[active /eqP owner_is] smallest.
have: 2 * alternating (owner j) (output set_matrix z) = 0.
  by rewrite /alternating big1 ?mulr0 // => x /silent->; rewrite mulr0.
rewrite alternating_output mulr_sumr (bigD1 j) //= mulrA alternating_own; set others := bigop _ _ _.
have /dvdzP[h ->] : (Posz (2 ^ #|part j|.+1) %| others)%Z.
  apply: rpred_sum => i other; have [->|active_i] := eqVneq (z i) 0; first by rewrite !mulr0 dvdz0.
  have [contained|outside] := boolP (owner j \subset owner i); last first.
    by rewrite (alternating_cancels (odd_inside (part i)) outside) mul0r mulr0 dvdz0.
  have same : owner j = owner i by apply/eqP; rewrite eqEcard contained owner_is; apply: largest.
  rewrite same mulrA alternating_own; apply: dvdz_mulr; rewrite dvdzE abszN /= dvdn_exp2l //.
  rewrite ltn_neqAle smallest /rival ?active_i -?same ?owner_is ?eqxx // andbT.
  by apply: contra other => /eqP/(parts_differ same)->.
have := expn_gt0 2 #|part j|; rewrite expnS.
move: (2 ^ _)%N (z j) (z_ternary j) active => power y range nonzero /= power_pos total.
have: y = 2 * h by clear -total power_pos; nia.
by clear -range nonzero; lia.
Qed.

End Detecting.
