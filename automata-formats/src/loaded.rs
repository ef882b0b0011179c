//! The result of reading a file.

use automata_core::machine::Machine;

use crate::error::Error;

/// A machine that was read from a file, with the warnings about that file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The machine.
    pub machine: Machine,
    /// The places that were read as they are written, but probably do not say what was meant.
    pub warnings: Vec<Error>,
    /// The places where the file shows that it is in a textbook's notation, and was read so. Each
    /// note says which reading was taken, and how to get the other.
    pub notes: Vec<Error>,
    /// The number of states that a JFLAP file shows. It is `None` for other files.
    ///
    /// The machine may have more, because long labels and building blocks add states to it.
    pub states: Option<usize>,
}

impl Loaded {
    pub(crate) fn new(machine: Machine) -> Self {
        Self {
            machine,
            warnings: Vec::new(),
            notes: Vec::new(),
            states: None,
        }
    }
}
