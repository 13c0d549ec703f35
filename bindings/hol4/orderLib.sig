(* Reasoning about orders. liborderproof finds the proofs, and the kernel replays
   them. See docs/hol4.md. *)
signature orderLib =
sig
  include Abbrev

  (* Proves the goal from its assumptions, these lemmas and the declared ones. If it cannot, the message
     of the HOL_ERR says why. *)
  val order_tac : thm list -> tactic
  (* The same, with these lemmas only. *)
  val order_only_tac : thm list -> tactic
  (* The same, with the declared lemmas only. *)
  val ORDER_TAC : tactic
  val ORDER_RULE : term -> thm
  (* Descends through what the two sides of a comparison share, and leaves the subgoals that it cannot prove. The
     second goes so many levels at most. *)
  val order_mono_tac : thm list -> tactic
  val order_mono_depth_tac : int -> thm list -> tactic
  (* Whether a failure looks for a counterexample, and for what is missing. *)
  val advise : bool ref
  (* Rewrites a formula about an order to T or F, if the context settles it. *)
  val ORDER_ss : simpLib.ssfrag
  (* A file to which the tactics write each goal if it ends in .goal, and otherwise each problem in
     SMT-LIB. *)
  val save : string option ref

  (* Searches the loaded theories for lemmas, closes the goal, and prints a proof with order_tac and one
     without it. *)
  val try_order_tac : thm list -> tactic
  val try_time_limit : Time.time ref

  (* Declares lemmas for this session, or takes one back. *)
  val declare_lemmas : thm list -> unit
  val forget_lemma : thm -> unit
  (* Declares a theorem of the present theory, also for its descendants. So does the attribute
     [order_lemma]. *)
  val export_lemma : string -> unit

  (* Makes these know an order. From the theorems, MESON must be able to prove the axioms of the
     theory, and to relate lt to le. If they have a hypothesis, such as `WeakOrder R`, the order
     applies wherever an assumption matches it. *)
  val register_order : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> unit

  (* Takes a theorem such as `!x y. x >= y <=> y <= x`. *)
  val register_converse : thm -> unit

  (* The same for a bound of a registered order. *)
  datatype bound = Join | Meet | Greatest | Least
  val register_bound : {kind: bound, le: term, operator: term, thms: thm list} -> unit

  (* These also save the registration with the present theory. *)
  val export_order : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> unit
  val export_converse : thm -> unit
  val export_bound : {kind: bound, le: term, operator: term, thms: thm list} -> unit

  (* Lets the tactics compare the numerals of a type. The conversion rewrites a true `lt a b` or
     `a = b` to T. *)
  val register_numerals : {lt: term, value: term -> Arbint.int option, conv: conv} -> unit
end
