//! States that many terms are distinct, in a size that is linear in their number.
//!
//! They are if some function takes them to a rising chain in a linear order of its own. They are not if
//! some element equals two of them. A new Boolean says which is the case.

use super::Encoder;
use super::vocabulary::Index;
use crate::error::{Result, refuse};
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Node, Op};
use crate::syntax::types::Type;
use orderproof::{Formula, Relation, Solver};

/// Up to so many terms get a formula for each pair, which lets the search propagate more.
const FEW: usize = 48;
/// The most that can, which they must under a quantifier or the paper's strategy.
const MOST_PAIRWISE: usize = 2000;

impl Encoder {
    pub(super) fn is_chained(&self, node: Node, signature: &Signature) -> bool {
        let terms = &signature.terms;
        terms.op(node) == Op::Distinct
            && terms.operands(node).len() > FEW
            && terms.free(node).is_empty()
            && !self.is_plain_only
    }

    /// The operands must have been lowered.
    pub(super) fn distinct(&mut self, node: Node, signature: &mut Signature) -> Result<Formula> {
        let operands = signature.terms.operands(node).to_vec();
        if self.is_chained(node, signature) {
            let (name, chain) =
                (signature.fresh("distinct", &[], Type::BOOL), self.chain(&operands, signature)?);
            let (name, twice) = (self.lower(name, signature)?, self.twice(&operands, signature)?);
            for definition in [self.solver.implies(name, chain)?, self.solver.or(name, twice)?] {
                self.solver.add_formula(definition)?;
            }
            return Ok(name);
        } else if operands.len() > MOST_PAIRWISE {
            return refuse(format_args!("here `distinct` may have at most {MOST_PAIRWISE} terms"));
        }
        let pairs = (0..operands.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let all = pairs.map(|(i, j)| {
            let same = self.atom(None, Relation::Eq, [operands[i], operands[j]], signature)?;
            Ok(self.solver.not(same)?)
        });
        all.collect::<Result<_>>().and_then(|all| self.join(all, Solver::and, true))
    }

    pub(super) fn chain(
        &mut self,
        operands: &[Node],
        signature: &mut Signature,
    ) -> Result<Formula> {
        let (of, places) = (
            signature.terms.type_of(operands[0]),
            *match &mut self.places {
                Some(known) => known,
                absent => absent.insert(signature.types.fresh("Place")?),
            },
        );
        let place = signature.add("place", vec![of], places, Meaning::Hidden);
        let images: Vec<_> = operands.iter().map(|&it| signature.apply(place, &[it])).collect();
        images.iter().try_for_each(|&image| self.lower(image, signature).map(drop))?;
        let links = images.windows(2).map(|pair| {
            self.atom(Some(Index::Numbers), Relation::Lt, [pair[0], pair[1]], signature)
        });
        links.collect::<Result<_>>().and_then(|links| self.join(links, Solver::and, true))
    }

    fn twice(&mut self, operands: &[Node], signature: &mut Signature) -> Result<Formula> {
        let repeated = signature.fresh("repeated", &[], signature.terms.type_of(operands[0]));
        let (mut earlier, mut cases) = (self.solver.truth(false)?, Vec::new());
        for &operand in operands {
            let same = self.atom(None, Relation::Eq, [repeated, operand], signature)?;
            cases.push(self.solver.and(earlier, same)?);
            earlier = self.solver.or(same, earlier)?;
        }
        self.join(cases, Solver::or, false)
    }
}
