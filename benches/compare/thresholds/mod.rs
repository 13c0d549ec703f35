//! Walks each size at which the library or the command line changes its algorithm, and reports the
//! steepest step in time between two neighbours.

mod inputs;

use crate::report::{heading, ratio, row, time};
use inputs::{Input, THRESHOLDS};
use orderproof::{Solver, Verdict};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

/// The mean of enough runs to be measured, at best of three.
fn best(mut run: impl FnMut() -> f64) -> f64 {
    let first = run();
    let (count, passes) = ((0.003 / first).clamp(1.0, 2000.0), if first < 0.5 { 3 } else { 0 });
    let pass = |_| (0..count as usize).map(|_| run()).sum::<f64>() / count.floor();
    (0..passes).map(pass).fold(f64::MAX, f64::min).min(if count > 1.0 { f64::MAX } else { first })
}

fn seconds(input: &Input) -> f64 {
    let mut solver = Solver::default();
    match input {
        Input::Calls(prepare) => best(|| {
            prepare(&mut solver).unwrap();
            let start = Instant::now();
            assert!(matches!(solver.decide(), Ok(Verdict::Sat | Verdict::Unsat)));
            start.elapsed().as_secs_f64()
        }),
        Input::Script(text) => {
            // Copies of it outweigh starting the program.
            const COPIES: usize = 20;
            let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("threshold.smt2");
            std::fs::write(&file, format!("{text}(reset)").repeat(COPIES)).unwrap();
            best(|| {
                let start = Instant::now();
                let output = Command::new(crate::files::PROGRAM).arg(&file).output().unwrap();
                assert_eq!(output.stdout, "unsat\n".repeat(COPIES).as_bytes());
                start.elapsed().as_secs_f64() / COPIES as f64
            })
        }
        Input::Random(inputs) => {
            let mut times: Vec<_> = inputs.iter().map(seconds).collect();
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        }
    }
}

pub fn walk() {
    heading("Thresholds", &["Constant", "What grows", "Steepest step", "Before", "After", "Ratio"]);
    for threshold in THRESHOLDS {
        let times: Vec<_> =
            threshold.sizes.iter().map(|&n| (n, seconds(&(threshold.input)(n)))).collect();
        let steepness = |pair: &[(i64, f64)]| (pair[1].1 / pair[0].1).max(pair[0].1 / pair[1].1);
        let pair = times.windows(2).max_by(|a, b| steepness(a).total_cmp(&steepness(b))).unwrap();
        row(&[
            threshold.constant.into(),
            threshold.grows.into(),
            format!("{} to {}", pair[0].0, pair[1].0),
            time(pair[0].1),
            time(pair[1].1),
            ratio(steepness(pair)),
        ]);
    }
}
