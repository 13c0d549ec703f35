theory Lemmas
  imports "OrderProof.Order_Methods"
begin

ML_file \<open>goals.ML\<close>

text \<open>Lemmas that are polymorphic, conditional, equations or equivalences; and chained facts.\<close>

lemma "length xs < n \<Longrightarrow> length (filter P xs) < n" by (orderproof length_filter_le)
lemma "a < b \<Longrightarrow> b \<le> c \<Longrightarrow> Suc a \<le> c" by (orderproof Suc_le_eq)
lemma "x + y \<le> z \<Longrightarrow> \<not> z < y + (x::int)" by (orderproof add.commute)
lemma "finite A \<Longrightarrow> a \<in> A \<Longrightarrow> Max A < b \<Longrightarrow> a < b" by (orderproof Max_ge)
lemma "P (k::nat) \<Longrightarrow> k < m \<Longrightarrow> (LEAST n. P n \<or> Q n) < m" by (orderproof Least_le)
lemma assumes "\<And>n. f n < f (Suc n)" shows "f 0 < (f (Suc (Suc 0)) :: 'a::order)" using assms by orderproof

text \<open>A long chain of instances, each on a witness that the last has made.\<close>

lemma
  fixes g :: "'a::order \<Rightarrow> 'a"
  assumes "\<And>f u v. (\<And>x. u \<le> x \<Longrightarrow> x \<le> v \<Longrightarrow> \<exists>y. D f y (at x))
      \<Longrightarrow> C (span u v) f"
    and "\<And>f. (\<And>x. a < x \<Longrightarrow> x < b \<Longrightarrow> \<exists>y. D f y (at x) \<and> c < y)
      \<Longrightarrow> C (span a b) f \<Longrightarrow> f a < f b"
    and "\<And>x. a \<le> x \<Longrightarrow> x \<le> b \<Longrightarrow> \<exists>y::'a. D g y (at x) \<and> c < y"
  shows "g a < g b"
  by (orderproof assms)

text \<open>The whole goal.\<close>

lemma "x \<le> y \<Longrightarrow> y \<le> (x::'a::order) \<Longrightarrow> f x = f y" by orderproof
lemma "P \<or> a < b \<Longrightarrow> \<not> P \<Longrightarrow> a \<le> (b::'a::preorder)" by orderproof
lemma "\<forall>x\<in>A. x < b \<Longrightarrow> \<exists>y\<in>A. c \<le> y \<Longrightarrow> c < (b::'a::order)"
  by orderproof
lemma "(\<And>x. x < a \<Longrightarrow> (\<And>y. y \<le> x \<Longrightarrow> R y) \<Longrightarrow>
  S) \<Longrightarrow> b < (a::'a::order) \<Longrightarrow> \<forall>z<a. R z \<Longrightarrow> S"
  by orderproof
lemma "x < -3 \<Longrightarrow> -2 \<le> y \<Longrightarrow> x < (y::int) \<and> x \<noteq> 0" by orderproof
lemma "n \<le> Suc 0 \<Longrightarrow> n < 2 \<and> n \<le> 1 \<and> 0 \<le> n" by orderproof
lemma "strict_mono f \<Longrightarrow> antimono g \<Longrightarrow> x < y \<Longrightarrow> g (f y) \<le> g (f x)"
  by orderproof
lemma "mono f \<Longrightarrow> mono g \<Longrightarrow> mono (\<lambda>x. f (g x))" by orderproof
lemma "r a b \<Longrightarrow> rtranclp r b c \<Longrightarrow> tranclp r a c" by orderproof
lemma "trans r \<Longrightarrow> (a, b) \<in> r \<Longrightarrow> (b, c) \<in> r \<Longrightarrow> (a, c) \<in> r"
  by orderproof
lemma "transp R \<and> R a b \<and> R b a \<Longrightarrow> R a a" by orderproof
lemma "(a, b) \<in> rtrancl r \<Longrightarrow> (a, b) \<notin> trancl r \<Longrightarrow> f a = f b" by orderproof

text \<open>This theory leaves the simplifier alone.\<close>

ML \<open>
  val goal = \<^prop>\<open>x < y \<Longrightarrow> y \<le> z \<Longrightarrow> (if z \<le> (x::'a::preorder) then False else True)\<close>
  val () = \<^assert> (not (can (Goal.prove \<^context> [] [] goal) (fn {context, ...} => asm_full_simp_tac context 1)))
\<close>

end
