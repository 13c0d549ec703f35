(* Decides what the simplifier's solver proves: that the facts which are wholly about one registered
   order contradict each other. It must never say yes to more, or proofs that use simp would break.

   Nearly every call fails, so the first test reads terms alone, and asks whether the facts would be
   contradictory even if everything that might be an order were one linear order. *)

signature ORDERPROOF_SOLVER =
sig
  (* Whether the subgoal is worth a closer look, given the simplifier's premises. *)
  val may_prove: Proof.context -> thm list -> term -> bool
  val refutes: Proof.context -> thm list -> bool
end

structure OrderProof_Solver: ORDERPROOF_SOLVER =
struct

structure S = OrderProofSyntax
structure R = OrderProofReify
structure Rules = OrderProof_Rules

(* Most facts are foreign, so only the sides of an atom are brought to normal form. *)
val normal = Envir.beta_eta_contract

fun shape atom t =
  (case t of
    \<^Const_>\<open>Not for a\<close> => R.Negation a
  | \<^Const_>\<open>conj for a b\<close> => R.Conjunction (a, b)
  | \<^Const_>\<open>disj for a b\<close> => R.Disjunction (a, b)
  | \<^Const_>\<open>implies for a b\<close> => R.Disjunction (HOLogic.mk_not a, b)
  | \<^Const_>\<open>HOL.eq \<^Type>\<open>bool\<close> for a b\<close> =>
      R.Disjunction (HOLogic.mk_conj (a, b), HOLogic.mk_conj (HOLogic.mk_not a, HOLogic.mk_not b))
  | _ =>
      (case (head_of t, t) of
        (Abs _, _ $ _) => shape atom (Envir.beta_norm t)
      | (_, r $ x $ y) =>
          (case atom r of SOME relation => R.Relation (relation, normal x, normal y) | NONE => R.Foreign)
      | _ => R.Foreign))

fun add_conjuncts \<^Const_>\<open>Trueprop for t\<close> rest =
      R.split {shape = shape (K NONE), negate = HOLogic.mk_not} (t, rest)
  | add_conjuncts _ rest = rest

(* `is t name` says whether a term stands for a constant of proofs. *)
fun contradict (is: term -> string -> bool) theory =
  let
    fun atom r =
      let val is = is r
      in if is "eq" then SOME S.EQ else if is "le" then SOME S.LEQ else if is "lt" then SOME S.LESS else NONE end
    fun operation (f $ x $ y) =
          let val is = is f in if is "sup" then R.Join (x, y) else if is "inf" then R.Meet (x, y) else R.Opaque end
      | operation _ = R.Opaque
    fun element t = let val is = is t in if is "top" then R.Greatest else if is "bot" then R.Least else operation t end
  in
    R.refutes {shape = shape atom, element = element, compare = Term_Ord.fast_term_ord} theory
  end

exception Ambiguous

fun may_prove ctxt prems goal =
  let
    val roles = Rules.roles ctxt
    fun is \<^Const_>\<open>HOL.eq _\<close> = (fn name => name = "eq")
      | is t = (case roles t of [] => K false | [role] => (fn name => name = role) | _ => raise Ambiguous)
    fun under_binder facts = map (incr_boundvars 1) facts
    fun body (Abs (_, _, t)) = t
      | body p = incr_boundvars 1 p $ Bound 0
    fun conclusion facts t =
      (case t of
        \<^Const_>\<open>All _ for p\<close> => conclusion (under_binder facts) (body p)
      | \<^Const_>\<open>implies for a b\<close> => conclusion (add_conjuncts (HOLogic.mk_Trueprop a) facts) b
      | _ =>
          (case head_of t of
            Abs _ => raise Ambiguous
          | _ => add_conjuncts (HOLogic.mk_Trueprop (HOLogic.mk_not t)) facts))
    fun subgoal facts t =
      (case t of
        \<^Const_>\<open>Pure.all _ for p\<close> => subgoal (under_binder facts) (body p)
      | \<^Const_>\<open>Pure.imp for a b\<close> => subgoal (add_conjuncts a facts) b
      | \<^Const_>\<open>Trueprop for t\<close> => conclusion facts t
      | _ => (case head_of t of Var _ => raise Ambiguous | Abs _ => raise Ambiguous | _ => []))
  in
    (case subgoal [] goal of
      [] => false
    | facts => contradict is S.Linear (fold (add_conjuncts o Thm.prop_of) prems facts))
  end
  handle Ambiguous => true

fun refutes ctxt ths =
  let
    fun is_ground th = Thm.maxidx_of th < 0 orelse maxidx_of_term (Thm.prop_of th) < 0
    val facts = fold_rev (add_conjuncts o normal o Thm.prop_of) (filter is_ground ths) []
    fun add_relations t =
      (case (shape (K NONE) t, t) of
        (R.Negation a, _) => add_relations a
      | (R.Conjunction (a, b), _) => add_relations a #> add_relations b
      | (R.Disjunction (a, b), _) => add_relations a #> add_relations b
      | (_, relation $ x $ y) => fastype_of x = fastype_of y ? insert (op aconv) relation
      | _ => I)
    fun by order = contradict (fn t => fn name => Rules.is order name t) (Rules.theory order) facts
  in
    exists (exists by o Rules.orders_of ctxt) (fold add_relations facts [])
  end

end
