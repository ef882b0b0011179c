//! A conflict is reported at the rule that has it, and following the advice removes it.

/// The reports on a module with these `options`, and a function with these `rules`, one to a line.
fn reports(options: &str, rules: &[&str]) -> Vec<String> {
    let mut source = String::new();
    source += &format!("#[automaton({options})] mod grammar {{ ");
    source += r#"#[automaton] pub enum Token { #[regex("[A-Z]+")] Name } "#;
    for rule in rules {
        source += &format!("#[rule({rule})]\n");
    }
    source += "fn action() {} }";
    automata_codegen::check(&source, "grammar.rs", None)
        .unwrap()
        .conflicts
}

/// The report on a grammar that has one conflict.
fn report(options: &str, rules: &[&str]) -> String {
    let mut reports = reports(options, rules);
    assert_eq!(reports.len(), 1, "{}", reports.join("\n"));
    reports.remove(0)
}

#[track_caller]
fn assert_says(report: &str, expected: &str) {
    assert!(report.contains(expected), "{expected} is not in\n{report}");
}

#[track_caller]
fn assert_no_conflicts(options: &str, rules: &[&str]) {
    assert_eq!(reports(options, rules).join("\n"), "");
}

#[test]
fn rules_without_a_separator_need_two_tokens_and_get_no_declaration() {
    let report = report("", &["File -> Rule*", r#"Rule -> Name ":" Name*"#]);
    assert_says(
        &report,
        "this needs two tokens of look-ahead, so no declaration is safe",
    );
    assert_says(&report, "such as a separator");
    assert_says(&report, "grammar.rs:2:");
    assert_no_conflicts("", &["File -> Rule*", r#"Rule -> Name ":" Name* ";""#]);
}

#[test]
fn a_nonterminal_for_operators_is_made_inline() {
    let expression = "E -> E Op E | Name";
    let plain = [expression, r#"Op -> "+" | "*""#];
    let inline = [expression, r#"Op -> "+" | "*", inline"#];

    let undeclared = report("", &plain);
    assert_says(&undeclared, "make `Op` inline");
    assert_says(&undeclared, r#"`left("+", "*")`"#);
    assert_no_conflicts(r#"left("+", "*")"#, &inline);

    let levels = r#"left("+"), left("*")"#;
    let declared = report(levels, &plain);
    assert_says(&declared, "make `Op` inline");
    assert!(!declared.contains("declare"), "{declared}");
    assert_no_conflicts(levels, &inline);
}

#[test]
fn a_trailing_comma_is_read_as_the_grammar_derives_it() {
    let star = r#"Star -> "*" ("," Arg)* ("," Kw)?"#;
    let mut rules = [
        r#"Params -> Star ","? ":""#,
        star,
        "Arg -> Name",
        r#"Kw -> "**" Name"#,
    ];
    let report = report("", &rules);
    assert_says(&report, r#"⟧ • "," ":""#);
    assert_says(
        &report,
        "two tokens of look-ahead; to decide later, make `Star` inline",
    );
    assert!(!report.contains("inner"), "{report}");

    let inline = format!("{star}, inline");
    rules[1] = &inline;
    assert_no_conflicts("", &rules);
}

#[test]
fn a_conflict_in_a_shared_list_is_blamed_on_the_rule_that_has_it() {
    let start = "Start -> Call | Block";
    // Only in a block can a `Name` before `;` be a list or something else.
    let shared = r#"Call -> "(" list(Name, ",", nonempty) ")""#;
    let either = r#"Block -> "{" list(Name, ",", nonempty) ";" | "{" Name ";" "}""#;
    assert_says(&report("", &[start, shared, either]), "grammar.rs:3:");

    // Here the list's own productions clash with each other.
    let twice = r#"Block -> "{" list(Name, ",", nonempty) "," list(Name, ",", nonempty) "}""#;
    let reports = reports("", &[start, shared, twice]);
    assert!(!reports.is_empty());
    for report in reports {
        assert_says(&report, "grammar.rs:3:");
    }
}

#[test]
fn prefer_shift_is_advised_for_a_rule_whose_list_an_earlier_rule_uses() {
    let start = "Start -> Call | Greedy";
    let call = r#"Call -> "(" (Name "!"?)+ ")""#;
    let greedy = r#"Greedy -> "{" (Name "!"?)+ "!"* "}""#;
    let report = report("", &[start, call, greedy]);
    assert_says(&report, "grammar.rs:3:");
    assert_says(&report, "add `prefer_shift` to this rule");
    assert_no_conflicts("", &[start, call, &format!("{greedy}, prefer_shift")]);
}

#[test]
fn juxtaposition_gets_a_level_of_its_own() {
    let report = report("", &["Term -> Name", "Term -> Term Term"]);
    assert_says(&report, "add `prec = TermRule2` to this rule");
    assert_says(&report, "`left(TermRule2, Name)`");
    let fixed = ["Term -> Name", "Term -> Term Term, prec = TermRule2"];
    assert_no_conflicts("left(TermRule2, Name)", &fixed);
}

#[test]
fn a_weak_method_is_blamed_for_its_own_conflicts() {
    let rules = [
        r#"S -> "a" P "x" | "a" Q "y" | "b" P "y" | "b" Q "x""#,
        "P -> Name",
        "Q -> Name",
    ];
    assert_says(&report(r#"lr = "lalr""#, &rules), r#"use `lr = "ielr"`"#);
    assert_no_conflicts(r#"lr = "ielr""#, &rules);
}

#[test]
fn an_ambiguity_between_two_nonterminals_is_not_inlined() {
    let report = report(
        "",
        &[
            r#"Line -> Type ";" | Value ";""#,
            "Type -> Name",
            "Value -> Name",
        ],
    );
    assert_says(
        &report,
        "no declaration is safe here; use one rule for both readings",
    );
}
