structure orderRealLib :> orderRealLib =
struct

open HolKernel realTheory realSyntax orderLib

val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "real"}))
fun quietly f = with_flag (RealArith.verbose_level, 0) f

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
   (orderLemmas.declare_named "real"
      "REAL_LE_ADD2 REAL_LET_ADD2 REAL_LTE_ADD2 REAL_LE_ADDR REAL_LE_ADDL REAL_LT_ADDR REAL_LT_ADDL REAL_LE_LADD \
      \REAL_LE_RADD REAL_LE_NEG REAL_NEG_LE0 REAL_NEG_GE0 REAL_SUB_LE REAL_SUB_LT \
      \REAL_LE_MUL REAL_LT_MUL REAL_LE_LMUL_IMP REAL_LE_RMUL_IMP REAL_LT_LMUL_IMP REAL_LT_RMUL_IMP REAL_LE_MUL2 \
      \REAL_LE_SQUARE REAL_LE_DIV REAL_LT_DIV REAL_LE_INV REAL_INV_POS \
      \ABS_POS ABS_LE ABS_BOUNDS ABS_BOUNDS_LT ABS_TRIANGLE abs POW_POS POW_LE REAL_POW_LT REAL_POW_MONO \
      \REAL_LE REAL_POS REAL_SUP_UBOUND_LE REAL_IMP_SUP_LE REAL_IMP_INF_LE REAL_IMP_LE_INF";
    declare_lemmas
      (map (quietly RealArith.REAL_ARITH o parse)
        [`!x y:real. (x - y <= x <=> 0 <= y) /\ (x - y < x <=> 0 < y)`,
         `!a b c d:real. a <= b /\ d <= c ==> a - c <= b - d /\ (a < b \/ d < c ==> a - c < b - d)`]))

val () =
  let
    open boolLib
    fun prove tactic law = TAC_PROOF (([], parse law), tactic)
    val (make, tactic) = (term_of_int o Arbint.fromLargeInt, quietly RealField.REAL_ARITH_TAC)
    val naturals = REWRITE_TAC [REAL_ADD, REAL_LE] THEN CONV_TAC (EQT_INTRO o numLib.DECIDE)
  in
    orderArithmetic.register
      {name = "field", lt = less_tm, operators = [leq_tm, plus_tm, mult_tm, minus_tm, negate_tm, div_tm], make = make,
       tactic = tactic,
       scale = prove (simpLib.SIMP_TAC boolSimps.bool_ss [REAL_LE_LMUL])
         `0 < (k:real) ==> (k * a <= k * b <=> a <= b) /\ (k * b <= k * a <=> b <= a)`,
       multiply = MAP_EVERY (MP_TAC o SPECL (map parse [`b - a:real`, `d - c:real`])) [REAL_LE_MUL, REAL_LT_MUL] THEN tactic,
       normalise = RealField.REAL_POLY_CONV};
    orderArithmetic.of_num {cast = real_injection, le = leq_tm, add = plus_tm, make = make, tactic = naturals};
    orderArithmetic.estimates
      [GSYM REAL_ADD, GSYM REAL_MUL, REAL_LE, REAL_LT, REAL_INJ,
       prove tactic `(abs x <= x \/ abs x <= -x) /\ x <= abs x /\ -x <= abs (x:real)`,
       prove (metisLib.METIS_TAC [REAL_MUL_RINV, REAL_LT_INV_EQ, REAL_LE_INV_EQ, REAL_NOT_LE] |> Feedback.trace ("metis", 0))
         `(x * inv x = 1 \/ x = 0) /\ (0 < inv x <=> 0 < x) /\ (inv x < 0 <=> x < (0:real))`]
  end

val () =
  let
    open boolLib orderBounding
    fun from ths law = Feedback.trace ("metis", 0) (metisLib.METIS_PROVE ths) (parse law)
  in
    add Equation
      (real_div :: map GSYM [REAL_ADD, REAL_MUL, REAL_OF_NUM_POW] @
       orderArithmetic.powers (exp_tm, mult_tm, one_tm) (REWRITE_TAC [pow, REAL_MUL_RID]));
    add Early
      [GSYM POW_ABS, REWRITE_RULE [POW_2] SQRT_POW_2,
       from [REAL_LE_TRANS, POW_LE, REAL_POW_MONO]
         `0 <= x /\ x <= y /\ (m = n \/ m <= n /\ 1 <= y) ==> (x:real) pow m <= y pow n`,
       from [REAL_POW_LT2] `0 <= x /\ x < y /\ n <> 0 /\ m = n ==> (x:real) pow m < y pow n`,
       from [REAL_LET_TRANS, POW_LE, REAL_POW_MONO_LT] `0 <= x /\ x <= y /\ m < n /\ 1 < y ==> (x:real) pow m < y pow n`];
    add_named Early "real"
      "REAL_LE_INV2 REAL_LT_INV REAL_INV_MUL' REAL_INV_INV REAL_INV_NEG ABS_INV REAL_POW_INV ABS_MUL POW_POS REAL_POW_LT \
      \REAL_POW_LE_1 REAL_POW_1_LE POW_ADD POW_MUL SQRT_POS_LE SQRT_POS_LT SQRT_MONO_LE SQRT_MONO_LT";
    add_named Late "real" "SQRT_MUL SQRT_INV";
    add_named Early "real_sigma"
      "REAL_SUM_IMAGE_MONO REAL_SUM_IMAGE_POS REAL_SUM_IMAGE_SPOS REAL_SUM_IMAGE_MONO_SET REAL_SUM_IMAGE_ABS_TRIANGLE \
      \SUM_LE' SUM_POS_LE SUM_SUBSET_SIMPLE SUM_ABS' SUM_CONST PRODUCT_LE PRODUCT_POS_LE PRODUCT_POS_LT";
    add_named Late "real_sigma" "REAL_SUM_IMAGE_MONO_LT REAL_SUM_IMAGE_ADD REAL_SUM_IMAGE_CMUL SUM_LT_ALL SUM_LMUL";
    add_named Early "transc" "EXP_POS_LT EXP_MONO_LE EXP_LE_X LN_MONO_LE LN_POS LN_EXP SIN_BOUND COS_BOUND PI_POS";
    add_named Late "transc" "EXP_ADD EXP_NEG EXP_0 LN_MUL"
  end

end
