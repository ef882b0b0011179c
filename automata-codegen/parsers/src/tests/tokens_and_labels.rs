//! The mistakes in `tokens!` blocks and in labels.

use super::support::{compile, reports};

const RULE: &str = r#"rules! { Start -> Name "+"; }"#;

fn block_reports(entries: &str) -> Vec<String> {
    reports(&format!("tokens! {{ type Token; {entries} }} {RULE}"))
}

#[test]
fn each_mistake_in_a_block_of_tokens_has_one_report() {
    let cases = [
        (
            "Name => A",
            r#"`tokens!` has no entry for "+" / add one: `"+" => Token::Variant`"#,
        ),
        (
            r#"Name, "+" => B"#,
            "`Name` needs a pattern / write `Name => Token::Variant`",
        ),
        (
            r#"Name => A, "+" => B, "+" => C"#,
            r#"`"+"` has two entries / join their patterns with `|`"#,
        ),
        (
            r#"Name => A, "+" => B, 7 => C"#,
            "expected a name or a quoted text",
        ),
        (
            r#"#[regex("a")] Name => A, "+" => B"#,
            r#"an entry takes only `#[label = "…"]`, `#[placeholder(…)]` and `#[cfg(…)]`"#,
        ),
    ];
    for (entries, report) in cases {
        assert_eq!(block_reports(entries), [report]);
    }
}

#[test]
fn a_quoted_entry_has_no_name_for_rules() {
    let items = r#"tokens! { type char; "+" => '+' } rules! { Start -> Plus; }"#;
    let reports = reports(items);
    assert_eq!(reports.len(), 1);
    assert!(reports[0].starts_with("`Plus` is neither a nonterminal nor a token"));
}

#[test]
fn a_block_of_tokens_has_no_lexer_to_skip_anything() {
    let items = format!(r#"tokens! {{ type Token; Name => A, "+" => B }} {RULE}"#);
    assert_eq!(
        compile(r#"skip = " ""#, &items).1,
        ["`skip` has no effect, since a `tokens!` block makes no lexer"]
    );
}

#[test]
fn a_label_is_one_text() {
    let twice = r#"rules! { #[label = "x"] A -> "a"; #[label = "y"] A -> "b" | "c"; }"#;
    let report = "`A` already has the label \"x\" / \
                  a label holds for all rules of its nonterminal, so give it once";
    assert_eq!(reports(twice), [report]);

    for items in [
        r#"rules! { #[label = ""] A -> "a" | "b"; }"#,
        "enum Token { #[label = 1] T } rules! { A -> T; }",
    ] {
        let reports = reports(items);
        assert_eq!(reports.len(), 1);
        assert!(reports[0].starts_with("a label is a string that is not empty"));
    }
}
