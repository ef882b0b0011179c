//! The traits and methods that a lexer's enum gains.
//!
//! This code stands beside the user's own tokens, so it follows the first rule of `scope.rs`.

use automata_codegen_syntax::{ToTokens, TokenStream, quote};

use super::action;
use super::scope::with_variables;
use super::signature::Signature;
use crate::own_functions::OwnFunctions;
use crate::{lower, plan, spec};

/// The parameters of the public methods. Users see them in documentation, so they have plain names.
const VARIABLES: &[&str] = &["extras", "reader", "source", "threads"];

pub(super) fn items(
    spec: &spec::Lexer,
    lexer: &lower::Lexer,
    plan: &plan::Lexer,
    own_functions: OwnFunctions,
) -> TokenStream {
    let api = Api::of(spec);
    let lexicon = api.lexicon();
    // The callbacks must see the user's own names, so `Lex` stays outside `with_variables`.
    let lex = api.lex(lexer, plan);
    let constructors = api.constructors();
    let buffers = api.buffers(own_functions);
    let streams = api.streams();
    let methods = with_variables(VARIABLES, quote!(#constructors #buffers #streams));
    quote!(#lexicon #lex #methods)
}

/// The pieces that several of the `impl`s share.
struct Api<'a> {
    spec: &'a spec::Lexer<'a>,
    signature: Signature,
    /// `str` or `[u8]`.
    source_type: TokenStream,
    extras_type: TokenStream,
    /// The expression for the extras of a lexer that is given none.
    default_extras: TokenStream,
    /// What a method that uses `default_extras` needs in its `where` clause.
    default_bound: Option<TokenStream>,
}

impl<'a> Api<'a> {
    fn of(spec: &'a spec::Lexer<'a>) -> Self {
        let source_type = if spec.common.bytes {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        };
        let mut api = Self {
            spec,
            signature: Signature::of(spec),
            source_type,
            extras_type: quote!(()),
            default_extras: quote!(()),
            default_bound: None,
        };
        if let Some(extras) = &spec.extras {
            api.extras_type = extras.to_token_stream();
            api.default_extras = quote!(<#extras as ::core::default::Default>::default());
            // rustc rejects a bound that is plainly false, but checks one under `for` only where
            // the method is called. So extras need a default only if these methods are used.
            api.default_bound = Some(quote!(for<'__any> #extras: ::core::default::Default));
        }
        api
    }

    /// The `where` clause of a method that needs only `default_bound`.
    fn default_clause(&self) -> Option<TokenStream> {
        let bound = self.default_bound.as_ref()?;
        Some(quote!(where #bound))
    }

    fn error_type(&self) -> TokenStream {
        let runtime = &self.spec.common.runtime;
        match &self.spec.error {
            Some(error) => error.to_token_stream(),
            None => quote!(#runtime::LexError),
        }
    }

    /// The trait `Lexicon`. It holds for every lifetime, and not only for the enum's own.
    fn lexicon(&self) -> TokenStream {
        let Signature {
            parameters,
            ty,
            bounds,
            lifetime,
            fresh_lifetime,
        } = &self.signature;
        let runtime = &self.spec.common.runtime;
        let any = match fresh_lifetime {
            Some(_) => quote!(#lifetime),
            None => quote!('__source),
        };
        let source_type = &self.source_type;
        let extras_type = &self.extras_type;
        let error_type = self.error_type();
        let show_error = self.spec.error.is_some().then(|| {
            quote! {
                fn __show_error<'__error>(
                    __error: &'__error <Self as #runtime::Lexicon<#any>>::Error,
                ) -> ::core::option::Option<&'__error dyn ::core::fmt::Display> {
                    #[allow(unused_imports)]
                    use __runtime::{IfDisplay as _, OtherwiseHidden as _};
                    (&__runtime::Original(__error)).__show()
                }
            }
        });
        quote! {
            impl<#any, #(#parameters),*> #runtime::Lexicon<#any> for #ty #bounds {
                type Source = #source_type;
                type Extras = #extras_type;
                type Error = #error_type;
                type Machine = __Automaton;

                #show_error
            }
        }
    }

    /// The trait `Lex`, which turns outcomes into tokens.
    fn lex(&self, lexer: &lower::Lexer, plan: &plan::Lexer) -> TokenStream {
        let Signature {
            parameters,
            ty,
            bounds,
            lifetime,
            fresh_lifetime,
        } = &self.signature;
        let runtime = &self.spec.common.runtime;
        let methods = action::methods(self.spec, lexer, &plan.fences, lifetime);
        quote! {
            impl<#fresh_lifetime #(#parameters),*> #runtime::Lex<#lifetime> for #ty #bounds {
                #methods
            }
        }
    }

    /// The methods that make a lexer for a source in memory.
    fn constructors(&self) -> TokenStream {
        let Signature {
            parameters,
            ty,
            bounds,
            lifetime,
            fresh_lifetime,
        } = &self.signature;
        let Self {
            source_type,
            extras_type,
            default_extras,
            ..
        } = self;
        let default_clause = self.default_clause();
        let runtime = &self.spec.common.runtime;
        let visibility = &self.spec.input.vis;
        quote! {
            impl<#(#parameters),*> #ty #bounds {
                /// An iterator over the tokens of `source`.
                #[inline]
                #[must_use]
                #visibility fn lexer<#fresh_lifetime>(
                    source: &#lifetime #source_type,
                ) -> #runtime::Lexer<#lifetime, Self> #default_clause {
                    #runtime::Lexer::with_extras(source, #default_extras)
                }

                /// An iterator over the tokens of `source`, whose callbacks share `extras`.
                #[inline]
                #[must_use]
                #visibility fn lexer_with_extras<#fresh_lifetime>(
                    source: &#lifetime #source_type,
                    extras: #extras_type,
                ) -> #runtime::Lexer<#lifetime, Self> {
                    #runtime::Lexer::with_extras(source, extras)
                }
            }
        }
    }

    /// The methods that lex a whole source into a buffer.
    ///
    /// Their first bounds hold only if the runtime has the features that they need.
    fn buffers(&self, own: OwnFunctions) -> TokenStream {
        let Signature {
            parameters,
            ty,
            bounds,
            lifetime,
            fresh_lifetime,
        } = &self.signature;
        let source_type = &self.source_type;
        let default_bound = &self.default_bound;
        let visibility = &self.spec.input.vis;
        let runtime = &self.spec.common.runtime;
        let default_extras = &self.default_extras;
        let error_type = self.error_type();
        let lexer = quote!(#runtime::Lexer::with_extras(source, #default_extras));
        let tokenize = quote! {
            /// All the tokens and errors of `source`, which must have less than 4 GiB.
            #[inline]
            #[must_use]
            #visibility fn tokenize<#fresh_lifetime>(
                source: &#lifetime #source_type,
            ) -> __runtime::TokenBuffer<#lifetime, Self>
            where for<'__any> (): __runtime::WithAlloc<'__any>, #default_bound
            {
                <() as __runtime::WithAlloc<'_>>::tokenize(#lexer)
            }
        };
        let tokenize_parallel = quote! {
            /// The same as `tokenize`, on up to `threads` threads. With 0, it uses all cores.
            #[inline]
            #[must_use]
            #visibility fn tokenize_parallel<#fresh_lifetime>(
                source: &#lifetime #source_type,
                threads: ::core::primitive::usize,
            ) -> __runtime::TokenBuffer<#lifetime, Self>
            where
                for<'__any> (): __runtime::WithStd<'__any>,
                for<'__any> Self: ::core::marker::Send,
                for<'__any> #error_type: ::core::marker::Send,
                #default_bound
            {
                <() as __runtime::WithStd<'_>>::tokenize(#lexer, threads)
            }
        };
        let tokenize = (!own.has_tokenize).then_some(tokenize);
        let tokenize_parallel = (!own.has_tokenize_parallel).then_some(tokenize_parallel);
        quote!(impl<#(#parameters),*> #ty #bounds { #tokenize #tokenize_parallel })
    }

    /// The trait `Streamable` and the methods for streams, if the enum can have them.
    ///
    /// A stream's buffer changes between tokens, so only a token itself may borrow from it. And the
    /// trait must name the enum for any lifetime, which it can do only if that is its one
    /// parameter.
    fn streams(&self) -> Option<TokenStream> {
        let spec = self.spec;
        let generics = &spec.input.generics;
        let borrows = generics.lifetimes().count() == 1;
        let has_other_parameters = generics.params.len() > usize::from(borrows);
        if has_other_parameters
            || self.signature.borrows(&spec.extras)
            || self.signature.borrows(&spec.error)
        {
            return None;
        }

        let name = &spec.input.ident;
        let with_lifetime = |lifetime: TokenStream| {
            if borrows {
                quote!(#name<#lifetime>)
            } else {
                quote!(#name)
            }
        };
        let static_token = with_lifetime(quote!('static));
        let borrowed_token = with_lifetime(quote!('__a));
        let runtime = &spec.common.runtime;
        let visibility = &spec.input.vis;
        let default_extras = &self.default_extras;
        let default_clause = self.default_clause();
        // `shorten` does not return `Self::Token`, which would be ambiguous beside such a variant.
        Some(quote! {
            impl #runtime::Streamable for #static_token {
                type Token<'__a> = #borrowed_token;

                #[inline]
                fn shorten<'__a>(self) -> <Self as #runtime::Streamable>::Token<'__a> { self }
            }

            impl #static_token {
                /// A lexer that is fed its input in chunks.
                #[must_use]
                #visibility fn chunked() -> #runtime::Chunked<Self> #default_clause {
                    #runtime::Chunked::new(#default_extras)
                }

                /// A lexer that reads its input as it goes.
                #visibility fn stream<__R: __runtime::Read>(
                    reader: __R,
                ) -> __runtime::Stream<Self, __R> #default_clause {
                    __runtime::Stream::new(reader, #default_extras)
                }
            }
        })
    }
}
