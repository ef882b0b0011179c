//! The function that each production runs on the stacks of values.
//!
//! It pops the values of its symbols into the variables `__0`, `__1` and so on, calls the actions
//! of any inlined rules and then its own, and pushes the result. It does not touch the states.
//!
//! A production that has no values and no action needs no function, and neither does one that
//! passes its only value on to a nonterminal of the same type.

use automata_codegen_syntax::{Fields, Ident, Span, TokenStream, format_ident, quote};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::CollectVec;

use super::calls::{self, value};
use super::context::Context;
use super::stacks::Stack;
use super::token_patterns;
use crate::grammar::{Production, Symbol, TerminalId};
use crate::lower::{Effect, Reduction, Value};
use crate::plan::Inlining;
use crate::spec::Action;

/// The functions of all productions.
pub(super) struct Reductions {
    /// Their definitions, for an `impl` of `__Grammar`.
    pub(super) functions: TokenStream,
    /// For each production, a call from a function with the same parameters. There is none for a
    /// production that leaves the stacks of values as they are.
    pub(super) calls: Vec<Option<TokenStream>>,
}

pub(super) fn all(context: &Context<'_>, inlining: Inlining) -> Reductions {
    let attribute = match inlining {
        Inlining::Inline => quote!(#[inline]),
        Inlining::Separate => quote!(#[inline(never)]),
    };
    let parameters = parameters();
    let output = output();
    let mut functions = TokenStream::new();
    let mut calls = Vec::new();
    // The first production with each body that only drops values. Later ones share its function.
    let mut droppers = Map::new();
    for (index, production) in context.parser.written.productions.iter().enumerate() {
        let writer = ReductionWriter {
            context,
            production,
            reduction: &context.parser.reductions[index],
        };
        let Some(Body { code, only_drops }) = writer.body() else {
            calls.push(None);
            continue;
        };
        let owner = if only_drops {
            *droppers.get_or(code.to_string(), index)
        } else {
            index
        };
        let name = format_ident!("reduce_{owner}");
        calls.push(Some(quote!(Self::#name(__frame, __values, __context))));
        if owner == index {
            let doc = format!(" `` {} ``", context.parser.written.describe(production));
            functions.extend(quote! {
                #[doc = #doc]
                #attribute
                fn #name(#parameters) -> #output {
                    #code
                    ::core::result::Result::Ok(())
                }
            });
        }
    }
    Reductions { functions, calls }
}

/// Whether the production at `index` has a function.
pub(super) fn has_function(context: &Context<'_>, index: usize) -> bool {
    let writer = ReductionWriter {
        context,
        production: &context.parser.written.productions[index],
        reduction: &context.parser.reductions[index],
    };
    writer.body().is_some()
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

/// The statements of one function.
struct Body {
    code: TokenStream,
    /// Whether it calls no action and makes no value.
    only_drops: bool,
}

struct ReductionWriter<'a> {
    context: &'a Context<'a>,
    production: &'a Production,
    reduction: &'a Reduction,
}

impl ReductionWriter<'_> {
    /// Returns `None` if there is nothing to do.
    fn body(&self) -> Option<Body> {
        let mut work = self.inlined_calls();
        if work.is_empty() && self.leaves_value_in_place() {
            return None;
        }
        work.extend(self.effect());
        let only_drops = work.is_empty();
        let mut code = if only_drops {
            self.drops()
        } else {
            self.pops()
        };
        code.extend(work);
        (!code.is_empty()).then_some(Body { code, only_drops })
    }

    /// The positions of the symbols that have values, with their stacks.
    fn values(&self) -> impl DoubleEndedIterator<Item = (usize, Stack)> {
        let symbols = self.production.symbols.iter().enumerate();
        symbols.filter_map(|(position, &symbol)| {
            Some((position, self.context.stacks.holding(symbol.into())?))
        })
    }

    /// Whether the production passes on its only value, which is on the right stack already.
    fn leaves_value_in_place(&self) -> bool {
        let Effect::Call(call) = &self.reduction.effect else {
            return false;
        };
        let (Action::None, [Value::Symbol(passed)]) = (
            self.context.spec.action(call.rule),
            call.arguments.as_slice(),
        ) else {
            return false;
        };
        self.values()
            .all(|(position, stack)| position == *passed && Some(stack) == self.head_stack())
    }

    /// Drops the value of each symbol that has one.
    fn drops(&self) -> TokenStream {
        let fields = self.values().map(|(_, stack)| stack.field());
        quote!(#(__values.#fields.pop();)*)
    }

    /// Binds the value of each symbol that has one, from the last to the first.
    fn pops(&self) -> TokenStream {
        // A list that grows stays on its stack.
        let first = match self.reduction.effect {
            Effect::Append(_) => 1,
            _ => 0,
        };
        let mut pops = TokenStream::new();
        for (position, stack) in self.values().rev() {
            if position >= first {
                pops.extend(self.pop(position, self.production.symbols[position], stack));
            }
        }
        pops
    }

    fn pop(&self, position: usize, symbol: Symbol, stack: Stack) -> TokenStream {
        let name = format_ident!("__{position}");
        let field = stack.field();
        match symbol {
            Symbol::Terminal(terminal) if stack == Stack::Tokens => {
                self.pop_token(&name, terminal, &field)
            }
            _ => quote!(let #name = __runtime::popped(__values.#field.pop());),
        }
    }

    /// Binds `name` to the only field of a token, or to a tuple of its fields.
    fn pop_token(&self, name: &Ident, terminal: TerminalId, stack: &Ident) -> TokenStream {
        let variant = self.context.variant(terminal.number());
        let fields = &self.context.tokens.kinds[terminal.index()].fields;
        let parts: Vec<_> = match fields.len() {
            1 => vec![name.clone()],
            count => (0..count)
                .map(|it| format_ident!("{name}_{it}"))
                .collect_vec(),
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
                self.push(quote!({
                    let __first = #item;
                    let __room = __runtime::first_capacity(&__first);
                    let mut __list = __alloc::vec::Vec::with_capacity(__room);
                    __list.push(__first);
                    __list
                }))
            }
            Effect::Append(item) => {
                let item = value(item, here);
                let field = self.head_field();
                quote!(__runtime::popped(__values.#field.last_mut()).push(#item);)
            }
        }
    }

    fn head_stack(&self) -> Option<Stack> {
        let head = Symbol::Nonterminal(self.production.head);
        self.context.stacks.holding(head.into())
    }

    fn head_field(&self) -> Option<Ident> {
        self.head_stack().map(Stack::field)
    }

    /// Pushes `value`, if the head has values.
    fn push(&self, value: TokenStream) -> TokenStream {
        match self.head_field() {
            Some(field) => quote!(__values.#field.push(#value);),
            None => TokenStream::new(),
        }
    }
}
