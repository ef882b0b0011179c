//! The function with which a recognizer's scan passes over runs of bytes.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{TokenStream, format_ident, quote};

use super::byte_class::byte_class;
use crate::plan::{ByteRun, ByteRunKind};

/// The variables that this code declares.
pub(super) const VARIABLES: &[&str] = &["at", "bytes", "count"];

/// An item of the trait `Dfa`.
pub(super) fn skip_run(runs: &[ByteRun]) -> TokenStream {
    let arms = runs.iter().map(arm);
    let mut body = quote!(match state { #(#arms)* _ => (state, at) });
    // In a text of another script, the scans would fail at once, and their tests be mispredicted.
    let skips_characters = |run: &ByteRun| matches!(run.kind, ByteRunKind::LoopOnCharacters(_));
    if runs.iter().any(|run| run.reads_non_ascii) && !runs.iter().any(skips_characters) {
        body = quote!(if is_before_ascii(bytes, at) { #body } else { (state, at) });
    }
    quote! {
        #[inline(always)]
        fn skip_run(state: u32, bytes: &[u8], at: usize) -> (u32, usize) { #body }
    }
}

fn arm(run: &ByteRun) -> TokenStream {
    let state = number(run.state.0);
    let ascii = byte_class(&format_ident!("ASCII"), &run.ascii);
    match &run.kind {
        ByteRunKind::Loop => quote!(#state => { #ascii (state, ASCII.skip(bytes, at)) }),
        ByteRunKind::LoopOnCharacters(characters) => {
            let characters = byte_class(&format_ident!("CHARACTERS"), characters);
            quote! {
                #state => {
                    #ascii
                    #characters
                    let at = ASCII.skip(bytes, at);
                    if at < bytes.len() && bytes[at] > 0x7F {
                        (state, skip_characters(CHARACTERS, bytes, at))
                    } else {
                        (state, at)
                    }
                }
            }
        }
        ByteRunKind::Chain(last) => {
            let last = number(last.0);
            quote! {
                #state..#last => {
                    #ascii
                    let count = ASCII.count(bytes, at, (#last - state) as usize);
                    (state + count as u32, at + count)
                }
            }
        }
    }
}
