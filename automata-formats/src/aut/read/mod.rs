//! Reads `.aut` text. Each kind of machine has a file here.

mod accepting;
mod counter;
mod finite;
mod grammar;
mod post;
mod pushdown;
mod regex;
mod stack_operations;
mod stack_words;
mod turing;

use automata_core::machine::Machine;

use crate::error::Error;
use crate::loaded::Loaded;
use crate::notation::{Translation, has_only_plain_moves, has_pasted_characters, style_of};
use crate::syntax::{Document, Kind, Line, OwnedLine, Style};
use crate::{set, table};

/// Takes the reading that the evidence in `text` leads to.
pub(super) fn read_by_evidence(text: &str) -> Result<Reading, Error> {
    let style = style_of(text);
    let mut reading = read_in_style(text, style)?;
    if matches!(reading.loaded.machine, Machine::Pcp(_)) && style != Style::Literal {
        post::doubt_comments(text, &mut reading.loaded.warnings);
    }
    Ok(reading)
}

fn read_in_style(text: &str, style: Style) -> Result<Reading, Error> {
    // A printed expression may have braces and colons, so it is tried before a set is.
    if style != Style::Handwritten || has_only_plain_moves(text) {
        match read_plain(text, style) {
            Ok(reading) if style != Style::Printed || !reading.needs_translation(text) => {
                return Ok(reading);
            }
            Err(error) if style == Style::Literal => {
                return set::read(text)
                    .unwrap_or(Err(error))
                    .map(Reading::translated);
            }
            _ => {}
        }
    }
    let loaded = set::read(text).unwrap_or_else(|| read_translated(text));
    loaded.map(Reading::translated)
}

pub(super) fn read_literally(text: &str) -> Result<Loaded, Error> {
    read_plain(text, Style::Literal).map(|reading| reading.loaded)
}

/// Whether the reading is known to be the literal one. That spares a large file a second reading.
pub(super) fn is_settled(reading: &Reading) -> bool {
    reading.has_plain_moves && reading.loaded.notes.is_empty()
}

/// Whether `text` is read as it is written, with no note and no doubt.
pub(super) fn is_unambiguous(text: &str) -> bool {
    style_of(text) == Style::Printed
        && read_plain(text, Style::Printed)
            .is_ok_and(|it| it.is_unambiguous && !it.needs_translation(text))
}

pub(super) struct Reading {
    pub(super) loaded: Loaded,
    /// Whether it was read from moves in the plain form, where every guess leaves a note.
    has_plain_moves: bool,
    is_unambiguous: bool,
    /// Whether some name is used and not defined, or the like.
    has_loose_ends: bool,
}

impl Reading {
    fn translated(loaded: Loaded) -> Self {
        Self {
            loaded,
            has_plain_moves: false,
            is_unambiguous: false,
            has_loose_ends: false,
        }
    }

    /// A file that only looks printed gives itself away by loose ends, such as a state `q₀` that
    /// has no rules beside a `q0` that has.
    fn needs_translation(&self, text: &str) -> bool {
        self.has_loose_ends && has_pasted_characters(text)
    }
}

fn read_plain(text: &str, style: Style) -> Result<Reading, Error> {
    let lines = (1..).zip(text.lines());
    let mut document = Document::read(lines.map(|(number, text)| Line { number, text }))?;
    document.choices.style = style;
    let machine = read_machine(&mut document)?;
    let is_cut = document.kind == Some(Kind::Grammar) && !document.choices.notes.is_empty();
    Ok(Reading {
        has_plain_moves: !matches!(
            document.kind,
            None | Some(Kind::Regex | Kind::Grammar | Kind::Pcp)
        ),
        has_loose_ends: is_cut || !document.warnings.is_empty(),
        is_unambiguous: document.choices.is_empty(),
        loaded: document.finish(machine)?,
    })
}

fn read_translated(text: &str) -> Result<Loaded, Error> {
    let translation = Translation::of(text)?;
    let mut document = Document::read(translation.lines.iter().map(OwnedLine::as_line))?;
    document.choices = translation.choices;
    document.warnings = translation.warnings;
    document.inner_symbols = translation.inner_symbols;

    let machine = match read_machine(&mut document)? {
        // The conversion makes it a DFA if it is deterministic.
        Machine::Nfa(automaton) if translation.may_be_dfa => automaton.into(),
        machine => machine,
    };
    if translation.is_kind_inferred {
        let message = format!(
            "the file is read as the kind `{}`; a first line with a kind's name chooses another",
            machine.kind()
        );
        let note = Error::new(document.first_line, message);
        document.choices.notes.insert(0, note);
    }
    document.finish(machine)
}

fn read_machine(document: &mut Document) -> Result<Machine, Error> {
    Ok(match document.kind {
        None => read_without_kind(document)?,
        Some(Kind::Finite(kind)) => finite::read(document, kind)?,
        Some(Kind::Regex) => Machine::Regex(regex::read(document)?),
        Some(Kind::Grammar) => Machine::Grammar(grammar::read(document)?),
        Some(Kind::Pcp) => Machine::Pcp(post::read(document)?),
        Some(Kind::Pda) => Machine::Pda(pushdown::read(document)?),
        Some(Kind::Counter) => Machine::Counter(counter::read(document)?),
        Some(Kind::Turing) => Machine::Turing(turing::read(document)?),
    })
}

/// What has no kind by now can only be a table. If it fails as one and has no start row either, it
/// was probably not meant as one, so the error is about the missing kind.
fn read_without_kind(document: &mut Document) -> Result<Machine, Error> {
    if table::has_turing_cells(document.body.iter().map(|line| line.text)) {
        return turing::read(document).map(Machine::Turing);
    }
    match table::read_pasted(document, None) {
        Err(_) if !table::has_start_row(document) => Err(document.missing_kind()),
        result => result,
    }
}
