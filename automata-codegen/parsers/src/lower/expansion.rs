//! `?`, `*`, `+`, `list` and groups, as plain productions.
//!
//! What is optional is written out both ways, and not made an empty rule, which a parser would have to
//! decide on before it has seen what follows. Only repetition needs a nonterminal of its own.

use automata_core::context_free::{Production, Symbol};
use automata_core::ordered::Map;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Effect, Nonterminal, Parser, Reduction, Value};
use crate::spec::{Name, Term};
use automata_codegen_common::diagnostic::Diagnostics;

/// Past this many ways to write a sequence out, its further terms get nonterminals.
const MOST_WAYS: usize = 64;

/// All the ways to write a term out.
#[derive(Clone)]
pub(super) struct Expansion {
    /// The symbols, and the value made from theirs.
    pub(super) ways: Vec<(Vec<Symbol>, Value)>,
    pub(super) ty: Option<TokenStream>,
    /// Whether its value only tells how often something without a value occurred, and may be passed over.
    pub(super) is_incidental: bool,
}

/// All the ways to write a sequence out, each with a value for each term.
pub(super) type Ways = Vec<(Vec<Symbol>, Vec<Value>)>;

pub(super) struct Expander<'a> {
    pub(super) parser: &'a mut Parser,
    pub(super) diagnostics: &'a mut Diagnostics,
    /// The rule at hand.
    pub(super) origin: (usize, usize),
    /// Every nonterminal, by its spelling.
    pub(super) by_name: Map<String, u32>,
}

const NOTHING: Value = Value::Tuple(Vec::new());

impl Value {
    fn moved(&self, by: usize) -> Self {
        match self {
            Self::Symbol(position) => Self::Symbol(position + by),
            Self::Tuple(values) => {
                Self::Tuple(values.iter().map(|value| value.moved(by)).collect())
            }
            Self::Some(value) => Self::Some(Box::new(value.moved(by))),
            Self::IsSome(value) => Self::IsSome(Box::new(value.moved(by))),
            Self::None | Self::EmptyList => self.clone(),
        }
    }
}

impl Expansion {
    fn of_symbol(symbol: Symbol, ty: Option<TokenStream>, is_incidental: bool) -> Self {
        Self {
            ways: vec![(
                vec![symbol],
                if ty.is_some() {
                    Value::Symbol(0)
                } else {
                    NOTHING
                },
            )],
            ty,
            is_incidental,
        }
    }

    pub(super) fn has_value(&self) -> bool {
        self.ty.is_some() && !self.is_incidental
    }

    fn type_or_unit(&self) -> TokenStream {
        self.ty.clone().unwrap_or_else(|| quote!(()))
    }
}

impl Expander<'_> {
    pub(super) fn produce(&mut self, head: u32, body: Vec<Symbol>, effect: Effect) {
        self.parser
            .grammar
            .productions
            .push(Production { head, body });
        self.parser.reductions.push(Reduction {
            effect,
            origin: self.origin,
        });
    }

    /// The ways to write `terms` out, and each term's expansion. `None` after a mistake.
    pub(super) fn sequence(&mut self, terms: &[Term]) -> Option<(Ways, Vec<Expansion>)> {
        let expansions: Vec<_> = terms.iter().map(|term| self.term(term)).collect();
        let (mut expansions, mut ways) = (
            expansions.into_iter().collect::<Option<Vec<_>>>()?,
            vec![(Vec::new(), Vec::new())],
        );
        for (term, expansion) in terms.iter().zip(&mut expansions) {
            if ways.len() * expansion.ways.len() > MOST_WAYS {
                *expansion = self.enclose(term, expansion.clone());
            }
            let extend = |(symbols, values): &(Vec<Symbol>, Vec<Value>),
                          (more, value): &(Vec<Symbol>, Value)| {
                (
                    [&symbols[..], more].concat(),
                    [&values[..], &[value.moved(symbols.len())]].concat(),
                )
            };
            ways = ways
                .iter()
                .flat_map(|way| expansion.ways.iter().map(move |next| extend(way, next)))
                .collect();
        }
        Some((ways, expansions))
    }

    fn term(&mut self, term: &Term) -> Option<Expansion> {
        match term {
            Term::Name(name) => self.name(name),
            Term::Group(alternatives, _) => self.group(term, alternatives),
            Term::Optional(item) => {
                let item = self.term(item)?;
                let (ty, is_incidental) = (item.type_or_unit(), !item.has_value());
                let present = item
                    .ways
                    .into_iter()
                    .map(|(symbols, value)| (symbols, Value::Some(Box::new(value))));
                let ways = [(Vec::new(), Value::None)]
                    .into_iter()
                    .chain(present)
                    .collect();
                Some(Expansion {
                    ways,
                    ty: Some(quote!(::core::option::Option<#ty>)),
                    is_incidental,
                })
            }
            Term::List {
                item,
                separator,
                nonempty,
                trailing,
            } => self.list(item, separator.as_deref(), *nonempty, *trailing),
        }
    }

    fn name(&mut self, name: &Name) -> Option<Expansion> {
        if let Some(&index) = self.by_name.get(&name.spelling()) {
            return Some(Expansion::of_symbol(
                Symbol::Nonterminal(index),
                self.parser.nonterminals[index as usize].ty.clone(),
                false,
            ));
        }
        let terminals = &self.parser.terminals;
        let Some(index) = terminals.find(name) else {
            let variants = terminals
                .list
                .iter()
                .filter(|terminal| terminal.added.is_none())
                .map(|terminal| terminal.variant.to_string());
            let (name, span, known) = (
                name.spelling(),
                name.span(),
                variants
                    .chain(self.by_name.entries().iter().map(|(name, _)| name.clone()))
                    .collect::<Vec<_>>(),
            );
            let define = format!("give it a `#[rule({name} -> …)]`, or add it to the enum");
            self.diagnostics
                .error(
                    span,
                    format!("`{name}` is neither a nonterminal nor a token"),
                )
                .suggest(&name, &known, define);
            return None;
        };
        let ty = terminals
            .list
            .get(index as usize)
            .and_then(|terminal| terminal.ty.clone());
        Some(Expansion::of_symbol(Symbol::Terminal(index), ty, false))
    }

    fn group(&mut self, term: &Term, alternatives: &[Vec<Term>]) -> Option<Expansion> {
        let sequences: Vec<_> = alternatives
            .iter()
            .map(|terms| self.sequence(terms))
            .collect();
        let mut group = Expansion {
            ways: Vec::new(),
            ty: None,
            is_incidental: false,
        };
        for (index, sequence) in sequences.into_iter().enumerate() {
            let (ways, terms) = sequence?;
            let types: Vec<_> = terms
                .iter()
                .filter(|term| term.has_value())
                .map(Expansion::type_or_unit)
                .collect();
            let ty = if types.len() > 1 {
                Some(quote!((#(#types),*)))
            } else {
                types.first().cloned()
            };
            if index == 0 {
                group.ty = ty;
            } else if ty.is_some() != group.ty.is_some() {
                let error = self.diagnostics.error(
                    term.span(),
                    "some alternatives of this group carry a value, and some do not",
                );
                error.help("give the group a name, and each alternative a rule of its own");
                return None;
            }
            for (symbols, values) in ways {
                let mut values: Vec<_> = values
                    .into_iter()
                    .zip(&terms)
                    .filter(|(_, term)| term.has_value())
                    .map(|(value, _)| value)
                    .collect();
                group.ways.push((
                    symbols,
                    if values.len() == 1 {
                        values.remove(0)
                    } else {
                        Value::Tuple(values)
                    },
                ));
            }
        }
        Some(group)
    }

    fn list(
        &mut self,
        item: &Term,
        separator: Option<&Term>,
        nonempty: bool,
        trailing: bool,
    ) -> Option<Expansion> {
        let (items, separators) = (
            self.term(item),
            separator.map(|separator| self.term(separator)),
        );
        let (items, separators) = (
            items?,
            separators.map_or(Some(vec![(Vec::new(), NOTHING)]), |s| Some(s?.ways))?,
        );
        let (ty, boxed) = (items.type_or_unit(), |term: &Term| Box::new(term.clone()));
        let ty = quote!(__alloc::vec::Vec<#ty>);
        let own = Term::List {
            item: boxed(item),
            separator: separator.map(boxed),
            nonempty: true,
            trailing: false,
        };
        let (head, is_new) = self.nonterminal(&own, Some(ty.clone()));
        for (symbols, value) in items.ways.iter().filter(|_| is_new) {
            self.produce(head, symbols.clone(), Effect::Begin(value.clone()));
            for (between, _) in &separators {
                let body = [&[Symbol::Nonterminal(head)], &between[..], symbols].concat();
                self.produce(head, body, Effect::Append(value.moved(1 + between.len())));
            }
        }
        let mut list =
            Expansion::of_symbol(Symbol::Nonterminal(head), Some(ty), !items.has_value());
        let ends = separators
            .iter()
            .filter(|(symbols, _)| trailing && !symbols.is_empty());
        list.ways.extend(ends.map(|(symbols, _)| {
            (
                [&[Symbol::Nonterminal(head)], &symbols[..]].concat(),
                Value::Symbol(0),
            )
        }));
        list.ways
            .extend((!nonempty).then_some((Vec::new(), Value::EmptyList)));
        Some(list)
    }

    /// The same expansion, behind a nonterminal.
    fn enclose(&mut self, term: &Term, expansion: Expansion) -> Expansion {
        let (head, is_new) = self.nonterminal(
            &Term::Group(vec![vec![term.clone()]], term.span()),
            expansion.ty.clone(),
        );
        for (symbols, value) in expansion.ways.into_iter().filter(|_| is_new) {
            self.produce(head, symbols, Effect::Yield(value));
        }
        Expansion::of_symbol(
            Symbol::Nonterminal(head),
            expansion.ty,
            expansion.is_incidental,
        )
    }

    /// The nonterminal that stands for `term`, and whether it is new.
    fn nonterminal(&mut self, term: &Term, ty: Option<TokenStream>) -> (u32, bool) {
        let next = self.parser.nonterminals.len() as u32;
        let index = *self.by_name.get_or(term.spelling(), next);
        if index == next {
            self.parser.nonterminals.push(Nonterminal {
                name: term.spelling(),
                span: term.span(),
                ty,
            });
        }
        (index, index == next)
    }
}
