(* Runs the cases through both methods and the solver, from several threads. A mismatch is an error. *)

local

structure S = OrderProofSyntax

fun carrier (theory: S.theory) (has_bounds: bool) : typ =
  TFree ("'a", case (theory, has_bounds) of
      (S.Preorder, _) => \<^sort>\<open>preorder\<close>
    | (S.Partial, false) => \<^sort>\<open>order\<close>
    | (S.Partial, true) => \<^sort>\<open>bounded_lattice\<close>
    | (S.Linear, false) => \<^sort>\<open>linorder\<close>
    | (S.Linear, true) => \<^sort>\<open>{linorder, order_top, order_bot}\<close>)

fun goal ({theory, transitive, assertions, ...}: Cases.problem) : term =
  let
    val T = carrier theory (exists (fn S.Formula _ => false | _ => true) assertions)
    val (sup, inf) =
      if theory = S.Linear then (\<^Const>\<open>max T\<close>, \<^Const>\<open>min T\<close>)
      else (\<^Const>\<open>sup T\<close>, \<^Const>\<open>inf T\<close>)
    fun element z =
      let
        fun named (w, head, operands) = if w = z then SOME (list_comb (head, map element operands)) else NONE
        fun defined (S.Sup (w, x, y)) = named (w, sup, [x, y])
          | defined (S.Inf (w, x, y)) = named (w, inf, [x, y])
          | defined (S.Top w) = named (w, \<^Const>\<open>top T\<close>, [])
          | defined (S.Bot w) = named (w, \<^Const>\<open>bot T\<close>, [])
          | defined _ = NONE
      in the_default (Free ("v" ^ string_of_int z, T)) (get_first defined assertions) end
    val relation = Free ("r", T --> T --> HOLogic.boolT)
    val (le, lt) =
      if transitive
      then (\<^Const>\<open>rtranclp T for relation\<close>, \<^Const>\<open>tranclp T for relation\<close>)
      else (\<^Const>\<open>less_eq T\<close>, \<^Const>\<open>less T\<close>)
    fun formula (S.Atom (false, atom)) = HOLogic.mk_not (formula (S.Atom (true, atom)))
      | formula (S.Atom (_, S.EQ ends)) = HOLogic.mk_eq (apply2 element ends)
      | formula (S.Atom (_, S.LEQ (x, y))) = le $ element x $ element y
      | formula (S.Atom (_, S.LESS (x, y))) = lt $ element x $ element y
      | formula (S.Neg f) = HOLogic.mk_not (formula f)
      | formula (S.And parts) = HOLogic.mk_conj (apply2 formula parts)
      | formula (S.Or parts) = HOLogic.mk_disj (apply2 formula parts)
    val premises = map_filter (fn S.Formula f => SOME (HOLogic.mk_Trueprop (formula f)) | _ => NONE) assertions
  in Logic.list_implies (premises, \<^prop>\<open>False\<close>) end

(* The number of theorems, each of which is the goal and rests on no oracle. *)
fun run (tac: Proof.context -> int -> tactic) (problems: Cases.problem list) : int =
  problems |> Par_List.map (fn problem =>
    let
      val prop = goal problem
      val ctxt = Variable.declare_term prop \<^context>
      val result = Option.map (Goal.finish ctxt) (SINGLE (tac ctxt 1) (Goal.init (Thm.cterm_of ctxt prop)))
      fun is_right th = Thm.prop_of th aconv prop andalso null (Thm.hyps_of th) andalso null (Thm_Deps.all_oracles [th])
    in
      if (case result of SOME th => is_right th andalso not (#satisfiable problem) | NONE => #satisfiable problem)
      then is_some result else error ("Wrong on " ^ #line problem)
    end)
  |> filter I |> length

fun read name =
  Cases.read (File.platform_path (\<^master_dir> + Path.explode ("../cases/" ^ name ^ ".txt")))

val all =
  Cases.parse (Cases.ladder 30) ::
  maps read ["known", "isabelle", "literals", "formulas", "preorders", "lattices", "transitive"]
val conjunctions = filter (fn problem => #theory problem <> S.Preorder andalso is_some (Cases.conjunction problem)) all

in

val () =
  [("orderproof", OrderProof_Tac.only_tac [], all), ("orderproof_classic", OrderProof_Procedure.tac [], conjunctions),
   ("solver", fn ctxt => Raw_Simplifier.solver ctxt OrderProof_Tac.solver, filter_out #transitive all)]
  |> List.app (fn (name, tac, problems) =>
    writeln
      (name ^ ": " ^ string_of_int (run tac problems) ^ " theorems from " ^ string_of_int (length problems) ^ " cases"))

end
