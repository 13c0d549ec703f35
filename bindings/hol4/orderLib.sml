structure orderLib :> orderLib =
struct

open HolKernel boolLib
local open OrderProofSyntax in end
structure S = OrderProofSyntax

datatype bound = Join | Meet | Greatest | Least

val () = OrderProofLibrary.searchAround (fn () => [OS.Path.dir (#file (PolyML.sourceLocation ()))])

(* Tactics *)

val save : string option ref = ref NONE

fun tactic only lemmas =
  orderProver.by_contradiction (fn assumptions =>
    orderProver.contradiction_with {only = only, save = !save} lemmas assumptions)

val order_tac : thm list -> tactic = tactic false
val order_only_tac : thm list -> tactic = tactic true
val ORDER_TAC : tactic = order_tac []
fun ORDER_RULE (t: term) : thm = snd (ORDER_TAC ([], t)) []
val order_mono_depth_tac : int -> thm list -> tactic = orderProver.descend
val order_mono_tac : thm list -> tactic = order_mono_depth_tac 1000
val advise = orderProver.advise
val ORDER_ss = orderSimps.ORDER_ss

val try_time_limit = ref (Time.fromSeconds 20)

fun try_order_tac lemmas goal =
  orderTry.search {limit = !try_time_limit, allowed = K true, report = fn it => print (orderTry.message it ^ "\n")}
    lemmas goal

(* Registration *)

val bound_names = [(Join, "sup"), (Meet, "inf"), (Greatest, "top"), (Least, "bot")]

fun register_order (it as {le, lt, thms, ...}) =
  (orderRegistry.add_order (orderRules.make it); app (C orderStock.note thms) [le, lt])
fun register_converse th = (orderRegistry.add_converse th; orderStock.note (lhs (concl (SPEC_ALL th))) [th])
val register_numerals = orderRegistry.add_numerals

fun register_bound {kind, le, operator, thms} =
  (orderRegistry.add_bound (assoc kind bound_names) {le = le, operator = operator, thms = thms};
   orderStock.note operator thms)

val (declare_lemmas, forget_lemma) = (orderLemmas.declare, orderLemmas.forget)

(* The orders that are known from the start *)

local
  open arithmeticTheory pred_setTheory relationTheory
  fun const thy name = prim_mk_const {Thy = thy, Name = name}
  val (num, set, relation) = (const "arithmetic", const "pred_set", const "relation")
  fun bounds le =
    app (fn (kind, operator, thms) => register_bound {kind = kind, le = le, operator = operator, thms = thms})
  fun value t =
    if numSyntax.is_numeral t then SOME (Arbint.fromNat (numSyntax.dest_numeral t))
    else if numSyntax.is_suc t then Option.map (curry Arbint.+ Arbint.one) (value (rand t))
    else NONE

  val r = mk_var ("R", alpha --> alpha --> bool)
  fun assumed name =
    PURE_REWRITE_RULE
      [WeakLinearOrder_dichotomy, WeakOrder, PreOrder, reflexive_def, antisymmetric_def, transitive_def]
      (ASSUME (mk_icomb (relation name, r)))
  val strict = mk_icomb (relation "STRORD", r)
  val (x, y) = (mk_var ("x", alpha), mk_var ("y", alpha))
  val strictly_below = list_mk_abs ([x, y], mk_conj (list_mk_comb (r, [x, y]), mk_neg (list_mk_comb (r, [y, x]))))
in
  val () =
    (register_order
       {theory = S.Linear, le = num "<=", lt = const "prim_rec" "<",
        thms = [LESS_EQ_REFL, LESS_EQ_TRANS, LESS_EQUAL_ANTISYM, LESS_EQ_CASES, NOT_LESS]};
     app register_converse [GREATER_EQ, GREATER_DEF];
     register_numerals {lt = const "prim_rec" "<", value = value, conv = reduceLib.REDUCE_CONV};
     bounds (num "<=")
       [(Join, num "MAX", [MAX_LE, LESS_EQ_REFL]), (Meet, num "MIN", [MIN_LE, LESS_EQ_REFL]),
        (Least, const "num" "0", [ZERO_LESS_EQ])];
     register_order
       {theory = S.Partial, le = set "SUBSET", lt = set "PSUBSET",
        thms = [SUBSET_REFL, SUBSET_TRANS, SUBSET_ANTISYM, PSUBSET_DEF]};
     bounds (set "SUBSET")
       [(Join, set "UNION", [UNION_SUBSET, SUBSET_REFL]), (Meet, set "INTER", [SUBSET_INTER, SUBSET_REFL]),
        (Greatest, set "UNIV", [SUBSET_UNIV]), (Least, set "EMPTY", [EMPTY_SUBSET])];
     register_order {theory = S.Linear, le = r, lt = strict, thms = [assumed "WeakLinearOrder", STRORD]};
     register_order {theory = S.Partial, le = r, lt = strict, thms = [assumed "WeakOrder", STRORD]};
     register_order {theory = S.Preorder, le = r, lt = strictly_below, thms = [assumed "PreOrder"]};
     app (fn (name, definition) =>
       orderStock.note (relation name) [definition, WeakOrder, reflexive_def, antisymmetric_def, transitive_def])
       [("WeakLinearOrder", WeakLinearOrder_dichotomy), ("WeakOrder", WeakOrder), ("PreOrder", PreOrder)];
     app (fn (name, thms) => orderStock.note (relation name) thms)
       [("STRORD", [STRORD]), ("transitive", [transitive_def]), ("TC", [TC_RULES]), ("RTC", [RTC_CASES_TC, TC_RULES])];
     orderBasis.declare ())
end

(* What is saved with a theory *)

val export_lemma =
  #export (ThmSetData.new_exporter
    {settype = "order_lemma",
     efns =
       {add = fn {named_thm = (_, th), ...} => declare_lemmas [th],
        remove = fn {thy, remove} => Option.app forget_lemma (total (DB.fetch thy) remove)}})

local
  structure D = ThyDataSexp
  val theories = [(S.Partial, "partial"), (S.Linear, "linear"), (S.Preorder, "preorder")]

  fun register (D.List [D.String name, D.Term le, D.Term other, D.List ths]) =
        let val thms = List.mapPartial D.thm_decode ths
        in
          case assoc2 name theories of
            SOME (theory, _) => register_order {theory = theory, le = le, lt = other, thms = thms}
          | NONE => register_bound {kind = rev_assoc name bound_names, le = le, operator = other, thms = thms}
        end
    | register (D.Thm th) = register_converse th
    | register _ = raise mk_HOL_ERR "orderLib" "load" "a theory has a registration of a later version"

  val export =
    #export (D.new
      {thydataty = "orderproof",
       merge = fn {old = D.List old, new = D.List new} => D.List (old @ new) | {new, ...} => new,
       load = fn {data = SOME (D.List all), ...} => app register all | _ => (), other_tds = SOME o fst})

  fun keep entry = (register entry; export (D.List [entry]))
  fun keep_named (name, le, other, thms) =
    keep (D.List [D.String name, D.Term le, D.Term other, D.List (map D.Thm thms)])
in
  fun export_order {theory, le, lt, thms} = keep_named (assoc theory theories, le, lt, thms)
  fun export_bound {kind, le, operator, thms} = keep_named (assoc kind bound_names, le, operator, thms)
  val export_converse = keep o D.Thm
end

end
