(* A small LCF kernel for higher-order logic, on which the shared code for provers is tested. Laws and lemmas
   are its axioms, and premises its hypotheses. *)

signature LCF =
sig
  datatype typ = Tyvar of bool * string | Tycon of string * typ list   (* true if it is schematic *)
  datatype term =
    Const of string * typ | Var of bool * string * typ | Bound of int | App of term * term | Abs of typ * term
  type thm
  exception Refused of string

  val hypotheses : thm -> term list
  val conclusion : thm -> term
  (* These check types. *)
  val apply : term * term -> term
  val lambda : term * term -> term

  val axiom : term -> thm
  val assume : term -> thm
  val discharge : term * thm -> thm
  val detach : thm * thm -> thm
  val instantiate : (typ * typ) list * (term * term) list -> thm -> thm
  val normalise : thm -> thm
  val rewrite : thm * bool list -> thm -> thm
end;

structure Lcf :> LCF =
struct
  datatype typ = Tyvar of bool * string | Tycon of string * typ list
  datatype term =
    Const of string * typ | Var of bool * string * typ | Bound of int | App of term * term | Abs of typ * term
  type thm = term list * term
  exception Refused of string

  val (hypotheses, conclusion) = (fn (it: thm) => #1 it, fn (it: thm) => #2 it)
  fun require (condition, why) = if condition then () else raise Refused why
  fun lookup pairs key = Option.map #2 (List.find (fn (other, _) => other = key) pairs)
  fun arrow (a, b) = Tycon ("fun", [a, b])
  val bool = Tycon ("bool", [])

  fun typeOf bound t =
    case t of
      Const (_, ty) => ty
    | Var (_, _, ty) => ty
    | Bound k => List.nth (bound, k)
    | Abs (ty, body) => arrow (ty, typeOf (ty :: bound) body)
    | App (f, x) =>
        case typeOf bound f of
          Tycon ("fun", [a, b]) => (require (a = typeOf bound x, "an argument"); b)
        | _ => raise Refused "a function"

  (* Maps the leaves, each with the number of binders above it. *)
  fun leaves f depth (App (g, x)) = App (leaves f depth g, leaves f depth x)
    | leaves f depth (Abs (ty, body)) = Abs (ty, leaves f (depth + 1) body)
    | leaves f depth t = f depth t
  fun shift by = leaves (fn depth => fn t as Bound k => if k >= depth then Bound (k + by) else t | t => t) 0
  fun open' x =
    leaves (fn depth =>
      fn t as Bound k => if k = depth then shift depth x else if k > depth then Bound (k - 1) else t | t => t) 0

  fun apply (f, x) = (typeOf [] (App (f, x)); App (f, x))
  fun lambda (x, body) = Abs (typeOf [] x, leaves (fn depth => fn t => if t = x then Bound depth else t) 0 body)

  fun normal (App (f, x)) = (case normal f of Abs (_, body) => normal (open' x body) | g => App (g, normal x))
    | normal (Abs (ty, body)) =
        (case normal body of
           inner as App (f, Bound 0) => if shift 1 (open' (Const ("", ty)) f) = f then shift ~1 f else Abs (ty, inner)
         | inner => Abs (ty, inner))
    | normal t = t

  fun checked (hypotheses, t) : thm = (require (typeOf [] t = bool, "a formula"); (hypotheses, t))
  fun union (xs, ys) = xs @ List.filter (fn y => List.all (fn x => x <> y) xs) ys

  fun axiom t = checked ([], t)
  fun assume t = checked ([t], t)
  fun normalise (hypotheses, t) = (hypotheses, normal t)

  fun discharge (a, (hypotheses, b)) =
    checked (List.filter (fn it => it <> a) hypotheses, App (App (Const ("==>", arrow (bool, arrow (bool, bool))), a), b))

  fun detach ((first, App (App (Const ("==>", _), a), b)), (second, given)) =
        (require (a = given, "a premise"); (union (first, second), b))
    | detach _ = raise Refused "an implication"

  fun retype types (Tycon (name, parts)) = Tycon (name, map (retype types) parts)
    | retype types ty = getOpt (lookup types ty, ty)

  fun substitute (types, terms) =
    let
      fun typed (Const (name, ty)) = Const (name, retype types ty)
        | typed (Var (flag, name, ty)) = Var (flag, name, retype types ty)
        | typed (App (f, x)) = App (typed f, typed x)
        | typed (Abs (ty, body)) = Abs (retype types ty, typed body)
        | typed t = t
    in
      leaves (fn depth => fn t => getOpt (Option.map (shift depth) (lookup terms t), t)) 0 o typed
    end

  fun instantiate (types, terms) (hypotheses, t) =
    (require (List.all (fn (Tyvar (true, _), _) => true | _ => false) types, "a schematic type");
     require (List.all (fn (Var (true, _, ty), value) => ty = typeOf [] value | _ => false) terms, "a schematic variable");
     checked (map (substitute (types, terms)) hypotheses, substitute (types, terms) t))

  (* It only finds the instance. `rewrite` then compares that with the term. *)
  fun match bound (pattern, t) (types, terms) =
    let
      fun ofType (Tycon (_, ps), Tycon (_, ts)) found =
        ListPair.foldl (fn (p, t, found) => ofType (p, t) found) found (ps, ts)
        | ofType (pair as (Tyvar (true, _), _)) found = pair :: found
        | ofType _ found = found
    in
      case (pattern, t) of
        (App (f, x), App (g, y)) => match bound (x, y) (match bound (f, g) (types, terms))
      | (Var (true, name, ty), _) => (ofType (ty, typeOf bound t) types, (Var (true, name, typeOf bound t), t) :: terms)
      | (Const (_, a), Const (_, b)) => (ofType (a, b) types, terms)
      | _ => (types, terms)
    end

  fun rewrite ((first, App (App (Const ("=", _), left), right)), path) (second, root) =
        let
          fun at bound ([], t) =
                let val instance = substitute (match bound (left, t) ([], []))
                in require (instance left = t, "a left side"); instance right end
            | at bound (false :: rest, App (f, x)) = App (at bound (rest, f), x)
            | at bound (true :: rest, App (f, x)) = App (f, at bound (rest, x))
            | at bound (true :: rest, Abs (ty, body)) = Abs (ty, at (ty :: bound) (rest, body))
            | at _ _ = raise Refused "a path"
        in
          checked (union (first, second), at [] (path, root))
        end
    | rewrite _ _ = raise Refused "an equation"
end;
