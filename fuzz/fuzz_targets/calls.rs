//! Random sequences of C calls. `make fuzz` runs it.

#![no_main]

#[path = "../../tests/support/driver.rs"]
mod driver;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    driver::drive(bytes);
});
