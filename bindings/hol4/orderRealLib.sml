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
      conv = simpLib.SIMP_CONV realSimps.real_ss []};
   orderTerms.add_division div_tm)

val () =
  let val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "real"}))
  in
    orderLemmas.declare_named "real"
      "REAL_LE_ADD2 REAL_LET_ADD2 REAL_LTE_ADD2 REAL_LE_ADDR REAL_LE_ADDL REAL_LT_ADDR REAL_LT_ADDL REAL_LE_LADD \
      \REAL_LE_RADD REAL_LE_NEG REAL_NEG_LE0 REAL_NEG_GE0 REAL_SUB_LE REAL_SUB_LT \
      \REAL_LE_MUL REAL_LT_MUL REAL_LE_LMUL_IMP REAL_LE_RMUL_IMP REAL_LT_LMUL_IMP REAL_LT_RMUL_IMP REAL_LE_MUL2 \
      \REAL_LE_SQUARE REAL_LE_DIV REAL_LT_DIV REAL_LE_INV REAL_INV_POS \
      \ABS_POS ABS_LE ABS_BOUNDS ABS_BOUNDS_LT ABS_TRIANGLE abs POW_POS POW_LE REAL_POW_LT REAL_POW_MONO \
      \REAL_LE REAL_POS REAL_SUP_UBOUND_LE REAL_IMP_SUP_LE REAL_IMP_INF_LE REAL_IMP_LE_INF";
    declare_lemmas
      (map (RealArith.REAL_ARITH o parse)
        [`!x y:real. (x - y <= x <=> 0 <= y) /\ (x - y < x <=> 0 < y)`,
         `!a b c d:real. a <= b /\ d <= c ==> a - c <= b - d /\ (a < b \/ d < c ==> a - c < b - d)`])
  end

val () =
  let
    open boolLib
    val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "real"}))
    fun prove tactic law = TAC_PROOF (([], parse law), tactic)
    val (make, tactic) = (term_of_int o Arbint.fromLargeInt, RealField.REAL_ARITH_TAC)
    val naturals = REWRITE_TAC [REAL_ADD, REAL_LE] THEN CONV_TAC (EQT_INTRO o numLib.DECIDE)
  in
    orderArithmetic.register
      {name = "field", lt = less_tm, operators = [leq_tm, plus_tm, mult_tm, minus_tm, negate_tm, div_tm], make = make,
       tactic = tactic,
       scale = prove (simpLib.SIMP_TAC boolSimps.bool_ss [REAL_LE_LMUL])
         `0 < (k:real) ==> (k * a <= k * b <=> a <= b) /\ (k * b <= k * a <=> b <= a)`};
    orderArithmetic.of_num {cast = real_injection, le = leq_tm, add = plus_tm, make = make, tactic = naturals};
    orderArithmetic.estimates ""
      [GSYM REAL_ADD, GSYM REAL_MUL, REAL_LE, REAL_LT, REAL_INJ,
       prove tactic `(abs x <= x \/ abs x <= -x) /\ x <= abs x /\ -x <= abs (x:real)`];
    orderArithmetic.estimates "products"
      [REAL_MUL_COMM, GSYM REAL_MUL_ASSOC, REAL_LDISTRIB, REAL_SUB_LDISTRIB, ABS_MUL, POW_2, real_div]
  end

end
