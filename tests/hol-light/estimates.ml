(* Estimates, what a failure says, and descents. It is loaded by test.ml. *)

let estimates : (string * string * term) list =
  let read line =
    match String.split_on_char '\t' line with
    | [id; expected; _; text] -> if text = "-" then None else Some (id, expected, parse_term text)
    | _ -> failwith line in
  List.filter_map read (strings_of_file "tests/cases/estimates-hol.tsv");;

let messages : (string * term * string) list =
  ["sign", `(a:real) <= b ==> c * a <= c * b`,
     "counterexample: a = &0, b = &1, c = -- &1; it would follow from &0 <= c";
   "naturals", `0 < k ==> n - k < n`, "counterexample: k = 1, n = 0; it would follow from 0 < n";
   "finite", `(s:num->bool) SUBSET t ==> CARD s <= CARD t`, "found no proof; it would follow from FINITE t";
   "abstract", `~(x:A = y) ==> f x:B = f y`,
     "counterexample on f x, f y, x, y: no two are related; taking f x, f y as unknown";
   "sets", `~((s:A->bool) PSUBSET t) /\ u PSUBSET s ==> t SUBSET s`,
     "found no proof; it would follow from t SUBSET u, or from s SUBSET t";
   "unregistered", `R (x:A) y /\ R y z ==> R x z`,
     "nothing here is about a registered order; it would follow if R were registered as an order";
   "disorder", `P (x:A) ==> Q`, "nothing here is about a registered order"];;

let run_messages () : unit =
  messages |> do_list (fun (name, goal, words) ->
    let said = complaint goal in
    check (name ^ ": " ^ said) (fun () -> said = "ORDER_TAC: " ^ words));;

(* Each with a depth, and the subgoals that it leaves. *)
let descents : (string * int * term * term list) list =
  ["sum", 1000, `FINITE s /\ &0 <= c ==> sum s (\i:A. c * f i) + d <= sum s (\i. c * g i) + d`,
     [`!i:A. i IN s ==> (f i : real) <= g i`];
   "shallow", 1, `(a:real) * b + d <= a * c + d`, [`(a:real) * b <= a * c`];
   "side", 1000, `(a:real) * b + d <= a * c + d`, [`(b:real) <= c`; `&0 <= (a:real)`];
   "closed", 1000, `(a:real) <= b ==> a + d <= b + d`, []];;

let run_descents () : unit =
  descents |> do_list (fun (name, depth, goal, expected) -> check name (fun () ->
    let _, subgoals, _ = VALID (ORDER_MONO_USING_TAC depth []) ([], goal) in
    forall2 (fun (_, w) -> aconv w) subgoals expected));
  check "no descent" (fun () -> not (can ORDER_MONO_TAC ([], `(a:real) + b <= c`)));;

(* The lemmas of a library are found once it is loaded. *)
let run_libraries () : unit =
  do_list needs ["Library/floor.ml"; "Library/products.ml"];
  do_list (fun text -> check text (fun () -> proves (parse_term text)))
    ["x <= y ==> &2 * floor x <= floor y + y";
     "floor (x / &2) < x / &2 + &1";
     "FINITE s /\\ &0 <= a /\\ a <= b ==> product s (\\i:A. a + &1) <= product s (\\i. b + &2)";
     "FINITE s ==> &0 < product s (\\i:A. &1 + f i pow 2)"];;
