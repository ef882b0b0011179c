//! Runs the runtime on a plan, so that a test can try a grammar without compiling code for it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use automata::__private::v2::{
    Action, Builder, Encoding, Fork, Frame, Grammar, Nonterminal, Preference, Production, Shape,
    State, Tables, Target, Terminal,
};
use automata_codegen_common::plan::Row;
use automata_codegen_common::spec::Backend;

use super::oracle::Reduction;
use crate::{lower, plan};

/// The names of the terminals. A grammar must declare exactly these tokens.
pub(crate) const NAMES: &[&str] = &["a", "b", "c", "error", "end"];

struct Loaded {
    plan: plan::Parser,
    shapes: Vec<Shape>,
    forks: Vec<&'static [Action]>,
    preferences: Vec<i32>,
}

/// The layout that takes no work to plan. The interpreter reads the rows themselves.
pub(crate) const AS_CODE: plan::LayoutOptions = plan::LayoutOptions {
    backend: Backend::Match,
    builds_trees: false,
};

thread_local! {
    static LOADED: RefCell<Option<Loaded>> = const { RefCell::new(None) };
    /// How often the tables have been looked at.
    pub(crate) static LOOKUPS: Cell<usize> = const { Cell::new(0) };
    /// The production whose action fails, if any does.
    pub(super) static FAILING: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Makes `parser` the one that [`Interpreter`] runs in this thread.
pub(crate) fn load(parser: &lower::Parser, preferences: &[i32]) {
    let plan = plan::Parser::of(
        &parser.grammar,
        parser.tables.as_ref(),
        &plan::ContextualTerminals::default(),
        AS_CODE,
    );
    let mut forks = Vec::new();
    for branches in &plan.forks {
        let actions = branches.iter().map(|&it| encoding(&plan).action(it));
        forks.push(&*actions.collect::<Vec<_>>().leak());
    }
    let productions = parser.grammar.productions.iter();
    let shapes = productions.map(|it| Shape::new(it.head, it.body.len() as u32));
    LOADED.set(Some(Loaded {
        plan,
        shapes: shapes.collect(),
        forks,
        preferences: preferences.to_vec(),
    }));
}

fn with_loaded<R>(read: impl FnOnce(&Loaded) -> R) -> R {
    LOADED.with_borrow(|loaded| read(loaded.as_ref().unwrap()))
}

fn encoding(plan: &plan::Parser) -> Encoding {
    Encoding {
        first_forced: plan.encoding.first_forced,
        first_reduction: plan.encoding.first_reduction,
    }
}

fn look_up(row: &Row, column: u32) -> u32 {
    LOOKUPS.set(LOOKUPS.get() + 1);
    let cell = row.cells.iter().find(|cell| cell.0 == column);
    cell.map_or(row.default, |cell| cell.1)
}

/// The loaded parser. Whether it has preferences must be known to the compiler.
pub(crate) struct Interpreter<const HAS_PREFERENCES: bool>;

impl<const HAS_PREFERENCES: bool> Tables for Interpreter<HAS_PREFERENCES> {
    type Numbers = Vec<u32>;
    type Vec<T> = Vec<T>;

    const START: State = State(plan::FIRST_STATE);
    const END: Terminal = Terminal(NAMES.len() as u32 - 1);
    const HAS_FORKS: bool = true;
    const HAS_PREFERENCES: bool = HAS_PREFERENCES;

    fn action(state: State, terminal: Terminal) -> Action {
        with_loaded(|Loaded { plan, .. }| {
            let number = look_up(&plan.actions[state.0 as usize], terminal.0);
            encoding(plan).action_or_fork(plan.encoding.first_fork, number)
        })
    }

    fn goto(state: State, head: Nonterminal) -> Target {
        with_loaded(|Loaded { plan, .. }| {
            encoding(plan).target(look_up(&plan.gotos[head.0 as usize], state.0))
        })
    }

    fn shape(production: Production) -> Shape {
        with_loaded(|loaded| loaded.shapes[production.0 as usize])
    }

    fn branches(fork: Fork) -> &'static [Action] {
        with_loaded(|loaded| loaded.forks[fork.0 as usize])
    }

    /// Every other production that could only rename a symbol does.
    fn only_renames(production: Production) -> bool {
        let is_neutral = !HAS_PREFERENCES || Self::preference(production).own == 0;
        is_neutral && Self::shape(production).length == 1 && production.0.is_multiple_of(2)
    }

    fn preference(production: Production) -> Preference {
        let own = with_loaded(|loaded| loaded.preferences[production.0 as usize]);
        Preference::new(own, own.into(), Self::shape(production).length == 1)
    }
}

/// A terminal, with a value whose owners can be counted.
#[derive(Clone)]
pub(crate) struct Token(pub(crate) u32, pub(crate) Rc<()>);

impl<const HAS_PREFERENCES: bool> Grammar<'_> for Interpreter<HAS_PREFERENCES> {
    type Tables = Self;
    type Token = Token;
    type Builder = Self;
    type Vec<T> = Vec<T>;

    const NAMES: &'static [&'static str] = NAMES;

    fn terminal(token: &Token) -> Terminal {
        Terminal(token.0)
    }

    fn can_close_error(_: Terminal) -> bool {
        true
    }

    fn copy(token: &Token) -> Option<Token> {
        Some(token.clone())
    }
}

/// It keeps the values of all tokens, and writes each reduction that has an action to its context.
impl<const HAS_PREFERENCES: bool> Builder for Interpreter<HAS_PREFERENCES> {
    type Token = Token;
    type Values = Vec<Rc<()>>;
    type Context = Vec<Reduction>;
    type Failure = &'static str;

    const NEEDS_SPANS: bool = true;

    fn shift(values: &mut Self::Values, token: Token) {
        values.push(token.1);
    }

    fn reduce(
        production: Production,
        frame: &mut Frame<'_>,
        _: &mut Self::Values,
        log: &mut Vec<Reduction>,
    ) -> Result<Target, &'static str> {
        let target = frame.reduce::<Self>(production, true);
        if Self::only_renames(production) {
            return Ok(target);
        }
        if FAILING.get() == Some(production.0 as usize) {
            return Err("failed");
        }
        log.push((production.0 as usize, frame.span().start, frame.span().end));
        Ok(target)
    }

    fn discard(_: &mut Self::Values, _: State) {}

    fn terminal_has_value(_: Terminal) -> bool {
        true
    }

    fn state_has_value(_: State) -> bool {
        true
    }
}
