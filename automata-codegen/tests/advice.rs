//! What is said of a lexer's patterns is true, and a fix that is offered works.

use automata_codegen::generate;

/// The errors of an enum with these `options` and `variants`, or `None` if it compiles.
fn errors(options: &str, variants: &str) -> Option<String> {
    let source = format!("#[automaton({options})] enum Token {{ {variants} }}");
    let error = generate(&source, "tokens.rs").err()?;
    Some(error.to_string())
}

/// The errors of the rule `#[regex(keyword)]` beside a rule for names, in either order.
fn beside_names(keyword: &str) -> Option<String> {
    let keyword = format!("#[regex({keyword})] Keyword,");
    let name = r#"#[regex("[a-zA-ZéÉ]+")] Name,"#;
    let report = errors("", &format!("{keyword} {name}"));
    let reversed = errors("", &format!("{name} {keyword}"));
    let advice = |report: &Option<String>| Some(report.as_ref()?.split_once("note:")?.1.to_owned());
    assert_eq!(advice(&report), advice(&reversed));
    report
}

#[test]
fn a_tie_that_case_folding_causes_shows_the_text_and_a_fix() {
    let use_the_option = "use `ignore_ascii_case` in place of the flag `i` on `Keyword`";
    let cases = [
        (
            r#""(?i)select""#,
            r#""ſelect" (with U+017F)"#,
            use_the_option,
            r#""select", ignore_ascii_case"#,
        ),
        (
            r#""(?i:ok|no)""#,
            "\"o\u{212A}\" (with U+212A)",
            use_the_option,
            r#""(?:ok|no)", ignore_ascii_case"#,
        ),
        (
            r#""as", ignore_case"#,
            r#""aſ""#,
            "use `ignore_ascii_case` in place of `ignore_case`",
            r#""as", ignore_ascii_case"#,
        ),
        (
            r#""x(?i:s)""#,
            r#""xſ""#,
            "use the flags `i-u` in place of `i`",
            r#""x(?i-u:s)""#,
        ),
        (
            r#""(?i)as", not_followed_by = "x""#,
            r#""aſ""#,
            "use the flags `i-u` in place of `i`",
            r#""(?i-u)as", not_followed_by = "x""#,
        ),
    ];
    for (rule, text, fix, fixed_rule) in cases {
        let report = beside_names(rule).unwrap();
        assert!(
            report.contains(&format!("it also matches {text}")),
            "{report}"
        );
        assert!(report.contains(fix), "{report}");
        assert_eq!(beside_names(fixed_rule), None);
    }
}

#[test]
fn no_fix_is_offered_that_would_lose_a_letter_or_keep_the_tie() {
    // Folding only ASCII would lose `É` in the first, and the second would still match `λ`.
    for rule in [r#""(?i)sé""#, r#""(?i)s|(?-i)λ""#] {
        let report = beside_names(rule).unwrap();
        assert!(report.contains("it also matches"), "{report}");
        assert!(
            report.contains("help: give the one that should win"),
            "{report}"
        );
    }
}

#[test]
fn a_tie_within_ascii_blames_no_other_letter() {
    let report = beside_names(r#""(?i)s[0-9]?""#).unwrap();
    assert!(
        report.contains("neither matches a strict subset"),
        "{report}"
    );
}

#[test]
fn a_digit_beyond_ascii_is_shown() {
    let report = errors("", r#"#[regex(r"\d+")] Int, #[regex("[0-9a-z]+")] Word"#).unwrap();
    assert!(
        report.contains("`Int` is not the narrower rule"),
        "{report}"
    );
    assert!(report.contains("U+0660"), "{report}");
}

fn with_digit(pattern: &str) -> Option<String> {
    let variant = format!("#[regex({pattern:?})] Number");
    errors(r#"subpattern digit = "[0-9]""#, &variant)
}

#[test]
fn a_subpattern_in_a_class_is_an_error() {
    let patterns = [
        "[(?&digit)_]+",
        "[^(?&digit)]",
        "[](?&digit)]",
        "[a[b](?&digit)]",
        "[[:alpha:](?&digit)]",
        r"[\](?&digit)]",
        "[(?&digt)]",
        "(?x)[ ](?&digit)]",
        "(?x)[a # ]\n(?&digit)]",
    ];
    for pattern in patterns {
        let report = with_digit(pattern).unwrap_or_default();
        assert!(
            report.contains("inside a character class"),
            "{pattern}: {report}"
        );
    }
    let in_definition = r#"subpattern a = "a", subpattern b = "[(?&a)]", skip = "(?&b)""#;
    let report = errors(in_definition, "").unwrap();
    assert_eq!(report.matches("error:").count(), 1, "{report}");
}

#[test]
fn what_only_looks_like_a_subpattern_in_a_class_compiles() {
    let patterns = [
        "(?:(?&digit)|_)+",
        r"\[(?&digit)\]",
        "[(?&]+(?&digit)",
        "[(?&)]",
        r"[\(?&digit)]",
        "(?x) a # [ is not a class, nor (?&this) a reference\n (?&digit)",
        "(?x:a)#(?&digit)",
        "(?x)a(?-x)#(?&digit)",
    ];
    for pattern in patterns {
        assert_eq!(with_digit(pattern), None, "{pattern}");
    }
    assert_eq!(errors("", r#"#[regex("[(?&x)]")] Sign"#), None);
}
