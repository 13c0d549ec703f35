(* TRY_ORDER_TAC finds the lemmas for a goal, closes it, and prints a proof with ORDER_USING_TAC and one
   without it. It needs a toplevel. *)

loadt "order_text.ml";;

module Order_try : sig
  (* Ours and Stock have the text of a tactic and its seconds. Nothing says why one of them is missing. *)
  type finding = Ours of string * float | Stock of string * float | Nothing of string

  (* Uses no theorem that the first function refuses, and gives the second each finding as it is made. *)
  val search : (thm -> bool) -> (finding -> unit) -> thm list -> tactic
  val TRY_ORDER_TAC : thm list -> tactic
  (* In seconds. *)
  val time_limit : float ref
end = struct
  module Prover = Order_prover

  type finding = Ours of string * float | Stock of string * float | Nothing of string

  let time_limit = ref 20.0

  (* The theorem that each name last had, with its sheet. A name may have been given to another since. *)
  let sheets : (string, thm * Order_terms.sheet) Hashtbl.t = Hashtbl.create 4096

  let sight allowed (theorems : (string * thm) list) : Order_terms.sheet list =
    let sheet (name, th) =
      match Hashtbl.find_opt sheets name with
      | Some (known, it) when known == th -> it
      | _ -> let it = Order_terms.kept Orderproof.Codes.record_sight th in Hashtbl.replace sheets name (th, it); it in
    List.filter_map (fun (name, th) -> if hyp th = [] && allowed th then Some (sheet (name, th)) else None) theorems

  (* The lemmas that a proof with these options uses, if it finds one in time. *)
  let used (deadline : float) (assumptions : thm list) (lemmas : thm list) (options : string list) : thm list option =
    match Order_text.until deadline (fun () -> Prover.refute (Prover.plain options) assumptions lemmas) with
    | Some (Prover.Proved proof) -> Some proof.Prover.used
    | _ -> None

  (* Runs the text of a tactic on the goal. *)
  let run (goal : goal) (deadline : float) (text : string) : (string * float) option =
    let closes tactic () =
      let start = Unix.gettimeofday () in
      (* Some of HOL Light's tactics raise these on terms that they do not expect. *)
      let is_closed = try can TAC_PROOF (goal, tactic) with Match_failure (_, _, _) | Not_found | Stack_overflow -> false in
      if is_closed then Some (text, Unix.gettimeofday () -. start) else None in
    let was_verbose = !verbose in
    verbose := false;
    Fun.protect (fun () ->
      Option.bind (Order_text.tactic text) (fun tactic -> Option.join (Order_text.until deadline (closes tactic))))
      ~finally:(fun () -> verbose := was_verbose)

  let listed (names : string list) : string = "[" ^ String.concat "; " names ^ "]"

  (* Texts, each with the seconds that it may take. The short and the quick come first. *)
  let stock_candidates (has_assumptions : bool) (names : string list) (laws : string list) : (string * float) list =
    let prefix = if has_assumptions then "ASM_" else "" in
    let given tactic names = prefix ^ tactic ^ " " ^ listed names in
    let arithmetic = map (fun tactic -> prefix ^ tactic) ["ARITH_TAC"; "REAL_ARITH_TAC"; "INT_ARITH_TAC"] in
    let sets = (if has_assumptions then "ASM " else "") ^ "SET_TAC " ^ listed names in
    let provers = [given "MESON_TAC" names; given "MESON_TAC" (union names laws)] in
    let within seconds = map (fun text -> text, seconds) in
    within 0.1 (arithmetic @ [given "SIMP_TAC" names; sets] @ provers) @
    within 0.9 ([last provers; given "METIS_TAC" (union names laws); sets] @ arithmetic)

  let report_proofs report deadline theorems (asl, w : goal) assumptions (lemmas : thm list) : unit =
    let names ths = setify (mapfilter (fun th -> fst (find (equals_thm th o snd) theorems)) ths) in
    let first_used ways = Option.value (List.find_map (used deadline assumptions lemmas) ways) ~default:lemmas in
    let ours ths =
      run (asl, w) deadline (match names ths with [] -> "ORDER_TAC" | found -> "ORDER_USING_TAC " ^ listed found) in
    let stock (text, seconds) = run (asl, w) (Float.min deadline (Unix.gettimeofday () +. seconds)) text in
    report
      (match List.find_map ours [first_used [["minimise"]]; lemmas] with
       | Some (text, seconds) -> Ours (text, seconds)
       | None -> Nothing "It found a proof, but no text for it: a lemma has no name, or time ran out.");
    (* HOL Light's tactics must also be given the lemmas that ours knows by itself. *)
    let needed = first_used [["minimise"; "only"]; ["usage"]] in
    let laws = flat (map (Order.laws_about o concl) (assumptions @ needed)) in
    report
      (match List.find_map stock (stock_candidates (asl <> []) (names needed) (names laws)) with
       | Some (text, seconds) -> Stock (text, seconds)
       | None -> Nothing "None of HOL Light's own tactics that it tried does the same within a second.")

  let search allowed report given goal =
    let deadline = Unix.gettimeofday () +. !time_limit and looked = ref (0, 0) in
    let theorems = Order_text.theorems () in
    let request =
      { Prover.options = ["search"]; save = None; allowed; sight = (fun () -> sight allowed theorems);
        progress = (fun taken all -> looked := taken, all) } in
    let give_up moment =
      failwith (Printf.sprintf "TRY_ORDER_TAC: found no proof%s, with up to the best %d of %d theorems"
        moment (fst !looked) (snd !looked)) in
    let refute assumptions =
      match Order_text.until deadline (fun () -> Prover.refute request assumptions given) with
      | Some (Prover.Proved proof) ->
          report_proofs report deadline (filter (allowed o snd) theorems) goal assumptions proof.Prover.used; proof.Prover.theorem ()
      | Some (Prover.Failed _) -> give_up ""
      | None -> give_up " within its time limit" in
    Prover.by_contradiction refute goal

  let message : finding -> string = function
    | Ours (text, seconds) -> Printf.sprintf "Try this: %s (%.0f ms)" text (1000.0 *. seconds)
    | Stock (text, seconds) -> Printf.sprintf "Or, without orderproof: %s (%.0f ms)" text (1000.0 *. seconds)
    | Nothing why -> why

  let TRY_ORDER_TAC = search (K true) (fun it -> report (message it))
end;;

let TRY_ORDER_TAC = Order_try.TRY_ORDER_TAC;;
