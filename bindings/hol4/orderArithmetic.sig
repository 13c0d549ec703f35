(* Linear arithmetic on a type of numbers. *)

signature orderArithmetic =
sig
  include Abbrev
  (* The name and the operators are those of docs/goal-format.md. The tactic proves linear facts. `scale` says
     that k * a <= k * b is the same as a <= b if 0 < k, and likewise for b and a. *)
  val register :
    {name: string, lt: term, operators: term list, make: IntInf.int -> term, tactic: tactic, scale: thm} -> unit
  (* Takes "" or "products". *)
  val estimates : string -> thm list -> unit
  (* The estimates of a cast from num, given the cast, the <= and + of its type, its numerals and a tactic. *)
  val of_num : {cast: term, le: term, add: term, make: IntInf.int -> term, tactic: tactic} -> unit
end
