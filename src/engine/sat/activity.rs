//! The variables of recent conflicts, the most active first.
//!
//! A conflict gives its variables credit, and deciding one spends it. A variable without credit
//! leaves the queue, so a part of the problem that is settled costs the others nothing.

use super::trail::Lit;
use crate::error::Result;
use crate::memory::{NONE, TryVec};

const CREDIT_FOR_A_CONFLICT: u16 = 4;
const DECAY: f32 = 0.95;

#[derive(Clone, Copy)]
struct Variable {
    activity: f32,
    /// In the heap.
    place: u32,
    credit: u16,
}

#[derive(Default)]
pub(super) struct Activity {
    variables: Vec<Variable>,
    heap: Vec<u32>,
    /// What a conflict adds, less one.
    increment: f32,
}

impl Activity {
    pub fn clear(&mut self) {
        self.variables.clear();
        self.heap.clear();
        self.increment = 0.0;
    }

    pub fn new_variable(&mut self) -> Result<()> {
        self.heap.make_room(self.variables.len() + 1 - self.heap.len())?;
        self.variables.try_push(Variable { activity: 0.0, place: NONE, credit: 0 })
    }

    /// How active the variable is, in recent conflicts.
    #[inline]
    pub fn heat(&self, lit: Lit) -> f32 {
        self.variables[lit.var()].activity / (self.increment + 1.0)
    }

    /// The variable is assigned, and is queued when it is released.
    #[inline]
    pub fn bump(&mut self, lit: Lit) {
        let variable = &mut self.variables[lit.var()];
        variable.activity += self.increment + 1.0;
        variable.credit = variable.credit.saturating_add(CREDIT_FOR_A_CONFLICT);
        if let place @ ..NONE = variable.place {
            self.rise(place as usize);
        }
    }

    pub fn decay(&mut self) {
        self.increment = (self.increment + 1.0) / DECAY - 1.0;
        if self.increment > 1e30 {
            self.variables.iter_mut().for_each(|variable| variable.activity *= 1e-30);
            self.increment *= 1e-30;
        }
    }

    #[inline]
    pub fn release(&mut self, lit: Lit) {
        let variable = self.variables[lit.var()];
        if variable.credit > 0 && variable.place == NONE {
            self.heap.push(lit.var() as u32);
            self.rise(self.heap.len() - 1);
        }
    }

    /// Says whether there was any credit to spend.
    pub fn spend(&mut self, lit: Lit) -> bool {
        let credit = &mut self.variables[lit.var()].credit;
        std::mem::replace(credit, credit.saturating_sub(1)) > 0
    }

    pub fn withdraw(&mut self, lit: Lit) {
        self.variables[lit.var()].credit = 0;
    }

    pub fn pop(&mut self) -> Option<Lit> {
        let (top, last) = (*self.heap.first()?, self.heap.pop()?);
        self.variables[top as usize].place = NONE;
        if top != last {
            let mut place = 0;
            while let Some(&left) = self.heap.get(2 * place + 1) {
                let is_right =
                    self.heap.get(2 * place + 2).is_some_and(|&right| self.outranks(right, left));
                let child = 2 * place + 1 + usize::from(is_right);
                if !self.outranks(self.heap[child], last) {
                    break;
                }
                self.put(self.heap[child], place);
                place = child;
            }
            self.put(last, place);
        }
        Some(Lit::positive(top as usize))
    }

    #[inline]
    fn outranks(&self, a: u32, b: u32) -> bool {
        self.variables[a as usize].activity > self.variables[b as usize].activity
    }

    #[inline]
    fn put(&mut self, var: u32, place: usize) {
        (self.heap[place], self.variables[var as usize].place) = (var, place as u32);
    }

    fn rise(&mut self, mut place: usize) {
        let var = self.heap[place];
        while place > 0 && self.outranks(var, self.heap[(place - 1) / 2]) {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(var, place);
    }
}
