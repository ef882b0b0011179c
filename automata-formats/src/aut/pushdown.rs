//! The kinds `pda` and `counter`.

use std::collections::{BTreeMap, HashSet};

use automata_core::pushdown::{CounterMachine, CounterMove, Move, Pda, Test};
use automata_core::words::{Symbol, Word};

use super::rule::{Field, Form};
use crate::document::Document;
use crate::draft::Symbols;
use crate::scanner::{Name, Scanner, Token, word};
use crate::{Error, cited, warn};

fn read_symbol(form: Form, field: &Field, symbols: &mut Symbols) -> Result<Option<Symbol>, String> {
    let name = form.only(field)?;
    if name.is_epsilon() {
        Ok(None)
    } else {
        symbols.one(&name.text).map(Some)
    }
}

pub(super) fn pda(document: &mut Document) -> Result<Pda, Error> {
    let (count, mut symbols) = (document.count("stacks")?.unwrap_or(1), document.symbols()?);
    let example = if count == 1 {
        "q0, a, Z -> q1, A Z"
    } else {
        "q0, a, Z1, Z2 -> q1, A Z1, Z2"
    };
    let (form, mut pda) = (
        Form {
            example,
            has_bare_targets: false,
            has_classes: false,
            has_negation: false,
        },
        Pda::new("", count),
    );
    pda.states = document.states()?;
    let (first, mut lines) = (document.text("stack"), Vec::new());
    if let Some((line, text)) = first {
        let (mut scanner, mut fields) = (Scanner::new(text), vec![Field::new()]);
        while let Some(token) = scanner
            .next(",")
            .map_err(|message| Error::new(line, message))?
        {
            let last = fields.len() - 1;
            if let Token::Name(name) = token {
                fields[last].push(name)
            } else {
                fields.push(Field::new())
            }
        }
        if fields.len() != count || fields.iter().any(Vec::is_empty) {
            return Err(Error::new(
                line,
                format!(
                    "`stack:` takes a word for each of the {count} stacks, between commas; `ε` is an empty one, and `#` needs quotes"
                ),
            ));
        }
        pda.stacks = fields
            .iter()
            .map(|field| word(field, &mut pda.stack_symbols))
            .collect();
    }
    form.each(document, |line, rule| {
        let [from, read, pops @ ..] = &rule.left[..] else {
            return Err(form.mismatch());
        };
        let (from, read) = (
            pda.states.add(&form.only(from)?.text),
            read_symbol(form, read, &mut symbols)?,
        );
        for alternative in &rule.alternatives {
            if pops.len() != count
                || alternative.len() != 1 + count
                || pops.iter().chain(alternative).any(Vec::is_empty)
            {
                return Err(form.mismatch());
            }
            let stacks = pops
                .iter()
                .zip(&alternative[1..])
                .map(|(pop, push)| {
                    (
                        word(pop, &mut pda.stack_symbols),
                        word(push, &mut pda.stack_symbols),
                    )
                })
                .collect();
            pda.moves.push(Move {
                from,
                read,
                to: pda.states.add(&form.only(&alternative[0])?.text),
                stacks,
            });
            lines.push(line);
        }
        Ok(())
    })?;
    pda.alphabet = symbols.alphabet;
    pda.accepting = match document.list("accept")? {
        Some(value) if matches!(&value.names[..], [name] if name.is("empty-stack") || name.is("empty_stack")) => {
            None
        }
        Some(value) if matches!(&value.names[..], [a, b] if a.is("empty") && b.is("stack")) => None,
        value => Some(document.accepting(value, &mut pda.states)),
    };
    if first.is_none() {
        guess_stacks(&mut pda, document)?;
    }
    warn_of_run_together_symbols(&pda, &lines, document);
    Ok(pda)
}

/// Without `stack:`, a stack starts with the one symbol that moves pop and cannot have put there.
fn guess_stacks(pda: &mut Pda, document: &mut Document) -> Result<(), Error> {
    for stack in 0..pda.stacks.len() {
        let changes = || pda.moves.iter().map(|by| &by.stacks[stack]);
        let made: HashSet<_> = changes()
            .flat_map(|(pop, push)| push.iter().filter(|symbol| !pop.contains(symbol)))
            .collect();
        let mut needed: Word = changes()
            .flat_map(|(pop, _)| pop)
            .filter(|symbol| !made.contains(symbol))
            .copied()
            .collect();
        needed.sort_unstable();
        needed.dedup();
        match needed[..] {
            [] => {}
            [symbol] => warn(&mut document.warnings, document.line, || {
                format!(
                    "there is no `stack:` line, so the stack starts with {}",
                    cited(&pda.stack_symbols.name(symbol))
                )
            }),
            _ => {
                return Err(Error::new(
                    document.line,
                    "it is not said what the stack starts with; add a line such as `stack: Z`",
                ));
            }
        }
        pda.stacks[stack] = needed;
    }
    Ok(())
}

fn warn_of_run_together_symbols(pda: &Pda, lines: &[usize], document: &mut Document) {
    let changes = || {
        pda.moves
            .iter()
            .zip(lines)
            .flat_map(|(by, &line)| by.stacks.iter().map(move |change| (change, line)))
    };
    let popped: HashSet<_> = changes()
        .flat_map(|((pop, _), _)| pop)
        .map(|&symbol| pda.stack_symbols.name(symbol))
        .collect();
    let pushed: BTreeMap<_, _> = changes()
        .flat_map(|((_, push), line)| push.iter().map(move |&symbol| (symbol, line)))
        .collect();
    for (name, line) in pushed
        .into_iter()
        .map(|(symbol, line)| (pda.stack_symbols.name(symbol), line))
    {
        if !popped.contains(&name)
            && name
                .char_indices()
                .skip(1)
                .take(8)
                .any(|(at, _)| popped.contains(&name[at..]))
        {
            warn(&mut document.warnings, line, || {
                format!(
                    "{} is read as one symbol, which is never popped; put spaces between symbols",
                    cited(&name)
                )
            });
        }
    }
}

pub(super) fn counter(document: &mut Document) -> Result<CounterMachine, Error> {
    let (count, mut symbols) = (
        document.count("counters")?.unwrap_or(1),
        document.symbols()?,
    );
    let example = if count == 1 {
        "q0, a, zero -> q1, +1"
    } else {
        "q0, a, zero any -> q1, +1 0"
    };
    let (form, mut machine) = (
        Form {
            example,
            has_bare_targets: false,
            has_classes: false,
            has_negation: false,
        },
        CounterMachine::new("", count),
    );
    machine.states = document.states()?;
    let counter = |(test, change): (&Name, &Name)| {
        let known = [Test::Zero, Test::Positive, Test::Any]
            .into_iter()
            .find(|known| test.is(known.name()));
        let test = known.ok_or_else(|| {
            format!(
                "a counter's test is `zero`, `pos` or `any`, not {}",
                cited(&test.text)
            )
        })?;
        let number = change.text.replace(['−', '–'], "-").parse();
        Ok::<_, String>((
            test,
            number.map_err(|_| {
                format!(
                    "a counter changes by a number from -128 to +127, not {}",
                    cited(&change.text)
                )
            })?,
        ))
    };
    form.each(document, |_, rule| {
        let [from, read, tests @ ..] = &rule.left[..] else {
            return Err(form.mismatch());
        };
        let (from, read, tests) = (
            machine.states.add(&form.only(from)?.text),
            read_symbol(form, read, &mut symbols)?,
            tests.concat(),
        );
        for alternative in &rule.alternatives {
            let changes = alternative[1..].concat();
            if tests.len() != count || changes.len() != count {
                return Err(format!(
                    "{}, with a test and a change for each of `counters: {count}`",
                    form.mismatch()
                ));
            }
            let counters = tests
                .iter()
                .zip(&changes)
                .map(counter)
                .collect::<Result<_, _>>()?;
            machine.moves.push(CounterMove {
                from,
                read,
                to: machine.states.add(&form.only(&alternative[0])?.text),
                counters,
            });
        }
        Ok(())
    })?;
    let accept = document.list("accept")?;
    (machine.alphabet, machine.accepting) = (
        symbols.alphabet,
        document.accepting(accept, &mut machine.states),
    );
    Ok(machine)
}
