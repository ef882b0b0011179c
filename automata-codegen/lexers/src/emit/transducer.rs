//! A Moore or Mealy machine as three enums: its states, its inputs and its outputs.
//!
//! For `struct Door;` they are `DoorState`, `DoorInput` and `DoorOutput`.

use std::collections::HashSet;

use automata_codegen_common::emit::allows;
use automata_codegen_common::names::variant_name;
use automata_codegen_syntax::{Ident, TokenStream, Visibility, format_ident, quote};
use automata_core::finite::Mealy;
use automata_core::words::{Alphabet, Symbol, Word};
use automata_core_regular::regular::StateId;

use super::scope::with_variables;
use crate::spec;

const VARIABLES: &[&str] = &["formatter", "input", "name", "next", "written"];

/// All the code that goes beside the user's struct.
///
/// For a Moore machine, `state_outputs` has what each state writes.
pub(crate) fn transducer(
    spec: &spec::Recognizer,
    mealy: &Mealy,
    state_outputs: Option<&[Word]>,
) -> TokenStream {
    let name = &spec.input.ident;
    let visibility = &spec.input.vis;
    let (generics, arguments, bounds) = spec.input.generics.split_for_impl();
    let machine = Transducer::new(name, mealy, state_outputs);

    let enums = [
        (&machine.states, format!(" A state of `{name}`.")),
        (&machine.inputs, format!(" What is read by `{name}`.")),
        (&machine.outputs, format!(" What is written by `{name}`.")),
    ];
    let declarations = enums.iter().map(|(own, doc)| own.declare(visibility, doc));
    let enum_methods = enums.iter().map(|(own, _)| own.methods(visibility));

    let state_type = &machine.states.name;
    let start = machine.states.path(0);
    let step = machine.step(visibility);
    let output = state_outputs.map(|words| machine.state_output(visibility, words));
    let impls = with_variables(
        VARIABLES,
        quote! {
            #(#enum_methods)*

            impl #generics #name #arguments #bounds {
                /// The state that the machine starts in.
                #visibility const fn start() -> #state_type { #start }
            }

            impl #state_type {
                #step
                #output
            }
        },
    );
    let allows = allows();
    quote!(#(#declarations)* #allows #impls)
}

struct Transducer<'a> {
    mealy: &'a Mealy,
    states: NamedEnum,
    inputs: NamedEnum,
    outputs: NamedEnum,
    /// The symbols that the variants of `outputs` stand for, in order.
    output_symbols: Word,
    /// Whether exactly one symbol is written each time. The methods then return it and no slice.
    writes_one: bool,
}

impl<'a> Transducer<'a> {
    fn new(name: &Ident, mealy: &'a Mealy, state_outputs: Option<&[Word]>) -> Self {
        let move_outputs = mealy.moves.iter().flatten().map(|(_, word)| word);
        let mut all_outputs = move_outputs.chain(state_outputs.unwrap_or_default());
        Self {
            mealy,
            states: NamedEnum::new(format_ident!("{name}State"), mealy.states.to_vec()),
            inputs: NamedEnum::new(format_ident!("{name}Input"), names(&mealy.alphabet)),
            outputs: NamedEnum::new(format_ident!("{name}Output"), names(&mealy.outputs)),
            output_symbols: mealy.outputs.symbols().collect(),
            writes_one: all_outputs.all(|word| word.len() == 1),
        }
    }

    fn written_type(&self) -> TokenStream {
        let output_type = &self.outputs.name;
        if self.writes_one {
            quote!(#output_type)
        } else {
            quote!(&'static [#output_type])
        }
    }

    /// `word` as an expression of the [`Self::written_type`].
    fn written(&self, word: &[Symbol]) -> TokenStream {
        let paths = word.iter().map(|symbol| {
            let index = self.output_symbols.partition_point(|other| other < symbol);
            self.outputs.path(index)
        });
        if self.writes_one {
            quote!(#(#paths)*)
        } else {
            quote!(&[#(#paths),*])
        }
    }

    /// An arm `(state, input) => (next, written)` for each move.
    fn move_arms(&self) -> Vec<TokenStream> {
        let mut arms = Vec::new();
        for from in 0..self.mealy.states.len() {
            for (input, symbol) in self.mealy.alphabet.symbols().enumerate() {
                if let Some((to, word)) = self.mealy.step(StateId(from as u32), symbol) {
                    let from = self.states.path(from);
                    let input = self.inputs.path(input);
                    let to = self.states.path(to.index());
                    let written = self.written(word);
                    arms.push(quote!((#from, #input) => (#to, #written),));
                }
            }
        }
        arms
    }

    /// The method `step`. It returns an `Option` only if some move is missing.
    fn step(&self, visibility: &Visibility) -> TokenStream {
        let arms = self.move_arms();
        let is_total = arms.len() == self.states.variants.len() * self.inputs.variants.len();
        let input_type = &self.inputs.name;
        let written_type = self.written_type();
        let option = quote!(::core::option::Option);

        // Without any move, the usual body would be unreachable code, which rustc warns of.
        let body = match (arms.is_empty(), is_total) {
            (true, true) => quote!(match input {}),
            (true, false) => quote!(let _ = input; #option::None),
            (false, true) => quote! {
                let (next, written): (Self, #written_type) = match (*self, input) { #(#arms)* };
                *self = next;
                written
            },
            (false, false) => quote! {
                let (next, written): (Self, #written_type) = match (*self, input) {
                    #(#arms)*
                    _ => return #option::None,
                };
                *self = next;
                #option::Some(written)
            },
        };
        if is_total {
            quote! {
                /// Moves on `input`, and returns what the machine writes.
                #visibility const fn step(&mut self, input: #input_type) -> #written_type { #body }
            }
        } else {
            quote! {
                /// Moves on `input`, and returns what the machine writes. If there is no such move,
                /// it returns `None` and stays in its state.
                #visibility const fn step(&mut self, input: #input_type) -> #option<#written_type> {
                    #body
                }
            }
        }
    }

    /// The method `output` of a Moore machine.
    fn state_output(&self, visibility: &Visibility, words: &[Word]) -> TokenStream {
        let written_type = self.written_type();
        let states = &self.states.variants;
        let words = words.iter().map(|word| self.written(word));
        quote! {
            /// What the machine writes in this state.
            #visibility const fn output(self) -> #written_type {
                match self { #(Self::#states => #words),* }
            }
        }
    }
}

fn names(alphabet: &Alphabet) -> Vec<String> {
    let name = |symbol| alphabet.name(symbol).into();
    alphabet.symbols().map(name).collect()
}

/// An enum with a variant for each of some names in a machine's file.
struct NamedEnum {
    name: Ident,
    /// The names as the file spells them.
    texts: Vec<String>,
    variants: Vec<Ident>,
}

impl NamedEnum {
    /// Texts that give the same Rust name are told apart as `Name`, `NameV2`, `NameV3` and so on.
    fn new(name: Ident, texts: Vec<String>) -> Self {
        // The first two are not identifiers, and the third would hide the constant `ALL`.
        let mut taken = HashSet::from(["", "Self", "ALL"].map(String::from));
        let mut variants = Vec::new();
        for text in &texts {
            let plain = variant_name(text.as_bytes());
            let mut variant = plain.clone();
            let mut count = 1;
            while !taken.insert(variant.clone()) {
                count += 1;
                variant = format!("{plain}V{count}");
            }
            variants.push(format_ident!("{variant}"));
        }
        Self {
            name,
            texts,
            variants,
        }
    }

    fn path(&self, index: usize) -> TokenStream {
        let name = &self.name;
        let variant = &self.variants[index];
        quote!(#name::#variant)
    }

    /// The enum itself. Users name it, so it stands outside the block and needs its own `allow`.
    fn declare(&self, visibility: &Visibility, doc: &str) -> TokenStream {
        let Self { name, variants, .. } = self;
        // A text may hold anything, so it must not be shown as Markdown.
        let docs = variants.iter().map(|variant| format!(" `{variant}`"));
        let allows = allows();
        quote! {
            #[doc = #doc]
            #allows
            #[derive(
                ::core::clone::Clone,
                ::core::marker::Copy,
                ::core::fmt::Debug,
                ::core::cmp::PartialEq,
                ::core::cmp::Eq,
                ::core::cmp::PartialOrd,
                ::core::cmp::Ord,
                ::core::hash::Hash
            )]
            #visibility enum #name { #(#[doc = #docs] #variants),* }
        }
    }

    /// What all three enums have: a list of their values, and conversions to and from the texts.
    fn methods(&self, visibility: &Visibility) -> TokenStream {
        let Self {
            name,
            texts,
            variants,
        } = self;
        let str = quote!(::core::primitive::str);
        let option = quote!(::core::option::Option);
        quote! {
            impl #name {
                /// All the values of this type.
                #visibility const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// The name that this value has in the machine's file.
                #visibility const fn name(self) -> &'static #str {
                    match self { #(Self::#variants => #texts),* }
                }

                /// The value that has this name in the machine's file.
                #visibility fn from_name(name: &#str) -> #option<Self> {
                    match name {
                        #(#texts => #option::Some(Self::#variants),)*
                        _ => #option::None,
                    }
                }
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.pad(Self::name(*self))
                }
            }
        }
    }
}
