//! What is reported of `when_expected`, `implied`, guards and `#[refine]`.

use super::support::compile;

const TOKENS: &str = r#"#[automaton] enum Token { #[regex("[a-z]+")] Name(String), Other }"#;

/// What is reported of a module with these options, `TOKENS` and these further items.
fn reports(options: &str, items: &str) -> Vec<String> {
    compile(options, &format!("{TOKENS} {items}")).1
}

#[track_caller]
fn assert_reports(options: &str, items: &str, beginning: &str) {
    let reports = reports(options, items);
    let is_right = matches!(&reports[..], [only] if only.starts_with(beginning));
    assert!(is_right, "{reports:#?}");
}

#[test]
fn when_expected_names_a_rule_of_the_modules_own_lexer() {
    let rules = r#"rules! { Start -> "type" Name; }"#;
    let misspelled = r#"the lexer has no rule for `"tpye"` / did you mean `"type"`"#;
    assert_reports(r#"when_expected("tpye")"#, rules, misspelled);
    assert_reports(
        "when_expected(Other)",
        rules,
        "the lexer has no rule for `Other`",
    );

    let items = r#"enum Token { #[token("a")] A } rules! { Start -> "a"; }"#;
    let (_, reports) = compile(r#"when_expected("a")"#, items);
    assert_eq!(reports.len(), 1);
    assert!(
        reports[0].starts_with("`when_expected` changes the lexer, which this module does not")
    );
}

#[test]
fn an_implied_token_has_no_value_and_is_used() {
    let rules = r#"rules! { Start -> Name ";"; }"#;
    assert_reports("implied(Name)", rules, "`Name` holds a value");
    assert_reports("implied(Break)", rules, "no rule uses `Break`");
    assert_reports(
        r#"implied(";", after(Nmae))"#,
        rules,
        "`Nmae` is not a token / did you mean",
    );
    assert_reports(
        r#"implied(before(";"))"#,
        rules,
        "`implied` begins with the token to insert",
    );
    let misspelled = reports(r#"implied(";", befor(";"))"#, rules);
    assert!(misspelled[0].contains("`before"), "{misspelled:?}");
}

#[test]
fn a_conflict_with_a_guard_offers_the_ways_out() {
    let rules = r#"rules! { Call -> Name no_space "(" ")" | Name "(" Name ")"; }"#;
    let reports = reports("", rules);
    let expected = r#"conflict: before "(", the input fits both with `no_space` and without"#;
    assert!(reports[0].starts_with(expected), "{reports:#?}");
    assert!(
        reports[0].ends_with("or `glr`, to try both"),
        "{reports:#?}"
    );
    for way_out in ["prefer(no_space)", "glr"] {
        assert_eq!(self::reports(way_out, rules), [""; 0]);
    }
}

#[test]
fn a_preferred_guard_does_not_hide_a_conflict_between_the_readings_that_it_beats() {
    let rules = r#"rules! {
        Start -> "x" no_space "y" | A "y" | B "y";
        A -> "x";
        B -> "x";
    }"#;
    let reports = reports("prefer(no_space)", rules);
    assert!(
        reports.iter().any(|it| it.contains("`A` or `B`")),
        "{reports:#?}"
    );
}

#[test]
fn a_preferred_guard_that_would_be_taken_for_ever_is_refused() {
    let rules = r#"rules! { Start -> no_space Start "x" | "y"; }"#;
    assert_reports(
        "prefer(no_space)",
        rules,
        "with `prefer(no_space)`, the parser would",
    );
}

#[test]
fn prefer_on_a_module_takes_a_guard_that_is_used() {
    let rules = "rules! { Start -> Name; }";
    assert_reports("prefer(Start)", rules, "on a module, `prefer` takes");
    assert_reports(
        "prefer(no_space)",
        rules,
        "no rule has the guard `no_space`",
    );
}

#[test]
fn a_refinement_fits_its_tokens() {
    let assert_refused = |function: &str, beginning: &str| {
        assert_reports(
            "",
            &format!("rules! {{ Start -> Name; }} {function}"),
            beginning,
        );
    };
    let test = "fn test() -> bool { true }";
    assert_refused(
        &format!("#[refine(Nmae -> Type)] {test}"),
        "`Nmae` is not a token",
    );
    assert_refused(
        &format!("#[refine(Name -> Other)] {test}"),
        "`Other` must hold the same value",
    );
    assert_refused(
        &format!("#[refine(Name -> Name)] {test}"),
        "a token is refined only once",
    );
    assert_refused(
        &format!("#[refine(Name -> A B)] {test}"),
        "`refine` takes a token, `->` and",
    );
    assert_refused(
        "#[refine(Name -> Type)] fn test() {}",
        "`test` must return whether",
    );
    assert_refused(
        "#[refine(Name -> Type)] fn test(state: &u8, name: &str) -> bool { true }",
        "`test` has too many arguments",
    );
    assert_refused(
        "#[refine(Name -> Type)] struct Test;",
        "`#[refine]` belongs on a function",
    );
}
