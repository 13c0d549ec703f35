(** What terms, several orders and lemmas mean.

    A term is read at the sort that its place asks for, so nothing here needs it to be well sorted.
    The relations of a structure are Boolean, as classically any relation is. *)

From Coq Require Export List Arith Bool Lia.
Export ListNotations.

Inductive sort := Bool | Base (number : nat) | Fun (argument result : sort).
Inductive theory := Partial | Linear | Preorder | Transitive.
Record order := { number : nat; theory_of : theory; on : sort }.
Inductive bound := Sup | Inf | Top | Bot.

(** [Bound o Sup z x y] says that [z = sup x y]. [Top] and [Bot] ignore [x] and [y]. *)
Inductive term :=
| Var (x : nat) | App (argument : sort) (f x : term) | Ite (c a b : term)
| Truth (b : bool) | Not (a : term) | And (a b : term) | Or (a b : term) | Imp (a b : term)
| Eq (s : sort) (a b : term) | Le (o : order) (a b : term) | Lt (o : order) (a b : term)
| Bound (o : order) (k : bound) (z x y : term).

(** A formula, for all values of these variables. *)
Definition assertion := (list nat * term)%type.

Definition carrier (domain : sort -> Type) (s : sort) : Type := match s with Bool => bool | _ => domain s end.

Record structure := {
  domain : sort -> Type;
  any : forall s, carrier domain s;
  same : forall s, carrier domain s -> carrier domain s -> bool;
  apply : forall a r, carrier domain (Fun a r) -> carrier domain a -> carrier domain r;
  (** [<] if the theory is [Transitive], and otherwise [<=]. *)
  related : forall o, carrier domain (on o) -> carrier domain (on o) -> bool;
  bounds : forall o, bound -> carrier domain (on o) -> carrier domain (on o) -> carrier domain (on o) -> bool }.

Definition is_antisymmetric (o : order) : bool := match theory_of o with Partial | Linear => true | _ => false end.
Definition is_linear (o : order) : bool := match theory_of o with Linear => true | _ => false end.
Definition is_closure (o : order) : bool := match theory_of o with Transitive => true | _ => false end.

Definition bounded {A} (le : A -> A -> bool) (k : bound) (z x y w : A) : bool :=
  match k with
  | Sup => eqb (le z w) (le x w && le y w)
  | Inf => eqb (le w z) (le w x && le w y)
  | Top => le w z
  | Bot => le z w
  end.

Section Meaning.
  Variable M : structure.
  Notation element := (carrier (domain M)).

  Definition below o (a b : element (on o)) : bool :=
    if is_closure o then related M o a b || same M _ a b else related M o a b.
  Definition less o (a b : element (on o)) : bool :=
    if is_closure o then related M o a b else related M o a b && negb (related M o b a).

  Record lawful : Prop := {
    equality : forall s a b, same M s a b = true <-> a = b;
    transitive : forall o a b c, related M o a b = true -> related M o b c = true -> related M o a c = true;
    reflexive : forall o a, is_closure o = false -> related M o a a = true;
    antisymmetric :
      forall o a b, is_antisymmetric o = true -> related M o a b = true -> related M o b a = true -> a = b;
    total : forall o a b, is_linear o = true -> related M o a b = true \/ related M o b a = true;
    bounding : forall o k z x y, bounds M o k z x y = true <-> forall w, bounded (below o) k z x y w = true }.

  Definition valuation := forall s, nat -> element s.
  Definition formula (s : sort) (b : bool) : element s := match s with Bool => b | other => any M other end.

  Fixpoint eval (v : valuation) (s : sort) (t : term) {struct t} : element s :=
    match t with
    | Var x => v s x
    | App a f x => apply M a s (eval v (Fun a s) f) (eval v a x)
    | Ite c a b => if (eval v Bool c : bool) then eval v s a else eval v s b
    | Truth b => formula s b
    | Not a => formula s (negb (eval v Bool a))
    | And a b => formula s (eval v Bool a && eval v Bool b)
    | Or a b => formula s (eval v Bool a || eval v Bool b)
    | Imp a b => formula s (implb (eval v Bool a) (eval v Bool b))
    | Eq r a b => formula s (same M r (eval v r a) (eval v r b))
    | Le o a b => formula s (below o (eval v _ a) (eval v _ b))
    | Lt o a b => formula s (less o (eval v _ a) (eval v _ b))
    | Bound o k z x y => formula s (bounds M o k (eval v _ z) (eval v _ x) (eval v _ y))
    end.

  Definition holds (v : valuation) (a : assertion) : Prop :=
    forall w : valuation, (forall s x, ~ In x (fst a) -> w s x = v s x) -> eval w Bool (snd a) = true.

  Fixpoint substitute (f : nat -> term) (t : term) : term :=
    let go := substitute f in
    match t with
    | Var x => f x
    | App s a b => App s (go a) (go b)
    | Ite c a b => Ite (go c) (go a) (go b)
    | Truth b => Truth b
    | Not a => Not (go a)
    | And a b => And (go a) (go b)
    | Or a b => Or (go a) (go b)
    | Imp a b => Imp (go a) (go b)
    | Eq s a b => Eq s (go a) (go b)
    | Le o a b => Le o (go a) (go b)
    | Lt o a b => Lt o (go a) (go b)
    | Bound o k z x y => Bound o k (go z) (go x) (go y)
    end.

  Lemma eval_substitute v w f t :
    (forall s x, w s x = eval v s (f x)) -> forall s, eval w s t = eval v s (substitute f t).
  Proof.
    intros E; induction t; intros r; cbn [eval substitute]; rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3; auto.
  Qed.

  Lemma substitute_nothing t : substitute Var t = t.
  Proof. induction t; simpl; congruence. Qed.
End Meaning.

Definition satisfiable (assertions : list assertion) : Prop :=
  exists M v, lawful M /\ forall a, In a assertions -> holds M v a.
