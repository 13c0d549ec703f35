(** The procedure for conjunctions, stated abstractly: sections 3 and 4 of the paper, with a rule
    for [~ x < y] in place of the case split. Like the paper's, these proofs are classical. *)

From Coq Require Import Relations Classical ClassicalDescription.
From Coq Require Import FunctionalExtensionality PropExtensionality.
From OrderProof Require Import Semantics.

Inductive is_literal : fm -> Prop :=
| lit_eq x y : is_literal (Eq x y) | lit_neq x y : is_literal (Neg (Eq x y))
| lit_le x y : is_literal (Le x y) | lit_nle x y : is_literal (Neg (Le x y))
| lit_lt x y : is_literal (Lt x y) | lit_nlt x y : is_literal (Neg (Lt x y)).

Section Procedure.
  Variables (th : theory) (L : list fm).
  Notation has f := (In (f : fm) L).

  (** The edges of src/engine/meaning.rs, and their closure. *)
  Inductive leq : var -> var -> Prop :=
  | by_refl x : leq x x
  | by_trans x y z : leq x y -> leq y z -> leq x z
  | by_le x y : has (Le x y) -> leq x y
  | by_lt x y : has (Lt x y) -> leq x y
  | by_eq x y : has (Eq x y) -> leq x y
  | by_eq_back x y : has (Eq x y) -> leq y x
  | by_nle x y : th = Linear -> has (Neg (Le x y)) -> leq y x
  | by_nlt x y : th = Linear -> has (Neg (Lt x y)) -> leq y x
  | by_rule x y : has (Neg (Lt x y)) -> leq x y -> leq y x.

  (** A demand is violated. *)
  Inductive contr : Prop :=
  | nle_violated x y : has (Neg (Le x y)) -> leq x y -> contr
  | neq_violated x y : has (Neg (Eq x y)) -> leq x y -> leq y x -> contr
  | lt_violated x y : has (Lt x y) -> leq y x -> contr.

  Hint Constructors leq contr : core.

  Lemma leq_sound {A} (le : A -> A -> Prop) v :
    is_order le th -> (forall f, In f L -> holds le v f) -> forall x y, leq x y -> le (v x) (v y).
  Proof.
    intros [R T _ C] M x y; induction 1 as [| |x y H|x y H|x y H|x y H|x y E H|x y E H|x y H]; eauto;
      apply M in H; simpl in H; try (rewrite H; apply R); try destruct (C E (v x) (v y)); tauto.
  Qed.

  Theorem contr_sound : th <> Preorder -> contr -> ~ satisfiable th L.
  Proof.
    intros N C (A & le & v & O & M).
    pose proof (leq_sound le v O M) as S; pose proof (antisymmetric le th O N).
    destruct C as [x y F|x y F|x y F]; apply M in F; simpl in F; intuition.
  Qed.

  Hypothesis literals : forall f, In f L -> is_literal f.
  Hypothesis consistent : ~ contr.

  (** The quotient model. A class of variables is named by the set of all that lies below it. *)
  Definition class (x : var) : var -> Prop := fun w => leq w x.
  Definition included (s t : var -> Prop) : Prop := forall w, s w -> t w.

  Lemma included_order : is_order included Partial.
  Proof.
    split; unfold included; try easy; auto.
    intros _ s t ? ?; extensionality w; apply propositional_extensionality; split; auto.
  Qed.

  Lemma class_le x y : included (class x) (class y) <-> leq x y.
  Proof. unfold included, class; split; eauto. Qed.

  Lemma class_eq x y : class x = class y <-> leq x y /\ leq y x.
  Proof.
    rewrite <- !class_le; split.
    - intros ->; split; apply included_order.
    - intros []; apply (antisymmetric _ _ included_order); easy.
  Qed.

  Lemma quotient_model f : In f L -> holds included class f.
  Proof.
    intros H; destruct (literals f H); simpl; rewrite ?class_eq, ?class_le; intuition eauto.
  Qed.

  (** The linear extension. Reading a class as a binary number keeps the order, and keeps classes
      apart. *)
  Fixpoint rank (ws : list var) (x : var) : nat :=
    match ws with
    | [] => 0
    | w :: ws => 2 * rank ws x + if excluded_middle_informative (leq w x) then 1 else 0
    end.

  Lemma rank_le ws x y : leq x y -> rank ws x <= rank ws y.
  Proof.
    intros H; induction ws; simpl; auto.
    repeat destruct excluded_middle_informative; try lia; exfalso; eauto.
  Qed.

  Lemma rank_eq ws x y : In x ws -> rank ws x = rank ws y -> leq x y.
  Proof.
    induction ws as [|w ws IH]; simpl; [easy|].
    intros [->|I]; repeat destruct excluded_middle_informative; intros E;
      auto; try lia; try (apply IH; auto; lia); exfalso; auto.
  Qed.

  Definition variables (f : fm) : list var :=
    match f with
    | Atom (Eq x y | Le x y | Lt x y) | Neg (Atom (Eq x y | Le x y | Lt x y)) => [x; y]
    | _ => []
    end.

  Lemma linear_model f : th = Linear -> In f L -> holds le (rank (flat_map variables L)) f.
  Proof.
    intros E H; set (r := rank _).
    assert (Mono : forall x y, leq x y -> r x <= r y) by apply rank_le.
    assert (Apart : forall x y, In x (variables f) -> r x = r y -> leq x y).
    { intros x y I; apply rank_eq, in_flat_map; eauto. }
    destruct (literals f H) as [x y|x y|x y|x y|x y|x y]; simpl in *;
      assert (r x = r y -> leq x y /\ leq y x) by (split; apply Apart; auto).
    - apply Nat.le_antisymm; eauto.
    - intuition eauto.
    - auto.
    - assert (r y <= r x) by eauto; assert (r x <> r y) by (intuition eauto); lia.
    - assert (r x <= r y) by eauto; assert (r x <> r y) by (intuition eauto); lia.
    - assert (r y <= r x) by eauto; lia.
  Qed.

  Theorem contr_complete : th <> Preorder -> satisfiable th L.
  Proof.
    destruct th eqn:E at 1 2; intros N; [| |easy].
    - exists _, included, class; auto using included_order, quotient_model.
    - exists nat, le, (rank (flat_map variables L)); split; auto using linear_model.
      split; intros; lia.
  Qed.
End Procedure.

(** The paper's own [contr], for the literals that are left once section 5.2 has rewritten them. *)
Section Paper.
  Variables (th : theory) (L : list fm).
  Notation has f := (In (f : fm) L).

  Definition leq1 (x y : var) : Prop := has (Le x y) \/ has (Eq x y) \/ has (Eq y x).
  Definition paper_leq := clos_refl_trans var leq1.
  Definition paper_contr : Prop :=
    exists x y, has (Neg (Le x y)) /\ paper_leq x y \/ has (Neg (Eq x y)) /\ paper_leq x y /\ paper_leq y x.

  Definition rewritten : Prop :=
    forall x y, ~ has (Lt x y) /\ ~ has (Neg (Lt x y)) /\ (th = Linear -> ~ has (Neg (Le x y))).

  Lemma paper_leq_iff x y : rewritten -> (paper_leq x y <-> leq th L x y).
  Proof.
    intros R; unfold paper_leq; split.
    - induction 1 as [x y [|[|]]| |]; eauto using leq.
    - induction 1 as [|x y z|x y|x y|x y|x y|x y|x y|x y]; eauto using clos_refl_trans;
        try (apply rt_step; unfold leq1; tauto); specialize (R x y); tauto.
  Qed.

  Lemma paper_contr_iff : rewritten -> (paper_contr <-> contr th L).
  Proof.
    intros R; split.
    - intros (x & y & H); rewrite !paper_leq_iff in H by easy; intuition eauto using contr.
    - intros [x y|x y|x y]; exists x, y; rewrite !paper_leq_iff by easy; specialize (R x y); tauto.
  Qed.
End Paper.
