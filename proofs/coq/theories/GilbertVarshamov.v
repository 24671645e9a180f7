(** The Gilbert-Varshamov bound: if K ln 2 < 2 (1/2 - delta)^2 N, then some binary linear code of
    dimension K and length N has distance above delta N.

    Route. Draw the rows of the generator uniformly. A row is orthogonal to a nonzero message with
    chance 1/2. Apply Hoeffding's bound to each of the 2^K messages, and then the union bound. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Chance Kronecker.
Set Implicit Arguments.
Unset Strict Implicit.

Definition orthogonal K (message row : K.-tuple bool) : bool := ~~ odd (\sum_b tnth row b * tnth message b).

(** Flipping a place where the message has a 1 swaps the orthogonal rows with the others. *)
Lemma half_are_orthogonal K (message : K.-tuple bool) b :
  tnth message b -> how_many (orthogonal message) = how_many (predC (orthogonal message)).
Proof.
move=> one; pose flip (row : K.-tuple bool) := [tuple (a == b) (+) tnth row a | a < K].
have flipK : involutive flip by move=> row; apply: eq_from_tnth => a; rewrite !tnth_mktuple addKb.
rewrite [LHS](reindex_inj (inv_inj flipK)); apply: eq_bigr => row _ /=.
rewrite /orthogonal (bigD1 b) // [in RHS](bigD1 b) //= tnth_mktuple eqxx one.
under eq_bigr => a /negbTE other do rewrite tnth_mktuple other.
by rewrite !oddD; case: (tnth row b); case: (odd (\sum_(a | _) _)).
Qed.

Local Open Scope R_scope.

Lemma chance_of_orthogonal K (message : K.-tuple bool) :
  has id message -> chance (orthogonal message) <= 1 / 2.
Proof.
case/has_tnthP => b /half_are_orthogonal half; apply/chance_le; first by rewrite tuples_inhabited ?card_bool.
by rewrite -(how_many_compl (orthogonal message)) -half INR_addn; lra.
Qed.

(** G generates a binary linear code of length N whose distance is above delta N. *)
Definition relative_distance_above N K (G : 'I_N -> 'I_K -> bool) (delta : R) : Prop :=
  binary_distance_at_least G (nat_floor (delta * INR N)).+1.

Theorem gilbert_varshamov N K delta : 0 <= delta <= 1 / 2 ->
  INR K * ln 2 < 2 * (1 / 2 - delta) ^ 2 * INR N ->
  exists G : 'I_N -> 'I_K -> bool, relative_distance_above G delta.
Proof.
move=> delta_range long; have some_row : (0 < #|{: K.-tuple bool}|)%N by rewrite tuples_inhabited ?card_bool.
have inhabited := tuples_inhabited N some_row.
pose fails (message : K.-tuple bool) := at_least ((1 - delta) * INR N) (orthogonal message) N.
have [|A /existsPn safe] :=
    @avoidable _ inhabited (fun A => [exists message : K.-tuple bool, has id message && fails message A]).
  apply: Rle_lt_trans (union_bound inhabited _) _ => [message /chance_of_orthogonal half|].
    by apply: (hoeffding N some_row half); lra.
  apply: Rle_lt_trans (Rmult_le_compat_r _ _ _ (Rlt_le _ _ (exp_pos _)) (leq_INR _ _ (how_many_le _))) _.
  rewrite card_tuple card_bool INR_expn -[INR 2]/2 -Rpower_pow /Rpower -?exp_plus; last lra.
  by rewrite -[X in _ < X]exp_0; apply: exp_increasing; lra.
exists (fun i b => tnth (tnth A i) b) => bits [b one]; pose message := [tuple bits a | a < K].
have nonzero : has id message by apply/has_tnthP; exists b; rewrite tnth_mktuple.
move: (safe message); rewrite nonzero => /at_leastP few_zeros.
apply/nat_floor_ltn; first by have := pos_INR N; nra.
set ones := (\sum_i _)%N.
suff /(congr1 INR) : (ones + count (orthogonal message) A = N)%N.
  by rewrite INR_addn; move: (count _ _) few_zeros => zeros; lra.
rewrite -sum1_count big_tuple [X in (_ + X)%N]big_mkcond -big_split -[RHS]card_ord -sum1_card.
apply: eq_bigr => i _ /=; rewrite /orthogonal /codeword.
by under [X in ~~ odd X]eq_bigr do rewrite tnth_mktuple; case: odd.
Qed.
