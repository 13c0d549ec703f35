(* Tests of orderLib, for HOL4's REPL at the root of the project. Only the last line,
   "N passed, 0 failed", shows success. *)

loadPath := "bindings/hol4" :: !loadPath;
load "orderLib";
PolyML.print_depth 0;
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
  fun proves goal = let val th = orderLib.ORDER_RULE goal in concl th ~~ goal andalso null (hyp th) andalso is_sound th end
  fun message f = (f (); "") handle HOL_ERR e => #message e
  fun complaint goal = message (fn () => orderLib.ORDER_RULE goal)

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

  (* Raises HOL_ERR if the case needs a bound that is missing. *)
  fun translate (assertions: S.assertion list) (assumptions, le, lt, bounds) : term list =
    let
      fun element z =
        let
          fun named (w, name, operands) = if w = z then SOME (list_mk_comb (assoc name bounds, map element operands)) else NONE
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
        let val th = snd (orderLib.ORDER_TAC (assumptions, F)) []
        in
          proved := !proved + 1;
          not satisfiable andalso Feq (concl th) andalso all (C tmem assumptions) (hyp th) andalso is_sound th
        end
        handle HOL_ERR e => satisfiable andalso (null assertions orelse String.isPrefix "counterexample" (#message e))
      fun run (problem: Cases.problem) =
        case mapfilter (translate (#assertions problem)) (interpretations (#theory problem)) of
          [] => skipped := !skipped + 1
        | versions => check (#line problem) (fn () => all (agrees problem) versions)
    in
      app run problems;
      print (name ^ ": " ^ Int.toString (!proved) ^ " theorems; skipped " ^ Int.toString (!skipped) ^
        " cases that need a bound which their order lacks\n")
    end

  fun run () =
    (app (fn name => run_cases (name, Cases.read ("tests/cases/" ^ name ^ ".txt")))
       ["known", "isabelle", "literals", "formulas", "preorders", "lattices"];
     run_cases ("families", map Cases.parse [Cases.ladder 30, Cases.chain 1000]);
     app (fn goal => check (term_to_string goal) (fn () => proves goal))
       [``!x y:num. x > y ==> x >= y /\ ~(y >= x)``,
        ``(x:num) < y <=> ~(x >= y)``,
        ``P /\ (!n:num. Q n) /\ (x:num) < y /\ s SUBSET t /\ t PSUBSET u ==> s PSUBSET u``,
        ``(\a:num. P a) SUBSET t ==> (\b. P b) SUBSET t UNION s``,
        ``WeakOrder (inv_image R f) /\ inv_image R f a b /\ inv_image R f b a ==> a = b``,
        ``WeakOrder R /\ WeakLinearOrder R ==> R a b \/ R b a``,
        ``MAX a b = MAX b a``];
     check "a counterexample" (fn () =>
       complaint ``WeakOrder R /\ STRORD R u s ==> R t s`` = "counterexample on t, s, u: STRORD R u s, and only what follows");
     check "no order" (fn () => complaint ``R x y ==> R x x`` = "nothing here is about a registered order");
     check "an order that is not one" (fn () =>
       String.isPrefix "the theorems do not give" (message (fn () =>
         orderLib.register_order {theory = S.Partial, le = ``$< : num -> num -> bool``, lt = numSyntax.less_tm, thms = []})));
     check "the simpset" (fn () =>
       rhs (concl (SIMP_CONV (bool_ss ++ orderLib.ORDER_ss) [] ``s PSUBSET t ==> P (s SUBSET t) (t = s) (s SUBSET u)``))
       ~~ ``s PSUBSET t ==> P T F (s SUBSET u)``);
     print (Int.toString (!passed) ^ " passed, " ^ Int.toString (!failed) ^ " failed\n"))
end;

Test.run ();
