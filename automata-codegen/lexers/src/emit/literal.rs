//! Numbers, bytes and tables as tokens.

#[cfg(feature = "machines")]
pub(super) use automata_codegen_common::emit::literal::look_up;
pub(super) use automata_codegen_common::emit::literal::{byte, number, pattern, table};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::plan::VectorClass;

/// A constant that the runtime can skip the bytes of.
pub(super) fn vector_class(name: &Ident, class: &VectorClass) -> TokenStream {
    let tests = class.tests.iter().map(|test| {
        let (fold, first, last) = (number(test.fold), byte(test.first), byte(test.last));
        if test.fold == 0 {
            quote!(__runtime::Test::range(#first, #last))
        } else {
            quote!(__runtime::Test::folded(#fold, #first, #last))
        }
    });
    let (count, join) = (
        number(class.tests.len()),
        if class.inverted {
            quote!(none_of)
        } else {
            quote!(any_of)
        },
    );
    quote!(const #name: __runtime::ByteClass<#count> = __runtime::ByteClass::#join([#(#tests),*]);)
}
