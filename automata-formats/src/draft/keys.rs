//! What the keys of a file add to the rules or the table of a finite machine.

use automata_core::machine::Machine;
use automata_core::regular::StateId;

use super::parts::{Draft, Move, StateAtLine};
use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::{Document, FiniteKind, Name, Scanner, Token, word};

/// One `state=word` in the value of `output:`.
struct StateOutput {
    state: Name,
    symbols: Vec<Name>,
}

impl Draft {
    /// Takes `start:`, `accept:`, `output:` and `unfinished:` from `document`, and finishes.
    pub(crate) fn finish_with_keys(
        mut self,
        document: &mut Document,
        kind: FiniteKind,
    ) -> Result<Machine, Error> {
        let starts = self.take_states(document, "start")?;
        self.starts.extend(starts);
        if self.starts.is_empty() {
            return Err(document.missing_start());
        }
        if kind == FiniteKind::Moore
            && let Some(value) = document.take_text("output")
        {
            self.add_state_outputs(value.text).at_line(value.number)?;
        }
        if kind == FiniteKind::Mealy {
            self.doubt_hash_as_output(document);
        }
        if kind.has_output() {
            self.unfinished = self.take_states(document, "unfinished")?;
        } else {
            self.take_accepting(document)?;
        }
        self.finish(kind)
    }

    /// A bare `#` may be typed for no output. It is plainly a symbol if the machine reads it,
    /// declares it or writes it beside another, or if some output is `ε`.
    fn doubt_hash_as_output(&self, document: &mut Document) {
        let Some(hash) = self.outputs.symbol("#") else {
            return;
        };
        let is_read = self.symbols.alphabet.symbol("#").is_some();
        let is_declared = document.inner_symbols.iter().any(|name| name == "#");
        let settles =
            |by: &Move| by.output.is_empty() || (by.output.len() > 1 && by.output.contains(&hash));
        let is_symbol = is_read || is_declared || self.moves.iter().any(settles);
        if let Some(by) = self.moves.iter().find(|by| by.output == [hash])
            && document.choices.has_added_quotes("#")
            && !is_symbol
        {
            let message = "`#` is read as a symbol; no output is `ε`, \
                           and `'#'` says that the symbol is meant";
            document.choices.doubt(by.line, message.into());
        }
    }

    fn take_states(
        &mut self,
        document: &mut Document,
        key: &str,
    ) -> Result<Vec<StateAtLine>, Error> {
        let Some(list) = document.take_list(key)? else {
            return Ok(Vec::new());
        };
        let numbers = document.number_states(&list, &mut self.states);
        let states = numbers.into_iter().map(|number| StateAtLine {
            state: StateId(number),
            line: list.line,
        });
        Ok(states.collect())
    }

    fn take_accepting(&mut self, document: &mut Document) -> Result<(), Error> {
        if let Some(list) = document.take_list("accept")? {
            let numbers = document.number_states(&list, &mut self.states);
            self.accepting.extend(numbers.into_iter().map(StateId));
        } else if self.accepting.is_empty() {
            warn(&mut document.warnings, document.first_line, || {
                "no state accepts; name some in `accept:`, or mark rows with `*`".into()
            });
        }
        Ok(())
    }

    fn add_state_outputs(&mut self, text: &str) -> Result<(), String> {
        for output in read_state_outputs(text)? {
            let state = self.state(&output.state.text);
            let written = word(&output.symbols, &mut self.outputs);
            if self.state_outputs.insert(state, written).is_some() {
                return Err(format!("{} has two outputs", cited(&output.state.text)));
            }
        }
        Ok(())
    }
}

/// Reads `q0=x q1=y z`. A state's word runs up to the name before the next `=`.
fn read_state_outputs(text: &str) -> Result<Vec<StateOutput>, String> {
    let mismatch = || "outputs are written `output: q0=0 q1=1`".to_owned();
    let mut scanner = Scanner::new(text);
    let mut outputs: Vec<StateOutput> = Vec::new();
    let mut before_first_sign = Vec::new();
    while let Some(token) = scanner.next("=,")? {
        let names = match outputs.last_mut() {
            Some(output) => &mut output.symbols,
            None => &mut before_first_sign,
        };
        match token {
            Token::Name(name) => names.push(name),
            Token::Mark('=') => {
                let state = names.pop().ok_or_else(mismatch)?;
                let symbols = Vec::new();
                outputs.push(StateOutput { state, symbols });
            }
            Token::Mark(_) => {}
        }
    }
    if !before_first_sign.is_empty() || outputs.iter().any(|output| output.symbols.is_empty()) {
        return Err(mismatch());
    }
    Ok(outputs)
}
