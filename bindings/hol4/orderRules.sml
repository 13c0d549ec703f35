structure orderRules :> orderRules =
struct

open HolKernel boolLib
local open OrderProofReplay OrderProofSyntax in end
structure S = OrderProofSyntax

val ERR = mk_HOL_ERR "orderLib"
val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "bool"}))

(* A theorem, and those of its variables that a step fills in. *)
type lemma = term list * thm

(* A transitive relation has none of the theories of orders. *)
type order =
  {theory: S.theory option, constants: (string * term) list, condition: term option, lemma: string -> lemma}

fun theory (order: order) = getOpt (#theory order, S.Preorder)
fun is_transitive (order: order) = not (isSome (#theory order))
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
    (name, (holes, SPECL holes (with_flag (mesonLib.chatting, 0) proof ())))
    handle HOL_ERR _ => raise ERR "register" ("the theorems do not give " ^ name ^ ": " ^ Parse.term_to_string goal)
  end

val logic : (string * lemma) list =
  map (derive bool [] [])
    [("contr", `~p ==> p ==> F`),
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
     ("implication", `p ==> q <=> ~p \/ q`),
     ("equivalence", `(p <=> q) <=> p /\ q \/ ~p /\ ~q`)]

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

fun first_of (lemmas: (string * lemma) list) (otherwise: string -> lemma) name =
  case assoc1 name lemmas of SOME (_, lemma) => lemma | NONE => otherwise name

fun make_any theory {le, lt, thms} : order =
  let
    val (ty, given) = (fst (dom_rng (type_of le)), [("le", le), ("lt", lt)])
    val condition =
      case op_U aconv (map hyp thms) of
        [] => NONE
      | [one] => SOME one
      | _ => raise ERR "register_order" "the theorems have more than one hypothesis"
    val equality = inst [alpha |-> ty] equality
  in
    {theory = theory, condition = condition,
     constants = given @ [("eq", equality), ("Not", negation), ("conj", conjunction), ("disj", disjunction)],
     lemma = first_of (map (derive ty given thms) (statements theory)) (C assoc logic)}
  end

fun make {theory, le, lt, thms} = make_any (SOME theory) {le = le, lt = lt, thms = thms}
val make_transitive = make_any NONE

fun with_bound (name, operator, thms) (order as {theory, constants, condition, lemma}: order) : order =
  let
    val given = [("le", assoc "le" constants), ("op", operator)]
    val lemmas = map (derive (carrier order) given thms) (bound_statements name)
  in
    {theory = theory, condition = condition, constants = (name, operator) :: constants,
     lemma = first_of lemmas lemma}
  end

(* Most orders never get a proof, so a lemma is changed when it is first used. *)
fun lazily (change: lemma -> lemma) (lemma: string -> lemma) : string -> lemma =
  let
    val cache = ref []
    fun fresh name = let val new = change (lemma name) in cache := (name, new) :: !cache; new end
  in
    fn name => first_of (!cache) fresh name
  end

fun instantiate (terms, types) ({theory, constants, condition, lemma}: order) : order =
  let val term = subst terms o inst types
  in
    {theory = theory, constants = map (I ## term) constants, condition = Option.map term condition,
     lemma = lazily (map (inst types) ## INST_TY_TERM (terms, types)) lemma}
  end

fun reduced ({theory, constants, condition, lemma}: order) : order =
  {theory = theory, constants = constants, condition = condition,
   lemma = lazily (I ## CONV_RULE (REDEPTH_CONV (BETA_CONV ORELSEC ETA_CONV))) lemma}

(* Matches by position alone, since the kernel checks the result. *)
fun bind holes (pattern, t) (found: (term, term) subst) =
  if is_comb pattern then bind holes (rator pattern, rator t) (bind holes (rand pattern, rand t) found)
  else if tmem pattern holes andalso not (exists (aconv pattern o #redex) found) then (pattern |-> t) :: found
  else found

fun rewrite ((holes, th): lemma) t = INST (bind holes (lhs (concl th), t) []) th
fun law name = rewrite (assoc name logic)

fun lemma_of (order: order option) = case order of SOME it => #lemma it | NONE => C assoc logic

fun conditional (truth: thm) (settled: thm) (a, b) =
  let val clause = ISPECL [a, b] truth
  in TRANS (RATOR_CONV (LAND_CONV (K settled)) (mk_cond (lhs (concl settled), a, b))) clause end

val (if_true, if_false) =
  let val (variables, _) = strip_forall (concl COND_CLAUSES)
  in (GENL variables ## GENL variables) (CONJ_PAIR (SPEC_ALL COND_CLAUSES)) end

fun rule order name (premises, terms) =
  case (name, premises, terms) of
    ("TrueI", _, _) => TRUTH
  | ("eq_refl", _, [t]) => REFL t
  | ("eq_sym", [th], _) => SYM th
  | ("eq_trans", [first, second], _) => TRANS first second
  | ("cong", [f, x], _) => MK_COMB (f, x)
  | ("iffI", [first, second], _) => IMP_ANTISYM_RULE first second
  | ("iffD1", [equation, th], _) => EQ_MP equation th
  | ("if_P", [th], [a, b]) => conditional if_true (EQT_INTRO th) (a, b)
  | ("if_not_P", [th], [a, b]) => conditional if_false (EQF_INTRO th) (a, b)
  | _ =>
      let
        val (holes, th) = lemma_of order name
        fun step (premise, (found, rest)) = (bind holes (lhand rest, concl premise) found, rand rest)
        val (found, _) = foldl step ([], concl th) premises
        val rest = ListPair.map op|-> (op_set_diff aconv holes (map #redex found), terms)
      in
        LIST_MP premises (INST (rest @ found) th)
      end

fun conversion order name arguments =
  case (name, arguments) of
    ("all_conv", _) => REFL
  | ("atom_conv", [c]) => c
  | ("arg_conv", [c]) => RAND_CONV c
  | ("then_conv", [c, d]) => c THENC d
  | ("combination_conv", [c, d]) => COMB2_CONV (c, d)
  | _ => rewrite (lemma_of order name)

fun convert c t = let val equation = c t in (EQ_MP equation (ASSUME t), rhs (concl equation)) end

structure Replay = OrderProofReplay (struct
  type context = order * term vector
  type term = term
  type thm = thm
  type conv = conv

  fun const ((order, _): context) name = assoc name (#constants order)
  fun var ((_, terms): context) k = Vector.sub (terms, k)
  val app = mk_comb
  fun assume _ = ASSUME
  fun discharge _ = uncurry DISCH
  val mp = uncurry MP
  val rule = fn ((order, _): context) => rule (SOME order)
  val conversion = fn ((order, _): context) => conversion (SOME order)
  val convert = fn _ => convert
end)

val replay = Replay.replay

end
