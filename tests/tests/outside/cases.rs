//! The rule sets of the shared folder `lexer-cases`, through the macro and every back end.

use std::fs;

use automata_tests::project::{Project, shared};
use serde_json::Value;

/// Prints a line with the label, and then each token's name and span.
const SHOW: &str = r#"
fn show<T: std::fmt::Debug, E>(
    label: &str,
    tokens: impl Iterator<Item = (Result<T, E>, automata::Span)>,
) {
    print!("{label}");
    for (token, span) in tokens {
        match token {
            Ok(token) => print!(" {token:?} {span:?}"),
            Err(_) => print!(" !error {span:?}"),
        }
    }
    println!();
}"#;

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().map_or(&[], Vec::as_slice)
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap()
}

fn rule_attribute(rule: &Value) -> String {
    let kind = if rule["token"].is_string() {
        "token"
    } else {
        "regex"
    };
    let priority = rule["priority"].as_i64().unwrap_or(0);
    let mut arguments = format!("{:?}, priority = {priority}", text(rule, kind));
    if rule["ignore_case"] == true {
        arguments += ", ignore_case";
    }
    format!("#[{kind}({arguments})]")
}

/// The enum for a case. Rules with the same name go on one variant.
fn lexer_item(case: &Value, backend: &str) -> String {
    let rules = list(case, "rules");
    let mut names = Vec::new();
    for rule in rules {
        if !names.contains(&text(rule, "name")) {
            names.push(text(rule, "name"));
        }
    }
    let mut variants = String::new();
    for name in names {
        let own_rules = rules.iter().filter(|rule| rule["name"] == name);
        variants.extend(own_rules.map(rule_attribute));
        variants += &format!(" {name},");
    }
    let mut options = format!("backend = {backend:?}");
    for skip in list(case, "skip") {
        options += &format!(", skip = {:?}", skip.as_str().unwrap());
    }
    format!("#[automata::automaton({options})] #[derive(Debug)] enum Token {{ {variants} }}")
}

/// The line that `SHOW` must print for an input.
fn expected_line(label: &str, input: &Value) -> String {
    let mut line = label.to_owned();
    for token in list(input, "tokens") {
        let name = token[0].as_str().unwrap();
        line += &format!(" {name} {}..{}", token[1], token[2]);
    }
    line
}

#[test]
#[ignore = "needs ../shared"]
fn every_case_gives_its_tokens() {
    let json = fs::read(shared("lexer-cases/cases.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_slice(&json).unwrap();
    assert!(cases.len() > 20);

    let mut blocks = String::new();
    let mut expected = Vec::new();
    for case in &cases {
        for backend in ["auto", "table", "match"] {
            let mut block = lexer_item(case, backend);
            for input in list(case, "inputs") {
                let source = text(input, "text");
                let label = format!("{} {backend} {source:?}", text(case, "id"));
                block += &format!("show({label:?}, Token::lexer({source:?}).spanned());\n");
                expected.push(expected_line(&label, input));
            }
            blocks += &format!("{{ {block} }}\n");
        }
    }

    let main = format!("fn main() {{ {blocks} }} {SHOW}");
    let project = Project::plain("cases");
    let printed = project.file("src/main.rs", &main).cargo("run -q");
    // Any warnings of the compiler come after what the program prints.
    let mut lines = printed.lines();
    for expected in &expected {
        assert_eq!(lines.next(), Some(expected.as_str()));
    }
}
