//! The rule sets of `lexer-cases`, through the macro and every back end.

use std::fmt::Write;

use automata_tests::project::{Project, shared};
use serde_json::Value;

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().map_or(&[], Vec::as_slice)
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap()
}

fn item(case: &Value, backend: &str) -> String {
    let mut variants: Vec<(&str, String)> = Vec::new();
    for rule in list(case, "rules") {
        let kind = if rule["token"].is_string() {
            "token"
        } else {
            "regex"
        };
        let (priority, case) = (
            rule["priority"].as_i64().unwrap_or(0),
            if rule["ignore_case"] == true {
                "ignore_case"
            } else {
                ""
            },
        );
        let attribute = format!(
            "#[{kind}({:?}, priority = {priority}, {case})]",
            text(rule, kind)
        );
        match variants
            .iter_mut()
            .find(|(name, _)| *name == text(rule, "name"))
        {
            Some((_, attributes)) => *attributes += &attribute,
            None => variants.push((text(rule, "name"), attribute)),
        }
    }
    let skips: String = list(case, "skip")
        .iter()
        .map(|skip| format!(", skip = {:?}", skip.as_str().unwrap()))
        .collect();
    let variants: String = variants
        .iter()
        .map(|(name, attributes)| format!("{attributes} {name},"))
        .collect();
    format!(
        "#[automata::automaton(backend = {backend:?}{skips})] #[derive(Debug)] enum Token {{ {variants} }}"
    )
}

#[test]
#[ignore = "needs ../shared"]
fn every_case_gives_its_tokens() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(shared("lexer-cases/cases.json")).unwrap()).unwrap();
    let (mut main, mut expected) = (String::from("fn main() {"), String::new());
    for (case, backend) in cases
        .iter()
        .flat_map(|case| ["auto", "table", "match"].map(|backend| (case, backend)))
    {
        writeln!(main, "{{ {}", item(case, backend)).unwrap();
        for input in list(case, "inputs") {
            let label = format!("{} {backend} {:?}", text(case, "id"), text(input, "text"));
            writeln!(
                main,
                "show({label:?}, Token::lexer({:?}).spanned());",
                text(input, "text")
            )
            .unwrap();
            let tokens = list(input, "tokens")
                .iter()
                .map(|t| format!(" {} {}..{}", t[0].as_str().unwrap(), t[1], t[2]));
            writeln!(expected, "{label}{}", tokens.collect::<String>()).unwrap();
        }
        main += "}";
    }
    main += r#"}
        fn show<T: std::fmt::Debug, E>(label: &str, tokens: impl Iterator<Item = (Result<T, E>, automata::Span)>) {
            let name = |token: Result<T, E>| token.map_or("!error".into(), |token| format!("{token:?}"));
            println!("{label}{}", tokens.map(|(token, span)| format!(" {} {span:?}", name(token))).collect::<String>());
        }"#;
    let output = Project::plain("cases")
        .file("src/main.rs", &main)
        .cargo("run -q");
    assert!(cases.len() > 20);
    for (line, expected) in output.lines().chain([""]).zip(expected.lines()) {
        assert_eq!(line, expected);
    }
}
