(* Carries out the steps of a reply that make types, terms and theorems. docs/goal-format.md says what
   each must do. *)

signature ORDER_PROOF_SCRIPT_KERNEL =
sig
  (* What the prover knows during one call. *)
  type context
  type typ
  type term
  type thm
  (* What it keeps for a theorem of a sheet. *)
  type fact

  val fixedType : string -> typ
  val schematicType : string -> typ
  val constructor : string * typ list -> typ

  val constant : context -> string * typ -> term
  val fixed : context -> string * typ -> term
  val schematic : context -> string * typ -> term
  val fresh : context -> int * typ -> term
  val freshSchematic : context -> int * typ -> term
  val number : context -> IntInf.int * typ -> term
  val apply : term * term -> term
  (* The name is only for show. *)
  val lambda : string -> term * term -> term

  (* These two are in normal form for beta and eta. *)
  val theorem : context -> fact -> thm
  val rule : context -> fact -> thm
  val instantiate : context -> (typ * typ) list * (term * term) list -> thm -> thm
  val normalise : thm -> thm
  (* With an equation, at a path in which true is an argument or a body. *)
  val rewrite : context -> thm * bool list -> thm -> thm
  val assume : term -> thm
  val discharge : term * thm -> thm
  val detach : thm * thm -> thm
  val compute : context -> term -> thm
end;

functor OrderProofSteps (Kernel: ORDER_PROOF_SCRIPT_KERNEL) :
sig
  (* Nameless is the type variable by which the library asks whether a type is plain. *)
  datatype value = Type of Kernel.typ | Term of Kernel.term | Thm of Kernel.thm | Nameless
  val typ : value -> Kernel.typ
  val term : value -> Kernel.term
  val thm : value -> Kernel.thm

  (* The value of each number, given the fact of each. *)
  val evaluate : Kernel.context -> (int -> Kernel.fact) -> OrderProofCall.reply -> int -> value
end =
struct
  local open OrderProofCall in end
  structure C = OrderProofCodes
  structure K = Kernel
  datatype value = Type of K.typ | Term of K.term | Thm of K.thm | Nameless

  fun malformed () = raise OrderProofSyntax.Error ("ORD_ERROR_MALFORMED", "a step has an operand of the wrong kind")
  fun typ (Type it) = it | typ _ = malformed ()
  fun term (Term it) = it | term _ = malformed ()
  fun thm (Thm it) = it | thm _ = malformed ()

  fun pairs (Type a :: Type b :: rest, types, terms) = pairs (rest, (a, b) :: types, terms)
    | pairs (Term a :: Term b :: rest, types, terms) = pairs (rest, types, (a, b) :: terms)
    | pairs ([], types, terms) = (types, terms)
    | pairs _ = malformed ()

  fun evaluate context fact ({steps, names, ...}: OrderProofCall.reply) =
    let
      val values = Array.array (length steps, Nameless)
      fun value k = Array.sub (values, k)
      fun name k = Vector.sub (names, k)
      val (ty, t, th) = (typ o value, term o value, thm o value)
      fun make step =
        case step of
          (C.FixedType, [n]) => SOME (Type (K.fixedType (name n)))
        | (C.SchematicType, [n]) => SOME (if name n = "" then Nameless else Type (K.schematicType (name n)))
        | (C.Type, n :: parts) => SOME (Type (K.constructor (name n, map ty parts)))
        | (C.Constant, [n, a]) => SOME (Term (K.constant context (name n, ty a)))
        | (C.Fixed, [n, a]) => SOME (Term (K.fixed context (name n, ty a)))
        | (C.Schematic, [n, a]) => SOME (Term (K.schematic context (name n, ty a)))
        | (C.Fresh, [k, a]) => SOME (Term (K.fresh context (k, ty a)))
        | (C.FreshSchematic, [k, a]) => SOME (Term (K.freshSchematic context (k, ty a)))
        | (C.Number, [n, a]) => SOME (Term (K.number context (valOf (IntInf.fromString (name n)), ty a)))
        | (C.Apply, [f, x]) => SOME (Term (K.apply (t f, t x)))
        | (C.Lambda, [x, body, n]) => SOME (Term (K.lambda (name n) (t x, t body)))
        | (C.Theorem, [k]) => SOME (Thm (K.theorem context (fact k)))
        | (C.Rule, [k]) => SOME (Thm (K.rule context (fact k)))
        | (C.Instantiate, p :: rest) => SOME (Thm (K.instantiate context (pairs (map value rest, [], [])) (th p)))
        | (C.Normalise, [p]) => SOME (Thm (K.normalise (th p)))
        | (C.Rewrite, p :: q :: path) => SOME (Thm (K.rewrite context (th q, map (fn turn => turn = 1) path) (th p)))
        | (C.Assume, [a]) => SOME (Thm (K.assume (t a)))
        | (C.Discharge, [a, p]) => SOME (Thm (K.discharge (t a, th p)))
        | (C.Detach, p :: rest) => SOME (Thm (foldl (fn (q, rule) => K.detach (rule, th q)) (th p) rest))
        | (C.Compute, [a]) => SOME (Thm (K.compute context (t a)))
        | _ => NONE
      fun next (step, count) = case make step of SOME it => (Array.update (values, count, it); count + 1) | NONE => count
    in
      ignore (foldl next 0 steps);
      value
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofSteps = struct end;
