(* Applies each functor of the third release to an argument that has only what that release asked for. *)

open Orderproof

(* A theorem is the number of rules in its proof. *)
module Counting = struct
  type context = unit
  type term = unit
  type thm = int
  type conv = unit

  let const () _ = ()
  let constant () _ _ = ()
  let var () _ = ()
  let app () () = ()
  let assume () = 0
  let discharge () count = count
  let mp = ( + )
  let rule () _ premises _ = List.fold_left ( + ) 1 premises
  let conversion () _ _ = ()
  let convert () () = (0, ())
end

module Literals = Replay (Counting)
module With_terms = Term_replay (Counting)

let nodes : Terms.node array = [| Sort; Order (Partial, 0); Variable 0; Leq (1, 2, 2); Not 3 |]

let works () : bool =
  match
    ( refute Partial [ Formula (Atom (false, Leq (0, 0))) ],
      Terms.decide_within Terms.full_effort { nodes; assertions = [ 4 ] } )
  with
  | Some first, Unsat second -> Literals.replay () first > 0 && fst (With_terms.replay () second) > 0
  | _ -> false
