//! The committed header is what cbindgen makes of the source.

#[test]
fn the_header_is_current() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder =
        cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs"));
    let mut fresh = Vec::new();
    builder.generate().unwrap().write(&mut fresh);
    // The OCaml package has a copy, so that it builds alone.
    for path in ["include/orderproof.h", "bindings/ocaml/src/orderproof.h"] {
        if std::env::var_os("UPDATE_HEADER").is_some() {
            std::fs::write(root.join(path), &fresh).unwrap();
        }
        assert!(
            std::fs::read(root.join(path)).unwrap() == fresh,
            "{path} is stale: run `make header`"
        );
    }
}
