//! Random grammars, through the passes, the tables, the plan and the runtime.

use std::convert::Infallible;
use std::rc::Rc;

use automata::__private::v2::{FromItems, Parser, Production, State, Tables, parse_recovering};
use automata::{ErrorKind, PushParser};
use automata_core_grammars::Budget;
use automata_core_grammars::context_free::{Grammar, Shortest, Symbol};
use automata_core_grammars::lr::{self, Method};
use fastrand::Rng;

use super::interpreter::{FAILING, Interpreter, LOOKUPS, NAMES, Token, load};
use super::oracle::{Derivations, Reduction, next_terminals};
use crate::lower;
use crate::plan::FIRST_STATE;
use crate::tests::support::{compile, items};

const TOKENS: &str = "pub enum Token { A, B, C }";
const TERMINALS: [&str; 3] = ["A", "B", "C"];
const NONTERMINALS: [&str; 4] = ["S", "X", "Y", "Z"];
const ERROR: u32 = 3;
const END: u32 = 4;

/// `MORE=10` tries ten times as many grammars.
fn seeds(count: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("MORE").map_or(1, |more| more.parse().unwrap());
    0..count * factor
}

fn random_rules(random: &mut Rng, terminals: &[&str]) -> Vec<String> {
    let heads = &NONTERMINALS[..random.usize(1..=NONTERMINALS.len())];
    let mut rules = Vec::new();
    for head in heads {
        for _ in 0..random.usize(1..=3) {
            let mut rule = format!("{head} ->");
            for _ in 0..random.choice([0, 1, 1, 2, 2, 2, 3, 3, 4]).unwrap() {
                let symbols = if random.bool() { heads } else { terminals };
                rule += &format!(" {}", random.choice(symbols).unwrap());
            }
            rules.push(rule);
        }
    }
    rules
}

/// The parser of these rules, unless they have a cycle or derive nothing.
fn compile_rules(options: &str, rules: &[impl AsRef<str>]) -> Option<lower::Parser> {
    let (parser, messages) = compile(options, &format!("{TOKENS} {}", items(rules)));
    let is_conflict = |message: &String| message.starts_with("conflict");
    assert!(!messages.iter().any(is_conflict), "{messages:?}");
    let tables = parser.tables.as_ref()?;
    tables.endless_reduction().is_none().then_some(parser)
}

/// An input that is right as far as it goes, but for a wrong token now and then.
fn random_input(grammar: &Grammar, random: &mut Rng) -> Vec<u32> {
    let mut input = Vec::new();
    let wanted_length = random.usize(0..7);
    while input.len() < 9 {
        let mut next = next_terminals(grammar, &input);
        let can_end = next.remove(&END);
        next.remove(&ERROR);
        if next.is_empty() || (can_end && input.len() >= wanted_length) {
            break;
        }
        if random.u8(..20) == 0 {
            input.push(random.u32(..ERROR));
        } else {
            input.extend(random.choice(next));
        }
    }
    input
}

fn expected_after(grammar: &Grammar, input: &[u32]) -> Vec<&'static str> {
    let next = next_terminals(grammar, input).into_iter();
    let tokens = next.filter(|&terminal| terminal != ERROR);
    tokens.map(|terminal| NAMES[terminal as usize]).collect()
}

/// How often each thing has been seen, so that a test can show that it has met them all.
#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    ambiguous: usize,
    rejected: usize,
}

fn check_parse<const P: bool>(
    grammar: &Grammar,
    preferences: &[i32],
    input: &[u32],
    tally: &mut Tally,
) {
    let shortest = Shortest::of(grammar);
    let shortest = |symbol| match symbol {
        Symbol::Terminal(_) => 1,
        Symbol::Nonterminal(it) => shortest.length(it as usize).unwrap() as usize,
    };
    let mut derivations = Derivations::new(grammar, preferences, input, &shortest);
    let best = derivations.best(Symbol::Nonterminal(grammar.starts[0]), 0, input.len());
    let is_sentence = next_terminals(grammar, input).contains(&END);
    assert_eq!(best.is_some(), is_sentence, "the oracles disagree");

    let value = Rc::new(());
    let tokens = input.iter().map(|&it| Token(it, value.clone()));
    let mut log = Vec::new();
    let parser = Parser::<Interpreter<P>>::new(State(FIRST_STATE));
    match (parser.parse(FromItems::new(tokens, 0), &mut log), best) {
        (Ok(values), Some(mut best)) if !best.is_tied => {
            let only_renames = |index| Interpreter::<P>::only_renames(Production(index as u32));
            best.reductions.retain(|it| !only_renames(it.0));
            assert_eq!(log, best.reductions);
            assert_eq!(values.len(), input.len());
            tally.accepted += 1;
        }
        (Err(error), Some(best)) if best.is_tied => {
            assert!(matches!(error.kind(), ErrorKind::Ambiguous), "{error}");
            let span = error.span();
            let mut symbols = (0..grammar.nonterminals as u32).map(Symbol::Nonterminal);
            let is_tied = |symbol| {
                let derivation = derivations.best(symbol, span.start, span.end);
                derivation.is_some_and(|it| it.is_tied)
            };
            assert!(symbols.any(is_tied), "{error}");
            tally.ambiguous += 1;
        }
        (Err(error), None) => {
            let is_wrong =
                |&at: &usize| !next_terminals(grammar, &input[..at]).contains(&input[at]);
            let wrong = (0..input.len()).find(is_wrong).unwrap_or(input.len());
            assert_eq!(error.span().start, wrong, "{error}");
            assert_eq!(error.expected(), expected_after(grammar, &input[..wrong]));
            tally.rejected += 1;
        }
        (result, best) => {
            let is_tied = best.map(|it| it.is_tied);
            panic!("{:?}, but is_tied is {is_tied:?}", result.map(|_| log));
        }
    }
    assert_eq!(Rc::strong_count(&value), 1);
}

fn push_parser<const P: bool>()
-> PushParser<'static, Interpreter<P>, (), Infallible, Vec<Reduction>> {
    PushParser::new(FIRST_STATE, drop, Vec::new())
}

/// A wrong token must leave the parser as it was.
fn check_pushing<const P: bool>(grammar: &Grammar, input: &[u32]) {
    let mut parser = push_parser::<P>();
    let mut taken = Vec::new();
    for (at, &terminal) in input.iter().enumerate() {
        let expected = expected_after(grammar, &taken);
        assert_eq!(parser.expected(), expected);
        assert_eq!(parser.is_complete(), expected.contains(&"end"));
        let result = parser.push(Token(terminal, Rc::new(())), at..at + 1);
        assert_eq!(result.is_ok(), expected.contains(&NAMES[terminal as usize]));
        if result.is_ok() {
            taken.push(terminal);
        }
    }
}

/// Tells which case it was, if a test fails.
struct Case<'a>(&'a [String], &'a [i32], &'a [u32]);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{:#?}\nprefer: {:?}\ninput: {:?}", self.0, self.1, self.2);
            eprintln!("failing: {:?}", FAILING.get());
        }
    }
}

fn check_random_grammars<const P: bool>(count: u64) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds(count) {
        let mut random = Rng::with_seed(seed);
        let terminals = &TERMINALS[..random.usize(1..=3)];
        let rules = random_rules(&mut random, terminals);
        let options = random.choice(["glr", "glr", "glr, lr = \"slr\"", "glr(S, X, Y, Z)"]);
        let options = options.unwrap();
        let Some(parser) = compile_rules(options, &rules) else {
            continue;
        };
        let grammar = &parser.grammar;
        let preference = |_| if P { random.i32(-1..=2) } else { 0 };
        let preferences: Vec<_> = grammar.productions.iter().map(preference).collect();
        load(&parser, &preferences);
        for _ in 0..5 {
            let input = random_input(grammar, &mut random);
            let _case = Case(&rules, &preferences, &input);
            check_parse::<P>(grammar, &preferences, &input, &mut tally);
            check_pushing::<P>(grammar, &input);
        }
    }
    tally
}

#[test]
fn glr_accepts_what_earley_does_and_finds_each_ambiguity() {
    let tally = check_random_grammars::<false>(600);
    let least = tally.accepted.min(tally.ambiguous).min(tally.rejected);
    assert!(least > 80, "{tally:?}");
}

#[test]
fn the_preferred_derivation_wins() {
    let tally = check_random_grammars::<true>(600);
    assert!(tally.accepted > 400 && tally.ambiguous > 30, "{tally:?}");
}

/// The reductions, or else the error with all that it expects.
fn outcome(input: &[u32]) -> Result<Vec<Reduction>, String> {
    let tokens = input.iter().map(|&it| Token(it, Rc::new(())));
    let mut log = Vec::new();
    let parser = Parser::<Interpreter<false>>::new(State(FIRST_STATE));
    match parser.parse(FromItems::new(tokens, 0), &mut log) {
        Ok(_) => Ok(log),
        // Which of several ties is found first depends on the states.
        Err(error) if error.ambiguous_rules().is_some() => Err("a tie".to_owned()),
        Err(error) => Err(error.to_string()),
    }
}

/// Precedence takes readings away, so Earley is no oracle. Canonical LR(1) merges no states.
#[test]
fn merged_states_parse_as_canonical_ones_do_under_precedence() {
    let mut accepted = 0;
    for seed in seeds(400) {
        let mut random = Rng::with_seed(seed);
        let rules = random_rules(&mut random, &TERMINALS);
        let mut options = "glr".to_owned();
        for terminal in &TERMINALS[..random.usize(1..=3)] {
            let kind = random.choice(["left", "right", "nonassoc"]).unwrap();
            options += &format!(", {kind}({terminal})");
        }
        let Some(mut parser) = compile_rules(&options, &rules) else {
            continue;
        };
        let inputs = [(); 6].map(|()| random_input(&parser.grammar, &mut random));
        load(&parser, &[]);
        let merged = inputs.each_ref().map(|input| outcome(input));

        let budget = Budget::default();
        let tables = lr::Tables::new(
            &parser.grammar,
            &parser.precedences,
            Method::Canonical,
            budget,
        );
        parser.tables = tables.ok();
        load(&parser, &[]);
        for (input, merged) in inputs.iter().zip(merged) {
            let _case = Case(&rules, &[], input);
            assert_eq!(merged, outcome(input), "{options}");
            accepted += usize::from(merged.is_ok());
        }
    }
    assert!(accepted > 300, "{accepted}");
}

/// Returns whether the parse has got over an error.
fn check_recovery(grammar: &Grammar, input: &[u32]) -> bool {
    let value = Rc::new(());
    let tokens = input.iter().map(|&it| Token(it, value.clone()));
    let source = FromItems::new(tokens, 0);
    let mut log = Vec::new();
    let before = LOOKUPS.get();
    let (values, errors) =
        parse_recovering::<Interpreter<false>, _>(State(FIRST_STATE), source, &mut log);
    assert!(LOOKUPS.get() - before < 1_000_000);

    let is_sentence = next_terminals(grammar, input).contains(&END);
    assert!(!errors.is_empty() || (is_sentence && values.is_some()));
    if FAILING.get().is_none() && !is_sentence {
        let wrong = errors[0].span().start;
        let expected = expected_after(grammar, &input[..wrong]);
        assert_eq!(errors[0].expected(), expected);
    }
    let has_recovered = values.is_some() && !errors.is_empty();
    drop((values, errors));
    assert_eq!(Rc::strong_count(&value), 1);
    has_recovered
}

#[test]
fn recovery_ends_and_reports_the_first_error_exactly() {
    let mut recovered = 0;
    for seed in seeds(500) {
        let mut random = Rng::with_seed(seed);
        let mut rules = random_rules(&mut random, &["A", "B", "A", "B", "C", "error"]);
        let before_error = random.choice(["", "S", "A"]).unwrap();
        rules.push(format!("S -> {before_error} error C"));
        let Some(parser) = compile_rules("glr", &rules) else {
            continue;
        };
        let grammar = &parser.grammar;
        load(&parser, &[]);
        for _ in 0..8 {
            let mut input = random_input(grammar, &mut random);
            input.extend((0..random.usize(..8)).map(|_| random.u32(..ERROR)));
            let failing = random.usize(..grammar.productions.len());
            FAILING.set(random.bool().then_some(failing));
            let _case = Case(&rules, &[], &input);
            recovered += usize::from(check_recovery(grammar, &input));
        }
    }
    FAILING.set(None);
    assert!(recovered > 500, "{recovered}");
}

/// How often the tables are looked at for `count` tokens, with all questions asked after each.
fn lookups_with_questions(first: &[u32], repeated: &[u32], count: usize) -> usize {
    let before = LOOKUPS.get();
    let mut parser = push_parser::<false>();
    let input = first.iter().chain(repeated.iter().cycle().take(count));
    for (at, &terminal) in input.enumerate() {
        assert!(
            parser
                .push(Token(terminal, Rc::new(())), at..at + 1)
                .is_ok()
        );
        parser.expected();
    }
    LOOKUPS.get() - before
}

#[test]
fn questions_about_a_right_recursive_list_take_linear_time() {
    let one_list_in_a_fork = ["S -> X Z B | Y Z C", "X -> B", "Y -> B", "Z -> A Z | A"];
    let two_lists = ["S -> B X B | B Y C", "X -> A X | A", "Y -> A Y | A"];
    let empty_tail = [
        "S -> X Z B | Y Z C",
        "X -> B",
        "Y -> B",
        "Z -> A Z E | A",
        "E ->",
    ];
    let on_the_trunk = [
        "S -> B Z B | B Z C C",
        "Z -> A Z | X | Y B",
        "X -> A",
        "Y -> A",
    ];
    for rules in [
        &one_list_in_a_fork[..],
        &two_lists,
        &empty_tail,
        &on_the_trunk,
    ] {
        load(&compile_rules("glr", rules).unwrap(), &[]);
        let short = lookups_with_questions(&[1], &[0], 200);
        let long = lookups_with_questions(&[1], &[0], 2000);
        assert!(long < 13 * short, "{rules:?}: {short} and {long}");
    }
}

/// Each input is a deep stack inside a fork, and then many statements with errors. The wrong tokens
/// have no place anywhere, so each search for one could go to the bottom.
#[test]
fn recovery_in_a_fork_takes_linear_time() {
    let rules = [
        "S -> X Z C C | Y Z C A",
        "X -> B",
        "Y -> B",
        "Z -> A Z | B L",
        "L -> | L B B B | L error A",
    ];
    load(&compile_rules("glr", &rules).unwrap(), &[]);
    let lookups = |count: usize| {
        let statements = [1, 1, 1, 1, 2, 2, 0].repeat(count);
        let input = [vec![1], vec![0; count], vec![1], statements, vec![2, 0]].concat();
        let tokens = input.iter().map(|&it| Token(it, Rc::new(())));
        let source = FromItems::new(tokens, 0);
        let before = LOOKUPS.get();
        let (values, errors) =
            parse_recovering::<Interpreter<false>, _>(State(FIRST_STATE), source, &mut Vec::new());
        assert_eq!((values.is_some(), errors.len()), (true, count));
        LOOKUPS.get() - before
    };
    assert!(lookups(1000) < 13 * lookups(100));
}

#[test]
fn a_parse_takes_cubic_time_however_long_the_rules_are() {
    load(
        &compile_rules("glr", &["S -> S S S S S | S S | A"]).unwrap(),
        &[],
    );
    let lookups = |count: usize| {
        let before = LOOKUPS.get();
        let tokens = (0..count).map(|_| Token(0, Rc::new(())));
        let parser = Parser::<Interpreter<false>>::new(State(FIRST_STATE));
        let error = parser.parse(FromItems::new(tokens, 0), &mut Vec::new());
        assert!(matches!(error.unwrap_err().kind(), ErrorKind::Ambiguous));
        LOOKUPS.get() - before
    };
    assert!(lookups(40) < 10 * lookups(20));
}
