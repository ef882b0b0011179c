//! One grammar with one input, and the checks on them.

use super::earley::{Chart, END};
use super::naive::{Naive, names};
use crate::compiled::{PARSER_SEEDS, PARSERS};
use crate::grammars::{Grammar, TERMINALS};
use crate::parsing::{Answer, Fault, FaultKind, Parsing};

/// The oracles are slow, so an input is cut off at this many characters.
const LONGEST_INPUT: usize = 150;
/// A character that is no token.
const JUNK: char = '?';

/// A compiled grammar, an input, and how rarely its actions fail.
#[derive(Debug)]
pub struct Case {
    /// The grammar's index in [`PARSERS`].
    index: usize,
    grammar: Grammar,
    text: String,
    rarity: usize,
}

/// What a case turned out to exercise, so that a test can tell that it was not idle.
#[derive(Clone, Copy, Debug)]
pub struct Coverage {
    /// Whether there were errors and still a tree.
    pub has_recovered: bool,
    /// The most symbols that were on the stack at an error.
    pub deepest_error: usize,
    /// How often an `error` rule stood for one whose action failed.
    pub substitutions: usize,
}

impl Case {
    /// The first byte chooses the grammar, the second the failures, and the rest make the input.
    pub fn from_bytes(data: &[u8]) -> Self {
        let byte = |index: usize| usize::from(data.get(index).copied().unwrap_or(0));
        let index = byte(0) % PARSERS.len();
        let grammar = Grammar::new(PARSER_SEEDS[index]);
        let text = input(&grammar, data.get(2..).unwrap_or_default());
        Self {
            index,
            grammar,
            text,
            rarity: [0, 0, 0, 5, 11, 23][byte(1) % 6],
        }
    }

    /// Checks the parser of each back end.
    ///
    /// # Panics
    /// If one of them disagrees with an oracle.
    pub fn check(&self) -> Coverage {
        let backends = &PARSERS[self.index];
        let mut naive = Naive::new(
            &self.grammar,
            (backends[0].tables)(),
            &self.text,
            self.rarity,
        );
        let recovered = naive.run();
        let first_fault = self.first_fault();
        for parser in backends {
            let got = (parser.recovering)(&self.text, self.rarity);
            assert_eq!(got, recovered, "recovery differs in {self:?}");

            let answer = match recovered.faults.first() {
                Some(fault) => Err(fault.clone()),
                None => Ok(recovered.tree.clone().expect("giving up reports an error")),
            };
            assert_eq!((parser.whole)(&self.text, self.rarity), answer, "{self:?}");
            assert_eq!((parser.whole)(&self.text, 0).err(), first_fault, "{self:?}");
        }
        self.check_pushing(backends);
        Coverage {
            has_recovered: recovered.tree.is_some() && !recovered.faults.is_empty(),
            deepest_error: naive.deepest_error,
            substitutions: naive.substitutions,
        }
    }

    /// The first error that is not an action's, by Earley's algorithm.
    fn first_fault(&self) -> Option<Fault> {
        let mut chart = Chart::new(&self.grammar);
        for (position, next) in self.text.chars().chain([END]).enumerate() {
            if !chart.push(next) {
                return Some(Fault {
                    kind: match next {
                        JUNK => FaultKind::Lex,
                        _ => FaultKind::Syntax,
                    },
                    span: position..self.text.len().min(position + 1),
                    expected: names(|terminal| chart.allows(terminal)),
                });
            }
        }
        None
    }

    /// A push parser must answer as Earley's algorithm does, and a wrong token must not change it.
    fn check_pushing(&self, backends: &[Parsing]) {
        let text = self.text.replace(JUNK, "");
        let runs: Vec<_> = backends.iter().map(|it| (it.pushed)(&text)).collect();
        let mut chart = Chart::new(&self.grammar);
        let mut taken = String::new();
        for (position, next) in text.chars().enumerate() {
            let expected = names(|terminal| chart.allows(terminal));
            let is_complete = chart.allows(END);
            let mut result = Ok(());
            if chart.push(next) {
                taken.push(next);
            } else {
                result = Err(Fault {
                    kind: FaultKind::Syntax,
                    span: position..position + 1,
                    expected: expected.clone(),
                });
            }
            for (steps, _) in &runs {
                let step = &steps[position];
                assert_eq!(step.expected, expected, "at {position} in {self:?}");
                assert_eq!(step.is_complete, is_complete, "at {position} in {self:?}");
                assert_eq!(step.result, result, "at {position} in {self:?}");
            }
        }
        let whole = without_spans((backends[0].whole)(&taken, 0));
        for (_, answer) in runs {
            assert_eq!(without_spans(answer), whole, "{self:?}");
        }
    }
}

/// The productions of a tree with its brackets, or what its error expected.
fn without_spans(answer: Answer) -> Result<String, Vec<&'static str>> {
    let tree = answer.map_err(|fault| fault.expected)?;
    let is_in_span = |letter: char| letter.is_ascii_digit() || letter == '.';
    let words = tree
        .split(' ')
        .map(|word| word.trim_start_matches(is_in_span));
    Ok(words.collect())
}

/// Makes an input in which most tokens are right, since random ones would fail at once.
fn input(grammar: &Grammar, data: &[u8]) -> String {
    let mut chart = Chart::new(grammar);
    let mut text = String::new();
    for &byte in data {
        let choice = usize::from(byte / 16);
        let right: Vec<_> = TERMINALS.chars().filter(|&it| chart.allows(it)).collect();
        let piece = match byte % 16 {
            // Repeating the last few tokens makes deep stacks.
            0 => text[text.len().saturating_sub(1 + choice % 4)..].repeat(4 + choice),
            1 if choice < 4 => JUNK.to_string(),
            3.. if !right.is_empty() => right[choice % right.len()].to_string(),
            _ => TERMINALS[choice % 4..][..1].to_owned(),
        };
        for next in piece.chars() {
            if text.len() == LONGEST_INPUT {
                return text;
            }
            text.push(next);
            chart.push(next);
        }
    }
    text
}
