(* Sees quickly that most sets of comparisons can all hold, so that a simplifier need not ask the library. *)

signature ORDER_PROOF_FILTER =
sig
  (* What would make a literal true: its first side strictly below the second, the two equal, or not. *)
  datatype link = Below | Same | Apart

  (* If this is false, the links can all hold. The function says whether two terms might be the same. *)
  val hasCore : ('term * 'term -> bool) -> (link * 'term * 'term) list -> bool
end;

structure OrderProofFilter :> ORDER_PROOF_FILTER =
struct
  datatype link = Below | Same | Apart

  (* Beyond this the library is quicker. *)
  val mostLinks = 16

  (* A term that nothing is below can move down to make its links true, and dually. So if links can be
     taken away one by one like that, all of them can hold. *)
  fun hasCore alike links =
    let
      fun prune kept [] = not (null kept)
        | prune kept ((link as (kind, x, y)) :: rest) =
            let
              fun nowhere holds = not (List.exists holds kept orelse List.exists holds rest)
              fun either t (_, u, v) = alike (t, u) orelse alike (t, v)
              fun isEnd pick t =
                nowhere (fn (Below, u, v) => alike (t, pick (u, v))
                  | other as (Same, _, _) => either t other | _ => false)
              val isFree =
                case kind of
                  Below => isEnd #2 x orelse isEnd #1 y
                | Apart => isEnd #2 x orelse isEnd #1 x orelse isEnd #2 y orelse isEnd #1 y
                | Same => nowhere (either x) orelse nowhere (either y)
            in
              if isFree then prune [] (List.revAppend (kept, rest)) else prune (link :: kept) rest
            end
    in
      length links > mostLinks orelse List.exists (fn (_, x, y) => alike (x, y)) links orelse prune [] links
    end
end;
