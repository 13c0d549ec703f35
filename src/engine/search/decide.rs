//! Chooses the next decision, and when to restart and to forget.
//!
//! No one order of decisions suits every problem, so there are three [`Mode`]s. A problem that is
//! nothing but two-way choices between edges keeps to the first. One whose atoms are rich in
//! triangles takes the other two in turns of growing length. Any other keeps to the last.

use super::trail::Lit;
use super::{Search, Subject};
use crate::Result;
use crate::budget::{Budget, Run};
use crate::memory::TryVec;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    /// The open choice that is most active and whose edges would join the most pairs.
    Impact,
    /// The atoms over the first `k` vertices before any over the next, each asserted. What is
    /// learned then eliminates one vertex after another, as in Fourier-Motzkin elimination.
    Elimination,
    /// The most active variable, with the sign that it last had.
    #[default]
    Activity,
}

/// A clause of two literals that are both edges, each with its tail and head.
struct Choice {
    lits: [Lit; 2],
    ends: [[u16; 2]; 2],
}

/// Every decision by impact looks at every choice, so there may be no more than this.
const MOST_CHOICES: usize = 2048;

/// Conflicts before the first turn. Most searches end sooner, and need not prepare for it.
const PRELUDE: u64 = 32;

/// Conflicts in the first turn of a mode.
const FIRST_TURN: u64 = 4000;

#[derive(Default)]
pub(super) struct Schedule {
    mode: Mode,
    choices: Vec<Choice>,
    /// For each vertex, how many lie below it, and how many above.
    cones: Vec<[f32; 2]>,
    /// Moving averages of the glue of learned clauses.
    recent_glue: f64,
    usual_glue: f64,
    /// These three are counts of conflicts.
    last_restart: u64,
    next_turn: u64,
    last_reduction: u64,
    reductions: u64,
}

impl Schedule {
    /// It grows without bound, so that forgetting cannot keep the search from ending. Where there
    /// are few clauses to begin with, few learned ones pay for the time that they take to watch.
    fn reduction_interval(&self) -> u64 {
        if self.mode == Mode::Impact {
            200 + 15 * self.reductions
        } else {
            2000 + 100 * self.reductions
        }
    }
}

impl Search {
    pub(super) fn choose_mode(&mut self) -> Result<()> {
        let edge = |lit: u32| {
            let (atom, meaning) =
                self.meaning(Lit(lit)).filter(|(_, meaning)| meaning.has_edge())?;
            Some(meaning.ends(u16::try_from(atom.x).ok()?, u16::try_from(atom.y).ok()?))
        };
        let (mut choices, mut clauses) = (Vec::new(), 0);
        for clause in self.clauses.from(0).take(MOST_CHOICES + 1) {
            clauses += 1;
            if let &[a, b] = self.clauses.lits(clause)
                && Lit(a.max(b)).var() < self.decidable
                && let (Some(first), Some(second)) = (edge(a), edge(b))
            {
                choices.try_push(Choice { lits: [Lit(a), Lit(b)], ends: [first, second] })?;
            }
        }
        if self.closure.is_some() && clauses <= MOST_CHOICES && choices.len() == clauses {
            self.schedule.cones.try_grow(self.numbering.len(), [0.0; 2])?;
            (self.schedule.mode, self.schedule.choices) = (Mode::Impact, choices);
            self.schedule.next_turn = u64::MAX;
        } else {
            self.schedule.next_turn = PRELUDE;
        }
        Ok(())
    }

    pub(super) fn after_conflict(&mut self, glue: u32) {
        let schedule = &mut self.schedule;
        for (average, span) in [(&mut schedule.recent_glue, 32), (&mut schedule.usual_glue, 4096)] {
            *average += (f64::from(glue) - *average) / self.conflicts.min(span) as f64;
        }
        self.order.decay(if schedule.mode == Mode::Impact { 0.97 } else { 0.92 });
    }

    /// Takes the next turn, forgets clauses or restarts, if it is time to.
    fn keep_schedule(&mut self, budget: &mut Budget) -> Run<()> {
        let (schedule, now) = (&mut self.schedule, self.conflicts);
        let eliminating = schedule.mode == Mode::Elimination;
        if now >= schedule.next_turn {
            let is_first = std::mem::replace(&mut schedule.next_turn, u64::MAX) == PRELUDE;
            self.backtrack(0);
            if is_first && !self.add_triangles(budget)? {
                return Ok(());
            }
            // What one mode learns leads the other astray.
            self.reduce(true, budget)?;
            let (mode, length) =
                if eliminating { (Mode::Activity, 2 * now) } else { (Mode::Elimination, now / 4) };
            (self.schedule.mode, self.schedule.next_turn) = (mode, now + length.max(FIRST_TURN));
            budget.tick(8 * self.subjects.len())?;
            self.order.arrange(!eliminating, |var| match self.subjects[var] {
                Subject::Atom(a) => u64::from(a.x.max(a.y)) << 32 | u64::from(a.x.min(a.y)),
                Subject::Gate(_) => u64::MAX,
            });
        } else if eliminating {
            // The order is fixed, so a restart would only come back, and each clause is needed.
        } else if now >= schedule.last_reduction + schedule.reduction_interval() {
            (schedule.last_reduction, schedule.reductions) = (now, schedule.reductions + 1);
            self.backtrack(0);
            self.reduce(false, budget)?;
        } else if now >= schedule.last_restart + 10
            && schedule.recent_glue > 1.1 * schedule.usual_glue
        {
            schedule.last_restart = now;
            self.backtrack(0);
        }
        Ok(())
    }

    fn pick_by_impact(&mut self, budget: &mut Budget) -> Option<Lit> {
        let Schedule { mode: Mode::Impact, choices, cones, .. } = &mut self.schedule else {
            return None;
        };
        let (closure, activity) = (self.closure.as_ref()?, self.order.activity());
        budget.count(cones.len() + choices.len() / 4);
        (0..).zip(cones.iter_mut()).for_each(|(vertex, cone)| *cone = closure.cone_sizes(vertex));
        let impact = |[x, y]: [u16; 2]| cones[usize::from(x)][0] * cones[usize::from(y)][1];
        let (mut best, mut best_score) = (None, 0.0);
        for choice @ Choice { lits: [a, b], ends } in &*choices {
            let is_open = self.trail.is_free(*a) & self.trail.is_free(*b);
            let heat = f32::from(is_open) * (2.0 + activity(*a) + activity(*b));
            let score = heat * heat * impact(ends[0]) * impact(ends[1]);
            if score > best_score {
                (best, best_score) = (Some(choice), score);
            }
        }
        // Denying the edge that would constrain more takes the one that leaves more room.
        best.map(|Choice { lits, ends }| !lits[usize::from(impact(ends[1]) > impact(ends[0]))])
    }

    fn pick_by_order(&mut self, budget: &mut Budget) -> Run<Option<Lit>> {
        while let Some(var) = self.order.pop() {
            budget.tick(1)?;
            let lit = Lit::positive(var);
            if self.trail.is_free(lit) && var < self.decidable {
                // By activity, assert nothing that need not be: a clause will ask for what it needs.
                let idle = lit.negated_if(self.required[lit.index()]);
                return Ok(Some(match self.schedule.mode {
                    Mode::Elimination => !idle,
                    _ => self.order.last[var].unwrap_or(idle),
                }));
            }
        }
        Ok(None)
    }

    /// Makes a decision, unless nothing is left to decide.
    pub(super) fn decide(&mut self, budget: &mut Budget) -> Run<bool> {
        self.keep_schedule(budget)?;
        let lit = match self.pick_by_impact(budget) {
            None => self.pick_by_order(budget)?,
            found => found,
        };
        let Some(lit) = lit else { return Ok(false) };
        self.decisions += 1;
        self.trail.decide(lit)?;
        self.closure.as_mut().map_or(Ok(()), |closure| closure.open_level())?;
        Ok(true)
    }
}
