//! The manual shows only code that is run, and lists all that proofs can name.

use crate::native::root;
use orderproof::Name;
use std::fs::{read_dir, read_to_string};
use std::path::PathBuf;

fn files(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The manual shows a theory as Isabelle's editor does.
fn with_symbols(text: String) -> String {
    let symbols = "le ≤ Longrightarrow ⟹ longrightarrow ⟶ Rightarrow ⇒ And ⋀ and ∧ not ¬ noteq ≠ forall ∀ exists ∃ bar ¦ \
        epsilon ε delta δ lambda λ Sum ∑ sqsubseteq ⊑ dots …";
    let words: Vec<_> = symbols.split(' ').collect();
    words.chunks(2).fold(text, |text, pair| text.replace(&format!("\\<{}>", pair[0]), pair[1]))
}

#[test]
fn every_snippet_is_part_of_an_example() {
    let examples: Vec<_> = files(root().join("examples"))
        .flat_map(files)
        .flat_map(read_to_string)
        .map(with_symbols)
        .collect();
    let pages =
        files(root().join("docs")).filter(|page| page.extension().is_some_and(|e| e == "md"));
    let mut snippets = 0;
    for page in pages.chain([root().join("README.md")]) {
        for block in read_to_string(&page).unwrap().split("```").skip(1).step_by(2) {
            let (language, code) = block.split_once('\n').unwrap();
            if !["sh", "text"].contains(&language) {
                assert!(examples.iter().any(|example| example.contains(code)), "{page:?}:\n{code}");
                snippets += 1;
            }
        }
    }
    assert!(snippets >= 10);
}

#[test]
fn isabelle_loads_the_binding_in_the_order_of_its_loader() {
    let read = |path: &str| read_to_string(root().join("bindings").join(path)).unwrap();
    let (loader, mut rest) = (read("sml/load.sml"), 0);
    let theories = read("isabelle/Order_Interface.thy") + &read("isabelle/Order_Binding.thy");
    let names =
        theories.lines().filter_map(|it| it.strip_prefix("SML_file")?.rsplit_once("/OrderProof"));
    for (_, name) in names.clone() {
        let quoted = format!("\"{}\"", name.split_once('.').unwrap().0);
        rest += loader[rest..].find(&quoted).unwrap_or_else(|| panic!("{name} is out of order"));
    }
    let layers = ["native", "solver", "tactic", "compat"];
    let files = layers.into_iter().flat_map(|it| files(root().join("bindings/sml").join(it)));
    assert_eq!(names.count(), files.count());
}

#[test]
fn the_format_lists_every_name() {
    let page = read_to_string(root().join("docs/proof-format.md")).unwrap();
    for name in Name::ALL {
        assert!(
            page.contains(&format!("`{name}`")) || page.contains(&format!("`{name} ")),
            "{name}"
        );
    }
}
