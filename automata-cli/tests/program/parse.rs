//! `automata parse`: its output, its options, and the files that it is given.

use std::fs;

use serde_json::{Value, json};

use super::{Outcome, run_in};

const LISTS: &str = r##"
#[automata::automaton(tree, start(List, Item))]
mod lists {
    #[automaton(skip = "[ \n]+", skip("#.*", kind = Comment))]
    pub enum Token {
        #[regex("[a-zé]+")]
        Name,
        #[regex("'[^']*'")]
        Text,
    }

    rules! {
        List -> "(" Item* ")";
        Item -> Name | Text | List;
    }
}
"##;

/// Runs `parse` in a new folder with these files. Spaces separate the arguments.
fn parse_in(files: &[(&str, &str)], arguments: &str, text: impl AsRef<[u8]>) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let arguments: Vec<_> = ["parse"]
        .into_iter()
        .chain(arguments.split_whitespace())
        .collect();
    let outcome = run_in(folder.path().to_str().unwrap(), &arguments, text.as_ref());
    for (name, content) in files {
        assert_eq!(
            fs::read_to_string(folder.path().join(name)).unwrap(),
            *content
        );
    }
    outcome
}

fn parse(grammar: &str, options: &str, text: impl AsRef<[u8]>) -> Outcome {
    parse_in(&[("g.rs", grammar)], &format!("g.rs - {options}"), text)
}

/// The tree of a text that has no errors and draws no notes.
fn sexp(grammar: &str, options: &str, text: &str) -> String {
    let (status, output, notes) = parse(grammar, &format!("--sexp {options}"), text);
    assert_eq!((status, notes.as_str()), (0, ""), "{output}");
    output.trim_end().to_owned()
}

#[track_caller]
fn assert_refused((status, output, message): Outcome, cause: &str) {
    assert_eq!((status, output.as_str()), (2, ""), "{message}");
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_tree_has_a_line_for_each_node_and_token() {
    let expected = r##"List 1:1-3:3
  OpenParen 1:1 "("
  Name 1:2 "é"
  Whitespace 1:3 " "
  Comment 1:4 "#c"
  Whitespace 1:6 "\n"
  Text 2:1 "'\"\\\n'"
  CloseParen 3:2 ")"
"##;
    let text = "(é #c\n'\"\\\n')";
    assert_eq!(
        parse(LISTS, "--trivia", text),
        (0, expected.into(), String::new())
    );
    assert_eq!(parse(LISTS, "", text).1.lines().count(), 5);
    assert_eq!(
        parse(LISTS, "--quiet", text),
        (0, String::new(), String::new())
    );
}

#[test]
fn errors_follow_the_tree_and_quote_their_lines() {
    let (status, output, _) = parse(LISTS, "", "(é ?? a\n  b c d");
    assert_eq!(status, 1);
    insta::assert_snapshot!(output);
}

#[test]
fn an_insertion_on_an_earlier_line_is_shown() {
    let (_, output, _) = parse(LISTS, "-q", format!("(a b{}", "\n".repeat(9)));
    let quoted = "   |\n 1 | (a b\n   |     - insert here\n10 |\n   | ^\n";
    assert!(output.ends_with(quoted), "{output}");
}

#[test]
fn json_lists_the_nodes_and_the_errors() {
    let (status, output, _) = parse(LISTS, "--json", "(\né");
    let report: Value = serde_json::from_str(&output).unwrap();
    let place = |offset, line, column| json!({ "offset": offset, "line": line, "column": column });
    let first = place(0, 1, 1);
    let start = place(2, 2, 1);
    let end = place(4, 2, 2);
    assert_eq!(status, 1);
    assert_eq!(
        (&report["version"], &report["module"]),
        (&json!(1), &json!("lists"))
    );
    let nodes = json!([
        { "kind": "List", "parent": null, "start": first, "end": end },
        { "kind": "OpenParen", "parent": 0, "start": first, "end": place(1, 1, 2), "text": "(" },
        { "kind": "Name", "parent": 0, "start": start, "end": end, "text": "é" },
        {
            "kind": "CloseParen", "parent": 0, "start": end, "end": end, "text": "",
            "missing": true
        },
    ]);
    assert_eq!(report["nodes"], nodes);
    assert_eq!(report["errors"][0]["start"], end);
    assert_eq!(report["errors"][0]["repairs"], json!([r#"insert ")""#]));
    assert_eq!(report["errors"][0]["expected"].as_array().unwrap().len(), 4);
}

#[test]
fn pictures_keep_text_as_text_and_leave_errors_out() {
    let (status, svg, errors) = parse(LISTS, "--format svg", "('<b>&'");
    assert_eq!(status, 1);
    assert!(svg.starts_with("<svg") && svg.trim_end().ends_with("</svg>"));
    assert!(svg.contains("&lt;b&gt;&amp;") && svg.contains("(missing)"));
    assert!(errors.starts_with("error: "));
    for format in ["dot", "mmd", "tex"] {
        assert!(
            parse(LISTS, &format!("--format {format}"), "(a)")
                .1
                .contains("Name")
        );
    }
    assert_eq!(
        parse(LISTS, "-o tree.dot", "(a)"),
        (0, String::new(), String::new())
    );
    assert_refused(parse(LISTS, "-o g.rs --format svg", "(a)"), "would replace");
    for options in ["-o tree.png", "-o tree.html", "--format html"] {
        assert_refused(parse(LISTS, options, "(a)"), "as .svg, .dot, .mmd or .tex");
    }
}

#[test]
fn the_output_is_linear_for_deep_trees_and_long_lines() {
    let size = |options, text: String| parse(LISTS, options, text).1.len();
    let deep = |depth| "(".repeat(depth) + &")".repeat(depth);
    assert!(size("", deep(3000)) < 12 * size("", deep(300)));
    let (_, output, _) = parse(LISTS, "--json", deep(300));
    assert!(serde_json::from_str::<Value>(&output).is_ok());

    let line = |errors| format!("({})", "é é é é é é é é é é ? ".repeat(errors));
    assert!(size("--quiet", line(200)) < 12 * size("--quiet", line(20)));
}

#[test]
fn files_are_read_as_people_save_them() {
    let clean = parse(LISTS, "", "(é)");
    assert_eq!(parse(LISTS, "", "\u{FEFF}(é)"), clean);
    assert_eq!(parse(LISTS, "", b"\xFF\xFE(\0\xE9\0)\0"), clean);
    let grammar = format!("\u{FEFF}{}", LISTS.replace('\n', "\r\n"));
    assert_eq!(parse(&grammar, "", "(é)"), clean);

    assert_refused(parse(LISTS, "", b"(\n\xE9)"), ":2: the file is not UTF-8");
    assert!(parse(LISTS, "", "(a\r\n)").2.contains("carriage return"));
    assert!(parse(LISTS, "", "(\0a\0)\0").2.contains("UTF-16"));
}

#[test]
fn a_lexer_of_bytes_gets_the_file_as_it_is() {
    let grammar = r#"#[automaton] mod m {
        #[automaton(bytes)] enum Token { #[regex(b".+")] Line }
        rules! { File -> Line; }
    }"#;
    let (_, output, _) = parse(grammar, "", b"\xFF\xFEa");
    assert!(output.ends_with("Line 1:1 \"\\xFF\\xFEa\"\n"), "{output}");
}

#[test]
fn the_module_the_start_symbol_and_the_mode_can_be_chosen() {
    assert_eq!(sexp(LISTS, "--start Item", "a"), "(Item Name)");
    assert_refused(parse(LISTS, "--start Name", "a"), "List, Item");

    let modes = r#"#[automaton] mod modes {
        #[automaton] enum Token {
            #[regex("[a-z]", switch = Inner)] Outside,
            #[regex("[a-z]", mode = Inner, switch = Main)] Inside,
        }
        rules! { Letters -> (Outside | Inside)*; }
    }"#;
    assert_eq!(sexp(modes, "", "abc"), "(Letters Outside Inside Outside)");
    assert_eq!(
        sexp(modes, "--mode Inner", "abc"),
        "(Letters Inside Outside Inside)"
    );
    assert_refused(parse(modes, "--mode Other", "a"), "Main, Inner");

    let both = format!("mod outer {{ {modes} }} {LISTS}");
    assert!(
        parse(&both, "", "()")
            .2
            .contains("of outer::modes, lists, the grammar lists")
    );
    assert_eq!(sexp(&both, "--item modes", "a"), "(Letters Outside)");
    assert_refused(parse(&both, "--item other", "a"), "outer::modes, lists");
}

#[test]
fn conditions_hold_only_if_they_are_given() {
    let grammar = r#"#[automaton] mod m {
        #[automaton] enum Token {
            #[cfg(feature = "digits")] #[regex("[0-9]")] Digit,
            #[regex("[a-z]")] Letter,
        }
        rules! { Word -> first:Letter | #[cfg(all(unix, feature = "digits"))] Digit Letter; }
    }"#;
    assert_eq!(sexp(grammar, "", "a"), "(Word Letter)");
    assert_eq!(parse(grammar, "--cfg unix", "1a").0, 1);
    let both = r#"--cfg unix --cfg feature="digits""#;
    assert_eq!(sexp(grammar, both, "1a"), "(Word Digit Letter)");
    assert_refused(parse(grammar, "--cfg not(unix)", "a"), "is no condition");
}

#[test]
fn included_rules_and_shared_tokens_are_found() {
    let lexer = r#"#[automaton(shared, skip = " ", skip("!.*", kind = Remark))]
        pub enum Token<'s> { #[regex("[a-z]+")] Name(&'s str), #[token("=")] Equals }"#;
    let grammar = r#"#[automaton(tokens = crate::lexer::Token, include = "pair.rs")]
        mod m { rules! { File -> Pair+; } }"#;
    let pair = r#"rules! { Pair -> Name "=" Name; }"#;
    let files = [("g.rs", grammar), ("lexer.rs", lexer), ("pair.rs", pair)];
    let (status, output, notes) = parse_in(&files, "g.rs - --trivia", "a = b!");
    assert_eq!(status, 0, "{notes}");
    assert!(output.contains("  Pair 1:1-1:6\n") && output.ends_with("Remark 1:6 \"!\"\n"));
    assert_refused(
        parse_in(&files, "g.rs - -o pair.rs --format dot", "a=b"),
        "would replace",
    );
}

#[test]
fn rust_code_draws_a_note_where_it_would_have_run() {
    let grammar = r#"#[automaton] mod m {
        #[automaton(skip = " ")] enum Token<'s> {
            #[regex("[0-9]+", |lex| lex.slice().parse())] Byte(u8),
            #[regex("[a-z]+")] Name(&'s str),
            #[regex("[A-Z]+")] Word(&'s str),
            Type(&'s str),
        }
        #[refine(Name -> Type)]
        fn is_type(name: &str) -> bool { name == "int" }
        rules! { Sum: usize -> bytes:Byte* (Name | Type | Word)? { bytes.len() }; }
    }"#;
    assert_eq!(sexp(grammar, "", "A"), "(Sum Word)");
    let (status, _, notes) = parse(grammar, "", "999 int");
    assert_eq!(status, 0);
    assert!(
        notes.ends_with("not run: the callback of `Byte`, `is_type`\n"),
        "{notes}"
    );
    let report: Value = serde_json::from_str(&parse(grammar, "--json", "1").1).unwrap();
    assert_eq!(report["not_run"], json!(["the callback of `Byte`"]));
}

#[test]
fn callbacks_that_plainly_skip_are_followed() {
    let grammar = r##"#[automaton] mod m {
        #[automaton] enum Token {
            #[token(" ", automata::skip)] Blank,
            #[token("#", skip)] Hash,
            #[token("~", |_| automata::Skip)] Tilde,
            #[regex("[a-z]")] Letter,
        }
        rules! { Word -> Letter+; }
    }"##;
    assert_eq!(sexp(grammar, "", "a b"), "(Word Letter Letter)");
    let (status, output, notes) = parse(grammar, "--trivia", "a #~b");
    assert_eq!(status, 0, "{output}");
    assert!(output.contains("  Blank 1:2 \" \"\n  Hash 1:3 \"#\"\n  Tilde 1:4"));
    assert!(notes.contains("`Hash`") && !notes.contains("`Blank`"));
}

#[test]
fn a_grammar_that_cannot_run_is_refused() {
    let module = |items| format!("#[automaton] mod m {{\n{items}\n}}");
    let ambiguous = module(r#"rules! { Sum -> Sum "+" Sum | "1"; }"#);
    assert_refused(parse(&ambiguous, "", "1"), "g.rs:2:");
    let without_lexer = module("enum Token { A } rules! { S -> A; }");
    assert_refused(parse(&without_lexer, "", ""), "has no lexer");
    let lexer = r#"#[automaton] enum Token { #[token("a")] A }"#;
    assert_refused(parse(lexer, "", "a"), "there is no grammar");
    assert_refused(parse("mod {", "", "a"), "not Rust");

    let files = [("g.rs", LISTS), ("text", "()"), ("g.y", "%%\ns: 'a';")];
    assert_refused(parse_in(&files, "text g.rs", ""), "the grammar comes first");
    assert_refused(parse_in(&files, "g.y text", ""), "automata import");
    assert_refused(parse_in(&files, "g.rs absent", ""), "absent");
    assert_refused(parse_in(&files, "- -", ""), "both");
    assert_eq!(parse_in(&files, "- text", LISTS).0, 0);
}
