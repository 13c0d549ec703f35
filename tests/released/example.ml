open Orderproof

let () =
  let x, y, z = (0, 1, 2) in
  let facts = [ (true, Less (x, y)); (true, Leq (z, z)); (true, Leq (y, x)) ] in
  match decide Partial (List.map (fun literal -> Formula (Atom literal)) facts) with
  | Sat _ -> print_endline "sat"
  | Unsat proof -> List.iter (Printf.printf "unsat, by assertion %d\n") (uses proof)
