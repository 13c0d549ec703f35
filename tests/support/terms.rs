//! Seeded random problems with sorts, functions, several orders and lemmas.

use fastrand::Rng;
use orderproof::{BoundKind, Formula, Order, Relation, Result, Solver, Sort, Term, Theory};

/// The sorts and symbols that random formulas are made of.
#[derive(Clone)]
pub struct Vocabulary {
    /// The main sort, another, and that of formulas.
    sorts: [Sort; 3],
    /// For each sort.
    variables: [Vec<Term>; 3],
    /// Each with the places of its arguments' sorts, and of its result's.
    functions: Vec<(Term, Vec<usize>, usize)>,
    orders: Vec<(Order, usize, Theory)>,
}

impl Vocabulary {
    pub fn new(solver: &mut Solver, rng: &mut Rng) -> Result<Self> {
        let sorts = [Sort::ELEMENT, solver.new_sort()?, Sort::BOOL];
        let mut variables: [Vec<Term>; 3] = Default::default();
        for (place, most) in [5, 3, 2].into_iter().enumerate() {
            for x in 0..rng.i64(1..=most) {
                variables[place].push(solver.variable(x, sorts[place])?);
            }
        }
        let mut functions = Vec::new();
        for name in 10..rng.i64(10..15) {
            let place = |rng: &mut Rng| [0, 0, 0, 0, 1, 1, 2][rng.usize(..7)];
            let (arguments, result): (Vec<_>, _) =
                ((0..rng.usize(1..3)).map(|_| place(rng)).collect(), place(rng));
            let sort = arguments
                .iter()
                .rev()
                .try_fold(sorts[result], |to, &from| solver.function_sort(sorts[from], to))?;
            functions.push((solver.variable(name, sort)?, arguments, result));
        }
        let orders = vec![(Order::MAIN, 0, solver.theory())];
        let mut vocabulary = Self { sorts, variables, functions, orders };
        (0..rng.usize(..3)).try_for_each(|_| vocabulary.add_order(solver, rng))?;
        Ok(vocabulary)
    }

    pub fn add_order(&mut self, solver: &mut Solver, rng: &mut Rng) -> Result<()> {
        let (place, theory) = ([0, 0, 0, 1, 1, 1, 2][rng.usize(..7)], Theory::ALL[rng.usize(..4)]);
        self.orders.push((solver.new_order(self.sorts[place], theory)?, place, theory));
        Ok(())
    }

    fn term(&self, solver: &mut Solver, rng: &mut Rng, place: usize, depth: u32) -> Result<Term> {
        let fitting: Vec<_> =
            self.functions.iter().filter(|function| function.2 == place).collect();
        match (rng.u8(..12), rng.choice(fitting)) {
            (..5, Some((f, arguments, _))) if depth > 0 => {
                arguments.iter().try_fold(*f, |f, &place| {
                    let x = self.term(solver, rng, place, depth - 1)?;
                    solver.apply(f, x)
                })
            }
            (5, _) if depth > 0 => {
                let condition = self.formula(solver, rng, depth - 1)?;
                let (x, y) = (
                    self.term(solver, rng, place, depth - 1)?,
                    self.term(solver, rng, place, depth - 1)?,
                );
                solver.ite(condition, x, y)
            }
            (6..9, _) if depth > 0 && place == 2 => self.formula(solver, rng, depth - 1),
            _ => Ok(self.variables[place][rng.usize(..self.variables[place].len())]),
        }
    }

    pub fn formula(&self, solver: &mut Solver, rng: &mut Rng, depth: u32) -> Result<Formula> {
        let kind = rng.u8(..if depth == 0 { 14 } else { 22 });
        if kind >= 14 {
            let (f, g) =
                (self.formula(solver, rng, depth - 1)?, self.formula(solver, rng, depth - 1)?);
            return match kind {
                14 | 15 => solver.not(f),
                16 => solver.and(f, g),
                17 | 18 => solver.or(f, g),
                19 | 20 => solver.implies(f, g),
                _ => solver.equal(f, g),
            };
        }
        let (order, place, _) = self.orders[rng.usize(..self.orders.len())];
        let (x, y) = (
            self.term(solver, rng, place, depth.max(1))?,
            self.term(solver, rng, place, depth.max(1) - 1)?,
        );
        let atom = match kind {
            0 if rng.u8(..3) == 0 => solver.truth(rng.bool())?,
            0..3 => self.term(solver, rng, 2, 1)?,
            3..6 => solver.equal(x, y)?,
            6..8 => solver.compare(order, Relation::Lt, y, x)?,
            _ => solver.compare(order, Relation::Le, x, y)?,
        };
        if rng.u8(..3) == 0 { solver.not(atom) } else { Ok(atom) }
    }

    /// A formula, or now and then a bound.
    pub fn assertion(&self, solver: &mut Solver, rng: &mut Rng) -> Result<Formula> {
        let (order, place, theory) = self.orders[rng.usize(..self.orders.len())];
        if rng.u8(..10) > 0 || theory == Theory::Transitive {
            let depth = rng.u32(..3);
            return self.formula(solver, rng, depth);
        }
        let kinds =
            [BoundKind::Top, BoundKind::Bot, BoundKind::Sup, BoundKind::Inf, BoundKind::Sup];
        let kind = kinds[rng.usize(..if theory.is_antisymmetric() { 5 } else { 2 })];
        let (z, x, y) = (
            self.term(solver, rng, place, 1)?,
            self.term(solver, rng, place, 1)?,
            self.term(solver, rng, place, 0)?,
        );
        solver.bound(order, kind, z, x, y)
    }

    /// An assertion with one or two of the variables quantified.
    pub fn lemma(&self, solver: &mut Solver, rng: &mut Rng) -> Result<Formula> {
        let body = self.assertion(solver, rng)?;
        (0..rng.usize(1..3)).try_fold(body, |body, _| {
            let place = [0, 0, 0, 1, 2][rng.usize(..5)];
            debug_assert_eq!(solver.sort_of(self.variables[place][0]), Ok(self.sorts[place]));
            solver.forall(self.variables[place][rng.usize(..self.variables[place].len())], body)
        })
    }
}

/// `n` variables on a cycle of `≤`, though a function differs on some two neighbours.
pub fn collapse(n: i64) -> Result<Solver> {
    let mut solver = Solver::new(Theory::Partial);
    let sort = solver.function_sort(Sort::ELEMENT, Sort::ELEMENT)?;
    let (f, mut differs) = (solver.variable(-1, sort)?, solver.truth(false)?);
    for x in 0..n {
        let (a, b) =
            (solver.variable(x, Sort::ELEMENT)?, solver.variable((x + 1) % n, Sort::ELEMENT)?);
        let (link, fa, fb) = (
            solver.compare(Order::MAIN, Relation::Le, a, b)?,
            solver.apply(f, a)?,
            solver.apply(f, b)?,
        );
        solver.add_formula(link)?;
        let same = solver.equal(fa, fb)?;
        differs = solver.implies(same, differs)?;
    }
    solver.add_formula(differs).map(|()| solver)
}
