//! Turing machines: with several tapes or heads, on a line or a grid, deterministic or not.
//!
//! A machine accepts on entering an accepting state, and rejects when no rule applies. A rule that would move a
//! head off the end of its tape does not apply.

mod configuration;
mod encoding;
mod from_finite;
mod from_pda;
mod one_tape;
mod one_way;
mod run;
mod sprint;
mod two_stacks;

use std::collections::BTreeSet;

pub use run::Outcome;
pub(crate) use run::Runner;

use crate::workbench::words::{Alphabet, Names, Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal};

/// A Turing machine. State 0 is the start, and the input is on the first tape.
///
/// The algorithms panic on one that uses a state without a name, or whose rules do not fit its heads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TuringMachine {
    /// The symbols that the tapes hold, the blank among them.
    pub symbols: Alphabet,
    /// The symbols that an input may have. With `None`, it may have any.
    pub input: Option<Alphabet>,
    /// What an untouched cell holds.
    pub blank: Symbol,
    /// The states.
    pub states: Names,
    /// The accepting states.
    pub accepting: Vec<u32>,
    /// For an enumerator, the state that emits the last tape and clears it.
    pub print: Option<u32>,
    /// The shape of the tapes.
    pub shape: Shape,
    /// How many heads there are: at least one.
    pub heads: usize,
    /// Whether all heads are on one tape. Where two write on one cell, the later wins.
    pub shares_tape: bool,
    /// The rules. Of those that fit, only the ones with the least [vagueness](Read) apply.
    pub rules: Vec<Rule>,
}

/// The shape of a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Endless both ways.
    TwoWay,
    /// Endless to the right of where the input begins.
    OneWay,
    /// Just the input between `[` and `]`. Heads start on `[`.
    Bounded,
    /// An endless plane.
    Grid,
}

/// A rule of a [`TuringMachine`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The state before.
    pub from: u32,
    /// The state after.
    pub to: u32,
    /// What each head does.
    pub actions: Vec<Action>,
}

/// What one head does in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// What it must see.
    pub read: Read,
    /// What it writes. `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    /// Where it goes then.
    pub direction: Direction,
}

/// What a head must see. Its vagueness is 0, 1 or 2 in this order, and a rule's is the sum over its heads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Read {
    /// This symbol.
    Is(Symbol),
    /// Any other than this.
    Not(Symbol),
    /// Anything.
    Any,
}

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Direction {
    Left,
    Right,
    Stay,
    Up,
    Down,
}

impl Direction {
    /// As files write it.
    pub fn letter(self) -> &'static str {
        ["L", "R", "S", "U", "D"][self as usize]
    }
}

impl Read {
    fn fits(self, symbol: Symbol) -> bool {
        match self {
            Self::Is(wanted) => symbol == wanted,
            Self::Not(unwanted) => symbol != unwanted,
            Self::Any => true,
        }
    }
}

impl Rule {
    fn vagueness(&self) -> usize {
        self.actions
            .iter()
            .map(|action| match action.read {
                Read::Is(_) => 0,
                Read::Not(_) => 1,
                Read::Any => 2,
            })
            .sum()
    }

    /// Whether it reads or writes something other than one given symbol.
    pub fn has_wildcard(&self) -> bool {
        self.vagueness() > 0 || self.actions.iter().any(|action| action.write.is_none())
    }

    /// For a rule without wildcards, what a head reads, writes and does.
    pub(crate) fn plain(&self, head: usize) -> (Symbol, Symbol, Direction) {
        match self.actions[head] {
            Action {
                read: Read::Is(read),
                write: Some(write),
                direction,
            } => (read, write, direction),
            _ => unreachable!("wildcards were written out"),
        }
    }
}

impl TuringMachine {
    /// A machine with one two-way tape and no rules, with these names for its start and its blank.
    pub fn new(start: &str, blank: &str) -> Self {
        let mut symbols = Alphabet::default();
        let (blank, states) = (symbols.add(blank), [start].into_iter().collect());
        Self {
            symbols,
            input: None,
            blank,
            states,
            accepting: Vec::new(),
            print: None,
            shape: Shape::TwoWay,
            heads: 1,
            shares_tape: false,
            rules: Vec::new(),
        }
    }

    /// The symbols that its words are numbered by: [`TuringMachine::input`], or else all.
    pub fn alphabet(&self) -> &Alphabet {
        self.input.as_ref().unwrap_or(&self.symbols)
    }

    /// The symbols that its inputs are likely made of: those declared, or else all but the blank and its marks.
    ///
    /// A mark is a symbol other than a digit that it writes over a different one on the first tape.
    pub fn likely_input(&self) -> Alphabet {
        let changes = self
            .rules
            .iter()
            .map(|rule| rule.actions[0])
            .filter_map(|action| {
                action
                    .write
                    .filter(|&symbol| action.read != Read::Is(symbol))
            });
        let marks: BTreeSet<_> = changes
            .filter(|&symbol| self.symbols.name(symbol).parse::<u8>().is_err())
            .collect();
        let plain = self.input_where(|symbol| {
            !marks.contains(&symbol)
                && self
                    .rules
                    .iter()
                    .any(|rule| rule.actions[0].read.fits(symbol))
        });
        self.input.clone().unwrap_or(if plain.is_empty() {
            self.input_where(|_| true)
        } else {
            plain
        })
    }

    /// The symbols that may stand in an input and that `keep` allows, unless it declares some.
    fn input_where(&self, keep: impl Fn(Symbol) -> bool) -> Alphabet {
        let is_end =
            |symbol| self.shape == Shape::Bounded && ['[', ']'].map(Symbol::from).contains(&symbol);
        let symbols = self
            .symbols
            .symbols()
            .filter(|&symbol| symbol != self.blank && !is_end(symbol) && keep(symbol));
        self.input
            .clone()
            .unwrap_or_else(|| symbols.map(|symbol| self.symbols.name(symbol)).collect())
    }

    /// What a rule reads, writes and does, as on an arrow: `a → x, R`.
    pub fn label(&self, rule: &Rule) -> String {
        let action = |action: &Action| {
            let read = match action.read {
                Read::Is(symbol) => self.symbols.name(symbol),
                Read::Not(symbol) => format!("!{}", self.symbols.name(symbol)).into(),
                Read::Any => "~".into(),
            };
            format!(
                "{read} → {}, {}",
                action
                    .write
                    .map_or("~".into(), |symbol| self.symbols.name(symbol)),
                action.direction.letter()
            )
        };
        joined(rule.actions.iter().map(action), "; ")
    }

    /// Whether no two rules ever apply at once.
    ///
    /// # Errors
    /// If writing out its wildcards outgrows the limit of size.
    pub fn is_deterministic(&self, limits: Limits) -> Result<bool, Refusal> {
        let (plain, mut seen) = (
            self.without_wildcards(limits)?,
            std::collections::BTreeMap::new(),
        );
        let mut live = plain
            .rules
            .iter()
            .filter(|rule| !self.accepting.contains(&rule.from));
        Ok(live.all(|rule| {
            *seen
                .entry((
                    rule.from,
                    Vec::from_iter(rule.actions.iter().map(|action| action.read)),
                ))
                .or_insert(rule)
                == rule
        }))
    }

    /// The same machine for inputs over its own symbols, with each wildcard written out.
    ///
    /// # Errors
    /// If it outgrows the limit of size.
    pub fn without_wildcards(&self, limits: Limits) -> Result<Self, Refusal> {
        let mut order: Vec<_> = self.rules.iter().collect();
        order.sort_by_key(|rule| rule.vagueness());
        let (mut rules, mut claimed, mut size) = (Vec::new(), std::collections::HashMap::new(), 0);
        for rule in order {
            let mut readings = vec![Word::new()];
            for action in &rule.actions {
                let fitting: Word = if let Read::Is(symbol) = action.read {
                    vec![symbol]
                } else {
                    self.symbols
                        .symbols()
                        .filter(|&symbol| action.read.fits(symbol))
                        .collect()
                };
                size += 3 * readings.len() * fitting.len();
                limits.check_size("the machine without wildcards", size)?;
                readings = readings
                    .iter()
                    .flat_map(|front| {
                        fitting
                            .iter()
                            .map(move |&symbol| [front, &[symbol][..]].concat())
                    })
                    .collect();
            }
            for reading in readings {
                let actions = rule
                    .actions
                    .iter()
                    .zip(&reading)
                    .map(|(action, &seen)| Action {
                        read: Read::Is(seen),
                        write: action.write.or(Some(seen)),
                        ..*action
                    });
                let plain = Rule {
                    actions: actions.collect(),
                    ..*rule
                };
                rules.extend(
                    (*claimed
                        .entry((rule.from, reading))
                        .or_insert(rule.vagueness())
                        == rule.vagueness())
                    .then_some(plain),
                );
            }
        }
        Ok(Self {
            rules,
            ..self.clone()
        })
    }

    /// Adds a rule to a machine with one head.
    fn add(&mut self, from: u32, read: Symbol, to: u32, write: Symbol, direction: Direction) {
        self.rules.push(Rule {
            from,
            to,
            actions: vec![Action {
                read: Read::Is(read),
                write: Some(write),
                direction,
            }],
        });
    }

    fn check_size(&self, limits: Limits) -> Result<(), Refusal> {
        limits.check_size("the Turing machine", 3 * self.rules.len())
    }

    /// An equivalent machine with one head, no wildcards and a two-way tape, which constructions start from.
    pub(crate) fn standard(&self, limits: Limits) -> Result<Self, Refusal> {
        self.with_one_tape(limits, &mut crate::workbench::work::Steps::off())?
            .without_wildcards(limits)
    }
}
