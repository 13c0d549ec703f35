(* Isabelle/HOL's kernel and printer, as the library's scripts and messages need them. *)

structure OrderProof_Kernel: ORDER_PROOF_PROVER
  where type context = Proof.context where type term = cterm where type thm = thm where type fact = thm =
struct

type context = Proof.context
type typ = typ
type term = cterm
type thm = thm
type fact = thm

val dictionary = OrderProof_Terms.dictionary
fun writeType _ = OrderProof_Terms.typ

(* Types and terms *)

val fixedType = OrderProof_Terms.fixed_type
val schematicType = OrderProof_Terms.schematic_type
val constructor = Type

fun own_name number = Name.internal ("orderproof" ^ string_of_int number)

fun constant ctxt = Thm.cterm_of ctxt o Const
fun fixed ctxt = Thm.cterm_of ctxt o Free
fun schematic ctxt = Thm.cterm_of ctxt o Var o apfst OrderProof_Terms.indexname
fun fresh ctxt = fixed ctxt o apfst own_name
fun freshSchematic ctxt = Thm.cterm_of ctxt o Var o apfst (rpair 0 o own_name)
fun number ctxt (n, T) =
  Thm.cterm_of ctxt ((if OrderProof_Class.is_local T then OrderProof_Class.number else HOLogic.mk_number) T n)
val apply = uncurry Thm.apply
fun lambda name (x, body) = Thm.lambda_name (name, x) body

(* Theorems *)

val normalise = Conv.fconv_rule Drule.beta_eta_conversion

(* Isabelle's own conversion is a rewriter, and takes far longer. *)
fun atomize ctxt (ct: cterm) : thm =
  ct |> (case Thm.term_of ct of
    \<^Const_>\<open>Trueprop for _\<close> => Conv.all_conv
  | \<^Const_>\<open>Pure.imp for _ _\<close> =>
      Conv.binop_conv (atomize ctxt) then_conv Conv.try_conv (Conv.rewr_conv @{thm atomize_imp})
  | \<^Const_>\<open>Pure.all _ for \<open>Abs _\<close>\<close> =>
      Conv.arg_conv (Conv.abs_conv (atomize o #2) ctxt) then_conv Conv.try_conv (Conv.rewr_conv @{thm atomize_all})
  | _ => Object_Logic.atomize ctxt)

fun theorem ctxt th =
  if is_none (OrderProof_Terms.formula (Thm.prop_of th)) then @{thm TrueI}
  else normalise (Conv.fconv_rule (atomize ctxt) (Thm.transfer' ctxt th))

fun rule ctxt = normalise o Thm.transfer' ctxt

fun instantiate ctxt (types, terms) =
  Thm.instantiate
    (TVars.make (map (fn (a, T) => (dest_TVar a, Thm.ctyp_of ctxt T)) types),
     Vars.make (map (apfst (dest_Var o Thm.term_of)) terms))

fun rewrite ctxt (equation, path) =
  let
    fun at _ [] ct = Conv.rewr_conv (safe_mk_meta_eq equation) ct
      | at ctxt (false :: rest) ct = Conv.fun_conv (at ctxt rest) ct
      | at ctxt (true :: rest) ct =
          (case Thm.term_of ct of
            Abs _ => Conv.abs_conv (fn (_, inner) => at inner rest) ctxt ct
          | _ => Conv.arg_conv (at ctxt rest) ct)
  in Conv.fconv_rule (at ctxt (true :: path)) end

val judgment = Thm.apply \<^cterm>\<open>Trueprop\<close>
val assume = Thm.assume o judgment
fun discharge (t, th) = Thm.implies_intr (judgment t) th
val detach = uncurry Thm.implies_elim

val compute = OrderProof_Arithmetic.compute

(* Classes *)

fun isMember ctxt (T, variable) = Sign.of_sort (Proof_Context.theory_of ctxt) (T, #2 (dest_TVar variable))

val plain_classes =
  flat [\<^sort>\<open>type\<close>, \<^sort>\<open>preorder\<close>, \<^sort>\<open>order\<close>,
    \<^sort>\<open>linorder\<close>,
    \<^sort>\<open>semilattice_sup\<close>, \<^sort>\<open>semilattice_inf\<close>, \<^sort>\<open>lattice\<close>,
    \<^sort>\<open>order_top\<close>, \<^sort>\<open>order_bot\<close>, \<^sort>\<open>bounded_lattice\<close>]

(* Inside a class, its type has no sort, and an assumption says what it is. *)
fun isPlain ctxt T =
  let
    fun is_plain name = exists (fn class => Long_Name.base_name class = Long_Name.base_name name) plain_classes
    fun constrains th =
      (case try (head_of o HOLogic.dest_Trueprop) (Thm.prop_of th) of
        SOME (Const (name, U)) =>
          member (op =) (Long_Name.explode name) "class" andalso not (is_plain name) andalso
          exists_subtype (curry op = T) U
      | _ => false)
  in subset (op =) (#2 (dest_TFree T), plain_classes) andalso not (exists constrains (Assumption.all_prems_of ctxt)) end

(* Messages *)

fun showType ctxt = Syntax.string_of_typ ctxt
fun showTerm ctxt = XML.content_of o YXML.parse_body o Syntax.string_of_term ctxt o Thm.term_of

fun showFact ctxt th =
  (case #text (OrderProof_Sight.sight ctxt) th of SOME text => text | NONE => Thm.string_of_thm ctxt (Thm.transfer' ctxt th))

end
