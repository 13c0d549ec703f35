//! A problem as an SMT-LIB 2 script, over uninterpreted sorts with the axioms of its orders.
//!
//! A sort of functions is a sort like any other, with an `apply` of its own. The main order is `le`
//! and `lt`, and the others have their numbers after those.

use super::names::Names;
use crate::error::Result;
use crate::memory::{Marks, Text, TryVec, collect};
use crate::syntax::{
    Assertion, BOOL, BoundKind, Domain, ELEMENT, Expr, Literal, Operator, Problem, Relation, Role,
    Theory, Var, numeral_value,
};

/// In these, `S` is the order's sort and `#` its number.
const PREORDER: &str = "\
(declare-fun le# (S S) Bool)
(define-fun lt# ((x S) (y S)) Bool (and (le# x y) (not (le# y x))))
(assert (forall ((x S)) (le# x x)))
(assert (forall ((x S) (y S) (z S)) (=> (and (le# x y) (le# y z)) (le# x z))))
";
const ANTISYMMETRY: &str =
    "(assert (forall ((x S) (y S)) (=> (and (le# x y) (le# y x)) (= x y))))\n";
const TOTALITY: &str = "(assert (forall ((x S) (y S)) (or (le# x y) (le# y x))))\n";
const TRANSITIVE: &str = "\
(declare-fun lt# (S S) Bool)
(define-fun le# ((x S) (y S)) Bool (or (lt# x y) (= x y)))
(assert (forall ((x S) (y S) (z S)) (=> (and (lt# x y) (lt# y z)) (lt# x z))))
";
const NUMBERS: &str = "\
(define-fun le# ((x S) (y S)) Bool (<= x y))
(define-fun lt# ((x S) (y S)) Bool (< x y))
";

#[derive(Clone, Copy)]
enum Operand {
    Variable(Var),
    /// By its position.
    Term(u32),
}

struct Script<'a> {
    problem: &'a Problem,
    names: &'a Names<'a>,
    out: Text,
}

impl Script<'_> {
    /// A named variable is `|name#number|`, so that it clashes with no other symbol.
    fn variable(&mut self, x: Var, sort: u32) -> Result<()> {
        if let (Some(numbers), Some(value)) =
            (self.problem.signature.numbers_of(sort), numeral_value(x))
        {
            return write!(
                self.out,
                "{value}{}",
                if numbers.domain.is_discrete() { "" } else { ".0" }
            );
        }
        let is_named = self.names.get(x).is_some();
        if is_named {
            self.out.put("|")?;
            self.names.write_quoted(
                x,
                &[('|', "%7C"), ('\\', "%5C"), ('%', "%25")],
                &mut self.out,
            )?;
        }
        write!(self.out, "{}{x}", if is_named { "#" } else { "v" })?;
        if sort != ELEMENT {
            write!(self.out, ".{sort}")?;
        }
        self.out.put(if is_named { "|" } else { "" })
    }

    fn sort(&mut self, sort: u32) -> Result<()> {
        match sort {
            ELEMENT => self.out.put("Element"),
            BOOL => self.out.put("Bool"),
            _ => write!(self.out, "Sort{sort}"),
        }
    }

    fn operand(&mut self, operand: Operand) -> Result<()> {
        match operand {
            Operand::Variable(x) => self.variable(x, ELEMENT),
            Operand::Term(t) => match self.problem.formulas.get(t) {
                Expr::Var { name, sort } => self.variable(name, sort),
                _ => write!(self.out, "f{t}"),
            },
        }
    }

    /// Writes `template` in an order, with each digit replaced by that operand.
    fn fill(&mut self, template: &str, order: u32, operands: &[Operand]) -> Result<()> {
        template.chars().try_for_each(|c| match (c, c.to_digit(10)) {
            (_, Some(k)) => self.operand(operands[k as usize]),
            ('S', _) => self.sort(self.problem.signature.order(order).0),
            ('#', _) if order == 0 => Ok(()),
            ('#', _) => write!(self.out, "{order}"),
            _ => write!(self.out, "{c}"),
        })
    }

    fn literal(&mut self, literal: Literal) -> Result<()> {
        let template = match literal.relation {
            Relation::Eq => "(= 0 1)",
            Relation::Le => "(le 0 1)",
            Relation::Lt => "(lt 0 1)",
        };
        self.out.put(if literal.negated { "(not " } else { "" })?;
        self.fill(template, 0, &[literal.lhs, literal.rhs].map(Operand::Variable))?;
        self.out.put(if literal.negated { ")" } else { "" })
    }

    fn bound(&mut self, kind: BoundKind, order: u32, operands: &[Operand]) -> Result<()> {
        let template = match kind {
            BoundKind::Sup => "(forall ((w S)) (= (le# 0 w) (and (le# 1 w) (le# 2 w))))",
            BoundKind::Inf => "(forall ((w S)) (= (le# w 0) (and (le# w 1) (le# w 2))))",
            BoundKind::Top => "(forall ((w S)) (le# w 0))",
            BoundKind::Bot => "(forall ((w S)) (le# 0 w))",
        };
        self.fill(template, order, operands)
    }

    /// Writes a term over the names of its operands.
    fn term(&mut self, position: u32) -> Result<()> {
        let expr = self.problem.formulas.get(position);
        let mut operands = [Operand::Term(position); 3];
        operands.iter_mut().zip(expr.operands()).for_each(|(place, t)| *place = Operand::Term(t));
        if let Some(Role::Operation(operator, operands)) = self.problem.role(position) {
            write!(self.out, "({}", operator.symbol())?;
            return self.fill(
                if operator == Operator::Negate { " 0)" } else { " 0 1)" },
                0,
                &operands.map(Operand::Term),
            );
        }
        let (template, order) = match expr {
            Expr::Atom(relation, x, y) => return self.literal(Literal::new(relation, x, y)),
            Expr::Bound { kind, order, .. } => return self.bound(kind, order, &operands),
            Expr::Truth(truth) => return write!(self.out, "{truth}"),
            Expr::Var { .. } | Expr::Forall { .. } => ("0", 0),
            Expr::Not(_) => ("(not 0)", 0),
            Expr::And(..) => ("(and 0 1)", 0),
            Expr::Or(..) => ("(or 0 1)", 0),
            Expr::Implies(..) => ("(=> 0 1)", 0),
            Expr::Equal(..) => ("(= 0 1)", 0),
            Expr::Ite(..) => ("(ite 0 1 2)", 0),
            Expr::Compare { order, strict, .. } => {
                (if strict { "(lt# 0 1)" } else { "(le# 0 1)" }, order)
            }
            Expr::App(f, _) => {
                write!(self.out, "(apply{}", self.problem.formulas.sort(f))?;
                (" 0 1)", 0)
            }
        };
        self.fill(template, order, &operands)
    }

    /// SMT-LIB has no naturals, so they are integers that are said not to be negative.
    fn is_natural(&self, sort: u32) -> bool {
        self.problem.signature.numbers_of(sort).is_some_and(|it| it.domain == Domain::Naturals)
    }

    /// Whether the term is written once and then known by a name.
    fn is_named(&self, position: u32) -> bool {
        !matches!(
            self.problem.formulas.get(position),
            Expr::Var { .. } | Expr::Bound { .. } | Expr::Forall { .. }
        )
    }

    /// The parts of the body are named again inside the quantifiers, where they mean something else.
    fn lemma(&mut self, mut body: u32, seen: &mut Marks) -> Result<()> {
        let (formulas, mut open) = (&self.problem.formulas, 0);
        while let Expr::Forall { variable, body: inner } = formulas.get(body) {
            self.fill("(forall ((0 ", 0, &[Operand::Term(variable)])?;
            self.sort(formulas.sort(variable))?;
            self.out.put(")) ")?;
            if self.is_natural(formulas.sort(variable)) {
                self.out.put("(=> (<= 0 ")?;
                self.fill("0) ", 0, &[Operand::Term(variable)])?;
                open += 1;
            }
            (body, open) = (inner, open + 1);
        }
        seen.begin(formulas.len())?;
        let (mut parts, mut next) = (collect([body])?, 0);
        while let Some(&part) = parts.get(next) {
            parts
                .try_extend(formulas.get(part).operands().filter(|&operand| seen.mark(operand)))?;
            next += 1;
        }
        parts.retain(|&part| part != body && self.is_named(part));
        parts.sort_unstable();
        for &part in &parts {
            write!(self.out, "(let ((f{part} ")?;
            self.term(part)?;
            self.out.put(")) ")?;
        }
        self.term(body)?;
        (0..open + parts.len()).try_for_each(|_| self.out.put(")"))
    }

    fn signature(&mut self) -> Result<()> {
        let signature = &self.problem.signature;
        let logic = if signature.numbers().is_empty() { "UF" } else { "ALL" };
        writeln!(self.out, "(set-logic {logic})\n(declare-sort Element 0)")?;
        for sort in BOOL + 1..signature.sorts() {
            match signature.numbers_of(sort).map(|it| it.domain) {
                Some(Domain::Rationals) => writeln!(self.out, "(define-sort Sort{sort} () Real)")?,
                Some(_) => writeln!(self.out, "(define-sort Sort{sort} () Int)")?,
                None => writeln!(self.out, "(declare-sort Sort{sort} 0)")?,
            }
            if let Some((argument, result)) = signature.function(sort) {
                write!(self.out, "(declare-fun apply{sort} (Sort{sort} ")?;
                for (sort, after) in [(argument, ") "), (result, ")\n")] {
                    self.sort(sort)?;
                    self.out.put(after)?;
                }
            }
        }
        for sort in BOOL + 1..signature.sorts() {
            if let Some((argument, _)) = signature.function(sort).filter(|it| self.is_natural(it.1))
            {
                write!(self.out, "(assert (forall ((f Sort{sort}) (x ")?;
                self.sort(argument)?;
                writeln!(self.out, ")) (<= 0 (apply{sort} f x))))")?;
            }
        }
        for order in 0..signature.orders() {
            let axioms: &[&str] = match signature.order(order).1 {
                _ if signature.numbers().iter().any(|it| it.order == order) => &[NUMBERS],
                Theory::Preorder => &[PREORDER],
                Theory::Partial => &[PREORDER, ANTISYMMETRY],
                Theory::Linear => &[PREORDER, ANTISYMMETRY, TOTALITY],
                Theory::Transitive => &[TRANSITIVE],
            };
            axioms.iter().try_for_each(|axiom| self.fill(axiom, order, &[]))?;
        }
        Ok(())
    }
}

pub(crate) fn smtlib(problem: &Problem, names: &Names) -> Result<String> {
    let (mut script, uses) =
        (Script { problem, names, out: Text::default() }, problem.formula_uses()?);
    script.signature()?;
    let used = (0..).zip(&uses).filter(|(_, uses)| **uses > 0).map(|(position, _)| position);
    let mut variables = collect(problem.variables()?.into_iter().map(|x| (ELEMENT, x)))?;
    variables.try_extend(used.clone().filter_map(
        |position| match problem.formulas.get(position) {
            Expr::Var { name, sort } => Some((sort, name)),
            _ => None,
        },
    ))?;
    variables
        .retain(|&(sort, x)| problem.signature.numbers_of(sort).and(numeral_value(x)).is_none());
    variables.sort_unstable();
    variables.dedup();
    for (sort, x) in variables {
        script.out.put("(declare-const ")?;
        script.variable(x, sort)?;
        script.out.put(" ")?;
        script.sort(sort)?;
        script.out.put(")\n")?;
        if script.is_natural(sort) {
            script.out.put("(assert (<= 0 ")?;
            script.variable(x, sort)?;
            script.out.put("))\n")?;
        }
    }
    for f in used {
        if !script.is_named(f) {
            continue;
        }
        // Some solvers unfold a definition at each use, so a formula that may be vast is declared.
        if problem.is_plain() {
            write!(script.out, "(declare-const f{f} Bool)\n(assert (= f{f} ")?;
        } else {
            write!(script.out, "(define-fun f{f} () ")?;
            script.sort(problem.formulas.sort(f))?;
            script.out.put(" ")?;
        }
        script.term(f)?;
        script.out.put(if problem.is_plain() { "))\n" } else { ")\n" })?;
    }
    let mut seen = Marks::default();
    for assertion in problem.assertions() {
        script.out.put("(assert ")?;
        match assertion {
            Assertion::Literal(literal) => script.literal(literal)?,
            Assertion::Formula(root) if script.is_named(root) => write!(script.out, "f{root}")?,
            Assertion::Formula(root) => script.lemma(root, &mut seen)?,
            Assertion::Bound(bound) => {
                script.bound(bound.parts().0, 0, &bound.parts().1.map(Operand::Variable))?
            }
        }
        script.out.put(")\n")?;
    }
    script.out.put("(check-sat)\n")?;
    Ok(script.out.0)
}
