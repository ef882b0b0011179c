//! The methods through which a repair looks at a lexer's state, and changes it.

use super::adjustment::{Adjustment, Nesting};
use super::cursor::Lexer;
use super::layout::LayoutState;
use super::lex::Lex;
use super::machine::Machine;
use super::mode_stack::ModeStack;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    pub(crate) fn adjust(&mut self, adjustment: Adjustment) {
        let here = self.place().end;
        self.state.modes.adjust(adjustment, here..here);
        if <T::Machine as Machine>::Layout::IS_ON {
            self.state.layout.get().adjust(adjustment);
        }
    }

    pub(crate) fn nesting(&self) -> Nesting {
        Nesting {
            mode: self.state.modes.current() as u32,
            pushes: self.state.modes.push_count(),
            ..self.state.layout.nesting()
        }
    }

    /// What lexing a token would do here, for each rule whose kind of token `is_wanted`.
    pub(crate) fn effects<F: Fn(u32) -> bool>(
        &self,
        is_wanted: F,
    ) -> impl Iterator<Item = Adjustment> + use<'s, T, F> {
        let mode = self.state.modes.current() as u32;
        let has_pushed = self.state.modes.has_pushed();
        let effects = T::Machine::effects().iter();
        effects
            .filter(move |effect| effect.mode == mode && is_wanted(effect.kind))
            .map(|effect| effect.adjustment)
            // In a pushed mode, layout does not count brackets.
            .filter(move |adjustment| match adjustment {
                Adjustment::OpenBracket | Adjustment::CloseBracket => !has_pushed,
                _ => true,
            })
    }

    /// The indent and the dedent, if the lexer has layout.
    pub(crate) fn block_tokens() -> Option<[T; 2]> {
        let layout = T::Machine::layout();
        let has_layout = <T::Machine as Machine>::Layout::IS_ON;
        has_layout.then(|| [layout.indent, layout.dedent].map(T::plain))
    }
}

/// Whether the tokens after some place depend neither on the parser nor on the tokens before it.
pub(crate) const fn lexes_alike_everywhere<'s, T: Lex<'s>>() -> bool {
    let has_modes = <T::Machine as Machine>::Modes::IS_STACK;
    let has_layout = <T::Machine as Machine>::Layout::IS_ON;
    !(T::Machine::HAS_QUESTIONS || has_modes || has_layout)
}
