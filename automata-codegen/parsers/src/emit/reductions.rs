//! The stacks of values, and the code that each production runs on them.

use automata_core::context_free::{Production, Symbol};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::lower::{self, Effect, Reduction, Value};
use crate::plan;
use crate::spec::{self, Parameter};
use automata_codegen_common::emit::literal::number;

/// One stack for each type. Tokens that carry values stay whole, on a stack of their own.
pub(super) struct Stacks {
    types: Vec<TokenStream>,
    of_nonterminal: Vec<Option<usize>>,
    carries: Vec<bool>,
}

impl Stacks {
    pub(super) fn of(parser: &lower::Parser) -> Self {
        let (mut types, mut spellings) = (Vec::new(), Vec::new());
        let mut stack = |ty: &TokenStream| {
            let spelling = ty.to_string();
            spellings
                .iter()
                .position(|known| *known == spelling)
                .unwrap_or_else(|| {
                    spellings.push(spelling);
                    types.push(ty.clone());
                    types.len() - 1
                })
        };
        let of_nonterminal = parser
            .nonterminals
            .iter()
            .map(|nonterminal| nonterminal.ty.as_ref().map(&mut stack))
            .collect();
        Self {
            types,
            of_nonterminal,
            carries: parser
                .terminals
                .list
                .iter()
                .map(|terminal| terminal.ty.is_some())
                .collect(),
        }
    }

    /// The field that holds the values of `symbol`, if it has any.
    pub(super) fn field(&self, symbol: Symbol) -> Option<Ident> {
        match symbol {
            Symbol::Terminal(terminal) => (self.carries.get(terminal as usize) == Some(&true))
                .then(|| format_ident!("tokens")),
            Symbol::Nonterminal(index) => {
                self.of_nonterminal[index as usize].map(|stack| format_ident!("stack_{stack}"))
            }
        }
    }
}

/// The struct of stacks; a function for each production; and the runtime's `shift`, `reduce` and `discard`.
pub(super) fn all(
    spec: &spec::Parser,
    parser: &lower::Parser,
    plan: &plan::Parser,
    stacks: &Stacks,
    spans: bool,
) -> (TokenStream, TokenStream, TokenStream) {
    let (types, token, u32) = (
        &stacks.types,
        super::token_type(&spec.tokens.input),
        quote!(::core::primitive::u32),
    );
    let fields = (0..types.len()).map(|stack| format_ident!("stack_{stack}"));
    let values = quote! {
        #[doc(hidden)]
        #[derive(::core::default::Default)]
        pub struct __Values<'s> {
            source: ::core::marker::PhantomData<&'s ()>,
            tokens: __alloc::vec::Vec<#token>,
            #(#fields: __alloc::vec::Vec<#types>,)*
        }
    };

    let writer = Writer {
        spec,
        parser,
        stacks,
        spans,
    };
    let grammar = quote!(<Self as __runtime::Grammar<'s>>);
    let signature = quote! {
        __stack: &mut __runtime::Stack<'_>, __values: &mut __Values<'s>, __context: &mut #grammar::Context
    };
    let result = quote!(::core::result::Result<#u32, #grammar::Failure>);
    let names: Vec<_> = (0..parser.reductions.len())
        .map(|production| format_ident!("reduce_{production}"))
        .collect();
    let steps = parser
        .grammar
        .productions
        .iter()
        .zip(&parser.reductions)
        .zip(&names)
        .map(|((production, reduction), name)| {
            let (doc, body) = (
                format!(" `` {} ``", parser.describe(production)),
                writer.reduction(production, reduction),
            );
            quote!(#[doc = #doc] #[inline] fn #name(#signature) -> #result { #body })
        });
    let (steps, productions) = (quote!(#(#steps)*), (0..names.len()).map(number));

    let name = &spec.tokens.input.ident;
    let kept = parser
        .terminals
        .list
        .iter()
        .enumerate()
        .filter(|(_, terminal)| terminal.ty.is_some())
        .map(|(index, terminal)| {
            let (conditions, variant) = (super::conditions(spec, index), &terminal.variant);
            quote!(#(#conditions)* #name::#variant(_) => __values.tokens.push(__token),)
        });
    let discards = plan
        .symbols
        .iter()
        .enumerate()
        .filter_map(|(state, symbol)| {
            let (state, field) = (number(state), stacks.field((*symbol)?)?);
            Some(quote!(#state => __values.#field.truncate(__values.#field.len() - 1),))
        });
    let recovers = parser
        .grammar
        .productions
        .iter()
        .any(|p| p.body.contains(&Symbol::Terminal(parser.terminals.error())));
    let discards = discards.filter(|_| recovers);
    let methods = quote! {
        #[inline(always)]
        fn shift(__values: &mut __Values<'s>, __token: Self::Token) {
            match __token { #(#kept)* _ => {} }
        }

        #[inline(always)]
        fn reduce(__production: #u32, #signature) -> #result {
            match __production {
                #(#productions => Self::#names(__stack, __values, __context),)*
                _ => ::core::unreachable!(),
            }
        }

        fn discard(__values: &mut __Values<'s>, __state: #u32) {
            match __state { #(#discards)* _ => {} }
        }
    };
    (values, steps, methods)
}

struct Writer<'a> {
    spec: &'a spec::Parser,
    parser: &'a lower::Parser,
    stacks: &'a Stacks,
    spans: bool,
}

impl Writer<'_> {
    fn reduction(&self, production: &Production, reduction: &Reduction) -> TokenStream {
        let (length, goto) = (
            number(production.body.len()),
            format_ident!("goto_{}", production.head),
        );
        let span = self
            .spans
            .then(|| quote!(let __span = __stack.span(#length);));
        // A list that grows stays on its stack.
        let kept = usize::from(matches!(reduction.effect, Effect::Append(_)));
        let pops = production
            .body
            .iter()
            .enumerate()
            .skip(kept)
            .rev()
            .filter_map(|(position, &symbol)| self.pop(position, symbol));
        let field = self.stacks.field(Symbol::Nonterminal(production.head));
        let push = |value: TokenStream| {
            field
                .as_ref()
                .map(|field| quote!(__values.#field.push(#value);))
        };
        let effect = match &reduction.effect {
            Effect::Call(arguments) => {
                let (call, push) = (
                    self.call(production, reduction, arguments),
                    push(quote!(__result)),
                );
                Some(quote!(#call #push))
            }
            Effect::Yield(result) => push(value(result, Span::call_site())),
            Effect::Begin(item) => {
                let item = value(item, Span::call_site());
                push(quote!(__runtime::list::<__alloc::vec::Vec<_>, _>(#item)))
            }
            Effect::Append(item) => {
                let item = value(item, Span::call_site());
                Some(quote!(__runtime::popped(__values.#field.last_mut()).push(#item);))
            }
        };
        quote! {
            let __below = __stack.pop(#length);
            #span
            #(#pops)*
            #effect
            ::core::result::Result::Ok(Self::#goto(__below))
        }
    }

    fn pop(&self, position: usize, symbol: Symbol) -> Option<TokenStream> {
        let (name, field) = (format_ident!("__{position}"), self.stacks.field(symbol)?);
        let Symbol::Terminal(terminal) = symbol else {
            return Some(quote!(let #name = __runtime::popped(__values.#field.pop());));
        };
        let (token, variant) = (
            &self.spec.tokens.input.ident,
            &self.parser.terminals.list[terminal as usize].variant,
        );
        Some(
            quote!(let ::core::option::Option::Some(#token::#variant(#name)) = __values.tokens.pop() else { __runtime::lost_value() };),
        )
    }

    /// Binds `__result`. Each part has the span of the user's tokens that a type error is to be blamed on.
    fn call(
        &self,
        production: &Production,
        reduction: &Reduction,
        values: &[Value],
    ) -> TokenStream {
        let function = &self.spec.functions[reduction.origin.0];
        let mut values = values.iter();
        let arguments = function.parameters.iter().map(|parameter| match parameter {
            Parameter::Value(ty) => value(
                values
                    .next()
                    .expect("there is a value for each such parameter"),
                ty.span(),
            ),
            Parameter::Span => quote!(::core::convert::Into::into(::core::clone::Clone::clone(
                &__span
            ))),
            Parameter::Context(ty) => local("__context", ty.span()),
        });
        let place = function
            .output
            .as_ref()
            .map_or(function.name.span(), Spanned::span);
        let mut name = function.name.clone();
        name.set_span(name.span().located_at(place));
        let call =
            quote_spanned!(Span::call_site().located_at(place)=> self::#name(#(#arguments),*));
        let ty = self.parser.nonterminals[production.head as usize]
            .ty
            .clone()
            .unwrap_or_else(|| quote!(()));
        let attempt = function.rules[reduction.origin.1]
            .fallible
            .then(|| quote_spanned!(place=> ?));
        quote!(let __result: #ty = #call #attempt;)
    }
}

/// One of our variables, shown at `span`.
fn local(name: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, Span::call_site().located_at(span));
    quote!(#name)
}

fn value(recipe: &Value, place: Span) -> TokenStream {
    let span = Span::call_site().located_at(place);
    let inner = |recipe| value(recipe, place);
    match recipe {
        Value::Symbol(position) => local(&format!("__{position}"), place),
        Value::Tuple(parts) => {
            let parts = parts.iter().map(inner);
            quote_spanned!(span=> (#(#parts),*))
        }
        Value::Some(part) => {
            let part = inner(part);
            quote_spanned!(span=> ::core::option::Option::Some(#part))
        }
        Value::None => quote_spanned!(span=> ::core::option::Option::None),
        Value::EmptyList => quote_spanned!(span=> __alloc::vec::Vec::new()),
        Value::IsSome(option) => match **option {
            Value::None => quote!(false),
            Value::Some(_) => quote!(true),
            _ => {
                let option = inner(option);
                quote!(#option.is_some())
            }
        },
    }
}
