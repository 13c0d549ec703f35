//! The laws of orders and bounds, so that a script that spells them out is decided and not only
//! instantiated. They are known by their clauses, however those are written.

use super::clauses::{Clause, Shape, Signed, shape};
use crate::error::Result;
use crate::syntax::signature::{Signature, Special};
use crate::syntax::terms::{Node, Op, Symbol, Terms};
use crate::syntax::types::Type;
use orderproof::{BoundKind, Theory};
use std::collections::HashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Law {
    Reflexive,
    Irreflexive,
    Transitive,
    Antisymmetric,
    Asymmetric,
    Total,
    Trichotomous,
    /// Two elements below a third are comparable; or two above one.
    LeftLinear,
    RightLinear,
}

/// A literal about the variables with these numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Literal {
    Holds(usize, usize),
    Fails(usize, usize),
    Same(usize, usize),
}

use Law::*;
use Literal::*;

const CLAUSES: [(Law, &[Literal]); 9] = [
    (Reflexive, &[Holds(0, 0)]),
    (Irreflexive, &[Fails(0, 0)]),
    (Transitive, &[Fails(0, 1), Fails(1, 2), Holds(0, 2)]),
    (Antisymmetric, &[Fails(0, 1), Fails(1, 0), Same(0, 1)]),
    (Asymmetric, &[Fails(0, 1), Fails(1, 0)]),
    (Total, &[Holds(0, 1), Holds(1, 0)]),
    (Trichotomous, &[Holds(0, 1), Holds(1, 0), Same(0, 1)]),
    (LeftLinear, &[Fails(1, 0), Fails(2, 0), Holds(1, 2), Holds(2, 1)]),
    (RightLinear, &[Fails(0, 1), Fails(0, 2), Holds(1, 2), Holds(2, 1)]),
];

/// No conjunct with more parts than this is looked at for laws.
const MOST_PARTS: usize = 256;

/// A relation as the `≤` or the `<` of an order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reading {
    pub theory: Theory,
    pub strict: bool,
}

impl Reading {
    /// The strongest that these laws give.
    pub fn of(laws: &[Law]) -> Option<Self> {
        let has = |law| laws.contains(&law);
        let (strict, is_reflexive) =
            (has(Irreflexive) || has(Asymmetric), has(Reflexive) || has(Total));
        let theory = match (strict, is_reflexive) {
            _ if !has(Transitive) => return None,
            (false, false) => Theory::Transitive,
            (false, true) if !has(Antisymmetric) => Theory::Preorder,
            _ if has(Trichotomous) || has(Total) => Theory::Linear,
            _ => Theory::Partial,
        };
        Some(Self { theory, strict: strict || !is_reflexive })
    }

    pub fn gives(self, law: Law) -> bool {
        let (is_order, is_linear) = (self.theory.is_antisymmetric(), self.theory == Theory::Linear);
        match law {
            Transitive => true,
            Reflexive => !self.strict,
            Antisymmetric => is_order,
            Irreflexive | Asymmetric => is_order && self.strict,
            Trichotomous => is_linear,
            Total | LeftLinear | RightLinear => is_linear && !self.strict,
        }
    }
}

pub fn laws_of(special: Special) -> &'static [Law] {
    match special {
        Special::Transitive | Special::Closure(_) => &[Transitive],
        Special::Preorder => &[Transitive, Reflexive],
        Special::Partial => &[Transitive, Reflexive, Antisymmetric],
        Special::Linear => &[Transitive, Reflexive, Antisymmetric, Total],
        Special::Tree => &[Transitive, Reflexive, Antisymmetric, LeftLinear],
        Special::PiecewiseLinear => {
            &[Transitive, Reflexive, Antisymmetric, LeftLinear, RightLinear]
        }
    }
}

/// A law of a relation, with its variables free.
pub fn formula(law: Law, relation: Symbol, signature: &mut Signature) -> Node {
    let of = signature.get(relation).arguments[0];
    let variables = ["x", "y", "z"].map(|name| signature.variable(name, of));
    let literals = CLAUSES.iter().filter(|clause| clause.0 == law).flat_map(|clause| clause.1);
    let disjuncts: Vec<_> = literals
        .map(|&literal| match literal {
            Same(x, y) => signature.terms.formula(Op::Equal, &[variables[x], variables[y]]),
            Holds(x, y) | Fails(x, y) => {
                let atom = signature.apply(relation, &[variables[x], variables[y]]);
                signature.terms.signed(atom, literal == Holds(x, y))
            }
        })
        .collect();
    signature.terms.formula(Op::Or, &disjuncts)
}

/// That each pair of a closure is an edge, or an edge and then a pair of it; and the converse.
pub fn closure(closure: Symbol, relation: Symbol, signature: &mut Signature) -> Result<Node> {
    let of = signature.get(closure).arguments[0];
    let [x, y, z] = ["x", "y", "z"].map(|name| signature.variable(name, of));
    let steps = [signature.call(relation, &[x, z])?, signature.apply(closure, &[z, y])];
    let (edge, pair) = (signature.call(relation, &[x, y])?, signature.apply(closure, &[x, y]));
    let terms = &mut signature.terms;
    let both = terms.formula(Op::And, &steps);
    let longer = terms.formula(Op::Quantifier { is_universal: false }, &[z, both]);
    let either = terms.formula(Op::Or, &[edge, longer]);
    Ok(terms.formula(Op::Equal, &[pair, either]))
}

/// The relation of an atom, and its sides.
fn dest_relation(node: Node, terms: &Terms) -> Option<(Symbol, [Node; 2])> {
    let (Op::Apply(relation), &[x, y]) = (terms.op(node), terms.operands(node)) else {
        return None;
    };
    (terms.type_of(node) == Type::BOOL && terms.type_of(x) == terms.type_of(y))
        .then_some((relation, [x, y]))
}

/// Some laws, each with its relation.
pub type Laws = Vec<(Symbol, Law)>;

/// A clause with the laws that it is, or its conjuncts if some of them are laws.
pub fn separate(clause: Clause, terms: &Terms) -> Vec<(Clause, Option<Laws>)> {
    let (mut conjuncts, mut stack, mut seen) = (Vec::new(), vec![clause.body], HashSet::new());
    while let Some(body) = stack.pop() {
        match terms.op(body) {
            _ if !seen.insert(body) => {}
            Op::And => stack.extend(terms.operands(body).iter().rev()),
            _ => conjuncts.push((Clause { body, hints: Vec::new() }, recognise(body, terms))),
        }
    }
    if conjuncts.iter().any(|it| it.1.is_some()) { conjuncts } else { vec![(clause, None)] }
}

/// The laws that a formula is, if it is nothing else.
fn recognise(body: Node, terms: &Terms) -> Option<Laws> {
    terms.free(body).first()?;
    let (mut laws, mut parts) = (Vec::new(), 0);
    let mut unfinished = vec![(Vec::new(), vec![(body, true)])];
    'clauses: while let Some((mut literals, mut rest)) = unfinished.pop() {
        while let Some(next) = rest.pop() {
            parts += 1 + terms.operands(next.0).len();
            match (parts <= MOST_PARTS).then(|| shape(next, terms))? {
                // Antisymmetry on `Bool` ends in an equation too.
                _ if terms.op(next.0) == Op::Equal => literals.push(next),
                Shape::Any(disjuncts) => rest.extend(disjuncts),
                Shape::All(conjuncts) => {
                    unfinished.extend(
                        conjuncts
                            .into_iter()
                            .map(|part| (literals.clone(), [&rest[..], &part].concat())),
                    );
                    continue 'clauses;
                }
                Shape::Other => literals.push(next),
            }
        }
        laws.push(law_of_clause(&literals, terms)?);
    }
    Some(laws)
}

fn law_of_clause(literals: &[Signed], terms: &Terms) -> Option<(Symbol, Law)> {
    let relation = literals.iter().find_map(|it| dest_relation(it.0, terms))?.0;
    let mut variables: Vec<_> = literals.iter().flat_map(|it| terms.free(it.0)).copied().collect();
    variables.sort_unstable();
    variables.dedup();
    let read = |&(atom, sign): &Signed, order: [usize; 3]| {
        let &[x, y] = terms.operands(atom) else { return None };
        let number = |side| order.get(variables.binary_search(&side).ok()?).copied();
        let (x, y) = (number(x)?, number(y)?);
        match terms.op(atom) {
            Op::Equal if sign => Some(Same(x.min(y), x.max(y))),
            Op::Apply(other) if other == relation => {
                Some(if sign { Holds(x, y) } else { Fails(x, y) })
            }
            _ => None,
        }
    };
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]].into_iter().find_map(
        |order| {
            let found: Vec<_> = literals.iter().map(|it| read(it, order)).collect::<Option<_>>()?;
            let is_same = |law: &[Literal]| {
                law.iter().all(|it| found.contains(it)) && found.iter().all(|it| law.contains(it))
            };
            CLAUSES.iter().find(|clause| is_same(clause.1)).map(|clause| (relation, clause.0))
        },
    )
}

/// That a term is a bound in a relation.
pub struct Bound {
    pub relation: Symbol,
    pub kind: BoundKind,
    /// The term, and its operands.
    pub terms: [Node; 3],
}

/// The bound that a formula states for all values of its last variable.
pub fn bound(body: Node, terms: &Terms) -> Option<Bound> {
    let w = *terms.free(body).last()?;
    // The relation, whether `w` is on its right, and the other side.
    let against = |node| match dest_relation(node, terms)? {
        (relation, [z, other]) if other == w && !terms.free(z).contains(&w) => {
            Some((relation, true, z))
        }
        (relation, [other, z]) if other == w && !terms.free(z).contains(&w) => {
            Some((relation, false, z))
        }
        _ => None,
    };
    if let Some((relation, is_below, z)) = against(body) {
        return Some(Bound {
            relation,
            kind: if is_below { BoundKind::Bot } else { BoundKind::Top },
            terms: [z; 3],
        });
    }
    let (Op::Equal, &[left, right]) = (terms.op(body), terms.operands(body)) else { return None };
    let (whole, both) = if terms.op(left) == Op::And { (right, left) } else { (left, right) };
    let (Op::And, &[first, second]) = (terms.op(both), terms.operands(both)) else { return None };
    let [z, x, y] = [against(whole)?, against(first)?, against(second)?];
    let kind = if z.1 { BoundKind::Sup } else { BoundKind::Inf };
    [x, y].iter().all(|it| (it.0, it.1) == (z.0, z.1)).then_some(Bound {
        relation: z.0,
        kind,
        terms: [z.2, x.2, y.2],
    })
}
