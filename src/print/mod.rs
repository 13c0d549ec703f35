//! Proofs, models and problems as text for people and other tools.
//!
//! Output is linear in the size of a DAG: a large part that is shared gets a name.

mod model;
mod names;
mod smtlib;
mod steps;
mod tables;
mod term;

pub use names::Names;
pub(crate) use smtlib::smtlib;

use crate::error::Result;
use crate::memory::Text;
use crate::model::Model;
use tables::Elements;

impl Model {
    /// The model as text. A linear order is one line, such as `x < y = z`. Any other has a line for
    /// each group of equal variables and for each cover, and a line for each variable that is in
    /// neither. What does not follow from the lines is false. `x ≈ y` is `x ≤ y ≤ x` with `x ≠ y`.
    ///
    /// A model with terms first lists the elements of each sort, the other variables, and the rows
    /// of each function's table, and then has those lines for each order.
    pub fn to_text(&self, names: &Names) -> Result<String> {
        let mut out = Text::default();
        match self.tables() {
            Some(tables) => Elements::new(self, tables, names)?.text(&mut out)?,
            None => model::order_text(self, &|x, out| names.write(x, out), "", &mut out)?,
        }
        Ok(out.0)
    }

    /// The Hasse diagram of each order in Graphviz's language, with greater elements higher up.
    pub fn to_dot(&self, names: &Names) -> Result<String> {
        let mut out = Text::default();
        out.put("digraph order {\n  rankdir=BT;\n  node [shape=box];\n  edge [arrowhead=none];\n")?;
        match self.tables() {
            Some(tables) => Elements::new(self, tables, names)?.diagrams(&mut out)?,
            None => {
                model::diagram(self, &|x, out| names.write(x, out), format_args!("r"), &mut out)?
            }
        }
        out.put("}\n")?;
        Ok(out.0)
    }
}
