//! Post's correspondence problem, and the reductions to it and from it.

use automata_core::grammar::Ambiguity;
use automata_core::machine::{Machine, Target};
use automata_core::post::{Pcp, Solution};
use automata_core::work::{Limits, Steps, Verdict};
use automata_formats::aut;

use super::random::Halt;
use super::tally::Tally;
use super::turing::turing;
use super::{convert, limits, random, read, seeds, words};

/// Brute force tries all sequences of up to this many pairs.
const LONGEST_SEQUENCE: usize = 6;

fn as_problem(machine: Machine) -> Pcp {
    match machine {
        Machine::Pcp(problem) => problem,
        other => panic!("expected Post's problem, found a {}", other.kind()),
    }
}

fn solvability(problem: &Pcp, steps: u64) -> Verdict {
    match problem.solve(limits(steps), &mut Steps::off()) {
        Solution::Found(_) => Verdict::Accept,
        Solution::Impossible(_) => Verdict::Reject,
        _ => Verdict::Undecided,
    }
}

/// A random instance. A sequence of its pairs is written as a string of their digits, from 0.
struct Instance {
    pairs: Vec<[String; 2]>,
    is_modified: bool,
}

impl Instance {
    fn text(&self) -> String {
        let mut text = format!("pcp\nmodified: {}\n", self.is_modified);
        for [top, bottom] in &self.pairs {
            text += &format!("ε{top} / ε{bottom}\n");
        }
        text
    }

    fn is_solved_by(&self, sequence: &str) -> bool {
        let spell = |side: usize| -> String {
            let pairs = sequence.bytes().map(|digit| usize::from(digit - b'0'));
            pairs.map(|pair| self.pairs[pair][side].as_str()).collect()
        };
        let may_begin = !self.is_modified || sequence.starts_with('0');
        !sequence.is_empty() && may_begin && spell(0) == spell(1)
    }

    /// Returns the number of pairs in a shortest solution, if brute force finds one.
    fn shortest_solution(&self) -> Option<usize> {
        let sequences = words(&"012"[..self.pairs.len()], LONGEST_SEQUENCE);
        let solution = sequences
            .iter()
            .find(|sequence| self.is_solved_by(sequence));
        solution.map(String::len)
    }
}

fn instances() -> impl Iterator<Item = Instance> {
    seeds(800).enumerate().map(|(index, mut random)| Instance {
        pairs: random::pairs(&mut random),
        is_modified: index % 2 == 0,
    })
}

#[test]
fn the_solver_finds_what_brute_force_does() {
    let mut solved = 0;
    let mut refuted = 0;
    for instance in instances() {
        let text = instance.text();
        let shortest = instance.shortest_solution();
        match as_problem(read(&text)).solve(limits(200_000), &mut Steps::off()) {
            Solution::Found(pairs) => {
                let sequence: String = pairs.iter().map(ToString::to_string).collect();
                assert!(instance.is_solved_by(&sequence), "{sequence} for {text}");
                let is_short = pairs.len() <= LONGEST_SEQUENCE;
                assert_eq!(shortest, is_short.then_some(pairs.len()), "{text}");
                solved += 1;
            }
            answer => {
                assert_eq!(shortest, None, "{answer:?} for {text}");
                if matches!(answer, Solution::Impossible(_)) {
                    refuted += 1;
                }
            }
        }
    }
    assert!(solved > 150, "only {solved} are solved");
    assert!(refuted > 400, "only {refuted} are refuted");
}

#[test]
fn the_plain_instance_and_the_grammar_keep_the_answer() {
    let mut tally = Tally::default();
    let mut ambiguous_grammars = 0;
    for instance in instances() {
        let text = instance.text();
        let problem = as_problem(read(&text));
        let shortest = instance.shortest_solution();
        if shortest.is_none() && solvability(&problem, 200_000) != Verdict::Reject {
            continue;
        }
        let plain = problem.to_plain(&mut Steps::off());
        assert!(!plain.is_modified);
        tally.check(solvability(&plain, 200_000), shortest.is_some(), &text);

        // A longer solution gives a word beyond the reach of the search for ambiguity.
        let steps = match shortest {
            Some(..=2) => 100_000_000,
            Some(_) => continue,
            None => 30_000,
        };
        let grammar = problem.to_grammar(&mut Steps::off());
        let ambiguity = grammar.ambiguity(limits(steps)).unwrap();
        let is_ambiguous = matches!(ambiguity, Ambiguity::Ambiguous(_));
        assert_eq!(is_ambiguous, shortest.is_some(), "{text}");
        ambiguous_grammars += usize::from(is_ambiguous);
    }
    tally.demand(100, 90);
    assert!(ambiguous_grammars > 100, "only {ambiguous_grammars}");
}

#[test]
fn the_instance_of_a_machine_has_a_solution_exactly_if_it_accepts() {
    let mut tally = Tally::default();
    for mut random in seeds(190) {
        let naive = random::Turing::new(&mut random, true);
        if !naive.has_one_head_on_a_line() {
            continue;
        }
        let text = naive.text();
        let machine = turing(&text);
        for word in words("ab", 2) {
            let Some(halt) = naive.run(&word, 12) else {
                continue;
            };
            let accepts = halt != Halt::Rejected;
            let symbols = machine.alphabet().split(&word);
            let modified = Pcp::from_machine(&machine, &symbols, limits(0), &mut Steps::off());
            let modified = Machine::Pcp(modified.unwrap());
            let steps = if accepts { 2_000_000 } else { 10_000 };
            for form in [
                convert(&modified, Target::Pcp),
                read(&aut::write(&modified)),
            ] {
                let verdict = solvability(&as_problem(form), steps);
                tally.check(verdict, accepts, &format!("{word:?} on {text}"));
            }
        }
    }
    tally.demand(100, 90);
}

#[test]
fn a_symbol_outside_the_input_alphabet_leaves_no_solution() {
    let machine = turing("tm\nwildcards: yes\nalphabet: a\nstart: p\naccept: f\np, ~ -> f, ~, S");
    let verdict = |word: &str| {
        let symbols = machine.alphabet().split(word);
        let problem = Pcp::from_machine(&machine, &symbols, Limits::default(), &mut Steps::off());
        solvability(&problem.unwrap(), 1_000_000)
    };
    assert_eq!(verdict("a"), Verdict::Accept);
    assert_eq!(verdict("b"), Verdict::Reject);
}
