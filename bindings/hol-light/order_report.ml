(* Says truthfully why facts could not be refuted. *)

module Order_report : sig
  (* Takes the reasons why the model may be no counterexample. *)
  val complaint : Order_table.table -> Order_reader.reading -> string list -> Orderproof.Terms.model -> string
end = struct
  module Node = Orderproof.Terms
  module Reader = Order_reader

  (* More than this many terms would tell a reader nothing. *)
  let most_shown = 24
  let some list = fst (chop_list (min most_shown (length list)) list)
  let distinct list =
    let seen =
      Hashtbl.create 16 in List.filter (fun k -> not (Hashtbl.mem seen k) && (Hashtbl.add seen k (); true)) list
  let show_all (ts : term list) : string = String.concat ", " (map string_of_term ts)

  (* The parts of a node that have values of their own, from the left. *)
  let parts (nodes : Node.node array) (root : int) : int list =
    let seen = Hashtbl.create 16 in
    let rec inside found k =
      match Array.get nodes k with
      | Node.Apply (f, x) -> visit (inside found f) x
      | Node.Ite (c, a, b) -> List.fold_left visit found [c; a; b]
      | Node.Not a -> visit found a
      | Node.And (a, b) | Node.Or (a, b) | Node.Implies (a, b) | Node.Equal (a, b) | Node.Leq (_, a, b)
      | Node.Less (_, a, b) -> visit (visit found a) b
      | _ -> found
    and visit found k = if Hashtbl.mem seen k then found else (Hashtbl.add seen k (); inside (k :: found) k) in
    rev (visit [] root)

  let ground_parts (reading : Reader.reading) : int list list =
    let is_ground it = it.Reader.is_fact && it.Reader.node = it.Reader.root in
    map (fun it -> parts reading.Reader.nodes it.Reader.root) (filter is_ground reading.Reader.assertions)

  (* The parts of the ground facts that are linked with the goal by the terms that they share. *)
  let relevant (reading : Reader.reading) : int list =
    let groups = ground_parts reading in
    let linked = Hashtbl.create 16 in
    let link k =
      match Array.get reading.Reader.nodes k, Array.get reading.Reader.terms k with
      | Node.Variable _, Some (Var (_, _)) | Node.Apply (_, _), _ -> Hashtbl.replace linked k ()
      | _ -> () in
    let rec grow found rest =
      match partition (exists (Hashtbl.mem linked)) rest with
      | [], _ -> found
      | near, far -> do_list (do_list link) near; grow (found @ near) far in
    (match groups with goal :: _ -> do_list link goal | [] -> ());
    distinct (flat (if Hashtbl.length linked = 0 then groups else grow [] groups))

  (* How an order of a model relates these nodes, one for each element. *)
  let diagram (element : int -> int) (order : Orderproof.model) (loops : int array) (nodes : int list) =
    let rank k = (Array.get order.Orderproof.values (element k)).Orderproof.rank in
    let cone k =
      let above = Hashtbl.create 16 in
      Array.iter
        (fun (a, b) -> if a = rank k || Hashtbl.mem above a then Hashtbl.replace above b ()) order.Orderproof.covers;
      k, above in
    let cones = map cone nodes in
    let below (_, above) (j, _) = Hashtbl.mem above (rank j) in
    let link x y =
      let i = fst x and j = fst y in
      if rank i <> rank j then
        (if below x y && not (exists (fun z -> below x z && below z y) cones) then ["lt", i, j] else [])
      else if Array.mem (rank i) loops then ["lt", i, j]
      else if i <> j then ["le", i, j]
      else [] in
    flat (allpairs link cones cones)

  (* What the model may have wrong, since HOL Light knows more than the problem says. *)
  let doubts table (reading : Reader.reading) : string list =
    let all = map (Option.get o Array.get reading.Reader.terms) (distinct (flat (ground_parts reading))) in
    let numerals, others = partition (Option.is_some o Order_table.numeral) all in
    let is_defined t =
      match Order_table.meaning table t with Order_table.Other -> not (is_var (repeat rator t)) | _ -> false in
    let orders = map snd reading.Reader.orders in
    let types = map Order_rules.carrier orders @ filter (fun ty -> ty <> bool_ty) (map type_of all) in
    let transitive = filter (fun order -> Order_rules.theory order = Node.Transitive) orders in
    let saying prefix suffix names =
      if names = [] then [] else [prefix ^ String.concat ", " (some (setify names)) ^ suffix] in
    saying "it does not know all about " ""
      (map (string_of_term o repeat rator) (some (filter is_defined others)) @
       map (fun ty -> "the type " ^ string_of_type ty) (filter (not o is_vartype) (setify types))) @
    saying "it takes " " as any reflexive and transitive relation" (map (string_of_term o Order_rules.le) transitive) @
    (if exists (fun t -> Option.get (Order_table.numeral t) <>/ num_0) numerals
     then ["it compares numerals, but does not calculate"] else [])

  let complaint table (reading : Reader.reading) reasons (model : Node.model) : string =
    let term k = Option.get (Array.get reading.Reader.terms k) and element = Array.get model.Node.elements in
    let all = filter (fun k -> element k >= 0) (relevant reading) in
    let is_formula k = type_of (term k) = bool_ty and is_number k = Option.is_some (Order_table.numeral (term k)) in
    let sides k =
      match Array.get reading.Reader.nodes k with
      | Node.Leq (_, x, y) | Node.Less (_, x, y) -> [x; y]
      | Node.Equal (x, y) when not (is_formula x) -> [x; y]
      | _ -> [] in
    let compared = distinct (flat (map sides all)) in
    let shown = some compared in
    let first k = find (fun j -> type_of (term j) = type_of (term k) && element j = element k) shown in
    let equations = map (fun k -> mk_eq (term (first k), term k)) (filter (fun k -> first k <> k) shown) in
    let relations (node, values, loops) =
      let order = assoc node reading.Reader.orders in
      let own = filter (fun k -> first k = k && type_of (term k) = Order_rules.carrier order) shown in
      let links = filter (fun (_, x, y) -> not (is_number x && is_number y)) (diagram element values loops own) in
      map (fun (name, x, y) -> Order_rules.constant (Some order) name [term x; term y]) links in
    let is_open k = match Order_table.meaning table (term k) with Order_table.Other -> not (is_number k) | _ -> false in
    let atoms = some (filter (fun k -> is_formula k && is_open k) all) in
    let literal k = if element k = 1 then term k else mk_neg (term k) in
    let facts = equations @ flat (map relations model.Node.orders) @ map literal atoms in
    let unknown = filter (not o is_var) (map term (filter is_open (shown @ atoms))) in
    let words =
      (if shown = [] then "" else "on " ^ show_all (map term shown) ^ (if shown <> compared then ", ...: " else ": ")) ^
      (if facts = [] then "no two are related" else show_all facts ^ ", and only what follows") ^
      (if unknown = [] then "" else "; taking " ^ show_all unknown ^ " as unknown") in
    if reasons = [] && compared = [] && length reading.Reader.orders = 0 then "nothing here is about a registered order"
    else match reasons @ doubts table reading with
    | [] -> "counterexample " ^ words
    | reasons -> "found no proof: " ^ String.concat "; " reasons ^ ". It could not rule out the case " ^ words
end;;
