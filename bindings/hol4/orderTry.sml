structure orderTry :> orderTry =
struct

open HolKernel boolLib

datatype finding = Ours of string * Time.time | Stock of string * Time.time | Nothing of string

fun message finding =
  let fun offer (text, time) = text ^ " (" ^ LargeInt.toString (Time.toMilliseconds time) ^ " ms)"
  in
    case finding of
      Ours proof => "Try this: " ^ offer proof
    | Stock proof => "Or, without orderLib: " ^ offer proof
    | Nothing why => why
  end

fun until deadline f x =
  let val now = Time.now ()
  in if Time.< (now, deadline) then SOME (Timeout.apply (Time.- (deadline, now)) f x) else NONE end
  handle Timeout.TIMEOUT _ => NONE

(* Runs the text of a tactic on the goal. *)
fun run (goal: goal) deadline (text: string) : (string * Time.time) option =
  let
    val quietly = Feedback.trace ("metis", 0) o Feedback.trace ("meson", 0)
    fun closes tactic =
      let val start = Time.now ()
      in
        case VALID tactic goal of ([], finish) => (finish []; SOME (text, Time.- (Time.now (), start))) | _ => NONE
      end
      handle HOL_ERR _ => NONE
  in
    Option.mapPartial (Option.join o quietly (until deadline closes)) (orderText.tactic text)
  end

fun proved (orderProver.Proved proof) = SOME proof
  | proved (orderProver.Failed _) = NONE

fun minimal only assumptions lemmas =
  let val request = orderProver.plain ("minimise" :: (if only then ["only"] else []))
  in getOpt (Option.map #lemmas (proved (orderProver.refute request assumptions lemmas)), lemmas) end

(* `progress` is told how many of how many theorems each attempt takes. *)
fun find allowed progress given assumptions : orderProver.proof option =
  proved (orderProver.refute
    {options = ["search"], save = NONE, allowed = allowed, sight = fn () => orderSight.sheets allowed, progress = progress}
    assumptions given)

fun report_proofs report deadline goal assumptions ({lemmas, ...}: orderProver.proof) =
  let
    fun ours lemmas =
      run goal deadline
        (orderText.shortest ("orderLib", "order_tac") ^ " [" ^
         String.concatWith ", " (List.mapPartial orderSight.text lemmas) ^ "]")
    fun least only = getOpt (until deadline (minimal only assumptions) lemmas, lemmas)
    fun stock (text, seconds) =
      let val soon = Time.+ (Time.now (), Time.fromReal seconds)
      in run goal (if Time.< (soon, deadline) then soon else deadline) text end
  in
    report
      (case get_first ours [least false, lemmas] of
         SOME found => Ours found
       | NONE => Nothing "It found a proof, but no text for it: a lemma has no name in a theory, or time ran out.");
    report
      (case get_first stock (orderStock.candidates (snd goal :: fst goal) (least true)) of
         SOME found => Stock found
       | NONE => Nothing "None of HOL4's own tactics that it tried does the same within a second.")
  end

fun search {limit, allowed, report} given goal =
  let
    val (deadline, looked) = (Time.+ (Time.now (), limit), ref (0, 0))
    fun give_up when =
      raise mk_HOL_ERR "orderLib" "try_order_tac"
        ("found no proof" ^ when ^ ", with up to the best " ^ Int.toString (fst (!looked)) ^ " of " ^
         Int.toString (snd (!looked)) ^ " theorems")
    fun refute assumptions =
      case until deadline (find allowed (fn it => looked := it) given) assumptions of
        SOME (SOME proof) => (report_proofs report deadline goal assumptions proof; #theorem proof ())
      | SOME NONE => give_up ""
      | NONE => give_up " within its time limit"
  in
    orderProver.by_contradiction refute goal
  end

end
