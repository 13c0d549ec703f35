//! Random scripts for the command line, with every answer checked. `make fuzz` runs it.

#![no_main]

use orderproof_cli::{Error, Options, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = Options { check: true, model: true, ..Options::default() };
    (options.limits.work, options.limits.instantiation) = (Some(200_000), Some(20_000));
    // A message may quote the script, so the script must not have these words itself.
    let mut judge = |error: Error, _: &mut dyn std::io::Write| {
        let (message, script) = (error.to_string(), String::from_utf8_lossy(bytes));
        for fault in ["the checker rejects", &orderproof::Error::Internal.to_string()] {
            assert!(!message.contains(fault) || script.contains(fault), "{message}");
        }
    };
    run(bytes, &mut std::io::sink(), &options, &mut judge).ok();
});
