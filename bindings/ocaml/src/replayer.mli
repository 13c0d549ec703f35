(** {!Orderproof.Replay} *)
module Make (K : Syntax.Kernel) : sig
  val replay : K.context -> Certificate.proof -> K.thm
end
