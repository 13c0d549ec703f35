//! One order as text, and as a Hasse diagram.

use crate::error::Result;
use crate::memory::{Text, collect};
use crate::model::{Model, Value};
use crate::syntax::{Theory, Var};

/// Writes a variable as plain text.
pub(super) type Words<'a> = &'a dyn Fn(Var, &mut Text) -> Result<()>;

/// Graphviz reads at most 16,384 bytes between two quotes, and lays out only so wide a node.
const LINE: usize = 200;

/// The values by rank, and within a rank by class.
fn sorted(model: &Model) -> Result<Vec<Value>> {
    let mut values = collect(model.values().iter().copied())?;
    values.sort_unstable_by_key(|value| (value.rank, value.class, value.var));
    Ok(values)
}

/// Writes the variables of one rank, as `a = b ≈ c`.
fn write_rank(values: &[Value], write: Words, out: &mut Text) -> Result<()> {
    write(values[0].var, out)?;
    values.windows(2).try_for_each(|pair| {
        out.put(if pair[0].class == pair[1].class { " = " } else { " ≈ " })?;
        write(pair[1].var, out)
    })
}

/// Every rank of `model` must have a variable.
pub(super) fn order_text(model: &Model, write: Words, indent: &str, out: &mut Text) -> Result<()> {
    let values = sorted(model)?;
    let ranks = collect(values.chunk_by(|a, b| a.rank == b.rank))?;
    if model.theory() == Theory::Linear {
        for (k, rank) in ranks.iter().enumerate() {
            out.put(if k == 0 { indent } else { "" })?;
            write_rank(rank, write, out)?;
            out.put(if k + 1 < ranks.len() { " < " } else { "\n" })?;
        }
        return Ok(());
    }
    let mut alone = collect(ranks.iter().map(|rank| rank.len() == 1))?;
    for rank in ranks.iter().filter(|rank| rank.len() > 1) {
        out.put(indent)?;
        write_rank(rank, write, out)?;
        out.put("\n")?;
    }
    let covers = model.covers()?.iter().map(|cover| (cover.lower, cover.upper));
    for (lower, upper) in model.loops().iter().map(|&rank| (rank, rank)).chain(covers) {
        out.put(indent)?;
        for (rank, after) in [(lower as usize, " < "), (upper as usize, "\n")] {
            alone[rank] = false;
            write(ranks[rank][0].var, out)?;
            out.put(after)?;
        }
    }
    for (rank, _) in ranks.iter().zip(alone).filter(|(_, alone)| *alone) {
        out.put(indent)?;
        write(rank[0].var, out)?;
        out.put(" is related to nothing else\n")?;
    }
    Ok(())
}

/// Writes the nodes and edges for Graphviz. The name of a node is `prefix` and its rank.
pub(super) fn diagram(
    model: &Model,
    write: Words,
    prefix: std::fmt::Arguments,
    out: &mut Text,
) -> Result<()> {
    let mut label = Text::default();
    for rank in sorted(model)?.chunk_by(|a, b| a.rank == b.rank) {
        label.0.clear();
        write_rank(rank, write, &mut label)?;
        write!(out, "  {prefix}{} [label=\"", rank[0].rank)?;
        let mut width = 0;
        for c in label.0.chars() {
            if width >= 2 * LINE || (width >= LINE && c == ' ') {
                width = 0;
                out.put("\\n\" + \"")?;
            }
            width += 1;
            match c {
                '"' | '\\' => write!(out, "\\{c}")?,
                '&' => out.put("&amp;")?,
                _ => write!(out, "{c}")?,
            }
        }
        out.put("\"];\n")?;
    }
    for rank in model.loops() {
        writeln!(out, "  {prefix}{rank} -> {prefix}{rank};")?;
    }
    let mut covers = model.covers()?.iter();
    covers.try_for_each(|cover| {
        writeln!(out, "  {prefix}{} -> {prefix}{};", cover.lower, cover.upper)
    })
}
