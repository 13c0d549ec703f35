//! Chooses the next decision, and when to restart and to forget.
//!
//! The variable is the one most active in recent conflicts, with the sign that it last had.

use super::Search;
use super::trail::Lit;
use crate::Result;
use crate::budget::{Budget, Run};
use crate::memory::{NONE, TryVec};

pub(super) fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

/// A binary heap of the variables by activity, which holds at least the unassigned ones.
pub(super) struct Order {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    /// Each variable's place in `heap`.
    places: Vec<u32>,
    /// The literal of each variable that was last true.
    last: Vec<Option<Lit>>,
}

impl Default for Order {
    fn default() -> Self {
        let (activity, heap, places, last) = Default::default();
        Self { activity, increment: 1.0, heap, places, last }
    }
}

impl Order {
    pub fn new_variable(&mut self) -> Result<()> {
        self.activity.try_push(0.0)?;
        self.last.try_push(None)?;
        self.places.try_push(self.heap.len() as u32)?;
        self.heap.try_push(self.places.len() as u32 - 1)
    }

    #[inline]
    pub fn release(&mut self, lit: Lit) {
        self.last[lit.var()] = Some(lit);
        if self.places[lit.var()] == NONE {
            // There is room for every variable.
            self.heap.push(0);
            self.rise(lit.var() as u32, self.heap.len() - 1);
        }
    }

    #[inline]
    pub fn bump(&mut self, lit: Lit) {
        self.activity[lit.var()] += self.increment;
        if self.places[lit.var()] != NONE {
            self.rise(lit.var() as u32, self.places[lit.var()] as usize);
        }
    }

    fn decay(&mut self, factor: f64) {
        self.increment /= factor;
        if self.increment > 1e150 {
            self.activity.iter_mut().for_each(|activity| *activity /= self.increment);
            self.increment = 1.0;
        }
    }

    #[inline]
    fn put(&mut self, var: u32, place: usize) {
        (self.heap[place], self.places[var as usize]) = (var, place as u32);
    }

    #[inline]
    fn rise(&mut self, var: u32, mut place: usize) {
        while place > 0 {
            let parent = self.heap[(place - 1) / 2];
            if self.activity[parent as usize] >= self.activity[var as usize] {
                break;
            }
            self.put(parent, place);
            place = (place - 1) / 2;
        }
        self.put(var, place);
    }

    fn pop(&mut self) -> Option<usize> {
        let var = self.heap.pop()?;
        let best = self.heap.first().copied().unwrap_or(var);
        if best != var {
            let (mut place, activity) = (0, |this: &Self, var: u32| this.activity[var as usize]);
            while let Some(&left) = self.heap.get(2 * place + 1) {
                let right = self.heap.get(2 * place + 2).copied().unwrap_or(left);
                let side = usize::from(activity(self, right) > activity(self, left));
                if activity(self, [left, right][side]) <= activity(self, var) {
                    break;
                }
                self.put([left, right][side], place);
                place = 2 * place + 1 + side;
            }
            self.put(var, place);
        }
        self.places[best as usize] = NONE;
        Some(best as usize)
    }
}

pub(super) struct Schedule {
    /// Moving averages of the glue of learned clauses.
    recent_glue: f64,
    usual_glue: f64,
    last_restart: u64,
    next_reduction: u64,
    reductions: u64,
    k: [f64; 6],
}

impl Default for Schedule {
    fn default() -> Self {
        let k = [
            knob("DECAY", 0.9),
            knob("RMIN", 10.0),
            knob("RMARGIN", 1.1),
            knob("RED", 1000.0),
            knob("REDINC", 200.0),
            knob("PHASE", 0.0),
        ];
        Self {
            recent_glue: 0.0,
            usual_glue: 0.0,
            last_restart: 0,
            next_reduction: k[3] as u64,
            reductions: 0,
            k,
        }
    }
}

impl Search {
    pub(super) fn after_conflict(&mut self, glue: u32) {
        let schedule = &mut self.schedule;
        for (average, span) in [(&mut schedule.recent_glue, 32), (&mut schedule.usual_glue, 4096)] {
            *average += (f64::from(glue) - *average) / self.conflicts.min(span) as f64;
        }
        self.order.decay(schedule.k[0]);
    }

    /// Makes a decision, unless every variable is assigned.
    pub(super) fn decide(&mut self, budget: &mut Budget) -> Run<bool> {
        let schedule = &mut self.schedule;
        let k = schedule.k;
        if self.conflicts >= schedule.next_reduction {
            schedule.reductions += 1;
            schedule.next_reduction =
                self.conflicts + k[3] as u64 + k[4] as u64 * schedule.reductions;
            self.backtrack(0);
            self.reduce(budget)?;
        } else if self.conflicts >= schedule.last_restart + k[1] as u64
            && schedule.recent_glue > k[2] * schedule.usual_glue
        {
            schedule.last_restart = self.conflicts;
            self.backtrack(0);
        }
        while let Some(var) = self.order.pop() {
            budget.tick(1)?;
            let lit = Lit::positive(var);
            if self.trail.is_free(lit) {
                // At first, assert nothing that need not be: a clause will ask for what it needs.
                let idle = lit.negated_if(self.required[lit.index()]);
                self.decisions += 1;
                self.trail.decide(match k[5] as u32 {
                    0 => self.order.last[var].unwrap_or(idle),
                    1 => idle,
                    2 => !idle,
                    _ => self.order.last[var].unwrap_or(!idle),
                })?;
                self.closure.as_mut().map_or(Ok(()), |closure| closure.open_level())?;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
