//! A lexer as plain data, for the interpreter.
//!
//! It holds what the back end `table` would write as code, without the user's callbacks. The
//! runtime's traits `Dfa` and `Machine` explain each part.

use automata_core_regular::lexer::Choice;
use automata_core_regular::pattern::Neighbour;

use crate::lower::{self, Effect, ModeId, Piece, Role, SkipKind};
use crate::pipeline::CompiledLexer;
pub use crate::plan::Table;
use crate::plan::{self, ModeGates, ModeStarts, State};
use crate::spec::{self, Backend, Transition};

/// A lexer.
pub struct Lexer {
    /// The transition function.
    pub table: Table,
    /// The label of each state.
    pub labels: Vec<u32>,
    /// The number of outcomes.
    pub outcomes: u32,
    /// The start state of each decision.
    pub decisions: Vec<u32>,
    /// The table of word characters, if it is needed.
    pub words: Vec<u8>,
    /// The two start states of each version of a mode.
    pub starts: Vec<[u32; 2]>,
    /// For each mode and each neighbour, the version to use.
    pub versions: Vec<[usize; Neighbour::ALL.len()]>,
    /// The questions for a parser, if any rule has `when_expected`.
    pub choices: Option<Vec<Choice>>,
    /// The gates of each version of a mode.
    pub gates: Vec<Gates>,
    /// The option `layout`.
    pub layout: Option<Layout>,
    /// What each outcome does.
    pub actions: Vec<Action>,
    /// What each token does to the modes or to the layout's brackets.
    pub effects: Vec<Effect>,
    /// The names of the modes.
    pub modes: Vec<String>,
    /// Whether the input is a `str`.
    pub utf8: bool,
}

/// The automata of a mode that has rules with `when_expected`.
pub struct Gates {
    /// The variant and the start states of each gate.
    pub gates: Vec<(u32, [u32; 2])>,
    /// The start states of the mode's other rules.
    pub other_rules: [u32; 2],
    /// The start states of all its rules.
    pub all_rules: [u32; 2],
}

/// The outcomes that layout yields.
pub struct Layout {
    /// Opens a block.
    pub indent: u32,
    /// Closes a block.
    pub dedent: u32,
    /// Ends a line that has content.
    pub newline: Option<u32>,
    /// Stands for any other line break.
    pub blank: Option<u32>,
    /// The text that joins a line to the next.
    pub continuation: Vec<u8>,
}

/// What is done with a match.
pub struct Action {
    /// The position of the variant that it yields. A skip has none.
    pub variant: Option<u32>,
    /// The same, unless a parser is never asked about it.
    pub variant_for_parser: Option<u32>,
    /// Whether it does nothing but yield a unit variant.
    pub is_plain: bool,
    /// The user's code that the compiled lexer runs, in words. It may change the result.
    pub user_code: Option<String>,
    /// The rest of the token, if the match is only its opener.
    pub body: Option<Body>,
    /// What happens to the stack of modes.
    pub transition: Option<Transition<ModeId>>,
    /// What the match means to layout.
    pub role: Role,
    /// What a tree calls the match if it is skipped.
    pub skip_kind: SkipKind,
}

/// How the end of a token is found.
pub enum Body {
    /// At the closer that balances the opener.
    Nested {
        /// The text that opens a level.
        open: Vec<u8>,
        /// The text that closes a level.
        close: Vec<u8>,
    },
    /// At a closer that repeats parts of the opener.
    Fenced {
        /// The start state of each part of the opener.
        parts: Vec<u32>,
        /// The closer.
        close: Vec<Piece>,
        /// The patterns around the closer, if it has any.
        surroundings: Option<Surroundings>,
    },
}

/// The patterns on both sides of a closer.
pub struct Surroundings {
    /// The start state for the bodies that end in the first pattern.
    pub before: u32,
    /// Whether the closer must begin a line.
    pub begins_line: bool,
    /// The start state of the second pattern.
    pub after: u32,
}

impl Lexer {
    /// Plans a lexer that has no mistakes.
    pub fn of(compiled: &CompiledLexer) -> Self {
        let lexer = &compiled.lowered;
        let plan = plan::Lexer::of(lexer, Backend::Table);
        let machine = plan.machine;
        let actions = lexer.actions.iter().zip(&plan.fences);
        let mut words = Vec::new();
        if plan::lexer_needs_words(lexer) {
            words = plan::word_table();
        }
        Self {
            table: machine.table.expect("the back end `table` makes a table"),
            labels: machine.states.iter().map(State::packed_label).collect(),
            outcomes: lexer.outcome_count as u32,
            decisions: machine.decision_starts.iter().map(|it| it.0).collect(),
            words,
            starts: plan.starts.iter().map(start_states).collect(),
            versions: plan::mode_versions(lexer),
            choices: lexer.choices.clone(),
            gates: plan.gates.iter().map(Gates::of).collect(),
            layout: Layout::of(&compiled.spec, lexer),
            actions: actions
                .map(|(it, fence)| Action::of(&compiled.spec, it, fence))
                .collect(),
            effects: lexer.effects.clone(),
            modes: lexer.mode_names.clone(),
            utf8: lexer.utf8,
        }
    }
}

fn start_states(starts: &ModeStarts) -> [u32; 2] {
    [starts.inside_line.0, starts.at_line_start.0]
}

impl Gates {
    fn of(mode: &ModeGates) -> Self {
        let gates = mode.gates.iter();
        Self {
            gates: gates
                .map(|it| (it.kind, start_states(&it.starts)))
                .collect(),
            other_rules: start_states(&mode.other_rules),
            all_rules: start_states(&mode.all_rules),
        }
    }
}

impl Layout {
    fn of(spec: &spec::Lexer, lexer: &lower::Lexer) -> Option<Self> {
        let layout = spec.layout.as_ref()?;
        let outcome_of = |variant| lexer.plain_outcome(variant);
        Some(Self {
            indent: outcome_of(layout.indent)?,
            dedent: outcome_of(layout.dedent)?,
            newline: layout.newline.and_then(outcome_of),
            blank: layout.blank.and_then(outcome_of),
            continuation: layout.continuation_mark().to_vec(),
        })
    }
}

impl Action {
    /// `fence` has the start states of the automata of a `fenced` token.
    fn of(spec: &spec::Lexer, action: &lower::Action, fence: &[u32]) -> Self {
        let variant = action.variant.filter(|_| !seems_to_skip(action));
        Self {
            variant: variant.map(|it| it.index() as u32),
            variant_for_parser: action.variant_for_parser().map(|it| it.index() as u32),
            is_plain: action.is_plain(),
            user_code: user_code(spec, action),
            body: action.body.as_ref().map(|body| Body::of(body, fence)),
            transition: action.transition,
            role: action.role,
            skip_kind: action.skip_kind,
        }
    }
}

/// Whether the callback reads as `skip` or `|_| Skip`, under any path.
fn seems_to_skip(action: &lower::Action) -> bool {
    let Some(callback) = &action.callback else {
        return false;
    };
    let code = callback.to_string().replace(' ', "");
    let last_name = code.rsplit(['|', ':']).next();
    matches!(last_name, Some("skip" | "Skip"))
}

fn user_code(spec: &spec::Lexer, action: &lower::Action) -> Option<String> {
    let owner = match action.variant {
        // Its callback is the runtime's own `skip`.
        Some(_) if action.is_skip => return None,
        Some(variant) => format!("`{}`", spec.variant(variant).ident),
        None => String::from("a skip"),
    };
    if action.callback.is_some() {
        Some(format!("the callback of {owner}"))
    } else if action.finder.is_some() {
        Some(format!("the conversion of the fields of {owner}"))
    } else {
        None
    }
}

impl Body {
    fn of(body: &lower::Body, fence: &[u32]) -> Self {
        match body {
            lower::Body::Nested { open, close } => Self::Nested {
                open: open.clone(),
                close: close.clone(),
            },
            lower::Body::Fenced {
                parts,
                close,
                surroundings,
            } => {
                let (parts, patterns) = fence.split_at(parts.len());
                Self::Fenced {
                    parts: parts.to_vec(),
                    close: close.clone(),
                    surroundings: surroundings.as_ref().map(|it| Surroundings {
                        before: patterns[0],
                        begins_line: it.begins_line,
                        after: patterns[1],
                    }),
                }
            }
        }
    }
}
