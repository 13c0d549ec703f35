//! A model with sorts and functions, as text and as Hasse diagrams.
//!
//! An element goes by the name of the first variable that stands for it. One that has none is
//! `#sort.element`.

use super::model::{Words, diagram, order_text};
use super::names::Names;
use crate::error::Result;
use crate::memory::{Map, Text, collect};
use crate::model::{Assignment, Model, Tables};
use crate::syntax::{BOOL, Var};

pub(super) struct Elements<'a> {
    model: &'a Model,
    tables: &'a Tables,
    names: &'a Names<'a>,
    first: Map<(u32, u32), Var>,
}

impl<'a> Elements<'a> {
    pub fn new(model: &'a Model, tables: &'a Tables, names: &'a Names<'a>) -> Result<Self> {
        let mut first = Map::default();
        for &Assignment { var, sort, element } in &tables.assignments {
            first.get_or_insert((sort, element), var)?;
        }
        Ok(Self { model, tables, names, first })
    }

    fn write(&self, sort: u32, element: u32, out: &mut Text) -> Result<()> {
        match self.first.get(&(sort, element)) {
            _ if sort == BOOL => write!(out, "{}", element == 1),
            Some(x) => self.names.write(x, out),
            None => write!(out, "#{sort}.{element}"),
        }
    }

    /// The orders on sorts that something speaks of.
    fn orders(&self) -> impl Iterator<Item = (usize, u32, &'a Model)> {
        let orders = self.model.orders().enumerate();
        let is_idle =
            |sort, order: &Model| order.values().len() == 1 && self.first.get(&(sort, 0)).is_none();
        orders.filter_map(move |(k, (sort, order))| {
            (!is_idle(sort, order)).then_some((k, sort, order))
        })
    }

    pub fn text(&self, out: &mut Text) -> Result<()> {
        for (sort, &size) in (0..).zip(&self.tables.sizes) {
            let is_idle = size == 1 && self.first.get(&(sort, 0)).is_none();
            if sort != BOOL && !is_idle && self.tables.functions[sort as usize].is_none() {
                write!(out, "sort {sort}:")?;
                for element in 0..size {
                    out.put(if element == 0 { " " } else { ", " })?;
                    self.write(sort, element, out)?;
                }
                out.put("\n")?;
            }
        }
        for &Assignment { var, sort, element } in &self.tables.assignments {
            if sort == BOOL || self.first.get(&(sort, element)) != Some(var) {
                self.names.write(var, out)?;
                out.put(" = ")?;
                self.write(sort, element, out)?;
                out.put("\n")?;
            }
        }
        // A partial application has a lower sort than the function that gives it, so this order
        // names it before it is used.
        let mut rows = collect(self.tables.applications.iter())?;
        rows.sort_unstable_by_key(|row| (std::cmp::Reverse(row.sort), row.function, row.argument));
        for row in rows {
            let (argument, result) = self.tables.functions[row.sort as usize].unwrap_or_default();
            let parts = [
                (row.sort, row.function, " "),
                (argument, row.argument, " = "),
                (result, row.result, "\n"),
            ];
            for (sort, element, after) in parts {
                self.write(sort, element, out)?;
                out.put(after)?;
            }
        }
        for (number, sort, order) in self.orders() {
            writeln!(out, "order {number}, on sort {sort}:")?;
            order_text(order, &|element, out| self.write(sort, element as u32, out), "  ", out)?;
        }
        Ok(())
    }

    pub fn diagrams(&self, out: &mut Text) -> Result<()> {
        for (number, sort, order) in self.orders() {
            writeln!(out, "  subgraph cluster_{number} {{\n  label=\"order {number}\";")?;
            let words: Words = &|element, out| self.write(sort, element as u32, out);
            diagram(order, words, format_args!("o{number}r"), out)?;
            out.put("  }\n")?;
        }
        Ok(())
    }
}
