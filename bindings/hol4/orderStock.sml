structure orderStock :> orderStock =
struct

open HolKernel boolLib

val sources : (term * thm list) list ref = ref []
fun note t ths = sources := map (fn c => (c, ths)) (filter is_const [fst (strip_comb t)]) @ !sources

fun candidates formulas lemmas =
  let
    fun is_mentioned (c, _) = exists (can (find_term (same_const c))) (formulas @ map concl lemmas)
    val texts = mk_set o List.mapPartial orderSight.text
    val (names, laws) = (texts lemmas, texts (List.concat (map snd (rev (filter is_mentioned (!sources))))))
    fun list names = " [" ^ String.concatWith ", " names ^ "]"
    fun boss name = orderText.shortest ("bossLib", name)
    fun within seconds = map (fn text => (text, seconds))
    val metis = [boss "metis_tac" ^ list names, boss "metis_tac" ^ list (union names laws)]
    val simplifiers = [boss "simp" ^ list names, boss "rw" ^ list names ^ " >> " ^ boss "fs" ^ list names]
    val arithmetic =
      map (fn tactic => orderText.shortest ("Tactical", "rpt") ^ " (POP_ASSUM MP_TAC) >> " ^ tactic)
        [boss "DECIDE_TAC", "RealArith.REAL_ARITH_TAC", "intLib.ARITH_TAC"]
  in
    within 0.05 (simplifiers @ metis) @ within 0.3 (arithmetic @ simplifiers) @
    within 0.9 [List.last metis, boss "PROVE_TAC" ^ list (union names laws)]
  end

end
