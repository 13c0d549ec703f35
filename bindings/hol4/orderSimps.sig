(* The simpset fragment. It rewrites a formula to T or F if it is wholly about one registered order,
   and the facts that are wholly about that order settle it. It must never do more, or proofs that
   use it would break. *)
signature orderSimps =
sig
  val ORDER_ss : simpLib.ssfrag
end
