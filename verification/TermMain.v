(** The theorems about terms. The build compares what this file prints with assumptions.txt. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From OrderProof Require Import TermSemantics TermRules TermProofChecker TermModelChecker Numbers NumberCheckers.

(** What the checker of proofs and instances accepts has no model, on any carriers. *)
Theorem accepted_term_proof assertions instances steps :
  check_proof assertions instances steps = true -> ~ satisfiable assertions.
Proof. apply check_proof_sound. Qed.

(** What the checker of models accepts has one. *)
Theorem accepted_term_model m assertions : check_model m assertions = true -> satisfiable assertions.
Proof. apply check_model_sound. Qed.

(** With combinations, it has none in which those sorts are of numbers. *)
Theorem accepted_proof_with_numbers sorts sums assertions instances steps :
  check_proof_with sorts sums assertions instances steps = true -> ~ satisfiable_with sorts (fun _ => True) assertions.
Proof. apply check_proof_with_sound. Qed.

(** A model is finite, so it is exact only on the terms that the assertions have. *)
Theorem accepted_model_with_numbers sorts m assertions :
  check_model_with sorts m assertions = true ->
  satisfiable_with (map fst sorts) (fun t => In t (terms_of assertions)) assertions.
Proof. apply check_model_with_sound. Qed.

Print Assumptions accepted_term_proof.
Print Assumptions accepted_term_model.
Print Assumptions accepted_proof_with_numbers.
Print Assumptions accepted_model_with_numbers.

Extraction "verified_terms.ml" check_proof check_model check_proof_with check_model_with.
