//! Sorted terms, as a graph in which each comes after its operands. A `let` is shared, not unfolded.

use super::types::Type;
use crate::error::{Result, refuse};
use num_rational::BigRational;
use std::collections::{HashMap, hash_map};
use std::rc::Rc;

/// The most terms that one command may get by substituting: for definitions, and for `exists`.
const MOST_UNFOLDED: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

/// A function or a constant, by its place in the signature.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// A number, each stored once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Numeral(pub u32);

/// An operation of arithmetic.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Calculation {
    Sum,
    Difference,
    /// A product. If it has a numeral, that comes first.
    Multiple,
    /// `div`. Its second operand is a numeral, and not 0.
    Quotient,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    Truth(bool),
    Numeral(Numeral),
    /// An element of a declared sort, as a model names it.
    Element(u32),
    /// Of a quantifier or a definition. The symbol is only its name.
    Variable(Symbol),
    Apply(Symbol),
    Not,
    And,
    Or,
    Implies,
    Ite,
    Equal,
    Distinct,
    Calculate(Calculation),
    /// `≤` or `<` between numbers.
    Compare {
        strict: bool,
    },
    /// The operands are the variables, and then the body.
    Quantifier {
        is_universal: bool,
    },
    /// A formula, and then terms that a `:pattern` gives for it.
    Hint,
}

struct Entry {
    op: Op,
    of: Type,
    /// Where its operands end. They begin where those of the term before it do.
    end: u32,
    has_quantifier: bool,
    /// Ascending.
    free: Option<Rc<[Node]>>,
}

#[derive(Default)]
pub struct Terms {
    entries: Vec<Entry>,
    operands: Vec<Node>,
    numbers: Vec<BigRational>,
    numerals: HashMap<BigRational, Numeral>,
    /// How many terms the present command has got by substituting.
    pub unfolded: usize,
}

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Terms {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
        self.operands.truncate(self.entries.last().map_or(0, |last| last.end as usize));
    }

    pub fn op(&self, node: Node) -> Op {
        self.entries[node.index()].op
    }

    pub fn type_of(&self, node: Node) -> Type {
        self.entries[node.index()].of
    }

    pub fn operands(&self, node: Node) -> &[Node] {
        let start = node.index().checked_sub(1).map_or(0, |before| self.entries[before].end);
        &self.operands[start as usize..self.entries[node.index()].end as usize]
    }

    /// Whether it has a quantifier or a hint.
    pub fn has_quantifier(&self, node: Node) -> bool {
        self.entries[node.index()].has_quantifier
    }

    /// Its free variables, ascending.
    pub fn free(&self, node: Node) -> &[Node] {
        self.entries[node.index()].free.as_deref().unwrap_or_default()
    }

    /// The variables of a quantifier, and its body.
    pub fn scope(&self, node: Node) -> (&[Node], Node) {
        let operands = self.operands(node);
        (&operands[..operands.len() - 1], operands[operands.len() - 1])
    }

    pub fn make(&mut self, op: Op, of: Type, operands: &[Node]) -> Node {
        let node = Node(self.entries.len() as u32);
        let free = if matches!(op, Op::Variable(_)) {
            Some([node].into())
        } else {
            self.free_in(op, operands)
        };
        let has_quantifier = matches!(op, Op::Quantifier { .. } | Op::Hint)
            || operands.iter().any(|&it| self.has_quantifier(it));
        self.operands.extend(operands);
        self.entries.push(Entry { op, of, end: self.operands.len() as u32, has_quantifier, free });
        node
    }

    pub fn formula(&mut self, op: Op, operands: &[Node]) -> Node {
        self.make(op, Type::BOOL, operands)
    }

    /// The formula, or unless `sign` holds its negation.
    pub fn signed(&mut self, node: Node, sign: bool) -> Node {
        if sign { node } else { self.formula(Op::Not, &[node]) }
    }

    fn free_in(&self, op: Op, operands: &[Node]) -> Option<Rc<[Node]>> {
        let sets = operands.iter().filter_map(|it| self.entries[it.index()].free.as_ref());
        let largest = sets.clone().max_by_key(|set| set.len())?;
        let mut all: Vec<_> = sets.flat_map(|set| set.iter().copied()).collect();
        all.sort_unstable();
        all.dedup();
        if matches!(op, Op::Quantifier { .. }) {
            let mut bound = operands[..operands.len() - 1].to_vec();
            bound.sort_unstable();
            all.retain(|variable| bound.binary_search(variable).is_err());
        }
        (!all.is_empty()).then(|| if all[..] == largest[..] { largest.clone() } else { all.into() })
    }

    pub fn numeral(&mut self, number: BigRational) -> Numeral {
        *self.numerals.entry(number).or_insert_with_key(|number| {
            self.numbers.push(number.clone());
            Numeral(self.numbers.len() as u32 - 1)
        })
    }

    pub fn number(&self, numeral: Numeral) -> &BigRational {
        &self.numbers[numeral.0 as usize]
    }

    /// The value of a term that is a numeral.
    pub fn value(&self, node: Node) -> Option<&BigRational> {
        if let Op::Numeral(numeral) = self.op(node) { Some(self.number(numeral)) } else { None }
    }

    /// Rebuilds a term from its leaves up. `replace` gives what a part is to become, or `None` to have its
    /// operands looked at.
    pub fn rebuild(
        &mut self,
        root: Node,
        mut replace: impl FnMut(&mut Self, Node) -> Option<Node>,
    ) -> Result<Node> {
        let (mut images, mut stack) = (HashMap::new(), vec![(root, false)]);
        while let Some((node, is_ready)) = stack.pop() {
            if is_ready {
                self.unfolded += 1;
                if self.unfolded > MOST_UNFOLDED {
                    return refuse(format_args!(
                        "the definitions and quantifiers in a command may unfold to at most {MOST_UNFOLDED} expressions"
                    ));
                }
                let operands: Vec<_> = self.operands(node).iter().map(|it| images[it]).collect();
                images.insert(node, self.make(self.op(node), self.type_of(node), &operands));
            } else if let hash_map::Entry::Vacant(entry) = images.entry(node) {
                if let Some(image) = replace(self, node) {
                    entry.insert(image);
                } else {
                    stack.push((node, true));
                    stack.extend(self.operands(node).iter().map(|&it| (it, false)));
                }
            }
        }
        Ok(images[&root])
    }

    /// Replaces free variables. No quantifier of the term may bind a variable of the values.
    pub fn substitute(&mut self, root: Node, variables: &[Node], values: &[Node]) -> Result<Node> {
        let images: HashMap<_, _> = variables.iter().copied().zip(values.iter().copied()).collect();
        self.rebuild(root, |terms, node| {
            let is_untouched = !terms.free(node).iter().any(|it| images.contains_key(it));
            images.get(&node).copied().or(is_untouched.then_some(node))
        })
    }
}
