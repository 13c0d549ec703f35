structure orderText :> orderText =
struct

open HolKernel Abbrev

(* Some releases of HOL4 take the word Theorem for their own syntax, even in a pattern. *)
datatype value = Tactic of tactic | Fact of thm | Nothing
val slot = ref Nothing

fun run (text: string) : bool =
  let
    val input = TextIO.openString text
    val quiet = [PolyML.Compiler.CPErrorMessageProc ignore, PolyML.Compiler.CPOutStream ignore]
  in
    PolyML.compiler (fn () => TextIO.input1 input, quiet) (); true
  end
  handle Fail _ => false | HOL_ERR _ => false

fun evaluate constructor text =
  if run ("val () = orderText.slot := orderText." ^ constructor ^ " (" ^ text ^ ")") then !slot else Nothing

fun tactic text = case evaluate "Tactic" text of Tactic it => SOME it | _ => NONE

fun reference ((theory, name), th) =
  let
    fun refers text = case evaluate "Fact" text of Fact other => aconv (concl other) (concl th) | _ => false
    val own = if theory = current_theory () then "-" else theory
    val plain = if Lexis.ok_sml_identifier name then [name, theory ^ "Theory." ^ name] else []
  in
    List.find refers (plain @ ["DB.fetch " ^ mlquote own ^ " " ^ mlquote name])
  end

fun shortest (owner, name) =
  let val full = owner ^ "." ^ name
  in if run ("val true = PolyML.pointerEq (" ^ name ^ ", " ^ full ^ ")") handle Bind => false then name else full end

end
