//! Random sequences of C calls. `make fuzz` runs it.

#![no_main]

#[path = "../../tests/support/driver.rs"]
mod driver;
#[path = "../../tests/support/term_batch.rs"]
mod term_batch;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    driver::drive(bytes);
});
