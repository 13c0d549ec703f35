(* Arithmetic on num, int and real: the laws by which a sum or a product of inequalities is replayed, and what the
   library is told of other terms. docs/goal-format.md says which term an estimate is about. *)

let () = Order_rules.quoting (fun () ->
  (* `scale` says that k * a <= k * b is the same as a <= b, for a positive k, and likewise for b and a. *)
  let numbers name (lt, zero, one) operators (make, normalise) (tactic : tactic) scale more =
    let ty = type_of zero in
    let given = zip ["lt"; "zero"; "unit"; "le"; "add"; "mul"] (lt :: zero :: one :: fst (chop_list 3 operators)) in
    let at statement =
      let typed = inst [ty, aty] statement in
      subst (mapfilter (fun v -> assoc (name_of v) given, v) (frees typed)) typed in
    let law (name, statement) = name, prove (at statement, tactic) in
    let scaled (name, statement) = name, prove (at statement, MP_TAC scale THEN tactic) in
    let discrete = if name = "field" then [] else ["tighten", `lt (a:A) (b:A) ==> le (add a (unit:A) : A) b`] in
    Order_registry.add_arithmetic name operators make normalise
      (more @
       map law (discrete @
         ["zero", `le (zero:A) zero : bool`; "not_le", `~le (b:A) (a:A) ==> lt a b`;
          "not_lt", `~lt (b:A) (a:A) ==> le a b`; "equal", `(a:A) = b ==> le a b`;
          "weaken", `lt (a:A) (b:A) ==> le a b`; "add", `le (a:A) (b:A) ==> le c d ==> le (add a c) (add b d)`;
          "refute", `le (c:A) (d:A) ==> lt (zero:A) (k:A) ==> c = add d k ==> F`]) @
       map scaled
         ["add_multiple", `le (a:A) (b:A) ==> le c d ==> lt (zero:A) (k:A) ==> le (add (mul k a : A) c) (add (mul k b) d)`;
          "refute_strict",
            `lt (a:A) (b:A) ==> le (c:A) (d:A) ==> lt zero k ==> add (mul k a : A) c : A = add (mul k b) d ==> F`]) in
  let multiply (law, statement) =
    prove (statement, REPEAT GEN_TAC THEN MP_TAC (SPECL [`b - a:real`; `d - c:real`] law) THEN REAL_ARITH_TAC) in
  let products = map multiply
    [REAL_LE_MUL, `!a b c d e f:real. a <= b ==> c <= d ==> e < f ==> a * d + b * c + e = a * c + b * d + f ==> F`;
     REAL_LT_MUL, `!a b c d e f:real. a < b ==> c < d ==> e <= f ==> a * d + b * c + e = a * c + b * d + f ==> F`] in
  let multiplying derive = zip ["multiply"; "multiply_strict"] (map (SPEC_ALL o derive) products) in
  let at_naturals th =
    PURE_REWRITE_RULE [REAL_OF_NUM_CLAUSES] (SPECL [`&a:real`; `&b:real`; `&c:real`; `&d:real`; `&e:real`; `&f:real`] th) in
  numbers "naturals" (`(<):num->num->bool`, `0`, `1`)
    [`(<=):num->num->bool`; `(+):num->num->num`; `( * ):num->num->num`] (mk_numeral, NUM_NORMALIZE_CONV) ARITH_TAC
    (CONJ (SPECL [`k:num`; `a:num`; `b:num`] LE_MULT_LCANCEL) (SPECL [`k:num`; `b:num`; `a:num`] LE_MULT_LCANCEL))
    (("natural", SPEC_ALL LE_0) :: multiplying at_naturals);
  let scale =
    prove (`&0 < (k:real) ==> (k * a <= k * b <=> a <= b) /\ (k * b <= k * a <=> b <= a)`, SIMP_TAC [REAL_LE_LMUL_EQ]) in
  let casts = PURE_REWRITE_CONV [int_of_num_th] in
  numbers "integers" (`int_lt`, `&0:int`, `&1:int`) [`int_le`; `int_add`; `int_mul`; `int_sub`; `int_neg`]
    (mk_intconst, INT_POLY_CONV) INT_ARITH_TAC
    (prove (`&0 < (k:int) ==> (k * a <= k * b <=> a <= b) /\ (k * b <= k * a <=> b <= a)`, SIMP_TAC [INT_LE_LMUL_EQ]))
    (multiplying INT_OF_REAL_THM);
  numbers "field" (`real_lt`, `&0:real`, `&1:real`) [`real_le`; `real_add`; `real_mul`; `real_sub`; `real_neg`; `real_div`]
    (mk_realintconst, casts THENC REAL_POLY_CONV) REAL_ARITH_TAC scale (multiplying I));;

let () = Order_rules.quoting (fun () ->
  let absolute = REAL_ARITH `!x:real. (abs x <= x \/ abs x <= --x) /\ x <= abs x /\ --x <= abs x` in
  let of_num = map (fun it -> prove (it, REWRITE_TAC [REAL_OF_NUM_CLAUSES] THEN ARITH_TAC))
    [`!n. &0:real <= &n /\ (&n:real <= &0 \/ &1:real <= &n)`;
     `!m n. m <= n /\ &m:real <= &n \/ ~(m <= n) /\ &n + &1:real <= &m`;
     `!m n. m < n /\ &m + &1:real <= &n \/ ~(m < n) /\ &n:real <= &m`;
     `!m n. m = n /\ &m:real <= &n \/ ~(m = n) /\ (&m + &1:real <= &n \/ &n + &1:real <= &m)`] in
  let common =
    absolute :: of_num @ [GSYM REAL_OF_NUM_ADD; GSYM REAL_OF_NUM_MUL; REAL_OF_NUM_LE; REAL_OF_NUM_LT; REAL_OF_NUM_EQ] in
  let of_int it = prove (it, REWRITE_TAC [GSYM int_of_num_th; GSYM int_add_th; GSYM int_le] THEN INT_ARITH_TAC) in
  Order_registry.add_estimates
    (common @ map INT_OF_REAL_THM common @
     [ADD1; DECIMAL; int_add_th; int_sub_th; int_neg_th; int_mul_th; int_of_num_th; GSYM int_le; GSYM int_lt;
      of_int `!i j:int. i <= j /\ real_of_int i <= real_of_int j \/ ~(i <= j) /\ real_of_int j + &1 <= real_of_int i`;
      of_int `!i j:int. i < j /\ real_of_int i + &1 <= real_of_int j \/ ~(i < j) /\ real_of_int j <= real_of_int i`;
      ARITH_RULE `!n. PRE n = n - 1`; ARITH_RULE `!m n. (m - n <= 0 \/ m - n + n <= m) /\ m <= m - n + n`;
      prove (`!m n. n = 0 \/ m DIV n * n <= m /\ m < m DIV n * n + n`, REPEAT GEN_TAC THEN
        MP_TAC (SPEC_ALL DIVISION) THEN ARITH_TAC);
      prove (`!m n. m MOD n + m DIV n * n <= m /\ m <= m MOD n + m DIV n * n`, MESON_TAC [DIVISION_SIMP; ADD_SYM; LE_REFL]);
      prove (`!m n:int. n = &0 \/ m div n * n <= m /\ m < m div n * n + abs n`,
        REPEAT GEN_TAC THEN MP_TAC (SPEC_ALL INT_DIVISION) THEN INT_ARITH_TAC);
      prove (`!m n:int. m rem n = m - m div n * n`, REWRITE_TAC [INT_REM_DIV]);
      prove (`!x:real. (x * inv x = &1 \/ x = &0) /\ (&0 < inv x <=> &0 < x) /\ (inv x < &0 <=> x < &0)`,
        REWRITE_TAC [GSYM REAL_NOT_LE; REAL_LE_INV_EQ] THEN MESON_TAC [REAL_MUL_RINV; REAL_LT_INV_EQ; REAL_NOT_LE])]));;
