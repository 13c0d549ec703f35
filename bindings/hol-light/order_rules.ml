(* The lemmas that proofs name, for one order, and the replay of a proof with them. *)

module Order_rules : sig
  type order

  (* Takes the relations le and lt. From the theorems, MESON must be able to prove the lemmas. *)
  val make : Orderproof.Terms.theory -> term * term -> thm list -> order
  (* Adds the bound that proofs call "sup", "inf", "top" or "bot". *)
  val with_bound : string -> term -> thm list -> order -> order
  val instantiate : (term * term) list -> (hol_type * hol_type) list -> order -> order

  val theory : order -> Orderproof.Terms.theory
  val le : order -> term
  val carrier : order -> hol_type
  (* The terms for the constants of proofs. *)
  val constants : order -> (string * term) list

  (* Evaluates quotations whose variables must not be taken for the user's constants. *)
  val quoting : (unit -> 'a) -> 'a
  (* The normal form for beta and eta. *)
  val normal : conv
  val apply : term -> term -> term
  (* A constant of proofs, with all its arguments. *)
  val constant : order option -> string -> term list -> term

  (* F and the instances of lemmas, given the term of each variable and the orders. *)
  val replay : term option array * order array -> Orderproof.proof -> thm * term Orderproof.instance list
end = struct
  module Node = Orderproof.Terms

  (* A theorem, and those of its variables that a step fills in. *)
  type lemma = term list * thm
  type order = { theory : Node.theory; constants : (string * term) list; lemma : string -> lemma }

  let theory (order : order) = order.theory
  let constants (order : order) = order.constants
  let le (order : order) = assoc "le" order.constants
  let carrier (order : order) = fst (dest_fun_ty (type_of (le order)))

  let quoting (quotations : unit -> 'a) : 'a =
    let names = filter (not o is_hidden) ["p"; "q"; "s"; "w"; "x"; "y"; "z"; "P"; "R"] in
    do_list hide_constant names;
    let result = quotations () in
    do_list unhide_constant names;
    result

  let normal : conv = REDEPTH_CONV (BETA_CONV ORELSEC ETA_CONV)
  let apply (f : term) (x : term) : term = if is_abs f then rand (concl (normal (mk_comb (f, x)))) else mk_comb (f, x)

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
    else (name, (holes, SPECL holes (hd proved)))

  let logic : (string * lemma) list =
    map (derive bool_ty [] []) (quoting (fun () ->
      ["contr", `~p ==> p ==> F`;
       "conjI", `p ==> q ==> p /\ q`;
       "conjE", `p /\ q ==> (p ==> q ==> F) ==> F`;
       "disjE", `p \/ q ==> (p ==> F) ==> (q ==> F) ==> F`;
       "ccontr", `(~p ==> F) ==> p`;
       "not_not_conv", `~ ~p <=> p`;
       "de_Morgan_conj_conv", `~(p /\ q) <=> ~p \/ ~q`;
       "de_Morgan_disj_conv", `~(p \/ q) <=> ~p /\ ~q`;
       "conj_disj_distribL_conv", `p /\ (q \/ s) <=> p /\ q \/ p /\ s`;
       "conj_disj_distribR_conv", `(q \/ s) /\ p <=> q /\ p \/ s /\ p`;
       "imp_conv", `p ==> q <=> ~p \/ q`]))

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

  (* Most orders never get a proof, so a lemma is instantiated when it is first used. *)
  let instantiate terms types (order : order) : order =
    let cache = Hashtbl.create 8 in
    let lemma name =
      if not (Hashtbl.mem cache name) then
        (let holes, th = order.lemma name in
         Hashtbl.add cache name (map (inst types) holes, CONV_RULE normal (INST terms (INST_TYPE types th))));
      Hashtbl.find cache name in
    { theory = order.theory; constants = map (I F_F (vsubst terms o inst types)) order.constants; lemma }

  let first_of lemmas (otherwise : string -> lemma) name = try assoc name lemmas with Failure _ -> otherwise name

  let make theory (le, lt) ths : order =
    let ty = fst (dest_fun_ty (type_of le)) in
    let lemmas = map (derive ty ["le'", le; "lt'", lt] ths) (assoc theory statements) in
    { theory; constants = ["le", le; "lt", lt]; lemma = first_of lemmas (C assoc logic) }

  let with_bound name operator ths (order : order) : order =
    let lemmas = map (derive (carrier order) ["le'", le order; "op'", operator] ths) (assoc name bound_statements) in
    { order with constants = (name, operator) :: order.constants; lemma = first_of lemmas order.lemma }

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

  (* Matches by position alone, since the kernel checks the result. *)
  let rec bind (holes : term list) (pattern : term) (t : term) (found : (term * term) list) =
    match pattern, t with
    | Comb (f, x), Comb (g, y) -> bind holes f g (bind holes x y found)
    | _ -> if mem pattern holes && not (can (rev_assoc pattern) found) then (t, pattern) :: found else found

  let conditional (branch : thm -> thm) (settled : thm) (a : term) (b : term) : thm =
    let decided = RATOR_CONV (LAND_CONV (K settled)) (mk_cond (lhand (concl settled), a, b)) in
    TRANS decided (branch (ISPECL [a; b] COND_CLAUSES))

  module Kernel = struct
    type context = term option array * order array
    type nonrec term = term
    type nonrec thm = thm
    type nonrec conv = conv

    let order ((_, orders) : context) number = if number = 0 then None else Some (Array.get orders (number - 1))
    let lemma context (name, number) =
      match order context number with Some it -> it.lemma name | None -> assoc name logic
    let constant context (name, number) = constant (order context number) name
    let var ((terms, _) : context) k = Option.get (Array.get terms k)
    let app = apply
    let assume = ASSUME
    let discharge = DISCH
    let mp = MP

    let rule context name premises terms =
      match fst name, premises, terms with
      | "TrueI", _, _ -> TRUTH
      | "eq_refl", _, [t] -> REFL t
      | "eq_sym", [th], _ -> SYM th
      | "eq_trans", [first; second], _ -> TRANS first second
      | "cong", [f; x], _ ->
          let th = MK_COMB (f, x) in
          if is_abs (lhand (concl f)) || is_abs (rand (concl f)) then CONV_RULE normal th else th
      | "iffI", [first; second], _ -> IMP_ANTISYM_RULE first second
      | "iffD1", [equation; th], _ -> EQ_MP equation th
      | "if_P", [th], [a; b] -> conditional CONJUNCT1 (EQT_INTRO th) a b
      | "if_not_P", [th], [a; b] -> conditional CONJUNCT2 (EQF_INTRO th) a b
      | _ ->
          let holes, th = lemma context name in
          let step (found, rest) premise = bind holes (lhand rest) (concl premise) found, rand rest in
          let found, _ = List.fold_left step ([], concl th) premises in
          let found = found @ zip terms (subtract holes (map snd found)) in
          List.fold_left MP (INST found th) premises

    let conversion context name arguments =
      match fst name, arguments with
      | "all_conv", _ -> ALL_CONV
      | "atom_conv", [c] -> c
      | "arg_conv", [c] -> RAND_CONV c
      | "then_conv", [c; d] -> c THENC d
      | "combination_conv", [c; d] -> COMB2_CONV c d
      | _ -> let holes, th = lemma context name in fun t -> INST (bind holes (lhand (concl th)) t []) th

    let convert (c : conv) t = let equation = c t in EQ_MP equation (ASSUME t), rand (concl equation)
  end

  module Replay = Orderproof.Term_replay (Kernel)
  let replay = Replay.replay
end;;
