open OrderProofSyntax;

val (x, y, z) : var * var * var = (0, 1, 2);
val facts : order_literal list = [(true, LESS (x, y)), (true, LEQ (z, z)), (true, LEQ (y, x))];

case OrderProof.decide Partial (map (Formula o Atom) facts) of
  OrderProof.Sat _ => print "sat\n"
| OrderProof.Unsat proof =>
    app (fn k => print ("unsat, by assertion " ^ Int.toString k ^ "\n")) (OrderProof.uses proof);
