(* Reasoning about orders. liborderproof finds the proofs, and the kernel replays
   them. See docs/hol4.md. *)
signature orderLib =
sig
  include Abbrev

  (* Proves the goal from its assumptions and these lemmas. If it cannot, the message of the HOL_ERR
     says why. *)
  val order_tac : thm list -> tactic
  (* The same, without lemmas. *)
  val ORDER_TAC : tactic
  val ORDER_RULE : term -> thm
  (* Rewrites a formula about an order to T or F, if the context settles it. *)
  val ORDER_ss : simpLib.ssfrag
  (* A file to which the tactics write each problem in SMT-LIB. *)
  val save : string option ref

  (* Makes these know an order. From the theorems, MESON must be able to prove the axioms of the
     theory, and to relate lt to le. If they have a hypothesis, such as `WeakOrder R`, the order
     applies wherever an assumption matches it. *)
  val register_order : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> unit

  (* Takes a theorem such as `!x y. x >= y <=> y <= x`. *)
  val register_converse : thm -> unit

  (* The same for a bound of a registered order. *)
  datatype bound = Join | Meet | Greatest | Least
  val register_bound : {kind: bound, le: term, operator: term, thms: thm list} -> unit

  (* Lets the tactics compare the numerals of a type. The conversion rewrites a true `lt a b` or
     `a = b` to T. *)
  val register_numerals : {lt: term, value: term -> Arbint.int option, conv: conv} -> unit
end
