//! The process of one measurement: it makes its input, says `ready`, and prints its figures.

use crate::support::case::Case;
use crate::support::families::{distinct, family};
use crate::work::Work;
use crate::{ours, peer, yices, z3};
use orderproof::{Literal, Relation};

pub fn measure(who: &str, name: &str, size: usize, seed: u64) {
    let work = match name {
        "isabelle" => Work::Queries(Case::read(name)),
        _ if name.starts_with("rounds ") => {
            let mut rng = fastrand::Rng::with_seed(seed + 1);
            let literals = (0..100_000).map(|_| {
                let (lhs, rhs) = distinct(size as i64, &mut rng);
                let relation = [Relation::Eq, Relation::Le, Relation::Lt][rng.usize(..3)];
                Literal { lhs, rhs, relation, negated: rng.bool() }
            });
            Work::Rounds(family(&name["rounds ".len()..], size, seed), literals.collect())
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
