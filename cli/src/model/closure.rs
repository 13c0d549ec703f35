//! The paths of a relation of a model.

use super::{Meter, Value};
use crate::error::Result;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Graph {
    edges: HashMap<Value, Vec<Value>>,
    /// The last start that was asked about, and all that it reaches.
    last: Option<(Value, HashSet<Value>)>,
}

impl Graph {
    pub fn add(&mut self, [from, to]: [Value; 2]) {
        self.edges.entry(from).or_default().push(to);
    }

    /// Whether a path of at least one edge joins the two.
    pub fn reaches(&mut self, from: Value, to: Value, meter: &mut Meter) -> Result<bool> {
        if self.last.as_ref().is_none_or(|it| it.0 != from) {
            let (mut reached, mut stack) = (HashSet::new(), vec![from]);
            while let Some(next) = stack.pop() {
                let successors = self.edges.get(&next).map_or(&[][..], Vec::as_slice);
                meter.tick(1 + successors.len())?;
                stack.extend(successors.iter().filter(|&&it| reached.insert(it)));
            }
            self.last = Some((from, reached));
        }
        Ok(self.last.as_ref().is_some_and(|it| it.1.contains(&to)))
    }
}
