type writer = { put : int -> int -> int -> int -> int; at : int -> int }

let encode (write : writer -> int -> 'node -> int) (nodes : 'node array) (assertions : int list) : string * int array =
  let buffer = Buffer.create 1024 and places = Array.make (Array.length nodes) (-1) in
  let at k = if 0 <= k && k < Array.length places then places.(k) else -1 in
  let put op a b c = Batch.put buffer op 0 a b c; Batch.last buffer in
  Array.iteri (fun k node -> places.(k) <- write { put; at } k node) nodes;
  List.iter (fun k -> Batch.put buffer Codes.op_same Codes.flag_assert (at k) 0 0) assertions;
  (Buffer.contents buffer, places)

let solve write nodes (assertions : int list) ~(effort : int) (use : Native.t -> int array -> Session.verdict -> 'a) : 'a =
  let batch, places = encode write nodes assertions in
  Session.borrow Codes.theory_partial batch (fun native ~unlock ->
      Native.set_limit native Codes.limit_instantiation (-1);
      Native.set_limit native Codes.limit_effort effort;
      use native places (Session.decide native ~unlock))

let read (native : Native.t) ~(model : Native.t) is_order nodes (assertions : int list) (places : int array) =
  let elements = Certificate.numbers (Native.elements native ~model (1 + Array.fold_left max (-1) places)) in
  let orders = ref [] and count = ref 0 in
  let read_order k node =
    if is_order node && assertions <> [] then (
      incr count;
      let order, loops = Certificate.order model !count in
      orders := (k, order, loops) :: !orders)
  in
  Array.iteri read_order nodes;
  (Array.map (Array.get elements) places, List.rev !orders)
