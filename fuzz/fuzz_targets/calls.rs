//! Random sequences of C calls. `make fuzz` runs it.

#![no_main]

#[path = "../../tests/support/driver.rs"]
mod driver;
#[path = "../../tests/support/term_batch.rs"]
mod term_batch;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Most runs are short. One in 64, by a byte that the fuzzer cannot easily steer, may search for long.
    let digest = bytes.iter().fold(0u8, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte));
    driver::drive(bytes, if digest % 64 == 0 { 200_000 } else { 15_000 });
});
