//! FIRST and FOLLOW sets.
//!
//! Idea: each set has some members of its own, and includes some other sets. For example, the
//! production `A -> B c` puts `c` into FOLLOW(B), and makes FIRST(A) include FIRST(B). One search
//! of the relation "includes" then completes all the sets (DeRemer and Pennello, 1982).
//!
//! Cost: a constant number of unions for each symbol of the grammar.

use std::sync::OnceLock;

use super::grammar::{Grammar, Symbol};
use super::shortest::Shortest;
use super::terminal_set::{Room, Terminal, TerminalSet};
use crate::vectors::CollectVec;
use crate::{BitSet, Exceeded};

/// Which nonterminals derive the empty word, and which terminals their words can begin with.
#[derive(Clone, Debug)]
pub struct First {
    nullable: Box<[bool]>,
    sets: Box<[TerminalSet]>,
    /// The same sets with a bit for every terminal. Each is made when it is first asked for.
    bit_sets: Box<[OnceLock<BitSet>]>,
    /// The number of terminals, the end of the input included.
    bound: usize,
}

impl First {
    /// Computes the FIRST sets of `grammar`. Each has room for the end of the input.
    pub fn of(grammar: &Grammar) -> Self {
        Room::unlimited(|room| Self::within(grammar, room))
    }

    /// As [`First::of`], but gives up if the sets outgrow `room`.
    pub(crate) fn within(grammar: &Grammar, room: &mut Room) -> Result<Self, Exceeded> {
        let shortest = Shortest::of(grammar);
        let nullable: Box<_> = (0..grammar.nonterminals)
            .map(|nonterminal| shortest.length(nonterminal) == Some(0))
            .collect();
        let mut sets = vec![TerminalSet::default(); grammar.nonterminals];
        let mut includes = vec![Vec::new(); grammar.nonterminals];
        for production in &grammar.productions {
            let head = production.head as usize;
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        sets[head].insert(Terminal(terminal));
                        break;
                    }
                    Symbol::Nonterminal(inner) => {
                        includes[head].push(inner);
                        if !nullable[inner as usize] {
                            break;
                        }
                    }
                }
            }
        }
        room.propagate(&mut sets, &includes)?;
        Ok(Self {
            nullable,
            sets: sets.into(),
            bit_sets: vec![OnceLock::new(); grammar.nonterminals].into(),
            bound: grammar.terminals + 1,
        })
    }

    /// The terminals that a word of `nonterminal` can begin with.
    pub fn set(&self, nonterminal: usize) -> &BitSet {
        self.bit_sets[nonterminal].get_or_init(|| self.sets[nonterminal].to_bit_set(self.bound))
    }

    /// Whether `symbols` derive the empty word.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => self.nullable[nonterminal as usize],
            Symbol::Terminal(_) => false,
        })
    }

    /// Adds the terminals that a word of `symbols` can begin with to `set`.
    ///
    /// Returns whether `symbols` derive the empty word.
    pub fn add_to(&self, set: &mut BitSet, symbols: &[Symbol]) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => {
                    set.insert(terminal as usize);
                    return false;
                }
                Symbol::Nonterminal(nonterminal) => {
                    set.add_all(self.set(nonterminal as usize));
                    if !self.nullable[nonterminal as usize] {
                        return false;
                    }
                }
            }
        }
        true
    }

    /// As [`First::add_to`], for a sparse set.
    pub(crate) fn add_to_sparse(&self, set: &mut TerminalSet, symbols: &[Symbol]) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => {
                    set.insert(Terminal(terminal));
                    return false;
                }
                Symbol::Nonterminal(nonterminal) => {
                    set.add_all(&self.sets[nonterminal as usize]);
                    if !self.nullable[nonterminal as usize] {
                        return false;
                    }
                }
            }
        }
        true
    }

    /// Whether a word of `symbols` can begin with `terminal`.
    pub(crate) fn can_begin(&self, symbols: &[Symbol], terminal: Terminal) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(other) => return other == terminal.0,
                Symbol::Nonterminal(nonterminal) => {
                    if self.sets[nonterminal as usize].contains(terminal) {
                        return true;
                    }
                    if !self.nullable[nonterminal as usize] {
                        return false;
                    }
                }
            }
        }
        false
    }
}

/// For each nonterminal, the terminals that can come right after it.
///
/// The end of the input is one of them, under the number [`Grammar::end`].
pub fn follow(grammar: &Grammar, first: &First) -> Vec<BitSet> {
    let sets = Room::unlimited(|room| follow_within(grammar, first, room));
    let bound = grammar.terminals + 1;
    sets.iter().map(|set| set.to_bit_set(bound)).collect_vec()
}

/// As [`follow`], but the sets are sparse, and it gives up if they outgrow `room`.
pub(crate) fn follow_within(
    grammar: &Grammar,
    first: &First,
    room: &mut Room,
) -> Result<Vec<TerminalSet>, Exceeded> {
    let mut sets = vec![TerminalSet::default(); grammar.nonterminals];
    let mut includes = vec![Vec::new(); grammar.nonterminals];
    for &start in &grammar.starts {
        sets[start as usize].insert(Terminal(grammar.end()));
    }
    for production in &grammar.productions {
        // The body is read backwards, so that FIRST of the rest grows by one symbol at a time.
        let mut first_of_rest = TerminalSet::default();
        let mut rest_is_nullable = true;
        for &symbol in production.body.iter().rev() {
            if let Symbol::Nonterminal(inner) = symbol {
                room.unite(&mut sets[inner as usize], &first_of_rest)?;
                if rest_is_nullable {
                    includes[inner as usize].push(production.head);
                }
            }
            if !first.is_nullable(&[symbol]) {
                first_of_rest = TerminalSet::default();
                rest_is_nullable = false;
            }
            first.add_to_sparse(&mut first_of_rest, &[symbol]);
        }
    }
    room.propagate(&mut sets, &includes)?;
    Ok(sets)
}
