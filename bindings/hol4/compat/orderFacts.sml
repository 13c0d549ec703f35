structure orderFacts :> orderFacts =
struct

open HolKernel boolLib

fun is_eta t =
  let val (x, body) = dest_abs t in is_comb body andalso aconv (rand body) x andalso not (var_occurs x (rator body)) end

(* Rewrites from the leaves up with beta, eta and a step of its own. *)
fun reduce (step: term -> thm option) (t: term) : thm =
  let
    fun top t =
      if is_abs t then (if is_eta t then ETA_CONV t else raise UNCHANGED)
      else if is_abs (rator t) then (BETA_CONV THENC reduce step) t
      else case step t of SOME th => (K th THENC reduce (K NONE)) t | NONE => raise UNCHANGED
  in
    if is_comb t then (COMB_CONV (reduce step) THENC top) t
    else if is_abs t then (ABS_CONV (reduce step) THENC top) t
    else raise UNCHANGED
  end

val normal = reduce (K NONE)

(* These unfold the other binders, and bring like quantifiers together, so that a row of them takes
   one instance. *)
val binders =
  Ho_Rewrite.PURE_REWRITE_CONV
    [RES_FORALL_THM, RES_EXISTS_THM, EXISTS_UNIQUE_THM, LET_THM, NOT_EXISTS_THM,
     GSYM RIGHT_FORALL_IMP_THM, GSYM LEFT_FORALL_IMP_THM, GSYM RIGHT_EXISTS_AND_THM]

fun constants (t: term, found: term HOLset.set) : term HOLset.set =
  if is_comb t then constants (rator t, constants (rand t, found))
  else if is_abs t then constants (body t, found)
  else if is_const t then HOLset.add (found, t)
  else found

fun name_of c = let val {Thy, Name, ...} = dest_thy_const c in Thy ^ "$" ^ Name end
fun constants_of t = map (fn c => (name_of c, type_of c)) (HOLset.listItems (constants (t, empty_tmset)))

fun formula (th: thm) : thm =
  let
    val names = ["bool$!", "bool$?", "bool$?!", "bool$RES_FORALL", "bool$RES_EXISTS", "bool$LET"]
    val has_binder = exists (fn (name, _) => mem name names) (constants_of (snd (strip_forall (concl th))))
  in
    CONV_RULE ((if has_binder then binders else ALL_CONV) THENC reduce orderRegistry.converse) th
  end

val prefix = "'orderproof_"
val is_loose = String.isPrefix prefix o dest_vartype

fun generalise (th: thm) : thm =
  let
    val fixed = HOLset.listItems (hyp_tyvars th)
    fun rename ty = ty |-> mk_vartype (prefix ^ String.extract (dest_vartype ty, 1, NONE))
  in
    INST_TYPE (map rename (set_diff (type_vars_in_term (concl th)) fixed)) (GEN_ALL th)
  end

fun parts lemmas = List.concat (map (fn th => map (pair th o generalise) (CONJUNCTS th)) lemmas)

fun monomorph facts lemmas =
  OrderProofMonomorph.instances
    {(* A quantifier may range over the type of any variable. *)
     constants = fn (_, th) =>
       mk_set
         (constants_of (concl th) @ map (fn v => ("bool$!", (type_of v --> bool) --> bool)) (free_vars (concl th))),
     isGeneric = C mem ["min$=", "bool$!", "bool$?", "bool$COND"],
     isPolymorphic = exists is_loose o type_vars_in_term o concl o snd,
     empty = K [],
     match = fn (pattern, ty) => fn _ =>
       Option.mapPartial (Option.filter (all (is_loose o #redex))) (total (match_type pattern) ty),
     instantiate = apsnd o INST_TYPE,
     same = fn ((_, a), (_, b)) => aconv (concl a) (concl b)}
    (map (pair NONE) facts) (map (SOME ## formula) lemmas)

fun instances facts lemmas =
  let
    val (found, unused) = monomorph facts lemmas
    fun complaint (_, th) () = Parse.term_to_string (concl th) ^ " fits no type of the goal"
  in
    (map (apfst valOf) found, map complaint unused)
  end

fun prepare assumptions lemmas =
  let val facts = map formula assumptions in apfst (append facts o map snd) (instances facts (parts lemmas)) end

end
