(* The lemmas that the tactics find by themselves: those with a trigger that matches a term of the goal,
   then those that match a term of these, and so on. *)

module Order_lemmas : sig
  val declare : thm list -> unit
  val forget : thm -> unit
  (* For a type of integers: the theorem that nothing lies between k and k + 1. It may fail. *)
  val declare_gaps : hol_type -> (num -> thm) -> unit

  (* Those that bear on these formulas. Each comes with an instance, at their types, sets and functions. *)
  val declared : term list -> (thm * thm) list
end = struct
  module View = Order_view
  module Terms = Set.Make (struct type t = term let compare = alphaorder end)

  (* A trigger, the lemma as it was declared, and a conjunct of it with schematic variables. *)
  type entry = { trigger : term; origin : thm; conjunct : thm }

  (* Each entry is under the name in its trigger that had the fewest. *)
  let shelves : (string, int * entry list) Hashtbl.t = Hashtbl.create 256
  let shelf name = try Hashtbl.find shelves name with Not_found -> 0, []

  let file (entry : entry) : unit =
    let lighter best name = if fst (shelf name) <= fst (shelf best) then name else best in
    let key = List.fold_left lighter (View.name entry.trigger) (map View.name (View.targets entry.trigger)) in
    let count, entries = shelf key in
    Hashtbl.replace shelves key (count + 1, entry :: entries)

  let rec conjuncts (th : thm) : thm list =
    if is_forall (concl th) then conjuncts (SPEC (View.schematic (fst (dest_forall (concl th))) (concl th)) th)
    else if is_conj (concl th) then flat (map conjuncts (CONJUNCTS th))
    else [th]

  let declare ths =
    let add origin conjunct =
      do_list (fun trigger -> file { trigger; origin; conjunct }) (setify (View.triggers (concl conjunct))) in
    do_list (fun origin -> do_list (add origin) (conjuncts (Order_facts.formula (Order_facts.generalise origin)))) ths

  let forget th =
    let without _ (_, entries) =
      let kept = filter (fun entry -> not (equals_thm entry.origin th)) entries in Some (length kept, kept) in
    Hashtbl.filter_map_inplace without shelves

  let is_higher (t : term) : bool = can dest_fun_ty (type_of t)

  (* It puts in the types, and the sets and functions, and leaves the other variables to the library. *)
  let rec instance (entry : entry) (t : term) : thm =
    if length (snd (strip_comb t)) > length (snd (strip_comb entry.trigger)) then instance entry (rator t) else
    let _, terms, types = term_match (filter (not o View.is_schematic) (frees entry.trigger)) entry.trigger t in
    let is_proper (ty, variable) = Order_facts.is_loose variable && not (exists Order_facts.is_loose (tyvars ty)) in
    let chosen = filter (fun (u, x) -> is_higher x && not (View.is_open u)) terms in
    if forall is_proper types then CONV_RULE Order_rules.normal (INST chosen (INST_TYPE types entry.conjunct))
    else fail ()

  let rounds, most_lemmas, most_rivals, most_gaps = 4, 160, 8, 40
  let take most list = fst (chop_list (min most (length list)) list)
  let is_new (seen : Terms.t ref) (t : term) : bool = not (Terms.mem t !seen) && (seen := Terms.add t !seen; true)

  let select (goal : term list) : (thm * thm) list =
    let matched = ref Terms.empty and stated = ref Terms.empty and room = ref most_lemmas in
    let rec from left formulas =
      let terms = filter (is_new matched) (flat (map View.targets formulas)) in
      let by_head = Hashtbl.create 16 and found = ref [] in
      let enter t = let name = View.name t in let is_first = not (Hashtbl.mem by_head name) in
        Hashtbl.add by_head name t; if is_first then [name] else [] in
      let attempt entry t =
        match if !room > 0 then mapfilter (instance entry) [t] else [] with
        | [th] when is_new stated (concl th) -> decr room; found := (entry.origin, th) :: !found
        | _ -> () in
      let consider entry = do_list (attempt entry) (rev (Hashtbl.find_all by_head (View.name entry.trigger))) in
      do_list (do_list consider o rev o snd o shelf) (flat (map enter terms));
      rev !found @ (if left = 1 || length !found = 0 then [] else from (left - 1) (map (concl o snd) (rev !found))) in
    from rounds goal

  (* Equations between functions in one place of one symbol. Those may have to be shown by their values. *)
  let rivals (formulas : term list) : term list =
    let has_function t = not (View.is_open t) && exists is_higher (snd (strip_comb t)) in
    let terms = take 40 (setify (filter has_function (flat (map View.targets formulas)))) in
    let equations s t =
      let f, xs = strip_comb s and g, ys = strip_comb t in
      if f <> g || s >= t || length xs <> length ys || mem (name_of f) ["IN"; "SUBSET"; "PSUBSET"; "="] then []
      else map mk_eq (filter (fun (x, y) -> is_higher x && not (aconv x y)) (zip xs ys)) in
    take most_rivals (flat (allpairs equations terms terms))

  let gap_laws : (hol_type * (num -> thm)) list ref = ref []
  let declare_gaps ty law = gap_laws := (ty, law) :: !gap_laws

  (* The steps on each side of the numerals, the nearest first. *)
  let gaps (formulas : term list) (ty, law : hol_type * (num -> thm)) : (thm * thm) list =
    let terms = filter (fun t -> type_of t = ty) (flat (map View.targets formulas)) in
    let values = List.filter_map Order_table.numeral (setify terms) in
    let ring distance = flat (map (fun k -> [k +/ distance; k -/ num_1 -/ distance]) values) in
    let steps = rev (rev_itlist (insert' (=/)) (flat (map ring [num_0; num_1; num_2])) []) in
    map (fun th -> th, th) (mapfilter law (take most_gaps steps))

  let declared formulas =
    let close (origin, th) = origin, GENL (filter View.is_schematic (frees (concl th))) th in
    map close (select (formulas @ rivals formulas)) @ flat (map (gaps formulas) !gap_laws)
end;;
