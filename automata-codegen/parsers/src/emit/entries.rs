//! What the user of a parser calls: `parse` and its relatives, and the alias `Error`.

use automata_codegen_common::emit::literal::number;
use automata_codegen_common::spec::mentions;
use automata_core::context_free::Symbol;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::context::{Context, allow_on_entry};
use crate::plan::FIRST_STATE;

/// The alias `Error`, the entry points of the first start symbol, and those of each by its name.
pub(super) fn all(context: &Context<'_>) -> TokenStream {
    let starts = &context.parser.grammar.starts;
    let mut items = error_alias(context);
    // After a mistake in `start` there is no start symbol. The entry points exist even so, since
    // their callers would draw errors of their own.
    items.extend(Entries::new(context, 0, None).write());
    if starts.len() > 1 {
        for (index, &start) in starts.iter().enumerate() {
            let name = snake_case(&context.parser.nonterminals[start as usize].name);
            items.extend(Entries::new(context, index, Some(name)).write());
        }
    }
    items
}

/// Whether the module's error borrows from the source.
fn error_borrows(context: &Context<'_>) -> bool {
    let token_type = &context.token_type;
    let failure_type = &context.failure_type;
    mentions(quote!(#token_type #failure_type), "s")
}

/// The error of the module's own lexer.
fn lex_error(context: &Context<'_>) -> TokenStream {
    if context.spec.tokens.lexer.is_none() {
        return quote!(::core::convert::Infallible);
    }
    let runtime = &context.spec.common.runtime;
    let token_type = &context.token_type;
    let lifetime = if error_borrows(context) {
        quote!('s)
    } else {
        quote!('static)
    };
    quote!(<#token_type as #runtime::Lexicon<#lifetime>>::Error)
}

/// The parser's error, when its tokens come from a lexer whose error is `lex_error`.
fn parse_error(context: &Context<'_>, lex_error: TokenStream) -> TokenStream {
    let runtime = &context.spec.common.runtime;
    let token_type = &context.token_type;
    let failure_type = &context.failure_type;
    let names = quote!(__alloc::vec::Vec<&'static ::core::primitive::str>);
    quote!(#runtime::ParseError<#token_type, #lex_error, #failure_type, #names>)
}

fn error_alias(context: &Context<'_>) -> TokenStream {
    if context.spec.module.defines("Error") {
        return TokenStream::new();
    }
    let allow = allow_on_entry();
    let lifetime = error_borrows(context).then(|| quote!(<'s>));
    let error = parse_error(context, lex_error(context));
    quote! {
        #[doc = " Why parsing failed."]
        #allow
        pub type Error #lifetime = #error;
    }
}

/// The entry points of one start symbol.
struct Entries<'a> {
    context: &'a Context<'a>,
    /// The start symbol's name in the names of the functions, if it is to be there.
    infix: Option<String>,
    /// The start symbol, as the documentation calls it.
    description: String,
    state: u32,
    /// The type of its value.
    output: TokenStream,
    /// A closure that takes that value out of `__Values`.
    take_result: TokenStream,
    caller_state: CallerState,
}

/// How the entry points pass on what `#[context]` arguments borrow.
struct CallerState {
    /// The generic parameters of an entry point, with the lifetime of the borrow.
    generics: TokenStream,
    /// Its last parameter, if it has one for this.
    parameter: TokenStream,
    /// A reference to the state.
    reference: TokenStream,
    /// What a push parser holds, and its type.
    held: TokenStream,
    held_type: TokenStream,
}

impl CallerState {
    fn of(context: &Context<'_>) -> Self {
        let parameters = &context.parameters;
        match &context.parser.context {
            Some(ty) => Self {
                generics: quote!(#parameters, '__c),
                parameter: quote!(context: &'__c mut #ty),
                reference: quote!(context),
                held: quote!(context),
                held_type: quote!(&'__c mut #ty),
            },
            None => Self {
                generics: parameters.clone(),
                parameter: TokenStream::new(),
                reference: quote!(&mut ()),
                held: quote!(()),
                held_type: quote!(()),
            },
        }
    }
}

/// Where a pair of entry points takes its tokens from.
struct Input {
    /// What the names of the functions say of it.
    suffix: Option<&'static str>,
    /// The same for their documentation.
    description: &'static str,
    /// Further generic parameters, each after a comma.
    generics: TokenStream,
    parameter: TokenStream,
    where_clause: TokenStream,
    /// An expression for the runtime's `TokenSource`.
    source: TokenStream,
    lex_error: TokenStream,
}

impl Input {
    /// Text, for the module's own lexer.
    fn text(context: &Context<'_>) -> Self {
        let runtime = &context.spec.common.runtime;
        let token_type = &context.token_type;
        let text = if context.spec.tokens.bytes {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        };
        Self {
            suffix: None,
            description: "all of `source`",
            generics: TokenStream::new(),
            parameter: quote!(source: &'s #text),
            where_clause: quote! {
                where <#token_type as #runtime::Lexicon<'s>>::Extras: ::core::default::Default
            },
            source: quote! {
                __runtime::FromLexer::new(#runtime::Lexer::<#token_type>::new(source), source.len())
            },
            lex_error: lex_error(context),
        }
    }

    /// Tokens from any lexer.
    fn tokens(context: &Context<'_>) -> Self {
        let runtime = &context.spec.common.runtime;
        let token_type = &context.token_type;
        Self {
            suffix: Some("tokens"),
            description: "the tokens of any lexer",
            generics: quote!(, __I: #runtime::IntoToken<#token_type>),
            parameter: quote!(tokens: impl ::core::iter::IntoIterator<Item = __I>),
            where_clause: TokenStream::new(),
            source: quote! {
                __runtime::FromItems::new(::core::iter::IntoIterator::into_iter(tokens), 0)
            },
            lex_error: quote!(__I::Error),
        }
    }
}

impl<'a> Entries<'a> {
    /// The entry points of the start symbol with this `index`.
    fn new(context: &'a Context<'a>, index: usize, infix: Option<String>) -> Self {
        let mut entries = Self {
            context,
            infix,
            description: "input".to_owned(),
            state: FIRST_STATE + index as u32,
            output: quote!(()),
            take_result: quote!(|_| ()),
            caller_state: CallerState::of(context),
        };
        let Some(&start) = context.parser.grammar.starts.get(index) else {
            return entries;
        };
        let nonterminal = &context.parser.nonterminals[start as usize];
        entries.description = format!("`{}`", nonterminal.name);
        if let Some(ty) = &nonterminal.ty
            && let Some(stack) = context.stacks.holding(Symbol::Nonterminal(start))
        {
            let field = stack.field();
            entries.output = ty.clone();
            entries.take_result = quote!(|mut __values| __runtime::popped(__values.#field.pop()));
        }
        entries
    }

    fn write(&self) -> TokenStream {
        let mut functions = TokenStream::new();
        if self.context.spec.tokens.lexer.is_some() {
            functions.extend(self.parse_functions(&Input::text(self.context)));
        }
        functions.extend(self.parse_functions(&Input::tokens(self.context)));
        functions.extend(self.push_function());
        functions
    }

    /// The function that stops at the first error, and the one that recovers.
    fn parse_functions(&self, input: &Input) -> TokenStream {
        let Self {
            output,
            take_result,
            ..
        } = self;
        let Input {
            where_clause,
            source,
            ..
        } = input;
        let infix = self.infix.as_deref();
        let name = join(&[Some("parse"), infix, input.suffix]);
        let recovering_name = join(&[Some("parse"), infix, input.suffix, Some("recovering")]);
        let summary = format!(" Parses {} as {}", input.description, self.description);
        let doc = format!("{summary}, up to the first error.");
        let recovering_doc = format!("{summary}, and goes on after errors where rules allow.");

        let allow = allow_on_entry();
        let signature = self.signature(input);
        let error = parse_error(self.context, input.lex_error.clone());
        let grammar_type = &self.context.grammar_type;
        let state = number(self.state);
        let reference = &self.caller_state.reference;
        quote! {
            #[doc = #doc]
            #allow
            pub fn #name #signature -> ::core::result::Result<#output, #error> #where_clause {
                __runtime::Parser::<#grammar_type>::new(__runtime::State(#state))
                    .parse(#source, #reference)
                    .map(#take_result)
            }

            #[doc = #recovering_doc]
            #allow
            pub fn #recovering_name #signature
                -> (::core::option::Option<#output>, __alloc::vec::Vec<#error>) #where_clause
            {
                let (__values, __errors) = __runtime::parse_recovering::<#grammar_type, _>(
                    __runtime::State(#state),
                    #source,
                    #reference,
                );
                (__values.map(#take_result), __errors)
            }
        }
    }

    /// The generic parameters and the parameters of a function that parses `input`.
    fn signature(&self, input: &Input) -> TokenStream {
        let generics = &self.caller_state.generics;
        let more_generics = &input.generics;
        let first = &input.parameter;
        let second = &self.caller_state.parameter;
        quote!(<#generics #more_generics>(#first, #second))
    }

    fn push_function(&self) -> TokenStream {
        let Self {
            output,
            take_result,
            ..
        } = self;
        let CallerState {
            generics,
            parameter,
            held,
            held_type,
            ..
        } = &self.caller_state;
        let name = join(&[self.infix.as_deref(), Some("parser")]);
        let start = &self.description;
        let doc = format!(" A parser for {start} that takes one token at a time.");
        let allow = allow_on_entry();
        let runtime = &self.context.spec.common.runtime;
        let grammar_type = &self.context.grammar_type;
        let lex_error = lex_error(self.context);
        let state = number(self.state);
        quote! {
            #[doc = #doc]
            #allow
            pub fn #name<#generics>(#parameter)
                -> #runtime::PushParser<'s, #grammar_type, #output, #lex_error, #held_type>
            {
                #runtime::PushParser::<#grammar_type, _, _, _>::new(#state, #take_result, #held)
            }
        }
    }
}

/// The words that are present, with underscores between them.
fn join(words: &[Option<&str>]) -> Ident {
    let words: Vec<_> = words.iter().copied().flatten().collect();
    format_ident!("{}", words.join("_"))
}

/// `ManyOptions` becomes `many_options`.
fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut is_inside_word = false;
    for letter in name.trim_start_matches("r#").chars() {
        if is_inside_word && letter.is_uppercase() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
        is_inside_word = letter.is_lowercase() || letter.is_numeric();
    }
    snake
}
