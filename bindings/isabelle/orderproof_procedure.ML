(* liborderproof in place of Order_Procedure, under Isabelle's own tactic and replayer. *)

signature ORDERPROOF_PROCEDURE =
sig
  (* The replayer accepts what these give for a conjunction of literals, which is all that the
     tactic passes. A proof for a disjunction may use ccontr, which it does not know. *)
  val po_contr_prf: (bool * Order_Procedure.order_atom) Order_Procedure.fm -> Order_Procedure.prf_trm option
  val lo_contr_prf: (bool * Order_Procedure.order_atom) Order_Procedure.fm -> Order_Procedure.prf_trm option
  (* HOL_Order_Tac.tac with these, and without order_split_limit. *)
  val tac: thm list -> Proof.context -> int -> tactic
  (* Turns the exceptions of the binding into errors for the user. *)
  val reporting: ('a -> 'b) -> 'a -> 'b
end

structure OrderProof_Procedure: ORDERPROOF_PROCEDURE =
struct

structure S = OrderProofSyntax
open Order_Procedure

fun reporting f x =
  f x handle S.Unavailable message => error message
    | S.Error (_, message) => error ("orderproof: " ^ message)
    | S.Stopped _ => error "orderproof: the search reached its limit on memory"

fun atom (EQ ends) = S.EQ (apply2 integer_of_int ends)
  | atom (LEQ ends) = S.LEQ (apply2 integer_of_int ends)
  | atom (LESS ends) = S.LESS (apply2 integer_of_int ends)

fun formula (Atom literal) = S.Atom (apsnd atom literal)
  | formula (And parts) = S.And (apply2 formula parts)
  | formula (Or parts) = S.Or (apply2 formula parts)
  | formula (Neg f) = S.Neg (formula f)

val prf_trm =
  OrderProof.fold
    {const = Const, app = App, var = Var o Int_of_integer, pthm = PThm, bound = Bound,
     appP = AppP, absP = AbsP, appt = Appt, conv = Conv}

fun contr_prf theory f = Option.map prf_trm (reporting (OrderProof.refute theory) [S.Formula (formula f)])

val po_contr_prf = contr_prf S.Partial
val lo_contr_prf = contr_prf S.Linear

fun tac prems ctxt =
  let
    (* Later Isabelle keeps order_context, Linorder and order_split_limit_cfg in this structure. *)
    open HOL_Base_Order_Tac
    val unlimited = Config.put order_split_limit_cfg 1000000000 ctxt
    fun attempt (order: order_context, _) =
      CHANGED o
      HOL_Base_Order_Tac.tac (if #kind order = Linorder then lo_contr_prf else po_contr_prf) order prems unlimited
  in
    FIRST' (map attempt (HOL_Order_Tac.Data.get (Context.Proof ctxt)))
  end

end
