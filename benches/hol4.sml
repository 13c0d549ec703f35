(* Goal to theorem on chains of inclusions, against Metis. For HOL4's REPL at the root of the project. *)

loadPath := "bindings/hol4" :: !loadPath;
app load ["orderLib", "Timeout"];

local
  fun set (k: int) : term = mk_var ("s" ^ Int.toString k, alpha --> bool)
  fun link (j: int, k: int) : term = pred_setSyntax.mk_subset (set j, set k)
  fun seconds (n: int) (tactic: tactic) : real =
    let
      val goal = mk_imp (list_mk_conj (List.tabulate (n, fn k => link (k, k + 1))), link (0, n))
      val timer = Timer.startRealTimer ()
    in
      ignore (prove (goal, tactic));
      Time.toReal (Timer.checkRealTimer timer)
    end
  fun best n = foldl Real.min Real.posInf (List.tabulate (5, fn _ => seconds n orderLib.ORDER_TAC))
  val show = Real.fmt (StringCvt.FIX (SOME 1))
  val (ours, metis) = (best 100, seconds 100 (METIS_TAC [pred_setTheory.SUBSET_TRANS]))
in
  val () = print ("\nresult: chain 100: ORDER_TAC " ^ show (1000.0 * ours) ^ " ms, METIS_TAC " ^ show metis ^
    " s, a lead of " ^ show (metis / ours) ^ " times\nresult: chain 1000: ORDER_TAC " ^
    show (1000.0 * best 1000) ^ " ms\n")
end;

(* What ORDER_ss adds to the simplifier's time, on the statement of every theorem that is loaded. *)
local
  (* The simplifier loops on a few. *)
  fun ends (t: term) : bool =
    (Timeout.apply (Time.fromMilliseconds 50) (QCONV (SIMP_CONV bool_ss [])) t; true) handle Timeout.TIMEOUT _ => false
  val (statements, calls) = (filter ends (map (concl o fst o snd) (DB.listDB ())), ref 0)
  val counter =
    simpLib.dproc_ss (Traverse.REDUCER
      {name = NONE, initial = Empty, addcontext = fst, apply = fn _ => fn t => (calls := !calls + 1; NO_CONV t)})
  fun seconds (fragment: simpLib.ssfrag) : real =
    let val (simplify, timer) = (QCONV (SIMP_CONV (bool_ss ++ fragment) []), Timer.startCPUTimer ())
    in app (ignore o simplify) statements; Time.toReal (#usr (#nongc (Timer.checkCPUTimes timer))) end
  fun best fragment = foldl Real.min Real.posInf (List.tabulate (5, fn _ => seconds fragment))
  val (without, with_it) = (best counter, best orderLib.ORDER_ss)
  val show = Real.fmt (StringCvt.FIX (SOME 2))
in
  val () = print ("\nresult: simplifier: " ^ show without ^ " s, and with ORDER_ss " ^ show with_it ^ " s, which is " ^
    show (5E6 * (with_it - without) / real (!calls)) ^ " us more for each of " ^ Int.toString (!calls div 5) ^
    " calls\n")
end;
