//! Whether a pattern was written with a lazy repetition.
//!
//! That decides how the whole pattern matches as a token, so it is asked of the `Ast`. The `Hir`
//! has already simplified `x{1}?` to `x`, and `(x*?){0}` to nothing.

use regex_syntax::ast::{Ast, Flag, Flags};

/// Whether any repetition is lazy: it ends in `?`, or it does not and the flag `U` is set.
pub(super) fn has_lazy_repetition(ast: &Ast) -> bool {
    is_lazy(ast, &mut false)
}

/// `swap_greed` is the flag `U`. A `(?U)` changes it for the rest of the enclosing group.
fn is_lazy(ast: &Ast, swap_greed: &mut bool) -> bool {
    match ast {
        Ast::Flags(set) => {
            apply(&set.flags, swap_greed);
            false
        }
        Ast::Repetition(repetition) => {
            repetition.greedy == *swap_greed || is_lazy(&repetition.ast, swap_greed)
        }
        Ast::Group(group) => {
            let mut inside = *swap_greed;
            if let Some(flags) = group.flags() {
                apply(flags, &mut inside);
            }
            is_lazy(&group.ast, &mut inside)
        }
        Ast::Alternation(choices) => choices.asts.iter().any(|ast| is_lazy(ast, swap_greed)),
        Ast::Concat(parts) => parts.asts.iter().any(|ast| is_lazy(ast, swap_greed)),
        _ => false,
    }
}

fn apply(flags: &Flags, swap_greed: &mut bool) {
    if let Some(is_set) = flags.flag_state(Flag::SwapGreed) {
        *swap_greed = is_set;
    }
}
