(* Replays a proof through a prover's kernel. The names are listed in docs/proof-format.md. *)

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
  datatype value =
      Theorem of Kernel.thm
    | Conversion of Kernel.conv
    (* A name, how many arguments it lacks, and those that it has, the last first. *)
    | Rule of string * int * Kernel.thm list * Kernel.term list
    | Conversional of string * int * Kernel.conv list

  (* Whether a name is a theorem, and how many arguments it takes. *)
  fun arity name =
    case name of
      "trans" => (true, 2) | "antisym" => (true, 2) | "contr" => (true, 2)
    | "conjI" => (true, 2) | "conjE" => (true, 2) | "eq_trans" => (true, 2)
    | "top_greatest" => (true, 2) | "bot_least" => (true, 2)
    | "disjE" => (true, 3) | "sup_least" => (true, 3) | "inf_greatest" => (true, 3)
    | "atom_conv" => (false, 1) | "arg_conv" => (false, 1)
    | "then_conv" => (false, 2) | "combination_conv" => (false, 2)
    | _ => if String.isSuffix "_conv" name orelse String.isSuffix "_le" name then (false, 0) else (true, 1)

  fun malformed () = raise OrderProofSyntax.Error ("ORD_ERROR_MALFORMED", "a node is of the wrong kind")
  fun theorem (Theorem th) = th
    | theorem _ = malformed ()
  fun conversion (Conversion c) = c
    | conversion _ = malformed ()

  fun replay context proof =
    let
      fun settle (Rule (name, 0, ths, ts)) = Theorem (Kernel.rule context name (rev ths, rev ts))
        | settle (Conversional (name, 0, cs)) = Conversion (Kernel.conversion context name (rev cs))
        | settle other = other
      fun pthm name =
        case arity name of
          (true, count) => Rule (name, count, [], [])
        | (false, count) => settle (Conversional (name, count, []))
      fun appP (Rule (name, count, ths, ts), q) = settle (Rule (name, count - 1, theorem q :: ths, ts))
        | appP (Conversional (name, count, cs), q) = settle (Conversional (name, count - 1, conversion q :: cs))
        | appP (p, q) = Theorem (Kernel.mp (theorem p, theorem q))
      fun appt (Rule (name, count, ths, ts), t) = settle (Rule (name, count - 1, ths, t :: ts))
        | appt _ = malformed ()
      fun absP (t, p) = Theorem (Kernel.discharge context (t, theorem p))
      fun conv (t, c, p) =
        let val (th, rewritten) = Kernel.convert context (conversion c) t
        in appP (absP (rewritten, p), Theorem th) end
    in
      theorem (OrderProof.fold
        {const = Kernel.const context, app = Kernel.app, var = Kernel.var context, pthm = pthm,
         bound = Theorem o Kernel.assume context, appP = appP, absP = absP, appt = appt, conv = conv}
        proof)
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofReplay = struct end;
