(* The theorems in sight, ranked for a goal, and the text that refers to each. *)

signature ORDERPROOF_SIGHT =
sig
  (* `text` refers to the theorem in the present context, if anything does. *)
  type fact = {thm: thm, text: unit -> string option}

  (* The best `most` for these formulas that `usable` takes, and how many theorems are in sight. *)
  val ranked: Proof.context -> {formulas: term list, usable: fact -> 'a option, most: int} -> 'a list * int
  (* A theorem by the name that it has in any theory but ours. *)
  val named: Proof.context -> thm -> string option
  (* From the text of a lemma, that of an instance of it, such as `a[of x "f y"]`. *)
  val text_of_instance: Proof.context -> string * thm -> thm -> string option
  (* The theorems of some text, as `using` would read it. *)
  val read: Proof.context -> string -> thm list option
  val tokens: Proof.context -> string -> Token.T list
end

structure OrderProof_Sight: ORDERPROOF_SIGHT =
struct

structure Index = OrderProofIndex

type fact = {thm: thm, text: unit -> string option}

(* References *)

fun tokens ctxt = Token.explode (Thy_Header.get_keywords' ctxt) Position.none #> filter Token.is_proper

fun read ctxt text =
  Scan.read Token.stopper Parse.thms1 (tokens ctxt text) |> Option.mapPartial (try (Attrib.eval_thms ctxt))

(* A theorem has a full name, and a number among those of that name unless it is alone. *)
type place = string * int

fun text_of_place ctxt th ((name, number): place) =
  let
    val suffix = if number = 0 then "" else enclose "(" ")" (string_of_int number)
    val parts = Long_Name.explode name
    val endings = map (fn k => Long_Name.implode (drop k parts)) (length parts - 1 downto 0)
    fun refers text = (case read ctxt text of SOME [other] => Thm.eq_thm_prop (th, other) | _ => false)
  in find_first refers (map (fn short => short ^ suffix) endings @ map (fn short => quote short ^ suffix) endings) end

fun plain ctxt =
  Print_Mode.setmp [] (Syntax.string_of_term ctxt) #> YXML.parse_body #> XML.content_of #>
  String.tokens Char.isSpace #> space_implode " "

fun text_of_instance ctxt (name, lemma) instance =
  let
    val pattern = Object_Logic.atomize_term ctxt (Thm.prop_of lemma)
    fun argument with_types (types, terms) v =
      (case Envir.subst_term (types, terms) (Var v) of
        Var _ => "_"
      | Free (x, _) => Variable.revert_fixed ctxt x
      | t => quote (plain (Config.put show_types with_types ctxt) t))
    fun text env with_types =
      name ^ enclose "[of " "]" (space_implode " " (map (argument with_types env) (rev (Term.add_vars pattern []))))
  in
    try (Pattern.match (Proof_Context.theory_of ctxt) (pattern, HOLogic.dest_Trueprop (Thm.prop_of instance)))
      (Vartab.empty, Vartab.empty)
    |> Option.mapPartial (fn env => get_first (Option.filter (is_some o read ctxt) o text env) [false, true])
  end

fun text_of_statement ctxt th =
  let
    val closed = fold (Logic.all o Var) (Term.add_vars (Thm.prop_of th) []) (Thm.prop_of th)
    fun text with_types = cartouche (plain (Config.put show_types with_types ctxt) closed)
  in get_first (Option.filter (is_some o read ctxt) o text) [false, true] end

fun is_ours name = String.isPrefix "orderproof_" (Long_Name.base_name name)

fun places facts (name, ths) : (place * thm) list =
  if Facts.is_concealed facts name orelse is_ours name then []
  else (case ths of [th] => [((name, 0), th)] | _ => map_index (fn (k, th) => ((name, k + 1), th)) ths)

fun named ctxt th =
  (case Thm.get_name_hint th of place as (name, _) => if is_ours name then NONE else text_of_place ctxt th place)

(* Features *)

fun add_types (Type (name, Ts)) =
      not (member (op =) ["fun", "prop", \<^type_name>\<open>bool\<close>, \<^type_name>\<open>num\<close>] name) ?
        insert (op =) name #> fold add_types Ts
  | add_types _ = I

(* A lemma that only says that something exists has no symbol to be found by. *)
val existence = "exists"

fun features t =
  OrderProofView.features OrderProof_Lemmas.view t @ map (prefix "type ") (fold_types add_types t [])

fun features_of th =
  let
    val found = features (Thm.prop_of th)
    val is_existential =
      exists_Const (fn (c, _) => c = \<^const_name>\<open>Ex\<close>) (Thm.prop_of th) orelse
      is_Var (Object_Logic.drop_judgment \<^context> (Thm.concl_of th))
  in if is_existential andalso subset (op =) (found, ["<", "<=", "="]) then existence :: found else found end

fun is_small th = size_of_term (Thm.prop_of th) <= 300

(* One index has the theorems of every theory that a search has seen. Those of another theory are passed
   over when they come up. *)
type library =
  {index: (place * thm) Index.index, indexed: (string, thm list list Unsynchronized.ref) OrderProofTable.table}

val library: (library * Context.theory_id option) Synchronized.var =
  Synchronized.var "orderproof_sight" ({index = Index.new (), indexed = OrderProofTable.new fast_string_ord}, NONE)

fun extend ({index, indexed}: library) facts =
  let
    fun add (fact as (name, ths)) () =
      let val versions = OrderProofTable.memo indexed name (fn () => Unsynchronized.ref [])
      in
        if member (eq_list Thm.eq_thm_prop) (! versions) ths then ()
        else
          (places facts fact
          |> List.app (fn it as (_, th) => if is_small th then Index.add index (features_of th, it) else ());
           versions := ths :: ! versions)
      end
  in Facts.fold_static add facts () end

fun with_index thy f =
  Synchronized.change_result library (fn (it, last) =>
    let
      val id = Context.theory_id thy
      val is_current = (case last of SOME other => Context.eq_thy_id (id, other) | NONE => false)
    in
      if is_current then () else extend it (Global_Theory.facts_of thy);
      (f (#index it), (it, SOME id))
    end)

(* The facts of the proof and of its locale. Those without a name have the empty one. *)
fun local_facts ctxt : (place * thm) list =
  let
    val facts = Proof_Context.facts_of ctxt
    val with_names =
      Facts.dest_static false [Global_Theory.facts_of (Proof_Context.theory_of ctxt)] facts
      |> filter_out (fn (name, _) => Long_Name.base_name name = Auto_Bind.thisN) |> maps (places facts)
  in
    with_names @ map (fn (th, _) => (("", 0), th)) (Facts.props facts)
  end

fun distinct_props (facts: (place * thm) list) =
  let
    fun add (it as (_, th)) (seen, found) =
      if Termtab.defined seen (Thm.prop_of th) then (seen, found)
      else (Termtab.update (Thm.prop_of th, ()) seen, it :: found)
  in rev (#2 (fold add facts (Termtab.empty, []))) end

fun ranked ctxt {formulas, usable, most} =
  let
    val thy = Proof_Context.theory_of ctxt
    val taken = OrderProofTable.new Term_Ord.fast_term_ord
    fun is_new th =
      is_none (OrderProofTable.find taken (Thm.prop_of th)) andalso
      (OrderProofTable.memo taken (Thm.prop_of th) ignore; true)
    fun is_in_sight ((name, _), th) =
      name = "" orelse
      [Proof_Context.facts_of ctxt, Global_Theory.facts_of thy] |> exists (fn facts =>
        (case Facts.lookup (Context.Proof ctxt) facts name of
          SOME {thms, ...} => member Thm.eq_thm_prop thms th
        | NONE => false))
    fun text (place as (name, _), th) () = if name = "" then text_of_statement ctxt th else text_of_place ctxt th place
    fun take (it as (_, th)) =
      if is_in_sight it andalso is_new th then usable {thm = Thm.transfer thy th, text = text it} else NONE
    val near = map (fn it as (_, th) => (features_of th, it)) (distinct_props (local_facts ctxt))
  in
    with_index thy (fn index =>
      (Index.rank index {goal = existence :: maps features formulas, near = near, usable = take, most = most},
       Index.size index + length near))
  end

end
