structure orderSight :> orderSight =
struct

open HolKernel boolLib
local open OrderProofCodes OrderProofTable in end

type entry = {place: string * string, thm: thm, sheet: orderTerms.sheet Susp.susp}

fun entries theory : entry list =
  map (fn (name, th) =>
    {place = (theory, name), thm = th, sheet = Susp.delay (fn () => orderTerms.kept OrderProofCodes.recordSight th)})
    (filter (fn (_, th) => null (hyp th) andalso Theory.uptodate_thm th) (DB.thms theory))

(* A finished theory never changes. A theorem of the present one may be deleted or stated anew. *)
val finished : (string, entry list) OrderProofTable.table = OrderProofTable.new String.compare

fun all () =
  List.concat (map (fn theory => OrderProofTable.memo finished theory (fn () => entries theory)) (ancestry "-")) @
  entries (current_theory ())

val largest = 300

fun sheets accepts =
  map (Susp.force o #sheet) (filter (fn {thm, ...} => term_size (concl thm) <= largest andalso accepts thm) (all ()))

fun text th =
  get_first (fn {place, thm, ...} => if concl thm ~~ concl th then orderText.reference (place, th) else NONE) (all ())

end
