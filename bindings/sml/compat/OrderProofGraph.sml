(* A problem with terms while it is being built: its nodes, the prover's term for each, and how to
   prove each assertion. *)

functor OrderProofGraph (Host: ORDER_PROOF_HOST) :
sig
  (* Why an assertion holds. *)
  datatype origin = Fact of int | Law | Numerals
  (* `prove` takes the terms of a lemma's variables, and `root` is its body. *)
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}

  (* A node, with the quantified variables that it has, each as its node and its term. *)
  type item
  val id : item -> int
  val variables : item -> (int * Host.term) list
  (* Does what is to be done when a formula is needed as true, or as false. *)
  val need : bool -> item -> unit
  val needBoth : item -> unit
  (* The item with one more thing to do then. *)
  val also : item -> (bool -> unit) -> item

  type graph
  val new : unit -> graph
  val sort : graph -> Host.typ -> int
  val order : graph -> Host.order -> int
  (* Whether the order depends on a quantified variable. *)
  val isLoose : graph -> Host.order -> bool

  (* These take the term, and `make` and `plain` its node and its parts. *)
  val make : graph -> Host.term -> OrderProofTerms.node -> item list -> (bool -> unit) -> item
  val plain : graph -> Host.term -> OrderProofTerms.node -> item list -> item
  val leaf : graph -> Host.term -> item
  val application : graph -> Host.term -> item * item -> item
  (* The item of a term, which the function gives if it has none yet. *)
  val memo : graph -> Host.term -> (unit -> item) -> item

  val newVariable : graph -> Host.typ -> Host.term
  val quantify : graph -> Host.typ -> Host.term

  (* These assert an item, or a new node with its parts, for all values of the variables. The proof
     is given the substitution. *)
  val assert : graph -> origin -> item -> ((Host.term -> Host.term) -> Host.thm) -> unit
  val assertLaw : graph -> OrderProofTerms.node * item list -> ((Host.term -> Host.term) -> Host.thm) -> unit
  val hasLemmas : graph -> bool

  val finish :
    graph ->
    {nodes: OrderProofTerms.node vector, terms: Host.term option vector, orders: (int * Host.order) list,
     assertions: assertion list}
end =
struct
  local open OrderProofHost OrderProofTable OrderProofTerms in end
  structure T = OrderProofTerms
  structure Table = OrderProofTable

  datatype origin = Fact of int | Law | Numerals
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}

  type item = {id: int, variables: (int * Host.term) list, signed: bool -> unit}
  fun id (it: item) = #id it
  fun variables (it: item) = #variables it
  fun need sign (it: item) = #signed it sign
  fun needBoth it = (need true it; need false it)

  fun once f =
    let val (positive, negative) = (ref false, ref false)
    in fn sign =>
      let val done = if sign then positive else negative in if !done then () else (done := true; f sign) end end

  fun also it law = {id = id it, variables = variables it, signed = once (fn sign => (need sign it; law sign))}

  fun merge (xs as (x: int * Host.term) :: xs', ys as y :: ys') =
        if #1 x = #1 y then x :: merge (xs', ys')
        else if #1 x < #1 y then x :: merge (xs', ys) else y :: merge (xs, ys')
    | merge (xs, ys) = xs @ ys
  fun variablesOf parts = foldl merge [] (map variables parts)

  (* The lists have the latest first. *)
  type graph =
    {nodes: (T.node * Host.term option) list ref, count: int ref, assertions: assertion list ref,
     fresh: int ref, quantified: Host.term list ref, sorts: (Host.typ, int) Table.table,
     items: (Host.term, item) Table.table, orders: (Host.term, int * Host.order) Table.table}

  fun new () : graph =
    {nodes = ref [], count = ref 0, assertions = ref [], fresh = ref 0, quantified = ref [],
     sorts = Table.new Host.compareTypes, items = Table.new Host.compare, orders = Table.new Host.compare}

  fun add ({nodes, count, ...}: graph) entry = (nodes := entry :: !nodes; count := !count + 1; !count - 1)

  fun sort (graph: graph) typ =
    Table.memo (#sorts graph) typ (fn () =>
      add graph
        (case Host.function typ of
           SOME (a, b) => T.Function (sort graph a, sort graph b)
         | NONE => if Host.isBool typ then T.Bool else T.Sort, NONE))

  fun order (graph: graph) it =
    let fun carrier () = #1 (valOf (Host.function (Host.typeOf (Host.relation it))))
    in
      #1 (Table.memo (#orders graph) (Host.relation it)
        (fn () => (add graph (T.Order (Host.theory it, sort graph (carrier ())), NONE), it)))
    end

  fun isLoose ({orders, quantified, ...}: graph) it =
    not (isSome (Table.find orders (Host.relation it))) andalso
    List.exists (fn x => Host.occurs (x, Host.relation it)) (!quantified)

  fun make graph t node parts signed =
    {id = add graph (node, SOME t), variables = variablesOf parts, signed = once signed}
  fun plain graph t node parts = make graph t node parts (fn _ => app needBoth parts)
  fun leaf graph t = make graph t (T.Variable (sort graph (Host.typeOf t))) [] ignore
  fun application graph t (f, x) = plain graph t (T.Apply (id f, id x)) [f, x]
  fun memo (graph: graph) = Table.memo (#items graph)

  (* The odd numbers are left for the parts of a shape. *)
  fun newVariable ({fresh, ...}: graph) typ = (fresh := !fresh + 1; Host.variable (2 * !fresh, typ))

  fun quantify (graph as {quantified, ...}: graph) typ =
    let
      val x = newVariable graph typ
      val node = add graph (T.Variable (sort graph typ), SOME x)
    in
      memo graph x (fn () => {id = node, variables = [(node, x)], signed = ignore});
      quantified := x :: !quantified;
      x
    end

  fun substitute (xs, ts) t = foldl (fn (x, f) => Host.apply (f, x)) (foldr Host.abstract t xs) ts

  fun assert (graph as {assertions, ...}: graph) origin ({id = root, variables, ...}: item) prove =
    let
      val node = foldr (fn ((x, _), body) => add graph (T.Forall (x, body), NONE)) root variables
      fun instance ts = prove (substitute (map #2 variables, ts))
    in
      assertions := {origin = origin, node = node, root = root, prove = instance} :: !assertions
    end

  fun assertLaw graph (node, parts) =
    assert graph Law {id = add graph (node, NONE), variables = variablesOf parts, signed = ignore}

  fun hasLemmas (graph: graph) = not (null (!(#quantified graph)))

  fun finish ({nodes, assertions, orders, ...}: graph) =
    let val byNode = Table.new Int.compare
    in
      app (fn (_, (node, it)) => ignore (Table.memo byNode node (fn () => it))) (Table.list orders);
      {nodes = Vector.fromList (rev (map #1 (!nodes))), terms = Vector.fromList (rev (map #2 (!nodes))),
       orders = Table.list byNode, assertions = rev (!assertions)}
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofGraph = struct end;
