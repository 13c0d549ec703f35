(* Tests of the SML binding. Run from the root of the project, with SCRATCH naming a folder. *)

use "bindings/sml/load.sml";
use "tests/sml/Cases.sml";
use "tests/sml/Lcf.sml";
use "tests/sml/Goals.sml";
use "tests/released/second/terms.sml";
use "tests/released/third/functors.sml";

structure Test : sig
  val run : unit -> unit
  (* The part that runs in a new process, from a saved heap. *)
  val resumed : unit -> unit
end =
struct
  open OrderProofSyntax
  structure P = OrderProof
  structure S = OrderProof.Solver
  structure T = Thread.Thread

  val scratch = valOf (OS.Process.getEnv "SCRATCH")
  val (passed, failed) = (ref 0, ref 0)
  fun check name test =
    if test () handle e => (print (exnMessage e ^ "\n"); false) then passed := !passed + 1
    else (failed := !failed + 1; print ("FAILED: " ^ name ^ "\n"))

  fun le (x, y) = Formula (Atom (true, LEQ (x, y)))
  fun lt (x, y) = Formula (Atom (true, LESS (x, y)))
  fun fails status f = (f (); false) handle Error (name, message) => name = status andalso message <> ""
  fun cases name = Cases.read ("tests/cases/" ^ name ^ ".txt")
  fun agrees ({theory, assertions, satisfiable, ...}: Cases.problem) =
    case P.decide theory assertions of
      P.Sat model =>
        (* What the diagram says must be able to hold together with the assertions. *)
        satisfiable andalso not (isSome (P.refute theory (map (Formula o Atom) (P.diagram model) @ assertions)))
    | P.Unsat proof =>
        not satisfiable andalso isSome (P.refute theory (map (fn k => List.nth (assertions, k)) (P.uses proof)))

  (* n + 1 different values among n, which takes any resolution search very long. *)
  fun pigeons n =
    let
      fun hole x k = if k = 1 then Atom (true, EQ (x, ~1)) else Or (Atom (true, EQ (x, ~k)), hole x (k - 1))
      fun pigeon x = Formula (hole x n) :: List.tabulate (x, fn y => Formula (Atom (false, EQ (x, y))))
    in
      List.concat (List.tabulate (n + 1, pigeon))
    end

  (* Starts a thread, and gives it with a function that waits for its result. A compact Poly/ML crashes
     if a thread takes an asynchronous interrupt before it has begun, so it begins by deferring them. *)
  fun spawn state f =
    let
      val result = ref NONE
      fun run () = (T.setAttributes [T.InterruptState state]; f ()) handle _ => false
      val thread = T.fork (fn () => result := SOME (run ()), [T.InterruptState T.InterruptDefer])
      fun wait () =
        if T.isActive thread then (OS.Process.sleep (Time.fromMilliseconds 2); wait ()) else !result = SOME true
    in
      (thread, wait)
    end

  fun stopsOnInterrupt state search =
    let val (thread, wait) =
          spawn state (fn () => (search (); false) handle T.Interrupt => isSome (P.refute Partial [lt (0, 0)]))
    in OS.Process.sleep (Time.fromMilliseconds 200); T.interrupt thread; wait () end

  val liveHandles =
    let open Foreign
    in
      buildCall0
        (getSymbol (loadLibrary (valOf (OS.Process.getEnv "ORDERPROOF_LIBRARY"))) "ord_live_handles", (), cUlong)
    end

  fun leaksNothing round =
    let
      (* Making solvers is what looks for unwanted ones. A search that was given up ends on its own thread. *)
      fun settled () =
        (PolyML.fullGC ();
         List.app (fn _ => let val s = S.new Partial in S.push s; S.release s end) (List.tabulate (500, fn k => k));
         P.decide Partial [lt (0, 1)];
         OS.Process.sleep (Time.fromMilliseconds 100);
         liveHandles ())
      val start = (round (); settled ())
    in
      List.app (fn _ => round ()) (List.tabulate (200, fn k => k));
      settled () <= start orelse settled () <= start
    end

  val long = List.tabulate (2000, fn x => lt (x, (x + 1) mod 2000))
  val kept = S.new Linear

  fun provesAGoal () = Goals.agrees ([], NONE) (hd (List.filter #isProved (Goals.all ())))

  fun resumed () =
    OS.Process.exit
      ((if List.all agrees (cases "known") andalso provesAGoal () andalso isSome (S.refute kept) andalso
        (S.pop kept; not (isSome (S.refute kept)))
        then OS.Process.success else OS.Process.failure)
       handle Unavailable message => (print message; OS.Process.failure))

  fun resume environment =
    OS.Process.isSuccess (OS.Process.system
      (environment ^ " '" ^ CommandLine.name () ^ "' -q --error-exit --eval 'PolyML.SaveState.loadState \"" ^
       scratch ^ "/heap\"' --eval 'Test.resumed ()' </dev/null >'" ^ scratch ^ "/output'"))

  fun refuses library words =
    not (resume ("ORDERPROOF_LIBRARY='" ^ library ^ "'")) andalso
    String.isSubstring words (TextIO.inputAll (TextIO.openIn (scratch ^ "/output")))

  (* a <= b, ~ f a <= f b, and if asked, that f is monotone. *)
  fun monotone withLemma : OrderProofTerms.problem =
    let open OrderProofTerms
    in
      {nodes = Vector.fromList
         [Sort, Function (0, 0), Order (Partial, 0), Variable 1, Variable 0, Variable 0, Apply (3, 4), Apply (3, 5),
          Leq (2, 4, 5), Leq (2, 6, 7), Not 9, Implies (8, 9), Forall (5, 11), Forall (4, 12)],
       assertions = [8, 10] @ (if withLemma then [13] else [])}
    end

  (* A satisfiable partial order whose Hasse diagram is slow to find. *)
  val tangle =
    let
      val (n, seed) = (30000, ref 1)
      fun random k = (seed := !seed * 75 mod 65537; !seed mod k)
    in
      List.tabulate (5 * n, fn _ => let val a = random (n - 200) in le (a, a + 1 + random (n - a - 1)) end) @
      List.tabulate (n div 2, fn i => le (n div 2 + i - 1, n div 2 + i))
    end

  fun run () =
    (check "a lemma" (fn () =>
       case OrderProofTerms.decide (monotone true) of
         OrderProofTerms.Unsat {uses, instances, ...} => uses = [0, 1, 2] andalso map #assertion instances = [2]
       | _ => false);
     check "a model with terms" (fn () =>
       case OrderProofTerms.decide (monotone false) of
         OrderProofTerms.Sat {values, orders = [(2, _, _)]} => map (fn k => Vector.sub (values, k)) [8, 9] = [1, 0]
       | _ => false);
     check "numbers" (fn () =>
       let
         open OrderProofNumbers OrderProofTerms
         fun decide (domain, factor) =
           OrderProofNumbers.decide
             {nodes = Vector.fromList
                [Numbers domain, Plain (Variable 0), Numeral (factor, 0), Numeral (1, 0), Operation (Multiply, 2, 1),
                 Operation (Negate, 3, 3), Plain (Equal (4, 5))],
              assertions = [6]}
       in
         (case decide (Rationals, 3) of
            OrderProofNumbers.Sat {model = {values, ...}, numbers = [(0, all)]} =>
              Vector.sub (all, Vector.sub (values, 1)) = (~1, 3)
          | _ => false) andalso
         (case decide (Integers, 3) of
            OrderProofNumbers.Unsat {proof = {instances, vars, ...}, multipliers} =>
              map #assertion instances = map (fn _ => ~1) multipliers andalso not (null multipliers) andalso
              List.all (fn name => Vector.exists (fn it => it = name) vars) [~2, ~20]
          | _ => false)
       end);
     check "what the second release took" ReleasedTerms.works;
     check "what the third release took" ReleasedSearch.works;
     check "names on Windows" (fn () =>
       let open OrderProofPaths
       in
         within Windows "C:/Program Files/orderproof/" =
           ["C:\\Program Files\\orderproof\\orderproof.dll",
            "C:\\Program Files\\orderproof\\x86_64-windows\\orderproof.dll"] andalso
         around Windows "\\\\server\\o\\sml" = ["\\\\server\\o\\sml\\..", "\\\\server\\o\\sml\\..\\..\\target\\release"]
       end);
     check "names on macOS" (fn () =>
       List.filter (String.isSuffix "f.dylib") (OrderProofPaths.within OrderProofPaths.MacOS "/A b") =
         ["/A b/liborderproof.dylib", "/A b/arm64-darwin/liborderproof.dylib",
          "/A b/x86_64-darwin/liborderproof.dylib"]);
     check "ranking" (fn () =>
       let val index = OrderProofIndex.new ()
       in
         List.app (OrderProofIndex.add index)
           [(["<"], "law"), (["<", "card"], "card"), (["<", "card", "image"], "both"), (["sin"], "far"),
            (["image", "vimage"], "next"), (["vimage"], "after"), (["<", "card"], "refused")];
         OrderProofIndex.rank index
           {goal = ["<", "card", "image"], near = [], usable = Option.filter (fn it => it <> "refused"), most = 20}
         = ["both", "card", "next", "law", "after"]
       end);
     check "minimising" (fn () =>
       let fun prove ks = if List.all (fn k => List.exists (fn j => j = k) ks) [2, 5] then SOME ks else NONE
       in OrderProofSearch.minimise (op =) prove [1, 2, 3, 4, 5, 6] = [2, 5] end);
     check "an ill-sorted term" (fn () =>
       fails "ORD_ERROR_ILL_SORTED" (fn () =>
         let open OrderProofTerms
         in decide {nodes = Vector.fromList [Sort, Variable 0, Apply (1, 1)], assertions = []} end));
     check "an interrupt stops the making of a model" (fn () =>
       stopsOnInterrupt T.InterruptAsynch (fn () => while true do ignore (P.decide Partial tangle)));
     check "dropped solvers do not pile up" (fn () =>
       let
         val (start, facts) = (liveHandles (), List.tabulate (20000, fn i => le (i, i + 1)))
         fun one _ = let val s = S.new Partial in S.add s facts; ignore (S.refute s); liveHandles () - start end
       in
         List.all (fn more => more < 30) (List.tabulate (400, one))
       end);
     app (fn name => check name (fn () => List.all agrees (cases name)))
       ["known", "isabelle", "literals", "formulas", "preorders", "lattices"];
     check "a proof term" (fn () =>
       let val atom = App (App (Const "le", Var ~7), Var ~7)
       in
         Option.map P.prfTrm (P.refute Partial [Formula (Atom (false, LEQ (~7, ~7)))]) =
         SOME (AppP (AppP (PThm "contr", Bound (App (Const "Not", atom))), Appt (PThm "refl", Var ~7)))
       end);
     check "a model" (fn () =>
       case P.decide Partial [lt (5, 6), le (6, 7), le (7, 6)] of
         P.Sat model => P.diagram model = [(true, EQ (6, 7)), (true, LESS (5, 6))]
       | P.Unsat _ => false);
     check "the widest variables" (fn () =>
       let val x = getOpt (Int.maxInt, 0) + (if isSome Int.maxInt then 0 else Int.fromLarge (IntInf.pow (2, 63) - 1))
       in
         (case P.decide Linear [lt (x, ~x - 1)] of
            P.Sat model => P.diagram model = [(true, LESS (x, ~x - 1))]
          | P.Unsat _ => false)
         andalso (isSome Int.maxInt orelse fails "ORD_ERROR_TOO_LARGE" (fn () => P.decide Linear [lt (x + 1, 0)]))
       end);
     check "a circuit of 2^60 nodes, with its sharing kept" (fn () =>
       let
         fun gate k = if k = 0 then Literal (true, LESS (0, 0)) else Disj (k - 1, k - 1)
         val proof = valOf (P.refute Partial [Circuit (Vector.tabulate (61, gate))])
       in
         PolyML.objSize (P.prfTrm proof) < 100000
       end);
     check "a formula a million deep" (fn () =>
       let fun nest (0, f) = f | nest (n, f) = nest (n - 1, Neg f)
       in isSome (P.refute Partial [Formula (nest (1000001, Atom (true, EQ (0, 0))))]) end);
     check "errors change nothing" (fn () =>
       let val s = S.new Preorder
       in
         fails "ORD_ERROR_NO_SCOPE" (fn () => S.pop s) andalso
         fails "ORD_ERROR_NEEDS_ANTISYMMETRY" (fn () => S.add s [lt (0, 0), Sup (0, 1, 2)]) andalso
         fails "ORD_ERROR_UNKNOWN_FORMULA" (fn () => S.add s [lt (0, 0), Circuit (Vector.fromList [Not ~1])]) andalso
         fails "ORD_ERROR_UNKNOWN_FORMULA" (fn () => S.add s [lt (0, 0), Circuit (Vector.fromList [])]) andalso
         not (isSome (S.refute s)) andalso
         (S.setStrategy s Paper; S.release s; fails "ORD_ERROR_BEYOND_PAPER" (fn () => S.decide s))
       end);
     check "limits" (fn () =>
       List.all (fn limit =>
           let val s = S.new Linear
           in S.add s (pigeons 14); S.setLimit s limit (SOME 30000); (S.decide s; false)
           handle Stopped which => which = limit end)
         [Work, Microseconds, Bytes]);
     check "threads" (fn () =>
       let val problems = cases "literals" @ cases "formulas"
       in List.all (fn (_, wait) => wait ())
         (List.tabulate (8, fn _ => spawn T.InterruptSynch (fn () => List.all agrees problems))) end);
     check "an interrupt stops a search" (fn () =>
       stopsOnInterrupt T.InterruptAsynch (fn () => P.decide Linear (pigeons 14)) andalso
       stopsOnInterrupt T.InterruptSynch (fn () => let val s = S.new Linear in S.add s (pigeons 14); S.decide s end));
     check "solvers that are dropped are freed" (fn () => leaksNothing (fn () => S.add (S.new Linear) long));
     check "a solver that is kept counts as a leak" (fn () =>
       let val all = ref []
       in
         not (leaksNothing (fn () => let val s = S.new Linear in S.push s; all := s :: !all end))
         before List.app S.release (!all)
       end);
     check "errors leak nothing" (fn () =>
       leaksNothing (fn () => ignore (fails "" (fn () => P.decide Preorder (long @ [Sup (0, 1, 2)])))));
     check "interrupts leak nothing" (fn () =>
       leaksNothing (fn () =>
         let
           fun forever () = (P.decide Linear long; forever ())
           val (thread, wait) = spawn T.InterruptAsynch forever
         in
           OS.Process.sleep (Time.fromMilliseconds 2); T.interrupt thread; ignore (wait ())
         end));
     List.app (fn goal => check (#name goal) (fn () => Goals.agrees ([], NONE) goal)) (Goals.all ());
     check "goals on many threads, while their base is renewed" (fn () =>
       let
         val (goals, most) = (List.filter #isProved (Goals.all ()), !OrderProofCall.mostBytes)
         val () = OrderProofCall.mostBytes := 100000
         val threads = List.tabulate (4, fn _ => spawn T.InterruptSynch (fn () => List.all (Goals.agrees ([], NONE)) goals))
       in
         List.all (fn (_, wait) => wait ()) threads before OrderProofCall.mostBytes := most
       end);
     check "minimising and searching" (fn () =>
       List.all (fn option =>
         List.all (Goals.agrees ([option], NONE)) (List.filter (String.isPrefix "lemmas" o #name) (Goals.all ())))
         ["minimise", "search"]);
     check "goals leak nothing" (fn () =>
       let val goal = hd (List.filter #isProved (Goals.all ()))
       in OrderProofCall.release ();
         leaksNothing (fn () => (ignore (Goals.agrees ([], NONE) goal); OrderProofCall.release ())) end);
     check "a goal before the heap is saved" provesAGoal;
     S.add kept [lt (0, 1)]; S.push kept; S.add kept [lt (1, 0)];
     PolyML.SaveState.saveState (scratch ^ "/heap");
     check "a saved heap" (fn () => resume "");
     check "a missing library" (fn () => refuses "/nowhere/lib.so" "cannot load the library (/nowhere/lib.so");
     check "another ABI" (fn () => refuses (scratch ^ "/other_abi.so") "has ABI version 99");
     print (Int.toString (!passed) ^ " passed, " ^ Int.toString (!failed) ^ " failed\n");
     OS.Process.exit (if !failed = 0 then OS.Process.success else OS.Process.failure))
end;
