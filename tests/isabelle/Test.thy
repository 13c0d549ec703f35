theory Test
  imports "OrderProof.Order_Proof"
begin

SML_file \<open>../sml/Cases.sml\<close>
SML_export \<open>structure Cases = Cases\<close>
ML_file \<open>cases.ML\<close>

lemma "\<not> x < y \<Longrightarrow> x = y \<Longrightarrow> x \<le> (y::'a::order)" by orderproof_classic
lemma "x > y \<longrightarrow> x \<ge> y \<and> \<not> y \<ge> (x::nat)" by orderproof
lemma "P \<Longrightarrow> \<forall>n. Q n \<Longrightarrow> (i::int) < j \<Longrightarrow>
  A \<subseteq> B \<Longrightarrow> B \<subset> C \<Longrightarrow> A \<subset> C" by orderproof
lemma "A \<inter> UNIV = A \<union> {}" by orderproof
lemma "{a. P a} \<subseteq> B \<Longrightarrow> {b. P b} \<subseteq> B \<union> C" by orderproof
lemma "(\<lambda>a. f a) \<le> g \<Longrightarrow> g \<le> f \<Longrightarrow> f = (g :: 'a \<Rightarrow> 'b::order)"
  by orderproof
lemma "sup a (max b c) = max (sup c a) (b::nat)" by orderproof
lemma "\<forall>x y. min x y \<le> max x (y::'a::linorder)" by orderproof
lemma (in lattice) "inf x (sup x y) = x" by orderproof
lemma (in preorder) "x < y \<Longrightarrow> y \<le> z \<Longrightarrow> \<not> z \<le> x" by orderproof

text \<open>The solver finishes what the simplifier cannot do without it.\<close>

ML \<open>
  let
    val goal =
      \<^prop>\<open>x < y \<Longrightarrow> y \<le> z \<Longrightarrow> (if z \<le> (x::'a::preorder) then False
          else True)\<close>
    fun simplifies ctxt = can (Goal.prove ctxt [] [] goal) (fn {context, ...} => asm_full_simp_tac context 1)
  in
    \<^assert> (simplifies \<^context>);
    \<^assert> (not (simplifies (Config.put OrderProof_Tac.solver_enabled false \<^context>)))
  end
\<close>

text \<open>Its first test sees through binders and redexes, and takes each side of an equivalence.\<close>

ML \<open>
  [\<^prop>\<open>\<And>x. x < y \<Longrightarrow> \<forall>z. y \<le> z \<longrightarrow> x < (z::'a::order)\<close>,
   \<^prop>\<open>(x < y) = (y < z) \<Longrightarrow> x < y \<Longrightarrow> x < (z::'a::order)\<close>,
   \<^prop>\<open>x < f (\<lambda>a. g a) \<Longrightarrow> f g < z \<Longrightarrow> x \<noteq> (z::'a::order)\<close>,
   \<^prop>\<open>\<not> x < (bot::'a::order_bot)\<close>]
  |> List.app (fn goal =>
    ignore (Goal.prove (Variable.declare_term goal \<^context>) [] [] goal
      (fn {context, ...} => Raw_Simplifier.solver context OrderProof_Tac.solver 1)))
\<close>

ML \<open>
  let
    val goal = \<^prop>\<open>u \<subset> s \<Longrightarrow> t \<subseteq> s\<close>
    val message =
      (Goal.prove \<^context> [] [] goal (fn {context, ...} => OrderProof_Tac.method_tac context 1); "")
        handle ERROR message => XML.content_of (YXML.parse_body message)
  in
    \<^assert> (String.isPrefix "orderproof: found no proof; it would follow from t \<subseteq> u" message)
  end
\<close>

end
