(* A program and a host, written against the second release. Every match is exhaustive. *)

signature RELEASED_HOST =
sig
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
  val variable : int * typ -> term
  val occurs : term * term -> bool
  val apply : term * term -> term
  val abstract : term * term -> term
  val constant : order option -> string -> term list -> term
  val show : context -> term -> string

  val theory : order -> OrderProofTerms.theory
  val relation : order -> term
  val numeral : context -> term -> IntInf.int option

  val statement : thm -> term
  val instance : context -> term * term -> thm
  val witness : term -> term
  val choice : context -> term -> thm
  val chain : thm * thm -> thm
  val detach : thm * thm -> thm
  val reflexive : context -> term -> thm
  val definition : context -> order -> term -> thm
  val numerals : context -> bool -> term * term -> term * (unit -> thm)
  val law : context -> term -> thm option

  val replay :
    context -> term option vector * order vector -> OrderProofTerms.proof ->
    (term OrderProofFlat.instance list -> thm list) -> thm
end;

functor ReleasedFrontEnd (Host: RELEASED_HOST) :
  sig val prove : Host.context -> Host.thm list -> Host.thm option end =
struct
  structure Goal = OrderProofGoal (Host)
  fun prove context facts =
    case Goal.refute context {facts = facts, omitted = [], save = NONE} of
      Goal.Proved th => SOME th
    | Goal.Failed _ => NONE
end;

structure ReleasedTerms : sig val works : unit -> bool end =
struct
  open OrderProofTerms

  fun isFormula node =
    case node of
      Bool => false | Sort => false | Function _ => false | Order _ => false | Variable _ => false | Apply _ => false
    | Ite _ => false | Truth _ => true | Not _ => true | And _ => true | Or _ => true | Implies _ => true
    | Equal _ => true | Leq _ => true | Less _ => true | Bound _ => true | Forall _ => true

  val nodes = Vector.fromList
    [Sort, Function (0, 0), Order (Partial, 0), Variable 1, Variable 0, Variable 0, Apply (3, 4), Apply (3, 5),
     Leq (2, 4, 5), Leq (2, 6, 7), Not 9, Implies (8, 9), Forall (5, 11), Forall (4, 12)]

  fun verdict assertions =
    case decide {nodes = nodes, assertions = assertions} of
      Unsat {uses, instances, nodes = _, vars = _, names = _} => length uses + length instances
    | Sat {values = _, orders} => length orders
    | Unknown _ => 0

  fun works () =
    map verdict [[8, 10, 13], [8, 10], [8, 13]] = [4, 1, 0] andalso isFormula (Vector.sub (nodes, 13)) andalso
    String.isSubstring "(forall" (smtlib {nodes = nodes, assertions = [13]})
end;
