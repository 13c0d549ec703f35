//! Sections that show whether the search keeps its speed one step away from a benchmark.

use crate::job::{Job, job, ours};
use crate::report::{heading, ratio, row, time};
use crate::support::case::Case;
use crate::support::terms::collapse;
use orderproof::{Order, Relation, Result, Solver, Sort, Theory, Verdict};
use std::time::Instant;

pub fn unrelated() {
    heading("With one more assertion", &["Problem", "Alone", "With it", "Ratio"]);
    let single = |name: &str, size| ours(job(name, size))[0];
    let seeds = |name: &str, size| (1..=10).map(|seed| ours(Job { name, size, seed })[0]).sum();
    let round = |name: &str, size| job(name, size).best("ours/proofs", 60.0).ok().unwrap()[0];
    type Measure<'a> = &'a dyn Fn(&str, usize) -> f64;
    let rows: [(&str, usize, &[&str], Measure); 5] = [
        ("chain", 100_000, &["sup", "or", "top"], &single),
        ("open_chain", 100_000, &["sup", "or", "top", "own_or"], &single),
        ("clauses", 60, &["clause"], &seeds),
        ("clauses", 50, &["variables"], &seeds),
        ("rounds open_chain", 40_000, &["or", "bot", "own_or", "own_bot"], &round),
    ];
    for (name, size, extras, measure) in rows {
        let alone = measure(name, size);
        for extra in extras {
            let with = measure(&format!("{name}+{extra}"), size);
            row(&[
                format!("`{name} {size}` + {extra}"),
                time(alone),
                time(with),
                ratio(with / alone),
            ]);
        }
    }
}

fn certify(solver: &mut Solver) -> Result<()> {
    if solver.decide()? == Verdict::Unsat {
        solver.proof().map(drop)
    } else {
        solver.model().map(drop)
    }
}

pub fn searches() {
    heading("Growth of the search", &["Family", "n", "Time", "At 10 n", "Ratio"]);
    let grows = |name: &str, size: usize, measure: &dyn Fn(usize) -> f64| {
        let [small, large] = [size, 10 * size].map(measure);
        row(&[
            format!("`{name}`"),
            size.to_string(),
            time(small),
            time(large),
            ratio(large / small),
        ]);
    };
    let families = [
        ("far_diamonds", 1000),
        ("farther_diamonds", 1000),
        ("gadgets", 10_000),
        ("running_max", 10_000),
    ];
    for (name, size) in families {
        grows(name, size, &|size| ours(job(name, size))[0]);
    }
    grows("collapse", 10_000, &|size| {
        let (mut solver, start) = (collapse(size as i64).unwrap(), Instant::now());
        certify(&mut solver).unwrap();
        start.elapsed().as_secs_f64()
    });
}

/// Ten literals: `f` differs on two of three variables that are on a cycle.
fn with_terms(solver: &mut Solver) -> Result<()> {
    solver.reset(Theory::Partial);
    let sort = solver.function_sort(Sort::ELEMENT, Sort::ELEMENT)?;
    let (f, mut terms) = (solver.variable(9, sort)?, Vec::with_capacity(10));
    for x in 0..5 {
        let variable = solver.variable(x, Sort::ELEMENT)?;
        terms.extend([variable, solver.apply(f, variable)?]);
    }
    for (x, y) in [(0, 2), (2, 4), (4, 0), (6, 8), (1, 6), (7, 9), (8, 7), (5, 9), (3, 8)] {
        let atom = solver.compare(Order::MAIN, Relation::Le, terms[x], terms[y])?;
        solver.add_formula(atom)?;
    }
    let goal = solver.compare(Order::MAIN, Relation::Lt, terms[1], terms[5])?;
    solver.add_formula(goal).and_then(|()| certify(solver))
}

pub fn small() {
    heading("Small queries, on a reused solver", &["Query", "Time"]);
    let mut solver = Solver::default();
    let mut measure = |label: &str, ask: &dyn Fn(&mut Solver) -> Result<()>| {
        let pass = |_| {
            let start = Instant::now();
            (0..10_000).try_for_each(|_| ask(&mut solver)).unwrap();
            start.elapsed().as_secs_f64() / 1e4
        };
        row(&[label.into(), time((0..10).map(pass).fold(f64::MAX, f64::min))]);
    };
    for (label, extra) in [("", ""), (" and a `top`", " 0<=top"), (" and an `or`", " (3<4|4<3)")] {
        let case = Case::parse(&format!("partial sat 0<1 1<=2 !2<=0{extra}"));
        measure(&format!("Three literals{label}, the verdict"), &|solver| {
            solver.reset(case.theory);
            case.add_to(solver).and_then(|()| solver.decide()).map(drop)
        });
    }
    measure("Ten literals with function terms, and the proof", &with_terms);
}
