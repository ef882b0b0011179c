//! The kind `pda`, with one stack or several.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use automata_core::pushdown::{Move, Pda};
use automata_core::words::{Symbol, Word};

use super::accepting::usual_accepting_states;
use super::stack_operations::{has_operations, popped_and_pushed};
use super::stack_words::StackWords;
use crate::error::{AtLine, Error, cited, warn};
use crate::syntax::pieces::is_among;
use crate::syntax::{
    Choices, Document, EmptyWords, Form, InputSymbols, Line, Meaning, Name, Scanner, Transition,
    word,
};

/// In a name such as `aZ`, a known symbol is looked for after at most this many characters.
const MAX_RUN_TOGETHER: usize = 8;

pub(super) fn read(document: &mut Document) -> Result<Pda, Error> {
    let stack_count = document.take_count("stacks")?.unwrap_or(1);
    let mut symbols = document.take_alphabet()?;
    let mut pda = Pda::new("", stack_count);
    pda.states = document.take_states()?;
    let initial_stacks = document.take_text("stack");
    if let Some(value) = initial_stacks {
        read_initial_stacks(value, &mut pda)?;
    }

    let form = Form::like(if stack_count == 1 {
        "q0, a, Z -> q1, A Z"
    } else {
        "q0, a, Z1, Z2 -> q1, A Z1, Z2"
    });
    let empty_words = empty_words(document, form, &symbols);
    let has_operations = has_operations(&document.body, form, &mut document.choices);
    let mut line_of_move = Vec::new();
    let mut stack_words = StackWords::new(&document.inner_symbols);
    form.read_all(&document.body, |transition| {
        transition.replace_empty_words(&empty_words);
        stack_words.see(transition);
        add_moves(transition, form, has_operations, &mut symbols, &mut pda)?;
        line_of_move.resize(pda.moves.len(), transition.line);
        Ok(())
    })?;
    pda.alphabet = symbols.alphabet;
    stack_words.cut(&mut pda, &line_of_move, &mut document.choices);

    pda.accepting = match document.take_list("accept")? {
        Some(list) if means_empty_stack(&list.names) => None,
        None if !document.choices.is_literal() => unstated_acceptance(&pda, document),
        accept => Some(document.accepting_states(accept, &mut pda.states)),
    };
    if initial_stacks.is_none() {
        guess_initial_stacks(&mut pda, document)?;
    }
    warn_of_run_together_symbols(&pda, &line_of_move, &mut document.warnings);
    if document.choices.is_handwritten() {
        doubt_conventions(&pda, &line_of_move, &mut document.choices);
    }
    if empty_words.contains("e") {
        doubt_acceptance(&pda, document);
    }
    Ok(pda)
}

/// Lewis and Papadimitriou, who write `e` for the empty word, start with an empty stack. They
/// accept only where it is empty again, so their machines go on popping in a final state.
fn doubt_acceptance(pda: &Pda, document: &mut Document) {
    let accepting = pda.accepting.as_deref().unwrap_or_default();
    let pops_after_accepting =
        |by: &Move| accepting.contains(&by.from) && !by.stacks[0].0.is_empty();
    if pda.stacks[0].is_empty() && pda.moves.iter().any(pops_after_accepting) {
        let message = "the machine accepts in a final state whatever its stack holds; if the stack \
                       must be empty too, push a marker first, and pop it last";
        document.choices.doubt(document.first_line, message.into());
    }
}

/// Some notes write `push` without a symbol, or have the top of the stack on the right.
fn doubt_conventions(pda: &Pda, line_of_move: &[usize], choices: &mut Choices) {
    let changes = || {
        pda.moves
            .iter()
            .zip(line_of_move)
            .map(|(by, &line)| (&by.stacks[0], line))
    };
    for ((_, push), line) in changes() {
        let name = push
            .first()
            .map(|&it| pda.stack_symbols.name(it))
            .unwrap_or_default();
        if is_among(&name.to_lowercase(), "push pop nop noop skip") {
            let message = format!(
                "{} is read as a stack symbol; a move names what takes the place of the top, \
                 such as `a Z`, `Z` or `ε`",
                cited(&name)
            );
            choices.doubt(line, message);
        }
    }

    let [bottom] = pda.stacks[0][..] else {
        return;
    };
    let growing = || changes().filter(|((pop, push), _)| *pop == [bottom] && push.len() > 1);
    // A machine for a grammar replaces its start symbol without reading.
    let reads = |by: &Move| by.read.is_some() && by.stacks[0].0 == [bottom];
    if let Some((_, line)) = growing().next()
        && growing().all(|((_, push), _)| push[0] == bottom && push[push.len() - 1] != bottom)
        && pda.moves.iter().any(reads)
    {
        let message = format!(
            "the first symbol that a move pushes is the new top, so {} stays on top; \
             reverse the words if the top is on the right",
            cited(&pda.stack_symbols.name(bottom))
        );
        choices.doubt(line, message);
    }
}

/// The names such as `∈` or `e` that mean the empty word in these moves.
fn empty_words(document: &mut Document, form: Form, symbols: &InputSymbols) -> EmptyWords {
    let body = &document.body;
    let pushed = || {
        let alternatives = form.preview(body).flat_map(|it| it.alternatives);
        alternatives.flat_map(|fields| fields.into_iter().skip(1).flatten())
    };
    let is_pushed = |name: &str| pushed().any(|it| it.text == name);
    // The `E` of `EZ` is a stack symbol, though the word is not cut yet.
    let is_in_pushed_word = |name: &str| {
        pushed().any(|it| {
            let rest = it.text.strip_prefix(name).unwrap_or_default();
            rest.starts_with(char::is_uppercase) || rest == name
        })
    };
    let is_declared = |name: &str| document.inner_symbols.iter().any(|it| it == name);
    let is_in_field = |name: &str, index: usize| {
        let has_name = |it: Transition| {
            it.left
                .get(index)
                .is_some_and(|it| it.contains(&Name::bare(name)))
        };
        form.preview(body).any(has_name)
    };
    let is_handwritten = document.choices.is_handwritten();
    let survey = form.survey_empty_words(body);
    let has_plain_epsilon = survey.has_plain_epsilon();
    survey.decide(symbols, &mut document.choices, |name, general| {
        let is_read = is_in_field(name, 1);
        let is_popped = is_in_field(name, 2);
        let is_stack_symbol = is_popped && !is_read;
        if general == Meaning::EmptyWord {
            // A printed machine may have any stack symbol, and writes the empty word as `ε`.
            let is_symbol = has_plain_epsilon && (is_stack_symbol || !is_handwritten);
            return if is_symbol { Meaning::Unclear } else { general };
        }
        // A `$` may well mark both the bottom of the stack and the end of the input.
        if (name == "$" && is_popped) || is_in_pushed_word(name) {
            return Meaning::Symbol;
        }
        // So may a `#`, and then some move pushes a word that ends with it.
        if name == "#" && is_popped {
            let is_bottom = pushed().any(|it| it.text != name && it.text.ends_with(name));
            let may_be_empty = !has_plain_epsilon && is_pushed(name) && !is_bottom;
            return if may_be_empty {
                Meaning::Unclear
            } else {
                Meaning::Symbol
            };
        }
        let is_foreign_input = is_read && symbols.is_declared;
        // A machine with no `ε` at all never lowers its stack.
        let lowers_stack = !has_plain_epsilon && is_pushed(name) && !is_declared(name);
        if is_foreign_input || (lowers_stack && (is_handwritten || !is_popped)) {
            Meaning::EmptyWord
        } else if lowers_stack {
            Meaning::Unclear
        } else {
            Meaning::Symbol
        }
    })
}

/// Without accepting states, the machine would accept nothing. So it has one by the usual name, or
/// else it accepts by empty stack.
fn unstated_acceptance(pda: &Pda, document: &mut Document) -> Option<Vec<u32>> {
    let sources = pda.moves.iter().map(|by| by.from);
    let accepting = usual_accepting_states(&pda.states, sources, document);
    if accepting.is_none() {
        let message = "no accepting state is named, so the machine accepts by empty stack; \
                       `accept:` names some";
        document.choices.note(document.first_line, message.into());
    }
    accepting
}

fn read_initial_stacks(value: Line, pda: &mut Pda) -> Result<(), Error> {
    let fields = Scanner::new(value.text).groups(",").at_line(value.number)?;
    let count = pda.stacks.len();
    if fields.len() != count || fields.iter().any(Vec::is_empty) {
        let message = format!(
            "`stack:` takes a word for each of the {count} stacks, between commas; \
             `ε` is an empty one, and `#` needs quotes"
        );
        return Err(Error::new(value.number, message));
    }
    for (stack, field) in pda.stacks.iter_mut().zip(&fields) {
        *stack = word(field, &mut pda.stack_symbols);
    }
    Ok(())
}

fn add_moves(
    transition: &Transition,
    form: Form,
    has_operations: bool,
    symbols: &mut InputSymbols,
    pda: &mut Pda,
) -> Result<(), String> {
    let [from, read, pops @ ..] = transition.left.as_slice() else {
        return Err(form.mismatch());
    };
    let from = pda.states.add(&form.only_name(from)?.text);
    let read = form.symbol_or_epsilon(read, symbols)?;
    for alternative in &transition.alternatives {
        let pushes = &alternative[1..];
        let fits_stacks = pops.len() == pda.stacks.len() && pushes.len() == pda.stacks.len();
        if !fits_stacks || pops.iter().chain(pushes).any(Vec::is_empty) {
            return Err(form.mismatch());
        }
        let mut stacks = Vec::with_capacity(pops.len());
        for (pop, push) in pops.iter().zip(pushes) {
            let spelled_out = has_operations.then(|| popped_and_pushed(pop, push));
            let spelled_out = spelled_out.transpose()?;
            let (pop, push) = spelled_out
                .as_ref()
                .map_or((pop, push), |it| (&it.0, &it.1));
            let pop = word(pop, &mut pda.stack_symbols);
            let push = word(push, &mut pda.stack_symbols);
            stacks.push((pop, push));
        }
        let to = pda.states.add(&form.only_name(&alternative[0])?.text);
        pda.moves.push(Move {
            from,
            read,
            to,
            stacks,
        });
    }
    Ok(())
}

fn means_empty_stack(accept: &[Name]) -> bool {
    let words: Vec<&str> = accept.iter().map(|name| name.text.as_str()).collect();
    let phrase = words.join("-").replace('_', "-").to_lowercase();
    let phrase = phrase.strip_prefix("by-").unwrap_or(&phrase);
    let is_bare = accept.iter().all(|name| !name.is_quoted);
    is_bare && is_among(phrase, "empty-stack empty-store null-stack null-store")
}

/// Without `stack:`, each stack starts with the one symbol that must have been there already.
fn guess_initial_stacks(pda: &mut Pda, document: &mut Document) -> Result<(), Error> {
    for stack in 0..pda.stacks.len() {
        let needed = popped_but_never_made(pda, stack);
        match needed[..] {
            [] => {}
            [symbol] => warn(&mut document.warnings, document.first_line, || {
                let name = cited(&pda.stack_symbols.name(symbol));
                format!("there is no `stack:` line, so the stack starts with {name}")
            }),
            _ => {
                return Err(document.error(
                    "it is not said what the stack starts with; add a line such as `stack: Z`",
                ));
            }
        }
        pda.stacks[stack] = needed;
    }
    Ok(())
}

/// The symbols that some move pops from a stack, and that no move pushes without popping them.
fn popped_but_never_made(pda: &Pda, stack: usize) -> Word {
    let mut popped: BTreeSet<Symbol> = BTreeSet::new();
    let mut made: BTreeSet<Symbol> = BTreeSet::new();
    for by in &pda.moves {
        let (pop, push) = &by.stacks[stack];
        popped.extend(pop);
        made.extend(push.iter().filter(|symbol| !pop.contains(symbol)));
    }
    popped.difference(&made).copied().collect()
}

/// Textbooks write `aZ` for two symbols. Such a name is never popped, but the end of it is.
fn warn_of_run_together_symbols(pda: &Pda, line_of_move: &[usize], warnings: &mut Vec<Error>) {
    let mut popped = HashSet::new();
    let mut last_pushed_at = BTreeMap::new();
    for (by, &line) in pda.moves.iter().zip(line_of_move) {
        for (pop, push) in &by.stacks {
            popped.extend(pop.iter().map(|&symbol| pda.stack_symbols.name(symbol)));
            last_pushed_at.extend(push.iter().map(|&symbol| (symbol, line)));
        }
    }
    for (symbol, line) in last_pushed_at {
        let name = pda.stack_symbols.name(symbol);
        let mut cuts = name.char_indices().skip(1).take(MAX_RUN_TOGETHER);
        if !popped.contains(&name) && cuts.any(|(offset, _)| popped.contains(&name[offset..])) {
            warn(warnings, line, || {
                format!(
                    "{} is read as one symbol, which is never popped; put spaces between symbols",
                    cited(&name)
                )
            });
        }
    }
}
