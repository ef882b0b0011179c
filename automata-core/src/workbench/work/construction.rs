//! The bound on the time that a construction may take.

use super::{Fuel, Limits};

impl Limits {
    /// The steps for a construction whose work can be far greater than its result.
    ///
    /// A user lowers the limit of steps to cut runs and searches short, and does not mean to stop
    /// a small conversion by that. So these steps can be raised, but are never below the default.
    pub(crate) fn construction_fuel(self) -> Fuel {
        let steps = self.steps.max(Self::default().steps);
        Self { steps, ..self }.fuel()
    }
}
