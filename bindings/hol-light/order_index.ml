(* Ranks theorems by how much of each a goal has in it, where a rare feature counts for more.
   OrderProofIndex does the same in Standard ML. *)

module Order_index : sig
  (* Adds a theorem, unless it is there. *)
  val add : thm -> unit
  val size : unit -> int
  (* The best few for these formulas, the best first. The function is asked only of those that would be
     taken. *)
  val rank : term list -> (thm -> 'a option) -> int -> 'a list
end = struct
  module Terms = Set.Make (struct type t = term let compare = alphaorder end)

  (* A feature knows the entries that have it, and how many they are. *)
  type feature = { number : int; mutable count : int; mutable entries : entry list }
  and entry = { id : int; features : feature list; theorem : thm }

  let all_features : (string, feature) Hashtbl.t = Hashtbl.create 1024
  let statements, total = ref Terms.empty, ref 0
  let size () = !total

  let features_of (formulas : term list) : feature list =
    let feature name =
      if not (Hashtbl.mem all_features name)
      then Hashtbl.add all_features name { number = Hashtbl.length all_features; count = 0; entries = [] };
      Hashtbl.find all_features name in
    map feature (setify (flat (map Order_view.features formulas)))

  let add th =
    if hyp th = [] && not (Terms.mem (concl th) !statements) then
      (let entry = { id = !total; features = features_of [concl (Order_facts.formula (GEN_ALL th))]; theorem = th } in
       incr total;
       do_list (fun it -> it.entries <- entry :: it.entries; it.count <- it.count + 1) entry.features;
       statements := Terms.add (concl th) !statements)

  (* How well an entry fits, given how far each feature is the goal's. *)
  let fit (presence : float array) (entry : entry) : float =
    let weight it = log (float_of_int (!total + 2) /. float_of_int (it.count + 1)) in
    let sum f = List.fold_left (fun sum it -> sum +. f it) 0.0 entry.features in
    let shared = sum (fun it -> Array.get presence it.number *. weight it) in
    let share = shared /. (sum weight +. 1.0) in
    share *. share *. Float.sqrt shared

  (* Theorems are taken in batches that double. The features of a batch then count as the goal's too, but
     for less. A feature of very many theorems is no reason to look at one. *)
  let first_batch, inherited, commonest = 8, 0.5, 2500

  let rank formulas usable most =
    let goal = features_of formulas in
    let presence = Array.make (Hashtbl.length all_features) 0.0 and is_met = Array.make !total false in
    let waiting = ref [] in
    let meet entry =
      if not (Array.get is_met entry.id) then (Array.set is_met entry.id true; waiting := entry :: !waiting) in
    let admit level it =
      if Array.get presence it.number < level
      then (Array.set presence it.number level; if it.count <= commonest then do_list meet it.entries) in
    let rec take count taken = function
      | (_, entry) :: rest when count > 0 ->
          (match usable entry.theorem with
           | Some it -> take (count - 1) ((entry, it) :: taken) rest
           | None -> take count taken rest)
      | rest -> waiting := List.rev_map snd rest; rev taken in
    let rec batches count left level =
      if left <= 0 || List.length !waiting = 0 then [] else
      let scored = List.rev_map (fun entry -> fit presence entry, entry) !waiting in
      let taken = take (min count left) [] (List.stable_sort (fun (a, _) (b, _) -> Float.compare b a) scored) in
      do_list (fun (entry, _) -> do_list (admit level) entry.features) taken;
      map snd taken @ batches (2 * count) (left - count) (level *. inherited) in
    do_list (admit 1.0) goal;
    batches first_batch most inherited
end;;
