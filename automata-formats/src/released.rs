//! Keeps the meaning of the files that the first release printed.
//!
//! That release had no `literal: yes`, and put no quotes around a symbol such as `∈`. Its files are
//! known by printing their literal reading again, which gives the same text.

use automata_core::machine::Machine;
use automata_core::words::notation::quote;
use automata_core::work::Table;

use crate::error::Error;
use crate::loaded::Loaded;
use crate::syntax::likely_empty_words_in;
use crate::table;
use crate::typed_by_hand::is_typed_by_hand;

/// How a table begins. The first release printed tables without a kind.
const CORNER: &str = "state";

/// Chooses between the reading that the evidence in `text` led to, and the literal one.
///
/// `print_rules` writes a machine as a `.aut` file.
pub(crate) fn choose_reading(
    text: &str,
    guessed: Result<Loaded, Error>,
    read_literally: impl FnOnce() -> Result<Loaded, Error>,
    print_rules: fn(&Machine) -> String,
) -> Result<Loaded, Error> {
    let Some(first_line) = content(text).next() else {
        return guessed;
    };
    let is_table = first_line.starts_with(CORNER);
    if !is_table && !first_line.bytes().all(|it| it.is_ascii_lowercase()) {
        return guessed;
    }
    let Ok(mut literal) = read_literally() else {
        return guessed;
    };
    let machine = &literal.machine;
    if guessed.as_ref().is_ok_and(|it| it.machine == *machine) {
        return guessed;
    }

    let is_printed = if is_table {
        is_printed_table(text, machine)
    } else {
        is_alike(text, &as_released(&print_rules(machine), machine))
    };
    match guessed {
        _ if !is_printed => guessed,
        Ok(other) if is_typed_by_hand(machine) => Ok(other),
        Ok(other) => {
            literal.warnings.extend(warnings_about(&other));
            literal.warnings.sort_by_key(|warning| warning.line);
            Ok(literal)
        }
        Err(_) => Ok(literal),
    }
}

/// Says what the `other` reading would have done, and how to get it.
fn warnings_about(other: &Loaded) -> Vec<Error> {
    let warning = |line: usize, change: &str| {
        let message = format!(
            "the file is laid out as the program prints files, so it is read as it is written; \
             with the line `literal: no`, {change}"
        );
        Error::new(line, message)
    };
    if other.notes.is_empty() {
        return vec![warning(1, "its names are read as a textbook means them")];
    }
    let notes = other.notes.iter();
    notes
        .map(|it| warning(it.line, change_in(&it.message)))
        .collect()
}

/// A note has the form "evidence, so change; way out", and may lack the evidence.
fn change_in(note: &str) -> &str {
    let note = note.rsplit_once("; ").map_or(note, |(rest, _)| rest);
    note.split_once(", so ").map_or(note, |(_, change)| change)
}

/// The rules without the quotes that the first release did not write.
fn as_released(rules: &str, machine: &Machine) -> String {
    match machine {
        Machine::Regex(_) => rules.to_owned(),
        Machine::Grammar(_) => without_quotes(rules, |name| name.contains(char::is_uppercase)),
        Machine::Pcp(_) => {
            let pairs = without_quotes(rules, |name| name.chars().count() > 1);
            let lines: Vec<String> = pairs.lines().map(with_sides_run_together).collect();
            lines.join("\n")
        }
        _ => without_quotes(rules, |_| false),
    }
}

/// A side of a pair has spaces only if it has quotes or the letters of `eps`.
fn with_sides_run_together(pair: &str) -> String {
    let run_together = |side: &str| {
        if side.contains('\'') || side.contains("e p s") {
            side.to_owned()
        } else {
            side.replace(' ', "")
        }
    };
    match pair.split_once(" / ") {
        Some((top, bottom)) => format!("{} / {}", run_together(top), run_together(bottom)),
        None => pair.to_owned(),
    }
}

/// Takes the quotes off each name that looks like the empty word, unless it `needs_quotes` anyway.
fn without_quotes(text: &str, needs_quotes: fn(&str) -> bool) -> String {
    let mut bare = text.to_owned();
    for name in likely_empty_words_in(text) {
        if !needs_quotes(name) {
            bare = bare.replace(&quote(name), name);
        }
    }
    bare
}

fn is_printed_table(text: &str, machine: &Machine) -> bool {
    let Ok(Table { header, rows }) = table::transitions(machine) else {
        return false;
    };
    let as_released = |row: &Vec<String>| -> Vec<String> {
        let spell = |cell: &String| without_quotes(cell, |name| name.contains('\\'));
        row.iter().map(spell).collect()
    };
    let cells = Table {
        header: as_released(&header),
        rows: rows.iter().map(as_released).collect(),
    };
    is_alike(text, &table::aligned(&cells, " | ").join("\n"))
        || is_alike(text, &table::delimited(&cells, b','))
        || is_alike(text, &table::delimited(&cells, b'\t'))
}

/// Whether two texts are the same but for what reading does not keep.
///
/// Reading numbers the states and symbols by their first use. That may change the order of the
/// rules, and of the names in a line.
fn is_alike(one: &str, other: &str) -> bool {
    content(one).count() == content(other).count()
        && keys(one).eq(keys(other))
        && sorted_lines(one) == sorted_lines(other)
}

/// The lines that are neither empty nor comments. `--steps` prints its working as comments.
fn content(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim_end);
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The keys in their order, which is fixed in a printed file.
fn keys(text: &str) -> impl Iterator<Item = &str> {
    let heads = content(text).filter_map(|line| Some(line.split_once(':')?.0));
    heads.filter(|head| head.bytes().all(|it| it.is_ascii_lowercase()))
}

/// Each line as its pieces. Two separators in a row leave an empty piece, so spacing counts.
fn sorted_lines(text: &str) -> Vec<Vec<&str>> {
    let mut lines = Vec::new();
    for line in content(text) {
        let mut pieces: Vec<&str> = line.split([' ', '\t', ',', '{', '}']).collect();
        pieces.sort_unstable();
        lines.push(pieces);
    }
    lines.sort_unstable();
    lines
}
