(* Tests of ORDER_TAC, from the root of the project. HOL Light exits with 0 whatever happens, so
   only the last line, "N passed, 0 failed", shows success. *)

let axioms_before = length (axioms ());;
loadt "bindings/hol-light/order.ml";;
loadt "bindings/hol-light/order_closure.ml";;
loadt "tests/released/hol_light.ml";;
loadt "tests/released/second/hol_light.ml";;
loadt "tests/released/third/hol_light.ml";;
loadt "examples/hol-light/example.ml";;
do_list Topdirs.dir_directory
  ["bindings/ocaml/_build/default/test"; "bindings/ocaml/_build/default/test/.cases.objs/byte"];;
Topdirs.dir_load Format.std_formatter "cases.cma";;

let passed, failed = ref 0, ref 0;;

let check (name : string) (test : unit -> bool) : unit =
  if (try test () with e -> print_endline (Printexc.to_string e); false) then incr passed
  else (incr failed; print_endline ("FAILED: " ^ name));;

let proves (goal : term) : bool = let th = ORDER_RULE goal in aconv (concl th) goal && hyp th = [];;
let complaint (goal : term) : string = try ignore (ORDER_RULE goal); "" with Failure words -> words;;

let is_complaint (words : string) : bool =
  let starts prefix =
    String.length words >= String.length prefix && String.sub words 0 (String.length prefix) = prefix in
  exists (fun rest -> starts ("ORDER_TAC: " ^ rest)) ["counterexample"; "found no proof"; "nothing here"];;

let run_obvious (line : string) : unit =
  match String.split_on_char '\t' line with
  | [_; _; _; "-"] -> ()
  | columns -> check (hd columns) (fun () -> proves (parse_term (last columns)));;

let LENGTH_FILTER_BOUND = prove
 (`!P l:A list. LENGTH (FILTER P l) <= LENGTH l`,
  GEN_TAC THEN LIST_INDUCT_TAC THEN REWRITE_TAC [FILTER; LE_REFL] THEN COND_CASES_TAC THEN
  REWRITE_TAC [LENGTH] THEN ASM_ARITH_TAC);;

let filtered : term = `LENGTH (l:num list) < n ==> LENGTH (FILTER P l) < n`;;

let run_declared () : unit =
  check "an undeclared lemma" (fun () -> not (can proves filtered));
  Order.declare_lemmas [LENGTH_FILTER_BOUND];
  check "a declared lemma" (fun () -> proves filtered && not (can prove (filtered, ORDER_ONLY_TAC [])));
  Order.forget_lemma LENGTH_FILTER_BOUND;
  check "a lemma that was taken back" (fun () -> not (can proves filtered));;

let run_search () : unit =
  let found = ref [] in
  check "a search" (fun () ->
    ignore (prove (filtered, Order_try.search (K true) (fun it -> found := it :: !found) []));
    match !found with
    | [Order_try.Stock (_, _); Order_try.Ours (text, _)] ->
        (* Later versions have this theorem already. *)
        mem text ["ORDER_USING_TAC [LENGTH_FILTER_BOUND]"; "ORDER_USING_TAC [LENGTH_FILTER]"]
    | _ -> false);
  check "a search that calculates" (fun () ->
    let goal = `LENGTH (l:num list) + 2 <= n ==> 2 * LENGTH (FILTER P l) + 3 < n + n` in
    can prove (goal, Order_try.search (K true) ignore []));
  check "a search after a name is bound anew" (fun () ->
    let bind (theorem : string) =
      let phrase = Lexing.from_string ("let A_BOUND = " ^ theorem ^ ";;") in
      Toploop.execute_phrase false Format.err_formatter (!Toploop.parse_toplevel_phrase phrase) in
    let uses_it goal =
      found := [];
      can prove (goal, Order_try.search (K true) (fun it -> found := it :: !found) []) &&
      exists (function Order_try.Ours (text, _) -> text = "ORDER_USING_TAC [A_BOUND]" | _ -> false) !found in
    bind "MATCH_MP EQ_IMP_LE (new_definition (parse_term \"first_size = 5\"))" && uses_it (parse_term "first_size < 6") &&
    bind "MATCH_MP EQ_IMP_LE (new_definition (parse_term \"second_size = 5\"))" && uses_it (parse_term "second_size < 6") &&
    (Order_try.time_limit := 1.0; not (uses_it (parse_term "first_size < 6"))));
  Order_try.time_limit := 1.0;
  check "a search that fails" (fun () ->
    not (can prove (`LENGTH (l:num list) < LENGTH (FILTER P l)`, TRY_ORDER_TAC [])));;

(* A case in the given relations and bounds. It fails if the case needs a bound that is missing. *)
let translate (le, lt, bounds : term * term * (string * term) list) (problem : Cases.problem) : term list =
  let rec element z =
    let named name operands = list_mk_comb (assoc name bounds, map element operands) in
    let rec search = function
      | Orderproof.Sup (w, x, y) :: _ when w = z -> named "sup" [x; y]
      | Orderproof.Inf (w, x, y) :: _ when w = z -> named "inf" [x; y]
      | Orderproof.Top w :: _ when w = z -> named "top" []
      | Orderproof.Bot w :: _ when w = z -> named "bot" []
      | _ :: rest -> search rest
      | [] -> mk_var ("v" ^ string_of_int z, fst (dest_fun_ty (type_of le))) in
    search problem.Cases.assertions in
  let rec formula = function
    | Orderproof.Atom (false, atom) -> mk_neg (formula (Orderproof.Atom (true, atom)))
    | Orderproof.Atom (_, Orderproof.Eq (x, y)) -> mk_eq (element x, element y)
    | Orderproof.Atom (_, Orderproof.Leq (x, y)) -> mk_binop le (element x) (element y)
    | Orderproof.Atom (_, Orderproof.Less (x, y)) -> mk_binop lt (element x) (element y)
    | Orderproof.Neg f -> mk_neg (formula f)
    | Orderproof.And (f, g) -> mk_conj (formula f, formula g)
    | Orderproof.Or (f, g) -> mk_disj (formula f, formula g) in
  flat (map (function Orderproof.Formula f -> [formula f] | _ -> []) problem.Cases.assertions);;

let interpretations : Orderproof.theory -> (term * term * (string * term) list) list = function
  | Orderproof.Preorder -> [`half_le`, `half_lt`, []]
  | Orderproof.Partial ->
      let sets name = mk_const (name, [`:num`, aty]) in
      [sets "SUBSET", sets "PSUBSET",
       ["sup", sets "UNION"; "inf", sets "INTER"; "top", sets "UNIV"; "bot", sets "EMPTY"]]
  | Orderproof.Linear ->
      [`(<=):num->num->bool`, `(<):num->num->bool`, ["sup", `MAX`; "inf", `MIN`; "bot", `0`];
       `int_le`, `int_lt`, ["sup", `int_max`; "inf", `int_min`];
       `real_le`, `real_lt`, ["sup", `real_max`; "inf", `real_min`]];;

let run_file (name : string) : unit =
  let proved = ref 0 and skipped = ref 0 in
  let agrees (problem : Cases.problem) (assumptions : term list) =
    match TAC_PROOF ((map (fun t -> "", ASSUME t) assumptions, `F`), ORDER_ONLY_TAC []) with
    | th -> incr proved; not problem.Cases.satisfiable && concl th = `F` && subset (hyp th) assumptions
    | exception Failure words ->
        problem.Cases.satisfiable && is_complaint words in
  let run (problem : Cases.problem) =
    let versions = mapfilter (fun i -> translate i problem) 
        (if problem.Cases.transitive then [`RTC (R:A->A->bool)`, `TC (R:A->A->bool)`, []]
         else interpretations problem.Cases.theory) in
    if versions = [] then incr skipped
    else check problem.Cases.line (fun () -> forall (agrees problem) versions) in
  do_list run (Cases.read name);
  Printf.printf "%s: %d theorems; skipped %d cases that need a greatest number\n%!" name !proved !skipped;;

loadt "tests/hol-light/goals.ml";;
loadt "tests/hol-light/estimates.ml";;
loadt "tests/hol-light/corpus.ml";;

(* Every statement is true, so it is proved or the tactic says that it could not. *)
let run_library () : unit =
  let proved = ref 0 and slowest = ref 0.0 in
  (* A failure with declared lemmas takes a hundred times as long, so only a sample has them. *)
  let attempt k (name, th) =
    let start = Sys.time () in
    let proves goal = if k mod 100 = 0 then proves goal else hyp (prove (goal, ORDER_ONLY_TAC [])) = [] in
    check name
      (fun () -> try proves (concl th) && (incr proved; true) with Failure words when is_complaint words -> true);
    slowest := max !slowest (Sys.time () -. start) in
  List.iteri attempt !theorems;
  Printf.printf "library: %d theorems of %d; the slowest took %.2f s\n%!" !proved (length !theorems) !slowest;
  check "the floor of the library" (fun () -> !proved >= 660);;

(* Advice would take most of the time of so many failures. *)
let without_advice (run : unit -> unit) : unit = Order.advise := false; run (); Order.advise := true;;

let () =
  without_advice (fun () -> do_list run_file ("transitive" :: Cases.files));
  do_list (fun (id, expected, goal) ->
    check id (fun () -> if expected = "prove" then proves goal else is_complaint (complaint goal))) (goals @ estimates);
  run_messages ();
  run_descents ();
  check "a variable inside a numeral" (fun () ->
    is_complaint (complaint `(!n. NUMERAL n = n) ==> (a:num) = b`) && proves `(!n. NUMERAL n = n) ==> NUMERAL k <= k`);
  do_list
    (fun (lemmas, goal) -> check (string_of_term goal) (fun () -> hyp (prove (goal, ORDER_USING_TAC lemmas)) = []))
    with_lemmas;
  if Sys.getenv_opt "WRITE_CORPUS" <> None then write_corpus ();
  check "saving" (fun () ->
    let path = Filename.temp_file "orderproof" ".smt2" in
    Order.save := Some path;
    let is_saved = proves `(a:num) < b ==> a <= b` && mem "(check-sat)" (strings_of_file path) in
    Order.save := None;
    Sys.remove path;
    is_saved);
  without_advice run_library;
  do_list (fun goal -> check (string_of_term goal) (fun () -> proves goal))
    [`!x y:num. x > y ==> x >= y /\ ~(y >= x)`;
     `(x:int) < y <=> ~(x >= y)`;
     `((x:real) <= y ==> y <= z) ==> x <= y ==> ~(x > z)`;
     `P /\ (!n. Q n) /\ (x:num) < y /\ (s:A->bool) SUBSET t /\ t PSUBSET u ==> s PSUBSET u`;
     `(x:num) < y ==> P \/ ~(y < x)`;
     `{x:num | P x} = s /\ (\a:num. P a) SUBSET t ==> (\b. P b) SUBSET t UNION s`;
     `MAX a b = MAX b a`;
     (let xs = map (fun k -> mk_var ("x" ^ string_of_int k, `:num`)) (1--30) in
      mk_imp (list_mk_exists (xs, mk_eq (mk_flist xs, `l:num list`)), `(a:num) < b ==> a <= b`));
     `(s:B->bool) INTER (:B) = s UNION {}`;
     `~(x + y * z < 0)`];
  do_list run_obvious (strings_of_file "tests/cases/obvious.tsv");
  run_declared ();
  run_search ();
  check "an order that is not one" (fun () ->
    not (can (Order.register_order Orderproof.Linear (`half_le`, `half_lt`)) [half_lt]) &&
    proves (concl HALF_LT_TRANS));
  check "constants named as the variables of the lemmas" (fun () ->
    do_list (fun name -> new_constant (name, bool_ty)) ["le"; "lt"; "op"];
    Order.register_order Orderproof.Linear (`(>=):num->num->bool`, `(>):num->num->bool`)
      [GE; GT; LE_REFL; LE_TRANS; LE_ANTISYM; LE_CASES; NOT_LT];
    Order.register_bound Order.Greatest `(>=):num->num->bool` `0` [GE; LE_0];
    proves `(a:num) > b ==> a >= b`);
  check "the example" (fun () -> forall (proves o concl) [BETWEEN; HALF_DISTRIBUTIVE]);
  run_libraries ();
  check "no new axiom" (fun () -> length (axioms ()) = axioms_before);
  Printf.printf "\n%d passed, %d failed\n%!" !passed !failed;;
