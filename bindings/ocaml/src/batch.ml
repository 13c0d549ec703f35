open Syntax

let size = 32
let op_not, op_and, op_or = Codes.(op_not, op_and, op_or)
let negated, asserted = Codes.(flag_negated, flag_assert)
let last (buffer : Buffer.t) : int = (Buffer.length buffer / size) - 1

let put (buffer : Buffer.t) (op : int) (flags : int) (a : int) (b : int) (c : int) : unit =
  List.iter (fun x -> Buffer.add_int32_ne buffer (Int32.of_int x)) [ op; flags ];
  List.iter (fun x -> Buffer.add_int64_ne buffer (Int64.of_int x)) [ a; b; c ]

let put_literal (buffer : Buffer.t) (flags : int) ((positive, atom) : order_literal) : unit =
  let op, x, y =
    match atom with Eq (x, y) -> (Codes.op_eq, x, y) | Leq (x, y) -> (Codes.op_le, x, y) | Less (x, y) -> (Codes.op_lt, x, y)
  in
  put buffer op (if positive then flags else flags lor negated) x y 0

(* What is left to do once an operand has been written. *)
type frame = Negate | Right of int * order_literal fm | Join of int * int

let put_formula (buffer : Buffer.t) (formula : order_literal fm) : unit =
  let flags stack = match stack with [] -> asserted | _ -> 0 in
  let rec down formula stack =
    match formula with
    | Atom literal ->
        put_literal buffer (flags stack) literal;
        up stack
    | Neg f -> down f (Negate :: stack)
    | And (f, g) -> down f (Right (op_and, g) :: stack)
    | Or (f, g) -> down f (Right (op_or, g) :: stack)
  and up = function
    | [] -> ()
    | Negate :: stack -> up (Join (op_not, last buffer) :: stack)
    | Right (op, g) :: stack -> down g (Join (op, last buffer) :: stack)
    | Join (op, left) :: stack ->
        put buffer op (flags stack) left (last buffer) 0;
        up stack
  in
  down formula []

let put_circuit (buffer : Buffer.t) (gates : gate array) : unit =
  let wrong why = raise (Native.Error ("ORD_ERROR_UNKNOWN_FORMULA", why)) in
  let first = last buffer + 1 in
  let put_gate k gate =
    let flags = if k + 1 = Array.length gates then asserted else 0 in
    let operand a = if 0 <= a && a < k then first + a else wrong "an operand is not an earlier gate" in
    match gate with
    | Literal literal -> put_literal buffer flags literal
    | Not a -> put buffer op_not flags (operand a) 0 0
    | Conj (a, b) -> put buffer op_and flags (operand a) (operand b) 0
    | Disj (a, b) -> put buffer op_or flags (operand a) (operand b) 0
  in
  if Array.length gates = 0 then wrong "a circuit has no gate" else Array.iteri put_gate gates

let encode (assertions : assertion list) : string =
  let buffer = Buffer.create (8 * size) in
  assertions
  |> List.iter (function
       | Formula f -> put_formula buffer f
       | Circuit gates -> put_circuit buffer gates
       | Sup (z, x, y) -> put buffer Codes.op_sup 0 z x y
       | Inf (z, x, y) -> put buffer Codes.op_inf 0 z x y
       | Top z -> put buffer Codes.op_top 0 z 0 0
       | Bot z -> put buffer Codes.op_bot 0 z 0 0);
  Buffer.contents buffer
