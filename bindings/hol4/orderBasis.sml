structure orderBasis :> orderBasis =
struct

open HolKernel boolLib orderLemmas
local open pred_setTheory relationTheory dividesTheory in end

val parse =
  Feedback.trace ("notify type variable guesses", 0)
    (snd (Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "pred_set"}))))
val decide = numLib.DECIDE o parse

fun declare_sets () =
  (declare_named "pred_set"
     "SPECIFICATION SUBSET_DEF PSUBSET_DEF EXTENSION NOT_IN_EMPTY IN_UNIV IN_INSERT IN_DELETE IN_UNION IN_INTER \
     \IN_DIFF IN_COMPL IN_GSPEC_IFF IN_IMAGE IMAGE_IN IN_BIGUNION IN_BIGINTER IN_POW IN_CROSS IN_COUNT \
     \SUBSET_FINITE FINITE_EMPTY FINITE_INSERT FINITE_UNION IMAGE_FINITE FINITE_COUNT \
     \CARD_SUBSET CARD_PSUBSET CARD_IMAGE_LE CARD_UNION_LE CARD_INSERT CARD_EQ_0 CARD_COUNT \
     \in_max_set MAX_SET_IN_SET MIN_SET_LEM";
   declare_named "bool" "FUN_EQ_THM";
   declare_named "combin" "o_THM I_THM")

fun declare_relations () =
  declare_named "relation"
    "TC_SUBSET TC_MONOTONE RTC_MONOTONE RTC_CASES_TC transitive_TC_identity RSUBSET reflexive_def irreflexive_def \
    \symmetric_def antisymmetric_def"

fun declare_numbers () =
   (declare_named "arithmetic"
      "LT_SUC_LE ADD1 PRE_SUB1 LESS_EQ_LESS_EQ_MONO LE_ADD_LCANCEL LE_ADD_RCANCEL LESS_EQ_ADD \
      \SUB_LESS_EQ SUB_LESS SUB_EQ_0 LE_SUB_RCANCEL LE_SUB_LCANCEL \
      \LESS_MONO_MULT2 LT_MULT_LCANCEL LT_MULT_RCANCEL ZERO_LESS_MULT LE_MULT_CANCEL_LBARE \
      \EXP_BASE_LEQ_MONO_IMP EXP_BASE_LT_MONO EXP_EXP_LE_MONO ZERO_LT_EXP DIV_LESS_EQ MOD_LESS";
    declare_named "divides" "DIVIDES_REFL DIVIDES_TRANS DIVIDES_ANTISYM DIVIDES_LE";
    (* HOL4 has renamed this theory. *)
    app (C declare_named "FULL_LEAST_INTRO") ["while", "While"];
    orderLemmas.declare
      (map decide
        [`!n. n < SUC n`, `!m n. SUC m <= n <=> m < n`, `!m n:num. m + 1 <= n <=> m < n`,
         `!m n:num. m < n + 1 <=> m <= n`, `!m n:num. m <= n - 1 <=> m < n \/ m = 0`,
         `!l m n:num. l < m /\ m < n ==> l + 2 <= n`,
         `!m n:num. n <= m + n`, `!m n:num. m < m + n <=> 0 < n`, `!m n:num. n < m + n <=> 0 < m`,
         `!a b c d:num. a <= b /\ c <= d /\ (a < b \/ c < d) ==> a + c < b + d`]);
    orderRegistry.add_gaps
      {is_natural = true, lt = numSyntax.less_tm, make = numSyntax.mk_numeral o Arbnum.fromLargeInt,
       law = decide `!m n k:num. m + 1 = n ==> k <= m \/ n <= k`})

fun declare_arithmetic () =
  let
    open arithmeticTheory
    fun prove tactic law = TAC_PROOF (([], parse law), tactic)
    fun as_sum th = CHOOSE_THEN SUBST1_TAC (MATCH_MP LESS_EQUAL_ADD th handle HOL_ERR _ => MATCH_MP LESS_ADD_1 th)
    val division =
      ASM_CASES_TAC (parse `n = 0`) THEN ASM_REWRITE_TAC [] THEN
      MP_TAC (SPEC (parse `m:num`) (UNDISCH (SPEC (parse `n:num`) DIVISION)) |> DISCH_ALL) THEN
      SPEC_TAC (parse `m DIV n * n`, parse `p:num`) THEN SPEC_TAC (parse `m MOD n`, parse `q:num`) THEN numLib.DECIDE_TAC
  in
    orderArithmetic.register
      {name = "naturals", lt = numSyntax.less_tm, operators = [numSyntax.leq_tm, numSyntax.plus_tm, numSyntax.mult_tm],
       make = numSyntax.mk_numeral o Arbnum.fromLargeInt, tactic = CONV_TAC (EQT_INTRO o numLib.DECIDE),
       scale = SPECL (map parse [`k:num`, `a:num`, `b:num`]) LE_MULT_LCANCEL
         |> CONJ (SPECL (map parse [`k:num`, `b:num`, `a:num`]) LE_MULT_LCANCEL),
       multiply = NTAC 2 (DISCH_THEN as_sum) THEN REWRITE_TAC [LEFT_ADD_DISTRIB, RIGHT_ADD_DISTRIB, MULT_CLAUSES] THEN
         numLib.DECIDE_TAC,
       normalise = Normalizer.NUM_NORMALIZE_CONV};
    orderArithmetic.estimates
      [ADD1, PRE_SUB1, decide `(m - n <= 0 \/ m - n + n <= m) /\ m <= m - n + (n:num)`,
       prove division `n = 0 \/ m DIV n * n <= m /\ m < m DIV n * n + n`,
       prove division `n = 0 \/ m MOD n + m DIV n * n = m`]
  end

(* A set that is only denied a member is there to say that this may be a member of any. *)
fun declare_bounding () =
  let
    open arithmeticTheory pred_setTheory orderBounding
    fun from ths law = Feedback.trace ("metis", 0) (metisLib.METIS_PROVE ths) (parse law)
  in
    add Equation
      (ADD1 :: orderArithmetic.powers (numSyntax.exp_tm, numSyntax.mult_tm, parse `1n`) (REWRITE_TAC [EXP, MULT_CLAUSES]));
    add_named Early "arithmetic" "ZERO_LT_EXP EXP_ADD EXP_BASE_MULT FACT_LESS DIV_LESS_EQ";
    add_named Early "divides" "FACT_MONO_LE";
    add_named Early "pred_set"
      "NOT_IN_EMPTY IN_UNIV IN_INSERT IN_DELETE IN_UNION IN_INTER IN_DIFF IN_GSPEC_IFF IN_COUNT IMAGE_IN NOT_INSERT_EMPTY \
      \FINITE_EMPTY FINITE_INSERT FINITE_UNION FINITE_INTER FINITE_DIFF IMAGE_FINITE FINITE_COUNT \
      \CARD_SUBSET CARD_PSUBSET CARD_IMAGE_LE CARD_UNION_LE CARD_COUNT SUM_IMAGE_IN_LE SUM_IMAGE_CONSTANT \
      \SUBSET_MAX_SET MAX_SET_IN_SET";
    add_named Late "pred_set" "SUM_IMAGE_upper_bound SUM_IMAGE_lower_bound SUM_IMAGE_MONO_LESS SUM_IMAGE_ADD SUM_IMAGE_MULT";
    add Early
      ([REWRITE_RULE [ADD1] (CONJUNCT2 FACT),
        from [EXP_EXP_LE_MONO, EXP_BASE_LEQ_MONO_IMP, LESS_EQ_TRANS] `x <= y /\ (m = n \/ m <= n /\ 0 < y) ==> x ** m <= y ** n`,
        from [EXP_EXP_LT_MONO] `x < y /\ 0 < n /\ m = n ==> x ** m < y ** n`,
        from [EXP_EXP_LE_MONO, EXP_BASE_LT_MONO, LESS_EQ_LESS_TRANS] `x <= y /\ m < n /\ 1 < y ==> x ** m < y ** n`,
        from [DIV_LE_MONOTONE] `0 < n /\ k <= l ==> k DIV n <= l DIV n`,
        from [SUM_IMAGE_MONO_LESS_EQ, SUM_IMAGE_SUBSET_LE, SUBSET_FINITE, LESS_EQ_TRANS]
          `FINITE t /\ s SUBSET t /\ (!x. x IN s ==> f x <= g x) ==> SUM_IMAGE f s <= SUM_IMAGE g t`,
        from [SUBSET_FINITE] `FINITE s \/ ~FINITE t \/ ~(s SUBSET t)`] @
       map (from [SUBSET_DEF]) [`(!x. x IN s ==> x IN t) ==> s SUBSET t`, `~(s SUBSET t) \/ x NOTIN s \/ x IN t`] @
       map (from [NOT_IN_EMPTY, IN_IMAGE]) [`x IN s ==> s <> {}`, `y NOTIN IMAGE f s \/ ?x. x IN s /\ y = f x`] @
       map (from [in_max_set, IMAGE_FINITE, IMAGE_IN])
         [`x <= MAX_SET s \/ x NOTIN t \/ x NOTIN s \/ ~FINITE s`,
          `f x <= MAX_SET (IMAGE f s) \/ x NOTIN t \/ x NOTIN s \/ ~FINITE s`] @
       [hd (CONJUNCTS (SPEC_ALL IMAGE_EQ_EMPTY))])
  end

fun declare () = (declare_sets (); declare_relations (); declare_numbers (); declare_arithmetic (); declare_bounding ())

end
