(** The BCH construction corrects t errors among m active users, and has about m log n + t log k rows.

    Route. Vandermonde's argument gives the BCH bound. A difference, halved until an entry is odd, is a
    polynomial too light to be a multiple of g, so its output is a nonzero multiple of h. For the length,
    each odd power of x is a root of a polynomial of degree at most [bits], and so is its square. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities Distance Kronecker BinaryFields Messages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma as_bit (x : 'F_2) : x = (x != 0)%:R.
Proof. by apply: val_inj; case: x => -[|[]]. Qed.

Lemma odd_as_bit m : (m%:R != 0 :> 'F_2) = odd m.
Proof. by rewrite -(dvdn_charf (@char_Fp 2 isT)) dvdn2 negbK. Qed.

(** * The BCH bound *)

Lemma power_sums (f : binary_poly) (x a : nat -> binary_poly) (places : seq nat) : irreducible_poly f ->
  uniq places -> {in places &, forall i j, f %| x i - x j -> i = j} -> {in places, forall j, ~~ (f %| a j)} ->
  (forall i, (i < size places)%N -> f %| \sum_(j <- places) a j * x j ^+ i) -> places = [::].
Proof.
move=> irreducible; elim: places a => // j0 rest IH a /andP[fresh distinct] apart units sums.
have inside j : j \in rest -> j \in j0 :: rest by rewrite inE orbC => ->.
suff empty : rest = [::].
  by have := sums 0%N isT; rewrite empty big_seq1 mulr1 (negbTE (units _ (mem_head _ _))).
apply: (IH (fun j => a j * (x j - x j0))) => // [i j /inside ? /inside ?|j in_rest|i small]; first exact: apart.
  apply: contra (units _ (inside _ in_rest)) => /(divides_a_factor irreducible); apply.
  by apply: contra fresh => /apart <-; rewrite ?mem_head ?inside.
have := dvdp_sub (sums i.+1 small) (dvdp_mull (x j0) (sums i (ltnW small))).
rewrite mulr_sumr -sumrB big_cons exprS mulrCA subrr add0r; congr (_ %| _); apply: eq_bigr => j _.
by rewrite mulrBr mulrBl exprS !mulrA [x j0 * _]mulrC.
Qed.

Theorem bch_bound bits f radius (c : binary_poly) N : primitive bits f -> has_roots f radius c ->
  (size c <= N < 2 ^ bits)%N -> (2 * radius < \sum_(j < N) (c`_j != 0)%R)%N.
Proof.
case=> irreducible _ invertible apart [nonzero roots] /andP[short fits].
pose places := [seq j <- iota 0 N | c`_j != 0].
have cE : c = \sum_(j <- places) 'X^j.
  rewrite big_filter big_mkcond -(subn0 N) big_mkord.
  rewrite (eq_bigr (fun j : 'I_N => c`_j *: 'X^j)) => [|j _]; last first.
    by rewrite {2}(as_bit c`_j); case: (_ != _); rewrite ?scale1r ?scale0r.
  rewrite -poly_def; apply/polyP => j; rewrite coef_poly; case: ltnP => // large.
  by rewrite nth_default // (leq_trans short).
have -> : (\sum_(j < N) (c`_j != 0)%R)%N = size places.
  by rewrite size_filter -sum1_count -[in RHS](subn0 N) big_mkord [RHS]big_mkcond.
rewrite ltnNge; apply: contra nonzero => light; rewrite cE (_ : places = [::]) ?big_nil //.
apply: (@power_sums f (fun j => 'X^j) (fun j => 'X^j)) => // [|i j|j _|i small].
- exact/filter_uniq/iota_uniq.
- rewrite !mem_filter !mem_iota => /andP[_ i_small] /andP[_ j_small]; case: (ltngtP i j) => // order.
    by rewrite (negbTE (apart _ _ _)) //; lia.
  by rewrite -opprB dvdpNr (negbTE (apart _ _ _)) //; lia.
- elim: j => [|j IH]; first by rewrite dvdp1; have := irreducible.1; lia.
  by apply: contra IH; rewrite exprSr => /(divides_a_factor irreducible); apply.
have := roots i.+1 (leq_trans small light); rewrite {1}cE raddf_sum; congr (_ %| _); apply: eq_bigr => j _ /=.
by rewrite -exprS exprAC rmorphX /= comp_polyX.
Qed.

Lemma multiple_has_roots f radius g c : has_roots f radius g -> c != 0 -> g %| c -> has_roots f radius c.
Proof. by case=> _ roots nonzero /(dvdp_comp_poly _) divides; split=> // i /roots/dvdp_trans; apply. Qed.

Theorem bch_corrects r n m t A : is_bch_code n m t A -> corrects_messages r m (first_columns n A) t.
Proof.
case=> g [h [bits [-> [f [f_primitive g_roots _]] [f' [f'_primitive h_roots _]] fits _]]].
apply: corrects_if_heavy => z _ few [j0 active].
pose G (i : 'I_(height (bch_matrix n g h))) (j : 'I_n) := (('X^j %% g) * h)`_i != 0.
apply: (@integer_distance_within _ _ G _ z j0) active => message [j1 one] within.
pose u : binary_poly := \poly_(j < n) (oapp message false (insub j))%:R.
have uE (j : 'I_n) : (u`_j != 0) = message j by rewrite coef_poly ltn_ord valK odd_as_bit oddb.
have u_neq0 : u != 0 by apply: contraTneq one => zero; rewrite -uE zero coef0.
have rest_neq0 : u %% g != 0.
  apply: contraTneq few => /modp_eq0P/(multiple_has_roots g_roots u_neq0) roots; rewrite -ltnNge weight_as_sum.
  apply: leq_trans (@bch_bound _ _ _ _ n f_primitive roots _) _; first by rewrite size_poly up_logP.
  by apply: leq_sum => j _; rewrite uE; case: (message j) (within j) => // ->.
have roots := multiple_has_roots h_roots (mulf_neq0 rest_neq0 h_roots.1) (dvdp_mulIr _ _).
apply: leq_trans (@bch_bound _ _ _ _ (height (bch_matrix n g h)) f'_primitive roots _) _.
  rewrite fits andbT size_mul ?h_roots.1 //=; have := ltn_modpN0 u g_roots.1.
  have := leq_trans (leq_modp u g) (size_poly _ _); have := size_poly_gt0 h; rewrite h_roots.1.
  by move: (size (u %% g)) (size g) (size h); lia.
apply/eq_leq/eq_bigr => i _; rewrite /codeword -odd_as_bit; congr (nat_of_bool (_ != _)).
rewrite /u poly_def (big_morph _ (modpD g) (mod0p g)) mulr_suml coef_sum natr_sum; apply: eq_bigr => j _.
by rewrite valK modpZl -scalerAl coefZ natrM -as_bit mulrC.
Qed.

(** * The length *)

Lemma root_of_square (p a : binary_poly) : p \Po a ^+ 2 = (p \Po a) ^+ 2.
Proof.
elim/poly_ind: p => [|p c IH]; first by rewrite !comp_poly0 expr0n.
rewrite !comp_poly_MXaddC IH sqrrD (mulrn_char char_two) addr0 exprMn -polyC_exp; congr (_ + _%:P).
by rewrite (as_bit c); case: (_ != _); rewrite ?expr1n ?expr0n.
Qed.

Lemma some_root (f a : binary_poly) : f != 0 ->
  exists p : binary_poly, [/\ p != 0, (size p <= (degree f).+1)%N & f %| p \Po a].
Proof.
move=> f_neq0; pose value (v : 'rV['F_2]_(degree f).+1) : 'rV_(degree f) := poly_rV ((rVpoly v \Po a) %% f).
have /injectivePn[v [w differ same]] : ~~ injectiveb value.
  by apply/injectiveP => /leq_card; rewrite !card_mx !mul1n card_Fp // leq_exp2l // ltnn.
have small p : (size (p %% f)%R <= degree f)%N by rewrite -ltnS -polySpred // ltn_modp.
exists (rVpoly v - rVpoly w); split; first by rewrite subr_eq0 (can_eq rVpolyK).
  by rewrite -linearB size_poly.
by have := congr1 rVpoly same; rewrite !poly_rV_K // /dvdp comp_polyB modpD modpN subr_eq0 => ->.
Qed.

Lemma short_multiple (f : binary_poly) radius : f != 0 ->
  exists2 c, has_roots f radius c & (size c <= (radius * degree f).+1)%N.
Proof.
move=> f_neq0; elim: radius => [|radius [c [c_neq0 roots] short]].
  by exists 1; rewrite ?size_poly1 //; split=> [|i]; [apply: oner_neq0 | lia].
have [p [p_neq0 small root]] := some_root 'X^((2 * radius).+1) f_neq0.
exists (c * p); last by rewrite size_mul // mulSn; move: (size c) (size p) (degree f) short small; lia.
have odd_ones i : (0 < i <= (2 * radius).+1)%N -> f %| c * p \Po 'X^i.
  rewrite comp_polyM; have [-> _|other range] := eqVneq i (2 * radius).+1; first exact: dvdp_mull.
  by apply/dvdp_mulr/roots; lia.
split=> [|i range]; first exact: mulf_neq0.
have [->|other] := eqVneq i (radius.+1 * 2)%N; last by apply: odd_ones; lia.
by rewrite exprM root_of_square; apply/dvdp_exp/odd_ones => //; lia.
Qed.

Lemma generator_is_small bits radius g : bch_generator bits radius g -> (degree g <= radius * bits)%N.
Proof.
case=> f [[/irredp_neq0/(short_multiple radius)[c roots short] <- _ _] _ /(_ c roots)].
by move: (size g) (size c) (radius * _)%N short; lia.
Qed.

Theorem bch_is_short n m t A : is_bch_code n m t A ->
  (height A <= m * up_log 2 (n + 1) + t * (up_log 2 (height A + 1) + 1))%N.
Proof.
case=> g [h [bits [-> /generator_is_small g_small /generator_is_small h_small _ least]]].
have := @up_logP 2 (height (bch_matrix n g h) + 1) isT; move: (up_log 2 (_ + 1)) => L fits.
rewrite (addn1 n) leq_add ?(leq_trans (geq_minr _ _)) //.
have [few|many] := leqP bits (L + 1); first exact: leq_trans h_small (leq_mul _ few).
have [|h' /generator_is_small] := least (L + 1)%N; first lia.
by move: fits; rewrite expnD /=; move: (2 ^ L)%N (degree h) (degree h') (minn _ _) (t * _)%N; lia.
Qed.
