//! A pattern as the runtime's trait `BitPattern`, which matches all of a short text at once.

use automata_codegen_common::emit::literal::{byte, number};
use automata_codegen_syntax::{Literal, ToTokens, TokenStream, quote};
use automata_core_regular::pattern::tagged::Look;

use crate::plan::bit_parallel::{Advance, BitPlan, MarkersId, SetTest, Step, Value};

/// The variables that this code declares.
pub(super) const VARIABLES: &[&str] = &["at", "bounds", "has_grown", "markers", "sets", "text"];

/// Declares the type `Short`, which tells whether a text matches.
pub(super) fn acceptor(plan: &BitPlan) -> TokenStream {
    let first = markers(plan.first);
    implementation(plan, quote!(bool), quote!(text.matches(#first)))
}

/// Statements that run `then` with the array of the places of the groups, if `subject` is a short
/// match. `optional` says for each group whether a match may lack it.
pub(super) fn with_short_match(
    plan: &BitPlan,
    optional: &[bool],
    then: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let pattern = group_finder(plan, optional.len());
    let mut places = Vec::new();
    for (index, &is_optional) in optional.iter().enumerate() {
        let index = number(index);
        places.push(quote!(subject.place(bounds[#index], #is_optional)));
    }
    let result = then(quote!([#(#places),*]));
    let mut attempt = quote! {
        if let Some(Some(bounds)) = match_short::<Short>(subject.text()) { #result }
    };
    if plan.has_assertions {
        attempt = quote!(if subject.is_whole() { #attempt });
    }
    quote!(#pattern #attempt)
}

/// Declares the type `Short`, which gives the start and the end of each group, or `usize::MAX` for
/// one that the match lacks.
fn group_finder(plan: &BitPlan, group_count: usize) -> TokenStream {
    let first = markers(plan.first);
    let count = number(group_count);
    let advances = advances(&plan.advances);
    let result = quote! {
        if !text.matches(#first) {
            return None;
        }
        let mut bounds = [[usize::MAX; 2]; #count];
        let mut at = 0;
        #advances
        Some(bounds)
    };
    implementation(plan, quote!(Option<[[usize; 2]; #count]>), result)
}

fn implementation(plan: &BitPlan, output: TokenStream, result: TokenStream) -> TokenStream {
    let longest = number(plan.longest);
    let shortest = number(plan.shortest);
    let is_ascii = plan.is_ascii;
    let masks = plan.sets.iter().map(mask);
    let sets = (!plan.sets.is_empty()).then(|| quote!(let sets = [#(#masks),*];));
    let count = number(plan.markers_count);
    let mutable = (!plan.steps.is_empty()).then(|| quote!(mut));
    let steps = steps(&plan.steps);
    quote! {
        enum Short {}

        impl BitPattern for Short {
            type Output = #output;
            const SHORTEST: usize = #shortest;
            const LONGEST: usize = #longest;
            const IS_ASCII: bool = #is_ascii;

            #[inline(always)]
            fn run<B: Bits, const __PIECES: usize>(text: &BitText<B, __PIECES>) -> Self::Output {
                #sets
                let #mutable markers = [text.end(); #count];
                #steps
                #result
            }
        }
    }
}

fn mask(test: &SetTest) -> TokenStream {
    let range = |first, last| {
        let first = byte(first);
        let last = byte(last);
        quote!(#first, #last)
    };
    let (method, arguments) = match *test {
        SetTest::Within(first, last) => (quote!(in_range), range(first, last)),
        SetTest::Outside(first, last) => (quote!(outside_range), range(first, last)),
        SetTest::Rows(ref rows) => (quote!(in_set), Literal::byte_string(rows).to_token_stream()),
    };
    quote!(text.#method(#arguments))
}

fn markers(id: MarkersId) -> TokenStream {
    let index = number(id.0);
    quote!(markers[#index])
}

fn set(index: usize) -> TokenStream {
    let index = number(index);
    quote!(sets[#index])
}

fn steps(all: &[Step]) -> TokenStream {
    all.iter().map(step).collect()
}

fn step(step: &Step) -> TokenStream {
    match step {
        Step::Assign(id, own) => {
            let variable = markers(*id);
            let value = value(own);
            quote!(#variable = #value;)
        }
        Step::Repeat {
            after_round,
            before_round,
            steps: round,
            batch,
        } => {
            let after = markers(*after_round);
            let before = markers(*before_round);
            let round = steps(round);
            let batch = number(*batch);
            quote! {
                let mut has_grown = true;
                while has_grown {
                    for _ in 0..#batch {
                        #round
                        has_grown = #after | #before != #after;
                        #after = #after | #before;
                    }
                }
            }
        }
    }
}

fn value(value: &Value) -> TokenStream {
    match *value {
        Value::Back {
            set: index,
            count,
            from,
        } => {
            let set = set(index);
            let count = number(count);
            let from = markers(from);
            quote!(text.back::<#count>(#set, #from))
        }
        Value::BackAny { set: index, from } => {
            let set = set(index);
            let from = markers(from);
            quote!(text.back_any(#set, #from))
        }
        Value::RunStarts {
            set: index,
            min,
            max,
            from,
        } => run_starts(&set(index), min, max, &markers(from)),
        Value::Where { look, from } => {
            let from = markers(from);
            match look {
                Look::Start => quote!(#from & text.start()),
                Look::End => quote!(#from & text.end()),
                // The plan has no other assertions.
                _ => quote!(#from & text.word_boundaries()),
            }
        }
        Value::Union(ref parts) => {
            let parts = parts.iter().copied().map(markers);
            quote!(#(#parts)|*)
        }
    }
}

/// Which members may end a run does not depend on the markers, so it need not wait for them.
fn run_starts(set: &TokenStream, min: u32, max: Option<u32>, from: &TokenStream) -> TokenStream {
    let last_of = |count: u32| {
        let count = number(count);
        quote!(text.last_of::<#count>(#set))
    };
    let mut ends = if min > 1 { last_of(min) } else { set.clone() };
    if let Some(max) = max {
        let too_far = last_of(max + 1);
        ends = quote!((#ends & !#too_far));
    }
    let empty = (min == 0).then(|| quote!(| #from));
    quote!(text.run_starts(#set, #from & #ends) #empty)
}

fn advances(all: &[Advance]) -> TokenStream {
    all.iter().map(advance).collect()
}

fn advance(advance: &Advance) -> TokenStream {
    match *advance {
        Advance::Forward(count) => {
            let count = number(count);
            quote!(at += #count;)
        }
        Advance::Nearest(id) => {
            let markers = markers(id);
            quote!(at = text.nearest(#markers, at);)
        }
        Advance::Farthest {
            set: index,
            max,
            markers: id,
        } => {
            let set = set(index);
            let max = max
                .map(number)
                .map_or(quote!(None), |max| quote!(Some(#max)));
            let markers = markers(id);
            quote!(at = text.farthest(#set, #max, #markers, at);)
        }
        Advance::Note { group, is_end } => {
            let group = number(group);
            let side = number(u8::from(is_end));
            quote!(bounds[#group][#side] = at as usize;)
        }
        Advance::Choose(ref ways) => choose(ways),
        Advance::Leave {
            markers: id,
            if_marked,
        } => {
            let markers = markers(id);
            let negation = (!if_marked).then(|| quote!(!));
            quote!(if #negation text.is_marked(#markers, at) { break; })
        }
        Advance::Loop(ref round) => {
            let round = advances(round);
            quote!(loop { #round })
        }
    }
}

/// One of the ways is sure to be marked, so the last needs no test.
fn choose(ways: &[(MarkersId, Vec<Advance>)]) -> TokenStream {
    let mut chain = TokenStream::new();
    for (index, (id, way)) in ways.iter().enumerate() {
        if index + 1 < ways.len() {
            let markers = markers(*id);
            let way = advances(way);
            chain.extend(quote!(if text.is_marked(#markers, at) { #way } else));
        } else {
            let way = advances(way);
            chain.extend(quote!({ #way }));
        }
    }
    chain
}
