(* Reads a prover's terms as the nodes of a problem.

   It leaves the kernel alone. A lambda term or a quantified formula becomes a constant applied to
   its largest parts that lack the bound variable, so two of one shape share their constant. For a
   quantified formula, laws then say what it means, with the signs that it needs: that it gives every
   instance, or that one witness gives it. *)

functor OrderProofItems (Host: ORDER_PROOF_HOST) =
struct
  local open OrderProofGraph OrderProofTerms OrderProofTable in end
  open OrderProofMeaning
  structure G = OrderProofGraph (Host)
  structure T = OrderProofTerms
  structure Table = OrderProofTable

  (* What the terms so far have had in them. The laws that link such things are stated at the end, and
     only where they can be of use. The lists have the latest first. *)
  type seen =
    {lambdas: (Host.term * G.item) list ref,
     (* Each atom, its item, its order, and whether it is strict. *)
     comparisons: (Host.term * G.item * Host.order * bool) list ref,
     (* The terms that may be numerals. *)
     constants: Host.term list ref,
     (* Those that depend on a quantified variable. *)
     witnesses: Host.term list ref,
     (* The sorts of the variables that are applied, and of those of them that are quantified. *)
     applied: (int, unit) Table.table, looseHeads: (int, unit) Table.table,
     hasLooseOrder: bool ref,
     (* The size of all witnesses, and whether a quantified formula was too large to be given one. *)
     witnessed: int ref, isPartial: bool ref}

  (* `given` has the theorem of each node that is a fact by itself. *)
  type state =
    {context: Host.context, graph: G.graph, shapes: (Host.term, G.item) Table.table,
     given: (int, Host.thm) Table.table, seen: seen}

  fun new context : state =
    {context = context, graph = G.new (), shapes = Table.new Host.compare, given = Table.new Int.compare,
     seen =
       {lambdas = ref [], comparisons = ref [], constants = ref [], witnesses = ref [],
        applied = Table.new Int.compare, looseHeads = Table.new Int.compare, hasLooseOrder = ref false,
        witnessed = ref 0, isPartial = ref false}}

  fun note (list: 'a list ref) (x: 'a) : unit = list := x :: !list
  fun domain (t: Host.term) : Host.typ = #1 (valOf (Host.function (Host.typeOf t)))
  fun head (t: Host.term) : Host.term = case Host.syntax t of Application (f, _) => head f | _ => t
  fun isConstant (t: Host.term) : bool = case Host.syntax t of Constant => true | _ => false

  (* The shape of a term, as a closed function, and the parts that it is to be applied to. *)
  fun lift (graph: G.graph) (t: Host.term) : Host.term * Host.term list =
    let
      val (parts, count) = (ref [], ref 0)
      fun part t =
        let val x = Host.variable (2 * !count + 1, Host.typeOf t) in count := !count + 1; note parts (x, t); x end
      fun within bound isHead t =
        if (isHead andalso isConstant (head t)) orelse List.exists (fn x => Host.occurs (x, t)) bound
        then inside bound t else part t
      and inside bound t =
        (case Host.syntax t of
           Application (f, x) =>
             let val f = within bound true f
             in Host.apply (f, case Host.syntax x of Abstraction => inside bound x | _ => within bound false x) end
         | Abstraction =>
             let val x = G.newVariable graph (domain t)
             in Host.abstract (x, within (x :: bound) false (Host.apply (t, x))) end
         | _ => t)
      val body = inside [] t
    in
      (foldl (fn ((x, _), body) => Host.abstract (x, body)) body (!parts), rev (map #2 (!parts)))
    end

  (* Witnesses can double in size with each quantifier, so the size of each, and of all, has a limit. *)
  val (largestWitness, allWitnesses) = (1500, 20000)

  fun affords ({witnessed, ...}: seen) (predicate: Host.term) : bool =
    let val size = Host.size predicate
    in size <= largestWitness andalso (witnessed := !witnessed + size; !witnessed <= allWitnesses) end

  fun item (state: state) (t: Host.term) : G.item = G.memo (#graph state) t (fn () => build state t)

  and closure (state as {graph, shapes, ...}: state) (t: Host.term) : G.item =
    let
      val (shape, parts) = lift graph t
      fun step (part, (f, term)) =
        let val term = Host.apply (term, part) in (G.application graph term (f, item state part), term) end
    in
      #1 (foldl step (Table.memo shapes shape (fn () => G.leaf graph shape), shape) parts)
    end

  (* The term as an application of whatever its head is. *)
  and uninterpreted (state as {graph, seen, ...}: state) (t: Host.term) : G.item =
    case Host.syntax t of
      Application (f, x) =>
        let
          val parts = (item state f, item state x)
          fun enter table f = Table.memo table (G.sort graph (Host.typeOf f)) ignore
        in
          if isConstant (head f) then () else enter (#applied seen) f;
          if null (G.variables (item state (head f))) then () else enter (#looseHeads seen) (head f);
          G.application graph t parts
        end
    | Abstraction => let val it = closure state t in note (#lambdas seen) (t, it); it end
    | _ => G.leaf graph t

  and build (state as {context, graph, seen, ...}: state) (t: Host.term) : G.item =
    let
      val (item, id, plain) = (item state, G.id, G.plain graph t)
      fun connective node isMonotone (a, b) =
        let val (a, b) = (item a, item b)
        in G.make graph t (node (id a, id b)) [a, b] (fn sign => (G.need (sign = isMonotone) a; G.need sign b)) end
      val result =
        case Host.meaning context t of
          Truth truth => plain (T.Truth truth) []
        | Not a => let val a = item a in G.make graph t (T.Not (id a)) [a] (fn sign => G.need (not sign) a) end
        | And parts => connective T.And true parts
        | Or parts => connective T.Or true parts
        | Implies parts => connective T.Implies false parts
        | Equal (a, b) => let val (a, b) = (item a, item b) in plain (T.Equal (id a, id b)) [a, b] end
        | Ite (c, a, b) =>
            let val (c, a, b) = (item c, item a, item b) in plain (T.Ite (id c, id a, id b)) [c, a, b] end
        | Quantified (quantifier, _) => G.also (closure state t) (quantifierLaw state quantifier t)
        | Compare parts => G.also (comparison state t parts) (hostLaw state t)
        | Operation (it, name, operands) => operation state t (it, name, map item operands)
        | Opaque => G.leaf graph t
        | Other =>
            if Host.isBool (Host.typeOf t) then G.also (uninterpreted state t) (hostLaw state t)
            else uninterpreted state t
    in
      if null (G.variables result) andalso isConstant (head t) then note (#constants seen) t else ();
      result
    end

  (* An order may not depend on a quantified variable. *)
  and comparison (state as {graph, seen, ...}: state) t (order, isStrict, x, y) : G.item =
    if G.isLoose graph order then (#hasLooseOrder seen := true; uninterpreted state t)
    else
      let
        val (number, x, y) = (G.order graph order, item state x, item state y)
        val it = G.plain graph t ((if isStrict then T.Less else T.Leq) (number, G.id x, G.id y)) [x, y]
      in
        note (#comparisons seen) (t, it, order, isStrict);
        it
      end

  and operation (state as {context, graph, ...}: state) t (order, name, operands) : G.item =
    let
      val z = case Host.syntax t of Abstraction => closure state t | _ => uninterpreted state t
      val bound =
        case (name, map G.id operands) of
          ("sup", [x, y]) => T.Sup (x, y) | ("inf", [x, y]) => T.Inf (x, y) | ("top", _) => T.Top | _ => T.Bot
    in
      G.assertLaw graph (T.Bound (G.order graph order, G.id z, bound), [z])
        (fn at => Host.definition context order (at t));
      z
    end

  and witness (state as {graph, seen, ...}: state) (t: Host.term) : Host.term =
    let val w = Host.witness t
    in if null (G.variables (G.memo graph w (fn () => closure state w))) then () else note (#witnesses seen) w; w end

  (* The law that links a quantified formula with its body, under a row of like quantifiers. *)
  and quantifierLaw (state as {context, graph, seen, ...}: state) quantifier t (sign: bool) : unit =
    let
      val isGeneral = (quantifier = All) = sign
      fun predicate t =
        case Host.meaning context t of Quantified (q, p) => if q = quantifier then SOME p else NONE | _ => NONE
      fun strip (t, row) =
        case predicate t of
          SOME p =>
            if isGeneral orelse affords seen p then
              let val x = if isGeneral then G.quantify graph (domain p) else witness state t
              in strip (Host.apply (p, x), (t, x) :: row) end
            else (#isPartial seen := true; (item state t, rev row))
        | NONE => (item state t, rev row)
      val (whole, (body, row)) = (item state t, strip (t, []))
      val law = T.Implies (if sign then (G.id whole, G.id body) else (G.id body, G.id whole))
      fun step at (t, x) = if isGeneral then Host.instance context (at t, at x) else Host.choice context (at t)
      fun join (inner, outer) = Host.chain (if sign then (outer, inner) else (inner, outer))
      fun prove at = let val steps = map (step at) row in foldl join (hd steps) (tl steps) end
    in
      if null row then () else (G.assertLaw graph (law, [whole, body]) prove; G.need sign body)
    end

  (* The host's law is `t --> u` or `t = u`. A fact gives u at once, which is far cheaper to replay. *)
  and hostLaw (state as {context, graph, shapes, given, ...}: state) t (sign: bool) : unit =
    case Host.law context t of
      NONE => ()
    | SOME th =>
        let
          val (item, law) = (item state, Host.statement th)
          fun assert () = (G.assert graph G.Law (item law) (fn at => valOf (Host.law context (at t))); item law)
          fun general u = (Table.memo shapes law assert; G.need sign (item u))
          fun follow u =
            case Table.find given (G.id (item t)) of
              SOME fact => (G.assert graph G.Law (item u) (fn _ => Host.detach (th, fact)); G.need true (item u))
            | NONE => general u
        in
          case Host.meaning context law of
            Equal (_, u) => general u
          | Implies (_, u) => if sign then follow u else ()
          | _ => ()
        end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofItems = struct end;
