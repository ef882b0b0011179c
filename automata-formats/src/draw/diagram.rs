//! What a picture shows, before it is laid out.

use std::collections::HashMap;

use automata_core::finite::Mealy;
use automata_core::grammar::{Item, Tree};
use automata_core::machine::{Machine, Target};
use automata_core::words::notation::{is_epsilon, is_invisible};
use automata_core::words::{Range, merged};
use automata_core::work::{Limits, Steps};

use crate::WriteError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    State,
    Accepting,
    Box,
    Nonterminal,
    Terminal,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) lines: Vec<String>,
    pub(super) shape: Shape,
    pub(super) is_start: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) lines: Vec<String>,
}

/// Nodes and the arrows between them. Its methods write it in each format.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) arrows: Vec<Arrow>,
    /// Whether it is drawn downwards and without arrowheads. Each node then comes after its parent.
    pub(super) is_tree: bool,
    /// The position of the arrow between two nodes.
    pub(super) places: HashMap<(usize, usize), usize>,
}

/// Text in which every character can be seen.
fn visible(text: &str) -> String {
    text.chars()
        .map(|letter| {
            if letter != ' ' && is_invisible(letter) {
                letter.escape_default().to_string()
            } else {
                letter.into()
            }
        })
        .collect()
}

fn symbol(name: &str) -> String {
    match name {
        " " => "␣".into(),
        _ if is_epsilon(name) || name == "," => format!("'{name}'"),
        _ => name.into(),
    }
}

/// A class of hundreds of ranges would fill the picture.
fn label(alphabet: &automata_core::words::Alphabet, ranges: &[Range]) -> String {
    let short = |label: String| {
        if label.starts_with('[') && label.chars().count() > 48 {
            label.chars().take(40).chain("…]".chars()).collect()
        } else {
            label
        }
    };
    alphabet
        .labels(ranges, symbol)
        .into_iter()
        .map(short)
        .collect::<Vec<_>>()
        .join(", ")
}

impl Diagram {
    /// A machine's states and moves. An expression is drawn as its NFA, and a grammar as its NFA or PDA.
    ///
    /// # Errors
    /// If a grammar is not context-free, or an automaton outgrows its limit.
    pub fn of(machine: &Machine, limits: Limits) -> Result<Self, WriteError> {
        let lines =
            |names, accepting: &[u32], moves: &mut dyn Iterator<Item = (u32, u32, String)>| {
                Self::of_moves(names, &[0], |state| accepting.contains(&state), moves)
            };
        Ok(match machine {
            Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
                let nfa = automaton.nfa();
                let mut diagram = Self::of_moves(
                    automaton.states(),
                    &Vec::from_iter(nfa.starts().iter().map(|start| start.0)),
                    |state| nfa.label(automata_core::regular::StateId(state)).is_some(),
                    [],
                );
                for from in nfa.states() {
                    nfa.epsilons(from)
                        .iter()
                        .for_each(|to| diagram.arrow(from.index(), to.index(), "ε"));
                    automaton.arrows(from).iter().for_each(|(to, ranges)| {
                        diagram.arrow(
                            from.index(),
                            to.index(),
                            &label(automaton.alphabet(), ranges),
                        )
                    });
                }
                diagram
            }
            Machine::Moore(moore) => {
                let mut diagram = Self::of_transducer(&moore.to_mealy(&mut Steps::off()), false);
                diagram
                    .nodes
                    .iter_mut()
                    .zip(&moore.writes)
                    .for_each(|(node, word)| {
                        node.lines[0] += &visible(&format!(" / {}", moore.outputs.show(word)))
                    });
                diagram
            }
            Machine::Mealy(mealy) => Self::of_transducer(mealy, true),
            Machine::Pda(pda) => lines(
                &pda.states,
                pda.accepting.as_deref().unwrap_or_default(),
                &mut pda.moves.iter().map(|by| (by.from, by.to, pda.label(by))),
            ),
            Machine::Counter(machine) => lines(
                &machine.states,
                &machine.accepting,
                &mut machine
                    .moves
                    .iter()
                    .map(|by| (by.from, by.to, machine.label(by))),
            ),
            Machine::Turing(machine) => lines(
                &machine.states,
                &machine.accepting,
                &mut machine
                    .rules
                    .iter()
                    .map(|rule| (rule.from, rule.to, machine.label(rule))),
            ),
            Machine::Pcp(pcp) => {
                let mut diagram = Self {
                    is_tree: true,
                    ..Self::default()
                };
                for (number, pair) in (1..).zip(&pcp.pairs) {
                    let head = diagram.node(Shape::Nonterminal, [format!("{number}")]);
                    let domino =
                        diagram.node(Shape::Box, pair.iter().map(|side| pcp.alphabet.show(side)));
                    diagram.arrow(head, domino, "");
                }
                diagram
            }
            _ => Self::of(&with_states(machine, limits)?, limits)?,
        })
    }

    pub(crate) fn of_moves(
        names: &[String],
        starts: &[u32],
        accepts: impl Fn(u32) -> bool,
        moves: impl IntoIterator<Item = (u32, u32, String)>,
    ) -> Self {
        let mut diagram = Self::default();
        (0..).zip(names).for_each(|(state, name)| {
            _ = diagram.node(
                if accepts(state) {
                    Shape::Accepting
                } else {
                    Shape::State
                },
                [name],
            )
        });
        starts
            .iter()
            .for_each(|&start| diagram.nodes[start as usize].is_start = true);
        moves
            .into_iter()
            .for_each(|(from, to, label)| diagram.arrow(from as usize, to as usize, &label));
        diagram
    }

    fn of_transducer(mealy: &Mealy, shows_output: bool) -> Self {
        let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (from, (edge, word)) in (0..)
            .zip(&mealy.moves)
            .flat_map(|(from, moves)| moves.iter().map(move |by| (from, by)))
        {
            groups
                .entry((from, edge.to.0, word))
                .or_default()
                .push((edge.first, edge.last));
        }
        let output = |word| {
            if shows_output {
                format!(" / {}", mealy.outputs.show(word))
            } else {
                String::new()
            }
        };
        Self::of_moves(
            &mealy.states,
            &[0],
            |_| false,
            groups.into_iter().map(|((from, to, word), ranges)| {
                (
                    from,
                    to,
                    label(&mealy.alphabet, &merged(ranges)) + &output(word),
                )
            }),
        )
    }

    /// Parse trees, side by side.
    pub fn of_trees(trees: &[Tree]) -> Self {
        let mut diagram = Self {
            is_tree: true,
            ..Self::default()
        };
        for tree in trees {
            let first = diagram.nodes.len();
            let shape = |node| {
                if matches!(tree.item(node), Item::Terminal(_)) {
                    Shape::Terminal
                } else {
                    Shape::Nonterminal
                }
            };
            tree.nodes()
                .for_each(|node| _ = diagram.node(shape(node), [tree.label(node)]));
            for node in tree
                .nodes()
                .filter(|&node| shape(node) == Shape::Nonterminal)
            {
                let empty = tree
                    .children(node)
                    .is_empty()
                    .then(|| diagram.node(Shape::Terminal, ["ε"]));
                tree.children(node)
                    .map(|child| first + child)
                    .chain(empty)
                    .for_each(|child| diagram.arrow(first + node, child, ""));
            }
        }
        diagram
    }

    /// Boxes of lines, such as the states of an LR parser, with labelled arrows. The first `starts` are starts.
    ///
    /// # Panics
    /// Later, if an arrow names a box that is not there.
    pub fn of_boxes(
        boxes: &[Vec<String>],
        starts: usize,
        arrows: impl IntoIterator<Item = (usize, usize, String)>,
    ) -> Self {
        let mut diagram = Self::default();
        boxes
            .iter()
            .for_each(|lines| _ = diagram.node(Shape::Box, lines));
        diagram
            .nodes
            .iter_mut()
            .take(starts)
            .for_each(|node| node.is_start = true);
        arrows
            .into_iter()
            .for_each(|(from, to, label)| diagram.arrow(from, to, &label));
        diagram
    }

    fn node<S: AsRef<str>>(&mut self, shape: Shape, lines: impl IntoIterator<Item = S>) -> usize {
        self.nodes.push(Node {
            lines: lines
                .into_iter()
                .map(|line| visible(line.as_ref()))
                .collect(),
            shape,
            is_start: false,
        });
        self.nodes.len() - 1
    }

    /// Moves between the same two nodes share an arrow.
    fn arrow(&mut self, from: usize, to: usize, label: &str) {
        let place = *self.places.entry((from, to)).or_insert(self.arrows.len());
        self.arrows
            .extend((place == self.arrows.len()).then(|| Arrow {
                from,
                to,
                lines: Vec::new(),
            }));
        self.arrows[place]
            .lines
            .extend((!label.is_empty()).then(|| visible(label)));
    }
}

/// The machine that an expression or a grammar is drawn as.
pub(super) fn with_states(machine: &Machine, limits: Limits) -> Result<Machine, WriteError> {
    match machine {
        Machine::Regex(_) | Machine::Grammar(_) => Ok(machine.convert(
            if machine.is_regular() {
                Target::EpsilonNfa
            } else {
                Target::Pda
            },
            limits,
            &mut Steps::off(),
        )?),
        _ => Ok(machine.clone()),
    }
}
