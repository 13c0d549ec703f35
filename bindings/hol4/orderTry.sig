(* Finds the lemmas for a goal, and a proof with order_tac and one without it. *)
signature orderTry =
sig
  include Abbrev

  datatype finding =
      Ours of string * Time.time    (* the text of a tactic, and how long it took *)
    | Stock of string * Time.time
    | Nothing of string             (* why one of them is missing *)

  (* Closes the goal, or raises HOL_ERR. It gives `report` each finding as soon as it is made, and uses
     no theorem that `allowed` refuses. *)
  val search : {limit: Time.time, allowed: thm -> bool, report: finding -> unit} -> thm list -> tactic
  val message : finding -> string
end
