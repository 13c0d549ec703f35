//! The goals in `tests/cases/saved`, as a prover saved them.

use orderproof::{Base, Error, Goal, Signals, Standing};

pub struct Saved {
    pub name: &'static str,
    pub is_proved: bool,
    pub text: String,
}

pub fn saved_goals() -> Vec<Saved> {
    let records: Vec<&str> = include_str!("../cases/saved/records.txt").lines().collect();
    let read = |line: &'static str| {
        let [name, verdict, ranges] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let ranges = ranges.split(' ').map(|it| it.split_once('-').unwrap());
        let numbers = ranges
            .flat_map(|(first, last)| first.parse::<usize>().unwrap()..=last.parse().unwrap());
        Saved {
            name,
            is_proved: verdict == "proved",
            text: numbers.map(|it| format!("{}\n", records[it - 1])).collect(),
        }
    };
    include_str!("../cases/saved/problems.tsv").lines().map(read).collect()
}

impl Saved {
    /// Its dictionary, and its sheet.
    pub fn parts(&self) -> (&[u8], &[u8]) {
        Goal::saved(self.text.as_bytes()).unwrap()
    }
}

/// Runs a goal that has all its answers to its end.
pub fn finish<'a>(base: &'a Base, sheet: &[u8]) -> Result<(Standing, Goal<'a>), Error> {
    let mut goal = Goal::new(base);
    goal.add(sheet)?;
    loop {
        match goal.run(None, &Signals::default())? {
            Standing::Asking => {}
            standing => return Ok((standing, goal)),
        }
    }
}
