(* Runs ML text where the user's own would run, and finds text for theorems. *)
signature orderText =
sig
  include Abbrev

  val tactic : string -> tactic option
  (* The shortest text for a theorem with this theory and name. *)
  val reference : (string * string) * thm -> string option
  (* The name without its structure, if that is open. *)
  val shortest : string * string -> string

  (* The text puts its value here. *)
  datatype value = Tactic of tactic | Fact of thm | Nothing
  val slot : value ref
end
