(** The difference z of two sets of users is a word over {-1, 0, 1}. This file counts the light
    words, and finds the chance that a uniform row v over 0..q-1 has v . z = 0: it is a q-nomial
    coefficient of row w divided by q^w, where w is the number of nonzero entries of z.

    Route. Induction on the number of users. An entry -1 acts as an entry 1 does, once the row's
    symbol x is replaced by q - 1 - x, which only shifts the sum. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Sigcodes Require Import Definitions RealFacts Distance Lemma4 Chance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * Differences *)

Notation difference n := (n.-tuple (option bool)).

Definition sign (s : option bool) : int := (if s is Some up then if up then 1 else -1 else 0)%R.
Definition signs n (z : difference n) (j : 'I_n) : int := sign (tnth z j).
Definition support_size n (z : difference n) : nat := count isSome z.

Lemma sum_signs (F : option bool -> nat) : \sum_s F s = F None + (F (Some true) + F (Some false)).
Proof. by rewrite (bigD1 None) // (bigD1 (Some true)) // (big_pred1 (Some false)) // => -[[]|]. Qed.

Lemma card_signs : #|{: option bool}| = 3.
Proof. by rewrite card_option card_bool. Qed.

Lemma signs_onto n (u : 'I_n -> int) : ternary u -> (exists j, u j != 0%R) ->
  exists2 z : difference n, signs z =1 u & 0 < support_size z.
Proof.
move=> u_ternary [j nonzero].
exists [tuple if u a == 0%R then None else Some (u a == 1%R) | a < n].
  move=> a; rewrite /signs tnth_mktuple; move: (u a) (u_ternary a) => x.
  by case: eqP => //=; case: eqP; lia.
by rewrite -has_count; apply/has_tnthP; exists j; rewrite tnth_mktuple ifN.
Qed.

Lemma light_differences n w :
  how_many (fun z : difference n => support_size z <= w) <= expn (2 * n + 1) w.
Proof.
rewrite /how_many /support_size; elim: n w => [|n IH] w; first by rewrite sum_tuple0 exp1n.
rewrite sum_tupleS sum_signs /=; case: w => [|w].
  by rewrite [X in _ + (X + X)]big1 // !addn0; apply: (IH 0).
apply: leq_trans (leq_add (IH w.+1) (leq_add (IH w) (IH w))) _.
have : expn (2 * n + 1) w <= expn (2 * n.+1 + 1) w by case: w => // w; rewrite leq_exp2r; lia.
by rewrite !expnS; move: (expn _ w) (expn _ w) => a b; nia.
Qed.

(** * Rows *)

Section Rows.
Variable q : nat.

Definition dot n (v : n.-tuple 'I_q) (z : difference n) : int := (\sum_j Posz (tnth v j) * signs z j)%R.
Definition rows_with n (z : difference n) (c : int) : nat := how_many (fun v => dot v z == c).

Lemma dot_cons n (x : 'I_q) (v : n.-tuple 'I_q) s (z : difference n) :
  dot [tuple of x :: v] [tuple of s :: z] = (Posz x * sign s + dot v z)%R.
Proof. by rewrite [LHS]big_ord_recl; congr (_ + _)%R; apply: eq_bigr => j _; rewrite /signs !tnthS. Qed.

Lemma rows_with_cons n s (z : difference n) c :
  rows_with [tuple of s :: z] c = \sum_(x < q) rows_with z (c - Posz x * sign s)%R.
Proof.
rewrite [LHS]sum_tupleS; apply: eq_bigr => x _; apply: eq_bigr => v _.
by rewrite dot_cons [in RHS]eq_sym subr_eq eq_sym addrC.
Qed.

Lemma rows_with_qnomial n (z : difference n) : exists shift, forall c,
  (Posz q ^+ support_size z * Posz (rows_with z c) = Posz q ^+ n * qnomial q (support_size z) (c + shift))%R.
Proof.
elim: n z => [|n IH] z.
  exists 0%R => c; rewrite (tuple0 z) /rows_with /how_many sum_tuple0 /dot big_ord0 /= addr0 eq_sym.
  by case: (c == 0%R).
case/tupleP: z => s z; have [shift count_z] := IH z.
exists (if s is Some false then shift + Posz q - 1 else shift)%R => c.
rewrite rows_with_cons (big_morph Posz PoszD (erefl 0%R)) mulr_sumr {1 2}/support_size /=.
rewrite -/(support_size z); case: s => [[]|] /=; rewrite ?add0n ?mulr_sumr.
- apply: eq_bigr => x _; rewrite !exprS -!mulrA count_z.
  by congr (_ * (_ * qnomial _ _ _))%R; lia.
- rewrite (reindex_inj rev_ord_inj); apply: eq_bigr => x _; rewrite !exprS -!mulrA count_z /=.
  by congr (_ * (_ * qnomial _ _ _))%R; have := ltn_ord x; lia.
- under eq_bigr do rewrite mulr0 subr0 count_z.
  by rewrite sumr_const card_ord -mulr_natl natz exprS mulrA.
Qed.

Local Open Scope R_scope.

Theorem chance_of_zero n (z : difference n) r : (0 < q)%N ->
  (forall c, real_of_int (qnomial q (support_size z) c) <= r * INR q ^ support_size z) ->
  chance (fun v => dot v z == Posz 0) <= r.
Proof.
move=> q_gt0 bounded; apply/chance_le; first by rewrite tuples_inhabited ?card_ord.
have [shift /(_ (Posz 0))] := rows_with_qnomial z; rewrite -/(rows_with z 0) card_tuple card_ord.
move: (support_size z) bounded => w /(_ (0 + shift)%R); move: (qnomial _ _ _) => C bounded counted.
have {counted} : INR (expn q w) * INR (rows_with z 0) = INR (expn q n) * real_of_int C.
  by rewrite !INR_IZR_INZ -!mult_IZR; congr IZR; move: (rows_with _ _) counted; lia.
rewrite INR_expn; have := pos_INR (expn q n).
have : 0 < INR q ^ w by apply/pow_lt/INR_pos.
nra.
Qed.

Variables (n : nat) (z : difference n).
Hypotheses (q_ge2 : (2 <= q)%N) (nonzero : (0 < support_size z)%N).

Let q_real : 2 <= INR q := leq_INR 2 _ q_ge2.

Let powerE : INR q ^ support_size z = INR q * INR q ^ (support_size z - 1).
Proof. by rewrite tech_pow_Rmult subn1 prednK. Qed.

Corollary one_in_q : chance (fun v => dot v z == Posz 0) <= / INR q.
Proof.
apply: chance_of_zero (ltnW q_ge2) _ => c; apply: Rle_trans (lemma_3 q nonzero c) _.
by right; rewrite powerE; field; lra.
Qed.

Corollary zero_is_rare : chance (fun v => dot v z == Posz 0) <= 2 / (INR q * sqrt (INR (support_size z))).
Proof.
apply: chance_of_zero (ltnW q_ge2) _ => c; apply: Rle_trans (lemma_4_repaired q_ge2 nonzero c) _.
have /INR_pos/sqrt_lt_R0 root_gt0 := nonzero.
by right; rewrite powerE; field; lra.
Qed.
End Rows.
