//! C and C++ programs, compiled against the committed headers and run on the shared library.

use std::path::{Path, PathBuf};
use std::process::Command;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs a command that must succeed, and gives what it printed.
pub fn run(command: &mut Command) -> String {
    // Cargo's own search path may lead to an older build of the library.
    command.env_remove("LD_LIBRARY_PATH");
    let output =
        command.output().unwrap_or_else(|e| panic!("{command:?}: {e}; `make test` installs it"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && complaint.is_empty(),
        "{command:?}: {}\n{complaint}",
        output.status
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Cargo puts the library that it built for the tests beside them.
fn library_folder() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn compile(source: impl AsRef<Path>, standard: &str) -> PathBuf {
    let program = scratch(&format!("{}.out", source.as_ref().to_string_lossy().replace('/', "_")));
    let (target, mut build) = (env!("ORDERPROOF_TARGET"), cc::Build::new());
    build.target(target).host(target).opt_level(1).cargo_metadata(false).cargo_warnings(false);
    build
        .cpp(standard.contains("++"))
        .warnings(true)
        .warnings_into_errors(true)
        .include(root().join("include"));
    let mut command = build.get_compiler().to_command();
    command.arg(format!("-std={standard}")).args(["-pedantic", "-Wshadow", "-o"]).arg(&program);
    command.arg(root().join(source)).arg("-L").arg(library_folder()).arg("-lorderproof");
    run(command.arg(format!("-Wl,-rpath,{}", library_folder().display())));
    program
}

/// Runs a program by itself and then under valgrind.
pub fn run_checked(source: impl AsRef<Path>, standard: &str) -> String {
    let program = compile(source, standard);
    let options = [
        "--quiet",
        "--fair-sched=yes",
        "--error-exitcode=9",
        "--leak-check=full",
        "--errors-for-leak-kinds=all",
    ];
    let output = run(&mut Command::new(&program));
    assert_eq!(run(Command::new("valgrind").args(options).arg(program)), output);
    output
}

#[test]
fn the_c_interface() {
    run_checked("tests/c/api.c", "c99");
}

#[test]
fn the_cpp_wrapper() {
    run_checked("tests/c/wrapper.cpp", "c++17");
}

#[test]
fn a_cap_on_address_space() {
    run(&mut Command::new(compile("tests/c/capped.c", "c99")));
}

#[test]
fn a_first_call_without_memory() {
    let program = scratch("first_call");
    let flags = [
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-Iinclude",
        "tests/c/first_call.c",
        "-ldl",
        "-o",
    ];
    run(Command::new("cc").current_dir(root()).args(flags).arg(&program));
    run(Command::new(program).arg(library_folder().join("liborderproof.so")));
}

#[test]
fn the_examples() {
    assert_eq!(run_checked("examples/c/lemma.c", "c99"), "unsat, by 1 instance of assertion 0\n");
    assert_eq!(run_checked("examples/c/short.c", "c99"), "unsat\n");
    let example = run_checked("examples/cpp/example.cpp", "c++17");
    assert_eq!(example, "y < x\nnless_le\nantisym\ncontr\n");
    let demo = run_checked("examples/c/demo.c", "c99");
    assert!(demo.contains("4. False  by contr 3 2\n") && demo.contains("x < y\nx < z\n"), "{demo}");
}

#[test]
fn the_example_in_the_header() {
    let header = std::fs::read_to_string(root().join("include/orderproof.h")).unwrap();
    let lines = header.lines().take_while(|line| !line.contains("The states of a solver"));
    let body: Vec<_> = lines.filter_map(|line| line.strip_prefix(" *     ")).collect();
    let source = format!(
        "#include <orderproof.h>\n#include <stdio.h>\nint main(void) {{\n{}\n}}\n",
        body.join("\n")
    );
    std::fs::write(scratch("header.c"), source).unwrap();
    assert!(run_checked(scratch("header.c"), "c99").ends_with("False  by contr 3 2\n"));
}

#[test]
fn the_abi_is_as_recorded_and_the_record_is_whole() {
    run(&mut Command::new(compile("tests/c/abi.c", "c11")));
    let read = |path| std::fs::read_to_string(root().join(path)).unwrap();
    let (record, header) = (read("tests/c/abi.c"), read("include/orderproof.h"));
    let library = library_folder().join("liborderproof.so");
    let symbols = run(Command::new("nm")
        .args(["--dynamic", "--defined-only", "--just-symbols"])
        .arg(library));
    let constants =
        header.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    for name in symbols.lines().chain(constants.map(|(name, _)| name)) {
        assert!(name.to_lowercase().starts_with("ord_"), "{name} is exported");
        assert!(record.contains(&format!("{name},")), "{name} is not in tests/c/abi.c");
    }
}
