//! Seeded random grammars, their derivations, and Earley's algorithm as an oracle.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;

/// How many grammars are compiled.
pub const COUNT: usize = 30;
/// The terminals. Nonterminals are capitals, and `!` is `error`.
pub const TERMINALS: &str = "abcd";

/// Productions, each a head and a body. The start symbol is `A`.
#[derive(Debug)]
pub struct Grammar(pub Vec<(char, String)>);

impl Grammar {
    /// It may have conflicts or useless rules.
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let heads = &b"ABCDE"[..random.usize(3..=5)];
        let mut rules = Vec::new();
        for index in 0..heads.len() * 2 + random.usize(..3) {
            let length = [0, 1, 1, 2, 2, 3, 3, 4][random.usize(..8)];
            let symbol = |_| {
                char::from(if random.u8(..5) < 3 {
                    TERMINALS.as_bytes()[random.usize(..4)]
                } else {
                    heads[random.usize(..heads.len())]
                })
            };
            rules.push((
                char::from(heads[index % heads.len()]),
                (0..length).map(symbol).collect(),
            ));
        }
        if seed.is_multiple_of(2) {
            rules.push((
                char::from(heads[random.usize(..heads.len())]),
                ["!", "!a", "b!c"][random.usize(..3)].into(),
            ));
        }
        Self(rules)
    }

    /// The module `grammar`, whose value is the tree as text, with each node's span.
    pub fn source(&self, backend: &str) -> String {
        let variants: String = TERMINALS
            .chars()
            .map(|t| format!("#[token(\"{t}\")] T{t},"))
            .collect();
        let mut source = format!(
            "#[automaton(backend = {backend:?}, start = A)] mod grammar {{ #[automaton] #[derive(Clone)] pub(super) enum Token {{ {variants} }}"
        );
        for (index, (head, body)) in self.0.iter().enumerate() {
            let spell = |symbol: char| {
                if symbol.is_uppercase() {
                    format!("{symbol} ")
                } else {
                    format!("\"{symbol}\" ").replace("\"!\"", "error")
                }
            };
            let (symbols, children) = (
                body.chars().map(spell).collect::<String>(),
                0..body.matches(char::is_uppercase).count(),
            );
            let parameters: String = children
                .clone()
                .map(|child| format!("c{child}: String, "))
                .collect();
            let holes: String = children.map(|child| format!(" {{c{child}}}")).collect();
            writeln!(source, "#[rule({head} -> {symbols})] fn f{index}({parameters}#[span] span: automata::Span) -> String {{ format!(\"({index} {{span:?}}{holes})\") }}").unwrap();
        }
        source + "}"
    }

    /// Appends a random word of `head` to `word` and returns its tree, unless that would be too deep.
    pub fn derive(
        &self,
        head: char,
        depth: usize,
        word: &mut String,
        random: &mut Rng,
    ) -> Option<String> {
        let choices: Vec<_> = self
            .0
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.0 == head && !rule.1.contains('!'))
            .collect();
        let ((index, (_, body)), start, mut children) =
            (random.choice(choices)?, word.len(), String::new());
        for symbol in body.chars() {
            if symbol.is_uppercase() {
                write!(
                    children,
                    " {}",
                    self.derive(symbol, depth.checked_sub(1)?, word, random)?
                )
                .unwrap();
            } else {
                word.push(symbol);
            }
        }
        Some(format!("({index} {:?}{children})", start..word.len()))
    }

    /// The terminals that can follow `prefix`, and `$` if it is a word.
    pub fn continuations(&self, prefix: &str) -> BTreeSet<char> {
        let rules: Vec<_> = self
            .0
            .iter()
            .map(|(head, body)| (*head, body.as_bytes()))
            .chain([('S', &b"A$"[..])])
            .collect();
        let next = |&(rule, dot, _): &(usize, usize, usize)| {
            rules[rule].1.get(dot).map(|&symbol| char::from(symbol))
        };
        let mut sets = vec![BTreeSet::from([(rules.len() - 1, 0, 0)])];
        for (at, letter) in prefix.chars().map(Some).chain([None]).enumerate() {
            let mut size = 0;
            while size < sets[at].len() {
                size = sets[at].len();
                for item in sets[at].clone() {
                    let more: Vec<_> = match next(&item) {
                        Some(wanted) => (0..rules.len())
                            .filter(|&rule| rules[rule].0 == wanted)
                            .map(|rule| (rule, 0, at))
                            .collect(),
                        None => sets[item.2]
                            .iter()
                            .filter(|user| next(user) == Some(rules[item.0].0))
                            .map(|&(rule, dot, from)| (rule, dot + 1, from))
                            .collect(),
                    };
                    sets[at].extend(more);
                }
            }
            let scanned = sets[at]
                .iter()
                .filter(|item| letter.is_some() && next(item) == letter)
                .map(|&(rule, dot, from)| (rule, dot + 1, from));
            sets.push(scanned.collect());
        }
        sets[prefix.len()]
            .iter()
            .filter_map(next)
            .filter(|&symbol| symbol == '$' || symbol.is_lowercase())
            .collect()
    }
}
