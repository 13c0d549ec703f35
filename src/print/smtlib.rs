//! A problem as an SMT-LIB 2 script, over an uninterpreted sort with the axioms of its theory.

use super::Names;
use crate::memory::Text;
use crate::syntax::{Assertion, Connective, Problem};
use crate::{Bound, Literal, Relation, Result, Theory, Var};

const PREORDER: &str = "\
(set-logic UF)
(declare-sort Element 0)
(declare-fun le (Element Element) Bool)
(define-fun lt ((x Element) (y Element)) Bool (and (le x y) (not (le y x))))
(assert (forall ((x Element)) (le x x)))
(assert (forall ((x Element) (y Element) (z Element)) (=> (and (le x y) (le y z)) (le x z))))
";
const ANTISYMMETRY: &str =
    "(assert (forall ((x Element) (y Element)) (=> (and (le x y) (le y x)) (= x y))))\n";
const TOTALITY: &str = "(assert (forall ((x Element) (y Element)) (or (le x y) (le y x))))\n";

struct Script<'a> {
    names: &'a Names<'a>,
    out: Text,
}

impl Script<'_> {
    /// A named variable is `|name#number|`, so that it clashes with no other symbol.
    fn variable(&mut self, x: Var) -> Result<()> {
        if self.names.get(x).is_none() {
            return write!(self.out, "v{x}");
        }
        self.out.put("|")?;
        self.names.write_quoted(x, &[('|', "%7C"), ('\\', "%5C"), ('%', "%25")], &mut self.out)?;
        write!(self.out, "#{x}|")
    }

    /// Writes `template` with each digit replaced by that variable.
    fn fill(&mut self, template: &str, variables: &[Var]) -> Result<()> {
        template.chars().try_for_each(|c| match c.to_digit(10) {
            Some(k) => self.variable(variables[k as usize]),
            None => write!(self.out, "{c}"),
        })
    }

    fn literal(&mut self, literal: Literal) -> Result<()> {
        let relation = match literal.relation {
            Relation::Eq => "=",
            Relation::Le => "le",
            Relation::Lt => "lt",
        };
        write!(self.out, "{}({relation} ", if literal.negated { "(not " } else { "" })?;
        self.fill(if literal.negated { "0 1))" } else { "0 1)" }, &[literal.lhs, literal.rhs])
    }

    fn bound(&mut self, bound: Bound) -> Result<()> {
        self.out.put("(forall ((w Element)) ")?;
        match bound {
            Bound::Sup(z, x, y) => self.fill("(= (le 0 w) (and (le 1 w) (le 2 w))))", &[z, x, y]),
            Bound::Inf(z, x, y) => self.fill("(= (le w 0) (and (le w 1) (le w 2))))", &[z, x, y]),
            Bound::Top(z) => self.fill("(le w 0))", &[z]),
            Bound::Bot(z) => self.fill("(le 0 w))", &[z]),
        }
    }
}

pub(crate) fn smtlib(problem: &Problem, names: &Names) -> Result<String> {
    let mut script = Script { names, out: Text::default() };
    script.out.put(PREORDER)?;
    script.out.put(if problem.theory == Theory::Preorder { "" } else { ANTISYMMETRY })?;
    script.out.put(if problem.theory == Theory::Linear { TOTALITY } else { "" })?;
    for x in problem.variables()? {
        script.fill("(declare-const 0 Element)\n", &[x])?;
    }
    for (f, _) in (0..).zip(problem.formula_uses()?).filter(|(_, uses)| *uses > 0) {
        write!(script.out, "(declare-const f{f} Bool)\n(assert (= f{f} ")?;
        match problem.formulas.get(f) {
            Connective::Atom(relation, x, y) => script.literal(Literal::new(relation, x, y))?,
            Connective::Not(a) => write!(script.out, "(not f{a})")?,
            Connective::And(a, b) => write!(script.out, "(and f{a} f{b})")?,
            Connective::Or(a, b) => write!(script.out, "(or f{a} f{b})")?,
        }
        script.out.put("))\n")?;
    }
    for assertion in problem.assertions() {
        script.out.put("(assert ")?;
        match assertion {
            Assertion::Literal(literal) => script.literal(literal)?,
            Assertion::Formula(root) => write!(script.out, "f{root}")?,
            Assertion::Bound(bound) => script.bound(bound)?,
        }
        script.out.put(")\n")?;
    }
    script.out.put("(check-sat)\n")?;
    Ok(script.out.0)
}
