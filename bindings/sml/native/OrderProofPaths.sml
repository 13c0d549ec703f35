(* Where the shared library may be. Nothing here asks the system, so any system's names can be tested
   on any other. *)

signature ORDER_PROOF_PATHS =
sig
  datatype system = Linux | MacOS | Windows

  (* The library's files in a folder, and in its subfolders for the system's platforms. The loader
     refuses those of another processor, so the process gets its own even under emulation. *)
  val within : system -> string -> string list
  (* The names under which the system's loader looks for it. *)
  val names : system -> string list
  (* From the folder of a binding: that of an unpacked component, and that in which Cargo builds. *)
  val around : system -> string -> string list
end;

structure OrderProofPaths :> ORDER_PROOF_PATHS =
struct
  datatype system = Linux | MacOS | Windows

  fun names Linux = ["liborderproof.so.1", "liborderproof.so"]
    | names MacOS = ["liborderproof.1.dylib", "liborderproof.dylib"]
    | names Windows = ["orderproof.dll"]

  fun platforms Linux = ["x86_64-linux", "arm64-linux"]
    | platforms MacOS = ["arm64-darwin", "x86_64-darwin"]
    | platforms Windows = ["x86_64-windows"]

  (* Windows finds a library only by backslashes. *)
  fun join Windows (folder, name) =
        let val folder = String.map (fn #"/" => #"\\" | c => c) folder
        in if String.isSuffix "\\" folder then folder ^ name else folder ^ "\\" ^ name end
    | join _ (folder, name) = if String.isSuffix "/" folder then folder ^ name else folder ^ "/" ^ name

  fun below system folder = foldl (fn (name, folder) => join system (folder, name)) folder

  fun within system folder =
    let fun files folder = map (fn name => join system (folder, name)) (names system)
    in List.concat (map (files o below system folder) ([] :: map (fn name => [name]) (platforms system))) end

  fun around system folder = map (below system folder) [[".."], ["..", "..", "target", "release"]]
end;
