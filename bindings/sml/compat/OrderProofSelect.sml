(* Picks the declared lemmas that bear on a goal: those with a trigger that matches one of its terms, then
   those that match a term of these, and so on. *)

signature ORDER_PROOF_SELECT =
sig
  (* `filed` gives the triggers that are filed under a name, each with its lemma. `instance` matches a
     trigger with a term. It should put in the types, and the sets and functions, and leave the other
     variables to the library. *)
  type ('term, 'lemma, 'instance) host =
    {view: 'term OrderProofView.view, compare: 'term * 'term -> order,
     filed: string -> ('term * 'lemma) list, instance: 'term * 'lemma -> 'term -> 'instance option,
     statement: 'instance -> 'term}

  (* The name to file a trigger under, given how many are filed under each. *)
  val key : 'term OrderProofView.view -> (string -> int) -> 'term -> string

  (* From the formulas of a goal, in this many rounds. *)
  val lemmas : ('term, 'lemma, 'instance) host -> int -> 'term list -> 'instance list

  (* The goal's pairs of arguments in one place of one symbol, if the function accepts them. Those may
     have to be shown equal by their values. *)
  val rivals : 'term OrderProofView.view -> ('term * 'term -> bool) -> 'term list -> ('term * 'term) list

  (* For these integers, each k for which it may help that nothing lies between k and k + 1. *)
  val gaps : IntInf.int list -> IntInf.int list
end;

structure OrderProofSelect :> ORDER_PROOF_SELECT =
struct
  local open OrderProofTable in end
  structure View = OrderProofView
  structure Table = OrderProofTable

  type ('term, 'lemma, 'instance) host =
    {view: 'term View.view, compare: 'term * 'term -> order,
     filed: string -> ('term * 'lemma) list, instance: 'term * 'lemma -> 'term -> 'instance option,
     statement: 'instance -> 'term}

  val (mostLemmas, mostRivals, mostGaps) = (160, 8, 40)
  fun take most xs = List.take (xs, Int.min (most, length xs))
  fun isNew table key = not (isSome (Table.find table key)) andalso (Table.memo table key ignore; true)

  fun key view load trigger =
    let val names = View.names view trigger
    in foldl (fn (name, best) => if load name <= load best then name else best) (hd names) names end

  fun lemmas ({view, compare, filed, instance, statement}: ('term, 'lemma, 'instance) host) rounds goal =
    let
      val (matched, stated, chosen, room) = (Table.new compare, Table.new compare, ref [], ref mostLemmas)
      fun round formulas =
        let
          val (byHead, heads, found) = (Table.new String.compare, ref [], ref [])
          fun group name = Table.memo byHead name (fn () => (heads := name :: !heads; ref []))
          fun enter t =
            let val terms = group (#name (view t)) in if isNew matched t then terms := t :: !terms else () end
          fun keep it =
            if isNew stated (statement it) then (room := !room - 1; found := it :: !found) else ()
          fun try candidate t = if !room > 0 then Option.app keep (instance candidate t) else ()
          fun consider (candidate as (trigger, _)) =
            Option.app (app (try candidate) o rev o !) (Table.find byHead (#name (view trigger)))
        in
          app (app enter o View.targets view) formulas;
          app (app consider o filed) (rev (!heads));
          chosen := !found @ !chosen;
          map statement (rev (!found))
        end
      fun repeat (left, formulas) = if left = 0 orelse null formulas then () else repeat (left - 1, round formulas)
    in
      repeat (rounds, goal);
      rev (!chosen)
    end

  fun rivals (view: 'term View.view) accepts goal =
    let
      val (earlier, found) = (Table.new String.compare, ref [])
      fun pair parts others =
        if length (!found) < mostRivals then found := List.filter accepts (ListPair.zip (others, parts)) @ !found
        else ()
      fun enter {kind = View.Symbol, name, parts} =
            let val others = Table.memo earlier name (fn () => ref [])
            in app (pair parts) (!others); others := take mostRivals (parts :: !others) end
        | enter _ = ()
    in
      app (app (enter o view) o View.targets view) goal;
      rev (!found)
    end

  (* The steps on each side of a numeral, the nearest first. *)
  fun gaps values =
    let
      val seen = Table.new IntInf.compare
      fun ring distance = List.concat (map (fn k => [k + distance, k - 1 - distance]) values)
    in
      take mostGaps (List.filter (isNew seen) (List.concat (map ring [0, 1, 2])))
    end
end;
