(* The laws that proofs name: those of logic, and those of one order. *)
signature orderRules =
sig
  include Abbrev

  (* For beta and eta. It may raise UNCHANGED. *)
  val normal : conv
  val logic : orderTerms.sheet

  type order
  val make : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> order
  (* The same for a transitive lt, where le is lt or equality. Its `theory` is Preorder. *)
  val make_transitive : {le: term, lt: term, thms: thm list} -> order
  (* Adds the bound that proofs call "sup", "inf", "top" or "bot". *)
  val with_bound : string * term * thm list -> order -> order
  (* What the library is told of it. *)
  val sheets : order -> orderTerms.sheet list
  (* It changes the constants and the condition. The sheets stay general. *)
  val instantiate : (term, term) Lib.subst * (hol_type, hol_type) Lib.subst -> order -> order

  val theory : order -> OrderProofSyntax.theory
  val carrier : order -> hol_type
  (* What the laws assume. *)
  val condition : order -> term option
  (* The term for a constant of proofs, if the order has it. *)
  val constant : order -> string -> term option
end
