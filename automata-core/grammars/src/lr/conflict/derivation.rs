//! Completes an item on a stack to a derivation from the start symbol.
//!
//! Idea: an item `A -> α • β` on top of a stack lies inside an item `B -> γ A • δ` of the stack
//! below `α`, that one inside another, and so on out to `S' -> S • end`. The stack, `β` and the
//! rests `δ` of all those items make a sentential form. Dijkstra's algorithm finds the chain whose
//! rests are shortest.
//!
//! Invariant: each item of a state is valid for every stack that ends in that state (Knuth, 1965),
//! so there always is a chain.
//!
//! Cost: at most one visit for each position of the stack and each nonterminal.

use super::leftmost::Beginnings;
use super::paths::{Paths, Queue};
use crate::context_free::Symbol;
use crate::context_free::terminal_set::Terminal;
use crate::intern::Interner;
use crate::lr::automaton::{StateId, items_past};
use crate::lr::items::{Item, Items};
use crate::vectors::{CollectVec, PushAll};

/// A derivation from a start symbol, seen from one place in it.
#[derive(Clone)]
pub(crate) struct Derivation {
    pub(crate) start: StateId,
    /// The symbols before that place.
    pub(crate) stack: Vec<Symbol>,
    /// The innermost production, with its dot at that place.
    pub(crate) item: Item,
    /// The items around it, innermost first. Each has its dot just past the one inside it.
    pub(crate) enclosing: Vec<Item>,
    /// What follows the innermost production, up to and including the end of the input.
    pub(crate) following: Vec<Symbol>,
    /// The enclosing item that `following` begins in, if it was chosen for its first terminal.
    supplier: Option<Item>,
}

impl Derivation {
    /// The shortest derivation that has `item` on top of the stack `states`, inside `enclosing`.
    ///
    /// With a `lookahead`, the rest of the last of `enclosing` must be able to begin with it, and
    /// the other rests must be nullable. That terminal then comes first in what follows.
    pub(super) fn new(
        paths: &Paths,
        states: &[StateId],
        item: Item,
        mut enclosing: Vec<Item>,
        lookahead: Option<Terminal>,
    ) -> Self {
        let items = &paths.tables.items;
        let mut following = Vec::new();
        let mut supplier = None;
        let mut written = 0;
        if let Some(terminal) = lookahead
            && let Some(&last) = enclosing.last()
        {
            following = Beginnings::new(paths, items.rest(last), terminal)
                .next()
                .expect("the terminal is in the FIRST set");
            supplier = Some(last);
            written = enclosing.len();
        }

        let mut outermost = item;
        let mut begin = states.len() - 1 - items.dot(item);
        for &outer in &enclosing {
            begin -= items.dot(outer) - 1;
            outermost = outer;
        }
        enclosing.push_all(chain_to_start(paths, &states[..=begin], outermost));
        for &outer in &enclosing[written..] {
            following.extend_from_slice(items.rest(outer));
        }
        Self {
            start: states[0],
            stack: states[1..]
                .iter()
                .map(|&state| paths.entering_symbol(state))
                .collect_vec(),
            item,
            enclosing,
            following,
            supplier,
        }
    }

    /// The symbols from the place on, up to and including the end of the input.
    pub(super) fn ahead(&self, items: &Items) -> Vec<Symbol> {
        [items.rest(self.item), &self.following].concat()
    }

    /// The whole sentential form, with the end of the input.
    pub(crate) fn form(&self, items: &Items) -> Vec<Symbol> {
        [&self.stack, items.rest(self.item), &self.following].concat()
    }

    /// The same derivation with each other way to derive its lookahead, if it has one.
    pub(crate) fn with_other_beginnings(&self, paths: &Paths) -> Vec<Self> {
        let (Some(supplier), Some(&Symbol::Terminal(next))) =
            (self.supplier, self.following.first())
        else {
            return Vec::new();
        };
        let rest = paths.tables.items.rest(supplier);
        let mut beginnings = Beginnings::new(paths, rest, Terminal(next));
        let own_length = beginnings.next().map_or(0, |own| own.len());
        let with_beginning = |beginning: Vec<Symbol>| Self {
            following: [&beginning, &self.following[own_length..]].concat(),
            ..self.clone()
        };
        beginnings.map(with_beginning).collect_vec()
    }

    /// Whether the lookahead continues an outer production that began just as the innermost one.
    pub(super) fn continues_outer_copy(&self, items: &Items) -> bool {
        let head = |item| items.head(items.production(item));
        self.supplier.is_some_and(|outer| {
            head(outer) == head(self.item) && items.read(outer) == items.read(self.item)
        })
    }
}

/// An item in the search for a chain.
struct Link {
    item: Item,
    /// The position in the stack of the state in which its production began.
    begin: usize,
    /// The link of the item inside it.
    inner: Option<usize>,
}

/// The items around `item`, innermost first. Its production began in the last of `states`.
fn chain_to_start(paths: &Paths, states: &[StateId], item: Item) -> Vec<Item> {
    let items = &paths.tables.items;
    let mut links = vec![Link {
        item,
        begin: states.len() - 1,
        inner: None,
    }];
    let mut seen = Interner::new();
    let mut pending = Queue::new();
    pending.push(0, 0);
    let mut outermost = loop {
        let (cost, index) = pending.pop().expect("every item lies inside a start item");
        let production = items.production(links[index].item);
        if items.is_start(production) {
            break index;
        }
        let begin = links[index].begin;
        let head = items.head(production);
        let (_, is_new) = seen.intern(&[begin as u32, head.0]);
        if !is_new {
            continue;
        }
        for &outer in items_past(&paths.tables.states, states[begin], head) {
            pending.push(cost + paths.length(items.rest(outer)), links.len());
            links.push(Link {
                item: outer,
                begin: begin + 1 - items.dot(outer),
                inner: Some(index),
            });
        }
    };
    let mut chain = Vec::new();
    while let Some(inner) = links[outermost].inner {
        chain.push(links[outermost].item);
        outermost = inner;
    }
    chain.reverse();
    chain
}
