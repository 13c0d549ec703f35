(* The theorems that link a quantified formula with its instances, and with its witness. *)

module Order_binders : sig
  (* The type of a function's argument. *)
  val domain : term -> hol_type
  (* An abstraction in normal form for eta. *)
  val abstract : term -> term -> term
  (* The flag is set for a universal formula. For such a formula q and a term t: q ==> P t, and for an
     existential one P t ==> q. Without a term, the converse for the witness. *)
  val step : bool -> term -> term option -> thm
  (* IMP_TRANS, up to the names of bound variables. *)
  val chain : thm -> thm -> thm
  (* The witness for a predicate. *)
  val witness : bool -> term -> term
end = struct
  module Rules = Order_instances

  let domain (t : term) : hol_type = fst (dest_fun_ty (type_of t))
  let abstract (x : term) (t : term) : term =
    match t with Comb (f, y) when y = x && not (vfree_in x f) -> f | _ -> mk_abs (x, t)

  let laws : thm list =
    let law t = CONV_RULE (BINDER_CONV Rules.normal) (prove (t, MESON_TAC [SELECT_AX])) in
    let choose =
      Rules.quoting (fun () ->
        prove (`!P. P (@x:A. ~P x) ==> !x. P x`,
               GEN_TAC THEN MP_TAC (SPEC `\x:A. ~P x` SELECT_AX) THEN MESON_TAC [])) in
    CONV_RULE (BINDER_CONV Rules.normal) choose ::
    map law (Rules.quoting (fun () ->
      [`!P. (?x:A. P x) ==> P ((@) P)`; `!P. (!x:A. P x) ==> P y`; `!P. P y ==> ?x:A. P x`]))

  let step (universal : bool) (q : term) (t : term option) : thm =
    let th = INST_TYPE [domain (rand q), aty] (el ((if t = None then 0 else 2) + (if universal then 0 else 1)) laws) in
    CONV_RULE Rules.normal
      (match t with None -> SPEC (rand q) th | Some t -> SPECL [t; rand q] (GEN (hd (frees (concl th))) th))

  let chain (first : thm) (second : thm) : thm = DISCH (lhand (concl first)) (MP second (UNDISCH first))

  let witness (universal : bool) (p : term) : term =
    let x = genvar (domain p) in
    mk_comb (mk_const ("@", [domain p, aty]), if universal then abstract x (mk_neg (Rules.apply p x)) else p)
end;;
