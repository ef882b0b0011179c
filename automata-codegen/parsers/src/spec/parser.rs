//! Reads a whole module: its options, its rules with their actions, and its enum.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenEnum;
use proc_macro2::TokenStream;

use super::entry_points::{EntryPoints, Namer};
use super::function::Function;
use super::module::{Item, Module};
use super::options::Options;
use super::rule::RuleAttribute;
use super::syntax::name_span;
use super::tokens;
use crate::grammar::{GrammarRule, RuleId};

/// A parser as it is written.
pub(crate) struct Parser {
    /// The module without its enum of tokens, and without our attributes on its items.
    pub(crate) module: Module,
    pub(crate) options: Options,
    /// The enum, with a variant for each quoted text after those that the user wrote.
    pub(crate) tokens: TokenEnum,
    /// How many of the variants the user wrote.
    pub(crate) declared_variants: usize,
    pub(crate) rules: Vec<GrammarRule>,
    /// The functions that have rules.
    pub(crate) functions: Vec<Function>,
    pub(crate) entry_points: Vec<EntryPoints>,
    /// One for each rule.
    actions: Vec<ActionEntry>,
}

/// What a rule does when it is reduced.
#[derive(Clone, Copy)]
pub(crate) struct Action<'a> {
    pub(crate) function: &'a Function,
    /// Whether the function returns a `Result`, whose error fails the parse.
    pub(crate) is_fallible: bool,
}

/// An [`Action`] as it is stored. Several rules may share a function.
struct ActionEntry {
    function: usize,
    is_fallible: bool,
}

/// The rules and actions of the items that have been read so far.
#[derive(Default)]
struct Definitions {
    rules: Vec<GrammarRule>,
    functions: Vec<Function>,
    actions: Vec<ActionEntry>,
}

impl Parser {
    pub(crate) fn read(
        options: TokenStream,
        mut module: Module,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let options = Options::read(options, diagnostics);
        // The rules go first. Once they are out of the module, a nonterminal that is called
        // `Token` cannot be taken for a type of that name.
        let mut definitions = Definitions::default();
        for item in &mut module.items {
            definitions.read_item(item, diagnostics);
        }
        let mut tokens = tokens::take_enum(&mut module, &options, diagnostics);
        let declared_variants = tokens::variant_count(&tokens);
        tokens::add_quoted(&mut tokens, &definitions.rules, diagnostics);

        if definitions.functions.is_empty() && diagnostics.errors() == 0 {
            let name = &module.name;
            diagnostics
                .error(name.span(), format!("`{name}` has no rules"))
                .help("put `#[rule(Expr -> …)]` on its functions");
        }
        let has_lexer = tokens.lexer_options.is_some();
        let namer = Namer::new(&mut module, &mut definitions.functions, has_lexer);
        let entry_points = namer.all(&options.starts);
        Self {
            module,
            options,
            tokens,
            declared_variants,
            rules: definitions.rules,
            functions: definitions.functions,
            entry_points,
            actions: definitions.actions,
        }
    }

    /// Whether the user has a type of this name in the module, which may be the enum of tokens.
    pub(crate) fn defines_type(&self, name: &str) -> bool {
        self.tokens.input.ident == name || self.module.defines_type(name)
    }

    /// The action of a rule.
    pub(crate) fn action(&self, rule: RuleId) -> Action<'_> {
        let entry = &self.actions[rule.index()];
        Action {
            function: &self.functions[entry.function],
            is_fallible: entry.is_fallible,
        }
    }

    /// The action of each rule, in order.
    pub(crate) fn actions(&self) -> impl Iterator<Item = Action<'_>> {
        (0..self.actions.len()).map(|index| self.action(RuleId::new(index)))
    }
}

impl Definitions {
    /// Takes the `#[rule]`s off an item, if it has any, and reads them and their function.
    fn read_item(&mut self, item: &mut Item, diagnostics: &mut Diagnostics) {
        let attributes = item
            .attributes
            .extract_if(.., |it| it.path().is_ident("rule"));
        let attributes: Vec<_> = attributes.collect();
        let Some(first) = attributes.first() else {
            return;
        };
        let rules = attributes.iter();
        let rules: Vec<_> = rules
            .filter_map(|attribute| RuleAttribute::read(attribute, diagnostics))
            .collect();
        let Some(function) = Function::read(item, name_span(first), diagnostics) else {
            return;
        };
        for RuleAttribute { rule, is_fallible } in rules {
            self.rules.push(rule);
            self.actions.push(ActionEntry {
                function: self.functions.len(),
                is_fallible,
            });
        }
        self.functions.push(function);
    }
}
