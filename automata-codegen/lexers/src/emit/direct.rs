//! The fast path as straight code: a `match` for each state, joined by blocks and loops.

use automata_core::regular::ByteSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::literal::{number, pattern, table, vector_class};
use crate::plan::{
    Direct, Dispatch, Exit, Flow, Node, PerfectHash, Singles, Target, pack, width_for,
};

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
    let mut writer = Writer {
        direct,
        items: direct.keywords.iter().map(keywords).collect(),
        switches: false,
    };
    let flow = writer.flow(&direct.flow);
    let line_start = (direct.line_start != ByteSet::EMPTY).then(|| {
        let first = pattern(direct.line_start);
        quote! {
            if ::core::matches!(bytes.get(from), ::core::option::Option::Some(#first)) && (from == 0 || bytes[from - 1] == b'\n') {
                return Found::unknown(from);
            }
        }
    });
    // As a branch, which the hint keeps it, this lets the next load start before the byte has arrived.
    let space = direct.steps_over_space.then(|| {
        quote! {
            if let ::core::option::Option::Some(b' ') = bytes.get(start) {
                start += 1;
                ::core::hint::black_box(());
            }
        }
    });
    let (items, entry) = (
        writer.items,
        writer.switches.then(|| quote!(let mut entry = 0_u32;)),
    );
    quote! {
        #(#items)*
        'token: loop {
            #line_start
            let mut start = from;
            #space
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
            Flow::Block {
                label: node,
                inside,
                after,
            } => {
                let (label, inside, after) =
                    (label("to", *node), self.flow(inside), self.flow(after));
                quote!(#label: { #inside } #after)
            }
            Flow::Loop { label: node, body } => {
                let (label, body) = (label("again", *node), self.flow(body));
                quote!(#label: loop { #body })
            }
            Flow::Switch(cases) => {
                self.switches = true;
                let mut entries: Vec<_> = cases
                    .iter()
                    .map(|&(entry, _)| number(entry))
                    .map(|entry| quote!(#entry))
                    .collect();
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
        let (run, arms, dispatch) = match &self.direct.nodes[id] {
            Node::State {
                run,
                arms,
                dispatch,
            } => (run, arms, dispatch),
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
                Target::Node(_) => self.flow(
                    successors
                        .next()
                        .expect("there is a flow for each successor"),
                ),
                Target::Exit(exit) => exit_code(exit),
            };
            bodies.push(quote!(#step #rest));
        }
        let give_up = quote!(return Found::unknown(from););
        let read =
            quote!(#run let ::core::option::Option::Some(&byte) = bytes.get(at) else { #give_up };);
        let singles = self
            .direct
            .singles
            .as_ref()
            .filter(|_| id == 0)
            .map(|singles| self.singles(singles));
        let Some((last, named)) = bodies.split_last() else {
            return quote!(#run #give_up);
        };
        let Dispatch::Look { branches } = *dispatch else {
            let patterns = arms.iter().map(|arm| pattern(arm.bytes)).take(named.len());
            let choice = if named.is_empty() {
                last.clone()
            } else {
                quote!(match byte { #(#patterns => { #named })* _ => { #last } })
            };
            return quote!(#read #singles #choice);
        };
        let code = |index: usize| {
            if index < branches {
                0x80 >> index
            } else {
                index as u8
            }
        };
        let mut codes = [code(named.len()); 256];
        for (index, arm) in arms.iter().enumerate() {
            arm.bytes
                .iter()
                .for_each(|byte| codes[usize::from(byte)] = code(index));
        }
        let table = self.table(format!("ARMS_{id}"), &codes);
        let (likely, others) = named.split_at(branches);
        let (bits, indices) = (
            (0..branches).map(code).map(number),
            (branches..named.len()).map(number),
        );
        let tests = bits
            .zip(likely)
            .map(|(bit, body)| quote!(if arm & #bit != 0 { #body }));
        quote! {
            #read
            #singles
            let arm = #table[byte as ::core::primitive::usize];
            #(#tests)*
            match arm { #(#indices => { #others })* _ => { #last } }
        }
    }

    fn singles(&mut self, singles: &Singles) -> TokenStream {
        let width = width_for(singles.outcomes.iter().copied().max().unwrap_or(0));
        self.items.push(table("BLOCKERS", &singles.blockers));
        self.items.push(table("KINDS", &singles.kinds));
        self.items
            .push(table("OUTCOMES", &pack(&singles.outcomes, width)));
        let (width, usize) = (number(width), quote!(::core::primitive::usize));
        quote! {
            let ::core::option::Option::Some(&second) = bytes.get(at + 1) else { return Found::unknown(from); };
            if BLOCKERS[byte as #usize] & KINDS[second as #usize] == 0 {
                return Found { outcome: __runtime::entry(&OUTCOMES, #width, byte as #usize), start, end: at + 1 };
            }
        }
    }

    fn table(&mut self, name: String, bytes: &[u8]) -> Ident {
        self.items.push(table(&name, bytes));
        format_ident!("{name}")
    }
}

fn exit_code(exit: &Exit) -> TokenStream {
    match exit {
        Exit::Skip => quote!(from = at; continue 'token;),
        Exit::Table => quote!(return Found::unknown(from);),
        Exit::Token(outcome) => {
            let outcome = number(*outcome);
            quote!(return Found { outcome: #outcome, start, end: at };)
        }
    }
}

fn keywords(hash: &PerfectHash) -> TokenStream {
    let PerfectHash {
        multipliers,
        wide,
        folds,
        displacements,
        slots,
    } = hash;
    let (bucket_count, slot_count) = (number(displacements.len()), number(slots.len()));
    let (multipliers, displacements) = (
        multipliers.map(number),
        displacements.iter().copied().map(number),
    );
    let slots = slots.iter().map(|slot| {
        let Some(keyword) = slot else {
            return quote!(Keyword::VACANT);
        };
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
