(* The command try_orderproof: finds the lemmas for a goal, and prints a proof with orderproof and one
   without it. *)

signature ORDERPROOF_TRY =
sig
  (* In seconds, for the whole command. *)
  val timeout: real Config.T

  datatype finding =
      Ours of string * Time.time    (* the text of a proof, and how long it took *)
    | Stock of string * Time.time
    | Nothing of string             (* why one of them is missing *)

  (* Takes lemmas, each with its text. Gives the function each finding as soon as it is made. *)
  val search: (finding -> unit) -> (string * thm) list -> Proof.state -> unit
end

structure OrderProof_Try: ORDERPROOF_TRY =
struct

structure Prover = OrderProof_Prover
structure Sight = OrderProof_Sight

val timeout = Attrib.setup_config_real \<^binding>\<open>orderproof_try_timeout\<close> (K 20.0)

datatype finding = Ours of string * Time.time | Stock of string * Time.time | Nothing of string

fun subgoals state = Thm.nprems_of (#goal (Proof.goal state))

(* Prints a proof of the first subgoal, reads that text back and runs it. *)
fun run state ({using, method, seconds = limit}: OrderProof_Stock.candidate) : (string * Time.time) option =
  let
    val ending = if subgoals state = 1 then "by " ^ method else "apply " ^ method ^ " [1]"
    val text = if null using then ending else space_implode " " ("using" :: using @ [ending])
    val parser =
      Scan.optional (Parse.command_name "using" |-- Parse.thms1) [] --
      ((Parse.command_name "by" || Parse.command_name "apply") |-- Method.parse)
    fun closes () =
      let val (facts, (method, _)) = the (Scan.read Token.stopper parser (Sight.tokens (Proof.context_of state) text))
      in
        (case Seq.pull (Seq.filter_results (Proof.refine method (Proof.using_cmd [facts] state))) of
          SOME (after, _) => subgoals after = subgoals state - 1
        | NONE => false)
      end
    val (timing, result) = Timing.timing (try (Timeout.apply (seconds limit) closes)) ()
  in if result = SOME true then SOME (text, #elapsed timing) else NONE end

fun all_some options = if forall is_some options then SOME (distinct (op =) (map the options)) else NONE

(* `premises` are those of the subgoal, under its own context `ctxt`. *)
fun search_with report given state progress ctxt premises =
  let
    val (outer, chained) = (Proof.context_of state, #facts (Proof.goal state))
    val {sheets, text} = Sight.sight outer
    fun text_of th =
      (case find_first (fn (_, other) => Thm.eq_thm_prop (th, other)) given of SOME (it, _) => SOME it | NONE => text th)
    fun request options lemmas = {options = options, premises = premises, facts = chained, lemmas = lemmas}
    fun proved (Prover.Proved proof) = SOME proof
      | proved (Prover.Failed _) = NONE
    fun minimal options lemmas = proved (Prover.refute ctxt NONE (request ("minimise" :: options) lemmas))
    fun lemmas_of (proof: Prover.proof) =
      map (Thm.transfer' ctxt) (distinct Thm.eq_thm_prop (subtract Thm.eq_thm_prop chained (#lemmas proof)))

    fun ours lemmas =
      all_some (map text_of lemmas) |> Option.mapPartial (fn names =>
        run state
          {using = [], seconds = Config.get outer timeout,
           method = if null names then "orderproof" else enclose "(orderproof " ")" (space_implode " " names)})

    fun stock (first: Prover.proof) =
      let
        val proof = the_default first (minimal ["only", "usage"] (lemmas_of first))
        val named = map_filter (fn th => Option.map (rpair th) (text_of th)) (lemmas_of proof)
        fun with_instances all (text, th) =
          (case all_some
            (map (Sight.text_of_instance outer (text, th) o #2) (filter (curry Thm.eq_thm_prop th o #1) all)) of
            SOME (texts as _ :: _) => texts
          | _ => [text])
        val texts =
          {lemmas = distinct (op =) (map #1 named),
           instances = fn () => maps (with_instances (#instances proof ())) named}
      in
        (case Seq.pull (Seq.map_filter (run state) (OrderProof_Stock.candidates texts (#laws proof ()))) of
          SOME (found, _) => Stock found
        | NONE => Nothing "None of Isabelle's own methods that it tried does the same within a second.")
      end

    fun conclude proof =
      let val with_text = filter (is_some o text_of) (lemmas_of proof)
      in
        (case get_first ours (the_list (Option.map lemmas_of (minimal [] with_text)) @ [with_text]) of
          SOME found => (report (Ours found); stock proof)
        | NONE => Nothing "It found a proof, but no text for it: a lemma has no name here.")
      end
  in
    Option.map conclude (proved (Prover.search ctxt (sheets, progress) (request ["search", "usage"] (map #2 given))))
  end

fun search report given state0 =
  let
    val state = state0 |> Proof.assert_backward |> Proof.map_contexts
      (Context_Position.set_visible false #> Config.put Metis_Tactic.verbose false #> Config.put OrderProof_Tac.save "")
    val {context = ctxt, goal, ...} = Proof.goal state
    val () = if Thm.no_prems goal then error "No subgoal" else ()
    val (looked, is_proved, outcome) = (Unsynchronized.ref (0, 0), Unsynchronized.ref false, Unsynchronized.ref NONE)
    fun found it = (is_proved := true; report it)
    fun refute inner premises =
      (outcome := search_with found given state (fn it => looked := it) inner premises; NONE)
    fun nothing when =
      Nothing
        (if ! is_proved then "It found no proof by Isabelle's own methods" ^ when ^ "."
         else "It found no proof" ^ when ^ ", with up to the best " ^ string_of_int (#1 (! looked)) ^ " of " ^
           string_of_int (#2 (! looked)) ^ " theorems.")
    fun work () = Seq.pull ((Goal.conjunction_tac 1 THEN OrderProof_Tac.by_contradiction refute ctxt 1) goal)
  in
    (OrderProof_Procedure.reporting (Timeout.apply (seconds (Config.get ctxt timeout)) work) ();
     report (the_default (nothing "") (! outcome)))
    handle Timeout.TIMEOUT _ => report (nothing " within orderproof_try_timeout")
  end

fun message finding =
  let fun offer (text, time) =
        Active.sendback_markup_command text ^ " (" ^ string_of_int (Time.toMilliseconds time) ^ " ms)"
  in
    (case finding of
      Ours proof => "Try this: " ^ offer proof
    | Stock proof => "Or, without orderproof: " ^ offer proof
    | Nothing why => why)
  end

(* The tokens of a reference, with a space only where two would run together. *)
fun text_of_tokens tokens =
  let
    fun is_word token =
      not (Token.is_kind Token.Keyword token andalso member (op =) ["(", ")", "[", "]", ","] (Token.content_of token))
    fun join (a :: (rest as b :: _)) = Token.unparse a ^ (if is_word a andalso is_word b then " " else "") ^ join rest
      | join tokens = implode (map Token.unparse tokens)
  in join tokens end

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>try_orderproof\<close>
    "find the lemmas for orderproof, and a proof without it"
    (Scan.repeat (Scan.trace Parse.thm) >> (fn references => Toplevel.keep_proof (fn toplevel =>
      let
        val state = Toplevel.proof_of toplevel
        fun lemmas (reference, tokens) =
          map (pair (text_of_tokens tokens)) (Attrib.eval_thms (Proof.context_of state) [reference])
      in search (writeln o message) (maps lemmas references) state end)))

end
