(* Proofs by Isabelle's own methods that may do what a refutation did. *)

signature ORDERPROOF_STOCK =
sig
  (* The facts for `using`, a method, and the seconds that it may take. *)
  type candidate = {using: string list, method: string, seconds: real}
  (* From the texts of the lemmas and of their instances, and the laws that the refutation used. The short
     and the quick come first. *)
  val candidates:
    {lemmas: string list, instances: unit -> string list} -> OrderProof_Prover.law list -> candidate Seq.seq
end

structure OrderProof_Stock: ORDERPROOF_STOCK =
struct

structure C = OrderProofCodes

type candidate = {using: string list, method: string, seconds: real}

fun mentions name ct = exists_Const (fn (c, _) => c = name) (Thm.term_of ct)

(* The library's names for a law of proofs. *)
fun names_of ({name = law, theory, le, operator}: OrderProof_Prover.law) : string list =
  let
    fun closure name =
      (case law of
        "refl" => ["r" ^ name ^ ".rtrancl_refl"]
      | "trans" => ["r" ^ name ^ "_trans"]
      | "less_imp_le" => [name ^ "_into_r" ^ name]
      | "le_less_trans" => ["r" ^ name ^ "_" ^ name ^ "_" ^ name]
      | "less_le_trans" => [name ^ "_r" ^ name ^ "_" ^ name]
      | _ => [if name = "trancl" then "rtrancl_eq_or_trancl" else "rtranclpD"]) @ [name ^ ".r_into_trancl"]
    fun bound extreme (general, special) =
      [if mentions extreme operator then Long_Name.base_name extreme ^ special else general]
    val (join, meet) = (bound \<^const_name>\<open>max\<close>, bound \<^const_name>\<open>min\<close>)
    fun divisibility () = (case law of "trans" => ["dvd_trans"] | "antisym" => ["dvd_antisym"] | _ => ["dvd_refl"])
    fun ordinary () =
      (case law of
        "trans" => ["order_trans"]
      | "antisym" => ["order_antisym"]
      | "less_le" => ["less_le"]
      | "nless_le" => [if theory = C.theoryLinear then "not_less" else "less_le"]
      | "nle_le" => ["nle_le"]
      | "less_le_not_le" => ["less_le_not_le"]
      | "sup_ge1" => join (law, ".cobounded1")
      | "sup_ge2" => join (law, ".cobounded2")
      | "sup_least" => join (law, ".boundedI")
      | "inf_le1" => meet (law, ".cobounded1")
      | "inf_le2" => meet (law, ".cobounded2")
      | "inf_greatest" => meet (law, ".boundedI")
      | "top_greatest" => [law]
      | "bot_least" => [if Thm.typ_of_cterm operator = HOLogic.natT then "le0" else law]
      | _ => ["order_refl"])
  in
    if mentions \<^const_name>\<open>rtrancl\<close> le then closure "trancl"
    else if mentions \<^const_name>\<open>rtranclp\<close> le then closure "tranclp"
    else if theory = C.theoryTransitive
    then [if mentions \<^const_name>\<open>Set.member\<close> le then "transD" else "transpD"]
    else if mentions \<^const_name>\<open>dvd\<close> le then divisibility ()
    else ordinary ()
  end

fun candidates {lemmas, instances} used =
  let
    val laws = distinct (op =) (maps names_of used)
    fun call method [] = method
      | call method facts = enclose "(" ")" (space_implode " " (method :: facts))
    fun chained method = (lemmas, method)
    fun given method facts = ([], call method (distinct (op =) (lemmas @ facts)))
    fun within seconds = map (fn (using, method) => {using = using, method = method, seconds = seconds})
    (* A strict step is quicker by one law than by three. *)
    val strict = ["less_trans", "le_less_trans", "less_le_trans", "less_imp_le", "less_irrefl"]
    val unfolded = ["less_le", "order_antisym", "nle_le"]
    val alternatives =
      if member (op =) laws "less_le"
      then laws :: map (union (op =) (subtract (op =) unfolded laws)) [strict, ["not_le", "less_imp_le"]]
      else [laws]
    val provers = maps (fn laws => [given "meson" laws, given "metis" laws]) alternatives
    val simplifiers = if null lemmas then [] else map (fn method => given method []) ["simp add:", "auto simp:"]
    val automatic = map chained ["auto", "blast", "linarith", "force", "fastforce"]
    fun ground facts =
      map (pair facts) ["linarith", "argo", "auto", "fastforce"] @
      map (fn laws => ([], call "metis" (facts @ laws))) [laws, laws @ ["zero_less_one"]]
    val with_laws = if null laws then [] else [chained (call "auto intro:" laws), chained (call "blast intro:" laws)]
  in
    [fn () => within 0.02 (map chained ["order", "simp"] @ automatic) @ within 0.1 (take 2 provers),
     fn () => within 0.3 (ground (instances ())),
     fn () =>
       within 0.15 (drop 2 provers @ simplifiers) @
       within 0.3 (with_laws @ automatic @ map chained ["argo", "presburger"]) @
       within 0.9 (provers @ [given "metis (full_types)" laws])]
    |> Seq.of_list |> Seq.maps (fn stage => Seq.of_list (stage ()))
  end

end
