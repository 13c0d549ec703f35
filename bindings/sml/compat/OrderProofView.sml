(* What a lemma or a goal is about, for finding lemmas. A prover gives a view of its terms. *)

signature ORDER_PROOF_VIEW =
sig
  datatype kind =
      Implication
    | Equivalence
    | Universal    (* with its body; also a judgment *)
    | Connective   (* any other, a pair, a conditional, or another quantifier with its body *)
    | Comparison   (* =, an order's relation, or membership *)
    | Symbol       (* a constant or a fixed variable, with its arguments *)
    | Numeral
    | Schematic    (* a variable that can be instantiated, with its arguments *)
    | Lambda       (* with its body *)

  (* A bound variable is schematic in the body. *)
  type 'term view = 'term -> {kind: kind, name: string, parts: 'term list}

  (* A lemma bears on a goal that has an instance of one of these. They are the largest symbolic terms
     of the left of an equivalence, or else of the conclusion, or else of the premises; or failing all
     that, its comparisons. *)
  val triggers : 'term view -> 'term -> 'term list
  (* The terms that a trigger may match. *)
  val targets : 'term view -> 'term -> 'term list
  (* The names of the symbols, numerals and comparisons, the outermost first. *)
  val names : 'term view -> 'term -> string list
  (* Those, and which of them is applied to which. *)
  val features : 'term view -> 'term -> string list
end;

structure OrderProofView :> ORDER_PROOF_VIEW =
struct
  datatype kind =
    Implication | Equivalence | Universal | Connective | Comparison | Symbol | Numeral | Schematic | Lambda
  type 'term view = 'term -> {kind: kind, name: string, parts: 'term list}

  fun largest (view: 'term view) wanted (t, found) =
    let val {kind, parts, ...} = view t
    in
      if kind = wanted then t :: found
      else if kind = Lambda orelse kind = Symbol then found
      else foldr (largest view wanted) found parts
    end

  fun triggers (view: 'term view) statement =
    let
      fun strip (t, premises) =
        case view t of
          {kind = Implication, parts = [a, b], ...} => strip (b, a :: premises)
        | {kind = Universal, parts = [body], ...} => strip (body, premises)
        | {kind = Equivalence, parts = [a, b], ...} => [(Symbol, [a]), (Comparison, [a]), (Symbol, b :: premises)]
        | _ => [(Symbol, [t]), (Symbol, premises), (Comparison, t :: premises)]
      fun first [] = []
        | first ((kind, ts) :: rest) = case foldr (largest view kind) [] ts of [] => first rest | found => found
    in
      first (strip (statement, []))
    end

  fun collect (view: 'term view) add t =
    let fun walk (t, found) = let val seen = view t in add (t, seen, foldr walk found (#parts seen)) end
    in walk (t, []) end

  fun isNamed kind = kind = Symbol orelse kind = Comparison orelse kind = Numeral

  fun targets view = collect view (fn (t, {kind, ...}, found) => if isNamed kind then t :: found else found)
  fun names view = collect view (fn (_, {kind, name, ...}, found) => if isNamed kind then name :: found else found)

  fun features (view: 'term view) =
    let
      fun edge name (part, found) =
        let val {kind, name = inner, ...} = view part
        in if kind = Symbol orelse kind = Numeral then name ^ " " ^ inner :: found else found end
      fun add (_, {kind = Symbol, name, parts}, found) = name :: foldr (edge name) found parts
        | add (_, {kind, name, ...}, found) = if isNamed kind then name :: found else found
    in
      collect view add
    end
end;
