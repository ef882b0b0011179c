//! Cutting a text into tokens, skips and errors.

use automata::{LexError, Span};

use super::contest::{Contest, Contestant, Entry};
use crate::random::{Callback, Matcher, Mode, Transition};

/// A token, a skip or an error.
pub(super) struct Piece {
    pub(super) span: Span,
    /// What the lexer yields for it.
    pub(super) item: Option<Result<usize, LexError>>,
    /// The variant of the rule that matched, if one did and has one.
    pub(super) variant: Option<usize>,
    /// Whether the rule that matched is a skip.
    pub(super) is_skip: bool,
    pub(super) pushed_modes_before: usize,
    pub(super) pushed_modes_after: usize,
}

/// A text in pieces.
pub(super) struct Cut {
    pub(super) pieces: Vec<Piece>,
    /// What opened the innermost mode, if the text ends inside one.
    pub(super) unclosed_mode: Option<Span>,
}

pub(super) fn cut(contest: &Contest, text: &str) -> Cut {
    let mut cutter = Cutter {
        text,
        mode: Mode::Main,
        pushes: Vec::new(),
        span: 0..0,
    };
    let mut pieces = Vec::new();
    while cutter.span.end < text.len() {
        pieces.push(cutter.next_piece(contest));
    }
    Cut {
        pieces,
        unclosed_mode: cutter.pushes.pop().map(|(_, opener)| opener),
    }
}

struct Cutter<'a> {
    text: &'a str,
    mode: Mode,
    /// For each push, the mode before it and its span.
    pushes: Vec<(Mode, Span)>,
    /// The span of the piece at hand.
    span: Span,
}

impl<'a> Cutter<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.span.end..]
    }

    fn take_character(&mut self) {
        self.span.end += self.rest().chars().next().unwrap().len_utf8();
    }

    fn next_piece(&mut self, contest: &Contest) -> Piece {
        self.span.start = self.span.end;
        let pushed_modes_before = self.pushes.len();
        let winner = contest.winner(self.text, self.span.start, self.mode);
        let item = if let Some(winner) = &winner {
            self.take_match(winner).transpose()
        } else {
            self.take_character();
            Some(Err(LexError::Unrecognized))
        };
        let contestant = winner.map(|winner| winner.contestant);
        Piece {
            span: self.span.clone(),
            item,
            variant: contestant.and_then(|contestant| contestant.variant),
            is_skip: contestant.is_some_and(|contestant| contestant.rule.skip),
            pushed_modes_before,
            pushed_modes_after: self.pushes.len(),
        }
    }

    /// Does all that the winning rule says, and returns the variant that it yields.
    fn take_match(&mut self, winner: &Entry) -> Result<Option<usize>, LexError> {
        let Contestant { rule, variant, .. } = winner.contestant;
        self.span.end = winner.end;
        self.take_body(winner.contestant)?;
        if let Some(transition) = rule.transition {
            self.change_mode(transition)?;
        }
        let is_even = self.span.len().is_multiple_of(2);
        match rule.callback {
            Some(Callback::BumpCharacter) => self.take_character(),
            Some(Callback::BumpToHash) => self.span.end += self.rest().find('#').unwrap(),
            Some(Callback::RejectEven) if is_even => return Err(LexError::Rejected),
            Some(Callback::SkipEven) if is_even => return Ok(None),
            _ => {}
        }
        Ok(if rule.skip { None } else { *variant })
    }

    fn take_body(&mut self, contestant: &Contestant) -> Result<(), LexError> {
        let length = match contestant.rule.matcher {
            Matcher::Nested(open, close) => nested_length(self.rest(), open, close),
            Matcher::Fenced(_, close) => {
                let opener = contestant.opener.as_ref().unwrap();
                let groups = opener.captures(&self.text[self.span.clone()]).unwrap();
                let closer = close.replace("$1", &groups[1]);
                self.rest().find(&closer).map(|at| at + closer.len())
            }
            Matcher::Token(..) | Matcher::Regex(_) => Some(0),
        };
        let Some(length) = length else {
            self.span.end = self.text.len();
            return Err(LexError::Unclosed);
        };
        self.span.end += length;
        Ok(())
    }

    fn change_mode(&mut self, transition: Transition) -> Result<(), LexError> {
        self.mode = match transition {
            Transition::Push(mode) => {
                self.pushes.push((self.mode, self.span.clone()));
                mode
            }
            Transition::Pop => self.pushes.pop().ok_or(LexError::Unopened)?.0,
            Transition::Switch(mode) => mode,
        };
        Ok(())
    }
}

/// How much of `text` it takes to close one level. Where both delimiters fit, the longer counts.
fn nested_length(text: &str, open: &str, close: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        let rest = &text[at..];
        let delimiter = [open, close]
            .into_iter()
            .filter(|delimiter| rest.starts_with(delimiter))
            .max_by_key(|delimiter| delimiter.len());
        match delimiter {
            Some(delimiter) => {
                depth += if delimiter == open { 1 } else { -1 };
                at += delimiter.len();
            }
            None => at += rest.chars().next()?.len_utf8(),
        }
    }
    Some(at)
}
