//! Repairs on random grammars are as cheap as those that brute force finds.

use automata::{Repair, RepairKind, Tree};
use automata_codegen_interpreter::{Interpreter, Kind, Options};
use fastrand::Rng;

use crate::derivation::Deriver;
use crate::earley::Chart;
use crate::grammar::{Grammar, Symbol};
use crate::properties::more;

const GRAMMARS: usize = 8;
const SENTENCES: usize = 6;
/// In a sentence of this many tokens, the search tries every place.
const LONGEST: usize = 12;
/// Completions of up to this many tokens are all tried.
const BRUTE_FORCE: usize = 2;

/// A grammar in which the text of a token does not depend on its neighbours.
struct Subject {
    grammar: Grammar,
    interpreter: Interpreter,
    /// The tokens that its rules use.
    tokens: Vec<&'static str>,
}

impl Subject {
    fn random(seed: u64) -> Option<Self> {
        let grammar = Grammar::random(&mut Rng::with_seed(seed));
        let contextual = [
            "layout",
            "Template",
            "no_line_break",
            "implied",
            "when_expected",
            "bytes",
        ];
        let is_contextual = contextual.iter().any(|it| grammar.source.contains(it));
        if is_contextual || grammar.tokens.iter().any(|it| it.texts.is_empty()) {
            return None;
        }
        let interpreter =
            Interpreter::new(&grammar.source, "random.rs", &Options::default()).ok()?;
        let is_used = |name: &&str| {
            let mut symbols = grammar.productions.iter().flat_map(|it| &it.body);
            symbols.any(|symbol| matches!(symbol, Symbol::Token(used) if used == name))
        };
        let tokens = grammar
            .tokens
            .iter()
            .map(|it| it.name)
            .filter(is_used)
            .collect();
        Some(Self {
            grammar,
            interpreter,
            tokens,
        })
    }

    fn short_sentences(&self, random: &mut Rng) -> Vec<Vec<&'static str>> {
        let deriver = Deriver::new(&self.grammar);
        let sentences = (0..4 * SENTENCES).map(|_| deriver.derive(1, random).tokens);
        sentences
            .filter(|it| it.len() <= LONGEST)
            .take(SENTENCES)
            .collect()
    }

    fn accepts(&self, tokens: &[&str]) -> bool {
        Chart::new(&self.grammar, tokens).accepts()
    }

    fn tree(&self, tokens: &[&str]) -> Tree<Kind<str>> {
        let text = |name: &&str| {
            let token = self.grammar.tokens.iter().find(|it| it.name == *name);
            token.unwrap().texts[0]
        };
        let texts: Vec<_> = tokens.iter().map(text).collect();
        self.interpreter.tree(&texts.join(" "))
    }

    /// Whether at most `count` more tokens make a sentence of `prefix`.
    fn can_complete(&self, prefix: &[&'static str], count: usize) -> bool {
        let with_one_more = |&token: &_| self.can_complete(&[prefix, &[token]].concat(), count - 1);
        self.accepts(prefix) || (count > 0 && self.tokens.iter().any(with_one_more))
    }

    fn damage(&self, sentence: &[&'static str], random: &mut Rng) -> Vec<&'static str> {
        let mut tokens = sentence.to_vec();
        let place = random.usize(..tokens.len());
        let other = *random.choice(&self.tokens).unwrap();
        match random.u8(..3) {
            0 => _ = tokens.remove(place),
            1 => tokens.insert(place, other),
            _ => tokens[place] = other,
        }
        tokens
    }
}

fn subjects() -> impl Iterator<Item = Subject> {
    (0..)
        .filter_map(Subject::random)
        .take(GRAMMARS * more() as usize)
}

/// The kinds of the repairs of each error. An ambiguity has none, and is left out.
fn repair_kinds(tree: &Tree<Kind<str>>) -> Vec<Vec<RepairKind>> {
    let errors = tree.errors().iter().filter(|it| !it.repairs().is_empty());
    errors
        .map(|it| it.repairs().iter().map(Repair::kind).collect())
        .collect()
}

#[test]
fn one_wrong_token_takes_one_edit_and_a_cut_takes_a_shortest_completion() {
    use RepairKind::{Delete, Insert};

    let mut random = Rng::with_seed(0);
    let mut edits = 0;
    let mut completions = 0;
    let mut finished = 0;
    for subject in subjects() {
        for sentence in subject.short_sentences(&mut random) {
            let damaged = (0..4).map(|_| subject.damage(&sentence, &mut random));
            let mut cases: Vec<_> = damaged.collect();
            cases.push(sentence[..random.usize(..sentence.len())].to_vec());
            for tokens in cases {
                let tree = subject.tree(&tokens);
                let context = format!("{:?}\n{}", tree.errors(), subject.grammar.source);
                let kinds = repair_kinds(&tree);
                if subject.accepts(&tokens) {
                    assert!(kinds.is_empty(), "{tokens:?} {context}");
                } else if Chart::new(&subject.grammar, &tokens).is_viable() {
                    assert_eq!(kinds.len(), 1, "{tokens:?} {context}");
                    assert!(!kinds[0].contains(&Delete), "{tokens:?} {context}");
                    let shorter = (kinds[0].len() - 1).min(BRUTE_FORCE);
                    assert!(
                        !subject.can_complete(&tokens, shorter),
                        "{tokens:?} {context}"
                    );
                    completions += 1;
                } else if kinds == [[Insert, Insert]] {
                    // Before a closer, finishing a construct wins over replacing one of its tokens.
                    finished += 1;
                } else {
                    let single = [vec![Insert], vec![Delete], vec![Delete, Insert]];
                    let is_single = kinds.len() == 1 && single.contains(&kinds[0]);
                    assert!(is_single, "{tokens:?} {context}");
                    edits += 1;
                }
            }
        }
    }
    assert!(edits > 50 && completions > 20, "{edits} and {completions}");
    assert!(100 * finished <= edits, "{finished} and {edits}");
}
