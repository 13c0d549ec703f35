(* The tactics, the method, and the solver for the simplifier. *)

signature ORDERPROOF_TAC =
sig
  (* Solves the subgoal from its premises and these lemmas, or fails. *)
  val tac: thm list -> Proof.context -> int -> tactic
  (* Where that would fail, these say why, as an error. *)
  val lemmas_tac: thm list -> Proof.context -> int -> tactic
  val method_tac: Proof.context -> int -> tactic
  val method: thm list -> Proof.context -> Proof.method
  (* Unless it is empty, a file to which those write their problem in SMT-LIB. *)
  val save: string Config.T
  (* It knows one registered order at a time, and no lemmas. *)
  val solver: solver
  val solver_enabled: bool Config.T
end

structure OrderProof_Tac: ORDERPROOF_TAC =
struct

structure Prover = OrderProofGoal (OrderProof_Host)

val save = Attrib.setup_config_string \<^binding>\<open>orderproof_save\<close> (K "")

(* These take apart a conjunction of as many premises as the list has, nested to the right. *)
fun conjuncts (_ :: (rest as _ :: _)) th = op :: (Conjunction.elim th ||> conjuncts rest)
  | conjuncts _ th = [th]

fun curried (_ :: (rest as _ :: _)) ct =
      let
        val ((A, B), C) = Thm.dest_implies ct |>> Conjunction.dest_conjunction
        val step = \<^instantiate>\<open>A and B and C in
          lemma "(PROP A &&& PROP B \<Longrightarrow> PROP C) \<equiv>
            (PROP A \<Longrightarrow> PROP B \<Longrightarrow> PROP C)" by (rule conjunction_imp)\<close>
      in Thm.transitive step (Conv.arg_conv (curried rest) (Thm.rhs_of step)) end
  | curried _ ct = Conv.all_conv ct

(* Gives a function the negated conclusion, and then the premises. Focusing is slow, and is needed
   only for parameters and unknowns. *)
fun by_contradiction (refute: Proof.context -> thm list -> thm option) ctxt =
  let
    fun attempt ctxt prems finish =
      (case refute ctxt (op :: (swap (split_last prems))) of SOME th => finish th | NONE => no_tac)
    val focused =
      Subgoal.FOCUS (fn {prems, context, ...} => attempt context prems (fn th => resolve_tac context [th] 1)) ctxt
    (* The premises are one hypothesis, since the kernel is slow with many. *)
    fun direct (goal, i) =
      let
        val premises = Drule.strip_imp_prems goal
        val all = foldr1 Conjunction.mk_conjunction premises
        fun finish th = compose_tac ctxt (false, Conv.fconv_rule (curried premises) (Thm.implies_intr all th), 0) i
      in attempt ctxt (conjuncts premises (Thm.assume all)) finish end
    fun is_plain goal =
      Thm.maxidx_of_cterm (Thm.adjust_maxidx_cterm ~1 goal) < 0 andalso null (Logic.strip_params (Thm.term_of goal))
  in
    REPEAT_DETERM o match_tac ctxt @{thms allI impI} THEN' resolve_tac ctxt @{thms ccontr} THEN'
    CSUBGOAL (fn (goal, i) => if is_plain goal then direct (Thm.adjust_maxidx_cterm ~1 goal, i) else focused i)
  end

fun refute (on_failure: (unit -> string) -> unit) lemmas ctxt premises : thm option =
  let
    val (facts, omitted) = OrderProof_Facts.prepare ctxt premises lemmas
    val file = (case Config.get ctxt save of "" => NONE | name => SOME (File.platform_path (Path.explode name)))
  in
    (case Prover.refute (ctxt, OrderProof_Orders.table ctxt facts) {facts = facts, omitted = omitted, save = file} of
      Prover.Proved th => SOME th
    | Prover.Failed why => (on_failure why; NONE))
  end

fun reporting on_failure lemmas = by_contradiction (OrderProof_Procedure.reporting o refute on_failure lemmas)

val tac = reporting ignore
val lemmas_tac = reporting (fn why => error ("orderproof: " ^ why ()))
val method_tac = lemmas_tac []

(* Chained facts are lemmas for the first subgoal, and premises for the others. *)
fun method lemmas ctxt =
  METHOD (fn facts =>
    ALLGOALS (fn i => if i = 1 then all_tac else Method.insert_tac ctxt facts i) THEN
    lemmas_tac (facts @ lemmas) ctxt 1)

val solver_enabled = Attrib.setup_config_bool \<^binding>\<open>orderproof_solver\<close> (K true)

(* Without the library the simplifier goes on as if there were no such solver. *)
fun solve ctxt (goal, i) =
  let
    val prems = Simplifier.prems_of ctxt
    fun attempt ctxt premises =
      if OrderProof_Solver.refutes ctxt (premises @ prems)
      then refute ignore [] (Config.put save "" ctxt)
        (premises @ filter (fn th => maxidx_of_term (Thm.prop_of th) < 0) prems)
      else NONE
    fun quietly f x otherwise =
      f x handle OrderProofSyntax.Unavailable _ => otherwise | OrderProofSyntax.Stopped _ => otherwise
  in
    if quietly (OrderProof_Solver.may_prove ctxt prems) goal false
    then by_contradiction (fn ctxt => fn premises => quietly (attempt ctxt) premises NONE) ctxt i
    else no_tac
  end

val solver =
  Simplifier.mk_solver "orderproof" (fn ctxt =>
    if Config.get ctxt solver_enabled then SUBGOAL (solve ctxt) else K no_tac)

end
