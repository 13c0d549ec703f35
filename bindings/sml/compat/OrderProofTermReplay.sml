(* Replays a proof with terms through a prover's kernel. The names are in docs/proof-format.md. *)

signature ORDER_PROOF_TERM_KERNEL =
sig
  (* What the prover knows about the orders and the variables in hand. *)
  type context
  type term
  type thm
  type conv

  (* A constant with all its arguments. A name comes with the number of its order, or 0. *)
  val constant : context -> string * int -> term list -> term
  val var : context -> OrderProofSyntax.var -> term
  val app : context -> term * term -> term

  (* t |- t *)
  val assume : context -> term -> thm
  (* From A |- u, A - {t} |- t ==> u. *)
  val discharge : context -> term * thm -> thm
  (* From t ==> u and t, u. *)
  val mp : thm * thm -> thm
  (* The named theorem, with all its premises and the terms for the variables that they leave. *)
  val rule : context -> string * int -> thm list * term list -> thm

  (* The named conversion, with all its arguments. *)
  val conversion : context -> string * int -> conv list -> conv
  (* t |- u, where the conversion rewrites t to u; and u itself. *)
  val convert : context -> conv -> term -> thm * term
end;

functor OrderProofTermReplay (Kernel: ORDER_PROOF_TERM_KERNEL) :
sig
  (* False, and the instances of lemmas. Its hypotheses are among those and the assertions. *)
  val replay : Kernel.context -> OrderProofFlat.proof -> Kernel.thm * Kernel.term OrderProofFlat.instance list
  (* The instances alone, as any kind of term. *)
  val instances :
    {constant: string * int -> 't list -> 't, var: OrderProofSyntax.var -> 't, app: 't * 't -> 't} ->
    OrderProofFlat.proof -> 't OrderProofFlat.instance list
end =
struct
  (* What lacks arguments has its name, how many it lacks, and those that it has, the last first. *)
  datatype 't term = Term of 't | Constant of (string * int) * int * 't list
  datatype value =
      Theorem of Kernel.thm
    | Conversion of Kernel.conv
    | Rule of (string * int) * int * Kernel.thm list * Kernel.term list
    | Conversional of (string * int) * int * Kernel.conv list

  fun arity name =
    case name of "Not" => 1 | "If" => 3 | "top" => 0 | "bot" => 0 | "True" => 0 | "False" => 0 | _ => 2

  fun named (name as (text, _)) =
    let fun rule count = Rule (name, count, [], []) and conversional count = Conversional (name, count, [])
    in
      case text of
        "TrueI" => rule 0
      | "trans" => rule 2 | "antisym" => rule 2 | "contr" => rule 2 | "conjI" => rule 2 | "conjE" => rule 2
      | "eq_trans" => rule 2 | "top_greatest" => rule 2 | "bot_least" => rule 2 | "cong" => rule 2
      | "iffI" => rule 2 | "iffD1" => rule 2 | "le_less_trans" => rule 2 | "less_le_trans" => rule 2
      | "disjE" => rule 3 | "sup_least" => rule 3 | "inf_greatest" => rule 3 | "if_P" => rule 3 | "if_not_P" => rule 3
      | "less_imp_le" => rule 1 | "le_less" => conversional 0
      | "atom_conv" => conversional 1 | "arg_conv" => conversional 1
      | "then_conv" => conversional 2 | "combination_conv" => conversional 2
      | _ => if String.isSuffix "_conv" text orelse String.isSuffix "_le" text then conversional 0 else rule 1
    end

  fun term (Term t) = t
    | term _ = OrderProofFlat.malformed ()
  fun theorem (Theorem th) = th
    | theorem _ = OrderProofFlat.malformed ()
  fun conversion (Conversion c) = c
    | conversion _ = OrderProofFlat.malformed ()

  fun terms {constant, var, app} =
    let
      fun settle (name, 0, ts) = Term (constant name (rev ts))
        | settle partial = Constant partial
      fun apply (Constant (name, count, ts), x) = settle (name, count - 1, term x :: ts)
        | apply (Term f, x) = Term (app (f, term x))
    in
      (fn name => settle (name, arity (#1 name), []), Term o var, apply)
    end

  fun instance {assertion, formula, terms} = {assertion = assertion, formula = term formula, terms = map term terms}

  fun instances makers (proof: OrderProofFlat.proof) =
    let
      val (const, var, app) = terms makers
      val builder =
        {const = const, app = app, var = var, pthm = ignore, bound = ignore, appP = ignore, absP = ignore,
         appt = ignore, conv = ignore}
    in
      if null (#instances proof) then [] else map instance (#2 (OrderProofFlat.fold builder proof))
    end

  fun replay context proof =
    let
      val (const, var, app) =
        terms {constant = Kernel.constant context, var = Kernel.var context, app = Kernel.app context}
      fun settle (Rule (name, 0, ths, ts)) = Theorem (Kernel.rule context name (rev ths, rev ts))
        | settle (Conversional (name, 0, cs)) = Conversion (Kernel.conversion context name (rev cs))
        | settle other = other
      fun appP (Rule (name, count, ths, ts), q) = settle (Rule (name, count - 1, theorem q :: ths, ts))
        | appP (Conversional (name, count, cs), q) = settle (Conversional (name, count - 1, conversion q :: cs))
        | appP (p, q) = Theorem (Kernel.mp (theorem p, theorem q))
      fun appt (Rule (name, count, ths, ts), t) = settle (Rule (name, count - 1, ths, term t :: ts))
        | appt _ = OrderProofFlat.malformed ()
      fun absP (t, p) = Theorem (Kernel.discharge context (term t, theorem p))
      fun conv (t, c, p) =
        let val (th, rewritten) = Kernel.convert context (conversion c) (term t)
        in appP (absP (Term rewritten, p), Theorem th) end
      val (root, instances) =
        OrderProofFlat.fold
          {const = const, app = app, var = var,
           pthm = settle o named, bound = Theorem o Kernel.assume context o term, appP = appP, absP = absP,
           appt = appt, conv = conv}
          proof
    in
      (theorem root, map instance instances)
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofTermReplay = struct end;
