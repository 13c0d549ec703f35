type system = Linux | MacOS | Windows

let system : string -> system = function
  | "macosx" -> MacOS
  | "mingw" | "mingw64" | "win32" | "win64" -> Windows
  | _ -> Linux

let names : system -> string list = function
  | Linux -> [ "liborderproof.so.1"; "liborderproof.so" ]
  | MacOS -> [ "liborderproof.1.dylib"; "liborderproof.dylib" ]
  | Windows -> [ "orderproof.dll" ]

let platforms : system -> string list = function
  | Linux -> [ "x86_64-linux"; "arm64-linux" ]
  | MacOS -> [ "arm64-darwin"; "x86_64-darwin" ]
  | Windows -> [ "x86_64-windows" ]

(* Windows finds a library only by backslashes. *)
let join (system : system) (folder : string) (name : string) : string =
  let folder, separator =
    if system = Windows then (String.map (function '/' -> '\\' | c -> c) folder, "\\") else (folder, "/")
  in
  if String.ends_with ~suffix:separator folder then folder ^ name else folder ^ separator ^ name

let within (system : system) (folder : string) : string list =
  folder :: List.map (join system folder) (platforms system)
  |> List.concat_map (fun folder -> List.map (join system folder) (names system))
