//! One value for each kind of character that can come before a match.

use automata_core_regular::pattern::Neighbour;

/// A value for each [`Neighbour`]. Kinds that make no difference share theirs.
#[derive(Clone, Debug)]
pub struct ByNeighbour<T> {
    /// The values. The first is that of [`Neighbour::Other`].
    pub values: Vec<T>,
    /// For each kind, the position of its value.
    pub positions: [usize; Neighbour::ALL.len()],
}

impl<T> ByNeighbour<T> {
    /// Calls `make` for each kind that is not `alike` an earlier one.
    pub(super) fn build<E>(
        alike: impl Fn(Neighbour, Neighbour) -> bool,
        mut make: impl FnMut(Neighbour) -> Result<T, E>,
    ) -> Result<Self, E> {
        let mut values = Vec::new();
        let mut positions = [0; Neighbour::ALL.len()];
        for (number, neighbour) in Neighbour::ALL.into_iter().enumerate() {
            let mut earlier = Neighbour::ALL[..number].iter();
            if let Some(same) = earlier.position(|&other| alike(other, neighbour)) {
                positions[number] = positions[same];
            } else {
                positions[number] = values.len();
                values.push(make(neighbour)?);
            }
        }
        Ok(Self { values, positions })
    }

    /// The value for `neighbour`.
    pub fn get(&self, neighbour: Neighbour) -> &T {
        &self.values[self.positions[neighbour as usize]]
    }

    /// Whether two kinds share their value.
    pub fn is_shared(&self, one: Neighbour, other: Neighbour) -> bool {
        self.positions[one as usize] == self.positions[other as usize]
    }

    /// Whether a character beyond ASCII must be decoded to find its value.
    pub fn needs_unicode(&self) -> bool {
        !self.is_shared(Neighbour::Other, Neighbour::UnicodeWord)
            || !self.is_shared(Neighbour::Other, Neighbour::Invalid)
    }
}
