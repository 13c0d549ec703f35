theory Order_Bounding
  imports Order_Arithmetic
  keywords "orderproof_bounding" :: thy_decl
begin

text \<open>
  The lemmas that are instantiated at the terms of a goal. docs/goal-format.md says at which. Those marked
  late have an attempt of their own, since they bring many terms. orderproof_bounding.ML lists Isabelle's own.

  The method at the end of a command proves each of its statements. One that it cannot prove, in a version of Isabelle
  that has renamed a theorem, is left out with a warning.
\<close>

ML_file \<open>orderproof_bounding.ML\<close>

section \<open>Equations that bring terms to polynomials\<close>

orderproof_bounding equations
  fixes x :: "'a::linordered_semidom"
  shows "x ^ 0 = 1" "x ^ 1 = x" "x ^ 2 = x * x" "x ^ 3 = x * x * x" "x ^ 4 = x * x * x * x"
    "x ^ 5 = x * x * x * x * x" "x ^ 6 = x * x * x * x * x * x" "x ^ 7 = x * x * x * x * x * x * x"
    "x ^ 8 = x * x * x * x * x * x * x * x"
    "(of_nat (m + n) :: 'a) = of_nat m + of_nat n" "(of_nat (m * n) :: 'a) = of_nat m * of_nat n"
    "(of_nat (m ^ n) :: 'a) = of_nat m ^ n" "(of_nat (fact n) :: 'a) = fact n"
    "(of_nat 0 :: 'a) = 0" "(of_nat 1 :: 'a) = 1" "(of_nat (numeral k) :: 'a) = numeral k"
    "Suc n = n + 1" "of_nat n = n" "of_int i = i"
  (simp add: eval_nat_numeral ac_simps)

orderproof_bounding equations
  shows "(of_int (i + j) :: 'a::linordered_idom) = of_int i + of_int j" "(of_int (i - j) :: 'a) = of_int i - of_int j"
    "(of_int (- i) :: 'a) = - of_int i" "(of_int (i * j) :: 'a) = of_int i * of_int j"
    "(of_int (i ^ n) :: 'a) = of_int i ^ n" "(of_int \<bar>i\<bar> :: 'a) = \<bar>of_int i\<bar>" "(of_int (int n) :: 'a) = of_nat n"
    "(of_int 0 :: 'a) = 0" "(of_int 1 :: 'a) = 1" "(of_int (numeral k) :: 'a) = numeral k"
  (simp)

orderproof_bounding equations
  shows "x / y = x * inverse (y :: 'a::linordered_field)"
  (rule divide_inverse)

section \<open>Quotients, absolute values and powers\<close>

orderproof_bounding early
  fixes x y :: "'a::linordered_field"
  shows "0 < x \<and> 0 < y \<or> x < 0 \<and> y < 0 \<Longrightarrow> inverse y \<le> inverse x \<longleftrightarrow> x \<le> y"
    "inverse (x * y) = inverse x * inverse y" "inverse (inverse x) = x" "inverse (- x) = - inverse x"
    "\<bar>inverse x\<bar> = inverse \<bar>x\<bar>" "inverse x ^ n = inverse (x ^ n)"
    "y = 0 \<or> (x * inverse y) ^ n * y ^ n = x ^ n"
  (auto simp: power_inverse power_mult_distrib)

orderproof_bounding early
  fixes x y :: "'a::linordered_idom"
  shows "\<bar>x * y\<bar> = \<bar>x\<bar> * \<bar>y\<bar>" "\<bar>x ^ n\<bar> = \<bar>x\<bar> ^ n" "0 \<le> x ^ (2 * n)" "0 \<le> x ^ (n * 2)"
    "0 \<le> x ^ numeral (num.Bit0 k) \<and> (x = 0 \<or> 0 < x ^ numeral (num.Bit0 k))"
    "x \<le> y \<Longrightarrow> x ^ numeral (num.Bit1 k) \<le> y ^ numeral (num.Bit1 k)"
  (simp add: abs_mult power_abs zero_le_even_power zero_less_power_eq power_mono_odd)

orderproof_bounding early
  fixes x :: "'a::linordered_semidom"
  shows "(0 \<le> x \<longrightarrow> 0 \<le> x ^ n) \<and> (0 < x \<longrightarrow> 0 < x ^ n) \<and> (n = 0 \<longrightarrow> x ^ n = 1) \<and>
    (0 < n \<and> 1 \<le> x \<longrightarrow> x \<le> x ^ n) \<and> (0 < n \<and> 0 \<le> x \<and> x \<le> 1 \<longrightarrow> x ^ n \<le> x)"
  (use power_increasing [of 1 n x] power_decreasing [of 1 n x] in auto)

orderproof_bounding early
  fixes x y :: "'a::linordered_semidom"
  shows "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m = n \<or> m \<le> n \<and> 1 \<le> y \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m \<le> y ^ n"
  (metis order_trans power_decreasing power_increasing power_mono)

orderproof_bounding early
  fixes x y :: "'a::linordered_semidom"
  shows "0 \<le> x \<Longrightarrow> x < y \<Longrightarrow> 0 < n \<Longrightarrow> m = n \<or> n \<le> m \<and> x \<le> 1 \<Longrightarrow> x ^ m < y ^ n"
  (metis le_less_trans power_decreasing power_strict_mono)

orderproof_bounding early
  fixes x y :: "'a::linordered_semidom"
  shows "0 \<le> x \<Longrightarrow> x \<le> y \<Longrightarrow> m < n \<and> 1 < y \<or> n < m \<and> 0 < x \<and> x < 1 \<Longrightarrow> x ^ m < y ^ n"
  (metis le_less_trans less_le_trans power_mono power_strict_decreasing power_strict_increasing)

orderproof_bounding early
  fixes x y :: "'a::linordered_semidom"
  shows "x ^ (m + n) = x ^ m * x ^ n" "(x * y) ^ n = x ^ n * y ^ n" "n = m + 1 \<Longrightarrow> x ^ n = x * x ^ m"
  (simp add: power_add power_mult_distrib)

orderproof_bounding late
  fixes x :: "'a::linordered_semidom"
  shows "2 \<le> x \<Longrightarrow> of_nat n + 1 \<le> x ^ n"
  (use power_mono [of 2 x n] of_nat_mono [OF Suc_leI [OF less_exp [of n]], where 'a = 'a] in \<open>simp add: add.commute\<close>)

orderproof_bounding late
  fixes x :: "'a::linordered_semidom"
  shows "1 \<le> x \<Longrightarrow> 2 \<le> n \<Longrightarrow> x * x \<le> x ^ n" "x ^ (m * n) = (x ^ n) ^ m"
  (metis power_increasing power2_eq_square mult.commute power_mult)

orderproof_bounding late
  fixes x :: "'a::linordered_semidom"
  shows "x ^ numeral (num.Bit0 k) = x ^ numeral k * x ^ numeral k" "x ^ numeral (num.Bit1 k) = x * x ^ numeral k * x ^ numeral k"
  (simp only: numeral_Bit0 numeral_Bit1 power_add power_one_right mult_ac)

orderproof_bounding early
  fixes m n :: nat
  shows "m div n \<le> m" "n = 0 \<Longrightarrow> m div n = 0" "k \<le> l \<Longrightarrow> m = n \<or> 0 < n \<and> n \<le> m \<Longrightarrow> k div m \<le> l div n"
  (metis div_le_dividend div_by_0 div_le_mono div_le_mono2 order_trans)

orderproof_bounding early
  fixes i j :: int
  shows "0 \<le> i \<Longrightarrow> 0 \<le> j \<Longrightarrow> 0 \<le> i div j" "0 \<le> i \<Longrightarrow> 0 \<le> j \<Longrightarrow> i div j \<le> i"
  (use zdiv_mono2 [of i 1 j] in \<open>cases "j = 0"; auto simp: pos_imp_zdiv_nonneg_iff\<close>)

orderproof_bounding early
  fixes i j :: int
  shows "a \<le> b \<Longrightarrow> 0 < j \<Longrightarrow> i = j \<or> 0 \<le> a \<and> j \<le> i \<Longrightarrow> a div i \<le> b div j"
  (metis zdiv_mono1 zdiv_mono2 order_trans)

orderproof_bounding early
  shows "of_nat (m div n) * of_nat n \<le> (of_nat m :: 'a::linordered_semidom)"
  (simp flip: of_nat_mult)

orderproof_bounding early
  shows "fact (n + 1) = (of_nat n + 1) * (fact n :: 'a::linordered_semidom)"
    "n = m + 1 \<Longrightarrow> fact n = of_nat n * (fact m :: 'a)"
    "fact 0 = (1 :: 'a)" "fact 1 = (1 :: 'a)" "fact 2 = (2 :: 'a)" "fact 3 = (6 :: 'a)" "fact 4 = (24 :: 'a)"
  (simp add: fact_numeral add.commute)

orderproof_bounding late
  shows "0 < (fact n :: 'a) \<and> of_nat n \<le> (fact n :: 'a::linordered_semidom)"
  (metis fact_ge_self fact_gt_zero of_nat_fact of_nat_le_iff)

section \<open>Sets\<close>

orderproof_bounding early
  shows "(\<And>x. x \<in> A \<Longrightarrow> x \<in> B) \<Longrightarrow> A \<subseteq> B"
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
  (blast)

orderproof_bounding early
  fixes a b :: "'a::linorder" and m n :: nat
  shows "{a..b} = {} \<longleftrightarrow> b < a" "{a..<b} = {} \<longleftrightarrow> b \<le> a" "{a<..b} = {} \<longleftrightarrow> b \<le> a" "{..a} \<noteq> {}" "{..<n} = {} \<longleftrightarrow> n = 0"
  (auto)

orderproof_bounding early
  shows "finite A \<or> infinite B \<or> \<not> A \<subseteq> B"
    "finite A \<Longrightarrow> finite {x. x \<in> A \<and> P x}"
    "finite {k. k < (n::nat)}" "finite {k. k \<le> n}" "finite {k. k < n \<and> Q k}" "finite {k. k \<le> n \<and> Q k}"
  (auto intro: finite_subset)

orderproof_bounding early
  shows "card (insert x A) \<le> card A + 1"
    "card (A - B) + card B \<ge> card A \<or> infinite B"
    "card (f ` A) \<le> card A \<or> infinite A"
    "card {..n} = n + 1" "card {m..n} = n + 1 - m"
  (use diff_card_le_card_Diff [of B A] card_image_le [of A f] in \<open>auto simp: card_insert_le_m1 card_insert_if\<close>)

orderproof_bounding early
  shows "card {k. k < n \<and> P k} \<le> n" "card {k. k \<le> n \<and> P k} \<le> n + 1"
  (use card_mono [of "{..<n}" "{k. k < n \<and> P k}"] card_mono [of "{..n}" "{k. k \<le> n \<and> P k}"] in auto)

section \<open>Sums and products\<close>

orderproof_bounding early
  fixes f g :: "'a \<Rightarrow> 'b::ordered_comm_monoid_add"
  shows "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i) \<Longrightarrow> A = B \<or> finite B \<and> A \<subseteq> B \<and> (\<forall>i\<in>B. i \<in> A \<or> 0 \<le> g i) \<Longrightarrow> sum f A \<le> sum g B"
  (rule order_trans [OF sum_mono [of A f g]]; auto intro!: sum_mono2)

orderproof_bounding late
  fixes f g :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i) \<Longrightarrow> sum f A < sum g A \<or> a \<notin> A \<or> g a \<le> f a \<or> infinite A"
  (use sum_strict_mono_ex1 [of A f g] in \<open>meson not_le\<close>)

orderproof_bounding late
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i) \<Longrightarrow> f a \<le> sum f A \<or> a \<notin> A \<or> infinite A"
    "(\<And>i. i \<in> A \<Longrightarrow> f i \<le> 1) \<Longrightarrow> sum f A \<le> of_nat (card A)"
    "(\<And>i. i \<in> A \<Longrightarrow> 1 \<le> f i) \<Longrightarrow> of_nat (card A) \<le> sum f A"
  (use member_le_sum [of a A f] sum_bounded_above [of A f 1] sum_bounded_below [of A 1 f] in auto)

orderproof_bounding late
  fixes f g :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> f i < g i) \<Longrightarrow> finite A \<Longrightarrow> A \<noteq> {} \<Longrightarrow> sum f A < sum g A"
    "sum (\<lambda>i. f i + g i) A = sum f A + sum g A" "sum f A + sum g A = sum (\<lambda>i. f i + g i) A"
    "sum (\<lambda>i. c * f i) A = c * sum f A" "sum (\<lambda>i. f i * c) A = sum f A * c"
    "c * sum f A = sum (\<lambda>i. c * f i) A" "sum f A * c = sum (\<lambda>i. f i * c) A"
  (simp add: sum_strict_mono sum.distrib sum_distrib_left sum_distrib_right)

orderproof_bounding late
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> c \<le> f i) \<Longrightarrow> (\<And>i. i \<in> B \<Longrightarrow> 0 \<le> f i) \<Longrightarrow> finite B \<Longrightarrow> A \<subseteq> B \<Longrightarrow> of_nat (card A) * c \<le> sum f B"
  (rule order_trans [OF sum_bounded_below sum_mono2]; auto)

orderproof_bounding late
  fixes f :: "'a \<Rightarrow> nat"
  shows "(\<And>i. i \<in> A \<Longrightarrow> c \<le> f i) \<Longrightarrow> finite B \<Longrightarrow> A \<subseteq> B \<Longrightarrow> card A * c \<le> sum f B"
  (use sum_bounded_below [of A c f] sum_mono2 [of B A f] in \<open>auto intro: order_trans\<close>)

orderproof_bounding early
  fixes f :: "nat \<Rightarrow> 'b::ordered_comm_monoid_add" and g :: "'a \<Rightarrow> 'c::linordered_semidom"
  shows "sum f {..<n + 1} = sum f {..<n} + f n" "sum f {..n + 1} = sum f {..n} + f (n + 1)"
    "sum f {m..<n + 1} = sum f {m..<n} + f n \<or> n < m" "sum f {m..n + 1} = sum f {m..n} + f (n + 1) \<or> n + 1 < m"
    "n = m + 1 \<Longrightarrow> sum f {..<n} = sum f {..<m} + f m" "n = m + 1 \<Longrightarrow> sum f {..n} = sum f {..m} + f n"
    "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> g i) \<Longrightarrow> a \<in> A \<Longrightarrow> finite A \<Longrightarrow> g a \<le> sum g A"
  (auto intro: member_le_sum)

orderproof_bounding early
  fixes f g :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i \<and> f i \<le> g i) \<Longrightarrow> A = B \<or> finite B \<and> A \<subseteq> B \<and> (\<forall>i\<in>B. i \<in> A \<or> 1 \<le> g i) \<Longrightarrow>
    prod f A \<le> prod g B"
  (rule order_trans [OF prod_mono [of A f g]], blast, erule disjE, simp,
   subst prod.subset_diff [of A B], blast, blast, rule ord_eq_le_trans [OF mult_1 [symmetric] mult_right_mono];
   blast intro: prod_ge_1 prod_nonneg order_trans)

orderproof_bounding late
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>i. i \<in> A \<Longrightarrow> 0 \<le> f i \<and> f i \<le> c) \<Longrightarrow> prod f A \<le> c ^ card A"
    "(\<And>i. i \<in> A \<Longrightarrow> c \<le> f i) \<Longrightarrow> 0 \<le> c \<Longrightarrow> c ^ card A \<le> prod f A"
  (use prod_mono [of A f "\<lambda>_. c"] prod_mono [of A "\<lambda>_. c" f] in simp)

orderproof_bounding early
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom" and g :: "'a \<Rightarrow> 'c::linordered_idom"
  shows "(\<And>x. x \<in> set xs \<Longrightarrow> 0 \<le> f x) \<Longrightarrow> 0 \<le> sum_list (map f xs)"
    "\<bar>sum_list (map g xs)\<bar> \<le> sum_list (map (\<lambda>x. \<bar>g x\<bar>) xs)"
    "sum_list (map (\<lambda>_. c) xs) = of_nat (length xs) * (c :: 'b)"
  (use sum_list_abs [of "map g xs"] in \<open>auto intro!: sum_list_nonneg simp: o_def sum_list_triv\<close>)

orderproof_bounding late
  fixes f :: "'a \<Rightarrow> 'b::linordered_semidom"
  shows "(\<And>x. x \<in> set xs \<Longrightarrow> f x \<le> c) \<Longrightarrow> sum_list (map f xs) \<le> of_nat (length xs) * c"
    "(\<And>y. y \<in> set ys \<Longrightarrow> y \<le> c) \<Longrightarrow> sum_list ys \<le> of_nat (length ys) * c"
  (use sum_list_mono [of xs f "\<lambda>_. c"] sum_list_mono [of ys "\<lambda>y. y" "\<lambda>_. c"] in \<open>simp add: sum_list_triv\<close>)

section \<open>Bounds\<close>

text \<open>The set \<open>C\<close> is there to say that \<open>x\<close> may be a member of any set.\<close>

orderproof_bounding early
  fixes f :: "'a \<Rightarrow> 'b::linorder" and y :: 'b
  shows "f x \<le> Max (f ` A) \<or> x \<notin> C \<or> x \<notin> A \<or> infinite A" "Min (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A \<or> infinite A"
    "x \<in> A \<Longrightarrow> finite A \<Longrightarrow> f x \<le> Max (f ` A)" "x \<in> A \<Longrightarrow> finite A \<Longrightarrow> Min (f ` A) \<le> f x"
    "y \<le> Max B \<or> y \<notin> D \<or> y \<notin> B \<or> infinite B" "Min B \<le> y \<or> y \<notin> D \<or> y \<notin> B \<or> infinite B"
  (auto)

orderproof_bounding early
  fixes f :: "'a \<Rightarrow> 'b::complete_lattice"
  shows "f x \<le> Sup (f ` A) \<or> x \<notin> C \<or> x \<notin> A" "Inf (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A"
  (auto intro: SUP_upper INF_lower)

orderproof_bounding early
  fixes f :: "'a \<Rightarrow> 'b::conditionally_complete_lattice"
  shows "f x \<le> Sup (f ` A) \<or> x \<notin> C \<or> x \<notin> A \<or> \<not> bdd_above (f ` A)"
    "Inf (f ` A) \<le> f x \<or> x \<notin> C \<or> x \<notin> A \<or> \<not> bdd_below (f ` A)"
  (auto intro: cSUP_upper cINF_lower)

section \<open>Functions\<close>

orderproof_bounding early
  fixes g :: "'c::order \<Rightarrow> 'd::order"
  shows "(f(a := b)) x = (if x = a then b else f x)"
    "mono g \<Longrightarrow> y \<le> z \<Longrightarrow> g y \<le> g z" "strict_mono g \<Longrightarrow> y < z \<Longrightarrow> g y < g z" "antimono g \<Longrightarrow> y \<le> z \<Longrightarrow> g z \<le> g y"
    "mono_on A g \<Longrightarrow> y \<le> z \<Longrightarrow> y \<in> A \<Longrightarrow> z \<in> A \<Longrightarrow> g y \<le> g z"
  (auto dest: monoD strict_monoD antimonoD mono_onD)

end
