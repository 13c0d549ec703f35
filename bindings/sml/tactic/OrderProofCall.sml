(* A goal of the C library, and the base of lemmas that all goals share. That base is only a cache: it is
   made anew in each process, and once it has grown too large. *)

signature ORDER_PROOF_CALL =
sig
  type goal
  (* Runs a function on a new goal, and frees that. Any number of threads may. The dictionary must be the
     same each time. *)
  val withGoal : string -> (goal -> 'a) -> 'a
  val add : goal -> OrderProofSheet.text list -> unit

  type reply = {standing: int, steps: (OrderProofCodes.step * int list) list, names: string vector}
  (* Works until there is a result or a question, and takes interrupts. The function is told how many of how
     many theorems a search has come to. *)
  val run : goal -> (int * int -> unit) -> reply

  (* The base is given up when a goal finds more bytes than this in it. *)
  val mostBytes : int ref
  (* Gives it up now. Its memory is free once no goal is at work. *)
  val release : unit -> unit
end;

structure OrderProofCall :> ORDER_PROOF_CALL =
struct
  open Foreign OrderProofThreads OrderProofLibrary
  local open OrderProofNative OrderProofSheet in end
  structure C = OrderProofCodes
  structure Native = OrderProofNative

  val cBaseNew = buildCall3 (symbol "ord_base_new", (cString, cSize, cPointer), cUint32)
  val cBaseAdd = buildCall4 (symbol "ord_base_add", (cPointer, cString, cSize, cPointer), cUint32)
  val cBaseBytes = buildCall2 (symbol "ord_base_bytes", (cPointer, cPointer), cUint32)
  val cBaseFree = buildCall1 (symbol "ord_base_free", cPointer, cVoid)
  val cNew = buildCall2 (symbol "ord_goal_new", (cPointer, cPointer), cUint32)
  val cAdd = buildCall3 (symbol "ord_goal_add", (cPointer, cString, cSize), cUint32)
  val cRun = buildCall3 (symbol "ord_goal_run", (cPointer, cInt64, cPointer), cUint32)
  val cFree = buildCall1 (symbol "ord_goal_free", cPointer, cVoid)
  val check = Native.checkAlone

  (* `exists` reads 0 in any process but the one that made it. *)
  type base = {pointer: Native.pointer, identity: unit ref, exists: Memory.volatileRef, dictionary: string}
  type goal = {pointer: Native.pointer, base: base, output: Native.pointer}
  type reply = {standing: int, steps: (C.step * int list) list, names: string vector}

  val (lock, current: base option ref, mostBytes) = (Mutex.mutex (), ref NONE, ref 500000000)

  fun finally (f, finish) = (f () handle e => (finish (); raise e)) before finish ()
  fun locked f = Native.masked (fn () => (Mutex.lock lock; finally (f, fn () => Mutex.unlock lock)))
  fun living () = Option.mapPartial (Option.filter (fn it => Memory.getVolatileRef (#exists it) <> 0w0)) (!current)
  fun giveUp () = (Option.app (cBaseFree o #pointer) (living ()); current := NONE)
  fun release () = locked giveUp

  fun create dictionary output : goal =
    let
      fun isFit (base: base) =
        (check (cBaseBytes (#pointer base, output));
         Native.word64 (output, 0) <= !mostBytes andalso #dictionary base = dictionary)
      fun renew () =
        (giveUp ();
         check (cBaseNew (dictionary, size dictionary, output));
         current := SOME
           {pointer = Memory.getAddress (output, 0w0), identity = ref (), exists = Memory.volatileRef 0w1,
            dictionary = dictionary})
      val base = (if getOpt (Option.map isFit (living ()), false) then () else renew (); valOf (!current))
    in
      check (cNew (#pointer base, output));
      {pointer = Memory.getAddress (output, 0w0), base = base, output = output}
    end

  fun withGoal dictionary f =
    let
      val attributes = (load (); getAttributes ())
      fun use goal =
        finally (fn () => (setAttributes attributes; f goal),
          fn () => (setAttributes [InterruptState InterruptDefer]; cFree (#pointer goal)))
      fun withOutput output =
        finally (fn () => use (locked (fn () => create dictionary output)), fn () => Memory.free output)
    in
      Native.masked (fn () => withOutput (Memory.malloc 0w48))
    end

  fun add ({pointer, base, output}: goal) texts =
    let
      fun share text = (check (cBaseAdd (#pointer base, text, size text, output)); Native.word32 (output, 0))
      fun numberOf (write, known) =
        case Option.mapPartial (Option.filter (fn (identity, _) => identity = #identity base)) (!known) of
          SOME (_, number) => number
        | NONE => let val number = share (write ()) in known := SOME (#identity base, number); number end
      fun piece {write, number = NONE} = write ()
        | piece {write, number = SOME known} = String.str C.letterInclude ^ Int.toString (numberOf (write, known)) ^ "\t"
      val sheet = String.concat (map piece texts)
    in
      check (cAdd (pointer, sheet, size sheet))
    end

  (* An ord_reply is two pointers, each with its count, and three words of 32 bits. *)
  fun read output : reply =
    let
      val (words, bytes) = (Memory.getAddress (output, 0w0), Memory.getAddress (output, 0w2))
      fun word k = Native.word32 (words, k)
      fun steps (at, found) =
        if at = Native.word64 (output, 1) then rev found
        else
          steps (at + 2 + word (at + 1),
            (C.step (word at), List.tabulate (word (at + 1), fn k => word (at + 2 + k))) :: found)
      val text =
        CharVector.tabulate (Native.word64 (output, 3), fn k => Byte.byteToChar (Memory.get8 (bytes, Word.fromInt k)))
    in
      {standing = Native.word32 (output, 8), steps = steps (0, []),
       names = Vector.fromList (map OrderProofSheet.unescape (String.fields (fn c => c = #"\t") text))}
    end

  fun run (goal as {pointer, output, ...}: goal) progress =
    (testInterrupt ();
     check (cRun (pointer, Native.sliceMicroseconds, output));
     progress (Native.word32 (output, 9), Native.word32 (output, 10));
     if Native.word32 (output, 8) = C.standingWorking then run goal progress else read output)
end;
