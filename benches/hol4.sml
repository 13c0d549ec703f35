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

(* How many theorems that compare something the search proves from earlier ones, in 2 s each. Those that
   need no lemma are left out, since the laws of orders are built in. *)
local
  fun place th = total (Dep.depid_of o Tag.dep_of o tag) th
  fun is_earlier (theory, number) th =
    case place th of
      SOME (other, k) => if other = theory then k < number else mem other (ancestry theory)
    | NONE => false
  val relations = [numSyntax.leq_tm, numSyntax.less_tm, pred_setSyntax.subset_tm, pred_setSyntax.psubset_tm]
  fun is_wanted th =
    can (find_term (fn t => exists (same_const t) relations)) (concl th) andalso isSome (place th) andalso
    not (can TAC_PROOF (([], concl th), orderLib.order_only_tac []))
  fun every k = map snd o filter (fn (j, _) => j mod k = 0) o enumerate 0
  val sample = filter is_wanted (every 12 (map snd (List.concat (map DB.thms ["arithmetic", "pred_set", "list"]))))
  val stock = ref 0
  fun is_found th =
    can (Feedback.quiet_messages TAC_PROOF)
      (([], concl th),
       orderTry.search
         {limit = Time.fromSeconds 2, report = fn orderTry.Stock _ => stock := !stock + 1 | _ => (),
          allowed = fn other => is_earlier (valOf (place th)) other andalso not (concl other ~~ concl th)} [])
  val found = length (filter is_found sample)
in
  val () = print ("\nresult: search: " ^ Int.toString found ^ " of " ^ Int.toString (length sample) ^ ", and " ^
    Int.toString (!stock) ^ " with a stock proof\n")
end;
