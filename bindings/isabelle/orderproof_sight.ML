(* The theorems in sight, and the text that refers to each. *)

signature ORDERPROOF_SIGHT =
sig
  (* Their sheets; and for one of them, or a theorem of any theory but ours, text that refers to it here. *)
  val sight: Proof.context -> {sheets: unit -> thm OrderProofSheet.sheet list, text: thm -> string option}
  (* The facts of the surrounding proof, and its assumptions. *)
  val surroundings: Proof.context -> thm OrderProofSheet.sheet list
  (* From the text of a lemma, that of an instance of it, such as `a[of x "f y"]`. *)
  val text_of_instance: Proof.context -> string * thm -> thm -> string option
  (* Text in quotes that is read as this proposition. *)
  val text_of_prop: Proof.context -> term -> string option
  (* A term on one line, without markup. *)
  val plain: Proof.context -> term -> string
  (* The theorems of some text, as `using` would read it. *)
  val read: Proof.context -> string -> thm list option
  val tokens: Proof.context -> string -> Token.T list
end

structure OrderProof_Sight: ORDERPROOF_SIGHT =
struct

structure C = OrderProofCodes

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

fun plain ctxt : term -> string =
  Print_Mode.setmp [] (Syntax.string_of_term ctxt) #> YXML.parse_body #> XML.content_of #>
  String.tokens Char.isSpace #> space_implode " "

fun text_of_prop ctxt t =
  map (fn with_types => plain (Config.put show_types with_types ctxt) t) [false, true]
  |> find_first (fn text => try (Envir.aeconv o pair t o Syntax.read_prop ctxt) text = SOME true) |> Option.map quote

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

(* Sheets *)

fun global_sheets (facts: (place * thm) list list) : thm OrderProofSheet.sheet list =
  filter_out null facts |> map (fn group => OrderProof_Terms.cached (#1 (#1 (hd group))) (C.recordSight, "") (map #2 group))

(* The sheets of the last theory's parents, by their identifiers. Its theorems have no context, so it keeps no theory alive. *)
val last_inherited: (int list * thm OrderProofSheet.sheet list) Synchronized.var =
  Synchronized.var "orderproof_inherited" ([], [])

fun theory_sheets thy : thm OrderProofSheet.sheet list =
  let
    val (all, parents) = (Global_Theory.facts_of thy, Theory.parents_of thy)
    val (key, earlier) = (map Context.theory_identifier parents, map Global_Theory.facts_of parents)
    fun is_inherited (name, _) = exists (fn facts => Facts.defined facts name) earlier
    fun renew () =
      global_sheets (map (places all) (filter is_inherited (Facts.dest_static false [] all)))
      |> tap (fn sheets => Synchronized.change last_inherited (K (key, sheets)))
    val (known, kept) = Synchronized.value last_inherited
  in (if known = key then kept else renew ()) @ global_sheets (map (places all) (Facts.dest_static false earlier all)) end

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

fun surroundings ctxt =
  [OrderProof_Terms.once (C.recordNear, "") (map #2 (local_facts ctxt)),
   OrderProof_Terms.once (C.recordNear, "assumed") (Assumption.all_prems_of ctxt)]

fun sight ctxt =
  let
    val all = Global_Theory.facts_of (Proof_Context.theory_of ctxt)
    val near = Lazy.lazy (fn () => local_facts ctxt)
    val far = Lazy.lazy (fn () => rev (Facts.fold_static (cons o places all) all []))
    fun sheets () =
      OrderProof_Terms.once (C.recordNear, "") (map #2 (Lazy.force near)) :: theory_sheets (Proof_Context.theory_of ctxt)
    fun among th =
      get_first (fn (place as (name, _), other) =>
        if not (Thm.eq_thm_prop (th, other)) then NONE
        else if name = "" then text_of_statement ctxt th else text_of_place ctxt th place)
    fun text th =
      get_first (fn find => find ())
        [fn () => among th (Lazy.force near), fn () => named ctxt th, fn () => get_first (among th) (Lazy.force far)]
  in {sheets = sheets, text = text} end

end
