(* The C library: finding it, calling it, and the C memory that a solver needs. *)

signature ORDER_PROOF_NATIVE =
sig
  type pointer = Foreign.Memory.voidStar
  (* A C solver, with room for its input and output. It is valid only in the process that made it. *)
  type workspace

  (* A new workspace, which is freed some time after `wanted` has turned false. *)
  val create : (unit -> bool) -> workspace
  val isValid : workspace -> bool
  val release : workspace -> unit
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
  (* These give a verdict. *)
  val decideBatch : workspace -> int * int -> int
  val decide : workspace -> int
  val reason : workspace -> int

  (* These pass the certificate's arrays, each with its length, to a function that copies them. *)
  val withProof : workspace -> ((pointer * int) * (pointer * int) * (pointer * int) -> 'a) -> 'a
  val withModel : workspace -> ((pointer * int) * (pointer * int) -> 'a) -> 'a
  val names : unit -> string vector
  val word32 : pointer * int -> int
  val word64 : pointer * int -> int
  (* An element of an array of four 32-bit words each. *)
  val quadruple : pointer * int -> int * int * int * int
end;

structure OrderProofNative :> ORDER_PROOF_NATIVE =
struct
  open Foreign OrderProofThreads
  type pointer = Memory.voidStar

  val abiVersion = 1
  val (outOfMemory, tooLarge, limitSlice, maxSize) = (5, 6, 3, 0x4000000)
  (* A foreign call takes no interrupt and holds up the collector, so a search pauses this often. *)
  val sliceMicroseconds = 10000

  fun masked f =
    let
      val saved = getAttributes ()
      val () = setAttributes [InterruptState InterruptDefer]
      val result = f () handle e => (setAttributes saved; raise e)
    in
      setAttributes saved;
      result
    end

  (* Poly/ML 5.7 fixes the path of a library when the code is compiled. To choose it in each process
     instead, the library is opened globally and its symbols are looked up in the executable. *)
  val symbol = getSymbol (loadExecutable ())
  val optionalString = cOptionPtr cString
  val dlopen = buildCall2 (symbol "dlopen", (cString, cInt), cPointer)
  val dlerror = buildCall0 (symbol "dlerror", (), optionalString)
  val nowAndGlobal = 0x102

  fun call1 name = buildCall1 (symbol name, cPointer, cUint32)
  fun call2 name second = buildCall2 (symbol name, (cPointer, second), cUint32)
  fun call3 name (second, third) = buildCall3 (symbol name, (cPointer, second, third), cUint32)
  fun freeing name = buildCall1 (symbol name, cPointer, cVoid)

  val cAbiVersion = buildCall0 (symbol "ord_abi_version", (), cUint32)
  val cName = buildCall1 (symbol "ord_name", cUint32, optionalString)
  val cStatusName = buildCall1 (symbol "ord_status_name", cUint32, cString)
  val cDescription = buildCall1 (symbol "ord_status_description", cUint32, cString)
  val cLastError = buildCall1 (symbol "ord_solver_last_error", cPointer, cString)
  val cNew = buildCall2 (symbol "ord_solver_new", (cUint32, cPointer), cUint32)
  val cFree = freeing "ord_solver_free"
  val cReset = call2 "ord_solver_reset" cUint32
  val cAddBatch = call3 "ord_solver_add_batch" (cPointer, cUlong)
  val cPush = call1 "ord_solver_push"
  val cPop = call1 "ord_solver_pop"
  val cSetStrategy = call2 "ord_solver_set_strategy" cUint32
  val cSetLimit = call3 "ord_solver_set_limit" (cUint32, cInt64)
  val cDecideBatch =
    buildCall5 (symbol "ord_solver_decide_batch", (cPointer, cUint32, cPointer, cUlong, cPointer), cUint32)
  val cDecide = call2 "ord_solver_decide" cPointer
  val cReason = call2 "ord_solver_reason" cPointer
  val cProof = call2 "ord_solver_proof" cPointer
  val cFlat = call2 "ord_proof_flat" cPointer
  val cProofFree = freeing "ord_proof_free"
  val cModel = call2 "ord_solver_model" cPointer
  val cValues = call3 "ord_model_values" (cPointer, cPointer)
  val cCovers = call3 "ord_model_covers" (cPointer, cPointer)
  val cModelFree = freeing "ord_model_free"

  (* Memory.malloc never gives memory back, so the C allocator is called directly. *)
  val cRealloc = buildCall2 (symbol "realloc", (cPointer, cUlong), cPointer)
  val cRelease = freeing "free"

  fun openLibrary () =
    let
      fun unavailable why = raise OrderProofSyntax.Unavailable ("orderproof: " ^ why)
      val paths =
        case getOpt (OS.Process.getEnv "ORDERPROOF_LIBRARY", "") of
          "" => ["liborderproof.so." ^ Int.toString abiVersion, "liborderproof.so"]
        | path => [path]
      (* Looking a symbol up clears the error, so that of dlerror comes first. *)
      val _ = dlerror ()
    in
      case List.find (fn path => dlopen (path, nowAndGlobal) <> Memory.null) paths of
        NONE =>
          unavailable ("cannot load the library (" ^ getOpt (dlerror (), hd paths) ^
            "). Install it, or set ORDERPROOF_LIBRARY to its path.")
      | SOME path =>
          let
            val version = cAbiVersion () handle Foreign _ => unavailable (path ^ " is another library")
          in
            if version = abiVersion then ()
            else unavailable (path ^ " has ABI version " ^ Int.toString version ^
              ", and this binding needs " ^ Int.toString abiVersion)
          end
    end

  type workspace =
    {solver: pointer, output: pointer, batch: pointer ref, capacity: int ref,
     valid: Memory.volatileRef, wanted: unit -> bool}

  (* A volatile reference reads 0 once the heap that holds it has been saved and loaded. *)
  val loaded = Memory.volatileRef 0w0
  fun isSet flag = Memory.getVolatileRef flag <> 0w0
  fun isValid (space: workspace) = isSet (#valid space)

  val lock = Mutex.mutex ()
  val nameTable: string vector ref = ref (Vector.fromList [])
  val workspaces: workspace list ref = ref []
  (* Counts down to the next look for unwanted workspaces, so that looking costs O(1) each. *)
  val untilSweep = ref 0

  fun locked f =
    masked (fn () =>
      (Mutex.lock lock;
       (f () handle e => (Mutex.unlock lock; raise e)) before Mutex.unlock lock))

  fun free (space as {solver, output, batch, valid, ...}: workspace) =
    if isValid space
    then (Memory.setVolatileRef (valid, 0w0); cFree solver; cRelease output; cRelease (!batch))
    else ()

  fun release space = locked (fn () => free space)

  fun sweep () =
    let val (kept, unwanted) = List.partition (fn s => isValid s andalso #wanted s ()) (!workspaces)
    in app free unwanted; workspaces := kept; untilSweep := length kept end

  fun load () =
    let fun from k = case cName k of SOME text => text :: from (k + 1) | NONE => []
    in openLibrary (); nameTable := Vector.fromList (from 0); Memory.setVolatileRef (loaded, 0w1) end

  fun names () = !nameTable
  fun word32 (array, index) = Word32.toInt (Memory.get32 (array, Word.fromInt index))
  fun word64 (array, index) = SysWord.toIntX (Memory.get64 (array, Word.fromInt index))
  fun quadruple (array, index) =
    let fun word k = Word32.toInt (Memory.get32 (array, 0w4 * Word.fromInt index + k))
    in (word 0w0, word 0w1, word 0w2, word 0w3) end

  fun fail status message = raise OrderProofSyntax.Error (cStatusName status, message)
  fun checkAlone status = if status = 0 then () else fail status (cDescription status)
  fun check ({solver, ...}: workspace) status =
    if status = 0 then () else fail status (cLastError solver)

  fun reallocate (block, bytes) =
    let val new = cRealloc (block, bytes)
    in if new = Memory.null then checkAlone outOfMemory else (); new end

  fun create wanted =
    locked (fn () =>
      let
        val () = if isSet loaded then () else load ()
        val () = if !untilSweep = 0 then sweep () else untilSweep := !untilSweep - 1
        val output = reallocate (Memory.null, 64)
        val () = checkAlone (cNew (0, output)) handle e => (cRelease output; raise e)
        val space =
          {solver = Memory.getAddress (output, 0w0), output = output, batch = ref Memory.null,
           capacity = ref 0, valid = Memory.volatileRef 0w1, wanted = wanted}
      in
        workspaces := space :: !workspaces;
        check space (cSetLimit (#solver space, limitSlice, sliceMicroseconds));
        space
      end)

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
        if more > maxSize then checkAlone tooLarge else batch := reallocate (!batch, 32 * more);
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

  fun reset space theory = check space (cReset (#solver space, theory))
  fun addBatch space count = check space (cAddBatch (#solver space, !(#batch space), count))
  fun push space = check space (cPush (#solver space))
  fun pop space = check space (cPop (#solver space))
  fun setStrategy space strategy = check space (cSetStrategy (#solver space, strategy))
  fun setLimit space (limit, value) = check space (cSetLimit (#solver space, limit, getOpt (value, ~1)))

  fun ask (space as {solver, output, ...}: workspace) call =
    (check space (call (solver, output)); word32 (output, 0))
  fun decide space = ask space cDecide
  fun reason space = ask space cReason
  fun decideBatch (space as {solver, output, batch, ...}: workspace) (theory, count) =
    (check space (cDecideBatch (solver, theory, !batch, count, output)); word32 (output, 0))

  fun withCertificate (get, dispose) (space as {solver, output, ...}: workspace) read =
    masked (fn () =>
      let
        val () = check space (get (solver, output))
        val certificate = Memory.getAddress (output, 0w0)
      in
        (read (certificate, output) handle e => (dispose certificate; raise e)) before dispose certificate
      end)

  (* The pointer and the count in words k and k + 1 of the output. *)
  fun array (output, k) = (Memory.getAddress (output, Word.fromInt k), word64 (output, k + 1))

  fun withProof space copy =
    withCertificate (cProof, cProofFree) space (fn (proof, output) =>
      (checkAlone (cFlat (proof, output));
       copy (array (output, 0), array (output, 2), array (output, 4))))

  fun withModel space copy =
    withCertificate (cModel, cModelFree) space (fn (model, output) =>
      let fun view call = (checkAlone (call (model, output, Memory.++ (output, 0w8))); array (output, 0))
      in copy (view cValues, view cCovers) end)
end;
