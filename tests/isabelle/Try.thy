theory Try
  imports "OrderProof.Order_Methods"
begin

text \<open>\<open>expect "text"\<close> searches as \<open>try_orderproof\<close> does. It must find that proof, and a stock one.\<close>

ML \<open>
  fun findings given state =
    let val found = Unsynchronized.ref []
    in OrderProof_Try.search (fn it => found := it :: ! found) given state; rev (! found) end
\<close>

method_setup expect = \<open>
  Scan.lift Parse.string >> (fn expected => fn _ => CONTEXT_METHOD (fn facts => fn (ctxt, goal) =>
    (* Isabelle first tries a method on a dummy. *)
    if Thm.no_prems goal then Seq.empty else
    let
      val state =
        Proof.theorem NONE (K I) [[(hd (Thm.prems_of goal), [])]] ctxt
        |> Proof.using [[(facts, [])]]
    in
      (case findings [] state of
        [OrderProof_Try.Ours (text, _), OrderProof_Try.Stock (stock, _)] =>
          if text = expected andalso not (String.isSubstring "orderproof" stock)
          then Seq.single (Seq.Result (ctxt, goal)) else error (text ^ "\n" ^ stock)
      | other => error (@{make_string} other))
    end))
\<close>

definition rank :: "nat list \<Rightarrow> nat" where "rank xs = length (remdups (rev xs))"
lemma rank_le: "rank xs \<le> length xs" unfolding rank_def by (metis length_remdups_leq length_rev)

lemma "length xs < n \<Longrightarrow> rank xs < n"
  apply (expect "by (orderproof rank_le)")
  try_orderproof
  by (orderproof rank_le)

lemma "x \<in> A \<Longrightarrow> A \<subseteq> B \<Longrightarrow> x \<in> B" by (expect "by orderproof", orderproof)

locale bounded =
  fixes f :: "'a::order \<Rightarrow> 'a" and b :: 'a
  assumes below: "f x \<le> b"
begin

lemma
  assumes "b < c" and "d = d" "c \<le> e"
  shows "f x < e"
proof -
  have "f x < c" using assms(1) by (expect "by (orderproof below)", orderproof below)
  moreover have "b < e" by (expect "by (orderproof assms(1) assms(3))", orderproof assms)
  ultimately show ?thesis using assms(3) by (expect "by orderproof", orderproof)
qed

end

notepad
begin
  fix a b c :: "'a::order"
  assume "a < b"
  assume other: "b \<le> c"
  have "a < c"
    ML_val \<open>
      val [OrderProof_Try.Ours (ours, _), OrderProof_Try.Stock _] = findings [] (Toplevel.proof_of @{Isar.state})
      val () = if ours = "by (orderproof " ^ cartouche "a < b" ^ " other)" then () else error ours
    \<close>
    by (orderproof \<open>a < b\<close> other)
end

text \<open>A search that fails says how far it looked, and keeps its limit.\<close>

ML \<open>
  let
    val ctxt = Config.put OrderProof_Try.timeout 1.0 \<^context>
    val state = Proof.theorem NONE (K I) [[(\<^prop>\<open>length xs < rank xs\<close>, [])]] ctxt
  in
    (case findings [] state of
      [OrderProof_Try.Nothing why] => \<^assert> (String.isSubstring "with up to the best" why)
    | _ => error "A false goal was proved")
  end
\<close>

end
