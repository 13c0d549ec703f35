theory Order_Methods
  imports Order_Bounding
  keywords "try_orderproof" :: diag
begin

text \<open>
  liborderproof finds the proofs, and the kernel replays them. This theory brings the methods,
  and leaves the simplifier alone. See docs/isabelle.md.
\<close>

section \<open>The lemmas that proofs name\<close>

lemma orderproof_logic:
  "\<not> P \<Longrightarrow> P \<Longrightarrow> False"
  "P \<and> Q \<Longrightarrow> (P \<Longrightarrow> Q \<Longrightarrow> False) \<Longrightarrow> False"
  "P \<or> Q \<Longrightarrow> (P \<Longrightarrow> False) \<Longrightarrow> (Q \<Longrightarrow>
    False) \<Longrightarrow> False"
  by blast+

lemma (in preorder) orderproof_preorder:
  "x \<le> x" "x \<le> y \<Longrightarrow> y \<le> z \<Longrightarrow> x \<le> z" "x = y \<Longrightarrow> x \<le> y"
  "x = y \<Longrightarrow> y \<le> x"
  "x < y \<longleftrightarrow> x \<le> y \<and> \<not> y \<le> x"
  by (auto intro: order_trans simp: less_le_not_le)

lemma (in semilattice_sup) orderproof_sup:
  "z = sup x y \<Longrightarrow> x \<le> z" "z = sup x y \<Longrightarrow> y \<le> z"
  "z = sup x y \<Longrightarrow> x \<le> w \<Longrightarrow> y \<le> w \<Longrightarrow> z \<le> w"
  by simp_all

lemma (in semilattice_inf) orderproof_inf:
  "z = inf x y \<Longrightarrow> z \<le> x" "z = inf x y \<Longrightarrow> z \<le> y"
  "z = inf x y \<Longrightarrow> w \<le> x \<Longrightarrow> w \<le> y \<Longrightarrow> w \<le> z"
  by simp_all

lemma (in order_top) orderproof_top: "z = top \<Longrightarrow> x \<le> z" by simp
lemma (in order_bot) orderproof_bot: "z = bot \<Longrightarrow> z \<le> x" by simp

lemma orderproof_zero: "z = 0 \<Longrightarrow> z \<le> (x :: nat)" by simp

lemma (in linorder) orderproof_max: "class.semilattice_sup max (\<le>) (<)"
  by unfold_locales (auto simp: max_def)

lemma (in linorder) orderproof_min: "class.semilattice_inf min (\<le>) (<)"
  by unfold_locales (auto simp: min_def)

lemma orderproof_dvd: "class.order (dvd) (\<lambda>m n :: nat. m dvd n \<and> m \<noteq> n)"
  by unfold_locales (auto intro: dvd_trans dvd_antisym)

definition orderproof_transitive ::
  "('a \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> ('a \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> bool"
  where
    "orderproof_transitive le lt \<longleftrightarrow>
      transp lt \<and> (\<forall>x y. le x y \<longleftrightarrow> lt x y \<or> x = y)"

lemma orderproof_transitive_laws:
  assumes "orderproof_transitive le lt"
  shows "le x x" "le x y \<Longrightarrow> le y z \<Longrightarrow> le x z"
    "x = y \<Longrightarrow> le x y" "x = y \<Longrightarrow> le y x" "lt x y \<Longrightarrow> le x y"
    "le x y \<Longrightarrow> lt y z \<Longrightarrow> lt x z"
    "lt x y \<Longrightarrow> le y z \<Longrightarrow> lt x z"
    "le x y \<longleftrightarrow> lt x y \<or> x = y"
  using assms unfolding orderproof_transitive_def transp_def by blast+

lemma orderproof_trancl:
  "orderproof_transitive (\<lambda>x y. (x, y) \<in> rtrancl r) (\<lambda>x y. (x, y) \<in> trancl r)"
  "(x, y) \<in> r \<longrightarrow> (x, y) \<in> trancl r"
  by (auto simp: orderproof_transitive_def transp_def rtrancl_eq_or_trancl)

lemma orderproof_tranclp:
  "orderproof_transitive (rtranclp r) (tranclp r)" "r x y \<longrightarrow> tranclp r x y"
  by (auto simp: orderproof_transitive_def transp_def dest: rtranclpD tranclp_into_rtranclp)

lemma orderproof_trans:
  "trans r \<Longrightarrow>
    orderproof_transitive (\<lambda>x y. (x, y) \<in> r \<or> x = y) (\<lambda>x y. (x, y) \<in> r)"
  "transp R \<Longrightarrow> orderproof_transitive (\<lambda>x y. R x y \<or> x = y) R"
  by (auto simp: orderproof_transitive_def transp_def dest: transD)

hide_const (open) orderproof_transitive

lemma orderproof_quantifiers:
  "All P \<longrightarrow> P x" "P x \<longrightarrow> Ex P"
  "P (SOME x. \<not> P x) \<longrightarrow> All P" "Ex P \<longrightarrow> P (Eps P)"
  using someI_ex [of "\<lambda>x. \<not> P x"] someI_ex [of P] by blast+

lemma orderproof_chain: "P \<longrightarrow> Q \<Longrightarrow> Q \<longrightarrow> R \<Longrightarrow> P \<longrightarrow> R"
  by blast

text \<open>These bring like quantifiers together, so that a row of them takes one instance.\<close>

lemma orderproof_binders:
  "(A \<longrightarrow> All P) = (\<forall>x. A \<longrightarrow> P x)"
  "(Ex P \<longrightarrow> A) = (\<forall>x. P x \<longrightarrow> A)"
  "(A \<and> Ex P) = (\<exists>x. A \<and> P x)" "(\<not> Ex P) = (\<forall>x. \<not> P x)"
  "Let s f = f s"
  by auto

section \<open>The methods\<close>

ML_file \<open>orderproof_procedure.ML\<close>
ML_file \<open>orderproof_rules.ML\<close>
ML_file \<open>orderproof_sight.ML\<close>
ML_file \<open>orderproof_kernel.ML\<close>
ML_file \<open>orderproof_prover.ML\<close>
ML_file \<open>orderproof_solver.ML\<close>
ML_file \<open>orderproof_failure.ML\<close>
ML_file \<open>orderproof_tac.ML\<close>
ML_file \<open>orderproof_stock.ML\<close>
ML_file \<open>orderproof_text.ML\<close>
ML_file \<open>orderproof_try.ML\<close>

attribute_setup orderproof = \<open>Scan.succeed OrderProof_Rules.register\<close>
  "an order or bound, by its class predicate"

declare (in preorder) preorder_axioms [orderproof]
declare (in order) order_axioms [orderproof]
declare (in linorder) linorder_axioms [orderproof] orderproof_max [orderproof] orderproof_min [orderproof]
declare (in semilattice_sup) semilattice_sup_axioms [orderproof]
declare (in semilattice_inf) semilattice_inf_axioms [orderproof]
declare (in order_top) order_top_axioms [orderproof]
declare (in order_bot) order_bot_axioms [orderproof]

method_setup orderproof = \<open>
  Scan.lift (Args.$$$ "only" -- Args.colon) |-- Attrib.thms >> OrderProof_Tac.only_method ||
  Attrib.thms >> OrderProof_Tac.method
\<close>
  "comparisons, by orders, monotonicity and arithmetic, with these lemmas"

method_setup orderproof_mono = \<open>
  Scan.lift (Scan.optional Parse.nat 1000) -- Attrib.thms >> (fn (depth, lemmas) => fn ctxt =>
    METHOD (fn facts => OrderProof_Tac.mono_tac depth (facts @ lemmas) ctxt 1))
\<close>
  "descend through what the two sides of a comparison share"

method_setup orderproof_classic = \<open>Scan.succeed (SIMPLE_METHOD' o OrderProof_Procedure.tac [])\<close>
  "the method order, with liborderproof as its procedure"

ML \<open>OrderProof_Version.join_try0 "orderproof"\<close>

end
