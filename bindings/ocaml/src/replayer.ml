module Terms (K : Syntax.Term_kernel) = struct
  type name = string * int

  (* What lacks arguments has its name, how many it lacks, and those that it has, the last first. *)
  type term = Term of K.term | Constant of name * int * K.term list

  type value =
    | Theorem of K.thm
    | Conversion of K.conv
    | Rule of name * int * K.thm list * K.term list
    | Conversional of name * int * K.conv list

  let arity : string -> int = function "Not" -> 1 | "If" -> 3 | "top" | "bot" | "True" | "False" -> 0 | _ -> 2

  let named (name : name) : value =
    let ends suffix = String.ends_with ~suffix (fst name) in
    let rule count = Rule (name, count, [], []) in
    match fst name with
    | "TrueI" -> rule 0
    | "less_imp_le" -> rule 1
    | "trans" | "antisym" | "contr" | "conjI" | "conjE" | "eq_trans" | "top_greatest" | "bot_least" | "cong" | "iffI"
    | "iffD1" | "le_less_trans" | "less_le_trans" ->
        rule 2
    | "disjE" | "sup_least" | "inf_greatest" | "if_P" | "if_not_P" -> rule 3
    | "atom_conv" | "arg_conv" -> Conversional (name, 1, [])
    | "then_conv" | "combination_conv" -> Conversional (name, 2, [])
    | text when ends "_conv" || ends "_le" || text = "le_less" -> Conversional (name, 0, [])
    | _ -> rule 1

  let term : term -> K.term = function Term t -> t | _ -> Certificate.malformed ()
  let theorem : value -> K.thm = function Theorem th -> th | _ -> Certificate.malformed ()
  let conversion : value -> K.conv = function Conversion c -> c | _ -> Certificate.malformed ()

  let replay (context : K.context) (proof : Certificate.proof) : K.thm * K.term Syntax.instance list =
    let constant name count ts =
      if count = 0 then Term (K.constant context name (List.rev ts)) else Constant (name, count, ts)
    in
    let app f x =
      match f with
      | Constant (name, count, ts) -> constant name (count - 1) (term x :: ts)
      | Term f -> Term (K.app f (term x))
    in
    let settle = function
      | Rule (name, 0, ths, ts) -> Theorem (K.rule context name (List.rev ths) (List.rev ts))
      | Conversional (name, 0, cs) -> Conversion (K.conversion context name (List.rev cs))
      | other -> other
    in
    let app_p p q =
      match p with
      | Rule (name, count, ths, ts) -> settle (Rule (name, count - 1, theorem q :: ths, ts))
      | Conversional (name, count, cs) -> settle (Conversional (name, count - 1, conversion q :: cs))
      | _ -> Theorem (K.mp (theorem p) (theorem q))
    in
    let app_t p t =
      match p with
      | Rule (name, count, ths, ts) -> settle (Rule (name, count - 1, ths, term t :: ts))
      | _ -> Certificate.malformed ()
    in
    let abs_p t p = Theorem (K.discharge (term t) (theorem p)) in
    let conv t c p =
      let th, rewritten = K.convert (conversion c) (term t) in
      app_p (abs_p (Term rewritten) p) (Theorem th)
    in
    let builder order : (term, value) Syntax.builder =
      { const = (fun name -> constant (name, order) (arity name) []); app;
        variable = (fun x -> Term (K.var context x)); pthm = (fun name -> settle (named (name, order)));
        bound = (fun t -> Theorem (K.assume (term t))); app_p; abs_p; app_t; conv }
    in
    let main = builder 0 in
    let root, instances = Certificate.fold_orders (fun order -> if order = 0 then main else builder order) proof in
    let plain (it : term Syntax.instance) = { it with formula = term it.formula; terms = List.map term it.terms } in
    (theorem root, List.map plain instances)
end

module Make (K : Syntax.Kernel) = struct
  include Terms (struct
    include K

    let constant context (name, _) arguments = List.fold_left K.app (K.const context name) arguments
    let rule context (name, _) = K.rule context name
    let conversion context (name, _) = K.conversion context name
  end)

  let replay (context : K.context) (proof : Certificate.proof) : K.thm = fst (replay context proof)
end
