//! Tells equality of the cycles in antisymmetric orders.

use super::graph::{DOWN, UP};
use super::ranks::Merge;
use super::state::Orders;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::equality::Equality;
use crate::engine::theories::why::Why;
use crate::memory::{Map, TryVec, collect};
use crate::syntax::Relation;

/// Up to this many merges at once, each equation is explained by two paths of its own.
const FEW: usize = 32;

impl Orders {
    pub fn share(
        &mut self,
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let new =
            std::mem::replace(&mut self.shared, self.ranks.merges.len())..self.ranks.merges.len();
        let mut done = None;
        if new.len() > FEW {
            let mut roots = collect(
                self.ranks.merges[new.clone()].iter().map(|merge| self.ranks.root(merge.kept)),
            )?;
            roots.sort_unstable();
            for same in roots.chunk_by(|a, b| a == b) {
                let root = same[0];
                if same.len() > FEW.max(self.ranks.size(root) / 8)
                    && self.theory_at(root).is_antisymmetric()
                {
                    self.share_component(root, atoms, core, budget)?;
                    done.get_or_insert_with(Map::default).set(root, ())?;
                }
            }
        }
        for &Merge { kept, absorbed, end, .. } in &self.ranks.merges[new] {
            budget.tick(1)?;
            let terms = [kept, absorbed].map(|vertex| self.graph.vertex(vertex).term);
            if self.theory_at(kept).is_antisymmetric()
                && equality.representative(terms[0]) != equality.representative(terms[1])
                && done.as_ref().is_none_or(|done| done.get(&self.ranks.root(kept)).is_none())
            {
                let equation = atoms.relate(0, Relation::Eq, terms, core)?;
                core.imply(equation, end);
            }
        }
        Ok(())
    }

    /// Compares each member with the root along a tree in each direction, so that all the equations
    /// together have proofs of linear size.
    fn share_component(
        &mut self,
        root: u32,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (order, centre) = (self.graph.vertex(root).order, self.graph.vertex(root).term);
        let (mut above, mut queue) = (Map::default(), Vec::<(u32, Option<Lit>)>::new());
        for side in [UP, DOWN] {
            let (seen, mut next) = (&mut self.floods.marks[0], 0);
            seen.begin(self.graph.vertices.len())?;
            seen.mark(root);
            queue.clear();
            queue.try_push((root, None))?;
            while let Some(&(vertex, so_far)) = queue.get(next) {
                next += 1;
                for (_, edge) in self.graph.edges_at(vertex, side) {
                    budget.tick(4)?;
                    let far = edge.ends[1 - side];
                    if self.ranks.root(far) != root || !seen.mark(far) {
                        continue;
                    }
                    let term = self.graph.vertex(far).term;
                    let lit = atoms.relate(
                        order,
                        Relation::Le,
                        if side == UP { [centre, term] } else { [term, centre] },
                        core,
                    )?;
                    self.premises.clear();
                    self.premises.lits.try_extend(so_far)?;
                    self.graph.hop(edge).explain(&mut self.premises)?;
                    core.conclude(&self.premises, Some(lit), Why::Order(order))?;
                    queue.try_push((far, Some(lit)))?;
                    let other = above.get_or_insert(far, lit)?;
                    if side == DOWN {
                        let equation = atoms.relate(order, Relation::Eq, [centre, term], core)?;
                        self.premises.clear();
                        self.premises.lits.try_extend([other, lit])?;
                        core.conclude(&self.premises, Some(equation), Why::Order(order))?;
                    }
                }
            }
        }
        Ok(())
    }
}
