(** A checker for finite models. *)

From OrderProof Require Import Semantics.

(** The elements are [0] to [last]. Row [a] of [matrix] says what [a] lies below. *)
Record model := { last : nat; classes : list (var * nat); matrix : list (list bool) }.

Section Checker.
  Variable m : model.

  Definition below (a b : nat) : bool := nth b (nth a (matrix m) []) false.
  Definition class (x : var) : nat :=
    match find (fun entry => Z.eqb (fst entry) x) (classes m) with
    | Some (_, a) => min a (last m)
    | None => 0
    end.
  Definition all (p : nat -> bool) : bool := forallb p (seq 0 (S (last m))).

  Definition check_order (th : theory) : bool :=
    all (fun a => below a a) &&
    all (fun a => all (fun b => all (fun c => implb (below a b) (implb (below b c) (below a c))))) &&
    match th with
    | Preorder => true
    | _ => all (fun a => all (fun b => implb (below a b) (implb (below b a) (a =? b))))
    end &&
    match th with Linear => all (fun a => all (fun b => below a b || below b a)) | _ => true end.

  Fixpoint evaluate (f : fm) : bool :=
    match f with
    | Atom (Eq x y) => class x =? class y
    | Atom (Le x y) => below (class x) (class y)
    | Atom (Lt x y) => below (class x) (class y) && negb (below (class y) (class x))
    | Atom (Sup z x y) => all (fun w => eqb (below (class z) w) (below (class x) w && below (class y) w))
    | Atom (Inf z x y) => all (fun w => eqb (below w (class z)) (below w (class x) && below w (class y)))
    | Atom (Top z) => all (fun w => below w (class z))
    | Atom (Bot z) => all (fun w => below (class z) w)
    | Neg f => negb (evaluate f)
    | And f g => evaluate f && evaluate g
    | Or f g => evaluate f || evaluate g
    end.

  Definition check_model (th : theory) (assertions : list fm) : bool :=
    check_order th && forallb evaluate assertions.

  Definition element := { a | a <= last m }.
  Definition element_le (a b : element) : Prop := below (proj1_sig a) (proj1_sig b) = true.

  Lemma class_le x : class x <= last m.
  Proof. unfold class; destruct find as [[]|]; lia. Qed.

  Definition value (x : var) : element := exist _ (class x) (class_le x).

  Lemma element_eq (a b : element) : (proj1_sig a =? proj1_sig b) = true <-> a = b.
  Proof.
    rewrite Nat.eqb_eq; split; [|congruence].
    destruct a, b; simpl; intros ->; f_equal; apply le_unique.
  Qed.

  Lemma all_true p : all p = true <-> forall a : element, p (proj1_sig a) = true.
  Proof.
    unfold all; rewrite forallb_forall; split.
    - intros H [a L]; apply H, in_seq; simpl; lia.
    - intros H a I; apply in_seq in I; apply (H (exist _ a (ltac:(lia) : a <= last m))).
  Qed.

  Lemma check_order_sound th : check_order th = true -> is_order element_le th.
  Proof.
    unfold check_order, element_le; rewrite !andb_true_iff; intros [[[R T] S] C]; split.
    - now apply (all_true (fun a => below a a)).
    - intros a b c; eapply all_true with (a := a), all_true with (a := b), all_true with (a := c) in T.
      now rewrite !implb_true_iff in T.
    - intros N a b; destruct th; try easy; eapply all_true with (a := a), all_true with (a := b) in S;
        now rewrite !implb_true_iff, element_eq in S.
    - intros -> a b; eapply all_true with (a := a), all_true with (a := b) in C; now apply orb_true_iff.
  Qed.

  Lemma evaluate_true f : evaluate f = true <-> holds element_le value f.
  Proof.
    induction f as [[x y| | | | | |]| | |]; cbn [evaluate holds atom_holds]; unfold element_le in *;
      cbn [value proj1_sig]; rewrite ?all_true, ?andb_true_iff, ?orb_true_iff, ?negb_true_iff,
        <- ?not_true_iff_false; try tauto.
    - apply (element_eq (value x) (value y)).
    - setoid_rewrite eqb_true_iff; setoid_rewrite <- andb_true_iff; split; intros H w; apply eq_iff_eq_true, H.
    - setoid_rewrite eqb_true_iff; setoid_rewrite <- andb_true_iff; split; intros H w; apply eq_iff_eq_true, H.
  Qed.

  Lemma check_model_sound th assertions : check_model th assertions = true -> satisfiable th assertions.
  Proof.
    unfold check_model; rewrite andb_true_iff, forallb_forall; intros [O E].
    exists element, element_le, value; split; [now apply check_order_sound|].
    intros f I; apply evaluate_true; auto.
  Qed.
End Checker.
