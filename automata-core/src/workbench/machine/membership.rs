//! Running any machine on words, by the algorithm that fits its kind.

use std::borrow::Cow;

use super::Machine;
use crate::workbench::finite::{Automaton, Mealy};
use crate::workbench::grammar::{ContextFree, Grammar, Recognizer};
use crate::workbench::pushdown::{ComputationSearch, GraphRecognizer, Pda};
use crate::workbench::sets::Set;
use crate::workbench::turing::{Outcome, Runner};
use crate::workbench::words::{Alphabet, Symbol, Word, joined};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// The steps that it costs to start a machine on a word, apart from copying the word.
const START_PRICE: usize = 2 * Fuel::ENTRY;

/// In a search through many words, each gets the limit of steps divided by this.
const SHARE_OF_ONE_WORD: u64 = 100;

/// A machine that is prepared for running on many words. [`Machine::acceptor`] makes one.
///
/// ```
/// use automata_core::machine::Machine;
/// use automata_core::work::{Limits, Steps, Verdict};
///
/// let machine = Machine::Regex("(ab)*".parse()?);
/// let acceptor = machine.acceptor(Limits::default())?;
/// let word = machine.alphabet().split("abab");
/// assert_eq!(acceptor.run(&word, &mut Steps::off()).verdict, Verdict::Accept);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Acceptor<'a> {
    machine: &'a Machine,
    engine: Engine<'a>,
    limits: Limits,
}

enum Engine<'a> {
    Finite(Cow<'a, Automaton>),
    Transducer {
        mealy: Cow<'a, Mealy>,
        /// What a Moore machine writes before it reads anything.
        first_output: Word,
    },
    ContextFree(ContextFree, Recognizer),
    /// A grammar that is not context-free.
    Rewriting(&'a Grammar),
    OneStack(GraphRecognizer),
    SeveralStacks(Cow<'a, Pda>, ComputationSearch),
    Set(&'a Set),
    Turing {
        runner: Runner<'a>,
        tape_symbols: &'a Alphabet,
    },
}

/// The result of running a machine on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The answer. A Moore or Mealy machine rejects only if it lacks a move for the word.
    pub verdict: Verdict,
    /// What a Moore or Mealy machine wrote.
    pub output: Option<String>,
    /// A Turing machine's first tape, without its outer blanks. ` / ` separates the rows of a grid.
    pub tape: Option<String>,
    /// The number of steps that a Turing machine made.
    pub steps: Option<u64>,
}

impl Run {
    fn plain(verdict: Verdict) -> Self {
        Self {
            verdict,
            output: None,
            tape: None,
            steps: None,
        }
    }

    fn of_transducer(output: Option<String>) -> Self {
        let mut run = Self::plain(output.is_some().into());
        run.output = output;
        run
    }

    fn of_turing_machine(outcome: &Outcome, tape_symbols: &Alphabet) -> Self {
        let rows = outcome.tape.iter().map(|row| spell_row(tape_symbols, row));
        Self {
            tape: Some(joined(rows, " / ")),
            steps: Some(outcome.steps),
            ..Self::plain(outcome.verdict)
        }
    }
}

/// Returns a row of a tape as text. It has spaces only if some symbol in it has a long name, even
/// where the machine has other symbols with long names.
fn spell_row(symbols: &Alphabet, row: &[Symbol]) -> String {
    let are_characters = row.iter().all(|symbol| char::from_u32(symbol.0).is_some());
    let separator = if are_characters { "" } else { " " };
    joined(row.iter().map(|&symbol| symbols.name(symbol)), separator)
}

impl Machine {
    /// Prepares the machine for running on words. Each word gets the whole limit of steps.
    ///
    /// # Errors
    /// If it is an instance of Post's problem, or an expression outgrows the limit of states.
    pub fn acceptor(&self, limits: Limits) -> Result<Acceptor<'_>, Refusal> {
        let engine = match self {
            Self::Dfa(_) | Self::Nfa(_) | Self::Regex(_) => {
                Engine::Finite(self.automaton(limits, &mut Steps::off())?)
            }
            Self::Moore(moore) => Engine::Transducer {
                mealy: Cow::Owned(moore.to_mealy(&mut Steps::off())),
                first_output: moore.writes[0].clone(),
            },
            Self::Mealy(mealy) => Engine::Transducer {
                mealy: Cow::Borrowed(mealy),
                first_output: Word::new(),
            },
            Self::Grammar(grammar) => Engine::for_grammar(grammar),
            Self::Pda(pda) => Engine::for_pda(Cow::Borrowed(pda)),
            Self::Counter(machine) => Engine::for_pda(Cow::Owned(machine.to_pda())),
            Self::Turing(machine) => Engine::Turing {
                runner: Runner::new(machine),
                tape_symbols: &machine.symbols,
            },
            Self::Set(set) => Engine::Set(set),
            Self::Pcp(_) => return Err(self.is_not("a machine that reads words")),
        };
        Ok(Acceptor {
            machine: self,
            engine,
            limits,
        })
    }
}

impl<'a> Engine<'a> {
    fn for_grammar(grammar: &'a Grammar) -> Self {
        let Ok(context_free) = grammar.context_free() else {
            return Self::Rewriting(grammar);
        };
        let recognizer = Recognizer::new(&context_free);
        Self::ContextFree(context_free, recognizer)
    }

    fn for_pda(pda: Cow<'a, Pda>) -> Self {
        if pda.stacks.len() == 1 {
            return Self::OneStack(GraphRecognizer::new(&pda));
        }
        let search = ComputationSearch::new(&pda);
        Self::SeveralStacks(pda, search)
    }
}

impl Acceptor<'_> {
    /// Runs the machine on `word`. `steps` gets its configurations, or a grammar's derivation.
    pub fn run(&self, word: &[Symbol], steps: &mut Steps) -> Run {
        let limits = self.limits;
        match self.machine {
            Machine::Pda(pda) if steps.is_on() => return Run::plain(pda.run(word, limits, steps)),
            Machine::Counter(machine) if steps.is_on() => {
                return Run::plain(machine.run(word, limits, steps));
            }
            _ => {}
        }
        let verdict = match &self.engine {
            Engine::Transducer {
                mealy,
                first_output,
            } => {
                let output = mealy.translate(first_output.clone(), word, steps);
                return Run::of_transducer(output.map(|output| mealy.outputs.spell(&output)));
            }
            Engine::Turing {
                runner,
                tape_symbols,
            } => {
                let outcome = runner.run(word, &mut limits.fuel(), steps);
                return Run::of_turing_machine(&outcome, tape_symbols);
            }
            Engine::Finite(automaton) => automaton.accepts(word, steps).into(),
            Engine::Set(set) => set.contains(word, &mut limits.fuel()).into(),
            Engine::Rewriting(grammar) => grammar.derives(word, limits, steps),
            Engine::SeveralStacks(pda, search) => {
                search.accepts(pda, word, &mut limits.fuel()).into()
            }
            Engine::ContextFree(grammar, _) => {
                write_derivation(grammar, word, limits, steps);
                self.decide(self.machine.alphabet(), word, &mut limits.ample_fuel())
            }
            Engine::OneStack(_) => {
                self.decide(self.machine.alphabet(), word, &mut limits.ample_fuel())
            }
        };
        Run::plain(verdict)
    }

    /// Returns just the verdict on a word whose symbols are numbered by `alphabet`.
    pub(super) fn decide(&self, alphabet: &Alphabet, word: &[Symbol], fuel: &mut Fuel) -> Verdict {
        if fuel.spend(START_PRICE + word.len()).is_err() {
            return Verdict::Undecided;
        }
        let word = self.machine.alphabet().import_word(alphabet, word);
        let no_steps = &mut Steps::off();
        match &self.engine {
            Engine::Finite(automaton) => {
                let (accepts, work) = automaton.run(&word, no_steps);
                fuel.spend(work).map(|()| accepts).into()
            }
            Engine::Transducer { mealy, .. } => {
                let output = mealy.translate(Word::new(), &word, no_steps);
                output.is_some().into()
            }
            Engine::ContextFree(_, recognizer) => recognizer.accepts(&word, fuel).into(),
            Engine::Set(set) => set.contains(&word, fuel).into(),
            Engine::Rewriting(grammar) => grammar.search(&word, fuel, no_steps).into(),
            Engine::OneStack(recognizer) => recognizer.accepts(&word, fuel).into(),
            Engine::SeveralStacks(pda, search) => search.accepts(pda, &word, fuel).into(),
            Engine::Turing { runner, .. } => runner.run(&word, fuel, no_steps).verdict,
        }
    }

    /// Decides one word of many. It gets only a share of the steps, so that a word on which the
    /// machine loops leaves some for the others.
    pub(super) fn decide_briefly(
        &self,
        alphabet: &Alphabet,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Verdict {
        let allowance = self.limits.steps / SHARE_OF_ONE_WORD;
        fuel.lend(allowance, |fuel| self.decide(alphabet, word, fuel))
    }
}

/// Writes a leftmost derivation of `word`, if it has one and `steps` is on.
fn write_derivation(grammar: &ContextFree, word: &[Symbol], limits: Limits, steps: &mut Steps) {
    if !steps.is_on() {
        return;
    }
    match grammar.parse(word, limits).as_deref() {
        Ok([tree, ..]) => tree.leftmost(steps),
        Ok([]) => {}
        Err(refusal) => steps.line(|| format!("… no derivation is shown: {refusal}")),
    }
}
