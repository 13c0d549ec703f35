(* Turns a prover's facts into a problem about one order, without its kernel. The simplifiers of HOL4
   and Isabelle decide by this, so it fixes their strength. *)

signature ORDER_PROOF_REIFY =
sig
  (* A formula, as far as one order is concerned. *)
  datatype 'term shape =
      Relation of (int * int -> OrderProofSyntax.order_atom) * 'term * 'term
    | Negation of 'term
    | Conjunction of 'term * 'term
    | Disjunction of 'term * 'term
    | Foreign

  (* An element of that order. *)
  datatype 'term element = Join of 'term * 'term | Meet of 'term * 'term | Greatest | Least | Opaque

  (* An assertion is one of the facts, or says `t = t` of a lattice term t. *)
  datatype ('fact, 'term) source = Fact of 'fact | Definition of 'term

  (* Leaves out the facts that have a foreign part. `number (t, k)` gives the number of t, which
     becomes k if it had none. *)
  val reify :
    {statement: 'fact -> 'term, shape: 'term -> 'term shape, element: 'term -> 'term element,
     number: 'term * int -> int} -> 'fact list ->
    {assertions: OrderProofSyntax.assertion list, sources: ('fact, 'term) source vector,
     terms: 'term vector}

  (* Adds the conjuncts of a formula to a list, given how to negate one. *)
  val split : {shape: 'term -> 'term shape, negate: 'term -> 'term} -> 'term * 'term list -> 'term list

  (* Whether those of the formulas that have no foreign part contradict each other in a theory. *)
  val refutes :
    {shape: 'term -> 'term shape, element: 'term -> 'term element, compare: 'term * 'term -> order} ->
    OrderProofSyntax.theory -> 'term list -> bool

  (* A model in words, given how to show an atom and a variable. *)
  val describe :
    {atom: OrderProofSyntax.order_atom -> string, var: int -> string} -> OrderProof.model -> string
end;

structure OrderProofReify :> ORDER_PROOF_REIFY =
struct
  open OrderProofSyntax

  datatype 'term shape =
      Relation of (int * int -> order_atom) * 'term * 'term
    | Negation of 'term
    | Conjunction of 'term * 'term
    | Disjunction of 'term * 'term
    | Foreign
  datatype 'term element = Join of 'term * 'term | Meet of 'term * 'term | Greatest | Least | Opaque
  datatype ('fact, 'term) source = Fact of 'fact | Definition of 'term

  fun reify {statement, shape, element, number} facts =
    let
      val (count, terms, made) = (ref 0, ref [], ref [])
      fun add entry = made := entry :: !made
      fun variable t =
        let
          val z = number (t, !count)
          fun define bound = add (bound, Definition t)
        in
          if z < !count then ()
          else
            (count := z + 1;
             terms := t :: !terms;
             case element t of
               Join (x, y) => define (Sup (z, variable x, variable y))
             | Meet (x, y) => define (Inf (z, variable x, variable y))
             | Greatest => define (Top z)
             | Least => define (Bot z)
             | Opaque => ());
          z
        end
      (* Terms are numbered only once the whole formula is known to be ours. *)
      fun both join (a, b) =
        case (parse a, parse b) of
          (SOME f, SOME g) => SOME (fn () => join (f (), g ()))
        | _ => NONE
      and parse t =
        case shape t of
          Relation (atom, x, y) => SOME (fn () => Atom (true, atom (variable x, variable y)))
        | Negation a => Option.map (fn f => Neg o f) (parse a)
        | Conjunction parts => both And parts
        | Disjunction parts => both Or parts
        | Foreign => NONE
      fun simplest (Neg (Atom (true, atom))) = Atom (false, atom)
        | simplest f = f
      fun take fact = Option.app (fn f => add (Formula (simplest (f ())), Fact fact)) (parse (statement fact))
      val (assertions, sources) = (app take facts; ListPair.unzip (rev (!made)))
    in
      {assertions = assertions, sources = Vector.fromList sources, terms = Vector.fromList (rev (!terms))}
    end

  fun split (reader as {shape, negate}) (t, rest) =
    case shape t of
      Conjunction (a, b) => split reader (a, split reader (b, rest))
    | Negation a =>
        (case shape a of
           Negation b => split reader (b, rest)
         | Disjunction (b, c) => split reader (negate b, split reader (negate c, rest))
         | _ => t :: rest)
    | _ => t :: rest

  (* A join or a meet holds where all three are the same. An extreme is linked with everything. *)
  fun mayConflict assertions =
    let
      open OrderProofFilter
      fun formula sign (f, links) =
        case f of
          Atom (truth, EQ (x, y)) => (if truth = sign then Same else Apart, x, y) :: links
        | Atom (truth, LEQ (x, y)) => (if truth = sign then (Below, x, y) else (Below, y, x)) :: links
        | Atom (truth, LESS ends) => formula sign (Atom (truth, LEQ ends), links)
        | Neg f => formula (not sign) (f, links)
        | And (f, g) => foldl (formula sign) links [f, g]
        | Or (f, g) => foldl (formula sign) links [f, g]
      fun add (Formula f, SOME links) = SOME (formula true (f, links))
        | add (Sup (z, x, y), SOME links) = SOME ((Same, z, x) :: (Same, z, y) :: links)
        | add (Inf parts, links) = add (Sup parts, links)
        | add _ = NONE
    in
      case foldl add (SOME []) assertions of SOME links => hasCore (op =) links | NONE => true
    end

  fun refutes {shape, element, compare} theory formulas =
    let
      val numbers = OrderProofTable.new compare
      fun number (t, next) = OrderProofTable.memo numbers t (fn () => next)
      val {assertions, ...} =
        reify {statement = fn t => t, shape = shape, element = element, number = number} formulas
    in
      mayConflict assertions andalso isSome (OrderProof.refute theory assertions)
    end

  fun describe {atom, var} (model: OrderProof.model) =
    let val list = String.concatWith ", "
    in
      "counterexample on " ^ list (Vector.foldr (fn (v, vs) => var (#var v) :: vs) [] (#values model)) ^ ": " ^
      (case OrderProof.diagram model of
         [] => "no two are related"
       | facts => list (map (atom o #2) facts) ^ ", and only what follows")
    end
end;
