//! What a submission is measured against, and how it gets its mark.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use automata_core::machine::{Agreement, Comparison, Machine, Witness};
use automata_core::work::{Limits, Refusal};

use super::row::{Mark, Outcome, Row, Size};
use super::word_list::{Trial, WordList, fault_of_tape};
use crate::context::Context;
use crate::inputs::Source;
use crate::options::Acceptance;
use crate::report::{Failure, shown};

pub(super) const KINDS: [&str; 9] = [
    "dfa", "nfa", "regex", "moore", "mealy", "grammar", "pda", "counter", "tm",
];

/// An answer that is not right never gets full credit, even if the sample has missed its fault.
const MAX_PARTIAL_PERCENT: u32 = 99;

/// It has a reference, or words, or both.
#[derive(Clone)]
pub(super) struct Task {
    pub(super) reference: Option<Machine>,
    pub(super) words: WordList,
    /// The kind of machine that was asked for, if any.
    pub(super) kind: Option<String>,
    pub(super) compares_tapes: bool,
    pub(super) gives_partial_credit: bool,
    pub(super) accept_by: Option<Acceptance>,
    pub(super) limits: Limits,
}

impl Task {
    /// A task with the command line's limits, and nothing to compare with yet.
    pub(super) fn new(context: &Context) -> Self {
        Self {
            reference: None,
            words: WordList::default(),
            kind: None,
            compares_tapes: false,
            gives_partial_credit: false,
            accept_by: context.options.accept_by,
            limits: context.limits,
        }
    }

    /// Finds the teacher's own mistakes, before a whole class is marked wrong for them.
    pub(super) fn check(&self) -> Result<(), Failure> {
        let Some(reference) = &self.reference else {
            return Ok(());
        };
        if self.compares_tapes && reference.kind() != "tm" {
            return Err("tapes can be compared only if the reference is a Turing machine".into());
        }
        match self.words.try_on(reference, self.limits)?.first_failure {
            Some((word, fault)) => Err(Failure(format!(
                "the reference fails on the listed word {}: it {fault}",
                shown(&word)
            ))),
            None => Ok(()),
        }
    }

    pub(super) fn grade(&self, path: &Path, progress: &str, context: &mut Context) -> Row {
        let file = path.display().to_string();
        let earlier_warnings = context.warnings.len();
        context.options.accept_by = self.accept_by;
        // Even a fault of this program must not cost the rest of the class their marks.
        let attempt = catch_unwind(AssertUnwindSafe(|| {
            self.load_and_mark(path, progress, context)
        }));
        let mut row = match attempt {
            Ok(Ok(row)) => row,
            Ok(Err(failure)) => Row::error(file.clone(), failure.0),
            Err(_) => Row::error(file.clone(), "this program has a fault here".to_owned()),
        };
        for warning in context.warnings.split_off(earlier_warnings) {
            row.warnings
                .push(match warning.strip_prefix(&format!("{file}:")) {
                    Some(rest) => format!("line {}", rest.replacen(": warning: ", ": ", 1)),
                    None => warning,
                });
        }
        row
    }

    fn load_and_mark(
        &self,
        path: &Path,
        progress: &str,
        context: &mut Context,
    ) -> Result<Row, Failure> {
        let input = Source::File(path.to_owned()).load(context)?;
        context.working_on(format!("{progress}: {}", input.name));
        let mark = self.mark(&input.machine);
        Ok(Row {
            file: path.display().to_string(),
            size: Some(Size {
                kind: input.machine.kind(),
                states: input.state_count(self.limits),
            }),
            mark: mark.unwrap_or_else(|it| Mark::new(Outcome::Error, Failure::from(it).0)),
            warnings: Vec::new(),
        })
    }

    fn mark(&self, machine: &Machine) -> Result<Mark, Refusal> {
        if self.compares_tapes && machine.kind() != "tm" {
            return Ok(Mark::new(Outcome::Wrong, "its kind is not tm"));
        }
        let trial = self.words.try_on(machine, self.limits)?;
        let (mut mark, agreement) = match &self.reference {
            Some(reference) => self.compare(machine, reference)?,
            None => {
                let detail = format!("passes {} of {} words", trial.passed, self.words.len());
                (Mark::new(Outcome::Correct, detail), None)
            }
        };
        if mark.outcome != Outcome::Wrong
            && let Some(worse) = mark_of_failed(&trial)
        {
            mark = worse;
        }

        if self.gives_partial_credit && mark.percent < 100 {
            let share = self.share(&trial, agreement.as_ref());
            mark.percent = ((100.0 * share).round() as u32).min(MAX_PARTIAL_PERCENT);
        }
        if let Some(kind) = self.kind.as_ref().filter(|kind| !is_of_kind(machine, kind)) {
            // A counterexample teaches more than a remark on the kind, so it stays.
            if mark.outcome != Outcome::Wrong {
                mark = Mark::new(Outcome::Wrong, format!("its kind is not {kind}"));
            }
            mark.percent = 0;
        }
        Ok(mark)
    }

    /// The teacher's own words decide the credit, unless they all pass and the reference knows
    /// more.
    fn share(&self, trial: &Trial, agreement: Option<&Agreement>) -> f64 {
        match agreement {
            Some(agreement) if trial.passed == self.words.len() => agreement.share,
            _ => trial.passed as f64 / self.words.len() as f64,
        }
    }

    /// The mark by the reference alone, and the agreement with it if that was measured.
    fn compare(
        &self,
        machine: &Machine,
        reference: &Machine,
    ) -> Result<(Mark, Option<Agreement>), Refusal> {
        let limits = self.limits;
        let comparison = if self.compares_tapes {
            machine.compare_tapes(reference, limits)?
        } else {
            machine.compare(reference, limits)?
        };
        let measure = || {
            if self.compares_tapes {
                machine.agreement_of_tapes(reference, limits)
            } else {
                machine.agreement(reference, limits)
            }
        };
        Ok(match comparison {
            Comparison::Different(witness) => {
                let agreement = self.gives_partial_credit.then(measure).transpose()?;
                (self.mark_of_witness(witness, machine, reference), agreement)
            }
            // The search may have ended early, so the sample is tried too. It has longer words.
            Comparison::HoldsBelow(length) => {
                let agreement = measure()?;
                let mark = match agreement.difference.clone() {
                    Some(witness) => self.mark_of_witness(witness, machine, reference),
                    None => mark_without_difference(length, &agreement),
                };
                (mark, Some(agreement))
            }
            _ => (Mark::new(Outcome::Correct, ""), None),
        })
    }

    fn mark_of_witness(&self, witness: Witness, machine: &Machine, reference: &Machine) -> Mark {
        let fault_of_tape = || fault_of_tape(machine, reference, &witness.word, self.limits);
        let detail = match witness.in_first {
            Some(true) => "accepts it, and should not".to_owned(),
            Some(false) => "rejects it, and should not".to_owned(),
            None => match self.compares_tapes.then(fault_of_tape).flatten() {
                Some(fault) => fault,
                None => "writes another output for it".to_owned(),
            },
        };
        Mark::wrong_on(witness.word, detail)
    }
}

/// The mark for a machine that does not pass every listed word.
fn mark_of_failed(trial: &Trial) -> Option<Mark> {
    if let Some((word, fault)) = &trial.first_failure {
        return Some(Mark::wrong_on(word.clone(), fault));
    }
    let word = trial.first_unanswered.as_ref()?;
    Some(Mark::new(Outcome::Undecided, no_answer(word)))
}

/// A machine that loops only on words to reject does accept the right language, so it agrees.
fn mark_without_difference(bound: usize, agreement: &Agreement) -> Mark {
    let mut detail = format!("agrees on words of fewer than {bound} symbols");
    if let Some(word) = &agreement.unanswered {
        detail += &format!("; {}", no_answer(word));
    }
    if agreement.share < 1.0 || bound == 0 {
        Mark::new(Outcome::Undecided, detail)
    } else {
        Mark::new(Outcome::AgreesUpTo(bound - 1), detail)
    }
}

fn no_answer(word: &str) -> String {
    format!("its run on {} does not end in time", shown(word))
}

fn is_of_kind(machine: &Machine, kind: &str) -> bool {
    match (machine, kind) {
        // Every DFA is an NFA, and a file that says `nfa` may hold a deterministic machine.
        (Machine::Dfa(_), "nfa") => true,
        (Machine::Nfa(automaton), "dfa") => automaton.is_deterministic(),
        _ => machine.kind() == kind,
    }
}
