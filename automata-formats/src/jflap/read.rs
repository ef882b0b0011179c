//! A `.jff` file to a machine.

use std::collections::HashMap;

use automata_core::expression::Regex;
use automata_core::finite::Builder;
use automata_core::grammar::{Grammar, Item, Rule};
use automata_core::machine::Machine;
use automata_core::pushdown::{Move, Pda};
use automata_core::regular::StateId;
use automata_core::words::notation::{is_epsilon, quote};
use automata_core::words::{Alphabet, Names, Word};
use roxmltree::{Document, Node};

use crate::draft::{self, Draft, Finite};
use crate::{Error, Loaded, cited, warn};

/// The parser recurses on elements.
const NEST_LIMIT: usize = 100;

pub(super) struct Reader {
    /// Where each line begins.
    lines: Vec<usize>,
    pub(super) warnings: Vec<Error>,
}

/// The states of one automaton element, numbered in `names`.
pub(super) struct States<'a> {
    pub(super) nodes: Vec<(Node<'a, 'a>, u32)>,
    pub(super) start: u32,
    pub(super) accepting: Vec<u32>,
    pub(super) transitions: Vec<(Node<'a, 'a>, u32, u32)>,
}

pub(super) fn children<'a>(
    node: Node<'a, 'a>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

pub(super) fn text<'a>(node: Node<'a, 'a>, name: &'static str) -> &'a str {
    children(node, name)
        .next()
        .and_then(|child| child.text())
        .unwrap_or_default()
}

fn letters(text: &str, alphabet: &mut Alphabet) -> Word {
    text.chars()
        .map(|letter| alphabet.add(&letter.to_string()))
        .collect()
}

/// Reads a finite automaton, a Moore or Mealy machine, an expression, a grammar, a pushdown automaton or a Turing machine.
///
/// # Errors
/// If the file is not XML, is not as JFLAP writes it, or uses a feature that the message names.
pub fn read(text: &str) -> Result<Loaded, Error> {
    let mut reader = Reader {
        lines: [0]
            .into_iter()
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect(),
        warnings: Vec::new(),
    };
    let skipped = text.len() - text.trim_start().len();
    reader
        .lines
        .iter_mut()
        .for_each(|start| *start = start.saturating_sub(skipped));
    let text = text.trim_start();
    reader.check_depth(text)?;
    let document = Document::parse(text).map_err(|error| match error {
        roxmltree::Error::DtdDetected => Error::new(
            reader.line_at(text.find("<!DOCTYPE").unwrap_or(0)),
            "the file has a document type, which JFLAP never writes and which is not read",
        ),
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => Error::new(
            reader.line_at(text.trim_end().len()),
            "the XML ends too early",
        ),
        _ => Error::new(
            error.pos().row as usize + reader.line_at(0) - 1,
            format!("this is not well-formed XML: {error}"),
        ),
    })?;
    let root = document.root_element();
    let automaton = children(root, "automaton").next().unwrap_or(root);
    let machine = match self::text(root, "type")
        .trim()
        .rsplit('/')
        .next()
        .unwrap_or_default()
    {
        "fa" => reader.finite(automaton)?,
        "moore" => reader.transducer(automaton, Finite::Moore)?,
        "mealy" => reader.transducer(automaton, Finite::Mealy)?,
        "pda" => Machine::Pda(reader.pda(automaton)?),
        "turing" | "turingbb" => Machine::Turing(reader.turing(root, automaton)?),
        "grammar" => Machine::Grammar(reader.grammar(root)?),
        "re" => Machine::Regex(reader.regex(root)?),
        "" => return Err(reader.error(root, "this XML has no `<type>`, so it is not a JFLAP file")),
        other => {
            return Err(reader.error(
                root,
                format!(
                    "JFLAP's type {} is not read; fa, moore, mealy, re, grammar, pda and turing are",
                    cited(other)
                ),
            ));
        }
    };
    let states = children(automaton, "state")
        .chain(children(automaton, "block"))
        .count();
    Ok(Loaded {
        machine,
        warnings: reader.warnings,
        states: Some(states).filter(|&count| count > 0),
    })
}

impl Reader {
    fn line_at(&self, offset: usize) -> usize {
        self.lines.partition_point(|&start| start <= offset)
    }

    fn line(&self, node: Node) -> usize {
        self.line_at(node.range().start)
    }

    pub(super) fn error(&self, node: Node, message: impl Into<String>) -> Error {
        Error::new(self.line(node), message)
    }

    fn check_depth(&self, text: &str) -> Result<(), Error> {
        let (mut depth, mut rest) = (0_usize, text);
        while let Some(tag) = rest.find('<').map(|at| &rest[at..]) {
            let skipped = [
                ("<!--", "-->"),
                ("<![CDATA[", "]]>"),
                ("<?", "?>"),
                ("<!", ">"),
                ("</", ">"),
            ]
            .into_iter()
            .find(|(open, _)| tag.starts_with(open));
            let mut quote = None;
            let ends_tag = |letter| {
                quote = if quote == Some(letter) {
                    None
                } else {
                    quote.or(Some(letter).filter(|letter| "'\"".contains(*letter)))
                };
                quote.is_none() && letter == '>'
            };
            let Some(end) = skipped.map_or_else(
                || tag.find(ends_tag),
                |(open, close)| Some(open.len() + tag[open.len()..].find(close)?),
            ) else {
                break;
            };
            depth = if tag.starts_with("</") {
                depth.saturating_sub(1)
            } else {
                depth + usize::from(skipped.is_none() && !tag[..end].ends_with('/'))
            };
            if depth > NEST_LIMIT {
                return Err(Error::new(
                    self.line_at(text.len() - tag.len()),
                    format!("elements nest deeper than the limit of {NEST_LIMIT}"),
                ));
            }
            rest = &tag[end..];
        }
        Ok(())
    }

    /// The start is named first.
    pub(super) fn states<'a>(
        &self,
        automaton: Node<'a, 'a>,
        prefix: &str,
        names: &mut Names,
    ) -> Result<States<'a>, Error> {
        let mut nodes: Vec<_> = children(automaton, "state")
            .chain(children(automaton, "block"))
            .collect();
        let start = nodes
            .iter()
            .rposition(|&node| children(node, "initial").next().is_some());
        nodes[..=start.ok_or_else(|| self.error(automaton, "no state is marked as initial"))?]
            .rotate_right(1);
        let (mut numbers, mut states) = (
            HashMap::new(),
            States {
                nodes: Vec::new(),
                start: names.len() as u32,
                accepting: Vec::new(),
                transitions: Vec::new(),
            },
        );
        for node in nodes {
            let id = node
                .attribute("id")
                .ok_or_else(|| self.error(node, "this state has no `id`"))?
                .trim();
            let name = [
                text(node, "name"),
                node.attribute("name").unwrap_or_default(),
            ]
            .into_iter()
            .find(|name| !name.is_empty());
            let number = names.fresh(&name.map_or_else(
                || format!("{prefix}q{id}"),
                |name| format!("{prefix}{name}"),
            ));
            if numbers.insert(id, number).is_some() {
                return Err(self.error(node, format!("two states have the id {}", cited(id))));
            }
            states
                .accepting
                .extend(children(node, "final").next().map(|_| number));
            states.nodes.push((node, number));
        }
        for node in children(automaton, "transition") {
            let [from, to] = ["from", "to"].map(|end| {
                let id = text(node, end).trim();
                numbers.get(id).copied().ok_or_else(|| {
                    self.error(
                        node,
                        format!(
                            "this transition's `<{end}>` is {}, which is no state's id",
                            cited(id)
                        ),
                    )
                })
            });
            states.transitions.push((node, from?, to?));
        }
        Ok(states)
    }

    /// What a transition reads, with a warning if its author probably meant something else.
    fn label<'a>(&mut self, node: Node<'a, 'a>) -> &'a str {
        let (label, line) = (text(node, "read"), self.line(node));
        if label.chars().count() > 1 && label.contains([',', ' ', '|', '+']) {
            warn(&mut self.warnings, line, || {
                format!(
                    "as in JFLAP, {} reads its {} characters in a row; a choice needs a transition for each",
                    cited(label),
                    label.chars().count()
                )
            });
        } else if is_epsilon(label) {
            warn(&mut self.warnings, line, || {
                format!(
                    "as in JFLAP, {} is read as text; an ε-move has an empty label",
                    cited(label)
                )
            });
        }
        label
    }

    fn finite(&mut self, automaton: Node) -> Result<Machine, Error> {
        let mut builder = Builder::default();
        let states = self.states(automaton, "", &mut builder.states)?;
        builder.start(StateId(states.start));
        states
            .accepting
            .iter()
            .for_each(|&state| builder.accept(StateId(state)));
        for (node, from, to) in states.transitions {
            match text(node, "read").chars().collect::<Vec<_>>()[..] {
                ['[', first, '-', last, ']'] if first <= last => {
                    builder.alphabet.add_range((first.into(), last.into()));
                    builder.edge(StateId(from), (first.into(), last.into()), StateId(to));
                }
                ref label if label.iter().rev().skip(3).any(|&letter| letter == '[') => {
                    return Err(self.error(
                        node,
                        format!(
                            "{} is not read: JFLAP takes one range such as `[0-9]`, and ignores the rest",
                            cited(text(node, "read"))
                        ),
                    ));
                }
                _ => {
                    let word = letters(self.label(node), &mut builder.alphabet);
                    builder.path(StateId(from), &word, StateId(to));
                }
            }
        }
        Ok(builder.build().into())
    }

    fn transducer(&mut self, automaton: Node, kind: Finite) -> Result<Machine, Error> {
        let mut draft = Draft::default();
        let states = self.states(automaton, "", &mut draft.states)?;
        draft.starts.push((states.start, 1));
        draft.writes = states
            .nodes
            .iter()
            .map(|&(node, state)| (state, letters(text(node, "output"), &mut draft.outputs)))
            .collect();
        for (node, from, to) in states.transitions {
            let symbol = Some(self.label(node))
                .filter(|label| !label.is_empty())
                .map(|label| draft.symbols.alphabet.add(label));
            let output = letters(
                if kind == Finite::Mealy {
                    text(node, "transout")
                } else {
                    ""
                },
                &mut draft.outputs,
            );
            draft.moves.push(draft::Move {
                line: self.line(node),
                from,
                read: symbol.map(|symbol| (symbol, symbol)),
                to,
                output,
            });
        }
        draft.finish(kind)
    }

    fn pda(&mut self, automaton: Node) -> Result<Pda, Error> {
        let mut pda = Pda::new("", 1);
        pda.states = Names::default();
        let states = self.states(automaton, "", &mut pda.states)?;
        pda.stacks[0] = letters("Z", &mut pda.stack_symbols);
        pda.accepting = Some(states.accepting).filter(|accepting| !accepting.is_empty());
        for (node, mut from, to) in states.transitions {
            let mut word = letters(self.label(node), &mut pda.alphabet);
            let (read, [mut pop, push]) = (
                word.pop(),
                ["pop", "push"].map(|name| letters(text(node, name), &mut pda.stack_symbols)),
            );
            // A longer label goes through states of its own, with a mark on the stack so that none of them accepts.
            for symbol in word {
                let (next, mark) = (
                    pda.states.fresh(&format!(
                        "{}_{}",
                        pda.states[from as usize],
                        pda.states.len()
                    )),
                    vec![pda.stack_symbols.add("reading")],
                );
                pda.moves.push(Move {
                    from: std::mem::replace(&mut from, next),
                    read: Some(symbol),
                    to: next,
                    stacks: vec![(std::mem::replace(&mut pop, mark.clone()), mark)],
                });
            }
            pda.moves.push(Move {
                from,
                read,
                to,
                stacks: vec![(pop, push)],
            });
        }
        Ok(pda)
    }

    fn grammar(&self, root: Node) -> Result<Grammar, Error> {
        let first = children(root, "production")
            .next()
            .ok_or_else(|| self.error(root, "the grammar has no productions"))?;
        let start = text(first, "left");
        if start.chars().count() != 1 || !start.starts_with(char::is_uppercase) {
            return Err(self.error(
                first,
                format!(
                    "the first production must be for the start symbol, one capital, and is for {}",
                    cited(start)
                ),
            ));
        }
        let mut grammar = Grammar::new(start);
        for node in children(root, "production") {
            let [left, right] = ["left", "right"].map(|side| {
                let item = |letter: char| match letter.to_string() {
                    name if letter.is_uppercase() => {
                        Item::Nonterminal(grammar.nonterminals.add(if is_epsilon(&name) {
                            "Lambda"
                        } else {
                            &name
                        }))
                    }
                    name => Item::Terminal(grammar.alphabet.add(&name).0),
                };
                Some(text(node, side))
                    .filter(|text| !matches!(*text, "λ" | "ε"))
                    .unwrap_or_default()
                    .chars()
                    .map(item)
                    .collect::<Vec<_>>()
            });
            if !left.iter().any(|item| matches!(item, Item::Nonterminal(_))) {
                return Err(self.error(node, "this production has no nonterminal on its left"));
            }
            grammar.rules.push(Rule { left, right });
        }
        Ok(grammar)
    }

    fn regex(&self, root: Node) -> Result<Regex, Error> {
        let spell = |letter: char| match letter {
            '(' | ')' | '+' | '*' | 'λ' | 'ε' | 'ø' | '∅' => letter.to_string(),
            '!' => "ε".into(),
            _ => quote(&letter.to_string()),
        };
        let node = children(root, "expression").next().unwrap_or(root);
        text(root, "expression")
            .chars()
            .map(spell)
            .collect::<String>()
            .parse()
            .map_err(|error| self.error(node, format!("{error}")))
    }
}
