(* Reads a prover's facts as a problem with terms, and says how to prove each assertion.

   It leaves the kernel alone. A lambda term or a quantified formula becomes a constant applied to
   its largest parts that lack the bound variable, so two of one shape share their constant. For a
   quantified formula, laws then say what it means, with the signs that it needs: that it gives every
   instance, or that one witness gives it. *)

functor OrderProofReader (Host: ORDER_PROOF_HOST) :
sig
  (* Why an assertion holds. *)
  datatype origin = Fact of int | Law | Numerals
  (* `prove` takes the terms of a lemma's variables, and `root` is its body. *)
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}

  type reading =
    {nodes: OrderProofTerms.node vector,
     (* The term of each node that has one. *)
     terms: Host.term option vector,
     orders: (int * Host.order) list,
     assertions: assertion list,
     (* Whether some quantified formula was too large to be given its witness. *)
     isPartial: bool}

  val read : Host.context -> Host.thm list -> reading
end =
struct
  local open OrderProofHost OrderProofTable OrderProofTerms in end
  open OrderProofMeaning
  structure T = OrderProofTerms
  structure Table = OrderProofTable

  datatype origin = Fact of int | Law | Numerals
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}
  type reading =
    {nodes: T.node vector, terms: Host.term option vector, orders: (int * Host.order) list, assertions: assertion list,
     isPartial: bool}

  (* Witnesses can double in size with each quantifier, so the size of each, and of all, has a limit. *)
  val (largestWitness, allWitnesses) = (1500, 20000)

  (* A node, with the quantified variables that it has, each as its node and its term. `signed` says
     what is to be done when a formula is needed as true, or as false. *)
  datatype item = Item of {id: int, variables: (int * Host.term) list, signed: bool -> unit}
  fun id (Item it) = #id it
  fun variables (Item it) = #variables it
  fun need sign (Item it) = #signed it sign
  fun needBoth item = (need true item; need false item)

  fun merge (xs as (x: int * Host.term) :: xs', ys as y :: ys') =
        if #1 x = #1 y then x :: merge (xs', ys')
        else if #1 x < #1 y then x :: merge (xs', ys) else y :: merge (xs, ys')
    | merge (xs, ys) = xs @ ys

  fun domain t = #1 (valOf (Host.function (Host.typeOf t)))
  fun head t = case Host.syntax t of Application (f, _) => head f | _ => t
  fun isConstant t = case Host.syntax t of Constant => true | _ => false
  fun applyAll (f, xs) = foldl (fn (x, f) => Host.apply (f, x)) f xs
  fun substitute (xs, ts) t = applyAll (foldr Host.abstract t xs, ts)

  fun read context facts =
    let
      val (nodes, count, assertions, fresh) = (ref [], ref 0, ref [], ref 0)
      val (witnessed, isPartial) = (ref 0, ref false)
      val (sorts, items, orders) = (Table.new Host.compareTypes, Table.new Host.compare, Table.new Host.compare)
      val (numerals, appliedSorts) = (Table.new Host.compareTypes, Table.new Int.compare)
      (* Laws that are of use only if something is applied that may turn out to be another function. *)
      val (lambdas, comparisons, hasLooseHead) = (ref [], ref [], ref false)

      fun add (node, term) = (nodes := (node, term) :: !nodes; count := !count + 1; !count - 1)
      fun sort typ =
        Table.memo sorts typ (fn () =>
          add (case Host.function typ of
                 SOME (a, b) => T.Function (sort a, sort b)
               | NONE => if Host.isBool typ then T.Bool else T.Sort, NONE))
      fun order it =
        #1 (Table.memo orders (Host.relation it)
          (fn () => (add (T.Order (Host.theory it, sort (domain (Host.relation it))), NONE), it)))

      fun once f =
        let val (positive, negative) = (ref false, ref false)
        in fn sign =>
          let val done = if sign then positive else negative in if !done then () else (done := true; f sign) end end
      fun make t node parts signed =
        Item {id = add (node, SOME t), variables = foldl merge [] (map variables parts), signed = once signed}
      fun leaf t = make t (T.Variable (sort (Host.typeOf t))) [] ignore
      fun plain t node parts = make t node parts (fn _ => app needBoth parts)
      fun application t (f, x) = plain t (T.Apply (id f, id x)) [f, x]

      fun newVariable typ = (fresh := !fresh + 1; Host.variable (2 * !fresh, typ))
      fun quantify typ =
        let
          val x = newVariable typ
          val node = add (T.Variable (sort typ), SOME x)
        in
          Table.memo items x (fn () => Item {id = node, variables = [(node, x)], signed = ignore});
          x
        end

      (* Asserts a node for all values of its variables. `prove` is given the substitution. *)
      fun assert origin (root, bound: (int * Host.term) list) prove =
        let
          val node = foldr (fn ((x, _), body) => add (T.Forall (x, body), NONE)) root bound
          fun instance ts = prove (substitute (map #2 bound, ts))
        in
          assertions := {origin = origin, node = node, root = root, prove = instance} :: !assertions
        end
      fun assertLaw (node, parts) = assert Law (add (node, NONE), foldl merge [] (map variables parts))

      (* The shape of a term, as a closed function, and the parts that it is to be applied to. *)
      fun lift t =
        let
          val (parts, count) = (ref [], ref 0)
          fun part t =
            let val x = Host.variable (2 * !count + 1, Host.typeOf t)
            in count := !count + 1; parts := (x, t) :: !parts; x end
          fun within bound isHead t =
            if (isHead andalso isConstant (head t)) orelse List.exists (fn x => Host.occurs (x, t)) bound
            then inside bound t else part t
          and inside bound t =
            (case Host.syntax t of
               Application (f, x) =>
                 let val f = within bound true f
                 in Host.apply (f, case Host.syntax x of Abstraction => inside bound x | _ => within bound false x) end
             | Abstraction =>
                 let val x = newVariable (domain t)
                 in Host.abstract (x, within (x :: bound) false (Host.apply (t, x))) end
             | _ => t)
          val body = inside [] t
        in
          (foldl (fn ((x, _), body) => Host.abstract (x, body)) body (!parts), rev (map #2 (!parts)))
        end

      (* `given` has the theorem of each node that is a fact by itself. *)
      val (shapes, given) = (Table.new Host.compare, Table.new Int.compare)

      fun item t = Table.memo items t (fn () => build t)

      and closure t =
        let
          val (shape, parts) = lift t
          fun step (part, (f, term)) =
            let val term = Host.apply (term, part) in (application term (f, item part), term) end
        in
          #1 (foldl step (Table.memo shapes shape (fn () => leaf shape), shape) parts)
        end

      (* The term as an application of whatever its head is. *)
      and uninterpreted t =
        case Host.syntax t of
          Application (f, x) =>
            let val (f', x') = (item f, item x)
            in
              if isConstant (head f) then () else ignore (Table.memo appliedSorts (sort (Host.typeOf f)) ignore);
              if null (variables (item (head f))) then () else hasLooseHead := true;
              application t (f', x')
            end
        | Abstraction => let val it = closure t in lambdas := (t, it) :: !lambdas; it end
        | _ => leaf t

      and build t =
        let
          fun connective node signs (a, b) =
            let val (a, b) = (item a, item b)
            in make t (node (id a, id b)) [a, b] (fn sign => (need (sign = signs) a; need sign b)) end
          val result =
            case Host.meaning context t of
              Truth truth => plain t (T.Truth truth) []
            | Not a => let val a = item a in make t (T.Not (id a)) [a] (fn sign => need (not sign) a) end
            | And parts => connective T.And true parts
            | Or parts => connective T.Or true parts
            | Implies parts => connective T.Implies false parts
            | Equal (a, b) => let val (a, b) = (item a, item b) in plain t (T.Equal (id a, id b)) [a, b] end
            | Ite (c, a, b) =>
                let val (c, a, b) = (item c, item a, item b) in plain t (T.Ite (id c, id a, id b)) [c, a, b] end
            | Quantified (quantifier, _) => also (closure t) (quantifierLaw quantifier t)
            | Compare (it, strict, x, y) =>
                also (if isFixed it then comparison t (order it, strict, item x, item y) else uninterpreted t)
                  (hostLaw t)
            | Operation (it, name, operands) => operation t (it, name, map item operands)
            | Opaque => leaf t
            | Other =>
                if Host.isBool (Host.typeOf t) then also (uninterpreted t) (hostLaw t) else uninterpreted t
          fun note value =
            ignore
              (Table.memo (Table.memo numerals (Host.typeOf t) (fn () => Table.new Host.compare)) t (fn () => value))
        in
          Option.app note (Host.numeral context t);
          result
        end

      and also it law = Item {id = id it, variables = variables it, signed = once (fn sign => (need sign it; law sign))}

      (* An order may not depend on a quantified variable. *)
      and isFixed it =
        let val isLoose = not (isSome (Table.find orders (Host.relation it))) andalso
          List.exists (fn (x, it') => not (null (variables it')) andalso Host.occurs (x, Host.relation it))
            (Table.list items)
        in if isLoose then hasLooseHead := true else (); not isLoose end

      and comparison t (order, strict, x, y) =
        let val it = plain t ((if strict then T.Less else T.Leq) (order, id x, id y)) [x, y]
        in if null (variables it) then comparisons := (t, it) :: !comparisons else (); it end

      and operation t (it, name, operands) =
        let
          val z = case Host.syntax t of Abstraction => closure t | _ => uninterpreted t
          val bound =
            case (name, map id operands) of
              ("sup", [x, y]) => T.Sup (x, y) | ("inf", [x, y]) => T.Inf (x, y) | ("top", _) => T.Top | _ => T.Bot
        in
          assertLaw (T.Bound (order it, id z, bound), [z]) (fn at => Host.definition context it (at t));
          z
        end

      (* The law that links a quantified formula with its body, under a row of like quantifiers. *)
      and quantifierLaw quantifier t sign =
        let
          val isGeneral = (quantifier = All) = sign
          fun predicate t =
            case Host.meaning context t of Quantified (q, p) => if q = quantifier then SOME p else NONE | _ => NONE
          fun choose (t, p) =
            if isGeneral then quantify (domain p)
            else let val w = Host.witness t in Table.memo items w (fn () => closure w); w end
          fun affords p =
            let val size = Host.size p
            in size <= largestWitness andalso (witnessed := !witnessed + size; !witnessed <= allWitnesses) end
          fun strip (t, row) =
            case predicate t of
              SOME p =>
                if isGeneral orelse affords p
                then let val x = choose (t, p) in strip (Host.apply (p, x), (t, x) :: row) end
                else (isPartial := true; (item t, rev row))
            | NONE => (item t, rev row)
          val (whole, (body, row)) = (item t, strip (t, []))
          fun step at (t, x) = if isGeneral then Host.instance context (at t, at x) else Host.choice context (at t)
          fun join (inner, outer) = Host.chain (if sign then (outer, inner) else (inner, outer))
          fun prove at = let val steps = map (step at) row in foldl join (hd steps) (tl steps) end
        in
          if null row then ()
          else
            (assertLaw (T.Implies (if sign then (id whole, id body) else (id body, id whole)), [whole, body]) prove;
             need sign body)
        end

      (* The host's law is `t --> u` or `t = u`. A fact gives u at once, which is far cheaper to replay. *)
      and hostLaw t sign =
        case Option.map (fn th => (th, Host.meaning context (Host.statement th))) (Host.law context t) of
          NONE => ()
        | SOME (th, meaning) =>
            let
              val law = Host.statement th
              fun state u =
                (Table.memo shapes law (fn () =>
                   (assert Law (id (item law), variables (item law)) (fn at => valOf (Host.law context (at t)));
                    item law));
                 need sign (item u))
              fun follow u =
                case Table.find given (id (item t)) of
                  SOME fact => (assert Law (id (item u), []) (fn _ => Host.detach (th, fact)); need true (item u))
                | NONE => state u
            in
              case meaning of Equal (_, u) => state u | Implies (_, u) => if sign then follow u else () | _ => ()
            end

      fun fact (th, number) =
        let
          fun strip (t, row) =
            case Host.meaning context t of
              Quantified (All, p) => let val x = quantify (domain p) in strip (Host.apply (p, x), x :: row) end
            | _ => (item t, rev row)
          val (body, row) = strip (Host.statement th, [])
          fun specialise at (x, th) = Host.detach (Host.instance context (Host.statement th, at x), th)
        in
          assert (Fact number) (id body, variables body) (fn at => foldl (specialise at) th row);
          if null row then ignore (Table.memo given (id body) (fn () => th)) else ();
          need true body;
          number + 1
        end

      (* An equation between two readings of one term. *)
      fun same t (a, b) =
        (assertLaw (T.Equal (id a, id b), [a, b]) (fn at => Host.reflexive context (at t)); needBoth b)

      fun beta (t, it) =
        let
          fun applied (t, it) =
            case Host.syntax t of
              Abstraction =>
                let val x = quantify (domain t)
                in applied (Host.apply (t, x), application (Host.apply (t, x)) (it, item x)) end
            | _ => same t (it, item t)
        in
          applied (t, it)
        end

      fun linkLambdas () =
        case List.partition (fn (t, _) => isSome (Table.find appliedSorts (sort (Host.typeOf t)))) (!lambdas) of
          ([], _) => ()
        | (wanted, others) => (lambdas := others; app beta (rev wanted); linkLambdas ())

      fun compareNumerals (_, table) =
        let
          val byValue =
            Table.new
              (fn ((a, s), (b, t)) => case IntInf.compare (a, b) of EQUAL => Host.compare (s, t) | other => other)
          fun link (((a, s), ()), ((b, t), ())) =
            let val (formula, prove) = Host.numerals context (a < b) (s, t)
            in assert Numerals (id (item formula), []) (fn _ => prove ()) end
          val sorted =
            (app (fn (t, value) => Table.memo byValue (value, t) ignore) (Table.list table); Table.list byValue)
        in
          ListPair.app link (sorted, tl sorted)
        end
    in
      foldl fact 0 facts;
      linkLambdas ();
      if !hasLooseHead then app (fn (t, it) => same t (it, uninterpreted t)) (rev (!comparisons)) else ();
      app compareNumerals (Table.list numerals);
      {nodes = Vector.fromList (rev (map #1 (!nodes))), terms = Vector.fromList (rev (map #2 (!nodes))),
       orders = (let val byNode = Table.new Int.compare
                 in app (fn (_, (node, it)) => ignore (Table.memo byNode node (fn () => it))) (Table.list orders);
                 Table.list byNode end),
       assertions = rev (!assertions), isPartial = !isPartial}
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofReader = struct end;
