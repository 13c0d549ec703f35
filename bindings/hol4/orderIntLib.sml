structure orderIntLib :> orderIntLib =
struct

open HolKernel integerTheory intSyntax orderLib

val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "integer"}))

val () =
  let
    fun bound (kind, operator, law) =
      let
        val tactic = metisLib.METIS_TAC [INT_MAX, INT_MIN, INT_LE_TRANS, INT_NOT_LT, INT_LT_IMP_LE]
        val thms = [with_flag (mlibUseful.trace_level, 0) Tactical.prove (parse law, tactic), INT_LE_REFL]
      in
        register_bound {kind = kind, le = leq_tm, operator = operator, thms = thms};
        orderStock.note operator [INT_MAX, INT_MIN]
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

val () =
  let
    val arithmetic = intLib.ARITH_PROVE o parse
    fun from ths law = Tactical.prove (parse law, order_only_tac ths)
    val scale = [INT_LE_MONO, INT_MUL_COMM, INT_MUL_LZERO]
  in
    orderLemmas.declare_named "integer"
      "INT_LE_ADD2 INT_LET_ADD2 INT_LTE_ADD2 INT_LE_ADDR INT_LE_ADDL INT_LT_ADDR INT_LT_ADDL INT_LE_LADD INT_LE_RADD \
      \INT_LE_NEG INT_NEG_LE0 INT_NEG_GE0 INT_SUB_LE INT_SUB_LT INT_LE_MUL INT_MUL_SIGN_CASES INT_LT_MONO \
      \INT_ABS_POS INT_ABS INT_LE INT_POS INT_DIVIDES_REFL INT_DIVIDES_TRANS";
    declare_lemmas
      (map arithmetic
        [`!i j:int. i + 1 <= j <=> i < j`, `!i j:int. i < j + 1 <=> i <= j`, `!i j:int. i <= j - 1 <=> i < j`,
         `!i j k:int. i < j /\ j < k ==> i + 2 <= k`,
         `!i j:int. (i - j <= i <=> 0 <= j) /\ (i - j < i <=> 0 < j)`,
         `!a b c d:int. a <= b /\ d <= c ==> a - c <= b - d /\ (a < b \/ d < c ==> a - c < b - d)`] @
       map (from scale)
        [`!a b c:int. 0 <= c /\ a <= b ==> c * a <= c * b`, `!a b c:int. 0 <= c /\ a <= b ==> a * c <= b * c`] @
       [from [INT_LT_MONO, INT_MUL_COMM] `!a b c:int. 0 < c /\ a < b ==> a * c < b * c`]);
    orderRegistry.add_gaps
      {is_natural = false, lt = less_tm, make = term_of_int o Arbint.fromLargeInt,
       law = arithmetic `!m n k:int. m + 1 = n ==> k <= m \/ n <= k`}
  end

val () =
  let
    open boolLib
    fun prove tactic law = TAC_PROOF (([], parse law), tactic)
    val make = term_of_int o Arbint.fromLargeInt
    val positive = prove (simpLib.SIMP_TAC boolSimps.bool_ss [INT_MUL_SIGN_CASES]) `!i j:int. 0 < i /\ 0 < j ==> 0 < i * j`
    val division =
      MP_TAC (SPEC (parse `i:int`) (UNDISCH (SPEC (parse `j:int`) INT_DIVISION)) |> DISCH_ALL) THEN
      SPEC_TAC (parse `(i:int) / j * j`, parse `p:int`) THEN SPEC_TAC (parse `(i:int) % j`, parse `q:int`) THEN
        intLib.ARITH_TAC
  in
    orderArithmetic.register
      {name = "integers", lt = less_tm, operators = [leq_tm, plus_tm, mult_tm, minus_tm, negate_tm], make = make,
       tactic = intLib.ARITH_TAC,
       scale = prove (simpLib.SIMP_TAC boolSimps.bool_ss [INT_LE_MONO])
         `0 < (k:int) ==> (k * a <= k * b <=> a <= b) /\ (k * b <= k * a <=> b <= a)`,
       multiply = MAP_EVERY (MP_TAC o SPECL (map parse [`b - a:int`, `d - c:int`])) [INT_LE_MUL, positive] THEN
         REWRITE_TAC [INT_SUB_LDISTRIB, INT_SUB_RDISTRIB] THEN intLib.ARITH_TAC,
       normalise = QCONV (PURE_REWRITE_CONV [INT_NEG_0, INT_NEGNEG]) THENC intLib.INT_POLY_CONV};
    orderArithmetic.of_num {cast = int_injection, le = leq_tm, add = plus_tm, make = make, tactic = intLib.ARITH_TAC};
    orderArithmetic.estimates
      [GSYM INT_ADD, GSYM INT_MUL, INT_LE, INT_LT, INT_INJ,
       prove intLib.ARITH_TAC `(ABS i <= i \/ ABS i <= -i) /\ i <= ABS i /\ -i <= ABS (i:int)`,
       prove division
         `(j <= 0 \/ i / j * j <= i /\ i < i / j * j + j) /\ (0 <= j \/ i <= i / j * j /\ i / j * j + j < (i:int))`,
       prove division `j = 0 \/ i % j + i / j * j = (i:int)`];
    orderBounding.add orderBounding.Equation
      (map GSYM [INT_ADD, INT_MUL] @ orderArithmetic.powers (exp_tm, mult_tm, make 1) (REWRITE_TAC [int_exp, INT_MUL_RID]));
    orderBounding.add orderBounding.Early (map GSYM [INT_ABS_MUL, INT_EXP_ADD_EXPONENTS])
  end

end
