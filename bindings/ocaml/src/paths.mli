(** Where the shared library may be. Nothing here asks the system, so any system's names can be tested
    on any other. *)

type system = Linux | MacOS | Windows

(** From the name that [ocamlc -config] gives a system. *)
val system : string -> system

(** The library's files in a folder, and in its subfolders for the system's platforms. The loader
    refuses those of another processor, so the process gets its own even under emulation. *)
val within : system -> string -> string list

(** The names under which the system's loader looks for it. *)
val names : system -> string list
