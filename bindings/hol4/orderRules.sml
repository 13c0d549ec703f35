structure orderRules :> orderRules =
struct

open HolKernel boolLib
local open OrderProofReplay in end
structure S = OrderProofSyntax

val ERR = mk_HOL_ERR "orderLib"
val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "bool"}))

(* A theorem, and those of its variables that a step fills in. *)
type lemma = term list * thm

type order =
  {theory: S.theory, constants: (string * term) list, condition: term option, lemma: string -> lemma}

fun theory (order: order) = #theory order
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
     ("implication", `p ==> q <=> ~p \/ q`),
     ("equivalence", `(p <=> q) <=> p /\ q \/ ~p /\ ~q`)]

fun statements (theory: S.theory) : (string * term quotation) list =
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
       S.Partial => ("nless_le", `~lt (x:'a) (y:'a) <=> ~le x y \/ x = y`) :: antisymmetric
     | S.Linear =>
         ("nless_le", `~lt (x:'a) (y:'a) <=> le y x`) ::
         ("nle_le", `~le (x:'a) (y:'a) <=> le y x /\ y <> x`) :: antisymmetric
     | S.Preorder =>
         [("less_le_not_le", `lt (x:'a) (y:'a) <=> le x y /\ ~le y x`),
          ("eq_refl", `(x:'a) = x`),
          ("eq_sym", `(x:'a) = y ==> y = x`),
          ("eq_trans", `(x:'a) = y ==> y = z ==> x = z`)])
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

fun make {theory, le, lt, thms} : order =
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

fun with_bound (name, operator, thms) (order as {theory, constants, condition, lemma}: order) : order =
  let
    val given = [("le", assoc "le" constants), ("op", operator)]
    val lemmas = map (derive (carrier order) given thms) (bound_statements name)
  in
    {theory = theory, condition = condition, constants = (name, operator) :: constants,
     lemma = first_of lemmas lemma}
  end

(* Most instances never get a proof, so a lemma is instantiated when it is first used. *)
fun instantiate (terms, types) ({theory, constants, condition, lemma}: order) : order =
  let
    val (term, cache) = (subst terms o inst types, ref [])
    fun fresh name =
      let val new = (map (inst types) ## INST_TY_TERM (terms, types)) (lemma name)
      in cache := (name, new) :: !cache; new end
  in
    {theory = theory, constants = map (I ## term) constants, condition = Option.map term condition,
     lemma = fn name => first_of (!cache) fresh name}
  end

(* Matches by position alone, since the kernel checks the result. *)
fun bind holes (pattern, t) (found: (term, term) subst) =
  if is_comb pattern then bind holes (rator pattern, rator t) (bind holes (rand pattern, rand t) found)
  else if tmem pattern holes andalso not (exists (aconv pattern o #redex) found) then (pattern |-> t) :: found
  else found

fun rewrite ((holes, th): lemma) t = INST (bind holes (lhs (concl th), t) []) th
fun law name = rewrite (assoc name logic)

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

  fun rule ((order, _): context) name (premises, terms) =
    let
      val (holes, th) = #lemma order name
      fun step (premise, (found, rest)) = (bind holes (lhand rest, concl premise) found, rand rest)
      val (found, _) = foldl step ([], concl th) premises
      val rest = ListPair.map op|-> (op_set_diff aconv holes (map #redex found), terms)
    in
      LIST_MP premises (INST (rest @ found) th)
    end

  fun conversion ((order, _): context) name arguments =
    case (name, arguments) of
      ("all_conv", _) => REFL
    | ("atom_conv", [c]) => c
    | ("arg_conv", [c]) => RAND_CONV c
    | ("then_conv", [c, d]) => c THENC d
    | ("combination_conv", [c, d]) => COMB2_CONV (c, d)
    | _ => rewrite (#lemma order name)

  fun convert _ c t = let val equation = c t in (EQ_MP equation (ASSUME t), rhs (concl equation)) end
end)

val replay = Replay.replay

end
