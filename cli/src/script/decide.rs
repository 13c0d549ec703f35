//! Decides, and shows and checks what the options ask for.

use super::{Answer, Script};
use crate::error::{Error, Result};
use crate::model::Interpretation;
use crate::syntax::types::Type;
use orderproof::{Limits, Model, Names, Reason, Rejection, Verdict};
use std::io::{Write, stderr};
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);

impl Script<'_> {
    /// Runs `job`, in which only the library allocates and the solver's own limit on memory holds.
    pub(super) fn in_library<T>(
        &mut self,
        job: impl FnOnce(&mut orderproof::Solver) -> orderproof::Result<T>,
    ) -> Result<T> {
        self.options.is_deciding.store(true, Ordering::Relaxed);
        let result = job(&mut self.encoder.solver);
        self.options.is_deciding.store(false, Ordering::Relaxed);
        Ok(result?)
    }

    /// Gives `job` the names of the solver's variables.
    pub(super) fn with_names(
        &self,
        job: impl FnOnce(&Names) -> orderproof::Result<String>,
    ) -> Result<String> {
        let numerals: Vec<_> =
            self.encoder.numerals.all().map(|(_, number, x)| (x, number.to_string())).collect();
        let mut names = Names::new().with_numbers();
        numerals.iter().try_for_each(|(x, text)| names.set(*x, text))?;
        self.signature.all().try_for_each(|(symbol, it)| names.set(symbol.0.into(), &*it.name))?;
        Ok(job(&names)?)
    }

    fn decide_once(&mut self, limits: Limits, start: Instant) -> Result<Verdict> {
        let (options, mut has_shown) = (self.options, false);
        let verdict = self.in_library(|solver| {
            solver.set_strategy(options.strategy);
            *solver.limits() = limits;
            solver.limits().slice = options.progress.then_some(PROGRESS_INTERVAL);
            loop {
                let verdict = solver.decide_interruptible(&options.interrupt);
                if verdict != Ok(Verdict::Unknown(Reason::Paused)) {
                    break verdict;
                }
                let (seconds, so_far) = (start.elapsed().as_secs(), solver.statistics());
                write!(
                    stderr(),
                    "\r{seconds} s, {} decisions, {} conflicts",
                    so_far.decisions,
                    so_far.conflicts
                )
                .ok();
                has_shown = true;
            }
        });
        write!(stderr(), "{}", if has_shown { "\r\x1b[K" } else { "" }).ok();
        verdict
    }

    /// Decides until the integers of a model fit between their numerals. The limits span the rounds. If
    /// the solver has just the script's assertions, it is told to calculate as soon as they do not.
    pub(super) fn decide(&mut self, is_of_script: bool) -> Result<Verdict> {
        let (start, limits, mut totals) =
            (Instant::now(), self.settings.limits(self.options.limits), [0; 3]);
        let verdict = loop {
            let mut left = limits;
            left.time = limits.time.map(|time| time.saturating_sub(start.elapsed()));
            left.work = limits.work.map(|work| work.saturating_sub(totals[0]));
            let (verdict, it) = (self.decide_once(left, start)?, self.encoder.solver.statistics());
            totals = [totals[0] + it.work, totals[1] + it.decisions, totals[2] + it.conflicts];
            if !matches!(verdict, Verdict::Sat | Verdict::Unknown(Reason::Instances))
                || !self.encoder.has_gaps()
            {
                break verdict;
            }
            let model = self.in_library(|solver| solver.model())?;
            let crowds = self.encoder.number(Type::INT, &model, &self.signature)?.1;
            if crowds.is_empty() {
                break verdict;
            } else if left.time == Some(Duration::ZERO) || left.work == Some(0) {
                break Verdict::Unknown(if left.work == Some(0) {
                    Reason::Work
                } else {
                    Reason::Time
                });
            }
            if is_of_script && !self.encoder.is_plain_only {
                self.signature.calculates = true;
                self.state_assertions()?;
                continue;
            }
            crowds
                .into_iter()
                .try_for_each(|crowd| self.encoder.thin_out(crowd, &mut self.signature))?;
        };
        let ([work, decisions, conflicts], seconds) = (totals, start.elapsed().as_secs_f64());
        self.statistics = format!(
            "(:time {seconds:.6} :work {work} :decisions {decisions} :conflicts {conflicts})"
        );
        Ok(verdict)
    }

    /// Carries out `check-sat`. A verdict that the checker rejects is not printed.
    pub(super) fn check_sat(&mut self, out: &mut dyn Write) -> Result<()> {
        self.state_assertions()?;
        let (options, found) = (self.options, self.decide(true)?);
        match (options.statistics, self.settings.has_diagnostics_in_output()) {
            (true, true) => writeln!(out, "; {}", self.statistics)?,
            (true, false) => _ = writeln!(stderr(), "{}", self.statistics),
            (false, _) => {}
        }
        let has_model = matches!(found, Verdict::Sat | Verdict::Unknown(Reason::Instances));
        let wants_proof = found == Verdict::Unsat && (options.check || options.proof);
        let wants_model = has_model && (options.check || options.model || options.dot.is_some());
        let proof = wants_proof.then(|| self.in_library(|solver| solver.proof())).transpose()?;
        let model = wants_model.then(|| self.in_library(|solver| solver.model())).transpose()?;
        let checked = self.in_library(|solver| match (&proof, &model) {
            (Some(proof), _) if options.check => Ok(solver.check_proof(proof)),
            (_, Some(model)) if options.check => Ok(solver.check_model(model)),
            _ => Ok(Ok(())),
        });
        match checked? {
            Err(Rejection::Lemma(_)) if found != Verdict::Sat => {}
            other => other
                .map_err(|why| Error::new(format_args!("the checker rejects the answer: {why}")))?,
        }
        let (verdict, interpretation) = self.confirm(found)?;
        self.answer = Some(Answer { verdict, model: interpretation });
        writeln!(
            out,
            "{}",
            match verdict {
                Verdict::Sat => "sat",
                Verdict::Unsat => "unsat",
                Verdict::Unknown(_) => "unknown",
            }
        )?;
        if let Some(proof) = proof.filter(|_| options.proof) {
            write!(out, "{}", self.with_names(|names| proof.to_steps(names))?)?;
        }
        model.map_or(Ok(()), |model| self.show(&model, out))
    }

    /// The verdict on the script, given that on what the solver was told; and the model, if that was needed.
    fn confirm(&mut self, found: Verdict) -> Result<(Verdict, Option<Interpretation>)> {
        const UNKNOWN: Verdict = Verdict::Unknown(Reason::Instances);
        let has_closures = self.encoder.has_closures();
        match found {
            Verdict::Sat if self.options.uninterpreted || self.gap.is_some() => Ok((UNKNOWN, None)),
            Verdict::Sat if !has_closures => Ok((found, None)),
            Verdict::Sat | UNKNOWN if !self.options.uninterpreted && self.gap.is_none() => {
                let mut model = self.interpretation()?;
                if self.holds_in(&mut model)? {
                    return Ok((Verdict::Sat, Some(model)));
                }
                let better = if has_closures { self.with_short_paths()? } else { None };
                Ok(better.map_or((UNKNOWN, Some(model)), |it| (Verdict::Sat, Some(it))))
            }
            _ => Ok((found, None)),
        }
    }

    /// A model in which each closure is the least one, if there is one whose paths have two steps at most.
    fn with_short_paths(&mut self) -> Result<Option<Interpretation>> {
        self.encoder.push()?;
        let found =
            self.encoder.shorten_paths(&mut self.signature).and_then(|()| self.decide(false));
        let model = found.and_then(|found| match found {
            Verdict::Sat | Verdict::Unknown(Reason::Instances) => self.interpretation().map(Some),
            _ => Ok(None),
        });
        self.encoder.pop()?;
        let Some(mut model) = model? else { return Ok(None) };
        Ok(self.holds_in(&mut model)?.then_some(model))
    }

    fn show(&self, model: &Model, out: &mut dyn Write) -> Result<()> {
        if self.options.model {
            write!(out, "{}", self.with_names(|names| model.to_text(names))?)?;
        }
        let Some(path) = &self.options.dot else { return Ok(()) };
        let drawing = self.with_names(|names| model.to_dot(names))?;
        let written = if path.as_os_str() == "-" {
            out.write_all(drawing.as_bytes())
        } else {
            std::fs::write(path, drawing)
        };
        written
            .map_err(|error| Error::new(format_args!("cannot write {}: {error}", path.display())))
    }
}
