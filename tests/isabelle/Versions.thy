theory Versions
  imports "OrderProof.Order_Methods"
begin

text \<open>
  Each branch for another version of Isabelle runs against structures with the types that the version
  gives them. The branches for this version have run when the session was loaded.
\<close>

ML \<open>
  val calls = Synchronized.var "calls" ([]: string list)
  fun called name = Synchronized.change calls (cons name)
  fun expect names = \<^assert> (Synchronized.change_result calls (rpair []) = names)
  val schedule = Config.declare_string ("schedule", Position.none) (K "metis ; order argo ; simp")
\<close>

ML \<open>
  (* Runs these declarations in a copy of the theory, and gives that. *)
  val run =
    let val here = Context.the_generic_context ()
    in fn declarations => fold (fn text => ML_Context.exec (fn () => ML (Input.string text))) declarations here end
\<close>

section \<open>The foreign interface\<close>

ML \<open>
  run ["structure Foreign = struct val mark = \"visible\" end", "OrderProof_Version.expose_foreign ()",
       "called OrderProof_Foreign.mark"];
  expect ["visible"];

  if is_some (#lookupStruct ML_Env.name_space "Foreign") then writeln "Skipped: Foreign is not hidden here."
  else
    (run ["structure Build = struct fun get_theory name = (called name; Thy_Info.get_theory name) end",
          "OrderProof_Version.expose_foreign ()"];
     expect ["ML_Bootstrap"])
\<close>

section \<open>The solver\<close>

ML \<open>
  run ["structure Simplifier = struct open Simplifier fun add_unsafe_solver name ctxt = (called name; ctxt) end",
       "OrderProof_Version.add_solver \"\\\"named\\\"\""];
  expect ["named"];

  run ["infix 4 addSolver fun ctxt addSolver name = (called name; ctxt)", "OrderProof_Version.add_solver \"\\\"infix\\\"\""];
  expect ["infix"];

  \<^assert> (not (can run ["OrderProof_Version.add_solver \"no_such_solver\""]))
\<close>

section \<open>try0\<close>

ML \<open>
  fun joins (arguments: string) (result: string) =
    let
      val context =
        run ["structure Try0_Util = struct datatype config = " ^ arguments ^ " \
             \fun apply_raw_named_method (name: string) (_: bool) (_: config) (_: Proof.context -> Proof.context) = name end",
             "structure Try0 = struct val schedule = schedule \
             \fun register_proof_method (name: string) {run_if_auto_try = _: bool} method " ^ result ^ " end",
             "OrderProof_Version.join_try0 \"orderproof\""]
    in
      expect ["orderproof"];
      \<^assert> (Config.get_generic context schedule = "metis ; order orderproof argo ; simp")
    end
\<close>

ML \<open>
  joins "metis_attrs" "= called method";
  joins "metis_attrs" "(context: Context.generic) = (called method; context)";
  joins "Direct_Args" "(context: Context.generic) = (called method; context)";
  \<^assert> (map (OrderProof_Version.beside_order "m") ["", "a | b", "a m"] = ["", "a | b m", "a m"])
\<close>

text \<open>Where the method alone fails, the search follows.\<close>

ML \<open>
  type result = {name: string, command: string, time: Time.time, state: Proof.state}
  val registered = Unsynchronized.ref (fn _: Time.time option => fn () => fn _: Proof.state => NONE : result option)
\<close>

ML \<open>
  ML_Context.exec (fn () => ML \<open>
    structure Try0_Util = struct datatype config = Direct_Args fun apply_raw_named_method _ _ _ _ _ () _ = NONE end
    structure Try0 = struct val schedule = schedule fun register_proof_method _ _ method = registered := method end\<close>)
    (Context.the_generic_context ())
  |> ML_Context.exec (fn () => OrderProof_Version.join_try0 "orderproof");

  Proof.theorem NONE (K I) [[(\<^prop>\<open>distinct xs \<Longrightarrow> length xs \<le> card (set xs)\<close>, [])]] \<^context>
  |> ! registered (SOME (seconds 60.0)) ()
  |> (fn found => \<^assert> (String.isPrefix "by (orderproof " (#command (the found))))
\<close>

text \<open>A bounding lemma whose proof names a missing theorem is left out.\<close>

orderproof_bounding early shows "length (rev xs) \<le> length xs" (simp add: renamed_since)

ML \<open>\<^assert> (exists (String.isSubstring "rev") (OrderProof_Bounding.missing \<^context>))\<close>

text \<open>This version has every declared lemma, and one that lacks some still declares the others.\<close>

ML \<open>\<^assert> (null (Synchronized.value OrderProof_Library.missing))\<close>

local_setup \<open>OrderProof_Library.declare \<open>renamed_since length_filter_le\<close>\<close>

lemma "length xs < n \<Longrightarrow> length (filter P xs) < n"
  by orderproof

end
