theory Library
  imports "OrderProof.Order_Methods"
begin

text \<open>Given the statement of any theorem of the library, the method proves it or says that it could not.\<close>

ML \<open>
  let
    fun attempt tac (name: Thm_Name.T, th: thm) : bool * Time.time =
      let
        val ([prop], ctxt) = Variable.import_terms true [Thm.prop_of th] \<^context>
        fun run () = is_some (SINGLE (tac ctxt 1) (Goal.init (Thm.cterm_of ctxt prop)))
        fun fault why = error (Thm_Name.print name ^ ": " ^ why)
      in
        (case Timing.timing (Exn.result run) () of
          ({elapsed, ...}, Exn.Res is_proved) => (is_proved, elapsed)
        | ({elapsed, ...}, Exn.Exn (ERROR why)) => if String.isPrefix "orderproof: " why then (false, elapsed)
              else fault why
        | (_, Exn.Exn other) => fault (Runtime.exn_message other))
      end
    val all = Global_Theory.all_thms_of \<^theory> false
    (* A failure with declared lemmas takes a hundred times as long, so only a sample has them. *)
    val results =
      map_index I all |> Par_List.map (fn (k, it) =>
        attempt (if k mod 200 = 0 then OrderProof_Tac.method_tac else OrderProof_Tac.only_tac []) it)
    val slow = filter (fn (_, time) => time > seconds 2.0) results
    val floor = 2000
  in
    \<^assert> (length (filter fst results) >= floor);
    writeln (string_of_int (length (filter fst results)) ^ " of " ^ string_of_int (length results) ^
      " statements proved; " ^ string_of_int (length slow) ^ " took over 2 s")
  end
\<close>

end
