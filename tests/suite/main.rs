//! The tests of the library. `tests/allocation.rs` stands apart because it replaces the allocator.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod certify;
mod enumeration;
mod generate;
mod header;
mod properties;
