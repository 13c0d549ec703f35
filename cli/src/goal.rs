//! Runs a goal that a prover has saved. `docs/goal-format.md` has the format.

use orderproof::ffi::*;
use orderproof::{Base, Goal, Reply, Signals, Standing};
use std::error::Error;
use std::time::{Duration, Instant};

/// A term is cut off after so many characters.
const LONGEST: usize = 400;

/// Gives `proved` and the numbers of the lemmas that the proof uses, or `failed` and why, or `unknown`.
pub fn run_goal(text: &[u8], time_limit: Option<Duration>) -> Result<String, Box<dyn Error>> {
    let (dictionary, sheet) =
        Goal::saved(text).ok_or("a saved goal starts with the line `orderproof goal 1`")?;
    let (base, signals, start) = (Base::new(dictionary)?, Signals::default(), Instant::now());
    let mut goal = Goal::new(&base);
    goal.add(sheet)?;
    loop {
        // The file has every answer that its prover gave.
        match goal.run(time_limit.map(|it| it.saturating_sub(start.elapsed())), &signals)? {
            Standing::Asking => {}
            Standing::Proved => {
                let used = goal.reply().steps().filter(|it| it.0 == ORD_STEP_USED);
                return Ok(used.fold("proved".into(), |line, (_, operands)| {
                    format!("{line} {}", operands[0])
                }));
            }
            Standing::Failed => {
                return Ok(format!("failed\n{}", message(goal.reply())).trim_end().into());
            }
            _ => return Ok("unknown".into()),
        }
    }
}

/// The reply's message, with terms in prefix form.
fn message(reply: &Reply) -> String {
    let names = String::from_utf8_lossy(reply.names());
    let names: Vec<&str> = names.split('\t').collect();
    let (mut values, mut message): (Vec<String>, _) = Default::default();
    for (step, operands) in reply.steps() {
        let (name, value) =
            (|k: usize| names[operands[k] as usize], |k: usize| &values[operands[k] as usize]);
        let shown =
            || (0..operands.len()).map(|k| value(k).as_str()).collect::<Vec<_>>().join(", ");
        let made = match step {
            ORD_STEP_FRESH | ORD_STEP_FRESH_SCHEMATIC => format!("_{}", operands[0]),
            ORD_STEP_TYPE => {
                (1..operands.len()).fold(name(0).to_string(), |f, k| applied(&f, value(k)))
            }
            ORD_STEP_APPLY => applied(value(0), value(1)),
            ORD_STEP_LAMBDA => format!("λ{}. {}", value(0), value(1)),
            ..=ORD_STEP_NUMBER => name(0).into(),
            _ => {
                String::push_str(
                    &mut message,
                    &match step {
                        ORD_STEP_SAY => name(0).into(),
                        ORD_STEP_SHOW | ORD_STEP_SHOW_SORTED => shown(),
                        ORD_STEP_SHOW_THEOREM => format!("theorem {}", operands[0]),
                        _ => String::new(),
                    },
                );
                continue;
            }
        };
        values.push(
            made.char_indices()
                .nth(LONGEST)
                .map_or(made.clone(), |(end, _)| format!("{}…", &made[..end])),
        );
    }
    message
}

fn applied(f: &str, x: &str) -> String {
    if x.contains(' ') { format!("{f} ({x})") } else { format!("{f} {x}") }
}
