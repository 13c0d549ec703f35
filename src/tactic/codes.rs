//! The codes in which a host writes sheets, and reads replies. `docs/goal-format.md` has both grammars.

/// A letter of a sheet. Those that take a word are followed by it and a tab. Line ends are skipped.
pub type ord_letter = u8;

/// Pushes the type constructor with this name.
pub const ORD_LETTER_TYPE: ord_letter = b'c';
/// Pushes a type variable that stays as it is.
pub const ORD_LETTER_FIXED_TYPE: ord_letter = b'v';
/// Pushes one that any type may replace.
pub const ORD_LETTER_SCHEMATIC_TYPE: ord_letter = b's';
/// Pushes one that only some may. The library asks which.
pub const ORD_LETTER_SORTED_TYPE: ord_letter = b'k';
/// Pops two types, and pushes that of the functions from the first to the second. No word.
pub const ORD_LETTER_FUNCTION: ord_letter = b'>';
/// Pops a function and its argument, or a type constructor and its next argument. No word.
pub const ORD_LETTER_APPLY: ord_letter = b'.';
/// Pops a type, and pushes the constant of it with this name.
pub const ORD_LETTER_CONSTANT: ord_letter = b'C';
/// The same for a variable that stays as it is.
pub const ORD_LETTER_FIXED: ord_letter = b'V';
/// The same for one that can be instantiated.
pub const ORD_LETTER_SCHEMATIC: ord_letter = b'S';
/// Pops a type, and opens a binder of it, whose variable has this name.
pub const ORD_LETTER_OPEN: ord_letter = b'[';
/// Pushes the bound variable with this de Bruijn index.
pub const ORD_LETTER_BOUND: ord_letter = b'B';
/// Pops a body, closes the last binder, and pushes the abstraction. No word.
pub const ORD_LETTER_CLOSE: ord_letter = b']';
/// The last term is the host's usual numeral for this natural number.
pub const ORD_LETTER_NATURAL: ord_letter = b'#';
/// It is another way to write this integer.
pub const ORD_LETTER_INTEGER: ord_letter = b'-';
/// It is this fraction, written n/d.
pub const ORD_LETTER_FRACTION: ord_letter = b'/';
/// Pops all the terms as a record. The word is an `ord_record`, and then the record's name.
pub const ORD_LETTER_RECORD: ord_letter = b'R';
/// In a goal, takes in the records of the base's sheet with this number.
pub const ORD_LETTER_INCLUDE: ord_letter = b'I';
/// In a dictionary, gives a name a meaning. The word is an `ord_meaning`, and then the name.
pub const ORD_LETTER_MEANING: ord_letter = b'M';

/// What a name means. The library writes the first name that has been given each of the first thirteen.
pub type ord_meaning = u8;

/// The type of formulas.
pub const ORD_MEANING_BOOL: ord_meaning = b'a';
/// The type constructor of functions.
pub const ORD_MEANING_FUNCTION: ord_meaning = b'b';
/// Truth.
pub const ORD_MEANING_TRUE: ord_meaning = b'c';
/// Falsity.
pub const ORD_MEANING_FALSE: ord_meaning = b'd';
/// Negation.
pub const ORD_MEANING_NOT: ord_meaning = b'e';
/// Conjunction.
pub const ORD_MEANING_AND: ord_meaning = b'f';
/// Disjunction.
pub const ORD_MEANING_OR: ord_meaning = b'g';
/// Implication.
pub const ORD_MEANING_IMPLIES: ord_meaning = b'h';
/// Equality.
pub const ORD_MEANING_EQUAL: ord_meaning = b'i';
/// If-then-else.
pub const ORD_MEANING_IF: ord_meaning = b'j';
/// The universal quantifier.
pub const ORD_MEANING_ALL: ord_meaning = b'k';
/// The existential quantifier.
pub const ORD_MEANING_EXISTS: ord_meaning = b'l';
/// Hilbert's choice.
pub const ORD_MEANING_CHOICE: ord_meaning = b'm';
/// A comparison that any type may have. This and the rest only guide the reading and the choice of lemmas.
pub const ORD_MEANING_COMPARISON: ord_meaning = b'n';
/// Another relation that is too common to pick a lemma by, such as membership.
pub const ORD_MEANING_RELATION: ord_meaning = b'o';
/// A constant that is only punctuation, such as that of pairs.
pub const ORD_MEANING_PUNCTUATION: ord_meaning = b'p';
/// A type constructor whose values may be equal by their members, such as that of sets.
pub const ORD_MEANING_COLLECTION: ord_meaning = b'q';
/// A constant whose argument is not looked into unless it has a variable, such as the one that marks a numeral.
pub const ORD_MEANING_OPAQUE: ord_meaning = b'r';
/// A constant that takes a number to the same number of another type.
pub const ORD_MEANING_CAST: ord_meaning = b's';
/// Addition.
pub const ORD_MEANING_SUM: ord_meaning = b't';
/// Subtraction or negation.
pub const ORD_MEANING_DIFFERENCE: ord_meaning = b'u';
/// Multiplication or division.
pub const ORD_MEANING_PRODUCT: ord_meaning = b'v';
/// A function that the library can evaluate. Its own name for that, and a space, come before the name.
pub const ORD_MEANING_COMPUTABLE: ord_meaning = b'w';

/// What a record says. Each of those up to `ORD_RECORD_UNFOLD` is a theorem of the host, with its statement
/// for its one term. A goal numbers them from 0 as they come.
pub type ord_record = u8;

/// A premise. The first is the negated conclusion.
pub const ORD_RECORD_PREMISE: ord_record = b'a';
/// A lemma that the proof may use, and that minimising keeps.
pub const ORD_RECORD_FACT: ord_record = b'b';
/// One that minimising may drop.
pub const ORD_RECORD_LEMMA: ord_record = b'c';
/// A declared lemma, which is taken if it bears on the goal.
pub const ORD_RECORD_DECLARED: ord_record = b'd';
/// What arithmetic is to know of a term, such as an absolute value.
pub const ORD_RECORD_ESTIMATE: ord_record = b'e';
/// An equation that the host's simplifier uses.
pub const ORD_RECORD_RULE: ord_record = b'f';
/// A theorem that a search may use.
pub const ORD_RECORD_SIGHT: ord_record = b'g';
/// One of the surrounding proof, which a search prefers. Its assumptions come again, named assumed.
pub const ORD_RECORD_NEAR: ord_record = b'h';
/// A lemma that bounds a term, or compares two of one form. Its name is empty, or late.
pub const ORD_RECORD_BOUNDING: ord_record = b'i';
/// The law with this name, of the last order, bound, closure, numerals or arithmetic; or before any of them, of logic.
pub const ORD_RECORD_LAW: ord_record = b'j';
/// An equation with which every formula is rewritten. If its name is products, that is only where those are looked into.
pub const ORD_RECORD_REWRITE: ord_record = b'k';
/// An equation that says what an atom means. The atom stays.
pub const ORD_RECORD_UNFOLD: ord_record = b'l';
/// An order, by its condition, <= and <. Its name is partial, linear, preorder or transitive.
pub const ORD_RECORD_ORDER: ord_record = b'm';
/// A bound, by its condition, <= and its operator. Its name is sup, inf, top or bot.
pub const ORD_RECORD_BOUND: ord_record = b'n';
/// The transitive closure of a schematic relation, and its reflexive one.
pub const ORD_RECORD_CLOSURE: ord_record = b'o';
/// The < by which the host can compare numerals. Its name is naturals, integers or fractions.
pub const ORD_RECORD_NUMERALS: ord_record = b'p';
/// A type of numbers, by its <=, + and *, and then as far as it has them its minus, negation and division. Its
/// name is naturals, integers, ring or field.
pub const ORD_RECORD_ARITHMETIC: ord_record = b'q';
/// An answer: whether the first type may replace the second, which is a sorted variable. Its name is yes or no.
pub const ORD_RECORD_MEMBER: ord_record = b'r';
/// An option. `docs/goal-format.md` lists their names.
pub const ORD_RECORD_OPTION: ord_record = b's';
/// Its name says what the host has had to leave out.
pub const ORD_RECORD_OMISSION: ord_record = b't';
/// An answer: the formula that was asked about under this name is true.
pub const ORD_RECORD_TRUTH: ord_record = b'u';

/// A step of a reply. The number of its operands follows it, and then they do. A name is a place among the
/// reply's names. Each step up to `ORD_STEP_COMPUTE` makes a type, a term or a theorem, and these are numbered
/// together from 0.
pub type ord_step = u32;

/// A name: the fixed type variable.
pub const ORD_STEP_FIXED_TYPE: ord_step = 0;
/// A name: the schematic or sorted one.
pub const ORD_STEP_SCHEMATIC_TYPE: ord_step = 1;
/// A name and some types: the constructor applied to them.
pub const ORD_STEP_TYPE: ord_step = 2;
/// A name and a type: the constant.
pub const ORD_STEP_CONSTANT: ord_step = 3;
/// A name and a type: the fixed variable.
pub const ORD_STEP_FIXED: ord_step = 4;
/// A name and a type: the schematic variable.
pub const ORD_STEP_SCHEMATIC: ord_step = 5;
/// A number and a type: a fixed variable that no theorem or goal has.
pub const ORD_STEP_FRESH: ord_step = 6;
/// The same for a schematic one.
pub const ORD_STEP_FRESH_SCHEMATIC: ord_step = 7;
/// A name and a type: the numeral with those decimal digits, which may follow a minus.
pub const ORD_STEP_NUMBER: ord_step = 8;
/// Two terms: the application.
pub const ORD_STEP_APPLY: ord_step = 9;
/// A variable, a body and a name for show: the abstraction.
pub const ORD_STEP_LAMBDA: ord_step = 10;
/// The number of a theorem: it, as a formula of the object logic.
pub const ORD_STEP_THEOREM: ord_step = 11;
/// The number of a theorem: it, as a rule.
pub const ORD_STEP_RULE: ord_step = 12;
/// A theorem, and pairs of a schematic variable and its value: the instance. The types come first, and
/// the variables of terms have their new types.
pub const ORD_STEP_INSTANTIATE: ord_step = 13;
/// A theorem: its normal form for beta and eta.
pub const ORD_STEP_NORMALISE: ord_step = 14;
/// A theorem, an equation, and a path: rewrites the part of the formula that the path leads to. In a path, 0 is
/// a function, and 1 an argument or a body.
pub const ORD_STEP_REWRITE: ord_step = 15;
/// A formula: it, from itself.
pub const ORD_STEP_ASSUME: ord_step = 16;
/// A formula and a theorem: the rule that the formula gives the theorem's conclusion.
pub const ORD_STEP_DISCHARGE: ord_step = 17;
/// A rule and some theorems: what is left of it once they are its first premises.
pub const ORD_STEP_DETACH: ord_step = 18;
/// A true comparison of terms of numerals, or equation between polynomials: its theorem.
pub const ORD_STEP_COMPUTE: ord_step = 19;
/// A type and a sorted variable: asks for an `ORD_RECORD_MEMBER`. With the nameless variable, it asks whether
/// the host knows no more of a type variable than its orders say.
pub const ORD_STEP_ASK_MEMBER: ord_step = 32;
/// An `ord_record`, and names: asks for the records of that kind. For rules, those are enough whose left sides
/// have no other constants.
pub const ORD_STEP_ASK_RECORDS: ord_step = 33;
/// A theorem: it is False, and the proof is complete.
pub const ORD_STEP_PROVED: ord_step = 34;
/// The number of a lemma that the proof uses, and with the option usage, its instances.
pub const ORD_STEP_USED: ord_step = 35;
/// A name, an `ord_theory`, a relation <=, and an operator or that again: the proof uses this law. For
/// the law multiply, the last two are the comparisons that are multiplied.
pub const ORD_STEP_USED_LAW: ord_step = 36;
/// A name: the next words of a message.
pub const ORD_STEP_SAY: ord_step = 37;
/// Terms: a message goes on with them, and commas between.
pub const ORD_STEP_SHOW: ord_step = 38;
/// The same for terms and types, in alphabetical order and without repeats.
pub const ORD_STEP_SHOW_SORTED: ord_step = 39;
/// The same for the number of a theorem.
pub const ORD_STEP_SHOW_THEOREM: ord_step = 40;
/// Names and terms: with the option smtlib, the text of the last problem, with these terms shown in it.
pub const ORD_STEP_SMTLIB: ord_step = 41;
/// A name and a formula without variables: asks for an `ORD_RECORD_TRUTH`, if the host can evaluate that to true.
pub const ORD_STEP_ASK_TRUTH: ord_step = 42;
/// Formulas: with the option descend, the goal follows from these. The standing is that of a failure.
pub const ORD_STEP_SUBGOALS: ord_step = 43;
