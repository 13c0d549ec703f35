(* The theorems of the loaded theories. *)
signature orderSight =
sig
  include Abbrev

  (* Those that the function accepts. *)
  val sheets : (thm -> bool) -> orderTerms.sheet list
  (* Text that refers to a theorem of a theory. *)
  val text : thm -> string option
end
