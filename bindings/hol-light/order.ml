(* ORDER_USING_TAC, ORDER_TAC and ORDER_RULE: reasoning about orders. liborderproof finds the
   proofs, and the kernel replays them. See docs/hol-light.md. *)

(* Compiled code has no toplevel to set up: it is linked with the binding, and its loader refuses. *)
let order_in_toplevel (file : string) : unit =
  try use_file (Filename.concat (Filename.dirname __FILE__) file) with Failure why when why = "uninitialized" -> ();;

order_in_toplevel "order_toplevel.ml";;

loadt "order_terms.ml";;
loadt "order_rules.ml";;
loadt "order_registry.ml";;
loadt "order_kernel.ml";;
loadt "order_prover.ml";;

module Order : sig
  (* Proves the goal from its assumptions, these lemmas and the declared ones. If it cannot, the failure
     says why. *)
  val ORDER_USING_TAC : thm list -> tactic
  (* The same, with these lemmas only. *)
  val ORDER_ONLY_TAC : thm list -> tactic
  (* The same, with the declared lemmas only. *)
  val ORDER_TAC : tactic
  val ORDER_RULE : term -> thm
  (* Descends through what the two sides of a comparison share, and leaves the subgoals that it cannot prove. *)
  val ORDER_MONO_TAC : tactic
  (* The same, by so many levels at most, and with lemmas. *)
  val ORDER_MONO_USING_TAC : int -> thm list -> tactic
  (* Whether a failure looks for a counterexample, and for what is missing. *)
  val advise : bool ref
  (* A file to which the tactics write each goal if it ends in .goal, and otherwise each problem in
     SMT-LIB. *)
  val save : string option ref

  (* Declares lemmas, or takes one back. *)
  val declare_lemmas : thm list -> unit
  val forget_lemma : thm -> unit

  (* `register_order theory (le, lt) ths` makes the tactic know an order. From the theorems, MESON
     must be able to prove the axioms of the theory, and to relate `lt` to `le`. *)
  val register_order : Orderproof.theory -> term * term -> thm list -> unit

  (* Takes a theorem such as `!x y. x >= y <=> y <= x`. *)
  val register_converse : thm -> unit

  (* `register_bound kind le operator ths` does the same for a bound of a registered order. *)
  type bound = Join | Meet | Greatest | Least
  val register_bound : bound -> term -> term -> thm list -> unit

  (* `register_numerals lt value conv` lets the tactics compare the numerals of a type. `value` fails
     on any other term, and `conv` rewrites a true `lt a b` or `a = b` to T. *)
  val register_numerals : term -> (term -> num) -> conv -> unit

  (* The theorems that were given for the constants that a term has. *)
  val laws_about : term -> thm list
end = struct
  module Node = Orderproof.Terms
  module Prover = Order_prover

  type bound = Join | Meet | Greatest | Least

  let declare_lemmas, forget_lemma = Order_registry.declare, Order_registry.forget

  let sources : (string * thm list) list ref = ref []
  let note (ths : thm list) (t : term) : unit = sources := !sources @ [name_of (repeat rator t), ths]
  let laws_about t =
    let is_mentioned name = can (find_term (fun c -> is_const c && name_of c = name)) t in
    flat (map snd (filter (is_mentioned o fst) !sources))

  let register_order theory relations ths =
    let theory =
      match theory with
      | Orderproof.Partial -> Node.Partial
      | Orderproof.Linear -> Node.Linear
      | Orderproof.Preorder -> Node.Preorder in
    if exists (fun th -> hyp th <> []) ths then failwith "orderproof: the theorems have hypotheses";
    Order_registry.add_order (Order_rules.make theory relations ths);
    do_list (note ths) [fst relations; snd relations]

  let register_converse th = Order_registry.add_converse th; note [th] (lhand (concl (SPEC_ALL th)))

  let register_bound kind le operator ths =
    Order_registry.add_bound (assoc kind [Join, "sup"; Meet, "inf"; Greatest, "top"; Least, "bot"]) le operator ths;
    note ths operator

  let register_numerals less value compute = Order_registry.add_numerals { Order_registry.less = less; value; compute }

  let save : string option ref = ref None

  let advise : bool ref = ref true

  let tactic (only : bool) (lemmas : thm list) : tactic =
    Prover.by_contradiction (fun assumptions ->
      let options = (if only then ["only"] else []) @ (if !advise then ["advise"] else []) in
      Prover.contradiction ("explain" :: options) !save lemmas assumptions)

  let ORDER_USING_TAC : thm list -> tactic = tactic false
  let ORDER_ONLY_TAC : thm list -> tactic = tactic true
  let ORDER_TAC : tactic = ORDER_USING_TAC []
  let ORDER_RULE (t : term) : thm = prove (t, ORDER_TAC)
  let ORDER_MONO_USING_TAC : int -> thm list -> tactic = Prover.descend
  let ORDER_MONO_TAC : tactic = ORDER_MONO_USING_TAC 1000 []
end;;

let ORDER_USING_TAC = Order.ORDER_USING_TAC and ORDER_TAC = Order.ORDER_TAC and ORDER_RULE = Order.ORDER_RULE
and ORDER_ONLY_TAC = Order.ORDER_ONLY_TAC
and ORDER_MONO_TAC = Order.ORDER_MONO_TAC and ORDER_MONO_USING_TAC = Order.ORDER_MONO_USING_TAC;;

loadt "order_basis.ml";;
loadt "order_arithmetic.ml";;
loadt "order_bounding.ml";;

order_in_toplevel "order_try.ml";;
order_in_toplevel "order_analysis.ml";;

(* Scripts for earlier releases may name these parts. The tactics do not use them. *)
loadt "compat/order_parts.ml";;
