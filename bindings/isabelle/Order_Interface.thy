theory Order_Interface
  imports Main
begin

text \<open>The Standard ML binding of liborderproof.\<close>

ML_file \<open>orderproof_version.ML\<close>
ML \<open>OrderProof_Version.expose_foreign ()\<close>

SML_import \<open>structure Foreign = OrderProof_Foreign\<close>
SML_file \<open>../sml/native/OrderProofCodes.sml\<close>
SML_file \<open>../sml/native/OrderProofSyntax.sml\<close>
SML_file \<open>../sml/native/OrderProofThreads.sml\<close>
SML_file \<open>../sml/native/OrderProofPaths.sml\<close>
SML_file \<open>../sml/native/OrderProofLibrary.sml\<close>
SML_file \<open>../sml/native/OrderProofNative.sml\<close>
SML_file \<open>../sml/native/OrderProofPool.sml\<close>
SML_file \<open>../sml/solver/OrderProofFlat.sml\<close>
SML_file \<open>../sml/solver/OrderProof.sml\<close>
SML_file \<open>../sml/solver/OrderProofTerms.sml\<close>
SML_file \<open>../sml/solver/OrderProofNumbers.sml\<close>
SML_file \<open>../sml/solver/OrderProofTable.sml\<close>
SML_file \<open>../sml/solver/OrderProofFilter.sml\<close>
SML_file \<open>../sml/solver/OrderProofReify.sml\<close>
SML_file \<open>../sml/tactic/OrderProofSheet.sml\<close>
SML_file \<open>../sml/tactic/OrderProofCall.sml\<close>
SML_file \<open>../sml/tactic/OrderProofSteps.sml\<close>
SML_file \<open>../sml/tactic/OrderProofTactic.sml\<close>
SML_export \<open>
  structure OrderProofCodes = OrderProofCodes
  structure OrderProofSyntax = OrderProofSyntax
  structure OrderProofLibrary = OrderProofLibrary
  structure OrderProofFlat = OrderProofFlat
  structure OrderProof = OrderProof
  structure OrderProofTerms = OrderProofTerms
  structure OrderProofNumbers = OrderProofNumbers
  structure OrderProofTable = OrderProofTable
  structure OrderProofReify = OrderProofReify
  structure OrderProofFilter = OrderProofFilter
  structure OrderProofSheet = OrderProofSheet
  structure OrderProofCall = OrderProofCall
  signature ORDER_PROOF_PROVER = ORDER_PROOF_PROVER
  functor OrderProofTactic (Prover: ORDER_PROOF_PROVER) = OrderProofTactic (Prover)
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
