let BETWEEN = ORDER_RULE `!x y z:real. x <= y /\ ~(z < y) ==> min x z <= max y x`;;

let FEWER = prove
 (`FINITE u /\ s SUBSET t /\ t SUBSET (u:A->bool) /\ CARD u < 3 ==> CARD s < 5`,
  ORDER_USING_TAC [CARD_SUBSET]);;

let HALF_DISTRIBUTIVE = prove
 (`!s t u:A->bool. (s INTER t) UNION (s INTER u) SUBSET s INTER (t UNION u)`,
  ORDER_TAC);;

let half_le = new_definition `half_le m n <=> m DIV 2 <= n DIV 2`;;
let half_lt = new_definition `half_lt m n <=> half_le m n /\ ~half_le n m`;;
Order.register_order Orderproof.Preorder (`half_le`, `half_lt`)
  [half_lt; prove(`!m. half_le m m`, REWRITE_TAC[half_le; LE_REFL]);
   prove(`!m n p. half_le m n /\ half_le n p ==> half_le m p`, REWRITE_TAC[half_le; LE_TRANS])];;

let HALF_LT_TRANS = ORDER_RULE `half_lt a b /\ half_le b c ==> half_lt a c`;;

let () =
  let facts, unused = Order_facts.prepare [ASSUME `CARD (s:A->bool) < CARD (t:A->bool)`] [CARD_SUBSET] in
  let reading = Order_reader.read (Order_table.table facts) facts in
  let stated = filter (fun it -> it.Order_reader.is_fact) reading.Order_reader.assertions in
  if length unused > 0 || length stated <> 2 then failwith "the parts of the tactic";;
