(* Decides order problems through liborderproof. The datatypes are in OrderProofSyntax. *)

signature ORDER_PROOF =
sig
  type var = OrderProofSyntax.var
  type assertion = OrderProofSyntax.assertion
  type theory = OrderProofSyntax.theory
  type model = OrderProofSyntax.model

  (* A derivation of False. Like a model, it is an ordinary ML value. *)
  type proof
  datatype answer = Unsat of proof | Sat of model

  (* These two are pure, and any number of threads may call them. `refute` builds no model. *)
  val decide : theory -> assertion list -> answer
  val refute : theory -> assertion list -> proof option

  (* The numbers of the assertions that the proof uses, ascending from 0. *)
  val uses : proof -> int list
  (* The proof term. What the proof shares is shared in memory. *)
  val prfTrm : proof -> OrderProofSyntax.prf_trm
  (* Builds a value for each node, once, in one forward loop, and gives that of the root. *)
  val fold :
    {const: string -> 't, app: 't * 't -> 't, var: var -> 't,
     pthm: string -> 'p, bound: 't -> 'p, appP: 'p * 'p -> 'p, absP: 't * 'p -> 'p,
     appt: 'p * 't -> 'p, conv: 't * 'p * 'p -> 'p} -> proof -> 'p

  (* Literals that describe a model: the atoms that are true in it are those that follow. *)
  val diagram : model -> OrderProofSyntax.order_literal list

  (* An incremental solver, for one thread at a time. It survives a saved heap. *)
  structure Solver :
  sig
    type t
    val new : theory -> t
    (* Adds all of the assertions, or none. *)
    val add : t -> assertion list -> unit
    val push : t -> unit
    val pop : t -> unit
    val setStrategy : t -> OrderProofSyntax.strategy -> unit
    val setLimit : t -> OrderProofSyntax.limit -> int option -> unit
    val decide : t -> answer
    val refute : t -> proof option
    (* Frees the C memory now, not after a collection. The solver can still be used. *)
    val release : t -> unit
  end
end;

structure OrderProof :> ORDER_PROOF where type proof = OrderProofFlat.proof =
struct
  open OrderProofSyntax
  local open OrderProofCodes OrderProofNative OrderProofPool in end
  structure Native = OrderProofNative
  structure C = OrderProofCodes
  structure Pool = OrderProofPool
  structure Flat = OrderProofFlat

  (* Problems *)

  fun theoryCode Partial = C.theoryPartial
    | theoryCode Linear = C.theoryLinear
    | theoryCode Preorder = C.theoryPreorder

  val (opNot, opAnd, opOr) = (C.opNot, C.opAnd, C.opOr)
  val (negated, asserted) = (C.flagNegated, C.flagAssert)

  fun putLiteral (space, at, flags, (positive, atom)) =
    let
      val flags = if positive then flags else flags + negated
      val (operation, x, y) =
        case atom of EQ (x, y) => (C.opEq, x, y) | LEQ (x, y) => (C.opLe, x, y) | LESS (x, y) => (C.opLt, x, y)
    in
      Native.put (space, at, operation, flags, x, y, 0)
    end

  (* What is left to do once an operand has been written. *)
  datatype frame = Whole | Right of int * order_literal fm * frame | Join of int * int * frame

  fun flagsFor Whole = asserted
    | flagsFor _ = 0

  (* These write instructions from index `at`, and give the index after them. *)
  fun putFormula (space, at, Atom literal, frame) =
        (putLiteral (space, at, flagsFor frame, literal); putRest (space, at + 1, frame))
    | putFormula (space, at, Neg f, frame) = putFormula (space, at, f, Join (opNot, ~1, frame))
    | putFormula (space, at, And (f, g), frame) = putFormula (space, at, f, Right (opAnd, g, frame))
    | putFormula (space, at, Or (f, g), frame) = putFormula (space, at, f, Right (opOr, g, frame))

  and putRest (_, at, Whole) = at
    | putRest (space, at, Right (operation, g, frame)) = putFormula (space, at, g, Join (operation, at - 1, frame))
    | putRest (space, at, Join (operation, left, frame)) =
        (Native.put (space, at, operation, flagsFor frame, if left < 0 then at - 1 else left, at - 1, 0);
         putRest (space, at + 1, frame))

  fun putCircuit space (gates, first) =
    let
      fun wrong why = raise Error ("ORD_ERROR_UNKNOWN_FORMULA", why)
      fun putGate (gate, at) =
        let
          fun operand k = if 0 <= k andalso k < at - first then first + k else wrong "an operand is not an earlier gate"
          val flags = if at - first = Vector.length gates - 1 then asserted else 0
          fun connect (operation, a, b) = Native.put (space, at, operation, flags, operand a, operand b, 0)
        in
          case gate of
            Literal literal => putLiteral (space, at, flags, literal)
          | Not a => connect (opNot, a, a)
          | Conj (a, b) => connect (opAnd, a, b)
          | Disj (a, b) => connect (opOr, a, b);
          at + 1
        end
    in
      if Vector.length gates = 0 then wrong "a circuit has no gate" else Vector.foldl putGate first gates
    end

  fun putBound (space, at, operation, (z, x, y)) = (Native.put (space, at, operation, 0, z, x, y); at + 1)

  fun putAssertion space (Formula f, at) = putFormula (space, at, f, Whole)
    | putAssertion space (Circuit gates, at) = putCircuit space (gates, at)
    | putAssertion space (Sup bound, at) = putBound (space, at, C.opSup, bound)
    | putAssertion space (Inf bound, at) = putBound (space, at, C.opInf, bound)
    | putAssertion space (Top z, at) = putBound (space, at, C.opTop, (z, 0, 0))
    | putAssertion space (Bot z, at) = putBound (space, at, C.opBot, (z, 0, 0))

  fun putAll space assertions = foldl (putAssertion space) 0 assertions

  (* Certificates *)

  type proof = Flat.proof
  datatype answer = Unsat of proof | Sat of model

  fun uses (proof: proof) = #uses proof

  fun fold {const, app, var, pthm, bound, appP, absP, appt, conv} proof =
    #1 (Flat.fold
      {const = fn (name, _) => const name, app = app, var = var, pthm = fn (name, _) => pthm name, bound = bound,
       appP = appP, absP = absP, appt = appt, conv = conv} proof)

  val prfTrm =
    fold {const = Const, app = App, var = Var, pthm = PThm, bound = Bound, appP = AppP, absP = AbsP,
          appt = Appt, conv = Conv}

  fun diagram ({values, covers}: model) =
    let
      (* The first variable of each class and of each rank stands for it. *)
      fun firsts () = Array.array (Vector.length values, NONE)
      val (ofClass, ofRank) = (firsts (), firsts ())
      fun first table (key, x) = Array.sub (table, key) before
        (if isSome (Array.sub (table, key)) then () else Array.update (table, key, SOME x))
      fun relate ({var = x, class, rank}, facts) =
        case (first ofClass (class, x), first ofRank (rank, x)) of
          (SOME y, _) => (true, EQ (y, x)) :: facts
        | (NONE, SOME y) => (true, LEQ (x, y)) :: (true, LEQ (y, x)) :: facts
        | (NONE, NONE) => facts
      val equalities = Vector.foldl relate [] values
      fun standing rank = valOf (Array.sub (ofRank, rank))
      fun cover ((lower, upper), facts) = (true, LESS (standing lower, standing upper)) :: facts
    in
      rev (Vector.foldl cover equalities covers)
    end

  (* Deciding *)

  fun answer space run =
    case Native.conclude space run {model = true} of
      Native.Refuted => Unsat (Flat.proof space)
    | _ => Sat (Flat.order (Native.model space))

  fun refutation space run =
    case Native.conclude space run {model = false} of
      Native.Refuted => SOME (Flat.proof space)
    | _ => NONE

  fun pure result theory assertions =
    Pool.borrow (fn space => result space (Native.Batch (theoryCode theory, putAll space assertions)))

  fun decide theory assertions = pure answer theory assertions
  fun refute theory assertions = pure refutation theory assertions

  structure Solver =
  struct
    datatype event = Added of assertion list | Pushed

    (* The C solver is a cache of the rest, and is made again when it is gone. *)
    type t =
      {theory: theory, history: event list ref, strategy: strategy ref,
       limits: (limit * int option) list ref, space: Pool.cache}

    fun new theory = {theory = theory, history = ref [], strategy = ref Search, limits = ref [], space = Pool.cache ()}

    fun perform space (Added assertions) = Native.addBatch space (putAll space assertions)
      | perform space Pushed = Native.push space

    fun sendStrategy space strategy =
      Native.setStrategy space (case strategy of Search => C.strategySearch | Paper => C.strategyPaper)

    fun sendLimit space (limit, value) =
      Native.setLimit space
        (case limit of Work => C.limitWork | Microseconds => C.limitTime | Bytes => C.limitMemory, value)

    fun withSpace ({theory, history, strategy, limits, space}: t) f =
      let
        fun restore fresh =
          (Native.reset fresh (theoryCode theory);
           sendStrategy fresh (!strategy);
           app (sendLimit fresh) (!limits);
           app (perform fresh) (rev (!history)))
      in
        Pool.cached space restore f
      end

    (* Changes the C solver and its record together, or neither. *)
    fun change (cell, update) call = Native.masked (fn () => (call (); cell := update (!cell)))

    fun add solver assertions =
      withSpace solver (fn space =>
        let val count = putAll space assertions
        in change (#history solver, fn h => Added assertions :: h) (fn () => Native.addBatch space count) end)

    fun push solver =
      withSpace solver (fn space => change (#history solver, fn h => Pushed :: h) (fn () => Native.push space))

    fun closeScope (Added _ :: history) = closeScope history
      | closeScope (Pushed :: history) = history
      | closeScope [] = []

    fun pop solver = withSpace solver (fn space => change (#history solver, closeScope) (fn () => Native.pop space))

    fun setStrategy solver strategy =
      withSpace solver (fn space => change (#strategy solver, fn _ => strategy) (fn () => sendStrategy space strategy))

    fun setLimit solver limit value =
      if getOpt (value, 0) < 0 then raise Domain
      else withSpace solver (fn space =>
        change (#limits solver, fn all => (limit, value) :: List.filter (fn (l, _) => l <> limit) all)
          (fn () => sendLimit space (limit, value)))

    fun conclude result solver =
      withSpace solver (fn space =>
        result space Native.Held before Native.dropCertificates space
          handle e => (Native.abandon space; raise e))
    fun decide solver = conclude answer solver
    fun refute solver = conclude refutation solver
    fun release (solver: t) = Pool.release (#space solver)
  end
end;
