//! The finite automaton of a set that is plainly regular, such as `{w | #a(w) is even}`.
//!
//! Idea: if each variable occurs once in the pattern, and the condition tells only finitely many
//! classes of its values apart (`periodicity.rs`), then an automaton can remember the class of each
//! value as it reads it. One member of each class decides for the whole class. A finite set is
//! listed instead.
//! Cost: the product of the numbers of classes. Past small limits the set just counts as not known
//! to be regular, and is compared word by word.

use std::collections::HashMap;

use super::evaluation::{Binding, Evaluator};
use super::periodicity::Observations;
use super::tree::{Comprehension, Number, Term, Variable, Variables};
use crate::kernel::regular::StateId;
use crate::workbench::finite::{Automaton, Builder};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Fuel, Limits};

const MOST_STATES: usize = 10_000;
const MOST_STEPS: u64 = 5_000_000;

/// Returns the minimal DFA of `term` over `alphabet`, if it is plainly regular.
pub(super) fn automaton(term: &Term, alphabet: &Alphabet) -> Option<Automaton> {
    let limits = Limits {
        states: MOST_STATES,
        steps: MOST_STEPS,
        ..Limits::default()
    };
    let mut fuel = limits.fuel();
    fuel.spend(alphabet.len().saturating_mul(Fuel::ENTRY))
        .ok()?;
    let mut construction = Construction {
        alphabet,
        symbols: alphabet.symbols().collect(),
        limits,
        fuel,
    };
    construction.automaton(term)
}

struct Construction<'a> {
    alphabet: &'a Alphabet,
    symbols: Vec<Symbol>,
    limits: Limits,
    fuel: Fuel,
}

/// The classes of what one factor of a pattern can be. Reading begins in class 0.
struct Classes {
    variable: Variable,
    /// One value from each class.
    members: Vec<Binding>,
    /// Which word takes a value from which class to which.
    moves: Vec<(usize, Word, usize)>,
}

enum Factor {
    Fixed(Word),
    Varying(Classes),
}

impl Construction<'_> {
    fn automaton(&mut self, term: &Term) -> Option<Automaton> {
        let automaton = match term {
            Term::Word(word) => self.of_words([word.clone()])?,
            Term::OneOf(_) | Term::AnyExcept(_) => self.by_listing(term, 1)?,
            Term::Concatenation(factors) => self.joined(factors, Automaton::concatenation)?,
            Term::Union(terms) if terms.is_empty() => self.of_words([])?,
            Term::Union(terms) => self.joined(terms, Automaton::union)?,
            Term::Intersection(both) => {
                let right = self.automaton(&both[1])?;
                let left = self.automaton(&both[0])?;
                left.intersection(&right, self.limits).ok()?
            }
            Term::Difference(both) => {
                let right = self.automaton(&both[1])?;
                let left = self.automaton(&both[0])?;
                left.difference(&right, self.limits).ok()?
            }
            Term::Star(inner) => self.automaton(inner)?.star(),
            Term::Plus(inner) => {
                let once = self.automaton(inner)?;
                once.concatenation(&once.star())
            }
            Term::Power(inner, Number::Constant(times)) => self.power(inner, *times)?,
            Term::Reversal(inner) => self.automaton(inner)?.reversal(),
            Term::Comprehension(set) => self.by_classes(set).or_else(|| {
                let longest = usize::try_from(set.lengths.high).ok()?;
                (longest <= MOST_STATES).then(|| self.by_listing(term, longest))?
            })?,
            Term::Power(..) | Term::Variable(_) => return None,
        };
        self.minimal(&automaton)
    }

    fn minimal(&mut self, automaton: &Automaton) -> Option<Automaton> {
        let minimal = automaton.minimal_lettered(self.limits).ok()?;
        let states = automaton.states().len() + minimal.states().len();
        self.fuel.spend(Fuel::ENTRY * states).ok()?;
        Some(minimal)
    }

    /// Joins the halves of a list, which copies each part less often than joining one by one.
    fn joined(
        &mut self,
        terms: &[Term],
        join: fn(&Automaton, &Automaton) -> Automaton,
    ) -> Option<Automaton> {
        if let [single] = terms {
            return self.automaton(single);
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let both = join(&self.joined(left, join)?, &self.joined(right, join)?);
        self.minimal(&both)
    }

    fn power(&mut self, base: &Term, times: i128) -> Option<Automaton> {
        let once = self.automaton(base)?;
        let mut power = self.of_words([Word::new()])?;
        for _ in 0..times {
            power = self.minimal(&power.concatenation(&once))?;
        }
        Some(power)
    }

    fn builder(&self) -> Builder {
        let mut builder = Builder::default();
        builder.alphabet = self.alphabet.clone();
        let start = builder.state("start");
        builder.start(start);
        builder
    }

    fn new_state(&mut self, builder: &mut Builder) -> Option<StateId> {
        self.fuel
            .spend(Fuel::ENTRY * (1 + self.symbols.len()))
            .ok()?;
        (builder.states.len() < MOST_STATES).then(|| builder.fresh("q"))
    }

    fn path(
        &mut self,
        builder: &mut Builder,
        from: StateId,
        word: &Word,
        to: StateId,
    ) -> Option<()> {
        self.fuel.spend(Fuel::ENTRY * word.len()).ok()?;
        builder.path(from, word, to);
        Some(())
    }

    fn of_words(&mut self, words: impl IntoIterator<Item = Word>) -> Option<Automaton> {
        let mut builder = self.builder();
        let end = self.new_state(&mut builder)?;
        builder.accept(end);
        for word in words {
            self.path(&mut builder, StateId(0), &word, end)?;
        }
        Some(builder.build())
    }

    fn evaluator(&mut self) -> Evaluator<'_> {
        Evaluator::new(&[], &self.symbols, &mut self.fuel)
    }

    fn by_listing(&mut self, term: &Term, longest: usize) -> Option<Automaton> {
        let mut words = Vec::new();
        for length in 0..=longest {
            words.extend(self.evaluator().words(term, length).ok()?);
        }
        self.of_words(words)
    }

    fn by_classes(&mut self, set: &Comprehension) -> Option<Automaton> {
        let observations = Observations::of(&set.condition, set.pattern_variables())?;
        let mut used = Variables::default();
        let mut factors = Vec::new();
        for factor in &set.pattern {
            if factor.variables().iter().any(|it| used.contains(it)) {
                return None;
            }
            used = used.with(factor.variables());
            factors.push(self.factor(factor, &observations)?);
        }

        let mut builder = self.builder();
        // Each state in which a factor can end, with the values that were read on the way there.
        let mut ends = vec![(StateId(0), Vec::new())];
        for factor in &factors {
            for (from, values) in std::mem::take(&mut ends) {
                self.add_factor(&mut builder, factor, from, &values, &mut ends)?;
            }
        }
        for (state, values) in ends {
            if set.holds_for(values, &self.symbols, &mut self.fuel).ok()? {
                builder.accept(state);
            }
        }
        Some(builder.build())
    }

    fn add_factor(
        &mut self,
        builder: &mut Builder,
        factor: &Factor,
        from: StateId,
        values: &[(Variable, Binding)],
        ends: &mut Vec<(StateId, Vec<(Variable, Binding)>)>,
    ) -> Option<()> {
        let classes = match factor {
            Factor::Varying(classes) => classes,
            Factor::Fixed(word) => {
                let to = self.new_state(builder)?;
                ends.push((to, values.to_vec()));
                return self.path(builder, from, word, to);
            }
        };
        let mut states = Vec::new();
        for member in &classes.members {
            let state = self.new_state(builder)?;
            states.push(state);
            ends.push((
                state,
                [values, &[(classes.variable, member.clone())]].concat(),
            ));
        }
        builder.path(from, &[], states[0]);
        for (source, word, target) in &classes.moves {
            self.path(builder, states[*source], word, states[*target])?;
        }
        Some(())
    }

    fn factor(&mut self, factor: &Term, observations: &Observations) -> Option<Factor> {
        let classes = match factor {
            _ if factor.variables().is_empty() => {
                return self.evaluator().spell(factor).ok()?.map(Factor::Fixed);
            }
            Term::Variable(variable) => self.classes_of_word(*variable, observations)?,
            Term::Power(base, exponent @ Number::Variable(variable))
                if base.variables().is_empty() =>
            {
                let base = self.evaluator().spell(base).ok()??;
                let cycle = observations.cycle(exponent);
                let values = 0..cycle.threshold + cycle.period;
                let step = |value| {
                    (
                        value as usize,
                        base.clone(),
                        cycle.reduce(value + 1) as usize,
                    )
                };
                Classes {
                    variable: *variable,
                    members: values.clone().map(Binding::of_number).collect(),
                    moves: values.map(step).collect(),
                }
            }
            _ => return None,
        };
        Some(Factor::Varying(classes))
    }

    /// Finds the classes breadth first, each by its first word.
    fn classes_of_word(&mut self, variable: Variable, all: &Observations) -> Option<Classes> {
        let mut dfas = Vec::new();
        for &(_, language) in all.languages.iter().filter(|(it, _)| *it == variable) {
            dfas.push(self.automaton(language)?);
        }
        let mut words = vec![Word::new()];
        let mut numbers = HashMap::from([(signature(&[], variable, &dfas, all), 0)]);
        let mut moves = Vec::new();
        let mut next = 0;
        while next < words.len() {
            for &symbol in &self.symbols {
                let word = [&words[next][..], &[symbol]].concat();
                let work = (Fuel::ENTRY + word.len()) * (2 + dfas.len() + all.measures.len());
                self.fuel.spend(work).ok()?;
                let signature = signature(&word, variable, &dfas, all);
                let target = *numbers.entry(signature).or_insert(words.len());
                if target == words.len() {
                    words.push(word);
                }
                moves.push((next, vec![symbol], target));
            }
            next += 1;
        }
        Some(Classes {
            variable,
            members: words.into_iter().map(Binding::of_word).collect(),
            moves,
        })
    }
}

/// All that the condition can learn of `word`, or of any word that begins with it.
fn signature(
    word: &[Symbol],
    variable: Variable,
    dfas: &[Automaton],
    observations: &Observations,
) -> Vec<Option<i128>> {
    let mut signature = Vec::new();
    for dfa in dfas {
        let step = |state, &symbol| dfa.targets(state, symbol).next();
        let state = word.iter().try_fold(dfa.nfa().starts()[0], step);
        signature.push(state.map(|state| state.0.into()));
    }
    let measures = observations.measures.iter();
    for &(measure, cycle) in measures.filter(|(it, _)| it.variables().contains(variable)) {
        let Number::Count(part, _) = measure else {
            signature.push(Some(cycle.reduce(word.len() as i128)));
            continue;
        };
        let count = word.windows(part.len()).filter(|it| it == part).count();
        signature.push(Some(cycle.reduce(count as i128)));
        // An occurrence may have begun at the end of the word.
        let begun = (0..part.len()).rfind(|&length| word.ends_with(&part[..length]));
        signature.push(begun.map(|length| length as i128));
    }
    signature
}
