//! orderproof, called through its shared library.

use crate::dynamic::{Handle, functions};
use crate::support::batch::{batch, c_literal};
use crate::support::case::Case;
use crate::support::families::family;
use crate::work::{Work, ready, time_rounds};
use orderproof::ffi::*;
use std::ptr::null_mut;
use std::time::Instant;

functions!(Api {
    fn ord_solver_new(u32, *mut Handle) -> u32;
    fn ord_solver_set_strategy(Handle, u32) -> u32;
    fn ord_solver_decide_literals(Handle, u32, *const ord_literal, usize, *mut u32) -> u32;
    fn ord_solver_decide_batch(Handle, u32, *const ord_instruction, usize, *mut u32) -> u32;
    fn ord_solver_add_literals(Handle, *const ord_literal, usize) -> u32;
    fn ord_solver_decide(Handle, *mut u32) -> u32;
    fn ord_solver_push(Handle) -> u32;
    fn ord_solver_pop(Handle) -> u32;
    fn ord_solver_proof(Handle, *mut Handle) -> u32;
    fn ord_solver_model(Handle, *mut Handle) -> u32;
    fn ord_solver_check_proof(Handle, Handle) -> u32;
    fn ord_proof_root(Handle, *mut u32) -> u32;
    fn ord_proof_free(Handle);
    fn ord_model_free(Handle);
});

struct Input {
    theory: u32,
    /// One of these two is empty.
    literals: Vec<ord_literal>,
    batch: Vec<ord_instruction>,
}

impl From<&Case> for Input {
    fn from(case: &Case) -> Self {
        let literals: Vec<_> = case.literals().into_iter().flatten().map(c_literal).collect();
        let batch = if literals.is_empty() { batch(case) } else { Vec::new() };
        Self { theory: case.theory as u32, literals, batch }
    }
}

struct Ours {
    api: Api,
    solver: Handle,
    wants_models: bool,
}

impl Ours {
    fn new(mode: &str) -> Self {
        let name = libloading::library_filename("orderproof");
        let api = Api::load(std::env::current_exe().unwrap().with_file_name(name).as_os_str());
        let mut solver = null_mut();
        // SAFETY: the output is valid, and so is the solver that comes of it.
        unsafe {
            assert_eq!((api.ord_solver_new)(0, &mut solver), ORD_OK);
            assert_eq!((api.ord_solver_set_strategy)(solver, (mode == "paper").into()), ORD_OK);
        }
        Self { api, solver, wants_models: mode != "proofs" }
    }

    fn decide(&self, input: &Input) -> bool {
        self.decide_parts(input.theory, &input.literals, &input.batch)
    }

    fn decide_parts(
        &self,
        theory: u32,
        literals: &[ord_literal],
        batch: &[ord_instruction],
    ) -> bool {
        let (Self { api, solver, .. }, mut verdict) = (self, 0);
        // SAFETY: the solver is live, and each array comes with its length.
        let status = unsafe {
            match batch.len() {
                0 => (api.ord_solver_decide_literals)(
                    *solver,
                    theory,
                    literals.as_ptr(),
                    literals.len(),
                    &mut verdict,
                ),
                count => (api.ord_solver_decide_batch)(
                    *solver,
                    theory,
                    batch.as_ptr(),
                    count,
                    &mut verdict,
                ),
            }
        };
        assert!(status == ORD_OK && verdict != ORD_VERDICT_UNKNOWN);
        verdict == ORD_VERDICT_SAT
    }

    /// Gets the certificate, shows it to `look` (which gets NULL for a model), and frees it.
    fn certify(&self, satisfiable: bool, look: impl FnOnce(Handle)) {
        let (Self { api, solver, .. }, mut certificate) = (self, null_mut());
        // SAFETY: the solver is live, and the certificate is freed once, by its own function.
        unsafe {
            if !satisfiable {
                assert_eq!((api.ord_solver_proof)(*solver, &mut certificate), ORD_OK);
                look(certificate);
                (api.ord_proof_free)(certificate);
            } else if self.wants_models {
                assert_eq!((api.ord_solver_model)(*solver, &mut certificate), ORD_OK);
                look(null_mut());
                (api.ord_model_free)(certificate);
            }
        }
    }

    fn once(&self, input: &Input) -> Vec<f64> {
        let start = ready();
        let satisfiable = self.decide(input);
        let (deciding, mut figures) = (start.elapsed().as_secs_f64(), Vec::new());
        self.certify(satisfiable, |proof| {
            let (total, start, mut root) = (start.elapsed().as_secs_f64(), Instant::now(), 0);
            if !proof.is_null() {
                // SAFETY: the solver and the proof are live.
                unsafe {
                    assert_eq!((self.api.ord_solver_check_proof)(self.solver, proof), ORD_OK);
                    assert_eq!((self.api.ord_proof_root)(proof, &mut root), ORD_OK);
                }
            }
            let checking = start.elapsed().as_secs_f64();
            figures = vec![total, f64::from(satisfiable), deciding, f64::from(root + 1), checking];
        });
        figures
    }

    /// Asks the queries in a shuffled order, each as often as the prover did, so that the processor
    /// cannot learn them. Gives every query the mean time.
    fn queries(&self, cases: &[Case]) -> Vec<f64> {
        let mut calls: Vec<_> = cases.iter().flat_map(|case| vec![case; case.calls]).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut calls);
        // One stream of literals: a caller's input is in the cache, having just been written.
        let stream: Vec<_> =
            calls.iter().flat_map(|c| c.literals().unwrap()).map(c_literal).collect();
        let calls: Vec<_> =
            calls.iter().map(|c| (c.theory as u32, c.assertions.len(), c.satisfiable)).collect();
        ready();
        let pass = |_| {
            let (start, mut rest) = (Instant::now(), &stream[..]);
            for &(theory, count, expected) in &calls {
                let satisfiable = self.decide_parts(theory, rest.split_off(..count).unwrap(), &[]);
                assert_eq!(Some(satisfiable), expected);
                self.certify(satisfiable, |_| {});
            }
            start.elapsed().as_secs_f64() / calls.len() as f64
        };
        [vec![(0..30).map(pass).fold(f64::MAX, f64::min); cases.len()], vec![0.0]].concat()
    }

    fn round(&self, literal: &ord_literal) -> bool {
        let (Self { api, solver, .. }, mut verdict) = (self, 0);
        // SAFETY: the solver is live, and a literal is an array of one.
        unsafe {
            assert_eq!((api.ord_solver_push)(*solver), ORD_OK);
            assert_eq!((api.ord_solver_add_literals)(*solver, literal, 1), ORD_OK);
            assert_eq!((api.ord_solver_decide)(*solver, &mut verdict), ORD_OK);
            self.certify(verdict == ORD_VERDICT_SAT, |_| {});
            assert_eq!((api.ord_solver_pop)(*solver), ORD_OK);
        }
        verdict == ORD_VERDICT_SAT
    }
}

/// `mode` is `paper`, `proofs` (to ask for no models), or empty.
pub fn measure(mode: &str, work: &Work) -> Vec<f64> {
    // Loading the code is start-up, which the peers are not charged for either.
    let warm = Ours::new(mode);
    for name in ["ladder", "no_least", "dag"] {
        warm.certify(warm.decide(&(&family(name, 3, 1)).into()), |_| {});
    }
    let ours = Ours::new(mode);
    match work {
        Work::Once(case) => ours.once(&case.into()),
        Work::Queries(cases) => ours.queries(cases),
        Work::Rounds(base, literals) => {
            ours.decide(&base.into());
            let literals: Vec<_> = literals.iter().copied().map(c_literal).collect();
            time_rounds(&literals, |literal| ours.round(literal))
        }
    }
}
