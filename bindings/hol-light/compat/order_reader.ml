(* Reads facts as a problem with terms, and says how to prove each assertion. After the facts come the
   laws that link what was read in different ways. *)

module Order_reader : sig
  (* `prove` takes the terms of a lemma's variables, and `root` is its body. The facts are in their order. *)
  type assertion = Order_graph.assertion = { is_fact : bool; node : int; root : int; prove : term list -> thm }

  type reading =
    { nodes : Orderproof.Terms.node array;
      terms : term option array;
      orders : (int * Order_instances.order) list;
      assertions : assertion list;
      is_partial : bool }  (* some quantified formula was too large to be given its witness *)

  val read : Order_table.table -> thm list -> reading
  (* If the flag is set, a witness that depends on variables is also offered as a function of them. It
     also says whether that makes a difference. *)
  val read_with : bool -> Order_table.table -> thm list -> reading * bool
end = struct
  open Order_graph
  open Order_items
  module Binders = Order_binders
  module Rules = Order_instances
  module Table = Order_table
  module Node = Orderproof.Terms

  let fact (reader : reader) (th : thm) : unit =
    let rec strip t row =
      match t with
      | Comb (Const ("!", _), p) -> let x = quantified reader (Binders.domain p) in strip (Rules.apply p x) (x :: row)
      | _ -> item reader t, rev row in
    let body, row = strip (concl th) [] in
    let specialise at th x = MP (Binders.step true (concl th) (Some (at x))) th in
    state (graph reader) true body (fun at -> List.fold_left (specialise at) th row);
    body.need true

  (* An equation between two readings of one term. *)
  let same (reader : reader) (t : term) (a : item) (b : item) : unit =
    state_law (graph reader) (Node.Equal (a.id, b.id)) [a; b] (fun at -> REFL (at t));
    need_both b

  let applied (reader : reader) (t, it) (x : term) : term * item =
    let t = Rules.apply t x in t, application (graph reader) t it (item reader x)

  (* Says what a lambda term gives when it is applied, if a variable of its type is applied. *)
  let rec link_lambdas (reader : reader) : unit =
    let rec beta (t, it) =
      if is_abs t then beta (applied reader (t, it) (quantified reader (Binders.domain t)))
      else same reader t it (item reader t) in
    let seen = seen reader in
    match partition (fun (t, _) -> Hashtbl.mem seen.applied (type_of t)) seen.lambdas with
    | [], _ -> ()
    | wanted, others -> seen.lambdas <- others; do_list beta (rev wanted); link_lambdas reader

  (* A witness, as a function of its variables in some order. *)
  let choices (reader : reader) (w : term) : (term * term list * term) list =
    let orderings = function [x; y] -> [[x; y]; [y; x]] | xs -> [xs] in
    map (fun xs -> w, xs, itlist Binders.abstract xs w) (orderings (map snd (item reader w).variables))

  (* Whether a quantified variable of this term's type is applied. *)
  let has_loose_head (reader : reader) (f : term) : bool = mem (type_of f) (seen reader).loose_heads

  let link_choice (reader : reader) (w, xs, f) : unit =
    if has_loose_head reader f then
      same reader w (snd (List.fold_left (applied reader) (f, closure reader f) xs)) (item reader w)

  (* A lemma about any relation reads an atom as an application, so an order's atoms are read both ways. *)
  let link_comparisons (reader : reader) : unit =
    let linked = ref [] and link t = same reader t (item reader t) (uninterpreted reader t) in
    let consider (t, it, relation, strict) =
      let key = order (graph reader) relation, strict and variable () = quantified reader (Rules.carrier relation) in
      if (seen reader).loose_heads <> [] && it.variables = [] then link t;
      if has_loose_head reader (Rules.le relation) && not (mem key !linked) then
        (linked := key :: !linked;
         link (Rules.constant (Some relation) (if strict then "lt" else "le") [variable (); variable ()])) in
    do_list consider (rev (seen reader).comparisons)

  (* Compares each numeral with the next of its type. *)
  let link_numerals (reader : reader) : unit =
    let rec link = function
      | (s, a) :: ((t, b) :: _ as rest) ->
          if type_of s = type_of t then
            (let it = Table.numerals (type_of s) in
             let formula = if a </ b then mk_binop it.Table.less s t else mk_eq (s, t) in
             state (graph reader) false (item reader formula) (fun _ -> EQT_ELIM (it.Table.compute formula)));
          link rest
      | _ -> () in
    let by_value (s, a) (t, b) = if type_of s = type_of t then compare_num a b else compare (type_of s) (type_of t) in
    link (List.sort by_value (seen reader).numerals)

  type assertion = Order_graph.assertion = { is_fact : bool; node : int; root : int; prove : term list -> thm }
  type reading =
    { nodes : Node.node array; terms : term option array; orders : (int * Rules.order) list;
      assertions : assertion list; is_partial : bool }

  let read_with with_choice table facts =
    let reader = Order_items.create table in
    do_list (fact reader) facts;
    link_lambdas reader;
    let offers = flat (map (choices reader) (rev (seen reader).witnesses)) in
    let has_choice = exists (fun (_, _, f) -> has_loose_head reader f) offers in
    if with_choice then do_list (link_choice reader) offers;
    link_comparisons reader;
    link_numerals reader;
    let graph = graph reader in
    let made = Array.of_list (nodes graph) in
    { nodes = Array.map fst made; terms = Array.map snd made; orders = orders graph; assertions = assertions graph;
      is_partial = (seen reader).Order_items.is_partial },
    has_choice

  let read table facts = fst (read_with false table facts)
end;;
