module L = Orderproof.Terms
module V = Verified_terms

(* Extraction calls the terms Eq and Lt by the names Eq0 and Lt0, since comparisons of numbers have theirs. *)

let rec nat (n : int) : V.nat = if n = 0 then O else S (nat (n - 1))
let rec int : V.nat -> int = function O -> 0 | S n -> 1 + int n

let rec positive (n : int) : V.positive =
  if n = 1 then XH else if n land 1 = 1 then XI (positive (n / 2)) else XO (positive (n / 2))

let rec sort (nodes : L.node array) (k : int) : V.sort =
  match nodes.(k) with Bool -> Bool | Function (a, r) -> Fun (sort nodes a, sort nodes r) | _ -> Base (nat k)

let order (nodes : L.node array) (k : int) : V.order =
  match nodes.(k) with
  | Order (theory, s) ->
      { number = nat k; on = sort nodes s;
        theory_of =
          (match theory with Partial -> Partial | Linear -> Linear | Preorder -> Preorder | Transitive -> Transitive) }
  | _ -> invalid_arg "no order"

let rec sort_of (nodes : L.node array) : V.term -> V.sort = function
  | Var x -> ( match nodes.(int x) with Variable s -> sort nodes s | _ -> invalid_arg "no variable")
  | App (_, f, _) -> ( match sort_of nodes f with Fun (_, r) -> r | _ -> invalid_arg "no function")
  | Ite (_, a, _) -> sort_of nodes a
  | _ -> Bool

let rec term (nodes : L.node array) (k : int) : V.term =
  let t = term nodes in
  match nodes.(k) with
  | Variable _ -> Var (nat k)
  | Apply (f, x) -> App (sort_of nodes (t x), t f, t x)
  | Ite (c, a, b) -> Ite (t c, t a, t b)
  | Truth truth -> Truth truth
  | Not a -> Not (t a)
  | And (a, b) -> And (t a, t b)
  | Or (a, b) -> Or (t a, t b)
  | Implies (a, b) -> Imp (t a, t b)
  | Equal (a, b) -> Eq0 (sort_of nodes (t a), t a, t b)
  | Leq (o, a, b) -> Le (order nodes o, t a, t b)
  | Less (o, a, b) -> Lt0 (order nodes o, t a, t b)
  | Bound (o, z, Sup (x, y)) -> Bound (order nodes o, Sup, t z, t x, t y)
  | Bound (o, z, Inf (x, y)) -> Bound (order nodes o, Inf, t z, t x, t y)
  | Bound (o, z, Top) -> Bound (order nodes o, Top, t z, t z, t z)
  | Bound (o, z, Bot) -> Bound (order nodes o, Bot, t z, t z, t z)
  | _ -> invalid_arg "no term"

let assertions ({ nodes; assertions } : L.problem) : V.assertion list =
  let rec lemma k =
    match nodes.(k) with
    | Forall (x, body) -> let variables, f = lemma body in (nat x :: variables, f)
    | _ -> ([], term nodes k)
  in
  List.map lemma assertions

let seen : (string, unit) Hashtbl.t = Hashtbl.create 64
let table (names : string) (values : 'a list) = List.combine (String.split_on_char ' ' names) values

let rules : (string * V.rule) list =
  table "refl trans eqD1 eqD2 antisym contr conjI conjE disjE ccontr eq_refl eq_sym eq_trans"
    V.[ Refl; Trans; EqD1; EqD2; Antisym; Contr; ConjI; ConjE; DisjE; Ccontr; EqRefl; EqSym; EqTrans ]
  @ table "sup_ge1 sup_ge2 sup_least inf_le1 inf_le2 inf_greatest top_greatest bot_least"
      V.[ SupGe1; SupGe2; SupLeast; InfLe1; InfLe2; InfGreatest; TopGreatest; BotLeast ]
  @ table "TrueI cong iffI iffD1 if_P if_not_P less_imp_le le_less_trans less_le_trans"
      V.[ TrueI; Cong; IffI; IffD1; IfP; IfNotP; LessImpLe; LeLessTrans; LessLeTrans ]

let conversions : (string * V.conversion) list =
  List.map (fun (name, r) -> (name, V.Rewrite r))
    (table "less_le nless_le nle_le less_le_not_le le_less not_not_conv imp_conv"
       V.[ LessLe; NlessLe; NleLe; LessLeNotLe; LeLess; NotNot; ImpConv ]
    @ table "de_Morgan_conj_conv de_Morgan_disj_conv conj_disj_distribL_conv conj_disj_distribR_conv"
        V.[ DeMorganConj; DeMorganDisj; DistribL; DistribR ])
  @ table "all_conv atom_conv then_conv arg_conv combination_conv"
      V.[ AllConv; AtomConv; ThenConv; ArgConv; CombinationConv ]

(* A kernel that writes down its steps. A theorem is the number of its step. *)
module Kernel = struct
  type context = L.node array
  type term = V.term
  type thm = V.positive
  type conv = V.conversion

  let steps : V.step list ref = ref []
  let theorems : (thm, V.theorem) Hashtbl.t = Hashtbl.create 64

  let record (step : V.step) : thm =
    let id = positive (Hashtbl.length theorems + 1) in
    steps := step :: !steps;
    Hashtbl.add theorems id (Option.get (V.infer (Hashtbl.find_opt theorems) step));
    id

  let numbered (nodes : context) (number : int) : V.order =
    let is_order k = match nodes.(k) with Order _ -> true | _ -> false in
    if number = 0 then { number = O; theory_of = Partial; on = Bool }
    else order nodes (List.nth (List.filter is_order (List.init (Array.length nodes) Fun.id)) (number - 1))

  (* An operation waits for its result as a bound that has `Truth false` in that place. *)
  let constant (nodes : context) (name, number) (arguments : term list) : term =
    let o = numbered nodes number and hole = V.Truth false in
    Hashtbl.replace seen name ();
    match (name, arguments) with
    | "eq", [ z; Bound (o, ((Top | Bot) as k), _, _, _) ] -> Bound (o, k, z, z, z)
    | "eq", [ z; Bound (o, k, _, x, y) ] -> Bound (o, k, z, x, y)
    | "eq", [ a; b ] -> Eq0 (sort_of nodes a, a, b)
    | "le", [ a; b ] -> Le (o, a, b)
    | "lt", [ a; b ] -> Lt0 (o, a, b)
    | "Not", [ a ] -> Not a
    | "conj", [ a; b ] -> And (a, b)
    | "disj", [ a; b ] -> Or (a, b)
    | "implies", [ a; b ] -> Imp (a, b)
    | "If", [ c; a; b ] -> Ite (c, a, b)
    | "sup", [ a; b ] -> Bound (o, Sup, hole, a, b)
    | "inf", [ a; b ] -> Bound (o, Inf, hole, a, b)
    | ("top" | "bot"), _ -> Bound (o, (if name = "top" then Top else Bot), hole, hole, hole)
    | _ -> Truth (name = "True")

  let current : context ref = ref [||]
  let rename : (int -> int) ref = ref Fun.id
  let var (_ : context) (k : int) : term = Var (nat (!rename k))
  let app (f : term) (x : term) : term = App (sort_of !current x, f, x)
  let assume (f : term) : thm = record (Assume f)
  let discharge (f : term) (th : thm) : thm = record (Discharge (f, th))
  let mp (p : thm) (q : thm) : thm = record (Mp (p, q))

  let rule (nodes : context) (name, number) (premises : thm list) (terms : term list) : thm =
    let r = List.assoc name rules in
    let values : term list =
      match (r, List.map (fun th -> snd (Hashtbl.find theorems th)) premises) with
      | ConjI, [ Holds a; Holds b ] | IffI, Implies (a, Holds b) :: _ -> [ a; b ]
      | Contr, [ _; Holds a ] | Ccontr, [ Implies (Not a, _) ] | IfP, [ Holds a ] | IfNotP, [ Holds (Not a) ] -> [ a ]
      | Cong, [ Holds (Eq0 (_, a, b)); Holds (Eq0 (_, c, d)) ] -> [ a; b; c; d ]
      | SupLeast, [ Holds (Bound (_, _, a, b, c)); Holds (Le (_, _, d)); _ ]
      | InfGreatest, [ Holds (Bound (_, _, a, b, c)); Holds (Le (_, d, _)); _ ] -> [ a; b; c; d ]
      | _, Holds (Bound (_, _, a, b, c)) :: _ -> [ a; b; c ]
      | _, Holds (Eq0 (_, a, b) | Le (_, a, b) | Lt0 (_, a, b) | And (a, b) | Or (a, b)) :: rest -> (
          match rest with [ Holds (Eq0 (_, _, c) | Le (_, _, c) | Lt0 (_, _, c)) ] -> [ a; b; c ] | _ -> [ a; b ])
      | _ -> []
    in
    let at k = Option.value (List.nth_opt (values @ terms) k) ~default:(V.Truth true) in
    let s, t =
      match (r, sort_of nodes (at (if r = IfP || r = IfNotP then 1 else 0))) with
      | Cong, Fun (s, t) -> (s, t)
      | _, s -> (s, s)
    in
    Hashtbl.replace seen name ();
    record (Rule (r, numbered nodes number, s, t, at 0, at 1, at 2, at 3, premises))

  let conversion (_ : context) (name, _) (arguments : conv list) : conv =
    Hashtbl.replace seen name ();
    List.fold_left (fun c d -> V.Apply (c, d)) (List.assoc name conversions) arguments

  let convert (c : conv) (f : term) : thm * term = (record (Convert (c, f)), Option.get (V.convert c f))
end

module Replay = Orderproof.Term_replay (Kernel)

let replay (rename : int -> int) ({ nodes; _ } : L.problem) (proof : Orderproof.proof) =
  Kernel.rename := rename;
  Kernel.current := nodes;
  Kernel.steps := [];
  Hashtbl.reset Kernel.theorems;
  let _, instances = Replay.replay nodes proof in
  (instances, List.rev !Kernel.steps)

let proof (problem : L.problem) (proof : Orderproof.proof) : V.instance list * V.step list =
  let instances, steps = replay Fun.id problem proof in
  (List.map (fun (it : V.term Orderproof.instance) -> (nat it.assertion, it.terms)) instances, steps)

let model ({ nodes; _ } : L.problem) ({ elements; orders } : L.model) : V.model =
  let rows = Hashtbl.create 16 and lasts = Hashtbl.create 16 in
  let find table key = Option.value (Hashtbl.find_opt table key) ~default:0 in
  let include_ s a = Hashtbl.replace lasts s (max a (find lasts s)) in
  let sort_at k = sort_of nodes (term nodes k) in
  Array.iteri (fun k a -> if a >= 0 then include_ (sort_at k) a) elements;
  let add_row k : L.node -> unit = function
    | Apply (f, x) when elements.(k) >= 0 -> Hashtbl.replace rows (sort_at f, elements.(f), elements.(x)) elements.(k)
    | _ -> ()
  in
  Array.iteri add_row nodes;
  List.iter (fun (k, (it : Orderproof.model), _) -> include_ (order nodes k).on (Array.length it.values - 1)) orders;
  let matrix (o : V.order) a b =
    let _, (it : Orderproof.model), loops = List.find (fun (k, _, _) -> k = int o.number) orders in
    let rec reaches a b = a = b || Array.exists (fun (lower, upper) -> lower = a && reaches upper b) it.covers in
    let a, b = (it.values.(int a).rank, it.values.(int b).rank) in
    if a = b && o.theory_of = Transitive then Array.mem a loops else reaches a b
  in
  let known = Hashtbl.create 64 in
  let matrix (o : V.order) a b =
    let key = (int o.number, int a, int b) in
    if not (Hashtbl.mem known key) then Hashtbl.add known key (matrix o a b);
    Hashtbl.find known key
  in
  { last = (fun s -> nat (find lasts s)); variables = (fun x -> nat (max 0 elements.(int x)));
    table = (fun s f x -> nat (find rows (s, int f, int x))); matrix }
