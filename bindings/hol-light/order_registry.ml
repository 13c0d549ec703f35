(* What is registered: orders, converses, numerals, closures and lemmas. *)

module Order_registry : sig
  type numerals = { less : term; value : term -> num; compute : conv }

  val add_order : Order_rules.order -> unit
  (* Takes the name of the bound in proofs, le and the operator. *)
  val add_bound : string -> term -> term -> thm list -> unit
  val add_converse : thm -> unit
  val add_numerals : numerals -> unit
  (* For a type of integers whose numerals are registered: whether they are natural, the <, the numeral of each,
     and `!m n k. m + 1 = n ==> k <= m \/ n <= k`. *)
  val add_gaps : bool -> term -> (num -> term) -> thm -> unit
  (* Takes the name and the operators of docs/goal-format.md, the numeral of each natural number, a conversion
     of polynomials to their normal form, and the laws. *)
  val add_arithmetic : string -> term list -> (num -> term) -> conv -> (string * thm) list -> unit
  val add_estimates : thm list -> unit
  (* Takes a function that gives bounding lemmas, and equations for products. It is called whenever they are wanted. *)
  val add_bounding : (unit -> Order_terms.sheet list) -> unit
  (* Takes the order of the closures of a variable R, and `!R x y. R x y ==> TC R x y`. *)
  val add_closure : Order_rules.order -> thm -> unit
  val declare : thm list -> unit
  val forget : thm -> unit

  val orders : unit -> Order_rules.order list
  val closures : unit -> (Order_rules.order * thm) list
  val converses : unit -> thm list
  val numerals : hol_type -> numerals
  (* These are of a type that has gaps or arithmetic. *)
  val normalise : hol_type -> conv
  val numeral : hol_type -> num -> term

  (* What the library is told of all but the lemmas. *)
  val sheets : unit -> Order_terms.sheet list
  val bounding : unit -> Order_terms.sheet list
  (* The lemmas that the function accepts, the oldest first. *)
  val declared : (thm -> bool) -> Order_terms.sheet list
end = struct
  module Codes = Orderproof.Codes
  module Rules = Order_rules

  type numerals = { less : term; value : term -> num; compute : conv }

  let all_orders : Rules.order list ref = ref []
  let all_closures : (Rules.order * thm) list ref = ref []
  let all_converses : thm list ref = ref []
  let all_numerals : (hol_type * numerals) list ref = ref []
  let makers : (hol_type * (num -> term)) list ref = ref []
  let normalisers : (hol_type * conv) list ref = ref []
  let lemmas : (thm * Order_terms.sheet) list ref = ref []
  (* Of all that is registered but the orders and the lemmas. *)
  let other_sheets : Order_terms.sheet list ref = ref []

  let tell owners kind laws = other_sheets := !other_sheets @ [Order_terms.laws owners kind laws]
  let carrier (relation : term) : hol_type = fst (dest_fun_ty (type_of relation))

  let add_order order =
    all_orders := filter (fun other -> not (aconv (Rules.le other) (Rules.le order))) !all_orders @ [order]

  let add_bound name le operator ths =
    let is_ours order =
      try aconv (inst (type_match (Rules.carrier order) (carrier le) []) (Rules.le order)) le with Failure _ -> false in
    let order = try find is_ours !all_orders with Failure _ -> failwith "orderproof: register the order first" in
    if Rules.theory order = Orderproof.Terms.Preorder && mem name ["sup"; "inf"]
    then failwith "orderproof: a preorder has no joins or meets";
    if can (assoc name) (Rules.constants order) then failwith "orderproof: the order already has such a bound";
    let types =
      try type_match (carrier le) (Rules.carrier order) []
      with Failure _ -> failwith "orderproof: a bound must be as general as its order" in
    let extended = Rules.with_bound name (inst types operator) ths order in
    all_orders := map (fun other -> if other == order then extended else other) !all_orders

  let add_converse th =
    all_converses := th :: !all_converses;
    tell [] Codes.record_rewrite ["", CONV_RULE Rules.normal (SPEC_ALL th)]

  let add_numerals (it : numerals) =
    all_numerals := (carrier it.less, it) :: !all_numerals;
    Order_terms.add_numerals (carrier it.less) it.value;
    tell [Codes.record_numerals, "fractions", [it.less]] Codes.record_law []

  let add_gaps is_natural less make law =
    let holes = map (genvar o type_of) (fst (strip_forall (concl law))) in
    makers := (carrier less, make) :: !makers;
    tell [Codes.record_numerals, (if is_natural then "naturals" else "integers"), [less]] Codes.record_law
      ["gap", SPECL holes law]

  let add_arithmetic name operators make normalise laws =
    makers := (carrier (hd operators), make) :: !makers;
    normalisers := (carrier (hd operators), normalise) :: !normalisers;
    tell [Codes.record_arithmetic, name, operators] Codes.record_law laws

  let add_estimates ths = tell [] Codes.record_estimate (map (fun th -> "", GEN_ALL th) ths)

  let suppliers : (unit -> Order_terms.sheet list) list ref = ref []
  let add_bounding supplier = suppliers := !suppliers @ [supplier]
  let bounding () = flat (map (fun supplier -> supplier ()) !suppliers)

  let add_closure order edge =
    let relation = rand (Rules.le order) and side () = genvar (Rules.carrier order) in
    all_closures := [order, edge];
    tell [Codes.record_closure, "", map snd (Rules.constants order)] Codes.record_law
      ["edge", SPECL [relation; side (); side ()] edge]

  let declare ths = do_list (fun th -> lemmas := (th, Order_terms.kept Codes.record_declared th) :: !lemmas) ths
  let forget th = lemmas := filter (fun (other, _) -> not (equals_thm other th)) !lemmas

  let orders () = !all_orders
  let closures () = !all_closures
  let converses () = !all_converses
  let numerals ty = assoc ty !all_numerals
  let normalise ty = assoc ty !normalisers
  let numeral ty = assoc ty !makers

  let sheets () = flat (map Rules.sheets (!all_orders @ map fst !all_closures)) @ !other_sheets
  let declared accepts = List.rev_map snd (filter (accepts o fst) !lemmas)
end;;
