(** Writes what a prover tells the library. docs/goal-format.md has the grammar. *)

type writer = Buffer.t -> unit

val word : char -> string -> writer
val letter : char -> writer

(** Writes a record from its kind, its name and its terms. *)
val record : char -> string -> writer list -> writer

(** Undoes what {!word} does to a name. *)
val unescape : string -> string

val to_string : writer list -> string

(** It holds no theorem. *)
type text

(** A text for one call. *)
val once : writer list -> text

(** One that the library reads when it is first wanted, and then keeps for any call. *)
val kept : writer list -> text

val write : text -> string

(** What a goal is given for a text. The function adds a sheet to the base with this identity. *)
val piece : unit ref -> (string -> int) -> text -> string

(** With a value of the prover's for each theorem in it. *)
type 'fact t = 'fact list * text
