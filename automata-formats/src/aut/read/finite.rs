//! The kinds `dfa`, `nfa`, `moore` and `mealy`, whose body is either rules or a table.

use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::{Names, Word};

use super::transition::{Field, Form, Transition, after_delta};
use crate::draft::{Draft, Move};
use crate::error::Error;
use crate::syntax::{ARROW, Document, FiniteKind, Line, Scanner, Token, word};
use crate::table;

pub(super) fn read(document: &mut Document, kind: FiniteKind) -> Result<Machine, Error> {
    if is_table(document) {
        return table::read_pasted(document, Some(kind));
    }
    let mut draft = Draft {
        symbols: document.take_alphabet()?,
        ..Draft::default()
    };
    document.take_declared_states(&mut draft.states)?;

    let form = form(kind);
    let mut reader = RuleReader {
        kind,
        form,
        draft,
        targets: Names::default(),
    };
    form.read_all(&document.body, |transition| reader.add(transition))?;
    reader.into_draft().finish_with_keys(document, kind)
}

/// A table has a header that is not a rule, and more lines. If some other line is a rule and no
/// row is marked as the start, the first line is more likely a rule with a mistake.
fn is_table(document: &Document) -> bool {
    let [header, _, ..] = document.body.as_slice() else {
        return false;
    };
    !is_rule(header) && (table::has_start_row(document) || !document.body.iter().any(is_rule))
}

fn is_rule(line: &Line) -> bool {
    if after_delta(line.text).is_some_and(|rest| rest.contains('=')) {
        return true;
    }
    // An arrow that comes first marks the start row of a table.
    let tokens = Scanner::new(line.text).valid_tokens(",|→");
    tokens.skip(1).any(|token| token == Token::Mark(ARROW))
}

fn form(kind: FiniteKind) -> Form {
    if kind == FiniteKind::Mealy {
        Form {
            has_classes: true,
            ..Form::like("q0, a -> q1, x")
        }
    } else {
        Form {
            has_classes: true,
            has_bare_targets: true,
            ..Form::like("q0, a -> q1")
        }
    }
}

struct RuleReader {
    kind: FiniteKind,
    form: Form,
    draft: Draft,
    /// Until all rules are read, the target of each move is numbered here and not in the draft.
    /// That way the states are numbered in the order of the rules that leave them.
    targets: Names,
}

impl RuleReader {
    fn add(&mut self, transition: &Transition) -> Result<(), String> {
        let [from, labels] = transition.left.as_slice() else {
            return Err(self.form.mismatch());
        };
        if labels.is_empty() || (labels.len() > 1 && !transition.has_choice_of_symbols) {
            return Err(format!(
                "{}, with one symbol; a choice is `a | b`, and no symbol is `ε`",
                self.form.mismatch()
            ));
        }
        let from = self.draft.state(&self.form.only_name(from)?.text);
        for label in labels {
            for reading in self.draft.symbols.readings(label)? {
                for alternative in &transition.alternatives {
                    let output = self.output(alternative)?;
                    let target = self.form.only_name(&alternative[0])?;
                    self.draft.moves.push(Move {
                        line: transition.line,
                        from,
                        reading,
                        to: StateId(self.targets.add(&target.text)),
                        output,
                    });
                }
            }
        }
        Ok(())
    }

    /// What follows the target: a word in a Mealy machine, and nothing in the other kinds.
    fn output(&mut self, alternative: &[Field]) -> Result<Word, String> {
        let is_mealy = self.kind == FiniteKind::Mealy;
        match alternative {
            [_] if !is_mealy => Ok(Word::new()),
            [_, output] if is_mealy && !output.is_empty() => {
                Ok(word(output, &mut self.draft.outputs))
            }
            _ => Err(self.form.mismatch()),
        }
    }

    fn into_draft(self) -> Draft {
        let mut draft = self.draft;
        let states: Vec<StateId> = self.targets.iter().map(|name| draft.state(name)).collect();
        for by in &mut draft.moves {
            by.to = states[by.to.index()];
        }
        draft
    }
}
