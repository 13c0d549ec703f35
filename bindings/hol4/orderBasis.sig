(* The lemmas about sets, functions, relations and num that orderLib declares. *)
signature orderBasis =
sig
  val declare : unit -> unit
end
