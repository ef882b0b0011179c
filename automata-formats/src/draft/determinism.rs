//! Checks that a draft has one start, no ε-move, and at most one move on each symbol.

use automata_core::words::Symbol;

use super::parts::{Draft, Move};
use crate::error::{Error, cited};
use crate::syntax::{FiniteKind, Reading};

impl Draft {
    /// If the check passes, the moves are left sorted by state and symbol, and none overlap.
    pub(super) fn check_determinism(&mut self, kind: FiniteKind) -> Result<(), Error> {
        let advice = if kind.has_output() {
            ", which a Moore or Mealy machine cannot have"
        } else {
            "; for that, the kind is `nfa`"
        };
        self.find_second_start()
            .and_then(|()| self.find_epsilon_move())
            .and_then(|()| self.merge_overlapping_moves())
            .map_err(|error| Error::new(error.line, error.message + advice))
    }

    fn find_second_start(&self) -> Result<(), Error> {
        let Some(second) = self.starts.get(1) else {
            return Ok(());
        };
        let message = format!("{} is a second start state", self.cited_state(second.state));
        Err(Error::new(second.line, message))
    }

    fn find_epsilon_move(&self) -> Result<(), Error> {
        match self.moves.iter().find(|by| by.reading == Reading::Epsilon) {
            Some(by) => Err(Error::new(by.line, "this is an ε-move")),
            None => Ok(()),
        }
    }

    /// Two moves on one symbol are harmless if they do the same, and then they become one.
    fn merge_overlapping_moves(&mut self) -> Result<(), Error> {
        let mut moves = std::mem::take(&mut self.moves);
        moves.sort_by_key(|by| (by.from, by.reading));
        let mut merged: Vec<Move> = Vec::with_capacity(moves.len());
        for next in moves {
            if let Some(kept) = merged.last_mut()
                && kept.from == next.from
                && let Reading::Symbols((kept_first, kept_last)) = kept.reading
                && let Reading::Symbols((first, last)) = next.reading
                && first <= kept_last
            {
                if next.to != kept.to || next.output != kept.output {
                    return Err(self.second_move(kept, &next, first));
                }
                kept.reading = Reading::Symbols((kept_first, kept_last.max(last)));
            } else {
                merged.push(next);
            }
        }
        self.moves = merged;
        Ok(())
    }

    fn second_move(&self, one: &Move, other: &Move, symbol: Symbol) -> Error {
        let state = self.cited_state(one.from);
        let symbol = cited(&self.symbols.alphabet.name(symbol));
        let earlier_line = one.line.min(other.line);
        let later_line = one.line.max(other.line);
        let mut message = format!("{state} has a second move on {symbol}");
        if earlier_line != later_line {
            message += &format!(", after the one on line {earlier_line}");
        }
        Error::new(later_line, message)
    }
}
