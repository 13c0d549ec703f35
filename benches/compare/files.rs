//! Whole runs of the command line on scripts, parsing included.

use crate::job::NoResult;
use crate::report::{Timing, heading, lead, row, time_out, timing};
use crate::support::scripts::{FAMILIES, script};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/release/orderproof");

/// The seconds of one run, and its verdicts.
fn run(program: &str, file: &Path) -> Result<(f64, Vec<String>), NoResult> {
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("answers");
    let (mut command, sink) = (Command::new(program), std::fs::File::create(&output).unwrap());
    let start = Instant::now();
    let mut child =
        command.arg(file).stdout(sink).stderr(Stdio::null()).spawn().or(Err(NoResult::Unable))?;
    while child.try_wait().unwrap().is_none() {
        if start.elapsed().as_secs_f64() > time_out() {
            child.kill().and_then(|()| child.wait()).unwrap();
            return Err(NoResult::TimedOut);
        }
        std::thread::sleep(Duration::from_micros(100));
    }
    let (seconds, text) = (start.elapsed().as_secs_f64(), std::fs::read_to_string(output).unwrap());
    let verdicts: Vec<_> =
        text.lines().filter(|line| ["sat", "unsat"].contains(line)).map(String::from).collect();
    if verdicts.is_empty() { Err(NoResult::Unable) } else { Ok((seconds, verdicts)) }
}

/// The families with lemmas, scopes and many orders, at their size and a tenth of it.
pub fn families() {
    let mut files = Vec::new();
    for (name, size, _) in FAMILIES {
        for n in [size / 10, size] {
            files.push(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name} {n}.smt2")));
            std::fs::write(&files[files.len() - 1], script(name, n, 1, "(check-sat)")).unwrap();
        }
    }
    table("Families of scripts", files);
}

/// The same for those with arithmetic.
pub fn arithmetic() {
    use crate::support::estimates;
    let mut files = Vec::new();
    for (name, size, _) in estimates::FAMILIES {
        for n in [size * 2 / 3, size] {
            files.push(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name} {n}.smt2")));
            std::fs::write(&files[files.len() - 1], estimates::script(name, n, 1)).unwrap();
        }
    }
    table("Arithmetic", files);
}

/// The scripts of the folder `SMT`.
pub fn compare() {
    let Some(folder) = std::env::var_os("SMT").filter(|folder| !folder.is_empty()) else {
        return println!("\nThe files are left out: SMT names no folder.");
    };
    let entries = std::fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "smt2"));
    files.sort();
    table("Whole runs", files);
}

fn table(title: &str, files: Vec<PathBuf>) {
    heading(title, &["File", "orderproof", "Z3", "Yices", "Lead"]);
    for file in files {
        let mut agreed = None;
        let times: [Timing; 3] = [PROGRAM, "z3", "yices-smt2"].map(|program| {
            let (first, verdicts) = run(program, &file)?;
            if *agreed.get_or_insert(verdicts.clone()) != verdicts {
                eprintln!("{program} disagrees on {}", file.display());
            }
            let again =
                (0..if first < 1.0 { 4 } else { 0 }).filter_map(|_| run(program, &file).ok());
            Ok(again.map(|run| run.0).fold(first, f64::min))
        });
        let name = format!("`{}`", file.file_stem().unwrap().display());
        row(&[
            &[name],
            &times.map(timing)[..],
            &[times[0].map_or("–".into(), |ours| lead(&times[1..], ours))],
        ]
        .concat());
    }
}
