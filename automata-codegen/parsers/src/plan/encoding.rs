//! Actions and targets as numbers. The runtime's `Encoding` reads the same numbers back.

const REJECT: u32 = 0;
const ACCEPT: u32 = 1;
/// A state is stored as its own number, so states are numbered after the two actions above.
pub(crate) const FIRST_STATE: u32 = 2;

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// To this state.
    Enter(u32),
    /// To a reduction by this production, which must follow whatever comes next.
    Reduce(u32),
}

/// What to do in a state when a terminal comes next.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    Reject,
    Accept,
    Shift(Target),
    /// Reduce by this production.
    Reduce(u32),
    /// Try each action of the fork with this number.
    Fork(u32),
}

/// After the states there is a number for each forced reduction, then one for each ordinary one,
/// and then one for each fork.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    pub(crate) first_forced: u32,
    pub(crate) first_reduction: u32,
    pub(crate) first_fork: u32,
}

impl Encoding {
    pub(super) fn new(states: usize, productions: usize) -> Self {
        let first_forced = FIRST_STATE + states as u32;
        Self {
            first_forced,
            first_reduction: first_forced + productions as u32,
            first_fork: first_forced + 2 * productions as u32,
        }
    }

    pub(super) fn encode_target(self, target: Target) -> u32 {
        match target {
            Target::Enter(state) => state,
            Target::Reduce(production) => self.first_forced + production,
        }
    }

    pub(super) fn encode_action(self, action: Action) -> u32 {
        match action {
            Action::Reject => REJECT,
            Action::Accept => ACCEPT,
            Action::Shift(target) => self.encode_target(target),
            Action::Reduce(production) => self.first_reduction + production,
            Action::Fork(fork) => self.first_fork + fork,
        }
    }

    pub(crate) fn decode_target(self, number: u32) -> Target {
        match number.checked_sub(self.first_forced) {
            Some(production) => Target::Reduce(production),
            None => Target::Enter(number),
        }
    }

    pub(crate) fn decode_action(self, number: u32) -> Action {
        match number {
            REJECT => Action::Reject,
            ACCEPT => Action::Accept,
            _ if number < self.first_reduction => Action::Shift(self.decode_target(number)),
            _ if number < self.first_fork => Action::Reduce(number - self.first_reduction),
            _ => Action::Fork(number - self.first_fork),
        }
    }
}
