//! The constants, theorems and conversions that proofs refer to.

use super::literal::{BoundKind, Relation};
use std::ffi::CStr;

macro_rules! names {
    ($($name:ident $text:literal $meaning:literal,)*) => {
        /// A constant, theorem or conversion in a proof. `R` in a statement is always False.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Name {
            $(#[doc = $meaning] $name,)*
        }

        impl Name {
            /// Every name. Its place in this list is its number in a flat proof.
            pub const ALL: &'static [Name] = &[$(Name::$name,)*];

            pub(crate) const fn as_c_str(self) -> &'static CStr {
                match self {
                    $(Name::$name => $text,)*
                }
            }
        }
    };
}

// The numbers are part of the ABI: new names go at the end.
names! {
    Eq c"eq" "The constant `=`.",
    Le c"le" "The constant `≤`.",
    Lt c"lt" "The constant `<`.",
    Not c"Not" "The constant `¬`.",
    Conj c"conj" "The constant `∧`.",
    Disj c"disj" "The constant `∨`.",
    Sup c"sup" "The constant in `z = sup x y`.",
    Inf c"inf" "The constant in `z = inf x y`.",
    Top c"top" "The constant in `z = top`.",
    Bot c"bot" "The constant in `z = bot`.",
    Refl c"refl" "`x ≤ x`",
    Trans c"trans" "`x ≤ y ⟹ y ≤ z ⟹ x ≤ z`",
    EqD1 c"eqD1" "`x = y ⟹ x ≤ y`",
    EqD2 c"eqD2" "`x = y ⟹ y ≤ x`",
    Antisym c"antisym" "`x ≤ y ⟹ y ≤ x ⟹ x = y`",
    Contr c"contr" "`¬P ⟹ P ⟹ R`",
    ConjI c"conjI" "`P ⟹ Q ⟹ P ∧ Q`",
    ConjE c"conjE" "`P ∧ Q ⟹ (P ⟹ Q ⟹ R) ⟹ R`",
    DisjE c"disjE" "`P ∨ Q ⟹ (P ⟹ R) ⟹ (Q ⟹ R) ⟹ R`",
    Ccontr c"ccontr" "`(¬P ⟹ R) ⟹ P`",
    EqRefl c"eq_refl" "`x = x`",
    EqSym c"eq_sym" "`x = y ⟹ y = x`",
    EqTrans c"eq_trans" "`x = y ⟹ y = z ⟹ x = z`",
    SupGe1 c"sup_ge1" "`z = sup x y ⟹ x ≤ z`",
    SupGe2 c"sup_ge2" "`z = sup x y ⟹ y ≤ z`",
    SupLeast c"sup_least" "`z = sup x y ⟹ x ≤ w ⟹ y ≤ w ⟹ z ≤ w`",
    InfLe1 c"inf_le1" "`z = inf x y ⟹ z ≤ x`",
    InfLe2 c"inf_le2" "`z = inf x y ⟹ z ≤ y`",
    InfGreatest c"inf_greatest" "`z = inf x y ⟹ w ≤ x ⟹ w ≤ y ⟹ w ≤ z`",
    TopGreatest c"top_greatest" "`z = top ⟹ x ≤ z`",
    BotLeast c"bot_least" "`z = bot ⟹ z ≤ x`",
    LessLe c"less_le" "Rewrites `x < y` to `x ≤ y ∧ ¬ x = y`.",
    NlessLe c"nless_le" "Rewrites `¬ x < y` to `¬ x ≤ y ∨ x = y`, or if linear to `y ≤ x`.",
    NleLe c"nle_le" "Rewrites `¬ x ≤ y` to `y ≤ x ∧ ¬ y = x`, in a linear order.",
    LessLeNotLe c"less_le_not_le" "Rewrites `x < y` to `x ≤ y ∧ ¬ y ≤ x`, in a preorder.",
    NotNotConv c"not_not_conv" "Rewrites `¬¬P` to `P`.",
    DeMorganConjConv c"de_Morgan_conj_conv" "Rewrites `¬(P ∧ Q)` to `¬P ∨ ¬Q`.",
    DeMorganDisjConv c"de_Morgan_disj_conv" "Rewrites `¬(P ∨ Q)` to `¬P ∧ ¬Q`.",
    DistribLConv c"conj_disj_distribL_conv" "Rewrites `P ∧ (Q ∨ S)` to `(P ∧ Q) ∨ (P ∧ S)`.",
    DistribRConv c"conj_disj_distribR_conv" "Rewrites `(Q ∨ S) ∧ P` to `(Q ∧ P) ∨ (S ∧ P)`.",
    AllConv c"all_conv" "Rewrites nothing.",
    AtomConv c"atom_conv" "`atom_conv c` rewrites as `c` does.",
    ThenConv c"then_conv" "`then_conv c d` rewrites by `c`, then by `d`.",
    ArgConv c"arg_conv" "`arg_conv c` rewrites the `x` of `f x` by `c`.",
    CombinationConv c"combination_conv" "`combination_conv c d` rewrites `f x` by `c` and `d`.",
    True c"True" "The constant true.",
    False c"False" "The constant false, which is also the `R` of statements.",
    Implies c"implies" "The constant `⟶`.",
    If c"If" "The constant in `if P then x else y`.",
    TrueI c"TrueI" "`True`",
    Cong c"cong" "`f = g ⟹ x = y ⟹ f x = g y`",
    IffI c"iffI" "`(P ⟹ Q) ⟹ (Q ⟹ P) ⟹ P = Q`",
    IffD1 c"iffD1" "`P = Q ⟹ P ⟹ Q`",
    IfP c"if_P" "`P ⟹ (if P then x else y) = x`",
    IfNotP c"if_not_P" "`¬P ⟹ (if P then x else y) = y`",
    ImpConv c"imp_conv" "Rewrites `P ⟶ Q` to `¬P ∨ Q`.",
    LessImpLe c"less_imp_le" "`x < y ⟹ x ≤ y`, for a transitive relation.",
    LeLessTrans c"le_less_trans" "`x ≤ y ⟹ y < z ⟹ x < z`, for a transitive relation.",
    LessLeTrans c"less_le_trans" "`x < y ⟹ y ≤ z ⟹ x < z`, for a transitive relation.",
    LeLess c"le_less" "Rewrites `x ≤ y` to `x < y ∨ x = y`, for a transitive relation.",
}

impl Name {
    /// Whether it is part of terms, rather than a theorem or conversion.
    #[inline]
    pub(crate) fn is_constant(self) -> bool {
        self as u32 <= Self::Bot as u32
            || (Self::True as u32..=Self::If as u32).contains(&(self as u32))
    }

    /// Whether it is read in an order, rather than being logic.
    #[inline]
    pub(crate) fn is_of_order(self) -> bool {
        let within =
            |first: Self, last: Self| (first as u32..=last as u32).contains(&(self as u32));
        within(Self::Le, Self::Lt)
            || within(Self::Sup, Self::Antisym)
            || within(Self::SupGe1, Self::LessLeNotLe)
            || within(Self::LessImpLe, Self::LeLess)
    }

    /// The name as provers look it up.
    pub fn as_str(self) -> &'static str {
        self.as_c_str().to_str().unwrap_or_default()
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.as_str())
    }
}

impl From<Relation> for Name {
    fn from(relation: Relation) -> Self {
        match relation {
            Relation::Eq => Self::Eq,
            Relation::Le => Self::Le,
            Relation::Lt => Self::Lt,
        }
    }
}

impl From<BoundKind> for Name {
    fn from(kind: BoundKind) -> Self {
        match kind {
            BoundKind::Sup => Self::Sup,
            BoundKind::Inf => Self::Inf,
            BoundKind::Top => Self::Top,
            BoundKind::Bot => Self::Bot,
        }
    }
}
