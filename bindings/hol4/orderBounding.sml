structure orderBounding :> orderBounding =
struct

open HolKernel boolLib
local open OrderProofCodes in end

datatype role = Equation | Early | Late

val closed = GEN_ALL o Ho_Rewrite.PURE_REWRITE_RULE [GSYM RIGHT_FORALL_IMP_THM]

fun sheet Equation = orderTerms.laws NONE OrderProofCodes.recordRewrite o map (pair "products" o SPEC_ALL)
  | sheet role = orderTerms.laws NONE OrderProofCodes.recordBounding o map (pair (if role = Late then "late" else "") o closed)

(* Each with the theory that it waits for. *)
val all : (string * orderTerms.sheet Susp.susp) list ref = ref []

fun await theory role find = all := !all @ [(theory, Susp.delay (sheet role o find))]
fun add role ths = await "bool" role (K ths)
fun add_named role theory names = await theory role (fn () => mapfilter (DB.fetch theory) (String.tokens Char.isSpace names))

fun sheets () = let val loaded = ancestry "-" in map (Susp.force o snd) (filter (C mem loaded o fst) (!all)) end

end
