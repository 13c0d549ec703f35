//! The tests of the library. `tests/allocation.rs` stands apart because it replaces the allocator.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod certify;
mod checker;
mod docs;
mod enumeration;
mod generate;
mod goals;
mod header;
mod limits;
mod native;
mod numbers;
mod printing;
mod properties;
mod released;
mod sizes;
mod terms;
