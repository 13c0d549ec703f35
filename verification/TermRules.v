(** Every theorem and conversion that a proof with terms may name, and that each is true. *)

From OrderProof Require Import TermSemantics.

Inductive prop := Holds (f : term) | Implies (f : term) (p : prop).
Coercion Holds : term >-> prop.

Inductive rule :=
| Refl | Trans | EqD1 | EqD2 | Antisym | Contr | ConjI | ConjE | DisjE | Ccontr | EqRefl | EqSym | EqTrans
| SupGe1 | SupGe2 | SupLeast | InfLe1 | InfLe2 | InfGreatest | TopGreatest | BotLeast
| TrueI | Cong | IffI | IffD1 | IfP | IfNotP | LessImpLe | LeLessTrans | LessLeTrans.

Inductive rewrite :=
| LessLe | NlessLe | NleLe | LessLeNotLe | LeLess | NotNot | DeMorganConj | DeMorganDisj | DistribL | DistribR
| ImpConv.

Inductive conversion :=
| Rewrite (r : rewrite) | AllConv | AtomConv | ThenConv | ArgConv | CombinationConv | Apply (c d : conversion).

Notation "[: p ; .. ; q |- c ]" := (Some (cons (p : prop) .. (cons (q : prop) nil) .., c)).

(** The premises and the conclusion of a rule, at an order, two sorts and four terms. *)
Definition statement (r : rule) (o : order) (s t : sort) (a b c d : term) : option (list prop * term) :=
  let F := Truth false in
  match r with
  | Refl => Some ([], Le o a a)
  | Trans => [: Le o a b; Le o b c |- Le o a c]
  | EqD1 => [: Eq (on o) a b |- Le o a b]
  | EqD2 => [: Eq (on o) a b |- Le o b a]
  | Antisym => if is_antisymmetric o then [: Le o a b; Le o b a |- Eq (on o) a b] else None
  | Contr => [: Not a; a |- F]
  | ConjI => [: a; b |- And a b]
  | ConjE => [: And a b; Implies a (Implies b F) |- F]
  | DisjE => [: Or a b; Implies a F; Implies b F |- F]
  | Ccontr => [: Implies (Not a) F |- a]
  | EqRefl => Some ([], Eq s a a)
  | EqSym => [: Eq s a b |- Eq s b a]
  | EqTrans => [: Eq s a b; Eq s b c |- Eq s a c]
  | SupGe1 => [: Bound o Sup a b c |- Le o b a]
  | SupGe2 => [: Bound o Sup a b c |- Le o c a]
  | SupLeast => [: Bound o Sup a b c; Le o b d; Le o c d |- Le o a d]
  | InfLe1 => [: Bound o Inf a b c |- Le o a b]
  | InfLe2 => [: Bound o Inf a b c |- Le o a c]
  | InfGreatest => [: Bound o Inf a b c; Le o d b; Le o d c |- Le o d a]
  | TopGreatest => [: Bound o Top a a a |- Le o d a]
  | BotLeast => [: Bound o Bot a a a |- Le o a d]
  | TrueI => Some ([], Truth true)
  | Cong => [: Eq (Fun s t) a b; Eq s c d |- Eq t (App s a c) (App s b d)]
  | IffI => [: Implies a b; Implies b a |- Eq Bool a b]
  | IffD1 => [: Eq Bool a b; a |- b]
  | IfP => [: a |- Eq s (Ite a b c) b]
  | IfNotP => [: Not a |- Eq s (Ite a b c) c]
  | LessImpLe => [: Lt o a b |- Le o a b]
  | LeLessTrans => if is_closure o then [: Le o a b; Lt o b c |- Lt o a c] else None
  | LessLeTrans => if is_closure o then [: Lt o a b; Le o b c |- Lt o a c] else None
  end.

Definition rewritten (r : rewrite) (f : term) : option term :=
  match r, f with
  | LessLe, Lt o x y => if is_antisymmetric o then Some (And (Le o x y) (Not (Eq (on o) x y))) else None
  | NlessLe, Not (Lt o x y) =>
      if is_linear o then Some (Le o y x)
      else if is_antisymmetric o then Some (Or (Not (Le o x y)) (Eq (on o) x y)) else None
  | NleLe, Not (Le o x y) => if is_linear o then Some (And (Le o y x) (Not (Eq (on o) y x))) else None
  | LessLeNotLe, Lt o x y => if is_closure o then None else Some (And (Le o x y) (Not (Le o y x)))
  | LeLess, Le o x y => if is_closure o then Some (Or (Lt o x y) (Eq (on o) x y)) else None
  | NotNot, Not (Not P) => Some P
  | DeMorganConj, Not (And P Q) => Some (Or (Not P) (Not Q))
  | DeMorganDisj, Not (Or P Q) => Some (And (Not P) (Not Q))
  | DistribL, And P (Or Q R) => Some (Or (And P Q) (And P R))
  | DistribR, And (Or Q R) P => Some (Or (And Q P) (And R P))
  | ImpConv, Imp P Q => Some (Or (Not P) Q)
  | _, _ => None
  end.

Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200).

(** Rewrites the operands of a connective. The operand of [Not] counts as its right one. *)
Definition operands (left right : term -> option term) (f : term) : option term :=
  match f with
  | Not b => do b <- right b; Some (Not b)
  | And a b => do a <- left a; do b <- right b; Some (And a b)
  | Or a b => do a <- left a; do b <- right b; Some (Or a b)
  | Imp a b => do a <- left a; do b <- right b; Some (Imp a b)
  | _ => None
  end.

Fixpoint convert (c : conversion) (f : term) : option term :=
  match c with
  | Rewrite r => rewritten r f
  | AllConv => Some f
  | Apply AtomConv c => convert c f
  | Apply (Apply ThenConv c) d => do g <- convert c f; convert d g
  | Apply ArgConv d | Apply (Apply CombinationConv AllConv) d => operands Some (convert d) f
  | Apply (Apply CombinationConv (Apply ArgConv c)) d => operands (convert c) (convert d) f
  | _ => None
  end.

(** Takes apart a hypothesis that a cascade of matches has succeeded. *)
Ltac succeed :=
  repeat match goal with
  | H : Some _ = Some _ |- _ => inversion H; subst; clear H
  | H : match ?e with _ => _ end = Some _ |- _ => destruct e eqn:?; try discriminate H
  end.

Section Truth.
  Context (M : structure) (v : valuation M) (L : lawful M).
  Notation value := (eval M v Bool).

  Fixpoint true_ (p : prop) : Prop :=
    match p with Holds f => value f = true | Implies f p => value f = true -> true_ p end.

  Lemma below_refl o a : below M o a a = true.
  Proof.
    unfold below; destruct is_closure eqn:C; [|now apply reflexive].
    apply orb_true_iff; right; now apply equality.
  Qed.

  Lemma below_trans o a b c : below M o a b = true -> below M o b c = true -> below M o a c = true.
  Proof.
    unfold below; destruct is_closure; [|now apply transitive].
    rewrite !orb_true_iff, !(equality M L); intros [H| ->] [G| <-]; eauto using transitive.
  Qed.

  Lemma antisymmetric_not_closure o : is_antisymmetric o = true -> is_closure o = false.
  Proof. unfold is_antisymmetric, is_closure; now destruct theory_of. Qed.

  Lemma linear_antisymmetric o : is_linear o = true -> is_antisymmetric o = true.
  Proof. unfold is_antisymmetric, is_linear; now destruct theory_of. Qed.

  Ltac by_cases := repeat match goal with |- context [eval M v Bool ?f] => destruct (eval M v Bool f) end; simpl; tauto.
  Ltac at_bound o w B :=
    intros (B & ?); rewrite (bounding M L) in B; specialize (B (eval M v (on o) w)); unfold bounded in B;
    rewrite ?below_refl, ?eqb_true_iff in B.

  Lemma statement_true r o s t a b c d premises conclusion :
    statement r o s t a b c d = Some (premises, conclusion) -> Forall true_ premises -> true_ conclusion.
  Proof.
    intros E; rewrite Forall_fold_right.
    destruct r; cbv beta iota zeta delta [statement] in E; succeed; cbn [fold_right true_ eval formula];
      rewrite ?(equality M L); try solve [auto using below_refl | by_cases | intuition congruence].
    - intros (H & G & _); eauto using below_trans.
    - intros (-> & _); apply below_refl.
    - intros (-> & _); apply below_refl.
    - unfold below; rewrite antisymmetric_not_closure by easy; intros (H & G & _); now apply antisymmetric.
    - at_bound o a B; now apply eq_sym, andb_true_iff in B.
    - at_bound o a B; now apply eq_sym, andb_true_iff in B.
    - at_bound o d B; rewrite B; apply andb_true_iff; tauto.
    - at_bound o a B; now apply eq_sym, andb_true_iff in B.
    - at_bound o a B; now apply eq_sym, andb_true_iff in B.
    - at_bound o d B; rewrite B; apply andb_true_iff; tauto.
    - now at_bound o d B.
    - now at_bound o d B.
    - destruct (value a), (value b); intuition congruence.
    - now destruct (value a).
    - now destruct (value a).
    - unfold below, less; destruct is_closure; rewrite ?orb_true_iff, ?andb_true_iff; tauto.
    - unfold below, less; rewrite Heqb0, orb_true_iff, (equality M L); intros ([H| ->] & G & _); eauto using transitive.
    - unfold below, less; rewrite Heqb0, orb_true_iff, (equality M L); intros (H & [G| <-] & _); eauto using transitive.
  Qed.

  Lemma same_related o a b : is_antisymmetric o = true -> same M _ a b = related M o a b && related M o b a.
  Proof.
    intros S; apply eq_iff_eq_true; rewrite (equality M L), andb_true_iff; split.
    - intros ->; split; apply reflexive; auto using antisymmetric_not_closure.
    - intros [H G]; now apply antisymmetric.
  Qed.

  Definition preserves (c : term -> option term) : Prop := forall f g, c f = Some g -> value f = value g.

  Lemma rewritten_preserves r : preserves (rewritten r).
  Proof.
    intros f g E; unfold rewritten in E; succeed; cbn [eval formula]; try by_cases; unfold below, less.
    all: try match goal with H : is_linear _ = true |- _ => pose proof (linear_antisymmetric _ H) end.
    all: try match goal with H : is_closure _ = _ |- _ => now rewrite H end.
    all: rewrite antisymmetric_not_closure, ?same_related by easy.
    all: match goal with |- context [related M ?o ?x ?y] =>
           pose proof (total M L o x y); destruct (related M o x y), (related M o y x) end; simpl; intuition congruence.
  Qed.

  Lemma some_preserves : preserves Some.
  Proof. intros f g E; now succeed. Qed.

  Lemma operands_preserves l r : preserves l -> preserves r -> preserves (operands l r).
  Proof.
    intros A B f g E; unfold operands in E; succeed;
      repeat match goal with H : _ = Some _ |- _ => apply A in H || apply B in H end;
      cbn [eval formula]; congruence.
  Qed.

  Ltac fails := intros ? ? E; discriminate E.

  Lemma convert_preserves : forall c, preserves (convert c).
  Proof.
    fix IH 1; intros [r| | | | | |c d]; try fails; [exact (rewritten_preserves r)|exact some_preserves|].
    pose proof (IH d) as D; destruct c as [| | | | | |head c]; try fails.
    - exact D.
    - exact (operands_preserves _ _ some_preserves D).
    - pose proof (IH c) as C; destruct head; try fails.
      + intros f g E; simpl in E; succeed; apply D in E.
        match goal with H : _ = Some _ |- _ => apply C in H end; congruence.
      + destruct c as [| | | | | |[] c]; try fails.
        * exact (operands_preserves _ _ some_preserves D).
        * exact (operands_preserves _ _ (IH c) D).
  Qed.
End Truth.
