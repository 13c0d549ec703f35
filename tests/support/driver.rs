//! Turns bytes into a sequence of C calls, wrong ones included, and checks all that comes back.
//! The fuzzer and the tests share it.

use super::term_batch::{number_batch, term_batch};
use orderproof::ffi::*;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

struct Driver<'a> {
    bytes: std::slice::Iter<'a, u8>,
    solver: *mut ord_solver,
    formulas: Vec<ord_formula>,
    /// The last proof, kept to be checked against later problems.
    proof: Option<Box<ord_proof>>,
    verdicts: [usize; 2],
    work_left: u64,
    /// Whether it has ever added products of unknowns.
    multiplies: bool,
}

/// What a call wrote, if it succeeded.
pub fn output<T>(
    call: impl FnOnce(Option<&mut MaybeUninit<T>>) -> ord_status,
) -> Result<T, ord_status> {
    let mut out = MaybeUninit::uninit();
    match call(Some(&mut out)) {
        // SAFETY: a call that succeeds has written its output.
        ORD_OK => Ok(unsafe { out.assume_init() }),
        ORD_ERROR_INTERNAL => panic!("an internal error"),
        status => Err(status),
    }
}

/// Runs the calls until their decisions have done this much work, and counts the unsatisfiable and the
/// satisfiable verdicts.
pub fn drive(bytes: &[u8], work_left: u64) -> [usize; 2] {
    let solver = output(|out| ord_solver_new(ORD_THEORY_PARTIAL, out)).unwrap();
    let (bytes, formulas) = (bytes.iter(), vec![0]);
    let mut driver = Driver {
        bytes,
        solver,
        formulas,
        proof: None,
        verdicts: [0; 2],
        work_left,
        multiplies: false,
    };
    driver.limit_work(1_000_000);
    // SAFETY: the solver is live.
    assert_eq!(unsafe { ord_solver_set_limit(solver, ORD_LIMIT_INSTANTIATION, 20_000) }, ORD_OK);
    while driver.bytes.len() > 0 && driver.work_left > 0 {
        let before = driver.assertions();
        let status = driver.step();
        assert_ne!(status, ORD_ERROR_INTERNAL);
        assert!(status == ORD_OK || driver.assertions() == before);
    }
    driver.decide();
    // SAFETY: the solver is live, and is not used again.
    unsafe { ord_solver_free(solver) };
    driver.verdicts
}

impl Driver<'_> {
    fn byte(&mut self) -> u8 {
        self.bytes.next().copied().unwrap_or(0)
    }

    /// One of `count` values, or now and then a wrong one.
    fn choice(&mut self, count: u32) -> u32 {
        let byte = u32::from(self.byte());
        if byte < 250 { byte % count } else { count + (byte - 250) * 0x3333_3300 }
    }

    fn var(&mut self) -> ord_var {
        match self.byte() {
            byte @ ..200 => ord_var::from(byte % 8),
            byte @ ..250 => ord_var::from(byte - 200),
            byte => [ord_var::MIN, ord_var::MAX, -1, 1 << 32, 600, ord_var::MIN + 1]
                [usize::from(byte - 250)],
        }
    }

    fn literal(&mut self) -> ord_literal {
        ord_literal {
            lhs: self.var(),
            rhs: self.var(),
            relation: self.choice(3),
            negated: self.choice(2),
        }
    }

    fn formula(&mut self) -> ord_formula {
        let back = self.choice(12) as usize;
        self.formulas.iter().rev().nth(back).copied().unwrap_or(back as u32)
    }

    fn assertions(&self) -> usize {
        // SAFETY: the solver is live.
        output(|out| unsafe { ord_solver_assertion_count(self.solver, out) }).unwrap()
    }

    fn step(&mut self) -> ord_status {
        let (op, s) = (self.byte() % 36, self.solver);
        // SAFETY: the solver is live or NULL, and each array is NULL or comes with its length.
        unsafe {
            let built = match op {
                0..6 => {
                    let ord_literal { lhs, rhs, relation, negated } = self.literal();
                    return ord_solver_add_literal(s, relation, lhs, rhs, negated);
                }
                6 => {
                    // A long chain takes the problem to the engines for large ones.
                    let (first, like) = (self.var() / 2, self.literal());
                    let count = if self.byte() > 250 { 600 } else { 40 };
                    let chain: Vec<_> = (first..first + count)
                        .map(|x| ord_literal { lhs: x, rhs: x + 1, ..like })
                        .collect();
                    return ord_solver_add_literals(s, chain.as_ptr(), chain.len());
                }
                7 => {
                    let mut instruction = |_| {
                        let (op, flags) = (self.choice(36), self.choice(4));
                        ord_instruction { op, flags, a: self.var(), b: self.var(), c: self.var() }
                    };
                    let batch: Vec<_> = (0..3).map(&mut instruction).collect();
                    return ord_solver_add_batch(s, batch.as_ptr(), usize::from(self.byte() % 4));
                }
                8..12 => {
                    output(|out| ord_formula_atom(s, self.choice(3), self.var(), self.var(), out))
                }
                12 | 13 => output(|out| ord_formula_not(s, self.formula(), out)),
                14 | 15 => output(|out| ord_formula_and(s, self.formula(), self.formula(), out)),
                16..19 => output(|out| ord_formula_or(s, self.formula(), self.formula(), out)),
                19 | 20 => return ord_solver_add_formula(s, self.formula()),
                21 => {
                    let add =
                        [ord_solver_add_sup, ord_solver_add_inf][usize::from(self.byte() % 2)];
                    return match self.byte() % 6 {
                        0 => ord_solver_add_top(s, self.var()),
                        1 => ord_solver_add_bot(s, self.var()),
                        _ => add(s, self.var(), self.var(), self.var()),
                    };
                }
                22 | 23 => return ord_solver_push(s),
                24 | 25 => return ord_solver_pop(s),
                26 => return ord_solver_reset(s, self.choice(4)),
                27 => return self.misuse(),
                32 | 33 => {
                    let (count, has_numbers) =
                        (usize::from(self.byte() % 24), self.byte().is_multiple_of(3));
                    let multiplies = has_numbers && self.byte() < 128;
                    self.multiplies |= multiplies;
                    let byte = &mut || self.byte();
                    let batch = if has_numbers {
                        number_batch(count, multiplies, byte)
                    } else {
                        term_batch(count, byte)
                    };
                    return ord_solver_add_batch(s, batch.as_ptr(), batch.len());
                }
                34 | 35 => self.build_term(),
                _ => {
                    self.decide();
                    return ORD_OK;
                }
            };
            self.formulas.extend(built);
            built.err().unwrap_or(ORD_OK)
        }
    }

    /// A call whose operands are as likely as not of the wrong sort.
    fn build_term(&mut self) -> Result<ord_term, ord_status> {
        let (s, [a, b, c], id) = (self.solver, [(); 3].map(|()| self.formula()), self.choice(4));
        // SAFETY: the solver is live.
        output(|out| unsafe {
            match self.byte() % 12 {
                0 => ord_sort_new(s, out),
                1 => ord_sort_function(s, id, self.choice(4), out),
                2 => ord_order_new(s, id, self.choice(4), out),
                3..6 => ord_term_variable(s, self.var(), id, out),
                6 => ord_term_apply(s, a, b, out),
                7 => ord_term_ite(s, a, b, c, out),
                8 => ord_formula_implies(s, a, b, out),
                9 => ord_formula_compare(s, id, self.choice(3), a, b, out),
                10 => ord_formula_bound(s, id, self.choice(10), a, b, c, out),
                _ => ord_formula_forall(s, a, b, out),
            }
        })
    }

    fn misuse(&mut self) -> ord_status {
        let (s, literal) = (self.solver, self.literal());
        // SAFETY: the solver is live or NULL, and no array is read: it is NULL or past the limit.
        unsafe {
            assert_eq!(ord_solver_push(null_mut()), ORD_ERROR_NULL);
            assert_eq!(ord_solver_decide(s, None), ORD_ERROR_NULL);
            assert_eq!(ord_solver_add_literals(s, null(), 1), ORD_ERROR_NULL);
            assert_eq!(ord_solver_add_literals(s, &literal, usize::MAX), ORD_ERROR_TOO_LARGE);
            assert_eq!(output(|out| ord_solver_statistic(s, 3, out)), Err(ORD_ERROR_BAD_ENUM));
            match self.choice(4) {
                ORD_LIMIT_TIME | ORD_LIMIT_SLICE => ord_solver_interrupt(s),
                limit => ord_solver_set_limit(s, limit, u64::from(self.byte()).pow(2)),
            }
        }
    }

    fn decide(&mut self) {
        let (s, options) = (self.solver, self.byte());
        // SAFETY: the solver is live.
        unsafe {
            let verdict = output(|out| ord_solver_decide(s, out)).unwrap();
            self.certify(verdict, options);
            assert_eq!(ord_solver_set_limit(s, ORD_LIMIT_MEMORY, 1 << 28), ORD_OK);
            if options % 2 == 0 {
                self.limit_work(20_000.min(self.work_left / 4));
                assert_eq!(ord_solver_set_strategy(s, ORD_STRATEGY_PAPER), ORD_OK);
                if let Ok(other) = output(|out| ord_solver_decide(s, out)) {
                    assert!(other == verdict || other.min(verdict) == ORD_VERDICT_UNKNOWN);
                    self.certify(other, options);
                }
                assert_eq!(ord_solver_set_strategy(s, ORD_STRATEGY_SEARCH), ORD_OK);
            }
        }
        self.limit_work(1_000_000);
    }

    fn limit_work(&self, most: u64) {
        let limit = most.min(self.work_left);
        // SAFETY: the solver is live.
        assert_eq!(unsafe { ord_solver_set_limit(self.solver, ORD_LIMIT_WORK, limit) }, ORD_OK);
    }

    fn certify(&mut self, verdict: ord_verdict, options: u8) {
        let s = self.solver;
        // SAFETY: the solver is live, there are no names, and each string is freed once.
        unsafe {
            let work = output(|out| ord_solver_statistic(s, ORD_STATISTIC_WORK, out)).unwrap();
            self.work_left = self.work_left.saturating_sub(work);
            let printed = |text: Result<_, _>| text.map(|text| ord_string_free(text));
            let (proof, model) =
                (output(|out| ord_solver_proof(s, out)), output(|out| ord_solver_model(s, out)));
            let is_candidate = output(|out| ord_solver_reason(s, out)) == Ok(ORD_REASON_INSTANCES);
            assert_eq!(
                (proof.is_ok(), model.is_ok()),
                (verdict == ORD_VERDICT_UNSAT, verdict == ORD_VERDICT_SAT || is_candidate)
            );
            if let Ok(proof) = proof {
                self.verdicts[0] += 1;
                assert_eq!(ord_solver_check_proof(s, Some(&proof)), ORD_OK);
                if options > 200 {
                    printed(output(|out| ord_proof_to_steps(Some(&proof), null(), 0, out)))
                        .unwrap();
                    printed(output(|out| ord_proof_to_term(Some(&proof), out))).unwrap();
                }
                self.proof = if options % 4 == 1 { self.damage(&proof) } else { Some(proof) };
            }
            if is_candidate && self.multiplies {
                // The candidate may have its products wrong, or right by chance.
                let status = ord_solver_check_model(s, model.as_deref().ok());
                assert!([ORD_OK, ORD_ERROR_REJECTED].contains(&status));
            } else if is_candidate {
                assert_eq!(ord_solver_check_model(s, model.as_deref().ok()), ORD_ERROR_REJECTED);
                assert!(
                    std::ffi::CStr::from_ptr(ord_solver_last_error(s))
                        .to_string_lossy()
                        .contains("lemma")
                );
            } else if let Ok(model) = model {
                self.verdicts[1] += 1;
                assert_eq!(ord_solver_check_model(s, Some(&model)), ORD_OK);
                if options > 200 {
                    printed(output(|out| ord_model_to_text(Some(&model), null(), 0, out))).unwrap();
                    printed(output(|out| ord_model_to_dot(Some(&model), null(), 0, out))).unwrap();
                    printed(output(|out| ord_solver_to_smtlib(s, null(), 0, out))).unwrap();
                }
                if let Some(old) = &self.proof {
                    assert_eq!(ord_solver_check_proof(s, Some(old)), ORD_ERROR_REJECTED);
                }
            }
        }
    }

    /// A copy of the proof with one word changed, if that is still a DAG.
    fn damage(&mut self, proof: &ord_proof) -> Option<Box<ord_proof>> {
        let flat = output(|out| ord_proof_flat(Some(proof), out)).unwrap();
        // SAFETY: the arrays are the live proof's or local, and come with their lengths.
        unsafe {
            let mut nodes = std::slice::from_raw_parts(flat.nodes, flat.node_count).to_vec();
            let node = &mut nodes[usize::from(self.byte()) * 7 % flat.node_count];
            *node.args.get_mut(usize::from(self.byte() % 4)).unwrap_or(&mut node.kind) =
                self.choice(64);
            let flat = ord_flat_proof { nodes: nodes.as_ptr(), ..flat };
            let copy = output(|out| ord_proof_from_flat(self.choice(4), Some(&flat), out)).ok()?;
            assert_ne!(ord_solver_check_proof(self.solver, Some(&copy)), ORD_ERROR_INTERNAL);
            ord_string_free(
                output(|out| ord_proof_to_steps(Some(&copy), null(), 0, out)).unwrap_or(null_mut()),
            );
            ord_string_free(output(|out| ord_proof_to_term(Some(&copy), out)).unwrap());
            Some(copy)
        }
    }
}
