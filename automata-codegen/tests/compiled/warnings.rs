//! Generated files compile without warnings, also where a machine is so small that parts of the
//! usual code have nothing to do.

use std::fs;

use crate::rustc::{assert_compiles, generate};
use crate::samples::{self, Sample};

/// Enough modes and actions that both are split into functions.
const MODES: usize = 150;

fn degenerate_lexers() -> Vec<Sample> {
    let lexers = [
        // Nothing is ever returned.
        (r#"skip = " ""#, ""),
        // The test for one-byte tokens leaves no arm that reads on.
        (
            "",
            r#"#[token("a")] #[token("b")] #[token("c")] #[token("d")] Letter"#,
        ),
        // A run takes every byte, so no arm is left.
        ("bytes", r#"#[regex(b"(?s-u).+")] Rest"#),
        // The direct code can only give up.
        ("", r#"#[token("é")] Accent"#),
        // Variants whose names are alike, or break the rule for names.
        (
            r#"skip = " ""#,
            r#"#[token("a")] Skip, #[token("b")] #[token("c", |_| ())] Name,
            #[token("d")] Name1, #[token("e")] Name4, #[token("f")] Größe,
            #[allow(non_camel_case_types)] #[token("g")] r#type,
            #[allow(non_camel_case_types)] #[token("h")] TY_PE"#,
        ),
    ];
    let mut samples = Vec::new();
    for backend in ["auto", "table", "match"] {
        for (options, variants) in lexers {
            let options = format!("backend = {backend:?}, {options}");
            samples.push(Sample::lexer(&options, variants));
        }
        let options = format!(r#"backend = {backend:?}, regex = """#);
        samples.push(Sample::unit_struct(&options));
    }
    samples
}

/// Only every other mode has a skip, and so a loop.
fn many_modes() -> Sample {
    let mut variants = String::new();
    for mode in 0..MODES {
        let opener = format!(r#"#[token("<{mode}>", push = Mode{mode})] Open{mode},"#);
        let word = format!(r#"#[regex("[a-z]+", mode = Mode{mode}, pop)] Word{mode},"#);
        variants.push_str(&opener);
        variants.push_str(&word);
    }
    let skipping: Vec<_> = (0..MODES).step_by(2).map(|n| format!("Mode{n}")).collect();
    let options = format!(r#"skip(" ", mode({}))"#, skipping.join(", "));
    Sample::lexer(&options, &variants)
}

#[test]
fn no_warnings_in_any_edition() {
    let mut samples = [samples::all(), degenerate_lexers(), vec![many_modes()]].concat();
    let folder = tempfile::tempdir().unwrap();
    let without_moves = ["mealy\nstart: a", "mealy\nalphabet: x\nstart: a"];
    for (index, machine) in without_moves.iter().enumerate() {
        let path = folder.path().join(format!("{index}.aut"));
        fs::write(&path, machine).unwrap();
        samples.push(Sample::unit_struct(&format!("file = {path:?}")));
    }

    let mut code = String::from("#![deny(warnings, unused)]\n");
    for (index, sample) in samples.iter().enumerate() {
        let items = generate(&sample.source());
        code.push_str(&format!("pub mod case_{index} {{\n{items}}}\n"));
    }
    assert!(code.contains("#[inline(never)]"), "no mode has a function");
    assert!(
        code.contains("let mut state: u32;"),
        "no cycle has two entries"
    );
    for edition in ["2018", "2021", "2024"] {
        assert_compiles(&format!("warnings_{edition}"), edition, &code);
    }
}
