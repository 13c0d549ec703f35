theory Order_Binding
  imports Main
begin

text \<open>The Standard ML binding of liborderproof, and the code that is shared with HOL4.\<close>

ML_file \<open>orderproof_version.ML\<close>
ML \<open>OrderProof_Version.expose_foreign ()\<close>

SML_import \<open>structure Foreign = OrderProof_Foreign\<close>
SML_file \<open>../sml/OrderProofSyntax.sml\<close>
SML_file \<open>../sml/OrderProofThreads.sml\<close>
SML_file \<open>../sml/OrderProofPaths.sml\<close>
SML_file \<open>../sml/OrderProofLibrary.sml\<close>
SML_file \<open>../sml/OrderProofNative.sml\<close>
SML_file \<open>../sml/OrderProofPool.sml\<close>
SML_file \<open>../sml/OrderProofFlat.sml\<close>
SML_file \<open>../sml/OrderProof.sml\<close>
SML_file \<open>../sml/OrderProofTerms.sml\<close>
SML_file \<open>../sml/OrderProofTermReplay.sml\<close>
SML_file \<open>../sml/OrderProofReplay.sml\<close>
SML_file \<open>../sml/OrderProofTable.sml\<close>
SML_file \<open>../sml/OrderProofFilter.sml\<close>
SML_file \<open>../sml/OrderProofReify.sml\<close>
SML_file \<open>../sml/OrderProofMeaning.sml\<close>
SML_file \<open>../sml/OrderProofHost.sml\<close>
SML_file \<open>../sml/OrderProofGraph.sml\<close>
SML_file \<open>../sml/OrderProofItems.sml\<close>
SML_file \<open>../sml/OrderProofReader.sml\<close>
SML_file \<open>../sml/OrderProofReport.sml\<close>
SML_file \<open>../sml/OrderProofGoal.sml\<close>
SML_file \<open>../sml/OrderProofStages.sml\<close>
SML_file \<open>../sml/OrderProofMonomorph.sml\<close>
SML_file \<open>../sml/OrderProofView.sml\<close>
SML_file \<open>../sml/OrderProofSelect.sml\<close>
SML_file \<open>../sml/OrderProofIndex.sml\<close>
SML_file \<open>../sml/OrderProofSearch.sml\<close>
SML_export \<open>
  structure OrderProofSyntax = OrderProofSyntax
  structure OrderProofLibrary = OrderProofLibrary
  structure OrderProofFlat = OrderProofFlat
  structure OrderProof = OrderProof
  structure OrderProofTerms = OrderProofTerms
  structure OrderProofTable = OrderProofTable
  structure OrderProofReify = OrderProofReify
  structure OrderProofMeaning = OrderProofMeaning
  structure OrderProofMonomorph = OrderProofMonomorph
  structure OrderProofFilter = OrderProofFilter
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

text \<open>The component may have moved since the heap was built, so its present folder comes first.\<close>

ML \<open>
  let
    fun folder path = File.platform_path (Path.dir (File.full_path path (Path.basic "ROOT")))
    val original = folder \<^master_dir>
    fun present () = if getenv "ORDERPROOF_HOME" = "" then [] else [folder (Path.variable "ORDERPROOF_HOME")]
  in OrderProofLibrary.searchAround (fn () => distinct (op =) (present () @ [original])) end
\<close>

end
