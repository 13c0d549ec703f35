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

let theories : (theory * int) list =
  Codes.[ (Partial, theory_partial); (Linear, theory_linear); (Preorder, theory_preorder); (Transitive, theory_transitive) ]

let write ({ put; at } : Nodes.writer) (k : int) (node : node) : int =
  let over op a b c = put op (at a) (at b) (at c) in
  match node with
  | Bool -> put Codes.op_sort 1 0 0
  | Sort -> put Codes.op_new_sort 0 0 0
  | Function (a, b) -> over Codes.op_function_sort a b b
  | Order (theory, sort) ->
      put Codes.op_new_order (at sort) (List.assoc theory theories) 0
  | Variable sort -> put Codes.op_variable k (at sort) 0
  | Apply (f, x) -> over Codes.op_apply f x x
  | Ite (c, a, b) -> over Codes.op_ite c a b
  | Truth truth -> put Codes.op_truth (Bool.to_int truth) 0 0
  | Not a -> over Codes.op_not a a a
  | And (a, b) -> over Codes.op_and a b b
  | Or (a, b) -> over Codes.op_or a b b
  | Implies (a, b) -> over Codes.op_implies a b b
  | Equal (a, b) -> over Codes.op_equal a b b
  | Leq (order, x, y) -> over Codes.op_below x y order
  | Less (order, x, y) -> over Codes.op_strictly_below x y order
  | Forall (x, body) -> over Codes.op_forall x body body
  | Bound (order, z, bound) ->
      let operation =
        match bound with
        | Sup (x, y) -> over Codes.op_join x y order
        | Inf (x, y) -> over Codes.op_meet x y order
        | Top -> over Codes.op_greatest order order order
        | Bot -> over Codes.op_least order order order
      in
      put Codes.op_equal (at z) operation 0

let model (native : Native.t) ({ nodes; assertions } : problem) (places : int array) : model =
  let is_order = function Order _ -> true | _ -> false in
  let elements, orders =
    Certificate.with_model native (fun model -> Nodes.read native ~model is_order nodes assertions places)
  in
  { elements; orders }

let full_effort : int = 40_000_000

let decide_within (effort : int) (problem : problem) : answer =
  Nodes.solve write problem.nodes problem.assertions ~effort (fun native places -> function
    | Refuted -> Unsat (Certificate.proof native)
    | Satisfied -> Sat (model native problem places)
    | Exhausted -> Unknown (model native problem places))

let decide : problem -> answer = decide_within full_effort

let smtlib ({ nodes; assertions } : problem) : string =
  Session.borrow Codes.theory_partial (fst (Nodes.encode write nodes assertions)) (fun native ~unlock:_ ->
    Native.smtlib native)
