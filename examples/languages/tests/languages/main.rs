//! The three grammars, on cases written from the specifications and beside the real parsers.

mod c;
mod cases;
mod javascript;
mod outlines;
mod outside;
mod python;
mod repairs;
mod tree_properties;
mod trees;
