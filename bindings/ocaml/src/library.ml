exception Unavailable of string

(* Only C makes these. *)
type refusal = Cannot_open of string | Unfit of string [@@warning "-37"]

external is_loaded : unit -> bool = "orderproof_is_loaded" [@@noalloc]
external open_file : string -> refusal option = "orderproof_load"

let system : Paths.system = Paths.system Build_info.system

let unavailable (why : string) : 'a =
  raise
    (Unavailable
       ("orderproof: " ^ why
      ^ ". Unpack the component that came with this binding again, or build the library with `make library`. \
         ORDERPROOF_LIBRARY can name its file or its folder."))

(* The folders to search, and then the names to leave to the system. *)
let places () : string list * string list =
  match Option.value (Sys.getenv_opt "ORDERPROOF_LIBRARY") ~default:"" with
  | "" -> (List.filter (( <> ) "") [ Build_info.libdir ], Paths.names system)
  | path -> if Sys.file_exists path && Sys.is_directory path then ([ path ], []) else ([], [ path ])

let open_first () : unit =
  let searched, named = places () in
  let files = List.filter Sys.file_exists (List.concat_map (Paths.within system) searched) in
  let reasons (refusals : (string * string) list) =
    match List.filter (fun (path, _) -> List.mem path files) refusals with
    | [] when searched = [] -> [ snd (List.hd refusals) ]
    | [] -> [ "it is not in " ^ String.concat " or " searched ]
    | found -> List.rev_map (fun (file, why) -> file ^ " is damaged or for another system: " ^ why) found
  in
  let rec attempt refusals = function
    | [] -> unavailable ("cannot load the library (" ^ String.concat "; " (reasons refusals) ^ ")")
    | path :: rest -> (
        match open_file path with
        | None -> ()
        | Some (Unfit why) -> unavailable ("the library has " ^ why)
        | Some (Cannot_open why) -> attempt ((path, why) :: refusals) rest)
  in
  attempt [] (files @ named)

let load () : unit = if not (is_loaded ()) then open_first ()
