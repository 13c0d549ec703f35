type domain = Rationals | Integers | Naturals
type operator = Add | Multiply | Subtract | Negate | Divide
type node = Plain of Terms.node | Numbers of domain | Numeral of int * int | Operation of operator * int * int
type problem = { nodes : node array; assertions : int list }
type number = int * int
type model = { model : Terms.model; numbers : (int * number array) list }
type answer = Unsat of Certificate.proof * number list list | Sat of model | Unknown of model

let domains : (domain * int) list =
  Codes.[ (Rationals, domain_rationals); (Integers, domain_integers); (Naturals, domain_naturals) ]

let operators : (operator * int) list =
  Codes.[ (Add, op_add); (Multiply, op_multiply); (Subtract, op_subtract); (Negate, op_negate); (Divide, op_divide) ]

let write ({ put; at } as writer : Nodes.writer) (k : int) : node -> int = function
  | Plain node -> Terms.write writer k node
  | Numbers domain -> put Codes.op_new_numbers (List.assoc domain domains) 0 0
  | Numeral (value, sort) -> put Codes.op_numeral value (at sort) 0
  | Operation (operator, x, y) -> put (List.assoc operator operators) (at x) (at y) 0

let is_order : node -> bool = function Plain (Order _) | Numbers _ -> true | _ -> false

let model (native : Native.t) ({ nodes; assertions } : problem) (places : int array) : model =
  Certificate.with_model native (fun model ->
      let elements, orders = Nodes.read native ~model is_order nodes assertions places in
      let read place (k, _, _) =
        match nodes.(k) with
        | Numbers _ -> [ (k, Certificate.fractions (Native.numbers model (place + 1))) ]
        | _ -> []
      in
      { model = { elements; orders }; numbers = List.concat (List.mapi read orders) })

let decide (problem : problem) : answer =
  Nodes.solve write problem.nodes problem.assertions ~effort:Terms.full_effort (fun native places -> function
    | Refuted ->
        let proof = Certificate.proof native in
        Unsat (proof, Certificate.multipliers proof)
    | Satisfied -> Sat (model native problem places)
    | Exhausted -> Unknown (model native problem places))
