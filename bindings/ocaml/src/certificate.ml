open Syntax

type proof =
  { nodes : string; vars : string; used : string; instances : string; terms : string;
    combinations : string; multipliers : string }

let word32 (array : string) (k : int) : int = Int32.to_int (String.get_int32_ne array (4 * k))
let word64 (array : string) (k : int) : int = Int64.to_int (String.get_int64_ne array (8 * k))
let malformed () = raise (Native.Error ("ORD_ERROR_MALFORMED", "a node is of the wrong kind"))

let proof (solver : Native.t) : proof =
  let nodes, vars, used, instances, terms, combinations, multipliers = Native.proof solver in
  { nodes; vars; used; instances; terms; combinations; multipliers }

let overflow () = raise (Native.Error ("ORD_ERROR_OVERFLOW", "a number is too large"))

let fractions (array : string) : (int * int) array =
  let part k =
    let high = String.get_int64_ne array (16 * k) and low = String.get_int64_ne array ((16 * k) + 8) in
    if high = Int64.shift_right low 62 && high = Int64.shift_right low 63 then Int64.to_int low else overflow ()
  in
  Array.init (String.length array / 32) (fun k -> (part (2 * k), part ((2 * k) + 1)))

let multipliers ({ combinations; multipliers; _ } : proof) : (int * int) list list =
  let all = fractions multipliers in
  List.init (String.length combinations / 16) (fun k ->
      Array.to_list (Array.sub all (word32 combinations ((4 * k) + 2)) (word32 combinations ((4 * k) + 3))))

(* The names of operators and numerals lie below every int. *)
let variable (vars : string) (k : int) : int =
  let name = String.get_int64_ne vars (8 * k) in
  if name < Int64.of_int min_int then -1 - Int64.to_int (Int64.sub name Int64.min_int) else Int64.to_int name

let numbers (array : string) : int array = Array.init (String.length array / 4) (word32 array)
let uses { used; _ } = Array.to_list (numbers used)

type ('t, 'p) built = Pending | Term of 't | Proof of 'p

let fold_orders (b : int -> ('t, 'p) builder) { nodes; vars; instances; terms; combinations; _ } : 'p * 't instance list =
  let built = Array.make (String.length nodes / 16) Pending in
  let term id = match built.(id) with Term t -> t | _ -> malformed () in
  let proof id = match built.(id) with Proof p -> p | _ -> malformed () in
  for id = 0 to Array.length built - 1 do
    let word k = word32 nodes ((4 * id) + k) in
    let t k = term (word k) and p k = proof (word k) in
    let b = b (if word 0 = Codes.node_const || word 0 = Codes.node_pthm then word 2 else 0) in
    built.(id) <-
      (match word 0 with
      | kind when kind = Codes.node_const -> Term (b.const (Native.name (word 1)))
      | kind when kind = Codes.node_app -> Term (b.app (t 1) (t 2))
      | kind when kind = Codes.node_var -> Term (b.variable (variable vars (word 1)))
      | kind when kind = Codes.node_pthm -> Proof (b.pthm (Native.name (word 1)))
      | kind when kind = Codes.node_bound -> Proof (b.bound (t 1))
      | kind when kind = Codes.node_appp -> Proof (b.app_p (p 1) (p 2))
      | kind when kind = Codes.node_absp -> Proof (b.abs_p (t 1) (p 2))
      | kind when kind = Codes.node_appt -> Proof (b.app_t (p 1) (t 2))
      | _ -> Proof (b.conv (t 1) (p 2) (p 3)))
  done;
  let instance k =
    let word j = word32 instances ((4 * k) + j) in
    { assertion = word 0; formula = term (word 1);
      terms = List.init (word 3) (fun j -> term (word32 terms (word 2 + j))) }
  in
  let count = String.length instances / 16 in
  let assumed k =
    if k < count then instance k else { assertion = -1; formula = term (word32 combinations (4 * (k - count))); terms = [] }
  in
  (proof (Array.length built - 1), List.init (count + (String.length combinations / 16)) assumed)

let fold (b : ('t, 'p) builder) (proof : proof) : 'p = fst (fold_orders (fun _ -> b) proof)

let order (model : Native.t) (number : int) : model * int array =
  let values, covers, loops = Native.order model number in
  let value k =
    { var = word64 values (2 * k); class_id = word32 values ((4 * k) + 2); rank = word32 values ((4 * k) + 3) }
  in
  let cover k = (word32 covers (2 * k), word32 covers ((2 * k) + 1)) in
  ( { values = Array.init (String.length values / 16) value;
      covers = Array.init (String.length covers / 8) cover },
    numbers loops )

let with_model (solver : Native.t) (read : Native.t -> 'a) : 'a =
  let model = Native.model solver in
  Fun.protect ~finally:(fun () -> Native.free model) (fun () -> read model)

let model (solver : Native.t) : model = with_model solver (fun model -> fst (order model 0))

let diagram ({ values; covers } : model) : order_literal list =
  (* The first variable of each class and of each rank stands for it. *)
  let of_class = Hashtbl.create 16 and of_rank = Hashtbl.create 16 in
  let first table key x =
    let known = Hashtbl.find_opt table key in
    if known = None then Hashtbl.add table key x;
    known
  in
  let relate facts { var = x; class_id; rank } =
    match (first of_class class_id x, first of_rank rank x) with
    | Some y, _ -> (true, Eq (y, x)) :: facts
    | None, Some y -> (true, Leq (x, y)) :: (true, Leq (y, x)) :: facts
    | None, None -> facts
  in
  let equalities = Array.fold_left relate [] values in
  let cover facts (lower, upper) =
    (true, Less (Hashtbl.find of_rank lower, Hashtbl.find of_rank upper)) :: facts
  in
  List.rev (Array.fold_left cover equalities covers)
