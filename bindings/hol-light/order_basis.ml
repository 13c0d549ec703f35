(* The orders and the lemmas that are known from the start. *)

let () = Order_rules.quoting (fun () ->
  let linear (le, lt, maximum, minimum) axioms converses (max_le, le_min) =
    Order.register_order Orderproof.Linear (le, lt) axioms;
    do_list Order.register_converse converses;
    Order.register_bound Order.Join le maximum [max_le; hd axioms];
    Order.register_bound Order.Meet le minimum [le_min; hd axioms] in
  linear (`(<=):num->num->bool`, `(<):num->num->bool`, `MAX`, `MIN`)
    [LE_REFL; LE_TRANS; LE_ANTISYM; LE_CASES; LT_LE] [GE; GT]
    (ARITH_RULE `!x y z:num. MAX x y <= z <=> x <= z /\ y <= z`,
     ARITH_RULE `!x y z:num. z <= MIN x y <=> z <= x /\ z <= y`);
  Order.register_bound Order.Least `(<=):num->num->bool` `0` [LE_0];
  linear (`int_le`, `int_lt`, `int_max`, `int_min`)
    [INT_LE_REFL; INT_LE_TRANS; INT_LE_ANTISYM; INT_LE_TOTAL; INT_LT_LE] [INT_GE; INT_GT]
    (INT_MAX_LE, INT_LE_MIN);
  linear (`real_le`, `real_lt`, `real_max`, `real_min`)
    [REAL_LE_REFL; REAL_LE_TRANS; REAL_LE_ANTISYM; REAL_LE_TOTAL; REAL_LT_LE] [real_ge; real_gt]
    (REAL_MAX_LE, REAL_LE_MIN);
  let subset = `(SUBSET):(A->bool)->(A->bool)->bool` in
  Order.register_order Orderproof.Partial (subset, `(PSUBSET):(A->bool)->(A->bool)->bool`)
    [SUBSET_REFL; SUBSET_TRANS; SUBSET_ANTISYM; PSUBSET];
  do_list (fun (kind, operator, ths) -> Order.register_bound kind subset operator ths)
    [Order.Join, `(UNION):(A->bool)->(A->bool)->A->bool`, [UNION_SUBSET; SUBSET_REFL];
     Order.Meet, `(INTER):(A->bool)->(A->bool)->A->bool`, [SUBSET_INTER; SUBSET_REFL];
     Order.Greatest, `(:A)`, [SUBSET_UNIV];
     Order.Least, `{}:A->bool`, [EMPTY_SUBSET]];
  Order.register_numerals `(<):num->num->bool` dest_numeral NUM_REDUCE_CONV;
  Order.register_numerals `int_lt` dest_intconst INT_REDUCE_CONV;
  let rational = function
    | Comb (Comb (Const ("DECIMAL", _), a), b) when dest_numeral b >/ num_0 -> dest_numeral a // dest_numeral b
    | t -> rat_of_term t in
  Order.register_numerals `real_lt` rational REAL_RAT_REDUCE_CONV);;

(* Sets and functions. *)
let () = Order_rules.quoting (fun () ->
  Order.declare_lemmas
    ([IN; SUBSET; PSUBSET; EXTENSION; NOT_IN_EMPTY; IN_UNIV; IN_INSERT; IN_DELETE; IN_UNION; IN_INTER; IN_DIFF;
      IN_IMAGE; FUN_IN_IMAGE; IN_UNIONS; IN_INTERS; IN_NUMSEG; IN_CROSS;
      FINITE_SUBSET; FINITE_EMPTY; FINITE_INSERT; FINITE_UNION; FINITE_IMAGE; FINITE_NUMSEG;
      CARD_SUBSET; CARD_PSUBSET; CARD_IMAGE_LE; CARD_UNION_LE; CARD_CLAUSES; CARD_EQ_0;
      SUP; INF; SUP_FINITE; INF_FINITE; FUN_EQ_THM; o_THM; I_THM] @
     [SET_RULE `!P y:A. y IN {x | P x} <=> P y`;
      prove (`!P k. P k ==> P ((minimal) P) /\ (minimal) P <= k`, MESON_TAC [MINIMAL; NOT_LT])]));;

(* Natural numbers. *)
let () = Order_rules.quoting (fun () ->
  Order.declare_lemmas
    ([LE_SUC_LT; LT_SUC_LE; ADD1; LE_ADD2; LET_ADD2; LTE_ADD2; LE_ADD; LE_ADDR; LT_ADD; LT_ADDR; LE_ADD_LCANCEL;
      LE_ADD_RCANCEL; SUB_EQ_0; LE_MULT2; LT_MULT_LCANCEL; LT_MULT_RCANCEL; LT_MULT; LE_EXP; LT_EXP; EXP_MONO_LE_IMP;
      EXP_LT_0; DIV_LE; DIVIDES_LE; NUMBER_RULE `!a:num. a divides a`;
      NUMBER_RULE `!a b c:num. a divides b /\ b divides c ==> a divides c`] @
     map ARITH_RULE
       [`!n. n < SUC n`; `!n. PRE n = n - 1`; `!m n. m + 1 <= n <=> m < n`; `!m n. m < n + 1 <=> m <= n`;
        `!l m n. l < m /\ m < n ==> l + 2 <= n`;
        `!m n. m <= n - 1 <=> m < n \/ m = 0`; `!m n:num. m - n <= m`;
        `!m n. m - n < m <=> 0 < n /\ 0 < m`; `!a b c d:num. a <= b /\ d <= c ==> a - c <= b - d`]);
  Order_registry.add_gaps true `(<):num->num->bool` mk_numeral (ARITH_RULE `!m n k. m + 1 = n ==> k <= m \/ n <= k`));;

(* Real numbers, and the same laws for integers. *)
let () = Order_rules.quoting (fun () ->
  let common =
    [REAL_LE_ADD2; REAL_LET_ADD2; REAL_LTE_ADD2; REAL_LE_ADDR; REAL_LE_ADDL; REAL_LT_ADDR; REAL_LT_ADDL; REAL_LE_LADD;
     REAL_LE_RADD; REAL_LE_NEG2; REAL_NEG_LE0; REAL_NEG_GE0; REAL_SUB_LE; REAL_SUB_LT;
     REAL_LE_MUL; REAL_LT_MUL; REAL_LE_LMUL; REAL_LE_RMUL; REAL_LT_LMUL; REAL_LT_RMUL; REAL_LE_MUL2; REAL_LE_SQUARE;
     REAL_ABS_POS; REAL_ABS_LE; REAL_ABS_BOUNDS; REAL_ABS_TRIANGLE; real_abs;
     REAL_POW_LE; REAL_POW_LT; REAL_POW_LE2; REAL_POW_MONO; REAL_OF_NUM_LE; REAL_POS] @
    map REAL_ARITH
      [`!x y:real. (x - y <= x <=> &0 <= y) /\ (x - y < x <=> &0 < y)`;
       `!a b c d:real. a <= b /\ d <= c ==> a - c <= b - d /\ (a < b \/ d < c ==> a - c < b - d)`] in
  Order.declare_lemmas (common @ [REAL_LE_DIV; REAL_LT_DIV; REAL_LE_INV; REAL_LT_INV; REAL_LE_INV2]);
  Order.declare_lemmas
    (map INT_OF_REAL_THM common @
     map INTEGER_RULE [`!a:int. a divides a`; `!a b c:int. a divides b /\ b divides c ==> a divides c`] @
     map INT_ARITH
       [`!i j:int. i + &1 <= j <=> i < j`; `!i j:int. i < j + &1 <=> i <= j`; `!i j:int. i <= j - &1 <=> i < j`;
        `!i j k:int. i < j /\ j < k ==> i + &2 <= k`]);
  Order_registry.add_gaps false `int_lt` mk_intconst (INT_ARITH `!m n k:int. m + &1 = n ==> k <= m \/ n <= k`));;
