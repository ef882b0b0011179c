//! Proves that one context-free language includes another, by induction on the length of words.
//!
//! Idea: say that `B` of the second grammar *covers* `A` of the first if it derives every word that
//! `A` does. Assume that everything covers everything. Then drop each claim for which some body of
//! `A` cannot be derived from `B`, even with the claims that are left standing in for that body's
//! nonterminals. A body may first be *unfolded*: one nonterminal is replaced by each of its bodies.
//!
//! Invariant: the grammars have no ε-rules and no unit rules, so a claim is only ever used for a
//! shorter word than the one that is being derived. The claims that remain are therefore true.
//!
//! The same induction finds *lemmas* about the second grammar: rules with two symbols, such as
//! `S -> S S` for balanced brackets, that would add no word to it. Since success depends on the
//! shape of the rules, several normal forms of each grammar are tried.
//!
//! Cost: polynomial, but of a high degree, hence the limit.

use super::chart::{Chart, MAX_NONTERMINALS, Nonterminals, Rules};
use crate::workbench::grammar::{ContextFree, Item};
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Fuel, Limits, Refusal, Steps};

/// How many unfoldings may follow each other.
const MAX_UNFOLDINGS: usize = 2;

/// The most symbols that take the place of one abbreviation in a body.
const MAX_WRITTEN_OUT: usize = 16;

/// Lemmas are sought for a grammar with up to this many terminals and nonterminals.
const MAX_SYMBOLS_FOR_LEMMAS: usize = 16;

/// One attempt gets the limit of steps divided by this, so that it leaves some for the others.
const SHARE_OF_ATTEMPT: u64 = 8;

/// The bit of the start symbol.
const START: Nonterminals = 1;

/// Two context-free languages, each in several normal forms.
pub(super) struct Prover {
    first: Vec<NormalForm>,
    second: Vec<NormalForm>,
    limits: Limits,
}

impl Prover {
    pub(super) fn new(first: &ContextFree, second: &ContextFree, limits: Limits) -> Self {
        let mut alphabet = first.alphabet.clone();
        alphabet.add_all(&second.alphabet);
        Self {
            first: normal_forms(first, &alphabet, limits),
            second: normal_forms(second, &alphabet, limits),
            limits,
        }
    }

    pub(super) fn shows_inclusion(&self) -> bool {
        self.includes(&self.second, &self.first)
    }

    pub(super) fn shows_equality(&self) -> bool {
        self.shows_inclusion() && self.includes(&self.first, &self.second)
    }

    fn includes(&self, larger: &[NormalForm], smaller: &[NormalForm]) -> bool {
        let mut fuel = self.limits.fuel();
        let allowance = self.limits.steps / SHARE_OF_ATTEMPT;
        let mut pairs = Vec::new();
        for (index, target) in larger.iter().enumerate() {
            pairs.extend(smaller.iter().map(|source| (source, index, target)));
        }
        // Forms that are small, and alike in size, have the best chance for the least work.
        pairs.sort_by_key(|(source, _, target)| {
            let sizes = [source, target].map(|form| form.rules.len());
            sizes[0] + sizes[1] + 4 * sizes[0].abs_diff(sizes[1])
        });

        let mut lemmas: Vec<Option<Rules>> = vec![None; larger.len()];
        for (source, index, target) in pairs {
            let plain = |fuel: &mut Fuel| source.is_covered_by(target, &Rules::new(), fuel);
            if fuel.lend(allowance, plain) == Ok(true) {
                return true;
            }
            let find_lemmas = || {
                fuel.lend(allowance, |it| target.lemmas(it))
                    .unwrap_or_default()
            };
            let lemmas = lemmas[index].get_or_insert_with(find_lemmas);
            let with_lemmas = |fuel: &mut Fuel| source.is_covered_by(target, lemmas, fuel);
            if !lemmas.is_empty() && fuel.lend(allowance, with_lemmas) == Ok(true) {
                return true;
            }
        }
        false
    }
}

/// The grammar as it is and without left recursion, each also left-factored. All are simplified.
fn normal_forms(grammar: &ContextFree, common: &Alphabet, limits: Limits) -> Vec<NormalForm> {
    let steps = &mut Steps::off();
    let variants = [
        Ok(grammar.clone()),
        grammar.without_left_recursion(limits, steps),
        grammar.greibach(limits, steps),
    ];
    let mut forms = Vec::new();
    for variant in variants.into_iter().flatten() {
        let Ok(simplified) = variant.simplified(limits, steps) else {
            continue;
        };
        let factored = simplified.left_factored(limits, steps);
        let factored = factored.and_then(|it| it.simplified(limits, steps));
        for grammar in [Ok(simplified), factored].into_iter().flatten() {
            if let Some(form) = NormalForm::of(&without_abbreviations(grammar), common)
                && !forms.contains(&form)
            {
                forms.push(form);
            }
        }
    }
    forms
}

/// Writes out each nonterminal that has just one body, such as those of Chomsky normal form.
fn without_abbreviations(mut grammar: ContextFree) -> ContextFree {
    for head in 1..grammar.names.len() as u32 {
        let mut own_rules = grammar.rules.iter().filter(|rule| rule.head == head);
        let (Some(only), None) = (own_rules.next(), own_rules.next()) else {
            continue;
        };
        let meaning = only.body.clone();
        for rule in &mut grammar.rules {
            let pieces: Vec<&[Item]> = rule
                .body
                .split(|&it| it == Item::Nonterminal(head))
                .collect();
            // Abbreviations of abbreviations could double a body's length each time.
            if (pieces.len() - 1) * meaning.len() <= MAX_WRITTEN_OUT {
                rule.body = pieces.join(meaning.as_slice());
            }
        }
    }
    grammar.without_useless(&mut Steps::off())
}

/// A grammar without ε-rules and unit rules. Nonterminal 0 is the start.
#[derive(PartialEq)]
struct NormalForm {
    has_empty_word: bool,
    /// The bodies of each nonterminal.
    bodies: Vec<Vec<Vec<Item>>>,
    /// The same rules, as a chart takes them.
    rules: Rules,
}

impl NormalForm {
    /// Takes a simplified grammar, and numbers its terminals by `common`.
    fn of(grammar: &ContextFree, common: &Alphabet) -> Option<Self> {
        if grammar.names.len() > MAX_NONTERMINALS {
            return None;
        }
        let import = |&item: &Item| match item {
            Item::Terminal(it) => Item::Terminal(common.import(&grammar.alphabet, Symbol(it)).0),
            Item::Nonterminal(_) => item,
        };
        let mut form = Self {
            has_empty_word: false,
            bodies: vec![Vec::new(); grammar.names.len()],
            rules: Rules::new(),
        };
        for rule in &grammar.rules {
            // Only the start symbol has an ε-rule, and it is then in no body.
            if rule.body.is_empty() {
                form.has_empty_word = true;
                continue;
            }
            let body: Vec<Item> = rule.body.iter().map(import).collect();
            *form.rules.entry(body.clone()).or_default() |= 1 << rule.head;
            form.bodies[rule.head as usize].push(body);
        }
        Some(form)
    }

    fn all_nonterminals(&self) -> Nonterminals {
        Nonterminals::MAX >> (MAX_NONTERMINALS - self.bodies.len())
    }

    fn is_covered_by(
        &self,
        target: &Self,
        lemmas: &Rules,
        fuel: &mut Fuel,
    ) -> Result<bool, Refusal> {
        if self.has_empty_word && !target.has_empty_word {
            return Ok(false);
        }
        let mut covers = vec![target.all_nonterminals(); self.bodies.len()];
        let mut has_changed = true;
        while has_changed && covers[0] & START != 0 {
            has_changed = false;
            // Later nonterminals tend to be nearer to the terminals, and so are settled sooner.
            for (head, bodies) in self.bodies.iter().enumerate().rev() {
                let chart = Chart {
                    rules: &target.rules,
                    lemmas,
                    lemmas_are_assumed: false,
                    covers: &covers,
                };
                let mut kept = covers[head];
                for body in bodies {
                    kept = self.heads_among(kept, body, &chart, MAX_UNFOLDINGS, fuel)?;
                }
                has_changed |= kept != covers[head];
                covers[head] = kept;
            }
        }
        Ok(covers[0] & START != 0)
    }

    /// Rules with two symbols that would add no word to any nonterminal.
    fn lemmas(&self, fuel: &mut Fuel) -> Result<Rules, Refusal> {
        let mut symbols: Vec<Item> = self.rules.keys().flatten().copied().collect();
        symbols.sort_unstable();
        symbols.dedup();
        let mut lemmas = Rules::new();
        if symbols.len() > MAX_SYMBOLS_FOR_LEMMAS {
            return Ok(lemmas);
        }
        for &left in &symbols {
            for &right in &symbols {
                lemmas.insert(vec![left, right], self.all_nonterminals());
            }
        }

        let itself: Vec<Nonterminals> = (0..self.bodies.len()).map(|it| 1 << it).collect();
        loop {
            let chart = Chart {
                rules: &self.rules,
                lemmas: &lemmas,
                lemmas_are_assumed: true,
                covers: &itself,
            };
            let mut kept = Rules::new();
            for (body, &heads) in &lemmas {
                let heads = self.heads_among(heads, body, &chart, 1, fuel)?;
                if heads != 0 {
                    kept.insert(body.clone(), heads);
                }
            }
            if kept == lemmas {
                return Ok(kept);
            }
            lemmas = kept;
        }
    }

    /// Those of the `candidates` that derive every word of `form`, which is a form of this grammar.
    fn heads_among(
        &self,
        candidates: Nonterminals,
        form: &[Item],
        chart: &Chart,
        unfoldings: usize,
        fuel: &mut Fuel,
    ) -> Result<Nonterminals, Refusal> {
        if candidates == 0 {
            return Ok(0);
        }
        fuel.spend(Fuel::ENTRY * form.len())?;
        let mut found = candidates & chart.heads(form, fuel)?;
        if unfoldings == 0 {
            return Ok(found);
        }
        for (position, &item) in form.iter().enumerate() {
            let Item::Nonterminal(number) = item else {
                continue;
            };
            let mut in_every_case = candidates & !found;
            for body in &self.bodies[number as usize] {
                let unfolded = [&form[..position], body, &form[position + 1..]].concat();
                in_every_case =
                    self.heads_among(in_every_case, &unfolded, chart, unfoldings - 1, fuel)?;
            }
            found |= in_every_case;
        }
        Ok(found)
    }
}
