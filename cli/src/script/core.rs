//! Unsatisfiable cores, of named assertions and of assumptions.

use super::{Assertion, Script};
use crate::encode::Encoder;
use crate::error::{Result, refuse};
use orderproof::Verdict;

impl Script<'_> {
    pub(super) fn unsat_core(&mut self) -> Result<Vec<String>> {
        let core = self.core(|_, it| !it.names.is_empty())?;
        Ok(core.into_iter().flat_map(|place| self.assertions[place].names.clone()).collect())
    }

    pub(super) fn unsat_assumptions(&mut self) -> Result<Vec<String>> {
        let first = self.first_assumption();
        let core = self.core(|place, _| place >= first)?;
        Ok(core.into_iter().filter_map(|place| self.assertions[place].text.clone()).collect())
    }

    /// The places of those of the optional assertions that the proof needs.
    fn core(&mut self, is_optional: impl Fn(usize, &Assertion) -> bool) -> Result<Vec<usize>> {
        let proof = self.in_library(|solver| solver.proof())?;
        let is_used = |it: &Assertion| {
            let is_assumed = |number| proof.assertions().binary_search(number).is_ok();
            it.stated.has_laws || it.stated.numbers.iter().any(is_assumed)
        };
        let (mut core, mut kept) = (Vec::new(), Vec::new());
        for (place, it) in self.assertions.iter().enumerate() {
            let is_optional = is_optional(place, it);
            core.extend((is_optional && is_used(it)).then_some(place));
            kept.extend((!is_optional || is_used(it)).then_some(it.formula));
        }
        if self.options.check && kept.len() < self.assertions.len() {
            let fresh = Encoder::new(self.options.strategy, self.signature.calculates);
            let whole = std::mem::replace(&mut self.encoder, fresh);
            let statistics = self.statistics.clone();
            let checked =
                self.encoder.assert(&kept, &mut self.signature).and_then(|_| self.check_core());
            (self.encoder, self.statistics) = (whole, statistics);
            checked?;
        }
        Ok(core)
    }

    /// Checks that what the solver has is unsatisfiable.
    fn check_core(&mut self) -> Result<()> {
        match self.decide(false)? {
            Verdict::Unsat => {
                let checked =
                    self.in_library(|it| it.proof().map(|proof| it.check_proof(&proof)))?;
                checked.or_else(|why| refuse(format_args!("the checker rejects the core: {why}")))
            }
            Verdict::Sat => refuse("the checker rejects the core: it is satisfiable"),
            Verdict::Unknown(_) => refuse("the core could not be checked within the limits"),
        }
    }
}
