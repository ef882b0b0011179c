//! Running a machine. Where it has a choice, its computations are searched breadth first.

use super::configuration::Configuration;
use super::{Read, Shape, TuringMachine};
use crate::workbench::words::{Symbol, Word};
use crate::workbench::work::{Fuel, Limits, Refusal, Search, Steps, Verdict};

/// A run whose tapes grow past this many cells is undecided.
pub(super) const MOST_CELLS: usize = 1 << 24;

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer. A linear bounded automaton that loops rejects.
    pub verdict: Verdict,
    /// The steps of the computation that it ended on.
    pub steps: u64,
    /// The first tape without its outer blanks: no row, one, or several of a grid.
    pub tape: Vec<Word>,
}

/// A machine with its rules indexed.
pub(crate) struct Runner<'a> {
    pub(super) machine: &'a TuringMachine,
    pub(super) accepts: Vec<bool>,
    pub(super) symbol_count: usize,
    /// For each state, its rules by what their first head reads.
    pub(super) rules: Vec<Vec<(Read, usize)>>,
}

/// One computation, as far as it has come.
struct Thread {
    now: Configuration,
    steps: u64,
    /// The cells of a bounded tape.
    length: usize,
    seen: Word,
    choices: Vec<usize>,
}

/// Is given each word that an enumerator emits, and says whether that is enough.
type Listener<'a> = dyn FnMut(Word) -> bool + 'a;

impl TuringMachine {
    /// Runs it on `word`. `steps` gets each configuration of the computation that it ends on.
    ///
    /// An enumerator starts on blank tapes, and accepts when it emits the word.
    pub fn run(&self, word: &[Symbol], limits: Limits, steps: &mut Steps) -> Outcome {
        Runner::new(self).run(word, &mut limits.fuel(), steps)
    }

    /// The first `count` words that an enumerator emits, numbered by its `symbols`, and whether no limit came first.
    pub fn enumerate(&self, count: usize, limits: Limits) -> (Vec<Word>, bool) {
        let (mut words, runner) = (Vec::new(), Runner::new(self));
        let mut listener = |word| {
            words.push(word);
            words.len() >= count
        };
        let is_whole = count == 0
            || runner
                .search(
                    Word::new(),
                    &mut limits.fuel(),
                    &mut listener,
                    &mut Steps::off(),
                )
                .0
                .is_ok();
        (words, is_whole)
    }

    /// Runs it on numbers in unary, with `separator` between them. The value is the number of `one`s that it leaves.
    ///
    /// # Errors
    /// If the input outgrows the limit of size.
    pub fn compute(
        &self,
        arguments: &[usize],
        one: &str,
        separator: &str,
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<(Outcome, usize), Refusal> {
        limits.check_size(
            "the input",
            arguments
                .iter()
                .fold(0, |sum: usize, &argument| sum.saturating_add(argument)),
        )?;
        let mut machine = Self {
            input: None,
            ..self.clone()
        };
        let [one, separator] = [one, separator].map(|name| machine.symbols.add(name));
        let outcome = machine.run(
            &arguments
                .iter()
                .map(|&count| vec![one; count])
                .collect::<Vec<_>>()
                .join(&separator),
            limits,
            steps,
        );
        let value = outcome
            .tape
            .iter()
            .flatten()
            .filter(|&&cell| cell == one)
            .count();
        Ok((outcome, value))
    }
}

impl<'a> Runner<'a> {
    pub(crate) fn new(machine: &'a TuringMachine) -> Self {
        let (mut rules, mut accepts) = (
            vec![Vec::new(); machine.states.len()],
            vec![false; machine.states.len()],
        );
        machine.rules.iter().enumerate().for_each(|(index, rule)| {
            rules[rule.from as usize].push((rule.actions[0].read, index))
        });
        for rules in &mut rules {
            rules.sort_unstable();
            rules.dedup_by(|a, b| machine.rules[a.1] == machine.rules[b.1]);
        }
        machine
            .accepting
            .iter()
            .for_each(|&state| accepts[state as usize] = true);
        Self {
            machine,
            accepts,
            symbol_count: machine.symbols.len(),
            rules,
        }
    }

    pub(crate) fn run(&self, word: &[Symbol], fuel: &mut Fuel, steps: &mut Steps) -> Outcome {
        let machine = self.machine;
        let cells = machine.symbols.import_word(machine.alphabet(), word);
        if machine
            .input
            .as_ref()
            .is_some_and(|input| !word.iter().all(|&symbol| input.contains(symbol)))
        {
            return Outcome {
                verdict: Verdict::Reject,
                steps: 0,
                tape: vec![cells],
            };
        }
        let (input, wanted) = if machine.print.is_some() {
            (Word::new(), Some(cells))
        } else {
            (cells, None)
        };
        let mut was_emitted = false;
        let mut listener = |word| {
            was_emitted = Some(word) == wanted;
            was_emitted
        };
        let (answer, thread) = self.search(input, fuel, &mut listener, steps);
        let tape = &thread.now.tapes[0];
        let tape = if tape.area(machine.blank) <= MOST_CELLS {
            tape.contents(machine.blank)
        } else {
            Vec::new()
        };
        Outcome {
            verdict: answer
                .map(|accepts| accepts && was_emitted == wanted.is_some())
                .into(),
            steps: thread.steps,
            tape,
        }
    }

    /// The least vague rules of `state` that fit what the heads see.
    pub(super) fn fitting(&self, state: u32, seen: &[Symbol], found: &mut Vec<usize>) {
        let (all, rules) = (&self.machine.rules, &self.rules[state as usize]);
        let exact = rules[rules.partition_point(|rule| rule.0 < Read::Is(seen[0]))..]
            .iter()
            .take_while(|rule| rule.0 == Read::Is(seen[0]));
        let vague = rules
            .iter()
            .rev()
            .take_while(|rule| !matches!(rule.0, Read::Is(_)));
        let fits = |&index: &usize| {
            all[index]
                .actions
                .iter()
                .zip(seen)
                .all(|(action, &symbol)| action.read.fits(symbol))
        };
        found.clear();
        found.extend(exact.chain(vague).map(|rule| rule.1).filter(fits));
        if found.len() > 1 {
            let least = found.iter().map(|&index| all[index].vagueness()).min();
            found.retain(|&index| Some(all[index].vagueness()) == least);
        }
    }

    fn find_choices(&self, thread: &mut Thread) {
        let (machine, now) = (self.machine, &thread.now);
        thread.seen.clear();
        thread
            .seen
            .extend((0..machine.heads).map(|head| now.read(head, machine.blank)));
        self.fitting(now.state, &thread.seen, &mut thread.choices);
        thread
            .choices
            .retain(|&rule| now.allows(&machine.rules[rule], machine.shape, thread.length));
    }

    /// Says whether the listener has had enough.
    fn step(
        &self,
        thread: &mut Thread,
        rule: usize,
        listener: &mut Listener,
        steps: &mut Steps,
    ) -> bool {
        thread
            .now
            .apply(&self.machine.rules[rule], self.machine.blank);
        thread.steps += 1;
        steps.line(|| thread.now.describe(self.machine));
        self.machine.print == Some(thread.now.state)
            && listener(thread.now.emit(self.machine.blank))
    }

    /// Runs until it has a choice or has made `most` steps, and else gives its answer.
    fn advance(
        &self,
        thread: &mut Thread,
        most: u64,
        fuel: &mut Fuel,
        listener: &mut Listener,
        steps: &mut Steps,
    ) -> Result<Option<bool>, Refusal> {
        // Brent's way to find a cycle: compare with the configuration at the last power of two.
        let (mut landmark, is_bounded) = (None, self.machine.shape == Shape::Bounded);
        for made in 1.. {
            if self.accepts[thread.now.state as usize] {
                return Ok(Some(true));
            }
            if !steps.is_on() && most == u64::MAX && self.may_sprint(made) {
                let sprinted = self.sprint(&mut thread.now, fuel.left);
                (thread.steps, fuel.left) = (thread.steps + sprinted, fuel.left - sprinted);
                continue;
            }
            self.find_choices(thread);
            if thread.choices.is_empty() || landmark.as_ref() == Some(&thread.now) {
                return Ok(Some(false));
            }
            if thread.choices.len() > 1 || made > most {
                break;
            }
            fuel.spend(if thread.now.size > MOST_CELLS {
                usize::MAX
            } else {
                1
            })?;
            if is_bounded && made >= thread.length as u64 && made.is_power_of_two() {
                landmark = Some(thread.now.clone());
            }
            if self.step(thread, thread.choices[0], listener, steps) {
                return Ok(Some(true));
            }
        }
        Ok(None)
    }

    fn search(
        &self,
        mut cells: Word,
        fuel: &mut Fuel,
        listener: &mut Listener,
        steps: &mut Steps,
    ) -> (Result<bool, Refusal>, Thread) {
        let machine = self.machine;
        if machine.shape == Shape::Bounded {
            cells = [&['['.into()], &*cells, &[']'.into()]].concat();
        }
        let length = cells.len();
        let thread_at = |now, steps| Thread {
            now,
            steps,
            length,
            seen: Word::new(),
            choices: Vec::new(),
        };
        let mut root = thread_at(Configuration::start(machine, cells), 0);
        steps.line(|| root.now.describe(machine));
        if let Some(answer) = self
            .advance(&mut root, u64::MAX, fuel, listener, steps)
            .transpose()
        {
            return (answer, root);
        }

        // A branch runs on without being stored for about as many steps as storing it would cost.
        let mut branch =
            |key: &[u32], made: u64, rule: usize, fuel: &mut Fuel, steps: &mut Steps| {
                let mut thread = thread_at(Configuration::decode(machine, key), made);
                let is_done = self.step(&mut thread, rule, listener, steps);
                let answer = if is_done {
                    Some(true)
                } else {
                    self.advance(&mut thread, 16 + key.len() as u64, fuel, listener, steps)?
                };
                Ok::<_, Refusal>((answer, thread))
            };
        let first = root.now.encode(machine.blank);
        let (mut search, mut key, mut made) = (Search::new(&first), Vec::new(), vec![root.steps]);
        let found = (|| {
            while let Some(id) = search.pop(&mut key) {
                let mut parent = thread_at(Configuration::decode(machine, &key), 0);
                self.find_choices(&mut parent);
                for &rule in &parent.choices {
                    fuel.spend(2 * Fuel::ENTRY + key.len())?;
                    match branch(&key, made[id as usize], rule, fuel, &mut Steps::off())? {
                        (Some(true), thread) => return Ok(Some((id, rule, thread))),
                        (Some(false), _) => {}
                        (None, thread) => made.extend(
                            (search.push(rule, &thread.now.encode(machine.blank), fuel)? as usize
                                == made.len())
                            .then_some(thread.steps),
                        ),
                    }
                }
            }
            Ok(None)
        })();
        let Ok(Some((id, last, thread))) = found else {
            return (found.map(|_| false), root);
        };
        if steps.is_on() && machine.print.is_none() {
            let (mut from, mut fuel) = (
                &*first,
                Limits {
                    steps: u64::MAX,
                    ..Limits::default()
                }
                .fuel(),
            );
            for (rule, after) in search.path(id).into_iter().chain([(last, &[][..])]) {
                _ = branch(
                    std::mem::replace(&mut from, after),
                    0,
                    rule,
                    &mut fuel,
                    steps,
                );
            }
        }
        (Ok(true), thread)
    }
}
