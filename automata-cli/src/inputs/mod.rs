//! A command's machines and words: from the arguments, to their sources, to loaded machines.

mod arguments;
mod input;
mod source;

pub(crate) use arguments::Inputs;
pub(crate) use input::Input;
pub(crate) use source::Source;
