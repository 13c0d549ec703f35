theory Obvious
  imports Complex_Main "OrderProof.Order_Methods"
begin

text \<open>Every goal of \<open>obvious.tsv\<close> needs no lemma.\<close>

ML \<open>
  fun proves ctxt (tac: Proof.context -> int -> tactic) (text: string) : bool =
    let val prop = Syntax.read_prop ctxt text
    in can (Goal.prove (Variable.declare_term prop ctxt) [] [] prop) (fn {context, ...} => tac context 1) end
\<close>

ML \<open>
  File.read_lines (\<^master_dir> + Path.explode "../cases/obvious.tsv") |> map (space_explode "\t")
  |> filter_out (fn columns => proves \<^context> OrderProof_Tac.method_tac (nth columns 1))
  |> (fn [] => () | missed => error ("Not proved: " ^ commas (map hd missed)))
\<close>

lemma "\<forall>u v::nat. (u, v) \<in> r \<longleftrightarrow> u = 1 \<and> v = 2 \<or> u = 2 \<and> v = 3 \<or> u = 2 \<and> v = 4 \<or> u = 4 \<and> v = 5 \<or> u = 6 \<and> v = 7
    \<Longrightarrow> (1, 7) \<notin> trancl r"
  by (orderproof tranclE)

lemma "transp r \<Longrightarrow> symp r \<Longrightarrow> r a b \<Longrightarrow> r c b \<Longrightarrow> r a c"
  by (orderproof only: sympD)
lemma "r \<subseteq> s \<Longrightarrow> (a, b) \<in> trancl r \<Longrightarrow> (b, c) \<in> s \<Longrightarrow> (a, c) \<in> trancl s"
  by (orderproof only: trancl_mono subsetD)

lemma assumes "\<forall>x. \<exists>y. P x y" obtains f where "\<And>x. P x (f x)" using assms by orderproof

lemma (in distrib_lattice) "inf x (sup y z) \<le> sup (inf x y) z" by orderproof
lemma (in complete_lattice) "x \<in> A \<Longrightarrow> Inf A \<le> Sup A" by orderproof

text \<open>Declaring a lemma, taking it back, and leaving all of them out.\<close>

consts weight :: "'a list \<Rightarrow> nat" height :: "'a list \<Rightarrow> nat"

context
  assumes light [orderproof_lemma]: "\<And>xs :: bool list. weight xs \<le> height xs"
begin

ML \<open>
  let
    val goal = "height [True] < n \<Longrightarrow> weight [True] < n"
    val without = #2 (Thm.proof_attributes [OrderProof_Lemmas.del] @{thm light} \<^context>)
  in
    \<^assert> (proves \<^context> (OrderProof_Tac.tac []) goal);
    \<^assert> (not (proves \<^context> (OrderProof_Tac.only_tac []) goal));
    \<^assert> (not (proves without (OrderProof_Tac.tac []) goal))
  end
\<close>

end

end
