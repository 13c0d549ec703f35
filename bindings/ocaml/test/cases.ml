open Orderproof

type problem = { line : string; theory : theory; transitive : bool; satisfiable : bool; assertions : assertion list }

let parse (line : string) : problem =
  let at = ref 0 and names = Hashtbl.create 16 and bounds = ref [] in
  let eat token =
    let n = String.length token in
    let found = !at + n <= String.length line && String.sub line !at n = token in
    if found then at := !at + n;
    found
  in
  let skip token = if not (eat token) then failwith ("no " ^ token ^ " in " ^ line) in
  let rec term () =
    let start = !at in
    let operation make =
      let x = term () in
      skip ",";
      let y = term () in
      skip ")";
      fun z -> [ make z x y ]
    in
    let define =
      if eat "sup(" then operation (fun z x y -> Sup (z, x, y))
      else if eat "inf(" then operation (fun z x y -> Inf (z, x, y))
      else if eat "top" then fun z -> [ Top z ]
      else if eat "bot" then fun z -> [ Bot z ]
      else (
        while !at < String.length line && String.contains "-0123456789" line.[!at] do incr at done;
        fun _ -> [])
    in
    let text = String.sub line start (!at - start) in
    if not (Hashtbl.mem names text) then (
      bounds := define (Hashtbl.length names) @ !bounds;
      Hashtbl.add names text (Hashtbl.length names));
    Hashtbl.find names text
  in
  let rec operands () =
    let f = formula () in
    if eat "&" then And (f, operands ()) else if eat "|" then Or (f, operands ()) else (skip ")"; f)
  and formula () =
    if eat "!" then match formula () with Atom (true, atom) -> Atom (false, atom) | f -> Neg f
    else if eat "(" then operands ()
    else
      let x = term () in
      Atom (true,
            if eat "<=" then Leq (x, term ()) else if eat "<" then Less (x, term ()) else (skip "="; Eq (x, term ())))
  in
  let transitive = eat "transitive " in
  let theory =
    if eat "partial " then Partial
    else if eat "linear " then Linear
    else (if not transitive then skip "preorder "; Preorder)
  in
  let satisfiable = eat "sat" || (skip "unsat"; false) in
  let formulas = ref [] in
  while (not (eat "  #")) && eat " " do formulas := Formula (formula ()) :: !formulas done;
  { line; theory; transitive; satisfiable; assertions = List.rev_append !formulas (List.rev !bounds) }

let files = [ "known"; "isabelle"; "literals"; "formulas"; "preorders"; "lattices" ]

let read (name : string) : problem list =
  let input = open_in ("tests/cases/" ^ name ^ ".txt") in
  let text = really_input_string input (in_channel_length input) in
  close_in input;
  String.split_on_char '\n' text |> List.filter (fun l -> l <> "" && l.[0] <> '#') |> List.map parse
