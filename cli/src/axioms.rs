//! Recognises the axioms of orders and bounds, so that a script that spells them out is decided and
//! not only instantiated. The library writes its problems in that way.

use crate::reader::{Arena, Id, Kind, Word};
use orderproof::{BoundKind, Theory};

/// A pattern is written in prefix notation. A list is its length and then its members. A letter
/// stands for a symbol, and any other word for itself.
type Pattern = &'static str;

/// With how many of `x`, `y` and `z` each quantifies. Its place is its bit in a set of axioms.
const LAWS: [(usize, &[Pattern]); 4] = [
    (1, &["3 R x x"]),
    (3, &["3 => 3 and 3 R x y 3 R y z 3 R x z", "4 => 3 R x y 3 R y z 3 R x z"]),
    (2, &["3 => 3 and 3 R x y 3 R y x 3 = x y", "4 => 3 R x y 3 R y x 3 = x y"]),
    (2, &["3 or 3 R x y 3 R y x"]),
];

/// These quantify `w`.
const BOUNDS: [(BoundKind, Pattern); 4] = [
    (BoundKind::Sup, "3 = 3 R z w 3 and 3 R x w 3 R y w"),
    (BoundKind::Inf, "3 = 3 R w z 3 and 3 R w x 3 R w y"),
    (BoundKind::Top, "3 R w z"),
    (BoundKind::Bot, "3 R z w"),
];

const LETTERS: [&str; 5] = ["R", "z", "x", "y", "w"];

/// The symbol for each of [`LETTERS`] that the pattern has, if `id` fits it.
fn fit(pattern: Pattern, arena: &Arena, id: Id) -> Option<[Option<Word>; 5]> {
    let (mut found, mut pending) = ([None; 5], vec![id]);
    for part in pattern.split(' ') {
        let id = pending.pop()?;
        match (arena.kind(id), LETTERS.iter().position(|&letter| letter == part)) {
            (Kind::Symbol(word), Some(letter)) if *found[letter].get_or_insert(word) == word => {}
            (Kind::Symbol(word), None)
                if arena.text(word) == part && part.parse::<u32>().is_err() => {}
            (Kind::List { len, .. }, None) if part.parse() == Ok(len) => {
                pending.extend(arena.list(id).iter().rev())
            }
            _ => return None,
        }
    }
    Some(found)
}

/// If a quantifier over `variables` with this body is a law: the relation, and the law's bit.
pub fn law(variables: &[Word], arena: &Arena, body: Id) -> Option<(Word, u8)> {
    (0..).zip(LAWS).filter(|(_, law)| law.0 == variables.len()).find_map(|(bit, (_, patterns))| {
        let [relation, letters @ ..] =
            patterns.iter().find_map(|pattern| fit(pattern, arena, body))?;
        // As many letters as variables, so each variable being among them makes them all different.
        let is_quantified = variables.iter().all(|&variable| letters.contains(&Some(variable)));
        relation
            .filter(|relation| is_quantified && !variables.contains(relation))
            .map(|relation| (relation, 1 << bit))
    })
}

/// The theory that has exactly this set of laws.
pub fn theory(laws: u8) -> Option<Theory> {
    [
        (0b10, Theory::Transitive),
        (0b11, Theory::Preorder),
        (0b111, Theory::Partial),
        (0b1110, Theory::Linear),
        (0b1111, Theory::Linear),
    ]
    .into_iter()
    .find_map(|(set, theory)| (set == laws).then_some(theory))
}

/// If a quantifier over `variable` with this body says that a symbol is a bound: its kind, and the
/// relation, that symbol and the two operands.
pub fn bound(variable: Word, arena: &Arena, body: Id) -> Option<(BoundKind, [Word; 4])> {
    BOUNDS.into_iter().find_map(|(kind, pattern)| {
        let [relation, z, x, y, w] = fit(pattern, arena, body)?;
        let words = [relation?, z?, x.or(z)?, y.or(z)?];
        (w == Some(variable) && !words.contains(&variable)).then_some((kind, words))
    })
}
