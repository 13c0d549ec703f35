module L = Orderproof.Terms
module V = Verified_terms

let build (assertions : (L.node -> int) -> int list) : L.problem =
  let nodes = ref [] and count = ref 0 in
  let assertions = assertions (fun node -> nodes := node :: !nodes; incr count; !count - 1) in
  { nodes = Array.of_list (List.rev !nodes); assertions }

let of_case (case : Cases.problem) : L.problem =
  build (fun add ->
      let sort = add Sort in
      let order = add (Order (Transitive, sort)) and variables = Array.init 16 (fun _ -> add (Variable sort)) in
      let rec formula : Orderproof.order_literal Orderproof.fm -> int = function
        | Atom (false, atom) -> add (Not (formula (Atom (true, atom))))
        | Atom (_, Eq (x, y)) -> add (Equal (variables.(x), variables.(y)))
        | Atom (_, Leq (x, y)) -> add (Leq (order, variables.(x), variables.(y)))
        | Atom (_, Less (x, y)) -> add (Less (order, variables.(x), variables.(y)))
        | Neg f -> add (Not (formula f))
        | And (f, g) -> add (And (formula f, formula g))
        | Or (f, g) -> add (Or (formula f, formula g))
      in
      List.filter_map (function Orderproof.Formula f -> Some (formula f) | _ -> None) case.assertions)

(* One sort with an order of each theory, a function, a predicate, a function of formulas, and bounds.
   The first constant is quantified in the lemmas. *)
let random () : L.problem =
  build (fun add ->
      let pick choices = choices.(Random.int (Array.length choices)) in
      let sort = add Sort and bool = add Bool in
      let orders = Array.map (fun theory -> add (Order (theory, sort))) L.[| Partial; Linear; Preorder; Transitive |] in
      let used = [| pick orders; pick orders |] and constants = Array.init 3 (fun _ -> add (Variable sort)) in
      let symbol a r = add (Variable (add (Function (a, r)))) in
      let f, p, g = (symbol sort sort, symbol sort bool, symbol bool sort) in
      let rec term depth =
        match if depth = 0 then 9 else Random.int 10 with
        | 0 | 1 -> add (Apply (f, term (depth - 1)))
        | 2 -> add (Ite (formula (depth - 1), term 0, term 0))
        | 3 when Random.bool () -> add (Apply (g, formula 0))
        | _ -> pick constants
      and formula depth =
        let x () = term (min depth 1) and part () = formula (depth - 1) in
        add
          (match Random.int (if depth = 0 then 8 else 16) with
          | 0 | 1 | 2 -> Leq (pick used, x (), x ())
          | 3 | 4 -> Less (pick used, x (), x ())
          | 5 -> Equal (x (), x ())
          | 6 -> Apply (p, x ())
          | 7 -> if Random.int 4 = 0 then Truth (Random.bool ()) else Not (formula 0)
          | 8 -> And (part (), part ())
          | 9 -> Or (part (), part ())
          | 10 -> Implies (part (), part ())
          | 11 -> Equal (part (), part ())
          | 12 -> Ite (part (), part (), part ())
          | _ -> Not (part ()))
      in
      let assertion _ =
        match Random.int 30 with
        | 0 -> add (Forall (constants.(0), formula 1))
        | 1 | 2 ->
            let bound = pick L.[| Sup (term 0, term 0); Inf (term 0, term 0); Top; Bot |] in
            add (Bound (orders.(Random.int 2), term 1, bound))
        | _ -> formula 2
      in
      List.init (3 + Random.int 7) assertion)

let passed, failed, instances = (ref 0, ref 0, ref 0)

let expect (what : string) (truth : bool) : unit =
  if truth then incr passed else (incr failed; Printf.printf "FAILED: %s\n" what)

(* Gives whether the problem is satisfiable, if that is known. *)
let certify (name : string) (problem : L.problem) : bool option =
  let all = Term_certificate.assertions problem in
  match L.decide problem with
  | Unsat proof ->
      let used, steps = Term_certificate.proof problem proof in
      let rec weaken (it : L.problem) =
        match L.decide it with Sat _ -> it | _ -> weaken { it with assertions = List.tl it.assertions }
      in
      expect (name ^ ": the proof") (V.check_proof all used steps);
      expect (name ^ ": for a satisfiable problem")
        (not (V.check_proof (Term_certificate.assertions (weaken problem)) used steps));
      if used <> [] && not (V.check_proof all [] steps) then incr instances;
      Some false
  | Sat model ->
      let model = Term_certificate.model problem model in
      expect (name ^ ": the model") (V.check_model model all);
      expect (name ^ ": for a contradiction") (not (V.check_model model (([], Not (snd (List.hd all))) :: all)));
      Some true
  | Unknown model ->
      let model = Term_certificate.model problem model in
      expect (name ^ ": the candidate") (V.check_model model (List.filter (fun (variables, _) -> variables = []) all));
      None

let () =
  Cases.read "transitive"
  |> List.iter
    (fun (case : Cases.problem) -> expect case.line (certify case.line (of_case case) = Some case.satisfiable));
  for seed = 1 to 1500 do
    Random.init seed;
    ignore (certify (Printf.sprintf "seed %d" seed) (random ()))
  done;
  "True False implies If TrueI cong iffI iffD1 if_P if_not_P imp_conv less_imp_le le_less_trans less_le_trans le_less"
  |> String.split_on_char ' '
  |> List.iter (fun name -> expect (name ^ " is used") (Hashtbl.mem Term_certificate.seen name));
  expect "some proofs need their instances" (!instances > 20);
  Printf.printf "%d passed, %d failed\n" !passed !failed;
  exit (min !failed 1)
