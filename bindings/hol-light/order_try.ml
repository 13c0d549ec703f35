(* TRY_ORDER_TAC finds the lemmas for a goal, closes it, and prints a proof with ORDER_USING_TAC and one
   without it. It needs a toplevel. *)

loadt "order_index.ml";;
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

  (* How many of the best lemmas an attempt takes, whether it adds the declared ones, and its millions of
     steps of instantiation. *)
  let slices =
    [0, false, 1; 8, false, 1; 24, false, 2; 8, true, 2; 64, false, 4; 32, true, 4; 160, false, 8; 96, true, 8;
     400, false, 16; 24, false, 30; 64, true, 30; 250, true, 30]
  let few, most, check_effort = 64, 400, 2000000

  (* `progress` is told how many theorems each attempt takes. *)
  let find_proof allowed is_in_sight progress given assumptions : Prover.proof option =
    let base, _ = Prover.problem assumptions given in
    let formulas = map concl (base.Prover.formulas @ map snd base.Prover.lemmas) in
    let usable th =
      match if is_in_sight th then Prover.instances base [th] else [] with [] -> None | found -> Some found in
    let ranking count = lazy (Order_index.rank formulas usable count) in
    let short, long = ranking few, ranking most and declared = lazy (filter (allowed o fst) (Prover.declared base)) in
    let attempt (count, with_declared, effort) =
      let ranked = if count = 0 then [] else Lazy.force (if count <= few then short else long) in
      let best = fst (chop_list (min count (length ranked)) ranked) in
      let lemmas = base.Prover.lemmas @ flat best @ (if with_declared then Lazy.force declared else []) in
      progress (length best);
      Prover.attempt (effort * 1000000) { Prover.formulas = base.Prover.formulas; lemmas } in
    List.find_map attempt slices

  (* Drops lemmas until each that is left is needed. *)
  let minimal (only : bool) (assumptions : thm list) (lemmas : thm list) : thm list =
    let settings = { Prover.only = only; effort = check_effort; save = None } in
    let rec shrink needed = function
      | [] -> needed
      | lemma :: rest ->
          match Prover.refute settings assumptions (needed @ rev rest) with
          | Prover.Proved proof ->
              let within = filter (fun th -> exists (equals_thm th) proof.Prover.used) in
              shrink (within needed) (within rest)
          | Prover.Failed _ -> shrink (lemma :: needed) rest in
    shrink [] (rev lemmas)

  (* Runs the text of a tactic on the goal. *)
  let run (goal : goal) (deadline : float) (text : string) : (string * float) option =
    let closes tactic () =
      let start = Unix.gettimeofday () in
      if can TAC_PROOF (goal, tactic) then Some (text, Unix.gettimeofday () -. start) else None in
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
    let least only =
      Option.value (Order_text.until deadline (fun () -> minimal only assumptions lemmas)) ~default:lemmas in
    let ours ths =
      run (asl, w) deadline (match names ths with [] -> "ORDER_TAC" | found -> "ORDER_USING_TAC " ^ listed found) in
    let stock (text, seconds) = run (asl, w) (Float.min deadline (Unix.gettimeofday () +. seconds)) text in
    report
      (match List.find_map ours [least false; lemmas] with
       | Some (text, seconds) -> Ours (text, seconds)
       | None -> Nothing "It found a proof, but no text for it: a lemma has no name, or time ran out.");
    let needed = least true in
    let laws = flat (map (Order.laws_about o concl) (assumptions @ needed)) in
    report
      (match List.find_map stock (stock_candidates (asl <> []) (names needed) (names laws)) with
       | Some (text, seconds) -> Stock (text, seconds)
       | None -> Nothing "None of HOL Light's own tactics that it tried does the same within a second.")

  let search allowed report given goal =
    let deadline = Unix.gettimeofday () +. !time_limit and looked = ref 0 in
    let theorems = Order_text.theorems () in
    (* A name may have been given to another theorem since. *)
    let is_in_sight th = allowed th && exists (fun (_, other) -> aconv (concl th) (concl other)) theorems in
    let give_up moment =
      failwith (Printf.sprintf "TRY_ORDER_TAC: found no proof%s, with up to the best %d of %d theorems"
        moment !looked (Order_index.size ())) in
    let refute assumptions =
      let look () = find_proof allowed is_in_sight (fun k -> looked := k) given assumptions in
      match Order_text.until deadline look with
      | Some (Some proof) ->
          report_proofs report deadline theorems goal assumptions proof.Prover.used; proof.Prover.theorem ()
      | Some None -> give_up ""
      | None -> give_up " within its time limit" in
    do_list (Order_index.add o snd) theorems;
    Prover.by_contradiction refute goal

  let message : finding -> string = function
    | Ours (text, seconds) -> Printf.sprintf "Try this: %s (%.0f ms)" text (1000.0 *. seconds)
    | Stock (text, seconds) -> Printf.sprintf "Or, without orderproof: %s (%.0f ms)" text (1000.0 *. seconds)
    | Nothing why -> why

  let TRY_ORDER_TAC = search (K true) (fun it -> report (message it))
end;;

let TRY_ORDER_TAC = Order_try.TRY_ORDER_TAC;;
