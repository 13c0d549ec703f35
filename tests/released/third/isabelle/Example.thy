theory Example
  imports "OrderProof.Order_Methods"
begin

lemma "length xs < n \<Longrightarrow> \<not> n \<le> length (filter P xs)"
  by (metis length_filter_le le_less_trans not_le)

lemma "length xs < n \<Longrightarrow> \<not> n \<le> length (filter P xs)"
  by (orderproof length_filter_le)

lemma "sup (inf x y) (inf x z) \<le> inf x (sup y z)" for x y z :: "'a::lattice"
  by orderproof

lemma "x \<in> A \<Longrightarrow> y \<le> x \<Longrightarrow> y \<le> Sup A" for A :: "'a::complete_lattice set"
  by orderproof

lemma "length xs < n \<Longrightarrow> card (set xs) \<noteq> n"
  try_orderproof
  by (orderproof card_length)

lemma "max a b \<le> c \<longleftrightarrow> \<not> (c < a \<or> c < b)" for a b c :: "'a::linorder"
  by orderproof

definition shorter :: "'a list \<Rightarrow> 'a list \<Rightarrow> bool"
  where "shorter xs ys \<longleftrightarrow> length xs < length ys"
definition no_longer :: "'a list \<Rightarrow> 'a list \<Rightarrow> bool"
  where "no_longer xs ys \<longleftrightarrow> length xs \<le> length ys"

lemma [orderproof]: "class.preorder no_longer shorter"
  by unfold_locales (auto simp: shorter_def no_longer_def)

lemma "shorter xs ys \<Longrightarrow> no_longer ys zs \<Longrightarrow> xs \<noteq> zs"
  by orderproof

end
