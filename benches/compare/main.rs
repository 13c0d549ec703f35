//! Measures orderproof through its C interface, beside its peers, and prints Markdown tables.
//!
//! `cargo bench -- SECTION…` runs only those sections. `docs/performance.md` explains the method,
//! and lists the variables that name the peers. A peer that is not named is reported as left out.

#[path = "../../tests/support/mod.rs"]
mod support;

mod child;
mod dynamic;
mod files;
mod goals;
mod job;
mod ours;
mod peer;
mod plot;
mod report;
mod robustness;
mod tables;
mod thresholds;
mod work;
mod yices;
mod z3;

#[global_allocator]
static ALLOCATOR: support::counting::Counting = support::counting::Counting;

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [command, who, work, size, seed] = &words[..]
        && command == "measure"
    {
        return child::measure(who, work, size.parse().unwrap(), seed.parse().unwrap());
    }
    if let Some(word) = words.iter().find(|word| tables::SECTIONS.iter().all(|s| s.0 != *word)) {
        eprintln!("no section {word}; there are {:?}", tables::SECTIONS.map(|section| section.0));
        std::process::exit(2);
    }
    report::preamble();
    for (name, section) in tables::SECTIONS {
        if words.is_empty() || words.iter().any(|word| word == name) {
            section();
        }
    }
}
