(** The outer codes of Theorem 5. For each delta < 1/2 and every dimension K, a concatenated code has
    length O(K) and relative distance above delta. It is [outer_generator], which searches for two
    irreducible polynomials and one tiny code, each among polynomially many candidates.

    Route. Concatenation with a Reed-Solomon code of rate 1/r costs 1/r in relative distance, and needs
    a symbol code of dimension O(log K). A second concatenation needs one of dimension O(loglog K). That
    one exists by the Gilbert-Varshamov bound, and is small enough for exhaustive search. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts Searches Kronecker GilbertVarshamov BinaryFields.
From Sigcodes Require Import Concatenation.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The field *)

(** The field modulo g has at least S elements, and at most 4 S^2. *)
Definition modulus_for (S : nat) (g : binary_poly) : Prop :=
  irreducible_poly g /\ bit_length S <= degree g <= 2 * bit_length S.

Lemma point_onto m (g : binary_poly) : size g <= m -> exists2 x, x < expn 2 m & point m x = g.
Proof.
move=> small; have [x x_small digits] := @digits_onto 2 m (fun i => g`_i)%R (fun i _ => ltn_ord _).
exists x => //; apply/polyP => i; rewrite coef_poly; case: ltnP => [/digits|large].
  by rewrite /digit_of modn2 => ->; rewrite natr_Zp.
by rewrite nth_default // (leq_trans small).
Qed.

Lemma modulus_spec S : modulus_for S (modulus S).
Proof.
rewrite /modulus; set m := (2 * _).+1; set good := fun x : nat => _.
have [g g_irreducible /andP[large small]] := @irreducible_exists (bit_length S) isT.
have [|x x_small gE] := @point_onto m g; first by rewrite /m; move: (size g) small; lia.
have [|_] := @first_below_spec _ good x x_small.
  rewrite /good gE large; apply/allP => y _; apply/implyP => divides.
  by case: eqP => // /eqP/g_irreducible.2->.
move: (first_below _ _) => y /andP[long /allP prime].
have short : size (point m y) <= m by apply: size_poly.
split; last by rewrite long; move: (size _) short; rewrite /m; lia.
have nonconstant : 1 < size (point m y) by rewrite -ltn_predRL; apply: leq_trans long.
split=> // f /negbTE proper divides; have [|a a_small fE] := @point_onto m f.
  by apply: leq_trans (dvdp_leq _ divides) short; rewrite -size_poly_gt0 ltnW.
by have := prime a; rewrite mem_iota fE divides proper; apply.
Qed.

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

Definition generator_of K (G : table bool) : 'I_(height G) -> 'I_K -> bool := fun i j => cell G i j.
Arguments generator_of : clear implicits.

Lemma innermost_works r m : (2 <= r)%N -> (0 < m)%N ->
  outer_code (r * r) (1 / 2 - / INR r) (generator_of m (innermost_code r m)).
Proof.
move=> r_ge2 m_gt0; split=> //; have r_real : 2 <= INR r := leq_INR 2 _ r_ge2.
have inverse : INR r * / INR r = 1 by field; lra.
rewrite /innermost_code /generator_of /=; set N := (r * r * m)%N; set is_far := fun x : nat => [forall _, _].
have aboveE w : (nat_floor ((1 / 2 - / INR r) * INR N) < w)%N <-> ((r - 2) * N < 2 * r * w)%N.
  have N_ge0 := pos_INR N; rewrite nat_floor_ltn; last by apply: Rmult_le_pos; nra.
  have : INR ((r - 2) * N) = 2 * INR r * ((1 / 2 - / INR r) * INR N).
    by rewrite INR_muln INR_subn // -[INR 2]/2; field; lra.
  move: (_ * INR N) ((r - 2) * N)%N => x a aE; have wE : INR (2 * r * w) = 2 * INR r * INR w by rewrite !INR_muln.
  by split=> [?|/ltP/lt_INR]; [apply/ltP/INR_lt|]; rewrite aE wE; nra.
have [||G far] := @gilbert_varshamov N m (1 / 2 - / INR r); first nra.
  rewrite /N !INR_muln (_ : 2 * _ * _ = 2 * INR m); last by field; lra.
  by have := Logarithms.ln2_le1; have := INR_pos m_gt0; nra.
have [|x x_small GE] := @numbered_onto 2 N m (fun i j => G i j) isT; first by move=> i j; case: (G i j).
have [|_ /forallP found] := @first_below_spec _ is_far x x_small.
  apply/forallP => message; apply/implyP => /existsP/far/aboveE; congr (_ < _ * _)%N.
  by apply: eq_bigr => i _; congr (nat_of_bool (odd _)); apply: eq_bigr => b _; rewrite GE eqb1.
move=> message [b one]; apply/aboveE; have /implyP := found [ffun a => message a].
under eq_bigr do under eq_bigr do rewrite ffunE.
by apply; apply/existsP; exists b; rewrite ffunE.
Qed.

Lemma concatenation_works r symbol_code c delta K : (0 < r)%N -> 0 <= delta -> delta + / INR r <= 1 ->
  (forall m, (0 < m)%N -> outer_code c (delta + / INR r) (generator_of m (symbol_code m))) ->
  (0 < K)%N -> outer_code (stretch r * c) delta (generator_of K (concatenation r symbol_code K)).
Proof.
move=> r_gt0 delta_ge0 delta_small inner K_gt0.
have [|m_gt0 _ _ _] := modulus_size _ (modulus_spec (r * K)); first by rewrite muln_gt0 r_gt0.
exact: extend_works r_gt0 K_gt0 delta_ge0 delta_small (modulus_spec _) (inner _ m_gt0).
Qed.

Definition outer_rate (r : nat) : nat := (stretch r * (stretch r * (r * r)))%N.

Theorem outer_generator_works r K : (6 <= r)%N -> (0 < K)%N ->
  outer_code (outer_rate r) (1 / 2 - 3 / INR r) (generator_of K (outer_generator r K)).
Proof.
move=> r_large; have r_real : 6 <= INR r by have /= := leq_INR _ _ r_large; lra.
have small : 0 < / INR r <= / 6 by split; [apply: Rinv_0_lt_compat | apply: Rinv_le_contravar]; lra.
apply: concatenation_works => [|||m]; [lia | lra | lra |].
apply: concatenation_works => [|||m']; [lia | lra | lra |].
by rewrite (_ : _ + _ = 1 / 2 - / INR r); [apply: innermost_works; lia | lra].
Qed.

Lemma outer_generator_long r K : (0 < r)%N -> (0 < K)%N -> (K <= height (outer_generator r K))%N.
Proof.
move=> r_gt0; have step code : (forall m, 0 < m -> m <= height (code m))%N ->
    forall m, (0 < m -> m <= height (concatenation r code m))%N.
  move=> long m m_gt0; have [|g_gt0 _ _ _] := modulus_size _ (modulus_spec (r * m)); first by rewrite muln_gt0 r_gt0.
  have /andP[fits _] := blocks_cover m g_gt0; apply: leq_trans fits (leq_mul (leq_pmull _ r_gt0) (long _ g_gt0)).
by move: K; apply/step/step => m _; rewrite /= leq_pmull // muln_gt0 r_gt0.
Qed.
