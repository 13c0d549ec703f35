//! What was written against a release, or stored by one. What is in `tests/released` never changes.

use crate::native::{root, run_checked};
use crate::support::batch::batch;
use crate::support::case::Case;
use crate::support::driver::output;
use orderproof::ffi::*;

#[path = "../released/second/terms.rs"]
mod terms;

#[path = "../released/third/effort.rs"]
mod effort;

#[test]
fn the_programs_in_c_and_cpp_run() {
    assert!(run_checked("tests/released/demo.c", "c99").contains("4. False  by contr 3 2\n"));
    assert_eq!(
        run_checked("tests/released/example.cpp", "c++17"),
        "y < x\nnless_le\nantisym\ncontr\n"
    );
}

fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

#[test]
fn the_programs_with_lemmas_run() {
    let output = run_checked("tests/released/second/lemma.c", "c99");
    assert!(output.starts_with("unsat, by 1 instance of assertion "), "{output}");
    assert_eq!(terms::run().unwrap().0, 1);
}

#[test]
fn the_programs_of_the_third_release_run() {
    assert_eq!(run_checked("tests/released/third/background.c", "c99"), "unsat, 2 handles");
    assert_eq!(run_checked("tests/released/third/scopes.cpp", "c++17"), "unsat sat");
    assert_eq!(effort::run(), Ok(true));
}

/// Checks a stored proof against its problem, and gives the set of its names. The texts are its nodes,
/// variables, assertions, instances and their terms.
fn check_stored(theory: u32, problem: &[ord_instruction], texts: [&str; 5]) -> u128 {
    let (vars, assertions, terms) = (numbers(texts[1]), numbers(texts[2]), numbers(texts[4]));
    let node = |n: &[u32]| ord_flat_node { kind: n[0], args: [n[1], n[2], n[3]] };
    let instance =
        |n: &[u32]| ord_instance { assertion: n[0], formula: n[1], first: n[2], count: n[3] };
    let nodes: Vec<_> = numbers(texts[0]).chunks(4).map(node).collect();
    let instances: Vec<_> = numbers(texts[3]).chunks(4).map(instance).collect();
    let flat = ord_flat_proof {
        nodes: nodes.as_ptr(),
        node_count: nodes.len(),
        vars: vars.as_ptr(),
        var_count: vars.len(),
        assertions: assertions.as_ptr(),
        assertion_count: assertions.len(),
    };
    let listed = ord_flat_instances {
        instances: instances.as_ptr(),
        instance_count: instances.len(),
        terms: terms.as_ptr(),
        term_count: terms.len(),
    };
    // SAFETY: the solver is live until it is freed, and each array comes with its length.
    unsafe {
        let solver = output(|out| ord_solver_new(theory, out)).unwrap();
        assert_eq!(ord_solver_add_batch(solver, problem.as_ptr(), problem.len()), ORD_OK);
        let mut proof = output(|out| ord_proof_from_flat(theory, Some(&flat), out)).unwrap();
        if !instances.is_empty() {
            proof =
                output(|out| ord_proof_with_instances(Some(&proof), Some(&listed), out)).unwrap();
        }
        assert_eq!(ord_solver_check_proof(solver, Some(&proof)), ORD_OK, "{texts:?}");
        ord_solver_free(solver);
    }
    let named = nodes.iter().filter(|node| [ORD_NODE_CONST, ORD_NODE_PTHM].contains(&node.kind));
    named.fold(0, |names, node| names | 1 << node.args[0])
}

/// The union of what a function gives for the fields of each line of a file.
fn over_lines(path: &str, check: impl Fn(&[&str]) -> u128) -> u128 {
    let text = std::fs::read_to_string(root().join(path)).unwrap();
    text.lines().fold(0, |names, line| names | check(&line.split(';').collect::<Vec<_>>()))
}

/// A line is a case, and the nodes, the variables and the assertions of its proof.
#[test]
fn stored_proofs_open_and_check() {
    let names = over_lines("tests/released/proofs.txt", |fields| {
        let case = Case::parse(fields[0]);
        check_stored(case.theory as u32, &batch(&case), [fields[1], fields[2], fields[3], "", ""])
    });
    assert_eq!(names, (1 << 45) - 1, "the file has every name of that release");
}

/// A line is a theory, a batch with five numbers for each instruction, and a proof.
#[test]
fn stored_proofs_with_terms_and_instances_open_and_check() {
    let check = |fields: &[&str]| {
        let instruction = |n: &[i64]| ord_instruction {
            op: n[0] as u32,
            flags: n[1] as u32,
            a: n[2],
            b: n[3],
            c: n[4],
        };
        let problem: Vec<_> = numbers(fields[1]).chunks(5).map(instruction).collect();
        check_stored(fields[0].parse().unwrap(), &problem, fields[2..].try_into().unwrap())
    };
    let names = over_lines("tests/released/second/proofs.txt", check);
    assert_eq!(names >> 45, (1 << 14) - 1, "the file has every name that release added");
    assert_ne!(over_lines("tests/released/third/proofs.txt", check) >> 45, 0);
}
