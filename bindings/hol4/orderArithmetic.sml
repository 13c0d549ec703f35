structure orderArithmetic :> orderArithmetic =
struct

open HolKernel boolLib
local open arithmeticTheory OrderProofCodes in end

val (_, parse) = Parse.parse_from_grammars (valOf (Parse.grammarDB {thyname = "arithmetic"}))

(* The statement at a type, with terms for the variables that have their names. *)
fun at ty given quotation =
  let val typed = inst [alpha |-> ty] (parse quotation)
  in subst (mapfilter (fn v => v |-> assoc (fst (dest_var v)) given) (free_vars typed)) typed end

fun register {name, lt, operators, make, tactic, scale, multiply, normalise} =
  let
    val given = zip ["lt", "zero", "unit", "le", "add", "mul"] (lt :: make 0 :: make 1 :: List.take (operators, 3))
    fun law tactic (name, quotation) = (name, TAC_PROOF (([], at (type_of (make 0)) given quotation), tactic))
    val tighten = ("tighten", `lt (a:'a) (b:'a) ==> le (add a (unit:'a) : 'a) b`)
    val own =
      case name of
        "naturals" => [tighten, ("natural", `le (zero:'a) (a:'a) : bool`)]
      | "integers" => [tighten]
      | _ => []
    val linear =
      [("zero", `le (zero:'a) zero : bool`), ("not_le", `~le (b:'a) (a:'a) ==> lt a b`),
       ("not_lt", `~lt (b:'a) (a:'a) ==> le a b`), ("equal", `(a:'a) = b ==> le a b`),
       ("weaken", `lt (a:'a) (b:'a) ==> le a b`), ("add", `le (a:'a) (b:'a) ==> le c d ==> le (add a c) (add b d)`),
       ("refute", `le (c:'a) (d:'a) ==> lt (zero:'a) (k:'a) ==> c = add d k ==> F`)]
    val scaled =
      [("add_multiple",
        `le (a:'a) (b:'a) ==> le c d ==> lt (zero:'a) (k:'a) ==> le (add (mul k a : 'a) c) (add (mul k b) d)`),
       ("refute_strict",
        `lt (a:'a) (b:'a) ==> le (c:'a) (d:'a) ==> lt zero k ==> add (mul k a : 'a) c : 'a = add (mul k b) d ==> F`)]
    val balanced = `add (add (mul (a:'a) (d:'a) : 'a) (mul b c) : 'a) (e:'a) = add (add (mul a c) (mul b d)) f ==> F`
    val products =
      [("multiply", `le (a:'a) (b:'a) ==> le c d ==> lt (e:'a) (f:'a) ==>` @ balanced),
       ("multiply_strict", `lt (a:'a) (b:'a) ==> lt c d ==> le (e:'a) (f:'a) ==>` @ balanced)]
    fun confirm t =
      TRANS (QCONV normalise (lhs t)) (SYM (QCONV normalise (rhs t))) handle HOL_ERR _ => TAC_PROOF (([], t), tactic)
    fun hide quotation = SPEC_TAC (at (type_of (make 0)) given quotation, genvar (type_of (make 0)))
    val scaling = MP_TAC scale THEN hide `mul (k:'a) (a:'a) : 'a` THEN hide `mul (k:'a) (b:'a) : 'a` THEN tactic
  in
    orderRegistry.add_arithmetic
      {name = name, operators = operators, make = make, confirm = confirm,
       laws = map (law tactic) (own @ linear) @ map (law scaling) scaled @ map (law multiply) products}
  end

val estimates = app (orderRegistry.add_estimate o GEN_ALL)

fun powers (power, times, one) tactic =
  let
    val x = mk_var ("x", type_of one)
    fun product 0 = one | product 1 = x | product k = list_mk_comb (times, [x, product (k - 1)])
    fun equation k = mk_eq (list_mk_comb (power, [x, numSyntax.term_of_int k]), product k)
  in
    List.tabulate (9, fn k => TAC_PROOF (([], equation k), CONV_TAC (LAND_CONV (TOP_DEPTH_CONV numLib.num_CONV)) THEN tactic))
  end

fun of_num {cast, le, add, make, tactic} =
  let val given = [("c", cast), ("le", le), ("add", add), ("zero", make 0), ("unit", make 1)]
  in
    estimates (map (fn it => TAC_PROOF (([], at (type_of (make 0)) given it), tactic))
      [`le (zero:'a) (c (n:num) : 'a) /\ (le (c n) zero \/ le unit (c n))`,
       `m <= n /\ le (c m : 'a) (c n) \/ ~(m <= n) /\ le (add (c n) (unit:'a)) (c m)`,
       `m < n /\ le (add (c m : 'a) (unit:'a)) (c n) \/ ~(m < n) /\ le (c n) (c m)`,
       `(m:num) = n /\ le (c m : 'a) (c n) \/ m <> n /\ (le (add (c m) (unit:'a)) (c n) \/ le (add (c n) unit) (c m))`])
  end

end
