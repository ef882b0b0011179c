//! The pass *resolve*: numbers the nonterminals, and looks up every name in the rules.
//!
//! Each branch of a rule becomes an alternative. A name that means nothing is reported and stays a
//! [`TermKind::Name`], so that the later passes can go on around it.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_codegen_common::spec::Text;
use automata_core::ordered::Map;
use proc_macro2::Ident;

use crate::grammar::{
    Alternative, Body, Grammar, GrammarRule, Name, Nonterminal, NonterminalId, NonterminalKind,
    RuleId, Symbol, Term, TermKind, TerminalId, Terminals,
};

/// Makes a grammar of `rules`. Without `starts`, the head of the first rule is the start symbol.
pub(crate) fn resolve(
    rules: &[GrammarRule],
    starts: &[Ident],
    terminals: Terminals,
    diagnostics: &mut Diagnostics,
) -> Grammar {
    let mut resolver = Resolver {
        terminals: &terminals,
        nonterminals: Vec::new(),
        by_name: Map::new(),
        diagnostics,
    };
    let heads: Vec<_> = rules.iter().map(|rule| resolver.declare(rule)).collect();
    let starts = match heads.first() {
        Some(&first) if starts.is_empty() => vec![first],
        _ => resolver.starts(starts),
    };
    let mut alternatives = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        for mut terms in rule.branches.iter().cloned() {
            for term in &mut terms {
                resolver.term(term);
            }
            alternatives.push(Alternative {
                head: heads[index],
                body: Body::Sequence(terms),
                rule: RuleId::new(index),
            });
        }
    }
    Grammar {
        rules: rules.to_vec(),
        heads,
        nonterminals: resolver.nonterminals,
        terminals,
        starts,
        alternatives,
        productions: Vec::new(),
    }
}

struct Resolver<'a> {
    terminals: &'a Terminals,
    nonterminals: Vec<Nonterminal>,
    by_name: Map<String, NonterminalId>,
    diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    /// The nonterminal that a rule defines, which is added if this is its first rule.
    fn declare(&mut self, rule: &GrammarRule) -> NonterminalId {
        let name = rule.head.to_string();
        let next = NonterminalId::new(self.nonterminals.len());
        let head = *self.by_name.get_or(name.clone(), next);
        if head == next {
            if self.is_only_name_of_a_terminal(&name) {
                let message = format!("`{name}` is a token, so it cannot have rules");
                self.diagnostics
                    .error(rule.head.span(), message)
                    .help("rename one of the two");
            }
            let nonterminal = Nonterminal::new(name, rule.head.span(), NonterminalKind::Declared);
            self.nonterminals.push(nonterminal);
        }
        if rule.is_inline {
            self.nonterminals[head.index()].kind = NonterminalKind::Inline;
        }
        head
    }

    /// A variant that rules can quote leaves its name free: `If -> "if" …` is allowed.
    fn is_only_name_of_a_terminal(&self, name: &String) -> bool {
        self.terminals.find_word(name).is_some_and(|terminal| {
            let variant = self.terminals.list.get(terminal.index());
            variant.is_none_or(|variant| !variant.is_literal)
        })
    }

    fn starts(&mut self, names: &[Ident]) -> Vec<NonterminalId> {
        let mut starts = Vec::new();
        for name in names {
            match self.by_name.get(&name.to_string()) {
                Some(start) if starts.contains(start) => {
                    let message = format!("`{name}` is a start symbol twice");
                    self.diagnostics.error(name.span(), message);
                }
                Some(&start) => starts.push(start),
                None => {
                    let known: Vec<_> = self.nonterminal_names().collect();
                    let otherwise = format!("give it a `#[rule({name} -> …)]`");
                    self.diagnostics
                        .error(name.span(), format!("`{name}` has no rules"))
                        .suggest(&name.to_string(), &known, otherwise);
                }
            }
        }
        starts
    }

    fn term(&mut self, term: &mut Term) {
        let TermKind::Name(name) = &term.kind else {
            for child in term.children_mut() {
                self.term(child);
            }
            return;
        };
        let symbol = match name {
            Name::Word(word) => self.word(word),
            Name::Quoted(text) => self.text(text).map(Symbol::Terminal),
        };
        if let Some(symbol) = symbol {
            term.kind = TermKind::Symbol(symbol, name.clone());
        }
    }

    fn word(&mut self, word: &Ident) -> Option<Symbol> {
        let name = word.to_string();
        if let Some(&nonterminal) = self.by_name.get(&name) {
            return Some(Symbol::Nonterminal(nonterminal));
        }
        if let Some(terminal) = self.terminals.find_word(&name) {
            return Some(Symbol::Terminal(terminal));
        }
        let variants = self.terminals.declared_variants();
        let known: Vec<_> = variants.chain(self.nonterminal_names()).collect();
        let message = format!("`{name}` is neither a nonterminal nor a token");
        let otherwise = format!("give it a `#[rule({name} -> …)]`, or add it to the enum");
        self.diagnostics
            .error(word.span(), message)
            .suggest(&name, &known, otherwise);
        None
    }

    /// The terminal with this text. The reader has added a variant for each text that had none.
    fn text(&mut self, text: &Text) -> Option<TerminalId> {
        let owners = self.terminals.with_text(&text.bytes);
        if let [first, .., last] = owners {
            let message = format!(
                "{} is the text of both `{}` and `{}`",
                quoted(&text.bytes),
                self.terminals.list[first.index()].variant,
                self.terminals.list[last.index()].variant,
            );
            self.diagnostics
                .error(text.span, message)
                .help("name the variant here");
        }
        owners.first().copied()
    }

    fn nonterminal_names(&self) -> impl Iterator<Item = String> {
        self.by_name.entries().iter().map(|(name, _)| name.clone())
    }
}
