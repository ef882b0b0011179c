//! Context-free grammars with names, and the small operations that their algorithms share.

use super::bodies::{Bodies, Body, distinct};
use super::{Grammar, Item, Rule, START, form};
use crate::kernel::context_free::{self, Production, Shortest};
use crate::workbench::words::notation::is_epsilon;
use crate::workbench::words::{Alphabet, Names, Word, joined, set};
use crate::workbench::work::{Limits, Refusal, Steps};

/// A grammar in which every rule replaces one nonterminal.
///
/// The first nonterminal is the start symbol. [`Grammar::context_free`] makes one, and
/// `Grammar::from` turns it back.
///
/// ```
/// use automata_core::machine::Machine;
/// use automata_core::work::{Limits, Steps};
///
/// let limits = Limits::default();
/// let grammar = Machine::Regex("ab*".parse()?).context_free(limits, &mut Steps::off())?;
/// let normal_form = grammar.chomsky(limits, &mut Steps::off())?;
/// assert!(normal_form.is_chomsky());
/// assert!(!normal_form.is_finite(limits)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContextFree {
    pub(crate) alphabet: Alphabet,
    pub(crate) names: Names,
    pub(crate) rules: Vec<Production>,
}

/// Which nonterminals derive the empty word.
pub(crate) struct Nullable(Vec<bool>);

impl Nullable {
    pub(super) fn contains(&self, item: Item) -> bool {
        matches!(item, Item::Nonterminal(number) if self.0[number as usize])
    }

    pub(super) fn members(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&number| self.0[number])
    }
}

impl Grammar {
    /// Returns the same grammar as a context-free one. A rule that is written twice counts once.
    ///
    /// # Errors
    /// If some rule replaces anything but a single nonterminal.
    pub fn context_free(&self) -> Result<ContextFree, Refusal> {
        let mut productions = Vec::new();
        for rule in &self.rules {
            let Some(head) = rule.head() else {
                let reason = self.why_not_context_free(rule);
                return Err(Refusal::because(format!(
                    "the grammar is not context-free: {reason}"
                )));
            };
            let body = rule.right.clone();
            productions.push(Production { head, body });
        }
        Ok(ContextFree {
            alphabet: self.alphabet.clone(),
            names: self.nonterminals.clone(),
            rules: distinct(productions),
        })
    }
}

impl From<ContextFree> for Grammar {
    fn from(mut grammar: ContextFree) -> Self {
        grammar.rules.sort_by_key(|rule| rule.head);
        let rules = grammar.rules.into_iter().map(|rule| Rule {
            left: vec![Item::Nonterminal(rule.head)],
            right: rule.body,
        });
        Self {
            alphabet: grammar.alphabet,
            nonterminals: grammar.names,
            rules: rules.collect(),
        }
    }
}

/// Questions about a grammar.
impl ContextFree {
    /// Returns its terminals.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the grammar as the algorithms of [`context_free`] and [`lr`](crate::lr) take it,
    /// with the terminals that its rules use numbered from 0. The second value gives the symbol
    /// that each of those numbers stands for.
    pub fn numbered(&self) -> (context_free::Grammar, Word) {
        let symbols = self.used_terminals();
        let mut productions = self.rules.clone();
        for item in productions.iter_mut().flat_map(|rule| &mut rule.body) {
            if let Item::Terminal(symbol) = item {
                *symbol = symbols.partition_point(|other| other.0 < *symbol) as u32;
            }
        }
        let grammar = context_free::Grammar {
            terminals: symbols.len(),
            nonterminals: self.names.len(),
            productions,
            starts: vec![START],
        };
        (grammar, symbols)
    }

    /// Returns a shortest word of its language, or `None` if the language is empty.
    ///
    /// # Errors
    /// If that word outgrows the limit of size.
    pub fn shortest_word(&self, limits: Limits) -> Result<Option<Word>, Refusal> {
        let (grammar, symbols) = self.numbered();
        let shortest = Shortest::of(&grammar);
        let Some(length) = shortest.length(START as usize) else {
            return Ok(None);
        };
        let size = usize::try_from(length).unwrap_or(usize::MAX);
        limits.check_size("the shortest word", size)?;

        let spelled = shortest.spell(&grammar, &[Item::Nonterminal(START)], length);
        let numbers = form::terminals(&spelled).into_iter();
        let word = numbers.map(|number| symbols[number.0 as usize]).collect();
        Ok(Some(word))
    }

    /// Returns the terminals that occur in its rules, sorted and without repeats.
    pub(crate) fn used_terminals(&self) -> Word {
        let mut symbols = Word::new();
        for rule in &self.rules {
            symbols.extend(form::terminals(&rule.body));
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Returns the number of symbols in its rules, the heads included.
    pub(super) fn size(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.body.len()).sum()
    }

    pub(super) fn shortest(&self) -> Shortest {
        Shortest::of(&self.numbered().0)
    }

    pub(super) fn nullable(&self) -> Nullable {
        let shortest = self.shortest();
        let is_nullable = |number| shortest.length(number) == Some(0);
        Nullable((0..self.names.len()).map(is_nullable).collect())
    }

    pub(super) fn start_occurs_in_a_body(&self) -> bool {
        let start = Item::Nonterminal(START);
        self.rules.iter().any(|rule| rule.body.contains(&start))
    }

    /// Whether every body has the shape that a normal form asks for. Every normal form also allows
    /// `S -> ε` for a start symbol that occurs in no body.
    pub(super) fn is_in_normal_form(&self, has_shape: fn(&[Item]) -> bool) -> bool {
        let start_may_vanish = !self.start_occurs_in_a_body();
        self.rules.iter().all(|rule| {
            let is_empty_start = rule.head == START && rule.body.is_empty();
            has_shape(&rule.body) || (is_empty_start && start_may_vanish)
        })
    }
}

/// Building and rearranging a grammar.
impl ContextFree {
    /// Creates a grammar with no rules, whose start symbol is called `start`.
    pub(crate) fn new(alphabet: Alphabet, start: &str) -> Self {
        Self {
            alphabet,
            names: Names::from_iter([start]),
            rules: Vec::new(),
        }
    }

    /// Returns a grammar with the same terminals and nonterminals, and no rules.
    pub(super) fn without_rules(&self) -> Self {
        Self {
            alphabet: self.alphabet.clone(),
            names: self.names.clone(),
            rules: Vec::new(),
        }
    }

    pub(crate) fn add_rule(&mut self, head: u32, body: Body) {
        self.rules.push(Production { head, body });
    }

    /// Adds a nonterminal whose name is like `hint`, and differs from that of any other symbol.
    pub(crate) fn fresh_nonterminal(&mut self, hint: &str) -> u32 {
        let mut name = nonterminal_name(hint);
        while self.alphabet.symbol(&name).is_some() {
            name.push('\'');
        }
        self.names.fresh(&name)
    }

    /// Adds a nonterminal that is named after another, as `A'` is after `A`.
    pub(super) fn fresh_variant_of(&mut self, nonterminal: usize) -> u32 {
        let name = self.names[nonterminal].clone();
        self.fresh_nonterminal(&name)
    }

    pub(super) fn bodies(&self) -> Bodies {
        let mut bodies = vec![Vec::new(); self.names.len()];
        for rule in &self.rules {
            bodies[rule.head as usize].push(rule.body.clone());
        }
        bodies
    }

    /// Replaces all rules by `bodies`, leaving out repeated ones.
    pub(super) fn with_bodies(mut self, bodies: Bodies) -> Self {
        self.rules.clear();
        for (head, own_bodies) in (0..).zip(bodies) {
            for body in distinct(own_bodies) {
                self.add_rule(head, body);
            }
        }
        self
    }

    /// Keeps only the given nonterminals, numbered in the given order, and the rules that use no
    /// others. A nonterminal that is given twice keeps its first number.
    pub(super) fn restricted_to(&self, nonterminals: impl IntoIterator<Item = usize>) -> Self {
        let mut names = Names::default();
        let mut new_numbers = vec![None; self.names.len()];
        for old in nonterminals {
            new_numbers[old] = Some(names.add(&self.names[old]));
        }
        let renumber_item = |&item: &Item| match item {
            Item::Nonterminal(old) => new_numbers[old as usize].map(Item::Nonterminal),
            Item::Terminal(_) => Some(item),
        };
        let renumber_rule = |rule: &Production| {
            let head = new_numbers[rule.head as usize]?;
            let body = rule.body.iter().map(renumber_item).collect::<Option<_>>()?;
            Some(Production { head, body })
        };
        Self {
            alphabet: self.alphabet.clone(),
            rules: self.rules.iter().filter_map(renumber_rule).collect(),
            names,
        }
    }

    /// Returns the same rules, with `start` as the start symbol.
    pub(super) fn starting_at(&self, start: u32) -> Self {
        self.restricted_to(std::iter::once(start as usize).chain(0..self.names.len()))
    }
}

/// A grammar and its parts as text.
impl ContextFree {
    pub(super) fn show(&self, form: &[Item]) -> String {
        form::show(&self.alphabet, &self.names, form)
    }

    pub(crate) fn show_rule(&self, rule: &Production) -> String {
        let head = &self.names[rule.head as usize];
        format!("{head} -> {}", self.show(&rule.body))
    }

    /// Returns the rules of one nonterminal on one line, such as `S -> a S | ε`.
    pub(super) fn show_bodies(&self, head: usize, bodies: &[Body]) -> String {
        let alternatives = joined(bodies.iter().map(|body| self.show(body)), " | ");
        format!("{} -> {alternatives}", self.names[head])
    }

    pub(super) fn show_set(&self, nonterminals: impl IntoIterator<Item = usize>) -> String {
        set(nonterminals.into_iter().map(|number| &self.names[number]))
    }

    /// Writes the rules under `heading`.
    pub(crate) fn report(&self, heading: &str, steps: &mut Steps) {
        steps.heading(heading);
        self.write_rules(steps);
    }

    /// Writes the rules to `steps`, with a line for each nonterminal that has some.
    pub(crate) fn write_rules(&self, steps: &mut Steps) {
        if self.rules.is_empty() {
            steps.line(|| "There are no rules.".into());
        } else if steps.is_on() {
            let bodies = self.bodies();
            let heads = (0..bodies.len()).filter(|&head| !bodies[head].is_empty());
            steps.lines(heads.map(|head| self.show_bodies(head, &bodies[head])));
        }
    }
}

/// Returns a name like `hint` that a grammar file reads back as a nonterminal. Such a name begins
/// with a capital, and has none of the file's punctuation.
fn nonterminal_name(hint: &str) -> String {
    let mut name = hint.replace(
        |letter: char| !letter.is_alphanumeric() && letter != '\'',
        "_",
    );
    if let Some(initial) = name.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    if name.starts_with(char::is_uppercase) && !is_epsilon(&name) {
        name
    } else {
        format!("Q{name}")
    }
}
