(* Writes Isabelle's types, terms and theorems for the library, and reads their names back. *)

signature ORDERPROOF_TERMS =
sig
  val dictionary: (char * string list) list
  val typ: typ -> OrderProofSheet.writer
  val term: term -> OrderProofSheet.writer
  (* A proposition as a formula of HOL, if it is one. *)
  val formula: term -> term option
  (* The record of a theorem, from its kind, its name and its proposition. One that is no formula counts as True. *)
  val statement: char * string -> term -> OrderProofSheet.writer

  (* The first is for one call. The second is kept, and has a name for each theorem. *)
  val once: char * string -> thm list -> thm OrderProofSheet.sheet
  val kept: OrderProofSheet.writer list -> char -> (string * thm) list -> thm OrderProofSheet.sheet
  (* It is kept for as long as the propositions are those that the key last had. *)
  val cached: string -> char * string -> thm list -> thm OrderProofSheet.sheet
  (* The global theorems of a name, if the context has it. *)
  val lookup: Proof.context -> string -> thm list

  val fixed_type: string -> typ
  val schematic_type: string -> typ
  val indexname: string -> indexname
end

structure OrderProof_Terms: ORDERPROOF_TERMS =
struct

structure C = OrderProofCodes
open OrderProofSheet

(* From the library's name for a function, and then ours. Some of those come after Main. *)
fun computable line = let val words = space_explode " " line in map (prefix (hd words ^ " ")) (tl words) end

(* In a class, the relations and operators are fixed variables. *)
val dictionary =
 [(C.meaningBool, [\<^type_name>\<open>bool\<close>]), (C.meaningFunction, [\<^type_name>\<open>fun\<close>]),
  (C.meaningTrue, [\<^const_name>\<open>True\<close>]), (C.meaningFalse, [\<^const_name>\<open>False\<close>]),
  (C.meaningNot, [\<^const_name>\<open>Not\<close>]), (C.meaningAnd, [\<^const_name>\<open>conj\<close>]),
  (C.meaningOr, [\<^const_name>\<open>disj\<close>]), (C.meaningImplies, [\<^const_name>\<open>implies\<close>]),
  (C.meaningEqual, [\<^const_name>\<open>HOL.eq\<close>]), (C.meaningIf, [\<^const_name>\<open>If\<close>]),
  (C.meaningAll, [\<^const_name>\<open>All\<close>]), (C.meaningExists, [\<^const_name>\<open>Ex\<close>]),
  (C.meaningChoice, [\<^const_name>\<open>Eps\<close>]),
  (C.meaningComparison, [\<^const_name>\<open>less_eq\<close>, \<^const_name>\<open>less\<close>, "less_eq", "less"]),
  (C.meaningRelation, [\<^const_name>\<open>Set.member\<close>]),
  (C.meaningPunctuation,
    [\<^const_name>\<open>Pair\<close>, \<^const_name>\<open>Ball\<close>, \<^const_name>\<open>Bex\<close>]),
  (C.meaningCast, [\<^const_name>\<open>of_nat\<close>, \<^const_name>\<open>of_int\<close>]),
  (C.meaningSum, [\<^const_name>\<open>plus\<close>, "plus"]),
  (C.meaningDifference, [\<^const_name>\<open>minus\<close>, \<^const_name>\<open>uminus\<close>, "minus", "uminus"]),
  (C.meaningProduct, [\<^const_name>\<open>times\<close>, \<^const_name>\<open>divide\<close>, "times"]),
  (C.meaningCollection, [\<^type_name>\<open>set\<close>]),
  (C.meaningComputable, maps computable
    ["add Groups.plus_class.plus", "subtract Groups.minus_class.minus Groups.uminus_class.uminus",
     "multiply Groups.times_class.times Real_Vector_Spaces.scaleR_class.scaleR",
     "divide Rings.divide_class.divide", "remainder Rings.modulo_class.modulo",
     "inverse Fields.inverse_class.inverse", "power Power.power_class.power Transcendental.powr",
     "absolute Groups.abs_class.abs Real_Vector_Spaces.norm_class.norm", "distance Real_Vector_Spaces.dist_class.dist",
     "successor Nat.Suc", "factorial Factorial.semiring_char_0_class.fact", "root NthRoot.sqrt", "exp Transcendental.exp",
     "ln Transcendental.ln_class.ln", "log Transcendental.log", "sin Transcendental.sin", "cos Transcendental.cos",
     "floor Archimedean_Field.floor_ceiling_class.floor", "ceiling Archimedean_Field.ceiling",
     "cast Nat.semiring_1_class.of_nat Int.ring_1_class.of_int Int.nat",
     "max Orderings.ord_class.max Lattices.sup_class.sup", "min Orderings.ord_class.min Lattices.inf_class.inf",
     "at_most Orderings.ord_class.less_eq", "below Orderings.ord_class.less", "member Set.member",
     "empty Orderings.bot_class.bot", "everything Orderings.top_class.top", "insert Set.insert", "image Set.image",
     "comprehension Set.Collect", "closed Set_Interval.ord_class.atLeastAtMost",
     "half_open Set_Interval.ord_class.atLeastLessThan", "up_to Set_Interval.ord_class.atMost",
     "under Set_Interval.ord_class.lessThan", "size Finite_Set.card", "finite Finite_Set.finite",
     "sum Groups_Big.comm_monoid_add_class.sum", "product Groups_Big.comm_monoid_mult_class.prod",
     "greatest Lattices_Big.linorder_class.Max Complete_Lattices.Sup_class.Sup",
     "least Lattices_Big.linorder_class.Min Complete_Lattices.Inf_class.Inf", "list List.list",
     "elements List.list.set"])]

(* A variable's index comes before its name, and its classes after it, with spaces between. *)

fun spaced (name, index) = string_of_int index ^ " " ^ name

fun indexname text =
  let val (index, name) = the (first_field " " text) in (name, Value.parse_int index) end

fun fixed_type text = (case space_explode " " text of name :: S => TFree (name, S) | [] => raise Match)

fun schematic_type text =
  (case space_explode " " text of
    index :: name :: S => TVar ((name, Value.parse_int index), S)
  | _ => raise Match)

fun typ (Type ("fun", [A, B])) = typ A #> typ B #> letter C.letterFunction
  | typ (Type (name, Ts)) = word C.letterType name #> fold (fn T => typ T #> letter C.letterApply) Ts
  | typ (TFree (name, S)) = word C.letterFixedType (space_implode " " (name :: S))
  | typ (TVar (name, S)) =
      word (if S = \<^sort>\<open>type\<close> then C.letterSchematicType else C.letterSortedType)
        (space_implode " " (spaced name :: S))

(* Numerals *)

fun integer \<^Const_>\<open>Suc for n\<close> = integer n + 1
  | integer t = #2 (HOLogic.dest_number t)

fun fraction \<^Const_>\<open>divide _ for a b\<close> = fraction a / fraction b
  | fraction \<^Const_>\<open>inverse _ for a\<close> = Rat.inv (fraction a)
  | fraction \<^Const_>\<open>uminus _ for a\<close> = Rat.neg (fraction a)
  | fraction \<^Const_>\<open>power _ for a n\<close> =
      (case integer n of k => if k > 100 then raise Size else funpow k (curry op * (fraction a)) @1)
  | fraction t = Rat.of_int (integer t)

fun mark t =
  let
    fun as_integer c = try integer t |> Option.map (fn n => numeral c (n, 1))
    fun in_class c = OrderProof_Class.natural t |> Option.map (fn n => numeral c (n, 1))
    fun as_fraction () = try fraction t |> Option.map (numeral C.letterFraction o Rat.dest)
  in
    (case t of
      \<^Const_>\<open>zero_class.zero _\<close> => as_integer C.letterNatural
    | \<^Const_>\<open>one_class.one _\<close> => as_integer C.letterNatural
    | \<^Const_>\<open>numeral _ for \<^Const_>\<open>Num.One\<close>\<close> => as_integer C.letterInteger
    | \<^Const_>\<open>numeral _ for _\<close> => as_integer C.letterNatural
    | \<^Const_>\<open>Suc for _\<close> => as_integer C.letterInteger
    | \<^Const_>\<open>uminus _ for _\<close> => (case as_integer C.letterInteger of NONE => as_fraction () | it => it)
    | \<^Const_>\<open>divide _ for _ _\<close> => as_fraction ()
    | \<^Const_>\<open>inverse _ for _\<close> => as_fraction ()
    | \<^Const_>\<open>power _ for _ _\<close> => as_fraction ()
    | _ $ _ $ _ $ \<^Const_>\<open>Num.One\<close> => in_class C.letterInteger
    | _ => in_class C.letterNatural)
    |> the_default I
  end

(* Terms *)

fun term t rest =
  (case t of
    Const (name, T) => rest |> typ T |> word C.letterConstant name |> mark t
  | Free (name, T) => rest |> typ T |> word C.letterFixed name |> mark t
  | Var (name, T) => rest |> typ T |> word C.letterSchematic (spaced name)
  | Bound index => rest |> word C.letterBound (string_of_int index)
  | Abs (name, T, body) => rest |> typ T |> word C.letterOpen name |> term body |> letter C.letterClose
  | f $ x => rest |> term f |> term x |> letter C.letterApply |> mark t)

fun formula proposition =
  let
    fun convert t =
      (case t of
        \<^Const_>\<open>Trueprop for t\<close> => t
      | \<^Const_>\<open>Pure.imp for a b\<close> => HOLogic.mk_imp (convert a, convert b)
      | \<^Const_>\<open>Pure.conjunction for a b\<close> => HOLogic.mk_conj (convert a, convert b)
      | \<^Const_>\<open>Pure.all T for \<open>Abs (x, _, body)\<close>\<close> =>
          \<^Const>\<open>All T for \<open>Abs (x, T, convert body)\<close>\<close>
      | \<^Const_>\<open>Pure.all T for p\<close> =>
          convert \<^Const>\<open>Pure.all T for \<open>Abs ("x", T, incr_boundvars 1 p $ Bound 0)\<close>\<close>
      | \<^Const_>\<open>Pure.eq T for a b\<close> =>
          if body_type T = propT then raise Match else \<^Const>\<open>HOL.eq T for a b\<close>
      | _ => (case head_of t of Abs _ => convert (Envir.beta_norm t) | _ => raise Match))
  in SOME (convert proposition) handle Match => NONE end

fun statement heading proposition =
  record heading [fn rest => term (the_default \<^Const>\<open>True\<close> (formula proposition)) rest]

fun once heading ths = {facts = ths, text = OrderProofSheet.once (map (statement heading o Thm.prop_of) ths)}

fun kept first kind named =
  let val propositions = map (apsnd Thm.prop_of) named
  in
    {facts = map (Thm.trim_context o #2) named,
     text = OrderProofSheet.kept (fn () => first @ map (fn (name, it) => statement (kind, name) it) propositions)}
  end

(* It holds no theorem, and so keeps no theory alive. *)
val texts: (term list * text) Symtab.table Synchronized.var = Synchronized.var "orderproof_texts" Symtab.empty

val largest = 300

fun cached key heading ths =
  let
    val propositions = map Thm.prop_of ths
    fun write t = statement heading (if size_of_term t > largest then Term.dummy_prop else t)
    fun renew () =
      OrderProofSheet.kept (fn () => map write propositions)
      |> tap (fn text => Synchronized.change texts (Symtab.update (key, (propositions, text))))
    fun current (earlier, text) = if eq_list (op aconv) (earlier, propositions) then text else renew ()
  in {facts = ths, text = (case Symtab.lookup (Synchronized.value texts) key of SOME it => current it | NONE => renew ())} end

fun lookup ctxt name =
  let val facts = Global_Theory.facts_of (Proof_Context.theory_of ctxt)
  in map (Thm.transfer' ctxt) (these (Option.map #thms (Facts.lookup (Context.Proof ctxt) facts (Facts.intern facts name)))) end

end
