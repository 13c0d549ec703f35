(* `use` this file to load the binding into Poly/ML. *)

structure OrderProofFolder : sig val path : string end =
struct
  val path = OS.Path.dir (OS.FileSys.fullPath (valOf (PolyML.getUseFileName ())))
end;

val () =
  List.app (fn name => use (OS.Path.joinDirFile {dir = OrderProofFolder.path, file = "OrderProof" ^ name ^ ".sml"}))
    ["Syntax", "Threads", "Paths", "Library", "Native", "Pool", "Flat", "", "Terms", "TermReplay", "Replay", "Table",
     "Filter", "Reify", "Meaning", "Host", "Graph", "Items", "Reader", "Report", "Goal", "Stages", "Monomorph", "View",
     "Select", "Index", "Search"];

val () = OrderProofLibrary.searchAround (fn () => [OrderProofFolder.path]);
