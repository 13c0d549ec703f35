(* `use` this file to load the binding into Poly/ML. *)

List.app
  (fn name =>
     use (OS.Path.joinDirFile {dir = OS.Path.dir (valOf (PolyML.getUseFileName ())), file = name ^ ".sml"}))
  ["OrderProofSyntax", "OrderProofThreads", "OrderProofNative", "OrderProof",
   "OrderProofReplay", "OrderProofReify"];
