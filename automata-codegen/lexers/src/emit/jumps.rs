//! The blocks, loops and labels with which direct code jumps from state to state.

use automata_codegen_common::emit::literal::number;
use automata_codegen_syntax::{Lifetime, Span, TokenStream, quote};
use automata_core_regular::vectors::CollectVec;

use crate::plan::{Flow, NodeId};

/// Writes a [`Flow`]. Lexers and finders differ only in the code of its nodes.
pub(super) trait FlowWriter {
    /// The code of one node, with that of its `successors` inside it.
    fn node(&mut self, id: NodeId, successors: &[Flow]) -> TokenStream;

    /// Is told that the code reads the variable `state`.
    fn note_switch(&mut self) {}

    fn flow(&mut self, flow: &Flow) -> TokenStream {
        match flow {
            Flow::Node { node, successors } => self.node(*node, successors),
            Flow::Block {
                label,
                inside,
                after,
            } => {
                let label = block_label(*label);
                let inside = self.flow(inside);
                let after = self.flow(after);
                quote!(#label: { #inside } #after)
            }
            Flow::Loop { label, body } => {
                let label = loop_label(*label);
                let body = self.flow(body);
                quote!(#label: loop { #body })
            }
            Flow::Switch(cases) => {
                self.note_switch();
                let patterns = ending_in_wildcard(cases.iter().map(|(entry, _)| entry.0));
                let bodies = cases.iter().map(|(_, body)| self.flow(body));
                quote!(match state { #(#patterns => { #bodies })* })
            }
            Flow::Break { label, entry } => {
                let label = block_label(*label);
                let choose = entry.map(choose_entry);
                quote!(#choose break #label;)
            }
            Flow::Continue { label, entry } => {
                let label = loop_label(*label);
                let choose = entry.map(choose_entry);
                quote!(#choose continue #label;)
            }
        }
    }
}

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

fn choose_entry(entry: NodeId) -> TokenStream {
    let entry = number(entry.0);
    quote!(state = #entry;)
}

/// The label of the block that ends where the code of `node` begins.
fn block_label(node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'to_state_{}", node.0), Span::call_site())
}

/// The label of the loop that begins with the code of `node`.
fn loop_label(node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'state_{}", node.0), Span::call_site())
}
