//! JFLAP's Turing machines, with their wildcards and building blocks.

use automata_core::turing::{Action, Direction, Read, Rule, TuringMachine};
use automata_core::words::{Names, Symbol};
use roxmltree::Node;

use super::BLANK;
use super::read::{Reader, children, text};
use crate::{Error, cited};

/// Blocks are written out wherever they are used, so these bound that.
const DEEPEST_BLOCK: usize = 32;
const MOST_PARTS: usize = 500_000;
const MOST_TAPES: usize = 64;

impl Reader {
    pub(super) fn turing(&mut self, root: Node, automaton: Node) -> Result<TuringMachine, Error> {
        let uses_underscore = root.descendants().any(|node| {
            matches!(node.tag_name().name(), "read" | "write")
                && node.text().is_some_and(|text| text.contains('_'))
        });
        // We write `<blank>`, which JFLAP ignores, so that a machine comes back with the blank that it had.
        let blank = [
            text(root, "blank"),
            if uses_underscore { BLANK } else { "_" },
        ]
        .into_iter()
        .find(|name| !name.is_empty());
        let (mut machine, tapes) = (
            TuringMachine::new("", blank.unwrap_or(BLANK)),
            text(root, "tapes").trim(),
        );
        let count = if tapes.is_empty() {
            Some(1)
        } else {
            tapes
                .parse()
                .ok()
                .filter(|count| (1..=MOST_TAPES).contains(count))
        };
        machine.heads = count.ok_or_else(|| {
            self.error(
                root,
                format!(
                    "{} is not a number of tapes from 1 to {MOST_TAPES}",
                    cited(tapes)
                ),
            )
        })?;
        machine.states = Names::default();
        self.block(root, automaton, "", 0, None, &mut machine)?;
        Ok(machine)
    }

    /// Adds an automaton's states and rules, and returns its start. Where it is stuck, it goes on at `exit`.
    fn block(
        &mut self,
        root: Node,
        automaton: Node,
        prefix: &str,
        depth: usize,
        exit: Option<u32>,
        machine: &mut TuringMachine,
    ) -> Result<u32, Error> {
        if depth > DEEPEST_BLOCK || machine.states.len() + machine.rules.len() > MOST_PARTS {
            return Err(self.error(automaton, format!("building blocks nest deeper than {DEEPEST_BLOCK}, or outgrow the limit of {MOST_PARTS} states and rules")));
        }
        let states = self.states(automaton, prefix, &mut machine.states)?;
        if exit.is_none() {
            machine.accepting.clone_from(&states.accepting);
        }
        let idle = vec![
            Action {
                read: Read::Any,
                write: None,
                direction: Direction::Stay
            };
            machine.heads
        ];
        // Where each state's own transitions begin: after its block, if it has one.
        let mut sources = Vec::new();
        for &(node, state) in &states.nodes {
            let tag = text(node, "tag").trim();
            let inner = (!tag.is_empty())
                .then(|| root.descendants().find(|other| other.has_tag_name(tag)))
                .flatten();
            let Some(inner) = inner.filter(|&inner| {
                children(inner, "state")
                    .chain(children(inner, "block"))
                    .next()
                    .is_some()
            }) else {
                sources.push(state);
                continue;
            };
            let name = machine.states[state as usize].clone();
            sources.push(machine.states.fresh(&format!("{name}.done")));
            let start = self.block(
                root,
                inner,
                &format!("{name}."),
                depth + 1,
                sources.last().copied(),
                machine,
            )?;
            machine.rules.push(Rule {
                from: state,
                to: start,
                actions: idle.clone(),
            });
        }
        let mut may_stick = vec![true; sources.len()];
        for (node, from, to) in states.transitions {
            let index = (from - states.start) as usize;
            let actions = (1..=machine.heads)
                .map(|tape| self.action(node, tape, machine))
                .collect::<Result<Vec<_>, _>>()?;
            may_stick[index] &= actions.iter().any(|action| action.read != Read::Any);
            machine.rules.push(Rule {
                from: sources[index],
                to,
                actions,
            });
        }
        for (from, _) in sources
            .into_iter()
            .zip(may_stick)
            .filter(|&(_, may_stick)| may_stick)
        {
            machine.rules.extend(exit.map(|to| Rule {
                from,
                to,
                actions: idle.clone(),
            }));
        }
        Ok(states.start)
    }

    fn action(
        &self,
        node: Node,
        tape: usize,
        machine: &mut TuringMachine,
    ) -> Result<Action, Error> {
        let part = |name| {
            children(node, name)
                .find(|child| child.attribute("tape").unwrap_or("1").trim().parse() == Ok(tape))
                .and_then(|child| child.text())
        };
        let mut symbol = |text: &str| -> Result<Symbol, Error> {
            match text.chars().count() {
                _ if text.is_empty() || text == BLANK => Ok(machine.blank),
                1 => Ok(machine.symbols.add(text)),
                _ if text.contains('}') => Err(self.error(node, format!("{} assigns a variable, and JFLAP's variables are not read; write a transition for each symbol", cited(text)))),
                _ => Err(self.error(node, format!("a head reads and writes one character, not {}", cited(text)))),
            }
        };
        let read = match part("read").unwrap_or_default() {
            "~" => Read::Any,
            text => text
                .strip_prefix('!')
                .map_or(Read::Is as fn(_) -> _, |_| Read::Not)(symbol(
                text.strip_prefix('!').unwrap_or(text),
            )?),
        };
        if node.attribute("block") == Some("true") {
            return Ok(Action {
                read,
                write: None,
                direction: Direction::Stay,
            });
        }
        let write = Some(part("write").unwrap_or_default())
            .filter(|&text| text != "~")
            .map(symbol)
            .transpose()?;
        let direction = match part("move").unwrap_or("R").trim() {
            "L" => Direction::Left,
            "R" => Direction::Right,
            "S" => Direction::Stay,
            other => {
                return Err(self.error(
                    node,
                    format!("a head moves `L`, `R` or `S`, not {}", cited(other)),
                ));
            }
        };
        Ok(Action {
            read,
            write,
            direction,
        })
    }
}
