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
  (* For try0 and Sledgehammer: the first proof that is found in so much time, and the state after it. *)
  val first: Time.time option -> Proof.state -> {command: string, time: Time.time, state: Proof.state} option
end

structure OrderProof_Try: ORDERPROOF_TRY =
struct

structure Prover = OrderProof_Prover
structure Sight = OrderProof_Sight
open OrderProof_Text

val timeout = Attrib.setup_config_real \<^binding>\<open>orderproof_try_timeout\<close> (K 20.0)

datatype finding = Ours of string * Time.time | Stock of string * Time.time | Nothing of string

val most_workers = 4
(* The seconds for a second search, if the first proof gives no stock one at once. *)
val plain_search = 1.0

(* `premises` are those of the subgoal, under its own context `ctxt`. *)
fun search_with report given (state, save) progress ctxt premises =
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

    (* The order in which they were found depends on which worker was first. *)
    fun ours lemmas =
      all_some (map text_of lemmas) |> Option.map sort_strings |> Option.mapPartial (fn names =>
        first_of state
          [{using = [], seconds = Config.get outer timeout,
            method = if null names then "orderproof" else enclose "(orderproof " ")" (space_implode " " names)}])

    val workers = if is_some save then 1 else Int.min (most_workers, Multithreading.max_threads ())
    fun find options =
      (0 upto workers - 1) |> Par_List.get_some (fn worker =>
        request (["search", "workers " ^ string_of_int workers, "worker " ^ string_of_int worker] @ options) (map #2 given)
        |> Prover.search ctxt (if null options then save else NONE) (sheets, progress) |> proved)

    fun stock lemmas =
      let
        fun with_usage lemmas options = proved (Prover.refute ctxt NONE (request ("usage" :: options) lemmas))
        (* Isabelle's methods know congruence, and are only slowed by its rule. *)
        fun named proof =
          map_filter (fn th => Option.map (rpair th) (text_of th)) (remove Thm.eq_thm_prop fun_cong (lemmas_of proof))
        fun with_instances all (text, th) =
          (case all_some
            (map (Sight.text_of_instance outer (text, th) o #2) (filter (curry Thm.eq_thm_prop th o #1) all)) of
            SOME (texts as _ :: _) => texts
          | _ => [text])
        fun candidates proof =
          OrderProof_Stock.candidates outer
            {found = map_filter text_of lemmas, lemmas = distinct (op =) (map #1 (named proof)),
             instances = fn () => maps (with_instances (#instances proof ())) (named proof)}
            (#laws proof ())
        fun stages proof = Lazy.lazy (fn () => these (Option.map candidates (proof ())))
        val first_proof = Lazy.lazy (fn () => with_usage lemmas [])
        val first = stages (fn () => Lazy.force first_proof)
        (* The first proof may rest on lemmas of our own, which have no text. This one does not. *)
        val second = stages (fn () =>
          try (Timeout.apply (seconds plain_search) find) ["only"] |> Option.join
          |> Option.mapPartial (minimal ["only"] o lemmas_of) |> Option.mapPartial (fn it => with_usage (lemmas_of it) ["only"]))
        fun stage (proof, k) = maps (fn it => it ()) (take 1 (drop k (Lazy.force proof)))
        fun one_line it () = first_of state (stage it)
        fun in_steps () =
          (case (Lazy.force first_proof, all_some (map text_of chained)) of
            (SOME proof, SOME names) =>
              structured state names
                (distinct (op aconv) (map (Thm.prop_of o #2) (filter (is_none o text_of o #1) (#instances proof ()))))
                (map OrderProof_Stock.patient (take 4 (stage (first, 1))))
          | _ => NONE)
        val ways =
          [fn () => first_of state OrderProof_Stock.unaided] @
          map one_line [(first, 0), (first, 1), (first, 2)] @ [in_steps] @
          map one_line [(second, 0), (second, 1), (second, 2), (second, 3), (first, 3), (second, 4), (first, 4)]
      in
        (case get_first (fn way => way ()) ways of
          SOME found => Stock found
        | NONE => Nothing "None of Isabelle's own methods that it tried does the same within a second.")
      end

    fun conclude proof =
      let
        val with_text = filter (is_some o text_of) (lemmas_of proof)
        val least = if null with_text then NONE else Option.map lemmas_of (minimal [] with_text)
        fun attempt lemmas = Option.map (rpair lemmas) (ours lemmas)
      in
        (case get_first attempt (the_list least @ [with_text]) of
          SOME (found, lemmas) => (report (Ours found); stock lemmas)
        | NONE => Nothing "It found a proof, but no text for it: a lemma has no name here.")
      end
  in
    Option.map conclude (find [])
  end

fun search report given state0 =
  let
    val state = state0 |> Proof.assert_backward |> Proof.map_contexts
      (Context_Position.set_visible false #> Config.put Metis_Tactic.verbose false #> Config.put OrderProof_Tac.save "")
    val save = OrderProof_Tac.file (Proof.context_of state0)
    val {context = ctxt, goal, ...} = Proof.goal state
    val () = if Thm.no_prems goal then error "No subgoal" else ()
    val (looked, is_proved, outcome) = (Unsynchronized.ref (0, 0), Unsynchronized.ref false, Unsynchronized.ref NONE)
    fun found it = (is_proved := true; report it)
    fun refute inner premises =
      (outcome := search_with found given (state, save) (fn it => looked := it) inner premises; NONE)
    fun nothing when =
      Nothing
        (if ! is_proved then "It found no proof by Isabelle's own methods" ^ when ^ "."
         else "It found no proof" ^ when ^ ", with up to the best " ^ string_of_int (#1 (! looked)) ^ " of " ^
           string_of_int (#2 (! looked)) ^ " theorems.")
    fun work () = Seq.pull ((Goal.conjunction_tac 1 THEN OrderProof_Tac.by_contradiction refute ctxt 1) goal)
  in
    (OrderProof_Procedure.reporting (Timeout.apply (seconds (Config.get ctxt timeout)) work) ();
     report (the_default (nothing "") (! outcome)))
    handle Timeout.TIMEOUT _ =>
      (report (nothing " within orderproof_try_timeout");
       if ! is_proved then () else Option.app (report o Stock) (first_of state OrderProof_Stock.unaided))
  end

fun first limit state =
  let
    exception Found of string * Time.time
    val limited = fold (Proof.map_contexts o Config.put timeout o Time.toReal) (the_list limit) state
  in
    (search (fn Ours it => raise Found it | _ => ()) [] limited; NONE)
    handle Found (command, time) => Option.map (fn it => {command = command, time = time, state = it}) (after state command)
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
