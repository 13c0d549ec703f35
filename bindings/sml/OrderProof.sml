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

structure OrderProof :> ORDER_PROOF =
struct
  open OrderProofSyntax
  structure Native = OrderProofNative

  (* Problems *)

  fun theoryCode Partial = 0
    | theoryCode Linear = 1
    | theoryCode Preorder = 2

  val (opNot, opAnd, opOr) = (3, 4, 5)
  val (negated, asserted) = (1, 2)

  fun putLiteral (space, at, flags, (positive, atom)) =
    let
      val flags = if positive then flags else flags + negated
      val (operation, x, y) = case atom of EQ (x, y) => (0, x, y) | LEQ (x, y) => (1, x, y) | LESS (x, y) => (2, x, y)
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
    | putAssertion space (Sup bound, at) = putBound (space, at, 6, bound)
    | putAssertion space (Inf bound, at) = putBound (space, at, 7, bound)
    | putAssertion space (Top z, at) = putBound (space, at, 8, (z, 0, 0))
    | putAssertion space (Bot z, at) = putBound (space, at, 9, (z, 0, 0))

  fun putAll space assertions = foldl (putAssertion space) 0 assertions

  (* Certificates *)

  (* A node is the four words of an ord_flat_node. `names` has each name by its number. *)
  type proof = {nodes: (int * int * int * int) vector, vars: var vector, names: string vector, uses: int list}
  datatype answer = Unsat of proof | Sat of model

  fun copyProof ((nodes, nodeCount), (vars, varCount), (used, usedCount)) : proof =
    {nodes = Vector.tabulate (nodeCount, fn k => Native.quadruple (nodes, k)),
     vars = Vector.tabulate (varCount, fn k => Native.word64 (vars, k)), names = Native.names (),
     uses = Vector.foldr op:: [] (Vector.tabulate (usedCount, fn k => Native.word32 (used, k)))}

  fun copyModel ((values, valueCount), (covers, coverCount)) =
    {values = Vector.tabulate (valueCount, fn k =>
       {var = Native.word64 (values, 2 * k), class = Native.word32 (values, 4 * k + 2),
        rank = Native.word32 (values, 4 * k + 3)}),
     covers = Vector.tabulate (coverCount, fn k => (Native.word32 (covers, 2 * k), Native.word32 (covers, 2 * k + 1)))}

  fun uses (proof: proof) = #uses proof

  datatype ('t, 'p) built = Pending | Term of 't | Proof of 'p

  fun fold {const, app, var, pthm, bound, appP, absP, appt, conv} ({nodes, vars, names, ...}: proof) =
    let
      val count = Vector.length nodes
      val built = Array.array (count, Pending)
      fun malformed () = raise Error ("ORD_ERROR_MALFORMED", "a node has a child of the wrong kind")
      fun t id = case Array.sub (built, id) of Term term => term | _ => malformed ()
      fun p id = case Array.sub (built, id) of Proof proof => proof | _ => malformed ()
      fun build (0, a, _, _) = Term (const (Vector.sub (names, a)))
        | build (1, a, b, _) = Term (app (t a, t b))
        | build (2, a, _, _) = Term (var (Vector.sub (vars, a)))
        | build (3, a, _, _) = Proof (pthm (Vector.sub (names, a)))
        | build (4, a, _, _) = Proof (bound (t a))
        | build (5, a, b, _) = Proof (appP (p a, p b))
        | build (6, a, b, _) = Proof (absP (t a, p b))
        | build (7, a, b, _) = Proof (appt (p a, t b))
        | build (_, a, b, c) = Proof (conv (t a, p b, p c))
    in
      Vector.appi (fn (id, node) => Array.update (built, id, build node)) nodes;
      p (count - 1)
    end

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

  (* Goes on with a decision after each pause, until it says whether the problem is satisfiable. *)
  fun finish _ 10 = true
    | finish _ 20 = false
    | finish space _ =
        case Native.reason space of
          1 => raise Stopped Work
        | 2 => raise Stopped Microseconds
        | 3 => raise Stopped Bytes
        | _ => (OrderProofThreads.testInterrupt (); finish space (Native.decide space))

  fun answer space true = Sat (Native.withModel space copyModel)
    | answer space false = Unsat (Native.withProof space copyProof)

  fun refutation _ true = NONE
    | refutation space false = SOME (Native.withProof space copyProof)

  (* Each thread keeps a workspace, so a call takes no lock and owns nothing that could leak. *)
  val own: OrderProofNative.workspace Universal.tag = Universal.tag ()

  fun adopt () =
    Native.masked (fn () =>
      let
        val self = OrderProofThreads.self ()
        val space = Native.create (fn () => OrderProofThreads.isActive self)
      in
        OrderProofThreads.setLocal (own, space);
        space
      end)

  fun workspace () =
    case OrderProofThreads.getLocal own of
      SOME space => if Native.isValid space then space else adopt ()
    | NONE => adopt ()

  (* A thread does not hold on to what a large or failed problem took. *)
  val largeBatch = 4096

  fun pure result theory assertions =
    let
      val space = workspace ()
      fun run () =
        let
          val count = putAll space assertions
          val verdict = Native.decideBatch space (theoryCode theory, count)
        in
          result space (finish space verdict)
            before (if count > largeBatch orelse verdict = 0 then Native.release space else ())
        end
    in
      run () handle e => (Native.release space; raise e)
    end

  fun decide theory assertions = pure answer theory assertions
  fun refute theory assertions = pure refutation theory assertions

  structure Solver =
  struct
    datatype event = Added of assertion list | Pushed

    (* The C solver is a cache of the rest, and is made again when it is gone. *)
    type t =
      {theory: theory, history: event list ref, strategy: strategy ref,
       limits: (limit * int option) list ref, space: Native.workspace option ref}

    fun new theory = {theory = theory, history = ref [], strategy = ref Search, limits = ref [], space = ref NONE}

    fun perform space (Added assertions) = Native.addBatch space (putAll space assertions)
      | perform space Pushed = Native.push space

    fun sendStrategy space strategy = Native.setStrategy space (case strategy of Search => 0 | Paper => 1)

    fun sendLimit space (limit, value) =
      Native.setLimit space (case limit of Work => 0 | Microseconds => 1 | Bytes => 2, value)

    fun restore ({theory, history, strategy, limits, space}: t) =
      Native.masked (fn () =>
        let
          val weak = Weak.weak (SOME history)
          val fresh = Native.create (fn () => isSome (!weak))
        in
          (Native.reset fresh (theoryCode theory);
           sendStrategy fresh (!strategy);
           app (sendLimit fresh) (!limits);
           app (perform fresh) (rev (!history)))
            handle e => (Native.release fresh; raise e);
          space := SOME fresh;
          fresh
        end)

    fun withSpace (solver: t) f =
      (case Option.mapPartial (Option.filter Native.isValid) (!(#space solver)) of
         SOME space => f space
       | NONE => f (restore solver))
      before Weak.touch (#history solver)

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

    fun conclude result solver = withSpace solver (fn space => result space (finish space (Native.decide space)))
    fun decide solver = conclude answer solver
    fun refute solver = conclude refutation solver
    fun release (solver: t) = Option.app Native.release (!(#space solver))
  end
end;
