(* Makes closed formulas in normal form, at the types of the goal, out of assumptions and lemmas. *)
signature orderFacts =
sig
  include Abbrev

  (* For beta and eta. It may raise UNCHANGED. *)
  val normal : conv
  val formula : thm -> thm
  (* Closes a lemma, and renames its type variables to tell them from those of the goal. *)
  val generalise : thm -> thm
  (* The conjuncts of lemmas, generalised, each with its lemma. *)
  val parts : thm list -> (thm * thm) list
  val is_loose : hol_type -> bool
  (* From formulas, and generalised lemmas with labels: the instances at the types of the formulas, and
     what was left out. *)
  val instances : thm list -> ('a * thm) list -> ('a * thm) list * (unit -> string) list
  (* All of these steps, from assumptions and lemmas. The facts of the assumptions come first. *)
  val prepare : thm list -> thm list -> thm list * (unit -> string) list
end
