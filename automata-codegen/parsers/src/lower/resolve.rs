//! The pass *resolve*: numbers the nonterminals, and looks up every name in the rules.
//!
//! Each branch of a rule becomes an alternative. A name that means nothing is reported and stays a
//! [`TermKind::Name`], so that the later passes can go on around it.

use automata_codegen_common::diagnostic::{Diagnostics, quoted};
use automata_codegen_common::spec::Text;
use automata_codegen_syntax::Ident;
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use crate::grammar::{
    Alternative, Body, Grammar, GrammarRule, Name, Nonterminal, NonterminalId, NonterminalKind,
    RuleId, Symbol, Term, TermKind, TerminalId, Terminals,
};
use crate::spec::guard_names;

/// Makes a grammar of `rules`. Without `starts`, the start symbol is the head of the first rule
/// that has no parameters.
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
        in_instance: false,
        reported: Set::new(),
        diagnostics,
    };
    let heads = rules
        .iter()
        .map(|rule| resolver.declare(rule))
        .collect_vec();
    let starts = match rules.iter().position(|rule| !rule.has_parameters()) {
        Some(first) if starts.is_empty() => vec![heads[first]],
        _ => resolver.starts(starts),
    };
    let mut alternatives = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        resolver.in_instance = rule.has_parameters();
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
    let mut grammar = Grammar {
        rules: rules.to_vec(),
        heads,
        nonterminals: resolver.nonterminals,
        by_name: resolver.by_name,
        terminals,
        starts,
        alternatives,
        productions: Vec::new(),
    };
    inline_the_empty(&mut grammar);
    grammar
}

/// Conditions may leave a nonterminal without alternatives. It then matches nothing, and to inline
/// it removes the productions that would need it.
fn inline_the_empty(grammar: &mut Grammar) {
    let by_head = grammar.alternatives_by_head();
    for (nonterminal, alternatives) in grammar.nonterminals.iter_mut().zip(by_head) {
        if alternatives.is_empty() {
            nonterminal.kind = NonterminalKind::Inline;
        }
    }
}

struct Resolver<'a> {
    terminals: &'a Terminals,
    nonterminals: Vec<Nonterminal>,
    by_name: Map<String, NonterminalId>,
    /// Whether the rule at hand has parameters. Its mistakes may recur in each instance.
    in_instance: bool,
    /// The names that have been reported.
    reported: Set<String>,
    diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    /// The nonterminal that a rule defines, which is added if this is its first rule.
    fn declare(&mut self, rule: &GrammarRule) -> NonterminalId {
        let name = rule.name.clone();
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
                    let known = self.nonterminal_names().collect_vec();
                    let otherwise = format!("give it a rule, `{name} -> …`");
                    self.diagnostics
                        .error(name.span(), format!("`{name}` has no rules"))
                        .suggest(&name.to_string(), &known, otherwise);
                }
            }
        }
        starts
    }

    fn term(&mut self, term: &mut Term) {
        // `error` has a value only where it has a label, and `e:error?` asks for that value.
        if let TermKind::Optional(item) = &mut term.kind
            && matches!(&item.kind, TermKind::Name(Name::Word(word)) if word == "error")
        {
            item.label.clone_from(&term.label);
        }
        let TermKind::Name(name) = &term.kind else {
            for child in term.children_mut() {
                self.term(child);
            }
            return;
        };
        let symbol = match name {
            Name::Word(word) => self.word(word),
            Name::Quoted(text) => self.text(text).map(Symbol::Terminal),
            Name::Instance(spelling, _) => {
                self.by_name.get(spelling).copied().map(Symbol::Nonterminal)
            }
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
        if self.is_repetition(name.clone()) {
            return None;
        }
        let variants = self.terminals.declared_variants();
        let mut known = variants.chain(self.nonterminal_names()).collect_vec();
        let message = format!("`{name}` is neither a nonterminal nor a token");
        let is_lowercase = |name: &String| name.starts_with(char::is_lowercase);
        let otherwise = if is_lowercase(&name) && !known.iter().any(is_lowercase) {
            format!("if it is a label, write it before its term with a colon: `{name}:Expr`")
        } else {
            format!("give it a rule, `{name} -> …`, or add it to the enum")
        };
        known.push_all(guard_names().map(String::from));
        self.diagnostics
            .error(word.span(), message)
            .suggest(&name, &known, otherwise);
        None
    }

    /// The terminal with this text. The reader has added a variant for each text that had none.
    fn text(&mut self, text: &Text) -> Option<TerminalId> {
        let owners = self.terminals.with_text(&text.bytes);
        if let [first, .., last] = owners
            && !self.is_repetition(quoted(&text.bytes))
        {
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

    /// Notes that `name` is wrong here, and says whether a report may only repeat an earlier one.
    fn is_repetition(&mut self, name: String) -> bool {
        !self.reported.insert(name) && self.in_instance
    }

    fn nonterminal_names(&self) -> impl Iterator<Item = String> {
        self.by_name.entries().iter().map(|(name, _)| name.clone())
    }
}
