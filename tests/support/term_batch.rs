//! Turns bytes into a well-sorted batch with terms, several orders, bounds and lemmas.

use orderproof::ffi::*;

/// `count` instructions after those of the signature. Its variables are those of literals too.
pub fn term_batch(count: usize, byte: &mut impl FnMut() -> u8) -> Vec<ord_instruction> {
    let mut batch = Vec::new();
    let mut put = |op, flags, [a, b, c]: [i64; 3]| {
        batch.push(ord_instruction { op, flags, a, b, c });
        batch.len() as i64 - 1
    };
    let [element, boolean] =
        [ORD_SORT_ELEMENT, ORD_SORT_BOOL].map(|sort| put(ORD_OP_SORT, 0, [sort.into(), 0, 0]));
    let bounded = put(ORD_OP_NEW_ORDER, 0, [element, (byte() % 2).into(), 0]);
    let orders = [
        put(ORD_OP_ORDER, 0, [0; 3]),
        put(ORD_OP_NEW_ORDER, 0, [element, (byte() % 4).into(), 0]),
        bounded,
    ];
    let [f, p, g] =
        [(element, element), (element, boolean), (boolean, element)].map(|(from, to)| {
            let sort = put(ORD_OP_FUNCTION_SORT, 0, [from, to, 0]);
            put(ORD_OP_VARIABLE, 0, [9, sort, 0])
        });
    let mut terms = [0, 1, 2].map(|x| put(ORD_OP_VARIABLE, 0, [x, element, 0])).to_vec();
    let mut formulas = vec![put(ORD_OP_TRUTH, 0, [(byte() % 2).into(), 0, 0])];
    for _ in 0..count {
        let mut recent = |all: &[i64], most: usize| {
            all[all.len() - 1 - usize::from(byte()) % all.len().min(most)]
        };
        let ([x, y], [a, b], order) = (
            [(); 2].map(|()| recent(&terms, 8)),
            [(); 2].map(|()| recent(&formulas, 4)),
            recent(&orders, 3),
        );
        match byte() % 24 {
            0..2 => terms.push(put(ORD_OP_APPLY, 0, [f, x, 0])),
            2 => terms.push(put(ORD_OP_APPLY, 0, [g, a, 0])),
            3 => terms.push(put(ORD_OP_ITE, 0, [a, x, y])),
            4 => formulas.push(put(ORD_OP_APPLY, 0, [p, x, 0])),
            5..8 => formulas.push(put(ORD_OP_BELOW, 0, [x, y, order])),
            8..10 => formulas.push(put(ORD_OP_STRICTLY_BELOW, 0, [x, y, order])),
            10 => formulas.push(put(ORD_OP_EQUAL, 0, [x, y, 0])),
            11 => formulas.push(put(ORD_OP_NOT, 0, [a, 0, 0])),
            kind @ 12..16 => {
                let op =
                    [ORD_OP_AND, ORD_OP_OR, ORD_OP_IMPLIES, ORD_OP_EQUAL][usize::from(kind % 4)];
                formulas.push(put(op, 0, [a, b, 0]));
            }
            16 => {
                let op = ORD_OP_JOIN + u32::from(byte() % 4);
                let operation =
                    put(op, 0, if op < ORD_OP_GREATEST { [x, y, bounded] } else { [bounded; 3] });
                put(ORD_OP_EQUAL, ORD_FLAG_ASSERT, [terms[terms.len() - 1], operation, 0]);
            }
            17 => _ = put(ORD_OP_FORALL, ORD_FLAG_ASSERT, [terms[usize::from(byte() % 3)], a, 0]),
            _ => _ = put(ORD_OP_SAME, ORD_FLAG_ASSERT, [a, 0, 0]),
        }
    }
    batch
}

/// The same for a sort of numbers, with a function, a second order and lemmas. Unless it `multiplies`, its
/// products are linear.
pub fn number_batch(
    count: usize,
    multiplies: bool,
    byte: &mut impl FnMut() -> u8,
) -> Vec<ord_instruction> {
    let mut batch = Vec::new();
    let mut put = |op, flags, [a, b, c]: [i64; 3]| {
        batch.push(ord_instruction { op, flags, a, b, c });
        batch.len() as i64 - 1
    };
    let domain = u32::from(byte() % 3);
    let sort = put(ORD_OP_NEW_NUMBERS, 0, [domain.into(), 0, 0]);
    let other = put(ORD_OP_NEW_ORDER, 0, [sort, (byte() % 4).into(), 0]);
    let function = put(ORD_OP_FUNCTION_SORT, 0, [sort, sort, 0]);
    let f = put(ORD_OP_VARIABLE, 0, [9, function, 0]);
    let mut terms = [0, 1, 2].map(|x| put(ORD_OP_VARIABLE, 0, [x, sort, 0])).to_vec();
    let mut formulas = vec![put(ORD_OP_TRUTH, 0, [1, 0, 0])];
    for _ in 0..count {
        let mut recent = |all: &[i64], most: usize| {
            all[all.len() - 1 - usize::from(byte()) % all.len().min(most)]
        };
        let ([x, y], [a, b]) =
            ([(); 2].map(|()| recent(&terms, 8)), [(); 2].map(|()| recent(&formulas, 2)));
        let k = put(ORD_OP_NUMERAL, 0, [(byte() % 7 + 1).into(), sort, 0]);
        match byte() % 24 {
            0..3 => terms.push(put(ORD_OP_ADD, 0, [x, if byte() < 128 { y } else { k }, 0])),
            3 => terms.push(put(ORD_OP_MULTIPLY, 0, [k, x, 0])),
            6 | 7 | 12 if multiplies => terms.push(put(ORD_OP_MULTIPLY, 0, [x, y, 0])),
            4 if domain != ORD_DOMAIN_NATURALS => {
                terms.push(put(ORD_OP_SUBTRACT + u32::from(byte() % 2), 0, [x, y, 0]))
            }
            5 if domain == ORD_DOMAIN_RATIONALS => terms.push(put(ORD_OP_DIVIDE, 0, [x, k, 0])),
            4..7 => terms.push(put(ORD_OP_APPLY, 0, [f, x, 0])),
            7 => terms.push(put(ORD_OP_ITE, 0, [a, x, k])),
            8..10 => formulas.push(put(ORD_OP_BELOW, 0, [x, y, sort])),
            10..12 => formulas.push(put(ORD_OP_STRICTLY_BELOW, 0, [x, y, sort])),
            12 => formulas.push(put(ORD_OP_BELOW, 0, [x, y, other])),
            13 => formulas.push(put(ORD_OP_EQUAL, 0, [x, y, 0])),
            14 => formulas.push(put(ORD_OP_NOT, 0, [a, 0, 0])),
            15 => formulas.push(put(ORD_OP_OR, 0, [a, b, 0])),
            16 => {
                let operation = put(ORD_OP_JOIN + u32::from(byte() % 2), 0, [x, y, sort]);
                put(ORD_OP_EQUAL, ORD_FLAG_ASSERT, [terms[terms.len() - 1], operation, 0]);
            }
            17 if byte() < 64 => {
                _ = put(ORD_OP_FORALL, ORD_FLAG_ASSERT, [terms[usize::from(byte() % 3)], a, 0])
            }
            _ => _ = put(ORD_OP_SAME, ORD_FLAG_ASSERT, [a, 0, 0]),
        }
    }
    batch
}
