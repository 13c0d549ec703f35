theory Estimates
  imports Complex_Main "OrderProof.Order_Methods"
begin

ML_file \<open>estimates.ML\<close>

ML \<open>
  val ctxt = Estimates.context \<^context>
  val goals = Estimates.read ctxt (\<^master_dir> + Path.explode "../cases/estimates.tsv")
  fun those expected = filter (fn it => #expected it = expected) goals
\<close>

text \<open>This version of Isabelle has every bounding lemma, but for one of HOL-Analysis.\<close>

ML \<open>(case OrderProof_Bounding.missing ctxt of ["inner_real_def"] => () | names => error ("Missing: " ^ commas names))\<close>

text \<open>Each true goal is proved, whatever the order of its parts and whatever else is assumed. No false one is.\<close>

ML \<open>
  let
    fun faults (variant, vary) =
      those "prove" @ those "false" |> Par_List.map (fn {name, expected, goal} =>
        if Estimates.is_proved ctxt (vary goal) = (expected = "prove") then NONE else SOME (name ^ variant))
    val variants = [("", I), (" shuffled", Estimates.shuffled), (" with idle premises", Estimates.with_idle_premises ctxt)]
  in (case map_filter I (maps faults variants) of [] => () | names => error (commas names)) end
\<close>

text \<open>
  Without a premise that it needs, a goal gets a counterexample, and is told that premise or a weaker one. A true goal
  never gets a counterexample.
\<close>

ML \<open>
  let
    val advice = flat (Par_List.map (Estimates.without_each_premise ctxt o #goal) (those "prove"))
    val with_numbers = filter (Estimates.has_only_numbers o #goal) advice
    fun expect least test all what =
      let val (count, total) = (length (filter test all), length all)
          val text = string_of_int count ^ " of " ^ string_of_int total ^ " " ^ what
      in if 100 * count >= least * total then writeln text else error ("Only " ^ text) end
  in
    expect 85 #is_refuted with_numbers "with only numbers get a counterexample";
    expect 80 #is_named advice "are told the premise";
    \<^assert> (forall (not o String.isSubstring "counterexample" o Estimates.message ctxt o #goal) (those "beyond"))
  end
\<close>

text \<open>An estimate that no single method proves gets a structured stock proof.\<close>

ML \<open>
  let
    val goal = Syntax.read_prop ctxt "0 < x ==> x < y ==> (1 + x^2) / (2 + exp y) < (2 + y^2) / (1 + exp x)"
    val stock = Unsynchronized.ref ""
  in
    Proof.theorem NONE (K I) [[(goal, [])]] (Proof_Context.augment goal ctxt)
    |> OrderProof_Try.search (fn OrderProof_Try.Stock (text, _) => stock := text | _ => ()) [];
    \<^assert> (String.isPrefix "proof -" (! stock))
  end
\<close>

end
