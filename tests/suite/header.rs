//! The committed header is what cbindgen makes of the source, and the bindings' codes are those of the header.

use std::fmt::Write;
use std::path::Path;

/// The families of constants that the ML bindings name.
const FAMILIES: [&str; 14] = [
    "OP", "DOMAIN", "FLAG", "THEORY", "VERDICT", "REASON", "LIMIT", "STRATEGY", "WANT", "NODE",
    "STANDING", "LETTER", "MEANING", "RECORD",
];
const OTHERS: [&str; 4] =
    ["ERROR_OVERFLOW", "ERROR_OUT_OF_MEMORY", "ERROR_TOO_LARGE", "ABI_VERSION"];
const NOTICE: &str = "(* Generated from orderproof.h by `make header`. It is for the binding's own use, and may change. *)";

fn expect_current(path: &Path, fresh: &[u8]) {
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(path, fresh).unwrap();
    }
    assert!(
        std::fs::read(path).unwrap() == fresh,
        "{} is stale: run `make header`",
        path.display()
    );
}

/// `FIXED_TYPE` as `FixedType`.
fn camel(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_string() + &word[1..].to_lowercase()).collect()
}

/// The codes in Standard ML, and in OCaml.
fn codes(header: &str) -> [String; 2] {
    let constants =
        header.lines().filter_map(|line| line.strip_prefix("#define ORD_")?.split_once(' '));
    let (mut sml, mut ocaml) =
        (format!("{NOTICE}\n\nstructure OrderProofCodes =\nstruct\n"), format!("{NOTICE}\n\n"));
    let mut steps = Vec::new();
    for (name, value) in constants {
        let family = name.split('_').next().unwrap();
        if family == "STEP" {
            steps.push((camel(&name["STEP_".len()..]), value));
        } else if FAMILIES.contains(&family) || OTHERS.contains(&name) {
            let is_letter = ["LETTER", "MEANING", "RECORD"].contains(&family);
            let literals = match value.parse().map(|byte: u8| char::from(byte)) {
                Ok(letter) if is_letter => [format!("#\"{letter}\""), format!("'{letter}'")],
                _ => [value, value].map(String::from),
            };
            let rest = &camel(name)[family.len()..];
            writeln!(sml, "  val {}{rest} = {}", family.to_lowercase(), literals[0]).unwrap();
            writeln!(ocaml, "let {} = {}", name.to_lowercase(), literals[1]).unwrap();
        }
    }
    let each = |line: fn(&str, &str) -> String| {
        steps.iter().map(|(name, value)| line(name, value)).collect::<String>()
    };
    let (constructors, cases) = (
        each(|name, _| format!("\n    | {name}")),
        each(|name, value| format!("\n    | step {value} = {name}")),
    );
    let (constructors, cases) =
        (constructors.replacen('|', " ", 1), cases.replacen("  | step", "fun step", 1));
    writeln!(sml, "\n  datatype step ={constructors}\n{cases}\n    | step _ = raise Domain\nend;")
        .unwrap();
    let (constructors, cases) = (
        each(|name, _| format!("\n  | {name}")),
        each(|name, value| format!("\n  | {value} -> {name}")),
    );
    writeln!(ocaml, "\ntype step ={constructors}\n\nlet step : int -> step = function{cases}\n  | _ -> invalid_arg \"step\"").unwrap();
    [sml, ocaml]
}

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi/mod.rs"))
        .with_src(root.join("src/tactic/codes.rs"));
    let mut fresh = Vec::new();
    builder.generate().unwrap().write(&mut fresh);
    expect_current(&root.join("include/orderproof.h"), &fresh);
    let [sml, ocaml] = codes(str::from_utf8(&fresh).unwrap());
    expect_current(&root.join("bindings/sml/native/OrderProofCodes.sml"), sml.as_bytes());
    expect_current(&root.join("bindings/ocaml/src/codes.ml"), ocaml.as_bytes());
}
