(** What literals and formulas mean: section 2 of the paper, with preorders and bounds. *)

From Coq Require Export List ZArith Bool Lia.
Export ListNotations.

Definition var := Z.

Inductive theory := Partial | Linear | Preorder.

(** [Sup z x y] is the assertion [z = sup x y], and so on. *)
Inductive atom :=
| Eq (x y : var) | Le (x y : var) | Lt (x y : var)
| Sup (z x y : var) | Inf (z x y : var) | Top (z : var) | Bot (z : var).

Inductive fm := Atom (a : atom) | Neg (f : fm) | And (f g : fm) | Or (f g : fm).
Coercion Atom : atom >-> fm.

Section Order.
  Context {A : Type} (le : A -> A -> Prop).

  Record is_order (th : theory) : Prop := {
    reflexive : forall a, le a a;
    transitive : forall a b c, le a b -> le b c -> le a c;
    antisymmetric : th <> Preorder -> forall a b, le a b -> le b a -> a = b;
    total : th = Linear -> forall a b, le a b \/ le b a }.

  Variable v : var -> A.

  Definition atom_holds (a : atom) : Prop :=
    match a with
    | Eq x y => v x = v y
    | Le x y => le (v x) (v y)
    | Lt x y => le (v x) (v y) /\ ~ le (v y) (v x)
    | Sup z x y => forall w, le (v z) w <-> le (v x) w /\ le (v y) w
    | Inf z x y => forall w, le w (v z) <-> le w (v x) /\ le w (v y)
    | Top z => forall w, le w (v z)
    | Bot z => forall w, le (v z) w
    end.

  Fixpoint holds (f : fm) : Prop :=
    match f with
    | Atom a => atom_holds a
    | Neg f => ~ holds f
    | And f g => holds f /\ holds g
    | Or f g => holds f \/ holds g
    end.

  (** Outside preorders, [<] is what the paper takes it to be. *)
  Lemma lt_le_neq th x y :
    is_order th -> th <> Preorder -> (holds (Lt x y) <-> le (v x) (v y) /\ v x <> v y).
  Proof.
    intros [R _ S _] N; simpl; split; intros [L H]; split; auto.
    intros E; apply H; rewrite E; apply R.
  Qed.
End Order.

(** Some order of the theory, on some carrier, makes all the assertions true. *)
Definition satisfiable (th : theory) (assertions : list fm) : Prop :=
  exists (A : Type) (le : A -> A -> Prop) (v : var -> A),
    is_order le th /\ forall f, In f assertions -> holds le v f.
