(* Makes closed formulas in normal form, at the types of the goal, out of assumptions and lemmas. *)

module Order_facts : sig
  val formula : thm -> thm
  (* Closes a lemma, and renames its type variables to tell them from those of the goal. *)
  val generalise : thm -> thm
  (* The conjuncts of lemmas, generalised, each with its lemma. *)
  val parts : thm list -> (thm * thm) list
  val is_loose : hol_type -> bool
  (* From formulas, and generalised lemmas with labels: the instances at the types of the formulas, and
     the lemmas that fit none. *)
  val instances : thm list -> (thm * thm) list -> (thm * thm) list * thm list
  (* All of these steps, from assumptions and lemmas. The facts of the assumptions come first. *)
  val prepare : thm list -> thm list -> thm list * thm list
end = struct
  let rec constants (t : term) (found : term list) : term list =
    match t with
    | Comb (f, x) -> constants f (constants x found)
    | Abs (_, body) -> constants body found
    | Const (_, _) -> insert t found
    | _ -> found

  (* These unfold the other binders, and bring like quantifiers together, so that a row of them takes
     one instance. *)
  let binders : conv =
    PURE_REWRITE_CONV
      [EXISTS_UNIQUE_THM; LET_DEF; LET_END_DEF; NOT_EXISTS_THM; RIGHT_IMP_FORALL_THM; LEFT_IMP_EXISTS_THM;
       RIGHT_AND_EXISTS_THM]

  let formula (th : thm) : thm =
    let is_binder c = mem (name_of c) ["!"; "?"; "?!"; "LET"] in
    let has_binder = exists is_binder (constants (snd (strip_forall (concl th))) []) in
    let unfold = if has_binder then binders else ALL_CONV in
    CONV_RULE (unfold THENC DEPTH_CONV (CHANGED_CONV Order_table.converse) THENC Order_instances.normal) th

  let prefix = "orderproof_"
  let is_loose (ty : hol_type) : bool =
    let name = dest_vartype ty and length = String.length prefix in
    String.length name > length && String.sub name 0 length = prefix
  let is_polymorphic (th : thm) : bool = exists is_loose (type_vars_in_term (concl th))

  let generalise (th : thm) : thm =
    let loose = subtract (type_vars_in_term (concl th)) (flat (map type_vars_in_term (hyp th))) in
    INST_TYPE (map (fun ty -> mk_vartype (prefix ^ dest_vartype ty), ty) loose) (GEN_ALL th)

  let parts lemmas = flat (map (fun th -> map (fun part -> th, generalise part) (CONJUNCTS th)) lemmas)

  (* A quantifier may range over the type of any variable. *)
  let extend (th : thm) (pool : term list) : term list =
    constants (concl th) (union (map (fun v -> mk_const ("!", [type_of v, aty])) (frees (concl th))) pool)

  let most_instances, most_attempts = 6, 24
  let take most list = fst (chop_list (min most (length list)) list)
  let distinct (ths : thm list) : thm list = rev (rev_itlist (insert' equals_thm) ths [])

  (* Matches one constant after another, for as long as the lemma has a type variable. *)
  let rec complete (pool : term list) (choose : term -> bool) (lemma : thm) : thm list =
    let step pattern c =
      let types = if name_of c = name_of pattern then type_match (type_of pattern) (type_of c) [] else fail () in
      let changed = filter (fun (a, b) -> a <> b) types in
      if changed <> [] && forall (is_loose o snd) changed then INST_TYPE changed lemma else fail () in
    let patterns = filter choose (constants (concl lemma) []) in
    let unfinished, closed =
      partition is_polymorphic (distinct (flat (map (fun c -> mapfilter (step c) pool) patterns))) in
    closed @ flat (map (any pool) (take 3 unfinished))
  and specific pool lemma = complete pool (fun c -> not (mem (name_of c) ["="; "!"; "?"; "COND"])) lemma
  and any pool lemma =
    take most_attempts (match specific pool lemma with [] -> complete pool (K true) lemma | found -> found)

  let instances formulas lemmas =
    let polymorphic, fixed = partition (is_polymorphic o snd) (map (fun (label, th) -> label, formula th) lemmas) in
    if polymorphic = [] then fixed, [] else
    let pool = itlist extend (formulas @ map snd fixed) [] in
    let first = map (take most_instances o distinct o specific pool o snd) polymorphic in
    let larger = itlist extend (flat first) pool in
    let again (label, lemma) known =
      map (fun th -> label, th) (take most_instances (distinct (known @ any larger lemma))) in
    let found = map2 again polymorphic first in
    fixed @ flat found, map (snd o fst) (filter (fun (_, instances) -> instances = []) (zip polymorphic found))

  let prepare assumptions lemmas =
    let formulas = map formula assumptions in
    let found, unused = instances formulas (parts lemmas) in
    formulas @ map snd found, unused
end;;
