(* Finds and opens the shared library, once in each process. *)

signature ORDER_PROOF_LIBRARY =
sig
  (* Has this folder searched before the system's. *)
  val searchIn : string -> unit
  (* Raises Unavailable if the library is missing, or is of another ABI version. *)
  val load : unit -> unit
  (* These may be named at any time, and called after `load`. *)
  val symbol : string -> Foreign.symbol
  val fromLibc : string -> Foreign.symbol
  val cSize : int Foreign.conversion
end;

structure OrderProofLibrary :> ORDER_PROOF_LIBRARY =
struct
  open Foreign

  val abiVersion = 1
  (* `make install` puts the library's folder in this list. *)
  val folders: string list ref = ref []
  fun searchIn folder = folders := !folders @ [folder]

  (* Poly/ML 5.7 fixes the path of a library when the code is compiled. To choose it in each process
     instead, the library is opened globally and its symbols are looked up in the executable. Windows
     has no global symbols, so there the library must be on the PATH. *)
  val isWindows = OS.Path.joinDirFile {dir = "a", file = "b"} = "a\\b"
  val symbol = getSymbol (if isWindows then loadLibrary "orderproof.dll" else loadExecutable ())
  val fromLibc = getSymbol (if isWindows then loadLibrary "msvcrt.dll" else loadExecutable ())
  val cSize = if isWindows then cUint64 else cUlong

  val dlopen = buildCall2 (fromLibc "dlopen", (cString, cInt), cPointer)
  val dlerror = buildCall0 (fromLibc "dlerror", (), cOptionPtr cString)
  val cAbiVersion = buildCall0 (symbol "ord_abi_version", (), cUint32)

  fun unavailable why = raise OrderProofSyntax.Unavailable ("orderproof: " ^ why)

  (* Gives the path that it has opened. *)
  fun openGlobally () =
    let
      val version = Int.toString abiVersion
      val names =
        ["liborderproof.so." ^ version, "liborderproof." ^ version ^ ".dylib", "liborderproof.dylib",
         "liborderproof.so"]
      fun within folder = map (fn name => OS.Path.concat (folder, name)) names
      val paths =
        case getOpt (OS.Process.getEnv "ORDERPROOF_LIBRARY", "") of
          "" => List.concat (map within (!folders)) @ names
        | path => [path]
      (* RTLD_NOW and RTLD_GLOBAL, on macOS and elsewhere. *)
      fun opens path = dlopen (path, if String.isSuffix ".dylib" path then 0xa else 0x102) <> Memory.null
      (* Looking a symbol up clears the error, so that of dlerror comes first. *)
      val _ = dlerror ()
    in
      case List.find opens paths of
        SOME path => path
      | NONE =>
          unavailable ("cannot load the library (" ^ getOpt (dlerror (), hd paths) ^
            "). Install it, or set ORDERPROOF_LIBRARY to its path.")
    end

  (* A volatile reference reads 0 in any process but the one that set it. *)
  val loaded = Memory.volatileRef 0w0

  fun load () =
    if Memory.getVolatileRef loaded <> 0w0 then ()
    else
      let
        val path = if isWindows then "orderproof.dll" else openGlobally ()
        val version = cAbiVersion () handle Foreign _ => unavailable (path ^ " is missing, or is another library")
        fun has name = (symbolAsAddress (symbol name); true) handle Foreign _ => false
      in
        if version <> abiVersion then
          unavailable (path ^ " has ABI version " ^ Int.toString version ^ ", and this binding needs " ^
            Int.toString abiVersion)
        else if not (has "ord_solver_start") then unavailable (path ^ " is older than this binding")
        else Memory.setVolatileRef (loaded, 0w1)
      end
end;
