(* Arithmetic on a type of numbers. *)

signature orderArithmetic =
sig
  include Abbrev
  (* The name and the operators are those of docs/goal-format.md. The tactic proves linear facts. `scale` says
     that k * a <= k * b is the same as a <= b if 0 < k, and likewise for b and a. `multiply` proves the two laws of that
     name, and `normalise` brings a polynomial to a normal form. *)
  val register :
    {name: string, lt: term, operators: term list, make: IntInf.int -> term, tactic: tactic, scale: thm, multiply: tactic,
     normalise: conv} -> unit
  val estimates : thm list -> unit
  (* The equations that write x to each power up to 8 as a product. It takes the power, *, 1, and a tactic. *)
  val powers : term * term * term -> tactic -> thm list
  (* The estimates of a cast from num, given the cast, the <= and + of its type, its numerals and a tactic. *)
  val of_num : {cast: term, le: term, add: term, make: IntInf.int -> term, tactic: tactic} -> unit
end
