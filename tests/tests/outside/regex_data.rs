//! The patterns and haystacks of the regex crate's own tests, read from cargo's copy.

use std::collections::BTreeMap;
use std::fs;

use automata_tests::project::{Project, dependencies, files};
use toml::{Table, Value};

pub(crate) const MANIFEST: &str = "
[dependencies]
automata = { path = 'ROOT/automata', default-features = false }
regex = '1'
[profile.dev]
debug = false
";

/// Compares a recognizer with the regex crate on many parts of each haystack.
const CHECK: &str = r#"
fn check<R: automata::Recognizer>(pattern: &str, haystacks: &[&str]) {
    // If the pattern ends in a comment, the line break closes that.
    let anchored = format!("\\A(?:{pattern}(?x)\n)\\z");
    let regex = regex::bytes::Regex::new(&anchored).unwrap();
    for haystack in haystacks.iter().map(|haystack| haystack.as_bytes()) {
        let offsets: Vec<usize> = (0..haystack.len().min(24)).chain([haystack.len()]).collect();
        for (index, &start) in offsets.iter().enumerate() {
            for &end in &offsets[index..] {
                let text = &haystack[start..end];
                let shown = text.escape_ascii();
                assert_eq!(R::accepts(text), regex.is_match(text), "{pattern:?} on {shown}");
            }
        }
    }
    // Only the surroundings of a match tell a search from `accepts`.
    if ["^", "$", "\\b", "\\B", "\\<", "\\>"].iter().any(|it| pattern.contains(it)) {
        check_search::<R>(pattern, haystacks);
    }
    println!("agrees");
}

/// A match must begin where the regex crate's does, and be no shorter.
fn check_search<R: automata::Recognizer>(pattern: &str, haystacks: &[&str]) {
    let regex = regex::bytes::Regex::new(pattern).unwrap();
    for haystack in haystacks {
        let expected = regex.find(haystack.as_bytes()).map(|found| found.range());
        // On text, neither crate reports an empty match inside a character.
        if expected.as_ref().is_some_and(|it| !haystack.is_char_boundary(it.start)) {
            continue;
        }
        let agrees = match (R::find(haystack), &expected) {
            (Some(ours), Some(theirs)) => ours.start == theirs.start && ours.end >= theirs.end,
            (ours, theirs) => ours == *theirs,
        };
        assert!(agrees, "{pattern:?} in {haystack:?} should find {expected:?}");
    }
}"#;

/// The only reasons for which we may refuse a pattern that the regex crate takes.
pub(crate) const ALLOWED_REFUSALS: [&str; 2] = ["Unicode word boundary", "outgrows the limit"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern {
    pub(crate) text: String,
    pub(crate) is_utf8: bool,
}

impl Pattern {
    pub(crate) fn is_valid_for_regex(&self) -> bool {
        if self.is_utf8 {
            regex::Regex::new(&self.text).is_ok()
        } else {
            regex::bytes::Regex::new(&self.text).is_ok()
        }
    }

    /// The code of a recognizer, or `None` if the pattern is rightly refused.
    fn recognizer(&self, name: &str, backend: &str) -> Option<String> {
        let Self { text, is_utf8 } = self;
        let options = format!("regex = {text:?}, backend = {backend:?}, utf8 = {is_utf8}");
        let item = format!("#[automaton({options})] struct {name};");
        match automata_codegen::generate(&item, "pattern") {
            Ok(generated) => {
                assert!(self.is_valid_for_regex(), "{text:?} should be refused");
                Some(generated.code)
            }
            Err(error) => {
                let error = error.to_string();
                let is_allowed = ALLOWED_REFUSALS.iter().any(|cause| error.contains(cause));
                assert!(is_allowed || !self.is_valid_for_regex(), "{error}");
                None
            }
        }
    }
}

/// The patterns of one test, with its options written as flags.
fn patterns_of(test: &Value) -> Vec<Pattern> {
    let option = |key: &str| test.get(key).and_then(Value::as_bool);
    let mut flags = String::new();
    if option("case-insensitive") == Some(true) {
        flags += "(?i)";
    }
    if option("unicode") == Some(false) {
        flags += "(?-u)";
    }
    let texts = match &test["regex"] {
        Value::Array(several) => several.as_slice(),
        one => std::slice::from_ref(one),
    };
    let pattern = |text: &Value| Pattern {
        text: format!("{flags}{}", text.as_str().unwrap()),
        is_utf8: option("utf8") != Some(false),
    };
    texts.iter().map(pattern).collect()
}

pub(crate) fn haystacks_by_pattern() -> BTreeMap<Pattern, Vec<String>> {
    let mut crates = dependencies().into_iter();
    let (_, folder) = crates.find(|(name, _)| name == "regex").unwrap();
    let mut haystacks: BTreeMap<Pattern, Vec<String>> = BTreeMap::new();
    for file in files(&folder.join("testdata"), "toml") {
        // That file collects crashes, which are not ours to replay.
        if file.ends_with("regression.toml") {
            continue;
        }
        let data: Table = fs::read_to_string(file).unwrap().parse().unwrap();
        for test in data["test"].as_array().unwrap() {
            let haystack = test["haystack"].as_str().unwrap();
            for pattern in patterns_of(test) {
                haystacks.entry(pattern).or_default().push(haystack.into());
            }
        }
    }
    haystacks
}

#[test]
#[ignore = "compiles over a thousand recognizers"]
fn recognizers_accept_what_regex_does() {
    let mut code = String::from("#![allow(warnings)]\n");
    let mut calls = Vec::new();
    for (pattern, haystacks) in haystacks_by_pattern() {
        for backend in ["auto", "table", "match"] {
            let name = format!("R{}", calls.len());
            let Some(recognizer) = pattern.recognizer(&name, backend) else {
                break;
            };
            code += &recognizer;
            let text = &pattern.text;
            calls.push(format!("check::<{name}>({text:?}, &{haystacks:?});\n"));
        }
    }
    assert!(calls.len() > 1000, "only {} recognizers", calls.len());

    let main = format!("{code}\nfn main() {{ {} }}{CHECK}", calls.concat());
    let project = Project::new("regex-data", "2024", MANIFEST);
    let printed = project.file("src/main.rs", &main).cargo("run -q");
    assert_eq!(printed.matches("agrees").count(), calls.len());
}
