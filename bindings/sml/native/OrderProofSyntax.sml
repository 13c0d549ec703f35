(* Problems and answers. The first datatypes are those of Stevens and Nipkow's paper. *)

structure OrderProofSyntax =
struct
  (* Any integer of up to 64 bits. *)
  type var = int

  datatype order_atom = EQ of var * var | LEQ of var * var | LESS of var * var
  (* An atom with true, or its negation with false. *)
  type order_literal = bool * order_atom
  datatype 'a fm = Atom of 'a | And of 'a fm * 'a fm | Or of 'a fm * 'a fm | Neg of 'a fm

  datatype trm = Const of string | App of trm * trm | Var of var
  datatype prf_trm =
      PThm of string
    | Bound of trm
    | AppP of prf_trm * prf_trm
    | AbsP of trm * prf_trm
    | Appt of prf_trm * trm
    | Conv of trm * prf_trm * prf_trm

  datatype theory = Partial | Linear | Preorder

  (* A node of a formula that shares its parts. An operand is the index of an earlier gate. *)
  datatype gate = Literal of order_literal | Not of int | Conj of int * int | Disj of int * int

  datatype assertion =
      Formula of order_literal fm   (* read as a tree *)
    | Circuit of gate vector        (* asserts the last gate *)
    | Sup of var * var * var        (* z = sup x y *)
    | Inf of var * var * var
    | Top of var
    | Bot of var

  (* Variables are equal exactly if their classes are. The order is the least one in which each
     cover leads upwards from rank to rank. The values are ascending by variable. *)
  type model = {values: {var: var, class: int, rank: int} vector, covers: (int * int) vector}

  datatype strategy = Search | Paper
  datatype limit = Work | Microseconds | Bytes

  (* The name of a status, such as "ORD_ERROR_NO_SCOPE", and a message. *)
  exception Error of string * string
  (* The shared library is missing, or is of another ABI version. *)
  exception Unavailable of string
  (* A decision reached this limit. *)
  exception Stopped of limit
end;
