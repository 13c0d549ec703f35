(* The laws that proofs name: those of logic, and those of one order. *)

module Order_rules : sig
  type order

  (* Takes the relations le and lt. From the theorems, MESON must be able to prove the laws. *)
  val make : Orderproof.Terms.theory -> term * term -> thm list -> order
  (* Adds the bound that proofs call "sup", "inf", "top" or "bot". *)
  val with_bound : string -> term -> thm list -> order -> order
  (* That of a relation R, where an assumption says that it is transitive. *)
  val transitive : order

  val theory : order -> Orderproof.Terms.theory
  val le : order -> term
  val carrier : order -> hol_type
  (* The terms for the constants of proofs. *)
  val constants : order -> (string * term) list
  (* What the library is told of it, and of logic. *)
  val sheets : order -> Order_terms.sheet list
  val logic : Order_terms.sheet

  (* Evaluates quotations whose variables must not be taken for the user's constants. *)
  val quoting : (unit -> 'a) -> 'a
  (* The normal form for beta and eta. *)
  val normal : conv
end = struct
  module Codes = Orderproof.Codes
  module Node = Orderproof.Terms

  type order = { theory : Node.theory; constants : (string * term) list; sheets : Order_terms.sheet list }

  let sheets (order : order) = order.sheets
  let theory (order : order) = order.theory
  let constants (order : order) = order.constants
  let le (order : order) = assoc "le" order.constants
  let carrier (order : order) = fst (dest_fun_ty (type_of (le order)))

  let quoting (quotations : unit -> 'a) : 'a =
    let names = filter (not o is_hidden)
      (String.split_on_char ' ' "a b c d e f g i j k l m n p q s t w x y z P R le lt add mul zero unit") in
    do_list hide_constant names;
    let result = quotations () in
    do_list unhide_constant names;
    result

  let normal : conv = REDEPTH_CONV (BETA_CONV ORELSEC ETA_CONV)

  (* Proves a statement whose variables le', lt' and op' stand for the given terms. *)
  let derive (ty : hol_type) (given : (string * term) list) (ths : thm list) (name, template) =
    let statement = inst [ty, aty] template in
    let fixed, others = partition (fun v -> can (assoc (name_of v)) given) (frees statement) in
    let holes = map (genvar o type_of) others in
    let values = map (fun v -> assoc (name_of v) given) fixed @ holes in
    let goal = list_mk_forall (holes, vsubst (zip values (fixed @ others)) statement) in
    let assumptions = map (fun t -> "", ASSUME t) (unions (map hyp ths)) in
    let was_verbose = !verbose in
    verbose := false;
    let proved = try [TAC_PROOF ((assumptions, goal), GEN_MESON_TAC 0 20 1 ths)] with Failure _ -> [] in
    verbose := was_verbose;
    if proved = [] then failwith ("orderproof: the theorems do not give " ^ name ^ ": " ^ string_of_term goal)
    else name, SPECL holes (hd proved)

  let sheet owners (laws : (string * thm) list) : Order_terms.sheet =
    Order_terms.laws owners Codes.record_law (map (I F_F CONV_RULE normal) laws)

  let choice : (string * thm) list = quoting (fun () ->
    ["all_choice", prove (`P (@x:A. ~P x) ==> !x. P x`, MP_TAC (SPEC `\x:A. ~P x` SELECT_AX) THEN MESON_TAC []);
     "exists_choice", prove (`(?x:A. P x) ==> P ((@) P)`, MESON_TAC [SELECT_AX]);
     "cong", prove (`(p:A->B) = q ==> x = y ==> p x = q y`, SIMP_TAC [])])

  let logic : Order_terms.sheet =
    sheet [] (("TrueI", TRUTH) :: choice @ map (derive aty [] []) (quoting (fun () ->
      ["contr", `~p ==> p ==> F`;
       "conjI", `p ==> q ==> p /\ q`;
       "notI", `(p ==> F) ==> ~p`;
       "conjE", `p /\ q ==> (p ==> q ==> F) ==> F`;
       "disjE", `p \/ q ==> (p ==> F) ==> (q ==> F) ==> F`;
       "ccontr", `(~p ==> F) ==> p`;
       "not_not_conv", `~ ~p <=> p`;
       "de_Morgan_conj_conv", `~(p /\ q) <=> ~p \/ ~q`;
       "de_Morgan_disj_conv", `~(p \/ q) <=> ~p /\ ~q`;
       "conj_disj_distribL_conv", `p /\ (q \/ s) <=> p /\ q \/ p /\ s`;
       "conj_disj_distribR_conv", `(q \/ s) /\ p <=> q /\ p \/ s /\ p`;
       "imp_conv", `p ==> q <=> ~p \/ q`;
       "eq_refl", `(x:A) = x`;
       "eq_sym", `(x:A) = y ==> y = x`;
       "eq_trans", `(x:A) = y ==> y = z ==> x = z`;
       "iffI", `(p ==> q) ==> (q ==> p) ==> (p <=> q)`;
       "iffD1", `(p <=> q) ==> p ==> q`;
       "if_P", `p ==> (if p then x else y) = (x:A)`;
       "if_not_P", `~p ==> (if p then x else y) = (y:A)`;
       "conjunct1", `p /\ q ==> p`;
       "conjunct2", `p /\ q ==> q`;
       "mp", `(p ==> q) ==> p ==> q`;
       "imp_trans", `(p ==> q) ==> (q ==> s) ==> p ==> s`;
       "spec", `(!y:A. P y) ==> P x`;
       "all_instance", `(!y:A. P y) ==> P x`;
       "exists_instance", `P x ==> ?y:A. P y`])))

  let statements : (Node.theory * (string * term) list) list = quoting (fun () ->
    let common =
      ["refl", `le' (x:A) (x:A) :bool`;
       "trans", `le' (x:A) (y:A) ==> le' y z ==> le' x z`;
       "eqD1", `(x:A) = y ==> le' x y`;
       "eqD2", `(x:A) = y ==> le' y x`] in
    let antisymmetric =
      common @
      ["antisym", `le' x y ==> le' y x ==> (x:A) = y`;
       "less_le", `lt' (x:A) (y:A) <=> le' x y /\ ~(x = y)`] in
    [Node.Partial, antisymmetric @ ["nless_le", `~lt' (x:A) (y:A) <=> ~le' x y \/ x = y`];
     Node.Linear,
       antisymmetric @
       ["nless_le", `~lt' (x:A) (y:A) <=> le' y x`;
        "nle_le", `~le' (x:A) (y:A) <=> le' y x /\ ~(y = x)`];
     Node.Preorder, common @ ["less_le_not_le", `lt' (x:A) (y:A) <=> le' x y /\ ~le' y x`];
     Node.Transitive,
       common @
       ["less_imp_le", `lt' (x:A) (y:A) ==> le' x y`;
        "le_less_trans", `le' (x:A) (y:A) ==> lt' y (z:A) ==> lt' x z`;
        "less_le_trans", `lt' (x:A) (y:A) ==> le' y (z:A) ==> lt' x z`;
        "le_less", `le' (x:A) (y:A) <=> lt' x y \/ x = y`]])

  let bound_statements : (string * (string * term) list) list = quoting (fun () ->
    ["sup",
       ["sup_ge1", `(z:A) = op' (x:A) (y:A) ==> le' x z`;
        "sup_ge2", `(z:A) = op' (x:A) (y:A) ==> le' y z`;
        "sup_least", `(z:A) = op' (x:A) (y:A) ==> le' x (w:A) ==> le' y w ==> le' z w`];
     "inf",
       ["inf_le1", `(z:A) = op' (x:A) (y:A) ==> le' z x`;
        "inf_le2", `(z:A) = op' (x:A) (y:A) ==> le' z y`;
        "inf_greatest", `(z:A) = op' (x:A) (y:A) ==> le' (w:A) x ==> le' w y ==> le' w z`];
     "top", ["top_greatest", `(z:A) = op' ==> le' (x:A) z`];
     "bot", ["bot_least", `(z:A) = op' ==> le' z (x:A)`]])

  (* Each law has the hypothesis of the theorems for its first premise, if they have one. *)
  let owned kind name (terms : term list) (ths : thm list) laws : Order_terms.sheet =
    let conditions = unions (map hyp ths) in
    sheet [kind, name, hd (conditions @ [concl TRUTH]) :: terms] (map (I F_F itlist DISCH conditions) laws)

  let make theory (le, lt) ths : order =
    let names = [Node.Partial, "partial"; Node.Linear, "linear"; Node.Preorder, "preorder"; Node.Transitive, "transitive"] in
    let laws = map (derive (fst (dest_fun_ty (type_of le))) ["le'", le; "lt'", lt] ths) (assoc theory statements) in
    { theory; constants = ["le", le; "lt", lt]; sheets = [owned Codes.record_order (assoc theory names) [le; lt] ths laws] }

  let with_bound name operator ths (order : order) : order =
    let laws = map (derive (carrier order) ["le'", le order; "op'", operator] ths) (assoc name bound_statements) in
    { theory = order.theory; constants = (name, operator) :: order.constants;
      sheets = order.sheets @ [owned Codes.record_bound name [le order; operator] ths laws] }

  let transitive : order = quoting (fun () ->
    make Node.Transitive (`\x y:A. R x y \/ x = y`, `R:A->A->bool`) [ASSUME `!x y z:A. R x y /\ R y z ==> R x z`])
end;;
