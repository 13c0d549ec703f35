//! Problems with recorded verdicts, and the benchmark's families.

use crate::certify::{certify, certify_case, is_isabelles, names, tree_size};
use crate::support::case::{Case, Fm};
use crate::support::families::family;
use orderproof::{Error, Name, Strategy};

pub const FILES: [&str; 7] =
    ["known", "isabelle", "literals", "formulas", "preorders", "lattices", "transitive"];

pub fn all() -> impl Iterator<Item = Case> {
    FILES.into_iter().flat_map(Case::read)
}

#[test]
fn every_case_has_its_verdict_and_a_certificate() {
    let verdicts: Vec<bool> = all().map(|case| certify_case(&case)).collect();
    assert_eq!(verdicts.len(), 4154 + Case::read("transitive").len());
}

#[test]
fn a_conjunction_as_one_formula_keeps_to_isabelles_names() {
    let conjunctions = all().filter(|case| case.literals().is_some_and(|all| !all.is_empty()));
    for case in conjunctions.filter(|case| case.theory.is_antisymmetric()) {
        let whole = Case { assertions: vec![Fm::And(case.assertions.clone())], ..case };
        if !certify_case(&whole) {
            let mut solver = whole.solver();
            solver.decide().unwrap();
            assert!(names(&solver.proof().unwrap()).all(is_isabelles));
        }
    }
}

#[test]
fn the_published_procedure_agrees_without_ccontr() {
    let (mut decided, mut too_large) = (0, 0);
    for case in all() {
        let mut solver = case.solver();
        solver.set_strategy(Strategy::Paper);
        match solver.decide() {
            Err(Error::BeyondPaper) => {
                assert!(!case.theory.is_antisymmetric() || !case.bounds.is_empty())
            }
            Err(Error::TooManyClauses) => too_large += 1,
            _ => {
                assert_eq!(Some(certify(&mut solver)), case.satisfiable, "{case:?}");
                assert!(solver.proof().iter().flat_map(names).all(|name| name != Name::Ccontr));
                decided += 1;
            }
        }
    }
    assert!(decided > 2900 && too_large < 100, "{decided} decided, {too_large} too large");
}

#[test]
fn every_family_has_its_verdict_and_a_certificate() {
    let large = ["chain", "cycle", "dag", "unreachable", "ladder", "diamonds", "idle_rules"];
    for name in large.into_iter().chain(["far_pairs", "dense", "scattered", "hung_ladder"]) {
        for size in [4, 9, 40, 300, 3000] {
            certify_case(&family(name, size, size as u64));
        }
    }
    let small = [("no_least", 20), ("clauses", 40), ("lattice", 1000), ("lattice_sat", 1000)];
    let small = small.into_iter().chain([("maxima", 1000), ("nested_joins", 300)]);
    for (name, size) in small.flat_map(|(name, size)| [(name, 8), (name, size)]) {
        certify_case(&family(name, size, 1));
    }
}

/// Work is counted in steps, so this does not depend on the machine. Each bound is several times
/// what it takes, and far below what a search that has lost its way would.
#[test]
fn the_search_does_not_blow_up() {
    for (name, size, work) in [
        ("no_least", 20, 5_000_000),
        ("diamonds", 1000, 2_000_000),
        ("pigeons", 6, 5_000_000),
        ("maxima", 1000, 5_000_000),
    ] {
        for seed in 1..=5 {
            let mut solver = family(name, size, seed).solver();
            solver.limits().work = Some(work);
            assert_eq!(solver.decide(), Ok(orderproof::Verdict::Unsat), "{name}, seed {seed}");
        }
    }
}

#[test]
fn proofs_of_the_long_families_are_linear_even_as_trees() {
    for name in ["chain", "cycle", "ladder", "diamonds"] {
        let [small, large] = [500, 5000].map(|size| {
            let mut solver = family(name, size, 1).solver();
            solver.decide().unwrap();
            tree_size(&solver.proof().unwrap())
        });
        assert!(large <= 11 * small, "{name}: {small}, then {large}");
    }
}
