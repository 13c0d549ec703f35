//! Decides, and shows and checks what the options ask for.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::reader::Arena;
use orderproof::{Limits, Names, Reason, Rejection, Solver, Strategy, Verdict};
use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How to run a script.
#[derive(Default)]
pub struct Options {
    /// Run the independent checker on every answer.
    pub check: bool,
    /// Print the steps of every proof.
    pub proof: bool,
    /// Print every model as text.
    pub model: bool,
    /// Write the Hasse diagrams of the last model to this file, or if it is `-`, of each to the output.
    pub dot: Option<PathBuf>,
    /// Print what each decision took, on standard error.
    pub statistics: bool,
    /// Show the progress of a long search, on standard error.
    pub progress: bool,
    /// How to decide.
    pub strategy: Strategy,
    /// The limits on each decision.
    pub limits: Limits,
    /// Another thread sets this to stop the decision that is running.
    pub interrupt: AtomicBool,
    /// Whether one is running.
    pub is_deciding: AtomicBool,
}

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);

pub fn names<'a>(context: &Context, arena: &'a Arena) -> Result<Names<'a>> {
    let mut names = Names::new();
    (0..).zip(&context.names).try_for_each(|(x, &word)| names.set(x, arena.text(word)))?;
    Ok(names)
}

pub fn describe(reason: Reason) -> &'static str {
    match reason {
        Reason::Work => "resourceout",
        Reason::Time => "timeout",
        Reason::Memory => "memout",
        Reason::Interrupted => "interrupted",
        _ => "incomplete",
    }
}

fn decide(solver: &mut Solver, options: &Options) -> Result<Verdict> {
    solver.set_strategy(options.strategy);
    *solver.limits() = options.limits;
    solver.limits().slice = options.progress.then_some(PROGRESS_INTERVAL);
    let (start, mut has_shown) = (Instant::now(), false);
    options.is_deciding.store(true, Ordering::Relaxed);
    let verdict = loop {
        match solver.decide_interruptible(&options.interrupt) {
            Ok(Verdict::Unknown(Reason::Paused)) => {
                let (seconds, so_far) = (start.elapsed().as_secs(), solver.statistics());
                write!(
                    std::io::stderr(),
                    "\r{seconds} s, {} decisions, {} conflicts",
                    so_far.decisions,
                    so_far.conflicts
                )
                .ok();
                has_shown = true;
            }
            other => break other,
        }
    };
    options.is_deciding.store(false, Ordering::Relaxed);
    write!(std::io::stderr(), "{}", if has_shown { "\r\x1b[K" } else { "" }).ok();
    if options.statistics {
        let (seconds, it) = (start.elapsed().as_secs_f64(), solver.statistics());
        let (work, decisions, conflicts) = (it.work, it.decisions, it.conflicts);
        writeln!(
            std::io::stderr(),
            "(:time {seconds:.6} :work {work} :decisions {decisions} :conflicts {conflicts})"
        )
        .ok();
    }
    Ok(verdict?)
}

/// Carries out `check-sat`. A verdict that the checker rejects is not printed.
pub fn check_sat(
    context: &mut Context,
    arena: &Arena,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Verdict> {
    let verdict = decide(&mut context.solver, options)?;
    let has_model = matches!(verdict, Verdict::Sat | Verdict::Unknown(Reason::Instances));
    let proof = (verdict == Verdict::Unsat && (options.check || options.proof))
        .then(|| context.solver.proof())
        .transpose()?;
    let model = (has_model && (options.check || options.model || options.dot.is_some()))
        .then(|| context.solver.model())
        .transpose()?;
    let checked = match (&proof, &model) {
        (Some(proof), _) if options.check => context.solver.check_proof(proof),
        (_, Some(model)) if options.check => context.solver.check_model(model),
        _ => Ok(()),
    };
    match checked {
        Err(Rejection::Lemma(_)) if verdict != Verdict::Sat => {}
        other => other.map_err(|rejection| {
            Error::new(format_args!("the checker rejects the answer: {rejection}"))
        })?,
    }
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
        write!(out, "{}", proof.to_steps(&names(context, arena)?)?)?;
    }
    if let Some(model) = model.as_ref().filter(|_| options.model) {
        write!(out, "{}", model.to_text(&names(context, arena)?)?)?;
    }
    if let Some((model, path)) = model.zip(options.dot.as_ref()) {
        let drawing = model.to_dot(&names(context, arena)?)?;
        let written = if path.as_os_str() == "-" {
            out.write_all(drawing.as_bytes())
        } else {
            std::fs::write(path, drawing)
        };
        written.map_err(|error| {
            Error::new(format_args!("cannot write {}: {error}", path.display()))
        })?;
    }
    Ok(verdict)
}
