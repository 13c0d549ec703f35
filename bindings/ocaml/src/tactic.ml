module type Prover = Prover.S

let most_bytes, release = Call.(most_bytes, release)

module Make (P : Prover) = struct
  module Script = Script.Make (P)

  type result = Proved of P.fact list * (unit -> P.thm) | Failed of (unit -> string)

  type request =
    { options : string list; save : string option; supply : char -> P.fact Sheet.t list; progress : int -> int -> unit;
      confirm : P.term -> bool }

  let dictionary : string =
    let entries (meaning, names) =
      List.map (fun name -> Sheet.word Codes.letter_meaning (String.make 1 meaning ^ name)) names in
    Sheet.to_string (List.concat_map entries P.dictionary)

  (* Without classes, the only question about a type variable is whether it is plain, and it is. *)
  let answers ({ supply; confirm; _ } : request) (reply : Call.reply) : P.fact Sheet.t list =
    let values = Script.evaluate (fun _ -> raise Not_found) reply in
    let answer : Codes.step * int list -> P.fact Sheet.t list = function
      | AskMember, [ a; _ ] ->
          let types = [ P.write_type (Script.typ values.(a)); Sheet.word Codes.letter_sorted_type "" ] in
          [ ([], Sheet.once [ Sheet.record Codes.record_member "yes" types ]) ]
      | AskRecords, kind :: _ -> supply (Char.chr kind)
      | AskTruth, [ name; t ] when confirm (Script.term values.(t)) ->
          [ ([], Sheet.once [ Sheet.record Codes.record_truth reply.names.(name) [] ]) ]
      | _ -> []
    in
    List.concat_map answer reply.steps

  let message fact (values : Script.value array) ({ steps; names; _ } : Call.reply) : string =
    let show k = match values.(k) with Typ typ -> "the type " ^ P.show_type typ | other -> P.show_term (Script.term other) in
    let piece : Codes.step * int list -> string = function
      | Say, [ k ] -> names.(k)
      | Show, parts -> String.concat ", " (List.map show parts)
      | ShowSorted, parts -> String.concat ", " (List.sort_uniq compare (List.map show parts))
      | ShowTheorem, [ k ] -> P.show_fact (fact k)
      | _ -> ""
    in
    String.concat "" (List.map piece steps)

  let operands_of (wanted : Codes.step) (reply : Call.reply) : int list list =
    List.filter_map (fun (step, operands) -> if step = wanted then Some operands else None) reply.steps

  let smtlib (values : Script.value array) (reply : Call.reply) : string list =
    let line k = String.map (fun c -> if c < ' ' then ' ' else c) (P.show_term (Script.term values.(k))) in
    List.mapi (fun place k -> if place mod 2 = 0 then reply.names.(k) else line k) (List.concat (operands_of Smtlib reply))

  let write (path : string) (pieces : string list) : unit =
    let out = open_out_bin path in
    Fun.protect (fun () -> List.iter (output_string out) pieces; close_out out) ~finally:(fun () -> close_out_noerr out)

  (* The last reply, with its facts and its values. *)
  let call ({ options; save; progress; _ } as request : request) sheets =
    let saves_goal = Option.fold ~none:false ~some:(fun path -> Filename.check_suffix path ".goal") save in
    let options = if save <> None && not saves_goal then "smtlib" :: options else options in
    (* [earlier] has the last first. *)
    let rec converse earlier fresh goal =
      Call.add goal (List.rev (List.rev_map snd fresh));
      let reply = Call.run goal progress and all = List.rev_append fresh earlier in
      if reply.standing = Codes.standing_asking then converse all (answers request reply) goal else (List.rev all, reply)
    in
    let first = ([], Sheet.once (List.map (fun name -> Sheet.record Codes.record_option name []) options)) in
    let all, reply = Call.with_goal dictionary (converse [] (first :: sheets)) in
    let fact = Array.get (Array.of_list (List.concat_map fst all)) in
    let values = lazy (Script.evaluate fact reply) in
    let saved () =
      "orderproof goal 1\n" :: dictionary :: "\n" :: List.concat_map (fun (_, text) -> [ Sheet.write text ]) all in
    Option.iter (fun path -> write path (if saves_goal then saved () else smtlib (Lazy.force values) reply)) save;
    if reply.standing = Codes.standing_stopped then raise (Session.Stopped Bytes) else (reply, fact, values)

  let descend request sheets : P.term list option =
    let reply, _, values = call request sheets in
    Option.map (List.map (fun k -> Script.term (Lazy.force values).(k))) (List.nth_opt (operands_of Subgoals reply) 0)

  let refute request sheets : result =
    let reply, fact, values = call request sheets in
    match operands_of Proved reply with
    | [ [ k ] ] ->
        Proved (List.map (fun it -> fact (List.hd it)) (operands_of Used reply), fun () -> Script.thm (Lazy.force values).(k))
    | _ -> Failed (fun () -> message fact (Lazy.force values) reply)
end
