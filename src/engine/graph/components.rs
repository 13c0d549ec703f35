//! Strongly connected components in topological order, by Pearce's form of Tarjan's algorithm,
//! which keeps one number for each vertex. Linear time, and no recursion.

use super::Adjacency;
use crate::budget::{Budget, Run};
use crate::memory::TryVec;

#[derive(Clone, Copy)]
struct Frame {
    vertex: u32,
    /// The next arc to look at.
    cursor: u32,
    /// The vertex's number on entry. It is the root of a component if it keeps it.
    entered: u32,
}

#[derive(Default)]
pub(crate) struct Components {
    frames: Vec<Frame>,
    /// Finished vertices whose component is not yet complete.
    waiting: Vec<u32>,
}

impl Components {
    /// Numbers the components of the packed arcs from 0, so that no arc leads to a lower one.
    /// Gives their count.
    pub fn number(
        &mut self,
        graph: &Adjacency,
        number: &mut Vec<u32>,
        budget: &mut Budget,
    ) -> Run<u32> {
        let (starts, arcs) = graph.arrays();
        let vertices = starts.len() - 1;
        // 0 is unvisited. Visits count up from 1, and components down from the top.
        budget.fill(number, vertices, 0)?;
        let (mut visits, mut component) = (0, u32::MAX);
        self.frames.clear();
        self.waiting.clear();
        for root in (0..vertices as u32).rev() {
            if number[root as usize] != 0 {
                continue;
            }
            let mut enter = |vertex: u32, number: &mut [u32]| {
                visits += 1;
                number[vertex as usize] = visits;
                Frame { vertex, cursor: starts[vertex as usize], entered: visits }
            };
            let mut frame = enter(root, number);
            loop {
                budget.tick(1)?;
                let v = frame.vertex as usize;
                if frame.cursor < starts[v + 1] {
                    let w = arcs[frame.cursor as usize].to;
                    if number[w as usize] == 0 {
                        self.frames.try_push(frame)?;
                        frame = enter(w, number);
                    } else {
                        number[v] = number[v].min(number[w as usize]);
                        frame.cursor += 1;
                    }
                    continue;
                }
                if number[v] == frame.entered {
                    while let Some(w) = self.waiting.pop_if(|w| number[*w as usize] >= number[v]) {
                        budget.tick(1)?;
                        number[w as usize] = component;
                    }
                    number[v] = component;
                    component -= 1;
                } else {
                    self.waiting.try_push(frame.vertex)?;
                }
                match self.frames.pop() {
                    Some(parent) => frame = parent,
                    None => break,
                }
            }
        }
        number.iter_mut().for_each(|number| *number -= component + 1);
        Ok(u32::MAX - component)
    }
}
