//! The sections of the report.

use crate::job::{Job, NoResult, PREPARATION, job, ours};
use crate::plot::{self, Series};
use crate::report::{
    Contest, Timing, configurations, heading, lead, ratio, row, time, time_out, timing,
};
use crate::support::case::Case;
use crate::support::counting::watch;
use crate::support::families::family;
use crate::{files, robustness, thresholds};
use orderproof::{Solver, Strategy, Verdict};
use std::env;
use std::process::Command;
use std::time::{Duration, Instant};

pub const SECTIONS: [(&str, fn()); 17] = [
    ("queries", queries),
    ("scaling", scaling),
    ("conjunctions", conjunctions),
    ("petgraph", petgraph),
    ("formulas", formulas),
    ("clauses", clauses),
    ("unrelated", robustness::unrelated),
    ("searches", robustness::searches),
    ("small", robustness::small),
    ("scripts", files::families),
    ("arithmetic", files::arithmetic),
    ("goals", crate::goals::goals),
    ("files", files::compare),
    ("thresholds", thresholds::walk),
    ("checking", checking),
    ("hard", hard),
    ("stopping", stopping),
];

/// Seconds a query from Poly/ML: through our shim, and in Isabelle's procedure if that is named.
fn from_sml() -> Vec<f64> {
    let library =
        env::current_exe().unwrap().with_file_name(libloading::library_filename("orderproof"));
    let mut poly = Command::new(env::var_os("POLY").unwrap_or("poly".into()));
    poly.current_dir(env!("CARGO_MANIFEST_DIR")).env("ORDERPROOF_LIBRARY", library);
    let output = poly
        .args(["--minheap", "200", "--script", "benches/queries.sml"])
        .output()
        .map(|output| output.stdout);
    let text = String::from_utf8(output.unwrap_or_default()).unwrap();
    text.lines().filter_map(|line| line.strip_prefix("seconds ")?.parse().ok()).collect()
}

fn queries() {
    let (cases, job) = (Case::read("isabelle"), job("isabelle", 0));
    let calls: usize = cases.iter().map(|case| case.calls).sum();
    let mean = |times: &[f64]| {
        times.iter().zip(&cases).map(|(t, c)| t * c.calls as f64).sum::<f64>() / calls as f64
    };
    // For each query, the best of every configuration of both solvers.
    let mut fastest = vec![f64::NAN; cases.len()];
    for who in configurations()[..2].concat() {
        let Ok(figures) = job.run(who, 20.0) else { continue };
        match figures[cases.len()] {
            0.0 => {}
            wrong => eprintln!("{who} has the wrong verdict on {wrong} of Isabelle's queries"),
        }
        fastest.iter_mut().zip(figures).for_each(|(best, seconds)| *best = best.min(seconds));
    }
    let sml = from_sml();
    let known = |seconds: Option<f64>| seconds.filter(|s| !s.is_nan()).ok_or(NoResult::Unable);
    let (smt, isabelle) = (known(Some(mean(&fastest))), known(sml.get(1).copied()));
    heading(
        "Isabelle's queries, by call counts",
        &["Caller", "A query", "Isabelle's procedure", "Lead", "Best SMT solver", "Lead"],
    );
    let from_c = |who| job.best(who, 60.0).map(|figures| figures[0]);
    for (caller, seconds, smt) in [
        ("C, with proofs", from_c("ours/proofs"), smt),
        ("C, with proofs and models", from_c("ours"), smt),
        ("SML, with proofs", known(sml.first().copied()), Err(NoResult::Unable)),
    ] {
        let against = |peer| [timing(peer), seconds.map_or("–".into(), |s| lead(&[peer], s))];
        row(&[[caller.into(), timing(seconds)], against(isabelle), against(smt)].concat());
    }
    let (mut solver, mut requests) = (Solver::default(), 0);
    for _ in 0..2 {
        let satisfiable = cases.iter().filter(|case| case.satisfiable == Some(true));
        let ask = |case: &Case| {
            solver.reset(case.theory);
            assert_eq!(case.add_to(&mut solver).and_then(|()| solver.decide()), Ok(Verdict::Sat));
        };
        requests = watch(0..0, || satisfiable.for_each(ask)).1.requests;
    }
    println!("\nAllocations for the satisfiable queries, on a reused solver: {requests}.");
}

fn scaling() {
    let columns = ["Family", "10³", "10⁴", "10⁵", "10⁶", "Worst step", "Bytes a literal"];
    heading("Growth", &columns);
    for name in ["chain", "cycle", "dag", "ladder"] {
        let times = [1_000, 10_000, 100_000, 1_000_000].map(|size| ours(job(name, size))[0]);
        let step = times.windows(2).map(|pair| pair[1] / pair[0]).fold(0.0, f64::max);
        let case = family(name, 1_000_000, 1);
        let (_, usage) = watch(0..0, || {
            let mut solver = case.solver();
            (solver.decide().unwrap(), solver.proof().ok(), solver.model().ok())
        });
        let bytes = usage.peak as usize / case.assertions.len();
        row(&[&[name.into()], &times.map(time)[..], &[ratio(step), bytes.to_string()]].concat());
    }
}

fn against_peers(title: &str) {
    heading(title, &["Problem", "orderproof", "Z3", "Yices", "Paper strategy", "Lead"]);
}

fn peer_row(label: String, ours: f64, peers: [Timing; 3]) {
    row(&[&[label, time(ours)], &peers.map(timing)[..], &[lead(&peers, ours)]].concat());
}

fn conjunctions() {
    against_peers("Conjunctions");
    let mut series = Vec::new();
    for name in ["chain", "cycle", "dag", "ladder", "unreachable"] {
        let (mut contest, mut line) = (Contest::new(), Series { name, ours: vec![], peer: vec![] });
        for size in [1_000, 10_000, 100_000] {
            let figures = ours(job(name, size));
            let peers = contest.run(job(name, size), figures[1]);
            peer_row(format!("`{name} {size}`"), figures[0], peers);
            line.ours.push((size as f64, figures[0]));
            line.peer
                .extend(peers.into_iter().flatten().reduce(f64::min).map(|t| (size as f64, t)));
        }
        series.push(line);
    }
    let rounds = job("rounds dag", 10_000);
    let figures = rounds.best("ours/proofs", 60.0).ok().unwrap();
    // These are the configurations that can push and pop, and come closest to finishing the base.
    let peers = ["z3/QF_RDL", "yices/real-simplex", ""].map(|who| {
        let is_named = configurations().concat().contains(&who);
        let theirs = if is_named { rounds.run(who, 2.0 * PREPARATION).ok() } else { None };
        let theirs = theirs.ok_or(NoResult::Unable)?;
        assert_eq!(theirs[1], figures[1], "{who} disagrees on the rounds");
        Ok(theirs[0])
    });
    peer_row("a round of push, add, decide, pop on `dag 10000`".into(), figures[0], peers);
    let path =
        env::var("PLOT").unwrap_or(concat!(env!("CARGO_TARGET_TMPDIR"), "/scaling.svg").into());
    plot::draw(&path, &series, time_out()).unwrap();
    eprintln!("The plot is in {path}.");
}

fn petgraph() {
    heading(
        "Deciding at 10⁶, against building the graph and finding its components",
        &["Family", "orderproof", "petgraph", "Ratio"],
    );
    for name in ["chain", "cycle", "dag"] {
        let job = job(name, 1_000_000);
        let theirs = ["petgraph/tarjan", "petgraph/kosaraju"]
            .map(|who| job.best(who, 60.0).ok().unwrap()[0]);
        let (ours, theirs) = (ours(job)[2], theirs[0].min(theirs[1]));
        row(&[name.into(), time(ours), time(theirs), ratio(ours / theirs)]);
    }
}

fn formulas() {
    against_peers("Formulas, at the largest size that a peer finishes, and beyond");
    let diamonds = [12, 14, 16, 18, 20, 22, 26, 32, 64, 128, 256, 512, 1000];
    let no_least = [6, 8, 10, 12, 14, 16, 20, 24, 32, 40, 50, 64, 80];
    for (name, sizes, beyond) in [("diamonds", diamonds, 1000), ("no_least", no_least, 20)] {
        let mut contest = Contest::new();
        let results = sizes.map(|size| (size, contest.run(job(name, size), 0.0)));
        let largest =
            results.iter().rfind(|(_, peers)| peers.iter().any(Result::is_ok)).map(|r| r.0);
        for (size, peers) in results.into_iter().filter(|r| r.0 == beyond || Some(r.0) == largest) {
            peer_row(format!("`{name} {size}`"), ours(job(name, size))[0], peers);
        }
    }
}

fn clauses() {
    against_peers("Random clauses, the total over ten seeds");
    for size in [30, 40, 50, 60, 70] {
        let jobs = (1..=10).map(|seed| Job { name: "clauses", size, seed });
        let figures: Vec<_> = jobs.clone().map(ours).collect();
        let peers = configurations().map(|configurations| {
            // One configuration for all seeds, abandoned once it is behind the best.
            let mut best: Timing = Err(NoResult::Unable);
            for who in configurations {
                let allowed = best.unwrap_or(time_out());
                let total = jobs.clone().zip(&figures).try_fold(0.0, |total, (job, ours)| {
                    let theirs = job.run(who, (allowed - total + 0.005).max(0.0))?;
                    assert_eq!(theirs[1], ours[1], "{who} disagrees on seed {}", job.seed);
                    Ok(total + theirs[0])
                });
                best = match (best, total) {
                    (Ok(best), Ok(total)) => Ok(best.min(total)),
                    (Ok(_), _) | (_, Err(NoResult::Unable)) => best,
                    _ => total,
                };
            }
            best
        });
        peer_row(format!("`clauses {size}`"), figures.iter().map(|f| f[0]).sum(), peers);
    }
}

fn checking() {
    heading("Checking a proof", &["Problem", "Nodes", "Making", "Checking", "Ratio"]);
    let long = ["chain", "cycle", "ladder"].map(|name| [(name, 10_000), (name, 1_000_000)]);
    let others = [
        ("diamonds", 1000),
        ("diamonds", 10_000),
        ("no_least", 20),
        ("clauses", 70),
        ("lattice", 1000),
    ];
    for &(name, size) in long.as_flattened().iter().chain(&others) {
        // The first seed that has a proof.
        let figures =
            (1..).map(|seed| ours(Job { name, size, seed })).find(|f| f[1] == 0.0).unwrap();
        let (making, nodes, checking) = (figures[0], figures[3], figures[4]);
        let label = format!("`{name} {size}`");
        row(&[label, nodes.to_string(), time(making), time(checking), ratio(checking / making)]);
    }
}

fn hard() {
    heading("Lattices, and inputs chosen to be bad for us", &["Family", "n", "Time", "At 3 n"]);
    let lattices = ["lattice", "nested_joins", "lattice_sat", "loose_joins", "maxima"]
        .map(|name| (name, 1000));
    let others = ["idle_rules", "far_pairs", "dense", "scattered", "hung_ladder"]
        .map(|name| (name, 100_000));
    for (name, size) in lattices.into_iter().chain(others) {
        let [small, large] = [size, 3 * size].map(|size| time(ours(job(name, size))[0]));
        row(&[format!("`{name}`"), size.to_string(), small, large]);
    }
}

fn stopping() {
    heading("Stopping at time limits of 1 to 243 ms", &["Problem", "Latest return"]);
    let problems = [
        ("clauses", 120),
        ("lattice_sat", 10_000),
        ("diamonds", 100_000),
        ("ladder", 1_000_000),
        ("far_pairs", 300_000),
    ];
    let paper = [("ladder", 15), ("chain", 2000)].map(|problem| (problem, Strategy::Paper));
    for ((name, size), strategy) in
        problems.map(|problem| (problem, Strategy::Search)).into_iter().chain(paper)
    {
        let case = family(name, size, 1);
        let lateness = [1, 3, 9, 27, 81, 243].map(|milliseconds| {
            let (mut solver, limit) = (case.solver(), Duration::from_millis(milliseconds));
            solver.set_strategy(strategy);
            solver.limits().time = Some(limit);
            let start = Instant::now();
            solver.decide().unwrap();
            start.elapsed().saturating_sub(limit).as_secs_f64()
        });
        let label = if strategy == Strategy::Paper { ", paper strategy" } else { "" };
        row(&[format!("`{name} {size}`{label}"), time(lateness.into_iter().fold(0.0, f64::max))]);
    }
}
