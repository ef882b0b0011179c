//! Which conflicts `glr` allows, and what is said about them.

use crate::lower::summarize_forks;
use crate::tests::support::{compile, compile_cleanly, items};

const TWO_CONFLICTS: &str = r#"rules! {
    S -> A "x" "y" | B "x" "z" | C "x" "y" | D "x" "z";
    A -> "a"; B -> "a"; C -> "c"; D -> "c";
}"#;

fn reports(options: &str, items: &str) -> Vec<String> {
    compile(options, items).1
}

/// Each fork as `rule | rivals | terminals`.
fn forks(options: &str, items: &str) -> Vec<String> {
    let forks = summarize_forks(&compile_cleanly(options, items)).into_iter();
    let parts = forks.map(|it| [it.rule, it.rivals.join(", "), it.before.join(" ")]);
    parts.map(|parts| parts.join(" | ")).collect()
}

#[test]
fn a_name_allows_only_its_own_conflicts() {
    let both = [
        r#"A -> "a" | B -> "a" | "x""#,
        r#"C -> "c" | D -> "c" | "x""#,
    ];
    for options in ["glr", "glr(A, D)", "glr(A, B), glr(C)"] {
        assert_eq!(forks(options, TWO_CONFLICTS), both);
    }
    let [report] = &reports("glr(A, B)", TWO_CONFLICTS)[..] else {
        panic!("one conflict is left");
    };
    assert!(report.contains("may be `C` or `D`"), "{report}");
    assert!(report.ends_with("add `C, D` to `glr(…)`, to try both readings"));
}

#[test]
fn a_name_covers_shifts_instances_lists_inline_rules_and_guards() {
    let shift = r#"rules! { S -> A "x" "y" | B; A -> "a"; B -> "a" "x" "z"; }"#;
    let instances = r#"rules! { S -> W<"1"> "x" "y" | W<"2"> "x" "z"; W<N> -> "a"; }"#;
    let list = r#"rules! { S -> R; R -> "a"+ "x" "y" | ("a" | "b")+ "x" "z"; }"#;
    let inline = r#"rules! { S -> A "x" "y" | B "x" "z"; A -> I; B -> "a"; #[inline] I -> "a"; }"#;
    let guard = r#"rules! { S -> A "y" | B "z"; A -> "a" no_space "x"; B -> "a" "x"; }"#;
    for (rules, name) in [
        (shift, "A"),
        (shift, "B"),
        (instances, "W"),
        (list, "R"),
        (inline, "A"),
        (inline, "I"),
        (guard, "A"),
        (guard, "B"),
    ] {
        assert_ne!(reports("glr(S)", rules), [""; 0], "{rules}");
        assert_ne!(forks(&format!("glr({name})"), rules), [""; 0], "{rules}");
    }
}

#[test]
fn a_name_covers_a_guard_only_in_its_own_rules() {
    let rules = r#"rules! {
        S -> A | B;
        A -> "a" no_space "x" "y" | "a" "x" "z";
        B -> "b" no_space "x" "y" | "b" "x" "z";
    }"#;
    let [report] = &reports("glr(A)", rules)[..] else {
        panic!("one conflict is left");
    };
    assert!(report.contains(r#"example: "b" • "x""#), "{report}");
    compile_cleanly("glr(A, B)", rules);
}

#[test]
fn an_empty_list_of_names_is_shown_a_full_one() {
    let reports = reports("glr()", r#"rules! { S -> "a"; }"#);
    assert_eq!(reports, ["`glr` needs a value / write `glr(Expr)`"]);
}

#[test]
fn the_offer_of_glr_works_and_is_made_only_where_it_helps() {
    let two_tokens = r#"rules! { File -> Rule*; Rule -> "name" ":" "name"*; }"#;
    let report = reports("", two_tokens).remove(0);
    assert!(report.ends_with("or add `glr(Rule)` to the module, to try both readings"));
    compile_cleanly("glr(Rule)", two_tokens);

    let ambiguous = r#"rules! { S -> A | B; A -> "a"; B -> "a"; }"#;
    let report = reports("", ambiguous).remove(0);
    assert!(report.contains("`glr(A, B)`") && report.contains("`#[prefer = 1]`"));

    for rules in [r#"E -> E "+" E | "n""#, r#"S -> "a"? "a"?"#] {
        let report = reports("", &items(&[rules])).remove(0);
        assert!(!report.contains("glr"), "{report}");
    }
}

#[test]
fn states_are_split_where_merging_would_make_needless_forks() {
    let lr1 = r#"rules! {
        S -> "a" A "x" | "a" B "y" | "b" A "y" | "b" B "x" | "c" A "z" "x" | "c" B "z" "y";
        A -> "e"; B -> "e";
    }"#;
    assert_eq!(forks("glr", lr1), [r#"A -> "e" | B -> "e" | "z""#]);
    let merged = [r#"A -> "e" | B -> "e" | "x" "y" "z""#];
    assert_eq!(forks("glr, lr = \"lalr\"", lr1), merged);
}

#[test]
fn splitting_is_given_up_where_it_would_blow_up() {
    // Each subset of the closers can be the lookaheads of the conflict between `X` and `Y`.
    let mut rules = vec!["S -> E | F".to_owned(), r#"X -> "x""#.to_owned()];
    rules.push(r#"Y -> "x""#.to_owned());
    for (head, leaf) in [("E", "X"), ("F", "Y")] {
        rules.push(format!("{head} -> {leaf}"));
        for number in 0..20 {
            rules.push(format!(r#"{head} -> "o{number}" {head} "c{number}"?"#));
        }
    }
    let states = |options| {
        let tables = compile_cleanly(options, &items(&rules)).tables;
        tables.unwrap().state_count()
    };
    assert_eq!(states("glr"), states("glr, lr = \"lalr\""));
}

#[test]
fn mistakes_are_reported() {
    let rules = r#"rules! { Expr -> #[prefer = 1] "a"; }"#;
    let report = |options, rules| reports(options, rules).join(" // ");
    let unknown = report("glr(Exp)", rules);
    assert!(unknown.contains("`glr` names `Exp`") && unknown.contains("`Expr`"));
    assert!(report("glr = true", rules).contains("takes no value"));
    assert!(report("", rules).starts_with("`prefer` has no effect"));
    assert!(report("glr_limit = 5", rules).starts_with("`glr_limit` has no effect"));
    let cycle = r#"rules! { S -> S S | "a" | (); }"#;
    assert!(report("glr", cycle).starts_with("`S` derives itself"));
}
