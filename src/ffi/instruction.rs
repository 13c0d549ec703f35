//! The instructions of a batch.

/// What an instruction builds or asserts. In those from `ORD_OP_SORT` on, a, b and c are indices of
/// earlier instructions, unless it says otherwise.
pub type ord_op = u32;
/// The formula a = b.
pub const ORD_OP_EQ: ord_op = 0;
/// The formula a <= b.
pub const ORD_OP_LE: ord_op = 1;
/// The formula a < b.
pub const ORD_OP_LT: ord_op = 2;
/// The negation of the formula of instruction a.
pub const ORD_OP_NOT: ord_op = 3;
/// The conjunction of the formulas of instructions a and b.
pub const ORD_OP_AND: ord_op = 4;
/// Their disjunction.
pub const ORD_OP_OR: ord_op = 5;
/// Asserts a = sup b c. This and the next three take no flags.
pub const ORD_OP_SUP: ord_op = 6;
/// Asserts a = inf b c.
pub const ORD_OP_INF: ord_op = 7;
/// Asserts a = top.
pub const ORD_OP_TOP: ord_op = 8;
/// Asserts a = bot.
pub const ORD_OP_BOT: ord_op = 9;
/// The sort whose `ord_sort` is a.
pub const ORD_OP_SORT: ord_op = 16;
/// A sort that is no other.
pub const ORD_OP_NEW_SORT: ord_op = 17;
/// The sort of the functions from a to b.
pub const ORD_OP_FUNCTION_SORT: ord_op = 18;
/// The order whose `ord_order` is a.
pub const ORD_OP_ORDER: ord_op = 19;
/// A new order on the sort a, whose `ord_theory` is b.
pub const ORD_OP_NEW_ORDER: ord_op = 20;
/// sup a b in the order c. It may only be the b of `ORD_OP_EQUAL`, which is then a bound. So may the
/// next three. These and the ones before take no flags.
pub const ORD_OP_JOIN: ord_op = 21;
/// inf a b in the order c.
pub const ORD_OP_MEET: ord_op = 22;
/// The top of the order a.
pub const ORD_OP_GREATEST: ord_op = 23;
/// The bottom of the order a.
pub const ORD_OP_LEAST: ord_op = 24;
/// The term whose `ord_term` is a.
pub const ORD_OP_TERM: ord_op = 25;
/// The variable whose `ord_var` is a, of the sort b.
pub const ORD_OP_VARIABLE: ord_op = 26;
/// a applied to b.
pub const ORD_OP_APPLY: ord_op = 27;
/// False if a is 0, and otherwise true.
pub const ORD_OP_TRUTH: ord_op = 28;
/// The formula a implies b.
pub const ORD_OP_IMPLIES: ord_op = 29;
/// if a then b else c.
pub const ORD_OP_ITE: ord_op = 30;
/// The formula a = b. Between formulas it is equivalence.
pub const ORD_OP_EQUAL: ord_op = 31;
/// The formula a <= b in the order c.
pub const ORD_OP_BELOW: ord_op = 32;
/// The formula a < b in the order c.
pub const ORD_OP_STRICTLY_BELOW: ord_op = 33;
/// The lemma that b holds for every value of the variable a.
pub const ORD_OP_FORALL: ord_op = 34;
/// The term of instruction a again, so that it can be asserted and still be an operand.
pub const ORD_OP_SAME: ord_op = 35;
/// A new sort of numbers, whose `ord_domain` is a. It also stands for the usual order of that sort. It takes no flags.
pub const ORD_OP_NEW_NUMBERS: ord_op = 48;
/// The numeral of the natural number a, which is at most 2^62, in the sort b.
pub const ORD_OP_NUMERAL: ord_op = 49;
/// a + b. In proofs, this and the next four are the variables from INT64_MIN up, and the numerals those from 16 above it.
pub const ORD_OP_ADD: ord_op = 50;
/// a * b. Unless one side has only numerals, the solver knows no more than that it is a function.
pub const ORD_OP_MULTIPLY: ord_op = 51;
/// a - b. The natural numbers lack this and the next.
pub const ORD_OP_SUBTRACT: ord_op = 52;
/// -a.
pub const ORD_OP_NEGATE: ord_op = 53;
/// a / b, of rationals. Unless b has only numerals and is not 0, the solver knows no more than that it is a function.
pub const ORD_OP_DIVIDE: ord_op = 54;

/// Any of the `ORD_FLAG_` bits.
pub type ord_flags = u32;
/// The instruction stands for the negation of its formula.
pub const ORD_FLAG_NEGATED: ord_flags = 1;
/// The formula is asserted. It is then not available as an operand.
pub const ORD_FLAG_ASSERT: ord_flags = 2;

/// One entry of a batch. An operand is the index of an earlier entry.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_instruction {
    /// What to do.
    pub op: ord_op,
    /// What to do with the result.
    pub flags: ord_flags,
    /// The first variable or operand.
    pub a: i64,
    /// The second, if there is one.
    pub b: i64,
    /// The third, if there is one.
    pub c: i64,
}
