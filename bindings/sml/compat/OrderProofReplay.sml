(* Replays a proof about one order through a prover's kernel. The names are listed in docs/proof-format.md. *)

signature ORDER_PROOF_KERNEL =
sig
  (* What the prover knows about the order and the variables in hand. *)
  type context
  type term
  type thm
  type conv

  val const : context -> string -> term
  val var : context -> OrderProofSyntax.var -> term
  val app : term * term -> term

  (* t |- t *)
  val assume : context -> term -> thm
  (* From A |- u, A - {t} |- t ==> u. *)
  val discharge : context -> term * thm -> thm
  (* From t ==> u and t, u. *)
  val mp : thm * thm -> thm
  (* The named theorem, with all its premises and the terms for the variables that they leave. *)
  val rule : context -> string -> thm list * term list -> thm

  (* The named conversion, with all its arguments. *)
  val conversion : context -> string -> conv list -> conv
  (* t |- u, where the conversion rewrites t to u; and u itself. *)
  val convert : context -> conv -> term -> thm * term
end;

functor OrderProofReplay (Kernel: ORDER_PROOF_KERNEL) :
sig
  (* False, with some of the assertions as its hypotheses. *)
  val replay : Kernel.context -> OrderProof.proof -> Kernel.thm
end =
struct
  (* Holmake sees this name, and so knows of the functor's file. *)
  local open OrderProofTermReplay in end

  structure Replay = OrderProofTermReplay (struct
    open Kernel
    fun constant context (name, _) = foldl (fn (x, f) => app (f, x)) (const context name)
    fun app _ = Kernel.app
    fun rule context (name, _) = Kernel.rule context name
    fun conversion context (name, _) = Kernel.conversion context name
  end)

  fun replay context proof = #1 (Replay.replay context proof)
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofReplay = struct end;
