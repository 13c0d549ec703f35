(* Writes what a prover tells the library. docs/goal-format.md has the grammar. *)

signature ORDER_PROOF_SHEET =
sig
  (* Puts pieces of text before those so far, which have the last first. *)
  type writer = string list -> string list
  val word : char -> string -> writer
  val letter : char -> writer
  (* Writes a record from its kind, its name and its terms. *)
  val record : char * string -> writer list -> writer
  (* Marks the last term as a numeral, by one of the three letters for that. *)
  val numeral : char -> IntInf.int * IntInf.int -> writer
  (* Undoes what `word` does to a name. *)
  val unescape : string -> string
  val toString : writer list -> string

  (* It holds no theorem. `number` is where the library has it, and in which of its bases. *)
  type text = {write: unit -> string, number: (unit ref * int) option ref option}
  (* A text for one call. *)
  val once : writer list -> text
  (* One that the library reads when it is first wanted, and then keeps for any call. *)
  val kept : (unit -> writer list) -> text

  (* With a value of the prover's for each theorem in it. *)
  type 'fact sheet = {facts: 'fact list, text: text}
end;

structure OrderProofSheet :> ORDER_PROOF_SHEET =
struct
  local open OrderProofCodes in end
  structure C = OrderProofCodes
  type writer = string list -> string list
  type text = {write: unit -> string, number: (unit ref * int) option ref option}
  type 'fact sheet = {facts: 'fact list, text: text}

  fun swap (old, new) name =
    if CharVector.exists (fn c => c = old) name then String.map (fn c => if c = old then new else c) name else name
  val unescape = swap (#"\v", #"\t")

  fun letter c rest = String.str c :: rest
  fun word c name rest = "\t" :: swap (#"\t", #"\v") name :: String.str c :: rest
  fun all writers rest = foldl (fn (write, rest) => write rest) rest writers
  fun record (kind, name) terms rest = "\n" :: word C.letterRecord (String.str kind ^ name) (all terms rest)

  fun numeral c (above, below) =
    word c (swap (#"~", #"-") (IntInf.toString above) ^ (if below = 1 then "" else "/" ^ IntInf.toString below))

  fun toString writers = String.concat (rev (all writers []))
  fun once writers = {write = fn () => toString writers, number = NONE}
  fun kept writers = {write = toString o writers, number = SOME (ref NONE)}
end;
