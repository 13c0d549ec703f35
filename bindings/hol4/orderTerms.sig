(* Writes HOL4's types, terms and theorems for the library. *)
signature orderTerms =
sig
  include Abbrev

  (* A theorem of a sheet, and the lemma that it is a conjunct of. *)
  type fact = {thm: thm, origin: thm}
  type sheet = fact OrderProofSheet.sheet

  val dictionary : (char * string list) list
  (* It takes the type variables that are not to be schematic. *)
  val typ : (hol_type -> bool) -> hol_type -> OrderProofSheet.writer

  (* Every variable of a premise is fixed. *)
  val premises : thm list -> sheet
  (* The conjuncts of lemmas, as records of this kind. Only the variables of their hypotheses are fixed. The
     first is for one call, and the second is kept. *)
  val lemmas : char -> thm list -> sheet
  val kept : char -> thm -> sheet
  (* A record with its terms, if there is one, and then named theorems of this kind. No variable is fixed. *)
  val laws : ((char * string) * term list) option -> char -> (string * thm) list -> sheet

  (* Takes a type, and the value of each of its numerals. *)
  val add_numerals : hol_type -> (term -> Arbint.int option) -> unit
  (* Takes the division of such a type. *)
  val add_division : term -> unit
end
