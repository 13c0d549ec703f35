(* Load this after order.ml to make the tactics know TC and RTC. *)

needs "Library/rstc.ml";;

let () = Order_rules.quoting (fun () ->
  let relation = `R:A->A->bool` in
  let split = prove (`!x y:A. RTC R x y <=> TC R x y \/ x = y`, REWRITE_TAC [RTC; RC_EXPLICIT]) in
  let closures = `RTC (R:A->A->bool)`, `TC (R:A->A->bool)` in
  Order_registry.add_closure
    (Order_rules.make Orderproof.Terms.Transitive closures [split; SPEC relation TC_TRANS]) TC_INC;
  Order.declare_lemmas [TC_INC; TC_MONO; RTC_MONO; split]);;
