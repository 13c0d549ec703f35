let SHORTER = prove
 (`!l:A list. LENGTH (BUTLAST l) <= LENGTH l`,
  LIST_INDUCT_TAC THEN REWRITE_TAC [BUTLAST; LE_REFL] THEN COND_CASES_TAC THEN REWRITE_TAC [LENGTH] THEN ASM_ARITH_TAC);;

let () =
  let goal = `LENGTH (l:num list) < n ==> LENGTH (BUTLAST l) < n` and limit = !Order_try.time_limit in
  Order.declare_lemmas [SHORTER];
  ignore (ORDER_RULE goal);
  Order.forget_lemma SHORTER;
  ignore (prove (goal, ORDER_ONLY_TAC [SHORTER]));
  Order_try.time_limit := 60.0;
  ignore (prove (goal, TRY_ORDER_TAC []));
  let report = function Order_try.Ours (_, _) | Order_try.Stock (_, _) | Order_try.Nothing _ -> () in
  ignore (prove (goal, Order_try.search (K true) report [SHORTER]));
  Order_try.time_limit := limit;;
