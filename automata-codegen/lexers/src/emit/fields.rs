//! The expressions that turn the groups of a match, in the variable `__captured`, into values.

use automata_codegen_common::emit::literal::number;
use automata_codegen_common::spec::attributes_named;
use automata_codegen_syntax::{Ident, Span, Spanned, TokenStream, quote, quote_spanned};

use super::scope::with_span;
use crate::lower::Finder;
use crate::spec::GroupField;

/// A `Result` of the struct or variant `path`, or of the error for the first field that fails.
pub(super) fn construct(path: &TokenStream, fields: &[GroupField], finder: &Finder) -> TokenStream {
    let captured = Ident::new("__captured", Span::call_site());
    let mut values = Vec::new();
    for (field, index) in fields.iter().zip(&finder.fields) {
        let conditions = attributes_named("cfg", &field.field.attrs);
        let member = &field.member;
        let Some(index) = index.map(number) else {
            values.push(quote!(#(#conditions)* #member: ::core::option::Option::None));
            continue;
        };
        // A type that cannot be converted is reported at the field.
        let span = field.field.ty.span();
        let convert = with_span(quote!(__runtime::captures::Captured::field), span);
        let name = field.name();
        let value = quote_spanned!(span=> #convert(&#captured, #index, #name));
        values.push(quote!(#(#conditions)* #member: #value?));
    }
    quote!(__runtime::captures::fields(|| ::core::result::Result::Ok(#path { #(#values),* })))
}

/// A reference to the runtime's `Groups`. The finder must find all groups.
pub(super) fn groups(finder: &Finder) -> TokenStream {
    let names = finder.names.iter().flatten();
    quote!(&__runtime::captures::Captured::groups(&__captured, &[#(#names),*]))
}
