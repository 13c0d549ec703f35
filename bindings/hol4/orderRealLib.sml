structure orderRealLib :> orderRealLib =
struct

open HolKernel realTheory realSyntax orderLib

val () =
  (register_order
     {theory = OrderProofSyntax.Linear, le = leq_tm, lt = less_tm,
      thms = [REAL_LE_REFL, REAL_LE_TRANS, REAL_LE_ANTISYM, REAL_LE_TOTAL, REAL_NOT_LT]};
   app register_converse [real_ge, real_gt];
   app (fn (kind, operator, law) =>
     register_bound {kind = kind, le = leq_tm, operator = operator, thms = [law, REAL_LE_REFL]})
     [(Join, max_tm, REAL_MAX_LE), (Meet, min_tm, REAL_LE_MIN)];
   register_numerals
     {lt = less_tm, value = fn t => if is_real_literal t then SOME (int_of_term t) else NONE,
      conv = simpLib.SIMP_CONV realSimps.real_ss []})

end
