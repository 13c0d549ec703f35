(* HOL Light's kernel and printer, as the library's scripts and messages need them. *)

module Order_kernel : Orderproof.Tactic.Prover with type term = term and type thm = thm and type fact = Order_terms.fact = struct
  type typ = hol_type
  type nonrec term = term
  type nonrec thm = thm
  type fact = Order_terms.fact

  let dictionary = Order_terms.dictionary
  let write_type = Order_terms.typ (K true)

  let fixed_type = mk_vartype and schematic_type = mk_vartype
  let constructor = curry mk_type
  let constant = curry mk_mconst
  let fixed = curry mk_var and schematic = curry mk_var
  let fresh number ty = mk_var ("%orderproof" ^ string_of_int number, ty)
  let fresh_schematic number ty = mk_var ("%orderproof_" ^ string_of_int number, ty)
  let number digits ty = Order_registry.numeral ty (Num.num_of_string digits)
  let apply = curry mk_comb
  let lambda name x body = alpha (variant (variables body) (mk_var (name, type_of x))) (mk_abs (x, body))

  let normalise = CONV_RULE Order_rules.normal
  let theorem (th, _) = normalise th
  let rule (th, _) = th

  let instantiate types terms =
    let turned pairs = map (fun (variable, value) -> value, variable) pairs in
    INST (turned terms) o INST_TYPE (turned types)

  let rewrite equation path =
    let inside turn conv t = (if not turn then RATOR_CONV else if is_abs t then ABS_CONV else RAND_CONV) conv t in
    CONV_RULE (itlist inside path (REWR_CONV equation))

  let assume = ASSUME
  let discharge = DISCH
  let detach = MP
  let compute t =
    let ty = type_of (rand t) in
    try if frees t = [] then EQT_ELIM ((Order_registry.numerals ty).Order_registry.compute t) else fail ()
    with Failure _ -> TRANS (Order_registry.normalise ty (lhs t)) (SYM (Order_registry.normalise ty (rhs t)))

  let show_type = string_of_type
  let show_term = string_of_term
  let show_fact (th, _) = string_of_term (concl th)
end;;
