type theory = Partial | Linear | Preorder | Transitive
type bound = Sup of int * int | Inf of int * int | Top | Bot

type node =
  | Bool | Sort | Function of int * int | Order of theory * int | Variable of int | Apply of int * int
  | Ite of int * int * int | Truth of bool | Not of int | And of int * int | Or of int * int
  | Implies of int * int | Equal of int * int | Leq of int * int * int | Less of int * int * int
  | Bound of int * int * bound | Forall of int * int

type problem = { nodes : node array; assertions : int list }
type model = { elements : int array; orders : (int * Syntax.model * int array) list }
type answer = Unsat of Certificate.proof | Sat of model | Unknown of model

(* The batch, and the instruction of each node. *)
let encode ({ nodes; assertions } : problem) : string * int array =
  let buffer = Buffer.create 1024 and places = Array.make (Array.length nodes) (-1) in
  let at k = if 0 <= k && k < Array.length places then places.(k) else -1 in
  let put ?(flags = 0) op a b c = Batch.put buffer op flags a b c; Batch.last buffer in
  let over op a b c = put op (at a) (at b) (at c) in
  let write k = function
    | Bool -> put 16 1 0 0
    | Sort -> put 17 0 0 0
    | Function (a, b) -> over 18 a b b
    | Order (theory, sort) ->
        put 20 (at sort) (match theory with Partial -> 0 | Linear -> 1 | Preorder -> 2 | Transitive -> 3) 0
    | Variable sort -> put 26 k (at sort) 0
    | Apply (f, x) -> over 27 f x x
    | Ite (c, a, b) -> over 30 c a b
    | Truth truth -> put 28 (Bool.to_int truth) 0 0
    | Not a -> over 3 a a a
    | And (a, b) -> over 4 a b b
    | Or (a, b) -> over 5 a b b
    | Implies (a, b) -> over 29 a b b
    | Equal (a, b) -> over 31 a b b
    | Leq (order, x, y) -> over 32 x y order
    | Less (order, x, y) -> over 33 x y order
    | Forall (x, body) -> over 34 x body body
    | Bound (order, z, bound) ->
        let operation =
          match bound with
          | Sup (x, y) -> over 21 x y order
          | Inf (x, y) -> over 22 x y order
          | Top -> over 23 order order order
          | Bot -> over 24 order order order
        in
        put 31 (at z) operation 0
  in
  Array.iteri (fun k node -> places.(k) <- write k node) nodes;
  List.iter (fun k -> ignore (put ~flags:2 35 (at k) 0 0)) assertions;
  (Buffer.contents buffer, places)

let model (native : Native.t) ({ nodes; assertions } : problem) (places : int array) : model =
  Certificate.with_model native (fun model ->
      let elements = Certificate.numbers (Native.elements native ~model (1 + Array.fold_left max (-1) places)) in
      let orders = ref [] and count = ref 0 in
      let read k = function
        | Order _ when assertions <> [] ->
            incr count;
            let order, loops = Certificate.order model !count in
            orders := (k, order, loops) :: !orders
        | _ -> ()
      in
      Array.iteri read nodes;
      { elements = Array.map (Array.get elements) places; orders = List.rev !orders })

let full_effort : int = 40_000_000

let decide_within (effort : int) (problem : problem) : answer =
  let batch, places = encode problem in
  Session.borrow 0 batch (fun native ~unlock ->
      Native.set_limit native 8 (-1);
      Native.set_limit native 16 effort;
      match Session.decide native ~unlock with
      | Refuted -> Unsat (Certificate.proof native)
      | Satisfied -> Sat (model native problem places)
      | Exhausted -> Unknown (model native problem places))

let decide : problem -> answer = decide_within full_effort

let smtlib (problem : problem) : string =
  Session.borrow 0 (fst (encode problem)) (fun native ~unlock:_ -> Native.smtlib native)
