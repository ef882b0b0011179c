//! Inline rules: the productions and precedences that they make, and their limits.

use fastrand::Rng;

use super::support::{Pass, after, compile, compile_cleanly, items, reports};
use crate::lower;

/// Each production with its level of precedence, in no particular order.
fn with_levels(parser: &lower::Parser) -> Vec<(String, Option<usize>)> {
    let levels = parser.precedences.productions.iter();
    let levels = levels.map(|precedence| precedence.map(|it| it.level));
    let productions = parser.written.print_productions().into_iter();
    let mut all: Vec<_> = productions.zip(levels).collect();
    all.sort();
    all
}

#[test]
fn uses_are_replaced_and_then_written_out() {
    let rules = [
        r#"E -> E Op E | Sign? "x""#,
        r#"Op -> Sign, inline"#,
        r#"Op -> "*""#,
        r#"Sign -> "+" | "-", inline"#,
    ];
    let (grammar, _) = after(Pass::Inline, &rules);
    assert_eq!(
        grammar.print_alternatives()[..3],
        ["E -> E {Op} E", r#"E -> {Sign}? "x""#, "Op -> {Sign}"]
    );
    let (grammar, _) = after(Pass::Expand, &rules);
    assert_eq!(
        grammar.print_productions(),
        [
            r#"E -> E "+" E"#,
            r#"E -> E "-" E"#,
            r#"E -> E "*" E"#,
            r#"E -> "x""#,
            r#"E -> "+" "x""#,
            r#"E -> "-" "x""#,
        ]
    );
}

#[test]
fn a_written_prec_wins_and_the_hosts_wins_over_an_inlined_one() {
    let levels = r#"left("-"), left(Outer), left(Inner), left(Host)"#;
    let rules = [
        r#"S -> "a" Minus | "b" Marked "-" | "c" Wrapped"#,
        r#"S -> "d" Marked, prec = Host"#,
        r#"Minus -> "-", inline"#,
        r#"Marked -> "-", inline, prec = Inner"#,
        "Wrapped -> Marked, inline, prec = Outer",
    ];
    let parser = compile_cleanly(levels, &items(&rules));
    let levels: Vec<_> = with_levels(&parser).into_iter().map(|it| it.1).collect();
    assert_eq!(levels, [Some(0), Some(2), Some(1), Some(3)]);
}

#[test]
fn many_operators_are_never_put_behind_a_helper() {
    let operators: Vec<_> = (0..70).map(|index| format!("\"o{index}\"")).collect();
    let rules = [
        r#"E -> E (Op E | "!") | "x""#.to_owned(),
        format!("Op -> {}, inline", operators.join(" | ")),
    ];
    let levels = format!(r#"left({}), left("!")"#, operators.join(", "));
    assert_eq!(
        compile_cleanly(&levels, &items(&rules)).reductions.len(),
        72
    );
}

#[test]
fn an_inline_start_symbol_keeps_its_own_productions() {
    let rules = [r#"A -> "a" | "(" B ")", inline"#, "B -> A A"];
    let productions = compile_cleanly("", &items(&rules))
        .written
        .print_productions();
    assert_eq!(
        productions[..3],
        [r#"A -> "a""#, r#"A -> "(" B ")""#, r#"B -> "a" "a""#]
    );
}

#[test]
fn recursion_is_one_error_that_shows_the_cycle() {
    let rules = [
        "S -> Outside",
        "Outside -> A, inline",
        r#"A -> "a" | "(" B? ")", inline"#,
        "B -> A, inline",
    ];
    let expected = "the inline rule `A` is recursive, so it cannot be written out / \
        the cycle is A -> B -> A / remove `inline` from the rules of `A`";
    assert_eq!(reports(&items(&rules)), [expected]);
}

#[test]
fn recursion_through_a_list_or_an_ordinary_rule_ends() {
    let rules = ["S -> A", r#"A -> "(" A* ")" | "[" S "]", inline"#];
    compile_cleanly("", &items(&rules));
}

#[test]
fn prefer_shift_on_a_host_covers_the_lists_that_are_inlined_in_it() {
    let with = |option: &str| {
        let rules = [
            format!(r#"S -> Items "b" {option}"#),
            r#"Items -> ("[" ("a" "b"?)+ "b" "]")+, inline"#.to_owned(),
        ];
        reports(&items(&rules))
    };
    assert!(with("")[0].starts_with("conflict"));
    assert_eq!(with(", prefer_shift"), [""; 0]);
}

/// `S -> A{levels}`, where each inline `A{n}` is `body` with `A{n - 1}` for each `_`.
fn tower(levels: usize, base: &str, body: &str) -> Vec<String> {
    let mut rules = vec![format!("S -> A{levels}"), format!("A0 -> {base}, inline")];
    for level in 1..=levels {
        let body = body.replace('_', &format!("A{}", level - 1));
        rules.push(format!("A{level} -> {body}, inline"));
    }
    rules
}

#[test]
fn explosions_are_one_error_that_names_the_rule_and_the_limit() {
    let wide: Vec<_> = (0..13)
        .map(|it| format!("S -> \"s{it}\"{}", " Op".repeat(12)))
        .collect();
    let with_op = |rules: &[String]| [rules, &[r#"Op -> "+" | "-", inline"#.into()]].concat();
    let cases = [
        (
            tower(100, r#""a" | "b""#, "_ _"),
            "`A3` written out, `A4`",
            "4096 productions",
        ),
        (
            tower(100, r#""a""#, "_ | _"),
            "`A13` written out, `A14`",
            "4096 productions",
        ),
        (
            tower(100, &"error ".repeat(4), "_ _"),
            "`A8` written out, `A9`",
            "1024 symbols",
        ),
        (
            tower(100, "", "_ _"),
            "`A9` written out, `A10`",
            "1024 inlined rules",
        ),
        (
            tower(3000, r#""a""#, "_"),
            "`A256` nests deeper",
            "256 levels",
        ),
        (
            with_op(&[format!("S ->{}", " Op".repeat(64))]),
            "`Op` written out, `S`",
            "4096",
        ),
        (with_op(&wide), "`Op` written out, `S`", "50000 productions"),
    ];
    for (rules, names, limit) in cases {
        let messages = reports(&items(&rules));
        assert_eq!(messages.len(), 1, "{messages:?}");
        let message = &messages[0];
        assert!(message.contains(names), "{message}");
        assert!(
            message.contains(&format!("the limit of {limit}")),
            "{message}"
        );
    }
}

#[test]
fn the_deepest_tower_that_is_allowed_compiles() {
    let parser = compile_cleanly("", &items(&tower(255, r#""a""#, "_")));
    assert_eq!(parser.reductions[0].inlined.len(), 256);
}

/// A rule of a random grammar. `S` is the only ordinary nonterminal, and `I0` to `I2` are inline.
struct RandomRule {
    head: String,
    symbols: Vec<String>,
}

fn random_rules(random: &mut Rng) -> Vec<RandomRule> {
    let mut rules = Vec::new();
    for (index, head) in ["S", "I0", "I1", "I2"].into_iter().enumerate() {
        // An inline nonterminal uses only later ones, and `S` only after a terminal.
        let mut pool = vec![r#""a""#, r#""b""#, r#""c"?"#, r#""a" S"#];
        pool.extend(&["I0", "I1", "I2"][index..]);
        for _ in 0..random.usize(1..=2) {
            let length = random.usize(..=2);
            let symbols = (0..length).map(|_| pool[random.usize(..pool.len())].to_owned());
            rules.push(RandomRule {
                head: head.to_owned(),
                symbols: symbols.collect(),
            });
        }
    }
    rules
}

/// The rules of `S`, with inline nonterminals replaced one at a time, as a user would do it.
fn by_hand(rules: &[RandomRule]) -> Vec<String> {
    let of = |head: String| rules.iter().filter(move |rule| rule.head == head);
    let mut pending: Vec<_> = of("S".into()).map(|rule| rule.symbols.clone()).collect();
    let mut finished = Vec::new();
    while let Some(symbols) = pending.pop() {
        let Some(at) = symbols.iter().position(|symbol| symbol.starts_with('I')) else {
            finished.push(format!("S -> {}", symbols.join(" ")));
            continue;
        };
        for rule in of(symbols[at].clone()) {
            pending.push([&symbols[..at], &rule.symbols, &symbols[at + 1..]].concat());
        }
    }
    finished
}

#[test]
fn inlining_gives_what_writing_out_by_hand_gives() {
    let levels = r#"left("a"), right("b"), nonassoc("c")"#;
    let mut compared = 0;
    for seed in 0..300 {
        let rules = random_rules(&mut Rng::with_seed(seed));
        let mut written = Vec::new();
        for RandomRule { head, symbols } in &rules {
            let option = if head == "S" { "" } else { ", inline" };
            written.push(format!("{head} -> {}{option}", symbols.join(" ")));
        }
        let by_hand = by_hand(&rules);
        // With more optional terms than six, the rule that is written by hand would get helpers.
        if by_hand.iter().any(|rule| rule.matches('?').count() > 6) {
            continue;
        }
        let (inlined, _) = compile(levels, &items(&written));
        let (plain, _) = compile(levels, &items(&by_hand));
        assert_eq!(with_levels(&inlined), with_levels(&plain), "{written:?}");
        let has_inlined = inlined.reductions.iter().any(|it| !it.inlined.is_empty());
        compared += usize::from(has_inlined);
    }
    assert!(compared > 100, "only {compared} grammars inlined anything");
}
