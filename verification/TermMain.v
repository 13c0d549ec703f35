(** The theorems about terms. The build compares what this file prints with assumptions.txt. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From OrderProof Require Import TermSemantics TermRules TermProofChecker TermModelChecker.

(** What the checker of proofs and instances accepts has no model, on any carriers. *)
Theorem accepted_term_proof assertions instances steps :
  check_proof assertions instances steps = true -> ~ satisfiable assertions.
Proof. apply check_proof_sound. Qed.

(** What the checker of models accepts has one. *)
Theorem accepted_term_model m assertions : check_model m assertions = true -> satisfiable assertions.
Proof. apply check_model_sound. Qed.

Print Assumptions accepted_term_proof.
Print Assumptions accepted_term_model.

Extraction "verified_terms.ml" check_proof check_model.
