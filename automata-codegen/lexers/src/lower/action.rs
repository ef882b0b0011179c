//! What happens when a rule wins.

use automata_core::ordered::Map;
use automata_core::regular::Dfa;
use proc_macro2::TokenStream;

use crate::spec::Transition;

/// Its position in the lexer's list is the *outcome* that labels the automata.
#[derive(Clone)]
pub struct Action {
    /// The position of the variant to yield. A skip has none.
    pub variant: Option<usize>,
    pub holds_value: bool,
    pub callback: Option<TokenStream>,
    pub body: Option<Body>,
    pub transition: Option<Transition<usize>>,
    pub role: Role,
    /// Whether it is a skip that nothing needs to hear of.
    pub is_silent: bool,
}

/// The part of a token after its opener, which no DFA can match.
#[derive(Clone, Debug)]
pub enum Body {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Fenced { parts: Vec<Dfa>, close: Vec<Piece> },
}

#[derive(Clone, Debug)]
pub enum Piece {
    Text(Vec<u8>),
    Part(usize),
}

/// What a match means to layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Content,
    Open,
    Close,
    Gap,
}

impl Action {
    pub(super) fn unit(variant: usize) -> Self {
        let role = Role::Content;
        Self {
            variant: Some(variant),
            holds_value: false,
            callback: None,
            body: None,
            transition: None,
            role,
            is_silent: false,
        }
    }

    /// Whether it just yields a unit variant.
    pub fn is_plain(&self) -> bool {
        self.variant.is_some()
            && !self.holds_value
            && self.callback.is_none()
            && self.body.is_none()
            && self.transition.is_none()
    }
}

/// Numbers `actions`, the plain ones first and equal ones alike. Returns the distinct ones and each number.
pub(super) fn number(actions: Vec<Action>) -> (Vec<Action>, Vec<u32>) {
    let key = |index: usize| {
        let Action {
            variant,
            callback,
            body,
            transition,
            role,
            is_silent,
            ..
        } = &actions[index];
        let callback = callback.as_ref().map(ToString::to_string);
        (
            !actions[index].is_plain(),
            *variant,
            callback,
            body.as_ref().map(|_| index),
            *transition,
            *role,
            *is_silent,
        )
    };
    let mut alike = Map::<_, Vec<usize>>::new();
    (0..actions.len()).for_each(|index| alike.slot(key(index)).push(index));
    let (mut distinct, mut numbers) = (Vec::new(), vec![0; actions.len()]);
    for (_, equal) in alike.entries() {
        equal
            .iter()
            .for_each(|&index| numbers[index] = distinct.len() as u32);
        distinct.push(actions[equal[0]].clone());
    }
    (distinct, numbers)
}
