//! Which ends of groups need a tag.
//!
//! Idea: within one concatenation, two places with only text of a fixed length between them are
//! always passed together. So one tag serves both, and the start and the end of the text need none.
//! Of such places the last gets the tag, since by then the fewest ways of matching are still open.

use regex_syntax::hir::{Hir, HirKind};

use crate::vectors::CollectVec;

/// A capture group of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Groups are numbered from 1, in the order of their opening parentheses.
    pub number: u32,
    /// The name of `(?<name>…)`.
    pub name: Option<String>,
    /// Whether it lies in an alternation or in an optional part, so that a match may lack it.
    pub is_optional: bool,
}

/// Where one end of a group lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// This many bytes after the start of the match.
    AfterStart(usize),
    /// This many bytes before the end of the match.
    BeforeEnd(usize),
    /// Before the position in a register. If that is unset, the match lacks the group.
    BeforeRegister {
        /// The register.
        register: u32,
        /// The distance.
        bytes: usize,
    },
    /// No match has the group, as under `{0}`.
    Nowhere,
}

/// Both ends of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupBounds {
    /// Where it begins.
    pub start: Boundary,
    /// Where it ends.
    pub end: Boundary,
    /// Whether a match may lack it.
    pub is_optional: bool,
}

/// The groups of `hir`, in order.
pub(super) fn groups_of(hir: &Hir) -> Vec<Group> {
    let mut groups = Vec::new();
    collect_groups(hir, false, &mut groups);
    groups
}

fn collect_groups(hir: &Hir, mut is_optional: bool, groups: &mut Vec<Group>) {
    match hir.kind() {
        HirKind::Capture(capture) => groups.push(Group {
            number: capture.index,
            name: capture.name.as_deref().map(str::to_owned),
            is_optional,
        }),
        HirKind::Alternation(_) => is_optional = true,
        HirKind::Repetition(repetition) if repetition.min == 0 => is_optional = true,
        _ => {}
    }
    for part in hir.kind().subs() {
        collect_groups(part, is_optional, groups);
    }
}

/// One end of a group.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Start,
    End,
}

/// The tags of a pattern. The result of a tag is left in the register that has its number.
pub(super) struct Tags<'a> {
    wanted: &'a [u32],
    pub(super) count: usize,
    /// For each wanted group.
    pub(super) bounds: Vec<GroupBounds>,
    /// For each wanted group, the tags of its two sides.
    tags: Vec<[Option<u32>; 2]>,
}

/// The places of one concatenation since the last part whose length varies.
#[derive(Default)]
struct Stretch {
    places: Vec<Place>,
    length: usize,
    begins_text: bool,
}

struct Place {
    /// An index of the wanted groups.
    group: usize,
    side: Side,
    /// The distance from the start of the stretch.
    offset: usize,
}

impl<'a> Tags<'a> {
    /// The tags that find the `wanted` groups of `hir`, which must be distinct.
    pub(super) fn of(hir: &Hir, wanted: &'a [u32]) -> Self {
        let absent = GroupBounds {
            start: Boundary::Nowhere,
            end: Boundary::Nowhere,
            is_optional: true,
        };
        let mut tags = Self {
            wanted,
            count: 0,
            bounds: vec![absent; wanted.len()],
            tags: vec![[None; 2]; wanted.len()],
        };
        for group in groups_of(hir) {
            if let Some(index) = tags.index_of(group.number) {
                tags.bounds[index].is_optional = group.is_optional;
            }
        }
        let mut stretch = Stretch {
            begins_text: true,
            ..Stretch::default()
        };
        tags.walk(hir, &mut stretch);
        for place in &stretch.places {
            tags.fix(place, Boundary::BeforeEnd(stretch.length - place.offset));
        }
        tags
    }

    /// A tag for each side of each of the `wanted` groups, in order. There are no `bounds`.
    pub(super) fn at_every_side(wanted: &'a [u32]) -> Self {
        let pair = |index| [Some(2 * index), Some(2 * index + 1)];
        Self {
            wanted,
            count: 2 * wanted.len(),
            bounds: Vec::new(),
            tags: (0..wanted.len() as u32).map(pair).collect_vec(),
        }
    }

    /// The tag at one side of the group with this number, if it has one of its own.
    pub(super) fn at(&self, number: u32, side: Side) -> Option<u32> {
        self.tags[self.index_of(number)?][side as usize]
    }

    fn index_of(&self, number: u32) -> Option<usize> {
        self.wanted.iter().position(|&wanted| wanted == number)
    }

    fn walk(&mut self, hir: &Hir, stretch: &mut Stretch) {
        match hir.kind() {
            HirKind::Capture(capture) => {
                self.mark(capture.index, Side::Start, stretch);
                self.walk(&capture.sub, stretch);
                self.mark(capture.index, Side::End, stretch);
            }
            HirKind::Concat(parts) => {
                for part in parts {
                    self.walk(part, stretch);
                }
            }
            other => {
                // A choice or a round may be passed over, so it shares no tag with its outside.
                for part in other.subs() {
                    let mut inner = Stretch::default();
                    self.walk(part, &mut inner);
                    self.finish(inner);
                }
                match fixed_length(hir).and_then(|length| stretch.length.checked_add(length)) {
                    Some(length) => stretch.length = length,
                    None => self.finish(std::mem::take(stretch)),
                }
            }
        }
    }

    fn mark(&self, number: u32, side: Side, stretch: &mut Stretch) {
        if let Some(group) = self.index_of(number) {
            stretch.places.push(Place {
                group,
                side,
                offset: stretch.length,
            });
        }
    }

    /// Settles the places of a stretch that does not end the text.
    fn finish(&mut self, stretch: Stretch) {
        let Some(last) = stretch.places.last() else {
            return;
        };
        if stretch.begins_text {
            for place in &stretch.places {
                self.fix(place, Boundary::AfterStart(place.offset));
            }
            return;
        }
        let register = self.count as u32;
        self.count += 1;
        self.tags[last.group][last.side as usize] = Some(register);
        for place in &stretch.places {
            let bytes = last.offset - place.offset;
            self.fix(place, Boundary::BeforeRegister { register, bytes });
        }
    }

    fn fix(&mut self, place: &Place, boundary: Boundary) {
        let bounds = &mut self.bounds[place.group];
        match place.side {
            Side::Start => bounds.start = boundary,
            Side::End => bounds.end = boundary,
        }
    }
}

/// The length in bytes that every match of `hir` has, if there is one.
fn fixed_length(hir: &Hir) -> Option<usize> {
    let shortest = hir.properties().minimum_len()?;
    (hir.properties().maximum_len() == Some(shortest)).then_some(shortest)
}
