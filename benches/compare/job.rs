//! One measurement, in a process of its own: that gives every one the same cold heap, and lets a
//! time-out end it. The child makes its input, says `ready`, and then prints its figures.

use crate::support::case::Case;
use crate::support::families::{distinct, family};
use crate::{ours, peer, yices, z3};
use orderproof::{Literal, Relation};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc;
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

/// The seconds that a child has to get ready, which for the rounds includes deciding their base.
pub const PREPARATION: f64 = 30.0;

/// Tells the parent that the time-out begins.
pub fn ready() -> Instant {
    println!("ready");
    Instant::now()
}

pub fn measure(who: &str, name: &str, size: usize, seed: u64) {
    let work = match name {
        "isabelle" => Work::Queries(Case::read(name)),
        "rounds" => {
            let mut rng = fastrand::Rng::with_seed(seed + 1);
            let literals = (0..100_000).map(|_| {
                let (lhs, rhs) = distinct(size as i64, &mut rng);
                let relation = [Relation::Eq, Relation::Le, Relation::Lt][rng.usize(..3)];
                Literal { lhs, rhs, relation, negated: rng.bool() }
            });
            Work::Rounds(family("dag", size, seed), literals.collect())
        }
        _ => Work::Once(family(name, size, seed)),
    };
    let figures = match who.split_once('/').unwrap_or((who, "")) {
        ("z3", configuration) => peer::measure(z3::Z3::new(configuration), &work),
        ("yices", configuration) => peer::measure(yices::Yices::new(configuration), &work),
        ("petgraph", algorithm) => peer::petgraph(algorithm, &work),
        (_, mode) => ours::measure(mode, &work),
    };
    println!("{}", figures.iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
}

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub name: &'a str,
    pub size: usize,
    pub seed: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NoResult {
    TimedOut,
    /// It cannot state the problem, refused it, crashed, or did not get ready.
    Unable,
}

impl Job<'_> {
    pub fn run(self, who: &str, seconds: f64) -> Result<Vec<f64>, NoResult> {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["measure", who, self.name, &self.size.to_string(), &self.seed.to_string()]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let output = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|l| sender.send(l))
        });
        let next = |seconds| lines.recv_timeout(Duration::from_secs_f64(seconds));
        let line = next(PREPARATION).or(Err(mpsc::RecvTimeoutError::Disconnected));
        let line = line.and_then(|_| next(seconds));
        child.kill().and_then(|()| child.wait()).unwrap();
        match line {
            Ok(line) if !line.is_empty() => {
                Ok(line.split(' ').map(|x| x.parse().unwrap()).collect())
            }
            Err(mpsc::RecvTimeoutError::Timeout) => Err(NoResult::TimedOut),
            _ => Err(NoResult::Unable),
        }
    }

    /// The least of each figure over several runs: up to five, as long as they are short.
    pub fn best(self, who: &str, seconds: f64) -> Result<Vec<f64>, NoResult> {
        let mut best = self.run(who, seconds)?;
        for _ in 0..(1.5 / best[0]).min(4.0) as usize {
            let again = self.run(who, seconds).unwrap_or_default();
            best.iter_mut().zip(again).for_each(|(best, again)| *best = best.min(again));
        }
        Ok(best)
    }
}
