(** Linear arithmetic: what a sort of numbers is, and checkers for the combinations of proofs and the numbers of
    models. *)

From Coq Require Import QArith Qround Lqa.
From OrderProof Require Import TermSemantics TermRules TermProofChecker TermModelChecker.
Local Open Scope Q_scope.

Inductive kind := Rationals | Integers | Naturals.
Inductive symbol := Numeral (value : Z) | Plus | Times | Minus | Opposite | Over | Unknown.

(** Numerals and operators are variables. [symbol_of] says which. *)
Record numbers := { kind_of : kind; order_of : order; symbol_of : nat -> symbol }.

Inductive operation :=
| Constant (value : Q) | Negation (x : term) | Binary (operator : symbol) (x y : term) | Opaque.

(** A sum of multiples of terms, and a constant. *)
Definition form := (list (Q * term) * Q)%type.

Definition calculate (operator : symbol) (x y : Q) : option Q :=
  match operator with
  | Plus => Some (x + y) | Times => Some (x * y) | Minus => Some (x - y) | Over => Some (x / y) | _ => None
  end.

Definition scale (k : Q) (p : form) : form := (map (fun m => (k * fst m, snd m)) (fst p), k * snd p).
Definition plus (p q : form) : form := (fst p ++ fst q, snd p + snd q).
Definition constant (p : form) : option Q := match fst p with [] => Some (snd p) | _ => None end.

Fixpoint insert (k : Q) (t : term) (l : list (Q * term)) : list (Q * term) :=
  match l with
  | [] => [(k, t)]
  | (c, u) :: rest => if term_dec t u then (Qred (k + c), u) :: rest else (c, u) :: insert k t rest
  end.

Section Numbers.
  Variable n : numbers.
  Notation o := (order_of n).
  Notation S := (on (order_of n)).

  Definition is_discrete : bool := match kind_of n with Rationals => false | _ => true end.
  Definition is_natural : bool := match kind_of n with Naturals => true | _ => false end.

  (** What a term of the sort of numbers is. *)
  Definition operation_of (t : term) : operation :=
    match t with
    | Var x => match symbol_of n x with Numeral k => Constant (inject_Z k) | _ => Opaque end
    | App s (Var f) x => if sort_dec s S then match symbol_of n f with Opposite => Negation x | _ => Opaque end else Opaque
    | App s (App r (Var f) x) y => if sort_dec s S then if sort_dec r S then Binary (symbol_of n f) x y else Opaque else Opaque
    | _ => Opaque
    end.

  (** It looks no deeper than [depth]. *)
  Fixpoint linear (depth : nat) (t : term) : form :=
    let unknown := ([(1, t)], 0) in
    match depth, operation_of t with
    | _, Constant k => ([], k)
    | Datatypes.S d, Negation x => scale (-1) (linear d x)
    | Datatypes.S d, Binary operator x y =>
        let p := linear d x in
        let q := linear d y in
        match operator, constant p, constant q with
        | Plus, _, _ => plus p q
        | Minus, _, _ => plus p (scale (-1) q)
        | Times, Some k, _ => scale k q
        | Times, _, Some k => scale k p
        | Over, _, Some k => if Qeq_bool k 0 then unknown else scale (/ k) p
        | _, _, _ => unknown
        end
    | _, _ => unknown
    end.

  Fixpoint subterms (t : term) : list term :=
    t :: match t with
         | Var _ | Truth _ => []
         | Not a => subterms a
         | App _ a b | And a b | Or a b | Imp a b | Eq _ a b | Le _ a b | Lt _ a b => subterms a ++ subterms b
         | Ite a b c | Bound _ _ a b c => subterms a ++ subterms b ++ subterms c
         end.

  Definition difference (a b : term) : form :=
    plus (linear (length (subterms a)) a) (scale (-1) (linear (length (subterms b)) b)).

  (** A multiple of a literal, as a form that is at most 0, and whether it is below 0. *)
  Definition summand (k : Q) (literal : term) : option (form * bool) :=
    let compare p (is_strict : bool) a b :=
      if order_dec p o then
        if Qle_bool k 0 then None
        else if is_strict && is_discrete then Some (scale k (plus (difference a b) ([], 1)), false)
        else Some (scale k (difference a b), is_strict)
      else None in
    match literal with
    | Eq s a b => if sort_dec s S then Some (scale k (difference a b), false) else None
    | Le p a b => compare p false a b
    | Lt p a b => compare p true a b
    | Not (Le p a b) => compare p true b a
    | Not (Lt p a b) => compare p false b a
    | _ => None
    end.

  Fixpoint sum (multipliers : list Q) (literals : term) : option (form * bool) :=
    match multipliers, literals with
    | [k], _ => summand k literals
    | k :: others, And first rest =>
        do (p, a) <- summand k first; do (q, b) <- sum others rest; Some (plus p q, a || b)
    | _, _ => None
    end.

  Definition collected (p : form) : list (Q * term) := fold_right (fun m => insert (fst m) (snd m)) [] (fst p).

  Definition check_sum (formula : term) (multipliers : list Q) : bool :=
    match match formula with Not literals => sum multipliers literals | _ => None end with
    | Some (p, is_strict) =>
        forallb (fun m => Qeq_bool (fst m) 0 || is_natural && Qle_bool 0 (fst m)) (collected p) &&
        if is_strict then Qle_bool 0 (snd p) else negb (Qle_bool (snd p) 0)
    | None => false
    end.

  Section Meaning.
    Context (M : structure) (v : valuation M) (value : carrier (domain M) S -> Q).
    Notation number_of t := (value (eval M v S t)).

    (** The elements are numbers of the right kind, in their order. *)
    Record embeds : Prop := {
      embeds_below : forall a b, below M o a b = Qle_bool (value a) (value b);
      embeds_less : forall a b, less M o a b = negb (Qle_bool (value b) (value a));
      embeds_whole : is_discrete = true -> forall a, value a == inject_Z (Qfloor (value a));
      embeds_natural : is_natural = true -> forall a, 0 <= value a }.

    (** What a numeral or an operation should come to. *)
    Definition expected (t : term) : option Q :=
      match operation_of t with
      | Constant k => Some k
      | Negation x => Some (- number_of x)
      | Binary operator x y => calculate operator (number_of x) (number_of y)
      | Opaque => None
      end.
    Definition is_exact (t : term) : Prop := forall k, expected t = Some k -> number_of t == k.

    Hypotheses (L : lawful M) (E : embeds) (X : forall t, is_exact t).

    Definition total (l : list (Q * term)) : Q := fold_right (fun m rest => fst m * number_of (snd m) + rest) 0 l.
    Definition worth (p : form) : Q := total (fst p) + snd p.

    Lemma worth_plus p q : worth (plus p q) == worth p + worth q.
    Proof. unfold worth; destruct p as [l c]; simpl; induction l; simpl; lra. Qed.

    Lemma worth_scale k p : worth (scale k p) == k * worth p.
    Proof. unfold worth; destruct p as [l c]; simpl; induction l; simpl; lra. Qed.

    Lemma worth_constant p k : constant p = Some k -> worth p == k.
    Proof. unfold worth; destruct p as [[|] c]; [|easy]; intros [= <-]; simpl; lra. Qed.

    Lemma worth_linear depth : forall t, worth (linear depth t) == number_of t.
    Proof.
      induction depth as [|d IH]; intros t; pose proof (X t) as T; unfold is_exact, expected in T; cbn [linear];
        assert (U : worth ([(1, t)], 0) == number_of t) by (unfold worth; simpl; lra);
        destruct (operation_of t) as [k|x|operator x y|]; auto.
      1, 2: rewrite (T _ eq_refl); unfold worth; simpl; lra.
      - rewrite worth_scale, IH, (T _ eq_refl); lra.
      - destruct operator; auto; specialize (T _ eq_refl); rewrite <- (IH x), <- (IH y) in T;
          repeat match goal with |- context [constant ?p] =>
            let C := fresh in destruct (constant p) eqn:C; [apply worth_constant in C|clear C] end;
          try destruct Qeq_bool; auto; rewrite T, ?worth_plus, ?worth_scale;
          repeat match goal with C : worth (linear _ _) == _ |- _ => rewrite C; clear C end; unfold Qdiv; ring.
    Qed.

    Lemma worth_difference a b : worth (difference a b) == number_of a - number_of b.
    Proof. unfold difference; rewrite worth_plus, worth_scale, !worth_linear; lra. Qed.

    Lemma total_collected p : total (collected p) == total (fst p).
    Proof.
      unfold collected; induction (fst p) as [|[k t] l IH]; simpl; [lra|]; rewrite <- IH; clear IH.
      induction (fold_right _ [] l) as [|[c u] rest IH]; cbn [insert]; [simpl; lra|].
      destruct term_dec as [->|]; cbn [total fold_right fst snd]; [rewrite Qred_correct|fold (total (insert k t rest)) (total rest)]; lra.
    Qed.

    Lemma Qle_bool_false a b : Qle_bool a b = false <-> b < a.
    Proof. rewrite <- not_true_iff_false, Qle_bool_iff; lra. Qed.

    Lemma tightened a b : is_discrete = true -> value a < value b -> value a + 1 <= value b.
    Proof.
      intros D; rewrite (embeds_whole E D a), (embeds_whole E D b); change 1 with (inject_Z 1).
      rewrite <- inject_Z_plus, <- Zlt_Qlt, <- Zle_Qle; lia.
    Qed.

    Definition is_bounded (p : form) (is_strict : bool) : Prop := if is_strict then worth p < 0 else worth p <= 0.

    Lemma summand_bounded k literal p is_strict :
      summand k literal = Some (p, is_strict) -> eval M v Bool literal = true -> is_bounded p is_strict.
    Proof.
      assert (One : worth ([], 1) == 1) by reflexivity.
      destruct literal as [| | | |[]| | | | | | |]; cbn [summand]; try easy;
        (destruct order_dec as [->|] || destruct sort_dec as [->|]); try easy;
        try (destruct (Qle_bool k 0) eqn:K; [easy|apply Qle_bool_false in K]);
        cbn [andb]; destruct is_discrete eqn:D; intros [= <- <-]; cbn [eval formula is_bounded];
        rewrite ?(embeds_below E), ?(embeds_less E), ?negb_involutive, ?negb_true_iff, ?Qle_bool_iff, ?Qle_bool_false,
          ?(equality _ L), worth_scale, ?(worth_plus _ ([], 1)), ?One, worth_difference;
        intros H; try rewrite H; try apply (tightened _ _ D) in H; nra.
    Qed.

    Lemma sum_bounded multipliers : forall literals p is_strict,
      sum multipliers literals = Some (p, is_strict) -> eval M v Bool literals = true -> is_bounded p is_strict.
    Proof.
      induction multipliers as [|k [|next others] IH]; intros literals p is_strict; [easy|apply summand_bounded|].
      remember (next :: others) as rest; cbn [sum]; rewrite Heqrest at 1; destruct literals; try easy.
      destruct (summand k literals1) as [[p1 a]|] eqn:A; [|easy].
      destruct (sum rest literals2) as [[p2 b]|] eqn:B; [|easy].
      intros [= <- <-] [H1 H2]%andb_true_iff; apply summand_bounded in A; apply IH in B; auto.
      destruct a, b; cbn [is_bounded orb] in *; rewrite worth_plus; lra.
    Qed.

    Lemma check_sum_true formula multipliers : check_sum formula multipliers = true -> eval M v Bool formula = true.
    Proof.
      unfold check_sum; destruct formula; try easy; destruct sum as [[p is_strict]|] eqn:B; [|easy].
      intros [C K]%andb_true_iff; apply negb_true_iff, not_true_iff_false; intros H; apply sum_bounded in B; auto.
      assert (P : 0 <= total (collected p)).
      { induction (collected p) as [|[c t] rest IH]; simpl in *; [lra|].
        apply andb_true_iff in C as [[Z%Qeq_bool_iff|[N Z%Qle_bool_iff]%andb_true_iff]%orb_true_iff C%IH].
        - rewrite Z; lra.
        - pose proof (embeds_natural E N (eval M v S t)); nra. }
      rewrite total_collected in P; unfold is_bounded, worth in B.
      destruct is_strict; rewrite ?negb_true_iff, ?Qle_bool_iff, ?Qle_bool_false in K; lra.
    Qed.
  End Meaning.

  (** Whether [values] makes numbers of a model's elements, and each of these terms has its right one. *)
  Definition check_numbers (m : model) (values : nat -> Q) (terms : list term) : bool :=
    let M := structure_of m in
    let value a := values (index m S a) in
    (* These are [below] and [less], with the order's table checked only once. *)
    let r := relation m o in
    let le a b := if is_closure o then r a b || equal m S a b else r a b in
    let lt a b := if is_closure o then r a b else r a b && negb (r b a) in
    all m S (fun a =>
      all m S (fun b => eqb (le a b) (Qle_bool (value a) (value b)) && eqb (lt a b) (negb (Qle_bool (value b) (value a)))) &&
      implb is_discrete (Qeq_bool (value a) (inject_Z (Qfloor (value a)))) && implb is_natural (Qle_bool 0 (value a))) &&
    forallb (fun t =>
      match expected M (valuation_of m) value t with
      | Some k => Qeq_bool (value (eval M (valuation_of m) S t)) k
      | None => true
      end) terms.

  Lemma check_numbers_sound m values terms :
    let value a := values (index m S a) in
    check_numbers m values terms = true ->
    embeds (structure_of m) value /\ forall t, In t terms -> is_exact (structure_of m) (valuation_of m) value t.
  Proof.
    intros value [A F]%andb_true_iff; rewrite all_true in A; rewrite forallb_forall in F; split.
    - split; [intros a b|intros a b|intros D a|intros D a]; specialize (A a);
        rewrite !andb_true_iff, all_true, !implb_true_iff, Qeq_bool_iff, Qle_bool_iff in A; destruct A as [[A W] N]; auto;
        specialize (A b); rewrite andb_true_iff, !eqb_true_iff in A; apply A.
    - intros t I%F k K; fold value in I; rewrite K in I; now apply Qeq_bool_iff.
  Qed.
End Numbers.
