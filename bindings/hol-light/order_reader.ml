(* Reads facts as a problem with terms, and says how to prove each assertion.

   It leaves the kernel alone. A lambda term or a quantified formula becomes a constant applied to
   its largest parts that lack the bound variable, so two of one shape share their constant. For a
   quantified formula, laws then say what it means, with the signs that it needs: that it gives every
   instance, or that one witness gives it. *)

module Order_reader : sig
  (* A fact has its place among the facts. `prove` takes the terms of a lemma's variables, and `root` is
     its body. *)
  type assertion = { place : int option; node : int; root : int; prove : term list -> thm }

  type reading =
    { nodes : Orderproof.Terms.node array;
      terms : term option array;
      orders : (int * Order_rules.order) list;
      assertions : assertion list;
      is_partial : bool }  (* some quantified formula was too large to be given its witness *)

  (* If the flag is set, a witness that depends on variables is also offered as a function of them. *)
  val read : bool -> Order_table.table -> thm list -> reading
end = struct
  module Rules = Order_rules
  module Table = Order_table
  module Node = Orderproof.Terms
  module Terms = Map.Make (struct type t = term let compare = alphaorder end)

  type assertion = { place : int option; node : int; root : int; prove : term list -> thm }
  type reading =
    { nodes : Node.node array; terms : term option array; orders : (int * Rules.order) list;
      assertions : assertion list; is_partial : bool }

  (* A node, with the quantified variables that it has, each as its node and its term. `need` does
     what is to be done when a formula is needed as true, or as false. *)
  type item = { id : int; variables : (int * term) list; need : bool -> unit }

  (* Witnesses can double in size with each quantifier, so the size of each, and of all, has a limit. *)
  let largest_witness, all_witnesses = 1000, 6000
  let rec size : term -> int = function Comb (f, x) -> size f + size x | Abs (_, body) -> 1 + size body | _ -> 1

  let domain (t : term) : hol_type = fst (dest_fun_ty (type_of t))
  let head (t : term) : term = repeat rator t
  let variable (number : int) (ty : hol_type) : term = mk_var ("%orderproof" ^ string_of_int number, ty)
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

  (* For a quantified formula q and a term t: q ==> P t if it is universal, and otherwise P t ==> q.
     Without a term, the converse for the witness. *)
  let quantifier_step (universal : bool) (q : term) (t : term option) : thm =
    let th = INST_TYPE [domain (rand q), aty] (el ((if t = None then 0 else 2) + (if universal then 0 else 1)) laws) in
    CONV_RULE Rules.normal
      (match t with None -> SPEC (rand q) th | Some t -> SPECL [t; rand q] (GEN (hd (frees (concl th))) th))

  (* IMP_TRANS, up to the names of bound variables. *)
  let chain (first : thm) (second : thm) : thm = DISCH (lhand (concl first)) (MP second (UNDISCH first))

  let witness (universal : bool) (p : term) : term =
    let x = genvar (domain p) in
    mk_comb (mk_const ("@", [domain p, aty]), if universal then abstract x (mk_neg (Rules.apply p x)) else p)

  let memo (table : 'a Terms.t ref) (t : term) (make : unit -> 'a) : 'a =
    match Terms.find_opt t !table with
    | Some known -> known
    | None -> let value = make () in table := Terms.add t value !table; value

  let once (f : bool -> unit) : bool -> unit =
    let seen = ref [] in fun sign -> if not (mem sign !seen) then (seen := sign :: !seen; f sign)

  let need_both (it : item) : unit = it.need true; it.need false
  let variables_of (parts : item list) = List.sort_uniq compare (flat (map (fun it -> it.variables) parts))

  let read (with_choice : bool) (table : Table.table) (facts : thm list) : reading =
    let nodes = ref [] and count = ref 0 and assertions = ref [] and fresh = ref 0 in
    let witnessed = ref 0 and is_partial = ref false in
    let sorts = Hashtbl.create 16 and applied_types = Hashtbl.create 16 in
    let items = ref Terms.empty and orders = ref Terms.empty and shapes = ref Terms.empty in
    let numerals = ref [] in
    (* Laws that are of use only if something is applied that may turn out to be another function. *)
    let lambdas = ref [] and comparisons = ref [] and loose_heads = ref [] and witnesses = ref [] in

    let add node t = nodes := (node, t) :: !nodes; incr count; !count - 1 in
    let rec sort ty =
      if not (Hashtbl.mem sorts ty) then
        Hashtbl.add sorts ty
          (add (match ty with
                | Tyapp ("fun", [a; b]) -> Node.Function (sort a, sort b)
                | _ -> if ty = bool_ty then Node.Bool else Node.Sort) None);
      Hashtbl.find sorts ty in
    let order it =
      fst (memo orders (Rules.le it)
        (fun () -> add (Node.Order (Rules.theory it, sort (Rules.carrier it))) None, it)) in

    let make t node parts need = { id = add node (Some t); variables = variables_of parts; need = once need } in
    let leaf t = make t (Node.Variable (sort (type_of t))) [] ignore in
    let plain t node parts = make t node parts (fun _ -> do_list need_both parts) in
    let application t f x = plain t (Node.Apply (f.id, x.id)) [f; x] in
    let also it law = { it with need = once (fun sign -> it.need sign; law sign) } in

    let new_variable ty = incr fresh; variable (2 * !fresh) ty in
    let quantify ty =
      let x = new_variable ty in
      let id = add (Node.Variable (sort ty)) (Some x) in
      items := Terms.add x { id; variables = [id, x]; need = ignore } !items;
      x in

    (* Asserts a node for all values of its variables. `prove` is given the substitution. *)
    let state place root bound prove =
      let node = itlist (fun (x, _) body -> add (Node.Forall (x, body)) None) bound root in
      let substitute ts t = List.fold_left Rules.apply (itlist (abstract o snd) bound t) ts in
      assertions := { place; node; root; prove = (fun ts -> prove (substitute ts)) } :: !assertions in
    let state_law node parts = state None (add node None) (variables_of parts) in

    (* The shape of a term, as a closed function, and the parts that it is to be applied to. *)
    let lift t =
      let parts = ref [] in
      let rec within bound is_head t =
        if (is_head && is_const (head t)) || exists (C vfree_in t) bound then inside bound t
        else (let x = variable (2 * length !parts + 1) (type_of t) in parts := (x, t) :: !parts; x)
      and inside bound t =
        match t with
        | Comb (f, x) ->
            let f = within bound true f in
            Rules.apply f (if is_abs x then inside bound x else within bound false x)
        | Abs (y, body) ->
            let x = new_variable (type_of y) in abstract x (within (x :: bound) false (vsubst [x, y] body))
        | _ -> t in
      let body = inside [] t in
      rev_itlist (abstract o fst) !parts body, rev (map snd !parts) in

    let rec item t = memo items t (fun () -> build t)

    and closure t =
      let shape, parts = lift t in
      let step (f, whole) part = let whole = Rules.apply whole part in application whole f (item part), whole in
      fst (List.fold_left step (memo shapes shape (fun () -> leaf shape), shape) parts)

    (* The term as an application of whatever its head is. *)
    and uninterpreted t =
      match t with
      | Comb (f, x) ->
          let operator = item f in
          let operand = item x in
          if not (is_const (head f)) then Hashtbl.replace applied_types (type_of f) ();
          if (item (head f)).variables <> [] then loose_heads := insert (type_of (head f)) !loose_heads;
          application t operator operand
      | Abs (_, _) -> let it = closure t in lambdas := (t, it) :: !lambdas; it
      | _ -> leaf t

    and build t =
      let pair a b finish = let a = item a in finish a (item b) in
      let connective node is_monotone a b =
        make t (node a.id b.id) [a; b] (fun sign -> a.need (sign = is_monotone); b.need sign) in
      Option.iter (fun value -> numerals := (t, value) :: !numerals) (Table.numeral t);
      match Table.meaning table t with
      | Table.Truth truth -> plain t (Node.Truth truth) []
      | Table.Not a -> let a = item a in make t (Node.Not a.id) [a] (fun sign -> a.need (not sign))
      | Table.And (a, b) -> pair a b (connective (fun a b -> Node.And (a, b)) true)
      | Table.Or (a, b) -> pair a b (connective (fun a b -> Node.Or (a, b)) true)
      | Table.Implies (a, b) -> pair a b (connective (fun a b -> Node.Implies (a, b)) false)
      | Table.Equal (a, b) -> pair a b (fun a b -> plain t (Node.Equal (a.id, b.id)) [a; b])
      | Table.Ite (c, a, b) -> let c = item c in pair a b (fun a b -> plain t (Node.Ite (c.id, a.id, b.id)) [c; a; b])
      | Table.Quantified (universal, _) -> also (closure t) (quantifier_law universal t)
      | Table.Compare (it, strict, a, b) -> also (pair a b (comparison t it (order it) strict)) (edge_law t)
      | Table.Operation (it, name, operands) -> operation t it name (map item operands)
      | Table.Opaque -> leaf t
      | Table.Other -> also (uninterpreted t) (edge_law t)

    and comparison t relation number strict x y =
      let it = plain t (if strict then Node.Less (number, x.id, y.id) else Node.Leq (number, x.id, y.id)) [x; y] in
      comparisons := (t, it, relation, strict) :: !comparisons;
      it

    and operation t it name operands =
      let z = if is_abs t then closure t else if is_numeral t then leaf t else uninterpreted t in
      let bound =
        match name, operands with
        | "sup", [x; y] -> Node.Sup (x.id, y.id)
        | "inf", [x; y] -> Node.Inf (x.id, y.id)
        | _ -> if name = "top" then Node.Top else Node.Bot in
      state_law (Node.Bound (order it, z.id, bound)) [z] (fun at -> REFL (at t));
      z

    (* The law that links a quantified formula with its body, under a row of like quantifiers. *)
    and quantifier_law universal t sign =
      let is_general = (universal = sign) in
      let choose p =
        if is_general then quantify (domain p)
        else
          (let w = witness universal p in
           if (memo items w (fun () -> closure w)).variables <> [] then witnesses := w :: !witnesses;
           w) in
      let affords p =
        let fits = size p <= largest_witness && (witnessed := !witnessed + size p; !witnessed <= all_witnesses) in
        if not fits then is_partial := true;
        fits in
      let rec strip t row =
        match Table.meaning table t with
        | Table.Quantified (other, p) when other = universal && (is_general || affords p) ->
            let x = choose p in strip (Rules.apply p x) ((t, x) :: row)
        | _ -> item t, rev row in
      let whole = item t and body, row = strip t [] in
      let step at (q, x) = quantifier_step universal (at q) (if is_general then Some (at x) else None) in
      let join outer inner = if sign then chain outer inner else chain inner outer in
      let law = if sign then Node.Implies (whole.id, body.id) else Node.Implies (body.id, whole.id) in
      if row <> [] then (state_law law [whole; body] (fun at -> end_itlist join (map (step at) row)); body.need sign)

    and edge_law t sign =
      match Table.edge table t with
      | Some th when sign ->
          let law = item (concl th) in
          state None law.id law.variables (fun at -> Option.get (Table.edge table (at t)))
      | _ -> () in

    let fact place th =
      let rec strip t row =
        match t with
        | Comb (Const ("!", _), p) -> let x = quantify (domain p) in strip (Rules.apply p x) (x :: row)
        | _ -> item t, rev row in
      let body, row = strip (concl th) [] in
      let specialise at th x = MP (quantifier_step true (concl th) (Some (at x))) th in
      state (Some place) body.id body.variables (fun at -> List.fold_left (specialise at) th row);
      body.need true in

    (* An equation between two readings of one term. *)
    let same t a b = state_law (Node.Equal (a.id, b.id)) [a; b] (fun at -> REFL (at t)); need_both b in
    let rec beta (t, it) =
      if not (is_abs t) then same t it (item t)
      else (let x = quantify (domain t) in beta (Rules.apply t x, application (Rules.apply t x) it (item x))) in
    let rec link_lambdas () =
      match partition (fun (t, _) -> Hashtbl.mem applied_types (type_of t)) !lambdas with
      | [], _ -> ()
      | wanted, others -> lambdas := others; do_list beta (rev wanted); link_lambdas () in

    (* Makes a function of a witness, if a quantified variable of that function's type is applied. *)
    let link_choice w =
      let applied (t, it) x = let t = Rules.apply t x in t, application t it (item x) in
      let offer xs =
        let f = itlist abstract xs w in
        if mem (type_of f) !loose_heads then same w (snd (List.fold_left applied (f, closure f) xs)) (item w) in
      match map snd (item w).variables with [x; y] -> offer [x; y]; offer [y; x] | xs -> offer xs in

    (* A lemma about any relation reads an atom as an application, so an order's atoms are read both ways. *)
    let linked = ref [] in
    let link t = same t (item t) (uninterpreted t) in
    let link_comparison (t, it, relation, strict) =
      let key = order relation, strict and variable () = quantify (Rules.carrier relation) in
      if !loose_heads <> [] && it.variables = [] then link t;
      if mem (type_of (Rules.le relation)) !loose_heads && not (mem key !linked) then
        (linked := key :: !linked;
         link (Rules.constant (Some relation) (if strict then "lt" else "le") [variable (); variable ()])) in

    let rec link_numerals = function
      | (s, a) :: ((t, b) :: _ as rest) ->
          if type_of s = type_of t then
            (let it = Table.numerals (type_of s) in
             let formula = if a </ b then mk_binop it.Table.less s t else mk_eq (s, t) in
             state None (item formula).id [] (fun _ -> EQT_ELIM (it.Table.compute formula)));
          link_numerals rest
      | _ -> () in
    let by_value (s, a) (t, b) = if type_of s = type_of t then compare_num a b else compare (type_of s) (type_of t) in

    List.iteri fact facts;
    link_lambdas ();
    if with_choice then do_list link_choice (rev !witnesses);
    do_list link_comparison (rev !comparisons);
    link_numerals (List.sort by_value !numerals);
    { nodes = Array.of_list (List.rev_map fst !nodes); terms = Array.of_list (List.rev_map snd !nodes);
      orders = List.sort (fun (j, _) (k, _) -> compare j k) (map snd (Terms.bindings !orders));
      assertions = rev !assertions; is_partial = !is_partial }
end;;
