(* Writes HOL Light's types, terms and theorems for the library. *)

module Order_terms : sig
  (* A theorem of a sheet, and the lemma that it is a conjunct of. *)
  type fact = thm * thm
  type sheet = fact Orderproof.Sheet.t

  val dictionary : (char * string list) list
  (* It takes the type variables that are not to be schematic. *)
  val typ : (hol_type -> bool) -> hol_type -> Orderproof.Sheet.writer

  (* Every variable of a premise is fixed. *)
  val premises : thm list -> sheet
  (* The conjuncts of lemmas, as records of this kind. Only the variables of their hypotheses are fixed. The
     first is for one call, and the second is kept. *)
  val lemmas : char -> thm list -> sheet
  val kept : char -> thm -> sheet
  (* Records, each with its kind, its name and its terms, and then named theorems of this kind. No variable is
     fixed. *)
  val laws : (char * string * term list) list -> char -> (string * thm) list -> sheet

  (* Takes a type, and the value of each of its numerals. That fails on any other term. *)
  val add_numerals : hol_type -> (term -> num) -> unit
end = struct
  module Codes = Orderproof.Codes
  module Sheet = Orderproof.Sheet

  type fact = thm * thm
  type sheet = fact Sheet.t

  (* From the library's name for a function, and then ours. *)
  let computable (line : string) : string list =
    let words = String.split_on_char ' ' line in map (fun name -> hd words ^ " " ^ name) (tl words)

  let dictionary =
    [Codes.meaning_bool, ["bool"]; Codes.meaning_function, ["fun"]; Codes.meaning_true, ["T"];
     Codes.meaning_false, ["F"]; Codes.meaning_not, ["~"]; Codes.meaning_and, ["/\\"]; Codes.meaning_or, ["\\/"];
     Codes.meaning_implies, ["==>"]; Codes.meaning_equal, ["="]; Codes.meaning_if, ["COND"];
     Codes.meaning_all, ["!"]; Codes.meaning_exists, ["?"]; Codes.meaning_choice, ["@"];
     Codes.meaning_relation,
       ["<="; "<"; ">="; ">"; "int_le"; "int_lt"; "int_ge"; "int_gt"; "real_le"; "real_lt"; "real_ge"; "real_gt";
        "SUBSET"; "PSUBSET"; "IN"];
     Codes.meaning_punctuation, [","]; Codes.meaning_opaque, ["NUMERAL"];
     Codes.meaning_cast, ["real_of_num"; "int_of_num"; "real_of_int"];
     Codes.meaning_sum, ["+"; "int_add"; "real_add"];
     Codes.meaning_difference, ["-"; "int_sub"; "int_neg"; "real_sub"; "real_neg"];
     Codes.meaning_product, ["*"; "int_mul"; "real_mul"; "real_div"; "DIV"; "div"];
     Codes.meaning_computable, flat (map computable
       ["add + int_add real_add"; "subtract - int_sub int_neg real_sub real_neg DIFF"; "multiply * int_mul real_mul";
        "divide DIV div real_div"; "remainder MOD rem"; "inverse real_inv"; "power EXP int_pow real_pow";
        "absolute int_abs real_abs"; "successor SUC"; "predecessor PRE"; "factorial FACT"; "root sqrt"; "exp exp";
        "ln ln log"; "cast real_of_num int_of_num real_of_int"; "max MAX int_max real_max UNION";
        "min MIN int_min real_min INTER"; "at_most <= int_le real_le SUBSET"; "below < int_lt real_lt PSUBSET";
        "member IN"; "empty EMPTY"; "everything UNIV"; "insert INSERT"; "image IMAGE"; "closed .."; "size CARD";
        "finite FINITE"; "sum sum nsum"; "product product nproduct"; "greatest sup"; "least inf"; "list list";
        "elements set_of_list"])]

  let rec typ is_fixed ty out =
    match ty with
    | Tyvar name -> Sheet.word (if is_fixed ty then Codes.letter_fixed_type else Codes.letter_schematic_type) name out
    | Tyapp ("fun", [a; b]) -> typ is_fixed a out; typ is_fixed b out; Sheet.letter Codes.letter_function out
    | Tyapp (name, parts) ->
        Sheet.word Codes.letter_type name out;
        do_list (fun part -> typ is_fixed part out; Sheet.letter Codes.letter_apply out) parts

  let values : (hol_type * (term -> num)) list ref = ref []
  let add_numerals ty value = values := (ty, value) :: !values

  (* It is asked only of terms without variables. *)
  let mark (t : term) (out : Buffer.t) : unit =
    match mapfilter (fun (ty, value) -> if ty = type_of t then value t else fail ()) !values with
    | [] -> ()
    | n :: _ ->
        let is_usual = n >=/ num_0 && not (is_comb t && is_comb (rator t)) in
        let letter =
          if not (is_integer_num n) then Codes.letter_fraction
          else if is_usual then Codes.letter_natural else Codes.letter_integer in
        Sheet.word letter (string_of_num n) out

  let term (is_fixed : bool) (is_fixed_type : hol_type -> bool) (root : term) (out : Buffer.t) : unit =
    let leaf letter name ty = typ is_fixed_type ty out; Sheet.word letter name out in
    (* Also says whether the term has no variable. *)
    let rec write (bound : term list) (t : term) : bool =
      match t with
      | Var (_, _) when mem t bound -> Sheet.word Codes.letter_bound (string_of_int (index t bound)) out; false
      | Var (name, ty) -> leaf (if is_fixed then Codes.letter_fixed else Codes.letter_schematic) name ty; false
      | Const (name, ty) -> leaf Codes.letter_constant name ty; mark t out; true
      | Abs (x, body) ->
          leaf Codes.letter_open (name_of x) (type_of x);
          ignore (write (x :: bound) body);
          Sheet.letter Codes.letter_close out;
          false
      | Comb (f, x) ->
          let left = write bound f in
          let is_closed = write bound x && left in
          Sheet.letter Codes.letter_apply out;
          if is_closed then mark t out;
          is_closed in
    ignore (write [] root)

  let premises ths =
    zip ths ths, Sheet.once (map (fun th -> Sheet.record Codes.record_premise "" [term true (K true) (concl th)]) ths)

  let rec conjuncts (th : thm) : thm list =
    if is_conj (snd (strip_forall (concl th))) then flat (map conjuncts (CONJUNCTS (SPEC_ALL th))) else [th]
  let parts (origin : thm) : fact list = map (fun th -> GEN_ALL th, origin) (conjuncts origin)

  let statement (kind : char) (th, _ : fact) : Sheet.writer =
    Sheet.record kind "" [term true (C mem (flat (map type_vars_in_term (hyp th)))) (concl th)]

  let lemmas kind ths = let facts = flat (map parts ths) in facts, Sheet.once (map (statement kind) facts)
  let kept kind th = let facts = parts th in facts, Sheet.kept (map (statement kind) facts)

  let laws owners kind named =
    let record (kind, name, terms) = Sheet.record kind name (map (term false (K false)) terms) in
    map (fun (_, th) -> th, th) named,
    Sheet.kept (map record (owners @ map (fun (name, th) -> kind, name, [concl th]) named))
end;;
