//! The blocks and the spine of a tree, and the ways from one element to the next.
//!
//! Nothing here is generic, so it is compiled once and not for each grammar. A step to a parent, a
//! child or a sibling looks at no more than one path through one block, so it takes bounded time.

use alloc::vec::Vec;

use super::block::Block;
use super::entry::{Marks, Tag};
use super::spine::{Content, Piece, PieceId, Run, Spine};
use crate::Span;
use crate::tree::kind::SpecialKinds;

/// Where an entry is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct EntryId {
    block: u32,
    index: u32,
}

impl EntryId {
    #[inline]
    fn new(block: usize, index: usize) -> Self {
        Self {
            block: block as u32,
            index: index as u32,
        }
    }

    #[inline]
    fn block(self) -> usize {
        self.block as usize
    }

    #[inline]
    fn index(self) -> usize {
        self.index as usize
    }

    /// Another entry of the same block.
    #[inline]
    fn neighbour(self, index: usize) -> Element {
        Element::Entry(Self::new(self.block(), index))
    }
}

/// A token or a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Entry(EntryId),
    /// A node of the spine.
    Branch(PieceId),
}

#[derive(Clone, Default)]
pub(crate) struct Store {
    pub(crate) blocks: Vec<Block>,
    pub(crate) spine: Spine,
    pub(crate) kinds: SpecialKinds,
}

impl Store {
    #[inline]
    pub(crate) fn root(&self) -> Element {
        Element::Branch(self.spine.root())
    }

    #[inline]
    pub(crate) fn tag(&self, element: Element) -> Tag {
        match element {
            Element::Entry(id) => self.blocks[id.block()].entries[id.index()].tag,
            Element::Branch(id) => Tag::node(self.spine.branch(id).kind),
        }
    }

    #[inline]
    pub(crate) fn marks(&self, element: Element) -> Marks {
        match element {
            Element::Entry(id) => {
                let block = &self.blocks[id.block()];
                let mut marks = block.entries[id.index()].marks;
                if block.parent(id.index()).is_none() {
                    marks.add(self.piece_around(id).marks);
                }
                marks
            }
            Element::Branch(id) => self.spine.piece(id).marks,
        }
    }

    #[inline]
    pub(crate) fn span(&self, element: Element) -> Span {
        match element {
            Element::Entry(id) => {
                let block = &self.blocks[id.block()];
                block.span_of(block.first_token(id.index())..id.index() + 1)
            }
            Element::Branch(id) => {
                let branch = self.spine.branch(id);
                if branch.first_child.get().is_none() {
                    return 0..0;
                }
                self.span_of_run(branch.first_run).start..self.span_of_run(branch.last_run).end
            }
        }
    }

    #[inline]
    pub(crate) fn parent(&self, element: Element) -> Option<Element> {
        let piece = match element {
            Element::Entry(id) => match self.blocks[id.block()].parent(id.index()) {
                Some(parent) => return Some(id.neighbour(parent)),
                None => self.piece_around(id),
            },
            Element::Branch(id) => self.spine.piece(id),
        };
        piece.parent.get().map(Element::Branch)
    }

    #[inline]
    pub(crate) fn first_child(&self, element: Element) -> Option<Element> {
        match element {
            Element::Entry(id) => {
                let block = &self.blocks[id.block()];
                let first_token = block.first_token(id.index());
                let is_node = first_token < id.index();
                is_node.then(|| id.neighbour(block.climb_below(Some(id.index()), first_token)))
            }
            Element::Branch(id) => self.first_in(self.spine.branch(id).first_child),
        }
    }

    #[inline]
    pub(crate) fn last_child(&self, element: Element) -> Option<Element> {
        match element {
            Element::Entry(id) => {
                let is_node = self.tag(element).is_node();
                is_node.then(|| id.neighbour(id.index() - 1))
            }
            Element::Branch(id) => self.last_in(self.spine.branch(id).last_child),
        }
    }

    #[inline]
    pub(crate) fn next_sibling(&self, element: Element) -> Option<Element> {
        let id = match element {
            Element::Entry(id) => id,
            Element::Branch(id) => return self.first_in(self.spine.piece(id).next),
        };
        let block = &self.blocks[id.block()];
        let next = id.index() + 1;
        let parent = block.parent(id.index());
        if parent == Some(next) {
            return None;
        }
        if parent.is_none() && block.run(block.run_of(id.index())).end == next {
            return self.first_in(self.piece_around(id).next);
        }
        Some(id.neighbour(block.climb_below(parent, next)))
    }

    #[inline]
    pub(crate) fn previous_sibling(&self, element: Element) -> Option<Element> {
        let id = match element {
            Element::Entry(id) => id,
            Element::Branch(id) => return self.last_in(self.spine.piece(id).previous),
        };
        let block = &self.blocks[id.block()];
        let first_token = block.first_token(id.index());
        match block.parent(id.index()) {
            Some(parent) if block.first_token(parent) == first_token => None,
            None if block.run_start(block.run_of(id.index())) == first_token => {
                self.last_in(self.piece_around(id).previous)
            }
            _ => Some(id.neighbour(first_token - 1)),
        }
    }

    #[inline]
    pub(crate) fn first_token(&self, element: Element) -> Option<Element> {
        match element {
            Element::Entry(id) => {
                Some(id.neighbour(self.blocks[id.block()].first_token(id.index())))
            }
            Element::Branch(id) => {
                let branch = self.spine.branch(id);
                branch.first_child.get()?;
                let block = branch.first_run.block as usize;
                let index = self.blocks[block].run_start(usize::from(branch.first_run.number));
                Some(Element::Entry(EntryId::new(block, index)))
            }
        }
    }

    #[inline]
    pub(crate) fn last_token(&self, element: Element) -> Option<Element> {
        let last = self.last_entry(element)?;
        self.token_before(last.block(), last.index() + 1)
    }

    /// The element after `element` in preorder, unless that lies outside `top`.
    #[inline]
    pub(crate) fn next_descendant(&self, mut element: Element, top: Element) -> Option<Element> {
        if let Some(child) = self.first_child(element) {
            return Some(child);
        }
        while element != top {
            if let Some(sibling) = self.next_sibling(element) {
                return Some(sibling);
            }
            element = self.parent(element)?;
        }
        None
    }

    /// The first token after `element`.
    #[inline]
    pub(crate) fn next_token(&self, element: Element) -> Option<Element> {
        let last = self.last_entry(element)?;
        let mut from = last.index() + 1;
        for (number, block) in self.blocks.iter().enumerate().skip(last.block()) {
            let mut entries = block.entries[from..].iter();
            if let Some(distance) = entries.position(|it| !it.tag.is_node()) {
                return Some(Element::Entry(EntryId::new(number, from + distance)));
            }
            from = 0;
        }
        None
    }

    /// The last token before `element`.
    #[inline]
    pub(crate) fn previous_token(&self, element: Element) -> Option<Element> {
        match self.first_token(element)? {
            Element::Entry(first) => self.token_before(first.block(), first.index()),
            Element::Branch(_) => unreachable!("the spine has no tokens"),
        }
    }

    /// The token that holds the byte at `offset`.
    #[inline]
    pub(crate) fn token_at(&self, offset: usize) -> Option<Element> {
        let number = self.blocks.partition_point(|block| block.end() <= offset);
        let index = self.blocks.get(number)?.token_at(offset);
        Some(Element::Entry(EntryId::new(number, index)))
    }

    /// The last token before the entry at `index` of a block.
    #[inline]
    fn token_before(&self, mut block: usize, mut index: usize) -> Option<Element> {
        loop {
            let mut entries = self.blocks[block].entries[..index].iter();
            if let Some(token) = entries.rposition(|it| !it.tag.is_node()) {
                return Some(Element::Entry(EntryId::new(block, token)));
            }
            block = block.checked_sub(1)?;
            index = self.blocks[block].entries.len();
        }
    }

    /// The last entry that is `element` or a part of it.
    #[inline]
    fn last_entry(&self, element: Element) -> Option<EntryId> {
        match element {
            Element::Entry(id) => Some(id),
            Element::Branch(id) => {
                let branch = self.spine.branch(id);
                branch.last_child.get()?;
                Some(self.last_of_run(branch.last_run))
            }
        }
    }

    /// The piece of the run that holds an entry.
    #[inline]
    fn piece_around(&self, id: EntryId) -> &Piece {
        let number = self.blocks[id.block()].run_of(id.index());
        self.spine.piece_of_run(id.block(), number)
    }

    /// The first of the siblings that a piece stands for.
    #[inline]
    fn first_in(&self, piece: PieceId) -> Option<Element> {
        let Content::Run(run) = self.spine.piece(piece.get()?).content else {
            return Some(Element::Branch(piece));
        };
        let block = &self.blocks[run.block as usize];
        let index = block.climb_below(None, block.run_start(usize::from(run.number)));
        Some(Element::Entry(EntryId::new(run.block as usize, index)))
    }

    /// The last of them.
    #[inline]
    fn last_in(&self, piece: PieceId) -> Option<Element> {
        Some(match self.spine.piece(piece.get()?).content {
            Content::Run(run) => Element::Entry(self.last_of_run(run)),
            Content::Node(_) => Element::Branch(piece),
        })
    }

    #[inline]
    fn last_of_run(&self, run: Run) -> EntryId {
        let entries = self.blocks[run.block as usize].run(usize::from(run.number));
        EntryId::new(run.block as usize, entries.end - 1)
    }

    #[inline]
    fn span_of_run(&self, run: Run) -> Span {
        let block = &self.blocks[run.block as usize];
        block.span_of(block.run(usize::from(run.number)))
    }
}
