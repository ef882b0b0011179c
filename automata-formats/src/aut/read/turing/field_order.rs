//! Tells in which order a book writes the parts of a move, and for how many heads.

use std::collections::HashSet;

use automata_core::turing::TuringMachine;

use crate::syntax::{Choices, Field, Name, Transition, direction_named, is_direction};

/// The positions of the next state, the written symbol and the direction, the usual order first.
const ORDERS: [([usize; 3], &str); 5] = [
    ([0, 1, 2], "state, symbol, direction"),
    ([0, 2, 1], "state, direction, symbol"),
    ([2, 0, 1], "symbol, direction, state"),
    ([1, 0, 2], "symbol, state, direction"),
    ([2, 1, 0], "direction, symbol, state"),
];

/// The most heads that are told from the rules.
const MAX_HEADS: usize = 64;

/// How many symbols each rule reads, if each also has a symbol and a direction for that many.
pub(super) fn head_count(sample: &[Transition]) -> usize {
    let count = |fields: &[Field]| fields.iter().map(Vec::len).sum::<usize>();
    let heads = sample.first().map_or(1, |first| count(&first.left[1..]));
    let fits = |transition: &Transition| {
        let mut alternatives = transition.alternatives.iter();
        count(&transition.left[1..]) == heads && alternatives.all(|it| count(&it[1..]) == 2 * heads)
    };
    if (1..=MAX_HEADS).contains(&heads) && sample.iter().all(fits) {
        heads
    } else {
        1
    }
}

#[derive(Clone, Copy)]
pub(super) enum FieldOrder {
    Usual,
    /// For one head, as in [`ORDERS`].
    Permuted([usize; 3]),
    /// For several heads, each direction follows its symbol, as in `q1, a, R, b, L`.
    Interleaved,
}

impl FieldOrder {
    pub(super) fn of(
        sample: &[Transition],
        machine: &TuringMachine,
        choices: &mut Choices,
    ) -> Self {
        let alternatives = sample.iter().flat_map(|it| &it.alternatives);
        let targets: Vec<Vec<Name>> = alternatives.map(|fields| fields.concat()).collect();
        if !choices.is_handwritten() || targets.is_empty() {
            return Self::Usual;
        }
        if machine.heads > 1 {
            return Self::of_several_heads(&targets, machine.heads);
        }

        let names_in = |index: usize| -> HashSet<&str> {
            let fields = sample.iter().filter_map(|it| it.left.get(index));
            fields.flatten().map(|name| name.text.as_str()).collect()
        };
        let states = names_in(0);
        let symbols = names_in(1);
        // An order fits as well as it puts known states and symbols in their places.
        let fit = |[state, symbol, direction]: [usize; 3]| {
            let mut fit = 0;
            for target in targets.iter().filter(|target| target.len() == 3) {
                direction_named(&target[direction].text)?;
                fit += usize::from(states.contains(&*target[state].text));
                fit += usize::from(symbols.contains(&*target[symbol].text));
                fit += usize::from(is_direction(&target[direction].text));
            }
            Some(fit)
        };
        // Of several that fit equally well, the last is taken, so the usual one comes last.
        let best = ORDERS
            .into_iter()
            .rev()
            .max_by_key(|&(order, _)| fit(order));
        match best {
            Some((order, words)) if order != ORDERS[0].0 => {
                let message = format!(
                    "each move is read as ({words}); `literal: yes` keeps the order ({})",
                    ORDERS[0].1
                );
                choices.note(sample[0].line, message);
                Self::Permuted(order)
            }
            _ => Self::Usual,
        }
    }

    fn of_several_heads(targets: &[Vec<Name>], heads: usize) -> Self {
        let is_direction = |name: &Name| direction_named(&name.text).is_some();
        let is_usual = |target: &Vec<Name>| target.iter().skip(1 + heads).all(is_direction);
        let is_interleaved =
            |target: &Vec<Name>| target.iter().skip(2).step_by(2).all(is_direction);
        if !targets.iter().all(is_usual) && targets.iter().all(is_interleaved) {
            Self::Interleaved
        } else {
            Self::Usual
        }
    }

    /// Puts the parts of each right side into the usual order.
    pub(super) fn restore(self, transition: &mut Transition) {
        for fields in &mut transition.alternatives {
            let names = match self {
                Self::Usual => return,
                _ => fields.concat(),
            };
            match self {
                Self::Permuted(order) if names.len() == 3 => {
                    *fields = order.map(|index| vec![names[index].clone()]).into();
                }
                Self::Interleaved if !names.is_empty() => {
                    let from =
                        |first: usize| names.iter().skip(first).step_by(2).cloned().collect();
                    *fields = vec![vec![names[0].clone()], from(1), from(2)];
                }
                _ => {}
            }
        }
    }
}
