//! Narrowing the blocks that an edit has replaced down to the text in which they differ.
//!
//! Idea: list what the parser did in the old blocks and in the new, in order. Where both lists
//! begin or end alike, the trees are alike.

use alloc::vec::Vec;

use crate::Span;
use crate::tree::storage::block::{Block, Step};
use crate::tree::storage::entry::{Marks, Tag};
use crate::tree::storage::splice::Splice;

#[derive(PartialEq)]
enum Deed {
    Entry(Tag, Marks),
    Step(Step),
}

/// The text in which the `new` blocks differ from the `old` ones, if they do.
#[inline]
pub(crate) fn difference(old: &[Block], new: &[Block], splice: Splice) -> Option<Span> {
    let start = new.first()?.start;
    let old_start = if start <= splice.start {
        start
    } else {
        start - splice.new_end + splice.old_end
    };
    let old = deeds(old, old_start);
    let new = deeds(new, start);
    let is_same = |(old, new): &(&(Deed, Span), &(Deed, Span))| {
        old.0 == new.0
            && splice.may_move(old.1.start, new.1.start)
            && splice.may_move(old.1.end, new.1.end)
    };
    let prefix = old.iter().zip(&new).take_while(is_same).count();
    if prefix == old.len() && prefix == new.len() {
        return None;
    }
    let backward = old[prefix..].iter().rev().zip(new[prefix..].iter().rev());
    let suffix = backward.take_while(is_same).count();
    let end_of_first = |count: usize| new[..count].last().map_or(start, |(_, span)| span.end);
    Some(end_of_first(prefix)..end_of_first(new.len() - suffix))
}

/// What was done in `blocks`, each with its text, if that of the first begins at `start`.
#[inline]
fn deeds(blocks: &[Block], mut start: usize) -> Vec<(Deed, Span)> {
    let count = blocks.iter().map(|it| it.entries.len() + it.steps.len());
    let mut deeds = Vec::with_capacity(count.sum());
    for block in blocks {
        let mut end = start;
        let mut runs = 0;
        for &step in &block.steps {
            if step != Step::Run {
                deeds.push((Deed::Step(step), end..end));
                continue;
            }
            for index in block.run(runs) {
                let entry = block.entries[index];
                let span = if entry.tag.is_node() {
                    start + block.length_before(block.first_token(index))..end
                } else {
                    end..start + block.length_through(entry)
                };
                end = span.end;
                deeds.push((Deed::Entry(entry.tag, entry.marks), span));
            }
            runs += 1;
        }
        start += block.length;
    }
    deeds
}
