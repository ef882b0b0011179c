//! Machines as `.aut` text that reads back to the same machine.

use std::fmt::Write;

use automata_core::expression::Regex;
use automata_core::finite::{Automaton, Mealy, Moore};
use automata_core::grammar::{Grammar, Item};
use automata_core::machine::Machine;
use automata_core::post::Pcp;
use automata_core::pushdown::{CounterMachine, Pda};
use automata_core::regular::{Edge, StateId};
use automata_core::turing::{Read, Shape, TuringMachine};
use automata_core::words::notation::quote;
use automata_core::words::{Alphabet, Symbol};

use super::turing::SHAPES;
use crate::scanner::{self, spelled};

/// The text of a `.aut` file for `machine`.
pub fn write(machine: &Machine) -> String {
    let mut out = Out(format!("{}\n", machine.kind()));
    match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => out.automaton(automaton),
        Machine::Regex(regex) => out.regex(regex),
        Machine::Moore(moore) => out.moore(moore),
        Machine::Mealy(mealy) => out.mealy(mealy),
        Machine::Grammar(grammar) => out.grammar(grammar),
        Machine::Pda(pda) => out.pda(pda),
        Machine::Counter(counter) => out.counter(counter),
        Machine::Turing(turing) => out.turing(turing),
        Machine::Pcp(pcp) => out.pcp(pcp),
        _ => unreachable!("the crates are of one version"),
    }
    out.0
}

struct Out(String);

fn spaced<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> String {
    parts.into_iter().fold(String::new(), |text, part| {
        if text.is_empty() {
            part.as_ref().into()
        } else {
            text + " " + part.as_ref()
        }
    })
}

fn word(alphabet: &Alphabet, word: &[Symbol], spell: impl Fn(&str) -> String) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        spaced(word.iter().map(|&symbol| spell(&alphabet.name(symbol))))
    }
}

fn symbols(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    word(alphabet, symbols, scanner::symbol)
}

impl Out {
    fn line(&mut self, parts: &[&str]) {
        self.0.extend(parts.iter().copied().chain(["\n"]));
    }

    fn key(&mut self, key: &str, value: &str) {
        self.line(&[key, if value.is_empty() { ":" } else { ": " }, value]);
    }

    fn alphabet(&mut self, alphabet: &Alphabet) {
        self.key(
            "alphabet",
            &spaced(alphabet.labels(&Vec::from_iter(alphabet.ranges()), scanner::symbol)),
        );
    }

    /// Writes `alphabet:` only if it has more than is `used`.
    fn alphabet_beyond(&mut self, alphabet: &Alphabet, used: impl Iterator<Item = Symbol>) {
        if used.collect::<std::collections::HashSet<_>>().len() < alphabet.len() {
            self.alphabet(alphabet);
        }
    }

    /// The names as they are written. `states:` lists those that no rule has, which would else be lost.
    fn states(&mut self, names: &[String], used: impl Iterator<Item = [u32; 2]>) -> Vec<String> {
        let spell = |name: &String| {
            if name.eq_ignore_ascii_case("empty-stack")
                || name.eq_ignore_ascii_case("empty_stack")
                || name == "empty"
            {
                quote(name)
            } else {
                scanner::state(name)
            }
        };
        let (names, mut is_used) = (
            Vec::from_iter(names.iter().map(spell)),
            vec![false; names.len()],
        );
        used.flatten()
            .for_each(|state| is_used[state as usize] = true);
        if names.len() > 1 && is_used.contains(&false) {
            self.key("states", &spaced(&names));
        }
        names
    }

    fn accept(&mut self, names: &[String], accepting: &[u32]) {
        self.key(
            "accept",
            &spaced(accepting.iter().map(|&state| &names[state as usize])),
        );
    }

    fn automaton(&mut self, automaton: &Automaton) {
        let (nfa, alphabet) = (automaton.nfa(), automaton.alphabet());
        self.alphabet(alphabet);
        let targets = |from| {
            nfa.edges(from)
                .iter()
                .map(|edge| edge.to)
                .chain(nfa.epsilons(from).iter().copied())
        };
        let names = self.states(
            automaton.states(),
            nfa.states()
                .flat_map(|from| targets(from).map(move |to| [from.0, to.0])),
        );
        self.key(
            "start",
            &spaced(nfa.starts().iter().map(|start| &names[start.index()])),
        );
        self.accept(
            &names,
            &Vec::from_iter(
                nfa.states()
                    .filter(|&state| automaton.is_accepting(state))
                    .map(|state| state.0),
            ),
        );
        let (mut moves, mut spellings) = (Vec::new(), std::collections::BTreeMap::new());
        for state in nfa.states() {
            let from = &names[state.index()];
            if nfa
                .edges(state)
                .iter()
                .any(|edge| edge.last.0 - edge.first.0 >= 4)
            {
                for (to, ranges) in automaton.arrows(state) {
                    alphabet
                        .labels(&ranges, scanner::symbol)
                        .iter()
                        .for_each(|label| {
                            self.line(&[from, ", ", label, " -> ", &names[to.index()]])
                        });
                }
            } else {
                moves.clear();
                moves.extend(
                    nfa.edges(state).iter().flat_map(|edge| {
                        (edge.first.0..=edge.last.0).map(|symbol| (symbol, edge.to))
                    }),
                );
                moves.sort_unstable();
                for group in moves.chunk_by(|a, b| a.0 == b.0) {
                    let label = spellings
                        .entry(group[0].0)
                        .or_insert_with_key(|&symbol| symbols(alphabet, &[Symbol(symbol)]));
                    self.choices(from, label, group.iter().map(|&(_, to)| to), &names);
                }
            }
            if !nfa.epsilons(state).is_empty() {
                self.choices(from, "ε", nfa.epsilons(state).iter().copied(), &names);
            }
        }
    }

    fn choices(
        &mut self,
        from: &str,
        label: &str,
        targets: impl Iterator<Item = StateId>,
        names: &[String],
    ) {
        self.0.extend([from, ", ", label]);
        targets.enumerate().for_each(|(index, to)| {
            self.0
                .extend([if index == 0 { " -> " } else { " | " }, &names[to.index()]])
        });
        self.0.push('\n');
    }

    fn regex(&mut self, regex: &Regex) {
        let text = regex.to_string();
        if text
            .parse::<Regex>()
            .is_ok_and(|bare| bare.alphabet.len() < regex.alphabet.len())
        {
            self.alphabet(&regex.alphabet);
        }
        self.line(&[&text]);
    }

    fn transducer<'a>(
        &mut self,
        alphabet: &Alphabet,
        states: &[String],
        edges: impl Iterator<Item = (u32, &'a Edge)>,
    ) -> Vec<String> {
        self.alphabet(alphabet);
        let names = self.states(states, edges.map(|(from, edge)| [from, edge.to.0]));
        self.key("start", &names[0]);
        names
    }

    fn edge(
        &mut self,
        alphabet: &Alphabet,
        names: &[String],
        from: u32,
        edge: &Edge,
        output: &str,
    ) {
        for label in alphabet.labels(&[(edge.first, edge.last)], scanner::symbol) {
            self.line(&[
                &names[from as usize],
                ", ",
                &label,
                " -> ",
                &names[edge.to.index()],
                output,
            ]);
        }
    }

    fn moore(&mut self, moore: &Moore) {
        let edges = || {
            (0..)
                .zip(&moore.moves)
                .flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge)))
        };
        let names = self.transducer(&moore.alphabet, &moore.states, edges());
        let output = |(name, writes): (&String, &Vec<Symbol>)| {
            format!(
                "{name}={}",
                word(&moore.outputs, writes, |name| spelled(name, |letter| ",="
                    .contains(letter)))
            )
        };
        self.key(
            "output",
            &spaced(names.iter().zip(&moore.writes).map(output)),
        );
        edges().for_each(|(from, edge)| self.edge(&moore.alphabet, &names, from, edge, ""));
    }

    fn mealy(&mut self, mealy: &Mealy) {
        let moves = || {
            (0..)
                .zip(&mealy.moves)
                .flat_map(|(from, moves)| moves.iter().map(move |by| (from, by)))
        };
        let names = self.transducer(
            &mealy.alphabet,
            &mealy.states,
            moves().map(|(from, (edge, _))| (from, edge)),
        );
        moves().for_each(|(from, (edge, output))| {
            self.edge(
                &mealy.alphabet,
                &names,
                from,
                edge,
                &format!(", {}", symbols(&mealy.outputs, output)),
            )
        });
    }

    fn grammar(&mut self, grammar: &Grammar) {
        let terminal = |&item: &Item| {
            if let Item::Terminal(symbol) = item {
                Some(Symbol(symbol))
            } else {
                None
            }
        };
        self.alphabet_beyond(
            &grammar.alphabet,
            grammar
                .rules
                .iter()
                .flat_map(|rule| rule.left.iter().chain(&rule.right))
                .filter_map(terminal),
        );
        if grammar
            .rules
            .first()
            .is_none_or(|rule| rule.left != [Item::Nonterminal(0)])
        {
            self.key("start", &grammar.nonterminals[0]);
        }
        let item = |&item: &Item| match item {
            Item::Terminal(symbol) => {
                spelled(&grammar.alphabet.name(Symbol(symbol)), char::is_uppercase)
            }
            Item::Nonterminal(number) => grammar.nonterminals[number as usize].clone(),
        };
        let side = |items: &[Item]| {
            if items.is_empty() {
                "ε".into()
            } else {
                spaced(items.iter().map(item))
            }
        };
        for rules in grammar.rules.chunk_by(|a, b| a.left == b.left) {
            self.line(&[
                &side(&rules[0].left),
                " -> ",
                &rules
                    .iter()
                    .map(|rule| side(&rule.right))
                    .collect::<Vec<_>>()
                    .join(" | "),
            ]);
        }
    }

    /// A move that finds something in a store, of stacks or of counters, and leaves something there.
    fn stored_move(&mut self, from: &str, read: &str, finds: &str, to: &str, leaves: &str) {
        self.line(&[from, ", ", read, ", ", finds, " -> ", to, ", ", leaves]);
    }

    fn pda(&mut self, pda: &Pda) {
        self.alphabet_beyond(&pda.alphabet, pda.moves.iter().filter_map(|by| by.read));
        if pda.stacks.len() > 1 {
            self.key("stacks", &pda.stacks.len().to_string());
        }
        let names = self.states(&pda.states, pda.moves.iter().map(|by| [by.from, by.to]));
        let words = |words: &mut dyn Iterator<Item = &Vec<Symbol>>| {
            words
                .map(|word| symbols(&pda.stack_symbols, word))
                .collect::<Vec<_>>()
                .join(", ")
        };
        self.key("start", &names[0]);
        self.key("stack", &words(&mut pda.stacks.iter()));
        match &pda.accepting {
            Some(accepting) => self.accept(&names, accepting),
            None => self.key("accept", "empty-stack"),
        }
        for by in &pda.moves {
            let (pops, pushes) = (
                words(&mut by.stacks.iter().map(|stack| &stack.0)),
                words(&mut by.stacks.iter().map(|stack| &stack.1)),
            );
            let read = symbols(&pda.alphabet, by.read.as_slice());
            self.stored_move(
                &names[by.from as usize],
                &read,
                &pops,
                &names[by.to as usize],
                &pushes,
            );
        }
    }

    fn counter(&mut self, machine: &CounterMachine) {
        self.alphabet_beyond(
            &machine.alphabet,
            machine.moves.iter().filter_map(|by| by.read),
        );
        self.key("counters", &machine.counters.to_string());
        let names = self.states(
            &machine.states,
            machine.moves.iter().map(|by| [by.from, by.to]),
        );
        self.key("start", &names[0]);
        self.accept(&names, &machine.accepting);
        for by in &machine.moves {
            let tests = spaced(by.counters.iter().map(|(test, _)| test.name()));
            let changes = spaced(by.counters.iter().map(|&(_, change)| {
                if change == 0 {
                    "0".into()
                } else {
                    format!("{change:+}")
                }
            }));
            let read = symbols(&machine.alphabet, by.read.as_slice());
            self.stored_move(
                &names[by.from as usize],
                &read,
                &tests,
                &names[by.to as usize],
                &changes,
            );
        }
    }

    fn turing(&mut self, machine: &TuringMachine) {
        let name = |symbol| {
            spelled(&machine.symbols.name(symbol), |letter| {
                ",{}!~[]".contains(letter)
            })
        };
        machine.input.iter().for_each(|input| self.alphabet(input));
        let shape = SHAPES
            .iter()
            .find(|shape| shape.1 == machine.shape && shape.1 != Shape::TwoWay);
        let keys = [
            (
                "blank",
                (machine.blank != '_'.into()).then(|| name(machine.blank)),
            ),
            ("tape", shape.map(|shape| shape.0.into())),
            (
                if machine.shares_tape {
                    "heads"
                } else {
                    "tapes"
                },
                (machine.heads > 1).then(|| machine.heads.to_string()),
            ),
            (
                "wildcards",
                machine
                    .rules
                    .iter()
                    .any(|rule| rule.has_wildcard())
                    .then(|| "yes".into()),
            ),
        ];
        keys.iter()
            .for_each(|(key, value)| value.iter().for_each(|value| self.key(key, value)));
        let names = self.states(
            &machine.states,
            machine.rules.iter().map(|rule| [rule.from, rule.to]),
        );
        self.key("start", &names[0]);
        self.accept(&names, &machine.accepting);
        machine
            .print
            .iter()
            .for_each(|&state| self.key("print", &names[state as usize]));
        for rule in &machine.rules {
            let reads = spaced(rule.actions.iter().map(|action| match action.read {
                Read::Is(symbol) => name(symbol),
                Read::Not(symbol) => format!("!{}", name(symbol)),
                Read::Any => "~".into(),
            }));
            let writes = spaced(
                rule.actions
                    .iter()
                    .map(|action| action.write.map_or("~".into(), name)),
            );
            let directions = spaced(rule.actions.iter().map(|action| action.direction.letter()));
            _ = writeln!(
                self.0,
                "{}, {reads} -> {}, {writes}, {directions}",
                names[rule.from as usize], names[rule.to as usize]
            );
        }
    }

    fn pcp(&mut self, pcp: &Pcp) {
        if pcp.is_modified {
            self.key("modified", "yes");
        }
        let spell = |name: &str| {
            if name.chars().count() > 1 {
                quote(name)
            } else {
                spelled(name, |letter| letter == '/')
            }
        };
        for pair in &pcp.pairs {
            let [top, bottom] = pair
                .each_ref()
                .map(|side| word(&pcp.alphabet, side, spell))
                .map(|side| {
                    if side.contains('\'') || side.contains("e p s") {
                        side
                    } else {
                        side.replace(' ', "")
                    }
                });
            self.line(&[&top, " / ", &bottom]);
        }
    }
}
