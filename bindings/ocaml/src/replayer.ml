module Make (K : Syntax.Kernel) = struct
  type value =
    | Theorem of K.thm
    | Conversion of K.conv
    (* A name, how many arguments it lacks, and those that it has, the last first. *)
    | Rule of string * int * K.thm list * K.term list
    | Conversional of string * int * K.conv list

  let named (name : string) : value =
    let ends suffix = String.ends_with ~suffix name in
    match name with
    | "trans" | "antisym" | "contr" | "conjI" | "conjE" | "eq_trans" | "top_greatest" | "bot_least" ->
        Rule (name, 2, [], [])
    | "disjE" | "sup_least" | "inf_greatest" -> Rule (name, 3, [], [])
    | "atom_conv" | "arg_conv" -> Conversional (name, 1, [])
    | "then_conv" | "combination_conv" -> Conversional (name, 2, [])
    | _ when ends "_conv" || ends "_le" -> Conversional (name, 0, [])
    | _ -> Rule (name, 1, [], [])

  let theorem : value -> K.thm = function Theorem th -> th | _ -> Certificate.malformed ()
  let conversion : value -> K.conv = function Conversion c -> c | _ -> Certificate.malformed ()

  let replay (context : K.context) (proof : Certificate.proof) : K.thm =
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
      | Rule (name, count, ths, ts) -> settle (Rule (name, count - 1, ths, t :: ts))
      | _ -> Certificate.malformed ()
    in
    let abs_p t p = Theorem (K.discharge t (theorem p)) in
    let conv t c p =
      let th, rewritten = K.convert (conversion c) t in
      app_p (abs_p rewritten p) (Theorem th)
    in
    theorem
      (Certificate.fold
         { const = K.const context; app = K.app; variable = K.var context;
           pthm = (fun name -> settle (named name)); bound = (fun t -> Theorem (K.assume t));
           app_p; abs_p; app_t; conv }
         proof)
end
