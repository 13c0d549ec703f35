(* Goal to theorem on a chain of 100 inclusions, against MESON. Run from the root of the project. *)

loadt "bindings/hol-light/order.ml";;

let () =
  let set k = mk_var ("s" ^ string_of_int k, `:A->bool`) in
  let link j k = mk_binop `(SUBSET):(A->bool)->(A->bool)->bool` (set j) (set k) in
  let goal = mk_imp (list_mk_conj (map (fun k -> link k (k + 1)) (0--99)), link 0 100) in
  let seconds (tactic : tactic) : float =
    let start = Sys.time () in
    ignore (prove (goal, tactic));
    Sys.time () -. start in
  verbose := false;
  let ours = itlist (fun _ best -> min best (seconds ORDER_TAC)) (1--5) infinity in
  Printf.printf "\nresult: chain 100: ORDER_TAC %.1f ms\n%!" (1000. *. ours);
  (* It is stopped once it has shown the lead, since it may never finish. *)
  let limit = 60. and start = Sys.time () in
  let alarm = Gc.create_alarm (fun () -> if Sys.time () -. start > limit then raise Exit) in
  let meson, bound = try seconds (GEN_MESON_TAC 0 1000 1 [SUBSET_TRANS]), "" with Exit -> limit, "over " in
  Gc.delete_alarm alarm;
  Printf.printf "result: MESON_TAC %s%.1f s, a lead of %s%.0f times\n%!" bound meson bound (meson /. ours);;

(* How many theorems that compare something the search proves from earlier ones, in 2 s each. Those that
   need no lemma are left out, since the laws of orders are built in. *)
let () =
  let theorems = List.mapi (fun k (_, th) -> k, th) (Order_text.theorems ()) in
  let is_relation t = is_const t && mem (name_of t) ["<="; "<"; "real_le"; "real_lt"; "int_le"; "int_lt"; "SUBSET"] in
  let is_wanted (k, th) =
    k mod 16 = 0 && can (find_term is_relation) (concl th) && not (can prove (concl th, ORDER_ONLY_TAC [])) in
  let sample = filter is_wanted theorems and stock = ref 0 in
  let is_found (k, th) =
    let is_earlier other = exists (fun (j, known) -> j < k && known == other) theorems in
    let allowed other = is_earlier other && not (aconv (concl other) (concl th)) in
    can prove (concl th, Order_try.search allowed (function Order_try.Stock (_, _) -> incr stock | _ -> ()) []) in
  Order_try.time_limit := 2.0;
  let found = length (filter is_found sample) in
  Printf.printf "\nresult: search: %d of %d, and %d with a stock proof\n%!" found (length sample) !stock;;
