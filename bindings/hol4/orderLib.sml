structure orderLib :> orderLib =
struct

open HolKernel boolLib
structure S = OrderProofSyntax

datatype bound = Join | Meet | Greatest | Least

val register_order = orderRegistry.add_order o orderRules.make
val register_converse = orderRegistry.add_converse
val register_numerals = orderRegistry.add_numerals

fun register_bound {kind, le, operator, thms} =
  orderRegistry.add_bound (case kind of Join => "sup" | Meet => "inf" | Greatest => "top" | Least => "bot")
    {le = le, operator = operator, thms = thms}

val save : string option ref = ref NONE

fun order_tac (lemmas: thm list) : tactic =
  REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
  (fn (asl, w) => ([], K (CCONTR w (orderProver.contradiction (!save) lemmas (map ASSUME (mk_neg w :: asl))))))

val ORDER_TAC : tactic = order_tac []
fun ORDER_RULE (t: term) : thm = snd (ORDER_TAC ([], t)) []
val ORDER_ss = orderSimps.ORDER_ss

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
     register_order {theory = S.Preorder, le = r, lt = strictly_below, thms = [assumed "PreOrder"]})
end

end
