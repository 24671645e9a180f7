(** Theorem 2 holds as printed for every t at once: [every_t_code] corrects t errors with at most
    2n/log n + 2t log n + O(n loglog n/log^2 n) rows.

    Route. While K + 2t <= n/4, the least prime from K + 2t on is at most n/2, so a parity symbol takes
    at most log n rows. Otherwise t > n/16. A binary linear code with relative distance 1/4 then has
    O(t) rows, and its generator is a signature code. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance Lindstrom ExplicitCode Theorem2.
From Sigcodes Require Import Kronecker GilbertVarshamov OuterCodes.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma generator_corrects (G : table bool) K n t : n <= K ->
  binary_distance_at_least (generator_of K G) (2 * t + 1) ->
  corrects (first_columns n (Table (height G) (fun i j => nat_of_bool (cell G i j)))) t.
Proof.
move=> fits far; apply/corrects_iff.
apply: (@renumbered_distance _ _ _ _ (over_integers (generator_of K G)) id (widen_ord fits)).
- by exists id.
- by move=> a b /(congr1 val) /= /ord_inj.
by move=> z _ [b]; apply: integer_distance.
Qed.

Lemma few_digits q n symbols : 1 < q -> 0 < symbols -> 4 * symbols <= n ->
  expn 2 (up_log q (least_prime_from symbols)) <= n.
Proof.
move=> q_large /least_prime_spec[/prime_gt1 p_large range] room; have := up_log_gtn q_large p_large.
case: (up_log _ _) => [|d /=]; first lia.
have: expn 2 d <= expn q d by case: d => // d; rewrite leq_exp2r.
by rewrite expnS; move: (expn 2 d) (expn q d) => binary qary; lia.
Qed.

Local Open Scope R_scope.
Local Notation L n := (log2 (INR n)).

Lemma lindstrom_is_short : for_large (fun n => (8 * lindstrom_length n <= n)%N).
Proof.
for_large_n (@length_for_fixed_t 2 0 isT, log2_large 20) => n; rewrite /explicit_length /= addn0 => short large.
by apply: INR_leq; rewrite INR_muln [INR 8]/=; have := pos_INR (lindstrom_length n); nra.
Qed.

Theorem every_t_code_works q : (2 <= q)%N -> for_large (fun n => forall t, let A := every_t_code q n t in
  qary q (first_columns n A) /\ corrects (first_columns n A) t /\
  INR (height A) <= 2 * INR n / L n + 2 * INR t * L n + 4 * slack n).
Proof.
move=> q_large; have [rate rateE] : exists rate, rate = outer_rate 12 by eexists.
for_large_n (n_large (INR 16), lindstrom_is_short, log2_large (8 * INR rate)).
move=> n /INR_leq large short log_large t; have t_ge0 := pos_INR t; have [_ enough _] := lindstrom_length_spec n.
have rows := Rle_trans _ _ _ (lindstrom_short (leq_trans (isT : 2 <= 16)%N large)) (lindstrom_rows large).
rewrite /every_t_code; case: ifP => [room|many].
  have symbols : (0 < lindstrom_length n + 2 * t)%N by case: (lindstrom_length n) enough => //=; lia.
  have [p_prime /andP[p_large _]] := least_prime_spec symbols.
  split; [exact: parity_qary | split; first exact: smaller_prime_corrects].
  have /leq_INR := few_digits q_large symbols room; rewrite [height _]/= INR_addn !INR_muln INR_expn -[INR 2]/2.
  by move/(log2_le _ _ (pow_lt _ _ Rlt_0_2)); rewrite log2_pow ?log2_2; nra.
have [K_gt0 fits] : (0 < 16 * t /\ n <= 16 * t)%N by clear rateE; lia.
have [] := @outer_generator_works 12 _ isT K_gt0; have := @outer_generator_long 12 _ isT K_gt0.
rewrite -rateE; move: (outer_generator _ _) => G {rateE} long /leq_INR G_short far.
split; first by move=> i j; rewrite /first_columns /=; case: (cell G i j); lia.
split; last first.
  move: G_short; rewrite [height (Table _ _)]/= !INR_muln [INR 16]/=.
  by have := pos_INR (lindstrom_length n); nra.
apply: generator_corrects fits _ => message /far; apply: leq_trans; rewrite addn1 ltnS leqNgt.
have /leq_INR := long; rewrite INR_muln (_ : 1 / 2 - 3 / INR 12 = 1 / 4) ?[INR 16]/=; last by rewrite /=; field; lra.
by move=> ?; apply/negP => /nat_floor_ltn; rewrite INR_muln /=; lra.
Qed.
