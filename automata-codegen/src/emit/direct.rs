//! The fast path as straight code: a `match` for each state, joined by blocks and loops.

use automata_core::regular::ByteSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::literal::{number, pattern, table, vector_class};
use crate::plan::{Direct, Exit, Flow, Node, PerfectHash, Target, pack, width_for};

/// A state with more ranges than this looks its arm up, since rustc would test them one by one.
const MOST_COMPARISONS: usize = 4;

/// The runtime's `Machine::scan`.
pub(super) fn scan(modes: &[Direct]) -> TokenStream {
    let bodies: Vec<_> = modes.iter().map(mode).collect();
    let (last, others) = bodies.split_last().expect("there is always a first mode");
    let numbers = (0..others.len()).map(number);
    let body = if others.is_empty() {
        last.clone()
    } else {
        quote!(match mode { #(#numbers => { #others })* _ => { #last } })
    };
    quote! {
        const DIRECT: ::core::primitive::bool = true;

        #[inline(always)]
        #[allow(unreachable_code, unreachable_patterns, unused_assignments, unused_labels, unused_mut, unused_variables)]
        fn scan(bytes: &[::core::primitive::u8], mut from: ::core::primitive::usize, mode: ::core::primitive::usize) -> __runtime::Found {
            use __runtime::Found;
            #body
        }
    }
}

fn mode(direct: &Direct) -> TokenStream {
    let mut writer =
        Writer { direct, items: direct.keywords.iter().map(keywords).collect(), switches: false };
    let flow = writer.flow(&direct.flow);
    let line_start = (direct.line_start != ByteSet::EMPTY).then(|| {
        let first = pattern(direct.line_start);
        quote! {
            if ::core::matches!(bytes.get(from), ::core::option::Option::Some(#first)) && (from == 0 || bytes[from - 1] == b'\n') {
                return Found::unknown(from);
            }
        }
    });
    let start = if direct.steps_over_space {
        quote!(from + (bytes.get(from) == ::core::option::Option::Some(&b' ')) as ::core::primitive::usize)
    } else {
        quote!(from)
    };
    let (items, entry) = (writer.items, writer.switches.then(|| quote!(let mut entry = 0_u32;)));
    quote! {
        #(#items)*
        'token: loop {
            #line_start
            let start = #start;
            let mut at = start;
            #entry
            #flow
        }
    }
}

struct Writer<'a> {
    direct: &'a Direct,
    /// The constants and tables that the code names.
    items: Vec<TokenStream>,
    switches: bool,
}

fn label(kind: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{node}"), Span::call_site())
}

impl Writer<'_> {
    fn flow(&mut self, flow: &Flow) -> TokenStream {
        let set = |entry: &Option<usize>| entry.map(number).map(|entry| quote!(entry = #entry;));
        match flow {
            Flow::Node { node, successors } => self.node(*node, successors),
            Flow::Block { label: node, inside, after } => {
                let (label, inside, after) = (label("to", *node), self.flow(inside), self.flow(after));
                quote!(#label: { #inside } #after)
            }
            Flow::Loop { label: node, body } => {
                let (label, body) = (label("again", *node), self.flow(body));
                quote!(#label: loop { #body })
            }
            Flow::Switch(cases) => {
                self.switches = true;
                let mut entries: Vec<_> =
                    cases.iter().map(|&(entry, _)| number(entry)).map(|entry| quote!(#entry)).collect();
                entries[cases.len() - 1] = quote!(_);
                let bodies: Vec<_> = cases.iter().map(|(_, body)| self.flow(body)).collect();
                quote!(match entry { #(#entries => { #bodies })* })
            }
            Flow::Break { label: node, entry } => {
                let (label, set) = (label("to", *node), set(entry));
                quote!(#set break #label;)
            }
            Flow::Continue { label: node, entry } => {
                let (label, set) = (label("again", *node), set(entry));
                quote!(#set continue #label;)
            }
        }
    }

    fn node(&mut self, id: usize, successors: &[Flow]) -> TokenStream {
        let (run, arms) = match &self.direct.nodes[id] {
            Node::State { run, arms } => (run, arms),
            Node::Word { otherwise } => {
                let otherwise = number(*otherwise);
                return quote!(return Found { outcome: KEYWORDS.find(bytes, start, at, #otherwise), start, end: at };);
            }
        };
        let run = run.as_ref().map(|class| {
            let name = format_ident!("RUN_{id}");
            self.items.push(vector_class(&name, class));
            quote!(at = #name.skip(bytes, at);)
        });
        let (mut successors, mut bodies) = (successors.iter(), Vec::new());
        for arm in arms {
            let step = arm.consumes.then(|| quote!(at += 1;));
            let rest = match &arm.target {
                Target::Node(_) => self.flow(successors.next().expect("there is a flow for each successor")),
                Target::Exit(exit) => self.exit(exit, id),
            };
            bodies.push(quote!(#step #rest));
        }
        let give_up = quote!(return Found::unknown(from););
        let read = quote!(#run let ::core::option::Option::Some(&byte) = bytes.get(at) else { #give_up };);
        let Some((last, bodies)) = bodies.split_last() else { return quote!(#run #give_up) };
        let named = &arms[..bodies.len()];
        if named.is_empty() {
            return quote!(#read #last);
        }
        if named.iter().map(|arm| arm.bytes.ranges().count()).sum::<usize>() <= MOST_COMPARISONS {
            let patterns = named.iter().map(|arm| pattern(arm.bytes));
            return quote!(#read match byte { #(#patterns => { #bodies })* _ => { #last } });
        }
        let mut choices = [named.len() as u8; 256];
        for (index, arm) in named.iter().enumerate() {
            arm.bytes.iter().for_each(|byte| choices[usize::from(byte)] = index as u8);
        }
        let (name, indices) = (self.table(format!("ARMS_{id}"), &choices), (0..named.len()).map(number));
        quote!(#read match #name[byte as ::core::primitive::usize] { #(#indices => { #bodies })* _ => { #last } })
    }

    fn exit(&mut self, exit: &Exit, node: usize) -> TokenStream {
        let outcome = match exit {
            Exit::Skip => return quote!(from = at; continue 'token;),
            Exit::Table => return quote!(return Found::unknown(from);),
            Exit::Token(outcome) => {
                let outcome = number(*outcome);
                quote!(#outcome)
            }
            Exit::ByByte(outcomes) => {
                let outcomes: Vec<_> =
                    (0..=255).map(|byte| outcomes.get(&byte).copied().unwrap_or(0)).collect();
                let width = width_for(outcomes.iter().copied().max().unwrap_or(0));
                let (name, width) =
                    (self.table(format!("OUTCOMES_{node}"), &pack(&outcomes, width)), number(width));
                quote!(__runtime::entry(&#name, #width, byte as ::core::primitive::usize))
            }
        };
        quote!(return Found { outcome: #outcome, start, end: at };)
    }

    fn table(&mut self, name: String, bytes: &[u8]) -> Ident {
        self.items.push(table(&name, bytes));
        format_ident!("{name}")
    }
}

fn keywords(hash: &PerfectHash) -> TokenStream {
    let PerfectHash { multipliers, wide, folds, displacements, slots } = hash;
    let (bucket_count, slot_count) = (number(displacements.len()), number(slots.len()));
    let (multipliers, displacements) = (multipliers.map(number), displacements.iter().copied().map(number));
    let slots = slots.iter().map(|slot| {
        let Some(keyword) = slot else { return quote!(Keyword::VACANT) };
        let (text, outcome) = (Literal::byte_string(&keyword.text), number(keyword.outcome));
        if keyword.any_case {
            quote!(Keyword::any_case(#text, #outcome))
        } else {
            quote!(Keyword::exact(#text, #outcome))
        }
    });
    quote! {
        use __runtime::Keyword;
        static SLOTS: [Keyword; #slot_count] = [#(#slots),*];
        static DISPLACEMENTS: [::core::primitive::u16; #bucket_count] = [#(#displacements),*];
        const KEYWORDS: &__runtime::Keywords<#bucket_count, #slot_count> = &__runtime::Keywords {
            multipliers: [#(#multipliers),*], wide: #wide, folds: #folds, displacements: &DISPLACEMENTS, slots: &SLOTS,
        };
    }
}
