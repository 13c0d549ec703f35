structure orderRegistry :> orderRegistry =
struct

open HolKernel boolLib

type numerals = {lt: term, value: term -> Arbint.int option, conv: conv}

val orders : orderRules.order list ref = ref []
val converses : (term * conv) list ref = ref []
val all_numerals : (hol_type * numerals) list ref = ref []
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

fun add_converse th = converses := (lhs (concl (SPEC_ALL th)), REWR_CONV th) :: !converses
fun converse t = get_first (fn (pattern, conv) => if may_match pattern t then total conv t else NONE) (!converses)

fun add_numerals (it: numerals) = all_numerals := (fst (dom_rng (type_of (#lt it))), it) :: !all_numerals
fun numerals ty = Option.map snd (assoc1 ty (!all_numerals))

val divisions : term list ref = ref []
fun add_division operator = divisions := operator :: !divisions

fun fraction t =
  let fun value t = valOf (IntInf.fromString (Arbint.toString (valOf (#value (valOf (numerals (type_of t))) t))))
  in
    case strip_comb t of
      (operator, [a, b]) =>
        if tmem operator (!divisions) then Option.filter (fn (_, d) => d > 0) (value a, value b) else NONE
    | _ => NONE
  end
  handle Option => NONE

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
