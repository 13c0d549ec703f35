(* A program written against the second release. Every match is exhaustive. *)

open Orderproof

let is_formula : Terms.node -> bool = function
  | Bool | Sort | Function _ | Order _ | Variable _ | Apply _ | Ite _ -> false
  | Truth _ | Not _ | And _ | Or _ | Implies _ | Equal _ | Leq _ | Less _ | Bound _ | Forall _ -> true

let nodes : Terms.node array =
  [| Sort; Function (0, 0); Order (Partial, 0); Variable 1; Variable 0; Variable 0; Apply (3, 4); Apply (3, 5);
     Leq (2, 4, 5); Leq (2, 6, 7); Not 9; Implies (8, 9); Forall (5, 11); Forall (4, 12) |]

let verdict (assertions : int list) : int =
  match Terms.decide { nodes; assertions } with
  | Unsat proof -> List.length (uses proof)
  | Sat { elements = _; orders } -> List.length orders
  | Unknown _ -> 0

let works () : bool = List.map verdict [ [ 8; 10; 13 ]; [ 8; 10 ]; [ 8; 13 ] ] = [ 3; 1; 0 ] && is_formula nodes.(13)
