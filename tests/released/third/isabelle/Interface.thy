theory Interface
  imports "OrderProof.Order_Proof" "OrderProof.Order_Binding"
begin

declare [[orderproof_try_timeout = 60, orderproof_solver = true, orderproof_save = ""]]

definition rank :: "nat list \<Rightarrow> nat" where "rank xs = length (remdups xs)"
lemma rank_le [orderproof_lemma]: "rank xs \<le> length xs" by (simp add: rank_def)

lemma "length xs < n \<Longrightarrow> rank xs < n" by orderproof
declare rank_le [orderproof_lemma del]
lemma "length xs < n \<Longrightarrow> rank xs < n" by (orderproof only: rank_le)
lemma "x < y \<Longrightarrow> y \<le> z \<Longrightarrow> x \<noteq> (z :: 'a::order)" by orderproof_classic

ML \<open>
  val goal = \<^prop>\<open>length xs < n \<Longrightarrow> rank xs < n\<close>
  val theorems =
    [OrderProof_Tac.tac, OrderProof_Tac.only_tac, OrderProof_Tac.lemmas_tac] |> map (fn tac =>
      Goal.prove \<^context> ["xs", "n"] [] goal (fn {context, ...} => tac @{thms rank_le} context 1))

  val found = Unsynchronized.ref 0
  fun count (OrderProof_Try.Ours (_: string, _: Time.time)) = found := ! found + 1
    | count (OrderProof_Try.Stock _) = ()
    | count (OrderProof_Try.Nothing (_: string)) = ()
  val () = OrderProof_Try.search count [] (Proof.theorem NONE (K I) [[(goal, [])]] \<^context>)
  val () = \<^assert> (! found = 1)
\<close>

end
