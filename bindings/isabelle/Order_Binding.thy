theory Order_Binding
  imports Order_Interface
begin

text \<open>The binding, with the functors of earlier releases that the methods do not use.\<close>

SML_file \<open>../sml/compat/OrderProofTermReplay.sml\<close>
SML_file \<open>../sml/compat/OrderProofReplay.sml\<close>
SML_file \<open>../sml/compat/OrderProofMeaning.sml\<close>
SML_file \<open>../sml/compat/OrderProofHost.sml\<close>
SML_file \<open>../sml/compat/OrderProofGraph.sml\<close>
SML_file \<open>../sml/compat/OrderProofItems.sml\<close>
SML_file \<open>../sml/compat/OrderProofReader.sml\<close>
SML_file \<open>../sml/compat/OrderProofReport.sml\<close>
SML_file \<open>../sml/compat/OrderProofGoal.sml\<close>
SML_file \<open>../sml/compat/OrderProofStages.sml\<close>
SML_file \<open>../sml/compat/OrderProofMonomorph.sml\<close>
SML_file \<open>../sml/compat/OrderProofView.sml\<close>
SML_file \<open>../sml/compat/OrderProofSelect.sml\<close>
SML_file \<open>../sml/compat/OrderProofIndex.sml\<close>
SML_file \<open>../sml/compat/OrderProofSearch.sml\<close>
SML_export \<open>
  structure OrderProofMeaning = OrderProofMeaning
  structure OrderProofMonomorph = OrderProofMonomorph
  structure OrderProofView = OrderProofView
  structure OrderProofSelect = OrderProofSelect
  structure OrderProofIndex = OrderProofIndex
  structure OrderProofSearch = OrderProofSearch
  signature ORDER_PROOF_KERNEL = ORDER_PROOF_KERNEL
  signature ORDER_PROOF_TERM_KERNEL = ORDER_PROOF_TERM_KERNEL
  signature ORDER_PROOF_HOST = ORDER_PROOF_HOST
  functor OrderProofReplay (Kernel: ORDER_PROOF_KERNEL) = OrderProofReplay (Kernel)
  functor OrderProofTermReplay (Kernel: ORDER_PROOF_TERM_KERNEL) = OrderProofTermReplay (Kernel)
  functor OrderProofGoal (Host: ORDER_PROOF_HOST) = OrderProofGoal (Host)
  functor OrderProofStages (Host: ORDER_PROOF_HOST) = OrderProofStages (Host)
\<close>

end
