theory Closure
  imports "OrderProof.Order_Methods"
begin

text \<open>Goal to theorem on a chain of edges, against Isabelle's own prover for closures.\<close>

ML \<open>
  let
    fun point (k: int) : term = Free ("x" ^ string_of_int k, \<^typ>\<open>'a\<close>)
    fun link (r: term) (j: int, k: int) : term =
      HOLogic.mk_Trueprop (HOLogic.mk_mem (HOLogic.mk_prod (point j, point k), r))
    val (edges, closure) = (\<^term>\<open>r :: 'a rel\<close>, \<^term>\<open>trancl (r :: 'a rel)\<close>)
    fun best (n: int) (tac: Proof.context -> int -> tactic) : real =
      let
        val goal = Logic.list_implies (map_range (fn k => link edges (k, k + 1)) n, link closure (0, n))
        val ctxt = Variable.declare_term goal \<^context>
        fun once _ = Time.toReal (#elapsed (#1 (Timing.timing (Goal.prove ctxt [] [] goal) (fn _ => tac ctxt 1))))
      in foldl1 Real.min (map_range once 3) end
    fun show (seconds: real) : string = Real.fmt (StringCvt.FIX (SOME 1)) (1000.0 * seconds) ^ " ms"
    fun line n =
      "closure\t" ^ string_of_int n ^ " steps: orderproof " ^ show (best n OrderProof_Tac.method_tac) ^
      ", trancl " ^ show (best n Trancl_Tac.trancl_tac) ^ "\n"
  in
    List.app (File.append (Path.explode "$STEPS_FILE") o line) [100, 1000]
  end
\<close>

end
