//! The kinds `dfa`, `nfa`, `moore` and `mealy`, whose body is either rules or a table.

use std::collections::HashSet;

use automata_core::machine::Machine;
use automata_core::regular::StateId;
use automata_core::words::{Names, Word};

use crate::draft::{Draft, Move};
use crate::error::{Error, cited};
use crate::syntax::labels::{meaning_of_label, spelled_out};
use crate::syntax::{
    ARROW, Choices, Document, EmptyWords, Field, FiniteKind, Form, InputSymbols, Line, Meaning,
    Name, Reading, Scanner, Token, Transition, after_delta, word,
};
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
    let empty_words = empty_words(document, kind, &draft.symbols);
    let mut reader = RuleReader {
        kind,
        form,
        draft,
        targets: Names::default(),
        choices: &mut document.choices,
    };
    form.read_all(&document.body, |transition| {
        transition.replace_empty_words(&empty_words);
        reader.add(transition)
    })?;
    let draft = reader.into_draft();
    doubt_words_as_labels(&draft, &mut document.choices);
    draft.finish_with_keys(document, kind)
}

/// The names such as `epsilon` that mean the empty word in these rules.
fn empty_words(document: &mut Document, kind: FiniteKind, symbols: &InputSymbols) -> EmptyWords {
    let form = form(kind);
    let body = &document.body;
    let is_read = |symbol: &str| {
        let mut transitions = form.preview(body);
        transitions.any(|it| {
            it.left[1..]
                .iter()
                .flatten()
                .any(|name| name.text == symbol)
        })
    };
    let is_handwritten = document.choices.is_handwritten();
    let survey = form.survey_empty_words(body);
    survey.decide(symbols, &mut document.choices, |name, general| match kind {
        FiniteKind::Nfa => meaning_of_label(name, general, symbols, is_read),
        // A Mealy machine may write the empty word, though it cannot read it.
        FiniteKind::Mealy if is_handwritten && !is_read(name) => general,
        _ if general == Meaning::EmptyWord => Meaning::Unclear,
        _ => Meaning::Symbol,
    })
}

/// Some books let a move read a word, as in `q0, ab -> q1`.
fn doubt_words_as_labels(draft: &Draft, choices: &mut Choices) {
    let alphabet = &draft.symbols.alphabet;
    if draft.symbols.is_declared || alphabet.long_names().is_empty() {
        return;
    }
    let is_word = |name: &&String| name.chars().all(|letter| alphabet.contains(letter.into()));
    let words = alphabet.long_names().iter().filter(is_word);
    let symbols: HashSet<_> = words.filter_map(|name| alphabet.symbol(name)).collect();
    for by in &draft.moves {
        if let Reading::Symbols((symbol, _)) = by.reading
            && symbols.contains(&symbol)
        {
            let message = format!(
                "{} is read as one symbol; use a move for each letter, or list it in `alphabet:`",
                cited(&alphabet.name(symbol))
            );
            return choices.doubt(by.line, message);
        }
    }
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

struct RuleReader<'a> {
    kind: FiniteKind,
    form: Form,
    draft: Draft,
    /// Until all rules are read, the target of each move is numbered here and not in the draft.
    /// That way the states are numbered in the order of the rules that leave them.
    targets: Names,
    choices: &'a mut Choices,
}

impl RuleReader<'_> {
    fn add(&mut self, transition: &Transition) -> Result<(), String> {
        let labels = self.labels(transition)?;
        let from = self.form.only_name(&transition.left[0])?;
        let from = self.draft.state(&from.text);
        for label in &labels {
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

    /// The labels of `q, a | b -> p`, `q, a, b -> p` or `q, {a, b} -> p`.
    fn labels(&mut self, transition: &Transition) -> Result<Vec<Name>, String> {
        let fields = &transition.left[1..];
        if fields.is_empty() {
            return Err(self.form.mismatch());
        }
        let is_one_label = |field: &Field| match field.len() {
            0 => false,
            count => count == 1 || transition.has_choice_of_symbols,
        };
        if !fields.iter().all(is_one_label) {
            return Err(format!(
                "{}, with one symbol; a choice is `a | b`, and no symbol is `ε`",
                self.form.mismatch()
            ));
        }
        let mut written = fields.concat();
        if let [first, .., last] = written.as_mut_slice()
            && let Some(first_name) = first.text.strip_prefix('{').filter(|it| !it.is_empty())
            && let Some(last_name) = last.text.strip_suffix('}').filter(|it| !it.is_empty())
        {
            *last = Name::bare(last_name);
            *first = Name::bare(first_name);
        }
        let mut labels = Vec::with_capacity(written.len());
        for label in written {
            match spelled_out(&label, &self.draft.symbols, transition.line, self.choices) {
                Some(symbols) => labels.extend(symbols),
                None => labels.push(label),
            }
        }
        Ok(labels)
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
