structure orderTable :> orderTable =
struct

open HolKernel boolLib relationTheory orderRegistry
local open OrderProofSyntax in end
structure S = OrderProofSyntax

fun relation name = prim_mk_const {Thy = "relation", Name = name}
val (tc, rtc) = (relation "TC", relation "RTC")
val (r, x, y) = (mk_var ("R", alpha --> alpha --> bool), mk_var ("x", alpha), mk_var ("y", alpha))
val unfold = REWRITE_RULE [transitive_def]

val closure =
  orderRules.make_transitive
    {le = mk_icomb (rtc, r), lt = mk_icomb (tc, r), thms = [unfold (ISPEC r TC_TRANSITIVE), ISPEC r RTC_CASES_TC]}

val transitive =
  orderRules.make_transitive
    {le = list_mk_abs ([x, y], mk_disj (list_mk_comb (r, [x, y]), mk_eq (x, y))), lt = r,
     thms = [unfold (ASSUME (mk_icomb (relation "transitive", r)))]}

fun at order actual = orderRules.instantiate (match_term r actual) order

type table =
  {local_orders: orderRules.order list, conditions: thm list, closed: term list,
   known: (hol_type, orderRules.order list) OrderProofTable.table}

fun conditions (table: table) = #conditions table

fun conjuncts (th: thm, rest: thm list) : thm list =
  let
    val t = concl th
    fun after name = conjuncts (CONV_RULE (orderRules.law name) th, rest)
  in
    if is_conj t then conjuncts (CONJUNCT1 th, conjuncts (CONJUNCT2 th, rest))
    else if not (is_neg t) then th :: rest
    else if is_neg (rand t) then after "not_not_conv"
    else if is_disj (rand t) then after "de_Morgan_disj_conv"
    else if is_imp_only (rand t) then conjuncts (CONV_RULE (RAND_CONV (orderRules.law "implication")) th, rest)
    else th :: rest
  end

fun states name th = is_comb (concl th) andalso same_const (rator (concl th)) (relation name)

(* From `transitive R` and other facts, that R is a preorder or a partial order. *)
fun stronger (facts: thm list) (th: thm) : thm list =
  let
    val actual = rand (concl th)
    fun find name = valOf (List.find (fn other => states name other andalso aconv (rand (concl other)) actual) facts)
    fun fold (definition, names) =
      SOME (EQ_MP (SYM (ISPEC actual definition)) (LIST_CONJ (map find names))) handle Option => NONE
  in
    List.mapPartial fold
      [(PreOrder, ["reflexive", "transitive"]), (WeakOrder, ["reflexive", "antisymmetric", "transitive"])]
  end

fun closures (t: term, found: term list) : term list =
  if is_abs t
  then let val (v, body) = dest_abs t in op_union aconv (filter (not o var_occurs v) (closures (body, []))) found end
  else if not (is_comb t) then found
  else if same_const (rator t) tc orelse same_const (rator t) rtc then closures (rand t, op_insert aconv (rand t) found)
  else closures (rator t, closures (rand t, found))

fun table ths : table =
  let
    val facts = foldr conjuncts [] ths
    val transitives = filter (states "transitive") facts
    val given = map (fn th => (th, orders_given (concl th))) (facts @ List.concat (map (stronger facts) transitives))
    val closed = foldl closures [] (map concl ths)
  in
    {local_orders = List.concat (map snd given) @ map (at closure) closed @
     map (at transitive o rand o concl) transitives,
     conditions = map fst (filter (not o null o snd) given) @ transitives, closed = closed,
     known = OrderProofTable.new Type.compare}
  end

fun strength order =
  if orderRules.is_transitive order then 0
  else case orderRules.theory order of S.Preorder => 1 | S.Partial => 2 | S.Linear => 3

(* The strongest order of each relation on a type, the strongest first. *)
fun orders ({local_orders, known, ...}: table) ty =
  OrderProofTable.memo known ty (fn () =>
    let
      val all = orders_on ty @ filter (fn order => orderRules.carrier order = ty) local_orders
      val sorted = List.concat (map (fn k => filter (fn order => strength order = k) all) [3, 2, 1, 0])
      fun add (order, seen) = if exists (fn other => is other "le" (le_of order)) seen then seen else order :: seen
    in
      rev (map orderRules.reduced (foldl add [] sorted))
    end)

fun binary t = if is_comb t andalso is_comb (rator t) then SOME (rator (rator t), lhand t, rand t) else NONE

(* The sides of an atom, where beta has taken away a relation that is a lambda term. *)
fun unfolded order t =
  let
    val le = le_of order
    val sides = [genvar (orderRules.carrier order), genvar (orderRules.carrier order)]
    val pattern = rhs (concl (orderFacts.normal (list_mk_comb (le, sides))))
    val (found, _) = match_terml (type_vars_in_term le) (FVL [le] empty_tmset) pattern t
  in
    (order, false, subst_assoc (aconv (el 1 sides)) found |> valOf, subst_assoc (aconv (el 2 sides)) found |> valOf)
  end

fun comparison (table: table) t =
  let
    fun direct (actual, a, b) =
      let fun try order =
            if is order "le" actual then SOME (order, false, a, b)
            else if is order "lt" actual then SOME (order, true, a, b) else NONE
      in get_first try (orders table (type_of a)) end
    fun lambdas order =
      if is_abs (le_of order) andalso not (orderRules.is_transitive order)
      then get_first (fn it => if is it "le" (le_of order) then total (unfolded it) t else NONE)
        (orders table (orderRules.carrier order))
      else NONE
  in
    case Option.mapPartial direct (binary t) of NONE => get_first lambdas (#local_orders table) | found => found
  end

fun operation table t =
  let
    fun named order (operator, operands) name = if is order name operator then SOME (order, name, operands) else NONE
    fun try order =
      case (get_first (named order (t, [])) ["top", "bot"], binary t) of
        (NONE, SOME (f, a, b)) => get_first (named order (f, [a, b])) ["sup", "inf"]
      | (found, _) => found
  in
    get_first try (orders table (type_of t))
  end

fun edge ({closed, ...}: table) t =
  case binary t of
    SOME (actual, a, b) => if tmem actual closed then SOME (ISPECL [actual, a, b] TC_SUBSET) else NONE
  | NONE => NONE

end
