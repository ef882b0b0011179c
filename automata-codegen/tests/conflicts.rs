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

const LEVELS: &str = r#"left("+"), left("*")"#;

#[test]
fn operators_are_made_inline_wherever_they_stand() {
    for expression in [r#"E -> E Op "nl"* E | Name"#, "E -> E Op Nl E | Name"] {
        let mut rules = vec![expression, r#"Op -> "+" | "*""#];
        if expression.contains("Nl") {
            rules.push(r#"Nl -> "nl"?"#);
        }
        assert_says(&report(LEVELS, &rules), "help: make `Op` inline");
        assert_says(&report("", &rules), r#"as in `left("+", "*")`"#);
        rules[1] = r#"Op -> "+" | "*", inline"#;
        assert_no_conflicts(LEVELS, &rules);
    }
}

#[test]
fn a_token_after_the_operator_gets_no_level() {
    let naming = r#"a rule of its own that names it, with `prec = "+"` or `prec = "*"`"#;
    let separate = r#"E -> E "+" "nl"? E | E "*" "nl"? E | Name"#;
    let grouped = r#"E -> E ("+" | "*") "nl"? E | Name"#;
    for rule in [separate, grouped] {
        assert_says(&report(LEVELS, &[rule]), naming);
        let undeclared = report("", &[rule]);
        assert_says(&undeclared, naming);
        assert_says(&undeclared, r#"as in `left("+", "*")`"#);
    }
    let sum = r#"E -> E "+" "nl"? E, prec = "+""#;
    let product = r#"E -> E "*" "nl"? E, prec = "*""#;
    assert_no_conflicts(LEVELS, &[sum, product, "E -> Name"]);

    let expression = r#"E -> E Op "nl"? E | Name"#;
    // There is one report on the rule with its option, and one on the rule without.
    let reports = reports(LEVELS, &[expression, r#"Op -> "+" | "*""#]);
    assert_eq!(reports.len(), 2);
    for report in reports {
        assert_says(&report, &format!("{naming}, and make `Op` inline"));
    }
    let plus = r#"Op -> "+", prec = "+", inline"#;
    let times = r#"Op -> "*", prec = "*", inline"#;
    assert_no_conflicts(LEVELS, &[expression, plus, times]);
}

#[test]
fn a_token_before_operators_of_two_levels_gets_the_ways_out() {
    let report = report(LEVELS, &[r#"E -> E "nl"? ("+" | "*") E | Name"#]);
    assert_says(&report, "no declaration is safe");
    assert_says(&report, "each level of operators a nonterminal of its own");
}

#[test]
fn options_that_coincide_are_called_so() {
    let report = report("", &[r#"S -> "a" "b"? "b"?"#]);
    assert_says(
        &report,
        "two ways of writing out the options and alternatives of `S` coincide",
    );
    assert_says(&report, "write `x? x?` as `(x x?)?`");
    assert_no_conflicts("", &[r#"S -> "a" ("b" "b"?)?"#]);
}

#[test]
fn an_operand_is_not_called_an_operator() {
    let rules = [r#"E -> E "+" E"#, "E -> E E", r#"E -> "x""#];
    let declared = reports(r#"left("+")"#, &rules).join("\n");
    assert_says(&declared, "it is not said how operands side by side group");
    assert_says(
        &declared,
        "the first token of the second one needs the level",
    );
    let undeclared = reports("", &rules).join("\n");
    assert_says(&undeclared, r#"how "+" and operands side by side group"#);
}

#[test]
fn several_operators_are_listed_with_an_and() {
    let report = report("", &[r#"E -> E "is" "not"? E | Name"#]);
    assert_says(&report, r#"it is not said how "is" and "not" group"#);
}
