theory Tutorial
  imports Complex_Main "OrderProof.Order_Methods"
begin

section \<open>An estimate, and a search\<close>

lemma "0 < x \<Longrightarrow> x < y \<Longrightarrow> (1 + x^2) / (2 + exp y) < (2 + y^2) / (1 + exp x)" for x y :: real
  by orderproof

lemma "arctan x < 2" for x :: real
  try_orderproof
  by (orderproof arctan_ubound)

section \<open>A limit\<close>

lemma square_continuous:
  fixes a \<epsilon> :: real
  assumes "0 < \<epsilon>"
  shows "\<exists>\<delta>>0. \<forall>x. \<bar>x - a\<bar> < \<delta> \<longrightarrow> \<bar>x^2 - a^2\<bar> < \<epsilon>"
proof -
  define \<delta> where "\<delta> = min 1 (\<epsilon> / (2 * \<bar>a\<bar> + 1))"
  have "0 < \<delta>" using assms by (orderproof \<delta>_def)
  moreover have "\<bar>x^2 - a^2\<bar> < \<epsilon>" if "\<bar>x - a\<bar> < \<delta>" for x
  proof -
    have "\<bar>x - a\<bar> < 1" using that by (orderproof \<delta>_def)
    then have "\<bar>x^2 - a^2\<bar> \<le> (2 * \<bar>a\<bar> + 1) * \<bar>x - a\<bar>" by orderproof
    also have "\<dots> < \<epsilon>" using that by (orderproof \<delta>_def)
    finally show ?thesis .
  qed
  ultimately show ?thesis by blast
qed

section \<open>A running time\<close>

fun cost :: "nat \<Rightarrow> nat" where
  "cost 0 = 1"
| "cost (Suc k) = 2 * cost k + 2 ^ Suc k"

lemma cost_bound: "cost k \<le> (k + 1) * 2 ^ k"
  by (induction k) (orderproof cost.simps)+

lemma "(\<Sum>k<n. c * cost k) \<le> (\<Sum>k<n. c * (n * 2 ^ k))"
  apply orderproof_mono
  by (orderproof cost_bound)

lemma "0 \<le> c \<Longrightarrow> a \<le> b \<Longrightarrow> c * a \<le> c * (b :: real)"
  by orderproof

section \<open>A fixed point\<close>

locale iteration =
  fixes below :: "'a \<Rightarrow> 'a \<Rightarrow> bool" (infix "\<sqsubseteq>" 50) and f :: "'a \<Rightarrow> 'a"
  assumes reflexive: "x \<sqsubseteq> x"
    and transitive: "x \<sqsubseteq> y \<Longrightarrow> y \<sqsubseteq> z \<Longrightarrow> x \<sqsubseteq> z"
    and antisymmetric: "x \<sqsubseteq> y \<Longrightarrow> y \<sqsubseteq> x \<Longrightarrow> x = y"
    and monotone: "x \<sqsubseteq> y \<Longrightarrow> f x \<sqsubseteq> f y"
begin

lemma is_order [orderproof]: "class.order (\<sqsubseteq>) (\<lambda>x y. x \<sqsubseteq> y \<and> \<not> y \<sqsubseteq> x)"
  by unfold_locales (auto intro: reflexive transitive antisymmetric)

lemma greatest_lower_bound_is_fixed:
  assumes "\<And>x. f x \<sqsubseteq> x \<Longrightarrow> m \<sqsubseteq> x"
    and "\<And>l. (\<And>x. f x \<sqsubseteq> x \<Longrightarrow> l \<sqsubseteq> x) \<Longrightarrow> l \<sqsubseteq> m"
  shows "f m = m"
  using assms by (orderproof monotone)

end

end
