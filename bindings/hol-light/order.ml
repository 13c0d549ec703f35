(* ORDER_TAC and ORDER_RULE: quantifier-free reasoning about orders. liborderproof finds the
   proofs, and the kernel replays them. See docs/hol-light.md. *)

(* Loads the OCaml binding from where findlib has it. *)
let () =
  let file = Filename.temp_file "orderproof" "" in
  let status = Sys.command ("ocamlfind query orderproof > " ^ Filename.quote file) in
  let lines = strings_of_file file in
  Sys.remove file;
  if status <> 0 then failwith "orderproof: install the OCaml package, or add its place to OCAMLPATH";
  do_list Topdirs.dir_directory [hd lines; Filename.concat (hd lines) "../stublibs"];
  Topdirs.dir_load Format.std_formatter "orderproof.cma";;

module Order : sig
  (* Proves the goal from the assumptions that are about an order. If it does not follow, the
     failure's message has a counterexample. *)
  val ORDER_TAC : tactic
  val ORDER_RULE : term -> thm

  (* `register_order theory (le, lt) ths` makes the tactic know an order. From the theorems, MESON
     must be able to prove the axioms of the theory, and to relate `lt` to `le`. *)
  val register_order : Orderproof.theory -> term * term -> thm list -> unit

  (* Takes a theorem such as `!x y. x >= y <=> y <= x`. *)
  val register_converse : thm -> unit

  (* `register_bound kind le operator ths` does the same for a bound of a registered order. *)
  type bound = Join | Meet | Greatest | Least
  val register_bound : bound -> term -> term -> thm list -> unit
end = struct
  type bound = Join | Meet | Greatest | Least

  (* A theorem, and those of its variables that a step fills in. *)
  type lemma = term list * thm

  type order =
    { theory : Orderproof.theory; le : term; lt : term; bounds : (bound * term) list;
      lemmas : (string * lemma) list }

  let orders : order list ref = ref []
  let converses : conv list ref = ref []
  let carrier (le : term) : hol_type = fst (dest_fun_ty (type_of le))

  (* Registering *)

  (* Proves statements whose variables `le`, `lt` and `op` stand for the given terms. *)
  let derive (ty : hol_type) (given : (string * term) list) (ths : thm list) (name, template) =
    let statement = inst [ty, `:A`] template in
    let fixed, others = partition (fun v -> can (assoc (name_of v)) given) (frees statement) in
    let holes = map (genvar o type_of) others in
    let values = map (fun v -> assoc (name_of v) given) fixed @ holes in
    let goal = list_mk_forall (holes, vsubst (zip values (fixed @ others)) statement) in
    let was_verbose = !verbose in
    verbose := false;
    let proved = try [prove (goal, GEN_MESON_TAC 0 20 1 ths)] with Failure _ -> [] in
    verbose := was_verbose;
    if proved = [] then failwith ("orderproof: the theorems do not give " ^ name ^ ": " ^ string_of_term goal)
    else (name, (holes, SPECL holes (hd proved)))

  let logic : (string * lemma) list =
    map (derive bool_ty [] [])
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
       "implication", `p ==> q <=> ~p \/ q`;
       "equivalence", `(p <=> q) <=> p /\ q \/ ~p /\ ~q`]

  let statements (theory : Orderproof.theory) : (string * term) list =
    let antisymmetric =
      ["antisym", `le x y ==> le y x ==> (x:A) = y`;
       "less_le", `lt (x:A) (y:A) <=> le x y /\ ~(x = y)`] in
    ["refl", `le (x:A) (x:A) :bool`;
     "trans", `le (x:A) (y:A) ==> le y z ==> le x z`;
     "eqD1", `(x:A) = y ==> le x y`;
     "eqD2", `(x:A) = y ==> le y x`] @
    (match theory with
     | Orderproof.Partial ->
         ("nless_le", `~lt (x:A) (y:A) <=> ~le x y \/ x = y`) :: antisymmetric
     | Orderproof.Linear ->
         ("nless_le", `~lt (x:A) (y:A) <=> le y x`) ::
         ("nle_le", `~le (x:A) (y:A) <=> le y x /\ ~(y = x)`) :: antisymmetric
     | Orderproof.Preorder ->
         ["less_le_not_le", `lt (x:A) (y:A) <=> le x y /\ ~le y x`;
          "eq_refl", `(x:A) = x`;
          "eq_sym", `(x:A) = y ==> y = x`;
          "eq_trans", `(x:A) = y ==> y = z ==> x = z`])

  let bound_statements : bound -> (string * term) list = function
    | Join ->
        ["sup_ge1", `(z:A) = op (x:A) (y:A) ==> le x z`;
         "sup_ge2", `(z:A) = op (x:A) (y:A) ==> le y z`;
         "sup_least", `(z:A) = op (x:A) (y:A) ==> le x (w:A) ==> le y w ==> le z w`]
    | Meet ->
        ["inf_le1", `(z:A) = op (x:A) (y:A) ==> le z x`;
         "inf_le2", `(z:A) = op (x:A) (y:A) ==> le z y`;
         "inf_greatest", `(z:A) = op (x:A) (y:A) ==> le (w:A) x ==> le w y ==> le w z`]
    | Greatest -> ["top_greatest", `(z:A) = op ==> le (x:A) z`]
    | Least -> ["bot_least", `(z:A) = op ==> le z (x:A)`]

  let register_order theory (le, lt) ths =
    let lemmas = map (derive (carrier le) ["le", le; "lt", lt] ths) (statements theory) in
    orders := filter (fun other -> not (aconv other.le le)) !orders @ [{theory; le; lt; bounds = []; lemmas}]

  let register_converse th = converses := REWR_CONV th :: !converses

  (* The order at an instance of its type. *)
  let at_type (ty : hol_type) (order : order) : order =
    match filter (fun (a, b) -> a <> b) (type_match (carrier order.le) ty []) with
    | [] -> order
    | types ->
        { order with
          le = inst types order.le; lt = inst types order.lt;
          bounds = map (I F_F inst types) order.bounds;
          lemmas = map (I F_F (map (inst types) F_F INST_TYPE types)) order.lemmas }

  let register_bound kind le operator ths =
    let is_ours order = try aconv (at_type (carrier le) order).le le with Failure _ -> false in
    let order = try find is_ours !orders with Failure _ -> failwith "orderproof: register the order first" in
    if order.theory = Orderproof.Preorder && (kind = Join || kind = Meet)
    then failwith "orderproof: a preorder has no joins or meets";
    if can (assoc kind) order.bounds then failwith "orderproof: the order already has such a bound";
    let types =
      try type_match (carrier le) (carrier order.le) []
      with Failure _ -> failwith "orderproof: a bound must be as general as its order" in
    let operator = inst types operator in
    let lemmas = map (derive (carrier order.le) ["le", order.le; "op", operator] ths) (bound_statements kind) in
    let extended = {order with bounds = (kind, operator) :: order.bounds; lemmas = lemmas @ order.lemmas} in
    orders := map (fun other -> if other == order then extended else other) !orders

  (* Replaying *)

  (* Matches by position alone, since the kernel checks the result. *)
  let rec bind (holes : term list) (pattern : term) (t : term) (found : (term * term) list) =
    match pattern, t with
    | Comb (f, x), Comb (g, y) -> bind holes f g (bind holes x y found)
    | _ -> if mem pattern holes && not (can (rev_assoc pattern) found) then (t, pattern) :: found else found

  let rewrite ((holes, th) : lemma) : conv = fun t -> INST (bind holes (lhand (concl th)) t []) th

  module Kernel = struct
    type context = order * term array
    type nonrec term = term
    type nonrec thm = thm
    type nonrec conv = conv

    let lemma ((order, _) : context) name = try assoc name order.lemmas with Failure _ -> assoc name logic

    let const ((order, _) : context) = function
      | "eq" -> mk_const ("=", [carrier order.le, aty])
      | "le" -> order.le
      | "lt" -> order.lt
      | "Not" -> mk_const ("~", [])
      | "conj" -> mk_const ("/\\", [])
      | "disj" -> mk_const ("\\/", [])
      | name -> assoc (assoc name ["sup", Join; "inf", Meet; "top", Greatest; "bot", Least]) order.bounds

    let var ((_, terms) : context) k = Array.get terms k
    let app = curry mk_comb
    let assume = ASSUME
    let discharge = DISCH
    let mp = MP

    let rule context name premises terms =
      let holes, th = lemma context name in
      let step (found, rest) premise = bind holes (lhand rest) (concl premise) found, rand rest in
      let found, _ = List.fold_left step ([], concl th) premises in
      let found = found @ zip terms (subtract holes (map snd found)) in
      List.fold_left MP (INST found th) premises

    let conversion context name arguments =
      match name, arguments with
      | "all_conv", _ -> ALL_CONV
      | "atom_conv", [c] -> c
      | "arg_conv", [c] -> RAND_CONV c
      | "then_conv", [c; d] -> c THENC d
      | "combination_conv", [c; d] -> COMB2_CONV c d
      | _ -> rewrite (lemma context name)

    let convert (c : conv) t = let equation = c t in EQ_MP equation (ASSUME t), rand (concl equation)
  end

  module Replay = Orderproof.Replay (Kernel)

  (* Reading facts *)

  let law name = rewrite (assoc name logic)

  (* Leaves only ~, /\ and \/ above the atoms, and turns converses round. *)
  let rec normalize (t : term) : thm =
    if is_neg t then RAND_CONV normalize t
    else if is_conj t || is_disj t then BINOP_CONV normalize t
    else if is_imp t then (BINOP_CONV normalize THENC law "implication") t
    else if is_iff t then (BINOP_CONV normalize THENC law "equivalence") t
    else TRY_CONV (FIRST_CONV !converses) t

  let rec split (th : thm) (rest : thm list) : thm list =
    let t = concl th in
    if is_conj t then split (CONJUNCT1 th) (split (CONJUNCT2 th) rest)
    else if is_neg t && is_neg (rand t) then split (CONV_RULE (law "not_not_conv") th) rest
    else if is_neg t && is_disj (rand t) then split (CONV_RULE (law "de_Morgan_disj_conv") th) rest
    else th :: rest

  let rec atoms (t : term) (rest : term list) : term list =
    if is_neg t then atoms (rand t) rest
    else if is_conj t || is_disj t then atoms (lhand t) (atoms (rand t) rest)
    else t :: rest

  (* The orders that the facts speak of, then those that their equations could be about. *)
  let candidates (facts : thm list) : order list =
    let relation = function Comb (Comb (r, _), _) -> r | _ -> fail () in
    let relations = mapfilter relation (itlist (atoms o concl) facts []) in
    let add_new same x seen = if exists (same x) seen then seen else seen @ [x] in
    let equations, others = partition (fun r -> is_const r && name_of r = "=") (rev_itlist (add_new aconv) relations []) in
    let fitting r = mapfilter (at_type (carrier r)) !orders in
    let named r = filter (fun order -> aconv order.le r || aconv order.lt r) (fitting r) in
    rev_itlist (add_new (fun a b -> aconv a.le b.le)) (flat (map named others @ map fitting equations)) []

  module Terms = Map.Make (struct type t = term let compare = alphaorder end)

  (* The facts that are about the order and the definitions of their lattice terms, each as an
     assertion and a theorem; and the term of each variable. *)
  let reify (order : order) (facts : thm list) : (Orderproof.assertion * thm) list * term array =
    let numbers = ref Terms.empty and terms = ref [] and count = ref 0 and made = ref [] in
    let is kind t = try aconv (assoc kind order.bounds) t with Failure _ -> false in
    let rec variable t =
      try Terms.find t !numbers with Not_found ->
        let z = !count in
        incr count;
        numbers := Terms.add t z !numbers;
        terms := t :: !terms;
        let define assertion = made := (assertion, REFL t) :: !made in
        (match t with
         | Comb (Comb (f, x), y) when is Join f -> define (Orderproof.Sup (z, variable x, variable y))
         | Comb (Comb (f, x), y) when is Meet f -> define (Orderproof.Inf (z, variable x, variable y))
         | _ -> if is Greatest t then define (Orderproof.Top z) else if is Least t then define (Orderproof.Bot z));
        z in
    let atom_of t =
      match t with
      | Comb (Comb (r, _), _) when aconv r order.le -> (fun x y -> Orderproof.Leq (x, y))
      | Comb (Comb (r, _), _) when aconv r order.lt -> (fun x y -> Orderproof.Less (x, y))
      | _ -> if is_eq t && type_of (rand t) = carrier order.le then (fun x y -> Orderproof.Eq (x, y)) else fail () in
    let rec formula t =
      if is_neg t then
        (match formula (rand t) with
         | Orderproof.Atom (true, atom) -> Orderproof.Atom (false, atom)
         | f -> Orderproof.Neg f)
      else if is_conj t then Orderproof.And (formula (lhand t), formula (rand t))
      else if is_disj t then Orderproof.Or (formula (lhand t), formula (rand t))
      else let x = variable (lhand t) in Orderproof.Atom (true, atom_of t x (variable (rand t))) in
    let take fact =
      if forall (can atom_of) (atoms (concl fact) [])
      then let f = formula (concl fact) in made := (Orderproof.Formula f, fact) :: !made in
    do_list take facts;
    rev !made, Array.of_list (rev !terms)

  let describe (order : order) (terms : term array) (model : Orderproof.model) : string =
    let term = Array.get terms and list = String.concat ", " in
    let atom = function
      | _, Orderproof.Eq (x, y) -> mk_eq (term x, term y)
      | _, Orderproof.Leq (x, y) -> mk_binop order.le (term x) (term y)
      | _, Orderproof.Less (x, y) -> mk_binop order.lt (term x) (term y) in
    "counterexample on " ^ list (map string_of_term (Array.to_list terms)) ^ ": " ^
    (match Orderproof.diagram model with
     | [] -> "no two are related"
     | facts -> list (map (string_of_term o atom) facts) ^ ", and only what follows")

  let contradiction (ths : thm list) : thm =
    let facts = itlist (split o CONV_RULE normalize) ths [] in
    let rec first complaint = function
      | [] -> failwith ("ORDER_TAC: " ^ (match complaint with Some words -> words | None -> "nothing here is about a registered order"))
      | order :: others ->
          let made, terms = reify order facts in
          match Orderproof.decide order.theory (map fst made) with
          | Orderproof.Unsat proof ->
              let sources = Array.of_list (map snd made) in
              rev_itlist (PROVE_HYP o Array.get sources) (Orderproof.uses proof) (Replay.replay (order, terms) proof)
          | Orderproof.Sat model ->
              first (if complaint = None && made <> [] then Some (describe order terms model) else complaint) others in
    first None (candidates facts)

  let ORDER_TAC : tactic =
    REPEAT (GEN_TAC ORELSE DISCH_TAC) THEN
    fun (asl, w) -> ACCEPT_TAC (CCONTR w (contradiction (ASSUME (mk_neg w) :: map snd asl))) (asl, w)

  let ORDER_RULE (t : term) : thm = prove (t, ORDER_TAC)
end;;

let ORDER_TAC = Order.ORDER_TAC and ORDER_RULE = Order.ORDER_RULE;;

let () =
  let linear (le, lt, maximum, minimum) axioms converses (max_le, le_min) =
    Order.register_order Orderproof.Linear (le, lt) axioms;
    do_list Order.register_converse converses;
    Order.register_bound Order.Join le maximum [max_le; hd axioms];
    Order.register_bound Order.Meet le minimum [le_min; hd axioms] in
  linear (`(<=):num->num->bool`, `(<):num->num->bool`, `MAX`, `MIN`)
    [LE_REFL; LE_TRANS; LE_ANTISYM; LE_CASES; LT_LE] [GE; GT]
    (ARITH_RULE `!x y z. MAX x y <= z <=> x <= z /\ y <= z`, ARITH_RULE `!x y z. z <= MIN x y <=> z <= x /\ z <= y`);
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
     Order.Least, `{}:A->bool`, [EMPTY_SUBSET]];;
