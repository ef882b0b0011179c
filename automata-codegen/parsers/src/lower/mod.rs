//! A parser's rules as a plain grammar, its tables, and what each reduction does.

mod check;
mod conflicts;
mod expansion;
mod rules;
pub(super) mod terminals;
mod types;

use automata_core::context_free::{Grammar, Production, Symbol};
use automata_core::lr::{Method, Precedences, Tables};
use proc_macro2::{Span, TokenStream};

pub use terminals::Terminals;

use crate::spec;
use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;

/// Types here have `'s` for every lifetime but `'static`.
pub struct Parser {
    pub grammar: Grammar,
    pub terminals: Terminals,
    pub nonterminals: Vec<Nonterminal>,
    /// One for each production.
    pub reductions: Vec<Reduction>,
    pub context: Option<TokenStream>,
    pub failure: Option<TokenStream>,
    /// There are none after a mistake other than a conflict.
    pub tables: Option<Tables>,
}

pub struct Nonterminal {
    pub name: String,
    pub span: Span,
    /// The type of its value, if it has one.
    pub ty: Option<TokenStream>,
}

/// What a production does with the values of its symbols.
#[derive(Clone)]
pub struct Reduction {
    pub effect: Effect,
    /// The function and the rule on it that the production comes from.
    pub origin: (usize, usize),
}

#[derive(Clone)]
pub enum Effect {
    /// Calls the function, with these for its parameters that take values.
    Call(Vec<Value>),
    /// Yields this.
    Yield(Value),
    /// Yields a list of just this.
    Begin(Value),
    /// Appends this to the list that is the first symbol.
    Append(Value),
}

/// How a value is put together from those of a production's symbols.
#[derive(Clone, Debug)]
pub enum Value {
    /// That of the symbol at this position.
    Symbol(usize),
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    EmptyList,
    /// Whether this `Option` is `Some`.
    IsSome(Box<Value>),
}

impl Parser {
    pub fn of(spec: &spec::Parser, method: Method, diagnostics: &mut Diagnostics) -> Self {
        let (mut parser, precedences): (_, Precedences) = rules::lower(spec, diagnostics);
        if diagnostics.errors() == 0 {
            check::grammar(spec, &parser, diagnostics);
        }
        if diagnostics.errors() == 0 {
            let tables = Tables::new(&parser.grammar, &precedences, method, spec.common.budget);
            parser.tables = within_budget(
                tables,
                spec.module.name.span(),
                || format!("`{}`", spec.module.name),
                diagnostics,
            );
            conflicts::report(spec, &parser, diagnostics);
        }
        if parser.tables.is_none() {
            // Calls that were put together from mistakes would draw errors of their own.
            (parser.grammar.productions, parser.reductions) = (Vec::new(), Vec::new());
        }
        parser
    }

    /// A production as it could be written.
    pub fn describe(&self, production: &Production) -> String {
        let body: Vec<_> = production
            .body
            .iter()
            .map(|&symbol| self.name(symbol))
            .collect();
        format!(
            "{} -> {}",
            self.name(Symbol::Nonterminal(production.head)),
            body.join(" ")
        )
    }

    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.name(terminal).to_owned(),
            Symbol::Nonterminal(index) => self.nonterminals[index as usize].name.clone(),
        }
    }

    /// The rule that a production comes from.
    fn rule<'a>(&self, spec: &'a spec::Parser, production: usize) -> &'a spec::Rule {
        let (function, rule) = self.reductions[production].origin;
        &spec.functions[function].rules[rule]
    }
}
