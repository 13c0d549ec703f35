(* The goals of tests/cases/goals.tsv and arithmetic.tsv, restated. Sets stand for an abstract partial order. *)

let goals : (string * string * term) list =
  ["g08", "false", `(q:A->bool) SUBSET p \/ p SUBSET q`;
   "g09", "prove", `(?u:A->bool. s PSUBSET u /\ u PSUBSET t) ==> ~(t = s)`;
   "g19", "prove", `((s:A->bool) UNION t) INTER u SUBSET (s INTER u) UNION (t INTER u)`;
   "g29", "prove", `n < LENGTH (l:A list) /\ ALL P l /\ (?k. LENGTH l <= k /\ Q k /\ k <= m) ==> n < m`;
   "g30", "prove", `(\x:A. s x) SUBSET t /\ (\y. t y) SUBSET u ==> s SUBSET u`;
   "g31", "prove", `(t:A->bool) SUBSET s /\ P (s UNION t) ==> P s`;
   "g35", "prove", `m <= 3 /\ n <= 7 ==> ~(m > 4 \/ n > 12)`;
   "g36", "prove", `p <= q + 4 /\ q + 1 <= r ==> ~(r + 3 < p)`;
   "g39", "prove", `(m:num) + n > k /\ j <= k ==> (if m + n <= j then n else m) = m`;
   "g40", "prove",
     `(!u v. half_le u v \/ half_le v u) /\ half_le p q /\ ~half_le r q /\ ~half_le s r ==> half_le p s`;
   "g41", "false", `half_le p q /\ half_le q p ==> p = q`;
   "g42", "prove", `(s:A->bool) SUBSET t /\ t SUBSET u /\ u SUBSET s ==> CARD t = CARD u`;
   "g45", "prove",
     `(!x:int. b <= x ==> (z < x ==> f x < g x) /\ (x = z ==> f x:int = g x) /\ (x < z ==> g x < f x)) /\ b <= y
      ==> (y = z <=> f y = g y)`;
   "g46", "false",
     `(!x:int. b <= x ==> (z < x ==> f x < g x) /\ (x = z ==> f x:int = g x) /\ (x < z ==> g x < f x))
      ==> (y = z <=> f y = g y)`;
   "g47", "prove", `P (m:int) /\ P n /\ (!k. P k ==> m <= k) /\ (!k. P k ==> n <= k) ==> m = n`;
   "g52", "prove", `((n:num) < m ==> F) ==> m <= n`;
   "g53", "prove", `(!u:A->bool. z SUBSET u) /\ p SUBSET z ==> p = z`;
   "g54", "false", `(!u:A->bool. z SUBSET u) ==> p SUBSET z`;
   "g56", "false", `m <= n /\ half_le n k ==> m <= k`;
   "g57", "prove", `m <= n /\ n <= m /\ half_le n k ==> half_le m k`;
   "g58", "prove", `R (p:A) q /\ RTC R q r /\ TC R r s ==> TC R p s`;
   "g59", "false", `TC R (p:A) p`;
   "g60", "false", `R (p:A) q /\ R q p /\ ~R p r /\ ~R q r ==> ~TC R p r`;
   "g64", "prove", `(!x y z:A. R x y /\ R y z ==> R x z) /\ (!x. R x x) /\ R p q /\ R q r ==> R p r`;
   "g65", "prove",
     `(!s t:A->bool. s SUBSET t ==> (f s:A->bool) SUBSET f t) /\ p SUBSET q ==> f (p INTER r) SUBSET f q INTER f r`;
   "a01", "prove", `x < e / &2 /\ y < e / &2 ==> x + y < (e:real)`;
   "a02", "prove", `-- &1 <= (x:int) ==> &0 <= &1 + x`;
   "a03", "prove", `lo < hi ==> (lo + hi) DIV 2 < hi`;
   "a04", "prove", `(!x y:real. x <= y ==> (f x : real) <= f y) /\ a + &1 <= b ==> f (a + &1 / &2) <= f b`;
   "a05", "prove", `(a:int) + &1 = b ==> P (a + &2) ==> P (&1 + b)`;
   "a06", "prove", `abs (a - f) <= abs (a - b) + abs (b - c) + abs (c - d) + abs (d - e) + abs (e - f:real)`;
   "a07", "prove", `MAX a b + MIN a b = a + b`;
   "a08", "prove", `k <= n ==> n - k + SUC k = n + 1`;
   "a09", "false", `0 < k ==> n - k < n`;
   "a10", "prove", `~(&2 * (i:int) = &2 * j + &1)`;
   "a11", "false", `(x:real) < y ==> x + &1 <= y`;
   "a12", "prove", `~(n MOD 3 = 0) /\ ~(n MOD 3 = 1) ==> n = 3 * n DIV 3 + 2`;
   "a13", "prove", `(i:int) < &0 ==> i div &4 < &0 /\ i rem &4 < &4`;
   "a14", "prove", `j + k < l /\ --c <= (&j:real) ==> &k + &1 <= &l + c`;
   "a15", "prove", `(&m:int) + &2 <= &(n + 1) ==> m < n`;
   "a16", "prove", `(x:int) + &100000000000000000000000 <= y ==> x + &99999999999999999999999 < y`;
   "a17", "prove", `(x:real) * y < &1 ==> &2 * y * x < &2`;
   "a18", "false", `(a:real) <= b ==> c * a <= c * b`;
   "a19", "prove", `(!i. f (i + 1) <= f i + (&2:int)) ==> f ((n + 1) + 1) <= f n + &4`];;

let with_lemmas : (thm list * term) list =
  [[LENGTH_MAP], `LENGTH (l:B list) < n ==> LENGTH (MAP (f:B->num) l) <= n`;
   [CARD_SUBSET], `FINITE (u:num->bool) /\ s SUBSET t /\ t SUBSET u /\ CARD u < 3 ==> CARD s < 5`;
   [REAL_ABS_LE; REAL_ABS_POS], `abs (x:real) < e ==> x < e /\ -- &1 < e`;
   [], `(!x y z:A. R x y /\ R y z ==> R x z) /\ R a b /\ R b c /\ R c d ==> R a d`;
   (* These match under the binder. *)
   [SUM_ADD; SUM_LMUL],
     `FINITE (s:A->bool) /\ &2 * sum s h + sum s g < e ==> sum s (\x. &2 * h x + g x) < e`;
   [SUM_NEG], `--(sum s (\x:A. f (g x:B) * y)) <= c ==> sum s (\x. --(f (g x) * y)) <= c`];;
