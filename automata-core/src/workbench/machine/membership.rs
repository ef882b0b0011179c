//! Running any machine on words.

use std::borrow::Cow;

use super::Machine;
use crate::workbench::finite::{Automaton, Mealy};
use crate::workbench::grammar::{ContextFree, Earley, Grammar};
use crate::workbench::pushdown::{CounterMachine, Membership, Pda};
use crate::workbench::turing::Runner;
use crate::workbench::words::{Alphabet, Symbol, Word, joined};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps, Verdict};

/// A machine that is ready to run on many words.
pub struct Acceptor<'a> {
    machine: &'a Machine,
    engine: Engine<'a>,
    limits: Limits,
}

enum Engine<'a> {
    Finite(Cow<'a, Automaton>),
    /// With what is written before any input.
    Transducer(Cow<'a, Mealy>, Word),
    ContextFree(ContextFree, Earley),
    Rewriting(&'a Grammar),
    Pushdown(Cow<'a, Pda>, Option<Membership>, Option<&'a CounterMachine>),
    Turing(Runner<'a>, &'a Alphabet),
}

/// What became of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The answer. A Moore or Mealy machine rejects only where a move is missing.
    pub verdict: Verdict,
    /// What a Moore or Mealy machine wrote.
    pub output: Option<String>,
    /// A Turing machine's first tape, without its outer blanks. ` / ` parts the rows of a grid.
    pub tape: Option<String>,
    /// The steps that a Turing machine made.
    pub steps: Option<u64>,
}

impl Machine {
    /// Makes it ready to run. Each word gets the whole limit of steps.
    ///
    /// # Errors
    /// If it is an instance of Post's problem, or an expression outgrows the limit of states.
    pub fn acceptor(&self, limits: Limits) -> Result<Acceptor<'_>, Refusal> {
        let pushdown = |pda: Cow<'_, Pda>| (pda.stacks.len() == 1).then(|| Membership::new(&pda));
        let engine = match self {
            Self::Moore(moore) => Engine::Transducer(
                Cow::Owned(moore.to_mealy(&mut Steps::off())),
                moore.writes[0].clone(),
            ),
            Self::Mealy(mealy) => Engine::Transducer(Cow::Borrowed(mealy), Word::new()),
            Self::Grammar(grammar) => {
                grammar
                    .context_free()
                    .map_or(Engine::Rewriting(grammar), |grammar| {
                        let earley = Earley::new(&grammar);
                        Engine::ContextFree(grammar, earley)
                    })
            }
            Self::Pda(pda) => {
                Engine::Pushdown(Cow::Borrowed(pda), pushdown(Cow::Borrowed(pda)), None)
            }
            Self::Counter(machine) => Engine::Pushdown(
                Cow::Owned(machine.to_pda()),
                pushdown(Cow::Owned(machine.to_pda())),
                Some(machine),
            ),
            Self::Turing(machine) => Engine::Turing(Runner::new(machine), &machine.symbols),
            Self::Pcp(_) => return Err(self.is_not("a machine that reads words")),
            _ => Engine::Finite(self.automaton(limits, &mut Steps::off())?),
        };
        Ok(Acceptor {
            machine: self,
            engine,
            limits,
        })
    }
}

/// Run together if every name in it is one character, and else with spaces.
fn spell(alphabet: &Alphabet, word: &[Symbol]) -> String {
    let is_short = word.iter().all(|symbol| char::from_u32(symbol.0).is_some());
    joined(
        word.iter().map(|&symbol| alphabet.name(symbol)),
        if is_short { "" } else { " " },
    )
}

impl Acceptor<'_> {
    /// Runs it on `word`. `steps` gets the configurations, or a grammar's derivation.
    pub fn run(&self, word: &[Symbol], steps: &mut Steps) -> Run {
        let plain = |verdict| Run {
            verdict,
            output: None,
            tape: None,
            steps: None,
        };
        match &self.engine {
            Engine::Transducer(mealy, first) => {
                let output = mealy
                    .translate(first.clone(), word, steps)
                    .map(|output| mealy.outputs.spell(&output));
                Run {
                    output: output.clone(),
                    ..plain(output.is_some().into())
                }
            }
            Engine::Turing(runner, symbols) => {
                let outcome = runner.run(word, &mut self.limits.fuel(), steps);
                let tape = joined(outcome.tape.iter().map(|row| spell(symbols, row)), " / ");
                Run {
                    tape: Some(tape),
                    steps: Some(outcome.steps),
                    ..plain(outcome.verdict)
                }
            }
            Engine::Finite(automaton) => plain(automaton.accepts(word, steps).into()),
            Engine::Rewriting(grammar) => plain(grammar.derives(word, self.limits, steps)),
            Engine::Pushdown(_, _, Some(counters)) if steps.is_on() => {
                plain(counters.run(word, self.limits, steps))
            }
            Engine::Pushdown(pda, ..) if steps.is_on() => plain(pda.run(word, self.limits, steps)),
            Engine::ContextFree(grammar, _) if steps.is_on() => {
                match grammar.parse(word, self.limits) {
                    Ok(trees) => trees.iter().take(1).for_each(|tree| tree.leftmost(steps)),
                    Err(refusal) => steps.line(|| format!("… no derivation is shown: {refusal}")),
                }
                self.run(word, &mut Steps::off())
            }
            Engine::Pushdown(pda, None, _) => plain(pda.run(word, self.limits, steps)),
            _ => plain(self.decide(self.machine.alphabet(), word, &mut self.limits.ample_fuel())),
        }
    }

    /// The verdict on a word over `alphabet`.
    pub(super) fn decide(&self, alphabet: &Alphabet, word: &[Symbol], fuel: &mut Fuel) -> Verdict {
        let (word, off) = (
            self.machine.alphabet().import_word(alphabet, word),
            &mut Steps::off(),
        );
        if fuel.spend(2 * Fuel::ENTRY + word.len()).is_err() {
            return Verdict::Undecided;
        }
        match &self.engine {
            Engine::Finite(automaton) => {
                let (accepts, work) = automaton.run(&word, off);
                fuel.spend(work).map(|()| accepts).into()
            }
            Engine::Transducer(mealy, _) => {
                mealy.translate(Word::new(), &word, off).is_some().into()
            }
            Engine::ContextFree(_, earley) => earley.accepts(&word, fuel).into(),
            Engine::Rewriting(grammar) => grammar.search(&word, fuel, off).into(),
            Engine::Pushdown(_, Some(membership), _) => membership.accepts(&word, fuel).into(),
            Engine::Pushdown(pda, ..) => pda.search(&word, fuel, &|_| String::new(), off).into(),
            Engine::Turing(runner, _) => runner.run(&word, fuel, off).verdict,
        }
    }

    /// As `decide`, for one word of many, which must not use up the steps of all.
    pub(super) fn decide_briefly(
        &self,
        alphabet: &Alphabet,
        word: &[Symbol],
        fuel: &mut Fuel,
    ) -> Verdict {
        fuel.lend(self.limits.steps / 100, |fuel| {
            self.decide(alphabet, word, fuel)
        })
    }
}
