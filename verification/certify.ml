module L = Orderproof
module V = Verified

(* From the library's types to the checkers'. Only [assertion] and [theory] need to be trusted: the
   checkers are sound whatever certificate they are given. *)

let rec positive (n : int) : V.positive =
  if n = 1 then XH else if n land 1 = 1 then XI (positive (n / 2)) else XO (positive (n / 2))

let var (x : int) : V.z = if x = 0 then Z0 else if x > 0 then Zpos (positive x) else Zneg (positive (-x))
let rec nat (n : int) : V.nat = if n = 0 then O else S (nat (n - 1))
let theory : L.theory -> V.theory = function Partial -> Partial | Linear -> Linear | Preorder -> Preorder

let rec formula : L.order_literal L.fm -> V.fm = function
  | Atom (false, atom) -> Neg (formula (Atom (true, atom)))
  | Atom (true, Eq (x, y)) -> Atom (Eq (var x, var y))
  | Atom (true, Leq (x, y)) -> Atom (Le (var x, var y))
  | Atom (true, Less (x, y)) -> Atom (Lt (var x, var y))
  | Neg f -> Neg (formula f)
  | And (f, g) -> And (formula f, formula g)
  | Or (f, g) -> Or (formula f, formula g)

let assertion : L.assertion -> V.fm = function
  | Formula f -> formula f
  | Sup (z, x, y) -> Atom (Sup (var z, var x, var y))
  | Inf (z, x, y) -> Atom (Inf (var z, var x, var y))
  | Top z -> Atom (Top (var z))
  | Bot z -> Atom (Bot (var z))
  | Circuit _ -> invalid_arg "no case is a circuit"

let names : (string * V.node) list =
  let all node names values = List.combine (String.split_on_char ' ' names) (List.map node values) in
  all (fun c -> V.Const c) "eq le lt Not conj disj sup inf top bot"
    [ CEq; CLe; CLt; CNot; CConj; CDisj; CSup; CInf; CTop; CBot ]
  @ all (fun r -> V.PThm r) "refl trans eqD1 eqD2 antisym contr conjI conjE disjE ccontr eq_refl eq_sym eq_trans"
      [ Refl; Trans; EqD1; EqD2; Antisym; Contr; ConjI; ConjE; DisjE; Ccontr; EqRefl; EqSym; EqTrans ]
  @ all (fun r -> V.PThm r) "sup_ge1 sup_ge2 sup_least inf_le1 inf_le2 inf_greatest top_greatest bot_least"
      [ SupGe1; SupGe2; SupLeast; InfLe1; InfLe2; InfGreatest; TopGreatest; BotLeast ]
  @ all (fun r -> V.PConv (Rewrite r)) "less_le nless_le nle_le less_le_not_le not_not_conv"
      [ LessLe; NlessLe; NleLe; LessLeNotLe; NotNot ]
  @ all (fun r -> V.PConv (Rewrite r))
      "de_Morgan_conj_conv de_Morgan_disj_conv conj_disj_distribL_conv conj_disj_distribR_conv"
      [ DeMorganConj; DeMorganDisj; DistribL; DistribR ]
  @ all (fun c -> V.PConv c) "all_conv atom_conv then_conv arg_conv combination_conv"
      [ AllConv; AtomConv; ThenConv; ArgConv; CombinationConv ]

let unseen : string list ref = ref (List.map fst names)

let nodes (proof : L.proof) : V.node list =
  let made = ref [] and count = ref 0 in
  let add (node : V.node) = made := node :: !made; incr count; positive !count in
  let named name = unseen := List.filter (( <> ) name) !unseen; add (List.assoc name names) in
  ignore
    (L.fold
       { const = named; pthm = named; variable = (fun x -> add (Var (var x)));
         app = (fun f x -> add (App (f, x))); bound = (fun t -> add (Bound t));
         app_p = (fun p q -> add (AppP (p, q))); abs_p = (fun t p -> add (AbsP (t, p)));
         app_t = (fun p t -> add (Appt (p, t))); conv = (fun t c p -> add (Conv (t, c, p))) }
       proof);
  List.rev !made

let model ({ values; covers } : L.model) : V.model =
  let last = Array.fold_left (fun most (v : L.value) -> max most v.class_id) 0 values in
  let rank = Array.make (last + 1) 0 in
  Array.iter (fun (v : L.value) -> rank.(v.class_id) <- v.rank) values;
  let rec reaches a b = a = b || Array.exists (fun (lower, upper) -> lower = a && reaches upper b) covers in
  let row a = List.init (last + 1) (fun b -> reaches rank.(a) rank.(b)) in
  { last = nat last; matrix = List.init (last + 1) row;
    classes = List.map (fun (v : L.value) -> (var v.var, nat v.class_id)) (Array.to_list values) }

(* The tests *)

let passed, failed, damaged, rejected = (ref 0, ref 0, ref 0, ref 0)

let expect (problem : Cases.problem) (what : string) (truth : bool) : unit =
  if truth then incr passed else (incr failed; Printf.printf "FAILED: %s: %s\n" what problem.line)

let change (f : 'a -> 'a) (list : 'a list) : 'a list =
  let victim = Random.int (List.length list) in
  List.mapi (fun k x -> if k = victim then f x else x) list

let damage_proof : V.node list -> V.node list =
  change (function
    | V.Var _ -> V.Var (var (Random.int 20 + 20))
    | AppP (p, q) -> AppP (q, p)
    | App (f, _) -> App (f, f)
    | _ -> snd (List.nth names (Random.int (List.length names))))

(* Some damage is harmless, so the share that is rejected is counted. But no certificate, damaged or
   not, may be accepted for a problem that has the other verdict. *)
let try_damage problem certificate ~damage ~(accepts : V.fm list -> 'c -> bool) ~(opposite : L.assertion list) =
  let mine, theirs = (List.map assertion problem.Cases.assertions, List.map assertion opposite) in
  let variants = List.init 3 (fun _ -> damage certificate) in
  expect problem "the certificate is accepted" (accepts mine certificate);
  expect problem "nothing is accepted for the other verdict"
    (not (List.exists (accepts theirs) (certificate :: variants)));
  List.iter (fun variant -> incr damaged; if not (accepts mine variant) then incr rejected) variants

let certify (problem : Cases.problem) (answer : L.answer) : unit =
  let th = theory problem.theory in
  expect problem "the verdict" (problem.satisfiable = match answer with Sat _ -> true | Unsat _ -> false);
  match answer with
  | Unsat proof ->
      let rec weaken all = if L.refute problem.theory all = None then all else weaken (List.tl all) in
      try_damage problem
        (nodes proof) ~damage:damage_proof ~accepts:(V.check_proof th) ~opposite:(weaken problem.assertions)
  | Sat m ->
      let denial = match problem.assertions with Formula f :: _ -> L.Neg f | _ -> Atom (true, Less (0, 0)) in
      try_damage problem (model m)
        ~damage:(fun m -> { m with matrix = change (change not) m.matrix })
        ~accepts:(fun all m -> V.check_model m th all) ~opposite:(Formula denial :: problem.assertions)

(* The published procedure, where it is quick. Its proofs have the names that the others lack. *)
let as_published (problem : Cases.problem) : L.answer option =
  let solver = L.Solver.create problem.theory in
  L.Solver.add solver problem.assertions;
  L.Solver.set_strategy solver Paper;
  L.Solver.set_limit solver Work (Some 3000);
  try Some (L.Solver.decide solver) with L.Stopped _ | L.Error _ -> None

let () =
  let problems = List.concat_map Cases.read Cases.files in
  problems
  |> List.iter (fun (problem : Cases.problem) ->
         certify problem (L.decide problem.theory problem.assertions);
         Option.iter (certify problem) (as_published problem));
  let summary = { (List.hd problems) with line = "all the cases" } in
  expect summary "every name is used" (!unseen = []);
  expect summary "most damage is rejected" (!rejected * 2 > !damaged);
  Printf.printf "%d cases certified; %d of %d damaged certificates rejected\n"
    (List.length problems) !rejected !damaged;
  Printf.printf "%d passed, %d failed\n" !passed !failed;
  exit (min !failed 1)
