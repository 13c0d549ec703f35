(* A mutable table with ordered keys, as a red-black tree. The Basis has none, and each prover's
   differs. *)

signature ORDER_PROOF_TABLE =
sig
  type ('k, 'v) table
  val new : ('k * 'k -> order) -> ('k, 'v) table
  val find : ('k, 'v) table -> 'k -> 'v option
  (* The value of a key, which the function gives if it has none yet. *)
  val memo : ('k, 'v) table -> 'k -> (unit -> 'v) -> 'v
  (* Ascending by key. *)
  val list : ('k, 'v) table -> ('k * 'v) list
end;

structure OrderProofTable :> ORDER_PROOF_TABLE =
struct
  datatype colour = Red | Black
  datatype 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree
  type ('k, 'v) table = ('k * 'k -> order) * ('k * 'v) tree ref

  fun new compare = (compare, ref Leaf)

  fun find (compare, tree) key =
    let
      fun look Leaf = NONE
        | look (Node (_, left, (k, v), right)) =
            case compare (key, k) of LESS => look left | GREATER => look right | EQUAL => SOME v
    in
      look (!tree)
    end

  fun balance node =
    let fun over (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
    in
      case node of
        (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) => over (a, x, b, y, c, z, d)
      | (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) => over (a, x, b, y, c, z, d)
      | (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) => over (a, x, b, y, c, z, d)
      | (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) => over (a, x, b, y, c, z, d)
      | _ => Node node
    end

  fun memo (table as (compare, tree)) key make =
    case find table key of
      SOME value => value
    | NONE =>
        let
          val value = make ()
          fun into Leaf = Node (Red, Leaf, (key, value), Leaf)
            | into (Node (colour, left, entry, right)) =
                case compare (key, #1 entry) of
                  LESS => balance (colour, into left, entry, right)
                | GREATER => balance (colour, left, entry, into right)
                | EQUAL => Node (colour, left, (key, value), right)
        in
          tree :=
            (case into (!tree) of Node (_, left, entry, right) => Node (Black, left, entry, right) | Leaf => Leaf);
          value
        end

  fun list (_, tree) =
    let
      fun onto (Leaf, rest) = rest
        | onto (Node (_, left, entry, right), rest) = onto (left, entry :: onto (right, rest))
    in
      onto (!tree, [])
    end
end;
