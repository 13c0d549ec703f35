//! When the search restarts, when it forgets, and whether it follows the theory's sequence.
//!
//! A theory may have a fixed sequence of decisions that suits its hard part. That is either far better
//! than activity or far worse, so the two take turns of growing length. While the sequence is followed, a
//! restart would only come back to the same place, and every learned clause is needed. What activity has
//! taught leads the sequence astray, so each turn of it begins by forgetting.

/// Conflicts in the first turn of the sequence. Later turns begin at 8, 64, … times that, and last as
/// long again.
const FIRST_TURN: u64 = 4000;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Free,
    /// A turn of the sequence has begun, and what was learned before it is still there.
    Entering,
    Following,
}

/// Every count is of conflicts.
#[derive(Default)]
pub(super) struct Schedule {
    mode: Mode,
    last_restart: u64,
    last_reduction: u64,
    /// When the theory first had a sequence.
    first_sequence: Option<u64>,
    reductions: u64,
    /// Moving averages of the glue of learned clauses: the recent and the usual.
    glue: [f64; 2],
}

impl Schedule {
    pub fn note_glue(&mut self, glue: u16, conflicts: u64) {
        for (average, span) in self.glue.iter_mut().zip([32, 4096]) {
            *average += (f64::from(glue) - *average) / conflicts.min(span) as f64;
        }
    }

    /// Whether a sequence, which the theory now has, is to be followed.
    pub fn is_turn_of_sequence(&mut self, conflicts: u64) -> bool {
        let turns = (conflicts - *self.first_sequence.get_or_insert(conflicts)) / FIRST_TURN;
        turns == 0 || (turns >= 8 && turns.ilog2().is_multiple_of(3))
    }

    /// Notes whether the next decision is from the sequence.
    pub fn note_decision(&mut self, follows_sequence: bool, conflicts: u64) {
        self.mode = match (follows_sequence, self.mode) {
            (false, _) => Mode::Free,
            (true, Mode::Free) => Mode::Entering,
            (true, _) => Mode::Following,
        };
        if follows_sequence {
            (self.last_restart, self.last_reduction) = (conflicts, conflicts);
        }
    }

    pub fn wants_restart(&self, conflicts: u64) -> bool {
        let is_lost = conflicts >= self.last_restart + 10 && self.glue[0] > 1.1 * self.glue[1];
        // While the count is small, the theory gets its chance to reorganise each time it doubles.
        is_lost || conflicts >= 2 * self.last_restart + 16
    }

    pub fn note_restart(&mut self, conflicts: u64) {
        self.last_restart = conflicts;
    }

    /// The interval grows without bound, so that forgetting cannot keep the search from ending, and
    /// with the `size` of the problem, since a reduction passes over all of it.
    pub fn wants_reduction(&self, conflicts: u64, size: usize) -> bool {
        let interval = 300 + 30 * self.reductions + size as u64 / 16;
        self.mode == Mode::Entering || conflicts >= self.last_reduction + interval
    }

    /// Says whether this reduction is to forget every learned clause.
    pub fn begin_reduction(&mut self, conflicts: u64) -> bool {
        (self.last_reduction, self.reductions) = (conflicts, self.reductions + 1);
        let forgets_all = self.mode == Mode::Entering;
        if forgets_all {
            self.mode = Mode::Following;
        }
        forgets_all
    }
}
