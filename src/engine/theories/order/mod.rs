//! Any number of orders, as one theory of the search, over one sparse graph.
//!
//! A comparison that holds is an edge of the [`network`], and so, the other way, is one that a linear
//! order denies. [`ranks`] finds at once a cycle with a strict edge, and [`collapse`] turns the other
//! cycles into equations. What other orders deny, [`denials`] checks at the end, as [`bounds`] does the
//! laws of `sup` and `inf`, and [`rivals`] that equal terms are alike in each of several orders. If all
//! that passes, reachability is an order with the required properties, and for a linear one any
//! topological order is: see [`crate::engine::meaning`]. The [`matrix`] only makes a hard search
//! shorter, with the [`guide`], and [`focus`] chooses what it covers.

mod backlog;
mod bounds;
mod collapse;
mod denials;
mod extremes;
mod focus;
mod graph;
mod guide;
mod known;
mod matrix;
mod network;
mod paths;
mod ranks;
mod rivals;
mod state;
mod vertices;

pub(crate) use graph::{Cause, DOWN, UP};
pub(crate) use state::{Comparison, Orders};
