(* Looks for the few lemmas that prove a goal, among many that are ranked. *)

signature ORDER_PROOF_SEARCH =
sig
  (* One attempt: how many of the best lemmas it takes, whether it adds the declared ones, and its limit
     on instantiation. *)
  type slice = {count: int, withDeclared: bool, effort: int}
  (* The most lemmas that a slice takes, and a number that is enough for the first few slices. *)
  val most : int
  val few : int
  (* Tries ever larger slices, until one gives something. *)
  val first : (slice -> 'a option) -> 'a option

  (* The limit on instantiation for a check that some lemmas are enough. *)
  val checkEffort : int
  (* Drops lemmas until each that is left is needed. The function gives those that a proof from some
     lemmas uses, if it finds one. *)
  val minimise : ('lemma * 'lemma -> bool) -> ('lemma list -> 'lemma list option) -> 'lemma list -> 'lemma list
end;

structure OrderProofSearch :> ORDER_PROOF_SEARCH =
struct
  type slice = {count: int, withDeclared: bool, effort: int}

  val slices =
    map (fn (count, withDeclared, effort) => {count = count, withDeclared = withDeclared, effort = effort * 1000000})
      [(0, false, 1), (8, false, 1), (24, false, 2), (8, true, 2), (64, false, 4), (32, true, 4), (160, false, 8),
       (96, true, 8), (400, false, 16), (24, false, 30), (64, true, 30), (250, true, 30)]
  val (most, few) = (foldl Int.max 0 (map #count slices), 64)

  fun first attempt = foldl (fn (slice, NONE) => attempt slice | (_, found) => found) NONE slices

  val checkEffort = 2000000

  fun minimise same prove lemmas =
    let
      fun within used = List.filter (fn lemma => List.exists (fn other => same (lemma, other)) used)
      fun shrink (needed, []) = needed
        | shrink (needed, lemma :: rest) =
            case prove (needed @ rev rest) of
              SOME used => shrink (within used needed, within used rest)
            | NONE => shrink (lemma :: needed, rest)
    in
      shrink ([], rev lemmas)
    end
end;
