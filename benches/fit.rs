//! Fits the library's weights to a folder of saved goals, by coordinate descent. `make fit` runs it.
//!
//! It makes each number a half larger or a third smaller, for as long as that lowers the loss. The loss counts steps
//! of work, so a run gives the same result on any machine.

use orderproof::{Base, FITTED, Goal, Signals, Standing};
use std::collections::HashMap;
use std::error::Error;

/// A goal's loss is the logarithm of its steps and these, for a few steps more are not felt.
const UNFELT: f64 = 1e6;
/// The steps that a failure counts as.
const FAILURE: f64 = 1e10;
/// A smaller gain in the mean loss is taken for chance.
const LEAST_GAIN: f64 = 0.005;
/// A search would otherwise go on for hours.
const ONE_PASS: &str = "Rspasses 1\t";

/// The goals share their records, which are read once.
struct Problems {
    base: Base,
    sheets: Vec<String>,
}

impl Problems {
    fn read(folder: &str) -> Result<Self, Box<dyn Error>> {
        let (mut problems, mut numbers) = (None::<Self>, HashMap::new());
        for entry in std::fs::read_dir(folder)? {
            let text = std::fs::read(entry?.path())?;
            let (dictionary, records) = Goal::saved(&text).ok_or("a file is no saved goal")?;
            let it = match &mut problems {
                Some(it) => it,
                None => problems.insert(Self { base: Base::new(dictionary)?, sheets: Vec::new() }),
            };
            let mut sheet = ONE_PASS.to_string();
            for record in records.split(|&it| it == b'\n') {
                if !numbers.contains_key(record) {
                    numbers.insert(record.to_vec(), it.base.add(record)?);
                }
                sheet += &format!("I{}\t", numbers[record]);
            }
            it.sheets.push(sheet);
        }
        Ok(problems.ok_or("the folder is empty")?)
    }

    /// The mean loss, and how many are proved.
    fn measure(&self) -> orderproof::Result<(f64, usize)> {
        let (mut loss, mut proved) = (0.0, 0);
        for sheet in &self.sheets {
            let (mut goal, mut standing) = (Goal::new(&self.base), Standing::Asking);
            goal.add(sheet.as_bytes())?;
            while standing == Standing::Asking {
                standing = goal.run(None, &Signals::default())?;
            }
            let is_proved = standing == Standing::Proved;
            loss += (UNFELT + if is_proved { goal.work() as f64 } else { FAILURE }).ln();
            proved += usize::from(is_proved);
        }
        Ok((loss / self.sheets.len() as f64, proved))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let problems = Problems::read(&std::env::var("GOALS")?)?;
    let (files, mut best) = (std::env::var("FILES").unwrap_or_default(), problems.measure()?);
    println!("{} of {} proved, loss {:.3}", best.1, problems.sheets.len(), best.0);
    let numbers = FITTED.lock()?.clone();
    for (place, first) in numbers.into_iter().filter(|it| it.0.file().contains(&files)) {
        let mut value = first;
        for change in [|it: u32| it + (it / 2).max(1), |it: u32| (it * 2 / 3).max(1)] {
            loop {
                FITTED.lock()?.insert(place, change(value));
                let trial = problems.measure()?;
                if trial.0 > best.0 - LEAST_GAIN {
                    break;
                }
                (value, best) = (change(value), trial);
            }
        }
        FITTED.lock()?.insert(place, value);
        let verdict = if value == first { "stays".into() } else { format!("becomes {value}") };
        println!("{place}: {first} {verdict}; {} proved, loss {:.3}", best.1, best.0);
    }
    Ok(())
}
