(* Makes closed formulas of HOL, without type variables, out of premises and lemmas. *)

signature ORDERPROOF_FACTS =
sig
  (* A lemma comes with a label, which its instances keep. *)
  type 'a lemma = 'a * thm
  (* These also say what was left out. The instances are at the types of the given formulas. *)
  val formulas: Proof.context -> thm list -> thm list * (unit -> string) list
  val instances: Proof.context -> thm list -> 'a lemma list -> 'a lemma list * (unit -> string) list
  (* Both: the facts, those of the premises first. *)
  val prepare: Proof.context -> thm list -> thm list -> thm list * (unit -> string) list
end

structure OrderProof_Facts: ORDERPROOF_FACTS =
struct

(* Isabelle's own conversion is a rewriter, and takes far longer. *)
fun atomize ctxt (ct: cterm) : thm =
  ct |> (case Thm.term_of ct of
    \<^Const_>\<open>Trueprop for _\<close> => Conv.all_conv
  | \<^Const_>\<open>Pure.imp for _ _\<close> =>
      Conv.binop_conv (atomize ctxt) then_conv Conv.try_conv (Conv.rewr_conv @{thm atomize_imp})
  | \<^Const_>\<open>Pure.all _ for \<open>Abs _\<close>\<close> =>
      Conv.arg_conv (Conv.abs_conv (atomize o #2) ctxt) then_conv Conv.try_conv (Conv.rewr_conv @{thm atomize_all})
  | _ => Object_Logic.atomize ctxt)

(* These unfold the other binders, and bring like quantifiers together, so that a row of them takes
   one instance. *)
val binders =
  simpset_of (fold Simplifier.add_simp (map Simpdata.mk_eq @{thms Ball_def Bex_def Ex1_def Let_def} @
    map mk_meta_eq @{lemma
      "(A \<longrightarrow> (\<forall>x. P x)) = (\<forall>x. A \<longrightarrow> P x)"
      "((\<exists>x. P x) \<longrightarrow> A) = (\<forall>x. P x \<longrightarrow> A)"
      "(A \<and> (\<exists>x. P x)) = (\<exists>x. A \<and> P x)"
      "(\<not> (\<exists>x. P x)) = (\<forall>x. \<not> P x)"
      by blast+}) (Simplifier.empty_simpset \<^context>))

val binder_names =
  [\<^const_name>\<open>All\<close>, \<^const_name>\<open>Ex\<close>, \<^const_name>\<open>Ball\<close>,
   \<^const_name>\<open>Bex\<close>,
   \<^const_name>\<open>Ex1\<close>, \<^const_name>\<open>Let\<close>]

fun has_inner_binder \<^Const_>\<open>All _ for \<open>Abs (_, _, body)\<close>\<close> = has_inner_binder body
  | has_inner_binder t = exists_Const (member (op =) binder_names o #1) t

(* An elimination rule says all that it can when its conclusion is False. *)
fun eliminating th =
  (case Thm.concl_of th of
    \<^Const_>\<open>Trueprop for \<open>Var v\<close>\<close> =>
      Thm.instantiate (TVars.empty, Vars.make1 (v, \<^cterm>\<open>False\<close>)) th
  | _ => th)

fun formula ctxt (th: thm) : thm option =
  let val th = Conv.fconv_rule (atomize ctxt) (Thm.forall_intr_vars (eliminating (Thm.transfer' ctxt th)))
  in
    (case Thm.prop_of th of
      \<^Const_>\<open>Trueprop for t\<close> =>
        th |> has_inner_binder t ? Conv.fconv_rule (Simplifier.rewrite (put_simpset binders ctxt))
        |> Conv.fconv_rule Drule.beta_eta_conversion |> SOME
    | _ => NONE)
  end

val generic =
  Symset.make [\<^const_name>\<open>HOL.eq\<close>, \<^const_name>\<open>All\<close>, \<^const_name>\<open>Ex\<close>,
               \<^const_name>\<open>If\<close>,
    \<^const_name>\<open>less_eq\<close>, \<^const_name>\<open>less\<close>]

type 'a lemma = 'a * thm

fun monomorph ctxt (formulas: thm list) (lemmas: 'a lemma list) =
  let
    val thy = Proof_Context.theory_of ctxt
    fun instantiate env =
      Thm.instantiate
        (TVars.build (Vartab.fold (fn (name, (S, T)) => TVars.add ((name, S), Thm.ctyp_of ctxt T)) env), Vars.empty)
  in
    OrderProofMonomorph.instances
      {constants = fn (_, th) => rev (Term.add_consts (Thm.prop_of th) []),
       isGeneric = Symset.member generic,
       isPolymorphic = exists_type (exists_subtype is_TVar) o Thm.prop_of o #2,
       empty = K Vartab.empty,
       match = fn pair => fn env => if Type.could_match pair then try (Sign.typ_match thy pair) env else NONE,
       instantiate = fn env => if Vartab.is_empty env then I else apsnd (instantiate env),
       same = Thm.eq_thm_prop o apply2 #2}
      (map (pair NONE) formulas) (map (apfst SOME) lemmas)
    |> apply2 (map (apfst the))
  end

fun complaint ctxt why th () = Thm.string_of_thm ctxt th ^ why

fun labelled ctxt (lemmas: 'a lemma list) =
  let val results = map (fn (label, th) => (label, th, formula ctxt th)) lemmas
  in
    (map_filter (fn (label, _, result) => Option.map (pair label) result) results,
     map_filter (fn (_, th, NONE) => SOME (complaint ctxt " is not a formula of HOL" th) | _ => NONE) results)
  end

fun formulas ctxt = map (pair ()) #> labelled ctxt #> apfst (map #2)

fun instances ctxt facts lemmas =
  let
    val (general, omitted) = labelled ctxt lemmas
    val (found, unused) = monomorph ctxt facts general
  in (found, omitted @ map (complaint ctxt " fits no type of the goal" o #2) unused) end

fun prepare ctxt premises lemmas =
  let
    val (facts, omitted) = formulas ctxt premises
    val (found, unused) = instances ctxt facts (map (pair ()) lemmas)
  in (facts @ map #2 found, omitted @ unused) end

end
