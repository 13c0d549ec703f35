//! Proofs of the lemmas of orders. Each path is proved by the engine for conjunctions.

use super::writer::{Buffers, Premise, Writer};
use crate::budget::unlimited;
use crate::engine::graph::Elements;
use crate::engine::theories::{Expr, Place, Signed, TermId};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{TryVec, collect};
use crate::proof::{Node, NodeId};
use crate::syntax::{BoundKind, Literal, Name, Relation};

impl Writer<'_> {
    fn relation(
        &mut self,
        relation: Relation,
        x: TermId,
        y: TermId,
        negated: bool,
    ) -> Result<Literal> {
        Ok(Literal { lhs: self.term(x)?.0.into(), rhs: self.term(y)?.0.into(), relation, negated })
    }

    /// False from these atoms, from these of the problem's literals, and from `¬ x ≤ y` for the
    /// `denied` terms, in an order. Of the bounds among the atoms, only `top` and `bot` count.
    pub fn refute_in_order(
        &mut self,
        order: u32,
        atoms: impl Iterator<Item = Signed>,
        places: impl Iterator<Item = Place>,
        denied: Option<[TermId; 2]>,
    ) -> Result<NodeId> {
        let (mut literals, mut extremes) = (std::mem::take(&mut self.buffers.literals), Vec::new());
        literals.clear();
        self.buffers.premises.clear();
        for place in places {
            self.buffers.premises.try_push(Premise::Stated(place))?;
            let literal = self.problem.literals()[place.index()];
            let term =
                |name| self.atoms.terms.find(Expr::Var { name, sort: 0 }).ok_or(Error::Internal);
            literals.try_push(self.relation(
                literal.relation,
                term(literal.lhs)?,
                term(literal.rhs)?,
                literal.negated,
            )?)?;
        }
        for atom in atoms {
            let (relation, x, y) = match self.atoms.terms.expr(atom.position()) {
                Expr::Equal(x, y) => (Relation::Eq, x, y),
                Expr::Compare { strict, x, y, .. } => {
                    (if strict { Relation::Lt } else { Relation::Le }, x, y)
                }
                Expr::Bound { kind, z, .. } if !kind.has_operands() => {
                    extremes.try_push((
                        self.assume(atom)?,
                        kind.is_upper(),
                        i64::from(self.term(z)?.0),
                    ))?;
                    continue;
                }
                _ => continue,
            };
            literals.try_push(self.relation(relation, x, y, atom.negated())?)?;
            self.buffers.premises.try_push(Premise::Atom(atom))?;
        }
        if let Some([x, y]) = denied {
            literals.try_push(self.relation(Relation::Le, x, y, true)?)?;
        }
        let (stated, mut elements) = (literals.len(), Vec::new());
        if !extremes.is_empty() {
            elements = collect(
                literals.iter().flat_map(|l| [l.lhs, l.rhs]).chain(extremes.iter().map(|it| it.2)),
            )?;
            elements.sort_unstable();
            elements.dedup();
        }
        for &(_, is_top, z) in &extremes {
            literals.try_extend(
                elements
                    .iter()
                    .map(|&x| if is_top { Literal::le(x, z) } else { Literal::le(z, x) }),
            )?;
        }
        self.enter(order)?;
        let (theory, builder) = (self.atoms.orders[order].theory, &mut self.builder);
        let Buffers { engine, shared, premises, slots, .. } = &mut *self.buffers;
        // Sharing costs a little more, so it begins with the second use.
        slots.clear();
        slots.try_extend(premises.iter().map(|premise| shared.get(premise)))?;
        engine.clear();
        let (mut p, used) = unlimited(|budget| {
            engine.refute(theory, &literals, Elements::Nodes(slots), builder, budget)
        })?;
        for (&premise, slot) in premises.iter().zip(slots) {
            shared.set(premise, slot.unwrap_or_default())?;
        }
        for &index in used {
            if let Some(&Premise::Stated(place)) = premises.get(index as usize) {
                self.places.try_push(place)?;
            }
            let Some(k) = (index as usize).checked_sub(stated) else { continue };
            let ((bound, is_top, _), x) =
                (extremes[k / elements.len()], NodeId(elements[k % elements.len()] as u32));
            let law =
                builder.apply(if is_top { Name::TopGreatest } else { Name::BotLeast }, [bound])?;
            let (law, literal) = (builder.add(Node::Appt(law, x))?, literals[index as usize]);
            let atom =
                builder.binary(Name::Le, NodeId(literal.lhs as u32), NodeId(literal.rhs as u32))?;
            p = builder.cut(atom, p, law)?;
        }
        self.buffers.literals = literals;
        Ok(p)
    }

    fn bound(&self, bound: TermId) -> Result<(BoundKind, u32, [TermId; 3])> {
        let Expr::Bound { kind, order, z, x, y } = self.atoms.terms.expr(bound) else {
            return Err(Error::Internal);
        };
        Ok((kind, order, [z, x, y]))
    }

    /// The atom that has `inner` below `outer`, or for an `inf` above it.
    fn comparison(
        &self,
        kind: BoundKind,
        order: u32,
        [inner, outer]: [TermId; 2],
    ) -> Result<Signed> {
        let (x, y) = if kind.is_upper() { (inner, outer) } else { (outer, inner) };
        let atom = self.atoms.terms.find(Expr::Compare { order, strict: false, x, y });
        Ok(Signed::new(atom.ok_or(Error::Internal)?, false))
    }

    /// The comparison of an operand with its bound, and its proof.
    pub fn operand(&mut self, bound: TermId, is_second: bool) -> Result<(Signed, NodeId)> {
        let ((kind, order, [z, x, y]), assumed) =
            (self.bound(bound)?, self.assume(Signed::new(bound, false))?);
        let laws = if kind.is_upper() {
            [Name::SupGe1, Name::SupGe2]
        } else {
            [Name::InfLe1, Name::InfLe2]
        };
        self.enter(order)?;
        let p = self.builder.apply(laws[usize::from(is_second)], [assumed])?;
        Ok((self.comparison(kind, order, [if is_second { y } else { x }, z])?, p))
    }

    /// The comparison of a bound with `other`, and its proof from those of `atoms` that do not deny it.
    pub fn least(
        &mut self,
        bound: TermId,
        other: TermId,
        atoms: impl Iterator<Item = Signed> + Clone,
        places: impl Iterator<Item = Place> + Clone,
    ) -> Result<(Signed, NodeId)> {
        let ((kind, order, [z, x, y]), assumed) =
            (self.bound(bound)?, self.assume(Signed::new(bound, false))?);
        let mut premises = [assumed; 3];
        for (premise, operand) in premises[1..].iter_mut().zip([x, y]) {
            let ends = if kind.is_upper() { [operand, other] } else { [other, operand] };
            let (low, high) = (self.term(ends[0])?, self.term(ends[1])?);
            let stated = self
                .comparison(kind, order, [operand, other])
                .ok()
                .filter(|&it| atoms.clone().any(|atom| atom == it));
            self.enter(order)?;
            *premise = match stated {
                Some(atom) => self.assume(atom)?,
                None if operand == other => self.builder.reflexive(Name::Refl, low)?,
                None => {
                    let p =
                        self.refute_in_order(order, atoms.clone(), places.clone(), Some(ends))?;
                    let atom = self.builder.binary(Name::Le, low, high)?;
                    let negation = self.builder.not(atom)?;
                    self.builder.by_contradiction(negation, p)?
                }
            };
        }
        self.enter(order)?;
        let p = self
            .builder
            .apply(if kind.is_upper() { Name::SupLeast } else { Name::InfGreatest }, premises)?;
        Ok((self.comparison(kind, order, [z, other])?, p))
    }
}
