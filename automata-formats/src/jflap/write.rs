//! A machine as a `.jff` file. What JFLAP lacks is converted, and long names of working symbols become letters.

use std::collections::HashMap;
use std::fmt::Write;

use automata_core::expression::{Expression, Form, Regex};
use automata_core::finite::{Automaton, Mealy};
use automata_core::grammar::{Grammar, Item};
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::turing::{Read, Shape, TuringMachine};
use automata_core::words::notation::is_epsilon;
use automata_core::words::{Alphabet, Symbol};
use automata_core::work::{Limits, Steps};

use super::BLANK;
use crate::draw::Diagram;
use crate::xml::{allows, escaped};
use crate::{WriteError, cited};

const JFLAP_TAPES: usize = 5;

/// The text of a `.jff` file for a machine with the same answers.
///
/// # Errors
/// If JFLAP has nothing like it, or cannot hold one of its symbols.
pub fn write(machine: &Machine, limits: Limits) -> Result<String, WriteError> {
    let (kind, body) = match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => ("fa", finite(automaton, limits)?),
        Machine::Regex(regex) => match expression(regex, limits) {
            Some(text) => ("re", format!("\t{}\n", element("expression", &text)?)),
            None => ("fa", finite(&Automaton::thompson(regex, limits)?, limits)?),
        },
        Machine::Moore(moore) => (
            "moore",
            transducer(
                &moore.to_mealy(&mut Steps::off()),
                Some(&moore.writes),
                limits,
            )?,
        ),
        Machine::Mealy(mealy) => ("mealy", transducer(mealy, None, limits)?),
        Machine::Grammar(grammar) => ("grammar", productions(grammar)?),
        Machine::Pda(pda) if pda.stacks.len() == 1 => ("pda", pushdown(pda)?),
        Machine::Counter(counter) if counter.counters == 1 => ("pda", pushdown(&counter.to_pda())?),
        Machine::Turing(machine) => ("turing", turing(machine, limits)?),
        Machine::Pcp(_) => return Err(WriteError("JFLAP has no kind for Post's problem".into())),
        _ => {
            return Err(WriteError(
                "JFLAP has no machine with several stacks or counters; convert it to `tm` first"
                    .into(),
            ));
        }
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    ))
}

fn element(name: &str, text: &str) -> Result<String, WriteError> {
    match text.chars().find(|&letter| !allows(letter)) {
        Some(letter) => Err(WriteError(format!(
            "XML cannot hold the symbol {}",
            cited(&letter.to_string())
        ))),
        None if text.is_empty() => Ok(format!("<{name}/>")),
        None => Ok(format!(
            "<{name}>{}</{}>",
            escaped(text),
            name.split(' ').next().unwrap_or(name)
        )),
    }
}

fn run_together(alphabet: &Alphabet, word: &[Symbol]) -> String {
    word.iter().map(|&symbol| alphabet.name(symbol)).collect()
}

/// Each transition's ends and elements.
type Transitions = Vec<(u32, u32, String)>;

fn automaton(
    names: &[String],
    start: u32,
    extra: impl Fn(u32) -> String,
    transitions: Transitions,
) -> String {
    let places = Diagram::of_moves(
        names,
        &[start],
        |_| false,
        transitions
            .iter()
            .map(|(from, to, _)| (*from, *to, String::new())),
    )
    .places();
    let mut text = String::from("\t<automaton>\n");
    for (id, (name, (x, y))) in (0..).zip(names.iter().zip(places)) {
        let initial = if id == start { "<initial/>" } else { "" };
        _ = writeln!(
            text,
            "\t\t<state id=\"{id}\" name=\"{}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{}</state>",
            escaped(name),
            extra(id)
        );
    }
    transitions.iter().for_each(|(from, to, parts)| {
        _ = writeln!(
            text,
            "\t\t<transition><from>{from}</from><to>{to}</to>{parts}</transition>"
        )
    });
    text + "\t</automaton>\n"
}

fn final_if(accepts: bool) -> String {
    if accepts {
        "<final/>".into()
    } else {
        String::new()
    }
}

fn finite(machine: &Automaton, limits: Limits) -> Result<String, WriteError> {
    if machine.nfa().starts().len() > 1 {
        return finite(&machine.reversal().reversal(), limits);
    }
    let (nfa, alphabet, mut transitions) = (machine.nfa(), machine.alphabet(), Transitions::new());
    for from in nfa.states() {
        for edge in nfa.edges(from) {
            // JFLAP's characters have 16 bits, and it takes any `[` for a range.
            let is_range = edge.last.0 <= 0xFFFF
                && (edge.last.0 - edge.first.0 >= 4
                    || (edge.first.0..=edge.last.0).contains(&'['.into()));
            let range = is_range.then(|| {
                format!(
                    "[{}-{}]",
                    alphabet.name(edge.first),
                    alphabet.name(edge.last)
                )
            });
            for label in range.into_iter().chain(
                (edge.first.0..=edge.last.0)
                    .take_while(|_| !is_range)
                    .map(|symbol| alphabet.name(Symbol(symbol)).into_owned()),
            ) {
                transitions.push((from.0, edge.to.0, element("read", &label)?));
                check_size(&transitions, limits)?;
            }
        }
        transitions.extend(
            nfa.epsilons(from)
                .iter()
                .map(|to| (from.0, to.0, "<read/>".into())),
        );
    }
    Ok(automaton(
        machine.states(),
        nfa.starts()[0].0,
        |state| final_if(machine.is_accepting(automata_core::regular::StateId(state))),
        transitions,
    ))
}

fn check_size(transitions: &Transitions, limits: Limits) -> Result<(), WriteError> {
    if transitions.len() > limits.size / 2 {
        Err(WriteError(format!(
            "the file outgrows the limit of {} transitions",
            limits.size / 2
        )))
    } else {
        Ok(())
    }
}

fn transducer(
    mealy: &Mealy,
    writes: Option<&[Vec<Symbol>]>,
    limits: Limits,
) -> Result<String, WriteError> {
    let mut transitions = Transitions::new();
    for (from, (edge, output)) in (0..)
        .zip(&mealy.moves)
        .flat_map(|(from, moves)| moves.iter().map(move |by| (from, by)))
    {
        for symbol in (edge.first.0..=edge.last.0).map(Symbol) {
            transitions.push((
                from,
                edge.to.0,
                element("read", &mealy.alphabet.name(symbol))?
                    + &element("transout", &run_together(&mealy.outputs, output))?,
            ));
            check_size(&transitions, limits)?;
        }
    }
    let outputs = writes
        .unwrap_or_default()
        .iter()
        .map(|word| element("output", &run_together(&mealy.outputs, word)))
        .collect::<Result<Vec<_>, _>>()?;
    Ok(automaton(
        &mealy.states,
        0,
        |state| outputs.get(state as usize).cloned().unwrap_or_default(),
        transitions,
    ))
}

/// `None` if JFLAP's expressions cannot say it.
fn expression(regex: &Regex, limits: Limits) -> Option<String> {
    fn spell(expression: &Expression, alphabet: &Alphabet, most: usize) -> Option<String> {
        let grouped = |inner: &Expression| {
            spell(inner, alphabet, most).map(|text| {
                if text.chars().count() == 1 && text != "!" {
                    text
                } else {
                    format!("({text})")
                }
            })
        };
        let factor = |inner: &Expression| {
            if matches!(inner.form(), Form::Star(_)) {
                spell(inner, alphabet, most)
            } else {
                grouped(inner)
            }
        };
        let text = match expression.form() {
            Form::Epsilon | Form::Power(_, 0) => "!".into(),
            Form::Symbols(ranges) if ranges.len() == 1 && ranges[0].0 == ranges[0].1 => {
                Some(alphabet.name(ranges[0].0))
                    .filter(|name| name.chars().count() == 1 && !"()+*!λεø∅".contains(&**name))?
                    .into()
            }
            Form::Union(terms) => terms
                .iter()
                .map(|term| spell(term, alphabet, most / terms.len()))
                .collect::<Option<Vec<_>>>()?
                .join("+"),
            Form::Concatenation(factors) => {
                factors.iter().try_fold(String::new(), |text, inner| {
                    Some(text + &factor(inner)?).filter(|text| text.len() <= most)
                })?
            }
            Form::Star(inner) => grouped(inner)? + "*",
            Form::Plus(inner) => grouped(inner).map(|once| format!("{once}{once}*"))?,
            Form::Power(inner, exponent) => grouped(inner)
                .filter(|once| once.len().saturating_mul(*exponent as usize) <= most)?
                .repeat(*exponent as usize),
            _ => return None,
        };
        (text.len() <= most).then_some(text)
    }
    spell(&regex.expression, &regex.alphabet, limits.size)
}

/// One character for each of `names`: its own where `may_keep` allows, and else one of `spare` that none has.
fn lettered<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    may_keep: impl Fn(char) -> bool,
    spare: impl Iterator<Item = char>,
) -> Result<HashMap<&'a str, String>, WriteError> {
    let keeps = |name: &str| {
        name.chars().count() == 1
            && name
                .chars()
                .all(|letter| may_keep(letter) && letter <= '\u{FFFD}' && allows(letter))
    };
    let mut letters: HashMap<_, _> = names
        .clone()
        .filter(|name| keeps(name))
        .map(|name| (name, name.to_owned()))
        .collect();
    let kept = letters.clone();
    let mut spare = spare
        .filter(|&letter| may_keep(letter))
        .map(String::from)
        .filter(|letter| !kept.contains_key(&**letter) && !is_epsilon(letter));
    for name in names.filter(|name| !keeps(name)) {
        letters.insert(
            name,
            spare.next().ok_or_else(|| {
                WriteError("there are more symbols than JFLAP has characters for".into())
            })?,
        );
    }
    Ok(letters)
}

fn spare_letters() -> impl Iterator<Item = char> {
    ('A'..='Z')
        .chain('À'..='\u{52F}')
        .chain('\u{1E00}'..='\u{1EFF}')
        .chain('\u{4E00}'..='\u{9FFF}')
        .filter(|letter| letter.is_alphabetic())
}

fn productions(grammar: &Grammar) -> Result<String, WriteError> {
    let letters = lettered(
        grammar.nonterminals.iter().map(String::as_str),
        char::is_uppercase,
        spare_letters(),
    )?;
    let side = |items: &[Item]| -> Result<String, WriteError> {
        let spell = |&item: &Item| match item {
            Item::Nonterminal(number) => {
                Ok(letters[&*grammar.nonterminals[number as usize]].clone())
            }
            Item::Terminal(symbol) => match grammar.alphabet.name(Symbol(symbol)) {
                name if name
                    .contains(|letter: char| letter.is_uppercase() || "λε".contains(letter)) =>
                {
                    Err(WriteError(format!(
                        "JFLAP cannot have the terminal {}: a capital is a nonterminal there, and λ is nothing",
                        cited(&name)
                    )))
                }
                name => Ok(name.into()),
            },
        };
        items.iter().map(spell).collect()
    };
    // JFLAP starts with the left side of the first rule.
    let start = [Item::Nonterminal(0)];
    let mut rules: Vec<_> = grammar
        .rules
        .iter()
        .map(|rule| (&rule.left[..], &rule.right[..]))
        .collect();
    rules.sort_by_key(|&(left, _)| left != start);
    if rules.first().is_none_or(|&(left, _)| left != start) {
        rules.insert(0, (&start, &start));
    }
    rules
        .into_iter()
        .map(|(left, right)| {
            Ok(format!(
                "\t<production>{}{}</production>\n",
                element("left", &side(left)?)?,
                element("right", &side(right)?)?
            ))
        })
        .collect()
}

fn pushdown(pda: &Pda) -> Result<String, WriteError> {
    let mut pda = pda.starting_with("Z");
    if pda.accepting.as_ref().is_some_and(Vec::is_empty) {
        // With no final state, it would be read as accepting by empty stack.
        pda.accepting = Some(vec![pda.states.fresh("accept")]);
    }
    let names: Vec<_> = pda
        .stack_symbols
        .symbols()
        .map(|symbol| pda.stack_symbols.name(symbol))
        .collect();
    let letters = lettered(names.iter().map(|name| &**name), |_| true, spare_letters())?;
    let word = |word: &[Symbol]| {
        word.iter()
            .map(|&symbol| &*letters[&*pda.stack_symbols.name(symbol)])
            .collect::<String>()
    };
    let transitions = pda.moves.iter().map(|by| {
        let parts = [
            ("read", run_together(&pda.alphabet, by.read.as_slice())),
            ("pop", word(&by.stacks[0].0)),
            ("push", word(&by.stacks[0].1)),
        ];
        Ok((
            by.from,
            by.to,
            parts
                .iter()
                .map(|(name, text)| element(name, text))
                .collect::<Result<_, WriteError>>()?,
        ))
    });
    let accepts = |state| {
        final_if(
            pda.accepting
                .as_ref()
                .is_some_and(|accepting| accepting.contains(&state)),
        )
    };
    Ok(automaton(
        &pda.states,
        0,
        accepts,
        transitions.collect::<Result<_, WriteError>>()?,
    ))
}

fn turing(machine: &TuringMachine, limits: Limits) -> Result<String, WriteError> {
    if machine.shape == Shape::Grid || machine.print.is_some() {
        return Err(WriteError(
            "JFLAP has no enumerators, and no machines on a grid".into(),
        ));
    }
    if machine.shape != Shape::TwoWay || machine.shares_tape || machine.heads > JFLAP_TAPES {
        return turing(&machine.with_one_tape(limits, &mut Steps::off())?, limits);
    }
    let is_plain = |letter| !"~!□".contains(letter);
    let input = machine.likely_input();
    if let Some(name) = input
        .symbols()
        .map(|symbol| input.name(symbol))
        .find(|name| name.chars().count() > 1 || !name.chars().all(is_plain))
    {
        return Err(WriteError(format!(
            "JFLAP's Turing machines cannot have the input symbol {}",
            cited(&name)
        )));
    }
    let names: Vec<_> = machine
        .symbols
        .symbols()
        .map(|symbol| machine.symbols.name(symbol))
        .collect();
    let letters = lettered(
        names.iter().map(|name| &**name),
        is_plain,
        spare_letters().skip(26),
    )?;
    let spell = |symbol| {
        if symbol == machine.blank {
            ""
        } else {
            &*letters[&*machine.symbols.name(symbol)]
        }
    };
    let mut transitions = Transitions::new();
    for rule in &machine.rules {
        let mut parts = String::new();
        for (tape, action) in (1..).zip(&rule.actions) {
            let read = match action.read {
                Read::Is(symbol) => spell(symbol).into(),
                Read::Not(symbol) => {
                    format!(
                        "!{}",
                        if symbol == machine.blank {
                            BLANK
                        } else {
                            spell(symbol)
                        }
                    )
                }
                Read::Any => "~".into(),
            };
            for (name, text) in [
                ("read", &*read),
                ("write", action.write.map_or("~", spell)),
                ("move", action.direction.letter()),
            ] {
                parts += &element(
                    &if machine.heads > 1 {
                        format!("{name} tape=\"{tape}\"")
                    } else {
                        name.into()
                    },
                    text,
                )?;
            }
        }
        transitions.push((rule.from, rule.to, parts));
    }
    let tapes = (machine.heads > 1).then(|| format!("\t<tapes>{}</tapes>\n", machine.heads));
    let blank = (machine.blank != '_'.into()).then(|| {
        format!(
            "\t<blank>{}</blank>\n",
            escaped(&letters[&*machine.symbols.name(machine.blank)])
        )
    });
    Ok(tapes.unwrap_or_default()
        + &blank.unwrap_or_default()
        + &automaton(
            &machine.states,
            0,
            |state| final_if(machine.accepting.contains(&state)),
            transitions,
        ))
}
