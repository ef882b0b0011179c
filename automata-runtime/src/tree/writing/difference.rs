//! Narrowing the blocks that an edit has replaced down to the text in which they differ.
//!
//! Idea: list what the parser did in the old blocks and in the new, in order. Where both lists
//! begin or end alike, the trees are alike.

use alloc::vec::Vec;

use crate::Span;
use crate::tree::storage::block::{Block, Step};
use crate::tree::storage::entry::{Entry, Marks, Tag};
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
    if old.len() == 1 && new.len() == 1 && has_only_moved(&old[0], old_start, &new[0], splice) {
        return None;
    }
    let old = deeds(old, old_start);
    let new = deeds(new, start);
    let prefix = count_alike(old.iter().zip(&new), splice);
    if prefix == old.len() && prefix == new.len() {
        return None;
    }
    let backward = old[prefix..].iter().rev().zip(new[prefix..].iter().rev());
    let suffix = count_alike(backward, splice);
    let end_of_first = |count: usize| new[..count].last().map_or(start, |(_, span)| span.end);
    Some(end_of_first(prefix)..end_of_first(new.len() - suffix))
}

/// Whether `new` is the block `old`, which began at `old_start`, with its tokens moved along with
/// the text. Typing inside a token leads to that, and it is far quicker to tell than a difference.
#[inline]
fn has_only_moved(old: &Block, old_start: usize, new: &Block, splice: Splice) -> bool {
    let are_alike = |(&before, &after): (&Entry, &Entry)| {
        let is_in_place = if before.tag.is_node() {
            before.value == after.value
        } else {
            let old_end = old_start + old.length_through(before);
            splice.may_move(old_end, new.start + new.length_through(after))
        };
        before.tag == after.tag && before.marks == after.marks && is_in_place
    };
    // The last run ends with the last entry, so there are equally many of those.
    old.steps == new.steps
        && old.run_ends == new.run_ends
        && old.entries.iter().zip(&new.entries).all(are_alike)
}

/// How many of the `pairs` of an old and a new deed are alike, before the first that is not.
fn count_alike<'a>(
    pairs: impl Iterator<Item = (&'a (Deed, Span), &'a (Deed, Span))>,
    splice: Splice,
) -> usize {
    let are_alike = |(old, new): &(&(Deed, Span), &(Deed, Span))| {
        old.0 == new.0
            && splice.may_move(old.1.start, new.1.start)
            && splice.may_move(old.1.end, new.1.end)
    };
    pairs.take_while(are_alike).count()
}

/// What was done in `blocks`, each with its text, if that of the first begins at `start`.
#[inline]
fn deeds(blocks: &[Block], mut start: usize) -> Vec<(Deed, Span)> {
    let count = blocks.iter().map(|it| it.entries.len() + it.steps.len());
    let mut deeds: Vec<(Deed, Span)> = Vec::with_capacity(count.sum());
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
                    // All the entries of a node are in the same run.
                    let first_token = deeds.len() - (index - block.first_token(index));
                    deeds[first_token].1.start..end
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
