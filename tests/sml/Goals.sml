(* A front end for the kernel of Lcf.sml, whose goals are those of tests/cases/saved. *)

structure Goals :
sig
  type goal = {name: string, isProved: bool, lines: string list}
  val all : unit -> goal list
  (* Whether it is proved from its premises, if it is to be, and otherwise fails with a reason. It takes the
     options, and a file to save it in. *)
  val agrees : string list * string option -> goal -> bool
end =
struct
  open Lcf
  structure C = OrderProofCodes
  structure Sheet = OrderProofSheet
  type goal = {name: string, isProved: bool, lines: string list}

  fun linesOf path =
    let val file = TextIO.openIn path
    in String.tokens (fn c => c = #"\n") (TextIO.inputAll file) before TextIO.closeIn file end
  fun fields separator = String.fields (fn c => c = separator)
  val records = Vector.fromList (linesOf "tests/cases/saved/records.txt")

  fun all () =
    let
      fun range text =
        case map (valOf o Int.fromString) (fields #"-" text) of
          [first, last] => List.tabulate (last - first + 1, fn k => Vector.sub (records, first + k - 1))
        | _ => raise Fail text
      fun goal [name, verdict, ranges] =
            {name = name, isProved = verdict = "proved", lines = List.drop (List.concat (map range (fields #" " ranges)), 2)}
        | goal _ = raise Fail "a problem"
    in
      map (goal o fields #"\t") (linesOf "tests/cases/saved/problems.tsv")
    end

  (* The numerals so far, each with its numerator and denominator. *)
  val numerals : (term * (IntInf.int * IntInf.int)) list ref = ref []

  datatype value = T of typ | E of term | Binder of typ

  (* The kind of a line's record, and its last term. *)
  fun parse line =
    let
      fun step (#">", T b :: T a :: stack) = T (Tycon ("fun", [a, b])) :: stack
        | step (#".", T x :: T (Tycon (name, parts)) :: stack) = T (Tycon (name, parts @ [x])) :: stack
        | step (#".", E x :: E f :: stack) = E (App (f, x)) :: stack
        | step (#"]", E body :: Binder ty :: stack) = E (Abs (ty, body)) :: stack
        | step _ = raise Fail line
      fun named (#"c", name, stack) = T (Tycon (name, [])) :: stack
        | named (#"v", name, stack) = T (Tyvar (false, name)) :: stack
        | named (#"s", name, stack) = T (Tyvar (true, name)) :: stack
        | named (#"k", name, stack) = T (Tyvar (true, name)) :: stack
        | named (#"B", index, stack) = E (Bound (valOf (Int.fromString index))) :: stack
        | named (#"C", name, T ty :: stack) = E (Const (name, ty)) :: stack
        | named (#"[", _, T ty :: stack) = Binder ty :: stack
        | named (letter, name, T ty :: stack) = E (Var (letter = #"S", name, ty)) :: stack
        | named (_, digits, stack as E t :: _) =
            let val parts = map (valOf o IntInf.fromString) (fields #"/" digits) @ [1]
            in
              if List.exists (fn (other, _) => other = t) (!numerals) then ()
              else numerals := (t, (hd parts, List.nth (parts, 1))) :: !numerals;
              stack
            end
        | named _ = raise Fail line
      fun read (words, stack) =
        case Substring.getc (hd words) of
          SOME (#"R", rest) => (Substring.sub (rest, 0), case stack of E t :: _ => SOME t | _ => NONE)
        | SOME (letter, rest) =>
            if Char.contains ">.]" letter then read (rest :: tl words, step (letter, stack))
            else read (tl words, named (letter, Substring.string rest, stack))
        | NONE => raise Fail line
    in
      read (Substring.fields (fn c => c = #"\t") (Substring.full line), [])
    end

  (* A numerator and a denominator, at these values of the variables. *)
  fun valueOf point t : IntInf.int * IntInf.int =
    case (List.find (fn (other, _) => other = t) (!numerals), t) of
      (SOME (_, value), _) => value
    | (NONE, Var _) => (point t, 1)
    | (NONE, Const (digits, _)) => (valOf (IntInf.fromString digits), 1)
    | (NONE, App (Const (name, _), x)) =>
        let val (a, b) = valueOf point x in (if String.isSuffix "_neg" name then ~a else a, b) end
    | (NONE, App (App (Const (name, _), x), y)) =>
        let
          val ((a, b), (c, d)) = (valueOf point x, valueOf point y)
          fun is (symbol, word) = name = symbol orelse String.isSuffix word name
        in
          if is ("+", "_add") then (a * d + c * b, b * d)
          else if is ("-", "_sub") then (a * d - c * b, b * d)
          else if is ("*", "_mul") then (a * c, b * d)
          else if is ("/", "_div") andalso c > 0 then (a * d, b * c)
          else raise Refused "an operator"
        end
    | _ => raise Refused "a numeral"

  fun showTerm (App (f, x)) = "(" ^ showTerm f ^ " " ^ showTerm x ^ ")"
    | showTerm (Const (name, _)) = name
    | showTerm (Var (_, name, _)) = name
    | showTerm _ = "_"

  structure Prover =
  struct
    open Lcf
    type context = unit
    type fact = thm

    val dictionary = map (fn entry => (String.sub (entry, 1), [String.extract (entry, 2, NONE)]))
      (String.tokens (fn c => c = #"\t") (Vector.sub (records, 1)))
    fun writeType _ (Tyvar (_, name)) = Sheet.word C.letterFixedType name
      | writeType _ _ = raise Fail "it asks only about variables"

    fun fixedType name = Tyvar (false, name)
    fun schematicType name = Tyvar (true, name)
    val constructor = Tycon
    fun constant () = Const
    fun fixed () (name, ty) = Var (false, name, ty)
    fun schematic () (name, ty) = Var (true, name, ty)
    fun fresh () (k, ty) = Var (false, "%" ^ Int.toString k, ty)
    fun freshSchematic () (k, ty) = Var (true, "%" ^ Int.toString k, ty)
    fun number () (n, ty) = Const (IntInf.toString n, ty)
    val lambda = fn (_: string) => lambda

    fun theorem () = normalise
    val rule = theorem
    val instantiate = fn () => instantiate
    val rewrite = fn () => rewrite
    fun compute () (t as App (App (Const (relation, _), x), y)) =
          let
            (* Two polynomials that differ are most unlikely to agree at a point with such large coordinates. *)
            fun point seed variable =
              CharVector.foldl (fn (c, all) => (all * all * 31 + IntInf.fromInt (ord c)) mod 1000000007) seed (showTerm variable)
            fun holds point =
              let val ((a, b), (c, d)) = (valueOf point x, valueOf point y)
              in IntInf.compare (a * d, c * b) = (if relation = "=" then EQUAL else LESS) end
          in if List.all holds [point 1, point 2] then axiom t else raise Refused "a sum" end
      | compute () _ = raise Refused "a comparison"

    fun isMember () _ = true
    fun isPlain () _ = true
    fun showType () (_: typ) = "some type"
    val showTerm = fn () => showTerm
    fun showFact () = showTerm () o conclusion
  end

  structure Tactic = OrderProofTactic (Prover)

  (* Each line is read once, and kept in the library's base. *)
  val sheets : (string, char * thm Sheet.sheet) OrderProofTable.table = OrderProofTable.new String.compare
  val lock = Thread.Mutex.mutex ()

  fun sheetOf line =
    OrderProofTable.memo sheets line (fn () =>
      let
        val (kind, last) = parse line
        val facts = if kind > C.recordUnfold then [] else [(if kind = C.recordPremise then assume else axiom) (valOf last)]
      in
        (kind, {facts = facts, text = Sheet.kept (fn () => [fn rest => "\n" :: line :: rest])})
      end)

  fun agrees (options, save) ({isProved, lines, ...}: goal) =
    let
      val all = ThreadLib.protect lock (map sheetOf) lines
      fun those test = List.mapPartial (fn (kind, sheet) => if test kind then SOME sheet else NONE) all
      val premises = map (conclusion o hd o #facts) (those (fn kind => kind = C.recordPremise))
      val answers = [C.recordDeclared, C.recordBounding, C.recordMember, C.recordTruth]
      val request =
        {options = options, save = save, progress = ignore, confirm = fn _ => false,
         supply = fn (wanted, _) => those (fn kind => kind = wanted),
         sheets = those (fn kind => List.all (fn it => it <> kind) answers)}
      fun isRefutation th =
        conclusion th = Const ("F", Tycon ("bool", [])) andalso
        List.all (fn it => List.exists (fn premise => premise = it) premises) (hypotheses th)
    in
      case Tactic.refute () request of
        Tactic.Proved {theorem, ...} => isProved andalso isRefutation (theorem ())
      | Tactic.Failed why =>
          not isProved andalso
            List.exists (fn it => String.isPrefix it (why ())) ["counterexample", "found no proof", "nothing"]
    end
end;
