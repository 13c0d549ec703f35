//! The variables, ordered by how much recent conflicts have involved them.

use super::trail::Lit;
use crate::Result;
use crate::memory::{NONE, TryVec};

/// A binary heap of the variables by activity, which holds at least the unassigned ones.
pub(super) struct Order {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    /// Each variable's place in `heap`.
    places: Vec<u32>,
    /// The literal of each variable that was last true.
    pub last: Vec<Option<Lit>>,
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

    /// Forgets all activity and signs, and puts the variables in the order of `key`. They stay in it while
    /// `frozen`. Every variable that is assigned must be at level 0.
    pub fn arrange(&mut self, frozen: bool, key: impl Fn(usize) -> u64) {
        self.heap.clear();
        self.heap.extend(0..self.places.len() as u32);
        self.heap.sort_unstable_by_key(|&var| (key(var as usize), var));
        for (place, &var) in (0..).zip(&self.heap) {
            self.places[var as usize] = place;
            self.activity[var as usize] = 1e-9 / f64::from(place + 1);
        }
        self.last.fill(None);
        self.increment = if frozen { 0.0 } else { 1.0 };
    }

    /// A variable's activity, where 1 is what the next conflict would add.
    #[inline]
    pub fn activity(&self) -> impl Fn(Lit) -> f32 {
        let scale = 1.0 / self.increment;
        move |lit| (self.activity[lit.var()] * scale) as f32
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

    pub fn decay(&mut self, factor: f64) {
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

    pub fn pop(&mut self) -> Option<usize> {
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
