//! Tests whether a fix makes the parser reject an input that it could accept before.
//!
//! A fix loses an input if that input needs the action that the fix takes away. So three kinds of
//! input are tried:
//!
//! 1. the two readings of the report's example;
//! 2. for each clash that the fix settles, a derivation that uses each action in each context,
//!    first with the shortest words for its nonterminals and then with random ones;
//! 3. all inputs in order of length, up to a fixed number.
//!
//! The random choices have a fixed seed, so a grammar always gets the same advice.

use std::collections::VecDeque;

use super::recognizer::{OutOfSteps, Recognizer, Tops};
use crate::context_free::Symbol;
use crate::context_free::terminal_set::Terminal;
use crate::intern::Interner;
use crate::lr::automaton::{StateId, items_past};
use crate::lr::conflict::clash::Clash;
use crate::lr::conflict::context::{Search, Wanted};
use crate::lr::conflict::derivation::Derivation;
use crate::lr::conflict::paths::Paths;
use crate::lr::items::Item;
use crate::lr::tables::Tables;
use crate::vectors::{CollectVec, PushAll};

/// The steps that each parser may take on the examples, on the derivations, and on short inputs.
const EXAMPLE_STEPS: usize = 100_000;
const DERIVATION_STEPS: usize = 100_000;
const SHORT_INPUT_STEPS: usize = 200_000;
/// The search through short inputs ends when it has reached either number of this.
const FULL_COVERAGE: Coverage = Coverage {
    inputs: 1500,
    length: 12,
};
/// If its steps run out first, it must have reached either number of this. They run out in a very
/// ambiguous grammar, which is also where a loss is hardest to find.
const LEAST_COVERAGE: Coverage = Coverage {
    inputs: 800,
    length: 7,
};
/// The nodes that all the searches for contexts may make together, and that one of them may make.
const CONTEXT_NODES: usize = 100_000;
const NODES_PER_SEARCH: usize = 4_000;
/// How often each derivation is spelled out at random. Later rounds take more random steps.
const RANDOM_ROUNDS: usize = 12;
/// A derivation is left out if one of its nonterminals has no word of at most this length.
const LONGEST_WORD: u64 = 500;

/// What the tests have shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    NothingLost,
    InputLost,
    /// Too little could be tried.
    Unknown,
}

/// How to count an input that runs into one of the grammar's own `nonassoc` after a fix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nonassoc {
    IsLoss,
    /// The fix declares operators. Once `*` binds tighter than `<`, the input `a < b * c < d` is a
    /// chain of comparisons, and the user has asked for those to be errors.
    IsIntended,
}

/// How far the search through short inputs has come.
#[derive(Clone, Copy, Default)]
struct Coverage {
    /// How many inputs have been tried.
    inputs: usize,
    /// All inputs that are shorter than this have been tried.
    length: usize,
}

impl Coverage {
    fn reaches(self, goal: Self) -> bool {
        self.inputs >= goal.inputs || self.length >= goal.length
    }
}

/// A parser before and after a fix.
pub(super) struct Comparison<'a> {
    paths: &'a Paths<'a>,
    before: Recognizer<'a>,
    after: Recognizer<'a>,
    nonassoc: Nonassoc,
    context_nodes: usize,
    coverage: Coverage,
    random: Random,
}

/// Both parsers after the same beginning of an input.
struct Prefix {
    length: usize,
    before: Tops,
    after: Tops,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(paths: &'a Paths<'a>, fixed: &'a Tables, nonassoc: Nonassoc) -> Self {
        Self {
            paths,
            before: Recognizer::new(paths.tables),
            after: Recognizer::new(fixed),
            nonassoc,
            context_nodes: 0,
            coverage: Coverage::default(),
            random: Random(1),
        }
    }

    /// The work that has been done.
    pub(super) fn steps(&self) -> usize {
        self.before.steps + self.after.steps + self.context_nodes
    }

    /// Runs all the tests. `settled` has the clashes that the fix removes, most important first.
    pub(super) fn run(&mut self, examples: &[Derivation], settled: &[Clash]) -> Outcome {
        self.allow(EXAMPLE_STEPS);
        for example in examples {
            let Some(input) = self.spell(example, 0) else {
                return Outcome::Unknown;
            };
            match self.loses(example.start, &input) {
                Ok(false) => {}
                Ok(true) => return Outcome::InputLost,
                Err(OutOfSteps) => return Outcome::Unknown,
            }
        }
        // A large grammar has too many derivations to try them all, so this may run out of steps.
        self.allow(DERIVATION_STEPS);
        if let Ok(true) = self.loses_a_derivation(settled) {
            return Outcome::InputLost;
        }
        self.allow(SHORT_INPUT_STEPS);
        match self.loses_a_short_input() {
            Ok(true) => Outcome::InputLost,
            Err(OutOfSteps) if !self.coverage.reaches(LEAST_COVERAGE) => Outcome::Unknown,
            _ => Outcome::NothingLost,
        }
    }

    fn allow(&mut self, steps: usize) {
        self.before.limit = self.before.steps + steps;
        self.after.limit = self.after.steps + steps;
    }

    /// An input that the grammar's own declarations forbid is no loss.
    fn loses(&mut self, start: StateId, input: &[Terminal]) -> Result<bool, OutOfSteps> {
        self.after.has_met_nonassoc = false;
        Ok(!self.after.accepts(start, input)? && self.before.accepts(start, input)?)
    }

    /// Whether what the fixed parser has just read is excused from being parsed.
    fn is_excused(&self) -> bool {
        self.nonassoc == Nonassoc::IsIntended && self.after.has_met_nonassoc
    }

    fn loses_a_derivation(&mut self, settled: &[Clash]) -> Result<bool, OutOfSteps> {
        let mut derivations = Vec::new();
        for &clash in settled {
            if self.context_nodes > CONTEXT_NODES {
                break;
            }
            for derivation in self.derivations(clash) {
                if self.loses_spelling(&derivation, 0)? {
                    return Ok(true);
                }
                derivations.push(derivation);
            }
        }
        for round in 1..=RANDOM_ROUNDS {
            for derivation in &derivations {
                if self.loses_spelling(derivation, 2 * round)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn loses_spelling(
        &mut self,
        derivation: &Derivation,
        random_steps: usize,
    ) -> Result<bool, OutOfSteps> {
        match self.spell(derivation, random_steps) {
            Some(input) => Ok(self.loses(derivation.start, &input)? && !self.is_excused()),
            None => Ok(false),
        }
    }

    /// A derivation for each action of `clash` and each item that can enclose it.
    fn derivations(&mut self, clash: Clash) -> Vec<Derivation> {
        let tables = self.paths.tables;
        let items = &tables.items;
        let followed = Wanted::Lookahead(clash.terminal);
        let mut derivations =
            self.contexts(clash.state, items.complete_item(clash.production), followed);
        if clash.rival_reduction(items).is_some() {
            derivations.push_all(self.contexts(clash.state, clash.rival, followed));
            return derivations;
        }
        // The reduction changes only the symbols of its body. What lies further out encloses both
        // readings alike.
        let nearby = Wanted::Within(items.body(clash.production).len());
        for shifted in items_past(&tables.states, clash.state, clash.terminal.into()) {
            derivations.push_all(self.contexts(clash.state, shifted.retreated(), nearby));
        }
        derivations
    }

    fn contexts(&mut self, state: StateId, item: Item, wanted: Wanted) -> Vec<Derivation> {
        let mut derivations = Vec::new();
        if self.context_nodes > CONTEXT_NODES {
            return derivations;
        }
        let mut search = Search::new(self.paths, state, [Some(item), None], wanted);
        let mut seen = Interner::new();
        while let Some(found) = search.next(NODES_PER_SEARCH) {
            let (_, is_new) = seen.intern(&[found.item.0]);
            if is_new {
                let derivation = search.derivation(found, 0);
                derivations.push_all(derivation.with_other_beginnings(self.paths));
                derivations.push(derivation);
            }
        }
        for derivation in &derivations {
            self.context_nodes += derivation.enclosing.len() + derivation.stack.len();
        }
        self.context_nodes += search.size();
        derivations
    }

    /// An input that `derivation` leads to: after some random steps, the shortest.
    fn spell(&mut self, derivation: &Derivation, random_steps: usize) -> Option<Vec<Terminal>> {
        let items = &self.paths.tables.items;
        let mut form = derivation.form(items);
        // Most steps go on inside the body that the step before has put in. It often takes several
        // in a row to get past productions such as `Expr -> Term` to another word.
        let mut focus = 0..0;
        for _ in 0..random_steps {
            let is_nonterminal =
                |&position: &usize| matches!(form[position], Symbol::Nonterminal(_));
            let mut positions = focus.filter(is_nonterminal).collect_vec();
            if positions.is_empty() || self.random.below(4) == Some(0) {
                positions = (0..form.len()).filter(is_nonterminal).collect_vec();
            }
            let Some(choice) = self.random.below(positions.len()) else {
                break;
            };
            let position = positions[choice];
            let productions = items.productions_of(items.id(form[position]));
            let body = items.body(productions[self.random.below(productions.len())?]);
            form = [&form[..position], body, &form[position + 1..]].concat();
            focus = position..position + body.len();
        }
        let mut input = Vec::new();
        for symbol in self
            .paths
            .shortest
            .spell(&items.grammar, &form, LONGEST_WORD)
        {
            match symbol {
                Symbol::Terminal(terminal) => input.push(Terminal(terminal)),
                Symbol::Nonterminal(_) => return None,
            }
        }
        Some(input)
    }

    /// Runs both parsers side by side on all inputs, breadth first.
    fn loses_a_short_input(&mut self) -> Result<bool, OutOfSteps> {
        let items = &self.paths.tables.items;
        let mut pending = VecDeque::new();
        // Prefixes that only the old parser can read. One of them is a loss as soon as that parser
        // can finish it, so they go first.
        let mut suspects = VecDeque::new();
        for start in StateId::first(items.start_items().len()) {
            pending.push_back(Prefix {
                length: 0,
                before: self.before.start(start),
                after: self.after.start(start),
            });
        }
        while let Some(prefix) = suspects.pop_front().or_else(|| pending.pop_front()) {
            if !prefix.after.is_empty() {
                self.coverage.length = prefix.length;
            }
            for terminal in self.before.expected(&prefix.before).iter() {
                if self.coverage.reaches(FULL_COVERAGE) {
                    return Ok(false);
                }
                self.coverage.inputs += 1;
                let Some(longer) = self.extended(&prefix, terminal)? else {
                    continue;
                };
                match (terminal == items.end(), longer.after.is_empty()) {
                    (true, true) => return Ok(true),
                    (true, false) => {}
                    (false, true) => suspects.push_back(longer),
                    (false, false) => pending.push_back(longer),
                }
            }
        }
        Ok(false)
    }

    /// `prefix` and then `terminal`, unless no input that begins so can be a loss.
    fn extended(
        &mut self,
        prefix: &Prefix,
        terminal: Terminal,
    ) -> Result<Option<Prefix>, OutOfSteps> {
        let before = self.before.advance(&prefix.before, terminal)?;
        if before.is_empty() {
            return Ok(None);
        }
        self.after.has_met_nonassoc = false;
        let after = self.after.advance(&prefix.after, terminal)?;
        if self.is_excused() {
            return Ok(None);
        }
        Ok(Some(Prefix {
            length: prefix.length + 1,
            before,
            after,
        }))
    }
}

/// A linear congruential generator, with the constants of Knuth's MMIX.
struct Random(u64);

impl Random {
    /// A number below `bound`, if there is one.
    fn below(&mut self, bound: usize) -> Option<usize> {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        // The high bits are the most random ones.
        ((self.0 >> 33) as usize).checked_rem(bound)
    }
}
