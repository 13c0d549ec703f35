structure orderLemmas :> orderLemmas =
struct

open HolKernel boolLib
local open OrderProofCodes in end

val lemmas : (thm * orderTerms.sheet) list ref = ref []

fun declare ths = app (fn th => lemmas := (th, orderTerms.kept OrderProofCodes.recordDeclared th) :: !lemmas) ths
fun forget th = lemmas := filter (fn (other, _) => not (concl other ~~ concl th)) (!lemmas)
fun declare_named theory names = declare (mapfilter (DB.fetch theory) (String.tokens Char.isSpace names))

(* A constant may have been defined anew since. *)
fun declared accepts = rev (map snd (filter (fn (th, _) => accepts th andalso Theory.uptodate_thm th) (!lemmas)))

end
