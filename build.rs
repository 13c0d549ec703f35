//! Gives the shared library its soname, and tells the tests which target to compile C for.

use std::env;

fn main() {
    // Only `make install` sets a soname: with one, the library could not be linked and run
    // straight from `target/`, where no file has that name.
    println!("cargo::rerun-if-env-changed=ORDERPROOF_SONAME");
    if let Ok(soname) = env::var("ORDERPROOF_SONAME") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{soname}");
    }
    let target = env::var("TARGET").expect("Cargo sets TARGET");
    println!("cargo::rustc-env=ORDERPROOF_TARGET={target}");
}
