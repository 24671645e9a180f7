(** Theorem 5: for fixed q and every tau < (q-1)/(4q), which is twice the printed fraction, a Kronecker
    product of length k = O(n / loglog n) corrects tau k errors.

    The code is [theorem_5_code] of Constructions.v. Its inner code has s = floor (sqrt (log n / log q))
    users, as in the paper, and p = O(s / log s) rows. Its outer code is the concatenated code of
    OuterCodes.v, of dimension ceil (n / s). *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance RandomLength Theorem4.
From Sigcodes Require Import Searches Kronecker GilbertVarshamov BinaryFields OuterCodes.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The sizes *)

Section Sizes.
Variables (q n : nat).
Hypothesis q_ge2 : 2 <= q.
Notation s := (inner_users q n).

Lemma inner_users_spec : s * s <= trunc_log q n < s.+1 * s.+1.
Proof. by have := Nat.sqrt_spec' (trunc_log q n); rewrite /inner_users; lia. Qed.

Lemma inner_users_large s0 : expn q (s0 * s0) <= n -> s0 <= s.
Proof. by move=> /(trunc_log_max q_ge2); have := inner_users_spec; nia. Qed.

Lemma search_is_small p : 0 < n -> p <= s -> expn q (p * s) <= n.
Proof.
move=> n_gt0 short; apply: leq_trans (trunc_logP q_ge2 n_gt0).
by rewrite leq_exp2l //; have := inner_users_spec; nia.
Qed.

Lemma users_le_tower : 4 * q <= s -> n <= expn 2 (expn s 3).
Proof.
move=> large; apply/ltnW/(leq_trans (trunc_log_ltn n q_ge2)).
apply: (@leq_trans (expn (expn 2 q) (trunc_log q n).+1)); first by rewrite leq_exp2r // ltnW // ltn_expl.
have few_digits : (trunc_log q n).+1 <= 4 * (s * s) by have := inner_users_spec; nia.
by rewrite -expnM leq_exp2l // !expnS expn0; move: (trunc_log q n) s large few_digits => l a; nia.
Qed.

Local Open Scope R_scope.

Lemma loglog_le : (4 * q <= s)%N -> (4 <= n)%N -> 0 < log2 (log2 (INR n)) <= 3 * log2 (INR s).
Proof.
move=> large /(leq_INR 4) n_ge4; have {}n_ge4 : 2 * 2 <= INR n by move: n_ge4 => /=; lra.
have := log2_le (2 * 2) _ ltac:(lra) n_ge4; rewrite log2_mult ?log2_2; try lra.
move=> log_ge2; split; first by apply: log2_gt0; lra.
have /leq_INR/(log2_le (INR n) _ ltac:(lra)) := users_le_tower large.
rewrite INR_expn -[INR 2]/2 log2_pow ?log2_2 ?Rmult_1_r; last lra.
move=> /(log2_le (log2 (INR n)) _ ltac:(lra)); rewrite INR_expn log2_pow ?[INR 3]/=; first lra.
by apply: lt_0_INR; lia.
Qed.
End Sizes.

Local Open Scope R_scope.

(** * The inner code *)

Definition inner_code (q : nat) (sigma c : R) p s (M : code p s) : Prop :=
  [/\ qary q M, 2 * sigma * INR p < INR (distance M) & INR p <= c * (INR s / log2 (INR s))].

Lemma short_inner_codes q sigma : (2 <= q)%N -> 0 <= sigma < (INR q - 1) / (2 * INR q) ->
  exists c s0, forall s, (s0 <= s)%N -> exists p (M : code p s), inner_code q sigma c M /\ (p <= s)%N.
Proof.
move=> q_ge2 sigma_range; have [C C_ge0 [s0 codes]] := random_code_length q_ge2 sigma_range.
have [_ share_gt0] := gap_of_fraction q_ge2 (proj2 sigma_range).
pose c := 2 * log2 3 / (1 - 2 * sigma) + C.
have [s1 compare] :
    for_large (fun s => random_length sigma C (INR s) <= c * (INR s / log2 (INR s)) <= INR s).
  for_large_n (log2_large c, log2_large 1, n_large 1) => n; move: (INR n) => x.
  rewrite /random_length; move: (log2 x) => L L_large L_ge1 x_ge1.
  have : 0 < x / L ^ 2 by apply: Rdiv_lt_0_compat; nra.
  have [whole ratio] : x = L * (x / L) /\ x / L = L * (x / L ^ 2) by split; field; lra.
  rewrite (_ : 2 * x * log2 3 / _ = (c - C) * (x / L)); last by rewrite /c; field; lra.
  by move: (x / L) (x / L ^ 2) whole ratio => a b *; have : b <= a; nra.
exists c, (s0 + s1)%N => s large; have [|p [M [M_qary far short]]] := codes s; first lia.
have := compare s ltac:(lia) => bounds.
by exists p, M; split; [split=> // | apply: INR_leq]; lra.
Qed.

Lemma eq_distance k n (A B : code k n) : A =2 B -> distance A = distance B.
Proof.
by move=> same; do 2 apply: eq_bigr => ? _; apply: eq_weight => i; apply: eq_bigr => j _; rewrite same.
Qed.

Definition inner_fraction (q r : nat) : R := (1 - / INR r) * ((INR q - 1) / (2 * INR q)).

Lemma inner_fraction_range q r : (2 <= q)%N -> (0 < r)%N -> 0 <= inner_fraction q r < (INR q - 1) / (2 * INR q).
Proof.
move=> /(leq_INR 2) /= q_real /(leq_INR 1) /= r_real; have : INR r * / INR r = 1 by field; lra.
have : 0 < (INR q - 1) / (2 * INR q) by apply: Rdiv_lt_0_compat; lra.
by rewrite /inner_fraction; move: (_ / _) (/ INR r) => most e *; have : 0 < e <= 1; nra.
Qed.

Theorem inner_matrix_works q r : (2 <= q)%N -> (0 < r)%N -> exists c s0, forall s, (s0 <= s)%N ->
  inner_code q (inner_fraction q r) c (first_columns s (inner_matrix q r s)) /\
  (height (inner_matrix q r s) <= s)%N.
Proof.
move=> q_ge2 r_gt0; have [c [s0 codes]] := short_inner_codes q_ge2 (inner_fraction_range q_ge2 r_gt0).
exists c, s0 => s /codes[p [M [[M_qary far short] few_rows]]]; have q_gt0 := ltnW q_ge2.
have farE rows d : 2 * inner_fraction q r * INR rows < INR d <-> ((r - 1) * (q - 1) * rows < r * q * d)%N.
  have [q_real r_real] := (INR_pos q_gt0, INR_pos r_gt0); have positive : 0 < INR r * INR q by nra.
  have : INR ((r - 1) * (q - 1) * rows) = INR r * INR q * (2 * inner_fraction q r * INR rows).
    by rewrite !INR_muln !INR_subn // /inner_fraction /=; field; lra.
  move: (_ * INR rows) (_ * rows)%N => x a aE; have dE : INR (r * q * d) = INR r * INR q * INR d by rewrite !INR_muln.
  split=> [?|/ltP/lt_INR]; [apply/ltP/INR_lt|]; rewrite aE dE; first exact: Rmult_lt_compat_l.
  exact: Rmult_lt_reg_l.
pose is_far rows x := ((r - 1) * (q - 1) * rows < r * q * distance (first_columns s (Table rows (numbered q s x))))%N.
have [|x x_small ME] := @numbered_onto q p s (fun i j => absz (M i j)) q_gt0.
  by move=> i j; have := M_qary i j; lia.
have [|shorter] := @first_below_spec s.+1 (fun rows => has (is_far rows) (iota 0 (expn q (rows * s)))) p few_rows.
  apply/hasP; exists x; rewrite ?mem_iota // /is_far (@eq_distance _ _ _ M); first exact/farE.
  by move=> i j; rewrite /first_columns /= ME; have := M_qary i j; lia.
case/hasP => y; rewrite mem_iota => /andP[_ /first_below_spec found] /found[_ /farE found_far].
split; last exact: leq_trans shorter few_rows.
split=> //; last exact: Rle_trans (leq_INR _ _ shorter) short.
by move=> i j; rewrite /first_columns /= ltz_nat ltn_mod.
Qed.

(** The search for the inner code tries at most s + 1 lengths, and at most n matrices of each. *)
Theorem inner_search_is_small q n p (s := inner_users q n) :
  (2 <= q)%N -> (0 < n)%N -> (p <= s)%N -> (expn q (p * s) <= n)%N.
Proof. by move=> q_ge2; apply: search_is_small. Qed.

(** * The product *)

Lemma product_corrects N K p s n (fits : (n <= K * s)%N) G (M : code p s) sigma delta :
  (0 < n)%N -> 0 <= sigma -> 0 <= delta ->
  2 * sigma * INR p < INR (distance M) -> @relative_distance_above N K G delta ->
  corrects (kronecker fits G M) (nat_floor (sigma * delta * INR (N * p))).
Proof.
move=> n_gt0 sigma_ge0 delta_ge0 inner outer; apply: corrects_fraction => //; first nra.
have /distanceP M_far := leqnn (distance M).
have /distanceP far := kronecker_distance fits outer (M_far ltac:(rewrite card_ord; nia)).
apply: Rlt_le_trans (leq_INR _ _ (far _)); last by rewrite card_ord.
have [N_ge0 p_ge0] := (pos_INR N, pos_INR p).
have [_] := nat_floor_spec (delta * INR N) ltac:(nra); rewrite -S_INR !INR_muln => above.
by apply: Rle_lt_trans (Rmult_le_0_lt_compat _ _ _ _ _ _ inner above); nra.
Qed.

Definition product_threshold (q : nat) : nat := (expn q (4 * q * (4 * q)) + 4)%N.

Lemma product_length q n N p (rate : nat) c (s := inner_users q n) :
  (2 <= q)%N -> (product_threshold q <= n)%N ->
  (N <= rate * blocks s n)%N -> INR p <= c * (INR s / log2 (INR s)) ->
  INR (N * p) <= 6 * INR rate * c * (INR n / log2 (log2 (INR n))).
Proof.
rewrite /product_threshold => q_ge2 large outer_short inner_short.
have s_large : (4 * q <= s)%N by apply: inner_users_large => //; apply: leq_trans large; apply: leq_addr.
have n_ge4 : (4 <= n)%N by apply: leq_trans large; apply: leq_addl.
have s_small : (s <= n)%N.
  apply: leq_trans (@search_is_small q n q_ge2 1 _ _); try lia.
  by rewrite mul1n ltnW // ltn_expl.
have /leq_INR : (N * s <= 2 * rate * n)%N by have := @blocks_cover s n; nia.
have := loglog_le q_ge2 s_large n_ge4; rewrite -/s !INR_muln -[INR 2]/2.
have s_gt0 : 0 < INR s by apply: lt_0_INR; lia.
move: (log2 (log2 _)) (log2 (INR s)) inner_short => loglog L inner_short logs outer.
have [[N_ge0 p_ge0] [n_ge0 rate_ge0]] := (pos_INR N, pos_INR p, (pos_INR n, pos_INR rate)).
have rows : INR p * L <= c * INR s.
  by apply: Rle_trans (Rmult_le_compat_r L _ _ _ inner_short) _; [|right; field]; lra.
have c_ge0 : 0 <= c by nra.
rewrite -Rmult_assoc; apply: le_quotient; first lra.
have : INR p * loglog <= 3 * (c * INR s) by nra.
nra.
Qed.

Theorem every_product_works q n sigma delta c rate (s := inner_users q n) (K := blocks s n) :
  (2 <= q)%N -> (product_threshold q <= n)%N -> 0 <= sigma -> 0 <= delta ->
  exists fits : (n <= K * s)%N,
  forall p (M : code p s), inner_code q sigma c M ->
  forall N (G : 'I_N -> 'I_K -> bool), outer_code rate delta G ->
  let B := kronecker fits G M in
  qary q B /\ corrects B (nat_floor (sigma * delta * INR (N * p))) /\
  INR (N * p) <= 6 * INR rate * c * (INR n / log2 (log2 (INR n))).
Proof.
move=> q_ge2 large sigma_ge0 delta_ge0; have := large; rewrite /product_threshold => n_large.
have /(blocks_cover n)/andP[fits _] : (0 < s)%N.
  by apply: leq_trans (@inner_users_large q n q_ge2 (4 * q) (leq_trans (leq_addr _ _) n_large)); lia.
exists fits => p M [M_qary far short] N G [outer_short outer]; split; first exact: kronecker_qary.
split; last exact: product_length q_ge2 large outer_short short.
by apply: product_corrects => //; apply: leq_trans n_large; rewrite addnS.
Qed.

(** * The theorem *)

Lemma corrects_fewer k n (M : code k n) x y : 0 <= x <= y -> corrects M (nat_floor y) -> corrects M (nat_floor x).
Proof.
move=> range; have fewer : (nat_floor x < (nat_floor y).+1)%N.
  by apply/nat_floor_ltn; rewrite ?S_INR; have := nat_floor_spec y; lra.
by move=> /corrects_iff far; apply/corrects_iff => z z_ternary /(far z z_ternary); apply: leq_trans; lia.
Qed.

Lemma accuracy_exists q tau : (2 <= q)%N -> 0 <= tau < (INR q - 1) / (4 * INR q) ->
  exists2 r, (6 <= r)%N & tau <= inner_fraction q r * (1 / 2 - 3 / INR r).
Proof.
move=> /(leq_INR 2) /= q_real; rewrite /inner_fraction (_ : _ / (4 * _) = (INR q - 1) / (2 * INR q) / 2); last by field; lra.
move: ((INR q - 1) / _) => most range; have [r large] := nat_above (Rmax 6 (4 * most / (most / 2 - tau))).
case/Rmax_Rlt: large => r_large room; exists r; first by apply: INR_leq => /=; lra.
have /Rinv_0_lt_compat e_gt0 : 0 < INR r by lra.
have : 4 * most / INR r <= most / 2 - tau.
  apply: quotient_le; first lra.
  by rewrite (_ : 4 * most = (most / 2 - tau) * (4 * most / (most / 2 - tau))); [nra | field; lra].
rewrite /Rdiv; move: (/ INR r) e_gt0 => e e_gt0; have : 0 < most * e by nra.
nra.
Qed.

Theorem theorem_5_code_works q tau : (2 <= q)%N -> 0 <= tau < (INR q - 1) / (4 * INR q) ->
  exists r C, for_large (fun n => let A := theorem_5_code q r n in
    qary q (first_columns n A) /\ corrects (first_columns n A) (nat_floor (tau * INR (height A))) /\
    INR (height A) <= C * (INR n / log2 (log2 (INR n)))).
Proof.
move=> q_ge2 tau_range; have [r r_large enough] := accuracy_exists q_ge2 tau_range; have r_gt0 : (0 < r)%N by lia.
have [c [s0 inner]] := inner_matrix_works q_ge2 r_gt0; have [sigma_ge0 _] := inner_fraction_range q_ge2 r_gt0.
have delta_ge0 : 0 <= 1 / 2 - 3 / INR r.
  by have /= := leq_INR _ _ r_large; have := quotient_le 3 (INR r) (1 / 2); lra.
exists r, (6 * INR (outer_rate r) * c), (maxn (expn q (s0 * s0)) (product_threshold q)).+1.
move=> n /[dup] /(leq_ltn_trans (leq0n _)) n_gt0 /ltnW; rewrite geq_max.
case/andP => /(inner_users_large q_ge2)/inner[M_inner _] large.
have [fits works] := every_product_works c (outer_rate r) q_ge2 large sigma_ge0 delta_ge0.
have K_gt0 : (0 < blocks (inner_users q n) n)%N by move: (blocks _ _) (fits) => x; nia.
have [B_qary [B_corrects short]] := works _ _ M_inner _ _ (outer_generator_works r_large K_gt0).
split; first exact: B_qary.
split; last exact: short.
apply: corrects_fewer B_corrects; set k := INR _; have : 0 <= k by apply: pos_INR.
by move: (k) (_ * (_ - _)) enough => x y; nra.
Qed.
