(** The distance of a matrix that is given by its rows, by a test that Coq can run: list every
    vector z over {-1, 0, 1}, and count the rows that do not vanish on it. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Definition of_rows n (rows : seq (seq int)) : code (size rows) n := fun i j => nth 0%R (nth [::] rows i) j.
Arguments of_rows : clear implicits.

Definition is_trit (x : int) := (-1 <= x <= 1)%R.

Fixpoint ternary_words n : seq (seq int) :=
  if n is m.+1 then [seq x :: z | x <- [:: -1; 0; 1]%R, z <- ternary_words m] else [:: [::]].

Lemma mem_ternary_words n z : (z \in ternary_words n) = (size z == n) && all is_trit z.
Proof.
elim: n z => [|n IH] z; first by case: z.
apply/allpairsP/idP => [[[x rest] [trit shorter ->]] | ].
  by move: trit shorter; rewrite IH !inE /= eqSS /is_trit; lia.
case: z => // x rest /andP[/= length /andP[trit trits]]; exists (x, rest); split=> //=.
  by move: trit; rewrite !inE /is_trit; lia.
by rewrite IH -eqSS length.
Qed.

Definition dot n (row z : seq int) : int := foldr (fun j sum => nth 0 row j * nth 0 z j + sum)%R 0%R (iota 0 n).

Definition rows_are_far n rows d :=
  all (fun z => has (predC1 0%R) z ==> (d <= count (fun row => dot n row z != 0%R) rows)) (ternary_words n).

Lemma weight_of_rows n rows (z : 'I_n -> int) word : (forall j, z j = nth 0%R word j) ->
  weight (output (of_rows n rows) z) = count (fun row => dot n row word != 0%R) rows.
Proof.
move=> zE; rewrite /weight -sum1_card -sum1_count (big_nth [::]) big_mkord; apply: eq_bigl => i.
rewrite inE /output /of_rows; under eq_bigr do rewrite zE; congr (_ != _).
rewrite -(big_mkord predT (fun j => nth 0 (nth [::] rows i) j * nth 0 word j)%R) /index_iota subn0 /dot.
by elim: (iota 0 n) => [|j js IH]; rewrite ?big_nil // big_cons IH.
Qed.

Theorem rows_are_farP n rows d : rows_are_far n rows d <-> distance_at_least (of_rows n rows) d.
Proof.
split=> [/allP far z z_ternary [j zj] | far].
  pose word := [seq z a | a <- enum 'I_n].
  rewrite (@weight_of_rows _ _ _ word) => [|a]; last by rewrite (nth_map a) ?nth_ord_enum ?size_enum_ord.
  apply: (implyP (far word _)); last by rewrite has_map; apply/hasP; exists j; rewrite ?mem_enum.
  by rewrite mem_ternary_words size_map size_enum_ord eqxx all_map; apply/allP => a _; apply: z_ternary.
apply/allP => word; rewrite mem_ternary_words => /andP[/eqP length /(all_nthP 0%R) trits].
apply/implyP => /(has_nthP 0%R)[j]; rewrite length => j_small nonzero.
rewrite -(@weight_of_rows n rows (fun a => nth 0%R word a)) //.
by apply: far => [a|]; [apply: trits; rewrite length | exists (Ordinal j_small)].
Qed.

Theorem distance_by_computing n rows d :
  [&& 0 < n, rows_are_far n rows d & ~~ rows_are_far n rows d.+1] -> distance (of_rows n rows) = d.
Proof.
case/and3P => n_gt0 /rows_are_farP far not_farther; have users : 0 < #|'I_n| by rewrite card_ord.
apply/eqP; rewrite eqn_leq; apply/andP; split; last exact/distanceP.
by rewrite leqNgt; apply: contra not_farther => /(distanceP _ _ users)/rows_are_farP.
Qed.

Lemma qary_by_computing q n rows :
  0 < q -> all (all (fun x => 0 <= x < Posz q)%R) rows -> qary q (of_rows n rows).
Proof.
move=> q_gt0 /(all_nthP [::]) entries i j; have /(all_nthP 0%R) row := entries i (ltn_ord i).
by rewrite /of_rows; case: (ltnP j (size (nth [::] rows i))) => [/row //|/(nth_default 0%R)->].
Qed.
