//! What was written against the first release, or stored by it. `tests/released` never changes.

use crate::native::{root, run_checked};
use crate::support::batch::batch;
use crate::support::case::Case;
use crate::support::driver::output;
use orderproof::ffi::*;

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

/// A line is a case, and the nodes, the variables and the assertions of its proof.
#[test]
fn stored_proofs_open_and_check() {
    let (text, mut names) =
        (std::fs::read_to_string(root().join("tests/released/proofs.txt")).unwrap(), 0u64);
    for line in text.lines() {
        let [case, nodes, vars, assertions] = line.split(';').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (case, vars, assertions) = (Case::parse(case), numbers(vars), numbers(assertions));
        let nodes: Vec<_> = numbers(nodes)
            .chunks(4)
            .map(|n| ord_flat_node { kind: n[0], args: [n[1], n[2], n[3]] })
            .collect();
        let flat = ord_flat_proof {
            nodes: nodes.as_ptr(),
            node_count: nodes.len(),
            vars: vars.as_ptr(),
            var_count: vars.len(),
            assertions: assertions.as_ptr(),
            assertion_count: assertions.len(),
        };
        let (theory, problem) = (case.theory as u32, batch(&case));
        // SAFETY: the solver is live until it is freed, and each array comes with its length.
        unsafe {
            let solver = output(|out| ord_solver_new(theory, out)).unwrap();
            assert_eq!(ord_solver_add_batch(solver, problem.as_ptr(), problem.len()), ORD_OK);
            let proof = output(|out| ord_proof_from_flat(theory, Some(&flat), out)).unwrap();
            assert_eq!(ord_solver_check_proof(solver, Some(&proof)), ORD_OK, "{case:?}");
            ord_solver_free(solver);
        }
        let named =
            nodes.iter().filter(|node| [ORD_NODE_CONST, ORD_NODE_PTHM].contains(&node.kind));
        names = named.fold(names, |names, node| names | 1 << node.args[0]);
    }
    assert_eq!(names, (1 << 45) - 1, "the file has every name of that release");
}
