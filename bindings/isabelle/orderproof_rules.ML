(* The registered orders and bounds, with their laws. *)

signature ORDERPROOF_RULES =
sig
  (* Takes a theorem of class.preorder, class.order, class.linorder, class.semilattice_sup,
     class.semilattice_inf, class.order_top or class.order_bot. *)
  val register: attribute
  (* What the library is told of them, and of such a theorem that is not registered. *)
  val sheets: Proof.context -> thm OrderProofSheet.sheet list
  val sheets_of: thm -> thm OrderProofSheet.sheet list
  (* A law whose first premise a theorem gives. The variables of that theorem keep their names. *)
  val law: thm -> thm -> thm

  (* The rest is for the simplifier's solver. *)
  type order
  (* The orders that have this term as their \<le> or <, or that it is the equality of. *)
  val orders_of: Proof.context -> term -> order list
  (* The constants of proofs that a term with this head might stand for. It is quick. *)
  val roles: Proof.context -> term -> string list
  val theory: order -> OrderProofSyntax.theory
  (* Whether a term can stand for a constant of proofs. An order may have both sup and max, for one. *)
  val is: order -> string -> term -> bool
end

structure OrderProof_Rules: ORDERPROOF_RULES =
struct

structure S = OrderProofSyntax

(* For each class predicate: the constants that its arguments are, the theorems that give the
   predicates above it, and the lemmas that follow from it. Stronger orders come first. *)
val classes: (string * (string list * thm list * (string * thm) list)) list =
 [(\<^const_name>\<open>class.linorder\<close>, (["le", "lt"], @{thms class.linorder.axioms(1)},
    ["nless_le", "nle_le"] ~~ @{thms linorder.not_less linorder.nle_le})),
  (\<^const_name>\<open>class.order\<close>, (["le", "lt"], @{thms class.order.axioms(1)},
    ["antisym", "less_le", "nless_le"] ~~ @{thms order.order_antisym order.less_le order.nless_le})),
  (\<^const_name>\<open>class.preorder\<close>, (["le", "lt"], [],
    ["refl", "trans", "eqD1", "eqD2", "less_le_not_le"] ~~ @{thms preorder.orderproof_preorder})),
  (\<^const_name>\<open>class.semilattice_sup\<close>, (["sup", "le", "lt"], @{thms class.semilattice_sup.axioms(1)},
    ["sup_ge1", "sup_ge2", "sup_least"] ~~ @{thms semilattice_sup.orderproof_sup})),
  (\<^const_name>\<open>class.semilattice_inf\<close>, (["inf", "le", "lt"], @{thms class.semilattice_inf.axioms(1)},
    ["inf_le1", "inf_le2", "inf_greatest"] ~~ @{thms semilattice_inf.orderproof_inf})),
  (\<^const_name>\<open>class.order_top\<close>, (["le", "lt", "top"], @{thms class.order_top.axioms(1)},
    [("top_greatest", @{thm order_top.orderproof_top})])),
  (\<^const_name>\<open>class.order_bot\<close>, (["bot", "le", "lt"], @{thms class.order_bot.axioms(1)},
    [("bot_least", @{thm order_bot.orderproof_bot})]))]

val theories =
  [(\<^const_name>\<open>class.linorder\<close>, "linear"), (\<^const_name>\<open>class.order\<close>, "partial"),
   (\<^const_name>\<open>class.preorder\<close>, "preorder")]

(* A registered theorem, with its predicate and its arguments by name. *)
type entry = {predicate: string, constants: (string * term) list, fact: thm}

fun entry fact : entry =
  let val fact = Conv.fconv_rule Thm.eta_conversion fact
  in
    (case try (strip_comb o HOLogic.dest_Trueprop) (Thm.prop_of fact) of
      SOME (Const (predicate, _), arguments) =>
        AList.lookup (op =) classes predicate
        |> Option.map (fn (names, _, _) => {predicate = predicate, constants = names ~~ arguments, fact = fact})
    | _ => NONE)
    |> (fn SOME e => e | NONE => error "orderproof: expected a theorem such as \"class.order le lt\"")
  end

fun law fact general =
  let
    val general = Thm.incr_indexes (Thm.maxidx_of fact + 1) general
    val conclusion = Drule.strip_imp_concl (Thm.cprop_of fact)
    val instance = Thm.instantiate (Thm.first_order_match (Thm.cprem_of general 1, conclusion)) general
  in
    Thm.bicompose NONE {flatten = false, match = true, incremented = true} (false, fact, Thm.nprems_of fact) 1 instance
    |> Seq.hd
  end

fun sheet ({predicate, constants, fact}: entry) : thm OrderProofSheet.sheet =
  let
    val argument = the o AList.lookup (op =) constants
    val (heading, other) =
      (case subtract (op =) ["le", "lt"] (map #1 constants) of
        [bound] => ((OrderProofCodes.recordBound, bound), argument bound)
      | _ => ((OrderProofCodes.recordOrder, the (AList.lookup (op =) theories predicate)), argument "lt"))
    val terms = map OrderProof_Terms.term [\<^Const>\<open>True\<close>, argument "le", other]
  in
    OrderProof_Terms.kept [OrderProofSheet.record heading terms] OrderProofCodes.recordLaw
      (map (apsnd (law fact)) (#3 (the (AList.lookup (op =) classes predicate))))
  end

fun same ((a: entry, _), (b: entry, _)) = Thm.eq_thm_prop (#fact a, #fact b)

structure Data = Generic_Data
(
  type T = (entry * thm OrderProofSheet.sheet) list * string list Symtab.table
  val empty = ([], Symtab.empty)
  fun merge ((entries1, roles1), (entries2, roles2)) : T =
    (Library.merge same (entries1, entries2), Symtab.merge_list (op =) (roles1, roles2))
)

(* A schematic head matches any other, and has the empty name. *)
fun head_name t = (case head_of t of Const (name, _) => name | Free (name, _) => name | Var _ => "" | _ => " ")

fun roles ctxt =
  let
    val table = #2 (Data.get (Context.Proof ctxt))
    val of_any = Symtab.lookup_list table ""
  in fn t => Symtab.lookup_list table (head_name t) @ of_any end

fun parents (e: entry) = #2 (the (AList.lookup (op =) classes (#predicate e)))

(* The entry of a theorem, and those of the predicates above its own. *)
fun entries_of fact = let val e = entry fact in e :: maps (fn parent => entries_of (#fact e RS parent)) (parents e) end

fun add (e: entry) (entries, roles) =
  if member same entries (e, ()) then (entries, roles)
  else
    (({predicate = #predicate e, constants = #constants e, fact = Thm.trim_context (#fact e)}, sheet e) :: entries,
     fold (fn (name, t) => Symtab.insert_list (op =) (head_name t, name)) (#constants e) roles)

val register = Thm.declaration_attribute (Data.map o fold add o entries_of)

val sheets = map #2 o #1 o Data.get o Context.Proof
val sheets_of = map sheet o entries_of

type order = {theory: S.theory, constants: (string * term) list}

fun theory (order: order) = #theory order
fun is (order: order) name t = exists (fn (other, c) => other = name andalso c aconv t) (#constants order)

fun orders_of ctxt relation =
  let
    val (thy, entries) = (Proof_Context.theory_of ctxt, map #1 (#1 (Data.get (Context.Proof ctxt))))
    fun argument name (e: entry) = the (AList.lookup (op =) (#constants e) name)
    fun matching (pattern, t) =
      SOME (Pattern.first_order_match thy (pattern, t) (Vartab.empty, Vartab.empty)) handle Pattern.MATCH => NONE
    val T = fastype_of relation
    (* The \<le> that goes with the relation in this entry. *)
    fun le_of e =
      (case (relation, argument "le" e) of
        (Const (\<^const_name>\<open>HOL.eq\<close>, _), Const (name, _)) => SOME (Const (name, T))
      | (Const (\<^const_name>\<open>HOL.eq\<close>, _), le) =>
          if is_Free le andalso fastype_of le = T then SOME le else NONE
      | (_, le) =>
          get_first (fn name => matching (argument name e, relation)) ["le", "lt"]
          |> Option.map (fn env => Envir.subst_term env le))
    fun instance le (e: entry) =
      matching (argument "le" e, le)
      |> Option.map (fn env => (map (apsnd (Envir.subst_term env)) (#constants e), #predicate e))
    fun order le =
      let
        val (constants, predicates) = split_list (map_filter (instance le) entries)
        val theory =
          if member (op =) predicates \<^const_name>\<open>class.linorder\<close> then S.Linear
          else if member (op =) predicates \<^const_name>\<open>class.order\<close> then S.Partial
          else S.Preorder
        val equality = ("eq", Const (\<^const_name>\<open>HOL.eq\<close>, T))
      in if null predicates then NONE else SOME {theory = theory, constants = flat constants @ [equality]} end
    val preorders = filter (fn e => #predicate e = \<^const_name>\<open>class.preorder\<close>) entries
  in
    map_filter order (distinct (op aconv) (map_filter le_of preorders))
  end

end
