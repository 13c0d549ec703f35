(* The parts that read facts as a problem with terms, for scripts that name them. *)

module Order_instances : sig
  (* A registered order, at some types and terms. *)
  type order
  val registered : Order_rules.order -> order
  val instantiate : (term * term) list -> (hol_type * hol_type) list -> order -> order

  val theory : order -> Orderproof.Terms.theory
  val le : order -> term
  val carrier : order -> hol_type
  val constants : order -> (string * term) list

  val quoting : (unit -> 'a) -> 'a
  val normal : conv
  val apply : term -> term -> term
  (* A constant of proofs, with all its arguments. *)
  val constant : order option -> string -> term list -> term
end = struct
  type order = { theory : Orderproof.Terms.theory; constants : (string * term) list }

  let registered order = { theory = Order_rules.theory order; constants = Order_rules.constants order }
  let instantiate terms types order = { order with constants = map (I F_F (vsubst terms o inst types)) order.constants }

  let theory (order : order) = order.theory
  let constants (order : order) = order.constants
  let le (order : order) = assoc "le" order.constants
  let carrier (order : order) = fst (dest_fun_ty (type_of (le order)))

  let quoting = Order_rules.quoting and normal = Order_rules.normal
  let apply (f : term) (x : term) : term = if is_abs f then rand (concl (normal (mk_comb (f, x)))) else mk_comb (f, x)

  let constant (order : order option) name arguments : term =
    match name, arguments, order with
    | "eq", [a; b], _ -> mk_eq (a, b)
    | "If", [p; a; b], _ -> mk_cond (p, a, b)
    | "Not", [a], _ -> mk_neg a
    | "conj", [a; b], _ -> mk_conj (a, b)
    | "disj", [a; b], _ -> mk_disj (a, b)
    | "implies", [a; b], _ -> mk_imp (a, b)
    | "True", _, _ -> mk_const ("T", [])
    | "False", _, _ -> mk_const ("F", [])
    | _, _, Some order -> List.fold_left apply (assoc name order.constants) arguments
    | _ -> failwith ("orderproof: no constant " ^ name)
end;;

loadt "compat/order_table.ml";;
loadt "compat/order_facts.ml";;
loadt "compat/order_binders.ml";;
loadt "compat/order_graph.ml";;
loadt "compat/order_items.ml";;
loadt "compat/order_reader.ml";;
