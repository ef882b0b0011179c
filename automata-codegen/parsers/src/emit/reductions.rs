//! The function that each production runs on the stacks of values.
//!
//! It pops the values of its symbols into the variables `__0`, `__1` and so on, calls the user's
//! action, and pushes the result. It does not touch the states.

use automata_core::context_free::{Production, Symbol};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::context::Context;
use super::stacks::Stack;
use crate::lower::{Effect, Reduction, Value};
use crate::plan::Inlining;
use crate::spec::Parameter;

/// All the functions, for an `impl` of `__Grammar`.
pub(super) fn functions(context: &Context<'_>, inlining: Inlining) -> TokenStream {
    let attribute = match inlining {
        Inlining::Inline => quote!(#[inline]),
        Inlining::Separate => quote!(#[inline(never)]),
    };
    let parameters = parameters();
    let output = output();
    let mut functions = TokenStream::new();
    for (index, production) in context.parser.grammar.productions.iter().enumerate() {
        let writer = ReductionWriter {
            context,
            production,
            reduction: &context.parser.reductions[index],
        };
        let doc = format!(" `` {} ``", context.parser.describe(production));
        let name = name(index);
        let pops = writer.pops();
        let effect = writer.effect();
        functions.extend(quote! {
            #[doc = #doc]
            #attribute
            fn #name(#parameters) -> #output {
                #pops
                #effect
                ::core::result::Result::Ok(())
            }
        });
    }
    functions
}

/// The parameters of each function.
pub(super) fn parameters() -> TokenStream {
    quote! {
        __frame: &mut __runtime::Frame<'_>,
        __values: &mut <Self as __runtime::Builder>::Values,
        __context: &mut <Self as __runtime::Builder>::Context
    }
}

/// The result of each function.
pub(super) fn output() -> TokenStream {
    quote!(::core::result::Result<(), <Self as __runtime::Builder>::Failure>)
}

/// A call of the function of `production`, from one that has the same parameters.
pub(super) fn call(production: usize) -> TokenStream {
    let name = name(production);
    quote!(Self::#name(__frame, __values, __context))
}

fn name(production: usize) -> Ident {
    format_ident!("reduce_{production}")
}

struct ReductionWriter<'a> {
    context: &'a Context<'a>,
    production: &'a Production,
    reduction: &'a Reduction,
}

impl ReductionWriter<'_> {
    /// Binds the value of each symbol that has one, from the last to the first.
    fn pops(&self) -> TokenStream {
        // A list that grows stays on its stack.
        let first = match self.reduction.effect {
            Effect::Append(_) => 1,
            _ => 0,
        };
        let mut pops = TokenStream::new();
        for position in (first..self.production.body.len()).rev() {
            let symbol = self.production.body[position];
            if let Some(stack) = self.context.stacks.holding(symbol) {
                pops.extend(self.pop(position, symbol, stack));
            }
        }
        pops
    }

    fn pop(&self, position: usize, symbol: Symbol, stack: Stack) -> TokenStream {
        let name = format_ident!("__{position}");
        let field = stack.field();
        match symbol {
            Symbol::Nonterminal(_) => quote!(let #name = __runtime::popped(__values.#field.pop());),
            Symbol::Terminal(terminal) => {
                let variant = self.context.variant(terminal);
                quote! {
                    let ::core::option::Option::Some(#variant(#name)) = __values.#field.pop() else {
                        __runtime::lost_value()
                    };
                }
            }
        }
    }

    /// Makes the head's value from those of the symbols.
    fn effect(&self) -> TokenStream {
        let here = Span::call_site();
        match &self.reduction.effect {
            Effect::Call(arguments) => {
                let call = self.call_action(arguments);
                let push = self.push(quote!(__result));
                quote!(#call #push)
            }
            Effect::Yield(result) => self.push(value(result, here)),
            Effect::Begin(item) => {
                let item = value(item, here);
                self.push(quote!(__runtime::list::<__alloc::vec::Vec<_>, _>(#item)))
            }
            Effect::Append(item) => {
                let item = value(item, here);
                let field = self.head_field();
                quote!(__runtime::popped(__values.#field.last_mut()).push(#item);)
            }
        }
    }

    fn head_field(&self) -> Option<Ident> {
        let head = Symbol::Nonterminal(self.production.head);
        self.context.stacks.holding(head).map(Stack::field)
    }

    /// Pushes `value`, if the head has values.
    fn push(&self, value: TokenStream) -> TokenStream {
        match self.head_field() {
            Some(field) => quote!(__values.#field.push(#value);),
            None => TokenStream::new(),
        }
    }

    /// Calls the user's function, and binds its result to `__result`.
    ///
    /// Each part is located at the user's tokens that are to blame if its type is wrong.
    fn call_action(&self, values: &[Value]) -> TokenStream {
        let (function_index, rule_index) = self.reduction.origin;
        let function = &self.context.spec.functions[function_index];
        let mut values = values.iter();
        let arguments = function.parameters.iter().map(|parameter| match parameter {
            Parameter::Value(ty) => {
                let recipe = values.next().expect("each such parameter has a value");
                value(recipe, ty.span())
            }
            Parameter::Span => quote!(::core::convert::Into::into(__frame.span())),
            Parameter::Context(ty) => variable("__context", ty.span()),
        });

        let place = match &function.output {
            Some(output) => output.span(),
            None => function.name.span(),
        };
        let mut name = function.name.clone();
        name.set_span(name.span().located_at(place));
        let span = Span::call_site().located_at(place);
        let call = quote_spanned!(span=> self::#name(#(#arguments),*));
        let is_fallible = function.rules[rule_index].fallible;
        let question_mark = is_fallible.then(|| quote_spanned!(place=> ?));

        let head = &self.context.parser.nonterminals[self.production.head as usize];
        let ty = head.ty.clone().unwrap_or_else(|| quote!(()));
        quote!(let __result: #ty = #call #question_mark;)
    }
}

/// One of our variables. Errors about it are shown at `place`.
fn variable(name: &str, place: Span) -> TokenStream {
    let name = Ident::new(name, Span::call_site().located_at(place));
    quote!(#name)
}

/// The expression that `recipe` describes. Errors about it are shown at `place`.
fn value(recipe: &Value, place: Span) -> TokenStream {
    let span = Span::call_site().located_at(place);
    match recipe {
        Value::Symbol(position) => variable(&format!("__{position}"), place),
        Value::Tuple(parts) => {
            let parts = parts.iter().map(|part| value(part, place));
            quote_spanned!(span=> (#(#parts),*))
        }
        Value::Some(part) => {
            let part = value(part, place);
            quote_spanned!(span=> ::core::option::Option::Some(#part))
        }
        Value::None => quote_spanned!(span=> ::core::option::Option::None),
        Value::EmptyList => quote_spanned!(span=> __alloc::vec::Vec::new()),
        Value::IsSome(option) => match **option {
            Value::None => quote!(false),
            Value::Some(_) => quote!(true),
            _ => {
                let option = value(option, place);
                quote!(#option.is_some())
            }
        },
    }
}
