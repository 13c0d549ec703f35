(* Numbers inside a class that extends linordered_idom. There the type has no sort and the operations are fixed variables,
   so Isabelle's own tools do not know its numerals. *)

signature ORDERPROOF_CLASS =
sig
  (* Whether a type may be that of a class, and the value of one of its numerals 0, 1, 2 and so on. *)
  val is_local: typ -> bool
  val natural: term -> int option
  val number: typ -> int -> term
  (* The \<le>, +, * and the two minuses. *)
  val operators: typ -> term list
  (* The theorems of this name that the class of the context has. *)
  val facts: Proof.context -> string -> thm list
  (* Brings a polynomial to its normal form. *)
  val normalise: Proof.context -> conv
end

structure OrderProof_Class: ORDERPROOF_CLASS =
struct

fun is_local T = (case T of TFree (_, S) => S = \<^sort>\<open>type\<close> | _ => false)

fun natural t =
  (case t of
    Free ("zero", T) => if is_local T then SOME 0 else NONE
  | Free ("one", T) => if is_local T then SOME 1 else NONE
  | Const (\<^const_name>\<open>numeral.numeral\<close>, _) $ Free ("one", _) $ Free ("plus", _) $ k => try HOLogic.dest_numeral k
  | _ => NONE)

fun integer (Free ("uminus", _) $ t) = Option.map (op ~) (natural t)
  | integer t = natural t

fun binary T name = Free (name, T --> T --> T)
fun negation T = Free ("uminus", T --> T)

fun number T 0 = Free ("zero", T)
  | number T 1 = Free ("one", T)
  | number T n =
      if n < 0 then negation T $ number T (~ n)
      else \<^Const>\<open>numeral.numeral T for \<open>number T 1\<close> \<open>binary T "plus"\<close> \<open>HOLogic.mk_numeral n\<close>\<close>

fun operators T = Free ("less_eq", T --> T --> HOLogic.boolT) :: map (binary T) ["plus", "times", "minus"] @ [negation T]

fun facts ctxt name =
  let val all = Proof_Context.facts_of ctxt
  in these (Option.map #thms (Facts.lookup (Context.Proof ctxt) all (Facts.intern all ("local." ^ name)))) end

fun normalise ctxt ct =
  let
    val numerals =
      {is_const = is_some o integer o Thm.term_of, dest_const = Rat.of_int o the o integer o Thm.term_of,
       mk_const = fn cT => Thm.cterm_of ctxt o number (Thm.typ_of cT) o #1 o Rat.dest, conv = K (Simplifier.rewrite ctxt)}
    val sum = Thm.mk_binop (Thm.cterm_of ctxt (binary (Thm.typ_of_cterm ct) "plus")) ct ct
  in
    (case Semiring_Normalizer.match ctxt sum of
      SOME (rules, _) => Semiring_Normalizer.semiring_normalize_wrapper ctxt (rules, numerals) ct
    | NONE => Thm.reflexive ct)
  end

end
