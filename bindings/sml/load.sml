(* `use` this file to load the binding into Poly/ML. *)

local
  val folder = OS.Path.dir (OS.FileSys.fullPath (valOf (PolyML.getUseFileName ())))
in
  val () =
    List.app (fn name => use (OS.Path.joinDirFile {dir = folder, file = "OrderProof" ^ name ^ ".sml"}))
      ["Syntax", "Threads", "Library", "Native", "Pool", "Flat", "", "Terms", "TermReplay", "Replay", "Table",
       "Reify", "Meaning", "Host", "Reader", "Goal", "Monomorph"]
end;
