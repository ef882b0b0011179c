//! The enum that the option `modes = Name` asks for.

use automata_codegen_common::spec::attributes_named;
use automata_codegen_syntax::{Ident, Span, TokenStream, quote};
use automata_core_regular::vectors::CollectVec;

use super::signature::Signature;
use crate::{lower, spec};

/// The enum itself, which stands beside the user's.
pub(super) fn declaration(spec: &spec::Lexer, lexer: &lower::Lexer) -> Option<TokenStream> {
    let name = spec.mode_type.as_ref()?;
    let conditions = attributes_named("cfg", &spec.input.attrs);
    let visibility = &spec.input.vis;
    let doc = format!(" The modes of the lexer for `{}`.", spec.input.ident);
    let docs = lexer
        .mode_names
        .iter()
        .map(|it| format!(" The mode `{it}`."));
    let variants = variants(lexer);
    Some(quote! {
        #(#conditions)*
        #[doc = #doc]
        #[allow(clippy::all, clippy::pedantic, dead_code, non_camel_case_types, unreachable_pub)]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#[doc = #docs] #variants),* }
    })
}

/// The trait `Modal`. Like `Lexicon`, it holds for every lifetime.
pub(super) fn implementation(spec: &spec::Lexer, lexer: &lower::Lexer) -> Option<TokenStream> {
    let name = spec.mode_type.as_ref()?;
    let Signature {
        parameters,
        ty,
        bounds,
        ..
    } = Signature::of(spec);
    let runtime = &spec.common.runtime;
    let variants = variants(lexer);
    Some(quote! {
        impl<'__any, #(#parameters),*> #runtime::Modal<'__any> for #ty #bounds {
            type Mode = #name;

            const __MODES: &'static [#name] = &[#(#name::#variants),*];

            #[inline]
            fn __number(__mode: #name) -> ::core::primitive::usize {
                __mode as ::core::primitive::usize
            }
        }
    })
}

fn variants(lexer: &lower::Lexer) -> Vec<Ident> {
    let variant = |name: &String| match name.strip_prefix("r#") {
        Some(raw) => Ident::new_raw(raw, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    };
    lexer.mode_names.iter().map(variant).collect_vec()
}
