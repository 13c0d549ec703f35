structure orderProver :> orderProver =
struct

open HolKernel boolLib relationTheory
local open OrderProofCodes OrderProofSyntax OrderProofTactic orderKernel in end
structure Codes = OrderProofCodes
structure Tactic = OrderProofTactic (orderKernel)

type request =
  {options: string list, save: string option, allowed: thm -> bool, sight: unit -> orderTerms.sheet list,
   progress: int * int -> unit}
fun plain options : request = {options = options, save = NONE, allowed = K true, sight = K [], progress = ignore}

type proof = {theorem: unit -> thm, lemmas: thm list}
datatype result = Proved of proof | Failed of unit -> string

(* These unfold the other binders, and bring like quantifiers together, so that a row of them takes
   one instance. *)
val binders =
  orderTerms.laws NONE Codes.recordRewrite
    (map (pair "" o CONV_RULE orderRules.normal o SPEC_ALL)
      [RES_FORALL_THM, RES_EXISTS_THM, EXISTS_UNIQUE_THM, LET_THM, NOT_EXISTS_THM,
       GSYM RIGHT_FORALL_IMP_THM, GSYM LEFT_FORALL_IMP_THM, GSYM RIGHT_EXISTS_AND_THM])

(* Closures, and the relations that assumptions call transitive. *)
val relations =
  let
    val (r, x, y) = (mk_var ("R", alpha --> alpha --> bool), mk_var ("x", alpha), mk_var ("y", alpha))
    fun of_r name = mk_icomb (prim_mk_const {Thy = "relation", Name = name}, r)
    val unfold = REWRITE_RULE [transitive_def, reflexive_def, antisymmetric_def]
    fun assumed names = [unfold (ASSUME (list_mk_conj (map of_r names)))]
    val (below, above) = (list_mk_comb (r, [x, y]), list_mk_comb (r, [y, x]))
    val edge = SPECL [r, genvar alpha, genvar alpha] TC_SUBSET
  in
    orderTerms.laws (SOME ((Codes.recordClosure, ""), [of_r "TC", of_r "RTC"])) Codes.recordLaw [("edge", edge)] ::
    List.concat (map orderRules.sheets
      [orderRules.make_transitive
         {le = of_r "RTC", lt = of_r "TC", thms = [unfold (ISPEC r TC_TRANSITIVE), ISPEC r RTC_CASES_TC]},
       orderRules.make_transitive
         {le = list_mk_abs ([x, y], mk_disj (below, mk_eq (x, y))), lt = r, thms = assumed ["transitive"]},
       orderRules.make
         {theory = OrderProofSyntax.Preorder, le = r, lt = list_mk_abs ([x, y], mk_conj (below, mk_neg above)),
          thms = assumed ["transitive", "reflexive"]},
       orderRules.make
         {theory = OrderProofSyntax.Partial, le = r, lt = of_r "STRORD",
          thms = STRORD :: assumed ["transitive", "reflexive", "antisymmetric"]}])
  end

fun stripped (tactic: tactic) : tactic = REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN tactic

fun by_contradiction (refute: thm list -> thm) : tactic =
  stripped (fn (asl, w) => ([], K (CCONTR w (refute (map ASSUME (mk_neg w :: asl))))))

fun evaluate t =
  let open pred_setTheory
  in simpLib.SIMP_CONV (BasicProvers.srw_ss ()) [SUM_IMAGE_THM, DELETE_INSERT] THENC computeLib.EVAL_CONV end t

fun complete ({options, save, allowed, sight, progress}: request) assumptions lemmas : Tactic.request =
  let
    fun supply (kind, _) =
      if kind = Codes.recordDeclared then orderLemmas.declared allowed
      else if kind = Codes.recordBounding then orderBounding.sheets ()
      else if kind = Codes.recordSight then sight ()
      else []
    fun proves tactic t = can TAC_PROOF (([], t), tactic)
    fun confirm t = proves (CONV_TAC evaluate) t orelse proves (by_contradiction (falsity [] NONE [])) t
    val own = [orderTerms.premises assumptions, orderTerms.lemmas Codes.recordLemma lemmas]
  in
    {options = options, sheets = orderRules.logic :: binders :: own @ orderRegistry.sheets () @ relations,
     supply = supply, save = save, progress = progress, confirm = confirm}
  end

and refute request assumptions lemmas =
  case Tactic.refute () (complete request assumptions lemmas) of
    Tactic.Proved {theorem, lemmas, ...} =>
      Proved {theorem = theorem, lemmas = op_mk_set (fn a => fn b => concl a ~~ concl b) (map #origin lemmas)}
  | Tactic.Failed why => Failed why

and falsity options save lemmas assumptions =
  case refute {options = options, save = save, allowed = K true, sight = K [], progress = ignore} assumptions lemmas of
    Proved {theorem, ...} => theorem ()
  | Failed why => raise mk_HOL_ERR "orderLib" "ORDER_TAC" (why ())

val advise = ref true

fun contradiction_with {only, save} lemmas assumptions =
  falsity ("explain" :: (if only then ["only"] else []) @ (if !advise then ["advise"] else [])) save lemmas assumptions

fun contradiction save = contradiction_with {only = true, save = save}

fun descend depth lemmas =
  stripped (fn (asl, w) =>
    let val assumptions = map ASSUME (mk_neg w :: asl)
    in
      case Tactic.descend () (complete (plain ["descend " ^ Int.toString depth]) assumptions lemmas) of
        NONE => raise mk_HOL_ERR "orderLib" "order_mono_tac" "the two sides share nothing that it knows to be monotone"
      | SOME subgoals =>
          let val th = CCONTR w (falsity ["explain"] NONE lemmas (assumptions @ map ASSUME subgoals))
          in (map (pair asl) subgoals, foldl (uncurry PROVE_HYP) th) end
    end)

end
