//! The augmented grammar, with its items and symbols numbered for the automata.
//!
//! The accessors are `#[inline(always)]` because the constructions call them in their innermost
//! loops, and a macro runs unoptimized.

use crate::context_free::terminal_set::{Room, Terminal};
use crate::context_free::{First, Grammar, Production, Symbol};
use crate::{Budget, Exceeded};

/// A production, by its position in the augmented grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ProductionId(pub(crate) u32);

impl ProductionId {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A production with a dot in it. The items of a production have consecutive numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item(pub(crate) u32);

impl Item {
    /// The item with the dot one symbol further on.
    #[inline(always)]
    pub(crate) fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with the dot one symbol further back.
    #[inline(always)]
    pub(crate) fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

/// A symbol of either kind in one numbering: the terminals, the end, and then the nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SymbolId(pub(crate) u32);

impl From<Terminal> for SymbolId {
    #[inline(always)]
    fn from(terminal: Terminal) -> Self {
        Self(terminal.0)
    }
}

/// The augmented grammar and its items.
#[derive(Debug)]
pub(crate) struct Items {
    /// The caller's productions, and then `S' -> S end` for each start symbol `S`. The added
    /// nonterminal `S'` is the last one.
    pub(crate) grammar: Grammar,
    pub(crate) first: First,
    by_head: Box<[Box<[ProductionId]>]>,
    /// The number of terminals, the end included.
    terminal_count: u32,
    /// The number of the caller's productions.
    own_productions: u32,
    /// For each production, its item with the dot at the start. One more entry ends the last.
    first_items: Box<[Item]>,
    /// For each item, its production.
    productions: Box<[ProductionId]>,
    /// For each item, the symbol after its dot.
    after_dots: Box<[Option<SymbolId>]>,
}

impl Items {
    pub(crate) fn of(original: &Grammar, budget: Budget) -> Result<Self, Exceeded> {
        let grammar = augmented(original);
        let terminal_count = grammar.end() + 1;
        let mut by_head = vec![Vec::new(); grammar.nonterminals];
        let mut first_items = Vec::new();
        let mut productions = Vec::new();
        let mut after_dots = Vec::new();
        for (number, production) in (0..).zip(&grammar.productions) {
            by_head[production.head as usize].push(ProductionId(number));
            first_items.push(Item(after_dots.len() as u32));
            for &symbol in &production.body {
                after_dots.push(Some(symbol_id(symbol, terminal_count)));
            }
            after_dots.push(None);
            productions.resize(after_dots.len(), ProductionId(number));
        }
        first_items.push(Item(after_dots.len() as u32));
        Ok(Self {
            first: First::within(&grammar, &mut Room::within(budget))?,
            grammar,
            by_head: by_head.into_iter().map(Vec::into_boxed_slice).collect(),
            terminal_count,
            own_productions: original.productions.len() as u32,
            first_items: first_items.into(),
            productions: productions.into(),
            after_dots: after_dots.into(),
        })
    }

    /// The terminal that marks the end of the input.
    pub(crate) fn end(&self) -> Terminal {
        Terminal(self.terminal_count - 1)
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.terminal_count as usize + self.grammar.nonterminals
    }

    #[inline(always)]
    pub(crate) fn id(&self, symbol: Symbol) -> SymbolId {
        symbol_id(symbol, self.terminal_count)
    }

    #[inline(always)]
    pub(crate) fn symbol(&self, id: SymbolId) -> Symbol {
        if id.0 < self.terminal_count {
            Symbol::Terminal(id.0)
        } else {
            Symbol::Nonterminal(id.0 - self.terminal_count)
        }
    }

    /// The productions of `symbol`. A terminal has none.
    #[inline(always)]
    pub(crate) fn productions_of(&self, symbol: SymbolId) -> &[ProductionId] {
        match self.symbol(symbol) {
            Symbol::Terminal(_) => &[],
            Symbol::Nonterminal(nonterminal) => &self.by_head[nonterminal as usize],
        }
    }

    pub(crate) fn body(&self, production: ProductionId) -> &[Symbol] {
        &self.grammar.productions[production.index()].body
    }

    pub(crate) fn head(&self, production: ProductionId) -> SymbolId {
        SymbolId(self.terminal_count + self.grammar.productions[production.index()].head)
    }

    /// The caller's own grammar, without the added productions.
    pub(crate) fn original_grammar(&self) -> Grammar {
        let mut grammar = self.grammar.clone();
        grammar.productions.truncate(self.own_productions as usize);
        grammar.nonterminals -= 1;
        grammar
    }

    /// Whether `production` is one of the added ones, `S' -> S end`.
    #[inline(always)]
    pub(crate) fn is_start(&self, production: ProductionId) -> bool {
        production.0 >= self.own_productions
    }

    /// The item `S' -> • S end` of each start symbol, in order.
    pub(crate) fn start_items(&self) -> &[Item] {
        &self.first_items[self.own_productions as usize..self.grammar.productions.len()]
    }

    /// The item of `production` that has the dot at the start.
    #[inline(always)]
    pub(crate) fn first_item(&self, production: ProductionId) -> Item {
        self.first_items[production.index()]
    }

    /// The item of `production` that has the dot at the end.
    #[inline(always)]
    pub(crate) fn complete_item(&self, production: ProductionId) -> Item {
        self.first_items[production.index() + 1].retreated()
    }

    #[inline(always)]
    pub(crate) fn production(&self, item: Item) -> ProductionId {
        self.productions[item.0 as usize]
    }

    /// The symbol after the dot, or `None` if the item is complete.
    #[inline(always)]
    pub(crate) fn after_dot(&self, item: Item) -> Option<SymbolId> {
        self.after_dots[item.0 as usize]
    }

    /// The number of symbols before the dot.
    #[inline(always)]
    pub(crate) fn dot(&self, item: Item) -> usize {
        (item.0 - self.first_item(self.production(item)).0) as usize
    }

    /// The symbols before the dot.
    pub(crate) fn read(&self, item: Item) -> &[Symbol] {
        &self.body(self.production(item))[..self.dot(item)]
    }

    /// The symbols after the dot.
    pub(crate) fn rest(&self, item: Item) -> &[Symbol] {
        &self.body(self.production(item))[self.dot(item)..]
    }
}

#[inline(always)]
fn symbol_id(symbol: Symbol, terminal_count: u32) -> SymbolId {
    match symbol {
        Symbol::Terminal(terminal) => SymbolId(terminal),
        Symbol::Nonterminal(nonterminal) => SymbolId(terminal_count + nonterminal),
    }
}

fn augmented(original: &Grammar) -> Grammar {
    let mut grammar = original.clone();
    grammar.nonterminals += 1;
    for &start in &original.starts {
        grammar.productions.push(Production {
            head: original.nonterminals as u32,
            body: vec![Symbol::Nonterminal(start), Symbol::Terminal(original.end())],
        });
    }
    grammar
}
