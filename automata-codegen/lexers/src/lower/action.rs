//! What happens when a rule wins.

use automata_codegen_syntax::TokenStream;
use automata_core_regular::ordered::Map;
use automata_core_regular::regular::Label;

use super::body::Body;
use super::captures::Finder;
use super::modes::ModeId;
use super::roles::Role;
use crate::spec::{Transition, VariantId};

/// What happens when a rule wins.
///
/// An action's position in the lexer's list is its *outcome*, which labels the automata. Rules
/// that do the same share one.
#[derive(Clone)]
pub struct Action {
    /// The variant to yield. A skip has none.
    pub variant: Option<VariantId>,
    /// Whether that variant has a field.
    pub holds_value: bool,
    /// A path or a closure.
    pub callback: Option<TokenStream>,
    /// The rest of the token, if the rule matches only its opener.
    pub body: Option<Body>,
    /// What finds the groups of the match, if fields or the callback need them.
    pub finder: Option<Box<Finder>>,
    /// What happens to the stack of modes.
    pub transition: Option<Transition<ModeId>>,
    /// What the match means to layout.
    pub role: Role,
    /// Whether it never yields a token.
    pub is_skip: bool,
    /// Whether it has a callback other than the runtime's `skip`.
    pub runs_user_code: bool,
    /// Whether it is a skip with no effect at all, which a scan can pass over without returning.
    pub is_silent: bool,
    /// What a syntax tree calls the match if it is skipped.
    pub skip_kind: SkipKind,
}

/// What a syntax tree calls a match that yields no token. The runtime has an enum like this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SkipKind {
    /// The kind of skip with this number. Number 0 is the default one.
    Declared(usize),
    /// The kind of the variant that the rule stands on.
    Variant(VariantId),
}

impl SkipKind {
    /// The kind of a skip that names none.
    pub const DEFAULT: Self = Self::Declared(0);
}

impl Action {
    /// The action that yields a unit variant.
    pub(super) fn unit(variant: VariantId) -> Self {
        Self {
            variant: Some(variant),
            holds_value: false,
            callback: None,
            body: None,
            finder: None,
            transition: None,
            role: Role::Content,
            is_skip: false,
            runs_user_code: false,
            is_silent: false,
            skip_kind: SkipKind::DEFAULT,
        }
    }

    /// Whether it does nothing but yield a unit variant.
    pub fn is_plain(&self) -> bool {
        self.variant.is_some()
            && !self.holds_value
            && self.callback.is_none()
            && self.body.is_none()
            && self.transition.is_none()
    }

    /// Whether it does nothing but skip its match.
    pub(crate) fn only_skips(&self) -> bool {
        self.is_skip && !self.runs_user_code && self.body.is_none() && self.transition.is_none()
    }

    /// The variant, if the action does nothing but fill that with the matched text.
    pub(crate) fn variant_of_text(&self) -> Option<VariantId> {
        let has_steps = self.body.is_some() || self.transition.is_some();
        let runs_code = self.callback.is_some() || self.finder.is_some();
        self.variant
            .filter(|_| self.holds_value && !has_steps && !runs_code)
    }

    /// The variant, unless a parser never sees the match or it is a comment to layout.
    pub fn variant_for_parser(&self) -> Option<VariantId> {
        self.variant
            .filter(|_| !self.is_skip && self.role != Role::Gap)
    }

    /// The variant, if the action [is plain](Self::is_plain).
    pub fn plain_variant(&self) -> Option<VariantId> {
        self.variant.filter(|_| self.is_plain())
    }
}

/// What tells actions apart. Its order is the order of the outcomes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// This comes first, so that one comparison of an outcome tells whether it is plain.
    has_work: bool,
    variant: Option<VariantId>,
    callback: Option<String>,
    /// The position of the action, if it has a body or a finder. Those are never shared.
    owner: Option<usize>,
    transition: Option<Transition<ModeId>>,
    role: Role,
    is_silent: bool,
    skip_kind: SkipKind,
}

impl Key {
    fn of(action: &Action, position: usize) -> Self {
        Self {
            has_work: !action.is_plain(),
            variant: action.variant,
            callback: action.callback.as_ref().map(ToString::to_string),
            owner: (action.body.is_some() || action.finder.is_some()).then_some(position),
            transition: action.transition,
            role: action.role,
            is_silent: action.is_silent,
            skip_kind: action.skip_kind,
        }
    }
}

/// A list of actions, numbered.
pub(super) struct Numbering {
    /// The distinct actions, with the plain ones first.
    pub(super) distinct: Vec<Action>,
    /// For each action of the list, its position in `distinct`.
    pub(super) outcomes: Vec<Label>,
}

impl Numbering {
    pub(super) fn of(actions: &[Action]) -> Self {
        let mut positions_by_key: Map<Key, Vec<usize>> = Map::new();
        for (position, action) in actions.iter().enumerate() {
            let key = Key::of(action, position);
            positions_by_key.slot(key).push(position);
        }
        let mut distinct = Vec::new();
        let mut outcomes = vec![Label(0); actions.len()];
        for (_, positions) in positions_by_key.entries() {
            for &position in positions {
                outcomes[position] = Label(distinct.len() as u32);
            }
            distinct.push(actions[positions[0]].clone());
        }
        Self { distinct, outcomes }
    }
}
