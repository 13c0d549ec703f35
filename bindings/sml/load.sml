(* `use` this file to load the binding into Poly/ML. *)

structure OrderProofFolder : sig val path : string end =
struct
  val path = OS.Path.dir (OS.FileSys.fullPath (valOf (PolyML.getUseFileName ())))
end;

(* The order of loading. Each layer needs only those before it, and a front end needs no `compat`. *)
val () =
  List.app
    (fn (layer, names) =>
       List.app (fn name => use (OS.Path.concat (OrderProofFolder.path, layer ^ "/OrderProof" ^ name ^ ".sml"))) names)
    [("native", ["Codes", "Syntax", "Threads", "Paths", "Library", "Native", "Pool"]),
     ("solver", ["Flat", "", "Terms", "Numbers", "Table", "Filter", "Reify"]),
     ("tactic", ["Sheet", "Call", "Steps", "Tactic"]),
     ("compat", ["TermReplay", "Replay", "Meaning", "Host", "Graph", "Items", "Reader", "Report", "Goal", "Stages",
                 "Monomorph", "View", "Select", "Index", "Search"])];

val () = OrderProofLibrary.searchAround (fn () => [OrderProofFolder.path]);
