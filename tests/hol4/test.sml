(* Tests of orderLib, for HOL4's REPL at the root of the project. Only the last line,
   "N passed, 0 failed", shows success. *)

loadPath := "bindings/hol4" :: !loadPath;
app load ["orderLib", "orderIntLib", "orderRealLib", "rich_listTheory", "real_sigmaTheory"];
numLib.prefer_num ();
PolyML.print_depth 0;
set_trace "PP.avoid_unicode" 1;
set_trace "notify type variable guesses" 0;
use "tests/sml/Cases.sml";

structure Test : sig val run : unit -> unit end =
struct
  structure S = OrderProofSyntax
  val (passed, failed) = (ref 0, ref 0)
  fun check name test =
    if test () handle e => (print (exn_to_string e); false) then passed := !passed + 1
    else (failed := !failed + 1; print ("FAILED: " ^ name ^ "\n"))

  fun is_sound th = Tag.isEmpty (tag th) orelse Tag.isDisk (tag th)
  fun proves goal =
    let val th = orderLib.ORDER_RULE goal in concl th ~~ goal andalso null (hyp th) andalso is_sound th end
  (* The releases of HOL4 differ in what a HOL_ERR holds, but print it alike. *)
  fun message_of e =
    let fun after (word :: rest) = if String.isSuffix ":" word then rest else after rest | after [] = []
    in String.concatWith " " (after (String.tokens Char.isSpace (exn_to_string e))) end
  fun message f = (f (); "") handle e as HOL_ERR _ => message_of e
  fun complaint goal = message (fn () => orderLib.ORDER_RULE goal)

  fun is_complaint text = exists (C String.isPrefix text) ["counterexample", "found no proof", "nothing here"]

  (* For each theory: assumptions, ≤, <, and the bounds. *)
  fun interpretations (theory: S.theory) : (term list * term * (term * term -> term) * (string * term) list) list =
    let
      fun applied f (x, y) = list_mk_comb (f, [x, y])
      val r = ``R: 'a -> 'a -> bool``
      fun assumed predicate = ([mk_icomb (predicate, r)], r, applied ``STRORD ^r``, [])
    in
      case theory of
        S.Partial =>
          [([], ``$SUBSET : num set -> num set -> bool``, pred_setSyntax.mk_psubset,
            [("sup", ``$UNION : num set -> num set -> num set``), ("inf", ``$INTER : num set -> num set -> num set``),
             ("top", ``UNIV : num set``), ("bot", ``{} : num set``)]),
           assumed ``WeakOrder``]
      | S.Linear =>
          [([], numSyntax.leq_tm, numSyntax.mk_less, [("sup", ``MAX``), ("inf", ``MIN``), ("bot", ``0n``)]),
           assumed ``WeakLinearOrder``]
      | S.Preorder => [([``PreOrder ^r``], r, fn (x, y) => ``^r ^x ^y /\ ~ ^r ^y ^x``, [])]
    end

  val closures =
    let
      val r = ``R: 'a -> 'a -> bool``
      fun applied f (x, y) = list_mk_comb (f, [x, y])
    in
      [([], ``RTC ^r``, applied ``TC ^r``, []), ([``transitive ^r``], ``\x y. ^r x y \/ x = y``, applied r, [])]
    end

  (* Raises HOL_ERR if the case needs a bound that is missing. *)
  fun translate (assertions: S.assertion list) (assumptions, le, lt, bounds) : term list =
    let
      fun element z =
        let
          fun named (w, name, operands) =
            if w = z then SOME (list_mk_comb (assoc name bounds, map element operands)) else NONE
          fun defined (S.Sup (w, x, y)) = named (w, "sup", [x, y])
            | defined (S.Inf (w, x, y)) = named (w, "inf", [x, y])
            | defined (S.Top w) = named (w, "top", [])
            | defined (S.Bot w) = named (w, "bot", [])
            | defined _ = NONE
        in
          getOpt (get_first defined assertions, mk_var ("v" ^ Int.toString z, fst (dom_rng (type_of le))))
        end
      fun formula (S.Atom (false, atom)) = mk_neg (formula (S.Atom (true, atom)))
        | formula (S.Atom (_, S.EQ (x, y))) = mk_eq (element x, element y)
        | formula (S.Atom (_, S.LEQ (x, y))) = list_mk_comb (le, [element x, element y])
        | formula (S.Atom (_, S.LESS (x, y))) = lt (element x, element y)
        | formula (S.Neg f) = mk_neg (formula f)
        | formula (S.And (f, g)) = mk_conj (formula f, formula g)
        | formula (S.Or (f, g)) = mk_disj (formula f, formula g)
    in
      assumptions @ List.mapPartial (fn S.Formula f => SOME (formula f) | _ => NONE) assertions
    end

  fun run_cases (name: string, problems: Cases.problem list) : unit =
    let
      val (proved, skipped) = (ref 0, ref 0)
      fun agrees ({satisfiable, assertions, ...}: Cases.problem) assumptions =
        let val th = snd (orderLib.order_only_tac [] (assumptions, F)) []
        in
          proved := !proved + 1;
          not satisfiable andalso Feq (concl th) andalso all (C tmem assumptions) (hyp th) andalso is_sound th
        end
        handle HOL_ERR e => satisfiable andalso is_complaint (message_of (HOL_ERR e))
      fun run (problem: Cases.problem) =
        case mapfilter (translate (#assertions problem))
          (if #transitive problem then closures else interpretations (#theory problem)) of
          [] => skipped := !skipped + 1
        | versions => check (#line problem) (fn () => all (agrees problem) versions)
    in
      app run problems;
      print (name ^ ": " ^ Int.toString (!proved) ^ " theorems; skipped " ^ Int.toString (!skipped) ^
        " cases that need a bound which their order lacks\n")
    end

  fun run_goal (line: string) : unit =
    let
      fun run (_, _, "-") = ()
        | run (id, expected, text) =
            check id (fn () =>
              (proves (Parse.Term [QUOTE text]) andalso expected <> "false")
              handle e as HOL_ERR _ =>
                expected <> "prove" andalso is_complaint (message_of e) andalso
                (expected = "false" orelse not (String.isSubstring "counterexample" (message_of e))))
    in
      case String.fields (equal #"\t") line of
        [id, _, expected, text, _, _] => run (id, expected, text)
      | [id, expected, text, _] => run (id, expected, text)
      | _ => check line (K false)
    end

  fun run_messages () : unit =
    app (fn (goal, words) => let val said = complaint goal in check said (fn () => said = words) end)
      [(``(a:real) <= b ==> c * a <= c * b``, "counterexample: a = 0, b = 1, c = -1; it would follow from 0 <= c"),
       (``0 < k ==> n - k < (n:num)``, "counterexample: k = 1, n = 0; it would follow from 0 < n"),
       (``WeakOrder R /\ STRORD R u s ==> R t s``, "counterexample on t, s, u: STRORD R u s, and only what follows"),
       (``R x y /\ R y z ==> R x z``, "nothing here is about a registered order; it would follow if R were registered as an order"),
       (``P x ==> Q``, "nothing here is about a registered order")]

  fun run_descents () : unit =
    app (fn (depth, goal, expected) => check (term_to_string goal) (fn () =>
      ListPair.allEq (op ~~) (map snd (fst (VALID (orderLib.order_mono_depth_tac depth []) ([], goal))), expected)))
      [(1000, ``FINITE s ==> SUM_IMAGE (\i. c * f i) s + d <= SUM_IMAGE (\i. c * g i) s + d``,
        [``!i. i IN s ==> f i <= (g i : num)``]),
       (1, ``(a:real) * b + d <= a * c + d``, [``(a:real) * b <= a * c``]),
       (1000, ``(a:real) * b + d <= a * c + d``, [``(b:real) <= c``, ``0 <= (a:real)``]),
       (1000, ``(a:real) <= b ==> a + d <= b + d``, [])]

  (* Advice would take most of the time of so many failures. *)
  fun without_advice run = with_flag (orderLib.advise, false) run

  fun lines path = String.tokens (equal #"\n") (TextIO.inputAll (TextIO.openIn path))

  (* Every statement is true, so it is proved or the tactic says that it could not. *)
  fun run_library () : unit =
    let
      val (proved, slowest, all) = (ref 0, ref Time.zeroTime, DB.listDB ())
      (* A failure with declared lemmas takes a hundred times as long, so only a sample has them. *)
      fun proves_only goal = is_sound (snd (orderLib.order_only_tac [] ([], goal)) [])
      fun attempt (k, ((theory, name), (th, _))) =
        let val (timer, proves) = (Timer.startCPUTimer (), if k mod 100 = 0 then proves else proves_only)
        in
          check (theory ^ "." ^ name) (fn () =>
            (proves (concl th) before proved := !proved + 1)
            handle e as HOL_ERR _ => is_complaint (message_of e) orelse raise e);
          slowest := (fn t => if Time.> (t, !slowest) then t else !slowest) (#usr (Timer.checkCPUTimer timer))
        end
    in
      app attempt (enumerate 0 all);
      print ("library: " ^ Int.toString (!proved) ^ " theorems of " ^ Int.toString (length all) ^
             "; the slowest took " ^
        Time.toString (!slowest) ^ " s\n")
    end

  fun proves_using (lemmas, goal) = is_sound (prove (goal, orderLib.order_tac lemmas))

  fun only goal = orderLib.order_only_tac [] ([], goal)

  fun run_obvious (line: string) : unit =
    case String.fields (equal #"\t") line of
      [_, _, "-", _] => ()
    | columns => check (hd columns) (fn () => proves (Parse.Term [QUOTE (el 3 columns)]))

  fun run_declared () : unit =
    let val (lemma, goal) =
      (rich_listTheory.LENGTH_FILTER_LEQ, ``LENGTH (l: num list) < n ==> LENGTH (FILTER P l) < n``)
    in
      check "an undeclared lemma" (fn () => not (can proves goal));
      orderLib.declare_lemmas [lemma];
      check "a declared lemma" (fn () => proves goal andalso not (can only goal));
      orderLib.forget_lemma lemma;
      check "a lemma that was taken back" (fn () => not (can proves goal))
    end

  fun run_search () : unit =
    let
      fun findings goal =
        let
          val found = ref []
          fun report it = found := hd (String.fields (equal #"(") (orderTry.message it)) :: !found
          val th = prove (goal, orderTry.search {limit = Time.fromSeconds 60, allowed = K true, report = report} [])
        in
          if is_sound th then rev (!found) else []
        end
    in
      check "a search" (fn () =>
        case findings ``LENGTH (l: num list) < n ==> LENGTH (FILTER P l) < n`` of
          [ours, stock] =>
            ours = "Try this: orderLib.order_tac [rich_listTheory.LENGTH_FILTER_LEQ] " andalso
            String.isPrefix "Or, without orderLib: " stock
        | _ => false);
      check "a search after a constant is defined anew" (fn () =>
        let
          fun define value =
            (new_definition ("some_size_def", mk_eq (mk_var ("some_size", numSyntax.num), value));
             String.isSubstring "some_size_def"
               (hd (findings (numSyntax.mk_less (mk_const ("some_size", numSyntax.num), ``6n``)))))
        in
          define ``5n`` andalso define ``4n``
        end);
      check "a search that fails" (fn () =>
        String.isSubstring "with up to the best"
          (message (fn () =>
            with_flag (orderLib.try_time_limit, Time.fromSeconds 1) (orderLib.try_order_tac [])
              ([], ``LENGTH (l: num list) < LENGTH (FILTER P l)``))))
    end

  fun run () =
    (app run_goal (lines "tests/cases/goals.tsv" @ lines "tests/cases/arithmetic.tsv" @
       lines "tests/cases/estimates-hol.tsv");
     run_messages ();
     run_descents ();
     check "a variable inside a numeral" (fn () =>
       is_complaint (complaint ``(!n. NUMERAL n = n) ==> (a:num) = b``) andalso
       proves ``(!n. NUMERAL n = n) ==> NUMERAL k <= k``);
     app (fn step => check (term_to_string (snd step)) (fn () => proves_using step))
       [([listTheory.LENGTH_TAKE_EQ], ``LENGTH (TAKE n (l: 'b list)) <= MAX n (LENGTH l)``),
        ([rich_listTheory.LENGTH_FILTER_LEQ], ``LENGTH (l: num list) < n ==> LENGTH (FILTER P (FILTER Q l)) < n``),
        ([pred_setTheory.CARD_SUBSET], ``FINITE u /\ s SUBSET t /\ t SUBSET u /\ CARD u < 3 ==> CARD s < 5``),
        ([prim_recTheory.LESS_SUC_REFL], ``m <= n ==> m < SUC (SUC n)``),
        ([], ``(!x::s. f x <= (n:num)) /\ y IN s ==> ~(n < f y)``)];
     app (fn name => without_advice run_cases (name, Cases.read ("tests/cases/" ^ name ^ ".txt")))
       ["known", "isabelle", "literals", "formulas", "preorders", "lattices", "transitive"];
     run_cases ("families", map Cases.parse [Cases.ladder 30, Cases.chain 1000]);
     app (fn goal => check (term_to_string goal) (fn () => proves goal))
       [``!x y:num. x > y ==> x >= y /\ ~(y >= x)``,
        ``(x:num) < y <=> ~(x >= y)``,
        ``P /\ (!n:num. Q n) /\ (x:num) < y /\ s SUBSET t /\ t PSUBSET u ==> s PSUBSET u``,
        ``(\a:num. P a) SUBSET t ==> (\b. P b) SUBSET t UNION s``,
        ``WeakOrder (inv_image R f) /\ inv_image R f a b /\ inv_image R f b a ==> a = b``,
        ``WeakOrder R /\ WeakLinearOrder R ==> R a b \/ R b a``,
        ``MAX a b = MAX b a``,
        let val xs = List.tabulate (30, fn k => mk_var ("x" ^ Int.toString k, numSyntax.num))
            val nested = list_mk_exists (xs, mk_eq (``l: num list``, listSyntax.mk_list (xs, numSyntax.num)))
        in mk_imp (nested, ``(a:num) < b ==> a <= b``) end,
        ``WeakOrder (\x y. Q (f x) y) /\ (\x y. Q (f x) y) a b /\ (\x y. Q (f x) y) b a ==> a = b``,
        ``(i:int) <= -3 /\ int_max i 0 < j ==> i < -2 /\ j <> -1``,
        ``(r:real) < 2 /\ 3 <= min s t ==> r < t /\ -1 < s``];
     check "numbers are no counterexample"
       (fn () => String.isPrefix "found no proof" (message (fn () => only ``(n:num) < 3 ==> FACT n <= 2``)));
     check "sets are no counterexample" (fn () =>
       String.isPrefix "found no proof"
         (message (fn () => only ``s INTER (t UNION u) SUBSET (s INTER t) UNION u``)));
     app run_obvious (lines "tests/cases/obvious.tsv");
     run_declared ();
     run_search ();
     check "saving" (fn () =>
       let val path = OS.FileSys.tmpName ()
       in
         with_flag (orderLib.save, SOME path) proves ``(a:num) < b ==> a <= b`` andalso mem "(check-sat)" (lines path)
         before OS.FileSys.remove path
       end);
     check "an order that is not one" (fn () =>
       String.isPrefix "the theorems do not give" (message (fn () =>
         orderLib.register_order
           {theory = S.Partial, le = ``$< : num -> num -> bool``, lt = numSyntax.less_tm, thms = []})));
     check "the simpset" (fn () =>
       rhs (concl (SIMP_CONV (bool_ss ++ orderLib.ORDER_ss) [] ``s PSUBSET t ==> P (s SUBSET t) (t = s) (s SUBSET u)``))
       ~~ ``s PSUBSET t ==> P T F (s SUBSET u)``);
     check "the simpset knows no lemmas or numerals" (fn () =>
       all (fn t => rhs (concl (QCONV (SIMP_CONV (bool_ss ++ orderLib.ORDER_ss) []) t)) ~~ t)
         [``(m:num) <= 3 ==> P (m < 5)``, ``s SUBSET t /\ t SUBSET s ==> P (CARD s <= CARD t)``]);
     without_advice run_library ();
     print (Int.toString (!passed) ^ " passed, " ^ Int.toString (!failed) ^ " failed\n"))
end;

Test.run ();
