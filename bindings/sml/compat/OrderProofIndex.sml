(* Ranks theorems by how much of each a goal has in it, where a rare feature counts for more. *)

signature ORDER_PROOF_INDEX =
sig
  (* It is mutable, and takes no lock. *)
  type 'a index
  val new : unit -> 'a index
  (* Adds a theorem with its features. *)
  val add : 'a index -> string list * 'a -> unit
  val size : 'a index -> int

  (* The best `most` for a goal with these features, the best first. `near` has further theorems, which
     are preferred. `usable` is asked only of those that would be taken. *)
  val rank :
    'a index -> {goal: string list, near: (string list * 'a) list, usable: 'a -> 'b option, most: int} -> 'b list
end;

structure OrderProofIndex :> ORDER_PROOF_INDEX =
struct
  local open OrderProofTable in end
  structure Table = OrderProofTable

  (* A feature knows the entries that have it, and how many they are. *)
  datatype 'a feature = Feature of {id: int, count: int ref, entries: 'a entry list ref}
  withtype 'a entry = {id: int, features: 'a feature list, value: 'a}
  type 'a index = {features: (string, 'a feature) Table.table, featureCount: int ref, size: int ref}

  fun new () = {features = Table.new String.compare, featureCount = ref 0, size = ref 0}
  fun size (index: 'a index) = !(#size index)
  fun next counter = (counter := !counter + 1; !counter - 1)
  fun idOf (Feature {id, ...}) = id

  fun featuresOf ({features, featureCount, ...}: 'a index) names =
    let
      fun feature name =
        Table.memo features name (fn () => Feature {id = next featureCount, count = ref 0, entries = ref []})
      fun add (it, found) = if List.exists (fn other => idOf other = idOf it) found then found else it :: found
    in
      foldl add [] (map feature names)
    end

  fun add (index: 'a index) (names, value) =
    let
      val entry = {id = next (#size index), features = featuresOf index names, value = value}
      fun enter (Feature {count, entries, ...}) = (entries := entry :: !entries; count := !count + 1)
    in
      app enter (#features entry)
    end

  (* Merges by score, the highest first. *)
  fun sorted [] = []
    | sorted [x] = [x]
    | sorted (xs: (real * 'a) list) =
        let
          fun merge (x :: xs, y :: ys, done) =
                if #1 x >= (#1 y: real) then merge (xs, y :: ys, x :: done) else merge (x :: xs, ys, y :: done)
            | merge (xs, ys, done) = List.revAppend (done, xs @ ys)
          val half = length xs div 2
        in
          merge (sorted (List.take (xs, half)), sorted (List.drop (xs, half)), [])
        end

  (* Theorems are taken in batches that double. The features of a batch then count as the goal's too, but
     for less. *)
  val (firstBatch, inherited, nearness) = (8, 0.5, 2.0)
  (* A feature of more theorems than this is no reason to look at one. *)
  val commonest = 2500

  (* How well some features fit, given the number of theorems and how far each feature is the goal's. *)
  fun fit (theorems: int, presence: real array) (isNear: bool) features : real =
    let
      fun weight (Feature {count, ...}) = Math.ln (real (theorems + 2) / real (!count + 1))
      fun sum f = foldl (op +) 0.0 (map f features)
      val shared = sum (fn it => Array.sub (presence, idOf it) * weight it)
      val share = shared / (sum weight + 1.0)
    in
      share * Math.sqrt shared * (if isNear then nearness else share)
    end

  fun rank (index: 'a index) {goal, near, usable, most} =
    let
      val goal = featuresOf index goal
      val near =
        ListPair.map (fn (k, (names, value)) => {id = size index + k, features = featuresOf index names, value = value})
          (List.tabulate (length near, fn k => k), near)
      val presence = Array.array (!(#featureCount index), 0.0)
      val isMet = Array.tabulate (size index + length near, fn id => id >= size index)
      val waiting = ref near
      fun meet (entry: 'a entry) =
        if Array.sub (isMet, #id entry) then ()
        else (Array.update (isMet, #id entry, true); waiting := entry :: !waiting)
      fun admit level (Feature {id, count, entries}) =
        if Array.sub (presence, id) >= level then ()
        else (Array.update (presence, id, level); if !count <= commonest then app meet (!entries) else ())
      fun score (entry: 'a entry) = fit (size index, presence) (#id entry >= size index) (#features entry)
      fun take (0, rest, taken) = (waiting := map #2 rest; taken)
        | take (_, [], taken) = (waiting := []; taken)
        | take (count, (_, entry: 'a entry) :: rest, taken) =
            case usable (#value entry) of
              SOME it => take (count - 1, rest, (entry, it) :: taken)
            | NONE => take (count, rest, taken)
      fun batches (count, left, level) =
        if left <= 0 orelse null (!waiting) then []
        else
          let val taken = rev (take (Int.min (count, left), sorted (map (fn it => (score it, it)) (!waiting)), []))
          in
            app (app (admit level) o #features o #1) taken;
            map #2 taken @ batches (2 * count, left - count, level * inherited)
          end
    in
      app (admit 1.0) goal;
      batches (firstBatch, most, inherited)
    end
end;
