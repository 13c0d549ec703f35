(* ORDER_USING_TAC, ORDER_TAC and ORDER_RULE: reasoning about orders. liborderproof finds the
   proofs, and the kernel replays them. See docs/hol-light.md. *)

(* Compiled code has no toplevel to set up: it is linked with the binding, and its loader refuses. *)
let () =
  try use_file (Filename.concat (Filename.dirname __FILE__) "order_toplevel.ml")
  with Failure why when why = "uninitialized" -> ();;

loadt "order_rules.ml";;
loadt "order_table.ml";;
loadt "order_facts.ml";;
loadt "order_reader.ml";;
loadt "order_report.ml";;

module Order : sig
  (* Proves the goal from its assumptions and these lemmas. If it cannot, the failure says why. *)
  val ORDER_USING_TAC : thm list -> tactic
  (* The same, without lemmas. *)
  val ORDER_TAC : tactic
  val ORDER_RULE : term -> thm
  (* A file to which the tactics write each problem in SMT-LIB. *)
  val save : string option ref

  (* `register_order theory (le, lt) ths` makes the tactic know an order. From the theorems, MESON
     must be able to prove the axioms of the theory, and to relate `lt` to `le`. *)
  val register_order : Orderproof.theory -> term * term -> thm list -> unit

  (* Takes a theorem such as `!x y. x >= y <=> y <= x`. *)
  val register_converse : thm -> unit

  (* `register_bound kind le operator ths` does the same for a bound of a registered order. *)
  type bound = Join | Meet | Greatest | Least
  val register_bound : bound -> term -> term -> thm list -> unit

  (* `register_numerals lt value conv` lets the tactics compare the numerals of a type. `value` fails
     on any other term, and `conv` rewrites a true `lt a b` or `a = b` to T. *)
  val register_numerals : term -> (term -> num) -> conv -> unit
end = struct
  module Node = Orderproof.Terms
  module Reader = Order_reader

  type bound = Join | Meet | Greatest | Least

  let register_order theory relations ths =
    let theory =
      match theory with
      | Orderproof.Partial -> Node.Partial
      | Orderproof.Linear -> Node.Linear
      | Orderproof.Preorder -> Node.Preorder in
    if exists (fun th -> hyp th <> []) ths then failwith "orderproof: the theorems have hypotheses";
    Order_table.add_order (Order_rules.make theory relations ths)

  let register_converse = Order_table.add_converse
  let register_bound kind = Order_table.add_bound (assoc kind [Join, "sup"; Meet, "inf"; Greatest, "top"; Least, "bot"])
  let register_numerals less value compute = Order_table.add_numerals { Order_table.less = less; value; compute }

  let save : string option ref = ref None

  let write (reading : Reader.reading) (problem : Node.problem) (path : string) : unit =
    let line k t =
      match Array.get reading.Reader.nodes k, t with
      | Node.Variable _, Some t ->
          Printf.sprintf "; v%d is %s\n" k (String.map (fun c -> if c < ' ' then ' ' else c) (string_of_term t))
      | _ -> "" in
    file_of_string path (String.concat "" (Array.to_list (Array.mapi line reading.Reader.terms)) ^ Node.smtlib problem)

  let conclude table (reading : Reader.reading) (proof : Orderproof.proof) : thm =
    let assertion = Array.get (Array.of_list reading.Reader.assertions) in
    let th, instances =
      Order_rules.replay (reading.Reader.terms, Array.of_list (map snd reading.Reader.orders)) proof in
    let ground = filter (fun it -> it.Reader.node = it.Reader.root) (map assertion (Orderproof.uses proof)) in
    let instance it = (assertion it.Orderproof.assertion).Reader.prove it.Orderproof.terms in
    let facts = Order_table.conditions table @ map instance instances @ map (fun it -> it.Reader.prove []) ground in
    rev_itlist (fun fact th -> if hyp fact = [concl fact] then th else PROVE_HYP fact th) facts th

  let contradiction (lemmas : thm list) (assumptions : thm list) : thm =
    let facts, unused = Order_facts.prepare assumptions lemmas in
    let table = Order_table.table facts in
    let reading = Reader.read table facts in
    let problem =
      { Node.nodes = reading.Reader.nodes; assertions = map (fun it -> it.Reader.node) reading.Reader.assertions } in
    let complain reasons model =
      let omitted = map (fun th -> string_of_term (concl th) ^ " fits no type of the goal") unused in
      let omitted =
        if reading.Reader.is_partial then "some quantifiers are nested too deeply" :: omitted else omitted in
      failwith ("ORDER_TAC: " ^ Order_report.complaint table reading (reasons @ omitted) model) in
    Option.iter (write reading problem) !save;
    match Node.decide problem with
    | Node.Unsat proof -> conclude table reading proof
    | Node.Sat model -> complain [] model
    | Node.Unknown model ->
        complain ["no instances that it tried of the lemmas and quantified facts give a contradiction"] model

  let ORDER_USING_TAC (lemmas : thm list) : tactic =
    REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
    fun (asl, w) -> ACCEPT_TAC (CCONTR w (contradiction lemmas (ASSUME (mk_neg w) :: map snd asl))) (asl, w)

  let ORDER_TAC : tactic = ORDER_USING_TAC []
  let ORDER_RULE (t : term) : thm = prove (t, ORDER_TAC)
end;;

let ORDER_USING_TAC = Order.ORDER_USING_TAC and ORDER_TAC = Order.ORDER_TAC and ORDER_RULE = Order.ORDER_RULE;;

let () = Order_rules.quoting (fun () ->
  let linear (le, lt, maximum, minimum) axioms converses (max_le, le_min) =
    Order.register_order Orderproof.Linear (le, lt) axioms;
    do_list Order.register_converse converses;
    Order.register_bound Order.Join le maximum [max_le; hd axioms];
    Order.register_bound Order.Meet le minimum [le_min; hd axioms] in
  linear (`(<=):num->num->bool`, `(<):num->num->bool`, `MAX`, `MIN`)
    [LE_REFL; LE_TRANS; LE_ANTISYM; LE_CASES; LT_LE] [GE; GT]
    (ARITH_RULE `!x y z:num. MAX x y <= z <=> x <= z /\ y <= z`,
     ARITH_RULE `!x y z:num. z <= MIN x y <=> z <= x /\ z <= y`);
  Order.register_bound Order.Least `(<=):num->num->bool` `0` [LE_0];
  linear (`int_le`, `int_lt`, `int_max`, `int_min`)
    [INT_LE_REFL; INT_LE_TRANS; INT_LE_ANTISYM; INT_LE_TOTAL; INT_LT_LE] [INT_GE; INT_GT]
    (INT_MAX_LE, INT_LE_MIN);
  linear (`real_le`, `real_lt`, `real_max`, `real_min`)
    [REAL_LE_REFL; REAL_LE_TRANS; REAL_LE_ANTISYM; REAL_LE_TOTAL; REAL_LT_LE] [real_ge; real_gt]
    (REAL_MAX_LE, REAL_LE_MIN);
  let subset = `(SUBSET):(A->bool)->(A->bool)->bool` in
  Order.register_order Orderproof.Partial (subset, `(PSUBSET):(A->bool)->(A->bool)->bool`)
    [SUBSET_REFL; SUBSET_TRANS; SUBSET_ANTISYM; PSUBSET];
  do_list (fun (kind, operator, ths) -> Order.register_bound kind subset operator ths)
    [Order.Join, `(UNION):(A->bool)->(A->bool)->A->bool`, [UNION_SUBSET; SUBSET_REFL];
     Order.Meet, `(INTER):(A->bool)->(A->bool)->A->bool`, [SUBSET_INTER; SUBSET_REFL];
     Order.Greatest, `(:A)`, [SUBSET_UNIV];
     Order.Least, `{}:A->bool`, [EMPTY_SUBSET]];
  Order.register_numerals `(<):num->num->bool` dest_numeral NUM_REDUCE_CONV;
  Order.register_numerals `int_lt` dest_intconst INT_REDUCE_CONV;
  Order.register_numerals `real_lt` rat_of_term REAL_RAT_REDUCE_CONV);;
