(* Prints proofs, and checks each by reading its text back and running that. *)

signature ORDERPROOF_TEXT =
sig
  type candidate = OrderProof_Stock.candidate
  (* The state after the text of a proof, if that closes the first subgoal. *)
  val after: Proof.state -> string -> Proof.state option
  (* The text of the first candidate that closes it, and the time that this took. *)
  val first_of: Proof.state -> candidate list -> (string * Time.time) option
  (* The same for a proof that first shows some facts, and then the goal from those and the chained ones, whose texts it
     takes. Each of its steps is run as a goal of its own. *)
  val structured: Proof.state -> string list -> term list -> candidate list -> (string * Time.time) option
  (* The distinct values, if none is missing. *)
  val all_some: ''a option list -> ''a list option
end

structure OrderProof_Text: ORDERPROOF_TEXT =
struct

structure Sight = OrderProof_Sight
type candidate = OrderProof_Stock.candidate

fun subgoals state = Thm.nprems_of (#goal (Proof.goal state))

fun parsed ctxt parser text = the (Scan.read Token.stopper parser (Sight.tokens ctxt text))

val closing =
  Scan.optional (Parse.command_name "using" |-- Parse.thms1) [] --
  ((Parse.command_name "by" || Parse.command_name "apply") |-- Method.parse)

fun after state text : Proof.state option =
  let val (facts, (method, _)) = parsed (Proof.context_of state) closing text
  in
    Seq.pull (Seq.filter_results (Proof.refine method (Proof.using_cmd [facts] state)))
    |> Option.mapPartial (Option.filter (fn it => subgoals it = subgoals state - 1) o #1)
  end

fun run state ({using, method, seconds = limit}: candidate) : (string * Time.time) option =
  let
    val ending = if subgoals state = 1 then "by " ^ method else "apply " ^ method ^ " [1]"
    val text = if null using then ending else space_implode " " ("using" :: using @ [ending])
    val (timing, result) = Timing.timing (try (Timeout.apply (seconds limit) (after state))) text
  in Option.map (K (text, #elapsed timing)) (Option.join result) end

val first_of = get_first o run

fun all_some options = if forall is_some options then SOME (distinct (op =) (map the options)) else NONE

fun structured state (chained: string list) (facts: term list) candidates : (string * Time.time) option =
  let
    val {context = ctxt, facts = chained_facts, goal} = Proof.goal state
    fun stated t = Sight.text_of_prop ctxt t
    fun goal_in ctxt t = Proof.theorem NONE (K I) [[(t, [])]] ctxt
    fun have t =
      stated t |> Option.mapPartial (fn text =>
        first_of (goal_in ctxt t) OrderProof_Stock.auxiliary |> Option.map (apfst (prefix ("have " ^ text ^ " "))))
    fun last_step () =
      let val (shown, inner) = Assumption.add_assumes (map (Thm.cterm_of ctxt) facts) ctxt
      in Proof.using [[(shown @ chained_facts, [])]] (goal_in inner (hd (Thm.prems_of goal))) end
    fun show haves statement =
      first_of (last_step ()) candidates
      |> Option.map (fn (ending, time) =>
        (cat_lines (["proof -", "  " ^ space_implode "\n  moreover " (map #1 haves @ map (prefix "note ") chained),
           (if length haves + length chained > 1 then "  ultimately" else "  then") ^ " show " ^ statement ^ " " ^ ending, "qed"]),
         fold (curry op + o #2) haves time))
  in
    if subgoals state > 1 orelse null facts then NONE
    else (case (all_some (map have facts), stated (hd (Thm.prems_of goal))) of
      (SOME haves, SOME statement) => show haves statement
    | _ => NONE)
  end

end
