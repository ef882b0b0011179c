//! Gives each symbol of each production the labels that stand around it.
//!
//! A label on a term that matches several symbols names all of them but the punctuation. So
//! `ty:(":" Type)` names only the type, and `names:list(Name, ",")` only the names. Such a symbol
//! is *sealed*: it keeps any label of its own, but those further out do not reach it.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::{Ident, Span};
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::kinds::{Kinds, Origin, plain};
use crate::grammar::{
    Body, Choice, Grammar, NonterminalId, Production, RuleId, Symbol, Term, TermKind,
};

/// A name that some label has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LabelId(pub(super) usize);

/// One label where it is written.
#[derive(Clone, Copy)]
pub(super) struct LabelUse {
    pub(super) id: LabelId,
    pub(super) rule: RuleId,
    pub(super) span: Span,
}

/// One symbol of a production.
pub(super) struct Place {
    pub(super) symbol: Symbol,
    pub(super) labels: Vec<LabelUse>,
    pub(super) is_sealed: bool,
    /// The inline nonterminals that it was written out from, the outermost last.
    pub(super) inlined: Vec<NonterminalId>,
}

/// The places of all productions.
pub(super) struct Places {
    pub(super) by_production: Vec<Vec<Place>>,
    /// For each nonterminal, the positions of its productions, but for those that have `error`.
    pub(super) productions: Vec<Vec<usize>>,
    /// For each [`LabelId`], its name.
    pub(super) names: Vec<String>,
    pub(super) content: Content,
}

impl Place {
    /// The use of `label` on this place, if it has one.
    pub(super) fn label(&self, label: LabelId) -> Option<&LabelUse> {
        self.labels.iter().find(|it| it.id == label)
    }
}

impl Places {
    pub(super) fn of(grammar: &Grammar, kinds: &Kinds, diagnostics: &mut Diagnostics) -> Self {
        let content = Content::of(grammar, kinds);
        let mut names = LabelNames::default();
        let mut by_production = Vec::new();
        let mut productions = vec![Vec::new(); grammar.nonterminals.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            if is_used_in_trees(grammar, production) {
                productions[production.head.index()].push(index);
            }
            by_production.push(Replay::run(grammar, &content, &mut names, production));
        }
        let mut places = Self {
            by_production,
            productions,
            names: names.list,
            content,
        };
        places.clear_recursive(grammar, kinds, diagnostics);
        places
    }

    /// Takes the labels off each place at which a transparent nonterminal contains itself.
    ///
    /// Such a label would name every level below it, and marking them would take quadratic time.
    fn clear_recursive(&mut self, grammar: &Grammar, kinds: &Kinds, diagnostics: &mut Diagnostics) {
        let mut reported = Set::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            if kinds.node_of(production.alternative).is_some() {
                continue;
            }
            for position in 0..production.symbols.len() {
                let place = &self.by_production[index][position];
                let is_plain = place.labels.is_empty() && !place.is_sealed;
                if is_plain || !self.contains(place.symbol, production.head, grammar, kinds) {
                    continue;
                }
                let place = &mut self.by_production[index][position];
                place.is_sealed = false;
                for label in std::mem::take(&mut place.labels) {
                    let rule = &grammar[label.rule];
                    if !rule.tree.has_action && reported.insert((rule.origin, label.id)) {
                        warn_of_recursion(&self.names[label.id.0], label, &rule.head, diagnostics);
                    }
                }
            }
        }
    }

    /// Whether transparent productions lead from `outer` to `inner`.
    fn contains(
        &self,
        outer: Symbol,
        inner: NonterminalId,
        grammar: &Grammar,
        kinds: &Kinds,
    ) -> bool {
        let mut is_seen = vec![false; grammar.nonterminals.len()];
        let mut pending = vec![outer];
        while let Some(symbol) = pending.pop() {
            let Symbol::Nonterminal(nonterminal) = symbol else {
                continue;
            };
            if nonterminal == inner {
                return true;
            }
            if std::mem::replace(&mut is_seen[nonterminal.index()], true) {
                continue;
            }
            for &index in &self.productions[nonterminal.index()] {
                let production = &grammar.productions[index];
                if kinds.node_of(production.alternative).is_none() {
                    pending.extend_from_slice(&production.symbols);
                }
            }
        }
        false
    }
}

/// Trees repair their errors, so they never reduce a production that has `error`.
pub(super) fn is_used_in_trees(grammar: &Grammar, production: &Production) -> bool {
    let error = Symbol::Terminal(grammar.terminals.error());
    !production.symbols.contains(&error)
}

fn warn_of_recursion(name: &str, label: LabelUse, head: &Ident, diagnostics: &mut Diagnostics) {
    let message = format!("the label `{name}` gets no method in the typed view");
    diagnostics
        .warning(label.span, message)
        .note(format!(
            "`{head}` contains itself here and makes no node, so all its levels lie side by side"
        ))
        .help("remove the label, or let this alternative make a node");
}

/// Tells content from punctuation. Content is a node, or a token that has a pattern.
pub(super) struct Content {
    terminals: Vec<bool>,
    /// For each nonterminal, whether it can contribute content.
    nonterminals: Vec<bool>,
}

impl Content {
    fn of(grammar: &Grammar, kinds: &Kinds) -> Self {
        let terminals = kinds.list.iter().take(grammar.terminals.count());
        let mut content = Self {
            terminals: terminals
                .map(|it| it.origin == Origin::Pattern)
                .collect_vec(),
            nonterminals: vec![false; grammar.nonterminals.len()],
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Rules tend to use those below them, so this order needs the fewest rounds.
            let ids = grammar.alternative_ids().collect_vec();
            for id in ids.into_iter().rev() {
                let head = grammar[id].head.index();
                if content.nonterminals[head] {
                    continue;
                }
                let mut terms = grammar[id].body.terms().into_iter();
                if kinds.node_of(id).is_some() || terms.any(|it| content.is_in(it)) {
                    content.nonterminals[head] = true;
                    has_changed = true;
                }
            }
        }
        content
    }

    fn is_in(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Symbol(Symbol::Terminal(terminal), _) => self.terminals[terminal.index()],
            TermKind::Symbol(Symbol::Nonterminal(nonterminal), _)
            | TermKind::Inlined(nonterminal, _) => self.nonterminals[nonterminal.index()],
            TermKind::Repeated(repeated) => self.nonterminals[repeated.helper.index()],
            _ => term.children().into_iter().any(|it| self.is_in(it)),
        }
    }

    /// For each term of a sequence, whether it is punctuation beside content.
    pub(super) fn punctuation(&self, terms: &[Term]) -> Vec<bool> {
        let has_content: Vec<bool> = terms.iter().map(|it| self.is_in(it)).collect_vec();
        let has_any = has_content.contains(&true);
        has_content.iter().map(|&own| has_any && !own).collect_vec()
    }
}

#[derive(Default)]
struct LabelNames {
    list: Vec<String>,
    ids: Map<String, LabelId>,
}

impl LabelNames {
    fn id(&mut self, name: &Ident) -> LabelId {
        let name = plain(name);
        let next = LabelId(self.list.len());
        let id = *self.ids.get_or(name.clone(), next);
        if id == next {
            self.list.push(name);
        }
        id
    }
}

/// Follows the choices of one production through the terms of its alternative.
struct Replay<'a> {
    grammar: &'a Grammar,
    content: &'a Content,
    names: &'a mut LabelNames,
    /// The choices that have not been followed yet.
    choices: &'a [Choice],
    symbols: &'a [Symbol],
    /// The rule whose terms are being followed.
    rule: RuleId,
    places: Vec<Place>,
}

impl<'a> Replay<'a> {
    fn run(
        grammar: &'a Grammar,
        content: &'a Content,
        names: &'a mut LabelNames,
        production: &'a Production,
    ) -> Vec<Place> {
        let alternative = &grammar[production.alternative];
        let mut replay = Self {
            grammar,
            content,
            names,
            choices: &production.choices,
            symbols: &production.symbols,
            rule: alternative.rule,
            places: Vec::new(),
        };
        match &alternative.body {
            Body::Sequence(terms) => replay.sequence(terms),
            // The label of an enclosed term stays where the helper is used.
            Body::Enclosure(term) => replay.inside(term),
            Body::Repetition { item, separator } => replay.repetition(item, separator.as_ref()),
        }
        replay.places
    }

    fn next_choice(&mut self) -> Choice {
        let (&choice, rest) = self.choices.split_first().expect("this term has a choice");
        self.choices = rest;
        choice
    }

    fn symbol(&mut self) {
        self.places.push(Place {
            symbol: self.symbols[self.places.len()],
            labels: Vec::new(),
            is_sealed: false,
            inlined: Vec::new(),
        });
    }

    fn repetition(&mut self, item: &Term, separator: Option<&Term>) {
        if self.next_choice() == Choice::NextItem {
            self.symbol();
            if let Some(separator) = separator {
                self.term(separator, true);
            }
        }
        self.term(item, false);
    }

    fn sequence(&mut self, terms: &[Term]) {
        for (term, is_punctuation) in terms.iter().zip(self.content.punctuation(terms)) {
            self.term(term, is_punctuation);
        }
    }

    fn term(&mut self, term: &Term, seals: bool) {
        let first = self.places.len();
        self.inside(term);
        let label = term.tree_label().map(|name| LabelUse {
            id: self.names.id(name),
            rule: self.rule,
            span: name.span(),
        });
        for place in &mut self.places[first..] {
            if !place.is_sealed {
                place.labels.push_all(label);
                place.is_sealed = seals;
            }
        }
    }

    /// Follows a term without regard to its own label.
    fn inside(&mut self, term: &Term) {
        if let TermKind::Symbol(..) = term.kind {
            return self.symbol();
        }
        match (&term.kind, self.next_choice()) {
            (_, Choice::Absent) => {}
            (_, Choice::Enclosed) | (TermKind::Repeated(_), Choice::Present) => self.symbol(),
            (TermKind::Optional(item), _) => self.term(item, false),
            (TermKind::Group(branches), Choice::Branch(index)) => self.sequence(&branches[index]),
            (TermKind::Repeated(repeated), Choice::Trailing) => {
                self.symbol();
                let separator = repeated.trailing.as_ref();
                self.term(separator.expect("only then can it trail"), true);
            }
            (TermKind::Inlined(nonterminal, _), Choice::Inlined(alternative)) => {
                let first = self.places.len();
                let alternative = &self.grammar[alternative];
                let outer = std::mem::replace(&mut self.rule, alternative.rule);
                if let Body::Sequence(terms) = &alternative.body {
                    self.sequence(terms);
                }
                self.rule = outer;
                for place in &mut self.places[first..] {
                    place.inlined.push(*nonterminal);
                }
            }
            _ => unreachable!("`expand` has made the choices from these terms"),
        }
    }
}
