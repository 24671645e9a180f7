(** The outer codes of Theorem 5. For each delta < 1/2 and every dimension K, a concatenated code has
    length O(K) and relative distance above delta. It is given by formulas, apart from two irreducible
    polynomials and one tiny code, and each of those is one of polynomially many candidates.

    Route. Concatenation with a Reed-Solomon code of rate 1/r costs 1/r in relative distance, and needs
    a symbol code of dimension O(log K). A second concatenation needs one of dimension O(loglog K). That
    one exists by the Gilbert-Varshamov bound, and is small enough for exhaustive search. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts Kronecker GilbertVarshamov BinaryFields Concatenation.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The field *)

Definition bit_length (x : nat) : nat := (trunc_log 2 x).+1.

(** The field modulo g has at least S elements, and at most 4 S^2. *)
Definition modulus_for (S : nat) (g : binary_poly) : Prop :=
  irreducible_poly g /\ bit_length S <= degree g <= 2 * bit_length S.

Lemma modulus_exists S : exists g, modulus_for S g.
Proof. by have [g] := @irreducible_exists (bit_length S) isT; exists g. Qed.

Lemma square_le_power b : b.+1 * b.+1 <= 4 * expn 2 b.
Proof.
elim: b => // b IH; case: (leqP b 1) => [|large]; first by case: b {IH} => [|[]].
by rewrite expnS; nia.
Qed.

Lemma modulus_size S g (m := degree g) : 0 < S -> modulus_for S g ->
  [/\ 0 < m, S <= expn 2 m, expn 2 m <= 4 * (S * S) & m * m <= 16 * S].
Proof.
move=> S_gt0 [_]; rewrite -/m /bit_length; move: m => m /andP[large small].
have /andP[below above] := @trunc_log_bounds 2 S isT S_gt0.
set b := trunc_log 2 S in large small below above.
split; [lia | | | by have := square_le_power b; nia].
  by apply/ltnW/(leq_trans above); rewrite leq_exp2l.
apply: (@leq_trans (expn 2 (b.+1 + b.+1))); first by rewrite leq_exp2l //; lia.
by rewrite expnD expnS; move: (expn 2 b) below => power; nia.
Qed.

(** * One concatenation *)

(** The Reed-Solomon code has rate 1/r. *)
Definition extend (r K : nat) g N (symbol_code : 'I_N -> 'I_(degree g) -> bool) :=
  @concatenated g K (r * blocks (degree g) K) N symbol_code.
Arguments extend r K g {N} symbol_code.

Definition outer_code (c : nat) (delta : R) N K (G : 'I_N -> 'I_K -> bool) : Prop :=
  N <= c * K /\ relative_distance_above G delta.

Definition stretch (r : nat) : nat := r * (16 * r + 1).

Local Open Scope R_scope.

Lemma designed_distance r coefficients N delta : (0 < r)%N -> 0 <= delta -> delta + / INR r <= 1 ->
  (nat_floor (delta * INR (r * coefficients * N)) <
   ((r * coefficients).+1 - coefficients) * (nat_floor ((delta + / INR r) * INR N)).+1)%N.
Proof.
move=> r_gt0 delta_ge0 delta_small; have r_real : 1 <= INR r := leq_INR 1 _ r_gt0.
have inverse : INR r * / INR r = 1 by field; lra.
apply/nat_floor_ltn; first exact/Rmult_le_pos/pos_INR.
have [N_ge0 k_ge0] := (pos_INR N, pos_INR coefficients).
have [|_] := nat_floor_spec ((delta + / INR r) * INR N); first by apply: Rmult_le_pos; nra.
rewrite -S_INR !INR_muln INR_subn; last nia.
move: (nat_floor _).+1 => d heavy; rewrite S_INR INR_muln; set e := Rinv _ in inverse delta_small heavy.
have e_gt0 : 0 < e by nra.
have share : delta * INR r <= (INR r - 1) * (delta + e) by nra.
apply: (Rle_lt_trans _ ((INR r - 1) * INR coefficients * ((delta + e) * INR N))).
  by have := Rmult_le_pos _ _ k_ge0 N_ge0; nra.
by apply: Rmult_le_0_lt_compat; nra.
Qed.

Theorem extend_works r K g c delta N (symbol_code : 'I_N -> 'I_(degree g) -> bool) :
  (0 < r)%N -> (0 < K)%N -> 0 <= delta -> delta + / INR r <= 1 -> modulus_for (r * K) g ->
  outer_code c (delta + / INR r) symbol_code -> outer_code (stretch r * c) delta (extend r K g symbol_code).
Proof.
move=> r_gt0 K_gt0 delta_ge0 delta_small modulus [short far].
have [|m_gt0 enough_points _ m_small] := modulus_size _ modulus; first nia.
have /andP[fits tight] := blocks_cover K m_gt0; split.
  rewrite /stretch; move: (degree g) (blocks _ _) short m_small tight => m b short m_small tight.
  have : (b * m <= (16 * r + 1) * K)%N by nia.
  by move=> /(leq_mul (leqnn (r * c))); have := leq_mul (leqnn (r * b)) short; lia.
move=> message nonzero; apply: leq_trans (designed_distance _ _ r_gt0 delta_ge0 delta_small) _.
apply: (concatenated_distance modulus.1 fits _ far nonzero); apply: leq_trans enough_points.
by rewrite leq_mul //; move: (degree g) (blocks _ _) m_gt0 tight => m b; nia.
Qed.

(** * Two concatenations *)

(** There are polynomially many candidates for the moduli, and for the innermost generator. *)
Theorem searches_are_small r c K g h : (0 < r)%N -> (0 < K)%N ->
  modulus_for (r * K) g -> modulus_for (r * degree g) h ->
  let bound := (4 * (r * K * (r * K)))%N in
  [/\ expn 2 (degree g) <= bound, expn 2 (degree h) <= expn bound (16 * r)
    & expn 2 (c * degree h * degree h) <= expn bound (16 * r * c)]%N.
Proof.
move=> r_gt0 K_gt0 /modulus_size[|g_gt0 _ g_small _]; first nia.
case/modulus_size => [|_ _ _ h_small bound]; first by rewrite muln_gt0 r_gt0.
have within a e : (a <= degree g * e -> expn 2 a <= expn bound e)%N.
  move=> small; apply: (@leq_trans (expn 2 (degree g * e))); first by rewrite leq_exp2l.
  by case: e {small} => [|e]; rewrite expnM // leq_exp2r.
by split=> //; apply: within; move: (degree g) (degree h) h_small => a b; nia.
Qed.

Theorem outer_codes_exist delta : 0 <= delta < 1 / 2 ->
  exists r c : nat, (0 < r)%N /\ forall K g h, (0 < K)%N ->
  modulus_for (r * K) g -> modulus_for (r * degree g) h ->
  exists innermost : 'I_(c * degree h) -> 'I_(degree h) -> bool,
  outer_code (stretch r * (stretch r * c)) delta (extend r K g (extend r (degree g) h innermost)).
Proof.
move=> delta_range; have [r r_large] := nat_above (2 / (1 / 2 - delta)).
have threshold : 2 / (1 / 2 - delta) * (1 / 2 - delta) = 2 by field; lra.
have r_real : 0 < INR r by nra.
have r_gt0 : (0 < r)%N by apply/ltP/INR_lt.
have loss : 0 < / INR r < (1 / 2 - delta) / 2.
  have : INR r * / INR r = 1 by field; lra.
  by move=> ?; have : 2 < INR r * (1 / 2 - delta); nra.
have [|c good_codes] := @constant_rate_codes (delta + / INR r + / INR r); first lra.
exists r, c; split=> // K g h K_gt0 g_modulus h_modulus.
have [|g_gt0 _ _ _] := modulus_size _ g_modulus; first by rewrite muln_gt0 r_gt0.
have [|/good_codes[innermost far] _ _ _] := modulus_size _ h_modulus; first by rewrite muln_gt0 r_gt0.
by exists innermost; do 2 (apply: extend_works => //; try lra).
Qed.
