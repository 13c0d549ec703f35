(* All that differs between versions of Isabelle. Each function is called at the top level of an ML
   block, and runs the first of some pieces of ML that compiles there. The newest comes first. *)

signature ORDERPROOF_VERSION =
sig
  (* Declares the structure OrderProof_Foreign, which is Poly/ML's foreign interface. *)
  val expose_foreign: unit -> unit
  (* Adds an unsafe solver to the simplifier, given its name in ML. *)
  val add_solver: string -> unit
  (* Has try0 and Sledgehammer try a method that takes lemmas as metis does, and then the search, if they take new
     methods. *)
  val join_try0: string -> unit

  (* The pieces call these. *)
  val foreign_from: (string -> theory) -> unit
  val beside_order: string -> string -> string
end

structure OrderProof_Version: ORDERPROOF_VERSION =
struct

fun eval text = ML_Context.eval_source ML_Compiler.flags (Input.string text)

fun first_of what pieces =
  let
    fun attempt [] complaints =
          error (cat_lines
            (("orderproof does not know how to " ^ what ^ " in this version of Isabelle:") :: complaints))
      | attempt (piece :: rest) complaints = eval piece handle ERROR why => attempt rest (why :: complaints)
  in attempt pieces [] end

(* Where the structure is hidden, it is still visible in the theory ML_Bootstrap. *)
fun foreign_from (get_theory: string -> theory) =
  let
    val bootstrap =
      Theory.begin_theory ("OrderProof_Bootstrap", Position.none) [get_theory "ML_Bootstrap"]
      |> Config.put_global ML_Env.ML_write_global true
  in
    Context.setmp_generic_context (SOME (Context.Theory bootstrap)) eval "structure OrderProof_Foreign = Foreign"
  end

fun expose_foreign () =
  first_of "reach the foreign interface"
    ["structure OrderProof_Foreign = Foreign",
     "val () = OrderProof_Version.foreign_from Build.get_theory",
     "val () = OrderProof_Version.foreign_from Thy_Info.get_theory"]

fun add_solver solver =
  ["Simplifier.add_unsafe_solver " ^ solver, "fn ctxt => ctxt addSolver " ^ solver]
  |> map (enclose "val () = Theory.setup (Simplifier.map_theory_simpset (" "))")
  |> first_of "add a solver"

(* An empty schedule means every method. Otherwise the method goes into the stage that has `order`,
   or the last. *)
fun beside_order name schedule =
  let val words = String.tokens Char.isSpace schedule
  in
    if null words orelse member (op =) words name then schedule
    else if member (op =) words "order"
    then space_implode " " (map (fn "order" => "order " ^ name | word => word) words)
    else schedule ^ " " ^ name
  end

fun join_try0 name =
  let
    val name = ML_Syntax.print_string name
    fun direct arguments =
      "Try0_Util.apply_raw_named_method " ^ name ^ " false Try0_Util." ^ arguments ^ " (Context_Position.set_visible false)"
    fun searching method =
      "fn limit => fn facts => fn state => (case " ^ method ^ " limit facts state of \
      \NONE => OrderProof_Try.first limit state |> Option.map (fn {command, time, state} => \
      \{name = " ^ name ^ ", command = command, time = time, state = state}) | found => found)"
    fun register method = "Try0.register_proof_method " ^ name ^ " {run_if_auto_try = false} (" ^ method ^ ")"
    val methods = map direct ["Direct_Args", "metis_attrs"]
    val registrations = map register (map searching methods @ methods)
    val schedule =
      "val () = Context.>> (Config.map_generic Try0.schedule (OrderProof_Version.beside_order " ^ name ^ "))"
  in
    if is_none (#lookupStruct ML_Env.name_space "Try0_Util") then ()
    else
      first_of "join try0"
        (map (fn call => "val () = " ^ call ^ " " ^ schedule)
          (map (enclose "Context.>> (" ")") registrations @ registrations))
      (* The method is of use without that. *)
      handle ERROR why => warning why
  end

end
