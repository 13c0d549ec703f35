(* Hands a prover's goal to the library, answers its questions, and gives the theorem or the reason. *)

signature ORDER_PROOF_PROVER =
sig
  include ORDER_PROOF_SCRIPT_KERNEL

  (* The names of each ord_meaning. *)
  val dictionary : (char * string list) list
  (* Its type variables are all fixed, or else it is a sorted variable. *)
  val writeType : {isFixed: bool} -> typ -> OrderProofSheet.writer
  (* Whether a type may replace a sorted variable. *)
  val isMember : context -> typ * typ -> bool
  (* Whether no more is known of a type variable than its orders say. *)
  val isPlain : context -> typ -> bool

  val showType : context -> typ -> string
  val showTerm : context -> term -> string
  val showFact : context -> fact -> string
end;

functor OrderProofTactic (Prover: ORDER_PROOF_PROVER) :
sig
  type sheet = Prover.fact OrderProofSheet.sheet
  (* `supply` gives the records of a kind that the library asks for, with the names in its question. `save`
     names a file for the goal if it ends in .goal, and otherwise for the last problem in SMT-LIB. `confirm` says
     whether it can prove a formula without variables. *)
  type request =
    {options: string list, sheets: sheet list, supply: char * string list -> sheet list, save: string option,
     progress: int * int -> unit, confirm: Prover.term -> bool}

  (* A law of proofs, with the ord_theory and the relation of its order, and its operator. *)
  type law = {name: string, theory: int, le: Prover.term, operator: Prover.term}
  (* The kernel is left alone until one of the functions is called. The last two need the option usage. *)
  type proof =
    {lemmas: Prover.fact list, theorem: unit -> Prover.thm, instances: unit -> (Prover.fact * Prover.thm) list,
     laws: unit -> law list}
  (* The reason needs the option explain. *)
  datatype result = Proved of proof | Failed of unit -> string

  val refute : Prover.context -> request -> result
  (* The subgoals that the option descend leaves. *)
  val descend : Prover.context -> request -> Prover.term list option
end =
struct
  local open OrderProofCall OrderProofSteps OrderProofSheet OrderProofTable in end
  structure C = OrderProofCodes
  structure Call = OrderProofCall
  structure Script = OrderProofSteps (Prover)
  structure Sheet = OrderProofSheet

  type sheet = Prover.fact Sheet.sheet
  type request =
    {options: string list, sheets: sheet list, supply: char * string list -> sheet list, save: string option,
     progress: int * int -> unit, confirm: Prover.term -> bool}
  type law = {name: string, theory: int, le: Prover.term, operator: Prover.term}
  type proof =
    {lemmas: Prover.fact list, theorem: unit -> Prover.thm, instances: unit -> (Prover.fact * Prover.thm) list,
     laws: unit -> law list}
  datatype result = Proved of proof | Failed of unit -> string

  val dictionary =
    Sheet.toString (List.concat (map (fn (meaning, names) =>
      map (fn name => Sheet.word C.letterMeaning (String.str meaning ^ name)) names) Prover.dictionary))

  fun plain writers : sheet = {facts = [], text = Sheet.once writers}

  fun answers context ({supply, confirm, ...}: request) (reply as {steps, names, ...}: Call.reply) : sheet list =
    let
      val value = Script.evaluate context (fn _ => raise Subscript) reply
      fun member (typ, variable, isSo) =
        plain [Sheet.record (C.recordMember, if isSo then "yes" else "no") [Prover.writeType {isFixed = true} typ, variable]]
      fun answer (C.AskMember, [a, b]) =
            [case (Script.typ (value a), value b) of
               (typ, Script.Type variable) =>
                 member (typ, Prover.writeType {isFixed = false} variable, Prover.isMember context (typ, variable))
             | (typ, _) => member (typ, Sheet.word C.letterSortedType "", Prover.isPlain context typ)]
        | answer (C.AskRecords, kind :: given) = supply (Char.chr kind, map (fn k => Vector.sub (names, k)) given)
        | answer (C.AskTruth, [name, t]) =
            if confirm (Script.term (value t)) then [plain [Sheet.record (C.recordTruth, Vector.sub (names, name)) []]] else []
        | answer _ = []
    in
      List.concat (map answer steps)
    end

  fun sorted texts =
    let val table = OrderProofTable.new String.compare
    in app (fn text => OrderProofTable.memo table text ignore) texts; map #1 (OrderProofTable.list table) end

  fun message context (fact, value) ({steps, names, ...}: Call.reply) : string =
    let
      fun show k =
        case value k of
          Script.Type typ => "the type " ^ Prover.showType context typ
        | other => Prover.showTerm context (Script.term other)
      fun piece (C.Say, [k]) = Vector.sub (names, k)
        | piece (C.Show, parts) = String.concatWith ", " (map show parts)
        | piece (C.ShowSorted, parts) = String.concatWith ", " (sorted (map show parts))
        | piece (C.ShowTheorem, [k]) = Prover.showFact context (fact k)
        | piece _ = ""
    in
      String.concat (map piece steps)
    end

  fun operandsOf wanted ({steps, ...}: Call.reply) =
    List.mapPartial (fn (step, operands) => if step = wanted then SOME operands else NONE) steps

  fun smtlib context value (reply: Call.reply) : string list =
    let
      val line = String.map (fn c => if Char.isCntrl c then #" " else c) o Prover.showTerm context o Script.term o value
      fun pieces (words :: t :: rest) = Vector.sub (#names reply, words) :: line t :: pieces rest
        | pieces last = map (fn words => Vector.sub (#names reply, words)) last
    in
      pieces (List.concat (operandsOf C.Smtlib reply))
    end

  fun proofOf (fact, value) (reply: Call.reply) : proof =
    let
      val used = operandsOf C.Used reply
      fun instances operands = map (fn k => (fact (hd operands), Script.thm (value k))) (tl operands)
      fun law [name, theory, le, operator] =
            SOME {name = Vector.sub (#names reply, name), theory = theory, le = Script.term (value le),
                  operator = Script.term (value operator)}
        | law _ = NONE
    in
      {lemmas = map (fact o hd) used, theorem = fn () => Script.thm (value (hd (hd (operandsOf C.Proved reply)))),
       instances = fn () => List.concat (map instances used),
       laws = fn () => List.mapPartial law (operandsOf C.UsedLaw reply)}
    end

  fun write path pieces =
    let val out = TextIO.openOut path in app (fn it => TextIO.output (out, it)) pieces; TextIO.closeOut out end

  (* The last reply, with its facts and its values. *)
  fun call context (request as {options, sheets, save, progress, ...}: request) =
    let
      val savesGoal = getOpt (Option.map (String.isSuffix ".goal") save, false)
      val options = if isSome save andalso not savesGoal then "smtlib" :: options else options
      fun converse goal (earlier, new) =
        let val reply = (Call.add goal (map #text new); Call.run goal progress)
        in
          if #standing reply = C.standingAsking then converse goal (earlier @ new, answers context request reply)
          else (earlier @ new, reply)
        end
      val first = plain (map (fn name => Sheet.record (C.recordOption, name) []) options) :: sheets
      val (all, reply) = Call.withGoal dictionary (fn goal => converse goal ([], first))
      val facts = Vector.fromList (List.concat (map #facts all))
      fun fact k = Vector.sub (facts, k)
      val known = ref NONE
      fun value k =
        case !known of SOME it => it k | NONE => (known := SOME (Script.evaluate context fact reply); value k)
      fun saved () = "orderproof goal 1\n" :: dictionary :: "\n" :: map (fn it => #write (#text it) ()) all
    in
      Option.app (fn path => write path (if savesGoal then saved () else smtlib context value reply)) save;
      if #standing reply = C.standingStopped then raise OrderProofSyntax.Stopped OrderProofSyntax.Bytes
      else (reply, (fact, value))
    end

  fun refute context request =
    let val (reply, meanings) = call context request
    in
      if #standing reply = C.standingProved then Proved (proofOf meanings reply)
      else Failed (fn () => message context meanings reply)
    end

  fun descend context request =
    let val (reply, (_, value)) = call context request
    in Option.map (map (Script.term o value) o #1) (List.getItem (operandsOf C.Subgoals reply)) end
end;

(* HOL4's Holmake finds a file by a structure of its name. *)
structure OrderProofTactic = struct end;
