open Orderproof

let passed, failed = (ref 0, ref 0)

let check (name : string) (test : unit -> bool) : unit =
  if try test () with e -> print_endline (Printexc.to_string e); false then incr passed
  else (incr failed; print_endline ("FAILED: " ^ name))

let le x y = Formula (Atom (true, Leq (x, y)))
let lt x y = Formula (Atom (true, Less (x, y)))

let fails (status : string) (f : unit -> 'a) : bool =
  match f () with _ -> false | exception Error (name, message) -> name = status && message <> ""

let agrees ({ theory; assertions; satisfiable; _ } : Cases.problem) : bool =
  match decide theory assertions with
  | Sat model ->
      (* What the diagram says must be able to hold together with the assertions. *)
      satisfiable && refute theory (List.map (fun l -> Formula (Atom l)) (diagram model) @ assertions) = None
  | Unsat proof -> (not satisfiable) && refute theory (List.map (List.nth assertions) (uses proof)) <> None

(* n + 1 different values among n, which takes any resolution search very long. *)
let pigeons (n : int) : assertion list =
  let rec hole x k = if k = 1 then Atom (true, Eq (x, -1)) else Or (Atom (true, Eq (x, -k)), hole x (k - 1)) in
  List.concat
    (List.init (n + 1) (fun x -> Formula (hole x n) :: List.init x (fun y -> Formula (Atom (false, Eq (x, y))))))

let hard () : Solver.t =
  let solver = Solver.create Linear in
  Solver.add solver (pigeons 14);
  solver

let refuses (library : string) (words : string) : bool =
  Unix.putenv "ORDERPROOF_LIBRARY" library;
  match decide Partial [] with
  | _ -> false
  | exception Unavailable message -> String.starts_with ~prefix:("orderproof: " ^ words) message

let () =
  let library = Sys.getenv "ORDERPROOF_LIBRARY" in
  check "a missing library" (fun () -> refuses "/nowhere/lib.so" "cannot load the library (/nowhere/lib.so");
  check "another ABI" (fun () -> refuses Sys.argv.(1) "the library has ABI version 99");
  let folder = Filename.concat (Filename.dirname Sys.argv.(1)) "ocaml component" in
  let file = Filename.concat folder "arm64-linux/liborderproof.so" in
  let shell command arguments = assert (Sys.command (Filename.quote_command command arguments) = 0) in
  shell "rm" [ "-rf"; folder ];
  shell "mkdir" [ "-p"; Filename.dirname file ];
  check "a component without the library" (fun () ->
    refuses folder ("cannot load the library (it is not in " ^ folder));
  shell "cp" [ "README.md"; file ];
  check "a damaged library" (fun () -> refuses folder ("cannot load the library (" ^ file ^ " is damaged"));
  shell "cp" [ library; file ];
  check "a component, which all domains open at once" (fun () ->
      let refutes () = refute Partial [ lt 0 0 ] <> None in
      match Parallel.run with Some run -> run (List.init 4 (fun _ -> refutes)) | None -> refutes ());
  check "the names of Windows" (fun () ->
      Paths.within (Paths.system "mingw64") "C:/Program Files\\order proof\\"
      = [ {|C:\Program Files\order proof\orderproof.dll|};
       {|C:\Program Files\order proof\x86_64-windows\orderproof.dll|} ]);
  check "the names of macOS" (fun () ->
      Paths.within (Paths.system "macosx") "/Users/a b"
      = List.concat_map
          (fun folder -> [ folder ^ "/liborderproof.1.dylib"; folder ^ "/liborderproof.dylib" ])
          [ "/Users/a b"; "/Users/a b/arm64-darwin"; "/Users/a b/x86_64-darwin" ]);
  List.iter (fun name -> check name (fun () -> List.for_all agrees (Cases.read name))) Cases.files;
  check "a proof term" (fun () ->
      let atom = App (App (Const "le", Var min_int), Var min_int) in
      Option.map prf_trm (refute Partial [ Formula (Atom (false, Leq (min_int, min_int))) ])
      = Some (AppP (AppP (PThm "contr", Bound (App (Const "Not", atom))), Appt (PThm "refl", Var min_int))));
  check "a model" (fun () ->
      match decide Partial [ lt 5 6; le 6 max_int; le max_int 6 ] with
      | Sat model -> diagram model = [ (true, Eq (6, max_int)); (true, Less (5, 6)) ]
      | Unsat _ -> false);
  check "a circuit of 2^60 nodes, with its sharing kept" (fun () ->
      let gate k = if k = 0 then Literal (true, Less (0, 0)) else Disj (k - 1, k - 1) in
      Obj.reachable_words
        (Obj.repr (prf_trm (Option.get (refute Partial [ Circuit (Array.init 61 gate) ])))) < 100_000);
  check "a formula a million deep" (fun () ->
      let rec nest n f = if n = 0 then f else nest (n - 1) (Neg f) in
      Option.is_some (Option.map prf_trm (refute Partial [ Formula (nest 1_000_001 (Atom (true, Eq (0, 0)))) ])));
  check "scopes, and errors that change nothing" (fun () ->
      let s = Solver.create Preorder in
      fails "ORD_ERROR_NO_SCOPE" (fun () -> Solver.pop s)
      && fails "ORD_ERROR_NEEDS_ANTISYMMETRY" (fun () -> Solver.add s [ lt 0 0; Sup (0, 1, 2) ])
      && fails "ORD_ERROR_UNKNOWN_FORMULA" (fun () -> Solver.add s [ lt 0 0; Circuit [| Not (-1) |] ])
      && fails "ORD_ERROR_UNKNOWN_FORMULA" (fun () -> Solver.add s [ lt 0 0; Circuit [||] ])
      && (Solver.push s; Solver.add s [ lt 0 0 ]; Solver.refute s <> None)
      && (Solver.pop s; Solver.refute s = None)
      && (Solver.set_strategy s Paper; fails "ORD_ERROR_BEYOND_PAPER" (fun () -> Solver.decide s)));
  check "limits" (fun () ->
      [ Work; Microseconds; Bytes ]
      |> List.for_all (fun limit ->
             let s = hard () in
             Solver.set_limit s limit (Some 30_000);
             match Solver.decide s with _ -> false | exception Stopped which -> which = limit));
  check "an interrupt stops a search" (fun () ->
      Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> raise Sys.Break));
      let problem = pigeons 14 in
      match ignore (Unix.alarm 1); decide Linear problem with
      | _ -> false
      | exception Sys.Break -> refute Partial [ lt 0 0 ] <> None);
  check "an interrupt stops a large problem, and its solver goes on" (fun () ->
      let s = hard () in
      Solver.add s (List.init 5000 (fun x -> lt (1000 + x) (1001 + x)));
      match ignore (Unix.alarm 1); Solver.refute s with
      | _ -> false
      | exception Sys.Break -> Solver.add s [ lt 0 0 ]; Solver.refute s <> None);
  check "terms, with a lemma and without" (fun () ->
      let nodes : Terms.node array =
        [| Sort; Function (0, 0); Order (Partial, 0); Variable 1; Variable 0; Variable 0; Apply (3, 4); Apply (3, 5);
           Leq (2, 4, 5); Leq (2, 6, 7); Not 9; Implies (8, 9); Forall (5, 11); Forall (4, 12) |]
      in
      (match Terms.decide { nodes; assertions = [ 8; 10; 13 ] } with Unsat proof -> uses proof = [ 0; 1; 2 ] | _ ->
        false)
      && (match Terms.decide { nodes; assertions = [ 8; 10 ] } with
         | Sat { elements; _ } -> Array.sub elements 8 2 = [| 1; 0 |]
         | _ -> false)
      && fails "ORD_ERROR_ILL_SORTED" (fun () -> Terms.decide { nodes; assertions = [ 4 ] }));
  check "numbers" (fun () ->
      let decide (domain : Numbers.domain) (more : Numbers.node list) =
        let nodes =
          Numbers.[ Numbers domain; Plain (Variable 0); Numeral (3, 0); Numeral (1, 0); Operation (Multiply, 2, 1);
                    Operation (Negate, 3, 3); Plain (Equal (4, 5)) ] @ more
        in
        Numbers.decide { nodes = Array.of_list nodes; assertions = [ List.length nodes - 1 ] }
      in
      (match decide Rationals [] with
      | Sat { model; numbers = [ (0, all) ] } -> all.(model.elements.(1)) = (-1, 3)
      | _ -> false)
      && (match decide Integers [] with Unsat (_, multipliers) -> multipliers <> [] | _ -> false)
      && fails "ORD_ERROR_NOT_NUMBERS" (fun () -> decide Naturals [])
      && fails "ORD_ERROR_OVERFLOW" (fun () ->
             decide Integers
               [ Numeral (max_int, 0); Operation (Multiply, 7, 7); Operation (Multiply, 8, 8); Plain (Equal (1, 9)) ]));
  check "what the second release took" Released_terms.works;
  check "what the third release took" Released_functors.works;
  check "a large model is made in the background" (fun () ->
      match decide Partial (List.init 5000 (fun x -> lt x (x + 1))) with
      | Sat { covers; _ } -> Array.length covers = 5000
      | Unsat _ -> false);
  check "threads" (fun () ->
      let problems = Cases.read "formulas" and good = Atomic.make 0 in
      let work () = if List.for_all agrees problems then Atomic.incr good in
      List.iter Thread.join (List.init 4 (fun _ -> Thread.create work ()));
      Atomic.get good = 4);
  check "a search releases the lock, and keeps other threads out of its solver" (fun () ->
      (* Only while the search is in C, with the lock released, is another thread turned away. *)
      let s = hard () and turned_away = ref false and finished = ref false in
      Solver.set_limit s Microseconds (Some 1_000_000);
      let search () = (try ignore (Solver.decide s) with Stopped _ -> ()); finished := true in
      let thread = Thread.create search () in
      while not !finished do
        Thread.delay 0.003;
        try Solver.push s with Invalid_argument _ -> turned_away := true
      done;
      Thread.join thread;
      !turned_away);
  (match Parallel.run with
  | None -> print_endline "Skipped: the tests with several domains, which need OCaml 5."
  | Some run ->
      check "domains, with collections under way" (fun () ->
          let work name () = List.for_all (fun it -> Gc.minor (); agrees it) (Cases.read name) in
          run (List.map work [ "formulas"; "literals"; "lattices"; "preorders" ]));
      check "domains that share a solver take turns or are turned away" (fun () ->
          let s = Solver.create Partial in
          Solver.add s (List.init 100 (fun x -> lt x ((x + 1) mod 100)));
          let turn _ = try Solver.refute s <> None with Invalid_argument _ -> true in
          run (List.init 4 (fun _ () -> List.for_all turn (List.init 2000 Fun.id))) && Solver.refute s <> None));
  (* Under valgrind, a handle that this does not finalise shows as a leak. *)
  Gc.full_major ();
  Printf.printf "%d passed, %d failed\n" !passed !failed;
  exit (min !failed 1)
