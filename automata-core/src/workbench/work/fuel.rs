//! Counting the work of a run or a search against the limit of steps.

use super::answers::Refusal;

/// An algorithm may always keep this many items, however low the limit of steps is.
const ITEMS_ALWAYS_ALLOWED: u64 = 1 << 20;

/// One item in memory is worth this many steps of the limit.
const STEPS_PER_ITEM: u64 = 4;

/// The steps that are left.
///
/// Work is priced so that one step takes some nanoseconds and at most a few bytes. That is why one
/// limit bounds both time and memory.
#[derive(Clone, Debug)]
pub(crate) struct Fuel {
    pub(crate) left: u64,
    /// The limit as the user set it, for the message.
    limit: u64,
}

impl Fuel {
    /// The price of an allocation, or of an entry in a hash table.
    pub(crate) const ENTRY: usize = 20;

    pub(super) fn new(steps: u64, limit: u64) -> Self {
        Self { left: steps, limit }
    }

    /// Takes `steps` from what is left. If they are too many, nothing is left afterwards.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Refusal> {
        match self.left.checked_sub(steps as u64) {
            Some(left) => {
                self.left = left;
                Ok(())
            }
            None => Err(self.run_out()),
        }
    }

    /// Fails if an algorithm keeps too many `items` in memory.
    ///
    /// Ample fuel allows more time but no more memory, so such algorithms check this as well.
    pub(crate) fn hold(&mut self, items: usize) -> Result<(), Refusal> {
        let most = (self.limit / STEPS_PER_ITEM).max(ITEMS_ALWAYS_ALLOWED);
        if items as u64 > most {
            return Err(self.run_out());
        }
        Ok(())
    }

    /// Lets `work` spend at most `most` of the steps that are left.
    pub(crate) fn lend<T>(&mut self, most: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let lent = most.min(self.left);
        let mut loan = Self::new(lent, self.limit);
        let result = work(&mut loan);
        let spent = lent - loan.left;
        self.left -= spent;
        result
    }

    fn run_out(&mut self) -> Refusal {
        self.left = 0;
        Refusal::Steps(self.limit)
    }
}
