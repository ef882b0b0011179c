//! What every benchmark is made of.

/// One piece of work, done by several entrants.
pub struct Race {
    /// The table that it is a row of.
    pub group: &'static str,
    /// What is lexed, parsed or matched.
    pub name: String,
    /// The size of the input.
    pub bytes: usize,
    /// The peers come first, and the others are measured against the fastest of them.
    pub entrants: Vec<Entrant>,
}

impl Race {
    /// How many of the entrants are peers. The first one always is.
    pub(crate) fn peer_count(&self) -> usize {
        let marked = self.entrants.iter().take_while(|entrant| entrant.is_peer);
        marked.count().max(1)
    }
}

/// One way to do the work of a race.
pub struct Entrant {
    /// The heading of its column.
    pub name: &'static str,
    /// Does the work once. It returns a number that depends on all of it, so that the optimizer
    /// cannot leave any out.
    pub run: Box<dyn Fn() -> usize>,
    is_peer: bool,
}

impl Entrant {
    /// An entrant whose column is headed `name`.
    pub fn new(name: &'static str, run: impl Fn() -> usize + 'static) -> Self {
        Self {
            name,
            run: Box::new(run),
            is_peer: false,
        }
    }

    /// One of several peers.
    pub fn peer(name: &'static str, run: impl Fn() -> usize + 'static) -> Self {
        Self {
            is_peer: true,
            ..Self::new(name, run)
        }
    }
}
