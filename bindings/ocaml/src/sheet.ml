type writer = Buffer.t -> unit

let swap (old : char) (fresh : char) (name : string) : string =
  if String.contains name old then String.map (fun c -> if c = old then fresh else c) name else name

let unescape = swap '\011' '\t'
let letter (c : char) : writer = fun buffer -> Buffer.add_char buffer c

let word (c : char) (name : string) : writer =
 fun buffer ->
  Buffer.add_char buffer c;
  Buffer.add_string buffer (swap '\t' '\011' name);
  Buffer.add_char buffer '\t'

let record (kind : char) (name : string) (terms : writer list) : writer =
 fun buffer ->
   List.iter (fun write -> write buffer) (terms @ [ word Codes.letter_record (String.make 1 kind ^ name); letter '\n' ])

let to_string (writers : writer list) : string =
  let buffer = Buffer.create 256 in
  List.iter (fun write -> write buffer) writers;
  Buffer.contents buffer

(* [number] is where the library has it, and in which of its bases. *)
type text = { writers : writer list; is_kept : bool; mutable number : (unit ref * int) option }
type 'fact t = 'fact list * text

let once (writers : writer list) : text = { writers; is_kept = false; number = None }
let kept (writers : writer list) : text = { writers; is_kept = true; number = None }
let write (text : text) : string = to_string text.writers

let piece (identity : unit ref) (share : string -> int) (text : text) : string =
  let including number = Printf.sprintf "%c%d\t" Codes.letter_include number in
  match text.number with
  | _ when not text.is_kept -> write text
  | Some (known, number) when known == identity -> including number
  | _ ->
      let number = share (write text) in
      text.number <- Some (identity, number);
      including number
