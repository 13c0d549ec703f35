(** Polynomials, and the checker of a combination that has no multipliers: a ring identity, or the product of two
    comparisons. *)

From Coq Require Import QArith Lqa.
From OrderProof Require Import TermSemantics TermRules TermProofChecker Numbers.
Local Open Scope Q_scope.

Definition monomial := list term.
Definition polynomial := list (Q * monomial).

Fixpoint without (t : term) (m : monomial) : option monomial :=
  match m with
  | [] => None
  | u :: rest => if term_dec t u then Some rest else option_map (cons u) (without t rest)
  end.

(** Whether they have the same factors, in any order. *)
Fixpoint alike (a b : monomial) : bool :=
  match a, b with
  | [], [] => true
  | [], _ => false
  | t :: rest, _ => match without t b with Some others => alike rest others | None => false end
  end.

Fixpoint add_multiple (k : Q) (m : monomial) (p : polynomial) : polynomial :=
  match p with
  | [] => [(k, m)]
  | (c, u) :: rest => if alike m u then (Qred (k + c), u) :: rest else (c, u) :: add_multiple k m rest
  end.

Definition gathered (p : polynomial) : polynomial := fold_right (fun it => add_multiple (fst it) (snd it)) [] p.
Definition multiple (k : Q) (m : monomial) (p : polynomial) : polynomial := map (fun it => (k * fst it, m ++ snd it)) p.
Definition times (p q : polynomial) : polynomial := gathered (flat_map (fun it => multiple (fst it) (snd it) q) p).
Definition vanishes (p : polynomial) : bool := forallb (fun it => Qeq_bool (fst it) 0) (gathered p).

Section Products.
  Variable n : numbers.
  Notation o := (order_of n).
  Notation S := (on (order_of n)).

  (** It looks no deeper than [depth]. *)
  Fixpoint expansion (depth : nat) (t : term) : polynomial :=
    let unknown := [(1, [t])] in
    match depth, operation_of n t with
    | _, Constant k => [(k, [])]
    | Datatypes.S d, Negation x => multiple (-1) [] (expansion d x)
    | Datatypes.S d, Binary Plus x y => expansion d x ++ expansion d y
    | Datatypes.S d, Binary Minus x y => expansion d x ++ multiple (-1) [] (expansion d y)
    | Datatypes.S d, Binary Times x y => times (expansion d x) (expansion d y)
    | Datatypes.S d, Binary Over x y =>
        match constant (linear n d y) with
        | Some k => if Qeq_bool k 0 then unknown else multiple (/ k) [] (expansion d x)
        | None => unknown
        end
    | _, _ => unknown
    end.

  (** [b - a] *)
  Definition gap (a b : term) : polynomial :=
    expansion (length (subterms b)) b ++ multiple (-1) [] (expansion (length (subterms a)) a).

  (** A comparison, as a polynomial that is at least 0, and whether it is above 0. *)
  Definition slack (literal : term) : option (polynomial * bool) :=
    let compare p (is_strict : bool) a b := if order_dec p o then Some (gap a b, is_strict) else None in
    match literal with
    | Le p a b => compare p false a b
    | Lt p a b => compare p true a b
    | Not (Le p a b) => compare p true b a
    | Not (Lt p a b) => compare p false b a
    | _ => None
    end.

  Definition check_product (formula : term) : bool :=
    match formula with
    | Eq s a b => if sort_dec s S then is_antisymmetric o && vanishes (gap a b) else false
    | Not (And first (And second third)) =>
        match slack first, slack second, slack third with
        | Some (p, a), Some (q, b), Some (r, c) => (a && b || c) && vanishes (times p q ++ r)
        | _, _, _ => false
        end
    | _ => false
    end.

  Section Meaning.
    Context (M : structure) (v : valuation M) (value : carrier (domain M) S -> Q).
    Notation number_of t := (value (eval M v S t)).
    Hypotheses (L : lawful M) (E : embeds n M value) (X : forall t, is_exact n M v value t).

    Fixpoint product (m : monomial) : Q := match m with [] => 1 | t :: rest => number_of t * product rest end.
    Fixpoint amount (p : polynomial) : Q :=
      match p with [] => 0 | it :: rest => fst it * product (snd it) + amount rest end.

    Lemma product_without t m : forall others, without t m = Some others -> product m == number_of t * product others.
    Proof.
      induction m as [|u rest IH]; cbn [without]; [easy|]; intros others.
      destruct term_dec as [->|]; [now intros [= <-]|].
      destruct (without t rest); [|easy]; intros [= <-]; simpl; rewrite (IH _ eq_refl); ring.
    Qed.

    Lemma product_alike a : forall b, alike a b = true -> product a == product b.
    Proof.
      induction a as [|t rest IH]; intros b; cbn [alike]; [now destruct b|].
      destruct (without t b) eqn:W; [|easy]; intros A%IH; simpl; now rewrite (product_without _ _ _ W), A.
    Qed.

    Lemma amount_gathered p : amount (gathered p) == amount p.
    Proof.
      induction p as [|[k m] rest IH]; simpl; [easy|]; rewrite <- IH; clear IH.
      induction (gathered rest) as [|[c u] others IH]; cbn [add_multiple]; [easy|].
      destruct alike eqn:A; cbn [amount fst snd]; [rewrite Qred_correct, (product_alike _ _ A)|rewrite IH]; ring.
    Qed.

    Lemma amount_app p q : amount (p ++ q) == amount p + amount q.
    Proof. induction p as [|[c u] rest IH]; simpl; rewrite ?IH; ring. Qed.

    Lemma product_app a b : product (a ++ b) == product a * product b.
    Proof. induction a as [|t rest IH]; simpl; rewrite ?IH; ring. Qed.

    Lemma amount_multiple k m p : amount (multiple k m p) == k * product m * amount p.
    Proof. unfold multiple; induction p as [|[c u] rest IH]; simpl; [|rewrite IH, product_app]; ring. Qed.

    Lemma amount_times p q : amount (times p q) == amount p * amount q.
    Proof.
      unfold times; rewrite amount_gathered.
      induction p as [|[c u] rest IH]; simpl; rewrite ?amount_app, ?amount_multiple, ?IH; ring.
    Qed.

    Lemma amount_vanishes p : vanishes p = true -> amount p == 0.
    Proof.
      unfold vanishes; rewrite <- amount_gathered; induction (gathered p) as [|[c u] rest IH]; simpl; [easy|].
      intros [Z%Qeq_bool_iff R%IH]%andb_true_iff; rewrite Z, R; ring.
    Qed.

    Lemma amount_expansion depth : forall t, amount (expansion depth t) == number_of t.
    Proof.
      induction depth as [|d IH]; intros t; pose proof (X t) as T; unfold is_exact, expected in T; cbn [expansion];
        assert (U : amount [(1, [t])] == number_of t) by (simpl; ring);
        destruct (operation_of n t) as [k|x|[] x y|]; auto; specialize (T _ eq_refl).
      all: try (destruct constant as [k|] eqn:C; auto; destruct Qeq_bool; auto;
        apply (worth_constant n M v value) in C; rewrite worth_linear in C by assumption; rewrite C in T).
      all: rewrite T, ?amount_times, ?amount_app, ?amount_multiple, ?IH; simpl; unfold Qdiv; ring.
    Qed.

    Lemma amount_gap a b : amount (gap a b) == number_of b - number_of a.
    Proof. unfold gap; rewrite amount_app, amount_multiple, !amount_expansion; simpl; ring. Qed.

    Lemma slack_bounded literal p is_strict :
      slack literal = Some (p, is_strict) -> eval M v Bool literal = true ->
      if is_strict then 0 < amount p else 0 <= amount p.
    Proof.
      destruct literal as [| | | |[]| | | | | | |]; cbn [slack]; try easy; destruct order_dec as [->|]; try easy;
        intros [= <- <-]; cbn [eval formula];
        rewrite ?(embeds_below _ _ _ E), ?(embeds_less _ _ _ E), ?negb_involutive, ?negb_true_iff, ?Qle_bool_iff,
          ?Qle_bool_false, amount_gap; lra.
    Qed.

    Lemma same_value a b : is_antisymmetric o = true -> value a == value b -> a = b.
    Proof.
      intros A V; pose proof (embeds_below _ _ _ E) as B; unfold below in B.
      replace (is_closure o) with false in B by (unfold is_closure, is_antisymmetric in *; now destruct theory_of).
      apply (antisymmetric _ L o); auto; rewrite B, Qle_bool_iff; lra.
    Qed.

    Lemma check_product_true formula : check_product formula = true -> eval M v Bool formula = true.
    Proof.
      destruct formula as [| | | |[| | | | |first [| | | | |second third| | | | | |]| | | | | |]| | | |s a b| | |];
        cbn [check_product]; try easy.
      - destruct (slack first) as [[p a]|] eqn:P, (slack second) as [[q b]|] eqn:Q, (slack third) as [[r c]|] eqn:R;
          try easy.
        intros [K Z%amount_vanishes]%andb_true_iff; rewrite amount_app, amount_times in Z.
        apply negb_true_iff, not_true_iff_false; intros [F [G H]%andb_true_iff]%andb_true_iff.
        apply slack_bounded in P, Q, R; auto; destruct a, b, c; try easy; nra.
      - destruct sort_dec as [->|]; [|easy]; intros [A Z%amount_vanishes]%andb_true_iff; rewrite amount_gap in Z.
        cbn [eval formula]; apply (equality _ L), same_value; auto; lra.
    Qed.
  End Meaning.
End Products.
