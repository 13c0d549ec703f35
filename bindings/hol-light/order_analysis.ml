(* Bounding lemmas from beyond the core, which are taken by name once a library has them. It needs a toplevel. *)

let () =
  let by_name (name : string) (names : string list) : unit =
    let kept = ref ([], Order_bounding.lemmas name []) in
    Order_registry.add_bounding (fun () ->
      let found = List.filter_map Order_text.theorem names in
      if not (List.equal ( == ) found (fst !kept)) then kept := found, Order_bounding.lemmas name found;
      [snd !kept]) in
  by_name ""
    ["PRODUCT_LE"; "PRODUCT_POS_LE"; "PRODUCT_POS_LT"; "PRODUCT_LE_1"; "FLOOR"; "FLOOR_MONO";
     "REAL_EXP_POS_LT"; "REAL_EXP_MONO_LE"; "REAL_EXP_LE_X"; "LOG_MONO_LE"; "LOG_POS"; "LOG_POS_LT"; "EXP_LOG"; "LOG_EXP";
     "LN_MONO_LE"; "LN_POS"; "SIN_BOUND"; "COS_BOUND"; "PI_POS";
     "NORM_POS_LE"; "NORM_TRIANGLE"; "NORM_MUL"; "NORM_SUB"; "NORM_NEG"; "COMPLEX_NORM_MUL"; "VSUM_NORM";
     "DIST_POS_LE"; "DIST_SYM"; "DIST_TRIANGLE"];
  by_name "late" ["REAL_EXP_ADD"; "REAL_EXP_NEG"; "REAL_EXP_0"; "LOG_MUL"; "LN_MUL"];;
