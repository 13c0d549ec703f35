(** The main theorems. The build compares what this file prints with assumptions.txt. *)

From Coq Require Import Classical Extraction ExtrOcamlBasic.
From OrderProof Require Import Semantics Procedure Rules ProofChecker ModelChecker.

(** The engine's procedure decides conjunctions of literals, in partial and in linear orders. *)
Theorem procedure_decides th L :
  th <> Preorder -> (forall f, In f L -> is_literal f) -> (contr th L <-> ~ satisfiable th L).
Proof.
  intros N literals; split; [now apply contr_sound|].
  intros U; apply NNPP; intros C; now apply U, contr_complete.
Qed.

(** So does the paper's, on the literals that it takes. *)
Theorem paper_decides th L :
  th <> Preorder -> (forall f, In f L -> is_literal f) -> Procedure.rewritten th L ->
  (paper_contr L <-> ~ satisfiable th L).
Proof. intros; rewrite (paper_contr_iff th) by easy; now apply procedure_decides. Qed.

(** What the checker of proofs accepts has no model, on any carrier. *)
Theorem accepted_proof th assertions nodes :
  check_proof th assertions nodes = true -> ~ satisfiable th assertions.
Proof. apply check_proof_sound. Qed.

(** What the checker of models accepts has one. *)
Theorem accepted_model th assertions m :
  check_model m th assertions = true -> satisfiable th assertions.
Proof. apply check_model_sound. Qed.

Print Assumptions procedure_decides.
Print Assumptions paper_decides.
Print Assumptions accepted_proof.
Print Assumptions accepted_model.

Extraction "verified.ml" check_proof check_model.
