structure orderRules :> orderRules =
struct

open HolKernel boolLib
local open OrderProofCodes OrderProofSyntax in end
structure Codes = OrderProofCodes
structure S = OrderProofSyntax

val ERR = mk_HOL_ERR "orderLib"
val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "bool"}))

fun is_eta t =
  let val (x, body) = dest_abs t in is_comb body andalso aconv (rand body) x andalso not (var_occurs x (rator body)) end

fun normal t =
  let
    fun top t =
      if is_abs t then (if is_eta t then ETA_CONV t else raise UNCHANGED)
      else if is_abs (rator t) then (BETA_CONV THENC normal) t else raise UNCHANGED
  in
    if is_comb t then (COMB_CONV normal THENC top) t else if is_abs t then (ABS_CONV normal THENC top) t else raise UNCHANGED
  end

type order = {theory: S.theory, constants: (string * term) list, condition: term option, sheets: orderTerms.sheet list}

fun theory (order: order) = #theory order
fun sheets (order: order) = #sheets order
fun condition (order: order) = #condition order
fun constant (order: order) name = Option.map snd (assoc1 name (#constants order))
fun carrier order = fst (dom_rng (type_of (valOf (constant order "le"))))

(* Proves a statement in which the variables `le`, `lt` and `op` stand for the given terms. *)
fun derive (ty: hol_type) (given: (string * term) list) (thms: thm list) (name, quotation) =
  let
    val statement = inst [alpha |-> ty] (parse quotation)
    val (fixed, others) = partition (fn v => can (assoc (fst (dest_var v))) given) (free_vars statement)
    val holes = map (genvar o type_of) others
    val values = map (fn v => assoc (fst (dest_var v)) given) fixed @ holes
    val goal = list_mk_forall (holes, subst (ListPair.map op|-> (fixed @ others, values)) statement)
    (* This keeps MESON from taking a variable of the hypotheses for one of its own. *)
    val tactic = MAP_EVERY ASSUME_TAC thms THEN mesonLib.GEN_MESON_TAC 0 20 1 []
    val proof = fn () => TAC_PROOF ((op_U aconv (map hyp thms), goal), tactic)
  in
    (name, SPECL holes (with_flag (mesonLib.chatting, 0) proof ()))
    handle HOL_ERR _ => raise ERR "register" ("the theorems do not give " ^ name ^ ": " ^ Parse.term_to_string goal)
  end

fun normal_laws owner laws = orderTerms.laws owner Codes.recordLaw (map (apsnd (CONV_RULE normal)) laws)

val choice =
  let
    val (p, x) = (mk_var ("P", alpha --> bool), mk_var ("x", alpha))
    val px = mk_comb (p, x)
    val denied = CONV_RULE (BINOP_CONV BETA_CONV) (ISPECL [mk_abs (x, mk_neg px), x] SELECT_AX)
    val every = GEN x (CCONTR px (MP (UNDISCH denied) (ASSUME (mk_comb (p, mk_select (x, mk_neg px))))))
  in
    [("all_choice", DISCH_ALL every), ("exists_choice", fst (EQ_IMP_RULE (RIGHT_BETA (AP_THM EXISTS_DEF p))))]
  end

val congruence =
  let val (functions, arguments) = (ASSUME (parse `(f:'a -> 'b) = g`), ASSUME (parse `(x:'a) = y`))
  in ("cong", DISCH (concl functions) (DISCH (concl arguments) (MK_COMB (functions, arguments)))) end

val conditionals =
  let fun law quotation = TAC_PROOF (([], parse quotation), DISCH_TAC THEN ASM_REWRITE_TAC [])
  in [("if_P", law `p ==> (if p then x else y) = (x:'a)`), ("if_not_P", law `~p ==> (if p then x else y) = (y:'a)`)] end

val logic =
  normal_laws NONE (("TrueI", TRUTH) :: congruence :: choice @ conditionals @ map (derive alpha [] [])
    [("contr", `~p ==> p ==> F`),
     ("notI", `(p ==> F) ==> ~p`),
     ("conjI", `p ==> q ==> p /\ q`),
     ("conjE", `p /\ q ==> (p ==> q ==> F) ==> F`),
     ("disjE", `p \/ q ==> (p ==> F) ==> (q ==> F) ==> F`),
     ("ccontr", `(~p ==> F) ==> p`),
     ("not_not_conv", `~~p <=> p`),
     ("de_Morgan_conj_conv", `~(p /\ q) <=> ~p \/ ~q`),
     ("de_Morgan_disj_conv", `~(p \/ q) <=> ~p /\ ~q`),
     ("conj_disj_distribL_conv", `p /\ (q \/ s) <=> p /\ q \/ p /\ s`),
     ("conj_disj_distribR_conv", `(q \/ s) /\ p <=> q /\ p \/ s /\ p`),
     ("imp_conv", `p ==> q <=> ~p \/ q`),
     ("eq_refl", `(x:'a) = x`),
     ("eq_sym", `(x:'a) = y ==> y = x`),
     ("eq_trans", `(x:'a) = y ==> y = z ==> x = z`),
     ("iffI", `(p ==> q) ==> (q ==> p) ==> (p <=> q)`),
     ("iffD1", `(p <=> q) ==> p ==> q`),
     ("conjunct1", `p /\ q ==> p`),
     ("conjunct2", `p /\ q ==> q`),
     ("mp", `(p ==> q) ==> p ==> q`),
     ("imp_trans", `(p ==> q) ==> (q ==> s) ==> p ==> s`),
     ("spec", `(!y:'a. P y) ==> P x`),
     ("all_instance", `(!y:'a. P y) ==> P x`),
     ("exists_instance", `P x ==> ?y:'a. P y`)])

(* A transitive relation has none of the theories of orders. *)
fun statements (theory: S.theory option) : (string * term quotation) list =
  let
    val antisymmetric =
      [("antisym", `le x y ==> le y x ==> (x:'a) = y`),
       ("less_le", `lt (x:'a) (y:'a) <=> le x y /\ x <> y`)]
  in
    [("refl", `le (x:'a) (x:'a) : bool`),
     ("trans", `le (x:'a) (y:'a) ==> le y z ==> le x z`),
     ("eqD1", `(x:'a) = y ==> le x y`),
     ("eqD2", `(x:'a) = y ==> le y x`)] @
    (case theory of
       SOME S.Partial => ("nless_le", `~lt (x:'a) (y:'a) <=> ~le x y \/ x = y`) :: antisymmetric
     | SOME S.Linear =>
         ("nless_le", `~lt (x:'a) (y:'a) <=> le y x`) ::
         ("nle_le", `~le (x:'a) (y:'a) <=> le y x /\ y <> x`) :: antisymmetric
     | SOME S.Preorder => [("less_le_not_le", `lt (x:'a) (y:'a) <=> le x y /\ ~le y x`)]
     | NONE =>
         [("less_imp_le", `lt (x:'a) (y:'a) ==> le x y`),
          ("le_less_trans", `le (x:'a) (y:'a) ==> lt y (z:'a) ==> lt x z`),
          ("less_le_trans", `lt (x:'a) (y:'a) ==> le y (z:'a) ==> lt x z`),
          ("le_less", `le (x:'a) (y:'a) <=> lt x y \/ x = y`)])
  end

fun bound_statements (name: string) : (string * term quotation) list =
  case name of
    "sup" =>
      [("sup_ge1", `(z:'a) = op (x:'a) (y:'a) ==> le x z`),
       ("sup_ge2", `(z:'a) = op (x:'a) (y:'a) ==> le y z`),
       ("sup_least", `(z:'a) = op (x:'a) (y:'a) ==> le x (w:'a) ==> le y w ==> le z w`)]
  | "inf" =>
      [("inf_le1", `(z:'a) = op (x:'a) (y:'a) ==> le z x`),
       ("inf_le2", `(z:'a) = op (x:'a) (y:'a) ==> le z y`),
       ("inf_greatest", `(z:'a) = op (x:'a) (y:'a) ==> le (w:'a) x ==> le w y ==> le w z`)]
  | "top" => [("top_greatest", `(z:'a) = op ==> le (x:'a) z`)]
  | _ => [("bot_least", `(z:'a) = op ==> le z (x:'a)`)]

(* Each law has the condition for its first premise. *)
fun sheet heading condition terms laws =
  normal_laws (SOME (heading, getOpt (condition, T) :: terms))
    (map (apsnd (case condition of SOME it => DISCH it | NONE => I)) laws)

fun make_any theory {le, lt, thms} : order =
  let
    val (ty, given) = (fst (dom_rng (type_of le)), [("le", le), ("lt", lt)])
    val condition =
      case op_U aconv (map hyp thms) of
        [] => NONE
      | [one] => SOME one
      | _ => raise ERR "register_order" "the theorems have more than one hypothesis"
    val names = [(SOME S.Partial, "partial"), (SOME S.Linear, "linear"), (SOME S.Preorder, "preorder"), (NONE, "transitive")]
    val laws = map (derive ty given thms) (statements theory)
  in
    {theory = getOpt (theory, S.Preorder), condition = condition, constants = ("eq", inst [alpha |-> ty] equality) :: given,
     sheets = [sheet (Codes.recordOrder, assoc theory names) condition [le, lt] laws]}
  end

fun make {theory, le, lt, thms} = make_any (SOME theory) {le = le, lt = lt, thms = thms}
val make_transitive = make_any NONE

fun with_bound (name, operator, thms) (order as {theory, constants, condition, sheets}: order) : order =
  let
    val le = assoc "le" constants
    val laws = map (derive (carrier order) [("le", le), ("op", operator)] thms) (bound_statements name)
  in
    {theory = theory, condition = condition, constants = (name, operator) :: constants,
     sheets = sheets @ [sheet (Codes.recordBound, name) condition [le, operator] laws]}
  end

fun instantiate (terms, types) ({theory, constants, condition, sheets}: order) : order =
  let val term = subst terms o inst types
  in {theory = theory, constants = map (I ## term) constants, condition = Option.map term condition, sheets = sheets} end

end
