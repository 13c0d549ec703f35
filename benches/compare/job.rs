//! One measurement, in a process of its own: that gives every one the same cold heap, and lets a
//! time-out end it.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

/// The seconds that a child has to get ready, which for the rounds includes deciding their base.
pub const PREPARATION: f64 = 30.0;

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

pub fn job(name: &str, size: usize) -> Job<'_> {
    Job { name, size, seed: 1 }
}

/// Our figures on a job.
pub fn ours(job: Job) -> Vec<f64> {
    job.best("ours", 600.0).unwrap_or_else(|_| panic!("we failed on {} {}", job.name, job.size))
}
