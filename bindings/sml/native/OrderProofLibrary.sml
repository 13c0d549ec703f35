(* Finds and opens the shared library, once in each process. *)

signature ORDER_PROOF_LIBRARY =
sig
  (* Has this folder searched before the system's. *)
  val searchIn : string -> unit
  (* The same for the folders around a binding's own. The function is asked in each process. *)
  val searchAround : (unit -> string list) -> unit
  (* Raises Unavailable if the library is missing, or is of another ABI version. *)
  val load : unit -> unit
  (* These may be named at any time, and called after `load`. *)
  val symbol : string -> Foreign.symbol
  val fromLibc : string -> Foreign.symbol
  val cSize : int Foreign.conversion
end;

structure OrderProofLibrary :> ORDER_PROOF_LIBRARY =
struct
  local open OrderProofCodes OrderProofPaths in end
  structure Paths = OrderProofPaths
  open Foreign

  val abiVersion = OrderProofCodes.abiVersion
  (* The last that the ABI has gained of those that the binding calls. *)
  val newestSymbol = "ord_model_number"

  fun isFolder path = OS.FileSys.isDir path handle OS.SysErr _ => false
  val system =
    if OS.Path.joinDirFile {dir = "a", file = "b"} = "a\\b" then Paths.Windows
    else if isFolder "/System/Library/Frameworks" then Paths.MacOS
    else Paths.Linux
  val isWindows = system = Paths.Windows

  (* `make install` puts the library's folder in this list. *)
  val folders: string list ref = ref []
  val bindings: (unit -> string list) list ref = ref []
  fun searchIn folder = folders := !folders @ [folder]
  fun searchAround find = bindings := !bindings @ [find]

  (* Poly/ML 5.7 fixes the path of a library when the code is compiled. To choose it in each process
     instead, the library is opened globally and its symbols are looked up in the executable. Windows
     has no global symbols, but knows a library that is open by the name of its file. *)
  val symbol = getSymbol (if isWindows then loadLibrary "orderproof.dll" else loadExecutable ())
  val fromLibc = getSymbol (if isWindows then loadLibrary "msvcrt.dll" else loadExecutable ())
  val cSize = if isWindows then cUint64 else cUlong

  val dlopen = buildCall2 (fromLibc "dlopen", (cString, cInt), cPointer)
  val dlerror = buildCall0 (fromLibc "dlerror", (), cOptionPtr cString)
  val cAbiVersion = buildCall0 (symbol "ord_abi_version", (), cUint32)

  (* Opens a library, or says why it cannot. *)
  fun refusal (path: string) : string option =
    if isWindows then (System.loadLibrary path; NONE) handle Foreign why => SOME why
    else
      let
        val nowAndGlobal = if system = Paths.MacOS then 0xa else 0x102
        (* Looking a symbol up clears the error, so that of dlerror comes first. *)
        val _ = dlerror ()
      in
        if dlopen (path, nowAndGlobal) = Memory.null then SOME (getOpt (dlerror (), path)) else NONE
      end

  fun unavailable why =
    raise OrderProofSyntax.Unavailable
      ("orderproof: " ^ why ^ ". Unpack the component that came with this binding again, or build the library \
       \with `make library`. ORDERPROOF_LIBRARY can name its file or its folder.")

  (* The folders to search, and then the names to leave to the system. *)
  fun places () : string list * string list =
    case getOpt (OS.Process.getEnv "ORDERPROOF_LIBRARY", "") of
      "" =>
        let val own = List.concat (map (fn find => find ()) (!bindings))
        in (!folders @ List.concat (map (Paths.around system) own), Paths.names system) end
    | path => if isFolder path then ([path], []) else ([], [path])

  (* Gives the path that it has opened. *)
  fun openFirst () : string =
    let
      val (searched, named) = places ()
      fun exists path = OS.FileSys.access (path, [])
      val files = List.filter exists (List.concat (map (Paths.within system) searched))
      fun unfit (file, why) = file ^ " is damaged or for another system: " ^ why
      fun reasons refusals =
        if not (null files) then ListPair.map unfit (files, refusals)
        else if null searched then [List.last refusals]
        else ["it is not in " ^ String.concatWith " or " searched]
      fun try (path :: rest, refusals) = (case refusal path of NONE => path | SOME why => try (rest, why :: refusals))
        | try ([], refusals) =
            unavailable ("cannot load the library (" ^ String.concatWith "; " (reasons (rev refusals)) ^ ")")
    in
      try (files @ named, [])
    end

  (* A volatile reference reads 0 in any process but the one that set it. *)
  val loaded = Memory.volatileRef 0w0

  fun load () =
    if Memory.getVolatileRef loaded <> 0w0 then ()
    else
      let
        val path = openFirst ()
        val version = cAbiVersion () handle Foreign _ => unavailable (path ^ " is another library")
        fun has name = (symbolAsAddress (symbol name); true) handle Foreign _ => false
      in
        if version <> abiVersion then
          unavailable (path ^ " has ABI version " ^ Int.toString version ^ ", and this binding needs " ^
            Int.toString abiVersion)
        else if not (has newestSymbol) then unavailable (path ^ " is older than this binding")
        else Memory.setVolatileRef (loaded, 0w1)
      end
end;
