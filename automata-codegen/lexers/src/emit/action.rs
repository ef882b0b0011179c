//! The code that turns an outcome into a token.
//!
//! This is the only place where the user's callbacks appear. They must not see a name of ours by
//! accident, so every path here is absolute and every variable begins with two underscores.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{
    Ident, Lifetime, Literal, Span, Spanned, ToTokens, TokenStream, quote, quote_spanned,
};

use super::fields;
use super::outcome_match::{Arm, can_inline_actions, match_in_groups, match_outcome};
use super::scope::with_span;
use super::tagged::{Finders, finder_name};
use crate::lower::{self, Action, Body, Finder, ModeId, Piece};
use crate::spec::{self, GroupField, Transition, VariantId, reads_groups, takes_groups};

/// Writes the methods of the runtime's trait `Lex`.
///
/// `fences` has, for each outcome, the start states of the parts of its `fenced` opener.
pub(super) fn methods(
    spec: &spec::Lexer,
    lexer: &lower::Lexer,
    fences: &[Vec<u32>],
    lifetime: &Lifetime,
) -> TokenStream {
    let writer = Writer {
        spec,
        lexer: Ident::new("__lexer", Span::call_site()),
    };
    let mut plain_arms = Vec::new();
    let mut other_arms = Vec::new();
    for (outcome, action) in lexer.actions.iter().enumerate() {
        if let Some(variant) = action.plain_variant() {
            let value = writer.variant(variant);
            plain_arms.push(Arm { outcome, value });
        } else {
            let value = writer.action(outcome, action, &fences[outcome]);
            other_arms.push(Arm { outcome, value });
        }
    }
    let plain = match_outcome(&plain_arms);
    let error = writer.error();

    let runtime = &spec.common.runtime;
    let argument = &writer.lexer;
    let lexer_type = quote!(#runtime::Lexer<#lifetime, Self>);
    let error_type = quote!(<Self as #runtime::Lexicon<#lifetime>>::Error);
    let result_type = quote!(__runtime::ActionResult<Self, #error_type>);
    let act = if can_inline_actions(spec, lexer) {
        match_outcome(&other_arms)
    } else {
        match_in_groups(&other_arms, &result_type)
    };
    let rehearse = writer.rehearse(lexer, fences, lifetime);
    let borrow = writer.borrow(lexer, lifetime);
    quote! {
        #[inline]
        fn error(#argument: &mut #lexer_type, __error: #runtime::LexError) -> #error_type {
            #error
        }

        // This is not `inline(always)`. Optimized by itself, its `match` becomes a table of tokens
        // and not a jump.
        #[inline]
        fn plain(__outcome: ::core::primitive::u32) -> Self {
            #plain
        }

        #[inline(always)]
        fn act(
            #argument: &mut #lexer_type,
            __outcome: ::core::primitive::u32,
        ) -> #result_type {
            #act
        }

        #rehearse
        #borrow
    }
}

/// The finders that the actions call, if there are any. Each has the number of its outcome.
pub(super) fn finders(spec: &spec::Lexer, lexer: &lower::Lexer) -> Option<TokenStream> {
    let mut finders = Finders::default();
    for (outcome, action) in lexer.actions.iter().enumerate() {
        if let Some(finder) = &action.finder {
            finders.add(outcome, finder, spec.common.backend, &spec.common);
        }
    }
    finders.item()
}

struct Writer<'a> {
    spec: &'a spec::Lexer<'a>,
    /// The name of the `&mut Lexer`. It is a token of its own, so that it keeps its hygiene in code
    /// that has the user's spans.
    lexer: Ident,
}

impl Writer<'_> {
    fn variant(&self, variant: VariantId) -> TokenStream {
        let name = &self.spec.variant(variant).ident;
        quote!(Self::#name)
    }

    /// Turns `__error`, a `LexError`, into the lexer's type of errors.
    fn error(&self) -> TokenStream {
        if let Some(callback) = &self.spec.error_callback {
            return self.call(callback);
        }
        let Some(error) = &self.spec.error else {
            return quote!(__error);
        };
        // Method lookup finds `ByFrom` first if the type has `From<LexError>`, else `ByDefault`.
        let make = quote_spanned! {error.span()=>
            (&::core::marker::PhantomData::<#error>).__make_error
        };
        quote! {
            #[allow(unused_imports)]
            use __runtime::{ByDefault as _, ByFrom as _};
            #make(__error)
        }
    }

    /// Calls a callback through the runtime, whose signature gives a closure its argument's type.
    fn call(&self, callback: &TokenStream) -> TokenStream {
        let lexer = &self.lexer;
        let call = with_span(quote!(__runtime::call), callback.span());
        quote_spanned!(callback.span()=> #call(#lexer, #callback))
    }

    fn call_with_groups(&self, callback: &TokenStream, finder: &Finder) -> TokenStream {
        let lexer = &self.lexer;
        let groups = fields::groups(finder);
        let call = with_span(
            quote!(__runtime::captures::call_with_groups),
            callback.span(),
        );
        quote_spanned!(callback.span()=> #call(#lexer, #groups, #callback))
    }

    fn takes_groups(&self, variant: VariantId) -> bool {
        takes_groups(&self.spec.variant(variant).fields)
    }

    /// The token whose fields are the groups, or the error for the first one that does not convert.
    fn token_of_groups(&self, variant: VariantId, finder: &Finder) -> TokenStream {
        let fields = GroupField::all(&self.spec.variant(variant).fields);
        let token = fields::construct(&self.variant(variant), &fields, finder);
        let runtime = &self.spec.common.runtime;
        let error = match &self.spec.error {
            Some(error) => quote!(#error),
            None => quote!(#runtime::LexError),
        };
        let lexer = &self.lexer;
        // A `match` would bind the token, which rustc refuses if a variant has the same name.
        quote! {
            ::core::result::Result::map_or_else(
                #token,
                |__error| {
                    #[allow(unused_imports)]
                    use __runtime::captures::{ByFromCapture as _, ByLexError as _};
                    (&::core::marker::PhantomData::<#error>).__field_failed(#lexer, __error)
                },
                __runtime::ActionResult::Token,
            )
        }
    }

    /// An expression that reads the token's body, changes the mode and makes the result.
    fn action(&self, outcome: usize, action: &Action, fence_parts: &[u32]) -> TokenStream {
        let steps = self.declared_steps(action, fence_parts);
        let result = self.result(action);
        // The groups are those of the opener, so they are found before a body extends the match.
        let find_groups = action.finder.as_ref().map(|own| {
            let lexer = &self.lexer;
            let finder = finder_name(outcome);
            let wait = own.looks_ahead.then(|| {
                quote!(if __runtime::captures::waits_for_neighbour(#lexer) {
                    return __runtime::ActionResult::NeedsInput;
                })
            });
            quote! {
                #wait
                let __captured = __runtime::captures::in_token(#lexer, __Automaton::#finder);
            }
        });
        if steps.is_empty() && find_groups.is_none() {
            return result;
        }
        // A step gives `Some` if it ends the action early, such as with an error.
        quote!({
            #find_groups
            #(if let ::core::option::Option::Some(__result) = #steps { return __result; })*
            #result
        })
    }

    /// The calls that read the token's body and change the mode.
    fn declared_steps(&self, action: &Action, fence_parts: &[u32]) -> Vec<TokenStream> {
        let mut steps = Vec::new();
        if let Some(body) = &action.body {
            steps.push(self.body(body, fence_parts));
        }
        if let Some(transition) = action.transition {
            steps.push(self.transition(transition));
        }
        steps
    }

    /// The method `Lex::__rehearse`, unless it has nothing to do.
    fn rehearse(
        &self,
        lexer: &lower::Lexer,
        fences: &[Vec<u32>],
        lifetime: &Lifetime,
    ) -> Option<TokenStream> {
        let mut arms = Vec::new();
        for (outcome, action) in lexer.actions.iter().enumerate() {
            let steps = self.declared_steps(action, &fences[outcome]);
            if let Some((first, others)) = steps.split_first() {
                let outcome = number(outcome);
                let steps = quote!(#first #(.or_else(|| #others))*);
                arms.push(quote!(#outcome => ::core::option::Option::Some(#steps),));
            }
        }
        if arms.is_empty() {
            return None;
        }
        let runtime = &self.spec.common.runtime;
        let argument = &self.lexer;
        Some(quote! {
            #[inline]
            fn __rehearse(
                #argument: &mut #runtime::Lexer<#lifetime, __runtime::Guessed<Self>>,
                __outcome: ::core::primitive::u32,
            ) -> ::core::option::Option<__runtime::Rehearsal<Self>> {
                match __outcome { #(#arms)* _ => ::core::option::Option::None }
            }
        })
    }

    /// The method `Lex::__borrow`, unless no token just holds its slice.
    fn borrow(&self, lexer: &lower::Lexer, lifetime: &Lifetime) -> Option<TokenStream> {
        let mut arms = Vec::new();
        for (outcome, action) in lexer.actions.iter().enumerate() {
            if let Some(variant) = action.variant_of_text()
                && self.holds_slice(variant, lifetime)
            {
                let outcome = number(outcome);
                let variant = self.variant(variant);
                arms.push(quote!(#outcome => ::core::option::Option::Some(#variant(__slice())),));
            }
        }
        if arms.is_empty() {
            return None;
        }
        let runtime = &self.spec.common.runtime;
        let source_type = quote!(<Self as #runtime::Lexicon<#lifetime>>::Source);
        Some(quote! {
            #[inline(always)]
            fn __borrow(
                __outcome: ::core::primitive::u32,
                __slice: impl ::core::ops::FnOnce() -> &#lifetime #source_type,
            ) -> ::core::option::Option<Self> {
                match __outcome { #(#arms)* _ => ::core::option::Option::None }
            }
        })
    }

    /// Whether the field of `variant` has the very type of a slice. Any other may be converted by
    /// the user's code.
    fn holds_slice(&self, variant: VariantId, lifetime: &Lifetime) -> bool {
        let source_type = if self.spec.common.bytes {
            "[u8]"
        } else {
            "str"
        };
        let slice_type = format!("&{}{source_type}", lifetime.to_token_stream());
        let mut fields = self.spec.variant(variant).fields.iter();
        fields.all(|field| field.ty.to_token_stream().to_string().replace(' ', "") == slice_type)
    }

    fn body(&self, body: &Body, fence_parts: &[u32]) -> TokenStream {
        let lexer = &self.lexer;
        match body {
            Body::Nested { open, close } => {
                let open = Literal::byte_string(open);
                let close = Literal::byte_string(close);
                quote!(__runtime::close_nested(#lexer, #open, #close))
            }
            Body::Fenced {
                parts,
                close,
                surroundings,
            } => {
                let (parts, patterns) = fence_parts.split_at(parts.len());
                let parts = parts.iter().copied().map(number);
                let pieces = close.iter().map(piece);
                let fence = quote!(__runtime::Fence {
                    parts: &[#(#parts),*],
                    close: &[#(#pieces),*]
                });
                let Some(surroundings) = surroundings else {
                    return quote!(__runtime::close_fenced(#lexer, &#fence));
                };
                let before = number(patterns[0]);
                let begins_line = surroundings.begins_line;
                let after = number(patterns[1]);
                quote!(__runtime::close_pattern_fenced(#lexer, &__runtime::PatternFence {
                    fence: #fence,
                    before: #before,
                    begins_line: #begins_line,
                    after: #after
                }))
            }
        }
    }

    fn transition(&self, transition: Transition<ModeId>) -> TokenStream {
        let lexer = &self.lexer;
        match transition {
            Transition::Push(mode) => {
                let mode = number(mode.index());
                quote!(__runtime::push(#lexer, #mode))
            }
            Transition::Pop => quote!(__runtime::pop(#lexer)),
            Transition::Switch(mode) => {
                let mode = number(mode.index());
                quote!(__runtime::switch(#lexer, #mode))
            }
        }
    }

    fn result(&self, action: &Action) -> TokenStream {
        let Some(callback) = &action.callback else {
            return self.result_without_callback(action);
        };
        let returned = match &action.finder {
            Some(finder) if reads_groups(callback) => self.call_with_groups(callback, finder),
            _ => self.call(callback),
        };
        // What becomes of the `e` in a callback's `Err(e)`.
        let conversion = match self.spec.error {
            Some(_) => quote!(__runtime::ViaInto),
            None => quote!(__runtime::Discard),
        };
        match action.variant {
            Some(variant) if action.holds_value && !self.takes_groups(variant) => {
                let variant = self.variant(variant);
                quote!(__runtime::value(#conversion, #variant, #returned))
            }
            _ => {
                let usual = self.result_without_callback(action);
                quote!(__runtime::unit(#conversion, #usual, #returned))
            }
        }
    }

    fn result_without_callback(&self, action: &Action) -> TokenStream {
        let Some(id) = action.variant else {
            return quote!(__runtime::ActionResult::Skip);
        };
        let variant = self.variant(id);
        if !action.holds_value {
            return quote!(__runtime::ActionResult::Token(#variant));
        }
        if let Some(finder) = &action.finder
            && self.takes_groups(id)
        {
            return self.token_of_groups(id, finder);
        }
        let lexer = &self.lexer;
        let span = self.spec.variant(id).fields.span();
        let from_text = with_span(quote!(__runtime::text), span);
        let value = quote_spanned!(span=> #from_text(#lexer));
        quote!(__runtime::ActionResult::Token(#variant(#value)))
    }
}

fn piece(piece: &Piece) -> TokenStream {
    match piece {
        Piece::Text(text) => {
            let text = Literal::byte_string(text);
            quote!(__runtime::Piece::Text(#text))
        }
        Piece::Part(part) => {
            let part = number(*part);
            quote!(__runtime::Piece::Part(#part))
        }
    }
}
