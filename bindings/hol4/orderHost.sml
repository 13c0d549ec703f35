(* HOL4's terms and kernel, as the tactics that it shares with Isabelle need them. *)
structure orderHost : ORDER_PROOF_HOST
  where type context = orderTable.table where type term = Term.term where type thm = Thm.thm =
struct

open HolKernel boolLib
local open OrderProofHost OrderProofTermReplay OrderProofMeaning OrderProofSyntax OrderProofTerms in end
structure H = OrderProofMeaning
structure S = OrderProofSyntax
structure Terms = OrderProofTerms

type context = orderTable.table
type typ = hol_type
type order = orderRules.order

(* Terms *)

val compareTypes = Type.compare
val function = total dom_rng
fun isBool ty = ty = bool
val compare = Term.compare
val size = term_size
val typeOf = type_of

fun syntax t =
  if is_comb t then H.Application (dest_comb t)
  else if is_abs t then H.Abstraction else if is_const t then H.Constant else H.Variable

fun logical t =
  case strip_comb t of
    (c, []) => if same_const c T then SOME (H.Truth true) else if same_const c F then SOME (H.Truth false) else NONE
  | (c, [a]) =>
      if same_const c negation then SOME (H.Not a)
      else if same_const c universal then SOME (H.Quantified (H.All, a))
      else if same_const c existential then SOME (H.Quantified (H.Exists, a))
      else if same_const c numSyntax.numeral_tm then SOME H.Opaque
      else NONE
  | (c, [a, b]) =>
      Option.map (fn (_, make) => make (a, b))
        (List.find (same_const c o fst)
          [(equality, H.Equal), (conjunction, H.And), (disjunction, H.Or), (implication, H.Implies)])
  | (c, [p, a, b]) => if same_const c conditional then SOME (H.Ite (p, a, b)) else NONE
  | _ => NONE

fun meaning table t =
  case logical t of
    SOME found => found
  | NONE =>
      case if type_of t = bool then orderTable.comparison table t else NONE of
        SOME found => H.Compare found
      | NONE =>
          case orderTable.operation table t of
            SOME found => H.Operation found
          | NONE => if exists (aconv t o concl) (orderTable.conditions table) then H.Opaque else H.Other

fun variable (number, ty) = mk_var ("%orderproof" ^ Int.toString number, ty)
fun occurs (x, t) = is_var x andalso var_occurs x t
fun reduced t = rhs (concl (orderFacts.normal t)) handle UNCHANGED => t
fun apply (f, x) = if is_abs f then reduced (mk_comb (f, x)) else mk_comb (f, x)
fun abstract (x, t) =
  if is_comb t andalso aconv (rand t) x andalso not (var_occurs x (rator t)) then rator t else mk_abs (x, t)

fun constant order name arguments =
  case (name, arguments) of
    ("eq", [a, b]) => mk_eq (a, b)
  | ("If", [p, a, b]) => mk_cond (p, a, b)
  | ("Not", [a]) => mk_neg a
  | ("conj", [a, b]) => mk_conj (a, b)
  | ("disj", [a, b]) => mk_disj (a, b)
  | ("implies", [a, b]) => mk_imp (a, b)
  | ("True", _) => T
  | ("False", _) => F
  | _ => foldl (fn (x, f) => apply (f, x)) (reduced (valOf (orderRules.constant (valOf order) name))) arguments

(* A quantifier is shown with its variable, which eta may have taken away. *)
fun show _ t =
  let
    fun expand t =
      if is_abs t then mk_abs (bvar t, expand (body t))
      else if not (is_comb t) then t
      else if exists (same_const (rator t)) [universal, existential] andalso not (is_abs (rand t)) then
        let val x = variant (free_vars t) (mk_var ("x", fst (dom_rng (type_of (rand t)))))
        in mk_comb (rator t, mk_abs (x, mk_comb (expand (rand t), x))) end
      else mk_comb (expand (rator t), expand (rand t))
  in
    Parse.term_to_string (expand t)
  end

fun theory order =
  if orderRules.is_transitive order then Terms.Transitive
  else
    case orderRules.theory order of S.Partial => Terms.Partial | S.Linear => Terms.Linear | S.Preorder => Terms.Preorder
val relation = orderRegistry.le_of

fun numeral _ t =
  if is_var t then NONE
  else
    Option.mapPartial (fn {value, ...} => value t) (orderRegistry.numerals (type_of t))
    |> Option.mapPartial (IntInf.fromString o Arbint.toString)

(* Theorems *)

val statement = concl
val normal = CONV_RULE orderFacts.normal

val (all_instance, exists_instance, all_choice, exists_choice) =
  let
    val (p, x) = (mk_var ("P", alpha --> bool), mk_var ("x", alpha))
    val (px, quantified) = (mk_comb (p, x), fn binder => mk_icomb (binder, p))
    fun expanded binder = RAND_CONV (K (SYM (ETA_CONV (mk_abs (x, px))))) (quantified binder)
    val counter = mk_select (x, mk_neg px)
    val denied = CONV_RULE (BINOP_CONV BETA_CONV) (ISPECL [mk_abs (x, mk_neg px), x] SELECT_AX)
    val every = GEN x (CCONTR px (MP (UNDISCH denied) (ASSUME (mk_comb (p, counter)))))
  in
    (GENL [p, x] (DISCH_ALL (SPEC x (EQ_MP (expanded universal) (ASSUME (quantified universal))))),
     GENL [p, x] (DISCH_ALL (EQ_MP (SYM (expanded existential)) (EXISTS (mk_exists (x, px), x) (ASSUME px)))),
     GEN p (DISCH_ALL (EQ_MP (SYM (expanded universal)) every)),
     GEN p (fst (EQ_IMP_RULE (RIGHT_BETA (AP_THM EXISTS_DEF p)))))
  end

fun is_all q = same_const (rator q) universal
fun at lemma terms = normal (SPECL terms (INST_TYPE [alpha |-> fst (dom_rng (type_of (hd terms)))] lemma))
fun instance _ (q, t) = at (if is_all q then all_instance else exists_instance) [rand q, t]
fun choice _ q = at (if is_all q then all_choice else exists_choice) [rand q]

fun witness q =
  let val x = genvar (fst (dom_rng (type_of (rand q))))
  in mk_icomb (select, if is_all q then abstract (x, mk_neg (apply (rand q, x))) else rand q) end

val chain = uncurry IMP_TRANS
val detach = uncurry MP
fun reflexive _ = REFL
fun definition _ _ = REFL

fun numerals _ is_less (a, b) =
  let
    val {lt, conv, ...} = valOf (orderRegistry.numerals (type_of a))
    val formula = if is_less then list_mk_comb (lt, [a, b]) else mk_eq (a, b)
  in
    (formula, fn () => EQT_ELIM (conv formula))
  end

fun law table t = Option.map normal (orderTable.edge table t)

structure Replay = OrderProofTermReplay (struct
  type context = term option vector * order vector
  type term = term
  type thm = thm
  type conv = conv

  fun order ((_, orders): context) number = if number = 0 then NONE else SOME (Vector.sub (orders, number - 1))
  val constant = fn context => fn (name, number) => constant (order context number) name
  fun var ((terms, _): context) k = valOf (Vector.sub (terms, k))
  fun app _ = apply
  fun assume _ = ASSUME
  fun discharge _ = uncurry DISCH
  val mp = uncurry MP

  fun rule context (name, number) arguments =
    let
      val th = orderRules.rule (order context number) name arguments
      fun is_redex side = is_abs (rator (side (concl th)))
    in
      if name = "cong" andalso exists is_redex [lhs, rhs] then normal th else th
    end

  fun conversion context (name, number) = orderRules.conversion (order context number) name
  fun convert _ = orderRules.convert
end)

fun replay table context proof facts =
  let
    val (th, instances) = Replay.replay context proof
    fun cut (fact, th) = if HOLset.member (hypset fact, concl fact) then th else PROVE_HYP fact th
  in
    foldl cut th (orderTable.conditions table @ facts instances)
  end

end
