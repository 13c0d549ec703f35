(* The tactic for whole formulas, preorders and lattices, and the solver for the simplifier. *)

signature ORDERPROOF_TAC =
sig
  (* Solves the subgoal from its premises and these theorems, or fails. *)
  val tac: thm list -> Proof.context -> int -> tactic
  (* Where that would fail, this reports a counterexample as an error. *)
  val method_tac: Proof.context -> int -> tactic
  val solver: solver
  val solver_enabled: bool Config.T
end

structure OrderProof_Tac: ORDERPROOF_TAC =
struct

structure S = OrderProofSyntax
structure R = OrderProofReify

val statement = HOLogic.dest_Trueprop o Thm.prop_of
val law = Conv.rewr_conv o mk_meta_eq

(* Leaves only \<not>, \<and> and \<or> above the atoms. *)
fun normalize (ct: cterm) : thm =
  ct |> (case Thm.term_of ct of
    \<^Const_>\<open>Not for _\<close> => Conv.arg_conv normalize
  | \<^Const_>\<open>conj for _ _\<close> => Conv.binop_conv normalize
  | \<^Const_>\<open>disj for _ _\<close> => Conv.binop_conv normalize
  | \<^Const_>\<open>implies for _ _\<close> => Conv.binop_conv normalize then_conv law @{thm imp_conv_disj}
  | \<^Const_>\<open>HOL.eq \<^Type>\<open>bool\<close> for _ _\<close> =>
      Conv.binop_conv normalize then_conv law @{lemma "(P \<longleftrightarrow> Q) \<longleftrightarrow> P \<and> Q \<or> \<not> P \<and> \<not> Q" by blast}
  | _ => Conv.all_conv)

fun split (th: thm) (rest: thm list) : thm list =
  let fun by equation = split (Conv.fconv_rule (Conv.arg_conv (law equation)) th) rest
  in
    (case statement th of
      \<^Const_>\<open>conj for _ _\<close> => split (th RS conjunct1) (split (th RS conjunct2) rest)
    | \<^Const_>\<open>Not for \<^Const_>\<open>Not for _\<close>\<close> => by @{thm not_not}
    | \<^Const_>\<open>Not for \<^Const_>\<open>disj for _ _\<close>\<close> => by @{thm de_Morgan_disj}
    | _ => th :: rest)
  end

fun facts_of (ths: thm list) : thm list =
  let
    fun usable th = can statement th andalso not (Term.exists_subterm is_Var (Thm.prop_of th))
      andalso null (Term.add_tvars (Thm.prop_of th) [])
    val prepare = Conv.fconv_rule (Drule.beta_eta_conversion then_conv Conv.arg_conv normalize)
  in
    fold_rev (split o prepare) (filter usable ths) []
  end

fun add_relations \<^Const_>\<open>Not for a\<close> = add_relations a
  | add_relations \<^Const_>\<open>conj for a b\<close> = add_relations a #> add_relations b
  | add_relations \<^Const_>\<open>disj for a b\<close> = add_relations a #> add_relations b
  | add_relations (relation $ x $ y) = fastype_of x = fastype_of y ? insert (op aconv) relation
  | add_relations _ = I

(* The orders that the facts speak of, then those that their equations could be about. *)
fun candidates ctxt (facts: thm list) : OrderProof_Rules.order list =
  let
    fun is_equality t = (case t of \<^Const_>\<open>HOL.eq _\<close> => true | _ => false)
    val (equations, others) = List.partition is_equality (rev (fold (add_relations o statement) facts []))
  in
    maps (OrderProof_Rules.orders_of ctxt) (others @ equations)
    |> distinct (op aconv o apply2 (fn order => the (OrderProof_Rules.constant order "le")))
  end

fun reify order (facts: thm list) =
  let
    val is = OrderProof_Rules.is order
    fun shape \<^Const_>\<open>Not for a\<close> = R.Negation a
      | shape \<^Const_>\<open>conj for a b\<close> = R.Conjunction (a, b)
      | shape \<^Const_>\<open>disj for a b\<close> = R.Disjunction (a, b)
      | shape (r $ x $ y) =
          (case find_first (fn (name, _) => is name r) [("le", S.LEQ), ("lt", S.LESS), ("eq", S.EQ)] of
            SOME (_, atom) => R.Relation (atom, x, y)
          | NONE => R.Foreign)
      | shape _ = R.Foreign
    fun operation (f $ x $ y) = if is "sup" f then R.Join (x, y) else if is "inf" f then R.Meet (x, y) else R.Opaque
      | operation _ = R.Opaque
    fun element t = if is "top" t then R.Greatest else if is "bot" t then R.Least else operation t
    val numbers = Unsynchronized.ref Termtab.empty
    fun number (t, next) = (Unsynchronized.change numbers (Termtab.default (t, next)); the (Termtab.lookup (! numbers) t))
  in
    R.reify {statement = statement, shape = shape, element = element, number = number} facts
  end

fun refute ctxt (facts: thm list) order : thm option =
  let
    val {assertions, sources, terms} = reify order facts
    fun source k =
      (case Vector.sub (sources, k) of
        R.Fact th => th
      | R.Definition t => OrderProof_Rules.definition ctxt order t)
    fun cut fact th = Thm.implies_elim (Thm.implies_intr (Thm.cprop_of fact) th) fact
    fun conclude proof =
      OrderProof_Rules.replay (ctxt, order, Vector.map (Thm.cterm_of ctxt) terms) proof
      |> fold (cut o source) (OrderProof.uses proof)
  in
    Option.map conclude (OrderProof_Procedure.reporting (OrderProof.refute (OrderProof_Rules.theory order)) assertions)
  end

fun counterexample ctxt (facts: thm list) order : string option =
  let
    val {assertions, terms, ...} = reify order facts
    fun term k = Vector.sub (terms, k)
    fun show (name, (x, y)) = Syntax.string_of_term ctxt (the (OrderProof_Rules.constant order name) $ term x $ term y)
    fun atom a = show (case a of S.EQ ends => ("eq", ends) | S.LEQ ends => ("le", ends) | S.LESS ends => ("lt", ends))
  in
    (case (assertions, OrderProof.decide (OrderProof_Rules.theory order) assertions) of
      (_ :: _, OrderProof.Sat model) => SOME (R.describe {atom = atom, var = Syntax.string_of_term ctxt o term} model)
    | _ => NONE)
  end

fun general_tac (on_failure: Proof.context -> thm list -> OrderProof_Rules.order list -> tactic) ths ctxt =
  REPEAT_DETERM o match_tac ctxt @{thms allI impI} THEN' resolve_tac ctxt @{thms ccontr} THEN'
  Subgoal.FOCUS (fn {prems, context = ctxt, ...} =>
    let
      val facts = facts_of (op :: (swap (split_last prems)) @ ths)
      val orders = candidates ctxt facts
    in
      (case get_first (refute ctxt facts) orders of
        SOME th => resolve_tac ctxt [th] 1
      | NONE => on_failure ctxt facts orders)
    end) ctxt

val tac = general_tac (fn _ => fn _ => fn _ => no_tac)

val method_tac =
  general_tac (fn ctxt => fn facts => fn orders =>
    error ("orderproof: " ^
      the_default "nothing here is about a registered order" (get_first (counterexample ctxt facts) orders))) []

val solver_enabled = Attrib.setup_config_bool \<^binding>\<open>orderproof_solver\<close> (K true)

val solver =
  mk_solver "orderproof" (fn ctxt =>
    if Config.get ctxt solver_enabled then tac (Simplifier.prems_of ctxt) ctxt else K no_tac)

end
