//! A Moore or Mealy machine as enums of its states, inputs and outputs.

use std::collections::HashSet;

use automata_core::finite::Mealy;
use automata_core::regular::StateId;
use automata_core::words::{Symbol, Word};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::spec;
use automata_codegen_common::names::variant_name;

/// An enum with a variant for each name.
struct Enum {
    name: Ident,
    texts: Vec<String>,
    variants: Vec<Ident>,
}

impl Enum {
    fn new(name: Ident, texts: Vec<String>) -> Self {
        let mut taken = HashSet::from(["", "Self", "ALL"].map(String::from));
        let variant = |text: &String| {
            let plain = variant_name(text.as_bytes());
            let mut names = [plain.clone()]
                .into_iter()
                .chain((2..).map(|count| format!("{plain}V{count}")));
            format_ident!(
                "{}",
                names
                    .find(|name| taken.insert(name.clone()))
                    .unwrap_or_default()
            )
        };
        Self {
            name,
            variants: texts.iter().map(variant).collect(),
            texts,
        }
    }

    fn path(&self, index: usize) -> TokenStream {
        let (name, variant) = (&self.name, &self.variants[index]);
        quote!(#name::#variant)
    }

    fn declare(&self, visibility: &syn::Visibility, doc: &str) -> TokenStream {
        let (
            Self {
                name,
                texts,
                variants,
            },
            allows,
        ) = (self, automata_codegen_common::emit::allows());
        let (str, option) = (
            quote!(::core::primitive::str),
            quote!(::core::option::Option),
        );
        // A name may hold anything, so it is not shown as Markdown.
        let docs = variants.iter().map(|variant| format!(" `{variant}`"));
        quote! {
            #[doc = #doc]
            #allows
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash)]
            #visibility enum #name { #(#[doc = #docs] #variants),* }

            #allows
            impl #name {
                /// Every one of them.
                #visibility const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// Its name in the machine's file.
                #visibility const fn name(self) -> &'static #str {
                    match self { #(Self::#variants => #texts),* }
                }

                /// The one of this name.
                #visibility fn from_name(name: &#str) -> #option<Self> {
                    match name { #(#texts => #option::Some(Self::#variants),)* _ => #option::None }
                }
            }

            #allows
            impl ::core::fmt::Display for #name {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.pad(self.name())
                }
            }
        }
    }
}

/// `writes` has the outputs of a Moore machine's states.
pub(crate) fn transducer(
    spec: &spec::Recognizer,
    mealy: &Mealy,
    writes: Option<&[Word]>,
) -> TokenStream {
    let (name, visibility, allows) = (
        &spec.input.ident,
        &spec.input.vis,
        automata_codegen_common::emit::allows(),
    );
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let [reads, outputs]: [Word; 2] =
        [&mealy.alphabet, &mealy.outputs].map(|alphabet| alphabet.symbols().collect());
    let state = Enum::new(format_ident!("{name}State"), mealy.states.to_vec());
    let input = Enum::new(
        format_ident!("{name}Input"),
        reads
            .iter()
            .map(|&symbol| mealy.alphabet.name(symbol).into())
            .collect(),
    );
    let output = Enum::new(
        format_ident!("{name}Output"),
        outputs
            .iter()
            .map(|&symbol| mealy.outputs.name(symbol).into())
            .collect(),
    );
    let (state_type, input_type, output_type, start) =
        (&state.name, &input.name, &output.name, state.path(0));

    // The types say no more than the machine needs: one output or several, and a move that is sure or not.
    let moves = || {
        (0..mealy.states.len())
            .flat_map(|from| (0..reads.len()).map(move |read| (from, read)))
            .map(|(from, read)| (from, read, mealy.step(StateId(from as u32), reads[read])))
    };
    let is_single = mealy
        .moves
        .iter()
        .flatten()
        .map(|(_, word)| word)
        .chain(writes.unwrap_or_default())
        .all(|word| word.len() == 1);
    let is_total = moves().all(|(_, _, by)| by.is_some());
    let written = |word: &[Symbol]| {
        let paths = word
            .iter()
            .map(|symbol| output.path(outputs.partition_point(|other| other < symbol)));
        if is_single {
            quote!(#(#paths)*)
        } else {
            quote!(&[#(#paths),*])
        }
    };
    let written_type = if is_single {
        quote!(#output_type)
    } else {
        quote!(&'static [#output_type])
    };
    let arms = moves().filter_map(|(from, read, by)| {
        let (from, read, (to, word)) = (
            state.path(from),
            input.path(read),
            by.map(|(to, word)| (state.path(to.index()), written(word)))?,
        );
        Some(quote!((#from, #read) => (#to, #word),))
    });
    let option = quote!(::core::option::Option);
    let (result, missing, done) = match is_total {
        true => (written_type.clone(), None, quote!(written)),
        false => (
            quote!(#option<#written_type>),
            Some(quote!(_ => return #option::None,)),
            quote!(#option::Some(written)),
        ),
    };
    let of_state = writes.map(|writes| {
        let (states, words) = (&state.variants, writes.iter().map(|word| written(word)));
        quote! {
            /// What the machine writes in this state.
            #visibility const fn output(self) -> #written_type {
                match self { #(Self::#states => #words),* }
            }
        }
    });
    let enums = [
        (&state, "A state of"),
        (&input, "What is read by"),
        (&output, "What is written by"),
    ]
    .map(|(one, role)| one.declare(visibility, &format!(" {role} `{name}`.")));
    quote! {
        #(#enums)*

        #allows
        impl #generics #name #arguments #bounds {
            /// The state that it starts in.
            #visibility const fn start() -> #state_type { #start }
        }

        #allows
        #[allow(unreachable_code, unused_variables)]
        impl #state_type {
            /// Moves on `input`, and returns what is written. Where a move is missing, that is `None` and it stays.
            #visibility const fn step(&mut self, input: #input_type) -> #result {
                let (next, written): (Self, #written_type) = match (*self, input) { #(#arms)* #missing };
                *self = next;
                #done
            }

            #of_state
        }
    }
}
