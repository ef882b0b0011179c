//! What every benchmark is made of.

/// One piece of work, done by several entrants.
pub struct Race {
    /// The table that it is a row of.
    pub group: &'static str,
    /// What is lexed, parsed or matched.
    pub name: String,
    /// The size of the input.
    pub bytes: usize,
    /// The peer comes first, and the others are measured against it.
    pub entrants: Vec<Entrant>,
}

/// One way to do the work of a race.
pub struct Entrant {
    /// The heading of its column.
    pub name: &'static str,
    /// Does the work once. It returns a number that depends on all of it, so that the optimizer
    /// cannot leave any out.
    pub run: Box<dyn Fn() -> usize>,
}

impl Entrant {
    /// An entrant whose column is headed `name`.
    pub fn new(name: &'static str, run: impl Fn() -> usize + 'static) -> Self {
        Self {
            name,
            run: Box::new(run),
        }
    }
}
