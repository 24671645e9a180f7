(** A Gaussian, summed over the integers, is at most its integral:
    the sum of exp(-h^2 ((x - mu)^2 + 1/12)) over x is at most sqrt(pi)/h.

    Route. With F(x) the integral of exp(-t^2) from 0 to x, and G(x) that of exp(-x^2
    (1+t^2))/(1+t^2) from 0 to 1, F^2 + G has derivative 0 and equals pi/4. So |F| <= sqrt(pi)/2. By
    Jensen's inequality, each term of the sum is at most the integral over its own unit interval. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealSums Logarithms Calculus.
Local Open Scope R_scope.

Definition bell t := exp (- t ^ 2).
Definition bell_area x := RInt bell 0 x.
Definition slice x t := exp (- (x ^ 2 * (1 + t ^ 2))) / (1 + t ^ 2).
Definition corner x := RInt (slice x) 0 1.

Lemma bell_smooth t : ex_derive bell t.
Proof. by rewrite /bell; auto_derive. Qed.

Lemma bell_area_derivative x : is_derive bell_area x (bell x).
Proof.
apply: (is_derive_RInt bell _ 0); last exact/ex_derive_continuous/bell_smooth.
by apply: filter_forall => y; apply/RInt_correct/integrable/bell_smooth.
Qed.

Lemma slice_derivative x t : is_derive (slice^~ t) x (-2 * bell x * (x * bell (x * t + 0))).
Proof.
rewrite /slice /bell; auto_derive => //.
rewrite (_ : - (x * (x * 1) * _) = - x ^ 2 + - (x * t + 0) ^ 2) ?exp_plus; last ring.
by field; nra.
Qed.

Lemma slice_integrable x : ex_RInt (slice x) 0 1.
Proof. by apply: integrable => t; rewrite /slice; auto_derive; nra. Qed.

Lemma corner_derivative x : is_derive corner x (-2 * bell x * bell_area x).
Proof.
have partial u t := is_derive_unique _ _ _ (slice_derivative u t).
have -> : -2 * bell x * bell_area x = RInt (fun t => Derive (slice^~ t) x) 0 1.
  rewrite (RInt_ext _ _ _ _ (fun t _ => partial x t)); symmetry; apply: is_RInt_unique.
  apply: (is_RInt_scal (fun t => x * bell (x * t + 0))); apply: (is_RInt_comp_lin bell).
  by rewrite Rmult_0_r Rmult_1_r !Rplus_0_r; apply/RInt_correct/integrable/bell_smooth.
apply: is_derive_RInt_param; last by apply: filter_forall; apply: slice_integrable.
  by apply: filter_forall => u t _; eexists; apply: slice_derivative.
move=> t _; apply: continuity_2d_pt_ext (fun u v => esym (partial u v)) _.
have bell_continuous y : continuity_pt bell y.
  exact/continuity_pt_filterlim/ex_derive_continuous/bell_smooth.
by repeat first [ apply: continuity_2d_pt_id1 | apply: continuity_2d_pt_id2
                | apply: continuity_2d_pt_const | apply: (continuity_1d_2d_pt_comp bell) => //
                | apply: continuity_2d_pt_mult | apply: continuity_2d_pt_plus ].
Qed.

Lemma corner_0 : corner 0 = PI / 4.
Proof.
rewrite /corner (RInt_ext _ (fun t => / (1 + t²))) => [|t _]; last first.
  by rewrite /slice /Rsqr /= !Rmult_0_l Ropp_0 exp_0; field; nra.
rewrite -atan_1 -[atan 1]Rminus_0_r -{2}atan_0; apply/is_RInt_unique/(is_RInt_derive atan) => t _.
  exact: is_derive_atan.
by apply: ex_derive_continuous; rewrite /Rsqr; auto_derive; nra.
Qed.

Lemma bell_area_squared x : bell_area x ^ 2 + corner x = PI / 4.
Proof.
case: (mean_value (fun x => bell_area x ^ 2 + corner x) (fun=> 0) 0 x) => [y|_].
  have area := is_derive_pow _ 2 _ _ (bell_area_derivative y).
  by evar_last; [apply: is_derive_plus area (corner_derivative y) | rewrite /plus /=; ring].
by rewrite corner_0 {2}/bell_area RInt_point /zero /=; lra.
Qed.

Theorem bell_area_bounded x : - (sqrt PI / 2) <= bell_area x <= sqrt PI / 2.
Proof.
have : 0 <= corner x.
  apply: RInt_ge_0 (slice_integrable x) _ => [|t _]; first lra.
  by apply/Rlt_le/Rdiv_lt_0_compat; [apply: exp_pos | nra].
have := bell_area_squared x; have := sqrt_sqrt _ (Rlt_le _ _ PI_RGT_0).
by have := sqrt_lt_R0 _ PI_RGT_0; split; nra.
Qed.

(** Jensen's inequality: the mean of t^2 over the interval is c^2 + h^2/12. *)
Lemma bell_on_interval c h :
  0 < h -> h * exp (- (c ^ 2 + h ^ 2 / 12)) <= bell_area (c + h / 2) - bell_area (c - h / 2).
Proof.
move=> h_gt0; set m := c ^ 2 + h ^ 2 / 12; pose under_tangent y := exp (- m) * ((1 + m) * y - y ^ 3 / 3).
case: (mean_value (fun y => bell_area y - under_tangent y)
         (fun y => bell y - exp (- m) * (1 + - y ^ 2 - - m)) (c - h / 2) (c + h / 2)) => [y|y].
  by apply: is_derive_minus (bell_area_derivative y) _; rewrite /under_tangent; auto_derive => //; field.
have : under_tangent (c + h / 2) - under_tangent (c - h / 2) = h * exp (- m).
  by rewrite /under_tangent /m; field.
by have := exp_tangent (- m) (- y ^ 2); rewrite /bell; nra.
Qed.

Theorem gaussian_sum h mu N :
  0 < h -> \rsum_(x <- iota 0 N) exp (- (h ^ 2 * ((INR x - mu) ^ 2 + / 12))) <= sqrt PI / h.
Proof.
move=> h_gt0; pose edge x := bell_area (h * (INR x - mu) - h / 2).
suff : h * (\rsum_(x <- iota 0 N) exp (- (h ^ 2 * ((INR x - mu) ^ 2 + / 12)))) <= edge N - edge 0%N.
  move=> telescoped; apply/Rle_div_r => //; rewrite Rmult_comm; apply: Rle_trans telescoped _.
  have [_ right] := bell_area_bounded (h * (INR N - mu) - h / 2).
  by have [left _] := bell_area_bounded (h * (INR 0 - mu) - h / 2); rewrite /edge; lra.
elim: N => [|N IH]; first by rewrite big_nil; lra.
have := bell_on_interval (h * (INR N - mu)) h h_gt0; rewrite rsum_iotaS -/(edge N).
have -> : bell_area (h * (INR N - mu) + h / 2) = edge N.+1 by rewrite /edge S_INR; congr bell_area; field.
by rewrite (_ : _ + h ^ 2 / 12 = h ^ 2 * ((INR N - mu) ^ 2 + / 12)); [lra | field].
Qed.
