//! The labels and patterns with which direct code jumps from state to state.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Lifetime, Span, TokenStream, quote};
use automata_core_regular::vectors::CollectVec;

use crate::plan::NodeId;

/// The patterns of a `match` on `numbers`. The last is `_`, so that no arm is needed for the rest.
pub(super) fn ending_in_wildcard(numbers: impl Iterator<Item = usize>) -> Vec<TokenStream> {
    let mut patterns = numbers
        .map(number)
        .map(|value| quote!(#value))
        .collect_vec();
    if let Some(last) = patterns.last_mut() {
        *last = quote!(_);
    }
    patterns
}

pub(super) fn choose_entry(entry: NodeId) -> TokenStream {
    let entry = number(entry.0);
    quote!(state = #entry;)
}

/// The label of the block that ends where the code of `node` begins.
pub(super) fn block_label(node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'to_state_{}", node.0), Span::call_site())
}

/// The label of the loop that begins with the code of `node`.
pub(super) fn loop_label(node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'state_{}", node.0), Span::call_site())
}
