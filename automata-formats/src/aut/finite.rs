//! The kinds `dfa`, `nfa`, `moore`, `mealy` and `regex`.

use automata_core::expression::Regex;
use automata_core::machine::Machine;

use super::rule::{Form, after_delta};
use crate::document::Document;
use crate::draft::{Draft, Finite, Move};
use crate::keys::with_keys;
use crate::scanner::{ARROW, Scanner, Token, uncommented, word};
use crate::{Error, cited, table};

pub(super) fn read(document: &mut Document, kind: Finite) -> Result<Machine, Error> {
    let has_arrow = |text| {
        let mut scanner = Scanner::new(text);
        std::iter::from_fn(|| scanner.next(",|→").ok()?)
            .skip(1)
            .any(|token| token == Token::Mark(ARROW))
    };
    let is_rule =
        |&(_, text): &(usize, &str)| after_delta(text).is_some_and(|rest| rest.contains('='));
    let is_table =
        document.body.len() > 1 && !is_rule(&document.body[0]) && !has_arrow(document.body[0].1);
    if is_table
        && (table::has_start_mark(document)
            || !document
                .body
                .iter()
                .any(|line| is_rule(line) || has_arrow(line.1)))
    {
        return table::read_pasted(document, Some(kind));
    }

    let example = if kind == Finite::Mealy {
        "q0, a -> q1, x"
    } else {
        "q0, a -> q1"
    };
    let form = Form {
        example,
        has_bare_targets: kind != Finite::Mealy,
        has_classes: true,
        has_negation: false,
    };
    let mut draft = Draft {
        symbols: document.symbols()?,
        ..Draft::default()
    };
    draft.states = document
        .list("states")?
        .iter()
        .flat_map(|value| &value.names)
        .map(|name| &name.text)
        .collect();
    // Targets are numbered last, so that states keep the order of their rules.
    let mut targets = automata_core::words::Names::default();
    form.each(document, |line, rule| {
        let [from, symbols] = &rule.left[..] else {
            return Err(form.mismatch());
        };
        if symbols.len() != 1 && (symbols.is_empty() || !rule.has_left_bar) {
            return Err(format!(
                "{}, with one symbol; a choice is `a | b`, and no symbol is `ε`",
                form.mismatch()
            ));
        }
        let from = draft.states.add(&form.only(from)?.text);
        for name in symbols {
            for read in draft.symbols.read_by(name)? {
                for alternative in &rule.alternatives {
                    let (to, output) = match &alternative[..] {
                        [to] if kind != Finite::Mealy => (to, Vec::new()),
                        [to, output] if kind == Finite::Mealy && !output.is_empty() => {
                            (to, word(output, &mut draft.outputs))
                        }
                        _ => return Err(form.mismatch()),
                    };
                    draft.moves.push(Move {
                        line,
                        from,
                        read,
                        to: targets.add(&form.only(to)?.text),
                        output,
                    });
                }
            }
        }
        Ok(())
    })?;
    let numbers: Vec<_> = targets.iter().map(|name| draft.states.add(name)).collect();
    draft
        .moves
        .iter_mut()
        .for_each(|by| by.to = numbers[by.to as usize]);
    with_keys(document, draft, kind)
}

pub(super) fn regex(document: &mut Document) -> Result<Regex, Error> {
    let lines: Vec<_> = document
        .body
        .iter()
        .map(|&(line, text)| (line, uncommented(text)))
        .collect();
    let mut depth = 0;
    for pair in lines.windows(2) {
        depth += pair[0].1.matches('(').count() as isize - pair[0].1.matches(')').count() as isize;
        if depth <= 0
            && !pair[0].1.ends_with(['+', '|'])
            && !pair[1].1.trim_start().starts_with(['+', '|'])
        {
            return Err(Error::new(
                pair[1].0,
                "a file holds one expression; to go on with it, break the line at a `+` or inside parentheses",
            ));
        }
    }
    let text = lines
        .iter()
        .map(|line| line.1)
        .collect::<Vec<_>>()
        .join("\n");
    let place = |offset: usize| {
        let before = text[..offset].rsplit('\n').next().unwrap_or_default();
        (
            lines
                .get(text[..offset].matches('\n').count())
                .map_or(document.line, |line| line.0),
            before.chars().count() + 1,
        )
    };
    let mut regex: Regex =
        text.parse()
            .map_err(|error: automata_core::expression::SyntaxError| {
                let (line, column) = place(error.offset);
                Error::new(line, format!("at column {column}, {error}"))
            })?;
    let (line, declared) = (place(0).0, document.symbols()?);
    let is_foreign = |&(first, last): &_| {
        !declared.alphabet.covers((
            declared.alphabet.import(&regex.alphabet, first),
            declared.alphabet.import(&regex.alphabet, last),
        ))
    };
    if let Some((symbol, _)) = regex
        .alphabet
        .ranges()
        .find(is_foreign)
        .filter(|_| declared.is_declared)
    {
        let symbol = regex
            .alphabet
            .symbols()
            .find(|&other| is_foreign(&(other, other)))
            .unwrap_or(symbol);
        return Err(Error::new(
            line,
            format!(
                "{} is not in the alphabet",
                cited(&regex.alphabet.name(symbol))
            ),
        ));
    }
    regex.alphabet.add_all(&declared.alphabet);
    Ok(regex)
}
