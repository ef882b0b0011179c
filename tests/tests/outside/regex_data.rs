//! The patterns and haystacks of the regex crate's own tests, read from cargo's copy.

use std::collections::BTreeMap;
use std::fmt::Write;

use automata_tests::project::{Project, dependencies, files};

/// Each pattern, whether it may match any bytes, and its haystacks.
fn patterns() -> BTreeMap<(String, bool), Vec<String>> {
    let (_, regex) = dependencies()
        .into_iter()
        .find(|(name, _)| name == "regex")
        .unwrap();
    let mut patterns = BTreeMap::<_, Vec<_>>::new();
    // That file collects crashes, which are not ours to replay.
    for file in files(&regex.join("testdata"), "toml")
        .iter()
        .filter(|file| !file.ends_with("regression.toml"))
    {
        let data: toml::Table = std::fs::read_to_string(file).unwrap().parse().unwrap();
        for test in data["test"].as_array().unwrap() {
            let flag = |key: &str| test.get(key).and_then(toml::Value::as_bool);
            let flags = [
                ("(?i)", flag("case-insensitive") == Some(true)),
                ("(?-u)", flag("unicode") == Some(false)),
            ];
            let flags: String = flags
                .iter()
                .filter(|(_, set)| *set)
                .map(|(flag, _)| *flag)
                .collect();
            let several = test["regex"]
                .as_array()
                .cloned()
                .unwrap_or_else(|| vec![test["regex"].clone()]);
            for pattern in several
                .iter()
                .map(|pattern| format!("{flags}{}", pattern.as_str().unwrap()))
            {
                let haystack = test["haystack"].as_str().unwrap().to_owned();
                patterns
                    .entry((pattern, flag("utf8") == Some(false)))
                    .or_default()
                    .push(haystack);
            }
        }
    }
    patterns
}

const CHECK: &str = r#"
fn check<R: automata::Recognizer>(pattern: &str, haystacks: &[&str]) {
    let regex = regex::bytes::Regex::new(&format!("\\A(?:{pattern}(?x)\n)\\z")).unwrap();
    for haystack in haystacks.iter().map(|haystack| haystack.as_bytes()) {
        let ends = (0..haystack.len().min(24)).chain([haystack.len()]);
        for text in ends.clone().flat_map(|end| ends.clone().filter_map(move |start| haystack.get(start..end))) {
            assert_eq!(R::accepts(text), regex.is_match(text), "{pattern:?} on {}", text.escape_ascii());
        }
    }
    println!("agrees");
}"#;

#[test]
#[ignore = "compiles over a thousand recognizers"]
fn recognizers_accept_what_regex_does() {
    let (mut code, mut calls, mut count) =
        (String::from("#![allow(warnings)]\n"), String::new(), 0);
    for ((pattern, bytes), haystacks) in patterns() {
        let compiles = if bytes {
            regex::bytes::Regex::new(&pattern).is_ok()
        } else {
            regex::Regex::new(&pattern).is_ok()
        };
        for backend in ["auto", "table", "match"] {
            let item = format!(
                "#[automaton(regex = {pattern:?}, backend = {backend:?}, utf8 = {})] struct R{count};",
                !bytes
            );
            match automata_codegen::generate(&item, "pattern") {
                Ok(generated) => {
                    assert!(compiles, "{pattern:?} should be refused");
                    code += &generated.code;
                    writeln!(calls, "check::<R{count}>({pattern:?}, &{haystacks:?});").unwrap();
                    count += 1;
                }
                Err(error) => {
                    let is_allowed = ["look-around", "outgrows the limit"]
                        .iter()
                        .any(|cause| error.to_string().contains(cause));
                    assert!(is_allowed || !compiles, "{error}");
                    break;
                }
            }
        }
    }
    let manifest = "[dependencies]\nautomata = { path = 'ROOT/automata', default-features = false }\nregex = '1'\n[profile.dev]\ndebug = false";
    let project = Project::new("regex-data", "2024", manifest);
    let output = project
        .file(
            "src/main.rs",
            &format!("{code}\nfn main() {{ {calls} }}{CHECK}"),
        )
        .cargo("run -q");
    assert!(count > 1000, "only {count} recognizers compiled");
    assert_eq!(output.matches("agrees").count(), count);
}
