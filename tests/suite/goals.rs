//! Goals of higher-order logic, and their base of lemmas.

use crate::support::saved::{Saved, finish, saved_goals};
use orderproof::ffi::ORD_STEP_SUBGOALS;
use orderproof::{Base, Error, Goal, Reason, Signals, Standing};
use std::sync::atomic::Ordering;
use std::time::Duration;

fn base() -> Base {
    Base::new(saved_goals()[0].parts().0).unwrap()
}

/// A sheet with the laws and the orders of the saved goals, and these records.
fn with_laws(records: &str) -> Vec<u8> {
    let is_law = |line: &&str| {
        line.rsplit_once('R').is_some_and(|_| {
            "jkmnop".chars().any(|kind| {
                line.contains(&format!(".R{kind}")) || line.contains(&format!("\tR{kind}"))
            })
        })
    };
    let text = &saved_goals()[0].text;
    (text.lines().skip(2).filter(is_law).collect::<String>() + records).into_bytes()
}

/// The same goal, with each of its records in a sheet of the base.
fn shared(base: &Base, saved: &Saved) -> String {
    let lines: Vec<_> = saved.text.lines().skip(2).collect();
    let mut numbers: Vec<_> =
        lines.iter().rev().map(|it| base.add(it.as_bytes()).unwrap()).collect();
    numbers.reverse();
    numbers.iter().map(|it| format!("I{it}\t")).collect()
}

#[test]
fn each_saved_goal_has_its_result() {
    let all = saved_goals();
    assert!(all.len() >= 200 && all.iter().filter(|it| it.is_proved).count() >= 120);
    for saved in all {
        let base = Base::new(saved.parts().0).unwrap();
        let expected = if saved.is_proved { Standing::Proved } else { Standing::Failed };
        assert_eq!(finish(&base, saved.parts().1).unwrap().0, expected, "{}", saved.name);
    }
}

#[test]
fn a_reply_is_the_same_whatever_the_base_holds_and_on_any_thread() {
    let (all, crowded) = (saved_goals(), base());
    std::thread::scope(|scope| {
        for part in all.chunks(all.len().div_ceil(4)) {
            scope.spawn(|| {
                for saved in part.iter().filter(|it| it.is_proved).step_by(2) {
                    let empty = Base::new(saved.parts().0).unwrap();
                    let alone = finish(&empty, saved.parts().1).unwrap().1;
                    let among = finish(&crowded, shared(&crowded, saved).as_bytes()).unwrap().1;
                    // The name of a bound variable is only for show.
                    let steps = |goal: &Goal| {
                        goal.reply()
                            .steps()
                            .map(|(step, operands)| (step, operands.len()))
                            .collect::<Vec<_>>()
                    };
                    assert_eq!(steps(&alone), steps(&among), "{}", saved.name);
                }
            });
        }
    });
}

#[test]
fn pauses_and_interrupts_change_no_reply() {
    let (base, signals) = (base(), Signals::default());
    for saved in saved_goals().iter().filter(|it| it.is_proved).step_by(8) {
        let mut goal = Goal::new(&base);
        goal.add(saved.parts().1).unwrap();
        signals.interrupt.store(true, Ordering::Relaxed);
        assert_eq!(goal.run(None, &signals), Ok(Standing::Stopped(Reason::Interrupted)));
        signals.interrupt.store(false, Ordering::Relaxed);
        let mut slice = Duration::from_micros(1);
        while goal.run(Some(slice), &signals).unwrap() != Standing::Proved {
            slice *= 2;
        }
        assert_eq!(
            goal.reply(),
            finish(&base, saved.parts().1).unwrap().1.reply(),
            "{}",
            saved.name
        );
    }
}

#[test]
fn a_descent_gives_subgoals_and_a_search_ends_after_its_passes() {
    let (base, all) = (base(), saved_goals());
    let saved = all.iter().find(|it| it.name == "sign").unwrap();
    let with =
        |options: &str| finish(&base, &[saved.parts().1, options.as_bytes()].concat()).unwrap();
    let descent = with("Rsdescend 1\t").1;
    let subgoals = descent.reply().steps().find(|it| it.0 == ORD_STEP_SUBGOALS);
    assert_eq!(subgoals.map(|it| it.1.len()), Some(1), "only the sign of the factor is left");
    let [(first, short), (second, long)] =
        ["Rssearch\tRspasses 0\t", "Rssearch\tRspasses 1\t"].map(with);
    assert_eq!([first, second], [Standing::Failed; 2]);
    assert!(short.work() < long.work());
}

#[test]
fn a_deep_goal_needs_no_deep_stack() {
    let deep = |depth: usize| {
        let (not, p) = ("cbool\tcbool\t>C~\t".repeat(depth), "cbool\tVp\t");
        format!("{not}{p}{}Ra\tcbool\tcbool\t>C~\t{p}.Ra\t", ".".repeat(depth))
    };
    let prove = move || {
        let base = base();
        [20_000, 20_001].map(|depth| finish(&base, &with_laws(&deep(depth))).unwrap().0)
    };
    let standings =
        std::thread::Builder::new().stack_size(256 << 10).spawn(prove).unwrap().join().unwrap();
    assert_eq!(standings, [Standing::Proved, Standing::Failed]);
}

#[test]
fn bad_sheets_are_refused() {
    let base = base();
    for sheet in [
        "?",
        "cbool",
        "cbool\tVp\t",
        ".",
        "B0\t",
        "]",
        "I7\t",
        "cbool\tRa\t",
        "cnum\tVx\tRa\t",
        "Rz\t",
    ] {
        assert_eq!(Goal::new(&base).add(sheet.as_bytes()), Err(Error::BadSheet), "{sheet}");
        assert_eq!(base.add(sheet.as_bytes()), Err(Error::BadSheet), "{sheet}");
    }
    assert_eq!(Goal::new(&base).add(b"cbool\tVp\tcbool\tVq\t.Ra\t"), Err(Error::IllSorted));
    assert_eq!(Base::new(b"Mabool\t").err(), Some(Error::BadSheet));
    let lawless = finish(&base, b"cbool\tVp\tRa\tcbool\tcbool\t>C~\tcbool\tVp\t.Ra\t");
    assert_eq!(lawless.err(), Some(Error::MissingLaw));
}
