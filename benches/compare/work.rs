//! What a measurement is of, and how its process tells the time.

use crate::support::case::Case;
use orderproof::Literal;
use std::time::{Duration, Instant};

pub enum Work {
    /// Figures: seconds, then 1 if satisfiable. We add the seconds of deciding alone, the nodes of
    /// the proof, and the seconds of checking it.
    Once(Case),
    /// Figures: the seconds of each query (NaN if it cannot be stated), then how many were wrong.
    Queries(Vec<Case>),
    /// Figures: seconds for each round, then a checksum of the first verdicts.
    Rounds(Case, Vec<Literal>),
}

/// The rounds whose verdicts are compared. A slow peer need do no more than these.
const COMPARED_ROUNDS: usize = 4;

/// Runs `round` on each literal until they or the time run out.
pub fn time_rounds<T>(literals: &[T], mut round: impl FnMut(&T) -> bool) -> Vec<f64> {
    let (start, mut done, mut checksum) = (ready(), 0, 0u64);
    for chunk in literals.chunks(COMPARED_ROUNDS) {
        let verdicts = chunk.iter().fold(0, |bits, literal| 2 * bits + u64::from(round(literal)));
        checksum = if done == 0 { verdicts } else { checksum };
        done += chunk.len();
        if start.elapsed() > Duration::from_secs(1) {
            break;
        }
    }
    vec![start.elapsed().as_secs_f64() / done as f64, checksum as f64]
}

/// Tells the parent that the time-out begins.
pub fn ready() -> Instant {
    println!("ready");
    Instant::now()
}
