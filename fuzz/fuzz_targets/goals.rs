//! Saved goals with damage in them. `make fuzz` runs it.

#![no_main]

use orderproof_cli::run_goal;
use std::time::Duration;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let option = ["", "", "Rsdescend 3\t", "Rsminimise\t", "Rssearch\t"][bytes.len() % 5];
    if let Err(error) =
        run_goal(&[bytes, option.as_bytes()].concat(), Some(Duration::from_millis(200)))
    {
        assert_ne!(error.to_string(), orderproof::Error::Internal.to_string());
    }
});
