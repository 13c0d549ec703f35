(* HOL4's kernel and printer, as the library's scripts and messages need them. *)
structure orderKernel : ORDER_PROOF_PROVER
  where type context = unit where type term = Term.term where type thm = Thm.thm where type fact = orderTerms.fact =
struct

open HolKernel boolLib
local open OrderProofTactic in end

type context = unit
type typ = hol_type
type fact = orderTerms.fact

val dictionary = orderTerms.dictionary
fun writeType {isFixed} = orderTerms.typ (K isFixed)

(* Types and terms *)

fun split name =
  let val (theory, rest) = Substring.splitl (fn c => c <> #"$") (Substring.full name)
  in (Substring.string theory, Substring.string (Substring.triml 1 rest)) end

val (fixedType, schematicType) = (mk_vartype, mk_vartype)
fun constructor (name, parts) = let val (thy, base) = split name in mk_thy_type {Thy = thy, Tyop = base, Args = parts} end

fun constant () (name, ty) = let val (thy, base) = split name in mk_thy_const {Thy = thy, Name = base, Ty = ty} end
fun fixed () = mk_var
fun schematic () = mk_var
fun fresh () (number, ty) = mk_var ("%orderproof" ^ Int.toString number, ty)
fun freshSchematic () (number, ty) = mk_var ("%orderproof_" ^ Int.toString number, ty)
fun number () (n, ty) = orderRegistry.numeral ty n
val apply = mk_comb

fun lambda name (x, body) =
  let val shown = variant (free_vars body) (mk_var (name, type_of x))
  in rename_bvar (fst (dest_var shown)) (mk_abs (x, body)) end

(* Theorems *)

val normalise = CONV_RULE orderRules.normal
fun theorem () (fact: fact) = normalise (#thm fact)
fun rule () (fact: fact) = #thm fact
fun instantiate () (types, terms) = INST (map op|-> terms) o INST_TYPE (map op|-> types)

fun rewrite () (equation, path) =
  let fun inside (turn, conv) t = (if not turn then RATOR_CONV else if is_abs t then ABS_CONV else RAND_CONV) conv t
  in CONV_RULE (foldr inside (REWR_CONV equation) path) end

val assume = ASSUME
val discharge = uncurry DISCH
val detach = uncurry MP
fun compute () t =
  if null (free_vars t)
  then EQT_ELIM (#conv (valOf (orderRegistry.numerals (type_of (rand t)))) t) handle HOL_ERR _ => orderRegistry.confirm t
  else orderRegistry.confirm t

fun isMember () _ = true
fun isPlain () _ = true

(* Messages *)

fun showType () ty = String.extract (Parse.type_to_string ty, 1, NONE)

(* A quantifier is shown with its variable, which eta may have taken away. *)
fun showTerm () t =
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

fun showFact () (fact: fact) = Parse.term_to_string (concl (#thm fact))

end
