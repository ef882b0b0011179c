//! `automata info`

use automata_core::finite::Language;
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::work::{Limits, Refusal, Steps};
use serde_json::{Value, json};

use crate::context::Context;
use crate::inputs::{Input, Inputs};
use crate::report::{Failure, Report, lines, one_line, shown};

/// Describes a machine and its language: its type, and whether it is deterministic, empty, finite or universal
///
/// Each answer comes with its witness.
#[derive(clap::Args)]
#[command(override_usage = "automata info [OPTIONS] <MACHINE>")]
pub(crate) struct Info {
    #[command(flatten)]
    inputs: Inputs,
}

/// The facts in the order in which they are printed.
#[derive(Default)]
struct Facts(Vec<(&'static str, Value)>);

/// An expression counts the states of Thompson's NFA, and a grammar its nonterminals.
pub(super) fn states(input: &Input, context: &Context) -> Option<usize> {
    input.states.or_else(|| match &input.machine {
        Machine::Moore(machine) => Some(machine.states.len()),
        Machine::Mealy(machine) => Some(machine.states.len()),
        Machine::Grammar(grammar) => Some(grammar.nonterminals.len()),
        Machine::Pda(machine) => Some(machine.states.len()),
        Machine::Counter(machine) => Some(machine.states.len()),
        Machine::Turing(machine) => Some(machine.states.len()),
        Machine::Pcp(_) => Some(0),
        other => other
            .automaton(context.limits, &mut Steps::off())
            .ok()
            .map(|automaton| automaton.states().len()),
    })
}

impl Info {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let (input, mut facts) = (self.inputs.one(context)?, Facts::default());
        let alphabet = if let Machine::Turing(machine) = &input.machine {
            machine.likely_input()
        } else {
            input.machine.alphabet().clone()
        };
        let ranges: Vec<_> = if alphabet.len() <= 64 {
            alphabet.symbols().map(|symbol| (symbol, symbol)).collect()
        } else {
            alphabet.ranges().collect()
        };
        facts.add("kind", input.machine.kind());
        facts.add("states", states(&input, context));
        facts.add("alphabet", alphabet.labels(&ranges, str::to_owned));
        input.named(
            facts
                .of_machine(&input.machine, context.limits)
                .and_then(|()| facts.of_language(&input.machine, context.limits)),
        )?;

        let text = |key: &str, value: &Value| match value {
            Value::Null => None,
            Value::Bool(holds) => Some(if *holds { "yes" } else { "no" }.into()),
            Value::String(text) => Some(shown(text)),
            Value::Array(items) if items.is_empty() => None,
            Value::Array(items) => Some(
                items
                    .iter()
                    .filter_map(Value::as_str)
                    .map(one_line)
                    .collect::<Vec<_>>()
                    .join(if key == "alphabet" {
                        " "
                    } else {
                        "\n                      "
                    }),
            ),
            other => Some(other.to_string()),
        };
        let rows = facts.0.iter().filter_map(|(key, value)| {
            Some(format!("{:22}{}", key.replace('_', " "), text(key, value)?))
        });
        Ok(Report::new(
            lines(rows),
            facts
                .0
                .iter()
                .map(|(key, value)| (*key, value.clone()))
                .collect(),
            true,
        ))
    }
}

impl Facts {
    fn add(&mut self, key: &'static str, value: impl Into<Value>) {
        self.0.push((key, value.into()));
    }

    fn of_machine(&mut self, machine: &Machine, limits: Limits) -> Result<(), Refusal> {
        let off = &mut Steps::off();
        match machine {
            Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
                self.add("deterministic", automaton.is_deterministic())
            }
            Machine::Moore(moore) => self.add("min_states", moore.minimized(off).states.len()),
            Machine::Mealy(mealy) => self.add("min_states", mealy.minimized(off).states.len()),
            Machine::Grammar(grammar) => {
                let class = grammar.classify();
                self.0.extend([
                    ("rules", json!(grammar.rules.len())),
                    ("type", json!(class.level)),
                    ("class", json!(class.name)),
                    ("reason", json!(class.reason)),
                ]);
                if let Ok(grammar) = grammar.context_free() {
                    let forms = [
                        ("chomsky_form", grammar.is_chomsky()),
                        ("greibach_form", grammar.is_greibach()),
                        ("ll1", grammar.ll1_table(off) == 0),
                        ("lr1", grammar.deterministic().is_some()),
                    ];
                    forms
                        .into_iter()
                        .for_each(|(key, holds)| self.add(key, holds));
                }
            }
            Machine::Pda(pda) => {
                self.add("stacks", pda.stacks.len());
                self.add(
                    "accepts_by",
                    if pda.accepting.is_some() {
                        "final-state"
                    } else {
                        "empty-stack"
                    },
                );
                self.of_determinism(pda, limits)?;
            }
            Machine::Counter(machine) => {
                self.add("counters", machine.counters);
                self.of_determinism(&machine.to_pda(), limits)?;
            }
            Machine::Turing(machine) => {
                self.0.extend([
                    ("rules", json!(machine.rules.len())),
                    (
                        "tapes",
                        json!(if machine.shares_tape {
                            1
                        } else {
                            machine.heads
                        }),
                    ),
                    ("heads", json!(machine.heads)),
                ]);
                self.add("deterministic", machine.is_deterministic(limits).ok());
            }
            Machine::Pcp(pcp) => self.0.extend([
                ("pairs", json!(pcp.pairs.len())),
                ("modified", json!(pcp.is_modified)),
            ]),
            _ => {}
        }
        Ok(())
    }

    fn of_determinism(&mut self, pda: &Pda, limits: Limits) -> Result<(), Refusal> {
        let clashes = pda.clashes(limits)?;
        self.add("deterministic", clashes.is_empty());
        self.add(
            "clashes",
            clashes
                .iter()
                .map(|[first, second]| {
                    format!("{}  and  {}", pda.show_move(first), pda.show_move(second))
                })
                .collect::<Vec<_>>(),
        );
        Ok(())
    }

    fn of_language(&mut self, machine: &Machine, limits: Limits) -> Result<(), Refusal> {
        if machine.is_regular() {
            return self.of_regular(&machine.language(limits)?, limits);
        }
        // These are extras, so a grammar that is too large for them does not cost the rest.
        if let Ok(grammar) = machine.context_free(limits, &mut Steps::off()) {
            let shortest = grammar.shortest_word(limits);
            self.add("empty", shortest == Ok(None));
            self.add(
                "shortest_word",
                shortest
                    .ok()
                    .flatten()
                    .map(|word| grammar.alphabet().spell(&word)),
            );
            self.add("finite", grammar.is_finite(limits).ok());
        }
        Ok(())
    }

    fn of_regular(&mut self, language: &Language, limits: Limits) -> Result<(), Refusal> {
        let (alphabet, shortest, family, missing) = (
            language.alphabet(),
            language.shortest(),
            language.endless_family(),
            language.shortest_missing(limits)?,
        );
        self.add("min_states", language.states());
        self.add("empty", shortest.is_none());
        self.add("shortest_word", shortest.map(|word| alphabet.spell(&word)));
        self.add("finite", family.is_none());
        self.add(
            "endless_family",
            family
                .map(|parts| parts.map(|part| alphabet.spell(&part)))
                .map(|[x, y, z]| format!("{x} ({y})* {z}").trim().to_owned()),
        );
        self.add("universal", missing.is_none());
        self.add(
            "shortest_rejected",
            missing.map(|word| alphabet.spell(&word)),
        );
        Ok(())
    }
}
