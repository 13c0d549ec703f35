(** Carries out the steps of a reply that make types, terms and theorems. docs/goal-format.md says what each
    must do. *)

module type Kernel = sig
  type typ
  type term
  type thm

  (** What the prover keeps for a theorem of a sheet. *)
  type fact

  val fixed_type : string -> typ
  val schematic_type : string -> typ
  val constructor : string -> typ list -> typ
  val constant : string -> typ -> term
  val fixed : string -> typ -> term
  val schematic : string -> typ -> term
  val fresh : int -> typ -> term
  val fresh_schematic : int -> typ -> term

  (** From its decimal digits, which may follow a minus. *)
  val number : string -> typ -> term

  val apply : term -> term -> term

  (** The name is only for show. *)
  val lambda : string -> term -> term -> term

  (** These two are in normal form for beta and eta. *)
  val theorem : fact -> thm

  val rule : fact -> thm

  (** Each pair is a variable and its value. *)
  val instantiate : (typ * typ) list -> (term * term) list -> thm -> thm

  val normalise : thm -> thm

  (** With an equation, at a path in which true is an argument or a body. *)
  val rewrite : thm -> bool list -> thm -> thm

  val assume : term -> thm
  val discharge : term -> thm -> thm
  val detach : thm -> thm -> thm
  val compute : term -> thm
end

module Make (K : Kernel) = struct
  (* [Nameless] is the type variable by which the library asks whether a type is plain. *)
  type value = Typ of K.typ | Term of K.term | Thm of K.thm | Nameless

  let malformed () = raise (Native.Error ("ORD_ERROR_MALFORMED", "a step has an operand of the wrong kind"))
  let typ : value -> K.typ = function Typ it -> it | _ -> malformed ()
  let term : value -> K.term = function Term it -> it | _ -> malformed ()
  let thm : value -> K.thm = function Thm it -> it | _ -> malformed ()

  let rec instantiate types terms (th : K.thm) : value list -> K.thm = function
    | Typ a :: Typ b :: rest -> instantiate ((a, b) :: types) terms th rest
    | Term a :: Term b :: rest -> instantiate types ((a, b) :: terms) th rest
    | [] -> K.instantiate types terms th
    | _ -> malformed ()

  (* The value of each number, given the fact of each. *)
  let evaluate (fact : int -> K.fact) ({ steps; names; _ } : Call.reply) : value array =
    let values = Array.make (List.length steps) Nameless and count = ref 0 in
    let ty k = typ values.(k) and t k = term values.(k) and th k = thm values.(k) in
    let made value = values.(!count) <- value; incr count in
    let perform : Codes.step * int list -> unit = function
      | FixedType, [ n ] -> made (Typ (K.fixed_type names.(n)))
      | SchematicType, [ n ] -> made (if names.(n) = "" then Nameless else Typ (K.schematic_type names.(n)))
      | Type, n :: parts -> made (Typ (K.constructor names.(n) (List.map ty parts)))
      | Constant, [ n; a ] -> made (Term (K.constant names.(n) (ty a)))
      | Fixed, [ n; a ] -> made (Term (K.fixed names.(n) (ty a)))
      | Schematic, [ n; a ] -> made (Term (K.schematic names.(n) (ty a)))
      | Fresh, [ k; a ] -> made (Term (K.fresh k (ty a)))
      | FreshSchematic, [ k; a ] -> made (Term (K.fresh_schematic k (ty a)))
      | Number, [ n; a ] -> made (Term (K.number names.(n) (ty a)))
      | Apply, [ f; x ] -> made (Term (K.apply (t f) (t x)))
      | Lambda, [ x; body; n ] -> made (Term (K.lambda names.(n) (t x) (t body)))
      | Theorem, [ k ] -> made (Thm (K.theorem (fact k)))
      | Rule, [ k ] -> made (Thm (K.rule (fact k)))
      | Instantiate, p :: rest -> made (Thm (instantiate [] [] (th p) (List.map (Array.get values) rest)))
      | Normalise, [ p ] -> made (Thm (K.normalise (th p)))
      | Rewrite, p :: q :: path -> made (Thm (K.rewrite (th q) (List.map (( = ) 1) path) (th p)))
      | Assume, [ a ] -> made (Thm (K.assume (t a)))
      | Discharge, [ a; p ] -> made (Thm (K.discharge (t a) (th p)))
      | Detach, p :: rest -> made (Thm (List.fold_left (fun rule q -> K.detach rule (th q)) (th p) rest))
      | Compute, [ a ] -> made (Thm (K.compute (t a)))
      | _ -> ()
    in
    List.iter perform steps;
    values
end
