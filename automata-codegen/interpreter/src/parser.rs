//! The runtime's traits for a parser, answered from the current grammar.

use std::marker::PhantomData;

use automata::__private::v2::{
    Action, Fork, Grammar, Implied, Labels, LayoutState, NoValues, Nonterminal, Preference,
    Production, RepairTables, Shape, SkipKind, State, Tables, Target, Terminal, TreeGrammar,
};
use automata::tree::Text;
use automata_codegen_parsers::description;

use crate::current;
use crate::kind::Kind;
use crate::lexer::Token;

/// The tables of the current parser.
pub(crate) struct CurrentTables<const HAS_FORKS: bool>;

fn described(production: Production) -> &'static description::Production {
    &current::parser().productions[production.0 as usize]
}

impl<const HAS_FORKS: bool> Tables for CurrentTables<HAS_FORKS> {
    type Numbers = Vec<u32>;
    type Vec<T> = Vec<T>;

    const START: State = State(description::FIRST_STATE);
    const END: Terminal = current::never_read();
    const HAS_FORKS: bool = HAS_FORKS;
    const HAS_PREFERENCES: bool = HAS_FORKS;

    fn end() -> Terminal {
        Terminal(current::parser().names.len() as u32 - 1)
    }

    fn twins() -> &'static [[u32; 3]] {
        &current::parser().twins
    }

    fn columns() -> u32 {
        current::parser().columns
    }

    fn rules() -> &'static str {
        &current::parser().rules
    }

    fn step_limit() -> Option<u64> {
        current::parser().step_limit
    }

    fn repair_tables() -> &'static RepairTables {
        &current::parser().repair
    }

    fn action(state: State, terminal: Terminal) -> Action {
        current::count_step();
        let parser = current::parser();
        let number = parser.actions.get(state.0, terminal.0);
        parser.encoding.action_or_fork(parser.first_fork, number)
    }

    fn goto(state: State, head: Nonterminal) -> Target {
        current::count_step();
        let parser = current::parser();
        parser.encoding.target(parser.gotos.get(head.0, state.0))
    }

    fn shape(production: Production) -> Shape {
        let production = described(production);
        Shape::new(production.head, production.length)
    }

    fn branches(fork: Fork) -> &'static [Action] {
        &current::parser().forks[fork.0 as usize]
    }

    fn only_renames(production: Production) -> bool {
        described(production).only_renames
    }

    fn preference(production: Production) -> Preference {
        let production = described(production);
        Preference::new(
            production.preference,
            production.preference_with_inlined,
            production.passes_on,
        )
    }
}

/// The current grammar, with its lexer of the text `S` and the layout `L`.
///
/// The parameters are what the runtime must know when it is compiled.
pub(crate) struct Current<S: ?Sized, L, const NEEDS_GAPS: bool, const HAS_FORKS: bool>(
    PhantomData<Token<S, L>>,
);

impl<S, L, const NEEDS_GAPS: bool, const HAS_FORKS: bool> Grammar<'_>
    for Current<S, L, NEEDS_GAPS, HAS_FORKS>
where
    S: ?Sized,
{
    type Tables = CurrentTables<HAS_FORKS>;
    type Token = Token<S, L>;
    type Builder = NoValues<Token<S, L>>;
    type Vec<T> = Vec<T>;

    const NAMES: &'static [&'static str] = current::never_read();
    const NEEDS_GAPS: bool = NEEDS_GAPS;
    const HAS_LABELS: bool = true;

    fn names() -> &'static [&'static str] {
        current::parser().names
    }

    fn implied() -> Option<Implied> {
        current::parser().implied
    }

    fn implied_token() -> Option<Self::Token> {
        Some(Token::new(Self::implied()?.terminal))
    }

    fn labels() -> Option<&'static Labels> {
        current::parser().labels.as_ref()
    }

    fn is_opener(terminal: Terminal) -> bool {
        current::parser().openers.contains(&terminal.0)
    }

    fn terminal(token: &Self::Token) -> Terminal {
        token.terminal
    }

    fn terminal_of_kind(kind: u32) -> Terminal {
        current::terminal_of(kind)
    }

    fn copy(token: &Self::Token) -> Option<Self::Token> {
        Some(Token::new(token.terminal))
    }
}

impl<S, L, const NEEDS_GAPS: bool, const HAS_FORKS: bool> TreeGrammar<'_>
    for Current<S, L, NEEDS_GAPS, HAS_FORKS>
where
    S: Text + ?Sized,
    L: LayoutState + 'static,
{
    type Kind = Kind<S>;

    fn node(production: Production) -> Option<u16> {
        described(production).node
    }

    fn marks(production: Production) -> &'static [(u32, u16)] {
        &described(production).marks
    }

    fn skip_kind(outcome: u32) -> u16 {
        match current::lexer().actions[outcome as usize].skip_kind {
            SkipKind::Declared(kind) => current::parser().first_skip + kind,
            SkipKind::Variant(variant) => current::terminal_of(variant).0 as u16,
        }
    }

    fn are_equal((): &(), (): &()) -> bool {
        true
    }
}
