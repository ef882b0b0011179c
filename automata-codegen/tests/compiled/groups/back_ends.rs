//! Random patterns as structs, compiled through each back end.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;
use regex::bytes::Regex;

use super::random::{pattern, texts};
use crate::rustc::run_program;

/// Shapes that random patterns rarely have.
const CHOSEN: [&str; 5] = [
    // A scan that notes a position, one that needs no decoding, and one with too many ranges.
    r"(\w*)(a?b*)1?",
    r"([^b]*)b(?s:(.*))",
    r"([ac-eg-ik-mo-qs-uw-y13579 !%\n]*)(.*)",
    // Registers that are copied round, and an automaton that is too large for direct code.
    r"(?:(a)|(.))*(?s:(.)(.))a?(.*)",
    r"(?s:(.*)(a.{8})(.*))",
];

/// Prints what `parse` makes of each text: its fields or `None`, and then the span of any error.
const PRINT: &str = r#"
fn print<R>(texts: &[&'static [u8]], source: fn(&'static [u8]) -> &'static R::Source)
where
    R: automata::Record<'static> + std::fmt::Debug,
{
    for text in texts {
        let result = R::parse(source(text)).map_err(|error| error.span());
        println!("{:?} at {:?}", result.as_ref().ok(), result.as_ref().err());
    }
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}
"#;

/// What the program prints for `text` if it agrees with `regex`.
fn expected_line(regex: &Regex, numbers: &[usize], text: &[u8]) -> String {
    let Some(found) = regex.captures(text) else {
        return "None".to_owned();
    };
    let span = |&number: &usize| format!("{:?}", found.get(number).map(|group| group.range()));
    let spans: Vec<_> = numbers.iter().map(span).collect();
    format!("Some(R({}))", spans.join(", "))
}

#[test]
fn every_back_end_agrees_with_the_regex_crate() {
    let more = std::env::var("MORE").map_or(1, |factor| factor.parse().unwrap());
    let mut program = String::from("#![deny(warnings)]\nfn main() {\n");
    let mut expected = Vec::new();
    for seed in 0..40 * more {
        let mut random = Rng::with_seed(seed);
        let chosen = CHOSEN.get(seed as usize);
        let bytes = chosen.is_none() && seed % 3 == 0;
        let written = chosen.map_or_else(|| pattern(&mut random, bytes), |&it| it.to_owned());
        // A group under `{0}` can have no field.
        if written.contains("{0}") {
            continue;
        }
        let regex = Regex::new(&format!(r"\A(?:{written})\z")).unwrap();
        let numbers: Vec<_> = (1..regex.captures_len()).collect();
        let fields = "Option<automata::Span>,".repeat(numbers.len());
        let texts = texts(&mut random, bytes);
        let literal = |text: &Vec<u8>| format!("b\"{}\",", text.escape_ascii());
        let literals: String = texts.iter().map(literal).collect();
        writeln!(program, "let texts: &[&[u8]] = &[{literals}];").unwrap();

        for backend in ["auto", "table", "match"] {
            let options = format!(
                "regex = {written:?}, backend = {backend:?}, utf8 = {}",
                !bytes
            );
            let item = format!(
                "#[automaton({options})] #[derive(Debug)] #[allow(dead_code)] struct R({fields});"
            );
            let generated = match automata_codegen::generate(&item, "random.rs") {
                Ok(generated) => generated.code,
                Err(error) if error.to_string().contains("outgrows the limit") => break,
                Err(error) => panic!("{error}"),
            };
            let source = if bytes { "|bytes| bytes" } else { "text" };
            writeln!(program, "{{ {generated} print::<R>(texts, {source}); }}").unwrap();
            for text in &texts {
                let case = format!("{written} (bytes: {bytes}) on {}", text.escape_ascii());
                expected.push((expected_line(&regex, &numbers, text), backend, case));
            }
        }
    }

    let printed = run_program("groups", &format!("{program}}}\n{PRINT}"), "");
    assert_eq!(printed.lines().count(), expected.len());
    let mut stops = BTreeMap::new();
    for (line, (expected, backend, case)) in printed.lines().zip(&expected) {
        let (fields, stop) = line.split_once(" at ").unwrap();
        assert_eq!(fields, expected, "{case}, under {backend}");
        let first_stop = *stops.entry(case).or_insert(stop);
        assert_eq!(stop, first_stop, "{case}, under {backend}");
    }
    let matches = printed.matches("Some(R(").count();
    assert!(matches > 1000, "only {matches} texts matched");
}
