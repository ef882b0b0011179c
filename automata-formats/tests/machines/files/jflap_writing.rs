//! The files that we write avoid everything that JFLAP 7.1 misreads.
//!
//! Our own reader understands more than JFLAP does, so a round trip cannot show that. These tests
//! read the XML themselves, and run it by the rules of JFLAP's simulators.

use std::collections::BTreeSet;

use automata_core::machine::{Machine, Target};
use automata_core::work::{Limits, Steps};
use automata_formats::{aut, jflap};
use roxmltree::{Document, Node};

use crate::{accepted, kept, read, words};

const BLANK: char = '□';

fn write(machine: &Machine) -> String {
    jflap::write(machine, Limits::default()).unwrap()
}

fn refusal(text: &str) -> String {
    jflap::write(&read(text), Limits::default())
        .unwrap_err()
        .to_string()
}

/// The lists have an entry for each tape.
struct Transition {
    from: usize,
    to: usize,
    reads: Vec<String>,
    writes: Vec<String>,
    moves: Vec<String>,
}

/// The automaton in a file.
struct Automaton {
    start: usize,
    finals: BTreeSet<usize>,
    transitions: Vec<Transition>,
}

fn texts(parent: Node, tag: &str) -> Vec<String> {
    let children = parent.children().filter(|child| child.has_tag_name(tag));
    children
        .map(|child| child.text().unwrap_or_default().to_owned())
        .collect()
}

impl Automaton {
    fn of(machine: &Machine) -> Self {
        let xml = write(machine);
        let document = Document::parse(&xml).unwrap();
        let all = |tag| {
            document
                .descendants()
                .filter(move |node| node.has_tag_name(tag))
        };
        let state_of = |mark: Node| {
            mark.parent()
                .unwrap()
                .attribute("id")
                .unwrap()
                .parse()
                .unwrap()
        };
        let transition = |node| Transition {
            from: texts(node, "from")[0].parse().unwrap(),
            to: texts(node, "to")[0].parse().unwrap(),
            reads: texts(node, "read"),
            writes: texts(node, "write"),
            moves: texts(node, "move"),
        };
        Self {
            start: all("initial").map(state_of).next().unwrap(),
            finals: all("final").map(state_of).collect(),
            transitions: all("transition").map(transition).collect(),
        }
    }

    fn leaving(&self, state: usize) -> impl Iterator<Item = &Transition> {
        self.transitions.iter().filter(move |by| by.from == state)
    }

    fn labels(&self) -> BTreeSet<&str> {
        let reads = self.transitions.iter().flat_map(|by| &by.reads);
        reads.map(String::as_str).collect()
    }

    fn closure(&self, state: usize) -> BTreeSet<usize> {
        let mut closure = BTreeSet::new();
        let mut pending = vec![state];
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                let epsilon_moves = self.leaving(state).filter(|by| by.reads[0].is_empty());
                pending.extend(epsilon_moves.map(|by| by.to));
            }
        }
        closure
    }

    /// As a finite automaton. Any label with a `[` is a range, and no closure follows a range.
    fn accepts_from(&self, states: BTreeSet<usize>, word: &str) -> bool {
        let Some(letter) = word.chars().next() else {
            return !states.is_disjoint(&self.finals);
        };
        let mut transitions = states.iter().flat_map(|&state| self.leaving(state));
        transitions.any(|by| {
            let label = &by.reads[0];
            if let Some((_, range)) = label.split_once('[') {
                let range: Vec<char> = range.chars().collect();
                (range[0]..=range[2]).contains(&letter)
                    && self.accepts_from([by.to].into(), &word[letter.len_utf8()..])
            } else {
                !label.is_empty()
                    && word.starts_with(label)
                    && self.accepts_from(self.closure(by.to), &word[label.len()..])
            }
        })
    }

    /// Whether JFLAP would use its nondeterministic simulator, to judge by `~` and exact symbols.
    fn has_overlap(&self) -> bool {
        let overlap = |one: &Transition, other: &Transition| {
            let mut tapes = one.reads.iter().zip(&other.reads);
            one.from == other.from && tapes.all(|(x, y)| x == y || x == "~" || y == "~")
        };
        let mut transitions = self.transitions.iter().enumerate();
        transitions.any(|(index, one)| self.transitions[..index].iter().any(|it| overlap(one, it)))
    }

    /// As JFLAP's nondeterministic simulator of Turing machines, which has no wildcards.
    fn accepts_literally(&self, word: &str) -> bool {
        let mut tapes = vec![Tape::new(""); self.transitions[0].reads.len()];
        tapes[0] = Tape::new(word);
        let mut pending = vec![(self.start, tapes)];
        for _ in 0..10_000 {
            let Some((state, tapes)) = pending.pop() else {
                return false;
            };
            if self.finals.contains(&state) {
                return true;
            }
            for by in self.leaving(state) {
                let tapes = tapes.iter().enumerate();
                let after: Option<Vec<Tape>> =
                    tapes.map(|(index, it)| it.after(by, index)).collect();
                if let Some(tapes) = after {
                    pending.push((by.to, tapes));
                }
            }
        }
        panic!("the machine does not halt on {word:?}");
    }
}

/// The cells on each side of the head, nearest last. The cell under the head is on the right.
#[derive(Clone)]
struct Tape {
    left: Vec<char>,
    right: Vec<char>,
}

impl Tape {
    fn new(word: &str) -> Self {
        Self {
            left: Vec::new(),
            right: word.chars().rev().collect(),
        }
    }

    fn after(&self, by: &Transition, index: usize) -> Option<Self> {
        let mut tape = self.clone();
        let seen = tape.right.pop().filter(|&letter| letter != BLANK);
        if by.reads[index] != String::from_iter(seen) {
            return None;
        }
        let written = by.writes[index].chars().next().unwrap_or(BLANK);
        match by.moves[index].as_str() {
            "R" => tape.left.push(written),
            "L" => tape
                .right
                .extend([written, tape.left.pop().unwrap_or(BLANK)]),
            _ => tape.right.push(written),
        }
        Some(tape)
    }
}

#[track_caller]
fn assert_same_finite_language(text: &str, words: &[String]) {
    let machine = read(text);
    let file = Automaton::of(&machine);
    let in_jflap = kept(words, |word| {
        file.accepts_from(file.closure(file.start), word)
    });
    assert!(!in_jflap.is_empty());
    assert_eq!(in_jflap, accepted(&machine, words));
}

#[test]
fn a_small_range_is_spelled_out() {
    let text = "regex\n[a-z]*";
    assert_same_finite_language(text, &words("abz0", 3));
    let file = Automaton::of(&read(text));
    assert!(file.labels().iter().all(|label| label.len() <= 1));
}

#[test]
fn a_range_that_stays_leads_into_the_whole_closure() {
    let large = "regex\n([一-龥] + a)* b";
    assert_same_finite_language(large, &words("ab中", 3));
    assert!(Automaton::of(&read(large)).labels().contains("[一-龥]"));

    // XML cannot hold the vertical tab and the form feed, which are inside this range.
    assert_same_finite_language("regex\n[\\t-\\r]* a", &words("a\t\x0C", 3));
}

#[test]
fn a_bracket_is_not_taken_for_the_start_of_a_range() {
    assert_same_finite_language("regex\n('[' a)* '['", &words("[a", 4));
    let long_names = "nfa\nstart: p\naccept: r\np, '[a]' | 'a[' -> q\nq, ε -> r | p";
    assert_same_finite_language(long_names, &words("[a]", 5));
}

#[test]
fn a_character_of_two_code_units_is_one_operand() {
    assert!(write(&read("regex\n🦀* a")).contains("<expression>(🦀)*a</expression>"));
}

#[track_caller]
fn assert_same_language_without_wildcards(machine: &Machine, words: &[String]) {
    let file = Automaton::of(machine);
    let in_jflap = kept(words, |word| file.accepts_literally(word));
    assert!(!in_jflap.is_empty());
    assert_eq!(in_jflap, accepted(machine, words));
    assert_eq!(jflap::read(&write(machine)).unwrap().warnings, []);
}

const TURING_KEYS: &str = "tm\nalphabet: a b\nwildcards: yes\nstart: p\naccept: q\n";

#[test]
fn the_turing_machine_for_a_grammar_runs_in_jflap() {
    let grammar = read("grammar\nS -> a S b | ε");
    let machine = grammar
        .convert(Target::Tm, Limits::default(), &mut Steps::off())
        .unwrap();
    assert_same_language_without_wildcards(&machine, &words("ab", 6));
    assert!(Automaton::of(&machine).has_overlap());
}

#[test]
fn wildcards_that_overlap_are_written_out() {
    for rules in [
        "p, ~ -> q, ~, S\np, a -> p, ~, R\np, b -> r, b, S",
        "p, !b -> q, ~, S\np, a -> p, x, R",
        "p, a -> p, ~, R | q, ~, R",
    ] {
        let machine = read(&format!("{TURING_KEYS}{rules}"));
        assert_same_language_without_wildcards(&machine, &words("ab", 4));
    }
}

#[test]
fn wildcards_that_work_in_jflap_are_kept() {
    let machine = read(&format!(
        "{TURING_KEYS}p, !_ -> p, ~, R\np, _ -> r, _, L\nr, ~ -> q, ~, S"
    ));
    assert_eq!(Automaton::of(&machine).labels(), ["", "!□", "~"].into());
}

#[test]
fn a_machine_with_several_tapes_gets_the_simulator_that_handles_them() {
    let rules = "tapes: 2\np, !_ ~ -> p, ~ x, R R\np, _ _ -> r, ~ ~, L L\nr, b x -> q, ~ ~, S S";
    let machine = read(&format!("{TURING_KEYS}{rules}"));
    assert_same_language_without_wildcards(&machine, &words("ab", 4));
    assert!(Automaton::of(&machine).has_overlap());

    let Machine::Turing(read_back) = jflap::read(&write(&machine)).unwrap().machine else {
        panic!("the kind has changed");
    };
    assert_eq!(read_back.is_deterministic(Limits::default()), Ok(true));
    let once = Machine::Turing(read_back);
    let twice = jflap::read(&write(&once)).unwrap().machine;
    assert_eq!(aut::write(&twice), aut::write(&once));
}

#[test]
fn no_transition_leaves_a_final_state() {
    let file = Automaton::of(&read(&format!(
        "{TURING_KEYS}p, a -> q, a, R\nq, a -> p, a, R"
    )));
    assert_eq!(file.transitions.len(), 1);
}

#[test]
fn tape_symbols_that_jflap_reserves_are_renamed() {
    for symbol in ["'}'", "'~'", "'!'", "□", "🦀"] {
        let rules = format!("p, a -> r, {symbol}, S\nr, {symbol} -> q, b, R");
        let machine = read(&format!("{TURING_KEYS}{rules}"));
        assert_eq!(
            Automaton::of(&machine).labels(),
            ["a", "À"].into(),
            "{symbol}"
        );
        assert_same_language_without_wildcards(&machine, &words("ab", 2));
    }
}

#[test]
fn input_symbols_that_jflap_reserves_are_refused() {
    for symbol in ["}", "~", "!", "□", "🦀"] {
        let message = refusal(&format!("tm\nalphabet: '{symbol}'\nstart: p\naccept: p"));
        assert!(
            message.ends_with(&format!("input symbol `{symbol}`")),
            "{message}"
        );
    }
}

#[test]
fn a_circle_of_unfinished_states_is_refused() {
    let text = "mealy\nstart: p\nunfinished: q\np, a -> q, ε\nq, a -> q, ε\nq, b -> p, x";
    assert!(refusal(text).contains("outgrows the limit"));
}
