theory Reals
  imports Complex_Main "OrderProof.Order_Methods"
begin

text \<open>Arithmetic on what comes after \<open>Main\<close>.\<close>

lemma "x < e / 2 \<Longrightarrow> y < e / 2 \<Longrightarrow> x + y < (e :: real)" by orderproof
lemma "x \<le> y \<Longrightarrow> \<lfloor>x\<rfloor> \<le> \<lfloor>y + 1 / 3 :: real\<rfloor>" by (orderproof only:)
lemma "of_int \<lceil>x\<rceil> < x + (1 :: rat)" by (orderproof only:)
lemma "real n \<le> x \<Longrightarrow> n \<le> nat \<lfloor>x\<rfloor>" by (orderproof only:)
lemma "(x :: rat) * 3 < of_nat n \<Longrightarrow> x < of_int (int n) / 2 + 0.5" by orderproof
lemma "Suc 0 div Numeral1 = 1" by orderproof

end
