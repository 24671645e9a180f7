(** Theorem 5: for fixed q and every tau < (q-1)/(4q), which is twice the printed fraction, a Kronecker
    product of length k = O(n / loglog n) corrects tau k errors.

    The inner code has s = floor (sqrt (log n / log q)) users, as in the paper, and p = O(s / log s)
    rows. The outer code is the concatenated code of OuterCodes.v, of dimension ceil (n / s). The
    product of any such inner code and any such outer code will do, by [every_product_works].

    The witness is given by formulas, apart from four small pieces that exhaustive search can find:
    the inner code, which is one of at most n matrices ([inner_codes_exist]), and the outer code's
    two moduli and innermost generator ([searches_are_small]). "Built in polynomial time" assumes
    only that these searches and formulas take polynomial time; Coq has no model of cost. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance RandomLength Theorem4.
From Sigcodes Require Import Kronecker GilbertVarshamov BinaryFields OuterCodes.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The sizes *)

Definition inner_users (q n : nat) : nat := Nat.sqrt (trunc_log q n).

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

Theorem inner_codes_exist q sigma : (2 <= q)%N -> 0 <= sigma < (INR q - 1) / (2 * INR q) ->
  exists c n0, forall n, (n0 <= n)%N ->
  exists p (M : code p (inner_users q n)), inner_code q sigma c M /\ (expn q (p * inner_users q n) <= n)%N.
Proof.
move=> q_ge2 /(short_inner_codes q_ge2)[c [s0 codes]]; exists c, (expn q (s0 * s0)).+1 => n large.
have [p [M [inner short]]] := codes _ (inner_users_large q_ge2 (ltnW large)).
by exists p, M; split=> //; apply: search_is_small (leq_ltn_trans _ large) _.
Qed.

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

Lemma fraction_as_product limit tau : 0 <= tau < limit / 2 ->
  exists sigma delta, [/\ 0 <= sigma < limit, 0 <= delta < 1 / 2 & tau = sigma * delta].
Proof.
move=> tau_range; pose sigma := tau + limit / 2; exists sigma, (tau / sigma).
have : tau = sigma * (tau / sigma) by rewrite /sigma; field; lra.
by move: (tau / sigma) => delta; rewrite /sigma; split; nra.
Qed.

Theorem kronecker_codes q tau : (2 <= q)%N -> 0 <= tau < (INR q - 1) / (4 * INR q) ->
  achievable q tau (fun C n => C * (n / log2 (log2 n))).
Proof.
move=> q_ge2; have q_real : 2 <= INR q := leq_INR 2 _ q_ge2.
rewrite (_ : _ / (4 * _) = (INR q - 1) / (2 * INR q) / 2); last by field; lra.
case/fraction_as_product => sigma [delta [sigma_range delta_range ->]].
have [c [n0 inner]] := inner_codes_exist q_ge2 sigma_range.
have [r [c0 [r_gt0 outer]]] := outer_codes_exist delta_range; pose rate := (stretch r * (stretch r * c0))%N.
exists (6 * INR rate * c), (maxn n0 (product_threshold q)).+1 => n /[dup] /(leq_ltn_trans (leq0n _)) n_gt0.
move/ltnW; rewrite geq_max => /andP[/inner[p [M [M_inner _]]] large].
have [fits works] := every_product_works c rate q_ge2 large (proj1 sigma_range) (proj1 delta_range).
set K := blocks _ _ in fits works; have K_gt0 : (0 < K)%N by move: (K) (fits) => x; nia.
have [g g_modulus] := modulus_exists (r * K); have [h h_modulus] := modulus_exists (r * degree g).
have [innermost G_outer] := outer K g h K_gt0 g_modulus h_modulus.
by eexists; exists (kronecker fits (extend r K g (extend r (degree g) h innermost)) M); apply: works.
Qed.

Corollary theorem_5_repaired q epsilon : (2 <= q)%N -> 0 < epsilon < (INR q - 1) / (4 * INR q) ->
  achievable q ((INR q - 1) / (4 * INR q) - epsilon) (fun C n => C * (n / log2 (log2 n))).
Proof. by move=> q_ge2 epsilon_range; apply: kronecker_codes => //; lra. Qed.

(** The abstract allows epsilon = 0. *)
Corollary theorem_5 q epsilon : (2 <= q)%N -> 0 <= epsilon < (INR q - 1) / (8 * INR q) ->
  achievable q ((INR q - 1) / (8 * INR q) - epsilon) (fun C n => C * (n / log2 (log2 n))).
Proof.
move=> q_ge2 epsilon_range; have q_real : 2 <= INR q := leq_INR 2 _ q_ge2; apply: kronecker_codes => //.
by rewrite (_ : _ / (4 * _) = 2 * ((INR q - 1) / (8 * INR q))); [|field]; lra.
Qed.
