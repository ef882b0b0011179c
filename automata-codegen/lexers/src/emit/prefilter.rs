//! The constants by which a search passes over text in which no match begins.

use automata_codegen_common::emit::literal::{byte, number, table};
use automata_codegen_syntax::{Literal, TokenStream, quote};

use super::automaton::table_constant;
use crate::plan::{Fallback, Grams, Prefilter, Probe, ProbeTest, Search, Sieve, Table};

/// Items of the trait `Language`.
pub(super) fn search_items(search: &Search) -> TokenStream {
    let mut items = TokenStream::new();
    if search.shortest > 0 {
        let shortest = number(search.shortest);
        items.extend(quote!(const SHORTEST: usize = #shortest;));
    }
    if let Some(own) = &search.prefilter {
        let prefilter = prefilter(own);
        items.extend(quote!(const PREFILTER: &'static Prefilter = &#prefilter;));
    }
    if let Some(own) = &search.fallback {
        let fallback = fallback(own);
        items.extend(quote! {
            const FALLBACK: ::core::option::Option<&'static Fallback> =
                ::core::option::Option::Some(&#fallback);
        });
    }
    items
}

fn prefilter(prefilter: &Prefilter) -> TokenStream {
    match prefilter {
        Prefilter::Exact(own, length) => {
            let sieve = sieve(own);
            let length = number(*length);
            quote!(Prefilter::Exact(#sieve, #length))
        }
        Prefilter::Text(own, text) => {
            let sieve = sieve(own);
            let text = Literal::byte_string(text);
            quote!(Prefilter::Text(#sieve, #text))
        }
        Prefilter::Start(own) => {
            let sieve = sieve(own);
            quote!(Prefilter::Start(#sieve))
        }
        Prefilter::Words(own) => {
            let grams = grams(own);
            quote!(Prefilter::Words(#grams))
        }
        Prefilter::Inside(own, table) => {
            let sieve = sieve(own);
            let way_back = way_back(table);
            quote!(Prefilter::Inside(#sieve, #way_back))
        }
        Prefilter::End(table) => {
            let way_back = way_back(table);
            quote!(Prefilter::End(#way_back))
        }
    }
}

fn sieve(sieve: &Sieve) -> TokenStream {
    let behind = number(sieve.behind);
    let start = number(sieve.inside.start);
    let end = number(sieve.inside.end);
    let eager = number(sieve.eager);
    let probes = sieve.probes.iter().map(probe);
    let ascii_probes = sieve.ascii_probes.iter().map(probe);
    quote! {
        Sieve {
            behind: #behind,
            inside: #start..#end,
            eager: #eager,
            probes: &[#(#probes),*],
            ascii_probes: &[#(#ascii_probes),*],
        }
    }
}

fn probe(probe: &Probe) -> TokenStream {
    let offset = number(probe.offset);
    let test = match &probe.test {
        ProbeTest::Byte { fold, value } => {
            let fold = number(*fold);
            let value = byte(*value);
            quote!(Byte { fold: #fold, value: #value })
        }
        ProbeTest::Set(own) => {
            let halves = halves(&own.low, &own.high);
            quote!(Set(#halves))
        }
        ProbeTest::Buckets(own) => {
            let halves = halves(&own.low, &own.high);
            quote!(Buckets(#halves))
        }
    };
    quote!(Probe { offset: #offset, test: ProbeTest::#test })
}

fn halves(low: &[u8], high: &[u8]) -> TokenStream {
    let low = Literal::byte_string(low);
    let high = Literal::byte_string(high);
    // On Rust 1.88, the argument of a tuple variant needs `const` to live long enough.
    quote!(const { &[*#low, *#high] })
}

fn grams(grams: &Grams) -> TokenStream {
    let mask = number(grams.mask);
    let flags = table("FLAGS", &grams.flags);
    quote!({ #flags Grams { mask: #mask, flags: &FLAGS } })
}

fn way_back(table: &Table) -> TokenStream {
    let table = table_constant(table);
    quote!(WayBack({ #table TABLE }))
}

fn fallback(fallback: &Fallback) -> TokenStream {
    let forward = table_constant(&fallback.forward);
    let way_back = way_back(&fallback.way_back);
    quote!(Fallback { forward: { #forward TABLE }, way_back: #way_back })
}
