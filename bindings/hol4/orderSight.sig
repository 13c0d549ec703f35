(* The theorems of the loaded theories, ranked for a goal. *)
signature orderSight =
sig
  include Abbrev

  (* The best `most` for these formulas that `usable` takes, and how many theorems there are. *)
  val ranked : {formulas: term list, usable: thm -> 'a option, most: int} -> 'a list * int
  (* Text that refers to a theorem of a theory. *)
  val text : thm -> string option
end
