(* Refutes premises in stages: with the given lemmas, then with declared ones too, then with rules of the
   simplifier too. *)

signature ORDERPROOF_PROVER =
sig
  (* Formulas in normal form, the negated goal first, and instances, each with the lemma that it is of. *)
  type problem = {formulas: thm list, lemmas: (thm * thm) list}
  (* From premises and lemmas. It also says what was left out. *)
  val problem: Proof.context -> thm list -> thm list -> problem * (unit -> string) list
  (* Instances of the declared lemmas that bear on a problem. *)
  val declared: Proof.context -> problem -> (thm * thm) list

  (* It has the lemmas that it uses, each instance with its lemma, and the laws of orders. *)
  type proof =
    {theorem: unit -> thm, lemmas: thm list, instances: unit -> (thm * thm) list,
     laws: unit -> (string * OrderProof_Orders.order) list}
  (* One call of the library, with this limit on instantiation. *)
  val attempt: Proof.context -> int -> problem -> proof option

  datatype result = Proved of proof | Failed of unit -> string
  (* `only` leaves out the later stages. `save` names a file for the last problem in SMT-LIB. *)
  val refute: {only: bool, effort: int, save: string option} -> Proof.context -> thm list -> thm list -> result
end

structure OrderProof_Prover: ORDERPROOF_PROVER =
struct

structure Stages = OrderProofStages (OrderProof_Host)
structure Facts = OrderProof_Facts

type problem = Stages.problem
type proof = Stages.proof
datatype result = datatype Stages.result

fun problem ctxt premises lemmas =
  let
    val (formulas, omitted) = Facts.formulas ctxt premises
    val (instances, unused) = Facts.instances ctxt formulas (map (`I) lemmas)
  in ({formulas = formulas, lemmas = instances}, omitted @ unused) end

(* Numbers *)

fun fraction ctxt t =
  let
    fun value \<^Const_>\<open>divide _ for a b\<close> = value a / value b
      | value \<^Const_>\<open>inverse _ for a\<close> = Rat.inv (value a)
      | value \<^Const_>\<open>uminus _ for a\<close> = Rat.neg (value a)
      | value \<^Const_>\<open>power _ for a n\<close> =
          (case #2 (HOLogic.dest_number n) of k => if k > 100 then raise Size else funpow k (curry op * (value a)) @1)
      | value t = Rat.of_int (#2 (HOLogic.dest_number t))
    fun is_field _ = Sign.of_sort (Proof_Context.theory_of ctxt) (fastype_of t, \<^sort>\<open>linordered_field\<close>)
  in
    if is_Const t then NONE else try value t |> Option.mapPartial (Option.filter is_field) |> Option.map Rat.dest
  end

val arithmetic = simpset_of \<^context>

(* That no natural number or integer lies between neighbours of the problem's numerals. *)
fun gaps ctxt (formulas: term list) : thm list =
  let
    val numbers = map_filter (try HOLogic.dest_number) (maps (OrderProofView.targets OrderProof_Lemmas.view) formulas)
    fun gap (T, rule) k =
      let
        val sides = map (SOME o Thm.cterm_of ctxt o HOLogic.mk_number T) [k, k + 1]
        val state = Drule.infer_instantiate' ctxt sides rule
      in SINGLE (SOLVED' (simp_tac (put_simpset arithmetic ctxt)) 1) state end
    fun of_type (T, rule) =
      OrderProofSelect.gaps (distinct (op =) (map_filter (fn (U, k) => if U = T then SOME k else NONE) numbers))
      |> filter (fn k => k >= 0 orelse T <> HOLogic.natT) |> map_filter (gap (T, rule))
  in maps of_type ([HOLogic.natT, HOLogic.intT] ~~ @{thms orderproof_gap}) end

(* Types *)

val plain_classes =
  flat [\<^sort>\<open>type\<close>, \<^sort>\<open>preorder\<close>, \<^sort>\<open>order\<close>,
   \<^sort>\<open>linorder\<close>,
    \<^sort>\<open>semilattice_sup\<close>, \<^sort>\<open>semilattice_inf\<close>, \<^sort>\<open>lattice\<close>,
    \<^sort>\<open>order_top\<close>, \<^sort>\<open>order_bot\<close>, \<^sort>\<open>bounded_lattice\<close>]

(* Inside a class, its type has no sort, and an assumption says what it is. *)
fun known ctxt T =
  let
    fun is_plain name = exists (fn class => Long_Name.base_name class = Long_Name.base_name name) plain_classes
    fun constrains th =
      (case try (head_of o HOLogic.dest_Trueprop) (Thm.prop_of th) of
        SOME (Const (name, U)) =>
          member (op =) (Long_Name.explode name) "class" andalso not (is_plain name) andalso
          exists_subtype (curry op = T) U
      | _ => false)
    val is_unknown =
      (case T of
        TFree (_, S) => subset (op =) (S, plain_classes) andalso not (exists constrains (Assumption.all_prems_of ctxt))
      | _ => false)
  in if is_unknown then NONE else SOME (Syntax.string_of_typ ctxt T) end

(* Stages *)

fun prover ctxt : Stages.prover =
  {context = fn facts => (ctxt, OrderProof_Orders.table ctxt facts), same = Thm.eq_thm_prop,
   isFixed = exists_subterm is_Free o Thm.prop_of, known = known ctxt, fraction = fraction ctxt}

val attempt = Stages.attempt o prover

fun found_by select ctxt problem =
  let val facts = Stages.facts problem in #1 (Facts.instances ctxt facts (select ctxt (map Thm.prop_of facts))) end

val declared = found_by (fn ctxt => fn formulas =>
  OrderProof_Lemmas.declared ctxt formulas @ map (`I) (gaps ctxt formulas))

fun refute {only, effort, save} ctxt premises lemmas =
  let
    val (given, omitted) = problem ctxt premises lemmas
    val stages = if only then [] else [declared ctxt, found_by OrderProof_Lemmas.simplifying ctxt]
  in Stages.refute (prover ctxt) {effort = effort, save = save, omitted = omitted, stages = stages} given end

end
