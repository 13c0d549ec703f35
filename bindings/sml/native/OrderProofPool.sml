(* Who has which workspace, and when it is freed.

   Poly/ML's collector does not see C memory, and may never run on its account. But a workspace is
   only ever a cache, so those that have lain idle longest are freed once all together weigh too much.
   That allowance grows whenever one that was freed turns out to be wanted again. *)

signature ORDER_PROOF_POOL =
sig
  (* Runs a function on this thread's own workspace, which takes no lock. *)
  val borrow : (OrderProofNative.workspace -> 'a) -> 'a

  type cache
  val cache : unit -> cache
  (* Runs the second function on the cache's workspace. A new one is given to the first before. *)
  val cached : cache -> (OrderProofNative.workspace -> unit) -> (OrderProofNative.workspace -> 'a) -> 'a
  val release : cache -> unit
end;

structure OrderProofPool :> ORDER_PROOF_POOL =
struct
  open OrderProofThreads
  structure Native = OrderProofNative

  (* `lastUse` is NONE while the workspace is in use, and for that of a thread. *)
  type entry = {space: Native.workspace, wanted: unit -> bool, lastUse: int option ref, wasEvicted: bool ref}

  val lock = Mutex.mutex ()
  val entries: entry list ref = ref []
  (* In instructions. An empty workspace counts as `overhead`. *)
  val (allowance, overhead) = (ref 200000, 500)
  (* Counts down the weight that may be gained before the next sweep, so that sweeping is cheap. *)
  val untilSweep = ref 0
  val clock = ref 0

  fun locked f =
    Native.masked (fn () =>
      (Mutex.lock lock;
       (f () handle e => (Mutex.unlock lock; raise e)) before Mutex.unlock lock))

  fun weight (entry: entry) = overhead + Native.weight (#space entry)

  fun sweep () =
    let
      fun isLive ({space, wanted, lastUse, ...}: entry) =
        wanted () andalso (Native.isValid space orelse not (isSome (!lastUse)))
      val (live, dead) = List.partition isLive (!entries)
      val idle = List.filter (isSome o ! o #lastUse) live
      fun since time =
        foldl (fn (e, sum) =>
          if valOf (!(#lastUse e)) >= time then Int.min (sum + weight e, !allowance + 1) else sum) 0 idle
      (* The earliest time from which all that has been used fits, or else the last. *)
      fun cutoff (low, high) =
        let val middle = low + (high - low) div 2
        in if low >= high then high
           else if since middle <= !allowance then cutoff (low, middle) else cutoff (middle + 1, high) end
      val time = cutoff (0, !clock)
      fun evict ({space, lastUse, wasEvicted, ...}: entry) =
        if valOf (!lastUse) < time then (wasEvicted := true; Native.free space) else ()
    in
      app (Native.free o #space) dead;
      app evict idle;
      entries := List.filter (fn entry => Native.isValid (#space entry) orelse not (isSome (!(#lastUse entry)))) live;
      untilSweep := !allowance div 4
    end

  fun gained amount = (untilSweep := !untilSweep - amount; if !untilSweep < 0 then sweep () else ())

  fun create wanted =
    let val entry =
          {space = (gained overhead; Native.create ()), wanted = wanted, lastUse = ref NONE, wasEvicted = ref false}
    in entries := entry :: !entries; entry end

  fun discard ({space, lastUse, ...}: entry) = locked (fn () => (Native.free space; lastUse := SOME 0))

  val own: entry Universal.tag = Universal.tag ()

  fun adopt () =
    locked (fn () =>
      let
        val thread = self ()
        val entry = create (fn () => isActive thread)
      in
        setLocal (own, entry);
        entry
      end)

  (* A thread does not hold on to what a large or failed problem took. *)
  val largeBatch = 2000

  fun borrow f =
    let
      val entry as {space, ...} =
        case getLocal own of
          SOME entry => if Native.isValid (#space entry) then entry else (discard entry; adopt ())
        | NONE => adopt ()
      fun finish () = if Native.weight space > largeBatch then discard entry else Native.dropCertificates space
    in
      (f space before finish ()) handle e => (Native.abandon space; discard entry; raise e)
    end

  type cache = entry option ref

  fun cache () = ref NONE
  fun release (cache: cache) = Option.app discard (!cache)

  (* Gives the cache's entry, and whether it is new. *)
  fun acquire (cache: cache) =
    case Option.mapPartial (Option.filter (Native.isValid o #space)) (!cache) of
      SOME entry => (#lastUse entry := NONE; (entry, false))
    | NONE =>
        let
          val weak = Weak.weak (SOME cache)
          fun regret entry =
            if !(#wasEvicted entry) then allowance := Int.min (!allowance + weight entry, 0x8000000) else ()
          val entry = (Option.app regret (!cache); create (fn () => isSome (!weak)))
        in
          cache := SOME entry;
          (entry, true)
        end

  fun cached cache restore f =
    let
      val attributes = getAttributes ()
      fun open' g = (setAttributes attributes; g ()) before setAttributes [InterruptState InterruptDefer]
    in
      Native.masked (fn () =>
        let
          val (entry as {space, lastUse, ...}, isNew) = locked (fn () => acquire cache)
          val start = if isNew then 0 else Native.weight space
          fun giveBack () =
            locked (fn () =>
              (clock := (!clock + 1) mod 0x20000000;
               lastUse := SOME (!clock);
               if Native.isValid space then gained (Native.weight space - start) else Native.free space;
               Weak.touch cache))
          fun run () = ((if isNew then restore space else ()) handle e => (Native.abandon space; raise e); f space)
        in
          (open' run handle e => (giveBack (); raise e)) before giveBack ()
        end)
    end
end;
