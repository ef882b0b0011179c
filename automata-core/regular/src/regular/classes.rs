//! Byte classes: bytes that no state tells apart share one column of a table.

use super::dfa::Dfa;

/// A partition of the 256 bytes into runs, numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteClasses {
    class_of: [u8; 256],
}

impl ByteClasses {
    /// The longest runs of bytes that every state of `dfa` treats alike.
    ///
    /// Symbols past 255 are ignored.
    pub fn of(dfa: &Dfa) -> Self {
        // A new run starts wherever an edge begins or has just ended.
        let mut starts_run = [false; 256];
        for edge in &dfa.edges {
            if edge.first.0 < 256 {
                starts_run[edge.first.0 as usize] = true;
            }
            if edge.last.0 < 255 {
                starts_run[edge.last.0 as usize + 1] = true;
            }
        }
        let mut class_of = [0; 256];
        for byte in 1..256 {
            class_of[byte] = class_of[byte - 1] + u8::from(starts_run[byte]);
        }
        Self { class_of }
    }

    /// The number of classes.
    pub fn count(&self) -> usize {
        usize::from(self.class_of[255]) + 1
    }

    /// The class of each byte.
    pub fn table(&self) -> &[u8; 256] {
        &self.class_of
    }
}
