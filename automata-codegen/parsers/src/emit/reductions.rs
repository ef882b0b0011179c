//! The function that each production runs on the stacks of values.
//!
//! It pops the values of its symbols into the variables `__0`, `__1` and so on, calls the actions
//! of any inlined rules and then its own, and pushes the result. It does not touch the states.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Fields;

use super::calls::{self, value};
use super::context::Context;
use super::stacks::Stack;
use super::token_patterns;
use crate::grammar::{Production, Symbol, TerminalId};
use crate::lower::{Effect, Reduction};
use crate::plan::Inlining;

/// All the functions, for an `impl` of `__Grammar`.
pub(super) fn functions(context: &Context<'_>, inlining: Inlining) -> TokenStream {
    let attribute = match inlining {
        Inlining::Inline => quote!(#[inline]),
        Inlining::Separate => quote!(#[inline(never)]),
    };
    let parameters = parameters();
    let output = output();
    let mut functions = TokenStream::new();
    for (index, production) in context.parser.written.productions.iter().enumerate() {
        let writer = ReductionWriter {
            context,
            production,
            reduction: &context.parser.reductions[index],
        };
        let doc = format!(" `` {} ``", context.parser.written.describe(production));
        let name = name(index);
        let pops = writer.pops();
        let inlined = writer.inlined_calls();
        let effect = writer.effect();
        functions.extend(quote! {
            #[doc = #doc]
            #attribute
            fn #name(#parameters) -> #output {
                #pops
                #inlined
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
        for position in (first..self.production.symbols.len()).rev() {
            let symbol = self.production.symbols[position];
            if let Some(stack) = self.context.stacks.holding(symbol.into()) {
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
            Symbol::Terminal(terminal) => self.pop_token(&name, terminal, &field),
        }
    }

    /// Binds `name` to the only field of a token, or to a tuple of its fields.
    fn pop_token(&self, name: &Ident, terminal: TerminalId, stack: &Ident) -> TokenStream {
        let variant = self.context.variant(terminal.number());
        let fields = &self.context.tokens.kinds[terminal.index()].fields;
        let parts: Vec<_> = match fields.len() {
            1 => vec![name.clone()],
            count => (0..count).map(|it| format_ident!("{name}_{it}")).collect(),
        };
        let pattern = match fields {
            Fields::Named(_) => {
                let members = fields.members();
                quote!(#variant { #(#members: #parts),* })
            }
            _ => quote!(#variant(#(#parts),*)),
        };
        let tokens = &self.context.spec.tokens;
        let pattern = token_patterns::binding(tokens, terminal.index(), &parts).unwrap_or(pattern);
        let tuple = (parts.len() > 1).then(|| quote!(let #name = (#(#parts),*);));
        quote! {
            let ::core::option::Option::Some(#pattern) = __values.#stack.pop() else {
                __runtime::lost_value()
            };
            #tuple
        }
    }

    fn inlined_calls(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        for (index, call) in self.reduction.inlined.iter().enumerate() {
            statements.extend(calls::inlined(self.context, call, index));
        }
        statements
    }

    /// Makes the head's value from those of the symbols.
    fn effect(&self) -> TokenStream {
        let here = Span::call_site();
        match &self.reduction.effect {
            Effect::Call(call) => {
                let call = calls::own(self.context, call, self.production.head);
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
        self.context.stacks.holding(head.into()).map(Stack::field)
    }

    /// Pushes `value`, if the head has values.
    fn push(&self, value: TokenStream) -> TokenStream {
        match self.head_field() {
            Some(field) => quote!(__values.#field.push(#value);),
            None => TokenStream::new(),
        }
    }
}
