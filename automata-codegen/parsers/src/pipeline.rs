//! From a module to its code: the passes in order.
//!
//! The caller compiles the lexer between [`read`] and [`Module::compile`], since reading the rules
//! adds variants to the enum of tokens, and the passes need to know the tokens.
//!
//! Each stage has a type called `Parser` for what it knows: `spec::Parser` is what was written,
//! `lower::Parser` is the grammar with its tables, and `plan::Parser` is how those are laid out.

use automata_codegen_common::budget::within_budget;
use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::mentions;
use automata_codegen_common::tokens::{TokenEnum, TokenSet};
use automata_codegen_syntax::{Attribute, Ident, TokenStream};
use automata_core_grammars::context_free::{Grammar, Symbol};
use automata_core_grammars::lr::{Method, Tables};
use automata_core_grammars::vectors::CollectVec;

use crate::grammar::Terminals;
use crate::spec::Configuration;
use crate::{emit, lower, plan, spec};

/// A parser's module that has been read.
pub struct Module {
    pub(crate) spec: spec::Parser,
}

/// A parser that has been compiled as far as its tables.
pub struct Parser {
    pub(crate) spec: spec::Parser,
    pub(crate) tokens: TokenSet,
    pub(crate) lowered: lower::Parser,
    /// What its syntax trees look like, under the option `tree`.
    tree: Option<plan::Tree>,
}

/// The conditions of the `#[cfg]`s on the rules of the module `item`.
pub fn conditions(item: &TokenStream) -> Vec<TokenStream> {
    if !mentions(item.clone(), "cfg") && !mentions(item.clone(), "cfg_attr") {
        return Vec::new();
    }
    let mut configuration = Configuration::everything();
    // The mistakes may depend on the conditions, so they are left for `read_configured` to find.
    let mut diagnostics = Diagnostics::default();
    if let Some(mut module) = spec::Module::read(item.clone(), &mut diagnostics) {
        spec::Definitions::take(&mut module, &mut configuration, &mut diagnostics);
    }
    configuration.into_conditions()
}

/// Reads `#[automaton(options)] item`, as if all its [`conditions`] held.
///
/// Returns `None` only if the item is no module with a body.
pub fn read(
    options: TokenStream,
    item: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Option<Module> {
    read_configured(options, item, Configuration::everything(), diagnostics)
}

/// The same as [`read`], but without the rules whose conditions do not hold in `configuration`.
pub fn read_configured(
    options: TokenStream,
    item: TokenStream,
    mut configuration: Configuration,
    diagnostics: &mut Diagnostics,
) -> Option<Module> {
    let module = spec::Module::read(item, diagnostics)?;
    let spec = spec::Parser::read(options, module, &mut configuration, diagnostics);
    Some(Module { spec })
}

impl Module {
    /// The module's name.
    pub fn name(&self) -> &Ident {
        &self.spec.module.name
    }

    /// The attributes before the module, other than `#[automaton]`.
    pub fn attributes(&self) -> &[Attribute] {
        &self.spec.module.attributes
    }

    /// The enum of tokens, with a variant for each text that the rules quote.
    pub fn token_enum(&self) -> &TokenEnum {
        &self.spec.tokens
    }

    /// Runs the passes and builds the tables. `method` overrides the module's own choice.
    ///
    /// `diagnostics` must hold what [`read`] reported, since no tables are built after a mistake.
    pub fn compile(
        self,
        tokens: &TokenSet,
        method: Option<Method>,
        diagnostics: &mut Diagnostics,
    ) -> Parser {
        let spec = self.spec;
        let mut lowered = run_passes(&spec, tokens, diagnostics);
        let tokens = with_refined_patterns(tokens, &lowered.refinements);
        let tree = spec.options.tree;
        let tree = tree.map(|_| plan::Tree::of(&lowered.written, &tokens, diagnostics));
        if diagnostics.errors() == 0 {
            let method = method.or(spec.options.method).unwrap_or_default();
            lowered.tables = build_tables(&spec, &lowered, method, diagnostics);
            lower::conflicts::report(&lowered, diagnostics);
        }
        if lowered.tables.is_none() {
            lowered.drop_productions();
        }
        spec.module.amend(diagnostics);
        Parser {
            spec,
            tokens,
            lowered,
            tree,
        }
    }
}

/// Every pass runs even after a mistake, so that one build shows as many of them as it can, and
/// so that the entry points still get their types.
fn run_passes(
    spec: &spec::Parser,
    tokens: &TokenSet,
    diagnostics: &mut Diagnostics,
) -> lower::Parser {
    let options = &spec.options;
    let terminals = Terminals::new(tokens, spec.declared_variants);

    let mut written = lower::resolve(&spec.rules, &options.starts, terminals, diagnostics);
    lower::instantiate(&mut written);
    lower::inline(&mut written, diagnostics);
    lower::expand(&mut written, diagnostics);
    let plain = written.to_plain();
    lower::check(&written, &plain, diagnostics);
    let (types, reductions) = lower::assign_types(spec, tokens, &written, diagnostics);
    let mut precedences = lower::precedences(&written, &plain, &options.levels, diagnostics);
    precedences.guards = lower::guards(&written, &spec.guards);
    let guards = &precedences.guards;
    precedences.may_fork = lower::may_fork(&written, &plain, guards, &options.glr, diagnostics);
    let refinements = lower::refinements(spec, &written.terminals, tokens, diagnostics);
    let implied = options.contextual.implied.as_ref();
    let implied = implied.and_then(|it| lower::Implied::of(it, &written, tokens, diagnostics));
    lower::warn_of_unused(&written, &plain, diagnostics);

    lower::Parser {
        written,
        grammar: plain,
        precedences,
        tables: None,
        implied,
        refinements,
        types,
        reductions,
    }
}

/// A kind that `#[refine]` makes of a token with a pattern counts as having a pattern too.
fn with_refined_patterns(tokens: &TokenSet, refinements: &[lower::Refinement]) -> TokenSet {
    let mut tokens = tokens.clone();
    for refinement in refinements {
        let has_pattern = tokens.kinds[refinement.from.index()].has_pattern;
        tokens.kinds[refinement.to.index()].has_pattern |= has_pattern;
    }
    tokens
}

fn build_tables(
    spec: &spec::Parser,
    parser: &lower::Parser,
    method: Method,
    diagnostics: &mut Diagnostics,
) -> Option<Tables> {
    let budget = spec.options.common.budget;
    let tables = Tables::new(&parser.grammar, &parser.precedences, method, budget);
    let name = &spec.module.name;
    within_budget(tables, name.span(), || format!("`{name}`"), diagnostics)
}

impl Parser {
    /// The whole module. `tokens` is the code of its enum and of that enum's lexer.
    pub fn code(&self, tokens: TokenStream) -> TokenStream {
        let plan = self.plan();
        let tree = self.tree.as_ref();
        emit::parser(&self.spec, &self.tokens, &self.lowered, &plan, tree, tokens)
    }

    pub(crate) fn plan(&self) -> plan::Parser {
        let options = plan::LayoutOptions {
            backend: self.spec.options.common.backend,
            builds_trees: self.spec.options.tree.is_some(),
        };
        plan::Parser::of(
            &self.lowered.grammar,
            self.lowered.tables.as_ref(),
            &self.contextual_terminals(),
            options,
        )
    }

    fn contextual_terminals(&self) -> plan::ContextualTerminals {
        let refinements = self.lowered.refinements.iter();
        let implied = self.lowered.implied.iter().map(|it| it.terminal.number());
        plan::ContextualTerminals {
            refinements: refinements
                .map(|it| [it.from.number(), it.to.number()])
                .collect_vec(),
            often_asked: implied
                .chain(spec::patterns_when_expected(&self.spec.tokens))
                .collect_vec(),
        }
    }

    /// The productions that the tables were built from.
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    /// The tables. There are none after a mistake other than a conflict.
    pub fn tables(&self) -> Option<&Tables> {
        self.lowered.tables.as_ref()
    }

    /// The conflicts that `glr` allows.
    pub fn forks(&self) -> Vec<lower::Fork> {
        lower::summarize_forks(&self.lowered)
    }

    /// What errors call a symbol of [`Parser::grammar`].
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        self.lowered.name(symbol)
    }
}
