//! The program `orderproof`.

mod memory;

use clap::{Parser, ValueEnum};
use orderproof::Strategy;
use orderproof_cli::{MAX_BYTES, Options, run, run_goal};
use std::fs::File;
use std::io::{BufWriter, IsTerminal, Read, Write, stderr, stdin, stdout};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

#[global_allocator]
static ALLOCATOR: memory::Limited = memory::Limited;

/// The status by which a shell knows of Ctrl-C.
const INTERRUPTED: u8 = 130;
static WAS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Graph algorithms and conflict-driven search
    Search,
    /// The published procedure: one partial or linear order, with not, and, or
    Paper,
}

/// Decides an SMT-LIB 2.6 script about orders, equality and uninterpreted functions.
#[derive(Parser)]
#[command(name = "orderproof", version)]
struct Arguments {
    /// The script. Without it, or if it is -, standard input. A FILE.goal is a goal that a prover has saved
    file: Option<PathBuf>,
    /// Run the independent checker on every answer, and fail if it rejects one
    #[arg(long)]
    check: bool,
    /// Print the proof as steps after each `unsat`
    #[arg(long)]
    proof: bool,
    /// Print the model as text after each `sat`
    #[arg(long)]
    model: bool,
    /// Draw the model for Graphviz in this file; - is standard output
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
    /// Print what each decision took, on standard error
    #[arg(long, alias = "stats")]
    statistics: bool,
    /// Take other arithmetic and datatypes as unknown functions, and never answer `sat`
    #[arg(long)]
    uninterpreted: bool,
    /// How to decide
    #[arg(long, value_enum, default_value = "search")]
    strategy: Method,
    /// Answer `unknown` after this long on one `check-sat`
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The same for steps of work, which are the same on every machine
    #[arg(long, value_name = "STEPS")]
    work_limit: Option<u64>,
    /// The same for working memory; a script that needs more to be read is an error [default: 4096]
    #[arg(long, value_name = "MIB")]
    memory_limit: Option<u64>,
    /// The same for steps spent on instances of lemmas
    #[arg(long, value_name = "STEPS", default_value_t = 100_000_000)]
    instantiation_limit: u64,
}

fn seconds(text: &str) -> Result<Duration, Box<dyn std::error::Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn open(file: Option<&PathBuf>) -> std::io::Result<Box<dyn Read>> {
    let Some(path) = file else { return Ok(Box::new(stdin().lock())) };
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES {
        return Err(std::io::Error::other(format!(
            "a script may have at most {} MiB",
            MAX_BYTES >> 20
        )));
    }
    Ok(Box::new(file))
}

fn options(arguments: Arguments) -> Options {
    let Arguments { check, proof, model, dot, statistics, uninterpreted, .. } = arguments;
    let strategy = match arguments.strategy {
        Method::Search => Strategy::Search,
        Method::Paper => Strategy::Paper,
    };
    let mut options = Options {
        check,
        proof,
        model,
        dot,
        statistics,
        uninterpreted,
        strategy,
        progress: stderr().is_terminal(),
        ..Options::default()
    };
    let limits = &mut options.limits;
    (limits.time, limits.work) = (arguments.time_limit, arguments.work_limit);
    limits.memory =
        arguments.memory_limit.map(|mebibytes| mebibytes.saturating_mul(1 << 20)).or(limits.memory);
    limits.instantiation = Some(arguments.instantiation_limit);
    options
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let file = arguments.file.clone().filter(|path| path.as_os_str() != "-");
    let options = memory::OPTIONS.get_or_init(|| options(arguments));
    // A person or a program that holds a conversation may go on after Ctrl-C. A file ends there.
    let is_file = file.is_some() || std::fs::metadata("/dev/stdin").is_ok_and(|it| it.is_file());
    // Where no handler can be set, Ctrl-C ends the program as usual.
    ctrlc::set_handler(move || {
        WAS_INTERRUPTED.store(true, Ordering::Relaxed);
        if is_file
            || !options.is_deciding.load(Ordering::Relaxed)
            || options.interrupt.swap(true, Ordering::Relaxed)
        {
            writeln!(stdout(), "unknown").ok();
            std::process::exit(INTERRUPTED.into());
        }
    })
    .ok();
    // Its buffer is made now, so that there is one when memory has run out.
    stdout().flush().ok();
    let (mut out, mut status) = (BufWriter::new(stdout()), ExitCode::SUCCESS);
    // A program reads the error on standard output, as SMT-LIB has it, and a person on standard error.
    let mut report = |error: &dyn std::fmt::Display, out: &mut dyn Write| {
        if !stdout().is_terminal() {
            writeln!(out, "(error \"{}\")", error.to_string().replace('"', "\"\"")).ok();
        }
        let name = file.as_ref().map_or("standard input".into(), |path| path.display().to_string());
        out.flush().ok();
        writeln!(stderr(), "orderproof: {name}: {error}").ok();
        status = ExitCode::FAILURE;
    };
    if let Some(path) = file.as_ref().filter(|it| it.extension().is_some_and(|it| it == "goal")) {
        match std::fs::read(path)
            .map_err(Into::into)
            .and_then(|text| run_goal(&text, options.limits.time))
        {
            Ok(answer) => {
                writeln!(out, "{answer}").unwrap_or_else(|error| report(&error, &mut out))
            }
            Err(error) => report(&error, &mut out),
        }
        return status;
    }
    match open(file.as_ref())
        .map(|source| run(source, &mut out, options, &mut |error, out| report(&error, out)))
    {
        Ok(Ok(())) => {}
        Ok(Err(error)) => report(&error, &mut out),
        Err(error) => report(&error, &mut out),
    }
    if WAS_INTERRUPTED.load(Ordering::Relaxed) { INTERRUPTED.into() } else { status }
}
