(* The lemmas that proofs name, for one order, and the replay of a proof with them. *)
signature orderRules =
sig
  include Abbrev

  type order
  val make : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> order
  (* Adds the bound that proofs call "sup", "inf", "top" or "bot". *)
  val with_bound : string * term * thm list -> order -> order
  val instantiate : (term, term) Lib.subst * (hol_type, hol_type) Lib.subst -> order -> order

  val theory : order -> OrderProofSyntax.theory
  val carrier : order -> hol_type
  (* What the lemmas assume. *)
  val condition : order -> term option
  (* The term for a constant of proofs, if the order has it. *)
  val constant : order -> string -> term option

  (* A propositional rewrite: one that proofs name, "implication" or "equivalence". *)
  val law : string -> conv

  (* F, given the term of each variable. *)
  val replay : order * term vector -> OrderProof.proof -> thm
end
