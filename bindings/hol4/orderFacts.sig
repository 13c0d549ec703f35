(* Makes closed formulas in normal form, at the types of the goal, out of assumptions and lemmas. *)
signature orderFacts =
sig
  include Abbrev

  (* For beta and eta. It may raise UNCHANGED. *)
  val normal : conv
  (* From the assumptions and the lemmas: the facts, those of the assumptions first; and what was
     left out. *)
  val prepare : thm list -> thm list -> thm list * (unit -> string) list
end
