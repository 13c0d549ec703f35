//! The options of `set-option` and `get-option`.

use crate::error::Result;
use crate::syntax::reader::{Arena, Id, Kind};
use orderproof::Limits;
use std::collections::HashMap;
use std::time::Duration;

#[derive(Clone, Copy)]
enum Values {
    Boolean,
    Numeral,
    /// Only these strings are supported.
    Channel(&'static [&'static str]),
}

/// Each with its default. What a `:produce-` option asks for is always at hand. No answer depends on
/// a seed, and no diagnostic on the verbosity.
const OPTIONS: [(&str, Values, &str); 15] = [
    (":print-success", Values::Boolean, "false"),
    (":global-declarations", Values::Boolean, "false"),
    (":interactive-mode", Values::Boolean, "false"),
    (":produce-assertions", Values::Boolean, "false"),
    (":produce-assignments", Values::Boolean, "false"),
    (":produce-models", Values::Boolean, "false"),
    (":produce-proofs", Values::Boolean, "false"),
    (":produce-unsat-assumptions", Values::Boolean, "false"),
    (":produce-unsat-cores", Values::Boolean, "false"),
    (":random-seed", Values::Numeral, "0"),
    (":reproducible-resource-limit", Values::Numeral, "0"),
    (":timeout", Values::Numeral, "0"),
    (":verbosity", Values::Numeral, "0"),
    (":regular-output-channel", Values::Channel(&["stdout"]), "\"stdout\""),
    (":diagnostic-output-channel", Values::Channel(&["stdout", "stderr"]), "\"stderr\""),
];

/// The values that have been set, as they are written.
#[derive(Default)]
pub struct Settings(HashMap<&'static str, String>);

impl Settings {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0
            .get(name)
            .map(String::as_str)
            .or(OPTIONS.iter().find(|it| it.0 == name).map(|it| it.2))
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| value == "true")
    }

    /// Says whether the option and its value are supported.
    pub fn set(&mut self, key: Id, value: Id, arena: &Arena) -> Result<bool> {
        let Some(&(name, values, _)) = OPTIONS.iter().find(|it| it.0 == arena.name(key)) else {
            return Ok(false);
        };
        match (values, arena.kind(value)) {
            (Values::Boolean, _) if ["true", "false"].contains(&arena.name(value)) => {}
            (Values::Boolean, _) => return arena.unexpected(value, "true or false"),
            (Values::Numeral, _) => _ = arena.count(value)?,
            (Values::Channel(names), Kind::Text(word)) if names.contains(&arena.text(word)) => {}
            (Values::Channel(_), _) => return Ok(false),
        }
        self.0.insert(name, arena.write(value));
        Ok(true)
    }

    pub fn has_diagnostics_in_output(&self) -> bool {
        self.get(":diagnostic-output-channel") == Some("\"stdout\"")
    }

    /// The tighter of these limits and the script's own, of which 0 is none.
    pub fn limits(&self, mut limits: Limits) -> Limits {
        let count = |name| self.0.get(name)?.parse::<u64>().ok().filter(|&count| count > 0);
        limits.time =
            limits.time.into_iter().chain(count(":timeout").map(Duration::from_millis)).min();
        limits.work = limits.work.into_iter().chain(count(":reproducible-resource-limit")).min();
        limits
    }
}
