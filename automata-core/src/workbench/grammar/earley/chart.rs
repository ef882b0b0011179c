//! Earley's chart (1970).
//!
//! Idea: the chart has a set of items for each position in the word. Three operations fill it.
//! *Scanning* moves a dot over the next terminal, into the next set. *Predicting* adds the rules of
//! a nonterminal that stands after a dot. *Completing* a rule moves the dot of each item that was
//! waiting for its head in the set where the rule began.
//! Invariant: `A -> x • y` with origin i is in set j only if `x` derives the symbols from i to j.
//! Of a finished set, only the items that wait for a nonterminal are kept.
//! Cost: linear for LR grammars, quadratic for unambiguous ones, and cubic at worst.
//!
//! Where no tree is wanted, the chart takes two shortcuts past items that a tree would need:
//! - The dot moves over a nullable nonterminal at once (Aycock and Horspool, 2002).
//! - Right recursion makes chains of completions in which each has one waiting item, which is then
//!   complete too. The chart skips to the end of such a chain (Leo, 1991). Leo computes the ends in
//!   advance; here a chain is shortened when it is first walked, as a path is in union-find.

use std::ops::Range;

use super::dotted_rules::{Dot, DottedRules, Next};
use super::item_set::{EarleyItem, Insertion, ItemSet};
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Refusal};

/// An item in the hash set takes as much memory as this many waiting items.
const SET_ITEM_WEIGHT: usize = 4;

/// One step pays for clearing the chart's entries for this many nonterminals.
const NONTERMINALS_PER_STEP: usize = 256;

/// What a chart is filled for. It says which items are of use, and is told of each that is made.
pub(super) trait Purpose {
    /// What an item is known by after its set is finished.
    type Node: Copy;

    /// Whether the chart may take its shortcuts. If so, the causes that it reports are incomplete.
    const TAKES_SHORTCUTS: bool;

    /// Whether it is of use to predict `nonterminal` before the terminal `lookahead`.
    fn may_predict(&self, _nonterminal: u32, _lookahead: usize) -> bool {
        true
    }

    /// Whether it is of use to complete `nonterminal` before the terminal `lookahead`.
    fn may_complete(&self, _nonterminal: u32, _lookahead: usize) -> bool {
        true
    }

    /// Whether the dot is to move over `nonterminal` at once, since that derives the empty word.
    fn skips(&self, _nonterminal: u32) -> bool {
        false
    }

    /// Is called before the items of each set.
    fn begin_set(&mut self) {}

    /// Returns the node of the item with this number in the present set.
    fn node(&self, number: u32) -> Self::Node;

    /// Is called each time that an item is made, and pays for that work.
    fn record(
        &mut self,
        dot: Dot,
        insertion: Insertion,
        cause: Cause<Self::Node>,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal>;
}

/// How an item came about.
#[derive(Clone, Copy)]
pub(super) enum Cause<Node> {
    /// Its dot is at the start of its rule.
    Predicted,
    /// The dot of the item `before` moved over a terminal.
    Scanned { before: Node },
    /// The dot of the item `before` moved over the nonterminal that was derived as `child`.
    Completed { before: Node, child: Node },
    /// It says that a nonterminal is derived, and `rule` is a complete rule of that.
    Derived { rule: Node },
}

/// An item that has been made, but not yet added to its set.
struct Pending<Node> {
    item: EarleyItem,
    cause: Cause<Node>,
}

/// An item whose dot stands before `nonterminal`.
#[derive(Clone, Copy)]
struct Waiting<Node> {
    nonterminal: u32,
    /// What the item becomes once the nonterminal is complete.
    advanced: EarleyItem,
    node: Node,
}

pub(super) struct Chart<'a, P: Purpose> {
    rules: &'a DottedRules,
    purpose: &'a mut P,
    /// The position in the word that the present set is for.
    position: u32,
    /// The number of the terminal at that position, unless no rule has it.
    lookahead: Option<usize>,
    present: ItemSet,
    /// Items for the present set. The newest is taken first.
    agenda: Vec<Pending<P::Node>>,
    /// Items for the next set.
    scanned: Vec<Pending<P::Node>>,
    /// The waiting items of all sets, set after set. A finished set's are sorted by nonterminal.
    waiting: Vec<Waiting<P::Node>>,
    /// Where each set begins in `waiting`.
    set_starts: Vec<usize>,
    /// For each nonterminal, one more than the index in `waiting` at which its latest item was put.
    latest_waiting: Vec<usize>,
    /// For each waiting item of the present set, what `latest_waiting` was before it. This links
    /// the items that wait for one nonterminal, while the set is not sorted yet.
    earlier_waiting: Vec<usize>,
    /// The indices in `waiting` of the chain of completions that is being walked.
    chain: Vec<usize>,
}

impl<'a, P: Purpose> Chart<'a, P> {
    /// Fills the chart for `word`. Returns its last set if the grammar derives the word.
    pub(super) fn fill(
        rules: &'a DottedRules,
        purpose: &'a mut P,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Result<Option<ItemSet>, Refusal> {
        fuel.spend(rules.nonterminal_count() / NONTERMINALS_PER_STEP)?;
        let mut chart = Self::new(rules, purpose);
        loop {
            chart.lookahead = rules.lookahead(word.get(chart.position as usize));
            chart.fill_present_set(fuel)?;
            if chart.scanned.is_empty() {
                break;
            }
            chart.move_to_next_set();
            fuel.hold(chart.waiting.len())?;
        }
        let accepting = EarleyItem {
            dot: Dot::ACCEPTING,
            origin: 0,
        };
        let has_read_all = chart.position as usize == word.len();
        let accepts = has_read_all && chart.present.find(accepting).is_some();
        Ok(accepts.then_some(chart.present))
    }

    fn new(rules: &'a DottedRules, purpose: &'a mut P) -> Self {
        let initial = Pending {
            item: EarleyItem {
                dot: Dot::INITIAL,
                origin: 0,
            },
            cause: Cause::Predicted,
        };
        Self {
            rules,
            purpose,
            position: 0,
            lookahead: None,
            present: ItemSet::new(),
            agenda: vec![initial],
            scanned: Vec::new(),
            waiting: Vec::new(),
            set_starts: vec![0],
            latest_waiting: vec![0; rules.nonterminal_count()],
            earlier_waiting: Vec::new(),
            chain: Vec::new(),
        }
    }

    fn fill_present_set(&mut self, fuel: &mut Fuel) -> Result<(), Refusal> {
        self.purpose.begin_set();
        while let Some(Pending { item, cause }) = self.agenda.pop() {
            let insertion = self.present.insert(item);
            self.purpose.record(item.dot, insertion, cause, fuel)?;
            let Insertion::New(number) = insertion else {
                continue;
            };
            let node = self.purpose.node(number);
            match self.rules.next(item.dot) {
                Next::Terminal(terminal) => self.scan(item, node, terminal),
                Next::Nonterminal(nonterminal) => self.predict(item, node, nonterminal),
                Next::End(head) if P::TAKES_SHORTCUTS => {
                    self.complete_by_shortcut(head, item.origin, node, fuel)?;
                }
                Next::End(head) => self.derive(head, item.origin, node),
                Next::Derived(head) => self.complete(head, item.origin, node),
            }
        }
        Ok(())
    }

    fn move_to_next_set(&mut self) {
        let start = self.present_start();
        // The sort is stable, so that the order of completions, and so the first tree, is fixed.
        self.waiting[start..].sort_by_key(|waiting| waiting.nonterminal);
        self.set_starts.push(self.waiting.len());
        self.earlier_waiting.clear();
        self.present.clear();
        std::mem::swap(&mut self.agenda, &mut self.scanned);
        self.position += 1;
    }

    fn scan(&mut self, item: EarleyItem, node: P::Node, terminal: u32) {
        if self.lookahead == Some(terminal as usize) {
            self.scanned.push(Pending {
                item: item.advanced(),
                cause: Cause::Scanned { before: node },
            });
        }
    }

    fn predict(&mut self, item: EarleyItem, node: P::Node, nonterminal: u32) {
        let waiting = Waiting {
            nonterminal,
            advanced: item.advanced(),
            node,
        };
        let is_of_use = self
            .lookahead
            .is_some_and(|lookahead| self.purpose.may_predict(nonterminal, lookahead));
        if is_of_use {
            self.add_waiting(waiting);
        }

        // The nonterminal may derive the empty word, and so be complete in this very set.
        if P::TAKES_SHORTCUTS {
            if self.purpose.skips(nonterminal) {
                self.agenda.push(waiting.moved_over(node));
            }
        } else if let Some(number) = self.present.find(self.derived(nonterminal, self.position)) {
            let child = self.purpose.node(number);
            self.agenda.push(waiting.moved_over(child));
        }
    }

    /// Adds a waiting item. The first for its nonterminal in this set brings in the rules.
    fn add_waiting(&mut self, waiting: Waiting<P::Node>) {
        self.waiting.push(waiting);
        let latest = &mut self.latest_waiting[waiting.nonterminal as usize];
        let earlier = std::mem::replace(latest, self.waiting.len());
        if !P::TAKES_SHORTCUTS {
            self.earlier_waiting.push(earlier);
        }
        if earlier <= self.present_start() {
            let origin = self.position;
            let first_dots = self.rules.rules_of(waiting.nonterminal);
            self.agenda.extend(first_dots.iter().map(|&dot| Pending {
                item: EarleyItem { dot, origin },
                cause: Cause::Predicted,
            }));
        }
    }

    /// Notes that the complete rule `rule` derives `head` from `origin` to here. However many rules
    /// do that, they share one item, so the waiting items move only once.
    fn derive(&mut self, head: u32, origin: u32, rule: P::Node) {
        let is_new_start = head as usize == self.rules.nonterminal_count();
        let is_of_use = |lookahead| self.purpose.may_complete(head, lookahead);
        if !is_new_start && self.lookahead.is_some_and(is_of_use) {
            self.agenda.push(Pending {
                item: self.derived(head, origin),
                cause: Cause::Derived { rule },
            });
        }
    }

    /// Moves the dot of each item of the set `origin` that waits for `head`.
    fn complete(&mut self, head: u32, origin: u32, child: P::Node) {
        if origin < self.position {
            let found = self.waiting_for(head, origin);
            self.advance_all(found, child);
            return;
        }
        // The links lead from the latest item to the earliest, which is the wrong way round.
        let start = self.present_start();
        let first_added = self.agenda.len();
        let mut link = self.latest_waiting[head as usize];
        while link > start {
            self.agenda.push(self.waiting[link - 1].moved_over(child));
            link = self.earlier_waiting[link - 1 - start];
        }
        self.agenda[first_added..].reverse();
    }

    fn complete_by_shortcut(
        &mut self,
        head: u32,
        origin: u32,
        child: P::Node,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        // A rule that began here is empty, and `predict` has moved the dots over its head.
        if origin == self.position {
            return Ok(());
        }
        let found = self.waiting_for(head, origin);
        self.shorten_chain(found.clone());
        fuel.spend(found.len())?;
        self.advance_all(found, child);
        fuel.hold(self.agenda.len() + SET_ITEM_WEIGHT * self.present.len())
    }

    /// Walks the chain of completions that begins with the items `link`, and lets each item on it
    /// advance straight to what the last one does.
    fn shorten_chain(&mut self, mut link: Range<usize>) {
        while link.len() == 1 {
            let advanced = self.waiting[link.start].advanced;
            let Next::End(head) = self.rules.next(advanced.dot) else {
                break;
            };
            self.chain.push(link.start);
            link = self.waiting_for(head, advanced.origin);
        }
        if let Some(last) = self.chain.pop() {
            let end_of_chain = self.waiting[last].advanced;
            while let Some(index) = self.chain.pop() {
                self.waiting[index].advanced = end_of_chain;
            }
        }
    }

    fn advance_all(&mut self, waiting: Range<usize>, child: P::Node) {
        let items = self.waiting[waiting].iter();
        self.agenda.extend(items.map(|item| item.moved_over(child)));
    }

    /// Returns the indices in `waiting` of the items of a finished set that wait for `nonterminal`.
    #[inline]
    fn waiting_for(&self, nonterminal: u32, set: u32) -> Range<usize> {
        let start = self.set_starts[set as usize];
        let end = self.set_starts[set as usize + 1];
        let items = &self.waiting[start..end];
        let first = items.partition_point(|item| item.nonterminal < nonterminal);
        let after_last = items.partition_point(|item| item.nonterminal <= nonterminal);
        start + first..start + after_last
    }

    fn present_start(&self) -> usize {
        self.set_starts[self.position as usize]
    }

    /// Returns the item which says that `nonterminal` derives the word from `origin` to here.
    fn derived(&self, nonterminal: u32, origin: u32) -> EarleyItem {
        EarleyItem {
            dot: self.rules.derived(nonterminal),
            origin,
        }
    }
}

impl<Node: Copy> Waiting<Node> {
    fn moved_over(self, child: Node) -> Pending<Node> {
        Pending {
            item: self.advanced,
            cause: Cause::Completed {
                before: self.node,
                child,
            },
        }
    }
}
