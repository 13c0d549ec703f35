(* Sets a toplevel up for order.ml: loads the OCaml binding from where findlib has it, and has this
   folder searched. *)

let () =
  let file = Filename.temp_file "orderproof" "" in
  let status = Sys.command ("ocamlfind query orderproof > " ^ Filename.quote file) in
  let lines = strings_of_file file in
  Sys.remove file;
  if status <> 0 then failwith "orderproof: install the OCaml package, or add its place to OCAMLPATH";
  do_list Topdirs.dir_directory [hd lines; Filename.concat (hd lines) "../stublibs"];
  Topdirs.dir_load Format.std_formatter "orderproof.cma";
  load_path := union !load_path [Filename.dirname !Toploop.input_name];;
