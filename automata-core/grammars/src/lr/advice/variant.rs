//! A copy of a grammar and its declarations, to which fixes are applied as a user would.

use super::notation::{Notation, PrecedenceSource};
use super::report::{Declaration, Fix};
use crate::context_free::{Grammar, Production, Symbol};
use crate::lr::guard::Guard;
use crate::lr::ielr::Distinction;
use crate::lr::method::Method;
use crate::lr::precedence::{Associativity, Precedence, Precedences};
use crate::lr::tables::{Settings, Tables};
use crate::vectors::{CollectVec, PushAll};

/// Inlining is no good advice if it makes more than this many productions out of one.
const MOST_COPIES: usize = 256;

/// A production with its options.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) production: Production,
    /// The production of the original grammar that it is a copy of.
    pub(super) origin: usize,
    /// Whether a nonterminal has been written out in it.
    pub(super) is_written_out: bool,
    precedence: Source,
    pub(super) prefers_shift: bool,
    may_fork: bool,
    guard: Option<Guard>,
}

impl Entry {
    /// Its last terminal, if that is where its precedence comes from.
    pub(super) fn lending_terminal(&self) -> Option<u32> {
        match self.precedence {
            Source::LastTerminal => self.production.last_terminal(),
            Source::Terminal(_) | Source::Own(_) => None,
        }
    }
}

/// Where the precedence of a production comes from.
#[derive(Clone, Copy)]
enum Source {
    /// It is that of the production's last terminal.
    LastTerminal,
    /// It is that of this terminal.
    Terminal(u32),
    /// It is fixed.
    Own(Option<Precedence>),
}

#[derive(Clone)]
pub(super) struct Variant {
    /// The counts and the start symbols. The productions are in `entries`.
    outline: Grammar,
    pub(super) entries: Vec<Entry>,
    terminals: Vec<Option<Precedence>>,
    settings: Settings,
}

impl Variant {
    /// The grammar of `tables`, unchanged.
    pub(super) fn of(tables: &Tables, notation: &Notation) -> Self {
        let mut outline = tables.items.original_grammar();
        let mut entries = Vec::new();
        for (origin, production) in outline.productions.drain(..).enumerate() {
            let precedence = tables.precedences.productions[origin];
            entries.push(Entry {
                production,
                origin,
                is_written_out: false,
                precedence: match notation.precedence_sources[origin] {
                    PrecedenceSource::LastTerminal => Source::LastTerminal,
                    PrecedenceSource::Terminal(terminal) => Source::Terminal(terminal),
                    PrecedenceSource::Fixed => Source::Own(precedence),
                },
                prefers_shift: tables.precedences.prefers_shift[origin],
                may_fork: tables.precedences.may_fork[origin],
                guard: tables.precedences.guards[origin],
            });
        }
        Self {
            outline,
            entries,
            terminals: tables.precedences.terminals.clone(),
            settings: tables.settings,
        }
    }

    /// The variant after `fix`, unless that cannot be applied. Nothing may have been inlined yet.
    pub(super) fn with(&self, fix: &Fix, culprit: usize, notation: &Notation) -> Option<Self> {
        let mut variant = self.clone();
        match fix {
            Fix::UseIelr => variant.settings.method = Method::Ielr,
            Fix::Declare(declaration) => variant.declare(declaration, culprit, notation),
            Fix::Inline {
                nonterminals,
                operators,
            } => {
                for &nonterminal in nonterminals {
                    variant.inline(nonterminal)?;
                }
                variant.give(operators, self.tightest(Associativity::Left));
            }
            Fix::NameOperators {
                named,
                inline,
                undeclared,
            } => {
                for name in named {
                    variant.entries[name.production].precedence = Source::Terminal(name.operator);
                }
                for &nonterminal in inline {
                    variant.inline(nonterminal)?;
                }
                variant.give(undeclared, self.tightest(Associativity::Left));
            }
        }
        Some(variant)
    }

    pub(super) fn precedences(&self) -> Precedences {
        let precedence = |entry: &Entry| match entry.precedence {
            Source::Own(precedence) => precedence,
            Source::Terminal(terminal) => self.terminals[terminal as usize],
            Source::LastTerminal => self.terminals[entry.production.last_terminal()? as usize],
        };
        Precedences {
            terminals: self.terminals.clone(),
            productions: self.entries.iter().map(precedence).collect_vec(),
            prefers_shift: self
                .entries
                .iter()
                .map(|entry| entry.prefers_shift)
                .collect_vec(),
            may_fork: self
                .entries
                .iter()
                .map(|entry| entry.may_fork)
                .collect_vec(),
            guards: self.entries.iter().map(|entry| entry.guard).collect_vec(),
        }
    }

    /// The tables, unless they outgrow the budget of the original ones.
    pub(super) fn tables(&self) -> Option<Tables> {
        let precedences = self.precedences();
        Tables::build(
            &self.grammar(),
            &precedences,
            self.settings,
            Distinction::Actions,
        )
        .ok()
    }

    fn grammar(&self) -> Grammar {
        Grammar {
            productions: self
                .entries
                .iter()
                .map(|entry| entry.production.clone())
                .collect_vec(),
            ..self.outline.clone()
        }
    }

    fn declare(&mut self, declaration: &Declaration, culprit: usize, notation: &Notation) {
        match declaration {
            Declaration::Operators {
                terminals,
                associativities,
            } => self.give(terminals, self.tightest(associativities[0])),
            Declaration::PreferShift => {
                for production in notation.siblings_and_helpers(&self.grammar(), culprit) {
                    self.entries[production].prefers_shift = true;
                }
            }
            Declaration::LoosestRule(terminals) => {
                let [loosest, next] = self.insert_two_loosest_levels();
                self.give_to_rule(&notation.siblings(culprit), loosest);
                self.give(terminals, next);
            }
            Declaration::TightestRule(terminals) => {
                let tightest = self.tightest(Associativity::Left);
                self.give_to_rule(&notation.siblings(culprit), tightest);
                self.give(terminals, tightest);
            }
        }
    }

    /// Gives `precedence` to those of `terminals` that an earlier fix has not given one.
    fn give(&mut self, terminals: &[u32], precedence: Precedence) {
        for &terminal in terminals {
            self.terminals[terminal as usize].get_or_insert(precedence);
        }
    }

    fn give_to_rule(&mut self, productions: &[usize], precedence: Precedence) {
        for &production in productions {
            self.entries[production].precedence = Source::Own(Some(precedence));
        }
    }

    /// A new level, after all others.
    fn tightest(&self, associativity: Associativity) -> Precedence {
        let precedences = self.precedences();
        let all = precedences.terminals.iter().chain(&precedences.productions);
        let levels = all.flatten().map(|precedence| precedence.level + 1);
        Precedence {
            level: levels.max().unwrap_or(0),
            associativity,
        }
    }

    fn insert_two_loosest_levels(&mut self) -> [Precedence; 2] {
        for precedence in self.terminals.iter_mut().flatten() {
            precedence.level += 2;
        }
        for entry in &mut self.entries {
            if let Source::Own(Some(precedence)) = &mut entry.precedence {
                precedence.level += 2;
            }
        }
        [0, 1].map(|level| Precedence {
            level,
            associativity: Associativity::Unspecified,
        })
    }

    /// Replaces each use of `nonterminal` by each of its bodies.
    ///
    /// Returns `None` for a start symbol, for a nonterminal that uses itself, and for too many
    /// copies.
    fn inline(&mut self, nonterminal: u32) -> Option<()> {
        let symbol = Symbol::Nonterminal(nonterminal);
        let (bodies, hosts): (Vec<_>, Vec<_>) = std::mem::take(&mut self.entries)
            .into_iter()
            .partition(|entry| entry.production.head == nonterminal);
        let is_recursive = bodies
            .iter()
            .any(|entry| entry.production.body.contains(&symbol));
        let is_guard = bodies.iter().any(|entry| entry.guard.is_some());
        if is_recursive || is_guard || self.outline.starts.contains(&nonterminal) {
            return None;
        }
        for host in hosts {
            self.entries.push_all(written_out(host, symbol, &bodies)?);
        }
        Some(())
    }
}

/// The copies of `host` in which each `symbol` is replaced by one of `bodies`.
fn written_out(mut host: Entry, symbol: Symbol, bodies: &[Entry]) -> Option<Vec<Entry>> {
    if !host.production.body.contains(&symbol) {
        return Some(vec![host]);
    }
    let original = std::mem::take(&mut host.production.body);
    host.is_written_out = true;
    let mut copies = vec![host];
    for next in original {
        if next != symbol {
            for copy in &mut copies {
                copy.production.body.push(next);
            }
            continue;
        }
        if copies.len() * bodies.len() > MOST_COPIES {
            return None;
        }
        for beginning in std::mem::take(&mut copies) {
            for inlined in bodies {
                let mut copy = beginning.clone();
                copy.production.body.extend(&inlined.production.body);
                copy.prefers_shift |= inlined.prefers_shift;
                copy.may_fork |= inlined.may_fork;
                if let Source::LastTerminal = copy.precedence {
                    copy.precedence = inlined.precedence;
                }
                copies.push(copy);
            }
        }
    }
    Some(copies)
}
