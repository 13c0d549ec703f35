(* What a lemma or a goal is about, for finding lemmas. OrderProofView does the same in Standard ML. *)

module Order_view : sig
  (* A variable that can be instantiated. A bound variable is one in the body of its binder. *)
  val is_schematic : term -> bool
  val schematic : term -> term -> term
  val is_open : term -> bool
  (* The name of the symbol, numeral or comparison at the head. *)
  val name : term -> string

  (* A lemma bears on a goal that has an instance of one of these. They are the largest symbolic terms
     of the left of an equivalence, or else of the conclusion, or else of the premises; or failing all
     that, its comparisons. *)
  val triggers : term -> term list
  (* The terms that a trigger may match, the outermost first. *)
  val targets : term -> term list
  (* Their names, which of them is applied to which, and the types of the variables. *)
  val features : term -> string list
end = struct
  type kind = Implication | Equivalence | Universal | Connective | Comparison | Symbol | Numeral | Schematic | Lambda

  let is_schematic = function Var (name, _) -> name <> "" && String.get name 0 = '%' | _ -> false
  let schematic x t = variant (frees t) (mk_var ("%" ^ name_of x, type_of x))
  let is_open t = exists is_schematic (frees t)

  let body : term -> term = function
    | Abs (x, t) as p -> vsubst [schematic x p, x] t
    | p -> mk_comb (p, schematic (mk_var ("x", fst (dest_fun_ty (type_of p)))) p)

  let comparisons = ["="; "<="; "<"; "int_le"; "int_lt"; "real_le"; "real_lt"; "SUBSET"; "PSUBSET"; "IN"]

  let rec view (t : term) : kind * string * term list =
    match strip_comb t with
    | Const ("NUMERAL", _), [_] when is_numeral t -> Numeral, string_of_num (dest_numeral t), []
    | Const (("int_of_num" | "real_of_num"), _), [n] when is_numeral n -> view n
    | Const ("==>", _), [a; b] -> Implication, "", [a; b]
    | Const ("=", _), [a; b] when type_of a = bool_ty -> Equivalence, "", [a; b]
    | Const ("!", _), [p] -> Universal, "", [body p]
    | Const ("?", _), [p] -> Connective, "", [body p]
    | Const (("~" | "/\\" | "\\/" | "T" | "F" | "COND" | ","), _), parts -> Connective, "", parts
    | Const (name, _), [a; b] when mem name comparisons -> Comparison, name, [a; b]
    | (Abs (_, _) as head), parts -> Lambda, "", body head :: parts
    | head, parts -> if is_schematic head then Schematic, "", parts else Symbol, name_of head, parts

  let name t = let _, name, _ = view t in name

  let rec largest (wanted : kind) (t : term) (found : term list) : term list =
    let kind, _, parts = view t in
    if kind = wanted then t :: found
    else if kind = Lambda || kind = Symbol then found
    else itlist (largest wanted) parts found

  let triggers statement =
    let rec strip t premises =
      match view t with
      | Implication, _, [a; b] -> strip b (a :: premises)
      | Universal, _, [inner] -> strip inner premises
      | Equivalence, _, [a; b] -> [Symbol, [a]; Comparison, [a]; Symbol, b :: premises]
      | _ -> [Symbol, [t]; Symbol, premises; Comparison, t :: premises] in
    let choices = map (fun (kind, ts) -> itlist (largest kind) ts []) (strip statement []) in
    try find (fun found -> found <> []) choices with Failure _ -> []

  let rec add_targets (t : term) (found : term list) : term list =
    let kind, _, parts = view t in
    let found = itlist add_targets parts found in
    if mem kind [Symbol; Comparison; Numeral] then t :: found else found

  let targets t = add_targets t []

  let rec add_types (ty : hol_type) (found : string list) : string list =
    match ty with
    | Tyapp (("fun" | "bool"), parts) -> itlist add_types parts found
    | Tyapp (name, parts) -> itlist add_types parts (insert ("type " ^ name) found)
    | _ -> found

  let features t =
    let edge outer part = match view part with (Symbol | Numeral), inner, _ -> outer ^ " " ^ inner | _ -> fail () in
    let own t = match view t with Symbol, name, parts -> name :: mapfilter (edge name) parts | _, name, _ -> [name] in
    flat (map own (targets t)) @ itlist (add_types o type_of) (variables t) []
end;;
