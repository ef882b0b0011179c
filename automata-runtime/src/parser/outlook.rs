//! What could come next at some place: the terminals, their labels, and what is open.

use super::error::{ErrorKind, ParseError};
use super::gap::Gap;
use super::grammar::{Error, Grammar, Names, error_terminal};
use super::labels::{Fact, Labels};
use super::opener::{self, Opener};
use super::phrasing::Phrasing;
use crate::Span;
use crate::lr::{Junction, List, Queries, Shape, Stacks, State, Tables, Terminal, Top};

pub(super) type Terminals<'s, G> = List<<G as Grammar<'s>>::Vec<Terminal>>;

/// What an error says about its place.
pub(super) struct Outlook<'s, G: Grammar<'s>> {
    expected: Terminals<'s, G>,
    /// What a message shows in place of the terminals. It is empty for a grammar without labels.
    pub(super) phrases: Names<'s, G>,
    pub(super) opener: Option<Opener>,
    /// See [`gap_to_blame`].
    pub(super) blamed_gap: Gap,
}

/// The stacks of a parser at the place of an error.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) stacks: Stacks<'a>,
    pub(crate) tops: &'a [Top],
    /// Whether the input ends there.
    pub(crate) is_at_end: bool,
}

/// The terminals other than `error` whose columns after `gap` a parser `allows`.
pub(super) fn allowed<'s, G: Grammar<'s>>(
    gap: Gap,
    mut allows: impl FnMut(Terminal) -> bool,
) -> Terminals<'s, G> {
    let mut terminals = Terminals::<G>::default();
    for terminal in (0..=G::Tables::end().0).map(Terminal) {
        if terminal != error_terminal::<G::Tables>() && allows(gap.column::<G::Tables>(terminal)) {
            terminals.push(terminal);
        }
    }
    terminals
}

/// `gap`, if the wrong `terminal` would have fitted without it.
pub(super) fn gap_to_blame<'s, G: Grammar<'s>>(
    gap: Gap,
    terminal: Option<Terminal>,
    allows: impl FnOnce(Terminal) -> bool,
) -> Gap {
    match terminal {
        Some(terminal) if gap.column::<G::Tables>(terminal) != terminal && allows(terminal) => gap,
        _ => Gap::None,
    }
}

pub(super) fn names_of<'s, G: Grammar<'s>>(terminals: &[Terminal]) -> Names<'s, G> {
    let mut names = Names::<G>::default();
    names.extend(terminals.iter().map(|it| G::names()[it.0 as usize]));
    names
}

/// What an error calls the `terminal` that it has found at `span`.
pub(super) fn found_name<'s, G: Grammar<'s>>(terminal: Terminal, span: &Span) -> &'static str {
    // The reader would look in vain for the text of an implied token.
    if span.is_empty() && G::implied().is_some_and(|implied| implied.terminal == terminal) {
        return "a line break";
    }
    G::labels().map_or(G::names(), |labels| labels.found)[terminal.0 as usize]
}

impl<'s, G: Grammar<'s>> Outlook<'s, G> {
    /// The outlook of a parser that allows exactly the `expected` terminals.
    pub(super) fn new(
        expected: Terminals<'s, G>,
        scene: Scene<'_>,
        queries: &mut Queries<G::Tables>,
    ) -> Self {
        let mut outlook = Self {
            expected,
            phrases: Names::<G>::default(),
            opener: None,
            blamed_gap: Gap::None,
        };
        if G::HAS_LABELS
            && let Some(labels) = G::labels()
        {
            outlook.add_labels(labels, scene, queries);
        }
        outlook
    }

    /// The error for a `terminal` that cannot come here, or else for the end of the input. It has
    /// no token yet.
    pub(super) fn into_error<L>(
        self,
        terminal: Option<Terminal>,
        span: Span,
        opener: Option<Span>,
    ) -> Error<'s, G, L> {
        let (kind, terminal) = match terminal {
            Some(terminal) => (ErrorKind::UnexpectedToken, terminal),
            None => (ErrorKind::UnexpectedEnd, G::Tables::end()),
        };
        let mut names = names_of::<G>(&self.expected);
        names.extend(self.phrases.iter().copied());
        names.extend([found_name::<G>(terminal, &span)]);
        ParseError {
            names,
            expected_count: self.expected.len() as u32,
            has_opener: opener.is_some(),
            opener: opener.unwrap_or_default(),
            blamed_gap: self.blamed_gap,
            ..ParseError::new(kind, span)
        }
    }

    fn add_labels(&mut self, labels: &Labels, scene: Scene<'_>, queries: &mut Queries<G::Tables>) {
        let Scene { stacks, tops, .. } = scene;
        let completions = |state: State, complete: &mut dyn FnMut(Shape)| {
            for fact in labels.facts(state) {
                if let Fact::Completes(shape) = fact {
                    complete(shape);
                }
            }
        };
        let junctions = queries.completer.junctions(stacks, tops, &completions);
        let mut facts = G::Vec::<Fact>::default();
        for junction in junctions.iter() {
            facts.extend(junction.state().into_iter().flat_map(|it| labels.facts(it)));
            let shape = junction.forced_reduction().map(G::Tables::shape);
            facts.extend(shape.map(Fact::Completes));
        }
        let phrasing = Phrasing {
            labels,
            expected: &self.expected,
            facts: &facts,
        };
        let phrases = phrasing.phrases::<G::Tables>();
        self.phrases.extend(phrases.iter().copied());

        self.opener = opener::of_expected_closer(labels, stacks, &junctions, &self.expected);
        if scene.is_at_end {
            Junction::on_top(stacks, tops, |top| {
                self.opener = self
                    .opener
                    .or_else(|| opener::innermost::<G::Tables>(labels, stacks, top));
            });
        }
    }
}
