(* The calls of the C library, and the C memory that a solver needs. *)

signature ORDER_PROOF_NATIVE =
sig
  type pointer = Foreign.Memory.voidStar
  type array = pointer * int
  (* A C solver, with room for its input and output. It owns the certificates of its last decision,
     so an exception at any point leaks nothing. It is valid only in the process that made it. *)
  type workspace

  (* These two must be called with interrupts held back, by one thread at a time. *)
  val create : unit -> workspace
  val free : workspace -> unit
  val isValid : workspace -> bool
  (* Marks a workspace as fit only to be freed. *)
  val abandon : workspace -> unit
  (* Roughly how much it holds, in instructions. *)
  val weight : workspace -> int
  (* Runs a function with asynchronous interrupts held back. *)
  val masked : (unit -> 'a) -> 'a

  (* `put (space, index, op, flags, a, b, c)` writes an instruction of the next batch. *)
  val put : workspace * int * int * int * int * int * int -> unit

  val reset : workspace -> int -> unit
  val addBatch : workspace -> int -> unit
  val push : workspace -> unit
  val pop : workspace -> unit
  val setStrategy : workspace -> int -> unit
  val setLimit : workspace -> int * int option -> unit
  val smtlib : workspace -> string

  (* What to decide: a batch by itself, with its theory and its length; or what the solver holds. *)
  datatype run = Batch of int * int | Held
  datatype verdict = Refuted | Satisfied | Exhausted
  (* Decides, and gets the proof, and the model if it is asked for. Whatever may take long runs on
     another thread, so this one takes interrupts and lets the collector work. *)
  val conclude : workspace -> run -> {model: bool} -> verdict
  val dropCertificates : workspace -> unit

  (* These read the certificates. *)
  val proof : workspace -> {nodes: array, vars: array, used: array, instances: array, terms: array}
  type order = {values: array, covers: array, loops: unit -> array}
  val model : workspace -> order
  val order : workspace -> int -> order
  (* The element of each of the first instructions of the last batch. *)
  val elements : workspace -> int -> array
  (* The numbers of the sort of an order; and the formula and the multipliers of each combination. *)
  val numbers : workspace -> int -> (IntInf.int * IntInf.int) vector
  val combinations : workspace -> (int * (IntInf.int * IntInf.int) list) list

  (* Raises Error unless a status is ORD_OK. *)
  val checkAlone : int -> unit
  (* A foreign call takes no interrupt and holds up the collector, so none should take longer. *)
  val sliceMicroseconds : int

  val names : unit -> string vector
  val word32 : pointer * int -> int
  val word64 : pointer * int -> int
  val large64 : pointer * int -> IntInf.int
  (* An element of an array of four 32-bit words each. *)
  val quadruple : pointer * int -> int * int * int * int
end;

structure OrderProofNative :> ORDER_PROOF_NATIVE =
struct
  open Foreign OrderProofThreads OrderProofLibrary
  local open OrderProofCodes in end
  structure C = OrderProofCodes
  type pointer = Memory.voidStar
  type array = pointer * int
  type order = {values: array, covers: array, loops: unit -> array}

  val maxSize = 0x4000000
  val sliceMicroseconds = 5000
  (* With more instructions than this, deciding or certifying might. *)
  val large = 2000

  fun masked f =
    let
      val saved = getAttributes ()
      val () = setAttributes [InterruptState InterruptDefer]
      val result = f () handle e => (setAttributes saved; raise e)
    in
      setAttributes saved;
      result
    end

  fun call1 name = buildCall1 (symbol name, cPointer, cUint32)
  fun call2 name second = buildCall2 (symbol name, (cPointer, second), cUint32)
  fun call3 name (second, third) = buildCall3 (symbol name, (cPointer, second, third), cUint32)
  fun call4 name (second, third, fourth) = buildCall4 (symbol name, (cPointer, second, third, fourth), cUint32)
  fun freeing name = buildCall1 (symbol name, cPointer, cVoid)

  val cName = buildCall1 (symbol "ord_name", cUint32, cOptionPtr cString)
  val cStatusName = buildCall1 (symbol "ord_status_name", cUint32, cString)
  val cDescription = buildCall1 (symbol "ord_status_description", cUint32, cString)
  val cLastError = buildCall1 (symbol "ord_solver_last_error", cPointer, cString)
  val cNew = buildCall2 (symbol "ord_solver_new", (cUint32, cPointer), cUint32)
  val cFree = freeing "ord_solver_free"
  val cReset = call2 "ord_solver_reset" cUint32
  val cAddBatch = call3 "ord_solver_add_batch" (cPointer, cSize)
  val cPush = call1 "ord_solver_push"
  val cPop = call1 "ord_solver_pop"
  val cSetStrategy = call2 "ord_solver_set_strategy" cUint32
  val cSetLimit = call3 "ord_solver_set_limit" (cUint32, cInt64)
  val cDecideBatch =
    buildCall5 (symbol "ord_solver_decide_batch", (cPointer, cUint32, cPointer, cSize, cPointer), cUint32)
  val cDecide = call2 "ord_solver_decide" cPointer
  val cStart = call2 "ord_solver_start" cUint32
  val cWait = call3 "ord_solver_wait" (cInt64, cPointer)
  val cReason = call2 "ord_solver_reason" cPointer
  val cProof = call2 "ord_solver_proof" cPointer
  val cFlat = call2 "ord_proof_flat" cPointer
  val cInstances = call2 "ord_proof_instances" cPointer
  val cProofFree = freeing "ord_proof_free"
  val cModel = call2 "ord_solver_model" cPointer
  val cValues = call3 "ord_model_values" (cPointer, cPointer)
  val cCovers = call3 "ord_model_covers" (cPointer, cPointer)
  val cLoops = call3 "ord_model_loops" (cPointer, cPointer)
  val cOrder = call3 "ord_model_order" (cUint32, cPointer)
  val cEvaluate = call4 "ord_solver_evaluate_batch" (cPointer, cPointer, cSize)
  val cNumber = call4 "ord_model_number" (cUint32, cUint32, cPointer)
  val cCombinations = call3 "ord_proof_combinations" (cPointer, cPointer)
  val cMultiplier = call3 "ord_proof_multiplier" (cUint32, cPointer)
  val cModelFree = freeing "ord_model_free"
  val cSmtlib = call4 "ord_solver_to_smtlib" (cPointer, cSize, cPointer)
  val cStringFree = freeing "ord_string_free"

  (* Memory.malloc never gives memory back, so the C allocator is called directly. *)
  val cRealloc = buildCall2 (fromLibc "realloc", (cPointer, cSize), cPointer)
  val cRelease = buildCall1 (fromLibc "free", cPointer, cVoid)

  (* `answer` is an ord_answer. `weight` counts all the instructions that the solver has had, and
     `unseen` those since its last decision. *)
  type workspace =
    {solver: pointer, output: pointer, answer: pointer, batch: pointer ref, capacity: int ref,
     weight: int ref, unseen: int ref, isAbandoned: bool ref, exists: Memory.volatileRef}

  (* A volatile reference reads 0 once the heap that holds it has been saved and loaded. *)
  fun exists (space: workspace) = Memory.getVolatileRef (#exists space) <> 0w0
  fun isValid space = exists space andalso not (!(#isAbandoned space))
  fun abandon (space: workspace) = #isAbandoned space := true
  fun weight (space: workspace) = !(#weight space)

  (* Loading a saved state may empty this again. *)
  val nameTable: string vector ref = ref (Vector.fromList [])
  fun names () =
    let fun from k = case cName k of SOME text => text :: from (k + 1) | NONE => []
    in if Vector.length (!nameTable) = 0 then nameTable := Vector.fromList (from 0) else (); !nameTable end

  (* The word that is all ones reads as ~1. *)
  fun word32 (array, index) = Word32.toIntX (Memory.get32 (array, Word.fromInt index))
  fun word64 (array, index) = SysWord.toIntX (Memory.get64 (array, Word.fromInt index))
  fun large64 (array, index) = SysWord.toLargeIntX (Memory.get64 (array, Word.fromInt index))
  fun quadruple (array, index) =
    let fun word k = Word32.toInt (Memory.get32 (array, 0w4 * Word.fromInt index + k))
    in (word 0w0, word 0w1, word 0w2, word 0w3) end

  fun fail status message = raise OrderProofSyntax.Error (cStatusName status, message)
  fun checkAlone status = if status = 0 then () else fail status (cDescription status)
  fun check ({solver, ...}: workspace) status =
    if status = 0 then () else fail status (cLastError solver)

  fun reallocate (block, bytes) =
    let val new = cRealloc (block, bytes)
    in if new = Memory.null then checkAlone C.errorOutOfMemory else (); new end

  val (proofWord, modelWord) = (0w1, 0w2)
  fun held (space: workspace) word = Memory.getAddress (#answer space, word)

  fun dropCertificates (space as {answer, ...}: workspace) =
    let
      fun drop (word, dispose) =
        if held space word = Memory.null then ()
        else masked (fn () => (dispose (held space word); Memory.setAddress (answer, word, Memory.null)))
    in
      drop (proofWord, cProofFree); drop (modelWord, cModelFree)
    end

  fun free (space as {solver, output, batch, exists = flag, ...}: workspace) =
    if exists space
    then (Memory.setVolatileRef (flag, 0w0); dropCertificates space; cFree solver; cRelease output; cRelease (!batch))
    else ()

  fun setLimit space (limit, value) = check space (cSetLimit (#solver space, limit, getOpt (value, ~1)))

  fun create () =
    let
      val output = (load (); reallocate (Memory.null, 96))
      val () = checkAlone (cNew (C.theoryPartial, output)) handle e => (cRelease output; raise e)
      val space =
        {solver = Memory.getAddress (output, 0w0), output = output, answer = Memory.++ (output, 0w64),
         batch = ref Memory.null, capacity = ref 0, weight = ref 0, unseen = ref 0, isAbandoned = ref false,
         exists = Memory.volatileRef 0w1}
    in
      app (fn word => Memory.setAddress (#answer space, word, Memory.null)) [proofWord, modelWord];
      setLimit space (C.limitSlice, SOME sliceMicroseconds);
      space
    end

  fun toWord x =
    let val word = SysWord.fromInt x
    in
      if isSome Int.precision orelse SysWord.toIntX word = x then word
      else raise OrderProofSyntax.Error ("ORD_ERROR_TOO_LARGE", Int.toString x ^ " needs more than 64 bits")
    end

  fun grow ({batch, capacity, ...}: workspace) =
    masked (fn () =>
      let val more = Int.max (64, 2 * !capacity)
      in
        if more > maxSize then checkAlone C.errorTooLarge else batch := reallocate (!batch, 32 * more);
        capacity := more
      end)

  (* An ord_instruction is two words of 32 bits and three of 64. *)
  fun put (space as {batch, capacity, ...}: workspace, index, operation, flags, a, b, c) =
    let
      val () = if index < !capacity then () else grow space
      val (array, at) = (!batch, 0w4 * Word.fromInt index)
    in
      Memory.set32 (array, 0w2 * at, Word32.fromInt operation);
      Memory.set32 (array, 0w2 * at + 0w1, Word32.fromInt flags);
      Memory.set64 (array, at + 0w1, toWord a);
      Memory.set64 (array, at + 0w2, toWord b);
      Memory.set64 (array, at + 0w3, toWord c)
    end

  fun gain ({weight, unseen, ...}: workspace) count =
    (weight := Int.min (!weight + count, maxSize); unseen := Int.min (!unseen + count, maxSize))

  fun reset space theory = (check space (cReset (#solver space, theory)); #weight space := 0)
  fun addBatch space count = (check space (cAddBatch (#solver space, !(#batch space), count)); gain space count)
  fun push space = check space (cPush (#solver space))
  fun pop space = check space (cPop (#solver space))
  fun setStrategy space strategy = check space (cSetStrategy (#solver space, strategy))

  fun smtlib (space as {solver, output, ...}: workspace) =
    masked (fn () =>
      let
        val text = (check space (cSmtlib (solver, Memory.null, 0, output)); Memory.getAddress (output, 0w0))
        fun byte k = Memory.get8 (text, Word.fromInt k)
        fun length k = if byte k = 0w0 then k else length (k + 1)
      in
        CharVector.tabulate (length 0, Byte.byteToChar o byte) before cStringFree text
      end)

  datatype run = Batch of int * int | Held
  datatype verdict = Refuted | Satisfied | Exhausted

  fun ask (space as {solver, output, ...}: workspace) call = (check space (call (solver, output)); word32 (output, 0))

  (* The verdict, unless the decision has only paused. *)
  fun meaning space verdict =
    if verdict = C.verdictSat then SOME Satisfied
    else if verdict = C.verdictUnsat then SOME Refuted
    else
      let
        val reason = ask space cReason
        fun stopAt (code, limit) = if reason = code then raise OrderProofSyntax.Stopped limit else ()
        open OrderProofSyntax
      in
        app stopAt [(C.reasonWork, Work), (C.reasonTime, Microseconds), (C.reasonMemory, Bytes)];
        if reason = C.reasonOverflow then checkAlone C.errorOverflow else ();
        if reason = C.reasonInstances then SOME Exhausted else NONE
      end

  fun inBackground (space as {solver, answer, ...}: workspace) wantsModel =
    let
      fun wait () =
        (testInterrupt ();
         check space (cWait (solver, sliceMicroseconds, answer));
         if word32 (answer, 0) = 0 then wait () else valOf (meaning space (word32 (answer, 1))))
    in
      check space (cStart (solver, C.wantProof + (if wantsModel then C.wantModel else 0)));
      wait ()
    end

  (* A first attempt on this thread, if that is sure to be short. *)
  fun attempt (space as {solver, output, batch, weight, unseen, ...}: workspace) run =
    case run of
      Held => if !unseen > large then NONE else meaning space (ask space cDecide)
    | Batch (theory, count) =>
        if count > large then (reset space theory; addBatch space count; NONE)
        else
          (weight := count;
           check space (cDecideBatch (solver, theory, !batch, count, output));
           meaning space (word32 (output, 0)))

  fun conclude (space as {solver, answer, ...}: workspace) run {model = wantsModel} =
    let
      fun get (call, word) = check space (call (solver, Memory.++ (answer, 0w8 * word)))
      fun certify verdict =
        if verdict <> Refuted andalso not wantsModel then verdict
        else if weight space > large then inBackground space wantsModel
        else (get (if verdict = Refuted then (cProof, proofWord) else (cModel, modelWord)); verdict)
    in
      (case attempt space run of
         SOME verdict => certify verdict
       | NONE => (gain space (large + 1); inBackground space wantsModel))
      before #unseen space := 0
    end

  (* The pointer and the count in words k and k + 1 of the output. *)
  fun array (output, k) = (Memory.getAddress (output, Word.fromInt k), word64 (output, k + 1))

  fun proof (space as {output, ...}: workspace) =
    let
      val () = checkAlone (cFlat (held space proofWord, output))
      val (nodes, vars, used) = (array (output, 0), array (output, 2), array (output, 4))
      val () = checkAlone (cInstances (held space proofWord, output))
    in
      {nodes = nodes, vars = vars, used = used, instances = array (output, 0), terms = array (output, 2)}
    end

  fun read ({output, ...}: workspace) model =
    let fun view call = (checkAlone (call (model, output, Memory.++ (output, 0w8))); array (output, 0))
    in {values = view cValues, covers = view cCovers, loops = fn () => view cLoops} end

  fun model space = read space (held space modelWord)

  fun order (space as {output, ...}: workspace) number =
    (checkAlone (cOrder (held space modelWord, number, output)); read space (Memory.getAddress (output, 0w0)))

  (* The batch has been carried out, so its room can take the answer. *)
  fun elements (space as {solver, batch, ...}: workspace) count =
    (check space (cEvaluate (solver, held space modelWord, !batch, count)); (!batch, count))

  fun number output =
    let
      val base = IntInf.pow (2, 64)
      fun part k = large64 (output, k) * base + large64 (output, k + 1) mod base
    in (part 0, part 2) end

  fun numbers (space as {output, ...}: workspace) order =
    let fun from (k, found) =
      if cNumber (held space modelWord, order, k, output) = 0 then from (k + 1, number output :: found) else found
    in Vector.fromList (rev (from (0, []))) end

  fun combinations (space as {output, ...}: workspace) =
    let
      val (all, count) =
        (checkAlone (cCombinations (held space proofWord, output, Memory.++ (output, 0w8))); array (output, 0))
      fun multiplier k = (checkAlone (cMultiplier (held space proofWord, k, output)); number output)
      fun combination (formula, _, first, count) = (formula, List.tabulate (count, fn k => multiplier (first + k)))
    in List.tabulate (count, fn k => combination (quadruple (all, k))) end
end;
