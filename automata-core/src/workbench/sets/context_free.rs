//! The grammar of a set that is plainly context-free, such as `{a^n b^m c^{n+m}}` or `{w c w^R}`.
//!
//! Idea: solve the condition (`linear.rs`), so that each exponent is a sum of free parameters. A
//! parameter that occurs in two factors is like a pair of brackets, and so is `w … w^R`. If the
//! brackets nest, each pair becomes a nonterminal `N -> u N v | inside`.
//! Cost: linear in the pattern with its constants written out, for each case of the condition.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::linear::{self, Solution};
use super::regular;
use super::tree::{Comprehension, Condition, Number, Term, Variable};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::{Alphabet, Symbol, Word};
use crate::workbench::work::{Limits, Steps};

/// The number of the start symbol.
const START: u32 = 0;

/// The most symbols in the rules of one comprehension.
const MOST_SYMBOLS: usize = 10_000;

/// Each term of a union is copied for each one after it.
const MOST_TERMS: usize = 16;

/// The names of new nonterminals, which get primes when these run out.
const NAMES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];

/// Returns a grammar for `term` over `alphabet`, if it is plainly context-free.
pub(super) fn grammar(term: &Term, alphabet: &Alphabet) -> Option<ContextFree> {
    let no_steps = &mut Steps::off();
    let grammar = grammar_of_term(term, alphabet)?;
    let grammar = grammar.without_unit_rules(Limits::default(), no_steps);
    Some(grammar.ok()?.without_useless(no_steps))
}

fn grammar_of_term(term: &Term, alphabet: &Alphabet) -> Option<ContextFree> {
    let of = |term| grammar_of_term(term, alphabet);
    let joined = |terms: &[Term], join: fn(&ContextFree, &ContextFree) -> ContextFree| {
        let (first, others) = terms.split_first()?;
        let mut others = others.iter().map(|it| grammar_of_term(it, alphabet));
        others.try_fold(grammar_of_term(first, alphabet)?, |all, next| {
            Some(join(&all, &next?))
        })
    };
    match term {
        _ if !has_comprehension(term) => {
            let automaton = regular::automaton(term, alphabet)?;
            ContextFree::right_linear(&automaton, Limits::default(), &mut Steps::off()).ok()
        }
        Term::Comprehension(set) => grammar_of_comprehension(set, alphabet),
        Term::Union(terms) if terms.len() <= MOST_TERMS => joined(terms, ContextFree::union),
        Term::Concatenation(factors) => joined(factors, ContextFree::concatenation),
        Term::Star(inner) => Some(of(inner)?.star()),
        Term::Reversal(inner) => Some(of(inner)?.reversal()),
        _ => None,
    }
}

fn has_comprehension(term: &Term) -> bool {
    matches!(term, Term::Comprehension(_)) || term.operands().iter().any(has_comprehension)
}

fn grammar_of_comprehension(set: &Comprehension, alphabet: &Alphabet) -> Option<ContextFree> {
    let Condition::All(conjuncts) = &set.condition else {
        return None;
    };
    // A word's domain is taken care of where the word occurs.
    let in_pattern = set.pattern_variables();
    let is_domain = |conjunct: &&Condition| match conjunct {
        Condition::In(Term::Variable(word), language) => {
            in_pattern.contains(*word) && set.domains[word.0].as_ref() == Some(language)
        }
        _ => false,
    };
    let others: Vec<&Condition> = conjuncts.iter().filter(|it| !is_domain(it)).collect();

    let mut grammar = ContextFree::new(alphabet.clone(), "S");
    for solution in linear::solve(&others, set.domains.len())? {
        let mut layout = Layout {
            set,
            alphabet,
            solution,
            pieces: Vec::new(),
            size: 0,
        };
        layout.lay_out()?;
        let body = nest(&layout.pieces, &mut grammar)?;
        grammar.add_rule(START, body);
    }
    merge_start(&mut grammar);
    Some(grammar)
}

/// If the start symbol's only rule is `S -> A`, lets `S` take the place of `A`.
fn merge_start(grammar: &mut ContextFree) {
    let of_start = grammar.rules.iter().filter(|rule| rule.head == START);
    let bodies: Vec<&[Item]> = of_start.map(|rule| &rule.body[..]).collect();
    let [&[Item::Nonterminal(other)]] = bodies[..] else {
        return;
    };
    grammar.rules.retain(|rule| rule.head != START);
    for rule in grammar.rules.iter_mut().filter(|rule| rule.head == other) {
        rule.head = START;
        for item in &mut rule.body {
            if *item == Item::Nonterminal(other) {
                *item = Item::Nonterminal(START);
            }
        }
    }
}

/// What is repeated some number of times, in one place or in two.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeater {
    Parameter(usize),
    Word(Variable),
}

enum Piece {
    Fixed(Word),
    Repeated(Repetition),
}

struct Repetition {
    repeater: Repeater,
    /// What one round may add here. In two places, the rounds take the same choice.
    choices: Vec<Word>,
    is_at_least_once: bool,
    is_reversed: bool,
}

/// Turns a pattern into a row of pieces.
struct Layout<'a> {
    set: &'a Comprehension,
    alphabet: &'a Alphabet,
    solution: Solution,
    pieces: Vec<Piece>,
    size: usize,
}

impl Layout<'_> {
    fn lay_out(&mut self) -> Option<()> {
        // For each parameter, the positions of the factors that have it.
        let mut places: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (position, factor) in self.set.pattern.iter().enumerate() {
            if let Term::Power(_, Number::Variable(exponent)) = factor {
                for &parameter in self.solution.value(*exponent).factors.keys() {
                    places.entry(parameter).or_default().push(position);
                }
            }
        }
        for (position, factor) in self.set.pattern.iter().enumerate() {
            match (factor, factor.operands()) {
                (Term::Word(word), _) => self.pieces.push(Piece::Fixed(word.clone())),
                (Term::Variable(word), _) => self.add_word(*word, false)?,
                (Term::Reversal(_), [Term::Variable(word)]) => self.add_word(*word, true)?,
                (Term::Power(_, Number::Constant(times)), [Term::Word(base)]) => {
                    let power = self.power(base, *times)?;
                    self.pieces.push(Piece::Fixed(power));
                }
                (Term::Power(_, Number::Variable(exponent)), [Term::Word(base)]) => {
                    self.add_power(base, *exponent, position, &places)?;
                }
                _ => return None,
            }
        }
        Some(())
    }

    fn power(&mut self, base: &Word, times: i128) -> Option<Word> {
        let times = usize::try_from(times).ok()?;
        self.size = self.size.saturating_add(times.saturating_mul(base.len()));
        (self.size <= MOST_SYMBOLS).then(|| base.repeat(times))
    }

    fn add_word(&mut self, word: Variable, is_reversed: bool) -> Option<()> {
        let domain = self.set.domains[word.0].as_ref()?;
        let (Term::Star(class) | Term::Plus(class)) = domain else {
            return None;
        };
        let mut choices = Vec::new();
        for symbol in self.alphabet.symbols().take(MOST_SYMBOLS + 1) {
            if class.has_symbol(symbol)? {
                choices.push(vec![symbol]);
            }
        }
        self.size += self.alphabet.len();
        self.pieces.push(Piece::Repeated(Repetition {
            repeater: Repeater::Word(word),
            choices,
            is_at_least_once: matches!(domain, Term::Plus(_)),
            is_reversed,
        }));
        (self.size <= MOST_SYMBOLS).then_some(())
    }

    /// The parts of one power commute, so they are put in the order in which brackets would nest.
    fn add_power(
        &mut self,
        base: &Word,
        exponent: Variable,
        position: usize,
        places: &BTreeMap<usize, Vec<usize>>,
    ) -> Option<()> {
        let sum = self.solution.value(exponent).clone();
        let partner = |parameter: usize| {
            let mut others = places[&parameter].iter().copied();
            others.find(|&it| it != position).unwrap_or(position)
        };
        let mut parameters: Vec<usize> = sum.factors.keys().copied().collect();
        parameters.sort_by_key(|&it| {
            let side = partner(it).cmp(&position);
            // Of two pairs between the same factors, the one that opens first closes last.
            let tie = if side.is_lt() { usize::MAX - it } else { it };
            (side, Reverse(partner(it)), tie)
        });

        // The constant part goes inside the brackets, as in `S -> a S b | a b`.
        let closes = parameters.iter().any(|&it| partner(it) < position);
        let constant = Piece::Fixed(self.power(base, sum.constant)?);
        let first = self.pieces.len();
        for parameter in parameters {
            let choices = vec![self.power(base, sum.factors[&parameter])?];
            self.pieces.push(Piece::Repeated(Repetition {
                repeater: Repeater::Parameter(parameter),
                choices,
                is_at_least_once: false,
                is_reversed: false,
            }));
        }
        let place = if closes { first } else { self.pieces.len() };
        self.pieces.insert(place, constant);
        Some(())
    }
}

/// Returns a body for `pieces`, and adds the rules of its nonterminals. Fails if brackets cross.
fn nest(pieces: &[Piece], grammar: &mut ContextFree) -> Option<Vec<Item>> {
    let places_of = |repeater: Repeater| {
        let repetitions = pieces.iter().filter_map(|piece| match piece {
            Piece::Repeated(repetition) => Some(repetition),
            Piece::Fixed(_) => None,
        });
        repetitions.filter(|it| it.repeater == repeater).count()
    };
    let mut body = Vec::new();
    // Each bracket that is open, with the body before it.
    let mut open: Vec<(&Repetition, Vec<Item>)> = Vec::new();
    for piece in pieces {
        let repetition = match piece {
            Piece::Fixed(word) => {
                body.extend(terminals(word));
                continue;
            }
            Piece::Repeated(repetition) => repetition,
        };
        let closes = open
            .last()
            .is_some_and(|(it, _)| it.repeater == repetition.repeater);
        match places_of(repetition.repeater) {
            1 => body.push(add_rules(grammar, repetition, None, &[])),
            2 if closes => {
                let (opening, before) = open.pop()?;
                let is_word = matches!(opening.repeater, Repeater::Word(_));
                if is_word && opening.is_reversed == repetition.is_reversed {
                    return None;
                }
                let inside = std::mem::replace(&mut body, before);
                body.push(add_rules(grammar, opening, Some(repetition), &inside));
            }
            2 => open.push((repetition, std::mem::take(&mut body))),
            _ => return None,
        }
    }
    open.is_empty().then_some(body)
}

/// Adds `N -> u N v | inside` for each choice `u` on the left and `v` on the right.
fn add_rules(
    grammar: &mut ContextFree,
    left: &Repetition,
    right: Option<&Repetition>,
    inside: &[Item],
) -> Item {
    let name = NAMES[(grammar.names.len() - 1) % NAMES.len()];
    let head = grammar.fresh_nonterminal(name);
    let itself = Item::Nonterminal(head);
    let around = |index: usize, middle: &[Item]| {
        let after = right.map_or(&[][..], |right| &right.choices[index]);
        let before = terminals(&left.choices[index]);
        before
            .chain(middle.iter().copied())
            .chain(terminals(after))
            .collect()
    };
    for index in 0..left.choices.len() {
        grammar.add_rule(head, around(index, &[itself]));
        if left.is_at_least_once {
            grammar.add_rule(head, around(index, inside));
        }
    }
    if !left.is_at_least_once {
        grammar.add_rule(head, inside.to_vec());
    }
    itself
}

fn terminals(word: &[Symbol]) -> impl Iterator<Item = Item> {
    word.iter().map(|symbol| Item::Terminal(symbol.0))
}
