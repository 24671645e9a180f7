(** Why Lindström's matrix tells all sets of users apart (Lindström 1965).

    Route. Rows are finite sets x. Each user has a set, its owner, and its entry depends only on where x
    meets the owner. Add the rows inside an owner with alternating signs. A user whose owner does not
    contain it contributes 0, and its own users contribute different powers of r. So take a largest
    owner on which z is not 0: those powers cannot cancel, even modulo a number that is above their sum.

    For the messages 0 and 1, a user has a nonempty part of its owner, and the users of one owner have
    parts of different sizes. The entry is 1 when x meets the owner in an odd subset of the part. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Digits *)

Section Digits.
Variables (User : finType) (P : pred User) (level : User -> nat) (r : nat) (z : User -> int).
Hypotheses (levels_differ : {in P &, injective level}) (z_small : forall j, (`|z j| < r)%N).

Let number L := \sum_(j | P j && (level j < L)%N) Posz (r ^ level j) * z j.

Lemma signed_digits L : (0 < r)%N ->
  (`|number L| < r ^ L)%N /\ (number L = 0 -> forall j, P j -> (level j < L)%N -> z j = 0).
Proof.
move=> r_gt0; elim: L => [|L [small zero]]; first by rewrite /number big_pred0 // => j; rewrite andbF.
rewrite expnS; case: (pickP (fun j => P j && (level j == L))) => [j /andP[Pj /eqP top]|none].
  have same i : P i -> (i == j) = (level i == L) by move=> Pi; rewrite -top (inj_in_eq levels_differ).
  have -> : number L.+1 = Posz (r ^ L) * z j + number L.
    rewrite /number (bigD1 j) ?Pj top //=; congr (_ + _); apply: eq_bigl => i.
    by case Pi: (P i); rewrite //= same //; lia.
  move: (r ^ L)%N (number L) small zero (z_small j) => power rest small zero digit.
  split=> [|total i Pi]; first by clear -small digit; nia.
  have top_zero : z j = 0 by clear -small total; nia.
  by rewrite ltnS leq_eqVlt -(same _ Pi) => /orP[/eqP-> //|]; apply: zero => //; clear -total top_zero; lia.
have lower i : P i -> (level i < L.+1)%N = (level i < L)%N by move=> Pi; have := none i; rewrite Pi; lia.
have -> : number L.+1 = number L by apply: eq_bigl => i; case Pi: (P i); rewrite //= lower.
split=> [|/zero all_zero i Pi]; first exact: leq_trans small (leq_pmull _ r_gt0).
by rewrite lower //; apply: all_zero.
Qed.

Lemma signed_digits_mod p : (forall j, P j -> (p == 0) || (r ^ (level j).+1 <= p))%N ->
  (Posz p %| \sum_(j | P j) Posz (r ^ level j) * z j)%Z -> forall j, P j -> z j = 0.
Proof.
move=> p_large divides j Pj; case: (@arg_maxnP _ j P level Pj) => top /p_large room highest.
have [|small zero] := @signed_digits (level top).+1; first exact: leq_ltn_trans (z_small j).
apply: zero (Pj) (highest _ Pj); have : (Posz p %| number (level top).+1)%Z.
  by rewrite /number (eq_bigl P) // => i; apply/andb_idr/highest.
case/orP: room => [/eqP->|room]; first by rewrite dvd0z => /eqP.
by rewrite dvdzE /dvdn modn_small; [lia | apply: leq_trans room].
Qed.
End Digits.

(** * Alternating sums *)

Section Alternating.
Variable Bit : finType.
Implicit Types x A B : {set Bit}.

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

Variables (User : finType) (owner : User -> {set Bit}) (column : User -> {set Bit} -> int).
Variables (level : User -> nat) (r : nat).
Let M x j := column j (x :&: owner j).
Hypothesis own_sum : forall j, alternating (owner j) (M^~ j) = - Posz (r ^ level j).
Hypothesis levels_differ : forall i j, owner i = owner j -> level i = level j -> i = j.

Theorem read_off p z : (forall j, `|z j| < r)%N -> (forall j, (p == 0) || (r ^ (level j).+1 <= p))%N ->
  (forall j x, x \subset owner j -> (Posz p %| output M z x)%Z) -> forall j, z j = 0.
Proof.
move=> z_small p_large silent j0; apply/eqP/negPn/negP => active0.
case: (@arg_maxnP _ j0 (fun j => z j != 0) (fun j => #|owner j|) active0) => j /eqP active largest.
apply/active/(@signed_digits_mod _ (fun i => owner i == owner j) level r z _ z_small p) => //.
  by move=> a b /eqP owner_a /eqP owner_b; apply: levels_differ; rewrite owner_a.
have : (Posz p %| alternating (owner j) (output M z))%Z by apply: rpred_sum => x /silent; apply: dvdz_mull.
rewrite -rpredN; set total := (\sum_(_ | _) _); suff -> : total = - alternating (owner j) (output M z) by [].
symmetry; rewrite /total /alternating /output; under [X in - X]eq_bigr do rewrite mulr_sumr.
rewrite exchange_big -sumrN [RHS]big_mkcond; apply: eq_bigr => i _ /=.
under eq_bigr do rewrite mulrA; rewrite -mulr_suml -/(alternating (owner j) (M^~ i)).
have [<-|other] := eqVneq (owner i) (owner j); first by rewrite own_sum mulNr opprK.
have [->|active_i] := eqVneq (z i) 0; first by rewrite mulr0.
rewrite (alternating_cancels (column i)) ?mul0r //; apply: contra other => contained.
by rewrite eq_sym eqEcard contained; apply: largest.
Qed.
End Alternating.

(** * The messages 0 and 1 *)

Section Detecting.
Variables (Bit User : finType) (owner part : User -> {set Bit}).
Hypotheses (part_inside : forall j, part j \subset owner j) (part_nonempty : forall j, part j != set0).
Hypothesis parts_differ : forall i j, owner i = owner j -> #|part i| = #|part j| -> i = j.
Implicit Types x A B : {set Bit}.

Definition odd_inside B x : int := Posz ((x \subset B) && odd #|x|).
Definition set_matrix x j : int := odd_inside (part j) (x :&: owner j).

Lemma alternating_own j : 2 * alternating (owner j) (set_matrix^~ j) = - Posz (2 ^ #|part j|).
Proof.
have := @alternating_cancels _ (part j) set0 (fun=> 1); rewrite subset0 => /(_ (part_nonempty j)) balanced.
rewrite -[RHS]add0r -[X in X - _]balanced -card_powerset -[Posz #|_|]natz -sumr_const.
rewrite [X in _ - X](eq_bigl (fun x => x \subset part j)) => [|x]; last by rewrite inE.
rewrite -sumrB mulr_sumr big_mkcond [RHS]big_mkcond; apply: eq_bigr => x _.
rewrite /set_matrix /odd_inside /sign /=.
case: ifP => [/setIidPl->|outside]; first by case: (_ \subset _); case: (odd _).
by rewrite ifN //; apply: contraFN outside => /subset_trans; apply.
Qed.

Theorem detecting_mod p z : ternary z -> (forall j, (p == 0) || (2 ^ #|part j| <= p))%N ->
  (forall j x, x \subset owner j -> (Posz p %| output set_matrix z x)%Z) -> forall j, z j = 0.
Proof.
move=> z_ternary p_large; have sizeE j : #|part j|.-1.+1 = #|part j| by rewrite prednK ?card_gt0.
apply: (@read_off _ _ owner (fun j => odd_inside (part j)) (fun j => #|part j|.-1) 2) => [j|i j same|j|j].
- by have := alternating_own j; rewrite -{1}sizeE expnS /set_matrix; move: (alternating _ _) (2 ^ _)%N; lia.
- by move/(congr1 S); rewrite !sizeE; apply: parts_differ.
- by have := z_ternary j; lia.
- by rewrite sizeE.
Qed.

Corollary detecting z : ternary z -> (forall j x, x \subset owner j -> output set_matrix z x = 0) ->
  forall j, z j = 0.
Proof. by move=> z_ternary silent; apply: (@detecting_mod 0%N z z_ternary) => // j x /silent->. Qed.

End Detecting.
