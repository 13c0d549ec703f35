theory Classes
  imports "OrderProof.Order_Proof"
begin

text \<open>Arithmetic inside a class, where the operations are fixed variables.\<close>

context linordered_idom
begin

lemma "- 1 \<le> x \<Longrightarrow> 0 \<le> 1 + x" by orderproof
lemma "2 * x + 3 \<le> y \<Longrightarrow> 5 * y < z - 7 \<Longrightarrow> 10 * x + 22 < z" by orderproof
lemma "x + 100000000000000000000000 \<le> y \<Longrightarrow> x + 99999999999999999999999 < y" by orderproof
lemma "\<bar>a - d\<bar> \<le> \<bar>a - b\<bar> + \<bar>b - c\<bar> + \<bar>c - d\<bar>" by orderproof
lemma "max a b + min a b = a + b" by orderproof
lemma "a + 1 = b \<Longrightarrow> P (a + 2) \<Longrightarrow> P (Numeral1 + b)" by orderproof
lemma "\<forall>x y. x \<le> y \<longrightarrow> f x \<le> f y \<Longrightarrow> a + 2 \<le> b \<Longrightarrow> f (a + 1) \<le> f b" by orderproof
lemma "m < n \<Longrightarrow> of_nat m + 1 \<le> of_nat n" by orderproof
lemma "(i :: int) + 2 \<le> j \<Longrightarrow> of_int i + 1 < of_int j" by orderproof
lemma "0 \<le> c \<Longrightarrow> a \<le> b \<Longrightarrow> c * a \<le> b * c" by orderproof
lemma "2 * a * b \<le> a ^ 2 + b ^ 2" by orderproof
lemma "\<bar>a\<bar> \<le> 2 \<Longrightarrow> \<bar>b\<bar> \<le> 3 \<Longrightarrow> \<bar>a * b\<bar> \<le> 6" by orderproof
lemma "(m :: nat) + 1 \<le> n \<Longrightarrow> m < n" by orderproof

ML \<open>
  [\<^prop>\<open>x < y \<Longrightarrow> x + 1 \<le> y\<close>, \<^prop>\<open>a \<le> b \<Longrightarrow> c * a \<le> c * b\<close>]
  |> List.app (fn goal =>
    \<^assert> (is_none (Seq.pull (OrderProof_Tac.tac [] \<^context> 1 (Goal.init (Thm.cterm_of \<^context> goal))))))
\<close>

end

context linordered_field
begin

lemma "x < e / 2 \<Longrightarrow> y < e / 2 \<Longrightarrow> x + y < e" by orderproof
lemma "a < b \<Longrightarrow> (a + b) / 2 < b" by orderproof
lemma "0 < x \<Longrightarrow> x < y \<Longrightarrow> 1 < y / x" by orderproof
lemma "0 < x \<Longrightarrow> 0 < inverse x + 1 / 3" by orderproof

end

class with_step = linordered_field +
  fixes step :: "'a \<Rightarrow> 'a"
  assumes gains: "x + 1 / 2 \<le> step x"

lemma (in with_step) "x + 1 \<le> step (step x)" by (orderproof gains)

text \<open>Elsewhere these are names like any other.\<close>

lemma "zero < one \<Longrightarrow> plus one zero \<le> zero \<Longrightarrow> plus one zero < (one :: int)" for plus zero one by orderproof
lemma "P zero \<Longrightarrow> zero = one \<Longrightarrow> P one" for zero one :: 'a by orderproof

end
