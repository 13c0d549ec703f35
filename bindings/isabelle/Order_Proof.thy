theory Order_Proof
  imports Order_Methods
begin

text \<open>
  This adds a solver to the simplifier. That makes \<open>simp\<close> prove more, which breaks any proof
  that expects it to leave a goal. \<open>Order_Methods\<close> has the methods alone.
\<close>

text \<open>Isabelle has had two names for adding a solver.\<close>

ML \<open>
  ML (Input.string ("Theory.setup (Simplifier.map_theory_simpset (" ^
    (if is_some (#lookupVal ML_Env.name_space "addSolver") then "fn ctxt => ctxt addSolver OrderProof_Tac.solver"
     else "Simplifier.add_unsafe_solver OrderProof_Tac.solver") ^ "))"))
\<close>

end
