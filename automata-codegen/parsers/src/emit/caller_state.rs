//! The caller's state on its way from the entry points to the actions.

use automata_codegen_syntax::{
    GenericParam, Ident, Literal, Span, Spanned, TokenStream, parse_own, quote, quote_spanned,
};

use super::context::Context;
use crate::lower::{ContextPart, ContextType, PartKind, Passing};
use crate::spec::ContextParameter;

/// How the entry points pass the state on.
pub(super) struct CallerState {
    /// The lifetime of the borrow, unless the context's own type has it.
    pub(super) lifetime: Option<GenericParam>,
    /// The last parameters of an entry point, if it has any for this.
    pub(super) parameter: TokenStream,
    /// If actions take text, the parameter for the source, with a comma after it. An entry point
    /// that does not read the source itself has this before the others.
    pub(super) source_parameter: TokenStream,
    /// A reference to the state.
    pub(super) reference: TokenStream,
    /// What a push parser holds, and its type.
    pub(super) held: TokenStream,
    pub(super) held_type: TokenStream,
}

impl CallerState {
    pub(super) fn of(context: &Context<'_>) -> Self {
        let Some(state) = &context.parser.types.context else {
            return Self {
                reference: quote!(&mut ()),
                ..Self::by_value(TokenStream::new(), quote!(()), quote!(()))
            };
        };
        let name = match state.parts.first() {
            Some(part) => part.name.clone(),
            None => context.parameter_name("context"),
        };
        let ty = &state.ty;
        match state.passing {
            Passing::Borrowed => Self {
                lifetime: Some(parse_own(quote!('__c))),
                parameter: quote!(#name: &'__c mut #ty),
                source_parameter: TokenStream::new(),
                reference: quote!(#name),
                held: quote!(#name),
                held_type: quote!(&'__c mut #ty),
            },
            Passing::Exclusive | Passing::Shared => {
                Self::by_value(quote!(#name: #ty), quote!(#name), ty.clone())
            }
            Passing::Parts => Self::of_parts(context, state),
        }
    }

    /// For a state that the entry points own.
    fn by_value(parameter: TokenStream, held: TokenStream, held_type: TokenStream) -> Self {
        Self {
            lifetime: None,
            parameter,
            source_parameter: TokenStream::new(),
            // The braces move it into a temporary, which may be borrowed mutably.
            reference: quote!(&mut { #held }),
            held,
            held_type,
        }
    }

    fn of_parts(context: &Context<'_>, state: &ContextType) -> Self {
        let mut parameters = TokenStream::new();
        let mut fields = Vec::new();
        for ContextPart { name, ty, .. } in &state.parts {
            let name = match context.spec.options.context {
                Some(_) => name.clone(),
                None => context.parameter_name("context"),
            };
            parameters.extend(quote!(#name: #ty,));
            fields.push(name);
        }
        let mut source_parameter = TokenStream::new();
        if let Some(ty) = &state.source {
            let name = context.parameter_name("source");
            source_parameter = quote!(#name: #ty,);
            fields.push(name);
        }
        Self {
            source_parameter,
            ..Self::by_value(parameters, quote!((#(#fields,)*)), state.ty.clone())
        }
    }
}

/// The argument for a function's `#[context]` parameter, from the variable `__context`.
pub(super) fn argument(context: &Context<'_>, parameter: &ContextParameter) -> TokenStream {
    let span = Span::call_site().located_at(parameter.referent.span());
    let state = Ident::new("__context", span);
    let Some(ty) = &context.parser.types.context else {
        return quote!(#state);
    };
    match ty.passing {
        Passing::Borrowed => quote!(#state),
        Passing::Exclusive => quote_spanned!(span=> &mut **#state),
        Passing::Shared => quote_spanned!(span=> *#state),
        Passing::Parts => {
            let position = context.spec.context_position(parameter).unwrap_or(0);
            let part = &ty.parts[position];
            let field = field(position, span);
            match part.kind {
                PartKind::Owned if parameter.is_reference => quote_spanned!(span=> &mut #field),
                _ => part_argument(ty, position, span),
            }
        }
    }
}

/// The argument for the part of the context at `position`. Errors about it are shown at `span`.
pub(super) fn part_argument(state: &ContextType, position: usize, span: Span) -> TokenStream {
    if state.passing == Passing::Borrowed {
        return quote_spanned!(span=> __context);
    }
    let field = field(position, span);
    match state.parts[position].kind {
        PartKind::Exclusive(_) => quote_spanned!(span=> &mut *#field),
        PartKind::Shared => field,
        PartKind::Owned => quote_spanned!(span=> ::core::clone::Clone::clone(&#field)),
    }
}

/// The source, in a parser whose actions take text.
pub(super) fn source(context: &Context<'_>) -> TokenStream {
    let state = context.parser.types.context.as_ref();
    field(state.map_or(0, |it| it.parts.len()), Span::call_site())
}

fn field(position: usize, span: Span) -> TokenStream {
    let mut index = Literal::usize_unsuffixed(position);
    index.set_span(span);
    quote_spanned!(span=> __context.#index)
}
