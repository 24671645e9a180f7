(** Theorem 2's code corrects t errors, with any prime p >= K + 2t. With the paper's prime, and for
    n >= 2, it has at most 2n/log(n/log n) + 2t(log(n+2t) + 2) rows.

    Route. Lindström's K rows are followed by 2t parity symbols over the least prime field that is
    large enough. Bertrand's postulate bounds the prime. For K, the numbers below m hold at least
    (m/2)(log m - 1) ones, by induction on the last bit and the convexity of x log x. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From mathcomp Require ssrint.
From Sigcodes Require Import Definitions RealFacts Logarithms Bertrand Distance Searches Lindstrom ReedSolomon.
From Sigcodes Require Export Constructions.
Set Implicit Arguments.
Unset Strict Implicit.

Definition symbol_digits (q n t : nat) : nat := up_log q (field_size n t).
Definition explicit_length (q n t : nat) : nat := height (theorem_2_code q n t).
Definition explicit_code (q n t : nat) : code (explicit_length q n t) n := first_columns n (theorem_2_code q n t).
Arguments explicit_code : clear implicits.

(** * It corrects t errors *)

Lemma least_prime_spec m : 0 < m -> prime (least_prime_from m) /\ m <= least_prime_from m <= 2 * m.
Proof.
case/bertrand=> p p_prime range; rewrite /least_prime_from.
have [||? ?] := @first_below_spec m.+1 (fun gap => prime (m + gap)) (p - m); rewrite ?subnKC //; lia.
Qed.

Lemma field_size_spec n t (least := maxn n.+1 (lindstrom_length n + 2 * t)) :
  prime (field_size n t) /\ least <= field_size n t <= 2 * least.
Proof. by apply: least_prime_spec; lia. Qed.

Theorem parity_qary q n t p : 1 < q -> qary q (first_columns n (lindstrom_with_parity q n t p)).
Proof. by move=> q_large; apply: extended_qary. Qed.

(** The prime need not be above n. *)
Theorem smaller_prime_corrects q n t p : 1 < q -> prime p -> lindstrom_length n + 2 * t <= p ->
  corrects (first_columns n (lindstrom_with_parity q n t p)) t.
Proof.
move=> q_large p_prime p_large; have [_ enough _] := lindstrom_length_spec n.
apply/corrects_iff => z z_ternary nonzero; rewrite addn1; have [no_errors|t_pos] := posnP t.
  have [i] := @lindstrom_detecting_mod _ _ enough 0 z isT z_ternary nonzero; rewrite intdiv.dvd0z => heard.
  rewrite {1}no_errors; apply/card_gt0P; exists (lshift _ i); rewrite inE; apply: contra heard => /eqP <-.
  by apply/eqP/eq_bigr => j _; rewrite /first_columns /= /extended ltn_ord.
apply: extended_is_heavy (up_logP _ q_large) _ _ => //.
by apply: lindstrom_detecting_mod => //; lia.
Qed.

Theorem explicit_qary q n t : 1 < q -> qary q (explicit_code q n t).
Proof. exact: parity_qary. Qed.

Theorem explicit_corrects q n t : 1 < q -> corrects (explicit_code q n t) t.
Proof. by move=> q_large; have [p_prime range] := field_size_spec n t; apply: smaller_prime_corrects => //; lia. Qed.

(** * Its length *)

Lemma symbol_digits_small q n t : 1 < q -> 0 < t -> expn 2 (symbol_digits q n t) <= 4 * (n + 2 * t).
Proof.
move=> q_large t_pos; have [/prime_gt1 p_large range] := field_size_spec n t.
have [short _ _] := lindstrom_length_spec n; have := up_log_gtn q_large p_large.
rewrite /symbol_digits; case: (up_log _ _) => [|d /=]; first lia.
have: expn 2 d <= expn q d by case: d => // d; rewrite leq_exp2r.
by rewrite expnS; move: (expn 2 d) (expn q d) => binary qary; lia.
Qed.

Local Open Scope R_scope.

Lemma parity_rows_few q n t : (1 < q)%N ->
  INR (2 * t * symbol_digits q n t)%N <= 2 * INR t * (log2 (INR n + 2 * INR t) + 2).
Proof.
move=> q_large; have [->|t_pos] := posnP t; first by rewrite /=; lra.
have /= t_large := leq_INR 1 t t_pos; have n_ge0 := pos_INR n.
have /leq_INR := symbol_digits_small n q_large t_pos.
rewrite INR_expn !INR_muln INR_addn INR_muln (_ : INR 4 = 2 * 2) -?[INR 2]/2; last by rewrite /=; lra.
move/(log2_le _ _ (pow_lt _ _ Rlt_0_2)); rewrite log2_pow ?log2_mult ?log2_2; nra.
Qed.

Lemma x_log_x_convex x : 0 < x ->
  (2 * x + 1) * (log2 (2 * x + 1) - 1) <= x * log2 x + (x + 1) * log2 (x + 1).
Proof.
move=> x_pos; pose middle := (2 * x + 1) / 2; have middle_pos : 0 < middle by rewrite /middle; lra.
rewrite -[X in _ - X]log2_2 -log2_div -/middle /log2 /Rdiv -?Rmult_assoc -?Rmult_plus_distr_r; try lra.
apply: Rmult_le_compat_r; first exact/Rlt_le/Rinv_0_lt_compat/ln2_gt0.
by have := ln_tangent middle x; have := ln_tangent middle (x + 1); rewrite /middle; lra.
Qed.

Lemma ones_below_many m : (0 < m)%N -> INR m * (log2 (INR m) - 1) + 1 <= 2 * INR (ones_below m).
Proof.
elim/ltn_ind: m => m IH m_pos; have [small|large] := leqP m 1.
  by rewrite (_ : m = 1%N) /= ?log2_1; [have := pos_INR (ones_below 1); lra | lia].
have [h m_is] : exists h, m = h.*2 \/ m = h.*2.+1 by exists m./2; lia.
have h_pos : (0 < h)%N by lia.
have /= h_large := leq_INR 1 h h_pos; have /IH/(_ h_pos) lower : (h < m)%N by lia.
have double : INR h.*2 = 2 * INR h by rewrite -mul2n INR_muln.
case: m_is => m_is.
  by rewrite m_is ones_below_even INR_addn INR_muln double log2_mult ?log2_2 /=; lra.
have /IH/(_ isT) : (h.+1 < m)%N by lia.
rewrite m_is ones_below_odd !INR_addn !S_INR double.
by have := @x_log_x_convex (INR h); lra.
Qed.

Lemma log2_range n : (2 <= n)%N -> 1 <= log2 (INR n) < INR n.
Proof.
move=> large; have /= N_large := leq_INR _ _ large; split; first by apply: log2_ge1; lra.
have /ltP/lt_INR := ltn_expl n (ltnSn 1); rewrite INR_expn -[INR 2]/2 => power.
rewrite -[X in _ < X]Rmult_1_r -log2_2 -log2_pow; last lra.
by apply: log2_lt; lra.
Qed.

Theorem lindstrom_short n : (2 <= n)%N ->
  INR (lindstrom_length n) <= 2 * INR n / log2 (INR n / log2 (INR n)).
Proof.
move=> large; have [_ _] := lindstrom_length_spec n; move: (lindstrom_length n) => K least.
have := log2_range large; set L := log2 (INR n) => range; set x := INR n / L.
have x_is : x * L = INR n by rewrite /x; field; lra.
have x_range : 1 < x <= INR n by nra.
have log_pos : 0 < log2 x by apply: log2_gt0; lra.
have log_small : log2 x <= L by apply: log2_le; lra.
apply: le_quotient => //; have [short|long] := Rle_lt_dec (INR K) (2 * x); first nra.
have K_pos : (0 < K)%N by apply: INR_leq => /=; lra.
have: log2 (2 * x) <= log2 (INR K) by apply: log2_le; lra.
have := ones_below_many K_pos; have /ltP/lt_INR := least K_pos.
by rewrite log2_mult ?log2_2; nra.
Qed.

Theorem explicit_short q n t : (1 < q)%N -> (2 <= n)%N ->
  INR (explicit_length q n t) <=
  2 * INR n / log2 (INR n / log2 (INR n)) + 2 * INR t * (log2 (INR n + 2 * INR t) + 2).
Proof.
move=> q_large large; rewrite INR_addn.
exact: Rplus_le_compat (lindstrom_short large) (parity_rows_few n t q_large).
Qed.
