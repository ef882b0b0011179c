//! What the driver needs to know of a grammar: its action and goto tables.

use super::list::Growable;
use super::repair_tables::RepairTables;

/// A state of the LR automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub u32);

/// A kind of token, the symbol `error`, or the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal(pub u32);

/// A symbol that productions define.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonterminal(pub u32);

/// One alternative of a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u32);

/// A cell with several actions, which [`Tables::branches`] lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork(pub u32);

/// How much a production is preferred, where the same text has two derivations.
#[derive(Clone, Copy, Debug)]
pub struct Preference {
    /// The `prefer` of its rule.
    pub own: i32,
    /// That, plus the `prefer` of each inline rule that is written out in it.
    pub with_inlined: i64,
    /// Whether it has just one symbol, and is not the first item of a list.
    pub passes_on: bool,
}

impl Preference {
    /// The preference with these fields.
    #[inline]
    pub const fn new(own: i32, with_inlined: i64, passes_on: bool) -> Self {
        Self {
            own,
            with_inlined,
            passes_on,
        }
    }
}

/// What a reduction does to the stack: it replaces `length` symbols by `head`.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The production's left side.
    pub head: Nonterminal,
    /// The number of symbols on its right side.
    pub length: u32,
}

impl Shape {
    /// The shape of a production of the nonterminal with the number `head`.
    #[inline]
    pub const fn new(head: u32, length: u32) -> Self {
        Self {
            head: Nonterminal(head),
            length,
        }
    }
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// To a state, which looks at the next terminal.
    Enter(State),
    /// To a reduction that must follow, whatever comes next.
    Reduce(Production),
}

/// What to do in a state when a terminal comes next.
///
/// A shift holds no [`Target`]: the optimizer sees through a flat enum, but not a nested one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The terminal cannot come here.
    Reject,
    /// The terminal is the end of the input, and the input is whole.
    Accept,
    /// Push the terminal, and enter this state.
    Shift(State),
    /// Push the terminal, and make this forced reduction.
    ShiftAndReduce(Production),
    /// Reduce, and then look at the same terminal again.
    Reduce(Production),
    /// Try each of several actions.
    Fork(Fork),
}

impl Action {
    /// The actions of a fork, or else this one alone.
    #[inline(always)]
    pub fn branches<T: Tables + ?Sized>(&self) -> &[Self] {
        match *self {
            Self::Fork(fork) => T::branches(fork),
            _ => core::slice::from_ref(self),
        }
    }

    /// Where the action leads, if it is a shift.
    #[inline(always)]
    pub fn shift_target(self) -> Option<Target> {
        match self {
            Self::Shift(state) => Some(Target::Enter(state)),
            Self::ShiftAndReduce(production) => Some(Target::Reduce(production)),
            Self::Reject | Self::Accept | Self::Reduce(_) | Self::Fork(_) => None,
        }
    }
}

/// The LR tables of a grammar. They know nothing of tokens or values.
///
/// A state may reduce by default, on terminals that are rejected later. A terminal that cannot
/// continue the input is never shifted, though.
///
/// The runtime reads a constant that holds data only through its function, here and in the other
/// traits that generated code implements. So an interpreter can supply that data at run time. It
/// may set `HAS_FORKS`, `HAS_PREFERENCES` and `HAS_LABELS` for a grammar that has none.
pub trait Tables {
    /// `Vec<u32>`, which this crate cannot name without the feature `alloc`.
    type Numbers: Growable<u32>;
    /// `Vec`. Only tables with forks need it to hold anything.
    type Vec<T>: Growable<T>;

    /// The state in which the first start symbol begins.
    const START: State;
    /// The end of the input, which is the last terminal.
    const END: Terminal;
    /// In a grammar with guards, each terminal's column when it touches the token before, when it
    /// follows a space, and when it follows a line break. Otherwise this is empty.
    ///
    /// The first of these is the terminal's own number. Another is a *twin*, which lacks what a
    /// guard forbids. Twins are numbered after `END`, and are fed and asked about as terminals are.
    const TWINS: &'static [[u32; 3]] = &[];
    /// The number of terminals and twins.
    const COLUMNS: u32 = Self::END.0 + 1;

    /// Whether any action is a [`Fork`]. If not, the code for forks is never compiled.
    const HAS_FORKS: bool = false;
    /// Whether any rule has `prefer`.
    const HAS_PREFERENCES: bool = false;
    /// In tables with forks, a line for each production that shows it as errors do.
    const RULES: &'static str = "";
    /// The option `glr_limit`.
    const STEP_LIMIT: Option<u64> = None;

    /// Reads [`Self::END`].
    #[inline(always)]
    fn end() -> Terminal {
        Self::END
    }

    /// Reads [`Self::TWINS`].
    #[inline(always)]
    fn twins() -> &'static [[u32; 3]] {
        Self::TWINS
    }

    /// Reads [`Self::COLUMNS`].
    #[inline(always)]
    fn columns() -> u32 {
        Self::COLUMNS
    }

    /// Reads [`Self::RULES`].
    #[inline(always)]
    fn rules() -> &'static str {
        Self::RULES
    }

    /// Reads [`Self::STEP_LIMIT`].
    #[inline(always)]
    fn step_limit() -> Option<u64> {
        Self::STEP_LIMIT
    }

    /// What to do in `state` when `terminal` comes next.
    fn action(state: State, terminal: Terminal) -> Action;

    /// Where `nonterminal` leads from `state`. It must be one that can begin there.
    fn goto(state: State, nonterminal: Nonterminal) -> Target;

    /// The head and the length of `production`.
    fn shape(production: Production) -> Shape;

    /// What guides repairs.
    fn repair_tables() -> &'static RepairTables {
        &RepairTables::EMPTY
    }

    /// The actions of `fork`. If one of them is a shift, it is the first.
    fn branches(_fork: Fork) -> &'static [Action] {
        &[]
    }

    /// In tables with forks, whether `production` only gives its one symbol another name: it runs
    /// no code, and adds nothing to a preference.
    fn only_renames(_production: Production) -> bool {
        false
    }

    /// How much `production` is preferred.
    fn preference(_production: Production) -> Preference {
        Preference::new(0, 0, false)
    }

    /// Where `terminal` leads from `state`, if that shifts it, be it as one action of a fork.
    #[inline(always)]
    fn shift_target(state: State, terminal: Terminal) -> Option<Target> {
        match Self::action(state, terminal) {
            Action::Fork(fork) => Self::branches(fork)[0].shift_target(),
            action => action.shift_target(),
        }
    }
}

/// How a table of numbers stores actions and targets.
///
/// The numbers come in four ranges: [`Encoding::REJECT`] and [`Encoding::ACCEPT`], then the states,
/// then one for each forced reduction, then one for each ordinary reduction. A state is stored as
/// its own number, so no state has the number 0 or 1.
///
/// Tables that are `match` expressions yield these numbers too. When they yield enums, the
/// optimizer makes worse code of them, and a JSON parser takes about a tenth more instructions.
#[derive(Clone, Copy, Debug)]
pub struct Encoding {
    /// The number that stands for a forced reduction by production 0.
    pub first_forced: u32,
    /// The number that stands for an ordinary reduction by production 0.
    pub first_reduction: u32,
}

impl Encoding {
    /// The number of [`Action::Reject`].
    pub const REJECT: u32 = 0;
    /// The number of [`Action::Accept`].
    pub const ACCEPT: u32 = 1;

    /// The number of a shift or a goto that leads to `state`.
    #[inline(always)]
    pub const fn go_to(self, state: u32) -> u32 {
        state
    }

    /// The number of a shift or a goto that a forced reduction by `production` follows.
    #[inline(always)]
    pub const fn go_and_reduce(self, production: u32) -> u32 {
        self.first_forced + production
    }

    /// The number of a reduction by `production`.
    #[inline(always)]
    pub const fn reduce(self, production: u32) -> u32 {
        self.first_reduction + production
    }

    /// The action that `number` stands for.
    #[inline(always)]
    pub const fn action(self, number: u32) -> Action {
        if number >= self.first_reduction {
            Action::Reduce(Production(number - self.first_reduction))
        } else if number >= self.first_forced {
            Action::ShiftAndReduce(Production(number - self.first_forced))
        } else if number > Self::ACCEPT {
            Action::Shift(State(number))
        } else if number == Self::ACCEPT {
            Action::Accept
        } else {
            Action::Reject
        }
    }

    /// The same for tables with forks, whose numbers begin at `first_fork`, after all others.
    #[inline(always)]
    pub const fn action_or_fork(self, first_fork: u32, number: u32) -> Action {
        match self.action(number) {
            Action::Reduce(_) if number >= first_fork => Action::Fork(Fork(number - first_fork)),
            action => action,
        }
    }

    /// The target that `number` stands for.
    #[inline(always)]
    pub const fn target(self, number: u32) -> Target {
        if number >= self.first_forced {
            Target::Reduce(Production(number - self.first_forced))
        } else {
            Target::Enter(State(number))
        }
    }
}
