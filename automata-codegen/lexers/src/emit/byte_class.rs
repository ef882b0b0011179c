//! A set of bytes as the runtime's `ByteClass`, which skips a run of them 16 at a time.

use automata_codegen_common::emit::literal::{byte, number};
use automata_codegen_syntax::{Ident, TokenStream, quote};

use crate::plan::VectorClass;

/// Declares the constant `name`.
///
/// It is a reference, so that `name.skip(…)` finds the inherent method before any trait's.
pub(super) fn byte_class(name: &Ident, class: &VectorClass) -> TokenStream {
    let mut tests = Vec::new();
    for test in &class.tests {
        let first = byte(test.first);
        let last = byte(test.last);
        if test.fold == 0 {
            tests.push(quote!(ByteTest::range(#first, #last)));
        } else {
            let fold = number(test.fold);
            tests.push(quote!(ByteTest::folded(#fold, #first, #last)));
        }
    }
    let count = number(tests.len());
    let constructor = if class.inverted {
        quote!(none_of)
    } else {
        quote!(any_of)
    };
    quote!(const #name: &ByteClass<#count> = &ByteClass::#constructor([#(#tests),*]);)
}
