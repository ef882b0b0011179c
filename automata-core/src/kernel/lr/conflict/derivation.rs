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

use super::paths::{Paths, Queue};
use crate::kernel::context_free::Symbol;
use crate::kernel::context_free::terminal_set::Terminal;
use crate::kernel::intern::Interner;
use crate::kernel::lr::automaton::{StateId, items_past};
use crate::kernel::lr::items::{Item, Items};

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
            following = beginning_with(paths, items.rest(last), terminal);
            supplier = Some(last);
            written = enclosing.len();
        }

        let mut outermost = item;
        let mut begin = states.len() - 1 - items.dot(item);
        for &outer in &enclosing {
            begin -= items.dot(outer) - 1;
            outermost = outer;
        }
        enclosing.extend(chain_to_start(paths, &states[..=begin], outermost));
        for &outer in &enclosing[written..] {
            following.extend_from_slice(items.rest(outer));
        }
        Self {
            start: states[0],
            stack: states[1..]
                .iter()
                .map(|&state| paths.entering_symbol(state))
                .collect(),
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

/// A symbol that a leftmost derivation has brought to the front.
struct Front<'a> {
    symbol: Symbol,
    /// The symbols after it in its production.
    tail: &'a [Symbol],
    /// The front that was replaced by that production.
    replaced: Option<usize>,
}

/// A short sequence that `symbols` derive and that begins with `terminal`. There must be one.
fn beginning_with<'a>(paths: &Paths<'a>, symbols: &'a [Symbol], terminal: Terminal) -> Vec<Symbol> {
    let items = &paths.tables.items;
    let mut fronts = Vec::new();
    let mut pending = Queue::new();
    let mut seen = Interner::new();
    let mut bodies = vec![symbols];
    let mut replaced = None;
    let mut cost = 0;
    loop {
        for body in bodies.drain(..) {
            for (position, &symbol) in body.iter().enumerate() {
                if items.first.can_begin(&[symbol], terminal) {
                    let tail = &body[position + 1..];
                    pending.push(cost + paths.length(tail), fronts.len());
                    fronts.push(Front {
                        symbol,
                        tail,
                        replaced,
                    });
                }
                if !items.first.is_nullable(&[symbol]) {
                    break;
                }
            }
        }
        let (next_cost, index) = pending.pop().expect("the terminal is in the FIRST set");
        cost = next_cost;
        replaced = Some(index);
        let Symbol::Nonterminal(nonterminal) = fronts[index].symbol else {
            break;
        };
        let (_, is_new) = seen.intern(&[nonterminal]);
        if is_new {
            for &production in items.productions_of(items.id(fronts[index].symbol)) {
                bodies.push(items.body(production));
            }
        }
    }
    let mut derived = vec![Symbol::Terminal(terminal.0)];
    while let Some(index) = replaced {
        derived.extend_from_slice(fronts[index].tail);
        replaced = fronts[index].replaced;
    }
    derived
}
