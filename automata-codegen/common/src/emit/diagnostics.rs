//! Errors and warnings as code that makes rustc show them.

use automata_codegen_syntax::{Attribute, Literal, TokenStream, quote, quote_spanned};

use crate::diagnostic::{Diagnostic, Diagnostics, Level};
use crate::spec::attributes_named;

/// Writes an item for each diagnostic, which makes rustc show it.
///
/// `attributes` are those of the user's item. Its `#[allow]`s apply to the warnings, and nothing
/// is shown for an item that a `#[cfg]` removes.
pub fn diagnostics(diagnostics: &Diagnostics, attributes: &[Attribute]) -> TokenStream {
    let mut code = TokenStream::new();
    if diagnostics.0.is_empty() {
        return code;
    }
    let conditions = attributes_named("cfg", attributes);
    let allows = attributes_named("allow", attributes);
    for diagnostic in &diagnostics.0 {
        let report = match diagnostic.level {
            Level::Error => error(diagnostic),
            Level::Warning => warning(diagnostic, &allows),
        };
        code.extend(quote!(#(#conditions)* #report));
    }
    code
}

fn error(diagnostic: &Diagnostic) -> TokenStream {
    let message = full_text(diagnostic);
    let first = diagnostic.spans[0];
    let last = diagnostic.spans[diagnostic.spans.len() - 1];
    // rustc underlines everything from the macro's name to its arguments, and so both places.
    let name = quote_spanned!(first=> ::core::compile_error!);
    let arguments = quote_spanned!(last=> { #message });
    quote!(#name #arguments)
}

/// A macro cannot warn on stable Rust, but it can use a constant that it has deprecated.
fn warning(diagnostic: &Diagnostic, allows: &[Attribute]) -> TokenStream {
    let message = full_text(diagnostic);
    let name = quote_spanned!(diagnostic.spans[0]=> AUTOMATON);
    quote! {
        #(#allows)*
        const _: () = {
            #[deprecated(note = #message)]
            const #name: () = ();
            #name
        };
    }
}

/// The message, the notes and the help, each on a line of its own.
fn full_text(diagnostic: &Diagnostic) -> Literal {
    let mut text = diagnostic.message.clone();
    for note in &diagnostic.notes {
        text.push('\n');
        text.push_str(note);
    }
    if let Some(help) = &diagnostic.help {
        text.push_str("\nhelp: ");
        text.push_str(help);
    }
    Literal::string(&text)
}
