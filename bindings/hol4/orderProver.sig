(* Refutes assumptions with the help of lemmas. *)
signature orderProver =
sig
  (* The first assumption is the negated goal. The option names a file for the problem in SMT-LIB. *)
  val contradiction : string option -> Thm.thm list -> Thm.thm list -> Thm.thm
end
