//! The description of a lexer, in the runtime's own types.

use std::cell::Cell;

use automata::__private::v2::{
    Adjustment, Choice, Effect, Fence, Found, Gate, Gates, LayoutTokens, Neighbour, PatternFence,
    Piece, Role, SkipKind, Table,
};
use automata_codegen_lexers::spec::Transition;
use automata_codegen_lexers::{description, lower};

/// What the traits `Dfa`, `Machine` and `Lex` say about a lexer.
pub(crate) struct LexerData {
    pub(crate) table: Table,
    pub(crate) labels: Vec<u32>,
    pub(crate) outcomes: u32,
    pub(crate) decisions: Vec<u32>,
    pub(crate) words: Vec<u8>,
    pub(crate) plain_outcomes: u32,
    pub(crate) starts: Vec<[u32; 2]>,
    pub(crate) versions: Vec<[usize; Neighbour::COUNT]>,
    pub(crate) layout: Option<LayoutTokens>,
    pub(crate) roles: Vec<Role>,
    /// The first outcome that is no action.
    pub(crate) first_question: u32,
    pub(crate) kinds: Vec<u32>,
    pub(crate) choices: Vec<Choice>,
    pub(crate) gates: Vec<Gates>,
    pub(crate) effects: Vec<Effect>,
    pub(crate) actions: Vec<Action>,
}

/// What is done with a match.
pub(crate) struct Action {
    /// The variant that it yields. A skip has none.
    pub(crate) variant: Option<u32>,
    pub(crate) body: Option<Body>,
    pub(crate) transition: Option<Transition<u32>>,
    pub(crate) skip_kind: SkipKind,
    /// The user's code that the compiled lexer would run, in words.
    pub(crate) user_code: Option<String>,
    /// Whether there has been such a match.
    pub(crate) has_matched: Cell<bool>,
}

/// How the end of a token is found.
pub(crate) enum Body {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Fenced(Fence),
    PatternFenced(PatternFence),
}

impl LexerData {
    pub(crate) fn new(lexer: description::Lexer) -> Self {
        let actions = &lexer.actions;
        let mut first_question = lexer.outcomes;
        let mut kinds = Vec::new();
        let mut choices = Vec::new();
        if let Some(questions) = &lexer.choices {
            first_question = actions.len() as u32;
            let variants = actions.iter().map(|action| action.variant_for_parser);
            kinds.extend(variants.map(|variant| variant.unwrap_or(Found::NO_KIND)));
            choices.extend(questions.iter().map(|it| Choice {
                kind: it.kind,
                expected: it.expected.map_or(Found::NO_MATCH, |label| label.0),
                otherwise: it.otherwise.map_or(Found::NO_MATCH, |label| label.0),
            }));
        }
        Self {
            table: table(lexer.table),
            labels: lexer.labels,
            outcomes: lexer.outcomes,
            decisions: lexer.decisions,
            words: lexer.words,
            plain_outcomes: actions.iter().filter(|it| it.is_plain).count() as u32,
            starts: lexer.starts,
            versions: lexer.versions,
            layout: lexer.layout.map(layout),
            roles: actions.iter().map(|action| role(action.role)).collect(),
            first_question,
            kinds,
            choices,
            gates: lexer.gates.into_iter().map(gates).collect(),
            effects: lexer.effects.iter().map(effect).collect(),
            actions: lexer.actions.into_iter().map(Action::new).collect(),
        }
    }

    /// Makes the lexer begin in `mode`. The runtime begins in mode 0, so the two swap numbers.
    pub(crate) fn begin_in(&mut self, mode: usize) {
        if self.versions.is_empty() {
            self.starts.swap(0, mode);
            self.gates.swap(0, mode);
        } else {
            self.versions.swap(0, mode);
        }
        let swap = |number: &mut u32| {
            if *number == 0 {
                *number = mode as u32;
            } else if *number == mode as u32 {
                *number = 0;
            }
        };
        for action in &mut self.actions {
            if let Some(Transition::Push(to) | Transition::Switch(to)) = &mut action.transition {
                swap(to);
            }
        }
        for effect in &mut self.effects {
            swap(&mut effect.mode);
            if let Adjustment::Push(to) | Adjustment::Switch(to) = &mut effect.adjustment {
                swap(to);
            }
        }
    }
}

fn table(table: description::Table) -> Table {
    let dense = Table {
        width: table.width,
        classes: Box::leak(Box::new(table.classes)),
        dense_states: table.dense_states,
        dense: table.dense.leak(),
        bounds: &[],
        lasts: &[],
        targets: &[],
    };
    match table.sparse {
        Some(sparse) => Table {
            bounds: sparse.bounds.leak(),
            lasts: sparse.lasts.leak(),
            targets: sparse.targets.leak(),
            ..dense
        },
        None => dense,
    }
}

fn layout(layout: description::Layout) -> LayoutTokens {
    LayoutTokens {
        indent: layout.indent,
        dedent: layout.dedent,
        newline: layout.newline,
        blank: layout.blank,
        continuation: layout.continuation.leak(),
    }
}

fn role(role: lower::Role) -> Role {
    match role {
        lower::Role::Content => Role::Content,
        lower::Role::Open => Role::Open,
        lower::Role::Close => Role::Close,
        lower::Role::Gap => Role::Gap,
    }
}

fn gates(mode: description::Gates) -> Gates {
    let gates = mode.gates.into_iter();
    let gates: Vec<_> = gates.map(|(kind, starts)| Gate { kind, starts }).collect();
    Gates {
        gates: gates.leak(),
        other_rules: mode.other_rules,
        all_rules: mode.all_rules,
    }
}

fn transition(transition: Transition<lower::ModeId>) -> Transition<u32> {
    match transition {
        Transition::Push(mode) => Transition::Push(mode.index() as u32),
        Transition::Pop => Transition::Pop,
        Transition::Switch(mode) => Transition::Switch(mode.index() as u32),
    }
}

fn effect(effect: &lower::Effect) -> Effect {
    let adjustment = match effect.adjustment {
        lower::Adjustment::Transition(change) => match transition(change) {
            Transition::Push(mode) => Adjustment::Push(mode),
            Transition::Pop => Adjustment::Pop,
            Transition::Switch(mode) => Adjustment::Switch(mode),
        },
        lower::Adjustment::OpenBracket => Adjustment::OpenBracket,
        lower::Adjustment::CloseBracket => Adjustment::CloseBracket,
    };
    Effect {
        kind: effect.variant.index() as u32,
        mode: effect.mode.index() as u32,
        adjustment,
    }
}

impl Action {
    fn new(action: description::Action) -> Self {
        let skip_kind = match action.skip_kind {
            lower::SkipKind::Declared(kind) => SkipKind::Declared(kind as u16),
            lower::SkipKind::Variant(variant) => SkipKind::Variant(variant.index() as u32),
        };
        Self {
            variant: action.variant,
            body: action.body.map(Body::new),
            transition: action.transition.map(transition),
            skip_kind,
            user_code: action.user_code,
            has_matched: Cell::new(false),
        }
    }
}

impl Body {
    fn new(body: description::Body) -> Self {
        match body {
            description::Body::Nested { open, close } => Self::Nested { open, close },
            description::Body::Fenced {
                parts,
                close,
                surroundings,
            } => {
                let fence = Fence {
                    parts: parts.leak(),
                    close: Vec::from_iter(close.into_iter().map(piece)).leak(),
                };
                let Some(surroundings) = surroundings else {
                    return Self::Fenced(fence);
                };
                Self::PatternFenced(PatternFence {
                    fence,
                    before: surroundings.before,
                    begins_line: surroundings.begins_line,
                    after: surroundings.after,
                })
            }
        }
    }
}

fn piece(piece: lower::Piece) -> Piece {
    match piece {
        lower::Piece::Text(text) => Piece::Text(text.leak()),
        lower::Piece::Part(part) => Piece::Part(part),
    }
}
