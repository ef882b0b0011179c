//! What each token does to the modes and to the layout's brackets. A repair that inserts the token
//! does the same.

use automata_core_regular::vectors::CollectVec;

use super::action::Action;
use super::modes::{ModeId, Modes, Scope};
use super::roles::Role;
use crate::spec::{Transition, VariantId};

/// What lexing a token in some mode does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// The token's variant.
    pub variant: VariantId,
    /// The mode.
    pub mode: ModeId,
    /// What it does.
    pub adjustment: Adjustment,
}

/// A change to a lexer's state. The runtime has an enum with these variants, and a few more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adjustment {
    /// It changes the mode.
    Transition(Transition<ModeId>),
    /// It opens a bracket of the layout.
    OpenBracket,
    /// It closes one.
    CloseBracket,
}

impl Adjustment {
    fn of(action: &Action) -> Option<Self> {
        match (action.transition, action.role) {
            (Some(transition), _) => Some(Self::Transition(transition)),
            (None, Role::Open) => Some(Self::OpenBracket),
            (None, Role::Close) => Some(Self::CloseBracket),
            (None, Role::Content | Role::Gap) => None,
        }
    }
}

/// The effects of `rules`. In each mode, only the rules of a variant that lie nearest to it count.
pub(super) fn effects(rules: &[(&Scope, &Action)], modes: &Modes) -> Vec<Effect> {
    let mut effects = Vec::new();
    for &(scope, action) in rules {
        let (Some(variant), Some(adjustment)) = (action.variant, Adjustment::of(action)) else {
            continue;
        };
        let rivals = rules.iter().filter(|rule| rule.1.variant == Some(variant));
        let rivals: Vec<&Scope> = rivals.map(|rule| rule.0).collect_vec();
        for mode in modes.ids() {
            let distance = modes.distance(scope, mode);
            let nearest = rivals
                .iter()
                .filter_map(|it| modes.distance(it, mode))
                .min();
            let effect = Effect {
                variant,
                mode,
                adjustment,
            };
            if distance.is_some() && distance == nearest && !effects.contains(&effect) {
                effects.push(effect);
            }
        }
    }
    effects
}
