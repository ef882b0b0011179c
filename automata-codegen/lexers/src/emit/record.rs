//! What a recognizer gains from its groups: `parse`, `parse_iter`, and groups for replacements.

use automata_codegen_syntax::{GenericParam, Lifetime, LifetimeParam, Span, TokenStream, quote};
use automata_core_regular::vectors::CollectVec;

use super::fields;
use super::scope::with_variables;
use super::tagged::{Finders, finder_name, nfa_constant};
use crate::lower::{Finder, Record};
use crate::spec::{self, Backend, GroupField};

/// The finders, and all that a struct with fields has beyond a unit struct.
pub(super) fn items(spec: &spec::Recognizer, record: &Record) -> TokenStream {
    let common = &spec.common;
    let mut finders = Finders::default();
    for (index, finder) in record.for_fields.iter().enumerate() {
        finders.add(index, finder, common.backend, common);
    }
    // These may never be called, and rustc reads a table far faster than code.
    for (index, finder) in record.for_all.iter().enumerate() {
        let index = record.for_fields.len() + index;
        finders.add(index, finder, Backend::Table, common);
    }
    let mut items = finders.item().unwrap_or_default();
    if let Some(fields) = &spec.fields {
        items.extend(implementation(spec, fields, record));
        items.extend(methods(spec));
    }
    items
}

/// The items of the trait `Recognizer` that give the groups of a match, if there are groups.
pub(super) fn recognizer_items(spec: &spec::Recognizer, record: &Record) -> Option<TokenStream> {
    if !record.nfas.is_empty() {
        return Some(nfa_constant(&record.nfas));
    }
    let (finders, first_index) = if record.fields_find_all() {
        (&record.for_fields, 0)
    } else {
        (&record.for_all, record.for_fields.len())
    };
    if finders.is_empty() {
        return None;
    }
    let runtime = &spec.common.runtime;
    let attempts = try_each(finders, first_index, &|finder| {
        let groups = fields::groups(finder);
        quote!(__then(#groups))
    });
    Some(quote! {
        #[inline]
        fn with_groups<'__s, __S: #runtime::Source + ?::core::marker::Sized, __R>(
            __source: &'__s __S,
            __span: #runtime::Span,
            __then: impl ::core::ops::FnOnce(&#runtime::Groups<'__s, '_, __S>) -> __R,
        ) -> __R {
            #attempts
            __then(&#runtime::Groups::whole(__source, __span))
        }
    })
}

/// Statements that return the `result` for the first finder that matches `__source` at `__span`.
///
/// If none does, `__stop` is the furthest position that any has reached.
fn try_each(
    finders: &[Finder],
    first_index: usize,
    result: &dyn Fn(&Finder) -> TokenStream,
) -> TokenStream {
    let mut statements = quote!(let __stop = __span.start;);
    for (index, finder) in finders.iter().enumerate() {
        let name = finder_name(first_index + index);
        let result = result(finder);
        statements.extend(quote! {
            let __stop = match __runtime::captures::in_text(
                __source,
                __span.start..__span.end,
                __Automaton::#name,
            ) {
                ::core::result::Result::Ok(__captured) => return #result,
                ::core::result::Result::Err(__at) => ::core::cmp::max(__stop, __at),
            };
        });
    }
    statements
}

/// The lifetime of the source, which outlives all those of the struct.
struct SourceLifetime {
    name: Lifetime,
    /// Its declaration, unless it is the struct's only lifetime.
    parameter: Option<GenericParam>,
}

impl SourceLifetime {
    fn of(spec: &spec::Recognizer) -> Self {
        let lifetimes = spec.input.generics.lifetimes();
        let own = lifetimes.map(|own| own.lifetime.clone()).collect_vec();
        if let [only] = own.as_slice() {
            return Self {
                name: only.clone(),
                parameter: None,
            };
        }
        let name = Lifetime::new("'__source", Span::call_site());
        let mut parameter = LifetimeParam::new(name.clone());
        for lifetime in own {
            parameter.bounds.push(lifetime.into());
        }
        Self {
            name,
            parameter: Some(GenericParam::Lifetime(parameter)),
        }
    }
}

fn implementation(spec: &spec::Recognizer, fields: &[GroupField], record: &Record) -> TokenStream {
    let name = &spec.input.ident;
    let runtime = &spec.common.runtime;
    let SourceLifetime {
        name: lifetime,
        parameter,
    } = SourceLifetime::of(spec);
    let mut all_generics = spec.input.generics.clone();
    if let Some(parameter) = parameter {
        all_generics.params.insert(0, parameter);
    }
    let (generics, _, _) = all_generics.split_for_impl();
    let (_, arguments, bounds) = spec.input.generics.split_for_impl();
    let source = if spec.common.bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    };
    let has_conditions = !spec.ands.is_empty() || !spec.excepts.is_empty();
    let attempts = try_each(&record.for_fields, 0, &|finder| {
        fields::construct(&quote!(Self), fields, finder)
    });
    quote! {
        impl #generics #runtime::Record<#lifetime> for #name #arguments #bounds {
            type Source = #source;
            const HAS_CONDITIONS: ::core::primitive::bool = #has_conditions;

            #[inline]
            fn from_match(
                __source: &#lifetime #source,
                __span: #runtime::Span,
            ) -> ::core::result::Result<Self, #runtime::CaptureError> {
                #attempts
                ::core::result::Result::Err(__runtime::captures::mismatch(__source, __stop))
            }
        }
    }
}

/// The methods of the trait `Record` as the struct's own, so that users need not import it.
fn methods(spec: &spec::Recognizer) -> TokenStream {
    let name = &spec.input.ident;
    let visibility = &spec.input.vis;
    let runtime = &spec.common.runtime;
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let SourceLifetime {
        name: lifetime,
        parameter,
    } = SourceLifetime::of(spec);
    let parameter = parameter.map(|parameter| quote!(<#parameter>));
    let as_bytes = quote!(::core::convert::AsRef<[::core::primitive::u8]>);
    let (source, borrow) = if spec.common.bytes {
        let source = quote!((impl #as_bytes + ?::core::marker::Sized));
        (source, quote!(::core::convert::AsRef::as_ref(input)))
    } else {
        (quote!(::core::primitive::str), quote!(input))
    };
    let methods = quote! {
        impl #generics #name #arguments #bounds {
            /// Matches the whole of `input`, and makes the fields of its groups.
            ///
            /// # Errors
            /// If the input does not match, or a field cannot be made from its group.
            #[inline]
            #visibility fn parse #parameter(
                input: &#lifetime #source,
            ) -> ::core::result::Result<Self, #runtime::CaptureError> {
                <Self as #runtime::Record<#lifetime>>::parse(#borrow)
            }

            /// Makes the fields of each match that `find_iter` gives.
            #[inline]
            #visibility fn parse_iter #parameter(
                input: &#lifetime #source,
            ) -> #runtime::Records<#lifetime, Self> {
                <Self as #runtime::Record<#lifetime>>::parse_iter(#borrow)
            }
        }
    };
    with_variables(&["input"], methods)
}
