structure orderTerms :> orderTerms =
struct

open HolKernel boolLib
local open OrderProofCodes OrderProofSheet in end
structure C = OrderProofCodes
structure Sheet = OrderProofSheet

type fact = {thm: thm, origin: thm}
type sheet = fact Sheet.sheet

(* From the library's name for a function, and then ours. *)
fun computable line = let val words = String.tokens Char.isSpace line in map (fn it => hd words ^ " " ^ it) (tl words) end

val dictionary =
  [(C.meaningBool, ["min$bool"]), (C.meaningFunction, ["min$fun"]), (C.meaningTrue, ["bool$T"]),
   (C.meaningFalse, ["bool$F"]), (C.meaningNot, ["bool$~"]), (C.meaningAnd, ["bool$/\\"]), (C.meaningOr, ["bool$\\/"]),
   (C.meaningImplies, ["min$==>"]), (C.meaningEqual, ["min$="]), (C.meaningIf, ["bool$COND"]),
   (C.meaningAll, ["bool$!"]), (C.meaningExists, ["bool$?"]), (C.meaningChoice, ["min$@"]),
   (C.meaningRelation,
    ["arithmetic$<=", "prim_rec$<", "arithmetic$>=", "arithmetic$>", "integer$int_le", "integer$int_lt",
     "realax$real_lte", "real$real_lte", "realax$real_lt", "pred_set$SUBSET", "pred_set$PSUBSET", "bool$IN"]),
   (C.meaningPunctuation, ["pair$,"]), (C.meaningOpaque, ["arithmetic$NUMERAL"]),
   (C.meaningCast, ["integer$int_of_num", "realax$real_of_num", "real$real_of_num"]),
   (C.meaningSum, ["arithmetic$+", "integer$int_add", "realax$real_add"]),
   (C.meaningDifference,
    ["arithmetic$-", "integer$int_sub", "integer$int_neg", "realax$real_sub", "real$real_sub", "realax$real_neg"]),
   (C.meaningProduct,
    ["arithmetic$*", "arithmetic$DIV", "integer$int_mul", "integer$int_div", "realax$real_mul", "realax$/", "real$/"]),
   (C.meaningComputable, List.concat (map computable
     ["add arithmetic$+ integer$int_add realax$real_add", "multiply arithmetic$* integer$int_mul realax$real_mul",
      "subtract arithmetic$- integer$int_sub integer$int_neg realax$real_sub real$real_sub realax$real_neg pred_set$DIFF",
      "divide arithmetic$DIV integer$int_div realax$/ real$/", "remainder arithmetic$MOD integer$int_mod",
      "inverse realax$inv", "power arithmetic$EXP integer$int_exp realax$pow real$pow",
      "absolute integer$ABS realax$abs real$abs", "successor num$SUC", "predecessor prim_rec$PRE",
      "factorial arithmetic$FACT", "root real$sqrt", "exp transc$exp", "ln transc$ln",
      "cast integer$int_of_num realax$real_of_num real$real_of_num",
      "max arithmetic$MAX integer$int_max realax$max real$max pred_set$UNION",
      "min arithmetic$MIN integer$int_min realax$min real$min pred_set$INTER",
      "at_most arithmetic$<= integer$int_le realax$real_lte real$real_lte pred_set$SUBSET",
      "below prim_rec$< integer$int_lt realax$real_lt pred_set$PSUBSET", "member bool$IN", "empty pred_set$EMPTY",
      "everything pred_set$UNIV", "insert pred_set$INSERT", "image pred_set$IMAGE", "under pred_set$count",
      "size pred_set$CARD", "finite pred_set$FINITE", "sum pred_set$SUM_IMAGE real_sigma$REAL_SUM_IMAGE",
      "greatest pred_set$MAX_SET", "least pred_set$MIN_SET", "list list$list", "elements list$LIST_TO_SET"]))]

fun typ is_fixed ty rest =
  if is_vartype ty
  then Sheet.word (if is_fixed ty then C.letterFixedType else C.letterSchematicType) (dest_vartype ty) rest
  else
    case dest_thy_type ty of
      {Thy = "min", Tyop = "fun", Args = [a, b]} => Sheet.letter C.letterFunction (typ is_fixed b (typ is_fixed a rest))
    | {Thy, Tyop, Args} =>
        foldl (fn (it, rest) => Sheet.letter C.letterApply (typ is_fixed it rest))
          (Sheet.word C.letterType (Thy ^ "$" ^ Tyop) rest) Args

val values : (hol_type * (term -> Arbint.int option)) list ref = ref []
val divisions : term list ref = ref []
fun add_numerals ty value = values := (ty, value) :: !values
fun add_division operator = divisions := operator :: !divisions

fun value t =
  case assoc1 (type_of t) (!values) of
    SOME (_, read) => Option.mapPartial (IntInf.fromString o Arbint.toString) (read t)
  | NONE => NONE

(* It is asked only of terms without variables. *)
fun mark t =
  case (value t, strip_comb t) of
    (SOME n, _) => Sheet.numeral (if n < 0 orelse numSyntax.is_suc t then C.letterInteger else C.letterNatural) (n, 1)
  | (NONE, (operator, [a, b])) =>
      (case if tmem operator (!divisions) then (value a, value b) else (NONE, NONE) of
         (SOME above, SOME below) => Sheet.numeral C.letterFraction (above, below)
       | _ => I)
  | _ => I

fun term (is_fixed: term -> bool, is_fixed_type) root first =
  let
    fun leaf (letter, name, ty) rest = Sheet.word letter name (typ is_fixed_type ty rest)
    (* Also says whether the term has no variable. *)
    fun write bound t rest =
      case dest_term t of
        VAR (name, ty) =>
          (false,
           if tmem t bound then Sheet.word C.letterBound (Int.toString (index (aconv t) bound)) rest
           else leaf (if is_fixed t then C.letterFixed else C.letterSchematic, name, ty) rest)
      | CONST {Name, Thy, Ty} => (true, mark t (leaf (C.letterConstant, Thy ^ "$" ^ Name, Ty) rest))
      | LAMB (x, body) =>
          (false, Sheet.letter C.letterClose
            (snd (write (x :: bound) body (leaf (C.letterOpen, fst (dest_var x), type_of x) rest))))
      | COMB (f, x) =>
          let
            val (left, rest) = write bound f rest
            val (right, rest) = write bound x rest
          in
            (left andalso right, (if left andalso right then mark t else I) (Sheet.letter C.letterApply rest))
          end
  in
    snd (write [] root first)
  end

fun own th : fact = {thm = th, origin = th}

fun premises ths =
  {facts = map own ths,
   text = Sheet.once (map (fn th => Sheet.record (C.recordPremise, "") [term (K true, K true) (concl th)]) ths)}

fun conjuncts th =
  if is_conj (snd (strip_forall (concl th))) then List.concat (map conjuncts (CONJUNCTS (SPEC_ALL th))) else [th]
fun parts origin = map (fn th => {thm = GEN_ALL th, origin = origin}) (conjuncts origin)

(* The writer holds the statement, and not the theorem. *)
fun statement kind ({thm, ...}: fact) =
  let val fixed = hyp_tyvars thm
  in Sheet.record (kind, "") [term (K true, curry HOLset.member fixed) (concl thm)] end

fun lemmas kind ths =
  let val facts = List.concat (map parts ths) in {facts = facts, text = Sheet.once (map (statement kind) facts)} end

fun kept kind th =
  let val facts = parts th
  in {facts = facts, text = Sheet.kept (K (map (statement kind) facts))} end

fun laws owner kind named =
  let
    val general = term (K false, K false)
    val first = case owner of SOME (heading, terms) => [Sheet.record heading (map general terms)] | NONE => []
    fun law (name, th) = Sheet.record (kind, name) [general (concl th)]
  in
    {facts = map (own o snd) named, text = Sheet.kept (K (first @ map law named))}
  end

end
