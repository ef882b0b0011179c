//! The values of the key `tape:`.

use automata_core::turing::Shape;

pub(super) const TAPE_SHAPES: [(&str, Shape); 4] = [
    ("two-way", Shape::TwoWay),
    ("one-way", Shape::OneWay),
    ("bounded", Shape::Bounded),
    ("grid", Shape::Grid),
];
