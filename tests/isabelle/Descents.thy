theory Descents
  imports Complex_Main "OrderProof.Order_Methods"
begin

text \<open>\<open>leaves "a" "b"\<close> checks the subgoals, and the names of their variables.\<close>

method_setup leaves = \<open>
  Scan.repeat Args.prop >> (fn expected => fn ctxt => SIMPLE_METHOD (fn state =>
    let val (wanted, found) = apply2 (map (OrderProof_Sight.plain ctxt)) (expected, Thm.prems_of state)
    in if null found then Seq.empty else if wanted = found then all_tac state else error (cat_lines found) end))
\<close>

context
  fixes a b c d :: real and n :: nat and A B :: "nat set" and f g :: "nat \<Rightarrow> real" and h :: "real \<Rightarrow> real"
begin

lemma "0 \<le> c \<Longrightarrow> (\<Sum>i\<in>A. c * f i) + d \<le> (\<Sum>i\<in>A. c * g i) + d"
  apply orderproof_mono
  apply (leaves "\<And>i. 0 \<le> c \<Longrightarrow> i \<in> A \<Longrightarrow> f i \<le> g i") oops

lemma "(\<Sum>i\<in>A. c * f i) + d \<le> (\<Sum>i\<in>A. c * g i) + d"
  apply orderproof_mono
  apply (leaves "\<And>i. i \<in> A \<Longrightarrow> f i \<le> g i" "0 \<le> c") oops

lemma "(\<Sum>i\<in>A. c * f i) + d \<le> (\<Sum>i\<in>A. c * g i) + d"
  apply (orderproof_mono 1)
  apply (leaves "(\<Sum>i\<in>A. c * f i) \<le> (\<Sum>i\<in>A. c * g i)") oops

lemma "exp (a * b) / c < exp (a * d) / c"
  apply orderproof_mono
  apply (leaves "b < d" "0 < a" "0 < c") oops

lemma "sum f A \<le> sum f B"
  apply orderproof_mono
  apply (leaves "A \<subseteq> B" "\<And>x. x \<in> B \<Longrightarrow> 0 \<le> f x" "finite B") oops

lemma "Max (f ` A) \<le> Max (g ` A)"
  apply orderproof_mono
  apply (leaves "\<And>x. x \<in> A \<Longrightarrow> f x \<le> g x" "finite A") oops

lemma "(\<Sum>i<n. \<Sum>j<n. f i * real j) \<le> (\<Sum>i<n. \<Sum>j<n. g i * real j)"
  apply orderproof_mono
  apply (leaves "\<And>i. i \<in> {..<n} \<Longrightarrow> f i \<le> g i") oops

lemma "a ^ n + ln b \<le> c ^ n + ln d"
  apply orderproof_mono
  apply (leaves "a \<le> c" "0 \<le> a" "b \<le> d" "0 < b") oops

lemma "mono h \<Longrightarrow> h (a + b) \<le> h (c + b)"
  apply orderproof_mono
  apply (leaves "mono h \<Longrightarrow> a \<le> c") oops

lemma "(\<Sum>mine<n. f mine) \<le> (\<Sum>mine<n. g mine * 2)"
  apply orderproof_mono
  apply (leaves "\<And>mine. mine \<in> {..<n} \<Longrightarrow> f mine \<le> g mine * 2") oops

lemma "(\<Sum>k<n. 2 * f k) \<le> (\<Sum>k<n. 2 * (a * g k))"
  apply orderproof_mono
  apply (leaves "\<And>k. k \<in> {..<n} \<Longrightarrow> f k \<le> a * g k") oops

lemma "a \<le> b \<Longrightarrow> exp a + c \<le> exp b + c" by orderproof_mono

end

end
