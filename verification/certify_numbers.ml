module L = Orderproof.Terms
module N = Orderproof.Numbers
module V = Verified_terms
module C = Term_certificate

(* Each node is made twice: for the library, and for the checkers, to which numerals and operators are variables.
   The first nodes are the sort, its order, the sorts of the operators, and those. *)
type draft = { mutable nodes : (N.node * L.node) list; numerals : (int, int) Hashtbl.t }

let sort, order, unary, binary, first_operator = (0, 1, 2, 3, 4)
let operators = N.[ (Add, V.Plus); (Multiply, Times); (Subtract, Minus); (Negate, Opposite); (Divide, Over) ]
let both (draft : draft) pair : int = draft.nodes <- pair :: draft.nodes; List.length draft.nodes - 1
let plain (draft : draft) (node : L.node) : int = both draft (Plain node, node)
let shadow (draft : draft) (node : L.node) : int = both draft (Plain Bool, node)

let numeral (draft : draft) (value : int) : int =
  if not (Hashtbl.mem draft.numerals value) then
    Hashtbl.add draft.numerals value (both draft (Numeral (value, sort), Variable sort));
  Hashtbl.find draft.numerals value

let operation (draft : draft) (place : int) (x : int) (y : int) : int =
  let operator = fst (List.nth operators place) in
  let f = if operator = Negate then first_operator + place else shadow draft (Apply (first_operator + place, x)) in
  both draft (Operation (operator, x, y), Apply (f, if operator = Negate then x else y))

let random (domain : N.domain) (multiplies : bool) : draft * int list =
  let draft = { nodes = []; numerals = Hashtbl.create 8 } in
  ignore (both draft (Numbers domain, Sort));
  List.iter (fun node -> ignore (shadow draft node)) [ Order (Linear, sort); Function (sort, sort); Function (sort, unary) ];
  List.iter (fun (it, _) -> ignore (shadow draft (Variable (if it = N.Negate then unary else binary)))) operators;
  let f = plain draft (Variable (plain draft (Function (sort, sort)))) in
  let constants = Array.init 3 (fun _ -> plain draft (Variable sort)) in
  let rec term depth =
    let part () = term (depth - 1) and small () = numeral draft (1 + Random.int 4) in
    match if depth = 0 then 7 + Random.int 3 else Random.int 10 with
    | 0 | 1 -> operation draft 0 (part ()) (part ())
    | 2 -> operation draft 1 (if multiplies then part () else small ()) (part ())
    | 6 when multiplies -> let x = part () in operation draft 1 x x
    | 3 | 4 when domain <> Naturals -> operation draft (2 + Random.int 2) (part ()) (part ())
    | 5 when domain = Rationals -> operation draft 4 (part ()) (small ())
    | 6 -> plain draft (Apply (f, part ()))
    | 7 -> numeral draft (Random.int 6)
    | _ -> constants.(Random.int 3)
  in
  let rec formula depth =
    let x, y = (term 2, term 1) in
    match Random.int (if depth = 0 then 3 else 5) with
    | 0 -> both draft (Plain (Leq (sort, x, y)), Leq (order, x, y))
    | 1 -> both draft (Plain (Less (sort, x, y)), Less (order, x, y))
    | 2 -> plain draft (Equal (x, y))
    | 3 -> plain draft (Not (formula 0))
    | _ -> plain draft (Or (formula 0, formula 0))
  in
  (draft, List.init (2 + Random.int 5) (fun _ -> formula 1))

let whole (k : int) : V.z = if k = 0 then Z0 else if k > 0 then Zpos (C.positive k) else Zneg (C.positive (-k))
let fraction ((above, below) : N.number) : V.q = { qnum = whole above; qden = C.positive below }
let shadows (draft : draft) assertions : L.problem = { nodes = Array.of_list (List.rev_map snd draft.nodes); assertions }

let numbers (draft : draft) (kind_of : V.kind) : V.numbers =
  let symbols =
    Hashtbl.fold (fun value k rest -> (k, V.Numeral (whole value)) :: rest) draft.numerals
      (List.mapi (fun place (_, symbol) -> (first_operator + place, symbol)) operators)
  in
  { kind_of; order_of = C.order (shadows draft []).nodes order;
    symbol_of = (fun x -> Option.value (List.assoc_opt (C.int x) symbols) ~default:V.Unknown) }

let passed, failed, proofs, models, sums, products = (ref 0, ref 0, ref 0, ref 0, ref 0, ref 0)

let expect (what : string) (truth : bool) : unit =
  if truth then incr passed else (incr failed; Printf.printf "FAILED: %s\n" what)

let certify_proof name (draft : draft) kind assertions proof multipliers : unit =
  let rename k = if k >= 0 then k else if k > -17 then first_operator - 1 - k else numeral draft (-17 - k) in
  let nothing _ = () and neither _ _ = () in
  (* The search may have made numerals of its own. *)
  Orderproof.fold
    { const = nothing; app = neither; variable = (fun k -> ignore (rename k)); pthm = nothing; bound = nothing;
      app_p = neither; abs_p = neither; app_t = neither; conv = (fun _ -> neither) } proof;
  let problem = shadows draft assertions in
  let assumed, steps = C.replay rename problem proof in
  let check change =
    let combination (it : V.term Orderproof.instance) ks = change it.formula (List.map fraction ks) in
    V.check_proof_with [ numbers draft kind ] (List.map2 combination assumed multipliers) (C.assertions problem) [] steps
  in
  incr proofs;
  sums := !sums + List.length multipliers;
  expect (name ^ ": the proof") (check (fun formula ks -> ((V.O, formula), ks)));
  if List.exists (( <> ) []) multipliers then
    expect (name ^ ": with no multiples")
      (not (check (fun formula ks -> ((V.O, formula), List.map (fun _ -> fraction (0, 1)) ks))));
  (* A fact about products must not hold once its two sides differ, or its conclusion is denied. *)
  let reject_damaged (it : V.term Orderproof.instance) : unit =
    let damaged : V.term =
      match it.formula with
      | Eq0 (s, a, _) -> Eq0 (s, a, Truth true)
      | Not (And (first, And (second, Not third))) -> Not (And (first, And (second, third)))
      | Not (And (first, And (second, third))) -> Not (And (first, And (second, Not third)))
      | other -> other
    in
    incr products;
    expect (name ^ ": a damaged product") (not (V.check_product (numbers draft kind) damaged))
  in
  List.iter2 (fun it ks -> if ks = [] then reject_damaged it) assumed multipliers

(* An operator, and an operator at one element, are elements that no function of the problem is. *)
let certify_model name (draft : draft) kind assertions ({ model; numbers = values } : N.model) : unit =
  let problem = shadows draft assertions and values = List.assoc sort values in
  let elements = Array.copy model.elements and size = Array.length values in
  let fresh = Array.fold_left max 0 elements + 1 in
  let complete k : L.node -> unit = function
    | Variable s when s = unary || s = binary -> elements.(k) <- fresh + k
    | Apply (f, x) when problem.nodes.(f) = Variable binary && elements.(x) >= 0 ->
        elements.(k) <- fresh + 10 + ((f - first_operator) * size) + elements.(x)
    | _ -> ()
  in
  Array.iteri complete problem.nodes;
  let tables = C.model problem { elements; orders = List.map (fun (_, it, loops) -> (order, it, loops)) model.orders } in
  let check value = V.check_model_with [ (numbers draft kind, value) ] tables (C.assertions problem) in
  incr models;
  expect (name ^ ": the model") (check (fun a -> fraction values.(C.int a)));
  if size > 1 then expect (name ^ ": with its numbers reversed") (not (check (fun a -> fraction values.(size - 1 - C.int a))))

(* The extracted checker counts in unary, and takes minutes on a larger one. *)
let largest_model = 60 and skipped = ref 0

let () =
  for seed = 1 to 1200 do
    Random.init seed;
    let domain, kind = List.nth N.[ (Rationals, V.Rationals); (Integers, V.Integers); (Naturals, V.Naturals) ] (seed mod 3) in
    let (draft, assertions), name = (random domain (seed > 600), Printf.sprintf "seed %d" seed) in
    match N.decide { nodes = Array.of_list (List.rev_map fst draft.nodes); assertions } with
    | Unsat (proof, multipliers) -> certify_proof name draft kind assertions proof multipliers
    | Sat model when Array.length (List.assoc sort model.numbers) > largest_model -> incr skipped
    | Sat model -> certify_model name draft kind assertions model
    | Unknown _ -> expect (name ^ " is decided") (seed > 600)
    | exception Orderproof.Error ("ORD_ERROR_OVERFLOW", _) -> expect (name ^ " has small numbers") (seed > 600)
  done;
  Printf.printf "Skipped: %d models with more than %d elements.\n" !skipped largest_model;
  expect "there are proofs, combinations and models" (!proofs > 100 && !sums > 100 && !products > 100 && !models > 100);
  Printf.printf "%d passed, %d failed\n" !passed !failed;
  exit (min !failed 1)
