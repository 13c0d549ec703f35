theory Edited
  imports "OrderProof.Order_Methods"
begin

text \<open>
  An editor goes back and checks a text again, changed or not, and checks sibling theories at once. A search
  must find what is in sight then, and nothing that was.
\<close>

definition size2 :: "nat \<Rightarrow> nat" where "size2 n = n + n + 1"

ML \<open>
  let
    val start = \<^theory>
    fun state_after text =
      fold (Toplevel.command_exception true) (Outer_Syntax.parse_text start (K start) Position.start text)
        (Toplevel.make_state (SOME start))
    fun found lemma =
      let
        val proof = Toplevel.proof_of (state_after (lemma ^ " lemma \"size2 a < b \<Longrightarrow> a < b\""))
        val ours = Unsynchronized.ref NONE
        val limited = Proof.map_contexts (Config.put OrderProof_Try.timeout 10.0) proof
      in OrderProof_Try.search (fn OrderProof_Try.Ours (text, _) => ours := SOME text | _ => ()) [] limited; ! ours end
    fun lemma name statement = "lemma " ^ name ^ ": \"" ^ statement ^ "\" by (simp add: size2_def)"
    fun finds (name, statement) =
      found (lemma name statement ^ " hide_fact size2_def") = SOME ("by (orderproof " ^ name ^ ")")
    val versions = [("grows", "n \<le> size2 n"), ("grows", "n \<le> size2 n"), ("grows", "n < size2 n"), ("other", "n < size2 n")]
  in
    \<^assert> (forall finds versions);
    \<^assert> (forall I (Par_List.map finds versions));
    \<^assert> (found (lemma "grows" "0 < size2 n") <> SOME "by (orderproof grows)")
  end
\<close>

end
