//! Random grammars with labels, through the passes, the plan and the runtime.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::rc::Rc;

use automata::__private::v2::{self as runtime, FromItems, Parser, State, Terminal};
use automata::{ParseError, PushParser};
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use fastrand::Rng;

use super::oracle::{Chart, Grammar, Rule, Symbol};
use crate::plan::{self, FIRST_STATE};
use crate::tests::glr::interpreter::{AS_CODE, Interpreter, LOOKUPS, NAMES, Token, load};

const LABELS: [Option<&str>; 5] = [None, None, Some("one"), Some("two"), Some("three")];
const LETTERS: [&str; 3] = ["A", "B", "C"];
const BRACKETS: [&str; 3] = ["LParen", "RParen", "C"];
const OPENER: u32 = 0;
const CLOSER: u32 = 1;
/// The terminal `error`. No random grammar has it, so it is wrong everywhere.
const WRONG: u32 = 3;
const END: usize = 4;

type Error = ParseError<Token, Infallible, &'static str, Vec<&'static str>>;

thread_local! {
    static LOADED: Cell<Option<&'static runtime::Labels>> = const { Cell::new(None) };
}

/// The parser that was loaded last, with its labels.
struct Labelled;

impl runtime::Grammar<'_> for Labelled {
    type Tables = Interpreter<false>;
    type Token = Token;
    type Builder = Interpreter<false>;
    type Vec<T> = Vec<T>;

    const NAMES: &'static [&'static str] = NAMES;
    const HAS_LABELS: bool = true;

    fn labels() -> Option<&'static runtime::Labels> {
        LOADED.get()
    }

    fn terminal(token: &Token) -> Terminal {
        Terminal(token.0)
    }

    fn copy(token: &Token) -> Option<Token> {
        Some(token.clone())
    }
}

/// Compiles a `rules!` block and loads it. Returns whether it has forks, or `None` if it is wrong.
fn load_rules(tokens: [&str; 3], rules: &str) -> Option<bool> {
    let tokens = tokens.join(", ");
    let module = format!("mod tested {{ pub enum Token {{ {tokens} }} rules! {{ {rules} }} }}");
    let diagnostics = &mut Diagnostics::default();
    let module = crate::read(
        automata_codegen_syntax::quote!(glr),
        module.parse().unwrap(),
        diagnostics,
    )?;
    let tokens = TokenSet::declared(module.token_enum());
    let parser = module.compile(&tokens, None, diagnostics).lowered;
    let tables = parser.tables.as_ref()?;
    // With no warning either, every rule is used.
    if !diagnostics.0.is_empty() {
        return None;
    }
    load(&parser, &[]);
    let contextual = plan::ContextualTerminals::default();
    let plan = plan::Parser::of(&parser.grammar, Some(tables), &contextual, AS_CODE);
    let labels = plan::Labels::of(&parser, &tokens, &plan.origins)?;
    let phrases = labels.phrases.into_iter().map(|text| &*text.leak());
    let lower = labels.lower.iter().map(|labels| {
        let numbers: Vec<_> = labels.iter().map(|&label| label as u32).collect();
        &*numbers.leak()
    });
    LOADED.set(Some(Box::leak(Box::new(runtime::Labels {
        expected: NAMES,
        found: NAMES,
        phrases: phrases.collect::<Vec<_>>().leak(),
        summaries: labels.summaries.leak(),
        lower: lower.collect::<Vec<_>>().leak(),
        sets: labels.packed.sets.leak(),
        offsets: labels.packed.offsets.leak(),
        facts: labels.packed.facts.leak(),
    }))));
    Some(tables.has_forks())
}

/// With `has_brackets`, the first two terminals occur only in pairs.
fn random_grammar(random: &mut Rng, has_brackets: bool) -> Grammar {
    let count = random.usize(2..=5);
    let mut rules = Vec::new();
    for head in 0..count {
        for _ in 0..random.usize(1..=3) {
            let mut body = Vec::new();
            for _ in 0..random.choice([0, 1, 1, 2, 2, 2, 3]).unwrap() {
                body.push(match random.bool() {
                    true => Symbol::Nonterminal(random.usize(..count)),
                    false if has_brackets => Symbol::Terminal(2),
                    false => Symbol::Terminal(random.u32(..3)),
                });
            }
            if has_brackets && random.bool() {
                let opener = random.usize(..=body.len());
                let closer = random.usize(opener..=body.len());
                body.insert(closer, Symbol::Terminal(CLOSER));
                body.insert(opener, Symbol::Terminal(OPENER));
            }
            rules.push(Rule { head, body });
        }
    }
    let labels = (0..count).map(|_| random.choice(LABELS).unwrap()).collect();
    Grammar { rules, labels }
}

/// The grammar as a `rules!` block, in which some nonterminals are inline.
fn spell(grammar: &Grammar, tokens: [&str; 3], random: &mut Rng) -> String {
    let mut text = String::new();
    for (head, label) in grammar.labels.iter().enumerate() {
        if let Some(label) = label {
            text += &format!("#[label = {label:?}] ");
        }
        if head > 0 && random.u8(..4) == 0 {
            text += "#[inline] ";
        }
        text += &format!("N{head} ->");
        for rule in grammar.rules.iter().filter(|rule| rule.head == head) {
            text += " | ()";
            for symbol in &rule.body {
                text += &match *symbol {
                    Symbol::Terminal(terminal) => format!(" {}", tokens[terminal as usize]),
                    Symbol::Nonterminal(other) => format!(" N{other}"),
                };
            }
        }
        text += ";\n";
    }
    text
}

fn token(terminal: u32) -> Token {
    Token(terminal, Rc::new(()))
}

type Pushed = PushParser<'static, Labelled, (), Infallible, Vec<(usize, usize, usize)>>;

fn push_parser() -> Pushed {
    PushParser::new(FIRST_STATE, drop, Vec::new())
}

fn parse(input: &[u32]) -> Result<(), Error> {
    let source = FromItems::new(input.iter().copied().map(token), 0);
    let parser = Parser::<Labelled>::new(State(FIRST_STATE));
    parser.parse(source, &mut Vec::new()).map(drop)
}

/// How often each thing has been seen, so that the test can show that it has met them all.
#[derive(Debug, Default)]
struct Tally {
    with_labels: usize,
    with_opener: usize,
    in_forking_grammars: usize,
    after_long_input: usize,
}

/// A random input that is right as far as it goes.
struct Input<'a> {
    terminals: Vec<u32>,
    chart: Chart<'a>,
    /// The positions of the brackets that are open.
    open: Vec<usize>,
    has_brackets: bool,
}

impl Input<'_> {
    fn push(&mut self, terminal: u32) {
        match terminal {
            OPENER if self.has_brackets => self.open.push(self.terminals.len()),
            CLOSER if self.has_brackets => drop(self.open.pop()),
            _ => {}
        }
        self.terminals.push(terminal);
        self.chart.push(terminal);
    }

    /// Checks an error right after this input.
    fn check(&self, error: &Error, rules: &str, tally: &mut Tally) {
        let (mut phrases, terminals) = self.chart.labels_and_terminals();
        tally.with_labels += usize::from(!phrases.is_empty());
        phrases.extend(terminals.iter().map(|&it| NAMES[it as usize]));
        if self.chart.is_complete() {
            phrases.insert(NAMES[END]);
        }
        let shown = error.expected_labels();
        let input = &self.terminals;
        let distinct = BTreeSet::from_iter(shown.iter().copied());
        assert_eq!(distinct, phrases, "{rules}{input:?}");
        assert_eq!(distinct.len(), shown.len(), "{rules}{input:?}");

        let is_missing = error.is_incomplete() || self.chart.terminals().contains(&CLOSER);
        let opener = self.open.last().filter(|_| is_missing);
        let span = opener.map(|&position| position..position + 1);
        assert_eq!(error.opener(), span, "{rules}{input:?}: {error}");
        tally.with_opener += usize::from(opener.is_some());
    }
}

fn check_grammar(seed: u64, tally: &mut Tally) {
    let random = &mut Rng::with_seed(seed);
    let has_brackets = random.bool();
    let tokens = if has_brackets { BRACKETS } else { LETTERS };
    let grammar = random_grammar(random, has_brackets);
    let rules = spell(&grammar, tokens, random);
    let Some(has_forks) = load_rules(tokens, &rules) else {
        return;
    };
    let mut input = Input {
        terminals: Vec::new(),
        chart: Chart::new(&grammar),
        open: Vec::new(),
        has_brackets,
    };
    // One parser sees all errors, so what it remembers of each must hold for the next.
    let mut parser = push_parser();
    for position in 0..if has_forks { 10 } else { 120 } {
        let span = position..position + 1;
        let error = parser.push(token(WRONG), span.clone()).unwrap_err();
        input.check(&error, &rules, tally);
        if position < 10 {
            let error = parse(&[&input.terminals[..], &[WRONG]].concat()).unwrap_err();
            input.check(&error, &rules, tally);
        }
        if position < 10 && !input.chart.is_complete() {
            input.check(&parse(&input.terminals).unwrap_err(), &rules, tally);
        }
        tally.in_forking_grammars += usize::from(has_forks);
        tally.after_long_input += usize::from(position > 100);

        // Repeating a terminal tends to make the stack deep.
        let next = input.chart.terminals();
        let again = input.terminals.last().filter(|it| next.contains(it));
        let again = again.copied().filter(|_| random.u8(..30) > 0 && !has_forks);
        let Some(terminal) = again.or_else(|| random.choice(next)) else {
            return;
        };
        parser.push(token(terminal), span).unwrap();
        input.push(terminal);
    }
}

#[test]
fn labels_and_openers_agree_with_earley() {
    let factor = std::env::var("MORE").map_or(1, |more| more.parse().unwrap());
    let mut tally = Tally::default();
    for seed in 0..1500 * factor {
        check_grammar(seed, &mut tally);
    }
    println!("{tally:?}");
    assert!(tally.with_labels > 1000, "{tally:?}");
    assert!(tally.with_opener > 1000, "{tally:?}");
    assert!(tally.in_forking_grammars > 500, "{tally:?}");
    assert!(tally.after_long_input > 100, "{tally:?}");
}

/// Checks that a wrong token after each token of an input costs linear time in all.
#[track_caller]
fn assert_linear(rules: &str, input: impl Fn(usize) -> Vec<u32>) {
    load_rules(BRACKETS, rules).unwrap();
    let [small, large] = [300, 3000].map(|size| {
        let mut parser = push_parser();
        LOOKUPS.set(0);
        for (position, terminal) in input(size).into_iter().enumerate() {
            let span = position..position + 1;
            parser.push(token(terminal), span.clone()).unwrap();
            let error = parser.push(token(WRONG), span).unwrap_err();
            assert!(error.opener().is_some(), "{error}");
        }
        LOOKUPS.get()
    });
    assert!(large < 12 * small, "{small} steps became {large}");
}

#[test]
fn an_error_after_every_token_takes_linear_time() {
    let item = r#"#[label = "an item"] Item -> C;"#;
    let list = |size| [vec![OPENER], vec![2; size]].concat();
    // The closer completes a rule for each item.
    let rules = format!("S -> LParen List RParen; List -> Item List | (); {item}");
    assert_linear(&rules, list);
    // The same within a fork that stays open.
    let rules = format!(
        "S -> LParen X List RParen | LParen Y List RParen C; X -> (); Y -> (); \
         List -> Item List | (); {item}"
    );
    assert_linear(&rules, list);
    // Each `LParen RParen` is a dangling else, which pops a little of a long chain.
    let rules = format!(
        "S -> LParen If RParen; \
         If -> #[prefer_shift] Item If | Item If LParen RParen | (); {item}"
    );
    assert_linear(&rules, |size| {
        [list(size), [OPENER, CLOSER].repeat(size / 2)].concat()
    });
}

#[test]
fn what_was_found_for_one_long_list_does_not_hold_for_the_next() {
    let rules = r#"
        Parts -> Parts Part | ();
        Part -> LParen C List RParen | LParen LParen List RParen RParen;
        #[label = "a list"] List -> C List | ();
    "#;
    load_rules(BRACKETS, rules).unwrap();
    // Both lists lie in the same slots, and differ only in what is below them.
    let first = [vec![OPENER], vec![2; 101]].concat();
    let second = [vec![CLOSER, OPENER, OPENER], vec![2; 100]].concat();
    let mut parser = push_parser();
    let mut position = 0;
    for (terminals, opener) in [(first, 0..1), (second, 104..105)] {
        for terminal in terminals {
            let span = position..position + 1;
            parser.push(token(terminal), span).unwrap();
            position += 1;
        }
        let error = parser.push(token(WRONG), position..position).unwrap_err();
        assert_eq!(error.opener(), Some(opener));
    }
}
