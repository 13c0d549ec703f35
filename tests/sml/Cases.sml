(* Reads the files of tests/cases. Variables are renumbered from 0, so that they fit any `int`. *)

signature CASES =
sig
  type problem =
    {line: string, theory: OrderProofSyntax.theory, transitive: bool, satisfiable: bool, calls: int,
     assertions: OrderProofSyntax.assertion list}

  val parse : string -> problem
  (* The problems of the file with this path. *)
  val read : string -> problem list
  (* The problem as one tree of `And`, if it is a conjunction of literals. *)
  val conjunction : problem -> OrderProofSyntax.order_literal OrderProofSyntax.fm option
  (* Lines in the format of the files. *)
  val chain : int -> string
  val ladder : int -> string
end;

structure Cases :> CASES =
struct
  open OrderProofSyntax
  type problem =
    {line: string, theory: theory, transitive: bool, satisfiable: bool, calls: int, assertions: assertion list}

  fun parse line =
    let
      val (body, comment) = Substring.splitl (fn c => c <> #"#") (Substring.full line)
      val (rest, names, bounds) = (ref body, ref [], ref [])
      fun eat token = Substring.isPrefix token (!rest) andalso (rest := Substring.triml (size token) (!rest); true)
      fun skip token = if eat token then () else raise Fail ("no " ^ token ^ " in " ^ line)
      fun named key define =
        case List.find (fn (other, _) => other = key) (!names) of
          SOME (_, z) => z
        | NONE => let val z = length (!names) in names := (key, z) :: !names; bounds := define z @ !bounds; z end
      fun operation (head, make) =
        let val (x, y) = (term () before skip ",", term () before skip ")")
        in named (String.concatWith " " [head, Int.toString x, Int.toString y]) (fn z => [make (z, x, y)]) end
      and term () =
        if eat "sup(" then operation ("sup", Sup)
        else if eat "inf(" then operation ("inf", Inf)
        else if eat "top" then named "top" (fn z => [Top z])
        else if eat "bot" then named "bot" (fn z => [Bot z])
        else
          let val (digits, after) = Substring.splitl (fn c => c = #"-" orelse Char.isDigit c) (!rest)
          in rest := after; named (Substring.string digits) (fn _ => []) end
      fun operands () =
        let val f = formula ()
        in if eat "&" then And (f, operands ()) else if eat "|" then Or (f, operands ()) else (skip ")"; f) end
      and formula () =
        if eat "!" then (case formula () of Atom (true, atom) => Atom (false, atom) | f => Neg f)
        else if eat "(" then operands ()
        else
          let
            val x = term ()
            val relation = if eat "<=" then LEQ else if eat "<" then LESS else (skip "="; EQ)
          in
            Atom (true, relation (x, term ()))
          end
      val words = Substring.tokens Char.isSpace body
      fun word k = Substring.string (List.nth (words, k))
      val formulas = map (fn text => (rest := text; Formula (formula ()))) (List.drop (words, 2))
    in
      {line = line, satisfiable = word 1 = "sat", assertions = formulas @ rev (!bounds),
       transitive = word 0 = "transitive",
       theory = case word 0 of "partial" => Partial | "linear" => Linear | _ => Preorder,
       calls = getOpt (Int.fromString (Substring.string (Substring.triml 1 comment)), 1)}
    end

  fun read path =
    let
      val input = TextIO.openIn path
      val lines = String.tokens (fn c => c = #"\n") (TextIO.inputAll input) before TextIO.closeIn input
    in
      map parse (List.filter (not o String.isPrefix "#") lines)
    end

  fun conjunction ({assertions, ...}: problem) =
    let
      fun join [Formula (f as Atom _)] = SOME f
        | join (Formula (f as Atom _) :: rest) = Option.map (fn g => And (f, g)) (join rest)
        | join _ = NONE
    in
      join assertions
    end

  fun literal (x, relation, y) = Int.toString x ^ relation ^ Int.toString y
  fun unsat words = String.concatWith " " ("partial unsat" :: words)

  fun chain n = unsat ("!" ^ literal (0, "<=", n) :: List.tabulate (n, fn i => literal (i, "<=", i + 1)))

  fun ladder n =
    let
      fun rung i =
        "!" ^ literal (2 * i, "<", 2 * i + 1) ::
        (if i + 1 < n then [literal (2 * i + 2, "<=", 2 * i + 1), literal (2 * i, "<=", 2 * i + 3)] else [])
    in
      unsat ("0<=1" :: "!" ^ literal (2 * n - 2, "=", 2 * n - 1) :: List.concat (List.tabulate (n, rung)))
    end
end;
