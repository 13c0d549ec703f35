structure orderRegistry :> orderRegistry =
struct

open HolKernel boolLib
local open OrderProofCodes in end
structure Codes = OrderProofCodes

type numerals = {lt: term, value: term -> Arbint.int option, conv: conv}

val orders : orderRules.order list ref = ref []
val converses : (term * conv) list ref = ref []
val all_numerals : (hol_type * numerals) list ref = ref []
val makers : (hol_type * (IntInf.int -> term)) list ref = ref []
(* Of all that is registered but the orders. *)
val other_sheets : orderTerms.sheet list ref = ref []
val instances : (hol_type, orderRules.order list) Redblackmap.dict ref = ref (Redblackmap.mkDict Type.compare)

fun le_of order = valOf (orderRules.constant order "le")
fun is order name t = case orderRules.constant order name of SOME c => aconv c t | NONE => false

fun set_orders new = (orders := new; instances := Redblackmap.mkDict Type.compare)

fun add_order order =
  let
    fun same other =
      aconv (le_of order) (le_of other) andalso
      option_eq aconv (orderRules.condition order) (orderRules.condition other)
  in
    set_orders (filter (not o same) (!orders) @ [order])
  end

fun add_bound name {le, operator, thms} =
  let
    fun refuse why = raise mk_HOL_ERR "orderLib" "register_bound" why
    fun types order = match_type (type_of le) (type_of (le_of order))
    fun is_ours order = aconv (inst (types order) le) (le_of order) handle HOL_ERR _ => false
    fun extend order =
      if orderRules.theory order = OrderProofSyntax.Preorder andalso mem name ["sup", "inf"]
      then refuse "a preorder has no joins or meets"
      else if isSome (orderRules.constant order name) then refuse "the order already has such a bound"
      else orderRules.with_bound (name, inst (types order) operator, thms) order
  in
    if exists is_ours (!orders)
    then set_orders (map (fn order => if is_ours order then extend order else order) (!orders))
    else refuse "register the order first, at this type"
  end

fun head t = if is_comb t then head (rator t) else t

(* Matching is slow to fail, so the heads are compared first. *)
fun may_match pattern t = let val (p, h) = (head pattern, head t) in not (is_const p) orelse same_const p h end

fun tell sheet = other_sheets := !other_sheets @ [sheet]

(* A constant may have been defined anew since. *)
fun sheets () =
  filter (all (Theory.uptodate_thm o #thm) o #facts) (List.concat (map orderRules.sheets (!orders)) @ !other_sheets)

fun add_converse th =
  (converses := (lhs (concl (SPEC_ALL th)), REWR_CONV th) :: !converses;
   tell (orderTerms.laws NONE Codes.recordRewrite [("", CONV_RULE orderRules.normal (SPEC_ALL th))]))
fun converse t = get_first (fn (pattern, conv) => if may_match pattern t then total conv t else NONE) (!converses)

fun tell_numerals name lt laws = tell (orderTerms.laws (SOME ((Codes.recordNumerals, name), [lt])) Codes.recordLaw laws)

fun add_numerals (it as {lt, value, ...}: numerals) =
  let val ty = fst (dom_rng (type_of lt))
  in all_numerals := (ty, it) :: !all_numerals; orderTerms.add_numerals ty value; tell_numerals "fractions" lt [] end

fun numerals ty = Option.map snd (assoc1 ty (!all_numerals))

fun add_gaps {is_natural, lt, make, law} =
  (makers := (fst (dom_rng (type_of lt)), make) :: !makers;
   tell_numerals (if is_natural then "naturals" else "integers") lt
     [("gap", SPECL (map (genvar o type_of) (fst (strip_forall (concl law)))) law)])

val confirmers : (hol_type * (term -> thm)) list ref = ref []

fun add_arithmetic {name, operators, make, confirm, laws} =
  (makers := (type_of (make 0), make) :: !makers;
   confirmers := (type_of (make 0), confirm) :: !confirmers;
   tell (orderTerms.laws (SOME ((Codes.recordArithmetic, name), operators)) Codes.recordLaw laws))

fun add_estimate th = tell (orderTerms.laws NONE Codes.recordEstimate [("", th)])

fun confirm t = assoc (type_of (rand t)) (!confirmers) t
fun numeral ty = assoc ty (!makers)

fun orders_on ty =
  case Redblackmap.peek (!instances, ty) of
    SOME known => known
  | NONE =>
      let
        fun instance order = orderRules.instantiate ([], match_type (orderRules.carrier order) ty) order
        val found = mapfilter instance (filter (not o isSome o orderRules.condition) (!orders))
      in
        instances := Redblackmap.insert (!instances, ty, found);
        found
      end

fun orders_given fact =
  let
    fun instance order =
      case orderRules.condition order of
        SOME pattern =>
          if may_match pattern fact then total (fn () => orderRules.instantiate (match_term pattern fact) order) ()
          else NONE
      | NONE => NONE
  in
    List.mapPartial instance (!orders)
  end

end
