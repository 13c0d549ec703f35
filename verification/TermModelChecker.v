(** A checker for finite models of problems with terms. It makes a lawful structure of any tables, and
    evaluates the assertions there. A table that is no order of its theory gives way to [<=]. *)

From OrderProof Require Import TermSemantics.

(** The elements of a sort are [0] to its [last]. *)
Record model := {
  last : sort -> nat;
  variables : nat -> nat;
  table : sort -> nat -> nat -> nat;
  matrix : order -> nat -> nat -> bool }.

Section Checker.
  Variable m : model.

  Definition finite (s : sort) : Type := { a | a <= last m s }.
  Notation element := (carrier finite).

  Definition clamp s (a : nat) : finite s := exist _ (min a (last m s)) (Nat.le_min_r _ _).
  Definition from s (a : nat) : element s := match s with Bool => a =? 1 | other => clamp other a end.
  Definition index s : element s -> nat := match s with Bool => Nat.b2n | _ => @proj1_sig _ _ end.
  Definition all s (p : element s -> bool) : bool := forallb (fun a => p (from s a)) (seq 0 (2 + last m s)).
  Definition equal s (a b : element s) : bool := index s a =? index s b.

  Lemma index_injective s a b : index s a = index s b -> a = b.
  Proof. destruct s, a, b; simpl; try easy; intros ->; f_equal; apply le_unique. Qed.

  Lemma equal_true s a b : equal s a b = true <-> a = b.
  Proof. unfold equal; rewrite Nat.eqb_eq; split; [apply index_injective|congruence]. Qed.

  Lemma all_true s p : all s p = true <-> forall a, p a = true.
  Proof.
    unfold all; rewrite forallb_forall; split; auto; intros H a.
    replace a with (from s (index s a)) by (apply index_injective; destruct s, a; simpl; lia).
    apply H, in_seq; destruct s, a; simpl; lia.
  Qed.

  Definition claimed o (a b : element (on o)) : bool := matrix m o (index _ a) (index _ b).

  Definition check_order o : bool :=
    let r := claimed o in
    all _ (fun a => all _ (fun b =>
      all _ (fun c => implb (r a b) (implb (r b c) (r a c))) && (is_closure o || r a a) &&
      implb (is_antisymmetric o) (implb (r a b) (implb (r b a) (equal _ a b))) &&
      implb (is_linear o) (r a b || r b a))).

  Definition relation o : element (on o) -> element (on o) -> bool :=
    if check_order o then claimed o else fun a b => index _ a <=? index _ b.

  Definition structure_of : structure := {|
    domain := finite;
    any s := from s 0;
    same := equal;
    apply a r f x := from r (table m (Fun a r) (index _ f) (index _ x));
    related := relation;
    bounds o k z x y :=
      let r := relation o
      in all _ (bounded (fun a b => if is_closure o then r a b || equal _ a b else r a b) k z x y) |}.

  Definition valuation_of : valuation structure_of := fun s x => from s (variables m x).

  (** It accepts no lemma. *)
  Definition check_model (assertions : list assertion) : bool :=
    forallb (fun a => match fst a with [] => eval structure_of valuation_of Bool (snd a) | _ => false end) assertions.

  Lemma relation_laws o a b c :
    let r := relation o in
    (r a b = true -> r b c = true -> r a c = true) /\ (is_closure o = false -> r a a = true) /\
    (is_antisymmetric o = true -> r a b = true -> r b a = true -> a = b) /\
    (is_linear o = true -> r a b = true \/ r b a = true).
  Proof.
    unfold relation; destruct check_order eqn:C; cbv zeta.
    - unfold check_order in C; eapply all_true with (a := a), all_true with (a := b) in C.
      rewrite !andb_true_iff, !implb_true_iff, !orb_true_iff, equal_true in C; destruct C as [[[T R] S] C].
      eapply all_true with (a := c) in T; rewrite !implb_true_iff in T; intuition congruence.
    - rewrite !Nat.leb_le; repeat split; intros; try apply index_injective; lia.
  Qed.

  Lemma structure_lawful : lawful structure_of.
  Proof.
    split; [exact equal_true| | | | |intros; apply all_true].
    - intros o a b c; apply (relation_laws o a b c).
    - intros o a; apply (relation_laws o a a a).
    - intros o a b; apply (relation_laws o a b a).
    - intros o a b; apply (relation_laws o a b a).
  Qed.

  Lemma check_model_holds assertions :
    check_model assertions = true -> forall a, In a assertions -> holds structure_of valuation_of a.
  Proof.
    unfold check_model; rewrite forallb_forall; intros C.
    intros [[|] f] I w W; apply C in I; [|easy]; cbn [fst snd] in *.
    rewrite (eval_substitute _ valuation_of w Var), substitute_nothing; auto; intros s x; now apply W.
  Qed.

  Lemma check_model_sound assertions : check_model assertions = true -> satisfiable assertions.
  Proof. exists structure_of, valuation_of; eauto using structure_lawful, check_model_holds. Qed.
End Checker.
