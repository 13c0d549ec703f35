//! A problem as data, and the format of `tests/cases`.

use orderproof::{Bound, Formula, Literal, Relation, Solver, Theory, Var};
use std::collections::HashMap;

#[derive(Clone, Debug)]
pub enum Fm {
    Literal(Literal),
    Not(Box<Fm>),
    /// Nested to the right.
    And(Vec<Fm>),
    Or(Vec<Fm>),
}

impl Fm {
    pub fn build(&self, solver: &mut Solver) -> orderproof::Result<Formula> {
        let (parts, join): (_, fn(&mut Solver, _, _) -> _) = match self {
            Fm::Literal(literal) => return solver.literal(*literal),
            Fm::Not(fm) => return fm.build(solver).and_then(|f| solver.not(f)),
            Fm::And(parts) => (parts, Solver::and),
            Fm::Or(parts) => (parts, Solver::or),
        };
        let (last, others) = parts.split_last().expect("a connective has operands");
        let last = last.build(solver)?;
        others.iter().rev().try_fold(last, |rest, fm| {
            let first = fm.build(solver)?;
            join(solver, first, rest)
        })
    }

    pub fn assert(&self, solver: &mut Solver) -> orderproof::Result<()> {
        match self {
            Fm::Literal(literal) => solver.add_literal(*literal),
            _ => self.build(solver).and_then(|formula| solver.add_formula(formula)),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub theory: Theory,
    pub satisfiable: Option<bool>,
    pub assertions: Vec<Fm>,
    /// These are asserted after the others.
    pub bounds: Vec<Bound>,
    /// How many times a prover asked this.
    pub calls: usize,
}

impl Case {
    pub fn new(theory: Theory, assertions: impl IntoIterator<Item = Fm>) -> Self {
        Self { theory, assertions: assertions.into_iter().collect(), calls: 1, ..Self::default() }
    }

    pub fn of_literals(theory: Theory, literals: impl IntoIterator<Item = Literal>) -> Self {
        Self::new(theory, literals.into_iter().map(Fm::Literal))
    }

    /// The literals, if the case has nothing else.
    pub fn literals(&self) -> Option<Vec<Literal>> {
        let literal = |fm: &Fm| if let Fm::Literal(literal) = fm { Some(*literal) } else { None };
        self.assertions
            .iter()
            .map(literal)
            .collect::<Option<_>>()
            .filter(|_| self.bounds.is_empty())
    }

    pub fn add_to(&self, solver: &mut Solver) -> orderproof::Result<()> {
        self.assertions.iter().try_for_each(|fm| fm.assert(solver))?;
        self.bounds.iter().try_for_each(|&bound| solver.add_bound(bound))
    }

    pub fn solver(&self) -> Solver {
        let mut solver = Solver::new(self.theory);
        self.add_to(&mut solver).unwrap();
        solver
    }

    pub fn parse(line: &str) -> Self {
        let (problem, comment) = line.split_once('#').unwrap_or((line, ""));
        let mut words = problem.split_whitespace();
        let theory = match words.next() {
            Some("partial") => Theory::Partial,
            Some("linear") => Theory::Linear,
            Some("preorder") => Theory::Preorder,
            Some("transitive") => Theory::Transitive,
            other => panic!("no theory: {other:?}"),
        };
        let satisfiable = words.next().filter(|&word| word != "unknown").map(|word| word == "sat");
        let mut parser = Parser { rest: "", names: HashMap::new(), bounds: Vec::new() };
        let mut assertions = Vec::new();
        for word in words {
            parser.rest = word;
            assertions.push(parser.formula());
            assert_eq!(parser.rest, "", "in {word}");
        }
        let calls = comment.trim().parse().unwrap_or(1);
        Self { theory, satisfiable, assertions, bounds: parser.bounds, calls }
    }

    /// The cases of a file in `tests/cases`.
    pub fn read(name: &str) -> Vec<Self> {
        let path = format!("{}/tests/cases/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines.map(Self::parse).collect()
    }
}

struct Parser<'a> {
    rest: &'a str,
    /// The variable of each lattice term, by its text.
    names: HashMap<&'a str, Var>,
    bounds: Vec<Bound>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn formula(&mut self) -> Fm {
        if self.eat("!") {
            return match self.formula() {
                Fm::Literal(literal) if !literal.negated => Fm::Literal(!literal),
                fm => Fm::Not(Box::new(fm)),
            };
        }
        if self.eat("(") {
            let mut parts = vec![self.formula()];
            let is_and = self.rest.starts_with('&');
            while self.eat(if is_and { "&" } else { "|" }) {
                parts.push(self.formula());
            }
            assert!(self.eat(")"));
            return if is_and { Fm::And(parts) } else { Fm::Or(parts) };
        }
        let lhs = self.term();
        let relations = [("<=", Relation::Le), ("<", Relation::Lt), ("=", Relation::Eq)];
        let (_, relation) = relations.into_iter().find(|(token, _)| self.eat(token)).unwrap();
        Fm::Literal(Literal::new(relation, lhs, self.term()))
    }

    fn term(&mut self) -> Var {
        let start = self.rest;
        let Some(head) = ["sup(", "inf(", "top", "bot"].into_iter().find(|head| self.eat(head))
        else {
            let end = start.find(|c: char| c != '-' && !c.is_ascii_digit()).unwrap_or(start.len());
            self.rest = &start[end..];
            return start[..end].parse().unwrap();
        };
        let [x, y] = [",", ")"].map(|after| {
            let operand = head.ends_with('(').then(|| self.term());
            assert!(operand.is_none() || self.eat(after));
            operand.unwrap_or(0)
        });
        let fresh = 1000 + self.bounds.len() as Var;
        let z = *self.names.entry(&start[..start.len() - self.rest.len()]).or_insert(fresh);
        if z == fresh {
            self.bounds.push(match head {
                "sup(" => Bound::Sup(z, x, y),
                "inf(" => Bound::Inf(z, x, y),
                "top" => Bound::Top(z),
                _ => Bound::Bot(z),
            });
        }
        z
    }
}
