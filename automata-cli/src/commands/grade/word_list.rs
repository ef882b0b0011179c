//! Lists of words, each with the verdict or the output that is expected.
//!
//! A line is `aabb accept`, `reject aab`, `accept: ab aabb` or `11+1 -> 111`. A tab, a comma or a
//! semicolon may stand for the space, so a spreadsheet's two columns are a list too.

use std::path::Path;

use automata_core::machine::{Acceptor, Machine};
use automata_core::words::notation::is_epsilon;
use automata_core::work::{Limits, Refusal, Steps, Verdict};

use crate::context::Context;
use crate::files;
use crate::output::Content;
use crate::report::{Failure, shown};

const SEPARATORS: [char; 4] = [' ', '\t', ',', ';'];
const ARROWS: [&str; 3] = ["->", "→", "=>"];

/// What the first column's heading may be.
const HEADINGS: [&str; 3] = ["word", "input", "string"];

/// Once a run has not ended, the later ones get the limit of steps divided by this.
const SHARE_AFTER_TIMEOUT: u64 = 100;

#[derive(Clone, PartialEq)]
enum Expected {
    Accept,
    Reject,
    /// What a Moore, Mealy or Turing machine writes, without spaces.
    Output(String),
}

#[derive(Clone)]
struct Case {
    word: String,
    expected: Expected,
}

#[derive(Clone, Default)]
pub(super) struct WordList(Vec<Case>);

/// How a machine did on a list. Each word comes with what the machine does on it.
#[derive(Default)]
pub(super) struct Trial {
    pub(super) passed: usize,
    pub(super) first_failure: Option<(String, String)>,
    pub(super) first_unanswered: Option<String>,
}

impl WordList {
    pub(super) fn read(path: &Path, context: &mut Context) -> Result<Self, Failure> {
        let (name, bytes) = files::read(path)?;
        context.input_files.add(path, Content::Other);
        let mut list = Self::default();
        for (number, line) in (1..).zip(files::decode(&name, &bytes, true)?.lines()) {
            let line = line.trim();
            let is_comment = line == "#" || line.starts_with("# ");
            if line.is_empty() || is_comment || list.add_line(line) {
                continue;
            }
            let first_field = line.split(SEPARATORS).next().unwrap_or_default();
            if !(list.is_empty() && HEADINGS.contains(&first_field.to_lowercase().as_str())) {
                return Err(Failure(format!(
                    "{name}:{number}: this line does not say what is expected; \
                     write `WORD accept`, `WORD reject` or `WORD -> OUTPUT`"
                )));
            }
        }
        if list.is_empty() {
            return Err(Failure::from("the list has no words").about(&name));
        }
        Ok(list)
    }

    /// Adds the words of a line, and returns whether it has one of the forms.
    pub(super) fn add_line(&mut self, line: &str) -> bool {
        if let Some((key, words)) = line.split_once(':')
            && let Some(expected) = verdict(key)
        {
            for word in words.split_whitespace() {
                self.add(word, expected.clone());
            }
            return true;
        }
        let Some((word, expected)) = word_with_output(line).or_else(|| word_with_verdict(line))
        else {
            return false;
        };
        self.add(word, expected);
        true
    }

    fn add(&mut self, word: &str, expected: Expected) {
        let word = unquoted(word).to_owned();
        self.0.push(Case { word, expected });
    }

    pub(super) fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Runs a machine on every word.
    pub(super) fn try_on(&self, machine: &Machine, mut limits: Limits) -> Result<Trial, Refusal> {
        let mut trial = Trial::default();
        if self.is_empty() {
            return Ok(trial);
        }
        let mut acceptor = machine.acceptor(limits)?;
        for case in &self.0 {
            let Some(given) = answer(machine, &acceptor, case, limits) else {
                if trial.first_unanswered.is_none() {
                    trial.first_unanswered = Some(case.word.clone());
                    limits.steps /= SHARE_AFTER_TIMEOUT;
                    acceptor = machine.acceptor(limits)?;
                }
                continue;
            };
            if given == case.expected {
                trial.passed += 1;
            } else if trial.first_failure.is_none() {
                trial.first_failure = Some((case.word.clone(), fault(&given, &case.expected)));
            }
        }
        Ok(trial)
    }
}

/// What a machine does on a word, in the terms of what is expected. `None` if a limit is reached.
fn answer(machine: &Machine, acceptor: &Acceptor, case: &Case, limits: Limits) -> Option<Expected> {
    let word = machine.alphabet().split(&case.word);
    let wants_output = matches!(case.expected, Expected::Output(_));
    let (verdict, output) = match machine {
        Machine::Turing(machine) if wants_output => {
            let outcome = machine.run(&word, limits, &mut Steps::off());
            (outcome.verdict, machine.output(&outcome))
        }
        _ => {
            let run = acceptor.run(&word, &mut Steps::off());
            (run.verdict, run.output.filter(|_| wants_output))
        }
    };
    match (verdict, output) {
        (_, Some(output)) => Some(Expected::Output(output.replace(' ', ""))),
        (Verdict::Accept, None) => Some(Expected::Accept),
        (Verdict::Reject, None) => Some(Expected::Reject),
        (Verdict::Undecided, None) => None,
    }
}

fn fault(given: &Expected, expected: &Expected) -> String {
    match (given, expected) {
        (Expected::Output(given), Expected::Output(expected)) => {
            format!(
                "writes {}, and should write {}",
                shown(given),
                shown(expected)
            )
        }
        (_, Expected::Output(expected)) => {
            format!("has no output for it, and should write {}", shown(expected))
        }
        (_, Expected::Accept) => "rejects it, and should not".to_owned(),
        (_, Expected::Reject) => "accepts it, and should not".to_owned(),
    }
}

/// Says how a Turing machine's output for `word` differs from that of `reference`.
pub(super) fn fault_of_tape(
    machine: &Machine,
    reference: &Machine,
    word: &str,
    limits: Limits,
) -> Option<String> {
    let case = Case {
        word: word.to_owned(),
        expected: Expected::Output(String::new()),
    };
    let answer_of = |it: &Machine| answer(it, &it.acceptor(limits).ok()?, &case, limits);
    Some(fault(&answer_of(machine)?, &answer_of(reference)?))
}

fn verdict(text: &str) -> Option<Expected> {
    match text.trim().to_lowercase().as_str() {
        "accept" | "accepts" | "accepted" | "yes" | "true" => Some(Expected::Accept),
        "reject" | "rejects" | "rejected" | "no" | "false" => Some(Expected::Reject),
        _ => None,
    }
}

fn word_with_output(line: &str) -> Option<(&str, Expected)> {
    let (word, output) = ARROWS.iter().find_map(|arrow| line.rsplit_once(arrow))?;
    let output = unquoted(output);
    let text = if is_epsilon(output) { "" } else { output };
    let expected = verdict(output).unwrap_or_else(|| Expected::Output(text.replace(' ', "")));
    Some((word, expected))
}

/// The verdict may come last or first. By itself it is that of the empty word.
fn word_with_verdict(line: &str) -> Option<(&str, Expected)> {
    let (before, last) = line.rsplit_once(SEPARATORS).unwrap_or(("", line));
    if let Some(expected) = verdict(last) {
        // In `ab, accept`, the comma belongs to the space after it.
        let is_after_space = line[before.len()..].starts_with(' ');
        let word = before.strip_suffix([',', ';']).filter(|_| is_after_space);
        return Some((word.unwrap_or(before), expected));
    }
    let (first, after) = line.split_once(SEPARATORS)?;
    Some((after, verdict(first)?))
}

/// The text without the spaces and the quotes around it.
fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(text)
}
