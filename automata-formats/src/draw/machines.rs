//! The diagram of each kind of machine. The node of a state has that state's number.

use std::borrow::Cow;
use std::collections::BTreeMap;

use automata_core::finite::{Automaton, Mealy, Moore};
use automata_core::machine::{Machine, Target};
use automata_core::post::Pcp;
use automata_core::regular::StateId;
use automata_core::words::notation::is_epsilon;
use automata_core::words::{Alphabet, Range, Word, merged};
use automata_core::work::{Limits, Steps};

use super::diagram::{Diagram, Shape};
use super::long_labels;
use crate::error::WriteError;
use crate::placement::{Placement, state_names};

/// A class of hundreds of ranges would fill the picture, so one longer than this is cut short.
const MAX_CLASS_CHARS: usize = 48;
const SHORTENED_CLASS_CHARS: usize = 40;

impl Diagram {
    /// The states and moves of a machine.
    ///
    /// An expression is drawn as its NFA. A grammar is drawn as its NFA if it is regular, and else
    /// as its pushdown automaton. An instance of Post's problem is drawn as a row of dominoes.
    ///
    /// # Errors
    /// If a grammar is not context-free, or an automaton outgrows `limits`.
    pub fn of(machine: &Machine, limits: Limits) -> Result<Self, WriteError> {
        Ok(match &*with_states(machine, limits)? {
            Machine::Dfa(automaton) | Machine::Nfa(automaton) => of_automaton(automaton),
            Machine::Moore(moore) => of_moore(moore),
            Machine::Mealy(mealy) => of_mealy(mealy),
            Machine::Pda(pda) => {
                let accepting = pda.accepting.as_deref().unwrap_or_default();
                let mut diagram = of_states(&pda.states, &[0], accepting);
                for by in &pda.moves {
                    diagram.add_move(by.from, by.to, &pda.label(by));
                }
                diagram
            }
            Machine::Counter(machine) => {
                let mut diagram = of_states(&machine.states, &[0], &machine.accepting);
                for by in &machine.moves {
                    diagram.add_move(by.from, by.to, &machine.label(by));
                }
                diagram
            }
            Machine::Turing(machine) => {
                let mut diagram = of_states(&machine.states, &[0], &machine.accepting);
                for rule in &machine.rules {
                    diagram.add_move(rule.from, rule.to, &machine.label(rule));
                }
                diagram
            }
            Machine::Pcp(pcp) => of_dominoes(pcp),
            Machine::Set(_) => {
                return Err(WriteError(
                    "a set that is not plainly regular has no diagram".into(),
                ));
            }
            _ => unreachable!("the crates are of one version"),
        })
    }

    /// Does what [`Diagram::of`] does, and puts the states where `placement` has them.
    ///
    /// A finite automaton's label of several symbols is one arrow, without the states within it.
    ///
    /// ```
    /// use automata_core::work::Limits;
    /// use automata_formats::draw::Diagram;
    ///
    /// let text = "dfa\nstart: p\np, a -> q\n# layout: p=0,0 q=0,100";
    /// let machine = automata_formats::aut::read(text)?.machine;
    /// let placement = automata_formats::read_placement(text.as_bytes());
    /// let diagram = Diagram::placed(&machine, &placement, Limits::default())?;
    /// assert!(diagram.dot().contains(r#"s1 [pos="0,-120!"]"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The same as those of [`Diagram::of`].
    pub fn placed(
        machine: &Machine,
        placement: &Placement,
        limits: Limits,
    ) -> Result<Self, WriteError> {
        let mut diagram = Self::of(machine, limits)?;
        if let Machine::Dfa(automaton) | Machine::Nfa(automaton) = machine
            && !placement.is_empty()
            && let Some(joined) = long_labels::joined(&diagram, automaton.states(), placement)
        {
            return Ok(joined);
        }
        diagram.place(state_names(machine), placement);
        Ok(diagram)
    }

    pub(super) fn add_move(&mut self, from: u32, to: u32, label: &str) {
        self.add_arrow(from as usize, to as usize, label);
    }
}

/// The machine that an expression or a grammar is drawn as. Any other is drawn as it is.
pub(super) fn with_states(
    machine: &Machine,
    limits: Limits,
) -> Result<Cow<'_, Machine>, WriteError> {
    let target = match machine {
        Machine::Regex(_) | Machine::Grammar(_) if machine.is_regular() => Target::EpsilonNfa,
        Machine::Set(_) if machine.is_regular() => Target::MinDfa,
        Machine::Grammar(_) => Target::Pda,
        _ => return Ok(Cow::Borrowed(machine)),
    };
    Ok(Cow::Owned(machine.convert(
        target,
        limits,
        &mut Steps::off(),
    )?))
}

/// A diagram with the states of a machine, and no arrows yet.
pub(super) fn of_states(names: &[impl AsRef<str>], starts: &[u32], accepting: &[u32]) -> Diagram {
    let mut diagram = Diagram::default();
    for name in names {
        diagram.add_node(Shape::State, &[name]);
    }
    for &state in starts {
        diagram.nodes[state as usize].is_start = true;
    }
    for &state in accepting {
        diagram.nodes[state as usize].shape = Shape::AcceptingState;
    }
    diagram
}

fn of_automaton(automaton: &Automaton) -> Diagram {
    let nfa = automaton.nfa();
    let starts: Vec<u32> = nfa.starts().iter().map(|state| state.0).collect();
    let accepting: Vec<u32> = nfa
        .states()
        .filter(|&state| automaton.is_accepting(state))
        .map(|state| state.0)
        .collect();
    let mut diagram = of_states(automaton.states(), &starts, &accepting);
    for from in nfa.states() {
        for to in nfa.epsilons(from) {
            diagram.add_move(from.0, to.0, "ε");
        }
        for (to, ranges) in automaton.arrows(from) {
            diagram.add_move(from.0, to.0, &symbols_label(automaton.alphabet(), &ranges));
        }
    }
    diagram
}

fn of_moore(moore: &Moore) -> Diagram {
    let names: Vec<String> = moore
        .states
        .iter()
        .zip(&moore.writes)
        .map(|(name, output)| format!("{name} / {}", moore.outputs.show(output)))
        .collect();
    let mut diagram = of_states(&names, &[0], &[]);
    let mealy = moore.to_mealy(&mut Steps::off());
    for (effect, label) in labelled_effects(&mealy) {
        diagram.add_move(effect.from.0, effect.to.0, &label);
    }
    diagram
}

fn of_mealy(mealy: &Mealy) -> Diagram {
    let mut diagram = of_states(&mealy.states, &[0], &[]);
    for (effect, label) in labelled_effects(mealy) {
        let label = format!("{label} / {}", mealy.outputs.show(effect.output));
        diagram.add_move(effect.from.0, effect.to.0, &label);
    }
    diagram
}

/// All of a move but the symbol that it reads. Moves with one effect share a line of a label.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Effect<'a> {
    from: StateId,
    to: StateId,
    output: &'a Word,
}

/// Each effect, with a label for the symbols that have it.
fn labelled_effects(mealy: &Mealy) -> impl Iterator<Item = (Effect<'_>, String)> {
    let mut groups: BTreeMap<Effect, Vec<Range>> = BTreeMap::new();
    for (from, moves) in (0..).map(StateId).zip(&mealy.moves) {
        for (edge, output) in moves {
            let to = edge.to;
            let ranges = groups.entry(Effect { from, to, output }).or_default();
            ranges.push((edge.first, edge.last));
        }
    }
    groups
        .into_iter()
        .map(|(effect, ranges)| (effect, symbols_label(&mealy.alphabet, &merged(ranges))))
}

/// Each pair is a box with two lines, under its number.
fn of_dominoes(pcp: &Pcp) -> Diagram {
    let mut diagram = Diagram::empty_tree();
    for (index, pair) in pcp.pairs.iter().enumerate() {
        let number = diagram.add_node(Shape::Nonterminal, &[(index + 1).to_string()]);
        let sides = pair.each_ref().map(|side| pcp.alphabet.show(side));
        let domino = diagram.add_node(Shape::Box, &sides);
        diagram.add_arrow(number, domino, "");
    }
    diagram
}

fn symbols_label(alphabet: &Alphabet, ranges: &[Range]) -> String {
    let labels = alphabet.labels(ranges, symbol_label);
    let labels: Vec<String> = labels.into_iter().map(shorten_class).collect();
    labels.join(", ")
}

/// A space could not be seen, `ε` would look like an ε-move, and a comma like a separator.
fn symbol_label(name: &str) -> String {
    if name == " " {
        "␣".to_owned()
    } else if is_epsilon(name) || name == "," {
        format!("'{name}'")
    } else {
        name.to_owned()
    }
}

fn shorten_class(label: String) -> String {
    if !label.starts_with('[') || label.chars().count() <= MAX_CLASS_CHARS {
        return label;
    }
    let beginning: String = label.chars().take(SHORTENED_CLASS_CHARS).collect();
    beginning + "…]"
}
