//! What the option `tree` adds: the enum `Kind`, the function `tree`, and their traits.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::emit::literal::number;
use automata_codegen_common::names::identifier;
use automata_codegen_common::spec::arguments;
use automata_codegen_common::tokens::Source;
use automata_codegen_syntax::{Ident, Literal, Span, TokenStream, quote, quote_spanned};
use automata_core_grammars::ordered::Map;
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::context::{Context, allow_on_entry};
use super::{grammar, refine, terminal_enum, tree_docs, typed_view};
use crate::plan::tree::Origin;
use crate::plan::{FIRST_STATE, Tree};
use crate::spec::EntryPoints;

/// The items that stand in the user's module.
pub(super) fn items(context: &Context<'_>, tree: &Tree) -> TokenStream {
    let items = public_items(context, tree);
    if !context.spec.is_tree_refused {
        return items;
    }
    // Callers should draw no further errors. A glob import gives way to the user's own `Kind`.
    let allow = allow_on_entry();
    let kind = kind_implementation(context, tree);
    quote! {
        #allow
        mod __tree {
            use super::__runtime;

            #items
            #kind
        }
        #allow
        #[allow(unused_imports)]
        pub use self::__tree::*;
    }
}

/// `Kind`, the functions that make trees, and the typed view.
fn public_items(context: &Context<'_>, tree: &Tree) -> TokenStream {
    let names: Vec<Ident> = tree
        .kinds
        .iter()
        .map(|it| identifier(&it.name))
        .collect_vec();
    let docs = tree_docs::of_kinds(context, tree);
    let texts = text_arms(context, &names);
    let allow = allow_on_entry();
    let own_grammar = needs_own_grammar(context).then(|| quote!(#allow struct __TreeGrammar;));
    let entries = context.spec.entry_points.iter();
    let entries = entries.map(|names| entry(context, tree, names));
    let view = typed_view::module(context, tree, &names);
    let option = context.spec.options.tree.unwrap_or_else(Span::call_site);
    let place = Span::call_site().located_at(option);
    let requirement = quote_spanned!(place=> __runtime::require_trees!(););
    quote! {
        #requirement

        #[doc = " What a node or a token of a syntax tree is."]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash
        )]
        #[repr(u16)]
        #allow
        #[allow(non_camel_case_types)]
        pub enum Kind {
            #(#[doc = #docs] #names,)*
        }

        #allow
        impl Kind {
            #[doc = " Returns the only text that its tokens have, if it is a keyword or a sign."]
            #[inline]
            pub const fn text(self) -> ::core::option::Option<&'static ::core::primitive::str> {
                match self { #texts _ => ::core::option::Option::None }
            }
        }

        #own_grammar
        #(#entries)*
        #view
    }
}

/// An arm for each kind with a fixed text. The first kinds are the terminals.
fn text_arms(context: &Context<'_>, names: &[Ident]) -> TokenStream {
    let mut arms = TokenStream::new();
    for (index, name) in names.iter().enumerate().take(context.tokens.kinds.len()) {
        if let Some(text) = terminal_enum::fixed_text(context, index) {
            arms.extend(quote!(Self::#name => ::core::option::Option::Some(#text),));
        }
    }
    arms
}

/// Whether the parser's own type will not do for trees. A tree has no arguments for parameters
/// other than `'s`, and it refines its tokens at another time.
fn needs_own_grammar(context: &Context<'_>) -> bool {
    context.parser.types.generics.params.len() > 1 || !context.parser.refinements.is_empty()
}

/// The type that implements `TreeGrammar<'s>`. It has the place of the option `extras`, so that
/// rustc points there if those lack a trait that a tree needs.
fn grammar_type(context: &Context<'_>) -> TokenStream {
    let options = context.spec.tokens.lexer_options.clone();
    let options = arguments::split(options.unwrap_or_default());
    let extras = options.iter().find(|option| option.has_key("extras"));
    let ty = extras.and_then(|it| it.value("Type", &mut Diagnostics::default()));
    let span = ty.map_or_else(Span::call_site, |ty| {
        Span::call_site().located_at(ty.span())
    });
    if needs_own_grammar(context) {
        quote_spanned!(span=> __TreeGrammar)
    } else {
        quote_spanned!(span=> __Grammar<'s>)
    }
}

fn source_type(context: &Context<'_>) -> TokenStream {
    if context.tokens.source == Some(Source::Bytes) {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    }
}

/// The function that makes the tree of one start symbol.
fn entry(context: &Context<'_>, tree: &Tree, names: &EntryPoints) -> Option<TokenStream> {
    let name = names.tree.as_ref()?;
    let written = &context.parser.written;
    let wanted = names.start.as_ref();
    let mut starts = written.starts.iter();
    let index = starts.position(|&start| wanted.is_none_or(|name| *name == written[start].name));
    // After a mistake in `start`, the function exists even so, for the sake of its callers.
    let description = index.map_or("its input", |it| &written[written.starts[it]].name);
    let state = number(FIRST_STATE as usize + index.unwrap_or(0));
    let root = number(index.map_or(0, |index| tree.roots[index].0));
    let doc = tree_docs::attributes(&format!(
        " Parses `text` as `{description}`, and returns its syntax tree.\n\n \
         This never fails. Mistakes are repaired, and the tree lists them in `errors()`."
    ));

    let allow = allow_on_entry();
    let runtime = &context.spec.options.common.runtime;
    let text = context.parameter_name("text");
    let source = source_type(context);
    let grammar = grammar_type(context);
    let body = if context.spec.is_tree_refused {
        quote!(::core::unreachable!())
    } else {
        quote!(__job.run::<#grammar>(__runtime::State(#state), #root))
    };
    Some(quote! {
        #doc
        #allow
        pub fn #name(#text: &#source) -> #runtime::Tree<Kind> {
            fn __parse<'s>(__job: __runtime::Job<'s, Kind>) {
                #body
            }
            __runtime::tree(#text, __parse)
        }
    })
}

/// The implementations of the runtime's traits, which stand in our block.
pub(super) fn implementations(context: &Context<'_>, tree: &Tree) -> TokenStream {
    if context.spec.is_tree_refused {
        return TokenStream::new();
    }
    let token_type = &context.token_type;
    let own_grammar = needs_own_grammar(context).then(|| {
        let token_items = grammar::token_items(context);
        let refine = refine::items_for_trees(context);
        quote! {
            impl<'s> __runtime::Grammar<'s> for __TreeGrammar {
                type Builder = __runtime::NoValues<#token_type>;
                #token_items
                #refine
            }
        }
    });
    let kind = kind_implementation(context, tree);
    let tree_grammar = tree_grammar(context, tree);
    quote!(#own_grammar #kind #tree_grammar)
}

fn kind_implementation(context: &Context<'_>, tree: &Tree) -> TokenStream {
    let runtime = &context.spec.options.common.runtime;
    let source = source_type(context);
    let names = tree.kinds.iter().map(|kind| identifier(&kind.name));
    let patterns = tree.kinds.iter().filter(|it| it.origin == Origin::Pattern);
    let patterns = patterns.map(|kind| identifier(&kind.name));
    quote! {
        impl #runtime::tree::Kind for Kind {
            type Source = #source;

            #[inline]
            fn __from_number(__number: ::core::primitive::u16) -> Self {
                const __KINDS: &[Kind] = &[#(Kind::#names),*];
                __KINDS[__number as ::core::primitive::usize]
            }

            #[inline]
            fn __number(self) -> ::core::primitive::u16 {
                self as ::core::primitive::u16
            }

            #[inline]
            fn __has_pattern(self) -> ::core::primitive::bool {
                match self { #(Kind::#patterns => true,)* _ => false }
            }
        }
    }
}

fn tree_grammar(context: &Context<'_>, tree: &Tree) -> TokenStream {
    let runtime = &context.spec.options.common.runtime;
    let token_type = &context.token_type;
    let grammar_type = grammar_type(context);
    let first_skip = number(tree.first_skip.0);
    let ProductionTable { rows, marks } = ProductionTable::of(tree);
    let chain_cache = context.plan.chain_cache_lines().map(chain_cache);
    quote! {
        impl<'s> __runtime::TreeGrammar<'s> for #grammar_type {
            type Kind = Kind;

            #[inline(always)]
            fn node(__production: __runtime::Production)
                -> ::core::option::Option<::core::primitive::u16>
            {
                __NODES.node(__production)
            }

            #[inline(always)]
            fn marks(__production: __runtime::Production)
                -> &'static [(::core::primitive::u32, ::core::primitive::u16)]
            {
                __NODES.marks(__production)
            }

            #[inline]
            fn skip_kind(__outcome: ::core::primitive::u32) -> ::core::primitive::u16 {
                type __Machine<'s> = <#token_type as #runtime::Lexicon<'s>>::Machine;
                match <__Machine<'s> as __runtime::Machine>::skip_kind(__outcome) {
                    __runtime::SkipKind::Declared(__kind) => #first_skip + __kind,
                    __runtime::SkipKind::Variant(__kind) => {
                        <Self as __runtime::Grammar<'s>>::terminal_of_kind(__kind).0
                            as ::core::primitive::u16
                    }
                }
            }

            fn are_equal(
                __first: &__runtime::ExtrasOf<'s, Self>,
                __second: &__runtime::ExtrasOf<'s, Self>,
            ) -> ::core::primitive::bool {
                use __runtime::{IfEqual as _, OtherwiseUnequal as _};
                (&__runtime::Original(__first)).__equals(__second)
            }

            #chain_cache
        }

        const __NODES: __runtime::NodeTable = __runtime::NodeTable {
            productions: #rows,
            marks: &[#(#marks),*],
        };
    }
}

fn chain_cache(lines: usize) -> TokenStream {
    let lines = number(lines);
    quote! {
        #[inline(always)]
        fn chain_cache() -> ::core::option::Option<__runtime::ChainCache> {
            static __LINES: [__runtime::ChainLine; #lines] =
                [const { __runtime::ChainLine::new() }; #lines];
            ::core::option::Option::Some(__runtime::ChainCache(&__LINES))
        }
    }
}

/// The fields of the runtime's `NodeTable`.
struct ProductionTable {
    /// Four bytes for each production: its node, and the position of its marks.
    rows: Literal,
    /// The distinct lists of marks. The first is the empty one.
    marks: Vec<TokenStream>,
}

impl ProductionTable {
    fn of(tree: &Tree) -> Self {
        let mut positions = Map::new();
        positions.get_or(&[][..], 0);
        let mut marks = vec![quote!(&[])];
        let mut rows = Vec::new();
        for (node, own) in tree.nodes.iter().zip(&tree.marks) {
            let position = *positions.get_or(own.as_slice(), marks.len());
            if position == marks.len() {
                let pairs = own.iter().map(|&(position, bits)| {
                    let position = number(position);
                    let bits = Literal::u16_unsuffixed(bits);
                    quote!((#position, #bits))
                });
                marks.push(quote!(&[#(#pairs),*]));
            }
            // Errors and skips come before the nodes, so no node has the number 0.
            let node = node.map_or(0, |kind| kind.0 as u16);
            rows.push_all(node.to_le_bytes());
            rows.push_all((position as u16).to_le_bytes());
        }
        Self {
            rows: Literal::byte_string(&rows),
            marks,
        }
    }
}
