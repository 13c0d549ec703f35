(* The part of queries.sml that needs Isabelle's procedure to be loaded. *)

local
  structure Ours = OrderProofSyntax
  open Order_Procedure
  fun pair (x: int, y: int) : inta * inta = (Int_of_integer x, Int_of_integer y)
  fun translate (f: Ours.order_literal Ours.fm) : (bool * order_atom) fm =
    case f of
      Ours.Atom (sign, Ours.EQ ends) => Atom (sign, EQ (pair ends))
    | Ours.Atom (sign, Ours.LEQ ends) => Atom (sign, LEQ (pair ends))
    | Ours.Atom (sign, Ours.LESS ends) => Atom (sign, LESS (pair ends))
    | Ours.And (f, g) => And (translate f, translate g)
    | _ => raise Fail "not a conjunction"
in
  val () = report (fn (theory, f) =>
    let val (procedure, query) = (if theory = Ours.Linear then lo_contr_prf else po_contr_prf, translate f)
    in fn () => isSome (procedure query) end)
end;
