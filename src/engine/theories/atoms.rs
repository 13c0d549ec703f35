//! Which literal stands for which formula, and which terms are elements that a model must place.

use super::roster::Roster;
use super::terms::{Expr, Signed, TermId, Terms};
use super::why::Why;
use crate::engine::sat::{Core, Lit};
use crate::error::Result;
use crate::id::Id;
use crate::memory::TryVec;
use crate::syntax::{BOOL, Relation, Theory};

/// What has been done about a term.
#[derive(Clone, Copy, Default)]
pub(super) struct Status {
    lit: Option<Lit>,
    /// Whether its clauses are written or waiting to be: for the formula, and for its negation.
    pub is_required: [bool; 2],
    /// Whether some clause lists its disjuncts in its place.
    pub is_spliced: bool,
    is_element: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Formula(Signed),
    Element(TermId),
}

#[derive(Default)]
pub(crate) struct Atoms {
    pub terms: Terms,
    pub orders: Roster,
    status: Vec<Status>,
    /// For each variable, its formula. A selector has none.
    subjects: Vec<Option<TermId>>,
    elements: Vec<TermId>,
    /// What [`super::encode`] has yet to do, and its buffers.
    pub(super) tasks: Vec<Task>,
    pub(super) leaves: Vec<Lit>,
    pub(super) stack: Vec<Signed>,
}

impl Atoms {
    pub fn clear(&mut self) {
        self.terms.clear();
        self.status.clear();
        self.subjects.clear();
        self.elements.clear();
        self.tasks.clear();
        self.orders.clear();
    }

    pub fn bytes(&self) -> usize {
        self.terms.bytes()
            + self.orders.bytes()
            + (size_of::<Status>() + 8) * self.status.len()
            + self.tasks.bytes()
    }

    /// The terms that stand in an atom or as an argument, in the order in which they came.
    pub fn elements(&self) -> &[TermId] {
        &self.elements
    }

    pub fn is_element(&self, term: TermId) -> bool {
        self.status.get(term.index()).is_some_and(|status| status.is_element)
    }

    /// The formula of a literal's variable, unless that is a selector.
    #[inline]
    pub fn subject(&self, lit: Lit) -> Option<TermId> {
        self.subjects[lit.var()]
    }

    #[inline]
    pub fn expr(&self, lit: Lit) -> Option<Expr> {
        self.subject(lit).map(|term| self.terms.expr(term))
    }

    #[inline]
    pub(super) fn status(&mut self, term: TermId) -> Result<&mut Status> {
        self.status.try_grow(self.terms.len(), Status::default())?;
        Ok(&mut self.status[term.index()])
    }

    /// The literal of a formula, if it has one.
    #[inline]
    pub fn find(&self, formula: Signed) -> Option<Lit> {
        let formula = self.terms.core(formula);
        Some(self.status.get(formula.position().index())?.lit?.negated_if(formula.negated()))
    }

    pub fn new_selector(&mut self, core: &mut Core<Why>) -> Result<Lit> {
        self.subjects.try_push(None)?;
        core.new_variable()
    }

    /// The literal of a formula. `y = x` shares that of `x = y`, and in a linear order `x < y` that
    /// of `¬ y ≤ x`.
    pub(super) fn lit(&mut self, formula: Signed, core: &mut Core<Why>) -> Result<Lit> {
        if let Some(known) = self.find(formula) {
            return Ok(known);
        }
        let formula = self.terms.core(formula);
        let term = formula.position();
        let twin = match self.terms.expr(term) {
            Expr::Equal(a, _) if self.terms.sort(a) == BOOL => {
                // Whoever makes one, it ties the values of its sides together.
                self.schedule(Signed::new(term, false))?;
                self.schedule(Signed::new(term, true))?;
                None
            }
            Expr::Equal(a, b) => Some((Expr::Equal(b, a), false)),
            Expr::Compare { order, strict, x, y }
                if self.orders[order].theory == Theory::Linear =>
            {
                Some((Expr::Compare { order, strict: !strict, x: y, y: x }, true))
            }
            _ => None,
        };
        let lit = match twin
            .and_then(|(expr, negated)| self.find(Signed::new(self.terms.find(expr)?, negated)))
        {
            Some(lit) => lit,
            None => {
                self.subjects.try_push(Some(term))?;
                core.new_variable()?
            }
        };
        self.status(term)?.lit = Some(lit);
        Ok(lit.negated_if(formula.negated()))
    }

    /// The literal that relates two elements.
    pub fn relate(
        &mut self,
        order: u32,
        relation: Relation,
        [x, y]: [TermId; 2],
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        let atom = self.terms.formula(Expr::relating(order, relation, x, y))?;
        self.lit(Signed::new(atom, false), core)
    }

    /// Has the clauses of a formula written, if they are not yet.
    pub(super) fn schedule(&mut self, formula: Signed) -> Result<()> {
        let is_required =
            &mut self.status(formula.position())?.is_required[usize::from(formula.negated())];
        if std::mem::replace(is_required, true) {
            Ok(())
        } else {
            self.tasks.try_push(Task::Formula(formula))
        }
    }

    /// Makes a term an element, and later its parts.
    pub fn admit(&mut self, term: TermId) -> Result<()> {
        let is_simple = matches!(self.terms.expr(term), Expr::Var { sort, .. } if sort != BOOL);
        if self.admit_variable(term)? && !is_simple {
            self.tasks.try_push(Task::Element(term))
        } else {
            Ok(())
        }
    }

    /// The same for a term that has no parts. Says whether it is new.
    #[inline]
    pub(super) fn admit_variable(&mut self, term: TermId) -> Result<bool> {
        let is_new = !std::mem::replace(&mut self.status(term)?.is_element, true);
        if is_new {
            self.elements.try_push(term)?;
        }
        Ok(is_new)
    }
}
