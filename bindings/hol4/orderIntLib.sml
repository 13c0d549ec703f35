structure orderIntLib :> orderIntLib =
struct

open HolKernel integerTheory intSyntax orderLib

val () =
  let
    val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "integer"}))
    fun bound (kind, operator, law) =
      let
        val tactic = metisLib.METIS_TAC [INT_MAX, INT_MIN, INT_LE_TRANS, INT_NOT_LT, INT_LT_IMP_LE]
        val thms = [with_flag (mlibUseful.trace_level, 0) Tactical.prove (parse law, tactic), INT_LE_REFL]
      in
        register_bound {kind = kind, le = leq_tm, operator = operator, thms = thms}
      end
  in
    register_order
      {theory = OrderProofSyntax.Linear, le = leq_tm, lt = less_tm,
       thms = [INT_LE_REFL, INT_LE_TRANS, INT_LE_ANTISYM, INT_LE_TOTAL, INT_NOT_LT]};
    app register_converse [int_ge, int_gt];
    bound (Join, max_tm, `!x y z:int. int_max x y <= z <=> x <= z /\ y <= z`);
    bound (Meet, min_tm, `!x y z:int. z <= int_min x y <=> z <= x /\ z <= y`);
    register_numerals
      {lt = less_tm, value = fn t => if is_int_literal t then SOME (int_of_term t) else NONE,
       conv = intReduce.REDUCE_CONV}
  end

end
