structure orderSimps :> orderSimps =
struct

open HolKernel boolLib orderRegistry
local open OrderProofReify OrderProofSyntax in end
structure S = OrderProofSyntax
structure R = OrderProofReify

(* Nearly every call fails, so the kernel is left alone until the library has found a contradiction. *)

fun is_binary t = is_comb t andalso is_comb (rator t)

fun shape (relation: term -> (int * int -> S.order_atom) option) (t: term) : term R.shape =
  if not (is_comb t) then R.Foreign
  else if not (is_binary t) then (if same_const (rator t) negation then R.Negation (rand t) else R.Foreign)
  else
    let val (f, a, b) = (rator (rator t), lhand t, rand t)
    in
      if same_const f conjunction then R.Conjunction (a, b)
      else if same_const f disjunction then R.Disjunction (a, b)
      else if same_const f implication then R.Disjunction (mk_neg a, b)
      else if same_const f equality andalso type_of a = bool
      then R.Disjunction (mk_conj (a, b), mk_conj (mk_neg a, mk_neg b))
      else
        let val t = case converse t of SOME th => rhs (concl th) | NONE => t
        in
          case if is_binary t then relation (rator (rator t)) else NONE of
            SOME atom => R.Relation (atom, lhand t, rand t)
          | NONE => R.Foreign
        end
    end

fun shape_in order =
  shape (fn f =>
    if is order "le" f then SOME S.LEQ
    else if is order "lt" f then SOME S.LESS
    else if is order "eq" f then SOME S.EQ else NONE)

fun element order t =
  if is_var t andalso not (isSome (orderRules.condition order)) then R.Opaque
  else if is order "top" t then R.Greatest
  else if is order "bot" t then R.Least
  else if not (is_binary t) then R.Opaque
  else if is order "sup" (rator (rator t)) then R.Join (lhand t, rand t)
  else if is order "inf" (rator (rator t)) then R.Meet (lhand t, rand t)
  else R.Opaque

val split = R.split {shape = shape (K NONE), negate = mk_neg}

fun is_about order t =
  case shape_in order t of
    R.Relation _ => true
  | R.Negation a => is_about order a
  | R.Conjunction (a, b) => is_about order a andalso is_about order b
  | R.Disjunction (a, b) => is_about order a andalso is_about order b
  | R.Foreign => false

(* The type that the first atom compares, if it can be about an order. *)
fun carrier t =
  case shape (K (SOME S.EQ)) t of
    R.Relation (_, a, _) => SOME (type_of a)
  | R.Negation a => carrier a
  | R.Conjunction (a, _) => carrier a
  | R.Disjunction (a, _) => carrier a
  | R.Foreign => NONE

(* Each theorem of the context has its conjuncts, and the orders whose condition is among them. *)
type fact = {thm: thm, conjuncts: term list, orders: orderRules.order list}
exception Facts of fact list

fun fact th : fact =
  let val conjuncts = split (concl th, [])
  in {thm = th, conjuncts = filter (isSome o carrier) conjuncts, orders = List.concat (map orders_given conjuncts)} end

val contradiction = orderProver.contradiction NONE []
val unsettled = mk_HOL_ERR "orderLib" "ORDER_ss" "not settled"

fun settle (facts: fact list) (t: term) : thm =
  let
    val ty = case carrier t of SOME ty => ty | NONE => raise unsettled
    val orders = filter (C is_about t) (orders_on ty @ List.concat (map #orders facts))
    val known = if null orders then raise unsettled else List.concat (map #conjuncts facts)
    fun refutes u order =
      R.refutes {shape = shape_in order, element = element order, compare = Term.compare} (orderRules.theory order)
        (split (u, known))
    fun bears order ({conjuncts, orders, ...}: fact) = not (null orders) orelse exists (is_about order) conjuncts
    fun against u =
      Option.map (fn order => contradiction (ASSUME u :: map #thm (filter (bears order) facts)))
        (List.find (refutes u) orders)
  in
    case against (mk_neg t) of
      SOME th => EQT_INTRO (CCONTR t th)
    | NONE => case against t of SOME th => EQF_INTRO (NOT_INTRO (DISCH t th)) | NONE => raise unsettled
  end

val ORDER_ss : simpLib.ssfrag =
  let
    fun facts (Facts all) = all | facts other = raise other
    fun is_useful ({conjuncts, orders, ...}: fact) = not (null conjuncts andalso null orders)
  in
    simpLib.name_ss "ORDER" (simpLib.dproc_ss (Traverse.REDUCER
      {name = SOME "ORDER", initial = Facts [], apply = settle o facts o #context,
       addcontext = fn (context, ths) => Facts (filter is_useful (map fact ths) @ facts context)}))
  end

end
