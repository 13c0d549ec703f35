(* Reads terms as items.

   It leaves the kernel alone. A lambda term or a quantified formula becomes a constant applied to
   its largest parts that lack the bound variable, so two of one shape share their constant. For a
   quantified formula, laws then say what it means, with the signs that it needs: that it gives every
   instance, or that one witness gives it. *)

module Order_items : sig
  (* What it has met that may call for further laws, the newest first. *)
  type seen =
    { mutable numerals : (term * num) list;
      mutable lambdas : (term * Order_graph.item) list;
      mutable comparisons : (term * Order_graph.item * Order_instances.order * bool) list;
      mutable witnesses : term list;  (* those that have quantified variables *)
      applied : (hol_type, unit) Hashtbl.t;  (* the types of what is applied, unless its head is a constant *)
      mutable loose_heads : hol_type list;  (* and of the heads that have quantified variables *)
      mutable is_partial : bool }

  type reader
  val create : Order_table.table -> reader
  val graph : reader -> Order_graph.graph
  val seen : reader -> seen

  val item : reader -> term -> Order_graph.item
  (* The term as a constant for its shape, applied to its parts. *)
  val closure : reader -> term -> Order_graph.item
  (* The term as an application of whatever its head is. *)
  val uninterpreted : reader -> term -> Order_graph.item
  (* A new quantified variable. *)
  val quantified : reader -> hol_type -> term
end = struct
  open Order_graph
  module Binders = Order_binders
  module Rules = Order_instances
  module Table = Order_table
  module Node = Orderproof.Terms

  type seen =
    { mutable numerals : (term * num) list;
      mutable lambdas : (term * item) list;
      mutable comparisons : (term * item * Rules.order * bool) list;
      mutable witnesses : term list;
      applied : (hol_type, unit) Hashtbl.t;
      mutable loose_heads : hol_type list;
      mutable is_partial : bool }

  type reader =
    { table : Table.table; graph : graph; seen : seen; items : item by_term; shapes : item by_term;
      mutable witnessed : int }

  let create table =
    let seen =
      { numerals = []; lambdas = []; comparisons = []; witnesses = []; applied = Hashtbl.create 16; loose_heads = [];
        is_partial = false } in
    { table; graph = Order_graph.create (); seen; items = by_term (); shapes = by_term (); witnessed = 0 }
  let graph reader = reader.graph
  let seen reader = reader.seen

  let head (t : term) : term = repeat rator t

  let quantified reader ty = let x, it = quantify reader.graph ty in ignore (memo reader.items x (K it)); x

  (* Witnesses can double in size with each quantifier, so the size of each, and of all, has a limit. *)
  let largest_witness, all_witnesses = 1000, 6000
  let rec size : term -> int = function Comb (f, x) -> size f + size x | Abs (_, body) -> 1 + size body | _ -> 1

  let affords (reader : reader) (p : term) : bool =
    let is_small = size p <= largest_witness in
    if is_small then reader.witnessed <- reader.witnessed + size p;
    let fits = is_small && reader.witnessed <= all_witnesses in
    if not fits then reader.seen.is_partial <- true;
    fits

  (* The shape of a term, as a closed function, and the parts that it is to be applied to. *)
  let lift (graph : graph) (t : term) : term * term list =
    let parts = ref [] in
    let rec within bound is_head t =
      if (is_head && is_const (head t)) || exists (C vfree_in t) bound then inside bound t
      else (let x = parameter (length !parts) (type_of t) in parts := (x, t) :: !parts; x)
    and inside bound t =
      match t with
      | Comb (f, x) ->
          let f = within bound true f in
          Rules.apply f (if is_abs x then inside bound x else within bound false x)
      | Abs (y, body) ->
          let x = new_variable graph (type_of y) in Binders.abstract x (within (x :: bound) false (vsubst [x, y] body))
      | _ -> t in
    let body = inside [] t in
    rev_itlist (Binders.abstract o fst) !parts body, rev (map snd !parts)

  let rec item (reader : reader) (t : term) : item = memo reader.items t (fun () -> build reader t)

  and closure (reader : reader) (t : term) : item =
    let shape, parts = lift reader.graph t in
    let step (f, whole) part =
      let whole = Rules.apply whole part in application reader.graph whole f (item reader part), whole in
    fst (List.fold_left step (memo reader.shapes shape (fun () -> leaf reader.graph shape), shape) parts)

  and uninterpreted (reader : reader) (t : term) : item =
    let seen = reader.seen in
    match t with
    | Comb (f, x) ->
        let operator = item reader f in
        let operand = item reader x in
        if not (is_const (head f)) then Hashtbl.replace seen.applied (type_of f) ();
        if (item reader (head f)).variables <> [] then seen.loose_heads <- insert (type_of (head f)) seen.loose_heads;
        application reader.graph t operator operand
    | Abs (_, _) -> let it = closure reader t in seen.lambdas <- (t, it) :: seen.lambdas; it
    | _ -> leaf reader.graph t

  and build (reader : reader) (t : term) : item =
    let graph, item = reader.graph, item reader in
    let pair a b finish = let a = item a in finish a (item b) in
    let connective node is_monotone a b =
      make graph t (node a.id b.id) [a; b] (fun sign -> a.need (sign = is_monotone); b.need sign) in
    Option.iter (fun value -> reader.seen.numerals <- (t, value) :: reader.seen.numerals) (Table.numeral t);
    match Table.meaning reader.table t with
    | Table.Truth truth -> plain graph t (Node.Truth truth) []
    | Table.Not a -> let a = item a in make graph t (Node.Not a.id) [a] (fun sign -> a.need (not sign))
    | Table.And (a, b) -> pair a b (connective (fun a b -> Node.And (a, b)) true)
    | Table.Or (a, b) -> pair a b (connective (fun a b -> Node.Or (a, b)) true)
    | Table.Implies (a, b) -> pair a b (connective (fun a b -> Node.Implies (a, b)) false)
    | Table.Equal (a, b) -> pair a b (fun a b -> plain graph t (Node.Equal (a.id, b.id)) [a; b])
    | Table.Ite (c, a, b) ->
        let c = item c in pair a b (fun a b -> plain graph t (Node.Ite (c.id, a.id, b.id)) [c; a; b])
    | Table.Quantified (universal, _) -> also (closure reader t) (quantifier_law reader universal t)
    | Table.Compare (it, strict, a, b) ->
        also (pair a b (comparison reader t it (order graph it) strict)) (edge_law reader t)
    | Table.Operation (it, name, operands) -> operation reader t it name (map item operands)
    | Table.Opaque -> leaf graph t
    | Table.Other -> also (uninterpreted reader t) (edge_law reader t)

  and comparison (reader : reader) (t : term) (relation : Rules.order) (number : int) (strict : bool) x y : item =
    let node = if strict then Node.Less (number, x.id, y.id) else Node.Leq (number, x.id, y.id) in
    let it = plain reader.graph t node [x; y] in
    reader.seen.comparisons <- (t, it, relation, strict) :: reader.seen.comparisons;
    it

  and operation (reader : reader) (t : term) (it : Rules.order) (name : string) (operands : item list) : item =
    let z = (if is_abs t then closure reader else if is_numeral t then leaf reader.graph else uninterpreted reader) t in
    let bound =
      match name, operands with
      | "sup", [x; y] -> Node.Sup (x.id, y.id)
      | "inf", [x; y] -> Node.Inf (x.id, y.id)
      | _ -> if name = "top" then Node.Top else Node.Bot in
    state_law reader.graph (Node.Bound (order reader.graph it, z.id, bound)) [z] (fun at -> REFL (at t));
    z

  (* The law that links a quantified formula with its body, under a row of like quantifiers. *)
  and quantifier_law (reader : reader) (universal : bool) (t : term) (sign : bool) : unit =
    let is_general = (universal = sign) in
    let choose p =
      if is_general then quantified reader (Binders.domain p)
      else
        (let w = Binders.witness universal p in
         if (memo reader.items w (fun () -> closure reader w)).variables <> [] then
           reader.seen.witnesses <- w :: reader.seen.witnesses;
         w) in
    let rec strip t row =
      match Table.meaning reader.table t with
      | Table.Quantified (other, p) when other = universal && (is_general || affords reader p) ->
          let x = choose p in strip (Rules.apply p x) ((t, x) :: row)
      | _ -> item reader t, rev row in
    let whole = item reader t and body, row = strip t [] in
    let step at (q, x) = Binders.step universal (at q) (if is_general then Some (at x) else None) in
    let join outer inner = if sign then Binders.chain outer inner else Binders.chain inner outer in
    let law = if sign then Node.Implies (whole.id, body.id) else Node.Implies (body.id, whole.id) in
    if row <> [] then
      (state_law reader.graph law [whole; body] (fun at -> end_itlist join (map (step at) row)); body.need sign)

  and edge_law (reader : reader) (t : term) (sign : bool) : unit =
    match Table.edge reader.table t with
    | Some th when sign ->
        state reader.graph false (item reader (concl th)) (fun at -> Option.get (Table.edge reader.table (at t)))
    | _ -> ()
end;;
