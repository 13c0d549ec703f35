structure orderProver :> orderProver =
struct

local open OrderProofGoal orderHost in end
structure Prover = OrderProofGoal (orderHost)

fun contradiction save lemmas assumptions =
  let val (facts, omitted) = orderFacts.prepare assumptions lemmas
  in
    case Prover.refute (orderTable.table facts) {facts = facts, omitted = omitted, save = save} of
      Prover.Proved th => th
    | Prover.Failed why => raise Feedback.mk_HOL_ERR "orderLib" "ORDER_TAC" (why ())
  end

end
