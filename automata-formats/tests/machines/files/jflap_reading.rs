//! Files as JFLAP saves them give the answers that JFLAP gives.

use automata_core::machine::{Comparison, Machine, Target};
use automata_core::work::{Limits, Steps};
use automata_formats::{Loaded, aut, jflap};
use fastrand::Rng;

use super::forms::as_jflap;
use crate::{accepted, read, seeds, words};

fn load(jflap_type: &str, body: &str) -> Loaded {
    let text = format!("<structure><type>{jflap_type}</type>{body}</structure>");
    jflap::read(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn transition(from: usize, to: usize, label: &str) -> String {
    format!("<transition><from>{from}</from><to>{to}</to>{label}</transition>")
}

fn tape_transition(from: usize, to: usize, read: &str, write: &str, direction: &str) -> String {
    let label = format!("<read>{read}</read><write>{write}</write><move>{direction}</move>");
    transition(from, to, &label)
}

const TWO_STATES: &str = "<state id='0'><initial/></state><state id='1'><final/></state>";

#[test]
fn wildcards_and_building_blocks_are_read() {
    // The block runs to the end and steps back. Then the last symbol must not be `b`.
    let to_the_end = tape_transition(0, 0, "!", "~", "R");
    let step_back = tape_transition(0, 1, "", "", "L");
    let not_b = tape_transition(0, 1, "!b", "~", "S");
    let body = format!(
        "<automaton>
            <block id='0' name='end'><tag>End0</tag><initial/></block>
            <block id='1' name='yes'><tag>Machine1</tag><final/></block>
            {not_b}
            <Machine1/>
            <End0>{TWO_STATES}{to_the_end}{step_back}</End0>
        </automaton>"
    );
    let loaded = load("turing", &body);
    assert_eq!(loaded.warnings, []);
    assert_eq!(
        accepted(&loaded.machine, &words("xb", 2)),
        ["", "x", "xx", "bx"]
    );
}

#[test]
fn wildcards_that_jflap_takes_as_text_draw_a_warning() {
    let warnings = |other_read: &str| {
        let exact = tape_transition(0, 0, "a", "a", "R");
        let other = tape_transition(0, 1, other_read, "x", "R");
        load("turing", &format!("{TWO_STATES}{exact}{other}")).warnings
    };
    assert_eq!(warnings("!a"), []);
    assert_eq!(warnings("a"), []);
    assert!(warnings("!b")[0].message.contains("plain text"));
    assert!(warnings("~")[0].message.contains("plain text"));
}

fn load_grammar(rules: &[(&str, &str)]) -> Machine {
    let mut body = String::new();
    for (left, right) in rules {
        body += &format!("<production><left>{left}</left><right>{right}</right></production>");
    }
    load("grammar", &body).machine
}

#[test]
fn a_left_side_needs_no_nonterminal() {
    let grammar = load_grammar(&[("S", "aaa|"), ("aa", "b"), ("|", "")]);
    let words = words("ab|", 4);
    let language = ["ab", "ba", "aaa", "ab|", "ba|", "aaa|"];
    assert_eq!(accepted(&grammar, &words), language);
    assert_eq!(as_jflap(&grammar).unwrap().load(), grammar);

    let written = aut::write(&grammar);
    assert!(written.contains("T_a T_a -> b\n"), "{written}");
    assert_eq!(accepted(&read(&written), &words), language);
}

struct Move {
    from: usize,
    label: &'static str,
    to: usize,
    output: String,
}

/// A Moore or Mealy machine as JFLAP has it. In no state does one label begin another.
struct Transducer {
    is_moore: bool,
    state_outputs: Vec<String>,
    moves: Vec<Move>,
}

impl Transducer {
    fn random(random: &mut Rng) -> Self {
        let is_moore = random.bool();
        let state_count = random.usize(1..5);
        let output = |random: &mut Rng| random.choice(["", "x", "y", "xy"]).unwrap().to_owned();
        let state_outputs: Vec<String> = (0..state_count).map(|_| output(random)).collect();
        let mut moves: Vec<Move> = Vec::new();
        for _ in 0..4 * state_count {
            let from = random.usize(..state_count);
            let to = random.usize(..state_count);
            let label = random.choice(["a", "b", "ab", "ba", "aa", "abb"]).unwrap();
            let mut rivals = moves.iter().filter(|other| other.from == from);
            if rivals.any(|other| other.label.starts_with(label) || label.starts_with(other.label))
            {
                continue;
            }
            let output = if is_moore {
                state_outputs[to].clone()
            } else {
                output(random)
            };
            moves.push(Move {
                from,
                label,
                to,
                output,
            });
        }
        Self {
            is_moore,
            state_outputs,
            moves,
        }
    }

    fn load(&self) -> Loaded {
        let mut body = String::new();
        for (id, output) in self.state_outputs.iter().enumerate() {
            let initial = if id == 0 { "<initial/>" } else { "" };
            body += &format!("<state id='{id}'>{initial}<output>{output}</output></state>");
        }
        for by in &self.moves {
            let label = format!(
                "<read>{}</read><transout>{}</transout>",
                by.label, by.output
            );
            body += &transition(by.from, by.to, &label);
        }
        load(if self.is_moore { "moore" } else { "mealy" }, &body)
    }

    /// What the moves write for `word`, when each state matches its own labels.
    fn output_of_moves(&self, word: &str) -> Option<String> {
        let mut state = 0;
        let mut rest = word;
        let mut output = String::new();
        while !rest.is_empty() {
            let fits = |by: &&Move| by.from == state && rest.starts_with(by.label);
            let by = self.moves.iter().find(fits)?;
            output += &by.output;
            rest = &rest[by.label.len()..];
            state = by.to;
        }
        Some(output)
    }

    fn output(&self, word: &str) -> Option<String> {
        let first = if self.is_moore {
            &self.state_outputs[0]
        } else {
            ""
        };
        Some(first.to_owned() + &self.output_of_moves(word)?)
    }
}

fn output_of(machine: &Machine, word: &str) -> Option<String> {
    let acceptor = machine.acceptor(Limits::default()).unwrap();
    acceptor
        .run(&machine.alphabet().split(word), &mut Steps::off())
        .output
}

fn converted(machine: &Machine, target: Target) -> Machine {
    machine
        .convert(target, Limits::default(), &mut Steps::off())
        .unwrap()
}

#[test]
fn labels_are_matched_state_by_state() {
    let words = words("ab", 5);
    let mut unfinished_count = 0;
    for mut random in seeds(120) {
        let original = Transducer::random(&mut random);
        let loaded = original.load();
        assert_eq!(loaded.warnings, []);
        let machine = loaded.machine;
        let text = aut::write(&machine);
        unfinished_count += usize::from(text.contains("unfinished:"));

        let saved = [read(&text), as_jflap(&machine).unwrap().load()];
        let minimal = converted(&machine, Target::MinDfa);
        let mealy = converted(&machine, Target::Mealy);
        let moore = converted(&mealy, Target::Moore);
        for word in &words {
            for same in [&machine, &minimal, &saved[0], &saved[1]] {
                assert_eq!(
                    output_of(same, word),
                    original.output(word),
                    "{word}\n{text}"
                );
            }
            let without_first = original.output_of_moves(word);
            assert_eq!(output_of(&moore, word), without_first, "{word}\n{text}");
        }
        assert_eq!(
            minimal.compare(&machine, Limits::default()),
            Ok(Comparison::Holds)
        );
    }
    assert!(unfinished_count > 40, "only {unfinished_count} machines");
}

#[test]
fn machines_that_stop_in_the_middle_of_a_label_do_not_differ_there() {
    let with_label_ab = "mealy\nstart: p\nunfinished: q\np, a -> q, ε\nq, b -> p, x";
    let first_difference = |other: &str| match read(with_label_ab)
        .compare(&read(other), Limits::default())
        .unwrap()
    {
        Comparison::Different(difference) => Some(difference.word),
        _ => None,
    };
    let without_moves = "mealy\nstart: p";
    let with_labels_a_and_b = "mealy\nstart: p\np, a -> q, ε\nq, b -> p, x";
    let with_dead_end = "mealy\nstart: p\nunfinished: q r\n\
                         p, a -> q, ε\nq, b -> p, x\np, b -> r, ε";
    assert_eq!(first_difference(without_moves).as_deref(), Some("ab"));
    assert_eq!(first_difference(with_labels_a_and_b).as_deref(), Some("a"));
    assert_eq!(first_difference(with_dead_end), None);
}

fn load_one_state_mealy(labels: [&str; 2]) -> Loaded {
    let mut body = "<state id='0'><initial/></state>".to_owned();
    for (label, output) in labels.into_iter().zip(["x", "y"]) {
        body += &transition(
            0,
            0,
            &format!("<read>{label}</read><transout>{output}</transout>"),
        );
    }
    load("mealy", &body)
}

#[test]
fn labels_stay_whole_symbols_if_none_begins_another() {
    let machine = load_one_state_mealy(["coin", "push"]).machine;
    assert_eq!(machine.alphabet().long_names(), ["coin", "push"]);
}

#[test]
fn a_machine_that_jflap_will_not_run_is_run_by_longest_match() {
    let loaded = load_one_state_mealy(["1", "10"]);
    assert!(loaded.warnings[0].message.contains("`1` and `10`"));
    assert_eq!(output_of(&loaded.machine, "1101").as_deref(), Some("xyx"));
}
