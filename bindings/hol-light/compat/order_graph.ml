(* The nodes and the assertions of a problem that is being read. *)

module Order_graph : sig
  type assertion = { is_fact : bool; node : int; root : int; prove : term list -> thm }
  (* A node, with the quantified variables that it has, each as its node and its term. `need` does
     what is to be done when a formula is needed as true, or as false. *)
  type item = { id : int; variables : (int * term) list; need : bool -> unit }

  type 'a by_term
  val by_term : unit -> 'a by_term
  val memo : 'a by_term -> term -> (unit -> 'a) -> 'a

  type graph
  val create : unit -> graph
  (* The node of an order. *)
  val order : graph -> Order_instances.order -> int

  (* The item for a term, from its node, its parts and its `need`. *)
  val make : graph -> term -> Orderproof.Terms.node -> item list -> (bool -> unit) -> item
  (* The same, where the parts are needed with both signs. *)
  val plain : graph -> term -> Orderproof.Terms.node -> item list -> item
  val leaf : graph -> term -> item
  val application : graph -> term -> item -> item -> item
  (* Adds to an item's `need`. *)
  val also : item -> (bool -> unit) -> item
  val need_both : item -> unit

  (* A variable that no goal has: the one for a place in a shape, a new one, and a new quantified one. *)
  val parameter : int -> hol_type -> term
  val new_variable : graph -> hol_type -> term
  val quantify : graph -> hol_type -> term * item

  (* Asserts an item for all values of its variables. The flag is set for a fact. The proof is given the
     substitution. *)
  val state : graph -> bool -> item -> ((term -> term) -> thm) -> unit
  (* The same for a law, which is a new node over these parts. *)
  val state_law : graph -> Orderproof.Terms.node -> item list -> ((term -> term) -> thm) -> unit

  val nodes : graph -> (Orderproof.Terms.node * term option) list
  val orders : graph -> (int * Order_instances.order) list
  val assertions : graph -> assertion list
end = struct
  module Rules = Order_instances
  module Node = Orderproof.Terms
  module Terms = Map.Make (struct type t = term let compare = alphaorder end)

  type assertion = { is_fact : bool; node : int; root : int; prove : term list -> thm }
  type item = { id : int; variables : (int * term) list; need : bool -> unit }

  type 'a by_term = 'a Terms.t ref
  let by_term () = ref Terms.empty
  let memo (table : 'a by_term) (t : term) (make : unit -> 'a) : 'a =
    match Terms.find_opt t !table with
    | Some known -> known
    | None -> let value = make () in table := Terms.add t value !table; value

  (* The lists have the newest first. *)
  type graph =
    { mutable made : (Node.node * term option) list;
      mutable count : int;
      mutable stated : assertion list;
      mutable fresh : int;
      sorts : (hol_type, int) Hashtbl.t;
      by_relation : (int * Rules.order) by_term }

  let create () = { made = []; count = 0; stated = []; fresh = 0; sorts = Hashtbl.create 16; by_relation = by_term () }

  let add (graph : graph) (node : Node.node) (t : term option) : int =
    graph.made <- (node, t) :: graph.made;
    graph.count <- graph.count + 1;
    graph.count - 1

  let rec sort (graph : graph) (ty : hol_type) : int =
    let node () =
      match ty with
      | Tyapp ("fun", [a; b]) -> Node.Function (sort graph a, sort graph b)
      | _ -> if ty = bool_ty then Node.Bool else Node.Sort in
    if not (Hashtbl.mem graph.sorts ty) then Hashtbl.add graph.sorts ty (add graph (node ()) None);
    Hashtbl.find graph.sorts ty

  let order graph it =
    let make () = add graph (Node.Order (Rules.theory it, sort graph (Rules.carrier it))) None, it in
    fst (memo graph.by_relation (Rules.le it) make)

  let once (f : bool -> unit) : bool -> unit =
    let seen = ref [] in fun sign -> if not (mem sign !seen) then (seen := sign :: !seen; f sign)

  let need_both (it : item) : unit = it.need true; it.need false
  let variables_of (parts : item list) = List.sort_uniq compare (flat (map (fun it -> it.variables) parts))

  let make graph t node parts need = { id = add graph node (Some t); variables = variables_of parts; need = once need }
  let plain graph t node parts = make graph t node parts (fun _ -> do_list need_both parts)
  let leaf graph t = make graph t (Node.Variable (sort graph (type_of t))) [] ignore
  let application graph t f x = plain graph t (Node.Apply (f.id, x.id)) [f; x]
  let also it law = { it with need = once (fun sign -> it.need sign; law sign) }

  let variable (number : int) (ty : hol_type) : term = mk_var ("%orderproof" ^ string_of_int number, ty)
  let parameter place ty = variable (2 * place + 1) ty
  let new_variable graph ty = graph.fresh <- graph.fresh + 1; variable (2 * graph.fresh) ty
  let quantify graph ty =
    let x = new_variable graph ty in
    let it = leaf graph x in
    x, { it with variables = [it.id, x] }

  let state graph is_fact body prove =
    let node = itlist (fun (x, _) inner -> add graph (Node.Forall (x, inner)) None) body.variables body.id in
    let substitute ts t = List.fold_left Rules.apply (itlist (Order_binders.abstract o snd) body.variables t) ts in
    graph.stated <- { is_fact; node; root = body.id; prove = (fun ts -> prove (substitute ts)) } :: graph.stated

  let state_law graph node parts =
    state graph false { id = add graph node None; variables = variables_of parts; need = ignore }

  let nodes graph = rev graph.made
  let orders graph = List.sort (fun (j, _) (k, _) -> compare j k) (map snd (Terms.bindings !(graph.by_relation)))
  let assertions graph = rev graph.stated
end;;
