//! Limits on a decision, and the counter that enforces them.

use crate::error::Error;
use crate::memory::TryVec;
use std::collections::TryReserveError;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Limits on each decision. `None` is no limit.
///
/// A conjunction of up to 32 literals is always decided: that is quicker than reading the clock.
/// The published procedure keeps to the limits if they are in formulas, or more than four deny `<`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Steps of work. The count is the same on every run and every machine.
    pub work: Option<u64>,
    /// Time by the wall clock.
    pub time: Option<Duration>,
    /// Bytes of working memory, roughly, not counting the assertions. The default is 4 GiB.
    pub memory: Option<u64>,
    /// After this long a search returns [`Reason::Paused`], and deciding again goes on with it.
    /// Pauses change neither the verdict nor the proof, and the other limits span them.
    pub slice: Option<Duration>,
    /// Steps of work from the first look for instances of lemmas. The default is 40 million. Past
    /// it a decision gives [`Reason::Instances`]. Until then it changes nothing.
    pub instantiation: Option<u64>,
    /// Has instantiation share so many steps among its strategies, and then give up. Unlike a limit, this
    /// sets the pace: a small effort tries each strategy briefly. By default they take ever longer turns.
    pub effort: Option<u64>,
    /// Whether a product of unknowns is more than an unknown.
    pub(crate) multiplies: bool,
}

impl Limits {
    pub(crate) const NONE: Self = Self {
        work: None,
        time: None,
        memory: None,
        slice: None,
        instantiation: None,
        effort: None,
        multiplies: true,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            work: None,
            time: None,
            memory: Some(4 << 30),
            slice: None,
            instantiation: Some(40_000_000),
            effort: None,
            multiplies: true,
        }
    }
}

/// Why a decision stopped without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It reached [`Limits::work`].
    Work,
    /// It reached [`Limits::time`].
    Time,
    /// It reached [`Limits::memory`].
    Memory,
    /// Another thread asked it to stop.
    Interrupted,
    /// It reached the end of a [`Limits::slice`].
    Paused,
    /// No instances of the lemmas that it tried give a contradiction. It ran out of them, or reached
    /// [`Limits::instantiation`]. [`Solver::model`](crate::Solver::model) gives the last candidate,
    /// which satisfies every assertion but the lemmas. It is the same where that model is wrong about
    /// a product, a quotient, or a top or bottom of numbers.
    Instances,
    /// A numerator or a denominator of the search has grown past 2¹²⁷.
    Overflow,
}

/// An early end to a decision.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Halt {
    Failed(Error),
    Stopped(Reason),
}

pub(crate) type Run<T> = Result<T, Halt>;

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<TryReserveError> for Halt {
    fn from(error: TryReserveError) -> Self {
        Self::Failed(error.into())
    }
}

/// Runs `job`, which is not part of a decision, without limits.
pub(crate) fn unlimited<T>(job: impl FnOnce(&mut Budget) -> Run<T>) -> Result<T, Error> {
    match job(&mut Budget::new(&Limits::NONE, &AtomicBool::new(false), Spent::default())) {
        Ok(value) => Ok(value),
        Err(Halt::Failed(error)) => Err(error),
        Err(Halt::Stopped(Reason::Overflow)) => Err(Error::Overflow),
        Err(Halt::Stopped(_)) => Err(Error::Internal),
    }
}

/// What a decision has used so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spent {
    pub work: u64,
    pub time: Duration,
}

/// Steps between two looks at the clock and the interrupt flag: well under a millisecond.
const POLL_INTERVAL: u64 = 4096;

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    interrupt: &'a AtomicBool,
    spent: Spent,
    next_poll: u64,
    /// Set by the first poll, so that a short decision never reads the clock.
    started: Option<Instant>,
    elapsed: Duration,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits, interrupt: &'a AtomicBool, spent: Spent) -> Self {
        let next_poll = (spent.work + POLL_INTERVAL).min(limits.work.unwrap_or(u64::MAX));
        // After a pause every moment counts, or a time limit could be missed in short slices.
        let started = (spent.time > Duration::ZERO).then(Instant::now);
        Self { limits, interrupt, spent, next_poll, started, elapsed: Duration::ZERO }
    }

    pub fn limits(&self) -> &Limits {
        self.limits
    }

    pub fn work(&self) -> u64 {
        self.spent.work
    }

    pub fn spent(&self) -> Spent {
        Spent {
            work: self.spent.work,
            time: self.spent.time + self.started.map_or(Duration::ZERO, |t| t.elapsed()),
        }
    }

    /// Counts work that is too short to be worth stopping in.
    #[inline]
    pub fn count(&mut self, steps: usize) {
        self.spent.work += steps as u64;
    }

    /// Counts work, and stops if a limit is reached.
    #[inline]
    pub fn tick(&mut self, steps: usize) -> Run<()> {
        self.count(steps);
        if self.spent.work > self.next_poll { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Run<()> {
        let most = self.limits.work.unwrap_or(u64::MAX);
        self.next_poll = (self.spent.work + POLL_INTERVAL).min(most);
        if self.limits.time.is_some() || self.limits.slice.is_some() {
            self.elapsed = self.started.get_or_insert_with(Instant::now).elapsed();
        }
        if self.interrupt.load(Ordering::Relaxed) {
            Err(Halt::Stopped(Reason::Interrupted))
        } else if self.spent.work > most {
            Err(Halt::Stopped(Reason::Work))
        } else if self.limits.time.is_some_and(|most| self.spent.time + self.elapsed >= most) {
            Err(Halt::Stopped(Reason::Time))
        } else {
            Ok(())
        }
    }

    /// Pauses if the slice is over. The caller must be able to go on from here.
    #[inline]
    pub fn may_pause(&self) -> Run<()> {
        self.pause_after(Duration::ZERO)
    }

    /// The same for a caller that can only start again: each slice is then twice as long as all
    /// before it, so that one of them is enough. The work that is lost is not charged.
    pub fn may_start_over(&mut self) -> Run<()> {
        self.pause_after(2 * self.spent.time).inspect_err(|_| self.spent.work = 0)
    }

    #[inline]
    fn pause_after(&self, least: Duration) -> Run<()> {
        match self.limits.slice {
            Some(slice) if self.elapsed > slice.max(least) => Err(Halt::Stopped(Reason::Paused)),
            _ => Ok(()),
        }
    }

    /// Stops if the decision may not hold this many bytes.
    pub fn hold(&self, bytes: usize) -> Run<()> {
        match self.limits.memory {
            Some(most) if bytes as u64 > most => Err(Halt::Stopped(Reason::Memory)),
            _ => Ok(()),
        }
    }

    /// Makes `vec` hold `len` copies of `value`, in steps: touching fresh pages takes time too.
    #[inline]
    pub fn fill<T: Clone>(&mut self, vec: &mut Vec<T>, len: usize, value: T) -> Run<()> {
        vec.clear();
        vec.make_room(len)?;
        while vec.len() < len {
            let step = (len - vec.len()).min(1 << 14);
            vec.resize(vec.len() + step, value.clone());
            self.tick(step / 16)?;
        }
        Ok(())
    }
}
