//! Finds out which children of a node can have a label, and how many.
//!
//! Idea: the children of a node come from its own productions, and from the transparent ones below
//! them. For one label, each nonterminal there is visited at most twice: *inside* the label, and
//! outside it.
//!
//! Cost: for each label of each node, a few passes over those productions.

use automata_core_grammars::ordered::{Map, Set, sort};
use automata_core_grammars::vectors::CollectVec;

use super::choices::Choices;
use super::kinds::{KindId, Kinds, Origin};
use super::places::{LabelId, LabelUse, Place, Places, is_used_in_trees};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// The labelled children of one kind of node.
pub(super) struct Children {
    pub(super) node: KindId,
    /// The productions whose symbols can be its children.
    pub(super) productions: Vec<usize>,
    pub(super) labels: Vec<Labelled>,
}

/// The children of one kind of node that have one label.
pub(super) struct Labelled {
    /// The first place at which the label is written.
    pub(super) label: LabelUse,
    /// The kinds that they can have, in order.
    pub(super) kinds: Vec<KindId>,
    /// The kinds that the node's other children can have.
    pub(super) others: Set<KindId>,
    /// Whether one node can have several of them.
    pub(super) is_many: bool,
    /// The plain choices that they come through, the outermost first.
    pub(super) choices: Vec<usize>,
}

impl Labelled {
    /// Whether a child's kind can leave it open if it has the label.
    pub(super) fn needs_mark(&self) -> bool {
        self.kinds.iter().any(|kind| self.others.contains(kind))
    }
}

/// The children of each kind of node.
pub(super) fn all(
    grammar: &Grammar,
    kinds: &Kinds,
    places: &Places,
    choices: &Choices,
) -> Vec<Children> {
    let mut own = vec![Vec::new(); kinds.list.len()];
    for (index, production) in grammar.productions.iter().enumerate() {
        if let Some(node) = kinds.node_of(production.alternative)
            && is_used_in_trees(grammar, production)
        {
            own[node.0].push(index);
        }
    }
    let mut all = Vec::new();
    for node in kinds.with_origin(Origin::Node) {
        // A root also holds whatever else its start symbol yields.
        let starts = grammar.starts.iter().zip(&kinds.roots);
        let starts = starts.filter(|(_, root)| **root == node);
        let search = Search {
            grammar,
            kinds,
            places,
            choices,
            node,
            own: &own[node.0],
            starts: starts.map(|(start, _)| *start).collect_vec(),
        };
        all.push(search.children());
    }
    all
}

/// A nonterminal, and whether the label at hand stands around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    nonterminal: NonterminalId,
    is_inside: bool,
}

struct Search<'a> {
    grammar: &'a Grammar,
    kinds: &'a Kinds,
    places: &'a Places,
    choices: &'a Choices,
    node: KindId,
    /// The productions that make the node.
    own: &'a [usize],
    /// The start symbols whose root it is.
    starts: Vec<NonterminalId>,
}

/// What the search for one label has found so far.
struct Findings {
    labelled: Labelled,
    kinds: Set<KindId>,
    /// The visits, in the order in which they were met.
    visits: Vec<Visit>,
    seen: Set<Visit>,
}

impl Search<'_> {
    fn children(&self) -> Children {
        let productions = self.productions();
        let mut seen = Set::new();
        let mut labels = Vec::new();
        for &production in &productions {
            for place in &self.places.by_production[production] {
                for &label in &place.labels {
                    if seen.insert(label.id) {
                        labels.push(self.labelled(label));
                    }
                }
            }
        }
        // A label on a guard names nothing.
        labels.retain(|labelled| !labelled.kinds.is_empty());
        Children {
            node: self.node,
            productions,
            labels,
        }
    }

    fn node_of(&self, production: usize) -> Option<KindId> {
        let alternative = self.grammar.productions[production].alternative;
        self.kinds.node_of(alternative)
    }

    fn productions_of(&self, nonterminal: NonterminalId) -> &[usize] {
        &self.places.productions[nonterminal.index()]
    }

    /// The node's own productions, and the transparent ones below them.
    fn productions(&self) -> Vec<usize> {
        let mut productions = self.own.to_vec();
        let mut seen = Set::new();
        let mut open = |nonterminal, productions: &mut Vec<usize>| {
            if seen.insert(nonterminal) {
                let all = self.productions_of(nonterminal).iter();
                productions.extend(all.filter(|&&it| self.node_of(it).is_none()));
            }
        };
        for &start in &self.starts {
            open(start, &mut productions);
        }
        let mut next = 0;
        while let Some(&production) = productions.get(next) {
            next += 1;
            for &symbol in &self.grammar.productions[production].symbols {
                if let Symbol::Nonterminal(inner) = symbol {
                    open(inner, &mut productions);
                }
            }
        }
        productions
    }

    fn labelled(&self, label: LabelUse) -> Labelled {
        let mut findings = Findings {
            labelled: Labelled {
                label,
                kinds: Vec::new(),
                others: Set::new(),
                is_many: false,
                choices: Vec::new(),
            },
            kinds: Set::new(),
            visits: Vec::new(),
            seen: Set::new(),
        };
        for &production in self.own {
            self.look_into(production, false, &mut findings);
        }
        for &start in &self.starts {
            findings.meet(Visit {
                nonterminal: start,
                is_inside: false,
            });
        }
        let mut next = 0;
        while let Some(&visit) = findings.visits.get(next) {
            next += 1;
            for &production in self.productions_of(visit.nonterminal) {
                match self.node_of(production) {
                    Some(node) => findings.add(node, visit.is_inside),
                    None => self.look_into(production, visit.is_inside, &mut findings),
                }
            }
        }
        findings.labelled.is_many = self.is_many(label.id, &findings.visits);
        sort(&mut findings.labelled.kinds);
        findings.labelled
    }

    fn look_into(&self, production: usize, is_inside: bool, findings: &mut Findings) {
        for place in &self.places.by_production[production] {
            let is_inside = has_label(place, findings.labelled.label.id, is_inside);
            if is_inside {
                self.note_choices(place, &mut findings.labelled.choices);
            }
            match place.symbol {
                Symbol::Terminal(terminal) => findings.add(KindId(terminal.index()), is_inside),
                Symbol::Nonterminal(nonterminal) => findings.meet(Visit {
                    nonterminal,
                    is_inside,
                }),
            }
        }
    }

    fn note_choices(&self, place: &Place, choices: &mut Vec<usize>) {
        let own = match place.symbol {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        };
        for nonterminal in place.inlined.iter().rev().copied().chain(own) {
            if let Some(choice) = self.choices.by_nonterminal[nonterminal.index()]
                && !choices.contains(&choice)
            {
                choices.push(choice);
            }
        }
    }

    /// Whether some production that the search has reached has two places that yield the label.
    fn is_many(&self, label: LabelId, visits: &[Visit]) -> bool {
        let mut yielding = Map::<Visit, bool>::new();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &visit in visits.iter().rev() {
                for &production in self.productions_of(visit.nonterminal) {
                    let count = match self.node_of(production) {
                        Some(_) => usize::from(visit.is_inside),
                        None => self.count(production, label, visit.is_inside, &yielding),
                    };
                    if count > 1 {
                        return true;
                    }
                    if count == 1 {
                        has_changed |= !std::mem::replace(yielding.slot(visit), true);
                    }
                }
            }
        }
        let mut own = self.own.iter();
        own.any(|&production| self.count(production, label, false, &yielding) > 1)
    }

    /// How many places of a production are known to yield a child with the label.
    fn count(
        &self,
        production: usize,
        label: LabelId,
        is_inside: bool,
        yielding: &Map<Visit, bool>,
    ) -> usize {
        let yields = |place: &&Place| {
            let is_inside = has_label(place, label, is_inside);
            match place.symbol {
                Symbol::Terminal(_) => is_inside,
                Symbol::Nonterminal(nonterminal) => {
                    let visit = Visit {
                        nonterminal,
                        is_inside,
                    };
                    yielding.get(&visit).is_some()
                }
            }
        };
        let places = self.places.by_production[production].iter();
        places.filter(yields).count()
    }
}

/// Whether a place has the label, by itself or because its production `is_inside` it.
fn has_label(place: &Place, label: LabelId, is_inside: bool) -> bool {
    (is_inside && !place.is_sealed) || place.label(label).is_some()
}

impl Findings {
    fn meet(&mut self, visit: Visit) {
        if self.seen.insert(visit) {
            self.visits.push(visit);
        }
    }

    fn add(&mut self, kind: KindId, has_label: bool) {
        if !has_label {
            self.labelled.others.insert(kind);
        } else if self.kinds.insert(kind) {
            self.labelled.kinds.push(kind);
        }
    }
}
