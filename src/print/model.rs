//! A model as text, and as a Hasse diagram.

use super::Names;
use crate::memory::{Text, collect};
use crate::{Model, Result, Theory, Value, Var};

/// The values by rank, and within a rank by class.
fn sorted(model: &Model) -> Result<Vec<Value>> {
    let mut values = collect(model.values().iter().copied())?;
    values.sort_unstable_by_key(|value| (value.rank, value.class, value.var));
    Ok(values)
}

/// Writes the variables of one rank, as `a = b ≈ c`.
fn write_rank(
    values: &[Value],
    mut write: impl FnMut(Var, &mut Text) -> Result<()>,
    out: &mut Text,
) -> Result<()> {
    write(values[0].var, out)?;
    values.windows(2).try_for_each(|pair| {
        out.put(if pair[0].class == pair[1].class { " = " } else { " ≈ " })?;
        write(pair[1].var, out)
    })
}

impl Model {
    /// The model as text. A linear order is one line, such as `x < y = z`. Any other has a line for
    /// each group of equal variables and for each cover, and a line for each variable that is in
    /// neither. What does not follow from the lines is false. `x ≈ y` is `x ≤ y ≤ x` with `x ≠ y`.
    pub fn to_text(&self, names: &Names) -> Result<String> {
        let (values, mut out) = (sorted(self)?, Text::default());
        let ranks = collect(values.chunk_by(|a, b| a.rank == b.rank))?;
        let write = |x, out: &mut Text| names.write(x, out);
        if self.theory() == Theory::Linear {
            for (k, rank) in ranks.iter().enumerate() {
                write_rank(rank, write, &mut out)?;
                out.put(if k + 1 < ranks.len() { " < " } else { "\n" })?;
            }
            return Ok(out.0);
        }
        let mut alone = collect(ranks.iter().map(|rank| rank.len() == 1))?;
        for rank in ranks.iter().filter(|rank| rank.len() > 1) {
            write_rank(rank, write, &mut out)?;
            out.put("\n")?;
        }
        for cover in self.covers()? {
            for (rank, after) in [(cover.lower as usize, " < "), (cover.upper as usize, "\n")] {
                alone[rank] = false;
                write(ranks[rank][0].var, &mut out)?;
                out.put(after)?;
            }
        }
        for (rank, _) in ranks.iter().zip(alone).filter(|(_, alone)| *alone) {
            write(rank[0].var, &mut out)?;
            out.put(" is related to nothing else\n")?;
        }
        Ok(out.0)
    }

    /// The Hasse diagram in Graphviz's language, with greater elements higher up.
    pub fn to_dot(&self, names: &Names) -> Result<String> {
        const ESCAPES: &[(char, &str)] = &[('"', "\\\""), ('\\', "\\\\"), ('&', "&amp;")];
        let mut out = Text::default();
        out.put("digraph order {\n  rankdir=BT;\n  node [shape=box];\n  edge [arrowhead=none];\n")?;
        for rank in sorted(self)?.chunk_by(|a, b| a.rank == b.rank) {
            write!(out, "  r{} [label=\"", rank[0].rank)?;
            write_rank(rank, |x, out| names.write_quoted(x, ESCAPES, out), &mut out)?;
            out.put("\"];\n")?;
        }
        for cover in self.covers()? {
            writeln!(out, "  r{} -> r{};", cover.lower, cover.upper)?;
        }
        out.put("}\n")?;
        Ok(out.0)
    }
}
