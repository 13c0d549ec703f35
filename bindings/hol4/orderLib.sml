structure orderLib :> orderLib =
struct

open HolKernel boolLib
local open OrderProofReify in end
structure S = OrderProofSyntax
structure R = OrderProofReify

val ERR = mk_HOL_ERR "orderLib"
datatype bound = Join | Meet | Greatest | Least

val orders : orderRules.order list ref = ref []
val converses : conv list ref = ref []

fun le_of order = valOf (orderRules.constant order "le")
fun is order name t = case orderRules.constant order name of SOME c => aconv c t | NONE => false

(* Registering *)

fun same (a, b) = aconv (le_of a) (le_of b) andalso option_eq aconv (orderRules.condition a) (orderRules.condition b)

fun register_order spec =
  let val order = orderRules.make spec
  in orders := filter (not o curry same order) (!orders) @ [order] end

fun register_converse th = converses := REWR_CONV th :: !converses

fun register_bound {kind, le, operator, thms} =
  let
    fun refuse why = raise ERR "register_bound" why
    val name = case kind of Join => "sup" | Meet => "inf" | Greatest => "top" | Least => "bot"
    fun types order = match_type (type_of le) (type_of (le_of order))
    fun is_ours order = aconv (inst (types order) le) (le_of order) handle HOL_ERR _ => false
    fun extend order =
      if orderRules.theory order = S.Preorder andalso (kind = Join orelse kind = Meet)
      then refuse "a preorder has no joins or meets"
      else if isSome (orderRules.constant order name) then refuse "the order already has such a bound"
      else orderRules.with_bound (name, inst (types order) operator, thms) order
  in
    if exists is_ours (!orders) then orders := map (fn order => if is_ours order then extend order else order) (!orders)
    else refuse "register the order first, at this type"
  end

(* Reading facts *)

(* Leaves only ~, /\ and \/ above the atoms, and turns converses round. *)
fun normalize (t: term) : thm =
  if is_neg t then RAND_CONV normalize t
  else if is_conj t orelse is_disj t then BINOP_CONV normalize t
  else if is_imp_only t then (BINOP_CONV normalize THENC orderRules.law "implication") t
  else if is_eq t andalso type_of (rand t) = bool then (BINOP_CONV normalize THENC orderRules.law "equivalence") t
  else TRY_CONV (FIRST_CONV (!converses)) t

fun split (th: thm, rest: thm list) : thm list =
  let val t = concl th
  in
    if is_conj t then split (CONJUNCT1 th, split (CONJUNCT2 th, rest))
    else if is_neg t andalso is_neg (rand t) then split (CONV_RULE (orderRules.law "not_not_conv") th, rest)
    else if is_neg t andalso is_disj (rand t) then split (CONV_RULE (orderRules.law "de_Morgan_disj_conv") th, rest)
    else th :: rest
  end

fun add_facts (ths: thm list, facts: thm list) : thm list = foldr split facts (map (CONV_RULE normalize) ths)

fun atoms (t: term, rest: term list) : term list =
  if is_neg t then atoms (rand t, rest)
  else if is_conj t orelse is_disj t then atoms (lhand t, atoms (rand t, rest))
  else t :: rest

(* The orders that these formulas speak of, then those that their equations could be about. Each
   comes with the facts that meet its condition. *)
fun candidates (formulas: term list) (facts: thm list) : (orderRules.order * thm list) list =
  let
    val relations = op_mk_set aconv (mapfilter (rator o rator) (foldr atoms [] formulas))
    val (equations, others) = partition (same_const equality) relations
    val types = mk_set (map (fst o dom_rng o type_of) relations)
    fun instances order =
      case orderRules.condition order of
        NONE => mapfilter (fn ty => (orderRules.instantiate ([], match_type (orderRules.carrier order) ty) order, [])) types
      | SOME pattern =>
          mapfilter (fn fact => (orderRules.instantiate (match_term pattern (concl fact)) order, [fact])) facts
    val all = List.concat (map instances (!orders))
    fun having names r = filter (fn (order, _) => exists (fn name => is order name r) names) all
    fun add_new (x, seen) = if exists (curry same (fst x) o fst) seen then seen else seen @ [x]
  in
    foldl add_new [] (List.concat (map (having ["le", "lt"]) others @ map (having ["eq"]) equations))
  end

fun binary order table t =
  Option.mapPartial
    (fn f => Option.map (fn (_, make) => make (lhand t, rand t)) (List.find (fn (name, _) => is order name f) table))
    (total (rator o rator) t)

fun shape order t =
  let
    fun relation atom (x, y) = R.Relation (atom, x, y)
    val table =
      [("le", relation S.LEQ), ("lt", relation S.LESS), ("eq", relation S.EQ),
       ("conj", R.Conjunction), ("disj", R.Disjunction)]
  in
    if is_neg t then R.Negation (rand t) else getOpt (binary order table t, R.Foreign)
  end

fun element order t =
  if is order "top" t then R.Greatest
  else if is order "bot" t then R.Least
  else getOpt (binary order [("sup", R.Join), ("inf", R.Meet)] t, R.Opaque)

fun reify order facts =
  let
    val numbers = ref (Redblackmap.mkDict Term.compare)
    fun number (t, next) =
      case Redblackmap.peek (!numbers, t) of
        SOME known => known
      | NONE => (numbers := Redblackmap.insert (!numbers, t, next); next)
  in
    R.reify {statement = concl, shape = shape order, element = element order, number = number} facts
  end

(* Proving *)

fun refute facts (order, conditions) : thm option =
  let
    val {assertions, sources, terms} = reify order facts
    fun source k = case Vector.sub (sources, k) of R.Fact th => th | R.Definition t => REFL t
    fun conclude proof =
      foldl (uncurry PROVE_HYP) (orderRules.replay (order, terms) proof) (map source (OrderProof.uses proof) @ conditions)
  in
    Option.map conclude (OrderProof.refute (orderRules.theory order) assertions)
  end

fun counterexample facts (order, _) : string option =
  let
    val {assertions, terms, ...} = reify order facts
    fun term k = Vector.sub (terms, k)
    fun show (name, (x, y)) =
      let val t = list_mk_comb (valOf (orderRules.constant order name), [term x, term y])
      in Parse.term_to_string (rhs (concl (QCONV (TRY_CONV LIST_BETA_CONV) t))) end
    fun atom a = show (case a of S.EQ ends => ("eq", ends) | S.LEQ ends => ("le", ends) | S.LESS ends => ("lt", ends))
  in
    case (assertions, OrderProof.decide (orderRules.theory order) assertions) of
      (_ :: _, OrderProof.Sat model) => SOME (R.describe {atom = atom, var = Parse.term_to_string o term} model)
    | _ => NONE
  end

fun contradiction (ths: thm list) : thm =
  let
    val facts = add_facts (ths, [])
    val orders = candidates (map concl facts) facts
  in
    case get_first (refute facts) orders of
      SOME th => th
    | NONE =>
        raise ERR "ORDER_TAC" (getOpt (get_first (counterexample facts) orders, "nothing here is about a registered order"))
  end

val ORDER_TAC : tactic =
  REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
  (fn (asl, w) => ([], K (CCONTR w (contradiction (map ASSUME (mk_neg w :: asl))))))

fun ORDER_RULE (t: term) : thm = snd (ORDER_TAC ([], t)) []

(* The simplifier *)

exception Facts of thm list

(* Rewrites t to T or F. It is asked about every subterm, so most must be turned away at once. *)
fun settle (facts: thm list) (t: term) : thm =
  let
    fun give_up () = raise ERR "ORDER_ss" "not settled"
    val normal = if type_of t = bool then rhs (concl (QCONV normalize t)) else give_up ()
    fun is_foreign order atom = case shape order atom of R.Foreign => true | _ => false
    val orders = filter (fn (order, _) => not (exists (is_foreign order) (atoms (normal, [])))) (candidates [normal] facts)
    fun against u = get_first (refute (add_facts ([ASSUME u], facts))) orders
  in
    if null orders then give_up ()
    else
      case against (mk_neg t) of
        SOME th => EQT_INTRO (CCONTR t th)
      | NONE => case against t of SOME th => EQF_INTRO (NOT_INTRO (DISCH t th)) | NONE => give_up ()
  end

val ORDER_ss : simpLib.ssfrag =
  let fun facts (Facts ths) = ths | facts other = raise other
  in
    simpLib.name_ss "ORDER" (simpLib.dproc_ss (Traverse.REDUCER
      {name = SOME "ORDER", initial = Facts [], apply = settle o facts o #context,
       addcontext = fn (context, ths) => Facts (add_facts (ths, facts context))}))
  end

(* The orders that are known from the start *)

local
  open arithmeticTheory pred_setTheory relationTheory
  fun const thy name = prim_mk_const {Thy = thy, Name = name}
  val (num, set, relation) = (const "arithmetic", const "pred_set", const "relation")
  fun bounds le = app (fn (kind, operator, thms) => register_bound {kind = kind, le = le, operator = operator, thms = thms})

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
