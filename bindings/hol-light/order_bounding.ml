(* The lemmas that the library instantiates at the terms of a goal, and the equations that it first rewrites with.
   docs/goal-format.md says at which terms. Those named late have an attempt of their own. *)

module Order_bounding : sig
  (* Takes "" or "late". *)
  val lemmas : string -> thm list -> Order_terms.sheet
  val equations : thm list -> Order_terms.sheet
end = struct
  let closed (th : thm) : thm = GEN_ALL (PURE_REWRITE_RULE [RIGHT_IMP_FORALL_THM] th)
  let lemmas name ths = Order_terms.laws [] Orderproof.Codes.record_bounding (map (fun th -> name, closed th) ths)
  let equations ths = Order_terms.laws [] Orderproof.Codes.record_rewrite (map (fun th -> "products", SPEC_ALL th) ths)
end;;

(* Numbers. *)
let () = Order_rules.quoting (fun () ->
  let from ths statement = prove (statement, MESON_TAC ths) in
  let with_integers ths = ths @ map INT_OF_REAL_THM ths in
  (* The instance for natural numbers, of a theorem about the reals x and y. *)
  let at_naturals th =
    REWRITE_RULE [REAL_OF_NUM_CLAUSES; LE_0] (INST [`&x:real`, `x:real`; `&y:real`, `y:real`] (SPEC_ALL th)) in
  let everywhere ths = with_integers ths @ map at_naturals ths in
  let power k = mk_comb (`real_pow x`, mk_small_numeral k) in
  let product k = if k = 0 then `&1:real` else list_mk_binop `real_mul` (replicate `x:real` k) in
  let polynomials = Order_bounding.equations
    (everywhere (map (fun k -> REAL_ARITH (mk_eq (power k, product k))) (0--8)) @
     with_integers (map GSYM [REAL_OF_NUM_ADD; REAL_OF_NUM_MUL; REAL_OF_NUM_POW]) @
     [ADD1; real_div; int_add_th; int_sub_th; int_neg_th; int_mul_th; int_pow_th; int_abs_th; int_of_num_th]) in
  let powers =
    [REAL_POW_LE; REAL_POW_LT; REAL_POW_LE_1; REAL_POW_1_LE; REAL_POW_ADD; REAL_POW_MUL;
     from [real_pow; REAL_POW_1; REAL_POW_MONO; LE_1] `(n = 0 ==> (x:real) pow n = &1) /\ (0 < n /\ &1 <= x ==> x <= x pow n)`;
     from [REAL_LE_TRANS; REAL_POW_LE2; REAL_POW_MONO; REAL_POW_MONO_INV]
       `&0 <= x /\ x <= y /\ (m = n \/ m <= n /\ &1 <= y \/ n <= m /\ x <= &1) ==> (x:real) pow m <= y pow n`;
     from [REAL_POW_LT2] `&0 <= x /\ x < y /\ ~(n = 0) /\ m = n ==> (x:real) pow m < y pow n`;
     from [REAL_LET_TRANS; REAL_POW_LE2; REAL_POW_MONO_LT] `&0 <= x /\ x <= y /\ m < n /\ &1 < y ==> (x:real) pow m < y pow n`] in
  let early = Order_bounding.lemmas ""
    (everywhere powers @ with_integers [REAL_ABS_MUL; REAL_ABS_POW] @
     [REAL_LE_INV2; REAL_LT_INV2; REAL_INV_MUL; REAL_INV_INV; REAL_INV_NEG; REAL_ABS_INV; REAL_POW_INV;
      SQRT_LE_0; SQRT_LT_0; SQRT_MONO_LE_EQ; REWRITE_RULE [REAL_POW_2] REAL_SQRT_POW_2;
      FACT_LE; FACT_MONO; CONJUNCT1 FACT; REWRITE_RULE [ADD1] (CONJUNCT2 FACT); DIV_LE; INT_LE_DIV; INT_DIV_LE;
      from [DIV_MONO; DIV_MONO2; LE_TRANS] `k <= l /\ (m = n \/ ~(n = 0) /\ n <= m) ==> k DIV m <= l DIV n`]) in
  let late = Order_bounding.lemmas "late" [SQRT_MUL; SQRT_INV; REAL_POW_LBOUND; LT_POW2_REFL] in
  Order_registry.add_bounding (K [polynomials; early; late]));;

(* Sets, sums and bounds. A set that is only denied a member is there to say that this may be a member of any. *)
let () = Order_rules.quoting (fun () ->
  let from ths statement = prove (statement, MESON_TAC ths) in
  let sets =
    map SET_RULE
      [`(!x:A. x IN s ==> x IN t) ==> s SUBSET t`; `~(s SUBSET t) \/ ~((x:A) IN s) \/ x IN t`; `(x:A) IN s ==> ~(s = {})`;
       `~(y IN IMAGE (f:A->B) s) \/ ?x. x IN s /\ y = f x`; `x IN s ==> (f:A->B) x IN IMAGE f s`;
       `(y:A) IN {x | P x} <=> P y`] @
    [NOT_IN_EMPTY; IN_UNIV; IN_INSERT; IN_DELETE; IN_UNION; IN_INTER; IN_DIFF; IN_NUMSEG; NUMSEG_EMPTY; IMAGE_EQ_EMPTY;
     NOT_INSERT_EMPTY; FINITE_EMPTY; FINITE_INSERT; FINITE_UNION; FINITE_INTER; FINITE_DIFF; FINITE_IMAGE; FINITE_NUMSEG;
     FINITE_NUMSEG_LT; FINITE_NUMSEG_LE; FINITE_RESTRICT; from [FINITE_SUBSET] `FINITE (s:A->bool) \/ ~FINITE t \/ ~(s SUBSET t)`;
     CARD_SUBSET; CARD_PSUBSET; CARD_IMAGE_LE; CARD_UNION_LE; CARD_NUMSEG; CARD_NUMSEG_LT; CARD_NUMSEG_LE] in
  let sums =
    [prove (`FINITE t /\ s SUBSET t /\ (!x:A. x IN s ==> f x <= g x) /\ (!x. x IN t ==> x IN s \/ &0 <= g x)
        ==> sum s f <= sum t g`,
       STRIP_TAC THEN TRANS_TAC REAL_LE_TRANS `sum (s:A->bool) g` THEN
       CONJ_TAC THENL [MATCH_MP_TAC SUM_LE; MATCH_MP_TAC SUM_SUBSET_SIMPLE] THEN ASM_MESON_TAC [FINITE_SUBSET; IN_DIFF]);
     from [NSUM_LE; NSUM_SUBSET_SIMPLE; FINITE_SUBSET; LE_TRANS]
       `FINITE t /\ s SUBSET t /\ (!x:A. x IN s ==> f x <= g x) ==> nsum s f <= nsum t g`;
     from [SUM_POS_BOUND; REAL_LE_REFL] `FINITE s /\ (!x:A. x IN s ==> &0 <= f x) /\ a IN s ==> f a <= sum s f`;
     from [NSUM_POS_BOUND; LE_REFL] `FINITE s /\ (a:A) IN s ==> f a <= nsum s f`;
     SUM_POS_LE; SUM_POS_LT_ALL; SUM_ABS; SUM_CONST; NSUM_CONST; REAL_OF_NUM_SUM] in
  let extremes =
    [REAL_SUP_LE; REAL_LE_INF; from [SUP_FINITE] `FINITE s /\ ~(s = {}) ==> sup s IN s`;
     from [INF_FINITE] `FINITE s /\ ~(s = {}) ==> inf s IN s`] @
    map (from [SUP_FINITE; INF_FINITE; FINITE_IMAGE; FUN_IN_IMAGE; MEMBER_NOT_EMPTY])
      [`f x <= sup (IMAGE f s) \/ ~((x:A) IN t) \/ ~(x IN s) \/ ~FINITE s`; `x <= sup s \/ ~(x IN t) \/ ~(x IN s) \/ ~FINITE s`;
       `inf (IMAGE f s) <= f x \/ ~((x:A) IN t) \/ ~(x IN s) \/ ~FINITE s`; `inf s <= x \/ ~(x IN t) \/ ~(x IN s) \/ ~FINITE s`] in
  let early = Order_bounding.lemmas "" (sets @ sums @ extremes) in
  let late = Order_bounding.lemmas "late"
    [SUM_LT_ALL; NSUM_LT_ALL; SUM_BOUND; NSUM_BOUND; SUM_ADD; NSUM_ADD; SUM_SUB; SUM_LMUL; SUM_RMUL; NSUM_LMUL; NSUM_RMUL;
     GSYM SUM_LMUL; GSYM NSUM_LMUL] in
  Order_registry.add_bounding (K [early; late]));;
