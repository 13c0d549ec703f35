structure orderSight :> orderSight =
struct

open HolKernel boolLib
local open OrderProofIndex OrderProofTable in end
structure Index = OrderProofIndex
structure Table = OrderProofTable

fun add_types (ty, found) =
  if is_vartype ty then found
  else let val {Tyop, Args, ...} = dest_thy_type ty
       in foldl add_types (if mem Tyop ["fun", "bool"] then found else insert Tyop found) Args end

fun features (t: term) : string list =
  let val types = foldl add_types [] (map type_of (all_vars t))
  in OrderProofView.features orderLemmas.view t @ map (fn name => "type " ^ name) types end

val index : thm Index.index = Index.new ()
(* The theories and names of each statement in the index, and the finished theories that are in it. *)
val places : (term, (string * string) list ref) Table.table = Table.new Term.compare
val finished : string list ref = ref []

val largest = 300

fun add theory (name, th) =
  if not (null (hyp th)) orelse term_size (concl th) > largest then ()
  else
    let
      fun enter () = (Index.add index (features (concl (orderFacts.formula (GEN_ALL th))), th); ref [])
      val known = Table.memo places (concl th) enter
    in
      known := insert (theory, name) (!known)
    end

fun extend () =
  (app (fn theory => (app (add theory) (DB.thms theory); finished := theory :: !finished))
     (set_diff (ancestry "-") (!finished));
   app (add (current_theory ())) (DB.thms "-"))

fun places_of th = case Table.find places (concl th) of SOME known => !known | NONE => []

(* A theorem of the present theory may have been deleted or stated anew. *)
fun is_in_sight th =
  exists (fn (theory, name) => concl (DB.fetch theory name) ~~ concl th handle HOL_ERR _ => false) (places_of th)

fun ranked {formulas, usable, most} =
  (extend ();
   (Index.rank index
      {goal = List.concat (map features formulas), near = [], most = most,
       usable = fn th => if is_in_sight th then usable th else NONE},
    Index.size index))

fun text th =
  (if null (places_of th) then extend () else ();
   get_first (fn place => orderText.reference (place, th)) (rev (places_of th)))

end
