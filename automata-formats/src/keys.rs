//! What the keys of a finite machine add to its rules or its table.

use automata_core::machine::Machine;

use crate::document::Document;
use crate::draft::{Draft, Finite};
use crate::scanner::{Scanner, Token, word};
use crate::{Error, cited, warn};

/// Adds what `start:`, `accept:` and `output:` say, and checks the machine.
pub(crate) fn with_keys(
    document: &mut Document,
    mut draft: Draft,
    kind: Finite,
) -> Result<Machine, Error> {
    if let Some(value) = document.list("start")? {
        draft.starts.extend(
            document
                .named_states(&value, &mut draft.states)
                .into_iter()
                .map(|state| (state, value.line)),
        );
    }
    if draft.starts.is_empty() {
        return Err(document.lacks_start());
    }
    if matches!(kind, Finite::Dfa | Finite::Nfa) {
        match document.list("accept")? {
            Some(value) => draft
                .accepting
                .extend(document.named_states(&value, &mut draft.states)),
            None if draft.accepting.is_empty() => {
                warn(&mut document.warnings, document.line, || {
                    "no state accepts; name some in `accept:`, or mark rows with `*`".into()
                })
            }
            None => {}
        }
    }
    if kind == Finite::Moore
        && let Some((line, text)) = document.text("output")
    {
        outputs(text, &mut draft).map_err(|message| Error::new(line, message))?;
    }
    draft.finish(kind)
}

/// `q0=x q1=y z`: a state's word runs to the next state.
fn outputs(text: &str, draft: &mut Draft) -> Result<(), String> {
    let (mut scanner, mut groups) = (Scanner::new(text), vec![Vec::new()]);
    let mismatch = || "outputs are written `output: q0=0 q1=1`".to_owned();
    while let Some(token) = scanner.next("=,")? {
        let last = groups.len() - 1;
        match token {
            Token::Name(name) => groups[last].push(name),
            Token::Mark('=') => {
                let state = groups[last].pop().ok_or_else(mismatch)?;
                groups.push(vec![state]);
            }
            Token::Mark(_) => {}
        }
    }
    if !groups[0].is_empty() || groups[1..].iter().any(|group| group.len() < 2) {
        return Err(mismatch());
    }
    for group in &groups[1..] {
        if draft
            .writes
            .insert(
                draft.states.add(&group[0].text),
                word(&group[1..], &mut draft.outputs),
            )
            .is_some()
        {
            return Err(format!("{} has two outputs", cited(&group[0].text)));
        }
    }
    Ok(())
}
