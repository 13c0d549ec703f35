//! Tells equality of the cycles in antisymmetric orders.

use super::graph::{DOWN, UP, Vertex};
use super::network::Network;
use super::ranks::Merge;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::equality::Equality;
use crate::engine::theories::why::Why;
use crate::memory::{Map, Marks, TryVec, collect};
use crate::syntax::Relation;

/// Up to this many merges at once, each equation is explained by two paths of its own.
const FEW: usize = 32;

#[derive(Default)]
pub(super) struct Collapse {
    /// How many merges of components equality has been told of.
    pub shared: usize,
    seen: Marks,
    premises: Explanation,
}

impl Collapse {
    pub fn share(
        &mut self,
        network: &Network,
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let new = std::mem::replace(&mut self.shared, network.ranks.merges.len())
            ..network.ranks.merges.len();
        let mut done = None;
        if new.len() > FEW {
            let mut roots = collect(
                network.ranks.merges[new.clone()]
                    .iter()
                    .map(|merge| network.ranks.root(merge.kept)),
            )?;
            roots.sort_unstable();
            for same in roots.chunk_by(|a, b| a == b) {
                let root = same[0];
                if same.len() > FEW.max(network.ranks.size(root) / 8)
                    && network.theory_at(root).is_antisymmetric()
                {
                    self.share_component(network, root, atoms, core, budget)?;
                    done.get_or_insert_with(Map::default).set(root, ())?;
                }
            }
        }
        for &Merge { kept, absorbed, end, .. } in &network.ranks.merges[new] {
            budget.tick(1)?;
            let terms = [kept, absorbed].map(|vertex| network.graph.vertex(vertex).term);
            if network.theory_at(kept).is_antisymmetric()
                && equality.representative(terms[0]) != equality.representative(terms[1])
                && done.as_ref().is_none_or(|done| done.get(&network.ranks.root(kept)).is_none())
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
        network: &Network,
        root: Vertex,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (order, centre) = (network.graph.vertex(root).order, network.graph.vertex(root).term);
        let (mut above, mut queue) = (Map::default(), Vec::<(Vertex, Option<Lit>)>::new());
        for side in [UP, DOWN] {
            let (seen, mut next) = (&mut self.seen, 0);
            seen.begin(network.graph.vertices.len())?;
            seen.mark(root);
            queue.clear();
            queue.try_push((root, None))?;
            while let Some(&(vertex, so_far)) = queue.get(next) {
                next += 1;
                for (_, edge) in network.graph.edges_at(vertex, side) {
                    budget.tick(4)?;
                    let far = edge.ends[1 - side];
                    if network.ranks.root(far) != root || !seen.mark(far) {
                        continue;
                    }
                    let term = network.graph.vertex(far).term;
                    let lit = atoms.relate(
                        order,
                        Relation::Le,
                        if side == UP { [centre, term] } else { [term, centre] },
                        core,
                    )?;
                    self.premises.clear();
                    self.premises.lits.try_extend(so_far)?;
                    network.graph.hop(edge).explain(&mut self.premises)?;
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
