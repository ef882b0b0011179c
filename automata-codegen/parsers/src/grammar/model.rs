//! The grammar itself: its symbols, alternatives and productions.

use std::ops::{Index, IndexMut};

use automata_codegen_syntax::Span;
use automata_core_grammars::context_free as plain;
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::ids::{AlternativeId, NonterminalId, RuleId, Symbol};
use super::production::Production;
use super::rule::GrammarRule;
use super::term::{Name, Term};
use super::terminals::Terminals;

/// A grammar, at any stage between its names being resolved and its tables being built.
pub(crate) struct Grammar {
    /// The rules as they were written. No pass changes them.
    pub(crate) rules: Vec<GrammarRule>,
    /// For each rule, the nonterminal that it defines.
    pub(crate) heads: Vec<NonterminalId>,
    pub(crate) terminals: Terminals,
    pub(crate) nonterminals: Vec<Nonterminal>,
    /// The user's nonterminals, by their names.
    pub(crate) by_name: Map<String, NonterminalId>,
    pub(crate) starts: Vec<NonterminalId>,
    /// What the passes rewrite. That of a repetition comes before any alternative that uses it.
    pub(crate) alternatives: Vec<Alternative>,
    /// What the tables are built from. There are none before `expand`.
    pub(crate) productions: Vec<Production>,
}

/// A nonterminal of the user's, or a helper.
pub(crate) struct Nonterminal {
    /// A helper is named after the term that it stands for.
    pub(crate) name: String,
    /// The head of its first rule, or the first use of a helper.
    pub(crate) span: Span,
    pub(crate) kind: NonterminalKind,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NonterminalKind {
    /// It has rules.
    Declared,
    /// It has rules, which are written out wherever it is used.
    Inline,
    /// A helper that matches the items of a list.
    Repetition,
    /// A helper that matches one term of a sequence that has too many ways to be written out.
    Enclosure,
}

/// One branch of a rule, or the definition of a helper.
pub(crate) struct Alternative {
    pub(crate) head: NonterminalId,
    pub(crate) body: Body,
    /// The rule that it is a branch of, or the first one that uses the helper.
    pub(crate) rule: RuleId,
}

/// What an alternative matches.
pub(crate) enum Body {
    /// A branch of a rule: these terms, one after another.
    Sequence(Vec<Term>),
    /// `item | head separator item`
    Repetition { item: Term, separator: Option<Term> },
    /// Just this term.
    Enclosure(Term),
}

impl Body {
    /// Its terms, in source order.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Sequence(terms) => terms.iter().collect_vec(),
            Self::Repetition { item, separator } => {
                [item].into_iter().chain(separator).collect_vec()
            }
            Self::Enclosure(term) => vec![term],
        }
    }

    /// The same as [`Body::terms`], to be rewritten.
    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Sequence(terms) => terms.iter_mut().collect_vec(),
            Self::Repetition { item, separator } => {
                [item].into_iter().chain(separator).collect_vec()
            }
            Self::Enclosure(term) => vec![term],
        }
    }
}

impl Nonterminal {
    pub(crate) fn new(name: String, span: Span, kind: NonterminalKind) -> Self {
        Self { name, span, kind }
    }

    /// Whether a pass has made it.
    pub(crate) fn is_helper(&self) -> bool {
        matches!(
            self.kind,
            NonterminalKind::Repetition | NonterminalKind::Enclosure
        )
    }
}

impl Grammar {
    pub(crate) fn nonterminal_ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    pub(crate) fn alternative_ids(&self) -> impl Iterator<Item = AlternativeId> + use<> {
        (0..self.alternatives.len()).map(AlternativeId::new)
    }

    /// The symbol with this name, if there is one.
    pub(crate) fn find(&self, name: &Name) -> Option<Symbol> {
        match self.by_name.get(&name.spelling()) {
            Some(&nonterminal) => Some(Symbol::Nonterminal(nonterminal)),
            None => self.terminals.find(name).map(Symbol::Terminal),
        }
    }

    /// For each nonterminal, its alternatives.
    pub(crate) fn alternatives_by_head(&self) -> Vec<Vec<AlternativeId>> {
        let mut by_head = vec![Vec::new(); self.nonterminals.len()];
        for alternative in self.alternative_ids() {
            by_head[self[alternative].head.index()].push(alternative);
        }
        by_head
    }

    /// Whether a nonterminal gets productions. An inline one needs them only as a start symbol.
    pub(crate) fn has_productions(&self, nonterminal: NonterminalId) -> bool {
        self[nonterminal].kind != NonterminalKind::Inline || self.starts.contains(&nonterminal)
    }

    /// The rule that a production comes from. For a helper, that is the first rule to use it.
    pub(crate) fn rule_of(&self, production: &Production) -> RuleId {
        self[production.alternative].rule
    }

    /// What errors call a symbol.
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.name(terminal),
            Symbol::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    /// A production as it could be written.
    pub(crate) fn describe(&self, production: &Production) -> String {
        let symbols = production.symbols.iter();
        let names = symbols.map(|&symbol| self.name(symbol)).collect_vec();
        format!("{} -> {}", self[production.head].name, names.join(" "))
    }

    /// The same for a message, in which an empty right side must be seen.
    pub(crate) fn describe_for_user(&self, production: &Production) -> String {
        let empty = if production.symbols.is_empty() {
            "()"
        } else {
            ""
        };
        self.describe(production) + empty
    }

    /// The productions as the core's algorithms take them. Every number stays the same.
    pub(crate) fn to_plain(&self) -> plain::Grammar {
        let to_plain = |production: &Production| plain::Production {
            head: production.head.number(),
            body: production.symbols.iter().map(|&it| it.into()).collect_vec(),
        };
        plain::Grammar {
            terminals: self.terminals.count(),
            nonterminals: self.nonterminals.len(),
            productions: self.productions.iter().map(to_plain).collect_vec(),
            starts: self.starts.iter().map(|start| start.number()).collect_vec(),
        }
    }
}

impl Index<NonterminalId> for Grammar {
    type Output = Nonterminal;

    fn index(&self, nonterminal: NonterminalId) -> &Nonterminal {
        &self.nonterminals[nonterminal.index()]
    }
}

impl IndexMut<NonterminalId> for Grammar {
    fn index_mut(&mut self, nonterminal: NonterminalId) -> &mut Nonterminal {
        &mut self.nonterminals[nonterminal.index()]
    }
}

impl Index<AlternativeId> for Grammar {
    type Output = Alternative;

    fn index(&self, alternative: AlternativeId) -> &Alternative {
        &self.alternatives[alternative.index()]
    }
}

impl Index<RuleId> for Grammar {
    type Output = GrammarRule;

    fn index(&self, rule: RuleId) -> &GrammarRule {
        &self.rules[rule.index()]
    }
}
