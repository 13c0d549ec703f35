//! The tactic, on saved goals.

use crate::report::{heading, ratio, row, time};
use crate::support::saved::{finish, saved_goals};
use orderproof::Base;
use std::time::Instant;

const THEOREMS: usize = 20_000;

/// The median time of the goals that are proved and of the others, with an empty base and with a full one.
pub fn goals() {
    heading("Saved goals", &["Goals", "Empty base", "20,000 other theorems", "Ratio"]);
    let all = saved_goals();
    let bases = [(); 2].map(|()| Base::new(all[0].parts().0).unwrap());
    for k in 0..THEOREMS {
        let theorem = format!("cnum\tcbool\t>CP{k}\tcnum\tSx\t.Rg\t");
        bases[1].add(theorem.as_bytes()).unwrap();
    }
    for (name, is_proved) in [("Proved", true), ("Not proved", false)] {
        let mut times = [Vec::new(), Vec::new()];
        for saved in all.iter().filter(|it| it.is_proved == is_proved) {
            for (base, times) in bases.iter().zip(&mut times) {
                let once = |_| {
                    let start = Instant::now();
                    finish(base, saved.parts().1).unwrap();
                    start.elapsed()
                };
                times.extend((0..3).map(once).min());
            }
        }
        let [empty, full] = times.map(|mut all| {
            all.sort();
            all[all.len() / 2].as_secs_f64()
        });
        row(&[name.into(), time(empty), time(full), ratio(full / empty)]);
    }
}
