(* The orders that a goal speaks of: those that are registered, dvd on nat, closures, and relations
   that a fact calls transitive. *)

signature ORDERPROOF_ORDERS =
sig
  type order =
    {theory: OrderProofTerms.theory, constant: string -> term, lemma: string -> thm,
     registered: OrderProof_Rules.order option}
  type table
  val table: Proof.context -> thm list -> table

  (* The order of an atom, whether the atom is strict, and its sides. *)
  val comparison: table -> term -> (order * bool * term * term) option
  (* The order of a lattice term, its name in proofs, and its operands. *)
  val operation: table -> term -> (order * string * term list) option
  (* That an edge of a relation is in its transitive closure, if the goal has that closure. *)
  val edge: table -> term -> thm option
end

structure OrderProof_Orders: ORDERPROOF_ORDERS =
struct

structure Rules = OrderProof_Rules
structure S = OrderProofSyntax
structure T = OrderProofTerms

type order = {theory: T.theory, constant: string -> term, lemma: string -> thm, registered: Rules.order option}

fun cached (f: string -> thm) : string -> thm =
  let val cache = OrderProofTable.new fast_string_ord
  in fn name => OrderProofTable.memo cache name (fn () => f name) end

fun registered (order: Rules.order) : order =
  {theory = (case Rules.theory order of S.Partial => T.Partial | S.Linear => T.Linear | S.Preorder => T.Preorder),
   constant = the o Rules.constant order, lemma = cached (Rules.lemma order), registered = SOME order}

(* From a theorem of `orderproof_transitive le lt`. *)
fun transitive (fact: thm) : order =
  let
    val names = ["refl", "trans", "eqD1", "eqD2", "less_imp_le", "le_less_trans", "less_le_trans", "le_less"]
    val relations = ["le", "lt"] ~~ #2 (strip_comb (HOLogic.dest_Trueprop (Thm.prop_of fact)))
    fun lemma name = fact RS the (AList.lookup (op =) (names ~~ @{thms orderproof_transitive_laws}) name)
  in
    {theory = T.Transitive, constant = the o AList.lookup (op =) (map (apsnd Envir.beta_eta_contract) relations),
     lemma = cached (Conv.fconv_rule Drule.beta_eta_conversion o lemma), registered = NONE}
  end

(* `relations` has the order of each set of pairs or predicate that is a transitive \<le> or <. *)
type table =
  {ctxt: Proof.context, relations: (order * bool) Termtab.table, edges: thm Termtab.table,
   known: (term, order list) OrderProofTable.table}

(* A relation and two terms. *)
fun dest_atom \<^Const_>\<open>Set.member _ for \<^Const_>\<open>Pair _ _ for x y\<close> r\<close> = SOME (r, x, y)
  | dest_atom (r $ x $ y) = SOME (r, x, y)
  | dest_atom _ = NONE

fun orders_of ({ctxt, known, ...}: table) relation =
  OrderProofTable.memo known relation (fn () =>
    map registered
      (case relation of
        \<^Const_>\<open>dvd \<^Type>\<open>nat\<close>\<close> =>
          (case Rules.orders_of ctxt relation of [] => [Rules.of_fact ctxt @{thm orderproof_dvd}] | own => own)
      | _ => Rules.orders_of ctxt relation))

fun is_relation ctxt r =
  (case r of
    \<^Const_>\<open>dvd \<^Type>\<open>nat\<close>\<close> => true
  | _ => exists (member (op =) ["le", "lt"]) (Rules.roles ctxt r))

fun table ctxt facts =
  let
    fun at r = Drule.infer_instantiate ctxt [(("r", 0), Thm.cterm_of ctxt r)]
    fun closure (plus, star) (fact, edge) T r (tables as (relations, edges)) =
      if Term.is_open r orelse Termtab.defined edges r then tables
      else
        let val order = transitive (at r fact)
        in
          (relations
           |> fold Termtab.update [(Const (plus, T) $ r, (order, true)), (Const (star, T) $ r, (order, false))],
           Termtab.update (r, at r edge) edges)
        end
    val sets = (\<^const_name>\<open>trancl\<close>, \<^const_name>\<open>rtrancl\<close>)
    val predicates = (\<^const_name>\<open>tranclp\<close>, \<^const_name>\<open>rtranclp\<close>)
    fun add_closures (Const (c, T) $ r) =
          (if c = #1 sets orelse c = #2 sets
           then closure sets (@{thm orderproof_trancl(1)}, @{thm orderproof_trancl(2)}) T r
           else if c = #1 predicates orelse c = #2 predicates
           then closure predicates (@{thm orderproof_tranclp(1)}, @{thm orderproof_tranclp(2)}) T r
           else I) #> add_closures r
      | add_closures (f $ x) = add_closures f #> add_closures x
      | add_closures (Abs (_, _, body)) = add_closures body
      | add_closures _ = I
    fun add_transitive th =
      (case HOLogic.dest_Trueprop (Thm.prop_of th) of
        \<^Const_>\<open>conj for _ _\<close> => add_transitive (th RS conjunct1) #> add_transitive (th RS conjunct2)
      | \<^Const_>\<open>trans_on _ for \<^Const_>\<open>top _\<close> r\<close> =>
          Termtab.default (r, (transitive (th RS @{thm orderproof_trans(1)}), true))
      | \<^Const_>\<open>transp_on _ for \<^Const_>\<open>top _\<close> r\<close> =>
          Termtab.default (r, (transitive (th RS @{thm orderproof_trans(2)}), true))
      | _ => I)
    val mentions_trans =
      exists_Const (fn (c, _) => c = \<^const_name>\<open>trans_on\<close> orelse
                    c = \<^const_name>\<open>transp_on\<close>) o Thm.prop_of
    val (closures, edges) = fold (add_closures o Thm.prop_of) facts (Termtab.empty, Termtab.empty)
    val result =
      {ctxt = ctxt, relations = fold add_transitive (filter mentions_trans facts) closures, edges = edges,
       known = OrderProofTable.new Term_Ord.fast_term_ord}
    (* An operation may be read before the relation that says which order it belongs to. *)
    fun note (r $ x $ y) =
          (if not (is_Const r) andalso is_relation ctxt r andalso not (Term.is_open r) then ignore (orders_of result r)
           else ();
           List.app note [r, x, y])
      | note (f $ x) = (note f; note x)
      | note (Abs (_, _, body)) = note body
      | note _ = ()
  in
    List.app (note o Thm.prop_of) facts;
    result
  end

fun plays name t (order: order) = (case #registered order of SOME it => Rules.is it name t | NONE => false)

fun comparison (table as {ctxt, relations, ...}: table) t =
  dest_atom t |> Option.mapPartial (fn (r, x, y) =>
    let
      fun find strict =
        find_first (plays (if strict then "lt" else "le") r) (orders_of table r) |> Option.map (rpair strict)
      val own = if is_relation ctxt r then get_first find [false, true] else NONE
    in
      (if is_some own then own else Termtab.lookup relations r)
      |> Option.map (fn (order, strict) => (order, strict, x, y))
    end)

fun operation (table as {ctxt, known, ...}: table) t =
  let
    fun find operator operands name =
      let val T = fastype_of t
      in
        orders_of table (HOLogic.eq_const T) @ maps #2 (OrderProofTable.list known)
        |> find_first (plays name operator)
        |> Option.map (fn order => (order, name, operands))
      end
    fun among names operator operands =
      get_first (find operator operands) (inter (op =) names (Rules.roles ctxt operator))
  in
    (case t of
      \<^Const_>\<open>zero_class.zero \<^Type>\<open>nat\<close>\<close> =>
        find \<^Const>\<open>bot \<^Type>\<open>nat\<close>\<close> [] "bot"
    | f $ x $ y => (case among ["sup", "inf"] f [x, y] of NONE => among ["top", "bot"] t [] | found => found)
    | _ => among ["top", "bot"] t [])
  end

fun edge ({ctxt, edges, ...}: table) t =
  dest_atom t |> Option.mapPartial (fn (r, x, y) =>
    Termtab.lookup edges r |> Option.map (fn th => Rules.rule ctxt th ([], map (Thm.cterm_of ctxt) [x, y])))

end
