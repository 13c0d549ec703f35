(** A checker for proofs with terms, and for their instances of lemmas: one forward loop over the steps. *)

From Coq Require Import FMapPositive BinPos.
From OrderProof Require Import TermSemantics TermRules.

(** Steps are numbered from 1. A rule comes with the values of its variables. *)
Inductive step :=
| Assume (f : term) | Discharge (f : term) (p : positive) | Mp (p q : positive) | Convert (c : conversion) (f : term)
| Rule (r : rule) (o : order) (s t : sort) (a b c d : term) (premises : list positive).

(** The number of an assertion, and a term for each of its variables. *)
Definition instance := (nat * list term)%type.
Definition theorem := (list term * prop)%type.

Definition sort_dec (s t : sort) : {s = t} + {s <> t}.
Proof. decide equality; apply Nat.eq_dec. Defined.

Definition order_dec (o p : order) : {o = p} + {o <> p}.
Proof. decide equality; auto using sort_dec, Nat.eq_dec; decide equality. Defined.

Definition term_dec (f g : term) : {f = g} + {f <> g}.
Proof. decide equality; auto using sort_dec, order_dec, Nat.eq_dec, bool_dec; decide equality. Defined.

Definition prop_dec (p q : prop) : {p = q} + {p <> q}.
Proof. decide equality; apply term_dec. Defined.

Definition union (H G : list term) : list term := nodup term_dec (H ++ G).

Fixpoint gather (at_ : positive -> option theorem) (ids : list positive) : option (list term * list prop) :=
  match ids with
  | [] => Some ([], [])
  | id :: rest => do (H, p) <- at_ id; do (G, ps) <- gather at_ rest; Some (union H G, p :: ps)
  end.

Definition infer (at_ : positive -> option theorem) (n : step) : option theorem :=
  match n with
  | Assume f => Some ([f], Holds f)
  | Discharge f p => do (H, p) <- at_ p; Some (remove term_dec f H, Implies f p)
  | Mp p q =>
      match at_ p, at_ q with
      | Some (H, Implies f p), Some (G, Holds g) => if term_dec f g then Some (union H G, p) else None
      | _, _ => None
      end
  | Convert c f => do g <- convert c f; Some ([f], Holds g)
  | Rule r o s t a b c d ids =>
      do (H, premises) <- gather at_ ids;
      do (expected, conclusion) <- statement r o s t a b c d;
      if list_eq_dec prop_dec expected premises then Some (H, Holds conclusion) else None
  end.

(** The theorem of the last step. *)
Fixpoint run (known : PositiveMap.t theorem) (id : positive) (steps : list step) : option theorem :=
  match steps with
  | [] => PositiveMap.find (Pos.pred id) known
  | n :: rest =>
      do x <- infer (fun k => PositiveMap.find k known) n; run (PositiveMap.add id x known) (Pos.succ id) rest
  end.

Fixpoint binding (variables : list nat) (terms : list term) (x : nat) : term :=
  match variables, terms with
  | y :: variables, t :: terms => if Nat.eq_dec y x then t else binding variables terms x
  | _, _ => Var x
  end.

Definition instantiate (a : assertion) (terms : list term) : term := substitute (binding (fst a) terms) (snd a).

(** What a proof may assume. An assertion without variables is its own instance. *)
Definition granted (assertions : list assertion) (instances : list instance) : list term :=
  map (fun a => instantiate a []) (filter (fun a => match fst a with [] => true | _ => false end) assertions) ++
  flat_map
    (fun i => match nth_error assertions (fst i) with Some a => [instantiate a (snd i)] | None => [] end) instances.

Definition check_proof (assertions : list assertion) (instances : list instance) (steps : list step) : bool :=
  match run (PositiveMap.empty theorem) 1 steps with
  | Some (H, Holds (Truth false)) =>
      let facts := granted assertions instances in forallb (fun f => if in_dec term_dec f facts then true else false) H
  | _ => false
  end.

Section Soundness.
  Context (M : structure) (v : valuation M) (L : lawful M).

  Definition assumed (H : list term) : Prop := forall f : term, In f H -> true_ M v f.
  Definition sound (x : theorem) : Prop := assumed (fst x) -> true_ M v (snd x).

  Lemma assumed_union H G : assumed (union H G) -> assumed H /\ assumed G.
  Proof. intros U; split; intros f I; apply U, nodup_In, in_or_app; auto. Qed.

  Lemma gather_sound at_ (K : forall k y, at_ k = Some y -> sound y) ids :
    forall H ps, gather at_ ids = Some (H, ps) -> assumed H -> Forall (true_ M v) ps.
  Proof.
    induction ids; simpl; intros H ps E; succeed; auto.
    intros [A B]%assumed_union; constructor; eauto; now apply (K _ _ Heqo).
  Qed.

  Lemma infer_sound at_ n x : (forall k y, at_ k = Some y -> sound y) -> infer at_ n = Some x -> sound x.
  Proof.
    intros K E; destruct n; cbn [infer] in E; succeed;
      repeat match goal with H : at_ _ = Some _ |- _ => apply K in H end; unfold sound in *; cbn [fst snd] in *.
    - intros S; apply S; now left.
    - intros R F; apply Heqo; intros g I; destruct (term_dec g f) as [->|]; auto using in_in_remove.
    - intros [H G]%assumed_union; cbn [true_] in *; auto.
    - intros S; simpl; rewrite <- (convert_preserves M v L _ _ _ Heqo); apply S; now left.
    - intros S; eapply statement_true, gather_sound; eauto.
  Qed.

  Lemma run_sound steps : forall known id x,
    (forall k y, PositiveMap.find k known = Some y -> sound y) -> run known id steps = Some x -> sound x.
  Proof.
    induction steps as [|n rest IH]; simpl; intros known id x K E; eauto.
    destruct infer as [y|] eqn:S; [|easy]; apply infer_sound in S; auto.
    eapply IH, E; intros k z; rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec; [now intros [= <-]|eauto].
  Qed.

  Lemma instantiate_true a terms : holds M v a -> true_ M v (instantiate a terms).
  Proof.
    intros H; simpl; unfold instantiate.
    rewrite <- (eval_substitute M v (fun s x => eval M v s (binding (fst a) terms x))) by easy.
    apply H; intros s x; revert terms; induction (fst a); intros [|t terms] N; simpl in *; auto.
    destruct Nat.eq_dec; [tauto|auto].
  Qed.

  Lemma granted_true assertions instances :
    (forall a, In a assertions -> holds M v a) -> assumed (granted assertions instances).
  Proof.
    intros H f [(a & <- & [I _]%filter_In)%in_map_iff|(i & _ & I)%in_flat_map]%in_app_or; auto using instantiate_true.
    destruct nth_error eqn:E; [|easy]; destruct I as [<-|[]]; eauto using instantiate_true, nth_error_In.
  Qed.
End Soundness.

Lemma check_proof_sound assertions instances steps :
  check_proof assertions instances steps = true -> ~ satisfiable assertions.
Proof.
  unfold check_proof; intros C (M & v & L & A).
  destruct run as [[H [[| | |[]| | | | | | | |]|]]|] eqn:E; try easy.
  apply (run_sound M v L) in E; [|intros k y; now rewrite PositiveMap.gempty].
  apply diff_false_true, E; intros f I; rewrite forallb_forall in C; specialize (C f I).
  destruct in_dec; [eapply granted_true; eauto|easy].
Qed.
