(* What the tactics need of a prover for higher-order logic. Every term that goes in or comes out,
   and the statement of every theorem, is in normal form for beta and eta. *)

signature ORDER_PROOF_HOST =
sig
  (* What the prover knows during one call. *)
  type context
  type typ
  type term
  type thm
  type order

  val compareTypes : typ * typ -> General.order
  val function : typ -> (typ * typ) option
  val isBool : typ -> bool

  val compare : term * term -> General.order
  val size : term -> int
  val typeOf : term -> typ
  val syntax : term -> term OrderProofMeaning.syntax
  val meaning : context -> term -> (term, order) OrderProofMeaning.meaning
  (* The variable with this number and type. No goal has it. *)
  val variable : int * typ -> term
  val occurs : term * term -> bool
  val apply : term * term -> term
  val abstract : term * term -> term
  (* A constant of proofs, with all its arguments. *)
  val constant : order option -> string -> term list -> term
  val show : context -> term -> string

  val theory : order -> OrderProofTerms.theory
  (* Two orders are the same if this is. *)
  val relation : order -> term
  (* The value of a numeral, if the host can compare those of its type. *)
  val numeral : context -> term -> IntInf.int option

  val statement : thm -> term
  (* For a quantified formula Q and a term t: Q --> P t for All, and P t --> Q for Exists. *)
  val instance : context -> term * term -> thm
  (* The term t for which the converse holds, and that converse. *)
  val witness : term -> term
  val choice : context -> term -> thm
  (* From P --> Q and Q --> R, P --> R. *)
  val chain : thm * thm -> thm
  (* From P --> Q and P, Q. *)
  val detach : thm * thm -> thm
  val reflexive : context -> term -> thm
  (* For an operation t, that t equals the order's own constant at the same operands. *)
  val definition : context -> order -> term -> thm
  (* Of two numerals, the formula that the first is less, or if the flag is false, equal; and how to
     prove it. *)
  val numerals : context -> bool -> term * term -> term * (unit -> thm)
  (* What else the host knows about an atom. *)
  val law : context -> term -> thm option

  (* False from the facts, which are the theorems of the assertions that the proof uses and of its
     instances. The vectors have the term of each variable, and the orders. *)
  val replay :
    context -> term option vector * order vector -> OrderProofTerms.proof ->
    (term OrderProofFlat.instance list -> thm list) -> thm
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofHost = struct end;
