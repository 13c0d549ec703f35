//! Problems and tools for the tests and the benchmark.

#![allow(dead_code, reason = "each user needs only some of this")]

pub mod batch;
pub mod case;
pub mod counting;
pub mod driver;
pub mod estimates;
pub mod families;
pub mod saved;
pub mod scripts;
pub mod term_batch;
pub mod terms;
