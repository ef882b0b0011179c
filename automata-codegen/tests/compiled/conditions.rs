//! `#[cfg]` on a parser's rules, where there is no rustc to decide it.

use automata_codegen::{check, generate};

use crate::rustc::run_program;

/// A parser with `rules` after those for `Start`.
fn parser(rules: &str) -> String {
    format!(
        r#"#[automaton] mod sample {{ rules! {{ Start: u8 -> "a" {{ 1 }} | Other; {rules} }} }}"#
    )
}

#[test]
fn generated_code_has_a_parser_for_each_setting() {
    let source = parser(
        r#"#[cfg(debug_assertions)] Other: u8 -> "b" { 2 } | #[cfg(test)] "c" { 3 };
        #[cfg(test)] Other: u8 -> "d" { 4 };"#,
    );
    let generated = generate(&source, "sample.rs").unwrap();
    // Without either condition there is no `Other`, but that setting may never occur.
    let [warning] = generated.warnings.as_slice() else {
        panic!("{:?}", generated.warnings);
    };
    assert!(warning.contains("this is so with not(debug_assertions), not(test)"));

    let main =
        r#"fn main() { print!("{:?}", ["a", "b", "c", "d"].map(|it| sample::parse(it).ok())) }"#;
    let printed = run_program("conditions", &(generated.code + main), "");
    assert_eq!(printed, "[Some(1), Some(2), None, None]");
}

#[test]
fn a_check_finds_the_conflict_of_one_setting() {
    let source = parser(r#"Other: u8 -> "b" { 2 } | #[cfg(feature = "more")] "a" { 3 };"#);
    let checked = check(&source, "sample.rs", None).unwrap();
    let summaries = checked.parsers.iter();
    let summaries: Vec<_> = summaries
        .map(|it| (it.name.as_str(), it.reduce_reduce))
        .collect();
    let without = r#"sample with not(feature = "more")"#;
    assert_eq!(
        summaries,
        [(without, 0), (r#"sample with feature = "more""#, 1)]
    );
    assert_eq!(checked.conflicts.len(), 1);
}

#[test]
fn a_mistake_that_all_settings_have_is_one_error() {
    let source =
        parser(r#"Other: u8 -> Missing | #[cfg(unix)] "b" { 2 } | #[cfg(test)] "c" { 3 };"#);
    let message = generate(&source, "sample.rs").unwrap_err().to_string();
    assert_eq!(message.matches("`Missing` is neither").count(), 1);
    assert!(!message.contains("this is so with"));
}

#[test]
fn many_open_conditions_can_be_checked_but_not_generated() {
    let mut rules = r#"Other: u8 -> "b" { 2 }"#.to_owned();
    for number in 0..7 {
        rules += &format!(r#"| #[cfg(feature = "{number}")] "{number}" {{ 0 }}"#);
    }
    let source = parser(&rules);
    let message = generate(&source, "sample.rs").unwrap_err().to_string();
    assert!(message.contains("more than 6 conditions"));
    let checked = check(&source, "sample.rs", None).unwrap();
    assert_eq!((checked.parsers.len(), checked.warnings.len()), (2, 1));
}
