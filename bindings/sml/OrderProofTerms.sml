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
end;

structure OrderProofTerms :> ORDER_PROOF_TERMS =
struct
  local open OrderProofNative in end
  structure Native = OrderProofNative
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

  (* Writes the batch. Gives its length, and the instruction of each node. *)
  fun putAll space ({nodes, assertions}: problem) =
    let
      val (places, count) = (Array.array (Vector.length nodes, ~1), ref 0)
      fun at k = if 0 <= k andalso k < Array.length places then Array.sub (places, k) else ~1
      fun put (operation, flags, a, b, c) =
        (Native.put (space, !count, operation, flags, a, b, c); count := !count + 1; !count - 1)
      fun over operation (a, b, c) = put (operation, 0, at a, at b, at c)
      fun write (k, node) =
        case node of
          Bool => put (16, 0, 1, 0, 0)
        | Sort => put (17, 0, 0, 0, 0)
        | Function (a, b) => over 18 (a, b, b)
        | Order (theory, sort) =>
            put (20, 0, at sort, case theory of Partial => 0 | Linear => 1 | Preorder => 2 | Transitive => 3, 0)
        | Variable sort => put (26, 0, k, at sort, 0)
        | Apply (f, x) => over 27 (f, x, x)
        | Ite parts => over 30 parts
        | Truth truth => put (28, 0, if truth then 1 else 0, 0, 0)
        | Not a => over 3 (a, a, a)
        | And (a, b) => over 4 (a, b, b)
        | Or (a, b) => over 5 (a, b, b)
        | Implies (a, b) => over 29 (a, b, b)
        | Equal (a, b) => over 31 (a, b, b)
        | Leq (order, x, y) => over 32 (x, y, order)
        | Less (order, x, y) => over 33 (x, y, order)
        | Forall (x, body) => over 34 (x, body, body)
        | Bound (order, z, bound) =>
            let
              val operation =
                case bound of
                  Sup (x, y) => over 21 (x, y, order)
                | Inf (x, y) => over 22 (x, y, order)
                | Top => over 23 (order, order, order)
                | Bot => over 24 (order, order, order)
            in
              put (31, 0, at z, operation, 0)
            end
    in
      Vector.appi (fn (k, node) => Array.update (places, k, write (k, node))) nodes;
      app (fn k => ignore (put (35, 2, at k, 0, 0))) assertions;
      (!count, Array.vector places)
    end

  fun model space ({nodes, assertions}: problem) (count, places) : model =
    let
      fun order (k, Order _, (number, rest)) =
            let val order = Native.order space number
            in (number + 1, (k, Flat.order order, Flat.numbers (#loops order ())) :: rest) end
        | order (_, _, state) = state
      val elements = Flat.numbers (Native.elements space count)
    in
      {values = Vector.map (fn place => Vector.sub (elements, place)) places,
       orders = if null assertions then [] else rev (#2 (Vector.foldli order (1, []) nodes))}
    end

  val (limitInstantiation, limitEffort, fullEffort) = (8, 16, 40000000)

  fun decideWithin effort problem =
    OrderProofPool.borrow (fn space =>
      let val batch = putAll space problem
      in
        Native.setLimit space (limitInstantiation, NONE);
        Native.setLimit space (limitEffort, SOME effort);
        case Native.conclude space (Native.Batch (0, #1 batch)) {model = true} of
          Native.Refuted => Unsat (Flat.proof space)
        | Native.Satisfied => Sat (model space problem batch)
        | Native.Exhausted => Unknown (model space problem batch)
      end)

  val decide = decideWithin fullEffort

  fun smtlib problem =
    OrderProofPool.borrow (fn space =>
      (Native.reset space 0; Native.addBatch space (#1 (putAll space problem)); Native.smtlib space))
end;
