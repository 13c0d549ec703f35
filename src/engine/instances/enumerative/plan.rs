//! Lays a clause out for [`super::enumerate`]: its variables in order, and after each the terms and
//! literals that then have values.

use crate::engine::instances::lemma::{Clause, Kind, Literal, PartId, Place};
use crate::engine::theories::Terms;
use crate::error::Result;
use crate::id::{Id, id};
use crate::memory::{TryVec, collect, filled};

id!(StageId);

/// The variable that a stage gives its value.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub place: Place,
    pub sort: u32,
    pub part: PartId,
}

/// What can be done once a variable has its value.
#[derive(Default)]
pub(super) struct Stage {
    /// The parts that get their values.
    pub parts: Vec<PartId>,
    pub literals: Vec<Literal>,
    /// An application to the variable of a function that has its value by now: both their parts.
    pub applied: Option<(PartId, PartId)>,
}

pub(super) struct Plan {
    pub variables: Vec<Variable>,
    /// One for what needs no variable, and then one for each.
    pub stages: Vec<Stage>,
    /// A trigger is a whole application with a variable in it, and has one of these bits.
    pub triggers: u64,
    /// For each part, the triggers that have it inside them, or that it is.
    within: Vec<u64>,
}

impl Plan {
    pub fn new(clause: &Clause, terms: &Terms) -> Result<Self> {
        let sort = |part: PartId| terms.sort(clause.parts[part.index()].term);
        let variables = collect(clause.variables.iter().map(|&(part, place)| Variable {
            place,
            sort: sort(part),
            part,
        }))?;
        let mut stages = collect((0..=variables.len()).map(|_| Stage::default()))?;
        let mut stage_of = filled(clause.parts.len(), StageId::at(0))?;
        for (before, variable) in variables.iter().enumerate() {
            stage_of[variable.part.index()] = StageId::at(before + 1);
        }
        for part in clause.part_ids() {
            let operands = clause.operands(part, terms).map(|operand| stage_of[operand.index()]);
            let stage = operands.fold(stage_of[part.index()], Ord::max);
            stage_of[part.index()] = stage;
            if let Kind::Apply(f, x) = clause.kind(part)
                && stage > stage_of[f.index()]
                && x == variables[stage.index() - 1].part
            {
                stages[stage.index()].applied.get_or_insert((part, f));
            }
            stages[stage.index()].parts.try_push(part)?;
        }
        for &literal in &clause.literals {
            stages[stage_of[literal.part.index()].index()].literals.try_push(literal)?;
        }
        let (mut triggers, mut within) = (0u64, filled(clause.parts.len(), 0)?);
        for (at, part) in clause.parts.iter().enumerate().rev() {
            if let Kind::Apply(f, x) = part.kind {
                within[at] |= u64::from(part.is_whole) << triggers.count_ones().min(63);
                triggers |= within[at];
                for operand in [f, x] {
                    within[operand.index()] |= within[at];
                }
            }
        }
        Ok(Self { variables, stages, triggers, within })
    }

    #[inline]
    pub fn within(&self, part: PartId) -> u64 {
        self.within[part.index()]
    }
}
