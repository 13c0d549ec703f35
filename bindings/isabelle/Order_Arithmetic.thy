theory Order_Arithmetic
  imports Order_Lemmas
begin

section \<open>The laws by which a sum of inequalities is replayed\<close>

context linordered_semidom
begin

lemma orderproof_sums:
  shows "0 \<le> (0 :: 'a)"
    and "\<not> b \<le> a \<Longrightarrow> a < b"
    and "\<not> b < a \<Longrightarrow> a \<le> b"
    and "a = b \<Longrightarrow> a \<le> b"
    and "a < b \<Longrightarrow> a \<le> b"
    and "a \<le> b \<Longrightarrow> c \<le> d \<Longrightarrow> a + c \<le> b + d"
    and "a \<le> b \<Longrightarrow> c \<le> d \<Longrightarrow> 0 < k \<Longrightarrow> k * a + c \<le> k * b + d"
    and "c \<le> d \<Longrightarrow> 0 < k \<Longrightarrow> c = d + k \<Longrightarrow> False"
  by (auto intro!: add_mono mult_left_mono)

lemma orderproof_strict_sum:
  assumes "a < b" "c \<le> d" "0 < k" "k * a + c = k * b + d"
  shows False
  using add_less_le_mono [OF mult_strict_left_mono [OF assms(1, 3)] assms(2)] assms(4) by simp

lemma orderproof_multiply:
  shows "a \<le> b \<Longrightarrow> c \<le> d \<Longrightarrow> e < f \<Longrightarrow> a * d + b * c + e = a * c + b * d + f \<Longrightarrow> False"
    and "a < b \<Longrightarrow> c < d \<Longrightarrow> e \<le> f \<Longrightarrow> a * d + b * c + e = a * c + b * d + f \<Longrightarrow> False"
proof -
  have gap: "a * c + b * d = a * d + b * c + (b - a) * (d - c)" if "a \<le> b" "c \<le> d"
  proof -
    have "a * c + (a + x) * (c + y) = a * (c + y) + (a + x) * c + x * y" for x y by (simp add: algebra_simps)
    from this [of "b - a" "d - c"] show ?thesis by (simp only: le_add_diff_inverse that)
  qed
  have sign: "x \<le> y \<Longrightarrow> 0 \<le> y - x" "x < y \<Longrightarrow> 0 < y - x" for x y
    by (metis le_add_diff_inverse le_add_same_cancel1, metis le_add_diff_inverse less_add_same_cancel1 less_imp_le)
  show "a \<le> b \<Longrightarrow> c \<le> d \<Longrightarrow> e < f \<Longrightarrow> a * d + b * c + e = a * c + b * d + f \<Longrightarrow> False"
    by (metis add_le_less_mono gap le_add_same_cancel1 less_irrefl mult_nonneg_nonneg sign(1))
  show "a < b \<Longrightarrow> c < d \<Longrightarrow> e \<le> f \<Longrightarrow> a * d + b * c + e = a * c + b * d + f \<Longrightarrow> False"
    by (metis add_less_le_mono gap less_add_same_cancel1 less_imp_le less_irrefl mult_pos_pos sign(2))
qed

end

lemma orderproof_discrete:
  "m < n \<Longrightarrow> m + 1 \<le> (n :: nat)" "0 \<le> (n :: nat)" "i < j \<Longrightarrow> i + 1 \<le> (j :: int)"
  by simp_all

section \<open>What arithmetic is told of other terms\<close>

text \<open>
  Each is about the left of its equation, or else about the first of its smallest terms that have
  all its variables.
\<close>

lemma (in linordered_idom) orderproof_estimates_ring:
  shows "(\<bar>x\<bar> \<le> x \<or> \<bar>x\<bar> \<le> - x) \<and> x \<le> \<bar>x\<bar> \<and> - x \<le> \<bar>x\<bar>"
    and "(sgn x = 1 \<and> 0 < x) \<or> (sgn x = 0 \<and> x = 0) \<or> (sgn x = - 1 \<and> x < 0)"
proof -
  have "\<bar>x\<bar> = x \<or> \<bar>x\<bar> = - x" by (simp add: abs_if)
  then show "(\<bar>x\<bar> \<le> x \<or> \<bar>x\<bar> \<le> - x) \<and> x \<le> \<bar>x\<bar> \<and> - x \<le> \<bar>x\<bar>"
    using abs_ge_self abs_ge_minus_self order_refl by metis
qed (auto simp: sgn_if)

lemma orderproof_estimates_nat:
  fixes m n :: nat
  shows "Suc n = n + 1"
    and "(m - n \<le> 0 \<or> m - n + n \<le> m) \<and> m \<le> m - n + n"
    and "0 < n \<longrightarrow> m div n * n \<le> m \<and> m < m div n * n + n"
    and "m mod n + m div n * n \<le> m \<and> m \<le> m mod n + m div n * n"
  using dividend_less_div_times [of n m] by auto

lemma orderproof_estimates_int:
  fixes i j :: int
  shows "(j \<le> 0 \<or> (i div j * j \<le> i \<and> i < i div j * j + j)) \<and>
      (0 \<le> j \<or> (i \<le> i div j * j \<and> i div j * j + j < i))"
    and "i mod j + i div j * j \<le> i \<and> i \<le> i mod j + i div j * j"
    and "(int (nat i) \<le> 0 \<or> int (nat i) \<le> i) \<and> i \<le> int (nat i)"
  using div_mult_mod_eq [of i j] pos_mod_sign [of j i] pos_mod_bound [of j i]
    neg_mod_sign [of j i] neg_mod_bound [of j i]
  by linarith+

lemma (in linordered_idom) orderproof_estimates_of_nat:
  fixes m n :: nat
  defines "c \<equiv> of_nat :: nat \<Rightarrow> 'a"
  shows "0 \<le> c n \<and> (c n \<le> 0 \<or> 1 \<le> c n)"
    and "c (m + n) = c m + c n"
    and "c (m * n) = c m * c n"
    and "(c m \<le> c n) = (m \<le> n)"
    and "(c m < c n) = (m < n)"
    and "(c m = c n) = (m = n)"
    and "(m \<le> n \<and> c m \<le> c n) \<or> (\<not> m \<le> n \<and> c n + 1 \<le> c m)"
    and "(m < n \<and> c m + 1 \<le> c n) \<or> (\<not> m < n \<and> c n \<le> c m)"
    and "(m = n \<and> c m \<le> c n) \<or> (m \<noteq> n \<and> (c m + 1 \<le> c n \<or> c n + 1 \<le> c m))"
proof -
  have step: "c i + 1 \<le> c j \<longleftrightarrow> i < j" for i j
    using of_nat_le_iff [of "i + 1" j] unfolding c_def of_nat_add of_nat_1 by (simp only:) linarith
  show "0 \<le> c n \<and> (c n \<le> 0 \<or> 1 \<le> c n)" using step [of 0 n] by (auto simp: c_def)
  show "(m \<le> n \<and> c m \<le> c n) \<or> (\<not> m \<le> n \<and> c n + 1 \<le> c m)"
    "(m < n \<and> c m + 1 \<le> c n) \<or> (\<not> m < n \<and> c n \<le> c m)"
    "(m = n \<and> c m \<le> c n) \<or> (m \<noteq> n \<and> (c m + 1 \<le> c n \<or> c n + 1 \<le> c m))"
    unfolding step by (auto simp: c_def)
qed (simp_all add: c_def)

lemma (in linordered_idom) orderproof_estimates_of_int:
  fixes i j :: int
  defines "c \<equiv> of_int :: int \<Rightarrow> 'a"
  shows "c (i + j) = c i + c j"
    and "c (i - j) = c i - c j"
    and "c (- i) = - c i"
    and "c (i * j) = c i * c j"
    and "c (int n) = of_nat n"
    and "(c i \<le> c j) = (i \<le> j)"
    and "(c i < c j) = (i < j)"
    and "(c i = c j) = (i = j)"
    and "(i \<le> j \<and> c i \<le> c j) \<or> (\<not> i \<le> j \<and> c j + 1 \<le> c i)"
    and "(i < j \<and> c i + 1 \<le> c j) \<or> (\<not> i < j \<and> c j \<le> c i)"
    and "(i = j \<and> c i \<le> c j) \<or> (i \<noteq> j \<and> (c i + 1 \<le> c j \<or> c j + 1 \<le> c i))"
proof -
  have step: "c k + 1 \<le> c l \<longleftrightarrow> k < l" for k l
    using of_int_le_iff [of "k + 1" l] unfolding c_def of_int_add of_int_1 by (simp only:) linarith
  show "(i \<le> j \<and> c i \<le> c j) \<or> (\<not> i \<le> j \<and> c j + 1 \<le> c i)"
    "(i < j \<and> c i + 1 \<le> c j) \<or> (\<not> i < j \<and> c j \<le> c i)"
    "(i = j \<and> c i \<le> c j) \<or> (i \<noteq> j \<and> (c i + 1 \<le> c j \<or> c j + 1 \<le> c i))"
    unfolding step by (auto simp: c_def)
qed (simp_all add: c_def)

lemma (in linordered_field) orderproof_estimates_field:
  shows "(x * inverse x = 1 \<or> x = 0) \<and> (0 < inverse x) = (0 < x) \<and> (inverse x < 0) = (x < 0)"
  by auto

text \<open>Inside a class no equation rewrites the goal first, and every quotient is an unknown.\<close>

lemma (in linordered_idom) orderproof_estimates_class:
  "x ^ 2 = x * x" "x ^ 3 = x * x * x" "x ^ 4 = x * x * x * x" "\<bar>x * y\<bar> = \<bar>x\<bar> * \<bar>y\<bar>"
  by (simp_all add: eval_nat_numeral ac_simps abs_mult)

lemma (in linordered_field) orderproof_estimates_quotient: "y = 0 \<or> x / y * y = x"
  by (cases "y = 0") simp_all

ML_file \<open>orderproof_arithmetic.ML\<close>

end
