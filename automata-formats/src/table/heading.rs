//! Reads a header that has titles, perhaps in several rows, and makes one row of it.
//!
//! ```text
//!                      Next state
//! Present state    a = 0           a = 1
//!                  state  output   state  output
//! ->q1             q3     0        q2     0
//! ```
//!
//! Pasting shifts the cells of such a header, so their places say little. What counts is which
//! symbols it names, and how many cells the rows below it have.

use super::row::{MarkedState, Row};
use super::tidy::tidy_body;
use crate::syntax::pieces::{inside, is_among, outer_words};
use crate::syntax::{FiniteKind, Name, is_likely_empty_word};

/// A header has at most this many rows.
const MAX_LINES: usize = 3;

const OUTPUT_TITLES: &str = "output outputs out o/p ausgabe";

const OTHER_TITLES: &str = "state states present current next input inputs i/p symbol symbols tape \
    for when on if at with ps ns p.s. n.s. transition transitions alphabet read zustand zustände \
    eingabe folgezustand δ q σ γ → ↓ -> / \\";

/// The letters that name the output, beside a title that says so.
const OUTPUT_LETTERS: &str = "λ Δ Z";

/// The rows of a table, of which the first is the header.
pub(super) struct Grid {
    pub(super) rows: Vec<Row>,
    /// The kind of machine, if the header shows it.
    pub(super) kind: Option<FiniteKind>,
}

impl Grid {
    pub(super) fn plain(rows: Vec<Row>) -> Self {
        Self { rows, kind: None }
    }
}

/// A word of a header.
enum Item {
    OutputTitle,
    OtherTitle,
    /// The symbol of `a = 0` or `δ(q, 0)`.
    Assigned(String),
    Word(String),
}

pub(super) struct Heading {
    pub(super) line_count: usize,
    symbols: Vec<String>,
    has_output: bool,
    /// Whether the title of the output comes before that of the next states.
    is_output_first: bool,
}

impl Heading {
    /// It is `None` if the table has a plain header, which is one row of symbols.
    pub(super) fn read(lines: &[&str]) -> Option<Self> {
        let mut items = items_of(lines.first()?);
        // The row of a state without moves may have no other cell, and so shows no width.
        let last_row = lines.iter().rfind(|line| items_of(line).len() > 1)?;
        let mut line_count = 1;
        while line_count < MAX_LINES && line_count + 1 < lines.len() {
            let next = items_of(lines[line_count]);
            if !goes_on(&items, &next, lines[line_count], last_row) {
                break;
            }
            items.extend(next);
            line_count += 1;
        }

        let count = |test: fn(&Item) -> bool| items.iter().filter(|it| test(it)).count();
        let assigned_count = count(|it| matches!(it, Item::Assigned(_)));
        let output_count = count(|it| matches!(it, Item::OutputTitle));
        // "Present state" has two titles, and a plain header can have that as its corner.
        let has_inner_titles = count(|it| matches!(it, Item::OtherTitle)) > 2;
        if line_count == 1 && assigned_count == 0 && output_count < 2 && !has_inner_titles {
            return None;
        }
        let first_line = lines[0].to_lowercase();
        let is_before = |one: &str, other: &str| {
            let positions = first_line.find(one).zip(first_line.find(other));
            positions.is_some_and(|(one, other)| one < other)
        };
        Some(Self {
            line_count,
            symbols: symbols_of(items, assigned_count > 0, output_count > 0),
            has_output: output_count > 0,
            is_output_first: is_before("output", "next") || is_before("output", "input"),
        })
    }

    /// The table with this heading, if `body` is as wide as some layout of it requires.
    pub(super) fn above(&self, line: usize, body: Vec<Row>) -> Option<Grid> {
        let body = tidy_body(body);
        let width = body
            .iter()
            .map(|row| row.cells.len())
            .filter(|&length| length != 1)
            .min()?
            .checked_sub(1)?;
        // The first word may be a title that is not known here.
        let choices = [&self.symbols[..], self.symbols.get(1..)?];
        let (symbols, layout) = choices
            .into_iter()
            .find_map(|symbols| self.layout(symbols, width))?;

        let mut header = vec![String::new()];
        header.extend(symbols.iter().cloned());
        if layout == Layout::Moore {
            let position = if self.is_output_first {
                1
            } else {
                header.len()
            };
            header.insert(position, "output".to_owned());
        }
        let mut rows = vec![Row {
            line,
            cells: header,
        }];
        for mut row in body {
            if row.cells.len() == width + 1 {
                layout.join_outputs(&mut row.cells, symbols.len());
            }
            rows.push(row);
        }
        let kind = match layout {
            Layout::Moore => Some(FiniteKind::Moore),
            Layout::Plain if !self.has_output => None,
            _ => Some(FiniteKind::Mealy),
        };
        Some(Grid { rows, kind })
    }

    /// The symbols, each once, and the layout that gives them `width` columns.
    fn layout(&self, symbols: &[String], width: usize) -> Option<(Vec<String>, Layout)> {
        let count = symbols.len();
        let (first_half, second_half) = symbols.split_at(count / 2);
        let every_other: Vec<String> = symbols.iter().step_by(2).cloned().collect();
        let are_doubled = symbols
            .chunks(2)
            .all(|it| matches!(it, [one, other] if one == other));
        Some(match width {
            _ if count == 0 => return None,
            _ if width == count && are_doubled => (every_other, Layout::Alternating),
            _ if width == count && first_half == second_half => (first_half.into(), Layout::Halves),
            _ if width == count => (symbols.into(), Layout::Plain),
            _ if width == count + 1 && self.has_output => (symbols.into(), Layout::Moore),
            _ if width == 2 * count && self.has_output => (symbols.into(), Layout::Alternating),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// A column for each symbol.
    Plain,
    /// A column for each symbol, and one for the output.
    Moore,
    /// For each symbol, a column of states and then one of outputs.
    Alternating,
    /// All the columns of states, and then all those of outputs.
    Halves,
}

impl Layout {
    /// Makes one cell `q/x` of each state and its output.
    fn join_outputs(self, cells: &mut Vec<String>, symbol_count: usize) {
        let positions = |index: usize| match self {
            Self::Alternating => Some((1 + 2 * index, 2 + 2 * index)),
            Self::Halves => Some((1 + index, 1 + symbol_count + index)),
            Self::Plain | Self::Moore => None,
        };
        let join = |(state, output): (usize, usize)| format!("{}/{}", cells[state], cells[output]);
        let joined: Option<Vec<String>> = (0..symbol_count)
            .map(|it| positions(it).map(join))
            .collect();
        if let Some(joined) = joined {
            cells.truncate(1);
            cells.extend(joined);
        }
    }
}

/// Whether `next` is another row of the header that has `items` so far.
fn goes_on(items: &[Item], next: &[Item], next_line: &str, last_line: &str) -> bool {
    let first_cell = next_line.trim_start_matches(['|', ' ', '\t']);
    if MarkedState::read(first_cell).has_mark() {
        return false;
    }
    let is_word = |item: &Item| matches!(item, Item::Word(word) if !is_among(word, OUTPUT_LETTERS));
    let is_assigned = |item: &Item| matches!(item, Item::Assigned(_));
    let is_title = |item: &Item| matches!(item, Item::OutputTitle | Item::OtherTitle);
    if next.iter().any(is_assigned) || !next.iter().any(is_word) {
        return true;
    }
    // The symbols may be in a row of their own, which has no cell for a state.
    let lacks_symbols = !items.iter().any(|it| is_word(it) || is_assigned(it));
    let last_length = items_of(last_line)
        .iter()
        .filter(|it| !is_title(it))
        .count();
    lacks_symbols && next.iter().filter(|it| is_word(it)).count() < last_length
}

fn items_of(line: &str) -> Vec<Item> {
    let line = line.replace(['|', '│', '\t'], " ");
    let parts: Vec<&str> = line.split('=').map(str::trim).collect();
    let line = parts.join("=");
    let mut items = Vec::new();
    for word in outer_words(&line) {
        let word = word
            .strip_suffix([',', ':'])
            .filter(|it| !it.is_empty())
            .unwrap_or(word);
        add_items(word, &mut items);
    }
    items
}

fn add_items(word: &str, items: &mut Vec<Item>) {
    let (name, remark) = word.split_at(word.find('(').unwrap_or(word.len()));
    let remark = inside(remark, "(");
    let title = name.to_lowercase();
    // A lone `q` is more likely a state or a symbol, and a lone `Q` a title.
    let is_title = |word: &str| is_among(word, OTHER_TITLES) && !matches!(name, "q" | "σ" | "γ");
    let is_function = name.chars().count() == 1 && remark.is_some();
    let is_corner = title.len() > 2 && title.split(['/', '\\']).all(is_title);
    let is_explanation = name.is_empty() && is_remark(remark);
    if is_among(&title, OUTPUT_TITLES) || (is_function && is_among(name, OUTPUT_LETTERS)) {
        items.push(Item::OutputTitle);
    } else if is_title(&title) || is_function || is_corner || is_explanation {
        items.push(Item::OtherTitle);
    } else if let Some(symbol) = assigned_symbol(word) {
        return items.push(Item::Assigned(symbol.to_owned()));
    } else {
        return items.push(Item::Word(word.to_owned()));
    }
    // The symbol may be in the parentheses, as in `δ(q, a)` and `Next state (x=0)`.
    let argument = remark.and_then(|it| assigned_symbol(it).or(Some(it.split_once(',')?.1.trim())));
    items.extend(argument.map(|symbol| Item::Assigned(symbol.to_owned())));
}

/// Whether the text in parentheses explains a title, and is no cell such as `(q1, a, R)`.
fn is_remark(text: Option<&str>) -> bool {
    text.is_some_and(|text| {
        let is_title =
            is_among(&text.to_lowercase(), OTHER_TITLES) || is_among(text, OUTPUT_LETTERS);
        is_title || text == "z" || assigned_symbol(text).is_some()
    })
}

/// The `0` of `a=0`.
fn assigned_symbol(word: &str) -> Option<&str> {
    let (variable, symbol) = word.split_once('=')?;
    let is_variable = variable.starts_with(char::is_alphabetic) && !variable.contains(['(', ',']);
    (is_variable && !symbol.is_empty() && !symbol.contains('=')).then_some(symbol)
}

/// Where some symbols are assigned, as in `a = 0`, the other words are titles, or else `ε`.
fn symbols_of(items: Vec<Item>, are_assigned: bool, has_output: bool) -> Vec<String> {
    let is_symbol = |word: &str| {
        let is_epsilon = Name::bare(word).is_epsilon() || is_likely_empty_word(word);
        !(has_output && is_among(word, OUTPUT_LETTERS)) && (!are_assigned || is_epsilon)
    };
    let symbol = |item| match item {
        Item::Assigned(symbol) => Some(symbol),
        Item::Word(word) if is_symbol(&word) => Some(word),
        _ => None,
    };
    items.into_iter().filter_map(symbol).collect()
}
