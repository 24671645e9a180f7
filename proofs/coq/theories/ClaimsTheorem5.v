(** The claims about the Kronecker product of Theorem 5, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From Sigcodes Require Import Definitions Quantities RealFacts Logarithms Growth Distance Reading Kronecker.
From Sigcodes Require Import Theorem5.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_theorem_5_repaired :
  forall q : nat, q >= 2 ->
  forall epsilon : R, epsilon > 0 -> epsilon < (q - 1) / (4 * q) ->
  exists r : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n > 0 /\ log2 (log2 n) <> 0 :> R /\ (q - 1) / (4 * q) - epsilon >= 0) /\
  let A := theorem_5_code q r n in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M (nat_floor (((q - 1) / (4 * q) - epsilon) * k)) /\
  k <= C * (n / log2 (log2 n)).
Proof.
move=> q /(as_nat 2) q_large epsilon positive small.
have [|r [C works]] := @theorem_5_code_works q ((q - 1) / (4 * q) - epsilon) q_large; first lra.
by exists r, C; for_large_n (logs_large, works) => n logs good; split; [has_value | apply: good].
Qed.

(** This is also abstract/explicit. *)
Theorem claim_theorem_5 :
  forall q : nat, q >= 2 ->
  forall epsilon : R, epsilon > 0 -> epsilon < (q - 1) / (8 * q) ->
  exists r : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n > 0 /\ log2 (log2 n) <> 0 :> R /\ (q - 1) / (8 * q) - epsilon >= 0) /\
  let A := theorem_5_code q r n in let k := height A in let M := first_columns n A in
  qary q M /\ corrects M (nat_floor (((q - 1) / (8 * q) - epsilon) * k)) /\
  k <= C * (n / log2 (log2 n)).
Proof.
move=> q q_ge2 epsilon positive small.
have twice : (q - 1) / (4 * q) = 2 * ((q - 1) / (8 * q)) by field; lra.
have [|r [C works]] := @theorem_5_code_works q ((q - 1) / (8 * q) - epsilon) (as_nat 2 q_ge2); first lra.
by exists r, C; for_large_n (logs_large, works) => n logs good; split; [has_value | apply: good].
Qed.

Theorem claim_theorem_5_product_distance :
  forall (N K p s : nat) (G : code N K) (M : code p s) (D : nat), (0 < K * s)%N ->
  qary 2 G -> far_modulo_2 G D -> (D * distance M <= distance (tensor G M))%N.
Proof.
move=> N K p s G M D users G_binary far; pose bits i b := (G i b == 1)%R.
have bitsE i b : G i b = Posz (bits i b) by have := G_binary i b; rewrite /bits; lia.
have /distanceP M_far := leqnn (distance M); apply/distanceP; first by rewrite card_prod !card_ord.
move=> z z_ternary nonzero; rewrite mulnC (@eq_weight _ _ (output (product bits M) z)) => [|i]; last first.
  by apply: eq_bigr => j _; rewrite /tensor bitsE.
apply: product_distance => // [message /far|]; last by apply: M_far; rewrite card_ord; nia.
by under eq_bigr do under eq_bigr do rewrite bitsE.
Qed.
