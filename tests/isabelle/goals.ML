(* Each goal of two tables must be proved without an oracle, or fail with a message, as it expects. *)

local

(* What came of a goal, and the message. *)
fun outcome (text: string) : string * string =
  let
    val prop = Syntax.read_prop \<^context> text
    val ctxt = Variable.declare_term prop \<^context>
  in
    (case Exn.result (Goal.prove ctxt [] [] prop) (fn {context, ...} => OrderProof_Tac.method_tac context 1) of
      Exn.Res th => if null (Thm_Deps.all_oracles [th]) then ("prove", "") else ("an oracle", "")
    | Exn.Exn (ERROR message) => (if String.isPrefix "orderproof: " message then "false" else "an error", message)
    | Exn.Exn other => ("an exception", Runtime.exn_message other))
  end

fun fault (line: string) : string option =
  (case space_explode "\t" line of
    [id, _, expected, _, text, _] =>
      let val (result, message) = outcome text
      in
        if result = expected orelse (expected, result) = ("beyond", "false") then NONE
        else SOME (id ^ ": expected " ^ expected ^ ", got " ^ result ^ " " ^ message)
      end
  | _ => error ("Not a goal: " ^ line))

val lines =
  maps (fn name => File.read_lines (\<^master_dir> + Path.explode ("../cases/" ^ name))) ["goals.tsv", "arithmetic.tsv"]

in

val () =
  (case map_filter fault lines of
    [] => writeln (string_of_int (length lines) ^ " goals do as expected")
  | faults => error (cat_lines faults))

end
