theory Order_Bounding
  imports Order_Arithmetic
begin

text \<open>
  The lemmas that are instantiated at the terms of a goal. docs/goal-format.md says at which. Those named
  late have an attempt of their own, since they bring many terms. orderproof_bounding.ML lists them all,
  and those of the theories after Main.
\<close>

section \<open>Equations that bring terms to polynomials\<close>

lemma orderproof_polynomials:
  fixes x :: "'a::linordered_semidom"
  shows "x ^ 0 = 1" "x ^ 1 = x" "x ^ 2 = x * x" "x ^ 3 = x * x * x" "x ^ 4 = x * x * x * x"
    "x ^ 5 = x * x * x * x * x" "x ^ 6 = x * x * x * x * x * x" "x ^ 7 = x * x * x * x * x * x * x"
    "x ^ 8 = x * x * x * x * x * x * x * x"
    "(of_nat (m + n) :: 'a) = of_nat m + of_nat n" "(of_nat (m * n) :: 'a) = of_nat m * of_nat n"
    "(of_nat (m ^ n) :: 'a) = of_nat m ^ n" "(of_nat (fact n) :: 'a) = fact n"
    "(of_nat 0 :: 'a) = 0" "(of_nat 1 :: 'a) = 1" "(of_nat (numeral k) :: 'a) = numeral k"
    "Suc n = n + 1" "of_nat n = n" "of_int i = i"
  by (simp_all add: eval_nat_numeral ac_simps)

lemma orderproof_polynomials_ring:
  defines "c \<equiv> of_int :: int \<Rightarrow> 'a::linordered_idom"
  shows "c (i + j) = c i + c j" "c (i - j) = c i - c j" "c (- i) = - c i" "c (i * j) = c i * c j"
    "c (i ^ n) = c i ^ n" "c \<bar>i\<bar> = \<bar>c i\<bar>" "c (int n) = of_nat n" "c 0 = 0" "c 1 = 1" "c (numeral k) = numeral k"
  by (simp_all add: c_def)

lemma orderproof_quotient: "x / y = x * inverse (y :: 'a::linordered_field)"
  by (rule divide_inverse)

section \<open>Quotients, absolute values and powers\<close>

lemma orderproof_inverses:
  fixes x y :: "'a::linordered_field"
  shows "0 < x \<and> 0 < y \<or> x < 0 \<and> y < 0 \<Longrightarrow> inverse y \<le> inverse x \<longleftrightarrow> x \<le> y"
    "inverse (x * y) = inverse x * inverse y" "inverse (inverse x) = x" "inverse (- x) = - inverse x"
    "\<bar>inverse x\<bar> = inverse \<bar>x\<bar>" "inverse x ^ n = inverse (x ^ n)"
  by (auto simp: power_inverse)

lemma orderproof_absolute:
  fixes x y :: "'a::linordered_idom"
  shows "\<bar>x * y\<bar> = \<bar>x\<bar> * \<bar>y\<bar>" "\<bar>x ^ n\<bar> = \<bar>x\<bar> ^ n" "0 \<le> x ^ (2 * n)" "0 \<le> x ^ (n * 2)"
  by (simp_all add: abs_mult power_abs zero_le_even_power)

lemma orderproof_power_signs:
  fixes x :: "'a::linordered_semidom"
  shows "(0 \<le> x \<longrightarrow> 0 \<le> x ^ n) \<and> (0 < x \<longrightarrow> 0 < x ^ n) \<and> (n = 0 \<longrightarrow> x ^ n = 1) \<and>
    (0 < n \<and> 1 \<le> x \<longrightarrow> x \<le> x ^ n) \<and> (0 < n \<and> 0 \<le> x \<and> x \<le> 1 \<longrightarrow> x ^ n \<le> x)"
  using power_increasing [of 1 n x] power_decreasing [of 1 n x] by auto

lemma orderproof_power_pairs:
  fixes x y :: "'a::linordered_semidom"
  shows "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m = n \<or> m \<le> n \<and> 1 \<le> y \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m \<le> y ^ n"
    and "0 \<le> x \<Longrightarrow> x < y \<Longrightarrow> 0 < n \<Longrightarrow> m = n \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m < y ^ n"
    and "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m < n \<and> 1 < y \<or> n < m \<and> 0 < x \<and> x < 1 \<Longrightarrow> x ^ m < y ^ n"
proof -
  show "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m = n \<or> m \<le> n \<and> 1 \<le> y \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m \<le> y ^ n"
    by (metis order_trans power_decreasing power_increasing power_mono)
  show "0 \<le> x \<Longrightarrow> x < y \<Longrightarrow> 0 < n \<Longrightarrow> m = n \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m < y ^ n"
    by (metis le_less_trans power_decreasing power_strict_mono)
  show "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m < n \<and> 1 < y \<or> n < m \<and> 0 < x \<and> x < 1 \<Longrightarrow> x ^ m < y ^ n"
    by (metis le_less_trans less_le_trans power_mono power_strict_decreasing power_strict_increasing)
qed

lemma orderproof_powers:
  fixes x y :: "'a::linordered_semidom"
  shows "x ^ (m + n) = x ^ m * x ^ n" "(x * y) ^ n = x ^ n * y ^ n"
  by (simp_all add: power_add power_mult_distrib)

lemma orderproof_powers_late:
  fixes x :: "'a::linordered_semidom"
  shows "2 \<le> x \<Longrightarrow> of_nat n + 1 \<le> x ^ n" "1 \<le> x \<Longrightarrow> 2 \<le> n \<Longrightarrow> x * x \<le> x ^ n" "x ^ (m * n) = (x ^ n) ^ m"
proof -
  have "of_nat (n + 1) \<le> (of_nat (2 ^ n) :: 'a)" by (simp only: of_nat_le_iff) (simp add: Suc_le_eq)
  then show "2 \<le> x \<Longrightarrow> of_nat n + 1 \<le> x ^ n" using power_mono [of 2 x n] by (simp add: add.commute)
  show "1 \<le> x \<Longrightarrow> 2 \<le> n \<Longrightarrow> x * x \<le> x ^ n" using power_increasing [of 2 n x] by (simp add: power2_eq_square)
qed (metis mult.commute power_mult)

lemma orderproof_divisions:
  fixes m n :: nat and i j :: int
  shows "m div n \<le> m \<and> (n = 0 \<longrightarrow> m div n = 0)"
    and "k \<le> l \<Longrightarrow> m = n \<or> 0 < n \<and> n \<le> m \<Longrightarrow> k div m \<le> l div n"
    and "0 \<le> i \<Longrightarrow> 0 \<le> j \<Longrightarrow> 0 \<le> i div j \<and> i div j \<le> i"
    and "a \<le> b \<Longrightarrow> 0 < j \<Longrightarrow> i = j \<or> 0 \<le> a \<and> j \<le> i \<Longrightarrow> a div i \<le> b div j"
proof -
  show "k \<le> l \<Longrightarrow> m = n \<or> 0 < n \<and> n \<le> m \<Longrightarrow> k div m \<le> l div n" by (metis div_le_mono div_le_mono2 order_trans)
  show "a \<le> b \<Longrightarrow> 0 < j \<Longrightarrow> i = j \<or> 0 \<le> a \<and> j \<le> i \<Longrightarrow> a div i \<le> b div j" by (metis zdiv_mono1 zdiv_mono2 order_trans)
  show "0 \<le> i \<Longrightarrow> 0 \<le> j \<Longrightarrow> 0 \<le> i div j \<and> i div j \<le> i"
    using zdiv_mono2 [of i 1 j] by (cases "j = 0") (auto simp: pos_imp_zdiv_nonneg_iff)
qed simp

lemma orderproof_factorials:
  "fact (n + 1) = (of_nat n + 1) * (fact n :: 'a::linordered_semidom)"
  "fact 0 = (1 :: 'a)" "fact 1 = (1 :: 'a)" "fact 2 = (2 :: 'a)" "fact 3 = (6 :: 'a)" "fact 4 = (24 :: 'a)"
  by (simp_all add: fact_numeral add.commute)

lemma orderproof_factorial_late: "of_nat n \<le> (fact n :: 'a::linordered_semidom)"
  by (metis fact_ge_self of_nat_fact of_nat_le_iff)

section \<open>Sets\<close>

lemma orderproof_members:
  "(\<And>x. x \<in> A \<Longrightarrow> x \<in> B) \<Longrightarrow> A \<subseteq> B"
  "\<not> A \<subseteq> B \<or> x \<notin> A \<or> x \<in> B"
  "x \<in> A \<Longrightarrow> A \<noteq> {}"
  "\<not> y \<in> f ` C \<or> (\<exists>x\<in>C. y = f x)"
  "x \<in> A \<Longrightarrow> g x \<in> g ` A"
  "y \<notin> \<Union> (F ` C) \<or> (\<exists>x\<in>C. y \<in> F x)"
  "y \<in> \<Union> (F ` C) \<or> z \<notin> D \<or> z \<notin> C \<or> y \<notin> F z"
  "y \<in> \<Inter> (F ` C) \<or> (\<exists>x\<in>C. y \<notin> F x)"
  "y \<notin> \<Inter> (F ` C) \<or> z \<notin> D \<or> z \<notin> C \<or> y \<in> F z"
  "f ` C = {} \<longleftrightarrow> C = {}"
  "insert x A \<noteq> {}"
  by blast+

lemma orderproof_intervals:
  fixes a b :: "'a::linorder" and m n :: nat
  shows "{a..b} = {} \<longleftrightarrow> b < a" "{a..<b} = {} \<longleftrightarrow> b \<le> a" "{a<..b} = {} \<longleftrightarrow> b \<le> a" "{..a} \<noteq> {}" "{..<n} = {} \<longleftrightarrow> n = 0"
  by auto

lemma orderproof_finite:
  "finite A \<or> infinite B \<or> \<not> A \<subseteq> B"
  "finite A \<Longrightarrow> finite {x. x \<in> A \<and> P x}"
  "finite {k. k < (n::nat)}" "finite {k. k \<le> n}"
  by (auto intro: finite_subset)

lemma orderproof_cards:
  "card (insert x A) \<le> card A + 1"
  "card (A - B) + card B \<ge> card A \<or> infinite B"
  "card (f ` A) \<le> card A \<or> infinite A"
  "card {..n} = n + 1" "card {m..n} = n + 1 - m"
  using diff_card_le_card_Diff [of B A] card_image_le [of A f] by (auto simp: card_insert_le_m1 card_insert_if)

section \<open>Sums and products\<close>

lemma orderproof_sum_pair:
  fixes f g :: "'a \<Rightarrow> 'b::ordered_comm_monoid_add"
  assumes "\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i" and "A = B \<or> finite B \<and> A \<subseteq> B \<and> (\<forall>i\<in>B. i \<in> A \<or> 0 \<le> g i)"
  shows "sum f A \<le> sum g B"
proof -
  have "sum g A \<le> sum g B" using assms(2) by (auto intro!: sum_mono2)
  with sum_mono [of A f g, OF assms(1)] show ?thesis by (rule order_trans)
qed

lemma orderproof_sums_late:
  fixes f g :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> f i < g i) \<Longrightarrow> finite A \<Longrightarrow> A \<noteq> {} \<Longrightarrow> sum f A < sum g A"
    and "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i) \<Longrightarrow> sum f A < sum g A \<or> a \<notin> A \<or> g a \<le> f a \<or> infinite A"
    and "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i) \<Longrightarrow> f a \<le> sum f A \<or> a \<notin> A \<or> infinite A"
    and "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> 1) \<Longrightarrow> sum f A \<le> of_nat (card A)"
    and "(\<And>i. i \<in> A \<Longrightarrow> 1 \<le> f i) \<Longrightarrow> of_nat (card A) \<le> sum f A"
    and "sum (\<lambda>i. f i + g i) A = sum f A + sum g A" "sum f A + sum g A = sum (\<lambda>i. f i + g i) A"
    and "sum (\<lambda>i. c * f i) A = c * sum f A" "sum (\<lambda>i. f i * c) A = sum f A * c"
    and "c * sum f A = sum (\<lambda>i. c * f i) A" "sum f A * c = sum (\<lambda>i. f i * c) A"
proof -
  show "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i) \<Longrightarrow> sum f A < sum g A \<or> a \<notin> A \<or> g a \<le> f a \<or> infinite A"
    using sum_strict_mono_ex1 [of A f g] by (meson not_le)
  show "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i) \<Longrightarrow> f a \<le> sum f A \<or> a \<notin> A \<or> infinite A"
    using member_le_sum [of a A f] by auto
  show "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> 1) \<Longrightarrow> sum f A \<le> of_nat (card A)" using sum_bounded_above [of A f 1] by simp
  show "(\<And>i. i \<in> A \<Longrightarrow> 1 \<le> f i) \<Longrightarrow> of_nat (card A) \<le> sum f A" using sum_bounded_below [of A 1 f] by simp
qed (simp_all add: sum_strict_mono sum.distrib sum_distrib_left sum_distrib_right)

lemma orderproof_markov:
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  assumes "\<And>i. i \<in> A \<Longrightarrow> c \<le> f i" "\<And>i. i \<in> B \<Longrightarrow> 0 \<le> f i" "finite B" "A \<subseteq> B"
  shows "of_nat (card A) * c \<le> sum f B"
  using sum_bounded_below [of A c f] sum_mono2 [of B A f] assms by (auto intro: order_trans)

lemma orderproof_sum_steps:
  fixes f :: "nat \<Rightarrow> 'b::ordered_comm_monoid_add" and g :: "'a \<Rightarrow> 'c::linordered_semidom"
  shows "sum f {..<n + 1} = sum f {..<n} + f n" "sum f {..n + 1} = sum f {..n} + f (n + 1)"
    and "sum f {m..<n + 1} = sum f {m..<n} + f n \<or> n < m" "sum f {m..n + 1} = sum f {m..n} + f (n + 1) \<or> n + 1 < m"
    and "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> g i) \<Longrightarrow> a \<in> A \<Longrightarrow> finite A \<Longrightarrow> g a \<le> sum g A"
  by (auto intro: member_le_sum)

lemma orderproof_product_pair:
  fixes f g :: "'a \<Rightarrow> 'b::linordered_semidom"
  assumes each: "\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i \<and> f i \<le> g i" and "A = B \<or> finite B \<and> A \<subseteq> B \<and> (\<forall>i\<in>B. i \<in> A \<or> 1 \<le> g i)"
  shows "prod f A \<le> prod g B"
proof -
  have "prod f A \<le> prod g A" "0 \<le> prod g A" using each by (blast intro: prod_mono prod_nonneg order_trans)+
  moreover have "A = B \<or> prod g B = prod g (B - A) * prod g A \<and> 1 \<le> prod g (B - A)"
    using assms(2) by (auto intro: prod.subset_diff prod_ge_1)
  ultimately show ?thesis by (metis mult_1 mult_right_mono order_trans)
qed

lemma orderproof_products_late:
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i \<and> f i \<le> c) \<Longrightarrow> prod f A \<le> c ^ card A"
    and "(\<And>i. i \<in> A \<Longrightarrow> c \<le> f i) \<Longrightarrow> 0 \<le> c \<Longrightarrow> c ^ card A \<le> prod f A"
  using prod_mono [of A f "\<lambda>_. c"] prod_mono [of A "\<lambda>_. c" f] by simp_all

lemma orderproof_lists:
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom" and g :: "'a \<Rightarrow> 'c::linordered_idom"
  shows "(\<And>x. x \<in> set xs \<Longrightarrow> 0 \<le> f x) \<Longrightarrow> 0 \<le> sum_list (map f xs)"
    and "\<bar>sum_list (map g xs)\<bar> \<le> sum_list (map (\<lambda>x. \<bar>g x\<bar>) xs)"
    and "sum_list (map (\<lambda>_. c) xs) = of_nat (length xs) * (c :: 'b)"
  using sum_list_abs [of "map g xs"] by (auto intro!: sum_list_nonneg simp: o_def sum_list_triv)

lemma orderproof_lists_late:
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>x. x \<in> set xs \<Longrightarrow> f x \<le> c) \<Longrightarrow> sum_list (map f xs) \<le> of_nat (length xs) * c"
    and "(\<And>y. y \<in> set ys \<Longrightarrow> y \<le> c) \<Longrightarrow> sum_list ys \<le> of_nat (length ys) * c"
  using sum_list_mono [of xs f "\<lambda>_. c"] sum_list_mono [of ys "\<lambda>y. y" "\<lambda>_. c"] by (simp_all add: sum_list_triv)

section \<open>Bounds\<close>

text \<open>The set \<open>C\<close> is there to say that \<open>x\<close> may be a member of any set.\<close>

lemma orderproof_extremes:
  fixes f :: "'a \<Rightarrow> 'b::linorder" and y :: 'b
  shows "f x \<le> Max (f ` A) \<or> x \<notin> C \<or> x \<notin> A \<or> infinite A" "Min (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A \<or> infinite A"
    and "x \<in> A \<Longrightarrow> finite A \<Longrightarrow> f x \<le> Max (f ` A)" "x \<in> A \<Longrightarrow> finite A \<Longrightarrow> Min (f ` A) \<le> f x"
    and "y \<le> Max B \<or> y \<notin> D \<or> y \<notin> B \<or> infinite B" "Min B \<le> y \<or> y \<notin> D \<or> y \<notin> B \<or> infinite B"
  by auto

lemma orderproof_suprema:
  fixes f :: "'a \<Rightarrow> 'b::complete_lattice"
  shows "f x \<le> Sup (f ` A) \<or> x \<notin> C \<or> x \<notin> A" "Inf (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A"
  by (auto intro: SUP_upper INF_lower)

lemma orderproof_bounded_suprema:
  fixes f :: "'a \<Rightarrow> 'b::conditionally_complete_lattice"
  shows "f x \<le> Sup (f ` A) \<or> x \<notin> C \<or> x \<notin> A \<or> \<not> bdd_above (f ` A)"
    and "Inf (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A \<or> \<not> bdd_below (f ` A)"
  by (auto intro: cSUP_upper cINF_lower)

section \<open>Functions\<close>

lemma orderproof_functions:
  "(f(a := b)) x = (if x = a then b else f x)"
  "mono g \<Longrightarrow> y \<le> z \<Longrightarrow> g y \<le> g z" "strict_mono g \<Longrightarrow> y < z \<Longrightarrow> g y < g z" "antimono g \<Longrightarrow> y \<le> z \<Longrightarrow> g z \<le> g y"
  "mono_on A g \<Longrightarrow> y \<le> z \<Longrightarrow> y \<in> A \<Longrightarrow> z \<in> A \<Longrightarrow> g y \<le> g z"
  for g :: "'c::order \<Rightarrow> 'd::order"
  by (auto dest: monoD strict_monoD antimonoD mono_onD)

ML_file \<open>orderproof_bounding.ML\<close>

end
