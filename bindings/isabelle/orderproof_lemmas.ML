(* The lemmas that the tactic finds by itself: declared ones, and rules of the simplifier. *)

signature ORDERPROOF_LEMMAS =
sig
  val add: attribute
  val del: attribute

  val declared: Proof.context -> thm OrderProofSheet.sheet list
  (* The rules whose left sides have no constants but these, and those that any goal may come to have. *)
  val rules: Proof.context -> string list -> thm OrderProofSheet.sheet
end

structure OrderProof_Lemmas: ORDERPROOF_LEMMAS =
struct

type sheet = thm OrderProofSheet.sheet

structure Data = Generic_Data
(
  type T = sheet Item_Net.T
  val empty: T = Item_Net.init (eq_list Thm.eq_thm_prop o apply2 #facts) (map Thm.full_prop_of o #facts)
  val merge = Item_Net.merge
)

fun sheet th = OrderProof_Terms.kept [] OrderProofCodes.recordDeclared [("", th)]

val add = Thm.declaration_attribute (fn th => Data.map (fn all =>
  let val new = sheet th in if Item_Net.member all new then all else Item_Net.update new all end))
val del = Thm.declaration_attribute (Data.map o Item_Net.remove o sheet)

val declared = rev o Item_Net.content o Data.get o Context.Proof

val common = Symset.make
  [\<^const_name>\<open>less\<close>, \<^const_name>\<open>less_eq\<close>, \<^const_name>\<open>HOL.eq\<close>,
   \<^const_name>\<open>Set.member\<close>, \<^const_name>\<open>zero_class.zero\<close>,
   \<^const_name>\<open>one_class.one\<close>, \<^const_name>\<open>Not\<close>, \<^const_name>\<open>conj\<close>,
   \<^const_name>\<open>disj\<close>, \<^const_name>\<open>True\<close>, \<^const_name>\<open>False\<close>,
   \<^const_name>\<open>If\<close>, \<^const_name>\<open>Pair\<close>]

fun rules ctxt names =
  let
    val is_known = Symset.member (fold Symset.insert names common)
    fun bears th =
      (case Thm.concl_of th of
        \<^Const_>\<open>Pure.eq _ for left _\<close> => not (exists_Const (not o is_known o #1) left)
      | _ => false)
  in OrderProof_Terms.once (OrderProofCodes.recordRule, "") (filter bears (map #2 (Simplifier.dest_simps (simpset_of ctxt)))) end

end
