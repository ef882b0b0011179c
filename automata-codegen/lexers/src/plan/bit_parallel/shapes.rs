//! Facts about the parts of a pattern. `sets` are those of its outline.

use std::slice;

use automata_core_regular::pattern::tagged::outline::{ClassSet, Shape};

fn parts(shape: &Shape) -> &[Shape] {
    match shape {
        Shape::Run(_) | Shape::Assert(_) => &[],
        Shape::Sequence(parts) | Shape::Choice(parts) => parts,
        Shape::Loop(own) => slice::from_ref(&own.round),
        Shape::Group(_, inside) => slice::from_ref(inside),
    }
}

/// Whether `shape` or any part of it passes `test`.
pub(super) fn contains(shape: &Shape, test: fn(&Shape) -> bool) -> bool {
    test(shape) || parts(shape).iter().any(|part| contains(part, test))
}

/// All the classes that it can read.
pub(super) fn classes(shape: &Shape, sets: &[ClassSet]) -> ClassSet {
    if let Shape::Run(run) = shape {
        return sets[run.set];
    }
    let own = parts(shape).iter().map(|part| classes(part, sets));
    own.fold(0, |all, own| all | own)
}

/// An end of a part.
#[derive(Clone, Copy)]
pub(super) enum End {
    First,
    Last,
}

/// The classes that can be at one `end` of it. Where it is empty, those are the ones `beyond` it.
pub(super) fn classes_at(end: End, shape: &Shape, beyond: ClassSet, sets: &[ClassSet]) -> ClassSet {
    let of = |beyond, part| classes_at(end, part, beyond, sets);
    match (shape, end) {
        (Shape::Run(run), _) if run.min == 0 => sets[run.set] | beyond,
        (Shape::Run(run), _) => sets[run.set],
        (Shape::Sequence(parts), End::First) => parts.iter().rfold(beyond, of),
        (Shape::Sequence(parts), End::Last) => parts.iter().fold(beyond, of),
        (Shape::Choice(ways), _) => ways.iter().fold(0, |all, way| all | of(beyond, way)),
        (Shape::Loop(own), _) if own.is_optional => of(0, &own.round) | beyond,
        (Shape::Loop(own), _) => of(0, &own.round),
        (Shape::Group(_, inside), _) => of(beyond, inside),
        (Shape::Assert(_), _) => beyond,
    }
}

/// The most symbols in a match, or `usize::MAX` if there is no limit.
pub(super) fn longest(shape: &Shape) -> usize {
    let lengths = parts(shape).iter().map(longest);
    match shape {
        Shape::Run(run) => run.max.map_or(usize::MAX, |max| max as usize),
        Shape::Loop(_) => usize::MAX,
        Shape::Choice(_) => lengths.max().unwrap_or(0),
        _ => lengths.fold(0, usize::saturating_add),
    }
}
