(* The registered orders, the lemmas that proofs name, and the replay of a proof with them. *)

signature ORDERPROOF_RULES =
sig
  (* Takes a theorem of class.preorder, class.order, class.linorder, class.semilattice_sup,
     class.semilattice_inf, class.order_top or class.order_bot. *)
  val register: attribute

  type order
  (* The orders that have this term as their \<le> or <, or that it is the equality of. *)
  val orders_of: Proof.context -> term -> order list
  (* The order that a theorem of one of those predicates gives, without registering it. *)
  val of_fact: Proof.context -> thm -> order
  (* The constants of proofs that a term with this head might stand for. It is quick. *)
  val roles: Proof.context -> term -> string list
  val theory: order -> OrderProofSyntax.theory
  (* The term for a constant of proofs, if the order has it. *)
  val constant: order -> string -> term option
  (* Whether a term can stand for that constant. An order may have both sup and max, for one. *)
  val is: order -> string -> term -> bool
  (* For a lattice term t, `t = t`, but with the operator on the right that `constant` gives. *)
  val definition: Proof.context -> order -> term -> thm

  val lemma: order -> string -> thm
  (* Those that belong to no order. *)
  val logic: string -> thm
  (* A lemma at its premises, and the terms for the variables that they leave. *)
  val rule: Proof.context -> thm -> thm list * cterm list -> thm
  val conversion: (string -> thm) -> string -> conv list -> conv
  val judgment: cterm -> cterm
  val convert: conv -> cterm -> thm * cterm

  (* False, given the term of each variable. *)
  val replay: Proof.context * order * cterm vector -> OrderProof.proof -> thm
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

val logic: string -> thm = the o Symtab.lookup (Symtab.make (
  ["contr", "conjE", "disjE", "conjI", "ccontr", "eq_refl", "eq_sym", "eq_trans", "not_not_conv",
   "de_Morgan_conj_conv", "de_Morgan_disj_conv", "conj_disj_distribL_conv", "conj_disj_distribR_conv",
   "TrueI", "cong", "iffI", "iffD1", "if_P", "if_not_P", "imp_conv"] ~~
  @{thms orderproof_logic conjI ccontr refl sym trans not_not de_Morgan_conj de_Morgan_disj
    conj_disj_distribL conj_disj_distribR TrueI cong iffI iffD1 if_P if_not_P imp_conv_disj}))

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

structure Data = Generic_Data
(
  type T = entry list * string list Symtab.table
  val empty = ([], Symtab.empty)
  fun merge ((entries1, roles1), (entries2, roles2)) : T =
    (Library.merge (Thm.eq_thm_prop o apply2 (#fact: entry -> thm)) (entries1, entries2),
     Symtab.merge_list (op =) (roles1, roles2))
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
  (insert (Thm.eq_thm_prop o apply2 (#fact: entry -> thm))
    {predicate = #predicate e, constants = #constants e, fact = Thm.trim_context (#fact e)} entries,
   fold (fn (name, t) => Symtab.insert_list (op =) (head_name t, name)) (#constants e) roles)

val register = Thm.declaration_attribute (Data.map o fold add o entries_of)

(* `facts` gives each predicate's arguments and theorem at the instance in hand. The theorem is made
   only for a proof. *)
type order = {theory: S.theory, constants: (string * term) list, facts: (string * (term list * (unit -> thm))) list}

fun theory (order: order) = #theory order
fun constant (order: order) = AList.lookup (op =) (#constants order)

fun is (order: order) name t = exists (fn (other, c) => other = name andalso c aconv t) (#constants order)

val uniqueness: (string * (string * thm)) list =
  ["sup", "inf", "top", "bot"] ~~
  ([\<^const_name>\<open>class.semilattice_sup\<close>, \<^const_name>\<open>class.semilattice_inf\<close>,
    \<^const_name>\<open>class.order_top\<close>, \<^const_name>\<open>class.order_bot\<close>] ~~
   @{thms semilattice_sup.orderproof_same_sup semilattice_inf.orderproof_same_inf
     order_top.orderproof_same_top order_bot.orderproof_same_bot})

fun definition ctxt (order: order) (t: term) : thm =
  let
    fun parts name =
      (case (name, t) of ("top", _) => (t, []) | ("bot", _) => (t, []) | (_, f $ x $ y) => (f, [x, y]) | _ => (t, []))
    val (name, (predicate, unique)) = the (find_first (fn (name, _) => is order name (#1 (parts name))) uniqueness)
    fun fact operator =
      the (get_first (fn (p, (arguments, th)) =>
        if p = predicate andalso member (op aconv) arguments operator then SOME (th ()) else NONE) (#facts order))
    val (operator, operands) = parts name
  in
    (unique OF [fact operator, fact (the (constant order name))])
    |> Drule.infer_instantiate' ctxt (map (SOME o Thm.cterm_of ctxt) operands)
    |> Conv.fconv_rule Drule.beta_eta_conversion
  end

fun orders_among (entries: entry list) ctxt relation =
  let
    val thy = Proof_Context.theory_of ctxt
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
      matching (argument "le" e, le) |> Option.map (fn env =>
        let
          val constants = map (apsnd (Envir.subst_term env)) (#constants e)
          fun fact () =
            Thm.transfer thy (#fact e)
            |> Thm.instantiate (Thm.first_order_match (apply2 (Thm.cterm_of ctxt) (argument "le" e, le)))
        in (constants, (#predicate e, (map #2 constants, fact))) end)
    fun order le =
      let
        val (constants, facts) = split_list (map_filter (instance le) entries)
        val has = AList.defined (op =) facts
        val theory =
          if has \<^const_name>\<open>class.linorder\<close> then S.Linear
          else if has \<^const_name>\<open>class.order\<close> then S.Partial
          else S.Preorder
        val connectives =
          [("eq", Const (\<^const_name>\<open>HOL.eq\<close>, T)), ("Not", HOLogic.Not), ("conj", HOLogic.conj),
           ("disj", HOLogic.disj)]
      in
        if null facts then NONE else SOME {theory = theory, constants = flat constants @ connectives, facts = facts}
      end
    val preorders = filter (fn e => #predicate e = \<^const_name>\<open>class.preorder\<close>) entries
  in
    map_filter order (distinct (op aconv) (map_filter le_of preorders))
  end

fun orders_of ctxt = orders_among (#1 (Data.get (Context.Proof ctxt))) ctxt

fun of_fact ctxt fact =
  let val entries = entries_of fact
  in hd (orders_among entries ctxt (the (AList.lookup (op =) (#constants (hd entries)) "le"))) end

fun lemma (order: order) name =
  let
    fun from (predicate, (_, _, lemmas)) =
      (case (AList.lookup (op =) lemmas name, AList.lookup (op =) (#facts order) predicate) of
        (SOME general, SOME (_, fact)) => SOME (Conv.fconv_rule Drule.beta_eta_conversion (fact () RS general))
      | _ => NONE)
  in
    (case get_first from classes of SOME th => th | NONE => logic name)
  end

val judgment = Thm.apply \<^cterm>\<open>Trueprop\<close>

fun rule ctxt lemma (premises, terms) =
  let
    fun matched pair = Thm.instantiate (Thm.first_order_match pair)
    fun give premise th = Thm.implies_elim (matched (Thm.cprem_of th 1, Thm.cprop_of premise) th) premise
    fun fill t th = matched (Thm.cterm_of ctxt (Var (List.last (Term.add_vars (Thm.prop_of th) []))), t) th
  in
    lemma |> fold give premises |> fold fill terms
  end

fun conversion lemma name arguments =
  (case (name, arguments) of
    ("all_conv", _) => Conv.all_conv
  | ("atom_conv", [c]) => c
  | ("arg_conv", [c]) => Conv.arg_conv c
  | ("then_conv", [c, d]) => c then_conv d
  | ("combination_conv", [c, d]) => Conv.combination_conv c d
  | _ => Conv.rewr_conv (mk_meta_eq (lemma name)))

fun convert c t =
  let val th = Conv.fconv_rule (Conv.arg_conv c) (Thm.assume (judgment t))
  in (th, Thm.dest_arg (Thm.cprop_of th)) end

structure Replay = OrderProofReplay
(
  struct
    type context = {ctxt: Proof.context, order: order, terms: cterm vector, lemma: string -> thm}
    type term = cterm
    type thm = thm
    type conv = conv

    fun const ({ctxt, order, ...}: context) = Thm.cterm_of ctxt o the o constant order
    fun var ({terms, ...}: context) k = Vector.sub (terms, k)
    val app = uncurry Thm.apply
    fun assume _ = Thm.assume o judgment
    fun discharge _ (t, th) = Thm.implies_intr (judgment t) th
    val mp = uncurry Thm.implies_elim

    val rule = fn ({ctxt, lemma, ...}: context) => rule ctxt o lemma
    val conversion = fn ({lemma, ...}: context) => conversion lemma
    val convert = fn (_: context) => convert
  end
)

fun replay (ctxt, order, terms) =
  let val cache = OrderProofTable.new fast_string_ord
  in
    Replay.replay
      {ctxt = ctxt, order = order, terms = terms,
       lemma = fn name => OrderProofTable.memo cache name (fn () => lemma order name)}
  end

end
