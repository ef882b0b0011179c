//! The block that holds all of an item's generated code.

use automata_codegen_common::emit::allows;
use proc_macro2::TokenStream;
use quote::quote;

use crate::spec::Common;

/// Wraps `items` in an unnamed constant, so that none of their names reaches the user's module.
///
/// Inside it, `__runtime` is the part of the runtime that generated code calls, and `__Automaton`
/// is the type that implements the runtime's traits.
pub(super) fn scope(common: &Common, items: TokenStream) -> TokenStream {
    let runtime = &common.runtime;
    let allows = allows();
    quote! {
        #allows
        const _: () = {
            use #runtime::__private::v2 as __runtime;

            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct __Automaton;

            #items
        };
    }
}
