(* For polyc: a program that loads a saved state must still know the names in proofs. It takes a
   file for the state. *)

use "bindings/sml/load.sml";

fun main () : unit =
  let
    open OrderProofSyntax
    val path = hd (CommandLine.arguments ())
    fun term () = Option.map OrderProof.prfTrm (OrderProof.refute Partial [Formula (Atom (true, LESS (0, 0)))])
    val first = (PolyML.SaveState.saveState path; term ())
    val isSame = (PolyML.SaveState.loadState path; isSome first andalso term () = first) handle _ => false
  in
    print (if isSame then "1 passed, 0 failed\n" else "FAILED: a loaded state\n");
    OS.Process.exit (if isSame then OS.Process.success else OS.Process.failure)
  end;
