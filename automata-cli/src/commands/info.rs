//! `automata info`

use automata_core::finite::Language;
use automata_core::grammar::{ContextFree, Grammar};
use automata_core::machine::Machine;
use automata_core::pushdown::Pda;
use automata_core::turing::TuringMachine;
use automata_core::words::{Alphabet, Range};
use automata_core::work::{Limits, Refusal, Steps};
use serde_json::Value;

use crate::context::Context;
use crate::inputs::Inputs;
use crate::report::{Failure, Report, Status, one_line, shown};

/// An alphabet with more symbols than this is shown as ranges, such as `[a-z]`.
const MOST_LISTED_SYMBOLS: usize = 64;

/// The column in which the values begin.
const KEY_WIDTH: usize = 22;

/// Describes a machine and its language: its type, and whether it is deterministic, empty, finite
/// or universal
///
/// Each answer comes with its witness.
#[derive(clap::Args)]
#[command(override_usage = "automata info [OPTIONS] <MACHINE>")]
pub(crate) struct Info {
    #[command(flatten)]
    inputs: Inputs,
}

impl Info {
    pub(super) fn run(self, context: &mut Context) -> Result<Report, Failure> {
        let input = self.inputs.one(context)?;
        let machine = &input.machine;
        let limits = context.limits;

        let mut facts = Facts::default();
        facts.add("kind", machine.kind());
        facts.add("states", input.state_count(limits));
        facts.add("alphabet", input_symbols(machine));
        input.named(facts.describe_machine(machine, limits))?;
        input.named(facts.describe_language(machine, limits))?;
        Ok(Report::new(facts.text(), facts.json(), Status::Yes))
    }
}

fn input_symbols(machine: &Machine) -> Vec<String> {
    match machine {
        Machine::Turing(turing) => labels(&turing.likely_input()),
        _ => labels(machine.alphabet()),
    }
}

fn labels(alphabet: &Alphabet) -> Vec<String> {
    let ranges: Vec<Range> = if alphabet.len() <= MOST_LISTED_SYMBOLS {
        alphabet.symbols().map(|symbol| (symbol, symbol)).collect()
    } else {
        alphabet.ranges().collect()
    };
    alphabet.labels(&ranges, str::to_owned)
}

/// JSON keys with their values, in the order in which they are printed.
#[derive(Default)]
struct Facts(Vec<(&'static str, Value)>);

impl Facts {
    fn add(&mut self, key: &'static str, value: impl Into<Value>) {
        self.0.push((key, value.into()));
    }

    fn describe_machine(&mut self, machine: &Machine, limits: Limits) -> Result<(), Refusal> {
        match machine {
            Machine::Dfa(automaton) | Machine::Nfa(automaton) => {
                self.add("deterministic", automaton.is_deterministic());
            }
            Machine::Moore(moore) => {
                let minimal = moore.minimized(&mut Steps::off());
                self.add("min_states", minimal.states.len());
            }
            Machine::Mealy(mealy) => {
                let minimal = mealy.minimized(&mut Steps::off());
                self.add("min_states", minimal.states.len());
            }
            Machine::Grammar(grammar) => self.describe_grammar(grammar, limits),
            Machine::Pda(pda) => {
                let acceptance = match pda.accepting {
                    Some(_) => "final-state",
                    None => "empty-stack",
                };
                self.add("stacks", pda.stacks.len());
                self.add("accepts_by", acceptance);
                self.describe_determinism(pda, limits)?;
            }
            Machine::Counter(counter) => {
                self.add("counters", counter.counters);
                self.describe_determinism(&counter.to_pda(), limits)?;
            }
            Machine::Turing(turing) => self.describe_turing_machine(turing, limits),
            Machine::Pcp(pcp) => {
                self.add("pairs", pcp.pairs.len());
                self.add("modified", pcp.is_modified);
            }
            _ => {}
        }
        Ok(())
    }

    fn describe_grammar(&mut self, grammar: &Grammar, limits: Limits) {
        let class = grammar.classify();
        self.add("rules", grammar.rules.len());
        self.add("type", class.level);
        self.add("class", class.name);
        self.add("reason", class.reason);
        if let Ok(grammar) = grammar.context_free() {
            // For a huge grammar, LL(1) and LR(1) are left open, and the rest is still told.
            let has_room = grammar.check_lookahead_sets(limits).is_ok();
            let is_ll1 = has_room.then(|| grammar.ll1_table(&mut Steps::off()) == 0);
            self.add("chomsky_form", grammar.is_chomsky());
            self.add("greibach_form", grammar.is_greibach());
            self.add("ll1", is_ll1);
            self.add("lr1", grammar.is_lr1());
        }
    }

    fn describe_determinism(&mut self, pda: &Pda, limits: Limits) -> Result<(), Refusal> {
        let mut clashes = Vec::new();
        for [first, second] in &pda.clashes(limits)? {
            let first = pda.show_move(first);
            let second = pda.show_move(second);
            clashes.push(format!("{first}  and  {second}"));
        }
        self.add("deterministic", clashes.is_empty());
        self.add("clashes", clashes);
        Ok(())
    }

    fn describe_turing_machine(&mut self, machine: &TuringMachine, limits: Limits) {
        let tapes = if machine.shares_tape {
            1
        } else {
            machine.heads
        };
        self.add("rules", machine.rules.len());
        self.add("tapes", tapes);
        self.add("heads", machine.heads);
        self.add("deterministic", machine.is_deterministic(limits).ok());
    }

    fn describe_language(&mut self, machine: &Machine, limits: Limits) -> Result<(), Refusal> {
        if machine.is_regular() {
            return self.describe_regular(&machine.language(limits)?, limits);
        }
        // If the machine has no grammar within the limits, the other facts are still worth having.
        if let Ok(grammar) = machine.context_free(limits, &mut Steps::off()) {
            self.describe_context_free(&grammar, limits);
        }
        Ok(())
    }

    fn describe_context_free(&mut self, grammar: &ContextFree, limits: Limits) {
        // The search fails only if there is a shortest word, but it is too long to write out.
        let shortest = grammar.shortest_word(limits);
        self.add("empty", shortest == Ok(None));
        let word = shortest.ok().flatten();
        let spelled = word.map(|word| grammar.alphabet().spell(&word));
        self.add("shortest_word", spelled);
        self.add("finite", grammar.is_finite(limits).ok());
    }

    fn describe_regular(&mut self, language: &Language, limits: Limits) -> Result<(), Refusal> {
        let alphabet = language.alphabet();
        self.add("min_states", language.states());

        let shortest = language.shortest().map(|word| alphabet.spell(&word));
        self.add("empty", shortest.is_none());
        self.add("shortest_word", shortest);

        let family = language.endless_family().map(|parts| {
            let [before, repeated, after] = parts.map(|part| alphabet.spell(&part));
            format!("{before} ({repeated})* {after}").trim().to_owned()
        });
        self.add("finite", family.is_none());
        self.add("endless_family", family);

        let rejected = language.shortest_missing(limits)?;
        let rejected = rejected.map(|word| alphabet.spell(&word));
        self.add("universal", rejected.is_none());
        self.add("shortest_rejected", rejected);
        Ok(())
    }

    fn json(&self) -> Value {
        self.0.iter().cloned().collect()
    }

    fn text(&self) -> String {
        let mut text = String::new();
        for (key, value) in &self.0 {
            if let Some(value) = readable(key, value) {
                let label = key.replace('_', " ");
                text += &format!("{label:KEY_WIDTH$}{value}\n");
            }
        }
        text
    }
}

/// A fact's value for people, or `None` if there is nothing to say.
fn readable(key: &str, value: &Value) -> Option<String> {
    let text = match value {
        Value::Null => return None,
        Value::Array(items) if items.is_empty() => return None,
        Value::Bool(true) => "yes".to_owned(),
        Value::Bool(false) => "no".to_owned(),
        Value::String(word) => shown(word),
        Value::Array(items) => {
            let separator = match key {
                "alphabet" => " ".to_owned(),
                _ => format!("\n{:KEY_WIDTH$}", ""),
            };
            let items = items.iter().filter_map(Value::as_str).map(one_line);
            items.collect::<Vec<_>>().join(&separator)
        }
        number => number.to_string(),
    };
    Some(text)
}
