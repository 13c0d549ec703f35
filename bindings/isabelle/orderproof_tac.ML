(* The tactics, the method, and the solver for the simplifier. *)

signature ORDERPROOF_TAC =
sig
  (* Solves the subgoal from its premises, these lemmas and the declared ones, or fails. *)
  val tac: thm list -> Proof.context -> int -> tactic
  (* The same with these lemmas only. *)
  val only_tac: thm list -> Proof.context -> int -> tactic
  (* Where that would fail, these say why, as an error. *)
  val lemmas_tac: thm list -> Proof.context -> int -> tactic
  val method_tac: Proof.context -> int -> tactic
  (* These fail, and say why if Isabelle reports that. *)
  val method: thm list -> Proof.context -> Proof.method
  val only_method: thm list -> Proof.context -> Proof.method
  (* Descends through what the two sides of a comparison share, by so many levels at most, and leaves the subgoals that
     it cannot prove. *)
  val mono_tac: int -> thm list -> Proof.context -> int -> tactic
  (* Unless it is empty, a file to which those write their goal if it ends in .goal, and otherwise their last
     problem in SMT-LIB. *)
  val save: string Config.T
  val file: Proof.context -> string option
  (* It knows one registered order at a time, and no lemmas. *)
  val solver: solver
  val solver_enabled: bool Config.T

  (* Gives a function the negated conclusion and then the premises, from which it may prove False. *)
  val by_contradiction: (Proof.context -> thm list -> thm option) -> Proof.context -> int -> tactic
end

structure OrderProof_Tac: ORDERPROOF_TAC =
struct

structure Prover = OrderProof_Prover

val save = Attrib.setup_config_string \<^binding>\<open>orderproof_save\<close> (K "")
fun file ctxt = (case Config.get ctxt save of "" => NONE | name => SOME (File.platform_path (Path.explode name)))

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

(* Focusing is slow, and is needed only for parameters and unknowns. *)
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

fun refute (options: string list) lemmas ctxt premises : thm option =
  (case Prover.refute ctxt (file ctxt) {options = options, premises = premises, facts = lemmas, lemmas = []} of
    Prover.Proved {theorem, ...} => SOME (theorem ())
  | Prover.Failed why => if member (op =) options "explain" then error ("orderproof: " ^ why ()) else NONE)

fun tactic options lemmas = by_contradiction (OrderProof_Procedure.reporting o refute options lemmas)

val explaining = ["explain", "advise"]

val tac = tactic []
val only_tac = tactic ["only"]
val lemmas_tac = tactic explaining
val method_tac = lemmas_tac []

(* Chained facts are lemmas for the first subgoal, and premises for the others. *)
fun method_with options lemmas ctxt =
  CONTEXT_METHOD (fn facts => CONTEXT_TACTIC (fn state =>
    let
      fun attempt options =
        ALLGOALS Goal.conjunction_tac THEN ALLGOALS (fn i => if i = 1 then all_tac else Method.insert_tac ctxt facts i) THEN
        tactic options (facts @ lemmas) ctxt 1
      fun complain () = ignore (Seq.pull (attempt (explaining @ options) state))
    in (attempt options ORELSE OrderProof_Failure.postpone state complain) state end))

val method = method_with []
val only_method = method_with ["only"]

fun mono_tac depth lemmas ctxt =
  let
    val judgment = Thm.apply \<^cterm>\<open>Trueprop\<close>
    fun descend ({prems, concl, context, ...}: Subgoal.focus) =
      let
        val denial = judgment (Thm.apply \<^cterm>\<open>Not\<close> (Thm.dest_arg concl))
        val premises = Thm.assume denial :: prems
        fun rule subgoals =
          refute [] lemmas context (premises @ map Thm.assume subgoals)
          |> Option.map (fn th => Drule.implies_intr_list subgoals (Thm.implies_intr denial th COMP @{thm ccontr}))
        val request = {options = ["descend " ^ string_of_int depth], premises = premises, facts = lemmas, lemmas = []}
        val found = OrderProof_Procedure.reporting (Option.mapPartial (rule o map judgment) o Prover.descend context) request
      in resolve_tac context (the_list found) 1 end
    val strip = REPEAT_DETERM o match_tac ctxt @{thms allI impI}
    fun is_formula (goal, _) = if can HOLogic.dest_Trueprop (Logic.strip_assums_concl goal) then all_tac else no_tac
  in (strip THEN' SUBGOAL is_formula THEN' Subgoal.FOCUS descend ctxt) THEN_ALL_NEW strip end

val solver_enabled = Attrib.setup_config_bool \<^binding>\<open>orderproof_solver\<close> (K true)

(* Without the library the simplifier goes on as if there were no such solver. *)
fun solve ctxt (goal, i) =
  let
    val prems = Simplifier.prems_of ctxt
    fun attempt ctxt premises =
      if OrderProof_Solver.refutes ctxt (premises @ prems)
      then refute ["only"] [] (Config.put save "" ctxt)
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
