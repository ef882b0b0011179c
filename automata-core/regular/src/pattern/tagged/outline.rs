//! A small pattern as a tree over classes of symbols, for matchers that use no automaton.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::alphabet::{Alphabet, Partition, Unit, ranges_of};
use crate::intern::Interner;
use crate::pattern::operators::in_order_of_preference;
use crate::vectors::CollectVec;

/// An outline has at most this many parts, with its repetitions written out.
const MOST_PARTS: usize = 256;

/// A set of the classes of an [`Alphabet`], with a bit for each.
pub type ClassSet = u64;

/// A pattern whose counted repetitions are written out, except for those of one symbol.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The classes that its sets are made of.
    pub alphabet: Alphabet,
    /// The sets that its runs read.
    pub sets: Vec<ClassSet>,
    /// The whole pattern.
    pub shape: Shape,
}

/// A part of an [`Outline`].
#[derive(Clone, Debug)]
pub enum Shape {
    /// Some symbols from one set.
    Run(Run),
    /// Each of these in turn.
    Sequence(Vec<Shape>),
    /// One of these. An earlier one is preferred.
    Choice(Vec<Shape>),
    /// Any number of rounds.
    Loop(Loop),
    /// The group at this index of those that were asked for.
    Group(usize, Box<Shape>),
    /// An assertion.
    Assert(Look),
}

/// Some symbols from one set.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// An index of [`Outline::sets`].
    pub set: usize,
    /// The fewest symbols.
    pub min: u32,
    /// The most symbols, if there is a limit.
    pub max: Option<u32>,
    /// Whether more symbols are preferred to fewer.
    pub is_greedy: bool,
}

/// `x*` or `x+`.
#[derive(Clone, Debug)]
pub struct Loop {
    /// It never matches the empty text.
    pub round: Box<Shape>,
    /// Whether there may be no round at all.
    pub is_optional: bool,
    /// Whether more rounds are preferred to fewer.
    pub is_greedy: bool,
}

impl Outline {
    /// Returns `None` if the pattern is large, if a loop's round can be empty, or if it mixes
    /// longer characters with bytes that are not UTF-8.
    pub(super) fn of(hir: &Hir, groups: &[u32]) -> Option<Self> {
        let mut builder = Builder {
            unit: Unit::of(hir),
            groups,
            sets: Interner::new(),
            parts: 0,
        };
        let shape = builder.shape(hir)?;
        let partition = Partition::of(builder.unit, &builder.sets);
        if partition.alphabet.class_count > ClassSet::BITS as usize {
            return None;
        }
        let as_bits = |classes: &Vec<u32>| classes.iter().map(|class| 1 << class).sum();
        Some(Self {
            sets: partition.classes_of_sets.iter().map(as_bits).collect_vec(),
            alphabet: partition.alphabet,
            shape,
        })
    }
}

struct Builder<'a> {
    unit: Unit,
    groups: &'a [u32],
    sets: Interner,
    parts: usize,
}

impl Builder<'_> {
    fn shape(&mut self, hir: &Hir) -> Option<Shape> {
        self.count_part()?;
        Some(match hir.kind() {
            HirKind::Empty => Shape::Sequence(Vec::new()),
            HirKind::Literal(literal) => self.text(&literal.0)?,
            HirKind::Class(class) => self.class(class)?,
            &HirKind::Look(look) => Shape::Assert(look),
            HirKind::Capture(capture) => {
                let inside = self.shape(&capture.sub)?;
                match self.groups.iter().position(|&own| own == capture.index) {
                    Some(index) => Shape::Group(index, Box::new(inside)),
                    None => inside,
                }
            }
            HirKind::Concat(parts) => Shape::Sequence(self.shapes(parts)?),
            HirKind::Alternation(choices) => Shape::Choice(self.shapes(choices)?),
            HirKind::Repetition(repeat) => self.repetition(repeat)?,
        })
    }

    fn count_part(&mut self) -> Option<()> {
        self.parts += 1;
        (self.parts <= MOST_PARTS).then_some(())
    }

    fn shapes(&mut self, parts: &[Hir]) -> Option<Vec<Shape>> {
        let mut shapes = Vec::new();
        for part in parts {
            shapes.push(self.shape(part)?);
        }
        Some(shapes)
    }

    fn text(&mut self, text: &[u8]) -> Option<Shape> {
        let mut parts = Vec::new();
        for symbol in self.unit.symbols_of(text) {
            self.count_part()?;
            parts.push(self.one_symbol(&[symbol, symbol]));
        }
        if parts.len() == 1 {
            return parts.pop();
        }
        Some(Shape::Sequence(parts))
    }

    fn class(&mut self, class: &Class) -> Option<Shape> {
        let is_encoded = self.unit == Unit::Byte && matches!(class, Class::Unicode(_));
        (!is_encoded).then(|| self.one_symbol(&ranges_of(class)))
    }

    fn one_symbol(&mut self, ranges: &[u32]) -> Shape {
        let (set, _) = self.sets.intern(ranges);
        Shape::Run(Run {
            set: set as usize,
            min: 1,
            max: Some(1),
            is_greedy: true,
        })
    }

    /// `x{2,4}` becomes `xx(x(x)?)?`, and `x{2,}` becomes `xx+`, unless `x` is one symbol.
    fn repetition(&mut self, repeat: &Repetition) -> Option<Shape> {
        let parts_before = self.parts;
        let round = self.shape(&repeat.sub)?;
        if let Shape::Run(run) = round
            && run.min == 1
            && run.max == Some(1)
        {
            return Some(Shape::Run(Run {
                set: run.set,
                min: repeat.min,
                max: repeat.max,
                is_greedy: repeat.greedy,
            }));
        }
        let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
        let all_copies = (self.parts - parts_before).saturating_mul(copies);
        self.parts = parts_before.saturating_add(all_copies).min(MOST_PARTS);
        self.count_part()?;

        let mut required = repeat.min;
        let mut rest = Shape::Sequence(Vec::new());
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let more = Shape::Sequence(vec![round.clone(), rest]);
                let exit = Shape::Sequence(Vec::new());
                rest = Shape::Choice(in_order_of_preference(repeat, more, exit).into());
            }
        } else if repeat.sub.properties().minimum_len()? == 0 {
            return None;
        } else {
            required = required.saturating_sub(1);
            rest = Shape::Loop(Loop {
                round: Box::new(round.clone()),
                is_optional: repeat.min == 0,
                is_greedy: repeat.greedy,
            });
        }
        let mut parts = vec![round; required as usize];
        parts.push(rest);
        Some(Shape::Sequence(parts))
    }
}
