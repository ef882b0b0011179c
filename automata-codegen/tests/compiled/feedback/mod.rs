//! `when_expected` and guards on seeded random rule sets and grammars, against naive oracles.
//!
//! The cases are compiled into one program, whose fixed part is `program.rs`.

mod cost;
#[allow(dead_code, reason = "the program uses the rest")]
mod naive;

use std::fmt::Write;

use fastrand::Rng;
use naive::{Ahead, Part, Rule, Symbol};

use crate::rustc::run_program;

const BACKENDS: [&str; 4] = ["auto", "auto", "table", "match"];

/// `MORE=10` gives ten times as many cases.
fn scaled(cases: usize) -> usize {
    let factor = std::env::var("MORE").ok().and_then(|it| it.parse().ok());
    cases * factor.unwrap_or(1)
}

fn random_rule(random: &mut Rng) -> Rule {
    let is_literal = random.usize(..5) < 2;
    let mut parts = [None; 3];
    for part in parts.iter_mut().take(random.usize(1..=3)) {
        let classes = ["a", "b", "c", "ab", "bc", "abc", "abc"];
        let choices = if is_literal { 3 } else { classes.len() };
        *part = Some(Part {
            letters: classes[random.usize(..choices)],
            repeats: !is_literal && random.bool(),
        });
    }
    Rule {
        parts,
        is_literal,
        priority: [0, 0, 0, 0, 1, -1][random.usize(..6)],
        when_expected: random.usize(..5) < 3,
        ahead: match random.usize(..10) {
            0 => Ahead::NotA,
            1 => Ahead::AsThenB,
            _ => Ahead::Anything,
        },
        at_line_start: random.usize(..10) == 0,
        is_inner: random.usize(..6) == 0,
        switches: random.usize(..6) == 0,
        has_callback: random.usize(..4) == 0,
    }
}

fn random_rules(random: &mut Rng) -> Vec<Rule> {
    let mut rules: Vec<_> = (0..random.usize(3..8))
        .map(|_| random_rule(random))
        .collect();
    // With a rule for names, the fixed texts are keywords, which the back end `auto` hashes.
    if random.bool() {
        let letters = Part {
            letters: "abc",
            repeats: true,
        };
        rules[0].parts = [Some(letters), None, None];
        rules[0].is_literal = false;
        rules[0].when_expected = false;
    }
    rules
}

fn attribute(rule: &Rule) -> String {
    let mut text = String::new();
    for part in rule.parts.iter().flatten() {
        if rule.is_literal {
            text += part.letters;
        } else {
            write!(
                text,
                "[{}]{}",
                part.letters,
                if part.repeats { "+" } else { "" }
            )
            .unwrap();
        }
    }
    let other_mode = if rule.is_inner { "Main" } else { "Inner" };
    let options = [
        (rule.when_expected, "when_expected"),
        (rule.ahead == Ahead::NotA, r#"not_followed_by = "a""#),
        (rule.ahead == Ahead::AsThenB, r#"followed_by = "a*b""#),
        (rule.at_line_start, "at_line_start"),
        (rule.is_inner, "mode = Inner"),
        (rule.switches, &format!("switch = {other_mode}")),
        (rule.has_callback, "|lex| crate::note_callback(lex.span())"),
    ];
    let options = options
        .iter()
        .filter(|it| it.0)
        .map(|it| format!(", {}", it.1));
    let kind = if rule.is_literal { "token" } else { "regex" };
    let priority = rule.priority;
    format!(
        "#[{kind}({text:?}, priority = {priority}{})]",
        options.collect::<String>()
    )
}

fn token_enum(rules: &[Rule]) -> String {
    let mut variants = String::new();
    for (index, rule) in rules.iter().enumerate() {
        writeln!(variants, "{} T{index},", attribute(rule)).unwrap();
    }
    format!(
        r#"#[automaton(skip = "[ \n]", mode(Inner, extends = Main))]
        #[derive(Clone, Copy)]
        pub enum Token {{ {variants} }}"#
    )
}

/// What `expected()` calls the token of each rule.
fn names(rules: &[Rule]) -> Vec<String> {
    let text = |rule: &Rule| {
        let letters = rule.parts.iter().flatten().map(|part| part.letters);
        rule.is_literal.then(|| letters.collect::<String>())
    };
    let texts: Vec<_> = rules.iter().map(text).collect();
    let is_unique = |text: &&String| texts.iter().flatten().filter(|it| it == text).count() == 1;
    let name = |index: usize| match texts[index].as_ref().filter(is_unique) {
        Some(text) => format!("{text:?}"),
        None => format!("T{index}"),
    };
    (0..rules.len()).map(name).collect()
}

/// A grammar for lists of random phrases, whose value is each token's rule and span.
fn random_grammar(random: &mut Rng, tokens: usize) -> String {
    let ty = "Vec<(usize, automata::Span)>";
    let mut rules = format!("Start: {ty} -> all:N0* {{ all.concat() }};\n");
    for head in 0..3 {
        for _ in 0..random.usize(2..4) {
            let mut terms = String::new();
            let mut values = String::new();
            for place in 0..random.usize(1..3) {
                if random.usize(..3) == 0 {
                    write!(terms, "v{place}:N{} ", random.usize(..3)).unwrap();
                    write!(values, "v{place}, ").unwrap();
                } else {
                    let token = random.usize(..tokens);
                    write!(terms, "v{place}:T{token} ").unwrap();
                    write!(values, "vec![({token}, span!(v{place}))], ").unwrap();
                }
            }
            writeln!(rules, "N{head}: {ty} -> {terms} {{ [{values}].concat() }};").unwrap();
        }
    }
    rules
}

/// The code of a module, or else the generator's messages.
fn generate(source: &str) -> Result<String, String> {
    let generated = automata_codegen::generate(source, "sample.rs");
    generated.map(|it| it.code).map_err(|it| it.to_string())
}

/// Runs the `checks` on the `modules`. Returns the sums of the two numbers that each prints.
fn run(name: &str, modules: &str, checks: &str) -> [usize; 2] {
    let program = format!(
        "#![allow(warnings)]\nmod naive {{ {} }}\n{}\n{modules}\nfn main() {{ {checks} }}",
        include_str!("naive.rs"),
        include_str!("program.rs"),
    );
    let mut sums = [0, 0];
    let printed = run_program(name, &program, "");
    for (index, number) in printed.split_whitespace().enumerate() {
        sums[index % 2] += number.parse::<usize>().unwrap();
    }
    sums
}

#[test]
fn ties_are_found_whichever_rules_are_left_out() {
    let mut random = Rng::with_seed(1);
    let mut ties = 0;
    let cases = scaled(100);
    for _ in 0..cases {
        let rules = random_rules(&mut random);
        let source = token_enum(&rules);
        let has_tie = naive::Lexer::new(&rules).has_tie();
        match generate(&source) {
            Ok(_) => assert!(!has_tie, "a tie is missed in {source}"),
            Err(error) => assert!(has_tie && error.contains("both match"), "{source}\n{error}"),
        }
        ties += usize::from(has_tie);
    }
    assert!(ties > cases / 50, "only {ties} rule sets had ties");
}

#[test]
fn when_expected_agrees_with_a_lexer_that_asks_before_each_token() {
    let mut random = Rng::with_seed(2);
    let mut modules = String::new();
    let mut checks = String::new();
    let cases = scaled(16);
    for case in 0..cases {
        let backend = BACKENDS[case % BACKENDS.len()];
        let glr = if case % 3 == 0 { "glr," } else { "" };
        let (rules, code) = loop {
            let rules = random_rules(&mut random);
            let source = format!(
                "#[automaton({glr} backend = {backend:?})]
                mod case{case} {{ {} pub const NAMES: &[&str] = &{:?}; rules! {{ {} }} }}",
                token_enum(&rules),
                names(&rules),
                random_grammar(&mut random, rules.len()),
            );
            // Many random cases have ties or conflicts.
            if let Ok(code) = generate(&source) {
                break (rules, code);
            }
        };
        let tokens = (0..rules.len()).map(|index| format!("case{case}::Token::T{index}, "));
        let tokens: String = tokens.collect();
        modules += &code;
        writeln!(checks, "check_lexer!(case{case}, {rules:?}, [{tokens}]);").unwrap();
    }
    let [changed, accepted] = run("when_expected", &modules, &checks);
    assert!(
        changed > 20 * cases,
        "the parser changed only {changed} inputs"
    );
    assert!(
        accepted > 20 * cases,
        "only {accepted} inputs were accepted"
    );
}

fn random_productions(random: &mut Rng) -> Vec<(usize, Vec<Symbol>)> {
    let mut productions = Vec::new();
    for head in 0..3 {
        for _ in 0..random.usize(1..4) {
            let symbol = |random: &mut Rng| match random.usize(..9) {
                0 => Symbol::NoSpace,
                1 => Symbol::NoLineBreak,
                2..=4 => Symbol::Nonterminal(random.usize(..3)),
                _ => Symbol::Letter(random.char('a'..='b')),
            };
            let body = (0..random.usize(..5)).map(|_| symbol(random));
            productions.push((head, body.collect()));
        }
    }
    productions
}

fn spell(symbol: Symbol) -> String {
    match symbol {
        Symbol::Letter(letter) => format!("\"{letter}\" "),
        Symbol::Nonterminal(number) => format!("N{number} "),
        Symbol::NoSpace => "no_space ".to_owned(),
        Symbol::NoLineBreak => "no_line_break ".to_owned(),
    }
}

#[test]
fn a_guard_removes_just_the_derivations_in_which_it_fails() {
    let mut random = Rng::with_seed(3);
    let mut modules = String::new();
    let mut checks = String::new();
    let cases = scaled(16);
    for case in 0..cases {
        let backend = BACKENDS[case % BACKENDS.len()];
        let glr = if case % 3 == 0 { "" } else { "glr," };
        let (productions, code) = loop {
            let productions = random_productions(&mut random);
            let mut rules = String::new();
            for (head, body) in &productions {
                let terms: String = body.iter().copied().map(spell).collect();
                writeln!(rules, "N{head} -> () {terms};").unwrap();
            }
            let source = format!(
                r#"#[automaton({glr} backend = {backend:?}, skip = "[ \n]")]
                mod case{case} {{ rules! {{ {rules} }} }}"#
            );
            if let Ok(code) = generate(&source)
                && code.contains("TWINS")
            {
                break (productions, code);
            }
        };
        let spelled = productions
            .iter()
            .map(|(head, body)| format!("({head}, &{body:?}), "));
        let spelled: String = spelled.collect();
        modules += &code;
        writeln!(checks, "check_guards!(case{case}, &[{spelled}]);").unwrap();
    }
    let [refused_for_gaps, accepted] = run("guards", &modules, &checks);
    assert!(
        refused_for_gaps > 5 * cases,
        "gaps mattered to only {refused_for_gaps} inputs"
    );
    assert!(accepted > 5 * cases, "only {accepted} inputs were accepted");
}
