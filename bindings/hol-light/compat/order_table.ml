(* What is registered, and what a term means in the light of it. *)

module Order_table : sig
  type numerals = Order_registry.numerals = { less : term; value : term -> num; compute : conv }

  (* Turns an atom round if it is about a converse, and otherwise fails. *)
  val converse : conv
  val numerals : hol_type -> numerals
  val numeral : term -> num option

  (* The orders that these facts speak of. *)
  type table
  val table : thm list -> table
  (* The theorems that their lemmas assume. *)
  val conditions : table -> thm list

  type meaning =
    | Truth of bool
    | Not of term
    | And of term * term
    | Or of term * term
    | Implies of term * term
    | Equal of term * term
    | Ite of term * term * term
    | Quantified of bool * term  (* true if it is universal, and its predicate *)
    | Compare of Order_instances.order * bool * term * term  (* true if it is strict *)
    | Operation of Order_instances.order * string * term list
    | Opaque
    | Other
  val meaning : table -> term -> meaning
  (* That an edge of a relation is in its transitive closure, if the goal has that closure. *)
  val edge : table -> term -> thm option
end = struct
  module Rules = Order_instances
  module Node = Orderproof.Terms

  type numerals = Order_registry.numerals = { less : term; value : term -> num; compute : conv }

  let orders () = map Rules.registered (Order_registry.orders ())
  let closures () = map (Rules.registered F_F I) (Order_registry.closures ())

  let is order name t = exists (fun (other, c) -> other = name && aconv c t) (Rules.constants order)
  let at_type ty order = Rules.instantiate [] (type_match (Rules.carrier order) ty []) order

  let converse t = FIRST_CONV (map REWR_CONV (Order_registry.converses ())) t
  let numerals = Order_registry.numerals
  let numeral t = if is_var t then None else try Some ((numerals (type_of t)).value t) with Failure _ -> None

  let relation, transitivity, transitive = Rules.quoting (fun () ->
    let relation = `R:A->A->bool` and law = `!x y z:A. R x y /\ R y z ==> R x z` in
    relation, law, Rules.registered Order_rules.transitive)

  let at_relation (actual : term) (order : Rules.order) : Rules.order =
    let types = type_match (type_of relation) (type_of actual) [] in
    Rules.instantiate [actual, inst types relation] types order

  type table =
    { local : Rules.order list; assumed : thm list; edges : (term * thm) list;
      known : (hol_type, Rules.order list) Hashtbl.t }

  let conditions (table : table) = table.assumed

  let table (facts : thm list) : table =
    let transitive_relation th =
      match strip_forall (concl th) with
      | [_; _; _], Comb (_, Comb (Comb (actual, _), _)) ->
          let types = type_match (type_of relation) (type_of actual) [] in
          if aconv (vsubst [actual, inst types relation] (inst types transitivity)) (concl th) then actual, th
          else fail ()
      | _ -> fail () in
    let transitives = mapfilter transitive_relation (flat (map CONJUNCTS facts)) in
    let closed (order, edge) =
      let names = map (name_of o rator o snd) (Rules.constants order) in
      let is_closure fact = function
        | Comb (Const (name, _), actual) -> mem name names && subset (frees actual) (frees fact)
        | _ -> false in
      let found = flat (map (fun th -> find_terms (is_closure (concl th)) (concl th)) facts) in
      map (fun actual -> at_relation actual order, (actual, edge)) (setify (map rand found)) in
    let closure_orders, edges = unzip (flat (map closed (closures ()))) in
    { local = closure_orders @ map (fun (actual, _) -> at_relation actual transitive) transitives;
      assumed = map snd transitives; edges; known = Hashtbl.create 8 }

  let memo table key make =
    if not (Hashtbl.mem table key) then Hashtbl.add table key (make ());
    Hashtbl.find table key

  (* The strongest order of each relation on a type, the strongest first. *)
  let orders_on (table : table) (ty : hol_type) : Rules.order list =
    memo table.known ty (fun () ->
      let all =
        mapfilter (at_type ty) (orders ()) @
        filter (fun it -> Rules.carrier it = ty) table.local in
      let having theory = filter (fun order -> Rules.theory order = theory) all in
      let add order seen = if exists (fun other -> is other "le" (Rules.le order)) seen then seen else order :: seen in
      rev (rev_itlist add (flat (map having [Node.Linear; Node.Partial; Node.Preorder; Node.Transitive])) []))

  type meaning =
    | Truth of bool | Not of term | And of term * term | Or of term * term | Implies of term * term
    | Equal of term * term | Ite of term * term * term | Quantified of bool * term
    | Compare of Rules.order * bool * term * term | Operation of Rules.order * string * term list | Opaque | Other

  (* An atom from which beta has taken away a relation that is a lambda term. *)
  let unfolded (table : table) (t : term) (general : Rules.order) : meaning option =
    let a = genvar (Rules.carrier general) and b = genvar (Rules.carrier general) in
    try
      let pattern = if is_abs (Rules.le general) then Rules.constant (Some general) "le" [a; b] else fail () in
      let side = instantiate (term_match (frees (Rules.le general)) pattern t) in
      let gives order = aconv (Rules.constant (Some order) "le" [side a; side b]) t in
      Some (Compare (find gives (orders_on table (type_of (side a))), false, side a, side b))
    with Failure _ -> None

  let meaning (table : table) (t : term) : meaning =
    let among ty choices =
      let try_order order =
        List.find_map (fun (name, c, make) -> if is order name c then Some (make order) else None) in
      List.find_map (fun order -> try_order order choices) (orders_on table ty) in
    let operation operator operands name = name, operator, (fun order -> Operation (order, name, operands)) in
    let compare r a b name = name, r, (fun order -> Compare (order, name = "lt", a, b)) in
    let extremes () = among (type_of t) (map (operation t []) ["top"; "bot"]) in
    let binary () =
      match t with
      | Comb (Comb (f, a), b) ->
          among (type_of b) (map (compare f a b) ["le"; "lt"] @ map (operation f [a; b]) ["sup"; "inf"])
      | _ -> None in
    match t with
    | Const ("T", _) -> Truth true
    | Const ("F", _) -> Truth false
    | Comb (Const ("~", _), a) -> Not a
    | Comb (Const ("!", _), p) -> Quantified (true, p)
    | Comb (Const ("?", _), p) -> Quantified (false, p)
    | Comb (Comb (Const ("/\\", _), a), b) -> And (a, b)
    | Comb (Comb (Const ("\\/", _), a), b) -> Or (a, b)
    | Comb (Comb (Const ("==>", _), a), b) -> Implies (a, b)
    | Comb (Comb (Const ("=", _), a), b) -> Equal (a, b)
    | Comb (Comb (Comb (Const ("COND", _), p), a), b) -> Ite (p, a, b)
    | _ ->
        match List.find_map (fun look -> look ())
          [binary; extremes; fun () -> List.find_map (unfolded table t) (orders ())] with
        | Some found -> found
        | None -> if is_numeral t then Opaque else Other

  let edge (table : table) (t : term) : thm option =
    match t with
    | Comb (Comb (r, a), b) ->
        List.find_map (fun (it, th) -> if aconv it r then Some (ISPECL [r; a; b] th) else None) table.edges
    | _ -> None
end;;
