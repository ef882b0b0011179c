//! What the user of a parser calls: `parse` and its relatives, and the alias `Error`.

use automata_codegen_common::emit::literal::number;
use automata_codegen_common::spec::{is_word, mentions, punctuation};
use automata_codegen_common::tokens::Source;
use automata_codegen_syntax::{GenericParam, Ident, TokenStream, TokenTree, parse_own, quote};
use automata_core_grammars::vectors::CollectVec;

use super::caller_state::CallerState;
use super::context::{Context, allow_on_entry};
use super::{contextual, generics};
use crate::grammar::Symbol;
use crate::plan::FIRST_STATE;
use crate::spec::{EntryPoints, ParseFunctions};

/// The alias `Error`, the entry points of the first start symbol, and those of each by its name.
pub(super) fn all(context: &Context<'_>) -> TokenStream {
    let mut items = error_alias(context);
    for names in &context.spec.entry_points {
        items.extend(Entries::new(context, names).write());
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
    if context.tokens.source.is_none() {
        return quote!(::core::convert::Infallible);
    }
    let runtime = &context.spec.options.common.runtime;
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
    let runtime = &context.spec.options.common.runtime;
    let token_type = &context.token_type;
    let failure_type = &context.failure_type;
    let names = quote!(__alloc::vec::Vec<&'static ::core::primitive::str>);
    quote!(#runtime::ParseError<#token_type, #lex_error, #failure_type, #names>)
}

/// Whether `ty` has the name `Error` without a path. It then comes from a `use` with `*`.
fn has_bare_error(ty: TokenStream) -> bool {
    let mut follows_colon = false;
    ty.into_iter().any(|token| {
        let is_bare = match &token {
            TokenTree::Group(group) => has_bare_error(group.stream()),
            other => is_word(other, "Error") && !follows_colon,
        };
        follows_colon = punctuation(&token) == Some(':');
        is_bare
    })
}

fn error_alias(context: &Context<'_>) -> TokenStream {
    if context.spec.defines_type("Error") || has_bare_error(context.failure_type.clone()) {
        return TokenStream::new();
    }
    let allow = allow_on_entry();
    let error = parse_error(context, lex_error(context));
    let token_type = &context.token_type;
    let failure_type = &context.failure_type;
    let all = &context.parser.types.generics;
    let used = generics::used_by(all, &quote!(#token_type #failure_type));
    let parameters = generics::parameters(&used);
    quote! {
        #[doc = " Why parsing failed."]
        #allow
        pub type Error #parameters = #error;
    }
}

/// The entry points of one start symbol.
struct Entries<'a> {
    context: &'a Context<'a>,
    names: &'a EntryPoints,
    /// The start symbol, as the documentation calls it.
    description: String,
    state: u32,
    /// The type of its value.
    output: TokenStream,
    /// A closure that takes that value out of `__Values`.
    take_result: TokenStream,
    caller_state: CallerState,
}

/// Where some entry points take their tokens from.
struct Input {
    /// What their documentation calls it.
    description: &'static str,
    /// A further generic parameter.
    generic: Option<GenericParam>,
    parameter: TokenStream,
    /// Whether that parameter gives the text of the source.
    has_source: bool,
    /// The statements that the functions begin with.
    prelude: TokenStream,
    /// What the `where` clause of the functions says, if they need one.
    bound: Option<TokenStream>,
    /// An expression for the runtime's `TokenSource`.
    source: TokenStream,
    /// The method of the runtime's `Repairer` for this input, and its first argument.
    repairing: (TokenStream, TokenStream),
    lex_error: TokenStream,
}

impl Input {
    /// Text, for the module's own lexer.
    fn text(context: &Context<'_>) -> Self {
        let runtime = &context.spec.options.common.runtime;
        let token_type = &context.token_type;
        let name = context.parameter_name("source");
        let text = if context.tokens.source == Some(Source::Bytes) {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        };
        Self {
            description: "all of `source`",
            generic: None,
            parameter: quote!(#name: &'s #text),
            has_source: true,
            prelude: TokenStream::new(),
            bound: Some(quote! {
                <#token_type as #runtime::Lexicon<'s>>::Extras: ::core::default::Default
            }),
            repairing: (
                quote!(parse_lexer),
                quote!(#runtime::Lexer::<#token_type>::new(#name)),
            ),
            source: quote! {
                __runtime::FromLexer::new(#runtime::Lexer::<#token_type>::new(#name), #name.len())
            },
            lex_error: lex_error(context),
        }
    }

    /// The module's own lexer, as the caller has set it up.
    fn lexer(context: &Context<'_>) -> Self {
        let runtime = &context.spec.options.common.runtime;
        let token_type = &context.token_type;
        let name = context.parameter_name("lexer");
        let source = context.parameter_name("source");
        Self {
            description: "what `lexer` has not read yet",
            generic: None,
            parameter: quote!(#name: #runtime::Lexer<'s, #token_type>),
            has_source: true,
            prelude: quote!(let #source = #name.source();),
            bound: None,
            repairing: (quote!(parse_lexer), quote!(#name)),
            source: quote!(__runtime::FromLexer::new(#name, #source.len())),
            lex_error: lex_error(context),
        }
    }

    /// Tokens from any lexer.
    fn tokens(context: &Context<'_>) -> Self {
        let runtime = &context.spec.options.common.runtime;
        let token_type = &context.token_type;
        let name = context.parameter_name("tokens");
        let items = quote!(::core::iter::IntoIterator::into_iter(#name));
        let with_gaps = if contextual::needs_gaps(context) {
            items.clone()
        } else {
            quote!(__runtime::without_gaps(#name))
        };
        let (item, source) = if contextual::needs_gaps(context) {
            let source = quote!(__runtime::FromItemsWithGaps::new(#items));
            (quote!((__I, #runtime::Gap)), source)
        } else {
            (quote!(__I), quote!(__runtime::FromItems::new(#items, 0)))
        };
        Self {
            description: "the tokens of any lexer",
            generic: Some(parse_own(quote!(__I: #runtime::IntoToken<#token_type>))),
            parameter: quote!(#name: impl ::core::iter::IntoIterator<Item = #item>),
            has_source: false,
            prelude: TokenStream::new(),
            bound: None,
            repairing: (quote!(parse_tokens), with_gaps),
            source,
            lex_error: quote!(__I::Error),
        }
    }
}

impl<'a> Entries<'a> {
    fn new(context: &'a Context<'a>, names: &'a EntryPoints) -> Self {
        let mut entries = Self {
            context,
            names,
            description: "input".to_owned(),
            state: FIRST_STATE,
            output: quote!(()),
            take_result: quote!(|_| ()),
            caller_state: CallerState::of(context),
        };
        let grammar = &context.parser.written;
        let index = grammar.starts.iter().position(|&start| {
            let wanted = names.start.as_ref();
            wanted.is_none_or(|name| *name == grammar[start].name)
        });
        // After a mistake in `start` there is no such start symbol. The entry points exist even
        // so, since their callers would draw errors of their own.
        let Some(index) = index else {
            return entries;
        };
        let start = Symbol::Nonterminal(grammar.starts[index]);
        entries.state += index as u32;
        entries.description = format!("`{}`", grammar.name(start));
        if let Some(ty) = context.parser.types.of(start)
            && let Some(stack) = context.stacks.holding(start.into())
        {
            let field = stack.field();
            entries.output = ty.clone();
            entries.take_result = quote!(|mut __values| __runtime::popped(__values.#field.pop()));
        }
        entries
    }

    fn write(&self) -> TokenStream {
        let mut functions = TokenStream::new();
        if let Some(names) = &self.names.from_source {
            functions.extend(self.parse_functions(names, &Input::text(self.context)));
        }
        if let Some(names) = &self.names.from_lexer {
            functions.extend(self.parse_functions(names, &Input::lexer(self.context)));
        }
        let names = &self.names.from_tokens;
        functions.extend(self.parse_functions(names, &Input::tokens(self.context)));
        functions.extend(self.push_function());
        functions
    }

    /// The function that stops at the first error, the one that recovers, and the one that repairs.
    fn parse_functions(&self, names: &ParseFunctions, input: &Input) -> TokenStream {
        let Self {
            output,
            take_result,
            ..
        } = self;
        let Input {
            prelude, source, ..
        } = input;
        let where_clause = input.bound.as_ref().map(|bound| quote!(where #bound));
        let name = &names.strict;
        let recovering_name = &names.recovering;
        let summary = format!(" Parses {} as {}", input.description, self.description);
        let doc = format!("{summary}, up to the first error.");
        let recovering_doc = format!("{summary}, and goes on after errors where rules allow.");

        let allow = allow_on_entry();
        let signature = self.signature(input);
        let error = parse_error(self.context, input.lex_error.clone());
        let grammar_type = &self.context.grammar_type;
        let state = number(self.state);
        let reference = &self.caller_state.reference;
        let repairing = self.repairing_function(&names.repairing, &summary, input);
        quote! {
            #[doc = #doc]
            #allow
            pub fn #name #signature -> ::core::result::Result<#output, #error> #where_clause {
                #prelude
                __runtime::Parser::<#grammar_type>::new(__runtime::State(#state))
                    .parse(#source, #reference)
                    .map(#take_result)
            }

            #[doc = #recovering_doc]
            #allow
            pub fn #recovering_name #signature
                -> (::core::option::Option<#output>, __alloc::vec::Vec<#error>) #where_clause
            {
                #prelude
                let (__values, __errors) = __runtime::parse_recovering::<#grammar_type, _>(
                    __runtime::State(#state),
                    #source,
                    #reference,
                );
                (__values.map(#take_result), __errors)
            }

            #repairing
        }
    }

    /// It is `#[inline]`, so that rustc compiles it only for a crate that calls it.
    fn repairing_function(&self, name: &Ident, summary: &str, input: &Input) -> TokenStream {
        let Self {
            output,
            take_result,
            ..
        } = self;
        let doc = format!("{summary}, and repairs errors by inserting and deleting tokens.");
        let allow = allow_on_entry();
        let signature = self.signature(input);
        let error = parse_error(self.context, input.lex_error.clone());
        let bound = &input.bound;
        let grammar_type = &self.context.grammar_type;
        let state = number(self.state);
        let (method, argument) = &input.repairing;
        let reference = &self.caller_state.reference;
        // The prelude names the source, which only actions that take text need.
        let prelude = self.context.spec.takes_text().then_some(&input.prelude);
        quote! {
            #[doc = #doc]
            #allow
            #[inline]
            pub fn #name #signature
                -> (::core::option::Option<#output>, __alloc::vec::Vec<#error>)
                where (): __runtime::HasAlloc<'s>, #bound
            {
                #prelude
                let (__values, __errors) =
                    __runtime::Repairer::<#grammar_type>::new(__runtime::State(#state))
                        .#method(#argument, #reference);
                (__values.map(#take_result), __errors)
            }
        }
    }

    /// The generic parameters and the parameters of a function that parses `input`.
    fn signature(&self, input: &Input) -> TokenStream {
        let generics = self.generics(input.generic.as_ref());
        let first = &input.parameter;
        let source = (!input.has_source).then_some(&self.caller_state.source_parameter);
        let state = &self.caller_state.parameter;
        quote!(#generics(#first, #source #state))
    }

    /// The generic parameters of an entry point that has `more` for its input.
    fn generics(&self, more: Option<&GenericParam>) -> TokenStream {
        let more = self.caller_state.lifetime.iter().chain(more);
        let more = more.cloned().collect_vec();
        generics::parameters_with(&self.context.parser.types.generics, &more)
    }

    fn push_function(&self) -> TokenStream {
        let Self {
            output,
            take_result,
            ..
        } = self;
        let CallerState {
            parameter,
            source_parameter,
            held,
            held_type,
            ..
        } = &self.caller_state;
        let name = &self.names.push;
        let generics = self.generics(None);
        let start = &self.description;
        let doc = format!(" A parser for {start} that takes one token at a time.");
        let allow = allow_on_entry();
        let runtime = &self.context.spec.options.common.runtime;
        let grammar_type = &self.context.grammar_type;
        let lex_error = lex_error(self.context);
        let state = number(self.state);
        quote! {
            #[doc = #doc]
            #allow
            pub fn #name #generics(#source_parameter #parameter)
                -> #runtime::PushParser<'s, #grammar_type, #output, #lex_error, #held_type>
            {
                #runtime::PushParser::<#grammar_type, _, _, _>::new(#state, #take_result, #held)
            }
        }
    }
}
