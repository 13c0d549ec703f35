(* Reads a prover's facts as a problem with terms, and says how to prove each assertion. After the facts
   come the laws that link what was read in different ways. *)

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

  (* `fraction` gives the numerator and the positive denominator of a quotient of numerals. With
     `withChoice`, a witness that depends on variables is also offered as a function of them.
     `hasChoice` says whether that makes a difference. *)
  val readWith :
    {fraction: Host.term -> (IntInf.int * IntInf.int) option, withChoice: bool} ->
    Host.context -> Host.thm list -> {reading: reading, hasChoice: bool}
end =
struct
  local open OrderProofItems OrderProofTable in end
  open OrderProofMeaning
  structure Items = OrderProofItems (Host)
  structure G = Items.G
  structure T = OrderProofTerms
  structure Table = OrderProofTable

  datatype origin = datatype G.origin
  type assertion = G.assertion
  type reading =
    {nodes: T.node vector, terms: Host.term option vector, orders: (int * Host.order) list, assertions: assertion list,
     isPartial: bool}

  val (item, domain) = (Items.item, Items.domain)

  fun fact (state as {context, graph, given, ...}: Items.state) (th, number) =
    let
      fun strip (t, row) =
        case Host.meaning context t of
          Quantified (All, p) => let val x = G.quantify graph (domain p) in strip (Host.apply (p, x), x :: row) end
        | _ => (item state t, rev row)
      val (body, row) = strip (Host.statement th, [])
      fun specialise at (x, th) = Host.detach (Host.instance context (Host.statement th, at x), th)
    in
      G.assert graph (Fact number) body (fn at => foldl (specialise at) th row);
      if null row then ignore (Table.memo given (G.id body) (fn () => th)) else ();
      G.need true body;
      number + 1
    end

  (* An equation between two readings of one term. *)
  fun same ({context, graph, ...}: Items.state) t (a, b) =
    (G.assertLaw graph (T.Equal (G.id a, G.id b), [a, b]) (fn at => Host.reflexive context (at t)); G.needBoth b)

  fun isIn table ({graph, ...}: Items.state) t = isSome (Table.find table (G.sort graph (Host.typeOf t)))

  fun applied (state: Items.state) (x, (t, it)) =
    let val t = Host.apply (t, x) in (t, G.application (#graph state) t (it, item state x)) end

  (* Says what a lambda term gives when it is applied, if a variable of its type is applied. *)
  fun linkLambdas (state as {graph, seen, ...}: Items.state) =
    let
      fun beta (t, it) =
        case Host.syntax t of
          Abstraction => beta (applied state (G.quantify graph (domain t), (t, it)))
        | _ => same state t (it, item state t)
    in
      case List.partition (isIn (#applied seen) state o #1) (!(#lambdas seen)) of
        ([], _) => ()
      | (wanted, others) => (#lambdas seen := others; app beta (rev wanted); linkLambdas state)
    end

  (* Each witness, as a function of its variables in some order. *)
  fun choices (state as {seen, ...}: Items.state) =
    let
      fun orderings [x, y] = [[x, y], [y, x]] | orderings xs = [xs]
      fun functions w =
        map (fn xs => (w, xs, foldr Host.abstract w xs)) (orderings (map #2 (G.variables (item state w))))
    in
      List.concat (map functions (rev (!(#witnesses seen))))
    end

  (* Whether a quantified variable of that function's type is applied. *)
  fun isWantedChoice (state: Items.state) (_, _, function) = isIn (#looseHeads (#seen state)) state function

  fun linkChoice state (choice as (w, xs, function)) =
    if isWantedChoice state choice
    then same state w (#2 (foldl (applied state) (function, Items.closure state function) xs), item state w)
    else ()

  (* A lemma about any relation reads an atom as an application, so an order's atoms are read both ways. *)
  fun linkComparisons (state as {graph, seen, ...}: Items.state) =
    let
      val hasLooseHead = !(#hasLooseOrder seen) orelse not (null (Table.list (#looseHeads seen)))
      val linked = Table.new Int.compare
      fun link t = same state t (item state t, Items.uninterpreted state t)
      fun general (order, isStrict) () =
        let fun variable () = G.quantify graph (domain (Host.relation order))
        in link (Host.constant (SOME order) (if isStrict then "lt" else "le") [variable (), variable ()]) end
      fun isWanted order =
        isIn (#looseHeads seen) state (Host.relation order) orelse
        (Host.theory order = T.Transitive andalso G.hasLemmas graph)
      fun consider (t, it, order, isStrict) =
        (if hasLooseHead andalso null (G.variables it) then link t else ();
         if isWanted order
         then Table.memo linked (2 * G.order graph order + (if isStrict then 1 else 0)) (general (order, isStrict))
         else ())
    in
      app consider (rev (!(#comparisons seen)))
    end

  (* Compares each numeral with the next of its type. *)
  fun linkNumerals fraction (state as {context, graph, seen, ...}: Items.state) =
    let
      fun value t = case Host.numeral context t of SOME n => SOME (n, 1) | NONE => fraction t
      fun compareValues ((a, b), (c, d)) = IntInf.compare (a * d, c * b)
      fun compare ((a, s), (b, t)) =
        case (Host.compareTypes (Host.typeOf s, Host.typeOf t), compareValues (a, b)) of
          (EQUAL, EQUAL) => Host.compare (s, t)
        | (EQUAL, other) => other
        | (other, _) => other
      val table = Table.new compare
      fun link ((a, s), (b, t)) =
        if Host.compareTypes (Host.typeOf s, Host.typeOf t) <> EQUAL then ()
        else
          let val (formula, prove) = Host.numerals context (compareValues (a, b) = LESS) (s, t)
          in G.assert graph Numerals (item state formula) (fn _ => prove ()) end
    in
      app (fn t => Option.app (fn a => Table.memo table (a, t) ignore) (value t)) (!(#constants seen));
      case map #1 (Table.list table) of [] => () | sorted => ListPair.app link (sorted, tl sorted)
    end

  fun readWith {fraction, withChoice} context facts =
    let
      val state = Items.new context
      val () = (foldl (fact state) 0 facts; linkLambdas state)
      val offers = choices state
      val hasChoice = List.exists (isWantedChoice state) offers
      val () =
        (if withChoice then app (linkChoice state) offers else (); linkComparisons state; linkNumerals fraction state)
      val {nodes, terms, orders, assertions} = G.finish (#graph state)
      val isPartial = !(#isPartial (#seen state))
    in
      {reading = {nodes = nodes, terms = terms, orders = orders, assertions = assertions, isPartial = isPartial},
       hasChoice = hasChoice}
    end

  fun read context = #reading o readWith {fraction = fn _ => NONE, withChoice = false} context
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofReader = struct end;
