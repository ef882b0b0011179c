//! The readers with which the search for a repair goes ahead of the parser.
//!
//! The search clones its reader for each edit that it tries, and moves those clones about. A lexer
//! can have kilobytes of room for its memo. So a scout keeps its lexer on the heap, and a clone
//! takes over the lexer of a scout that was dropped. Any memo of the same text will do.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::reading::{Resumable, Tokens, read_cold};
use crate::Span;
use crate::lexer::{Adjustment, Nesting};
use crate::lr::Terminal;
use crate::repair::{Item, Purpose, Reader};

/// What the scouts of one search share.
pub(super) struct Scouts<'s, G: Resumable<'s>> {
    /// The text that any of them has depended on.
    reach_start: Cell<usize>,
    reach_end: Cell<usize>,
    unused: RefCell<Vec<Box<Tokens<'s, G>>>>,
}

impl<'s, G: Resumable<'s>> Scouts<'s, G> {
    /// For a search around `position`.
    pub(super) fn at(position: usize) -> Self {
        Self {
            reach_start: Cell::new(position),
            reach_end: Cell::new(position),
            unused: RefCell::default(),
        }
    }

    /// A scout that reads on from where `tokens` are.
    pub(super) fn send(&self, tokens: &Tokens<'s, G>) -> Scout<'_, 's, G> {
        let copy = match self.unused.borrow_mut().pop() {
            Some(mut unused) => {
                unused.move_to(tokens);
                unused
            }
            None => Box::new(tokens.clone()),
        };
        Scout {
            tokens: Some(copy),
            scouts: self,
        }
    }

    pub(super) fn reach(&self) -> Span {
        self.reach_start.get()..self.reach_end.get()
    }

    fn extend_reach(&self, span: Span) {
        self.reach_start.update(|start| start.min(span.start));
        self.reach_end.update(|end| end.max(span.end));
    }
}

pub(super) struct Scout<'a, 's, G: Resumable<'s>> {
    /// It is `None` only once the scout is dropped.
    tokens: Option<Box<Tokens<'s, G>>>,
    scouts: &'a Scouts<'s, G>,
}

impl<'s, G: Resumable<'s>> Scout<'_, 's, G> {
    fn tokens(&self) -> &Tokens<'s, G> {
        self.tokens.as_ref().expect("a scout has its tokens")
    }

    fn tokens_mut(&mut self) -> &mut Tokens<'s, G> {
        self.tokens.as_mut().expect("a scout has its tokens")
    }

    fn advance(&mut self, purpose: Purpose, allows: &mut dyn FnMut(Terminal) -> bool) -> Item {
        let tokens = self.tokens_mut();
        let item = read_cold(tokens, purpose, allows, None);
        let reach = tokens.lexer.take_reach();
        self.scouts.extend_reach(reach);
        item
    }
}

impl<'s, G: Resumable<'s>> Clone for Scout<'_, 's, G> {
    fn clone(&self) -> Self {
        self.scouts.send(self.tokens())
    }
}

impl<'s, G: Resumable<'s>> Drop for Scout<'_, 's, G> {
    fn drop(&mut self) {
        self.scouts.unused.borrow_mut().extend(self.tokens.take());
    }
}

impl<'s, G: Resumable<'s>> Reader for Scout<'_, 's, G> {
    fn read(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Pass, allows)
    }

    fn delete(&mut self, allows: &mut impl FnMut(Terminal) -> bool) -> Item {
        self.advance(Purpose::Delete, allows)
    }

    fn peek_before(&self, end: usize, allows: &mut impl FnMut(Terminal) -> bool) -> Option<Item> {
        let mut tokens = self.tokens().cut_off_at(end);
        let item = read_cold(&mut tokens, Purpose::Pass, allows, None);
        self.scouts.extend_reach(tokens.lexer.take_reach());
        Some(item)
    }

    fn insert(&mut self, terminal: Terminal) {
        self.tokens_mut().insert(terminal);
    }

    fn position(&self) -> usize {
        self.tokens().position()
    }

    fn text(&self) -> &[u8] {
        self.tokens().text()
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.tokens_mut().adjust(adjustment);
    }

    fn nesting(&self) -> Nesting {
        self.tokens().nesting()
    }

    fn effects(&self, terminal: Terminal) -> impl Iterator<Item = Adjustment> {
        self.tokens().effects(terminal)
    }

    fn block_terminals(&self) -> Option<[Terminal; 2]> {
        self.tokens().block_terminals()
    }
}
