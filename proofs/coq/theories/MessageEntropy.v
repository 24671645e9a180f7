(** The entropy bounds, when users send 0..r-1: all of them freely, or exactly m of them actively.

    Route. Entropy.v needs the variance of a row's output. In both cases the users are exchangeable, so
    three sums give it: of one user's message, of its square, and of the product of two users' messages.
    Each is a coefficient of a product of generating polynomials. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities IntegerSums RealFacts RealSums Logarithms Counting Entropy.
From Sigcodes Require Import Messages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * Moments *)

Section Moments.
Variables (n r : nat).
Implicit Types (u : {ffun 'I_n -> 'I_r}) (J : {set 'I_n}) (g : nat -> nat).

Lemma product_moment (K : comRingType) J (g h : 'I_r -> K) :
  (\sum_(u : {ffun 'I_n -> 'I_r}) (\prod_(j in J) g (u j)) * \prod_j h (u j) =
   (\sum_x g x * h x) ^+ #|J| * (\sum_x h x) ^+ (n - #|J|))%R.
Proof.
rewrite (eq_bigr (fun u => \prod_j ((if j \in J then g (u j) else 1) * h (u j))))%R => [|u _]; last first.
  by rewrite big_split /= -big_mkcond.
rewrite -(bigA_distr_bigA (fun j x => (if j \in J then g x else 1) * h x)%R) (bigID (mem J)) /=.
rewrite -[n in n - _]card_ord -(cardC (mem J)) addKn -!prodr_const.
by congr (_ * _)%R; apply: eq_bigr => j; [move-> | move/negbTE->; under eq_bigr do rewrite mul1r].
Qed.

Lemma free_moment J g : \sum_(u : {ffun 'I_n -> 'I_r}) \prod_(j in J) g (u j) = expn (\sum_(x < r) g x) #|J| * expn r (n - #|J|).
Proof.
apply/eqP; rewrite -(Num.Theory.eqr_nat [numDomainType of int]) natrM !natrX !natr_sum; apply/eqP.
have := @product_moment [comRingType of int] J (fun x => (g x)%:R)%R (fun=> 1%R); rewrite sumr_const card_ord.
under [X in _ = (X ^+ _ * _)%R]eq_bigr do rewrite mulr1.
by move<-; apply: eq_bigr => u _; rewrite natr_prod big1_eq mulr1.
Qed.

(** In how many ways the others can make up m active users, if s given users are active. *)
Definition completions (m s : nat) : nat := (s <= m) * ('C(n - s, m - s) * expn (r - 1) (m - s)).

Lemma active_moment m J g : 0 < r -> g 0 = 0 ->
  \sum_(u : {ffun 'I_n -> 'I_r} | active u == m) \prod_(j in J) g (u j) = expn (\sum_(x < r) g x) #|J| * completions m #|J|.
Proof.
move=> r_gt0 silent; apply/eqP; rewrite -eqz_nat; apply/eqP.
have := @product_moment [comRingType of {poly int}] J (fun x => (g x)%:R)%R (fun x => 'X^(x != 0%N :> nat))%R.
under [X in X = _ -> _]eq_bigr do rewrite -natr_prod prodrXr.
have -> : (\sum_(x < r) (g x)%:R * 'X^(x != 0%N :> nat) = 'X *+ (\sum_(x < r) g x)%N :> {poly int})%R.
  by rewrite -sumrMnr; apply: eq_bigr => -[[|x] ?] _; rewrite mulr_natl /= ?silent.
rewrite (hits_polynomial (fun x : 'I_r => x != 0 :> nat)) count_different //.
under [X in (X%:R + _)%R]eq_bigr do rewrite negbK.
move/(congr1 (fun p : {poly int} => p`_m)%R); rewrite coefficient_counts count_equal r_gt0.
rewrite exprMn_n mulrnAl coefMn coefXnM binomial_coefficient exp1n muln1 => total.
rewrite big_mkcond /completions; apply: etrans (etrans _ total) _.
  by congr Posz; apply: eq_bigr => u _; rewrite -/(active u); case: eqP; rewrite ?mul1n.
by case: ltnP => _; rewrite ?mul0rn ?muln0 // -mulr_natl natz mul1n.
Qed.

Lemma sum_of_values : 2 * (\sum_(x < r) x) + r = r * r.
Proof. by elim: (r) => [|a IH]; rewrite ?big_ord0 // big_ord_recr /=; move: (\sum_(i < a) _) IH; lia. Qed.

Lemma sum_of_squares : 6 * (\sum_(x < r) x * x) + 3 * (r * r) = 2 * (r * r * r) + r.
Proof. by elim: (r) => [|a IH]; rewrite ?big_ord0 // big_ord_recr /=; move: (\sum_(i < a) _) IH; lia. Qed.
End Moments.

Local Open Scope R_scope.

Lemma value_sums r : INR (\sum_(x < r) x) = INR r * (INR r - 1) / 2 /\
  INR (\sum_(x < r) x * x) = INR r * (INR r - 1) * (2 * INR r - 1) / 6.
Proof.
have /(congr1 INR) := sum_of_values r; have /(congr1 INR) := sum_of_squares r.
by move: (\sum_(x < r) x)%N (\sum_(x < r) x * x)%N => a b; rewrite !(INR_addn, INR_muln) /=; lra.
Qed.

(** * Exchangeable users *)

Section Exchangeable.
Variables (r m q k n t : nat) (M : code k n) (P : pred {ffun 'I_n -> 'I_r}) (count mu square pair : R).
Hypotheses (r_ge2 : (2 <= r)%N) (M_qary : qary q M) (M_corrects : corrects_messages r m M t).
Hypotheses (valid : forall u, P u -> (active u <= m)%N) (counted : INR (\sum_(u | P u) 1) = count).
Hypothesis first_moment : forall a, INR (\sum_(u | P u) u a) = count * mu.
Hypothesis second_moment :
  forall a b, INR (\sum_(u | P u) u a * u b) = count * (if a == b then square else pair).

Let messages := [seq u <- index_enum [finType of {ffun 'I_n -> 'I_r}] | P u].
Let users := index_enum [finType of 'I_n].
Let entry i j := INR `|M i j|.
Let A i := \rsum_(j <- users) entry i j.
Let B i := \rsum_(j <- users) entry i j * entry i j.

Let size_messages : INR (size messages) = count.
Proof. by rewrite size_filter -sum1_count. Qed.

Lemma row_sums i (top := INR q - 1) : 0 <= A i /\ 0 <= B i <= top * A i /\ A i <= INR n * top /\ 0 <= top * INR n.
Proof.
have range j : 0 <= entry i j <= top.
  have /leq_INR : (`|M i j|.+1 <= q)%N by have := M_qary i j; lia.
  by rewrite S_INR /top /entry; have := pos_INR `|M i j|; lra.
have <- : size users = n by rewrite -[RHS]card_ord -sum1_card -sum1_size.
rewrite /A /B; elim: (users) => [|j rest]; rewrite ?big_nil ?big_cons ?(S_INR (size rest)) /=; first lra.
by have := range j; nra.
Qed.

Lemma row_variance_is i : \rsum_(u <- messages) (INR (heard m M u i) - A i * mu) ^ 2 =
  count * (B i * (square - pair) + A i ^ 2 * (pair - mu ^ 2)).
Proof.
pose y (u : {ffun 'I_n -> 'I_r}) := (\sum_j `|M i j| * u j)%N.
rewrite (eq_big_seq (fun u => INR (y u * y u) + (- 2 * A i * mu * INR (y u) + (A i * mu) ^ 2))) => [|u]; last first.
  by rewrite mem_filter /heard => /andP[/valid-> _]; rewrite INR_muln -/(y u); ring.
rewrite !rsum_plus rsum_scale rsum_const size_messages -!INR_sum !big_filter.
have -> : INR (\sum_(u | P u) y u) = count * mu * A i.
  rewrite exchange_big INR_sum -rsum_scale; apply: eq_bigr => j _.
  by rewrite -big_distrr INR_muln first_moment /entry; ring.
suff -> : INR (\sum_(u | P u) y u * y u) = count * (square - pair) * B i + count * pair * A i * A i by ring.
under eq_bigr do rewrite big_distrlr.
rewrite exchange_big INR_sum -!rsum_scale -rsum_plus; apply: eq_bigr => a _.
rewrite exchange_big INR_sum (eq_bigr (fun b =>
  count * (square - pair) * entry i a * INR ((a == b) * `|M i b|) + count * pair * entry i a * entry i b)) => [|b _].
  by rewrite rsum_plus !rsum_scale -INR_sum (sum_at a (fun b => `|M i b|%N)) -/(entry i a) -/(A i); ring.
under eq_bigr do rewrite /= mulnACA.
by rewrite -big_distrr !INR_muln second_moment /entry; case: (a == b) => /=; ring.
Qed.

Theorem exchangeable_bound variance : 1 < count -> 0 <= variance ->
  (forall a b : R, 0 <= b <= (INR q - 1) * a -> 0 <= a <= INR n * (INR q - 1) ->
     b * (square - pair) + a ^ 2 * (pair - mu ^ 2) <= variance) ->
  1 < 2 * PI * exp 1 * (variance + / 12) /\
  2 * INR t + 2 * log2 count / log2 (2 * PI * exp 1 * (variance + / 12)) <= INR k.
Proof.
move=> several nonnegative small; rewrite -size_messages.
apply: (@rows_by_entropy _ messages k t _ (heard m M) _ _ (heard_small m r_ge2 M_qary) _ (fun i => A i * mu)) => //.
- exact/filter_uniq/index_enum_uniq.
- by apply/ltP/INR_lt; rewrite size_messages.
- by move=> u v; rewrite !mem_filter => /andP[/valid ? _] /andP[/valid ? _]; apply: (heard_far r_ge2 M_qary).
move=> i; rewrite row_variance_is size_messages; apply: Rmult_le_compat_l; first lra.
by have /= sums := row_sums i; apply: small; lra.
Qed.
End Exchangeable.

(** * The two bounds *)

Section Bounds.
Variables (r q k n t : nat) (M : code k n).
Hypotheses (r_ge2 : (2 <= r)%N) (q_ge2 : (2 <= q)%N) (n_ge2 : (2 <= n)%N) (M_qary : qary q M).

Let reals : 2 <= INR r /\ 2 <= INR q /\ 2 <= INR n.
Proof. by split; [|split]; apply: (leq_INR 2). Qed.

Let pairE (a b : 'I_n) (u : {ffun 'I_n -> 'I_r}) : a != b -> (u a * u b = \prod_(j in [set a; b]) u j)%N.
Proof. by move=> differ; rewrite big_setU1 ?big_set1 ?inE. Qed.

Theorem entropy_of_values (V := INR n * (INR q - 1) ^ 2 * (INR r ^ 2 - 1) / 12) : corrects_messages r n M t ->
  1 < 2 * PI * exp 1 * (V + / 12) /\ 2 * INR t + 2 * log2 (INR r ^ n) / log2 (2 * PI * exp 1 * (V + / 12)) <= INR k.
Proof.
move=> M_corrects; have [r_real [q_real n_real]] := reals; have [values squares] := value_sums r.
have power s : (s <= n)%N -> INR (expn r (n - s)) = INR r ^ n / INR r ^ s.
  by move=> /subnK{2}<-; rewrite INR_expn pow_add; field; apply: pow_nonzero; lra.
have single a g : INR (\sum_(u : {ffun 'I_n -> 'I_r}) g (u a : nat)) = INR r ^ n * (INR (\sum_(x < r) g x) / INR r).
  have := free_moment r [set a] g; under eq_bigr do rewrite big_set1.
  by move->; rewrite cards1 expn1 INR_muln power; [field; lra | lia].
pose mu := (INR r - 1) / 2.
apply: (@exchangeable_bound r n q k n t M xpredT _ mu ((INR r - 1) * (2 * INR r - 1) / 6) (mu ^ 2)) => //.
- by move=> u _; rewrite -[n in (_ <= n)%N]card_ord -sum1_card; apply: leq_sum => j _; apply: leq_b1.
- by rewrite sum1_card card_ffun !card_ord INR_expn.
- by move=> a; rewrite (single a id) values /mu; field; lra.
- move=> a b; have [<-|differ] := eqVneq a b; first by rewrite (single a (fun x => x * x)%N) squares; field; lra.
  under eq_bigr do rewrite pairE //.
  by rewrite (free_moment r _ id) cards2 differ INR_muln power // INR_expn values /mu /=; field; lra.
- by apply: Rlt_pow_R1; [lra | lia].
- by apply: le_quotient; [lra | rewrite Rmult_0_l; apply: Rmult_le_pos; [apply: Rmult_le_pos|]; nra].
move=> a b b_range a_range; have : b <= INR n * (INR q - 1) ^ 2 by nra.
have : 0 <= INR r ^ 2 - 1 by nra.
by rewrite /V /mu; nra.
Qed.

Variable m : nat.
Hypotheses (m_range : (0 < m <= n)%N) (M_corrects : corrects_messages r m M t).

Let count := INR 'C(n, m) * (INR r - 1) ^ m.

Lemma completions_are :
  [/\ INR (completions n r m 0) = count, INR (completions n r m 1) = count * INR m / (INR n * (INR r - 1))
    & INR (completions n r m 2) = count * INR m * (INR m - 1) / (INR n * (INR n - 1) * (INR r - 1) ^ 2)].
Proof.
have [r_real [_ n_real]] := reals; have less : INR (r - 1) = INR r - 1 by rewrite INR_subn //; lia.
have step a b : INR 'C(a.+1, b.+1) = INR a.+1 * INR 'C(a, b) / INR b.+1.
  by rewrite -INR_muln (mul_bin_diag a.+1) INR_muln; field; apply: not_0_INR.
rewrite /completions /count !INR_muln !INR_expn less !subn0; split; first by rewrite [INR (0 <= m)%N]/=; ring.
  case: (n) (m) m_range n_real => [|a] [|b] // _; rewrite !subSS !subn0 step !S_INR => ?.
  by rewrite [INR 0]/= /=; field; have := pos_INR b; lra.
case: (n) (m) n_ge2 m_range => [|[|a]] [|[|b]] // _ _; first by rewrite [INR (1 < 1)%N]/= [INR 1]/=; lra.
rewrite !subSS !subn0 step step [INR (1 < _)%N]/= !S_INR /=.
by field; have := pos_INR b; have := pos_INR a; lra.
Qed.

Theorem entropy_of_few
    (V := (INR q - 1) ^ 2 * INR m * (INR r * (INR r - 2) / 12 + INR r ^ 2 * (INR n - INR m) / (16 * (INR n - 1)))) :
  1 < 2 * PI * exp 1 * (V + / 12) /\ 2 * INR t + 2 * log2 count / log2 (2 * PI * exp 1 * (V + / 12)) <= INR k.
Proof.
have [r_real [q_real n_real]] := reals; have [values squares] := value_sums r; have r_gt0 := ltnW r_ge2.
have [none one two] := completions_are; have /andP[/(leq_INR 1) /= m_ge1 /leq_INR m_small] := m_range.
pose spread := INR m / INR n * (INR r * (INR r - 2) / 12).
pose sample := INR r ^ 2 * INR m * (INR n - INR m) / (4 * INR n ^ 2 * (INR n - 1)).
have spread_ge0 : 0 <= spread by apply: Rmult_le_pos; [apply: le_quotient|]; nra.
have sample_ge0 : 0 <= sample by apply: le_quotient; [|rewrite Rmult_0_l; apply: Rmult_le_pos]; nra.
have VE : V = spread * (INR n * (INR q - 1) ^ 2) + sample * ((INR n * (INR q - 1)) ^ 2 / 4).
  by rewrite /V /spread /sample; field; lra.
have V_ge0 : 0 <= V.
  by rewrite VE; apply: Rplus_le_le_0_compat; apply: Rmult_le_pos => //; have := pow2_ge_0 (INR n * (INR q - 1)); nra.
have several : 1 < count \/ count = 1.
  have /(leq_INR 1) : (0 < completions n r m 0)%N by rewrite /completions !subn0 !muln_gt0 bin_gt0 expn_gt0; lia.
  by rewrite none /=; lra.
have single a g : g 0%N = 0%N -> INR (\sum_(u : {ffun 'I_n -> 'I_r} | active u == m) g (u a : nat)) =
    INR (\sum_(x < r) g x) * INR (completions n r m 1).
  move/(active_moment m [set a] r_gt0); under eq_bigr do rewrite big_set1.
  by move->; rewrite cards1 expn1 INR_muln.
case: several => [several|single_message]; last first.
  have pi_e : 6 < PI * exp 1 by have := exp_ineq1_le 1; have := PI2_3_2; nra.
  split; first nra.
  by have /leq_INR := ltnW (errors_below_half_of_messages r_ge2 M_qary M_corrects m_range);
     rewrite single_message log2_1 INR_muln [INR 2]/=; lra.
apply: (@exchangeable_bound r m q k n t M (fun u => active u == m) _ (INR m / INR n * INR r / 2)
  (INR m / INR n * INR r * (2 * INR r - 1) / 6) (INR m * (INR m - 1) / (INR n * (INR n - 1)) * INR r ^ 2 / 4)) => //.
- by move=> u /eqP->.
- have := @active_moment n r m set0 id r_gt0 erefl; under [X in X = _ -> _]eq_bigr do rewrite big_set0.
  by move->; rewrite cards0 mul1n.
- by move=> a; rewrite (single a id) // values one; field; lra.
- move=> a b; have [<-|differ] := eqVneq a b; first by rewrite (single a (fun x => x * x)%N) // squares one; field; lra.
  under eq_bigr do rewrite pairE //.
  by rewrite (@active_moment n r m _ id) // cards2 differ INR_muln two INR_expn values /=; field; lra.
move=> a b b_range a_range; rewrite VE (_ : b * _ + _ = spread * b + sample * (INR n * b - a ^ 2)); last first.
  by rewrite /spread /sample; field; lra.
apply: Rplus_le_compat; apply: Rmult_le_compat_l => //; first nra.
by have := pow2_ge_0 (INR n * (INR q - 1) - 2 * a); nra.
Qed.
End Bounds.
