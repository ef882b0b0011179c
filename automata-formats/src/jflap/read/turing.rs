//! JFLAP's Turing machines, with their wildcards and building blocks.
//!
//! A building block is a state that holds another machine. The inner machine runs until it is
//! stuck, and then the transitions of the block apply. Here each block is written out in place.
//! Rules that read anything and change nothing lead into it and out of it. Since a wildcard yields
//! to every more exact rule, the way out is taken exactly when the inner machine is stuck.

use automata_core::turing::{Action, Direction, Read, Rule, TuringMachine};
use automata_core::words::{Names, Symbol};

use super::graph::{Graph, State, state_elements};
use super::source::{Element, Source, child_text, children};
use crate::error::{Error, cited};
use crate::jflap::tape::{ANY, ASSIGN, BLANK, NOT, uses_wildcards, wildcards_work};

/// A block may hold itself, so the depth is bounded.
const MAX_BLOCK_DEPTH: usize = 32;

/// A block is written out wherever it is used, so a small file can make a huge machine.
const MAX_STATES_AND_RULES: usize = 500_000;

const MAX_TAPES: usize = 64;

pub(super) fn read(
    source: &mut Source,
    root: Element,
    automaton: Element,
) -> Result<TuringMachine, Error> {
    let mut machine = TuringMachine::new("", blank_name(root));
    machine.heads = tape_count(source, root)?;
    machine.states = Names::default();
    let mut reader = MachineReader {
        source,
        root,
        machine,
        has_blocks: false,
    };
    reader.add_automaton(automaton, &Scope::default())?;

    let MachineReader {
        machine,
        has_blocks,
        ..
    } = reader;
    // The rules that link building blocks are ours, so they say nothing about JFLAP.
    if !has_blocks && uses_wildcards(&machine) && !wildcards_work(&machine) {
        source.warn(automaton, || {
            "`~` and `!` are read as wildcards, but JFLAP may give other answers: it takes them \
             as plain text where transitions overlap, and `!` also where there are several tapes"
                .into()
        });
    }
    Ok(machine)
}

/// JFLAP's blank has no name. Here it is `_`, unless the machine uses that as a symbol.
fn blank_name<'a>(root: Element<'a>) -> &'a str {
    // Our writer adds `<blank>`, which JFLAP ignores, so that a machine keeps the blank it had.
    let declared = child_text(root, "blank");
    if !declared.is_empty() {
        return declared;
    }
    let uses_underscore = root.descendants().any(|element| {
        matches!(element.tag_name().name(), "read" | "write")
            && element.text().is_some_and(|text| text.contains('_'))
    });
    if uses_underscore { BLANK } else { "_" }
}

pub(super) fn tape_count(source: &Source, root: Element) -> Result<usize, Error> {
    let text = child_text(root, "tapes").trim();
    if text.is_empty() {
        return Ok(1);
    }
    if let Ok(count @ 1..=MAX_TAPES) = text.parse() {
        return Ok(count);
    }
    let message = format!(
        "{} is not a number of tapes from 1 to {MAX_TAPES}",
        cited(text)
    );
    Err(source.error(root, message))
}

/// The move of a head that `text` names in `transition`.
pub(super) fn read_direction(
    source: &Source,
    transition: Element,
    text: &str,
) -> Result<Direction, Error> {
    match text.trim() {
        "L" => Ok(Direction::Left),
        "R" => Ok(Direction::Right),
        "S" => Ok(Direction::Stay),
        other => {
            let message = format!("a head moves `L`, `R` or `S`, not {}", cited(other));
            Err(source.error(transition, message))
        }
    }
}

/// Where in the nest of building blocks an automaton is. The default is the outermost one.
#[derive(Default)]
struct Scope {
    /// What goes before the names of its states, such as `outer.inner.`.
    prefix: String,
    depth: usize,
    /// The state to go on in when it is stuck.
    exit: Option<u32>,
}

/// Where the transitions of one of JFLAP's states begin.
struct Departure {
    /// The state itself or, for a building block, the state after its inner machine.
    state: u32,
    /// Whether one of the transitions reads anything, so that it is never stuck.
    fits_everything: bool,
}

struct MachineReader<'a> {
    source: &'a Source,
    root: Element<'a>,
    machine: TuringMachine,
    has_blocks: bool,
}

impl<'a> MachineReader<'a> {
    /// Adds the states and rules of an automaton, and returns its start.
    fn add_automaton(&mut self, automaton: Element<'a>, scope: &Scope) -> Result<u32, Error> {
        self.check_limits(automaton, scope)?;
        let graph = Graph::read(
            self.source,
            automaton,
            &scope.prefix,
            &mut self.machine.states,
        )?;
        // The final states of an inner machine do not accept.
        if scope.exit.is_none() {
            self.machine.accepting = graph.final_states();
        }

        let mut departures = Vec::with_capacity(graph.states.len());
        for state in &graph.states {
            departures.push(Departure {
                state: self.add_inner_machine(state, scope)?,
                fits_everything: false,
            });
        }
        for transition in &graph.transitions {
            let actions = (1..=self.machine.heads)
                .map(|tape| self.action(transition.element, tape))
                .collect::<Result<Vec<_>, _>>()?;
            let departure = &mut departures[(transition.from - graph.start()) as usize];
            departure.fits_everything |= actions.iter().all(|action| action.read == Read::Any);
            self.machine.rules.push(Rule {
                from: departure.state,
                to: transition.to,
                actions,
            });
        }
        if let Some(exit) = scope.exit {
            for departure in departures {
                if !departure.fits_everything {
                    self.add_link(departure.state, exit);
                }
            }
        }
        Ok(graph.start())
    }

    fn check_limits(&self, automaton: Element, scope: &Scope) -> Result<(), Error> {
        let size = self.machine.states.len() + self.machine.rules.len();
        if scope.depth > MAX_BLOCK_DEPTH || size > MAX_STATES_AND_RULES {
            let message = format!(
                "building blocks nest deeper than {MAX_BLOCK_DEPTH}, \
                 or outgrow the limit of {MAX_STATES_AND_RULES} states and rules"
            );
            return Err(self.source.error(automaton, message));
        }
        Ok(())
    }

    /// Adds the machine in a state, if it has one, and returns the state that follows it.
    fn add_inner_machine(&mut self, state: &State, scope: &Scope) -> Result<u32, Error> {
        let Some(inner) = self.inner_machine(state) else {
            return Ok(state.number);
        };
        self.has_blocks = true;
        let name = self.machine.states[state.number as usize].clone();
        let done = self.machine.states.fresh(&format!("{name}.done"));
        let inner_scope = Scope {
            prefix: format!("{name}."),
            depth: scope.depth + 1,
            exit: Some(done),
        };
        let start = self.add_automaton(inner, &inner_scope)?;
        self.add_link(state.number, start);
        Ok(done)
    }

    /// A block's `<tag>` names the element with its machine. For a plain state, that is empty.
    fn inner_machine(&self, state: &State) -> Option<Element<'a>> {
        let tag = child_text(state.element, "tag").trim();
        if tag.is_empty() {
            return None;
        }
        let inner = self
            .root
            .descendants()
            .find(|element| element.has_tag_name(tag))?;
        state_elements(inner).next().map(|_| inner)
    }

    /// Adds a rule that reads anything and changes nothing but the state.
    fn add_link(&mut self, from: u32, to: u32) {
        let actions = vec![idle_action(Read::Any); self.machine.heads];
        self.machine.rules.push(Rule { from, to, actions });
    }

    /// What a transition does on one tape, counted from 1.
    fn action(&mut self, transition: Element, tape: usize) -> Result<Action, Error> {
        let read = tape_text(transition, "read", tape).unwrap_or_default();
        let read = if read == ANY {
            Read::Any
        } else if let Some(negated) = read.strip_prefix(NOT) {
            Read::Not(self.symbol(transition, negated)?)
        } else {
            Read::Is(self.symbol(transition, read)?)
        };
        // A transition between blocks only looks at the tape.
        if transition.attribute("block") == Some("true") {
            return Ok(idle_action(read));
        }

        let write = match tape_text(transition, "write", tape).unwrap_or_default() {
            ANY => None,
            text => Some(self.symbol(transition, text)?),
        };
        let movement = tape_text(transition, "move", tape).unwrap_or("R");
        let direction = read_direction(self.source, transition, movement)?;
        Ok(Action {
            read,
            write,
            direction,
        })
    }

    fn symbol(&mut self, transition: Element, text: &str) -> Result<Symbol, Error> {
        if text.is_empty() || text == BLANK {
            return Ok(self.machine.blank);
        }
        if text.chars().count() == 1 {
            return Ok(self.machine.symbols.add(text));
        }
        let message = if text.contains(ASSIGN) {
            format!(
                "{} assigns a variable, and JFLAP's variables are not read; \
                 write a transition for each symbol",
                cited(text)
            )
        } else {
            format!("a head reads and writes one character, not {}", cited(text))
        };
        Err(self.source.error(transition, message))
    }
}

pub(super) fn idle_action(read: Read) -> Action {
    Action {
        read,
        write: None,
        direction: Direction::Stay,
    }
}

/// The text of the child called `name` that is for `tape`. A child that names no tape is for 1.
fn tape_text<'a>(transition: Element<'a>, name: &'static str, tape: usize) -> Option<&'a str> {
    children(transition, name)
        .find(|child| child.attribute("tape").unwrap_or("1").trim().parse() == Ok(tape))?
        .text()
}
