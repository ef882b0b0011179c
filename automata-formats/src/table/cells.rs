//! What the text of one cell means.

use crate::error::cited;
use crate::syntax::labels::spelled_out;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, FiniteKind, InputSymbols, Name, Reading, Scanner, Token, is_space};

/// What books and data tools write where there is no move.
const NO_MOVE: &str = "∅ ø φ ϕ ⌀ {} phi empty n/a na null none nan undefined";

/// What a column of the table holds.
pub(super) enum Column {
    /// The targets of the moves that read one of these.
    Targets(Vec<Reading>),
    /// The outputs of the states of a Moore machine.
    Outputs,
}

impl Column {
    /// Reads a cell of the header. It may list several symbols, with commas between them.
    pub(super) fn read(
        header: &str,
        kind: FiniteKind,
        line: usize,
        symbols: &mut InputSymbols,
        choices: &mut Choices,
    ) -> Result<Self, String> {
        // Textbooks call a Moore machine's output function λ. For the other kinds, λ is ε.
        if kind == FiniteKind::Moore && (is_output_header(header) || header == "λ") {
            return Ok(Self::Outputs);
        }
        // A single character is a symbol even if it is a comma or a quote.
        let names = if header.chars().count() == 1 {
            vec![Name::bare(header)]
        } else {
            Scanner::with_classes(header).names(",")?
        };
        if names.is_empty() {
            return Err("a column has no symbol in the header".into());
        }
        if names.len() > 1 && !header.contains(',') {
            return Err(format!(
                "the header {} is not one symbol; quote it, or part several with commas",
                cited(header)
            ));
        }
        let mut readings = Vec::new();
        for name in &names {
            let labels = spelled_out(name, symbols, line, choices);
            for label in labels.as_deref().unwrap_or(std::slice::from_ref(name)) {
                readings.extend(symbols.readings(label)?);
            }
        }
        Ok(Self::Targets(readings))
    }
}

/// Whether a cell of the header is the title of a Moore machine's outputs.
pub(super) fn is_output_header(header: &str) -> bool {
    ["output", "outputs", "out", "o/p"].contains(&header.to_lowercase().as_str())
}

/// Whether a cell says that there is no move, unless a state has that name.
pub(super) fn means_no_move(cell: &str) -> bool {
    let is_stroke = |letter: char| is_space(letter) || "-–—−_/,()".contains(letter);
    cell.chars().all(is_stroke) || is_among(&cell.to_lowercase(), NO_MOVE)
}

/// The contents of a cell such as `q`, `{p, q}` or `q/x`.
pub(super) struct StateCell {
    /// The names of its states. `-` and `∅` are left out.
    pub(super) states: Vec<Name>,
    /// The names after the slash, if it has one.
    pub(super) output: Option<Vec<Name>>,
}

impl StateCell {
    /// If the cell `may_have_output`, then `q/x`, `q, x` and `(q, x)` all give one. If not, commas
    /// and semicolons separate states.
    pub(super) fn read(cell: &str, may_have_output: bool) -> Result<Self, String> {
        let marks = if may_have_output { ",/()" } else { ",;{}" };
        let mut scanner = Scanner::with_classes(cell);
        let mut states = Vec::new();
        let mut output: Option<Vec<Name>> = None;
        while let Some(token) = scanner.next(marks)? {
            match token {
                Token::Name(name) => match &mut output {
                    Some(output) => output.push(name),
                    None if name.is_nothing() => {}
                    None => states.push(name),
                },
                Token::Mark('/' | ',') if may_have_output && output.is_none() => {
                    output = Some(Vec::new());
                }
                Token::Mark(_) => {}
            }
        }
        if scanner.met_comment() {
            return Err(format!(
                "the cell {} is not a state; a name that begins with `#` needs quotes",
                cited(cell)
            ));
        }
        Ok(Self { states, output })
    }
}
