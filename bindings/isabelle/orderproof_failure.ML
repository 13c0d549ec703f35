(* Says why a method has failed, but only if Isabelle reports that failure.

   A method must fail with an empty sequence, or the combinators |, ? and + would not go on. So it cannot give a
   message itself. Isabelle's own message prints the subgoal, and a phase of the printer then raises ours. *)

signature ORDERPROOF_FAILURE =
sig
  (* Fails. If the same command goes on to print the first subgoal of this state, it calls the function. *)
  val postpone: thm -> (unit -> unit) -> tactic
end

structure OrderProof_Failure: ORDERPROOF_FAILURE =
struct

val last: {command: Position.T, subgoal: term, complain: unit -> unit} Thread_Data.var = Thread_Data.var ()

fun postpone state complain _ =
  (Thread_Data.put last
    (try hd (Thm.prems_of state) |> Option.map (fn it => {command = Position.thread_data (), subgoal = it, complain = complain}));
   Seq.empty)

fun watch _ terms =
  (case (Thread_Data.get last, terms) of
    (SOME {command, subgoal, complain}, [shown]) =>
      if command <> Position.thread_data () then (Thread_Data.put last NONE; terms)
      else if shown aconv subgoal then (Thread_Data.put last NONE; complain (); terms)
      else terms
  | _ => terms)

val () = Context.>> (Syntax_Phases.term_uncheck ~1000 "orderproof" watch)

end
