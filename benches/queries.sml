(* Seconds a query for tests/cases/isabelle.txt, by call counts: through the SML binding, and then
   in Isabelle's own procedure if ISABELLE_PROCEDURE names its order_procedure.ML. Both get one
   tree of `And`, and give a proof term or nothing. *)

use "bindings/sml/load.sml";
use "tests/sml/Cases.sml";

fun report
  (prepare: OrderProofSyntax.theory * OrderProofSyntax.order_literal OrderProofSyntax.fm -> unit -> bool) : unit =
  let
    fun calls (problem as {theory, satisfiable, calls, ...}: Cases.problem) =
      let val query = prepare (theory, valOf (Cases.conjunction problem))
      in List.tabulate (calls, fn _ => (query, satisfiable)) end
    val ordered = Vector.fromList (List.concat (map calls (Cases.read "tests/cases/isabelle.txt")))
    val count = Vector.length ordered
    (* A stride that is prime shuffles them. *)
    val shuffled = Vector.tabulate (count, fn k => Vector.sub (ordered, k * 100003 mod count))
    fun pass _ =
      let val timer = Timer.startRealTimer ()
      in
        Vector.app
          (fn (query, satisfiable) => if query () = satisfiable then raise Fail "wrong verdict" else ()) shuffled;
        Time.toReal (Timer.checkRealTimer timer) / real count
      end
    val best = foldl Real.min Real.posInf (List.tabulate (15, pass))
  in
    print ("seconds " ^ Real.fmt (StringCvt.FIX (SOME 12)) best ^ "\n")
  end;

report (fn (theory, f) => fn () =>
  isSome (Option.map OrderProof.prfTrm (OrderProof.refute theory [OrderProofSyntax.Formula f])));

Option.app (fn path => (use path; use "benches/isabelle.sml")) (OS.Process.getEnv "ISABELLE_PROCEDURE");
