//! How many tokens of look-ahead would decide a conflict.
//!
//! Idea: take each of the two actions on every stack that ends in the state, and search for a
//! longest input that both can go on with. If that has k - 1 tokens, then k tokens decide. These
//! are the lookaheads of LALR(k), computed for one state and only as far as they overlap.

use super::recognizer::{OutOfSteps, Recognizer, Tops};
use crate::context_free::terminal_set::Terminal;
use crate::lr::conflict::clash::Clash;
use crate::lr::items::Items;

/// No more tokens than this are tried.
const MOST_TOKENS: usize = 4;

/// The number of tokens that decides all of `clashes`, if that is a few but more than one.
///
/// `recognizer` must come from [`Recognizer::with_all_stacks`].
pub(super) fn tokens_needed(
    recognizer: &mut Recognizer,
    items: &Items,
    clashes: &[Clash],
) -> Option<usize> {
    let mut longest = 0;
    for &clash in clashes {
        let sides = after_each_action(recognizer, items, clash).ok()?;
        longest = longest.max(longest_shared(recognizer, items, sides, clash.terminal, 1)?);
    }
    (longest > 0).then_some(longest + 1)
}

/// The stacks after each of the two actions and the shift of the clash's terminal.
fn after_each_action(
    recognizer: &mut Recognizer,
    items: &Items,
    clash: Clash,
) -> Result<[Tops; 2], OutOfSteps> {
    let top = Recognizer::any_stack(clash.state);
    let reduced = recognizer.reduce(top, clash.production);
    let own = recognizer.advance(&reduced, clash.terminal)?;
    let rival = match clash.rival_reduction(items) {
        Some(production) => {
            let reduced = recognizer.reduce(top, production);
            recognizer.advance(&reduced, clash.terminal)?
        }
        None => recognizer.shift(&[top], clash.terminal),
    };
    Ok([own, rival])
}

/// The length of a longest input that both sides can read, or `None` if it may be too long.
///
/// The sides have been given `length` tokens, of which `last` was the last.
fn longest_shared(
    recognizer: &mut Recognizer,
    items: &Items,
    [own, rival]: [Tops; 2],
    last: Terminal,
    length: usize,
) -> Option<usize> {
    if own.is_empty() || rival.is_empty() {
        return Some(length - 1);
    }
    if length == MOST_TOKENS || last == items.end() {
        return None;
    }
    let candidates = recognizer
        .expected(&own)
        .intersection(&recognizer.expected(&rival));
    let mut longest = length;
    for terminal in candidates.iter() {
        let sides = [
            recognizer.advance(&own, terminal).ok()?,
            recognizer.advance(&rival, terminal).ok()?,
        ];
        longest = longest.max(longest_shared(
            recognizer,
            items,
            sides,
            terminal,
            length + 1,
        )?);
    }
    Some(longest)
}
