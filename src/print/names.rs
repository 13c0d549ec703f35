//! The names under which variables are printed.

use crate::error::Result;
use crate::memory::{Map, Text, TryVec};
use crate::syntax::{Operator, Var, numeral_value};

/// The caller's names for variables. A variable without one is `v` and its number.
#[derive(Default)]
pub struct Names<'a> {
    places: Map<Var, usize>,
    names: Vec<&'a [u8]>,
    has_numbers: bool,
}

impl<'a> Names<'a> {
    /// No names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names a variable. A name should be UTF-8: other bytes are printed as escapes, as are
    /// characters that would break a line.
    pub fn set(&mut self, x: Var, name: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<()> {
        self.names.make_room(1)?;
        let place = self.places.get_or_insert(x, self.names.len())?;
        match self.names.get_mut(place) {
            Some(old) => *old = name.as_ref(),
            None => self.names.push(name.as_ref()),
        }
        Ok(())
    }

    /// Has the variables of numerals and operators printed as what they are.
    pub fn with_numbers(self) -> Self {
        Self { has_numbers: true, ..self }
    }

    pub(super) fn get(&self, x: Var) -> Option<&'a [u8]> {
        self.places.get(&x).map(|place| self.names[place]).filter(|name| !name.is_empty())
    }

    /// Writes a variable as plain text.
    pub(super) fn write(&self, x: Var, out: &mut Text) -> Result<()> {
        let name = match (self.get(x), numeral_value(x), Operator::of_variable(x)) {
            (Some(name), ..) => name,
            (_, Some(value), _) if self.has_numbers => return write!(out, "{value}"),
            (.., Some(operator)) if self.has_numbers => {
                return write!(out, "({})", operator.symbol());
            }
            _ => return write!(out, "v{x}"),
        };
        for chunk in name.utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
                    write!(out, "{}", c.escape_default())?;
                } else {
                    write!(out, "{c}")?;
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))?;
        }
        Ok(())
    }

    /// Writes a variable inside quotes, in a language that has these `escapes`.
    pub(super) fn write_quoted(
        &self,
        x: Var,
        escapes: &[(char, &str)],
        out: &mut Text,
    ) -> Result<()> {
        let mut plain = Text::default();
        self.write(x, &mut plain)?;
        plain.0.chars().try_for_each(|c| match escapes.iter().find(|escape| escape.0 == c) {
            Some((_, escape)) => out.put(escape),
            None => write!(out, "{c}"),
        })
    }
}

impl std::fmt::Debug for Names<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Names").finish_non_exhaustive()
    }
}
