//! Picks each peer's best configuration, and formats figures.

use crate::job::{Job, NoResult};
use crate::{yices, z3};
use std::env;

pub const PEERS: [&str; 3] = ["Z3", "Yices", "Paper"];

/// The configurations of each of [`PEERS`], if its library is named.
pub fn configurations() -> [Vec<&'static str>; 3] {
    let named = |variable, all: &[&'static str]| {
        if env::var_os(variable).is_some() { all.to_vec() } else { vec![] }
    };
    [
        named(z3::LIBRARY, &z3::CONFIGURATIONS),
        named(yices::LIBRARY, &yices::CONFIGURATIONS),
        vec!["ours/paper"],
    ]
}

/// The seconds that a peer gets for one problem.
pub fn time_out() -> f64 {
    env::var("TIMEOUT").map_or(20.0, |seconds| seconds.parse().expect("TIMEOUT is in seconds"))
}

pub fn preamble() {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name\t: "));
    println!("Processor: {}. Time-out: {} s.", model.unwrap_or("unknown"), time_out());
    for (name, configurations) in PEERS.into_iter().zip(configurations()) {
        if configurations.is_empty() {
            println!("{name} is left out: its library is not named.");
        }
    }
}

pub fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n");
    row(columns);
    println!("|{}", "---|".repeat(columns.len()));
}

pub fn row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}

fn three_digits(x: f64) -> String {
    format!("{x:.*}", usize::from(x < 100.0) + usize::from(x < 10.0))
}

pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or(units[3]);
    format!("{} {unit}", three_digits(seconds / size))
}

pub fn ratio(x: f64) -> String {
    format!("{}×", three_digits(x))
}

/// What a peer made of a problem.
pub type Timing = Result<f64, NoResult>;

pub fn timing(timing: Timing) -> String {
    match timing {
        Ok(seconds) => time(seconds),
        Err(NoResult::TimedOut) => format!("> {} s", time_out()),
        Err(NoResult::Unable) => "–".into(),
    }
}

/// How many times longer the best peer takes than we do.
pub fn lead(peers: &[Timing], ours: f64) -> String {
    match peers.iter().flatten().copied().reduce(f64::min) {
        Some(best) => ratio(best / ours),
        None if peers.contains(&Err(NoResult::TimedOut)) => {
            format!("> {}", ratio(time_out() / ours))
        }
        None => "–".into(),
    }
}

/// The peers on a series of growing problems. A configuration that has timed out is not run again.
pub struct Contest {
    configurations: [Vec<&'static str>; 3],
    timed_out: [bool; 3],
}

impl Contest {
    pub fn new() -> Self {
        Self { configurations: configurations(), timed_out: [false; 3] }
    }

    /// Each peer's best time. `verdict` is ours, and is checked by its certificate.
    pub fn run(&mut self, job: Job, verdict: f64) -> [Timing; 3] {
        std::array::from_fn(|peer| {
            let mut best: Option<(f64, &str)> = None;
            self.configurations[peer].retain(|&who| {
                // Only the best counts, so another need not run much longer than that.
                let allowed = best.map_or(time_out(), |best| time_out().min(1.2 * best.0 + 0.01));
                match job.run(who, allowed) {
                    Ok(figures) if figures[1] != verdict => {
                        eprintln!("{who} has the wrong verdict on {} {}", job.name, job.size);
                    }
                    Ok(figures) if best.is_none_or(|best| figures[0] < best.0) => {
                        best = Some((figures[0], who))
                    }
                    Err(NoResult::TimedOut) if allowed == time_out() => {
                        self.timed_out[peer] = true;
                        return false;
                    }
                    _ => {}
                }
                true
            });
            match best {
                Some((first, who)) if first < 0.1 => {
                    Ok(job.best(who, time_out()).map_or(first, |figures| figures[0].min(first)))
                }
                Some((first, _)) => Ok(first),
                None if self.timed_out[peer] => Err(NoResult::TimedOut),
                None => Err(NoResult::Unable),
            }
        })
    }
}
