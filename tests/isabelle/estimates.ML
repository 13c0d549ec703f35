(* Reads the goals of estimates.tsv, and varies them. *)

signature ESTIMATES =
sig
  (* It gives the variables of the table their types. *)
  val context: Proof.context -> Proof.context
  val read: Proof.context -> Path.T -> {name: string, expected: string, goal: term} list
  (* With its premises, and the operands of each sum and product, the other way round. *)
  val shuffled: term -> term
  val with_idle_premises: Proof.context -> term -> term
  (* Whether its types are made of truth values, numbers, sets and functions. *)
  val has_only_numbers: term -> bool

  val is_proved: Proof.context -> term -> bool
  (* What a failure says. It is empty for a goal that is proved. *)
  val message: Proof.context -> term -> string
  (* For each premise without which the goal fails: the message, whether it has a counterexample, and whether it names a
     condition that follows from the premises. *)
  val without_each_premise: Proof.context -> term -> {goal: term, message: string, is_refuted: bool, is_named: bool} list
end

structure Estimates: ESTIMATES =
struct

val types =
  [("a b c d e p q r s t w x y z K L M eps", "real"), ("m n k l N", "nat"), ("i j u v", "int"),
   ("f g h", "real => real"), ("F G", "nat => real"), ("P Q", "nat => nat"), ("A B C", "nat set"), ("S T", "real set"),
   ("U R", "nat => nat set"), ("xs", "nat list"), ("z1 z2 z3", "complex"), ("x1 x2 x3 x4", "'m::metric_space"),
   ("W X Y Z", "'v::real_normed_vector"), ("V", "nat => 'v::real_normed_vector"), ("o1 o2", "'l::complete_lattice"),
   ("D E", "nat => 'l::complete_lattice"), ("I J", "'l::complete_lattice => 'l")]

fun context ctxt =
  let fun variables (names, T) = map (fn name => Free (name, Syntax.read_typ ctxt T)) (space_explode " " names)
  in fold Variable.declare_term (maps variables types) ctxt end

fun read ctxt path =
  File.read_lines path |> map (fn line =>
    (case space_explode "\t" line of
      [name, expected, text] => {name = name, expected = expected, goal = Syntax.read_prop ctxt text}
    | _ => error ("Not a goal: " ^ line)))

fun turned ((operator as Const (name, _)) $ x $ y) =
      if member (op =) [\<^const_name>\<open>plus\<close>, \<^const_name>\<open>times\<close>] name
      then operator $ turned y $ turned x else operator $ turned x $ turned y
  | turned (f $ x) = turned f $ turned x
  | turned (Abs (x, T, body)) = Abs (x, T, turned body)
  | turned t = t

fun shuffled goal = Logic.list_implies (Logic.strip_horn (turned goal) |>> rev)

val idle =
  ["0 < (idle1 :: real)", "idle1 * idle2 <= (idle3 :: real) + 7", "(idle4 :: nat) < 2 * idle5",
   "abs (idle2 - idle3) < (1 :: real) / idle1", "idle4 : idle6 Un {idle5 :: nat}"]

fun with_idle_premises ctxt goal = Logic.list_implies (map (Syntax.read_prop ctxt) idle, goal)

val has_only_numbers =
  let
    fun is_other (Type (name, _)) =
          member (op =) [\<^type_name>\<open>list\<close>, \<^type_name>\<open>complex\<close>] name
      | is_other _ = true
  in not o exists_type (exists_subtype is_other) end

fun prove tac ctxt goal = Goal.prove (Variable.declare_term goal ctxt) [] [] goal (fn {context, ...} => tac context 1)

fun is_proved ctxt goal = (prove (OrderProof_Tac.tac []) ctxt goal; true) handle ERROR _ => false

fun fields separator text =
  (case first_field separator text of SOME (first, rest) => first :: fields separator rest | NONE => [text])

fun message ctxt goal =
  (prove OrderProof_Tac.method_tac ctxt goal; "") handle ERROR why =>
    XML.content_of (YXML.parse_body why) |> fields "\nThe error(s) above" |> hd
    |> String.tokens Char.isSpace |> space_implode " "

fun conditions message =
  maps (fields ", or from ") (map_filter (try (unprefix "it would follow from ")) (fields "; " message))

fun without_each_premise ctxt whole =
  let
    val ((premises, conclusion), ctxt) = (Logic.strip_horn whole, Variable.declare_term whole ctxt)
    fun follows condition = is_proved ctxt (Logic.list_implies (premises, Syntax.read_prop ctxt condition))
    fun advice goal =
      (case message ctxt goal of
        "" => NONE
      | it => SOME {goal = goal, message = it, is_refuted = String.isSubstring "counterexample" it,
                    is_named = exists follows (conditions it)})
  in map_filter (fn k => advice (Logic.list_implies (nth_drop k premises, conclusion))) (0 upto length premises - 1) end

end
