//! The module `ast`: a struct for each kind of node, and an enum for each plain choice.
//!
//! Each type dereferences to the runtime's `Node`. So it has `text()`, `span()` and the rest at no
//! cost to rustc, and a label of such a name simply hides that method.
//!
//! A nonterminal may be called `Node` or `Option`, so other types are named by their paths. An
//! import under another name would do too, but rustdoc would show that name.

use automata_codegen_common::names::identifier;
use automata_codegen_syntax::{Ident, Literal, TokenStream, quote};
use automata_core_grammars::ordered::Set;

use super::context::Context;
use super::tree_docs;
use crate::grammar::Grammar;
use crate::plan::Tree;
use crate::plan::tree::{Accessor, ChoiceType, KindId, NodeType, Type};

/// The methods that every type has. A label of such a name gets a `_` at its end.
const OWN_METHODS: [&str; 2] = ["cast", "node"];

/// `kinds` has the name of each variant of `Kind`.
pub(super) fn module(context: &Context<'_>, tree: &Tree, kinds: &[Ident]) -> TokenStream {
    let writer = Writer {
        grammar: &context.parser.written,
        tree,
        kinds,
    };
    let structs = tree.view.nodes.iter().map(|it| writer.node_type(it));
    let enums = tree.view.choices.iter().map(|it| writer.choice_type(it));
    let doc = tree_docs::attributes(
        " The typed view of a tree: a type for each node, with a method for each label.\n\n \
         `cast` turns a `Node` into such a type, and `node` turns it back. Each type also has\n \
         all the methods of `Node`, such as `text` and `span`.",
    );
    quote! {
        #doc
        #[allow(
            clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction, dead_code,
            non_camel_case_types, non_snake_case, single_use_lifetimes, unreachable_patterns,
            unreachable_pub, unused_imports, unused_qualifications, rustdoc::all
        )]
        pub mod ast {
            use super::__runtime;

            #(#structs)*
            #(#enums)*
        }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    tree: &'a Tree,
    kinds: &'a [Ident],
}

impl Writer<'_> {
    fn node_type(&self, node: &NodeType) -> TokenStream {
        let name = &self.kinds[node.kind.0];
        let plain_name = &self.tree.kinds[node.kind.0].name;
        let summary = format!("A node of the kind `{plain_name}`.");
        let doc = tree_docs::of_type(self.grammar, plain_name, &node.rules, &summary);
        let methods = node.accessors.iter().zip(method_names(&node.accessors));
        let methods = methods.map(|(accessor, name)| self.accessor(accessor, &name));
        let derives = derives();
        let cast = quote! {
            match node.kind() {
                super::Kind::#name => ::core::option::Option::Some(Self { node }),
                _ => ::core::option::Option::None,
            }
        };
        let common = common_items(name, &cast, &quote!(&self.node), &quote!(#(#methods)*));
        quote! {
            #doc
            #derives
            pub struct #name<'t> {
                node: __runtime::Node<'t, super::Kind>,
            }

            #common
        }
    }

    fn accessor(&self, accessor: &Accessor, name: &Ident) -> TokenStream {
        let doc = tree_docs::of_accessor(self.grammar, accessor);
        let ty = self.spell(accessor.ty);
        let cast = match self.name_of(accessor.ty) {
            Some(name) => quote!(#name::cast),
            None => quote!(::core::option::Option::Some),
        };
        let mark = Literal::u16_unsuffixed(accessor.mark);
        let checked = accessor.kinds.iter().filter(|_| accessor.must_check_kinds);
        let checked = checked.map(|&kind| self.kind(kind));
        let arguments = quote!(self.node, #mark, &[#(#checked),*], #cast);
        let (result, function) = if accessor.is_many {
            let result = quote!(__runtime::Labelled<'t, super::Kind, #ty>);
            (result, quote!(labelled))
        } else {
            (quote!(::core::option::Option<#ty>), quote!(first_labelled))
        };
        quote! {
            #doc
            #[inline]
            pub fn #name(self) -> #result {
                __runtime::#function(#arguments)
            }
        }
    }

    fn choice_type(&self, choice: &ChoiceType) -> TokenStream {
        let name = identifier(&choice.name);
        let summary = format!("One of the alternatives of `{}`.", choice.name);
        let doc = tree_docs::of_type(self.grammar, &choice.name, &choice.rules, &summary);
        let mut variants = TokenStream::new();
        let mut cast_arms = TokenStream::new();
        let mut node_arms = TokenStream::new();
        for variant in &choice.variants {
            let own = variant_name(&variant.name, choice);
            let ty = self.spell(variant.ty);
            let (what, value) = match (variant.ty, self.name_of(variant.ty)) {
                (Type::Node(_), Some(name)) => ("node", quote!(#name { node })),
                (_, Some(name)) => ("choice", quote!(#name::cast(node)?)),
                (_, None) => ("token", quote!(node)),
            };
            let doc = format!(" The {what} `{}`.", variant.name);
            let kinds = variant.kinds.iter().map(|&kind| self.kind(kind));
            variants.extend(quote!(#[doc = #doc] #own(#ty),));
            let value = quote!(::core::option::Option::Some(Self::#own(#value)));
            cast_arms.extend(quote!(#(#kinds)|* => #value,));
            node_arms.extend(quote!(Self::#own(ref __inner) => __inner,));
        }
        // A start symbol's root stands for what it holds.
        if let Some(root) = choice.root {
            let root = self.kind(root);
            cast_arms.extend(quote!(#root => __runtime::first_labelled(node, 0, &[], Self::cast),));
        }
        // Conditions or mistakes may leave no alternative, but the lifetime must be used.
        if choice.variants.is_empty() {
            variants.extend(quote!(#[doc(hidden)] __Nothing(__runtime::Node<'t, super::Kind>)));
            node_arms.extend(quote!(Self::__Nothing(ref __inner) => __inner));
        }
        let derives = derives();
        let cast = quote!(match node.kind() { #cast_arms _ => ::core::option::Option::None });
        let node = quote!(match *self { #node_arms });
        let common = common_items(&name, &cast, &node, &TokenStream::new());
        quote! {
            #doc
            #derives
            pub enum #name<'t> {
                #variants
            }

            #common
        }
    }

    fn kind(&self, kind: KindId) -> TokenStream {
        let name = &self.kinds[kind.0];
        quote!(super::Kind::#name)
    }

    /// The name of a type of the view. The runtime's `Node` has none here.
    fn name_of(&self, ty: Type) -> Option<Ident> {
        match ty {
            Type::Node(kind) => Some(self.kinds[kind.0].clone()),
            Type::Choice(choice) => Some(identifier(&self.tree.view.choices[choice].name)),
            Type::Untyped => None,
        }
    }

    fn spell(&self, ty: Type) -> TokenStream {
        match self.name_of(ty) {
            Some(name) => quote!(#name<'t>),
            None => quote!(__runtime::Node<'t, super::Kind>),
        }
    }
}

fn derives() -> TokenStream {
    quote! {
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::hash::Hash
        )]
    }
}

/// The methods of a type, and its way to `Node`. `cast` and `node` are the bodies of `cast` and of
/// `deref`.
fn common_items(
    name: &Ident,
    cast: &TokenStream,
    node: &TokenStream,
    methods: &TokenStream,
) -> TokenStream {
    quote! {
        impl<'t> #name<'t> {
            #[doc = " Returns `node` as this type, or `None` if it is of another kind."]
            #[inline]
            pub fn cast(node: __runtime::Node<'t, super::Kind>) -> ::core::option::Option<Self> {
                #cast
            }

            #[doc = " Returns the same node without its type."]
            #[inline]
            pub fn node(self) -> __runtime::Node<'t, super::Kind> {
                *self
            }

            #methods
        }

        impl<'t> ::core::ops::Deref for #name<'t> {
            type Target = __runtime::Node<'t, super::Kind>;

            #[inline]
            fn deref(&self) -> &__runtime::Node<'t, super::Kind> {
                #node
            }
        }
    }
}

/// The name of a variant of `choice`. One that is called `cast` would hide that function.
fn variant_name(wanted: &str, choice: &ChoiceType) -> Ident {
    let mut name = wanted.to_owned();
    if name == "cast" {
        while choice.variants.iter().any(|it| it.name == name) {
            name.push('_');
        }
    }
    identifier(&name)
}

/// A different name for each accessor. A label keeps its own name wherever it can.
fn method_names(accessors: &[Accessor]) -> Vec<Ident> {
    let labels: Set<&str> = accessors.iter().map(|it| it.label.as_str()).collect();
    let mut names = Vec::new();
    for Accessor { label, .. } in accessors {
        let mut name = identifier(label).to_string();
        if OWN_METHODS.contains(&label.as_str()) {
            name.push('_');
        }
        if name.trim_start_matches("r#") == label {
            names.push(identifier(label));
            continue;
        }
        while labels.contains(&name.as_str()) {
            name.push('_');
        }
        names.push(identifier(&name));
    }
    names
}
