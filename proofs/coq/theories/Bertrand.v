(** Bertrand's postulate: for every n >= 1 there is a prime p with n < p <= 2n.

    Route. The proof is Erdős's (1932). Suppose that there is none, and factor the binomial
    coefficient C(2n, n). No prime power in it exceeds 2n. A prime above sqrt(2n) occurs at most
    once, and not at all if it is above 2n/3. The primes up to x multiply to at most 4^x. So C(2n,
    n) is at most (2n)^sqrt(2n) 4^(2n/3), which from n = 512 on is less than the average of its row.
    A chain of eleven primes covers the smaller n. *)

From mathcomp Require Import all_ssreflect zify.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The size of the middle binomial coefficients *)

Lemma odd_middle_double n : 'C(2 * n.+1, n.+1) = 2 * 'C((2 * n).+1, n).
Proof.
have := mul_bin_diag (2 * n.+1) n; rewrite (_ : (2 * n.+1).-1 = (2 * n).+1); nia.
Qed.

Lemma odd_middle_step n : n.+1 * 'C((2 * n).+1, n) = (2 * n).+1 * 'C(2 * n, n).
Proof. by rewrite [RHS](mul_bin_down (2 * n).+1); congr (_ * _); lia. Qed.

Lemma middle_step n : n.+1 * 'C(2 * n.+1, n.+1) = 2 * (2 * n).+1 * 'C(2 * n, n).
Proof. by rewrite odd_middle_double mulnCA odd_middle_step mulnA. Qed.

Lemma odd_middle_small n : 'C((2 * n).+1, n) <= 4 ^ n.
Proof.
elim: n => // n IH; have := odd_middle_step n.+1; rewrite odd_middle_double expnS.
by move: 'C(_, n.+1) 'C(_, n) (4 ^ n) IH => next this power; nia.
Qed.

Lemma middle_large n : 0 < n -> 4 ^ n <= 2 * n * 'C(2 * n, n).
Proof.
elim: n => // -[// _|n /(_ isT) IH] _; rewrite -mulnA middle_step expnS.
by move: 'C(_, _) (4 ^ _) IH => middle power; nia.
Qed.

(** * The product of the primes *)

Definition primes_between a b := \prod_(a <= p < b | prime p) p.

Lemma primes_between_dvd a b m :
  (forall p, a <= p < b -> prime p -> p %| m) -> primes_between a b %| m.
Proof.
rewrite /primes_between; elim: b => [|b IH] divides; first by rewrite big_geq.
have [ab|ba] := leqP a b; last by rewrite big_geq.
have {}IH : primes_between a b %| m by apply: IH => p range; apply: divides; lia.
rewrite big_mkcond big_nat_recr //= -big_mkcond; case: ifP => [b_prime|_]; last by rewrite muln1.
rewrite Gauss_dvd ?IH ?divides ?ab ?ltnSn // big_nat_cond.
elim/big_ind: _ => [|x y|p /andP[range p_prime]]; rewrite ?coprime1n ?coprimeMl //; first by move=> ->.
by rewrite prime_coprime // dvdn_prime2 //; lia.
Qed.

Lemma prime_dvd_fact p n : prime p -> (p %| n`!) = (p <= n).
Proof.
move=> p_prime; have p_pos := prime_gt0 p_prime.
apply/idP/idP => [|small]; last by rewrite dvdn_fact ?p_pos.
elim: n => [|n IH]; first by rewrite Euclid_dvd1.
by rewrite factS Euclid_dvdM // => /orP[/dvdn_leq->|/IH/leqW].
Qed.

Lemma upper_primes_small n : primes_between n.+2 (2 * n).+2 <= 4 ^ n.
Proof.
have half : n <= (2 * n).+1 by lia.
apply: leq_trans (odd_middle_small n); apply: dvdn_leq; first by rewrite bin_gt0.
apply: primes_between_dvd => p range p_prime.
have: p %| (2 * n).+1`! by rewrite prime_dvd_fact //; lia.
by rewrite -(bin_fact half) !Euclid_dvdM // !prime_dvd_fact // => /or3P[] //; lia.
Qed.

Lemma primorial_small x : primes_between 0 x.+1 <= 4 ^ x.
Proof.
elim/ltn_ind: x => x IH; have [|large] := leqP x 2.
  by rewrite /primes_between unlock; case: x {IH} => [|[|[|]]].
have [x_odd|x_even] := boolP (odd x).
  have [n x_is] : exists n, x = (2 * n).+1 by exists x./2; lia.
  rewrite /primes_between (@big_cat_nat _ _ _ n.+2) //=; last lia.
  rewrite [in 4 ^ x](_ : x = n.+1 + n) ?expnD; last lia.
  by apply: leq_mul; [apply: IH; lia | rewrite x_is; apply: upper_primes_small].
rewrite /primes_between big_mkcond big_nat_recr //= -big_mkcond ifN /=; last first.
  by apply/negP => /even_prime[]; lia.
case: x IH large {x_even} => // x IH _.
by rewrite muln1 (leq_trans (IH x _)) ?leq_exp2l.
Qed.

(** * The prime factors of C(2n, n) *)

Section Factors.
Variables n p : nat.
Hypotheses (n_pos : 0 < n) (p_prime : prime p).

Lemma legendre m e : m < p ^ e.+1 -> logn p m`! = \sum_(1 <= i < e.+1) m %/ p ^ i.
Proof.
have p_large := prime_gt1 p_prime.
have extend a b : m < p ^ a.+1 ->
    \sum_(1 <= i < (a + b).+1) m %/ p ^ i = \sum_(1 <= i < a.+1) m %/ p ^ i.
  move=> small; elim: b => [|b IH]; first by rewrite addn0.
  rewrite addnS big_nat_recr //= IH divn_small ?addn0 // (leq_trans small) // leq_exp2l //; lia.
move=> small; rewrite logn_fact // -(extend e m) // addnC extend //.
exact/ltnW/ltn_expl.
Qed.

Lemma middle_exponent e : 2 * n < p ^ e.+1 ->
  logn p 'C(2 * n, n) + 2 * (\sum_(1 <= i < e.+1) n %/ p ^ i) = \sum_(1 <= i < e.+1) 2 * n %/ p ^ i.
Proof.
move=> small; have half : n <= 2 * n by lia.
rewrite -!legendre // ?(leq_ltn_trans half) // -(bin_fact half) (_ : 2 * n - n = n); last lia.
by rewrite !lognM ?muln_gt0 ?fact_gt0 ?bin_gt0 // addnn -mul2n.
Qed.

Lemma middle_exponent_small e : 2 * n < p ^ e.+1 -> logn p 'C(2 * n, n) <= e.
Proof.
move/middle_exponent.
suff: \sum_(1 <= i < e.+1) 2 * n %/ p ^ i <= \sum_(1 <= i < e.+1) (2 * (n %/ p ^ i) + 1).
  by rewrite big_split -big_distrr sum_nat_const_nat /=; lia.
by apply: leq_sum => i _; rewrite !mul2n -!addnn leq_divDl.
Qed.

Lemma middle_power_small : p ^ logn p 'C(2 * n, n) <= 2 * n.
Proof.
case E: (logn _ _) => [|e]; first by rewrite expn0; lia.
by rewrite leqNgt; apply/negP => /middle_exponent_small; rewrite E ltnn.
Qed.

Lemma middle_skips : 2 * n < p ^ 2 -> p <= n -> 2 * n < 3 * p -> logn p 'C(2 * n, n) = 0.
Proof.
move=> /middle_exponent; rewrite !big_nat1 expn1 => exponent below above.
have: 0 < n %/ p by rewrite divn_gt0 ?prime_gt0.
have: 2 * n %/ p < 3 by rewrite ltn_divLR ?prime_gt0.
by move: (n %/ p) (2 * n %/ p) exponent => once twice; lia.
Qed.

End Factors.

Lemma middle_small_without_primes n s :
  0 < n -> 2 * n < s.+1 ^ 2 -> (forall p, n < p <= 2 * n -> ~~ prime p) ->
  'C(2 * n, n) <= (2 * n) ^ s * 4 ^ (2 * n %/ 3).
Proof.
move=> n_pos root none; set middle := 'C(_, _); pose N := (middle + s + n).+1.
have each p : p ^ logn p middle <=
    (if 0 < p <= s then 2 * n else 1) * (if prime p && (p <= 2 * n %/ 3) then p else 1).
  have [p_prime|/negPf composite] := boolP (prime p); last first.
    by rewrite lognE composite /= expn0; case: ifP; lia.
  have p_pos := prime_gt0 p_prime; rewrite p_pos /=; have [_|large] := leqP p s.
    by apply: leq_trans (middle_power_small n_pos p_prime) _; case: ifP; nia.
  have square : 2 * n < p ^ 2 by rewrite (leq_trans root) ?leq_exp2r.
  rewrite mul1n; case: ifP => third.
    by rewrite -[X in _ <= X]expn1 leq_pexp2l // middle_exponent_small.
  have [below|above] := leqP p n; first by rewrite middle_skips //; lia.
  have beyond : 2 * n < p ^ 1 by have := none p; rewrite p_prime; lia.
  by have := middle_exponent_small n_pos p_prime beyond; rewrite leqn0 => /eqP->.
rewrite -[middle]partnT ?bin_gt0 ?leq_pmull // (@widen_partn (middle + s + n)) -/N; last lia.
apply: leq_trans (leq_prod _ (fun p _ => each p)) _; rewrite big_split /= -!big_mkcond /=.
apply: leq_mul; last first.
  by rewrite -(big_nat_widen 0 (2 * n %/ 3).+1) ?primorial_small // /N; lia.
rewrite -(big_nat_widen 0 s.+1) /N; last lia.
rewrite big_mkcond big_nat_recl //= mul1n.
by rewrite prod_nat_const_nat subn0.
Qed.

(** * The postulate *)

Lemma sixth_power_small s : 31 <= s -> s.+2 ^ 6 <= 2 ^ s.
Proof.
move=> /subnK<-; elim: (s - 31) => [|d IH]; first lia.
rewrite addSn [2 ^ _]expnS; apply: leq_trans (leq_mul (leqnn 2) IH).
by clear IH; lia.
Qed.

Lemma large_n_has_prime n : 512 <= n -> ~ (forall p, n < p <= 2 * n -> ~~ prime p).
Proof.
move=> large none; have n_pos : 0 < n by lia.
have [s /andP[below above]] : exists s, s ^ 2 <= 2 * n < s.+1 ^ 2.
  by have := PeanoNat.Nat.sqrt_spec' (2 * n); move: (PeanoNat.Nat.sqrt _) => s; exists s; lia.
have s_large : 32 <= s by nia.
have: 4 ^ n <= (2 * n) ^ s.+1 * 4 ^ (2 * n %/ 3).
  rewrite (leq_trans (middle_large n_pos)) // expnS -[X in _ <= X]mulnA leq_mul //.
  exact: middle_small_without_primes.
rewrite -(@leq_exp2r _ _ 3) // expnMn (expnAC _ s.+1) => bound.
have cube : (2 * n) ^ 3 <= 2 ^ s.-1.
  apply: leq_trans (sixth_power_small _); last lia.
  by rewrite (expnM _ 2 3) leq_exp2r // prednK; lia.
have: (4 ^ n) ^ 3 <= (2 ^ s.-1) ^ s.+1 * (4 ^ (2 * n %/ 3)) ^ 3.
  by rewrite (leq_trans bound) // leq_mul // leq_exp2r.
rewrite -[4]/(2 ^ 2) -!expnM -expnD leq_exp2l //.
by clear -below s_large; nia.
Qed.

Lemma prime_chain a chain n :
  path (fun a p => prime p && (p <= 2 * a)) a chain -> a <= n < last a chain ->
  exists2 p, prime p & n < p <= 2 * n.
Proof.
elim: chain a => [|p chain IH] a /=; first lia.
case/andP=> /andP[p_prime close] rest range.
by have [?|?] := ltnP n p; [exists p | apply: IH rest _] => //; lia.
Qed.

Theorem bertrand n : 0 < n -> exists2 p, prime p & n < p <= 2 * n.
Proof.
move=> n_pos; have [small|/large_n_has_prime some] := ltnP n 512.
  apply: (@prime_chain 1 [:: 2; 3; 5; 7; 13; 23; 43; 83; 163; 317; 631]); first by vm_compute.
  by rewrite /last; lia.
have [/hasP[p]|/hasPn none] := boolP (has prime (iota n.+1 n)).
  by rewrite mem_iota => range p_prime; exists p => //; lia.
by case: some => p range; apply: none; rewrite mem_iota; lia.
Qed.
