//! The commands that only print. Those about a model go on to [`super::values`].

use super::{Outcome, Script};
use crate::error::{Result, refuse};
use crate::syntax::reader::{Arena, Id, Kind, string};
use orderproof::{Reason, Verdict};
use std::io::Write;

const NO_MODEL: &str = "there is no model: the last answer was not `sat`";
const NO_PROOF: &str = "there is no proof: the last answer was not `unsat`";

pub(super) fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("({})", members.into_iter().collect::<Vec<_>>().join(" "))
}

impl Script<'_> {
    /// Carries out the command, if it is one of these. The arena's command may be lost.
    pub(super) fn query(
        &mut self,
        id: Id,
        arena: &mut Arena,
        out: &mut dyn Write,
    ) -> Result<Option<Outcome>> {
        let (command, verdict) = (arena.list(id), self.answer.as_ref().map(|it| it.verdict));
        let has_model = matches!(verdict, Some(Verdict::Sat | Verdict::Unknown(Reason::Instances)));
        let text = match (arena.name(command[0]), &command[1..]) {
            ("get-model" | "get-assignment", []) | ("get-value", [_]) if !has_model => {
                return refuse(NO_MODEL);
            }
            ("get-proof" | "get-unsat-core" | "get-unsat-assumptions", [])
                if verdict != Some(Verdict::Unsat) =>
            {
                return refuse(NO_PROOF);
            }
            ("get-model", []) => self.model(arena)?,
            ("get-value", &[terms]) => self.values(terms, arena)?,
            ("get-assignment", []) => self.assignment()?,
            ("get-proof", []) => {
                let proof = self.in_library(|solver| solver.proof())?;
                format!(
                    "(proof {})",
                    string(&format!("\n{}", self.with_names(|names| proof.to_steps(names))?))
                )
            }
            ("get-unsat-core", []) => list(self.unsat_core()?),
            ("get-unsat-assumptions", []) => list(self.unsat_assumptions()?),
            ("get-assertions", []) if !self.keeps_assertions() => {
                return refuse("the assertions are kept only with `:produce-assertions`");
            }
            ("get-assertions", []) => list(
                self.assertions[..self.first_assumption()].iter().filter_map(|it| it.text.clone()),
            ),
            ("get-option", &[key]) => {
                self.settings.get(arena.name(key)).unwrap_or("unsupported").into()
            }
            ("get-info", &[key]) => match self.info(arena.name(key), verdict) {
                Some(text) => text,
                None => return refuse("the last answer was not `unknown`"),
            },
            ("echo", &[text]) if matches!(arena.kind(text), Kind::Text(_)) => arena.write(text),
            _ => return Ok(None),
        };
        writeln!(out, "{text}")?;
        Ok(Some(Outcome::Printed))
    }

    fn info(&self, key: &str, verdict: Option<Verdict>) -> Option<String> {
        let value = match (key, verdict) {
            (":all-statistics", _) => {
                return Some(if self.statistics.is_empty() {
                    "(:time 0.0)".into()
                } else {
                    self.statistics.clone()
                });
            }
            (":assertion-stack-levels", _) => {
                (self.scopes.len() - usize::from(self.is_assuming)).to_string()
            }
            (":authors", _) => string("The orderproof developers"),
            (":error-behavior", _) => "continued-execution".into(),
            (":name", _) => string("orderproof"),
            (":version", _) => string(env!("CARGO_PKG_VERSION")),
            (":reason-unknown", Some(Verdict::Unknown(reason))) => match reason {
                Reason::Work => "resourceout".into(),
                Reason::Time => "timeout".into(),
                Reason::Memory => "memout".into(),
                Reason::Interrupted => "interrupted".into(),
                _ => "incomplete".into(),
            },
            (":reason-unknown", _) => return None,
            _ => return Some("unsupported".into()),
        };
        Some(format!("({key} {value})"))
    }
}
