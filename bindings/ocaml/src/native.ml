exception Error of string * string

let () = Callback.register_exception "Orderproof.Error" (Error ("", ""))

type t

external create : unit -> t = "orderproof_create"
external free : t -> unit = "orderproof_free"
external reset : t -> int -> unit = "orderproof_reset"
external add_batch : t -> string -> unit = "orderproof_add_batch"
external push : t -> unit = "orderproof_push"
external pop : t -> unit = "orderproof_pop"
external set_strategy : t -> int -> unit = "orderproof_set_strategy"
external set_limit : t -> int -> int -> unit = "orderproof_set_limit"
external decide : t -> unlock:bool -> int = "orderproof_decide"
external abandon : t -> unit = "orderproof_abandon"
external proof : t -> string * string * string * string * string * string * string = "orderproof_proof"
external model : t -> t = "orderproof_model"
external order : t -> int -> string * string * string = "orderproof_order"
external elements : t -> model:t -> int -> string = "orderproof_elements"
external numbers : t -> int -> string = "orderproof_numbers"
external smtlib : t -> string = "orderproof_smtlib"
external name : int -> string = "orderproof_name"

(* Every other call needs a solver, and so comes after one of these. *)
let create () : t = Library.load (); create ()
let name (number : int) : string = Library.load (); name number
