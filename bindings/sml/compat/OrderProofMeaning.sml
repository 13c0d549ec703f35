(* What a prover can say of one of its terms. *)

structure OrderProofMeaning =
struct
  datatype quantifier = All | Exists

  datatype 'term syntax = Application of 'term * 'term | Abstraction | Constant | Variable

  datatype ('term, 'order) meaning =
      Truth of bool | Not of 'term | And of 'term * 'term | Or of 'term * 'term | Implies of 'term * 'term
    | Equal of 'term * 'term
    | Ite of 'term * 'term * 'term
    | Quantified of quantifier * 'term          (* with its predicate *)
    | Compare of 'order * bool * 'term * 'term  (* true if it is strict *)
    | Operation of 'order * string * 'term list (* "sup", "inf", "top" or "bot" *)
    | Opaque                                    (* not to be looked into, or reported *)
    | Other
end;
