structure orderLemmas :> orderLemmas =
struct

open HolKernel boolLib
local open OrderProofView OrderProofSelect in end
structure View = OrderProofView
structure Select = OrderProofSelect

fun is_schematic t = is_var t andalso String.isPrefix "%" (fst (dest_var t))
fun schematic (x: term, t: term) : term =
  variant (free_vars t) (mk_var ("%" ^ fst (dest_var x), type_of x))
fun is_open t = exists is_schematic (free_vars t)

fun body p =
  if is_abs p then beta_conv (mk_comb (p, schematic (bvar p, p)))
  else mk_comb (p, schematic (mk_var ("x", fst (dom_rng (type_of p))), p))

val comparisons =
  ["=", "<=", "<", "int_le", "int_lt", "real_lte", "real_lt", "SUBSET", "PSUBSET", "IN"]

fun view t =
  let
    fun seen kind name parts = {kind = kind, name = name, parts = parts}
    fun constant name parts =
      case (name, parts) of
        ("==>", [_, _]) => seen View.Implication "" parts
      | ("!", [p]) => seen View.Universal "" [body p]
      | ("?", [p]) => seen View.Connective "" [body p]
      | (_, [a, _]) =>
          if name = "=" andalso type_of a = bool then seen View.Equivalence "" parts
          else seen (if mem name comparisons then View.Comparison
                     else if mem name ["/\\", "\\/", ","] then View.Connective else View.Symbol) name parts
      | _ => seen (if mem name ["~", "T", "F", "COND"] then View.Connective else View.Symbol) name parts
    val (head, parts) = strip_comb t
  in
    if Literal.is_numeral t then seen View.Numeral (Arbnum.toString (Literal.dest_numeral t)) []
    else if is_abs head then seen View.Lambda "" (body head :: parts)
    else if is_schematic head then seen View.Schematic "" parts
    else if is_var head then seen View.Symbol (fst (dest_var head)) parts
    else
      case (fst (dest_const head), parts) of
        (name, [n]) =>
          if mem name ["int_of_num", "real_of_num"] andalso Literal.is_numeral n then view n else constant name parts
      | (name, _) => constant name parts
  end

(* A lemma as it was declared, and a conjunct of it with schematic variables. *)
type lemma = {origin: thm, thm: thm}

(* Triggers with their lemmas, each under one of its names, and how many a name has. *)
val shelves : (string, int * (term * lemma) list) Redblackmap.dict ref = ref (Redblackmap.mkDict String.compare)
fun shelf name = getOpt (Redblackmap.peek (!shelves, name), (0, []))

fun conjuncts (th: thm) : thm list =
  if is_forall (concl th) then conjuncts (SPEC (schematic (fst (dest_forall (concl th)), concl th)) th)
  else if is_conj (concl th) then List.concat (map conjuncts (CONJUNCTS th))
  else [th]

fun file lemma trigger =
  let
    val key = Select.key view (fst o shelf) trigger
    val (count, entries) = shelf key
  in
    shelves := Redblackmap.insert (!shelves, key, (count + 1, (trigger, lemma) :: entries))
  end

fun declare ths =
  let fun add origin th = app (file {origin = origin, thm = th}) (op_mk_set aconv (View.triggers view (concl th)))
  in app (fn origin => app (add origin) (conjuncts (orderFacts.formula (orderFacts.generalise origin)))) ths end

fun forget th =
  let
    fun is_kept (_, {origin, ...}: lemma) = not (aconv (concl origin) (concl th))
    fun without (_, entries) = let val kept = filter is_kept entries in (length kept, kept) end
  in
    shelves := Redblackmap.transform without (!shelves)
  end

fun declare_named theory names = declare (mapfilter (DB.fetch theory) (String.tokens Char.isSpace names))

fun is_higher t = can dom_rng (type_of t)

fun instance (trigger, {origin, thm}: lemma) t =
  if length (snd (strip_comb t)) > length (snd (strip_comb trigger))
  then instance (trigger, {origin = origin, thm = thm}) (rator t)
  else
    let
      val fixed_types = filter (not o orderFacts.is_loose) (type_vars_in_term trigger)
      val fixed = HOLset.addList (empty_tmset, filter (not o is_schematic) (free_vars trigger))
      val (terms, types) = ho_match_term fixed_types fixed trigger t
      val chosen = filter (fn {redex, residue} => is_higher redex andalso not (is_open residue)) terms
    in
      if exists (exists orderFacts.is_loose o type_vars o #residue) types then NONE
      else SOME (origin, CONV_RULE orderFacts.normal (INST chosen (INST_TYPE types thm)))
    end
    handle HOL_ERR _ => NONE

val gap_laws : (hol_type * (IntInf.int -> thm option)) list ref = ref []
fun declare_gaps ty law = gap_laws := (ty, law) :: !gap_laws

fun gaps formulas =
  let
    val terms = List.concat (map (View.targets view) formulas)
    fun of_type (ty, law) =
      let
        val {value, ...} = valOf (orderRegistry.numerals ty)
        val values = List.mapPartial value (filter (fn t => type_of t = ty andalso not (is_var t)) terms)
      in
        List.mapPartial law (Select.gaps (mk_set (List.mapPartial (IntInf.fromString o Arbint.toString) values)))
      end
  in
    map (fn th => (th, th)) (List.concat (map of_type (!gap_laws)))
  end

val rounds = 4

fun declared formulas =
  let
    fun may_be_equal (a, b) =
      is_higher a andalso type_of a = type_of b andalso not (aconv a b orelse is_open a orelse is_open b)
    val found =
      Select.lemmas
        {view = view, compare = Term.compare, filed = rev o snd o shelf, instance = instance, statement = concl o snd}
        rounds (formulas @ map mk_eq (Select.rivals view may_be_equal formulas))
  in
    map (apsnd (fn th => GENL (filter is_schematic (free_vars_lr (concl th))) th)) found @ gaps formulas
  end

end
