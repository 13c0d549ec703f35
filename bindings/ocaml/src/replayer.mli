(** {!Orderproof.Replay} *)
module Make (K : Syntax.Kernel) : sig
  val replay : K.context -> Certificate.proof -> K.thm
end

module Terms (K : Syntax.Term_kernel) : sig
  val replay : K.context -> Certificate.proof -> K.thm * K.term Syntax.instance list
end
