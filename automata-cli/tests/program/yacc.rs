//! `check` and `generate`.

use automata_core::Budget;
use automata_core::lr::Method;
use automata_core::lr::advice::advise;

fn run(arguments: &str, input: &[u8]) -> super::Outcome {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars");
    super::run_in(folder, &Vec::from_iter(arguments.split(' ')), input)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub(super) states: u64,
    pub(super) shift_reduce: u64,
    pub(super) reduce_reduce: u64,
}

const fn counts(states: u64, shift_reduce: u64, reduce_reduce: u64) -> Counts {
    Counts {
        states,
        shift_reduce,
        reduce_reduce,
    }
}

/// The counts in what `check --json` has printed, if it has printed any.
pub(super) fn counts_in(output: &str) -> Option<Counts> {
    let json: serde_json::Value = serde_json::from_str(output).ok()?;
    let count = |key| json[key].as_u64().unwrap();
    Some(counts(
        count("states"),
        count("shift_reduce"),
        count("reduce_reduce"),
    ))
}

/// LALR has two reduce/reduce conflicts in these rules, and IELR has none.
macro_rules! needs_ielr {
    ($declarations:literal) => {
        concat!(
            $declarations,
            "\n%% s: 'a' p 'x' | 'a' q 'y' | 'b' p 'y' | 'b' q 'x'; p: 'n'; q: 'n';"
        )
    };
}

/// Grammars, and the counts that Bison 3.8 has for them.
pub(super) const AS_BISON_READS: &[(&str, Counts)] = &[
    // A character is one token in all its spellings, but a string is not.
    (r"%left '\f' %% s: s '\014' s | 'n';", counts(6, 0, 0)),
    (r"%left '\u002b' %% s: s '+' s | 'n';", counts(6, 0, 0)),
    (
        r"%% s: '\a' | '\7' | '\x0007' | '\U00000007';",
        counts(4, 0, 3),
    ),
    (
        r"%% s: '\b' | '\10' | '\v' | '\13' | '\\' | '\x5C';",
        counts(6, 0, 3),
    ),
    (
        r#"%% s: '\'' | '\47' | '"' | '\"' | '?' | '\?';"#,
        counts(6, 0, 3),
    ),
    ("%% s: '\t' | '\\t' | '\\u00e9' | '\\351';", counts(5, 0, 2)),
    (r#"%% s: "\x78" | "x" | 'x';"#, counts(6, 0, 0)),
    // Code.
    (
        "%% s: 'a' { f('}}'); } | 'b' { f('a}', '{b'); };",
        counts(5, 0, 0),
    ),
    (
        "%% s: 'a' { if (x) <% y; } } | 'b' { if (x) { y; %> };",
        counts(5, 0, 0),
    ),
    ("%% s: 'a' { x <<% y; } | 'b';", counts(5, 0, 0)),
    (
        "%% s: 'a' { // one \\\n } comment\n } | 'b';",
        counts(5, 0, 0),
    ),
    (
        "%% s: 'a' { // one \\ \r\n } comment\n } | 'b';",
        counts(5, 0, 0),
    ),
    (
        "%% s: 'a' { /\\\n* } *\\\n/ } | 'b' { \"\\\n}\" };",
        counts(5, 0, 0),
    ),
    (
        "%{ char c = '%}'; // \\\n %}\n%}\n%% s: 'a';",
        counts(4, 0, 0),
    ),
    ("%% s: 'a' %?{ x } 'b' | 'a' 'b';", counts(7, 1, 0)),
    // `%prec` declares a token.
    ("%% s: 'a' %prec FOO | FOO;", counts(5, 0, 0)),
    ("%% s: s s %prec FOO | 'a';", counts(5, 1, 0)),
    // A token has one alias, and an alias has one token.
    (
        r#"%token YYerror "oops" %% s: "oops" | error;"#,
        counts(5, 0, 0),
    ),
    (
        r#"%token error "oops" %% s: "oops" | YYerror;"#,
        counts(5, 0, 0),
    ),
    (
        r#"%token YYUNDEF "oops" %% s: "oops" | YYUNDEF;"#,
        counts(5, 0, 0),
    ),
    (
        r#"%token a "x" %token a "y" %% s: "x" | "y";"#,
        counts(5, 0, 0),
    ),
    (
        r#"%token a "x" b "x" %% s: a | "x" | b 'c';"#,
        counts(6, 0, 1),
    ),
    (
        r#"%left "x" %token a "x" %% s: s a s | 'n';"#,
        counts(6, 0, 0),
    ),
    (r#"%left a "x" %% s: a | "x";"#, counts(5, 0, 0)),
    // The code 0 makes a token the end of the input.
    ("%left END 0 %% s: 'a' END | 'a';", counts(5, 1, 0)),
    (
        "%token END %precedence END 0x0 %% s: 'a' END | 'a';",
        counts(5, 1, 0),
    ),
    ("%% s: 'a' END | 'a'; %token END 0;", counts(5, 1, 0)),
    // Unreachable states.
    (
        "%left 'a' %% s: t 'a' | 'a' 'a' 'a'; t: 'a';",
        counts(6, 0, 0),
    ),
    (
        "%define lr.keep-unreachable-state %left 'a' %% s: t 'a' | 'a' 'a' 'a'; t: 'a';",
        counts(8, 0, 0),
    ),
    (
        "%define lr.keep-unreachable-state false %left 'a' %% s: t 'a' | 'a' 'a' 'a'; t: 'a';",
        counts(6, 0, 0),
    ),
    (
        "%define lr.keep_unreachable_states \"true\" %left 'a'\n\
         %% s: t 'a' | 'a' 'a' u; t: 'a'; u: 'b' | 'b';",
        counts(9, 0, 1),
    ),
    // Several start symbols.
    ("%start s t %% s: 'a' t; t: 'b';", counts(10, 0, 0)),
    (
        "%start s %start t u %% s: 'a' t; t: 'b'; u: s | t;",
        counts(15, 0, 0),
    ),
    ("%start s s %% s: 'a' t; t: 'b';", counts(6, 0, 0)),
    // The file's method.
    (needs_ielr!("%define lr.type lalr"), counts(14, 0, 2)),
    (needs_ielr!("%define lr.type {lalr}"), counts(14, 0, 2)),
    (needs_ielr!("%define lr.type ielr"), counts(15, 0, 0)),
    (
        "%define lr.type canonical-lr %% s: t t; t: 'a' t | 'b';",
        counts(11, 0, 0),
    ),
    // IELR does not copy a conflict for each terminal that can follow it.
    (
        "%define lr.type ielr\n\
         %% s: 'a' e 'x' | 'b' e 'y' | 'c' e 'z'; e: p | q; p: 'n'; q: 'n';",
        counts(15, 0, 3),
    ),
];

/// Grammars that Bison refuses, and a part of the warning that each gets here.
pub(super) const REFUSED_BY_BISON: &[(&str, &str)] = &[
    ("%lfet '+' %% s: 'a';", "`%lfet` is no directive"),
    ("%% s: 'a' %perc 'a';", "`%perc` is no directive"),
    ("%prec 'a' %% s: 'a';", "`%prec` belongs in a rule"),
    ("left '+' %% s: 'a';", "belongs to no declaration"),
    (
        "%left '+' %right '+' %% s: 'a';",
        "`'+'` already has a precedence",
    ),
    (
        r"%left '+' '\53' %% s: 'a';",
        "`'+'` already has a precedence",
    ),
    (
        r#"%token a "x" %left a %left "x" %% s: a;"#,
        "already has a precedence",
    ),
    ("%% s: %empty 'x';", "has `%empty` but is not empty"),
    ("%% s: %empty {} {};", "has `%empty` but is not empty"),
    ("%% s: %empty %empty;", "has `%empty` twice"),
    ("%% s: 'a' %prec 'a' %prec 'b';", "has `%prec` twice"),
    ("%% s: 'a' %prec t | t; t: 'b';", "`t` has rules"),
    ("%token a %nterm a %% s: a;", "`a` is a token"),
    ("%token a 300 b 300 %% s: a | b;", "both have the code 300"),
    ("%token a 43 %% s: a | '+';", "both have the code 43"),
    (
        "%token 1a %% s: 'a';",
        "`1a` is neither a name nor a number",
    ),
    ("%% s: 'ab';", "is not one character"),
    ("%% s: '';", "is not one character"),
    (r"%% s: '\0';", "is not one character"),
    (r"%% s: '\q';", "is not one character"),
    (r"%% s: '\x100';", "is not one character"),
    ("%expect %% s: 'a';", "`%expect` needs a number"),
    (
        "%define lr.type slr %% s: 'a';",
        "must be `lalr`, `ielr` or",
    ),
    (
        "%define lr.type ielr %define lr.type lalr %% s: 'a';",
        "is defined twice",
    ),
];

#[test]
fn corner_cases_have_bisons_counts() {
    for (text, expected) in AS_BISON_READS {
        let (_, output, errors) = run("check - --json", text.as_bytes());
        assert_eq!(counts_in(&output), Some(*expected), "{text}\n{errors}");
    }
}

#[test]
fn what_bison_refuses_gets_a_warning() {
    for (text, expected) in REFUSED_BY_BISON {
        let (status, _, errors) = run("check -", text.as_bytes());
        assert!(
            errors.starts_with("<standard input>:1: warning: "),
            "{text}\n{errors}"
        );
        assert!(errors.contains(expected), "{text}\n{errors}");
        assert_eq!(status, 0, "{text}");
    }
}

#[test]
fn actions_may_have_lifetimes_and_digit_separators() {
    let text = "%%\ns: 'a' { f::<'a>('}') } | 'b' { 1'000 }\n | 'c' { let x: &'static str; };";
    let (_, output, errors) = run("check - --json", text.as_bytes());
    assert_eq!(counts_in(&output), Some(counts(6, 0, 0)), "{errors}");
}

#[test]
fn the_command_line_overrides_the_files_method() {
    let text = needs_ielr!("%define lr.type lalr").as_bytes();
    assert_eq!(
        counts_in(&run("check - --json --lr ielr", text).1),
        Some(counts(15, 0, 0))
    );
    let (_, output, _) = run("check -", text);
    assert!(
        output.contains("help: use `%define lr.type ielr`"),
        "{output}"
    );
}

#[test]
fn expectations_are_judged_under_the_method_that_bison_would_use() {
    let note = |text: &str| run("check -", text.as_bytes()).2;
    let met = note(needs_ielr!("%glr-parser %expect-rr 2"));
    assert!(
        met.contains("2 reduce/reduce conflicts, as found under LALR"),
        "{met}"
    );
    let missed = note(needs_ielr!("%expect 0"));
    assert!(
        missed.contains("which is not what was found under LALR"),
        "{missed}"
    );
    assert_eq!(note(needs_ielr!("%expect 0 %define lr.type ielr")), "");
    let missed = note(needs_ielr!("%expect 0 %define lr.type lalr"));
    assert!(
        missed.ends_with("which is not what was found\n"),
        "{missed}"
    );
}

#[test]
fn advice_declares_the_token_that_prec_names() {
    let rules = "%%\ne: e '+' e | '-' e %prec NEGATION | 'n';";
    let (_, output, _) = run("check -", rules.as_bytes());
    let declaration = output
        .split('`')
        .find(|part| part.starts_with("%left"))
        .unwrap();
    assert!(declaration.contains("NEGATION"), "{output}");
    assert_eq!(
        run("check -", format!("{declaration}\n{rules}").as_bytes()).0,
        0
    );
}

#[test]
fn conflicts_are_explained() {
    let mut transcript = String::new();
    for arguments in [
        "check corners.y",
        "check corners.y --lr lalr --json",
        "check advice.y",
        "check dangling.rs",
        "check dangling.rs --json",
    ] {
        let (status, output, errors) = run(arguments, b"");
        transcript += &format!("$ automata {arguments}\n{errors}{output}[{status}]\n\n");
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_grammar_reads_alike_however_it_was_saved() {
    let text = "/* é */\n%left '+'\n%%\nsum: sum '+' sum // plus\n | 'n'";
    let clean = run("check -", text.as_bytes());
    let summary = "<standard input>: 6 states, no conflicts\n";
    assert_eq!(clean, (0, summary.into(), String::new()));

    let marked = format!("\u{FEFF}{text}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = text.chars().map(|letter| letter as u8).collect();
    let windows = marked.replace('\n', "\r\n").into_bytes();
    let old_mac = text.replace('\n', "\r").into_bytes();
    for saved in [utf16, latin1, windows, old_mac] {
        assert_eq!(run("check -", &saved), clean);
    }
}

#[test]
fn a_bad_file_exits_with_its_line_and_cause() {
    for (input, message) in [
        (
            "%%\na: b;",
            "2: `b` has no rules, and is not declared as a token",
        ),
        ("%%\na: 'x' {\n", "2: this `{` is never closed"),
        (
            "%token a\n%%\na: 'x';",
            "3: `a` is declared as a token, so it cannot have rules",
        ),
        ("%%\na: a 'x';", "2: the start symbol `a` derives no input"),
        (
            "%%\na: 'x' + 'y';",
            "2: '+' has no meaning in a rule; a token is written in quotes",
        ),
        ("\n%%", "2: there are no rules after `%%`"),
    ] {
        let expected = (2, String::new(), format!("<standard input>:{message}\n"));
        assert_eq!(run("check -", input.as_bytes()), expected);
    }
    for arguments in ["check missing.y", "check", "generate dangling.rs"] {
        assert_eq!(run(arguments, b"").0, 2, "{arguments}");
    }
}

#[test]
fn damaged_grammars_never_panic() {
    let original = include_str!("../grammars/corners.y");
    let mut random = fastrand::Rng::with_seed(12);
    let mut readable = 0;
    for _ in 0..700 {
        let mut text: Vec<char> = original.chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len());
            let other = text[random.usize(..text.len())];
            text[at] = if random.u8(..8) == 0 { 'é' } else { other };
        }
        let Ok(file) = automata_formats::yacc::read(&String::from_iter(text)) else {
            continue;
        };
        readable += 1;
        let tables = file.tables(Method::Ielr, Budget::default()).unwrap();
        let is_clean = tables.conflict_counts() == (0, 0);
        assert_eq!(tables.conflicts().is_empty(), is_clean);
        // Checking advice takes a hundred times as long as the rest.
        if readable % 50 == 0 {
            assert_eq!(advise(&tables, &file.notation).is_empty(), is_clean);
        }
    }
    assert!(readable > 175, "only {readable} grammars could be read");
}

#[test]
fn generating_replaces_a_file_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.rs");
    let to_file = format!("generate - -o {}", path.display());
    let item = br#"#[automaton(regex = "a+")] struct Run;"#;
    assert_eq!(run(&to_file, item).0, 0);
    assert_eq!(run(&to_file, b"#[automaton] struct Run;").0, 2);
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        run("generate -", item).1
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
