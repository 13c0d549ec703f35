(* Writes tests/cases/saved from the goals of the tests: `make corpus`. It is loaded by test.ml. *)

let write_corpus () : unit =
  let path = Filename.temp_file "orderproof" ".goal" and numbers = Hashtbl.create 1024 in
  let records = Buffer.create 65536 and problems = Buffer.create 65536 in
  let number line =
    if not (Hashtbl.mem numbers line) then
      (Hashtbl.add numbers line (Hashtbl.length numbers + 1); Buffer.add_string records (line ^ "\n"));
    Hashtbl.find numbers line in
  let rec ranges first last = function
    | next :: rest when next = last + 1 -> ranges first next rest
    | rest -> Printf.sprintf "%d-%d" first last :: (match rest with [] -> [] | next :: rest -> ranges next next rest) in
  let save (name, goal, tactic) =
    let verdict = if can TAC_PROOF (goal, tactic) then "proved" else "failed" in
    let lines = map number (strings_of_file path) in
    Printf.bprintf problems "%s\t%s\t%s\n" name verdict (String.concat " " (ranges (hd lines) (hd lines) (tl lines))) in
  let obvious line =
    match String.split_on_char '\t' line with
    | [_; _; _; "-"] -> fail ()
    | columns -> hd columns, ([], parse_term (last columns)), ORDER_TAC in
  let cases name =
    let case k (problem : Cases.problem) =
      let version i = name ^ string_of_int k, (map (fun t -> "", ASSUME t) (translate i problem), `F`), ORDER_ONLY_TAC [] in
      if k mod 5 <> 0 || k >= 200 || problem.Cases.transitive then []
      else mapfilter version [last (interpretations problem.Cases.theory)] in
    flat (List.mapi case (Cases.read name)) in
  Order.save := Some path;
  do_list save
    (map (fun (name, _, goal) -> name, ([], goal), ORDER_TAC) (goals @ estimates) @
     map (fun (name, goal, _) -> name, ([], goal), ORDER_TAC) messages @
     mapfilter obvious (strings_of_file "tests/cases/obvious.tsv") @
     List.mapi (fun k (lemmas, goal) -> "lemmas" ^ string_of_int k, ([], goal), ORDER_USING_TAC lemmas) with_lemmas @
     flat (map cases Cases.files));
  Order.save := None;
  Sys.remove path;
  file_of_string "tests/cases/saved/records.txt" (Buffer.contents records);
  file_of_string "tests/cases/saved/problems.tsv" (Buffer.contents problems);;
