(* Isabelle/HOL's terms and kernel, as the tactics that it shares with HOL4 need them. *)

structure OrderProof_Host: ORDER_PROOF_HOST
  where type context = Proof.context * OrderProof_Orders.table
  where type term = term
  where type thm = thm =
struct

structure H = OrderProofMeaning
structure Orders = OrderProof_Orders
structure Rules = OrderProof_Rules

type context = Proof.context * Orders.table
type typ = typ
type term = term
type thm = thm
type order = Orders.order

(* Terms *)

val compareTypes = Term_Ord.typ_ord
fun function \<^Type>\<open>fun A B\<close> = SOME (A, B)
  | function _ = NONE
fun isBool T = T = HOLogic.boolT

val compare = Term_Ord.fast_term_ord
val size = size_of_term
val typeOf = fastype_of

fun syntax (f $ x) = H.Application (f, x)
  | syntax (Abs _) = H.Abstraction
  | syntax (Const _) = H.Constant
  | syntax _ = H.Variable

fun meaning ((_, table): context) t =
  (case t of
    \<^Const_>\<open>True\<close> => H.Truth true
  | \<^Const_>\<open>False\<close> => H.Truth false
  | \<^Const_>\<open>Not for a\<close> => H.Not a
  | \<^Const_>\<open>conj for a b\<close> => H.And (a, b)
  | \<^Const_>\<open>disj for a b\<close> => H.Or (a, b)
  | \<^Const_>\<open>implies for a b\<close> => H.Implies (a, b)
  | \<^Const_>\<open>HOL.eq _ for a b\<close> => H.Equal (a, b)
  | \<^Const_>\<open>If _ for c a b\<close> => H.Ite (c, a, b)
  | \<^Const_>\<open>All _ for p\<close> => H.Quantified (H.All, p)
  | \<^Const_>\<open>Ex _ for p\<close> => H.Quantified (H.Exists, p)
  | _ =>
      (case Orders.comparison table t of
        SOME found => H.Compare found
      | NONE => (case Orders.operation table t of SOME found => H.Operation found | NONE => H.Other)))

fun variable (number, T) = Free (Name.internal ("orderproof" ^ string_of_int number), T)
fun occurs (x, t) = exists_subterm (fn u => u aconv x) t
fun apply (f as Abs _, x) = Envir.beta_eta_contract (f $ x)
  | apply (f, x) = f $ x
fun abstract (x, t) = Envir.eta_contract (lambda x t)

fun operator (order: order option) name (types: typ list) =
  (case name of
    "eq" => HOLogic.eq_const (hd types)
  | "If" => \<^Const>\<open>If \<open>List.last types\<close>\<close>
  | "Not" => HOLogic.Not
  | "conj" => HOLogic.conj
  | "disj" => HOLogic.disj
  | "implies" => HOLogic.imp
  | "True" => \<^Const>\<open>True\<close>
  | "False" => \<^Const>\<open>False\<close>
  | _ => #constant (the order) name)

fun constant order name arguments = Library.foldl apply (operator order name (map fastype_of arguments), arguments)
fun show ((ctxt, _): context) = XML.content_of o YXML.parse_body o Syntax.string_of_term ctxt

fun theory (order: order) = #theory order
fun relation (order: order) = #constant order "le"

fun numeral ((ctxt, _): context) t =
  let
    fun value \<^Const_>\<open>Suc for n\<close> = Option.map (fn (T, k) => (T, k + 1)) (value n)
      | value t = try HOLogic.dest_number t
    fun is_ordered (T, k) =
      Sign.of_sort (Proof_Context.theory_of ctxt)
        (T, if can (fn \<^Const_>\<open>uminus _ for _\<close> => ()) t then \<^sort>\<open>linordered_idom\<close>
            else \<^sort>\<open>linordered_nonzero_semiring\<close>)
    val names =
      [\<^const_name>\<open>numeral\<close>, \<^const_name>\<open>uminus\<close>, \<^const_name>\<open>Suc\<close>,
      \<^const_name>\<open>zero_class.zero\<close>, \<^const_name>\<open>one_class.one\<close>]
  in
    (case t of
      Const (c, _) => if member (op =) names c then value t else NONE
    | Const (c, _) $ _ => if member (op =) names c then value t else NONE
    | _ => NONE)
    |> Option.mapPartial (Option.filter is_ordered) |> Option.map #2
  end

(* Theorems *)

val statement = HOLogic.dest_Trueprop o Thm.prop_of
val normal = Conv.fconv_rule Drule.beta_eta_conversion

(* A lemma with these terms for its variables, from the left. *)
fun at ((ctxt, _): context) lemma terms = normal (Rules.rule ctxt lemma ([], map (Thm.cterm_of ctxt) terms))

fun instance context (\<^Const_>\<open>All _ for p\<close>, t) = at context @{thm orderproof_quantifiers(1)} [p, t]
  | instance context (q, t) = at context @{thm orderproof_quantifiers(2)} [#2 (dest_comb q), t]

fun witness \<^Const_>\<open>All T for p\<close> =
      \<^Const>\<open>Eps T for \<open>Envir.beta_eta_contract
        (Abs ("x", T, HOLogic.mk_not (p $ Bound 0)))\<close>\<close>
  | witness q =
      let val p = #2 (dest_comb q) in \<^Const>\<open>Eps \<open>domain_type (fastype_of p)\<close> for p\<close> end

fun choice context \<^Const_>\<open>All _ for p\<close> = at context @{thm orderproof_quantifiers(3)} [p]
  | choice context q = at context @{thm orderproof_quantifiers(4)} [#2 (dest_comb q)]

fun by lemma (first, second) = Rules.rule \<^context> lemma ([first, second], [])
val chain =
  by @{lemma "P \<longrightarrow> Q \<Longrightarrow> Q \<longrightarrow> R \<Longrightarrow> P \<longrightarrow> R"
    by blast}
val detach = by @{thm mp}
fun reflexive context t = at context @{thm refl} [t]

fun definition (context as (ctxt, _)) (order: order) t =
  (case t of
    \<^Const_>\<open>zero_class.zero \<^Type>\<open>nat\<close>\<close> =>
      @{lemma "0 = (bot :: nat)" by (simp add: bot_nat_def)}
  | _ =>
      let fun is_own name =
            exists (fn u => try (#constant order) name = SOME u) (t :: (case t of f $ _ $ _ => [f] | _ => []))
      in
        if exists is_own ["sup", "inf", "top", "bot"] then reflexive context t
        else Rules.definition ctxt (the (#registered order)) t
      end)

val arithmetic = simpset_of \<^context>

fun numerals ((ctxt, _): context) is_less (a, b) =
  let
    val formula =
      if is_less then \<^Const>\<open>less \<open>fastype_of a\<close> for a b\<close> else HOLogic.mk_eq (a, b)
    val tactic = SOLVED' (simp_tac (put_simpset arithmetic ctxt)) ORELSE' Lin_Arith.tac ctxt
  in
    (formula, fn () => Goal.prove_internal ctxt [] (Thm.cterm_of ctxt (HOLogic.mk_Trueprop formula)) (K (tactic 1)))
  end

fun law ((ctxt, table): context) t =
  (case t of
    \<^Const_>\<open>monotone_on _ _ for A _ _ _\<close> =>
      let val lemma =
            (case A of \<^Const_>\<open>top _\<close> => @{thm monotone_def}
            | _ => @{thm monotone_on_def [unfolded Ball_def]})
      in SOME (normal (HOLogic.mk_obj_eq (Conv.rewr_conv (mk_meta_eq lemma) (Thm.cterm_of ctxt t)))) end
  | _ => Option.map normal (Orders.edge table t))

structure Replay = OrderProofTermReplay
(
  struct
    type context = {ctxt: Proof.context, terms: term option vector, orders: order vector, known: thm Termtab.table}
    type term = cterm
    type thm = thm
    type conv = conv

    fun order ({orders, ...}: context) number = if number = 0 then NONE else SOME (Vector.sub (orders, number - 1))
    fun lemma context number = (case order context number of SOME it => #lemma it | NONE => Rules.logic)

    fun app _ (f, x) =
      (case Thm.term_of f of Abs _ => Thm.rhs_of (Drule.beta_eta_conversion (Thm.apply f x)) | _ => Thm.apply f x)
    fun constant (context: context) (name, number) arguments =
      Library.foldl (app context)
        (Thm.cterm_of (#ctxt context) (operator (order context number) name (map Thm.typ_of_cterm arguments)),
         arguments)
    fun var ({ctxt, terms, ...}: context) k = Thm.cterm_of ctxt (the (Vector.sub (terms, k)))

    fun assume ({known, ...}: context) t =
      (case Termtab.lookup known (Thm.term_of t) of SOME th => th | NONE => Thm.assume (Rules.judgment t))
    fun discharge _ (t, th) = Thm.implies_intr (Rules.judgment t) th
    val mp = uncurry Thm.implies_elim

    fun rule (context: context) (name, number) arguments =
      let val th = Rules.rule (#ctxt context) (lemma context number name) arguments
      in
        (case (name, Thm.prop_of th) of
          ("cong", _ $ (_ $ (Abs _ $ _) $ _)) => normal th
        | ("cong", _ $ (_ $ _ $ (Abs _ $ _))) => normal th
        | _ => th)
      end

    fun conversion context (name, number) = Rules.conversion (lemma context number) name
    fun convert context c t =
      Rules.convert c t |>> (fn th => mp (discharge context (t, th), assume context t))
  end
)

(* The kernel is slow with many hypotheses, so the facts are proved first, and take their place. *)
fun replay ((ctxt, _): context) (terms, orders) proof facts =
  let
    fun operand (name, number) (arguments: term list) =
      constant (if number = 0 then NONE else SOME (Vector.sub (orders, number - 1))) name arguments
    val instances = Replay.instances {constant = operand, var = fn k => the (Vector.sub (terms, k)), app = apply} proof
    val known = Termtab.build (fold (Termtab.default o `statement) (facts instances))
  in
    #1 (Replay.replay {ctxt = ctxt, terms = terms, orders = orders, known = known} proof)
  end

end
