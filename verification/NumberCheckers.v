(** The checkers of proofs and of models that have sorts of numbers. *)

From Coq Require Import QArith.
From OrderProof Require Import TermSemantics TermRules TermProofChecker TermModelChecker Numbers Products.

(** The sort's elements are numbers, and the terms that are picked out have their right values. *)
Definition calculates (M : structure) (v : valuation M) (terms : term -> Prop) (n : numbers) : Prop :=
  exists value, embeds n M value /\ forall t, terms t -> is_exact n M v value t.

Definition satisfiable_with (sorts : list numbers) (terms : term -> Prop) (assertions : list assertion) : Prop :=
  exists M v, lawful M /\ Forall (calculates M v terms) sorts /\ forall a, In a assertions -> holds M v a.

(** The place of its sort of numbers, its formula, and its multipliers. *)
Definition combination := (nat * term * list Q)%type.

Definition check_combination (n : numbers) (formula : term) (multipliers : list Q) : bool :=
  match multipliers with [] => check_product n formula | _ => check_sum n formula multipliers end.

Definition check_proof_with (sorts : list numbers) (sums : list combination) assertions instances steps : bool :=
  forallb (fun '(place, f, ks) =>
    match nth_error sorts place with Some n => check_combination n f ks | None => false end) sums &&
  check_proof (assertions ++ map (fun it => ([], snd (fst it))) sums) instances steps.

Lemma check_proof_with_sound sorts sums assertions instances steps :
  check_proof_with sorts sums assertions instances steps = true -> ~ satisfiable_with sorts (fun _ => True) assertions.
Proof.
  intros [F C%check_proof_sound]%andb_true_iff (M & v & L & N & A); apply C; exists M, v; split; auto.
  intros a [I|([[place f] ks] & <- & I)%in_map_iff]%in_app_or; auto.
  rewrite forallb_forall in F; apply F in I; destruct nth_error as [n|] eqn:P; [|easy].
  rewrite Forall_forall in N; destruct (N n (nth_error_In _ _ P)) as (value & E & X).
  intros w W; cbn [fst snd] in *; rewrite (eval_substitute _ v w Var), substitute_nothing by (intros; now apply W).
  destruct ks; [eapply check_product_true|eapply check_sum_true]; eauto.
Qed.

Definition terms_of (assertions : list assertion) : list term := flat_map (fun a => subterms (snd a)) assertions.

Definition check_model_with (sorts : list (numbers * (nat -> Q))) (m : model) (assertions : list assertion) : bool :=
  check_model m assertions && forallb (fun it => check_numbers (fst it) m (snd it) (terms_of assertions)) sorts.

Lemma check_model_with_sound sorts m assertions :
  check_model_with sorts m assertions = true ->
  satisfiable_with (map fst sorts) (fun t => In t (terms_of assertions)) assertions.
Proof.
  intros [C F]%andb_true_iff; exists (structure_of m), (valuation_of m).
  split; [apply structure_lawful|split; [|now apply check_model_holds]].
  rewrite Forall_map, Forall_forall; rewrite forallb_forall in F; intros it I%F%check_numbers_sound; eexists; exact I.
Qed.
