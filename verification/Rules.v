(** Every theorem and conversion that a proof may name, and that each is true.

    Proofs end in False, so they may reason classically without an axiom: what is shown of each
    conclusion is its double negation. *)

From OrderProof Require Import Semantics.

Inductive prop := False_ | Holds (f : fm) | Implies (f : fm) (p : prop).
Coercion Holds : fm >-> prop.

Inductive rule :=
| Refl | Trans | EqD1 | EqD2 | Antisym | Contr | ConjI | ConjE | DisjE | Ccontr
| EqRefl | EqSym | EqTrans
| SupGe1 | SupGe2 | SupLeast | InfLe1 | InfLe2 | InfGreatest | TopGreatest | BotLeast.

Inductive rewrite :=
| LessLe | NlessLe | NleLe | LessLeNotLe | NotNot | DeMorganConj | DeMorganDisj | DistribL | DistribR.

Inductive conversion :=
| Rewrite (r : rewrite) | AllConv | AtomConv | ThenConv | ArgConv | CombinationConv
| Apply (c d : conversion).

Definition left_of (f : fm) : fm := match f with Neg a | And a _ | Or a _ => a | _ => f end.
Definition right_of (f : fm) : fm := match f with And _ b | Or _ b => b | _ => f end.

Notation "[: p ; .. ; q |- c ]" := (Some (cons (p : prop) .. (cons (q : prop) nil) .., c : prop)).

(** The premises and conclusion of a rule. The instance is read off its arguments: [v k] is the
    [k]th variable in them, and [f] and [g] are the first two formulas. Whatever these are, the
    instance is true, and the checker compares its premises with the arguments. *)
Definition statement (th : theory) (r : rule) (v : nat -> var) (f g : fm) : option (list prop * prop) :=
  let '(a, b, c, d) := (v 0, v 1, v 2, v 3) in
  let '(P, Q) := (left_of f, right_of f) in
  match r with
  | Refl => Some ([], Holds (Le a a))
  | Trans => [: Le a b; Le b d |- Le a d]
  | EqD1 => [: Eq a b |- Le a b]
  | EqD2 => [: Eq a b |- Le b a]
  | Antisym => match th with Preorder => None | _ => [: Le a b; Le b a |- Eq a b] end
  | Contr => [: Neg P; P |- False_]
  | ConjI => [: f; g |- And f g]
  | ConjE => [: And P Q; Implies P (Implies Q False_) |- False_]
  | DisjE => [: Or P Q; Implies P False_; Implies Q False_ |- False_]
  | Ccontr => [: Implies (Neg P) False_ |- P]
  | EqRefl => Some ([], Holds (Eq a a))
  | EqSym => [: Eq a b |- Eq b a]
  | EqTrans => [: Eq a b; Eq b d |- Eq a d]
  | SupGe1 => [: Sup a b c |- Le b a]
  | SupGe2 => [: Sup a b c |- Le c a]
  | SupLeast => [: Sup a b c; Le b (v 4); Le c (v 4) |- Le a (v 4)]
  | InfLe1 => [: Inf a b c |- Le a b]
  | InfLe2 => [: Inf a b c |- Le a c]
  | InfGreatest => [: Inf a b c; Le d b; Le d c |- Le d a]
  | TopGreatest => [: Top a |- Le b a]
  | BotLeast => [: Bot a |- Le a b]
  end.

Definition rewritten (th : theory) (r : rewrite) (f : fm) : option fm :=
  match r with
  | LessLe => match th, f with
    | (Partial | Linear), Atom (Lt x y) => Some (And (Le x y) (Neg (Eq x y))) | _, _ => None end
  | NlessLe => match th, f with
    | Partial, Neg (Atom (Lt x y)) => Some (Or (Neg (Le x y)) (Eq x y))
    | Linear, Neg (Atom (Lt x y)) => Some (Atom (Le y x)) | _, _ => None end
  | NleLe => match th, f with
    | Linear, Neg (Atom (Le x y)) => Some (And (Le y x) (Neg (Eq y x))) | _, _ => None end
  | LessLeNotLe => match f with Atom (Lt x y) => Some (And (Le x y) (Neg (Le y x))) | _ => None end
  | NotNot => match f with Neg (Neg P) => Some P | _ => None end
  | DeMorganConj => match f with Neg (And P Q) => Some (Or (Neg P) (Neg Q)) | _ => None end
  | DeMorganDisj => match f with Neg (Or P Q) => Some (And (Neg P) (Neg Q)) | _ => None end
  | DistribL => match f with And P (Or Q R) => Some (Or (And P Q) (And P R)) | _ => None end
  | DistribR => match f with And (Or Q R) P => Some (Or (And Q P) (And R P)) | _ => None end
  end.

Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200).

(** Rewrites the operands of a connective. The operand of [Neg] counts as its right one. *)
Definition operands (left right : fm -> option fm) (f : fm) : option fm :=
  match f with
  | Neg b => do b <- right b; Some (Neg b)
  | And a b => do a <- left a; do b <- right b; Some (And a b)
  | Or a b => do a <- left a; do b <- right b; Some (Or a b)
  | Atom _ => None
  end.

Fixpoint convert (th : theory) (c : conversion) (f : fm) : option fm :=
  match c with
  | Rewrite r => rewritten th r f
  | AllConv => Some f
  | Apply AtomConv c => convert th c f
  | Apply (Apply ThenConv c) d => do g <- convert th c f; convert th d g
  | Apply ArgConv d | Apply (Apply CombinationConv AllConv) d => operands Some (convert th d) f
  | Apply (Apply CombinationConv (Apply ArgConv c)) d => operands (convert th c) (convert th d) f
  | _ => None
  end.

(** Takes apart a hypothesis that a cascade of matches has succeeded. *)
Ltac succeed :=
  repeat match goal with
  | H : Some _ = Some _ |- _ => inversion H; subst; clear H
  | H : match ?e with _ => _ end = Some _ |- _ => destruct e eqn:?; try discriminate H
  end.

Section Truth.
  Context {A : Type} (le : A -> A -> Prop) (v : var -> A) (th : theory) (O : is_order le th).

  Fixpoint true_ (p : prop) : Prop :=
    match p with
    | False_ => False
    | Holds f => ~ ~ holds le v f
    | Implies f p => ~ ~ holds le v f -> true_ p
    end.

  Lemma statement_true r w f g premises conclusion :
    statement th r w f g = Some (premises, conclusion) -> Forall true_ premises -> true_ conclusion.
  Proof.
    destruct O as [R T S _]; intros E; rewrite Forall_fold_right.
    set (a := v (w 0)); set (b := v (w 1)); set (d := v (w 3)).
    assert (a = b -> le a b /\ le b a /\ b = a /\ (b = d -> a = d)) by (intros ->; auto).
    pose proof (R a); pose proof (T a b d); pose proof (eq_refl a).
    destruct r; cbv beta iota zeta delta [statement] in E; succeed; simpl; fold a b d; try tauto.
    1, 2: assert (le a b -> le b a -> a = b) by (apply S; discriminate); tauto.
    all: intros (B & P) N; apply B; intros U; try solve [apply N, U | apply (U a) in H0; tauto].
    - specialize (U (v (w 4))); tauto.
    - specialize (U d); tauto.
  Qed.

  Definition same (f g : fm) : Prop := ~ ~ (holds le v f <-> holds le v g).

  Lemma rewritten_same r f g : rewritten th r f = Some g -> same f g.
  Proof.
    destruct O as [R _ S C]; unfold same; intros E.
    destruct r; unfold rewritten in E; succeed; simpl; try tauto.
    all: assert (le (v x) (v y) -> le (v y) (v x) -> v x = v y) by (apply S; discriminate).
    all: try specialize (C eq_refl (v x) (v y)).
    all: assert (v x = v y \/ v y = v x -> le (v x) (v y) /\ le (v y) (v x) /\ v y = v x)
      by (intros [-> | ->]; auto); tauto.
  Qed.

  Definition preserves (c : fm -> option fm) : Prop := forall f g, c f = Some g -> same f g.

  Lemma some_preserves : preserves Some.
  Proof. intros f g E; succeed; unfold same; tauto. Qed.

  Lemma operands_preserves l r : preserves l -> preserves r -> preserves (operands l r).
  Proof.
    intros L R f g E; unfold operands in E; succeed;
      repeat match goal with H : _ = Some _ |- _ => apply L in H || apply R in H end;
      unfold same in *; simpl; tauto.
  Qed.

  Ltac fails := intros ? ? E; discriminate E.

  Lemma convert_preserves : forall c, preserves (convert th c).
  Proof.
    fix IH 1; intros [r| | | | | |c d]; try fails; [exact (rewritten_same r)|exact some_preserves|].
    pose proof (IH d) as D; destruct c as [| | | | | |head c]; try fails.
    - exact D.
    - exact (operands_preserves _ _ some_preserves D).
    - pose proof (IH c) as C; destruct head; try fails.
      + intros f g E; simpl in E; succeed; apply D in E.
        match goal with H : _ = Some _ |- _ => apply C in H end; unfold same in *; tauto.
      + destruct c as [| | | | | |[] c]; try fails.
        * exact (operands_preserves _ _ some_preserves D).
        * exact (operands_preserves _ _ (IH c) D).
  Qed.
End Truth.
