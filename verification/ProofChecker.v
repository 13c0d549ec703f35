(** A checker for proof terms: one forward loop over the nodes. *)

From Coq Require Import FMapPositive.
From OrderProof Require Import Semantics Rules.

Inductive constant := CEq | CLe | CLt | CNot | CConj | CDisj | CSup | CInf | CTop | CBot.

(** Nodes are numbered from 1. [PThm] and [PConv] are both [PThm] in the library. *)
Inductive node :=
| Const (c : constant) | App (f x : positive) | Var (x : var)
| PThm (r : rule) | PConv (c : conversion)
| Bound (t : positive) | AppP (p q : positive) | AbsP (t p : positive) | Appt (p t : positive)
| Conv (t c p : positive).

Inductive value :=
| Element (x : var)
| Formula (f : fm)
| Applied (c : constant) (arguments : list value)
| Theorem_ (hypotheses : list fm) (p : prop)
| Rule (r : rule) (hypotheses : list fm) (premises : list prop) (terms : list var)
| Conversion (c : conversion).

Definition term (c : constant) (arguments : list value) : value :=
  match c, arguments with
  | CEq, [Element x; Element y] => Formula (Eq x y)
  | CLe, [Element x; Element y] => Formula (Le x y)
  | CLt, [Element x; Element y] => Formula (Lt x y)
  | CEq, [Element z; Applied CSup [Element x; Element y]] => Formula (Sup z x y)
  | CEq, [Element z; Applied CInf [Element x; Element y]] => Formula (Inf z x y)
  | CEq, [Element z; Applied CTop []] => Formula (Top z)
  | CEq, [Element z; Applied CBot []] => Formula (Bot z)
  | CNot, [Formula f] => Formula (Neg f)
  | CConj, [Formula f; Formula g] => Formula (And f g)
  | CDisj, [Formula f; Formula g] => Formula (Or f g)
  | _, _ => Applied c arguments
  end.

Definition fm_dec (f g : fm) : {f = g} + {f <> g}.
Proof. do 2 decide equality; apply Z.eq_dec. Defined.

Definition prop_dec (p q : prop) : {p = q} + {p <> q}.
Proof. decide equality; apply fm_dec. Defined.

Definition union (H G : list fm) : list fm := nodup fm_dec (H ++ G).

Definition variables_of (p : prop) : list var :=
  match p with
  | Holds (Atom (Eq x y | Le x y | Lt x y)) => [x; y]
  | Holds (Atom (Sup z x y | Inf z x y)) => [z; x; y]
  | Holds (Atom (Top z | Bot z)) => [z]
  | _ => []
  end.

Definition formula_of (p : prop) : fm :=
  match p with Holds f | Implies f _ => f | False_ => Top 0%Z end.

(** A rule becomes a theorem once its arguments are just those that it asks for. *)
Definition settle (th : theory) (r : rule) (H : list fm) (premises : list prop) (terms : list var) : value :=
  let v k := nth k (flat_map variables_of premises ++ terms) 0%Z in
  let f k := formula_of (nth k premises False_) in
  let wanted := match r with Refl | EqRefl | TopGreatest | BotLeast => 1 | _ => 0 end in
  match statement th r v (f 0) (f 1) with
  | Some (expected, conclusion) =>
      if list_eq_dec prop_dec expected premises
      then if length terms =? wanted then Theorem_ H conclusion else Rule r H premises terms
      else Rule r H premises terms
  | None => Rule r H premises terms
  end.

(** Figure 4 of the paper. *)
Definition step (th : theory) (at_ : positive -> option value) (n : node) : option value :=
  match n with
  | Const c => Some (Applied c [])
  | Var x => Some (Element x)
  | App f x => match at_ f, at_ x with
    | Some (Applied c arguments), Some x => Some (term c (arguments ++ [x])) | _, _ => None end
  | PThm r => Some (Rule r [] [] [])
  | PConv c => Some (Conversion c)
  | Bound t => match at_ t with Some (Formula f) => Some (Theorem_ [f] f) | _ => None end
  | AbsP t p => match at_ t, at_ p with
    | Some (Formula f), Some (Theorem_ H p) => Some (Theorem_ (remove fm_dec f H) (Implies f p))
    | _, _ => None end
  | AppP p q => match at_ p, at_ q with
    | Some (Rule r H premises terms), Some (Theorem_ G q) => Some (settle th r (union H G) (premises ++ [q]) terms)
    | Some (Theorem_ H (Implies f p)), Some (Theorem_ G (Holds g)) =>
        if fm_dec f g then Some (Theorem_ (union H G) p) else None
    | Some (Conversion c), Some (Conversion d) => Some (Conversion (Apply c d))
    | _, _ => None end
  | Appt p t => match at_ p, at_ t with
    | Some (Rule r H premises terms), Some (Element x) => Some (settle th r H premises (terms ++ [x]))
    | _, _ => None end
  | Conv t c p => match at_ t, at_ c, at_ p with
    | Some (Formula f), Some (Conversion c), Some (Theorem_ H p) =>
        do g <- convert th c f; Some (Theorem_ (union [f] (remove fm_dec g H)) p)
    | _, _, _ => None end
  end.

(** The value of the last node. *)
Fixpoint run (th : theory) (known : PositiveMap.t value) (id : positive) (nodes : list node) : option value :=
  match nodes with
  | [] => PositiveMap.find (Pos.pred id) known
  | n :: rest =>
      do x <- step th (fun k => PositiveMap.find k known) n;
      run th (PositiveMap.add id x known) (Pos.succ id) rest
  end.

Definition check_proof (th : theory) (assertions : list fm) (nodes : list node) : bool :=
  match run th (PositiveMap.empty value) 1 nodes with
  | Some (Theorem_ H False_) => forallb (fun f => if in_dec fm_dec f assertions then true else false) H
  | _ => false
  end.

Section Soundness.
  Context {A : Type} (le : A -> A -> Prop) (v : var -> A) (th : theory) (O : is_order le th).

  Definition assumed (H : list fm) : Prop := forall f : fm, In f H -> true_ le v f.

  Definition sound (x : value) : Prop :=
    match x with
    | Theorem_ H p => assumed H -> true_ le v p
    | Rule _ H premises _ => assumed H -> Forall (true_ le v) premises
    | _ => True
    end.

  Lemma assumed_union H G : assumed (union H G) -> assumed H /\ assumed G.
  Proof. intros U; split; intros f I; apply U, nodup_In, in_or_app; auto. Qed.

  Lemma assumed_remove (f : fm) H : true_ le v f -> assumed (remove fm_dec f H) -> assumed H.
  Proof. intros T R g I; destruct (fm_dec g f) as [->|]; auto using in_in_remove. Qed.

  Lemma term_sound c arguments : sound (term c arguments).
  Proof.
    unfold term; repeat (match goal with |- context [match ?e with _ => _ end] => destruct e end; try exact I).
  Qed.

  Lemma settle_sound r H premises terms : sound (Rule r H premises terms) -> sound (settle th r H premises terms).
  Proof.
    intros S; unfold settle; destruct statement as [[expected p]|] eqn:E; auto.
    destruct list_eq_dec as [->|]; auto; destruct (_ =? _); auto.
    intros Hs; eapply statement_true; eauto.
  Qed.

  Lemma step_sound at_ n x : (forall k y, at_ k = Some y -> sound y) -> step th at_ n = Some x -> sound x.
  Proof.
    intros K E; destruct n; simpl in E; succeed; try exact I;
      repeat match goal with H : at_ _ = Some _ |- _ => apply K in H; cbn [sound] in H end;
      try apply settle_sound; auto using term_sound; cbn [sound].
    - constructor.
    - intros S; apply S; left; reflexivity.
    - intros [H G]%assumed_union; cbn [true_] in *; auto.
    - intros [H G]%assumed_union; apply Forall_app; auto.
    - intros R F; eauto using assumed_remove.
    - intros [F R]%assumed_union; specialize (F _ (or_introl eq_refl)).
      match goal with H : convert _ _ _ = Some ?g |- _ =>
        apply (convert_preserves le v th O) in H; assert (true_ le v g) by (unfold same in H; simpl in *; tauto) end.
      eauto using assumed_remove.
  Qed.

  Lemma run_sound nodes : forall known id x,
    (forall k y, PositiveMap.find k known = Some y -> sound y) -> run th known id nodes = Some x -> sound x.
  Proof.
    induction nodes as [|n rest IH]; simpl; intros known id x K E; eauto.
    destruct step as [y|] eqn:S; [|easy]; apply step_sound in S; auto.
    eapply IH, E; intros k z; rewrite PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec; [congruence|eauto].
  Qed.
End Soundness.

Lemma check_proof_sound th assertions nodes : check_proof th assertions nodes = true -> ~ satisfiable th assertions.
Proof.
  unfold check_proof; intros C (A & le & v & O & M).
  destruct run as [[| | |H []| |]|] eqn:E; try easy.
  apply (run_sound le v th O) in E; [|intros k y; now rewrite PositiveMap.gempty].
  apply E; intros f I; rewrite forallb_forall in C; specialize (C f I).
  destruct in_dec; [simpl; auto|easy].
Qed.
