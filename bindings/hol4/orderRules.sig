(* The lemmas that proofs name, for one order, and the replay of a proof with them. *)
signature orderRules =
sig
  include Abbrev

  type order
  val make : {theory: OrderProofSyntax.theory, le: term, lt: term, thms: thm list} -> order
  (* The same for a transitive lt, where le is lt or equality. Its `theory` is Preorder. *)
  val make_transitive : {le: term, lt: term, thms: thm list} -> order
  (* Adds the bound that proofs call "sup", "inf", "top" or "bot". *)
  val with_bound : string * term * thm list -> order -> order
  val instantiate : (term, term) Lib.subst * (hol_type, hol_type) Lib.subst -> order -> order

  val theory : order -> OrderProofSyntax.theory
  val is_transitive : order -> bool
  val carrier : order -> hol_type
  (* What the lemmas assume. *)
  val condition : order -> term option
  (* The term for a constant of proofs, if the order has it. *)
  val constant : order -> string -> term option

  (* A propositional rewrite: one that proofs name, "implication" or "equivalence". *)
  val law : string -> conv

  (* The same order, with its lemmas in normal form for beta. *)
  val reduced : order -> order
  (* A theorem or conversion that proofs name, at its arguments. *)
  val rule : order option -> string -> thm list * term list -> thm
  val conversion : order option -> string -> conv list -> conv
  val convert : conv -> term -> thm * term

  (* F, given the term of each variable. *)
  val replay : order * term vector -> OrderProof.proof -> thm
end
