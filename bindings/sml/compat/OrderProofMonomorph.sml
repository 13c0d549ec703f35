(* Chooses the types at which to use polymorphic lemmas, by the constants that they share with the
   goal and, in a second round, with each other. *)

signature ORDER_PROOF_MONOMORPH =
sig
  type ('typ, 'env, 'thm) host =
    {constants: 'thm -> (string * 'typ) list,   (* without repeats *)
     isGeneric: string -> bool,                 (* says nothing about a lemma, as = and <= do *)
     isPolymorphic: 'thm -> bool,
     empty: 'thm -> 'env,
     match: 'typ * 'typ -> 'env -> 'env option,
     instantiate: 'env -> 'thm -> 'thm,
     same: 'thm * 'thm -> bool}

  (* From the facts of the goal and the lemmas: the instances, and the lemmas that have none. *)
  val instances : ('typ, 'env, 'thm) host -> 'thm list -> 'thm list -> 'thm list * 'thm list
end;

structure OrderProofMonomorph :> ORDER_PROOF_MONOMORPH =
struct
  type ('typ, 'env, 'thm) host =
    {constants: 'thm -> (string * 'typ) list, isGeneric: string -> bool, isPolymorphic: 'thm -> bool,
     empty: 'thm -> 'env, match: 'typ * 'typ -> 'env -> 'env option, instantiate: 'env -> 'thm -> 'thm,
     same: 'thm * 'thm -> bool}

  val (mostInstances, mostAttempts) = (6, 24)
  fun take most xs = List.take (xs, Int.min (most, length xs))

  fun instances
    ({constants, isGeneric, isPolymorphic, empty, match, instantiate, same}: ('typ, 'env, 'thm) host) facts lemmas =
    let
      fun add (th, found) = if List.exists (fn other => same (th, other)) found then found else found @ [th]
      (* Matches one constant after another, for as long as the lemma has a type variable. *)
      fun complete pool choose lemma =
        let
          val env = empty lemma
          fun ways (name, pattern) =
            List.mapPartial (fn (other, typ) => if other = name then match (pattern, typ) env else NONE) pool
          val steps =
            foldl add [] (map (fn env => instantiate env lemma) (List.concat (map ways (choose (constants lemma)))))
          val (open', closed) = List.partition isPolymorphic (List.filter (fn th => not (same (th, lemma))) steps)
        in
          closed @ List.concat (map (any pool) (take 3 open'))
        end
      and specific pool = complete pool (List.filter (not o isGeneric o #1))
      and any pool lemma =
        take mostAttempts (case specific pool lemma of [] => complete pool (fn all => all) lemma | found => found)
      fun extend (th, pool) =
        let fun isKnown (name, typ) =
              List.exists (fn (other, known) => other = name andalso isSome (match (known, typ) (empty th))) pool
        in pool @ List.filter (not o isKnown) (constants th) end
      val (polymorphic, fixed) = List.partition isPolymorphic lemmas
      fun choose () =
        let
          val pool = foldl extend [] (facts @ fixed)
          val first = map (fn lemma => take mostInstances (foldl add [] (specific pool lemma))) polymorphic
          val larger = foldl extend pool (List.concat first)
          fun again (lemma, found) =
            if length larger = length pool andalso not (null found) then found
            else take mostInstances (foldl add found (any larger lemma))
        in
          ListPair.map again (polymorphic, first)
        end
      val found = if null polymorphic then [] else choose ()
    in
      (fixed @ List.concat found,
       List.mapPartial (fn (lemma, []) => SOME lemma | _ => NONE) (ListPair.zip (polymorphic, found)))
    end
end;
