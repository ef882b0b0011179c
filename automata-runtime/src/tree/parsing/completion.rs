//! Which tokens could be typed at a cursor, once the parser has got there.

use alloc::vec::Vec;

use super::automaton::{Automaton, Input};
use super::reading::{Resumable, Tokens};
use crate::lr::{Tables, Terminal};
use crate::parser::{Boundary, Gap};
use crate::repair::Reader;
use crate::tree::storage::entry::Tag;
use crate::tree::writing::reparse::Cursor;
use crate::tree::writing::writer::{Leaf, Writer};

/// What the lexer and the gap would make of a token at the cursor.
#[derive(Default)]
pub(super) struct Completion {
    boundary: Boundary,
    /// The indent or the dedents that would come before it.
    layout: Vec<Terminal>,
}

impl Completion {
    /// `tokens` must have read all that lies before the cursor, and nothing else.
    pub(super) fn at<'s, G: Resumable<'s>>(cursor: Cursor, tokens: &mut Tokens<'s, G>) -> Self {
        let gap = cursor.last_end..cursor.offset;
        let mut boundary = tokens.boundary;
        boundary.gap = Gap::of(&tokens.text()[gap.clone()]);
        let mut layout = Vec::new();
        if let Some([indent, dedent]) = tokens.block_terminals() {
            let (indents, dedents) = tokens.lexer.block_tokens_after(gap);
            layout.resize(indents, indent);
            layout.resize(indents + dedents, dedent);
        }
        Self { boundary, layout }
    }

    /// The tokens that could come. This feeds the parser, which is of no further use.
    pub(super) fn terminals<'s, G: Resumable<'s>>(
        &self,
        automaton: &mut Automaton<'s, G>,
        writer: &mut Writer<'_>,
    ) -> Vec<Terminal> {
        self.feed_layout(automaton, writer);
        let states = writer.stack.states();
        // The last two terminals are `error` and the end of the input.
        let tokens = (0..G::Tables::end().0 - 1).map(Terminal);
        tokens
            .filter(|&terminal| self.allows(automaton, states, terminal))
            .collect()
    }

    /// Feeds as much of the layout as fits. A wrong indentation should not empty the list.
    fn feed_layout<'s, G: Resumable<'s>>(
        &self,
        automaton: &mut Automaton<'s, G>,
        writer: &mut Writer<'_>,
    ) {
        let here = writer.position()..writer.position();
        for &column in &self.layout {
            let leaf = Leaf::new(Tag::token(column.0 as u16), &here);
            let fits = automaton.allows(writer.stack.states(), column);
            if !fits || automaton.feed_cold(writer, Input { column, leaf }).is_err() {
                return;
            }
        }
    }

    /// Whether `terminal` fits, by itself or after the implied token.
    fn allows<'s, G: Resumable<'s>>(
        &self,
        automaton: &mut Automaton<'s, G>,
        states: &[u32],
        terminal: Terminal,
    ) -> bool {
        let mut boundary = self.boundary;
        let column = boundary.gap.column::<G::Tables>(terminal);
        let allows = &mut |column| automaton.allows(states, column);
        let is_after_implied = boundary.implies::<G>(Some(terminal), allows);
        match G::implied().filter(|_| is_after_implied) {
            Some(implied) => automaton.allows_all(states, &[implied.terminal, column]),
            None => automaton.allows(states, column),
        }
    }
}
