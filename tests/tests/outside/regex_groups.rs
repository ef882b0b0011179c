//! The groups of the patterns in the regex crate's own tests, in structs of spans.

use automata_tests::project::Project;

use crate::regex_data::{ALLOWED_REFUSALS, MANIFEST, Pattern, haystacks_by_pattern};

/// Compares a struct's fields with the regex crate's groups, on many parts of each haystack.
const CHECK: &str = r#"
fn check(
    parse: fn(&[u8]) -> Option<Vec<Option<automata::Span>>>,
    pattern: &str,
    haystacks: &[&str],
) {
    // If the pattern ends in a comment, the line break closes that.
    let anchored = format!("\\A(?:{pattern}(?x)\n)\\z");
    let regex = regex::bytes::Regex::new(&anchored).unwrap();
    for haystack in haystacks.iter().map(|haystack| haystack.as_bytes()) {
        let offsets: Vec<usize> = (0..haystack.len().min(24)).chain([haystack.len()]).collect();
        for (index, &start) in offsets.iter().enumerate() {
            for &end in &offsets[index..] {
                let text = &haystack[start..end];
                let expected = regex.captures(text).map(|groups| {
                    groups.iter().skip(1).map(|group| Some(group?.range())).collect()
                });
                assert_eq!(parse(text), expected, "{pattern:?} on {}", text.escape_ascii());
            }
        }
    }
    println!("agrees");
}"#;

/// A block that declares a struct with `count` fields, and a function that parses one.
fn parser(pattern: &Pattern, count: usize, backend: &str) -> Result<String, String> {
    let Pattern { text, is_utf8 } = pattern;
    let options = format!("regex = {text:?}, backend = {backend:?}, utf8 = {is_utf8}");
    let types = "Option<automata::Span>,".repeat(count);
    let item = format!("#[automaton({options})] struct R({types});");
    let generated = automata_codegen::generate(&item, "pattern");
    let code = generated.map_err(|error| error.to_string())?.code;
    let input = if *is_utf8 {
        "std::str::from_utf8(text).ok()?"
    } else {
        "text"
    };
    let fields: String = (0..count).map(|index| format!("it.{index},")).collect();
    Ok(format!(
        "{{ {code} |text| R::parse({input}).ok().map(|it| vec![{fields}]) }}"
    ))
}

#[test]
#[ignore = "compiles hundreds of structs"]
fn groups_hold_what_those_of_regex_do() {
    let mut calls = Vec::new();
    for (pattern, haystacks) in haystacks_by_pattern() {
        let text = &pattern.text;
        let groups = regex::bytes::Regex::new(text).map_or(0, |regex| regex.captures_len() - 1);
        if groups == 0 || !pattern.is_valid_for_regex() {
            continue;
        }
        for backend in ["auto", "table", "match"] {
            match parser(&pattern, groups, backend) {
                Ok(parse) => calls.push(format!("check({parse}, {text:?}, &{haystacks:?});\n")),
                Err(error) => {
                    // A group under `{0}` is gone from the pattern, and so it can have no field.
                    let is_gone = text.contains("{0}") && error.contains("has no group");
                    let is_allowed = ALLOWED_REFUSALS.iter().any(|cause| error.contains(cause));
                    assert!(is_gone || is_allowed, "{error}");
                    break;
                }
            }
        }
    }
    assert!(calls.len() > 400, "only {} structs", calls.len());

    let calls_in_main = calls.concat();
    let main = format!("#![allow(warnings)]\nfn main() {{ {calls_in_main} }}{CHECK}");
    let project = Project::new("regex-groups", "2024", MANIFEST);
    let printed = project.file("src/main.rs", &main).cargo("run -q");
    assert_eq!(printed.matches("agrees").count(), calls.len());
}
