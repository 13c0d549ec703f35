(* Certificates, copied out of C into ordinary ML values. *)

signature ORDER_PROOF_FLAT =
sig
  (* A node is the four words of an ord_flat_node. `names` has each name by its number. *)
  type proof =
    {nodes: (int * int * int * int) vector, vars: OrderProofSyntax.var vector, names: string vector, uses: int list,
     instances: {assertion: int, formula: int, terms: int list} list}

  val proof : OrderProofNative.workspace -> proof
  (* OrderProofNumbers says how it has them. *)
  val withCombinations : OrderProofNative.workspace -> {proof: proof, multipliers: (IntInf.int * IntInf.int) list list}
  val order : OrderProofNative.order -> OrderProofSyntax.model
  val numbers : OrderProofNative.array -> int vector

  (* A name comes with the number of its order. *)
  type ('t, 'p) builder =
    {const: string * int -> 't, app: 't * 't -> 't, var: OrderProofSyntax.var -> 't,
     pthm: string * int -> 'p, bound: 't -> 'p, appP: 'p * 'p -> 'p, absP: 't * 'p -> 'p,
     appt: 'p * 't -> 'p, conv: 't * 'p * 'p -> 'p}
  type 't instance = {assertion: int, formula: 't, terms: 't list}
  (* Builds a value for each node, once, in one forward loop. Gives that of the root, and the instances. *)
  val fold : ('t, 'p) builder -> proof -> 'p * 't instance list
  val malformed : unit -> 'a
end;

structure OrderProofFlat :> ORDER_PROOF_FLAT =
struct
  local open OrderProofCodes in end
  structure C = OrderProofCodes
  structure Native = OrderProofNative

  type proof =
    {nodes: (int * int * int * int) vector, vars: OrderProofSyntax.var vector, names: string vector, uses: int list,
     instances: {assertion: int, formula: int, terms: int list} list}
  type ('t, 'p) builder =
    {const: string * int -> 't, app: 't * 't -> 't, var: OrderProofSyntax.var -> 't,
     pthm: string * int -> 'p, bound: 't -> 'p, appP: 'p * 'p -> 'p, absP: 't * 'p -> 'p,
     appt: 'p * 't -> 'p, conv: 't * 'p * 'p -> 'p}
  type 't instance = {assertion: int, formula: 't, terms: 't list}

  fun copy read (array, count) = Vector.tabulate (count, fn k => read (array, k))
  val numbers = copy Native.word32

  fun read (variable, more) space =
    let
      val {nodes, vars, used, instances, terms = (terms, _)} = Native.proof space
      fun instance ((assertion, formula, first, count), rest) =
        {assertion = assertion, formula = formula,
         terms = List.tabulate (count, fn k => Native.word32 (terms, first + k))} :: rest
    in
      {nodes = copy Native.quadruple nodes, vars = copy variable vars, names = Native.names (),
       uses = Vector.foldr op:: [] (numbers used),
       instances = Vector.foldr instance more (copy Native.quadruple instances)}
    end

  val proof = read (Native.word64, [])

  fun withCombinations space =
    let
      val combinations = Native.combinations space
      fun variable place =
        let val name = Native.large64 place in Int.fromLarge (if name < 0 then ~0x8000000000000001 - name else name) end
      fun instance (formula, _) = {assertion = ~1, formula = formula, terms = []}
    in {proof = read (variable, map instance combinations) space, multipliers = map #2 combinations} end

  fun order ({values, covers, ...}: Native.order) =
    {values = copy (fn (array, k) =>
       {var = Native.word64 (array, 2 * k), class = Native.word32 (array, 4 * k + 2),
        rank = Native.word32 (array, 4 * k + 3)}) values,
     covers = copy (fn (array, k) => (Native.word32 (array, 2 * k), Native.word32 (array, 2 * k + 1))) covers}

  fun malformed () = raise OrderProofSyntax.Error ("ORD_ERROR_MALFORMED", "a node is of the wrong kind")

  datatype ('t, 'p) built = Pending | Term of 't | Proof of 'p

  fun fold ({const, app, var, pthm, bound, appP, absP, appt, conv}: ('t, 'p) builder) (proof: proof) =
    let
      val {nodes, vars, names, instances, ...} = proof
      val built = Array.array (Vector.length nodes, Pending)
      fun t id = case Array.sub (built, id) of Term term => term | _ => malformed ()
      fun p id = case Array.sub (built, id) of Proof proof => proof | _ => malformed ()
      fun build (kind, a, b, c) =
        if kind = C.nodeApp then Term (app (t a, t b))
        else if kind = C.nodeAppp then Proof (appP (p a, p b))
        else if kind = C.nodeConst then Term (const (Vector.sub (names, a), b))
        else if kind = C.nodeVar then Term (var (Vector.sub (vars, a)))
        else if kind = C.nodePthm then Proof (pthm (Vector.sub (names, a), b))
        else if kind = C.nodeBound then Proof (bound (t a))
        else if kind = C.nodeAbsp then Proof (absP (t a, p b))
        else if kind = C.nodeAppt then Proof (appt (p a, t b))
        else Proof (conv (t a, p b, p c))
      fun instance {assertion, formula, terms} = {assertion = assertion, formula = t formula, terms = map t terms}
    in
      Vector.appi (fn (id, node) => Array.update (built, id, build node)) nodes;
      (p (Vector.length nodes - 1), map instance instances)
    end
end;
