//! Reads the moves that say in words what happens to the stack: `push a`, `pop` and `no-op`.

use crate::error::cited;
use crate::syntax::pieces::is_among;
use crate::syntax::{Choices, Form, Line, Name, OR_LITERAL};

/// The words for leaving the stack as it is.
const NO_OPERATION: &str = "no-op noop nop no_op no-operation no-change skip unchanged";

enum Operation {
    /// The symbols go above the top, which stays.
    Push(Vec<Name>),
    /// It may name what it pops.
    Pop(Vec<Name>),
}

impl Operation {
    fn read(field: &[Name]) -> Option<Self> {
        let (first, rest) = field.split_first().filter(|(it, _)| !it.is_quoted)?;
        let words: Vec<String> = field.iter().map(|it| it.text.to_lowercase()).collect();
        if is_among(&words.join("-"), NO_OPERATION) {
            return Some(Self::Push(Vec::new()));
        }
        let call = first
            .text
            .strip_suffix(')')
            .and_then(|it| it.split_once('('));
        let (verb, operands) = match call {
            Some((verb, operand)) if rest.is_empty() => (verb, vec![Name::bare(operand)]),
            _ => (first.text.as_str(), rest.to_vec()),
        };
        match verb.to_lowercase().as_str() {
            "push" if !operands.is_empty() => Some(Self::Push(operands)),
            "pop" => Some(Self::Pop(operands)),
            _ => None,
        }
    }
}

/// Whether the moves have such words. A word that some move pops is a stack symbol.
pub(super) fn has_operations(body: &[Line], form: Form, choices: &mut Choices) -> bool {
    if choices.is_literal() {
        return false;
    }
    let mut first_use = None;
    for transition in form.preview(body) {
        let mut popped = transition.left.iter().skip(2).flatten();
        if popped.any(|it| it.is("push") || Operation::read(std::slice::from_ref(it)).is_some()) {
            return false;
        }
        let mut pushed = transition.alternatives.iter().flat_map(|it| &it[1..]);
        if first_use.is_none() && pushed.any(|field| Operation::read(field).is_some()) {
            first_use = Some(transition.line);
        }
    }
    if let Some(line) = first_use {
        let message = format!(
            "`push`, `pop` and `no-op` are read as operations, and only `pop` removes the top; \
             {OR_LITERAL}"
        );
        choices.note(line, message);
    }
    first_use.is_some()
}

/// What a move pops and pushes, if it finds `top` and has `field` on its right side.
pub(super) fn popped_and_pushed(
    top: &[Name],
    field: &[Name],
) -> Result<(Vec<Name>, Vec<Name>), String> {
    let is_empty = |word: &[Name]| word.iter().all(Name::is_epsilon);
    match Operation::read(field) {
        None => Ok((top.to_vec(), field.to_vec())),
        Some(Operation::Push(symbols)) => Ok((top.to_vec(), [&symbols, top].concat())),
        Some(Operation::Pop(named)) => match (is_empty(top), is_empty(&named)) {
            (true, true) => Err("`pop` needs a symbol here, as in `pop A`".into()),
            (true, false) => Ok((named, Vec::new())),
            (false, false) if named != top => Err(format!(
                "the move finds {} on top, and cannot pop {}",
                cited(&top[0].text),
                cited(&named[0].text)
            )),
            (false, _) => Ok((top.to_vec(), Vec::new())),
        },
    }
}
