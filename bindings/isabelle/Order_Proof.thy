theory Order_Proof
  imports Order_Methods
begin

text \<open>
  This adds a solver to the simplifier. That makes \<open>simp\<close> prove more, which breaks any proof
  that expects it to leave a goal. \<open>Order_Methods\<close> has the methods alone.
\<close>

ML \<open>OrderProof_Version.add_solver "OrderProof_Tac.solver"\<close>

end
