//! Holds a question about a model to the limits of a decision.

use crate::error::{Result, refuse};
use orderproof::Limits;
use std::time::Instant;

/// The most steps of one question, if no limit on work is set.
const MOST_STEPS: u64 = 1 << 27;
const STEPS_BETWEEN_LOOKS: u64 = 1 << 12;

pub struct Meter {
    steps: u64,
    most: u64,
    next_look: u64,
    deadline: Option<Instant>,
}

impl Meter {
    pub fn new(limits: Limits) -> Self {
        let deadline = limits.time.and_then(|time| Instant::now().checked_add(time));
        Self { steps: 0, most: limits.work.unwrap_or(MOST_STEPS), next_look: 0, deadline }
    }

    /// Whether it has stopped a question.
    pub fn is_spent(&self) -> bool {
        self.steps > self.most
    }

    /// Stops the question, which is beyond it.
    pub fn give_up<T>(&mut self, why: &str) -> Result<T> {
        (self.steps, self.most) = (self.steps.max(1), 0);
        refuse(why)
    }

    pub fn tick(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps > self.next_look {
            self.next_look = self.steps + STEPS_BETWEEN_LOOKS;
            if self.deadline.is_some_and(|it| Instant::now() > it) {
                return self.give_up("this question about the model has reached the limit on time");
            }
        }
        if self.is_spent() {
            return refuse("this question about the model has reached the limit on work");
        }
        Ok(())
    }
}
