type c_base
type c_goal

external base_new : string -> c_base = "orderproof_base_new"
external base_add : c_base -> string -> int = "orderproof_base_add"
external base_bytes : c_base -> int = "orderproof_base_bytes"
external goal_new : c_base -> c_goal = "orderproof_goal_new"
external goal_add : c_goal -> string -> unit = "orderproof_goal_add"
external goal_run : c_goal -> int * string * string * int * int = "orderproof_goal_run"
external goal_free : c_goal -> unit = "orderproof_goal_free"

(* The collector frees a base. *)
type base = { shared : c_base; identity : unit ref; dictionary : string }
type goal = c_goal * base
type reply = { standing : int; steps : (Codes.step * int list) list; names : string array }

let current : base option Atomic.t = Atomic.make None
let most_bytes : int ref = ref 500_000_000
let release () : unit = Atomic.set current None

let base_for (dictionary : string) : base =
  match Atomic.get current with
  | Some base when base.dictionary = dictionary && base_bytes base.shared <= !most_bytes -> base
  | _ ->
      Library.load ();
      let base = { shared = base_new dictionary; identity = ref (); dictionary } in
      Atomic.set current (Some base);
      base

let with_goal (dictionary : string) (f : goal -> 'a) : 'a =
  let base = base_for dictionary in
  let goal = goal_new base.shared in
  match f (goal, base) with
  | result -> goal_free goal; result
  | exception e -> goal_free goal; raise e

let add ((goal, base) : goal) (texts : Sheet.text list) : unit =
  let buffer = Buffer.create 4096 in
  List.iter (fun text -> Buffer.add_string buffer (Sheet.piece base.identity (base_add base.shared) text)) texts;
  goal_add goal (Buffer.contents buffer)

let steps_of (words : int array) : (Codes.step * int list) list =
  let rec from at found =
    if at = Array.length words then List.rev found
    else
      let operands = Array.to_list (Array.sub words (at + 2) words.(at + 1)) in
      from (at + 2 + words.(at + 1)) ((Codes.step words.(at), operands) :: found)
  in
  from 0 []

let rec run (goal : goal) (progress : int -> int -> unit) : reply =
  let standing, words, names, taken, in_sight = goal_run (fst goal) in
  progress taken in_sight;
  if standing = Codes.standing_working then run goal progress
  else
    let names = Array.map Sheet.unescape (Array.of_list (String.split_on_char '\t' names)) in
    { standing; steps = steps_of (Certificate.numbers words); names }
