(* Says truthfully why facts could not be refuted. *)

functor OrderProofReport (Host: ORDER_PROOF_HOST) :
sig
  (* `roots` has the nodes of the facts without variables, the negated goal first. *)
  type problem =
    {nodes: OrderProofTerms.node vector, terms: Host.term option vector, orders: (int * Host.order) list,
     roots: int list}

  (* The function names a type if more is known of it than its registered orders say. The list has the
     other reasons why the model may be no counterexample. *)
  val complaint :
    Host.context -> (Host.typ -> string option) -> problem -> OrderProofTerms.model -> string list -> string
end =
struct
  local open OrderProofHost OrderProofTable OrderProofTerms in end
  structure T = OrderProofTerms
  structure Table = OrderProofTable

  type problem =
    {nodes: T.node vector, terms: Host.term option vector, orders: (int * Host.order) list, roots: int list}

  fun operands node =
    case node of
      T.Apply (a, b) => [a, b] | T.Ite (c, a, b) => [c, a, b] | T.Not a => [a] | T.And (a, b) => [a, b]
    | T.Or (a, b) => [a, b] | T.Implies (a, b) => [a, b] | T.Equal (a, b) => [a, b]
    | T.Leq (_, a, b) => [a, b] | T.Less (_, a, b) => [a, b] | _ => []

  val list = String.concatWith ", "
  fun distinct xs =
    let val (seen, isNew) = (Table.new Int.compare, ref false)
    in List.filter (fn x => (isNew := false; Table.memo seen x (fn () => isNew := true); !isNew)) xs end

  (* The parts of a node that have values of their own, from the left. *)
  fun parts (nodes: T.node vector) hasParts root =
    let
      val seen = Table.new Int.compare
      fun visit isWhole (k, found) =
        if isWhole andalso isSome (Table.find seen k) then found
        else
          let val found = if isWhole then (Table.memo seen k ignore; k :: found) else found
          in
            case Vector.sub (nodes, k) of
              T.Apply (f, x) => if hasParts k then visit true (x, visit false (f, found)) else found
            | node => foldl (visit true) found (operands node)
          end
    in
      rev (visit true (root, []))
    end

  (* The parts of the ground facts that are linked with the goal by the terms that they share. *)
  fun relevant ({nodes, roots, terms, ...}: problem) =
    let
      val groups = map (parts nodes (fn _ => true)) roots
      fun isLink k = case (Vector.sub (nodes, k), Option.map Host.syntax (Vector.sub (terms, k))) of
          (T.Variable _, SOME OrderProofMeaning.Variable) => true
        | (T.Apply _, _) => true
        | _ => false
      val linked = Table.new Int.compare
      fun grow (found, rest) =
        case List.partition (List.exists (isSome o Table.find linked)) rest of
          ([], _) => found
        | (near, far) =>
            (app (app (fn k => Table.memo linked k ignore) o List.filter isLink) near; grow (found @ near, far))
      val seed = List.filter isLink (List.concat (List.take (groups, Int.min (1, length groups))))
    in
      app (fn k => Table.memo linked k ignore) seed;
      distinct (List.concat (if null seed then groups else grow ([], groups)))
    end

  (* More than this many terms would tell a reader nothing. *)
  val mostShown = 24
  fun some xs = List.take (xs, Int.min (mostShown, length xs))

  (* How an order of a model relates these nodes, one for each element. *)
  fun diagram (values, nodes) (order, {values = places, covers}: OrderProofSyntax.model, loops) =
    let
      fun rank k = #rank (Vector.sub (places, Vector.sub (values, k)))
      fun cone k =
        let
          val above = Array.array (Vector.length places, false)
          fun climb (a, b) = if a = rank k orelse Array.sub (above, a) then Array.update (above, b, true) else ()
        in
          Vector.app climb covers; above
        end
      val cones = map (fn k => (k, cone k)) nodes
      fun below ((_, above), (j, _)) = Array.sub (above, rank j)
      fun link (x as (i, _), y as (j, _)) =
        if rank i <> rank j then
          if below (x, y) andalso not (List.exists (fn z => below (x, z) andalso below (z, y)) cones)
          then [(order, "lt", i, j)] else []
        else if Vector.exists (fn r => r = rank i) loops then [(order, "lt", i, j)]
        else if i <> j then [(order, "le", i, j)]
        else []
    in
      List.concat (List.concat (map (fn x => map (fn y => link (x, y)) cones) cones))
    end

  (* The terms that bear on the goal, what the model says of them, and those that it knows nothing of. *)
  fun describe context (problem as {nodes, terms, orders, ...}: problem) ({values, orders = models}: T.model) =
    let
      fun term k = valOf (Vector.sub (terms, k))
      fun value k = Vector.sub (values, k)
      val (show, all) = (Host.show context, List.filter (fn k => value k >= 0) (relevant problem))
      fun isFormula k = Host.isBool (Host.typeOf (term k))
      fun isNumeral k = isSome (Host.numeral context (term k))
      fun sides k =
        case Vector.sub (nodes, k) of
          T.Leq (_, x, y) => [x, y] | T.Less (_, x, y) => [x, y]
        | T.Equal (x, y) => if isFormula x then [] else [x, y] | _ => []
      val compared = distinct (List.concat (map sides all))
      val elements = some compared
      fun isAlike j k = Host.compareTypes (Host.typeOf (term j), Host.typeOf (term k)) = EQUAL
      fun first k = valOf (List.find (fn j => isAlike j k andalso value j = value k) elements)
      val equations =
        List.mapPartial
          (fn k => if first k = k then NONE else SOME (Host.constant NONE "eq" [term (first k), term k])) elements
      fun relations (model as (node, _, _)) =
        let
          val order = #2 (valOf (List.find (fn (k, _) => k = node) orders))
          val carrier = #1 (valOf (Host.function (Host.typeOf (Host.relation order))))
          val own =
            List.filter (fn k => first k = k andalso Host.compareTypes (Host.typeOf (term k), carrier) = EQUAL) elements
          fun atom (_, name, x, y) =
            if isNumeral x andalso isNumeral y then NONE else SOME (Host.constant (SOME order) name [term x, term y])
        in
          List.mapPartial atom (diagram (values, own) model)
        end
      fun isOpen k =
        case Host.meaning context (term k) of OrderProofMeaning.Other => not (isNumeral k) | _ => false
      fun isVariable k = case Host.syntax (term k) of OrderProofMeaning.Variable => true | _ => false
      val atoms = some (List.filter (fn k => isFormula k andalso isOpen k) all)
      fun literal k = if value k = 1 then term k else Host.constant NONE "Not" [term k]
      val facts = equations @ List.concat (map relations models) @ map literal atoms
    in
      {isEmpty = null compared andalso null orders,
       words =
         (if null elements then ""
          else "on " ^ list (map (show o term) elements) ^ (if length compared > mostShown then ", ...: " else ": ")) ^
         (if null facts then "no two are related" else list (map show facts) ^ ", and only what follows") ^
         (case List.filter (fn k => isOpen k andalso not (isVariable k)) (elements @ atoms) of
            [] => ""
          | unknown => "; taking " ^ list (map (show o term) unknown) ^ " as unknown")}
    end

  (* What the model may have wrong, since the prover knows more than the problem says. *)
  fun doubts context known ({nodes, terms, orders, roots}: problem) =
    let
      fun term k = valOf (Vector.sub (terms, k))
      fun isNumeral k = isSome (Host.numeral context (term k))
      val all = map term (distinct (List.concat (map (parts nodes (not o isNumeral)) roots)))
      fun head t = case Host.syntax t of OrderProofMeaning.Application (f, _) => head f | _ => t
      fun isDefined t =
        case (Host.meaning context t, Host.syntax (head t)) of
          (OrderProofMeaning.Other, OrderProofMeaning.Variable) => false
        | (OrderProofMeaning.Other, _) => not (isSome (Host.numeral context t))
        | _ => false
      fun carrier (_, order) = #1 (valOf (Host.function (Host.typeOf (Host.relation order))))
      val types = map carrier orders @ List.filter (not o Host.isBool) (map Host.typeOf all)
      fun transitive (_, order) =
        if Host.theory order = T.Transitive then SOME (Host.show context (Host.relation order)) else NONE
      fun saying _ [] = []
        | saying (prefix, suffix) names =
            let val table = Table.new String.compare
            in
              app (fn name => Table.memo table name ignore) names;
              [prefix ^ list (some (map #1 (Table.list table))) ^ suffix]
            end
    in
      saying ("it does not know all about ", "")
        (map (Host.show context o head) (some (List.filter isDefined all)) @
         map (fn name => "the type " ^ name) (List.mapPartial known types)) @
      saying ("it takes ", " as any reflexive and transitive relation") (List.mapPartial transitive orders) @
      (if List.exists (fn t => getOpt (Host.numeral context t, 0) <> 0) all
       then ["it compares numerals, but does not calculate"] else [])
    end

  fun complaint context known problem model reasons =
    let val {isEmpty, words} = describe context problem model
    in
      if isEmpty andalso null reasons then "nothing here is about a registered order"
      else
        case reasons @ doubts context known problem of
          [] => "counterexample " ^ words
        | all => "found no proof: " ^ String.concatWith "; " all ^ ". It could not rule out the case " ^ words
    end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofReport = struct end;
