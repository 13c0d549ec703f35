(* Decides problems that also have linear arithmetic. A number of more than 127 bits in the search raises
   Error ("ORD_ERROR_OVERFLOW", _). *)

signature ORDER_PROOF_NUMBERS =
sig
  datatype domain = Rationals | Integers | Naturals
  (* Negate ignores its second operand. *)
  datatype operator = Add | Multiply | Subtract | Negate | Divide
  datatype node =
      Plain of OrderProofTerms.node
    | Numbers of domain                       (* a sort, which also stands for its order *)
    | Numeral of int * int                    (* a natural number, and its sort *)
    | Operation of operator * int * int
  type problem = {nodes: node vector, assertions: int list}

  (* A numerator and a denominator. *)
  type number = IntInf.int * IntInf.int
  (* `numbers` has each sort of numbers, by its node, with the number of each of its elements. *)
  type model = {model: OrderProofTerms.model, numbers: (int * number vector) list}
  (* The last instances are the combinations, with ~1 for their assertions, and `multipliers` has those of each.
     The operators are the variables ~1 to ~5, and the numeral n is ~17 - n. *)
  type proof = {proof: OrderProofFlat.proof, multipliers: number list list}
  datatype answer = Unsat of proof | Sat of model | Unknown of model

  (* It is pure, and any number of threads may call it. *)
  val decide : problem -> answer
end;

structure OrderProofNumbers :> ORDER_PROOF_NUMBERS =
struct
  structure C = OrderProofCodes
  structure Native = OrderProofNative
  structure Terms = OrderProofTerms

  datatype domain = Rationals | Integers | Naturals
  datatype operator = Add | Multiply | Subtract | Negate | Divide
  datatype node = Plain of Terms.node | Numbers of domain | Numeral of int * int | Operation of operator * int * int
  type problem = {nodes: node vector, assertions: int list}
  type number = IntInf.int * IntInf.int
  type model = {model: Terms.model, numbers: (int * number vector) list}
  type proof = {proof: OrderProofFlat.proof, multipliers: number list list}
  datatype answer = Unsat of proof | Sat of model | Unknown of model

  fun domainCode Rationals = C.domainRationals
    | domainCode Integers = C.domainIntegers
    | domainCode Naturals = C.domainNaturals
  fun code operator =
    case operator of
      Add => C.opAdd | Multiply => C.opMultiply | Subtract => C.opSubtract | Negate => C.opNegate | Divide => C.opDivide

  fun write (writer as {put, at}: Terms.writer) (k, node) =
    case node of
      Plain it => Terms.write writer (k, it)
    | Numbers domain => put (C.opNewNumbers, 0, domainCode domain, 0, 0)
    | Numeral (value, sort) => put (C.opNumeral, 0, value, at sort, 0)
    | Operation (operator, x, y) => put (code operator, 0, at x, at y, 0)

  fun isOrder (Plain (Terms.Order _)) = true | isOrder (Numbers _) = true | isOrder _ = false

  fun withNumbers space nodes (model: Terms.model) : model =
    let
      fun read ((k, _, _), (order, rest)) =
        (order + 1, case Vector.sub (nodes, k) of Numbers _ => (k, Native.numbers space order) :: rest | _ => rest)
    in {model = model, numbers = rev (#2 (foldl read (1, []) (#orders model)))} end

  fun decide (problem: problem) =
    Terms.solve {write = write, isOrder = isOrder, effort = Terms.fullEffort} problem (fn (space, verdict, model) =>
      case verdict of
        Native.Refuted => Unsat (OrderProofFlat.withCombinations space)
      | Native.Satisfied => Sat (withNumbers space (#nodes problem) (model ()))
      | Native.Exhausted => Unknown (withNumbers space (#nodes problem) (model ())))
end;
