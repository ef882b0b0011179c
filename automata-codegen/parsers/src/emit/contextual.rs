//! The items of the trait `Grammar` for tokens that depend on the parser.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Fields, ToTokens, TokenStream, quote};

use super::context::Context;
use super::token_patterns;
use crate::grammar::TerminalId;

pub(super) fn items(context: &Context<'_>) -> TokenStream {
    let kinds = terminal_of_kind(context);
    let implied = implied(context);
    quote!(#kinds #implied)
}

/// Whether the parser must know what lies between its tokens.
pub(super) fn needs_gaps(context: &Context<'_>) -> bool {
    context.spec.options.contextual.implied.is_some() || !context.spec.guards.is_empty()
}

/// The items of the trait `Tables` for a grammar with guards.
pub(super) fn twins(context: &Context<'_>) -> Option<TokenStream> {
    let twins = &context.plan.twins;
    if twins.list.is_empty() {
        return None;
    }
    let count = number(twins.columns.len() + twins.list.len());
    let rows = twins.columns.iter().map(|columns| {
        let columns = columns.map(|it| column(context, it));
        quote!([#(#columns),*])
    });
    Some(quote! {
        const TWINS: &'static [[::core::primitive::u32; 3]] = &[#(#rows),*];
        const COLUMNS: ::core::primitive::u32 = #count;
    })
}

/// A column of the action table: a terminal by its name, or a twin by its number.
pub(super) fn column(context: &Context<'_>, column: u32) -> TokenStream {
    if column <= context.parser.grammar.end() {
        return context.terminal(column);
    }
    number(column).to_token_stream()
}

/// The lexer counts only the variants that `#[cfg]` leaves, but every variant has a terminal.
fn terminal_of_kind(context: &Context<'_>) -> Option<TokenStream> {
    let conditions = context.conditions();
    if context.tokens.source.is_none() || conditions.iter().all(TokenStream::is_empty) {
        return None;
    }
    let terminals = (0..conditions.len() as u32).map(|terminal| context.terminal(terminal));
    Some(quote! {
        #[inline(always)]
        fn terminal_of_kind(__kind: ::core::primitive::u32) -> __runtime::Terminal {
            const __TERMINALS: &[::core::primitive::u32] = &[#(#conditions #terminals),*];
            __runtime::Terminal(__TERMINALS[__kind as ::core::primitive::usize])
        }
    })
}

fn implied(context: &Context<'_>) -> Option<TokenStream> {
    let implied = context.parser.implied.as_ref()?;
    let terminal = context.terminal(implied.terminal.number());
    let after = terminal_list(context, &implied.after);
    let before = terminal_list(context, &implied.before);
    let token = token(context, implied.terminal, &[] as &[TokenStream]);
    Some(quote! {
        const IMPLIED: ::core::option::Option<__runtime::Implied> =
            ::core::option::Option::Some(__runtime::Implied {
                terminal: __runtime::Terminal(#terminal),
                after: #after,
                before: #before,
            });

        #[inline(always)]
        fn implied_token() -> ::core::option::Option<Self::Token> {
            ::core::option::Option::Some(#token)
        }
    })
}

fn terminal_list(context: &Context<'_>, terminals: &[TerminalId]) -> TokenStream {
    let numbers = terminals.iter().map(|it| context.terminal(it.number()));
    quote!(&[#(__runtime::Terminal(#numbers)),*])
}

/// A token of `terminal` whose value has these `parts`, as a pattern or as an expression.
pub(super) fn token(
    context: &Context<'_>,
    terminal: TerminalId,
    parts: &[impl ToTokens],
) -> TokenStream {
    if let Some(foreign) = token_patterns::binding(&context.spec.tokens, terminal.index(), parts) {
        return foreign;
    }
    let variant = context.variant(terminal.number());
    match &context.tokens.kinds[terminal.index()].fields {
        Fields::Unit => variant,
        Fields::Unnamed(_) => quote!(#variant(#(#parts),*)),
        fields @ Fields::Named(_) => {
            let names = fields.members();
            quote!(#variant { #(#names: #parts),* })
        }
    }
}
