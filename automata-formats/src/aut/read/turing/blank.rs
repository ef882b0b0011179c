//! Finds the blank of a machine that does not declare it, and has no rule for `_`.

use automata_core::turing::{Read, Shape, TuringMachine};
use automata_core::words::notation::quote;
use automata_core::words::{Alphabet, Symbol};

use crate::error::cited;
use crate::syntax::{Choices, Document, Transition};

const DEFAULT_BLANK: &str = "_";

/// The signs that books use for the blank and for nothing else.
const BLANK_SIGNS: [&str; 24] = [
    "‿", "⎵", "▭", "▯", "◊", "■", "Ƀ", "□", "⊔", "␣", "☐", "◻", "▢", "⬜", "˽", "⌴", "♭", "ƀ", "␢",
    "blank", "Blank", "BLANK", "\\sqcup", "\\Box",
];

/// The names that are the blank in some books, and ordinary symbols in others.
const BLANK_LETTERS: [&str; 8] = ["Δ", "∆", "△", "B", "β", "b", "#", "$"];

/// What people type for a blank that their keyboard lacks. These only draw a warning.
const STAND_INS: [&str; 12] = [" ", "[]", "∅", "Ø", "φ", "-", "*", "~", ".", "^", "⊥", "U"];

/// The name of the blank, which is `_` unless rules read `ε` or `λ`, as no head can.
pub(super) fn written_as_empty_word(sample: &[Transition], choices: &mut Choices) -> String {
    let reads = || {
        sample.iter().flat_map(|transition| {
            let names = transition.left[1..].iter().flatten();
            names.map(|name| (name, transition.line))
        })
    };
    let has_other_blank = reads().any(|(name, _)| {
        name.text == DEFAULT_BLANK || name.text == "B" || BLANK_SIGNS.contains(&&*name.text)
    });
    let empty_word = reads().find(|(name, _)| name.is_epsilon() && !name.is_quoted);
    match empty_word {
        Some((name, line)) if !has_other_blank && !choices.is_literal() => {
            choices.note(line, read_as_blank(&name.text));
            name.text.clone()
        }
        _ => DEFAULT_BLANK.to_owned(),
    }
}

fn read_as_blank(name: &str) -> String {
    format!(
        "no rule has the blank `_`, so {} is read as the blank; `blank:` names another",
        cited(name)
    )
}

/// Makes the symbol that the rules seem to use as the blank the machine's own, or warns of it.
pub(super) fn find_among_symbols(machine: &mut TuringMachine, document: &mut Document) {
    let is_unused_default = machine.blank == '_'.into() && !is_read(machine, machine.blank);
    if !is_unused_default || machine.shape == Shape::Bounded || document.choices.is_literal() {
        return;
    }
    let is_input = |name: &str| {
        machine
            .input
            .as_ref()
            .is_some_and(|it| it.symbol(name).is_some())
    };
    let is_candidate = |name: &&str| {
        let symbol = machine.symbols.symbol(name);
        !is_input(name) && symbol.is_some_and(|symbol| is_read(machine, symbol))
    };
    let has = |name: &str| machine.symbols.symbol(name).is_some();
    let stand_ins = STAND_INS
        .into_iter()
        .filter(|_| document.choices.is_handwritten());
    let names = BLANK_SIGNS
        .into_iter()
        .chain(BLANK_LETTERS)
        .chain(stand_ins);
    // Beside an `a` that is read, a `b` is just the next letter.
    let mut names = names.filter(|&name| name != "b" || !has("a") || machine.input.is_some());
    let Some(name) = names.find(is_candidate) else {
        return;
    };

    let is_sure = match name {
        _ if is_written(machine, machine.blank) || STAND_INS.contains(&name) => false,
        _ if !document.choices.is_handwritten() && is_passing_mark(machine, name) => false,
        // A machine may cross off `a` and `b` with `A` and `B`.
        "B" => !has("A") || !is_only_written_over(machine, 'B'.into(), 'b'.into()),
        "b" | "#" | "$" => machine.input.is_some() || document.choices.is_handwritten(),
        _ => true,
    };
    let line = document.first_line;
    if is_sure {
        document.choices.note(line, read_as_blank(name));
        make_blank(machine, name);
    } else {
        let spelled = if matches!(name, "#" | " ") {
            quote(name)
        } else {
            name.to_owned()
        };
        let message = format!(
            "no rule reads the blank `_`; if `{name}` is the blank, add `blank: {spelled}`"
        );
        document.choices.doubt(line, message);
    }
}

fn is_read(machine: &TuringMachine, symbol: Symbol) -> bool {
    let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    // A wildcard reads every symbol that it does not name.
    actions.any(|action| action.read == Read::Is(symbol) || !matches!(action.read, Read::Is(_)))
}

fn is_written(machine: &TuringMachine, symbol: Symbol) -> bool {
    let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    actions.any(|action| action.write == Some(symbol))
}

/// Whether a symbol is written, and replaced wherever it is read. A blank is passed over too.
fn is_passing_mark(machine: &TuringMachine, name: &str) -> bool {
    let Some(symbol) = machine.symbols.symbol(name) else {
        return false;
    };
    let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    let is_kept = actions.any(|it| it.read == Read::Is(symbol) && it.write == Some(symbol));
    is_written(machine, symbol) && !is_kept
}

/// Whether some rule writes `mark` over `symbol`, and none writes it over a third symbol.
fn is_only_written_over(machine: &TuringMachine, mark: Symbol, symbol: Symbol) -> bool {
    let actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    let mut overwritten = actions
        .filter(|action| action.write == Some(mark) && action.read != Read::Is(mark))
        .peekable();
    overwritten.peek().is_some() && overwritten.all(|action| action.read == Read::Is(symbol))
}

/// `_` is a single character, so leaving it out changes the number of no other symbol.
fn make_blank(machine: &mut TuringMachine, name: &str) {
    let old_blank = machine.blank;
    let mut symbols = Alphabet::default();
    for (first, last) in machine.symbols.ranges() {
        symbols.add_range((first, last.min(Symbol(old_blank.0 - 1))));
        symbols.add_range((first.max(Symbol(old_blank.0 + 1)), last));
    }
    for long_name in machine.symbols.long_names() {
        symbols.add(long_name);
    }
    if let Some(input) = &machine.input {
        symbols.add_all(input);
    }
    machine.blank = symbols.add(name);
    machine.symbols = symbols;
}
