(* The theorems that the toplevel has names for, and running the text of a tactic there. *)

do_list Topdirs.dir_directory ["+compiler-libs"; "+unix"];;
Topdirs.dir_load Format.std_formatter "unix.cma";;

(* HOL Light's lexer takes this constructor for a value. *)
unset_jrh_lexer;;
let order_real_timer : Unix.interval_timer = Unix.ITIMER_REAL;;
set_jrh_lexer;;

(* The text puts its value here. *)
let order_text_slot : tactic option ref = ref None;;

module Order_text : sig
  (* The oldest first. *)
  val theorems : unit -> (string * thm) list
  val theorem : string -> thm option
  val tactic : string -> tactic option
  (* The result, unless this time of day comes first. *)
  val until : float -> (unit -> 'a) -> 'a option
end = struct
  let find (name : string) = Env.find_value_by_name (Longident.Lident name) !Toploop.toplevel_env
  let theorem_type : Types.type_expr = (snd (find "TRUTH")).Types.val_type

  let value (path, (description : Types.value_description)) : thm option =
    let environment = !Toploop.toplevel_env in
    if Ctype.is_equal environment false [theorem_type] [description.Types.val_type]
    then Some (Obj.obj (Toploop.eval_value_path environment path)) else None

  let theorem name = try value (find name) with Not_found -> None

  let theorems () =
    let add name path description found =
      match value (path, description) with Some th when name <> "it" -> (Path.head path, (name, th)) :: found | _ -> found in
    map snd (List.stable_sort (fun (a, _) (b, _) -> Ident.compare a b) (Env.fold_values add None !Toploop.toplevel_env []))

  let tactic text =
    let phrase = "let () = order_text_slot := Some (" ^ text ^ ");;" in
    order_text_slot := None;
    ignore (Toploop.execute_phrase false Format.std_formatter
      (!Toploop.parse_toplevel_phrase (Lexing.from_string phrase)));
    !order_text_slot

  exception Late

  let until deadline f =
    let set seconds = ignore (Unix.setitimer order_real_timer { Unix.it_interval = 0.0; Unix.it_value = seconds }) in
    let seconds = deadline -. Unix.gettimeofday () in
    let previous = Sys.signal Sys.sigalrm (Sys.Signal_handle (fun _ -> raise Late)) in
    let restore () = set 0.0; Sys.set_signal Sys.sigalrm previous in
    try
      let result = if seconds > 0.001 then (set seconds; Some (f ())) else None in restore (); result
    with Late -> restore (); None | e -> restore (); raise e
end;;
