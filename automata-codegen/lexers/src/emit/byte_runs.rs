//! The function with which a recognizer's scan passes over runs of bytes.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, format_ident, quote};

use super::byte_class::byte_class;
use crate::plan::ByteRun;

/// The variables that this code declares.
pub(super) const VARIABLES: &[&str] = &["at", "bytes", "count", "more", "most"];

/// An item of the trait `Dfa`.
pub(super) fn skip_run(runs: &[ByteRun]) -> TokenStream {
    let arms = runs.iter().map(arm);
    let mut body = quote!(match state { #(#arms)* _ => (state, at) });
    // In a text of another script, the scans would fail at once, and their tests be mispredicted.
    let skips_characters = |run: &ByteRun| run.characters.is_some();
    if runs.iter().any(|run| run.reads_non_ascii) && !runs.iter().any(skips_characters) {
        body = quote!(if is_before_ascii(bytes, at) { #body } else { (state, at) });
    }
    quote! {
        #[inline(always)]
        fn skip_run(state: u32, bytes: &[u8], at: usize) -> (u32, usize) { #body }
    }
}

fn arm(run: &ByteRun) -> TokenStream {
    let mut classes = byte_class(&format_ident!("ASCII"), &run.ascii);
    if let Some(characters) = &run.characters {
        classes.extend(byte_class(&format_ident!("CHARACTERS"), characters));
    }
    let state = number(run.state.0);
    if run.last == run.state {
        let body = loop_body(run);
        quote!(#state => { #classes #body })
    } else {
        let last = number(run.last.0);
        let body = chain_body(run);
        quote!(#state..#last => { #classes #body })
    }
}

fn loop_body(run: &ByteRun) -> TokenStream {
    if run.characters.is_none() {
        return quote!((state, ASCII.skip(bytes, at)));
    }
    quote! {
        let at = ASCII.skip(bytes, at);
        if at < bytes.len() && bytes[at] > 0x7F {
            (state, skip_characters(CHARACTERS, bytes, at))
        } else {
            (state, at)
        }
    }
}

fn chain_body(run: &ByteRun) -> TokenStream {
    let last = number(run.last.0);
    let characters = run.characters.as_ref().map(|_| {
        quote! {
            if at < bytes.len() && bytes[at] > 0x7F {
                let (more, at) = count_characters(CHARACTERS, bytes, at, most - count);
                return (state + (count + more) as u32, at);
            }
        }
    });
    quote! {
        let most = (#last - state) as usize;
        let count = ASCII.count(bytes, at, most);
        let at = at + count;
        #characters
        (state + count as u32, at)
    }
}
