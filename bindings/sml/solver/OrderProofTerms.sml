(* Decides problems with sorts, terms, several orders and lemmas. The exceptions are in
   OrderProofSyntax. *)

signature ORDER_PROOF_TERMS =
sig
  (* In a transitive relation, x < x can hold, and x <= y means x < y or x = y. *)
  datatype theory = Partial | Linear | Preorder | Transitive
  datatype bound = Sup of int * int | Inf of int * int | Top | Bot

  (* A sort, an order or a term. Each operand is the index of an earlier node. *)
  datatype node =
      Bool | Sort | Function of int * int
    | Order of theory * int                   (* on this sort *)
    | Variable of int                         (* of this sort. Proofs know it by its index. *)
    | Apply of int * int
    | Ite of int * int * int
    | Truth of bool | Not of int | And of int * int | Or of int * int | Implies of int * int
    | Equal of int * int
    | Leq of int * int * int                  (* an order, and two terms *)
    | Less of int * int * int
    | Bound of int * int * bound              (* an order, and the term that is the bound *)
    | Forall of int * int                     (* a variable, and a formula, bound or lemma *)

  type problem = {nodes: node vector, assertions: int list}

  (* The elements of a sort are numbered from 0, and false is 0. `values` has the element of each
     node, or ~1 where there is none. `orders` has each order, by its node, over the elements of its
     sort, with the ranks at which x < x holds. *)
  type model = {values: int vector, orders: (int * OrderProofSyntax.model * int vector) list}

  (* Its names come with the numbers of their orders, from 1 in the order of their nodes. *)
  type proof = OrderProofFlat.proof
  (* Unknown has the last candidate, after the instances of the lemmas gave no contradiction. *)
  datatype answer = Unsat of proof | Sat of model | Unknown of model

  (* These are pure, and any number of threads may call them. *)
  val decide : problem -> answer
  val smtlib : problem -> string

  (* `decide` spends at most `fullEffort` steps on instances of lemmas, and this as many as it is given. *)
  val fullEffort : int
  val decideWithin : int -> problem -> answer

  (* For problems with other kinds of node. `put` writes an instruction, and `at` finds that of a node. `solve`
     lends its workspace to a function, with the verdict and the means to read the model. *)
  type writer = {put: int * int * int * int * int -> int, at: int -> int}
  val write : writer -> int * node -> int
  val solve :
    {write: writer -> int * 'node -> int, isOrder: 'node -> bool, effort: int} ->
      {nodes: 'node vector, assertions: int list} ->
    (OrderProofNative.workspace * OrderProofNative.verdict * (unit -> model) -> 'a) -> 'a
end;

structure OrderProofTerms :> ORDER_PROOF_TERMS =
struct
  local open OrderProofCodes OrderProofNative in end
  structure Native = OrderProofNative
  structure C = OrderProofCodes
  structure Flat = OrderProofFlat

  datatype theory = Partial | Linear | Preorder | Transitive
  datatype bound = Sup of int * int | Inf of int * int | Top | Bot
  datatype node =
      Bool | Sort | Function of int * int | Order of theory * int | Variable of int | Apply of int * int
    | Ite of int * int * int | Truth of bool | Not of int | And of int * int | Or of int * int
    | Implies of int * int | Equal of int * int | Leq of int * int * int | Less of int * int * int
    | Bound of int * int * bound | Forall of int * int
  type problem = {nodes: node vector, assertions: int list}
  type model = {values: int vector, orders: (int * OrderProofSyntax.model * int vector) list}
  type proof = Flat.proof
  datatype answer = Unsat of proof | Sat of model | Unknown of model

  fun theoryCode Partial = C.theoryPartial
    | theoryCode Linear = C.theoryLinear
    | theoryCode Preorder = C.theoryPreorder
    | theoryCode Transitive = C.theoryTransitive

  type writer = {put: int * int * int * int * int -> int, at: int -> int}

  fun write ({put, at}: writer) (k, node) =
    let fun over operation (a, b, c) = put (operation, 0, at a, at b, at c)
    in
      case node of
        Bool => put (C.opSort, 0, 1, 0, 0)
      | Sort => put (C.opNewSort, 0, 0, 0, 0)
      | Function (a, b) => over C.opFunctionSort (a, b, b)
      | Order (theory, sort) => put (C.opNewOrder, 0, at sort, theoryCode theory, 0)
      | Variable sort => put (C.opVariable, 0, k, at sort, 0)
      | Apply (f, x) => over C.opApply (f, x, x)
      | Ite parts => over C.opIte parts
      | Truth truth => put (C.opTruth, 0, if truth then 1 else 0, 0, 0)
      | Not a => over C.opNot (a, a, a)
      | And (a, b) => over C.opAnd (a, b, b)
      | Or (a, b) => over C.opOr (a, b, b)
      | Implies (a, b) => over C.opImplies (a, b, b)
      | Equal (a, b) => over C.opEqual (a, b, b)
      | Leq (order, x, y) => over C.opBelow (x, y, order)
      | Less (order, x, y) => over C.opStrictlyBelow (x, y, order)
      | Forall (x, body) => over C.opForall (x, body, body)
      | Bound (order, z, bound) =>
          let
            val operation =
              case bound of
                Sup (x, y) => over C.opJoin (x, y, order)
              | Inf (x, y) => over C.opMeet (x, y, order)
              | Top => over C.opGreatest (order, order, order)
              | Bot => over C.opLeast (order, order, order)
          in
            put (C.opEqual, 0, at z, operation, 0)
          end
    end

  (* Writes the batch. Gives its length, and the instruction of each node. *)
  fun putAll write space {nodes, assertions} =
    let
      val (places, count) = (Array.array (Vector.length nodes, ~1), ref 0)
      fun at k = if 0 <= k andalso k < Array.length places then Array.sub (places, k) else ~1
      fun put (operation, flags, a, b, c) =
        (Native.put (space, !count, operation, flags, a, b, c); count := !count + 1; !count - 1)
    in
      Vector.appi (fn (k, node) => Array.update (places, k, write {put = put, at = at} (k, node))) nodes;
      app (fn k => ignore (put (C.opSame, C.flagAssert, at k, 0, 0))) assertions;
      (!count, Array.vector places)
    end

  fun model isOrder space {nodes, assertions: int list} (count, places) : model =
    let
      fun order (k, node, (number, rest)) =
        if not (isOrder node) then (number, rest) else
        let val order = Native.order space number
        in (number + 1, (k, Flat.order order, Flat.numbers (#loops order ())) :: rest) end
      val elements = Flat.numbers (Native.elements space count)
    in
      {values = Vector.map (fn place => Vector.sub (elements, place)) places,
       orders = if null assertions then [] else rev (#2 (Vector.foldli order (1, []) nodes))}
    end

  val fullEffort = 40000000

  fun solve {write, isOrder, effort} problem use =
    OrderProofPool.borrow (fn space =>
      let val batch = putAll write space problem
      in
        Native.setLimit space (C.limitInstantiation, NONE);
        Native.setLimit space (C.limitEffort, SOME effort);
        use (space, Native.conclude space (Native.Batch (C.theoryPartial, #1 batch)) {model = true},
             fn () => model isOrder space problem batch)
      end)

  fun decideWithin effort problem =
    solve {write = write, isOrder = fn Order _ => true | _ => false, effort = effort} problem
      (fn (space, Native.Refuted, _) => Unsat (Flat.proof space)
        | (_, Native.Satisfied, model) => Sat (model ())
        | (_, Native.Exhausted, model) => Unknown (model ()))

  val decide = decideWithin fullEffort

  fun smtlib problem =
    OrderProofPool.borrow (fn space =>
      (Native.reset space C.theoryPartial; Native.addBatch space (#1 (putAll write space problem)); Native.smtlib space))
end;
