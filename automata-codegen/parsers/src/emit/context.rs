//! What every part of a parser's code is written from.

use automata_codegen_common::tokens::TokenSet;
use automata_codegen_syntax::{Ident, Span, TokenStream, format_ident, quote};
use automata_core_grammars::context_free::Symbol;
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::CollectVec;

use super::stacks::Stacks;
use super::{generics, token_patterns};
use crate::{lower, plan, spec};

pub(super) struct Context<'a> {
    pub(super) spec: &'a spec::Parser,
    pub(super) tokens: &'a TokenSet,
    pub(super) parser: &'a lower::Parser,
    pub(super) plan: &'a plan::Parser,
    /// The plan of its syntax trees, under the option `tree`.
    pub(super) tree: Option<&'a plan::Tree>,
    pub(super) stacks: Stacks,
    /// The generic parameters of `__Grammar` and `__Values`, in angle brackets.
    pub(super) parameters: TokenStream,
    /// The same as arguments, without their bounds.
    pub(super) arguments: TokenStream,
    /// The type that implements `Grammar` and `Builder`, with those arguments.
    pub(super) grammar_type: TokenStream,
    pub(super) token_type: TokenStream,
    /// What `#[context]` arguments borrow, or `()`.
    pub(super) context_type: TokenStream,
    /// The error of `fallible` actions, or `Infallible`.
    pub(super) failure_type: TokenStream,
    pub(super) needs_spans: bool,
    /// For each terminal, the name of its constant in the module `__terminal`.
    pub(super) terminal_constants: Vec<Ident>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        spec: &'a spec::Parser,
        tokens: &'a TokenSet,
        parser: &'a lower::Parser,
        plan: &'a plan::Parser,
        tree: Option<&'a plan::Tree>,
    ) -> Self {
        let types = &parser.types;
        let arguments = generics::arguments(&types.generics);
        let context_type = types.context.as_ref().map(|it| it.ty.clone());
        let infallible = || quote!(::core::convert::Infallible);
        Self {
            spec,
            tokens,
            parser,
            plan,
            tree,
            stacks: Stacks::of(parser),
            parameters: generics::parameters(&types.generics),
            grammar_type: quote!(__Grammar #arguments),
            arguments,
            token_type: lower::token_type(&spec.tokens),
            context_type: context_type.unwrap_or_else(|| quote!(())),
            failure_type: types.failure.clone().unwrap_or_else(infallible),
            needs_spans: needs_spans(spec) || error_has_value(parser),
            terminal_constants: terminal_constants(parser),
        }
    }

    /// The number of `terminal` by its name, as an expression or a pattern.
    pub(super) fn terminal(&self, terminal: u32) -> TokenStream {
        let name = &self.terminal_constants[terminal as usize];
        quote!(__terminal::#name)
    }

    /// The path of the variant that `terminal` is.
    pub(super) fn variant(&self, terminal: u32) -> TokenStream {
        let enum_name = &self.spec.tokens.input.ident;
        let variant = &self.parser.written.terminals.list[terminal as usize].variant;
        quote!(#enum_name::#variant)
    }

    /// The left side of a `match` arm for the tokens that are `terminal`. Such arms may overlap,
    /// and then the earlier terminal counts.
    pub(super) fn token_pattern(&self, terminal: u32) -> TokenStream {
        let variant = &self.tokens.kinds[terminal as usize].variant;
        token_patterns::test(&self.spec.tokens, terminal as usize, variant)
    }

    /// The `#[cfg]` attributes of each variant, in the order of the terminals.
    pub(super) fn conditions(&self) -> Vec<TokenStream> {
        let all = self.tokens.kinds.iter().map(|kind| &kind.conditions);
        all.map(|conditions| quote!(#(#conditions)*)).collect_vec()
    }

    /// The name for a parameter of an entry point. A constant or a variant of the same name would
    /// make it a pattern that matches only that, and `context(…)` may have taken the name.
    pub(super) fn parameter_name(&self, name: &str) -> Ident {
        let mut variants = self.tokens.kinds.iter();
        let mut declared = self.spec.options.context.iter().flatten();
        if variants.any(|it| it.variant == name)
            || declared.any(|it| it.name == name)
            || self.spec.module.defines_pattern(name)
        {
            format_ident!("__{name}")
        } else {
            format_ident!("{name}")
        }
    }

    /// The symbol `error`.
    pub(super) fn error(&self) -> Symbol {
        Symbol::Terminal(self.parser.written.terminals.error().number())
    }
}

/// The one attribute that silences lints. Code from a build script is linted as the user's own.
pub(super) fn allow() -> TokenStream {
    quote! {
        #[allow(
            clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction, dead_code,
            deprecated, dropping_copy_types, irrefutable_let_patterns,
            missing_debug_implementations, non_upper_case_globals, private_bounds,
            private_interfaces, single_use_lifetimes, unreachable_code, unreachable_patterns,
            unreachable_pub, unused_doc_comments, unused_imports, unused_lifetimes, unused_mut,
            unused_qualifications, unused_variables
        )]
    }
}

/// The attribute of an item that stands in the user's module, outside our block.
pub(super) fn allow_on_entry() -> TokenStream {
    quote! {
        #[allow(
            clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction, dead_code,
            deprecated, private_bounds, private_interfaces, single_use_lifetimes, type_alias_bounds,
            unreachable_pub, unused_lifetimes, unused_qualifications
        )]
    }
}

/// An action needs spans if it takes a span or text, or if it can fail and its error must have one.
fn needs_spans(spec: &spec::Parser) -> bool {
    let mut rules = spec.rule_ids();
    rules.any(|rule| spec.is_fallible(rule) || !spec.action(rule).excerpts().is_empty())
}

/// That value has the span of what was dropped.
fn error_has_value(parser: &lower::Parser) -> bool {
    let error = parser.written.terminals.error();
    parser.types.terminals[error.index()].is_some()
}

fn terminal_constants(parser: &lower::Parser) -> Vec<Ident> {
    let mut taken = Set::new();
    let mut names = Vec::new();
    for (index, terminal) in parser.written.terminals.list.iter().enumerate() {
        let mut name = terminal.variant.clone();
        // Two variants may have one name under different `#[cfg]`s.
        if !taken.insert(name.to_string()) {
            name = format_ident!("__{name}_{index}");
        }
        name.set_span(Span::call_site());
        names.push(name);
    }
    names.push(format_ident!("__ERROR"));
    names.push(format_ident!("__END"));
    names
}
