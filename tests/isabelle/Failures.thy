theory Failures
  imports Complex_Main "OrderProof.Order_Methods"
begin

text \<open>\<open>fails "words"\<close> runs \<open>by orderproof\<close> on the goal, which must fail with those words.\<close>

method_setup fails = \<open>
  Scan.lift Parse.string >> (fn expected => fn _ => CONTEXT_METHOD (fn facts => fn (ctxt, goal) =>
    (* Isabelle first tries a method on a dummy. *)
    if Thm.no_prems goal then Seq.empty else
    let
      val state = Proof.theorem NONE (K I) [[(hd (Thm.prems_of goal), [])]] ctxt |> Proof.using [[(facts, [])]]
      val method = (Method.Basic (OrderProof_Tac.method []), Position.no_range)
      val said =
        (Proof.global_terminal_proof (method, NONE) state; "") handle ERROR message =>
          XML.content_of (YXML.parse_body message) |> String.tokens Char.isSpace |> space_implode " "
    in if said = "orderproof: " ^ expected then Seq.single (Seq.Result (ctxt, goal)) else error said end))
\<close>

context
  fixes a b c :: real and k n :: nat and A B :: "nat set" and f :: "real \<Rightarrow> real"
    and x y :: "'a::order" and g :: "'a \<Rightarrow> 'a" and u v :: "'b::dense_linorder"
begin

lemma "a \<le> b \<Longrightarrow> c * a \<le> c * b"
  apply (fails "counterexample: a = 0, b = 1, c = - 1; it would follow from 0 \<le> c") oops
lemma "0 < k \<Longrightarrow> n - k < n"
  apply (fails "counterexample: k = 1, n = 0; it would follow from 0 < n") oops
lemma "A \<subseteq> B \<Longrightarrow> card A \<le> card B"
  apply (fails "counterexample: A = {0}, B = UNIV; it would follow from finite B") oops
lemma "mono f \<Longrightarrow> a < b \<Longrightarrow> f a < f b"
  apply (fails "counterexample: a = 0, b = 1, f = (\<lambda>x. 0); it would follow from strict_mono f") oops
lemma "100 < n \<Longrightarrow> 256 \<le> n"
  apply (fails "counterexample: n = 255") oops
lemma "0 < (\<Sum>k = 1..n. 1 / real k)"
  apply (fails "counterexample: n = 0; it would follow from 0 < n") oops
lemma "x < g y \<Longrightarrow> g y \<le> x"
  apply (fails "counterexample on g y, x: x < g y, and only what follows; taking g y as unknown") oops
lemma "u < v \<Longrightarrow> v \<le> u"
  apply (fails "found no proof; it could not rule out the case on v, u: u < v, and only what follows") oops
lemma "\<forall>z. x \<le> z \<Longrightarrow> y \<le> x"
  apply (fails "found no proof") oops
lemma "4 * n \<le> n * n + 2"
  apply (fails "counterexample: n = 1; it would follow from 4 * n \<le> n * n, or from 4 \<le> n") oops
lemma "\<bar>b\<bar> \<le> 1 \<Longrightarrow> \<bar>a * b\<bar> \<le> c"
  apply (fails "counterexample: a = 0, b = 0, c = - 1; it would follow from \<bar>a\<bar> \<le> c") oops

end

text \<open>No condition contradicts a premise.\<close>

lemma "F \<le> G \<Longrightarrow> F(k := a + 1) \<le> G(k := b + 2)" for F G :: "nat \<Rightarrow> real"
  apply (fails "found no proof; it would follow from a \<le> b") oops

text \<open>What the context assumes is no counterexample.\<close>

lemma assumes "0 \<le> (c::real)" "a \<le> b" "d < e" shows "c * a \<le> c * b"
  apply (fails "found no proof; it follows from facts that were not passed: using assms(1) assms(2)") oops

lemma assumes "0 < (\<epsilon>::real)" shows "0 < min 1 (\<epsilon> / (2 * \<bar>a\<bar> + 1))"
  apply (fails "found no proof; it follows from facts that were not passed: using assms") oops

locale preordered =
  fixes le :: "'a \<Rightarrow> 'a \<Rightarrow> bool"
  assumes "class.preorder le (\<lambda>x y. le x y \<and> \<not> le y x)"
begin

lemma "le a b \<Longrightarrow> le b c \<Longrightarrow> le a c"
  apply (fails "found no proof; it would follow if le were registered as an order") oops

end

text \<open>A failure that is not reported lets the next method go on.\<close>

lemma "length (rev xs) \<le> length xs" by (orderproof only: | simp)

end
