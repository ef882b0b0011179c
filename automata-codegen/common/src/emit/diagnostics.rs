//! Errors and warnings as code that makes rustc show them.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::Attribute;

use crate::diagnostic::{Diagnostic, Diagnostics, Level};

/// `attributes` are the item's: its `allow`s apply to the warnings.
pub fn diagnostics(diagnostics: &Diagnostics, attributes: &[Attribute]) -> TokenStream {
    let allows: Vec<_> = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("allow"))
        .collect();
    let report = |diagnostic: &Diagnostic| {
        let message = Literal::string(&text(diagnostic));
        let (first, last) = (
            diagnostic.spans[0],
            diagnostic.spans[diagnostic.spans.len() - 1],
        );
        match diagnostic.level {
            // rustc marks everything from the macro's name to its arguments, and so both places.
            Level::Error => [
                quote_spanned!(first=> ::core::compile_error!),
                quote_spanned!(last=> { #message }),
            ]
            .into_iter()
            .collect(),
            // A stable macro cannot warn, but it can use something deprecated.
            Level::Warning => {
                let name = quote_spanned!(first=> AUTOMATON);
                quote!(#(#allows)* const _: () = { #[deprecated(note = #message)] const #name: () = (); #name };)
            }
        }
    };
    diagnostics.0.iter().map(report).collect()
}

fn text(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
    [diagnostic.message.clone()]
        .into_iter()
        .chain(diagnostic.notes.iter().cloned())
        .chain(help)
        .collect::<Vec<_>>()
        .join("\n")
}
