(* The lemmas that the tactic finds by itself: declared ones, and rules of the simplifier. *)

signature ORDERPROOF_LEMMAS =
sig
  val view: term OrderProofView.view
  val add: attribute
  val del: attribute

  (* Those that bear on these formulas. Each comes with an instance at their types, sets and functions, or
     for a rule, at their terms. *)
  val declared: Proof.context -> term list -> (thm * thm) list
  val simplifying: Proof.context -> term list -> (thm * thm) list
end

structure OrderProof_Lemmas: ORDERPROOF_LEMMAS =
struct

structure View = OrderProofView
structure Select = OrderProofSelect

val connectives = Symset.make
  [\<^const_name>\<open>Not\<close>, \<^const_name>\<open>conj\<close>, \<^const_name>\<open>disj\<close>,
   \<^const_name>\<open>True\<close>, \<^const_name>\<open>False\<close>, \<^const_name>\<open>If\<close>,
   \<^const_name>\<open>Pair\<close>]

fun body (Abs (name, T, t)) = subst_bound (Var ((Name.internal name, size_of_term t), T), t)
  | body p = p $ Var ((Name.internal "x", size_of_term p), domain_type (fastype_of p))

fun view t =
  let
    fun seen kind name parts = {kind = kind, name = name, parts = parts}
    fun equation T a b =
      if T = HOLogic.boolT orelse T = propT then seen View.Equivalence "" [a, b] else seen View.Comparison "=" [a, b]
    (* In a class, the relations are fixed variables. *)
    fun symbol name parts =
      (case (name, parts) of
        ("less_eq", [_, _]) => seen View.Comparison "<=" parts
      | ("less", [_, _]) => seen View.Comparison "<" parts
      | _ => seen View.Symbol name parts)
  in
    (case t of
      \<^Const_>\<open>Trueprop for t\<close> => seen View.Universal "" [t]
    | \<^Const_>\<open>Pure.imp for a b\<close> => seen View.Implication "" [a, b]
    | \<^Const_>\<open>implies for a b\<close> => seen View.Implication "" [a, b]
    | \<^Const_>\<open>Pure.eq T for a b\<close> => equation T a b
    | \<^Const_>\<open>HOL.eq T for a b\<close> => equation T a b
    | \<^Const_>\<open>Pure.all _ for p\<close> => seen View.Universal "" [body p]
    | \<^Const_>\<open>All _ for p\<close> => seen View.Universal "" [body p]
    | \<^Const_>\<open>Ex _ for p\<close> => seen View.Connective "" [body p]
    | \<^Const_>\<open>Ball T for A p\<close> => seen View.Connective "" [HOLogic.mk_mem (Var (("x", 0), T), A), body p]
    | \<^Const_>\<open>Bex T for A p\<close> => seen View.Connective "" [HOLogic.mk_mem (Var (("x", 0), T), A), body p]
    | \<^Const_>\<open>less_eq _ for a b\<close> => symbol "less_eq" [a, b]
    | \<^Const_>\<open>less _ for a b\<close> => symbol "less" [a, b]
    | \<^Const_>\<open>Set.member _ for a b\<close> => seen View.Comparison ":" [a, b]
    | \<^Const_>\<open>zero_class.zero _\<close> => seen View.Numeral "0" []
    | \<^Const_>\<open>one_class.one _\<close> => seen View.Numeral "1" []
    | \<^Const_>\<open>numeral _ for n\<close> =>
        seen View.Numeral (the_default "" (try (string_of_int o HOLogic.dest_numeral) n)) []
    | Abs _ => seen View.Lambda "" [body t]
    | _ =>
        (case strip_comb t of
          (Const (name, _), parts) =>
            seen (if Symset.member connectives name then View.Connective else View.Symbol) name parts
        | (Free (name, _), parts) => symbol name parts
        | (Abs _, _) => seen View.Connective "" [Envir.beta_norm t]
        | (_, parts) => seen View.Schematic "" parts))
  end

(* Triggers with their lemmas, each under one of its names, and how many a name has. *)
type shelves = (int * (term * thm) list) Symtab.table

fun shelf (shelves: shelves) name = the_default (0, []) (Symtab.lookup shelves name)
fun same ((trigger, th), (other, th')) = trigger aconv other andalso Thm.eq_thm_prop (th, th')

fun file (entry as (trigger, _)) shelves =
  let val key = Select.key view (#1 o shelf shelves) trigger
  in Symtab.map_default (key, (0, [])) (fn (count, entries) => (count + 1, entry :: entries)) shelves end

fun unfile (entry as (trigger, _)) =
  View.names view trigger |> fold (fn name => Symtab.map_entry name (`length o remove same entry o #2))

structure Data = Generic_Data
(
  type T = shelves
  val empty = Symtab.empty
  val merge = Symtab.join (fn _ => fn (a, b) =>
    if pointer_eq (a, b) then raise Symtab.SAME else `length (Library.merge same (#2 a, #2 b)))
)

fun entries th = map (rpair (Thm.trim_context th)) (distinct (op aconv) (View.triggers view (Thm.prop_of th)))

val add = Thm.declaration_attribute (Data.map o fold file o entries)
val del = Thm.declaration_attribute (Data.map o fold unfile o entries)

fun is_higher \<^Type>\<open>fun _ _\<close> = true
  | is_higher \<^Type>\<open>set _\<close> = true
  | is_higher _ = false

(* A term may have more arguments than the trigger. *)
fun matching thy trigger t =
  if length (#2 (strip_comb t)) > length (#2 (strip_comb trigger)) then matching thy trigger (#1 (dest_comb t))
  else SOME (Pattern.match thy (trigger, t) (Vartab.empty, Vartab.empty)) handle Pattern.MATCH => NONE | TYPE _ => NONE

(* Puts in the types, and the variables of the wanted types. *)
fun instance is_wanted ctxt (trigger, lemma) t =
  let
    fun instantiate (types, terms) =
      let
        fun add_type (name, (S, T)) = TVars.add ((name, S), Thm.ctyp_of ctxt T)
        fun add_term (name, (T, u)) =
          (is_wanted T andalso not (exists_subterm is_Var u)) ?
            (fn all => Vars.add ((name, Envir.subst_type types T), Thm.cterm_of ctxt u) all)
        val th = Thm.transfer' ctxt lemma
      in
        Thm.instantiate (TVars.build (Vartab.fold add_type types), Vars.build (Vartab.fold add_term terms)) th
        |> Conv.fconv_rule Drule.beta_eta_conversion |> pair th
      end
    fun is_ground (types, _) = not (Vartab.exists (exists_subtype is_TVar o #2 o #2) types)
  in
    matching (Proof_Context.theory_of ctxt) trigger t |> Option.mapPartial (Option.filter is_ground)
    |> Option.map instantiate
  end

fun select is_wanted ctxt shelves =
  Select.lemmas
    {view = view, compare = Term_Ord.fast_term_ord, filed = rev o #2 o shelf shelves,
     instance = instance is_wanted ctxt, statement = Thm.prop_of o #2}

val rounds = 4

fun declared ctxt formulas =
  let
    fun may_be_equal (a, b) =
      not (a aconv b) andalso is_higher (fastype_of a) andalso fastype_of a = fastype_of b andalso
      not (exists (exists_subterm is_Var) [a, b])
  in
    select is_higher ctxt (Data.get (Context.Proof ctxt)) rounds
      (formulas @ map HOLogic.mk_eq (Select.rivals view may_be_equal formulas))
  end

(* A rule bears on a goal that has every symbolic term of its left side. *)
fun rules_for ctxt formulas =
  let
    val thy = Proof_Context.theory_of ctxt
    val by_head = Symtab.make_list (map (`(#name o view)) (maps (View.targets view) formulas))
    val is_known =
      Symset.member (fold (fold_aterms (fn Const (c, _) => Symset.insert c | _ => I)) formulas
        (fold Symset.insert
          [\<^const_name>\<open>less\<close>, \<^const_name>\<open>less_eq\<close>, \<^const_name>\<open>HOL.eq\<close>,
           \<^const_name>\<open>Set.member\<close>, \<^const_name>\<open>zero_class.zero\<close>,
           \<^const_name>\<open>one_class.one\<close>] connectives))
    fun is_met trigger =
      #kind (view trigger) = View.Symbol andalso
      exists (is_some o matching thy trigger) (Symtab.lookup_list by_head (#name (view trigger)))
    fun add_rule (_, th) =
      (case try Logic.dest_equals (Thm.concl_of th) of
        SOME (left, _) =>
          if exists_Const (not o is_known o #1) left then I
          else
            (case View.triggers view left of
              triggers as first :: _ => forall is_met triggers ? file (first, th)
            | [] => I)
      | NONE => I)
  in
    select (K true) ctxt (fold add_rule (Simplifier.dest_simps (simpset_of ctxt)) Symtab.empty) 1 formulas
  end

fun simplifying ctxt formulas =
  (case rules_for ctxt formulas of
    [] => []
  | first => distinct (Thm.eq_thm_prop o apply2 #2) (first @ rules_for ctxt (formulas @ map (Thm.prop_of o #2) first)))

end
