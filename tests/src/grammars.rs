//! Seeded random grammars and their derivations. The build script compiles them.
//!
//! A grammar is written in single characters. Capitals are nonterminals, `A` is the start symbol,
//! the letters of [`TERMINALS`] are terminals, and [`ERROR`] is the symbol `error`.

use std::fmt::Write;

use fastrand::Rng;

/// How many grammars are compiled as parsers.
pub const COUNT: usize = 32;
/// The terminals, in the order of the enum.
pub const TERMINALS: &str = "abcd";
/// The symbol `error`.
pub const ERROR: char = '!';

/// The grammars of the first seeds. They have shapes that chance seldom gives: deep stacks that one
/// token unwinds, and `error` rules at several levels.
const SHAPED: [&str; 8] = [
    "A: A:BA B:ab B:!b B:cAd",
    "A: A:AB B:aCb B:!b C:a C:cCd C:c!d",
    "A:B A:BaA B:b B:cAd B:!",
    "A:B A:AB B:aCb B:a!b B:cAd B:c!d C: C:aC",
    "A:B!d A:Bd B:C B:CB C:aD C:aDb C:a!c D:c",
    "A: A:ABd A:A!d B:C B:bB C:a C:cAb",
    "A:aA A:bB A:!c B:cB B:d B:!d",
    "A:BA A:d B:Cb B:cCcb B:c!cb B:aad C:! C:a",
];

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
pub struct Production {
    /// The nonterminal.
    pub head: char,
    /// Its symbols.
    pub body: String,
}

/// A context-free grammar. It may have conflicts or useless rules.
#[derive(Debug)]
pub struct Grammar {
    /// The productions, in the order of the module's functions.
    pub productions: Vec<Production>,
}

/// A word of a grammar, and the value that its parser must give for it.
#[derive(Debug)]
pub struct Derivation {
    /// The terminals.
    pub word: String,
    /// The tree, as [`Grammar::source`] describes it.
    pub tree: String,
}

impl Grammar {
    /// The grammar of this seed.
    pub fn new(seed: u64) -> Self {
        let productions = match SHAPED.get(seed as usize) {
            Some(text) => text.split(' ').map(Production::read).collect(),
            None => random_productions(seed),
        };
        Self { productions }
    }

    /// The source of the module `grammar`.
    ///
    /// A node's value is `(production span children…)` as text. Each action takes a number as its
    /// context, and fails where [`fails`] says so.
    pub fn source(&self, backend: &str) -> String {
        let mut variants = String::new();
        for terminal in TERMINALS.chars() {
            write!(variants, "#[token(\"{terminal}\")] T{terminal},").unwrap();
        }
        let mut functions = String::new();
        for (index, production) in self.productions.iter().enumerate() {
            functions.push_str(&production.function(index));
        }
        format!(
            "#[automaton(backend = {backend:?}, start = A)]
            mod grammar {{
                #[automaton]
                #[derive(Clone)]
                pub(super) enum Token {{ {variants} }}
                {functions}
            }}"
        )
    }

    /// A random derivation without `error`, unless the choices lead too deep.
    pub fn derive(&self, random: &mut Rng) -> Option<Derivation> {
        let mut word = String::new();
        let tree = self.derive_from('A', 7, &mut word, random)?;
        Some(Derivation { word, tree })
    }

    /// Appends a word of `head` to `word`, and returns its tree.
    fn derive_from(
        &self,
        head: char,
        depth: usize,
        word: &mut String,
        random: &mut Rng,
    ) -> Option<String> {
        let is_choice = |&index: &usize| {
            let production = &self.productions[index];
            production.head == head && !production.body.contains(ERROR)
        };
        let choices: Vec<_> = (0..self.productions.len()).filter(is_choice).collect();
        let index = random.choice(choices)?;
        let start = word.len();
        let mut children = String::new();
        for symbol in self.productions[index].body.chars() {
            if symbol.is_uppercase() {
                let child = self.derive_from(symbol, depth.checked_sub(1)?, word, random)?;
                write!(children, " {child}").unwrap();
            } else {
                word.push(symbol);
            }
        }
        Some(format!("({index} {:?}{children})", start..word.len()))
    }
}

/// Whether an action fails. About one in `rarity` does, or none if that is 0.
pub fn fails(rarity: usize, production: usize, span: &std::ops::Range<usize>) -> bool {
    rarity > 0 && (1 + production + 3 * span.start + 7 * span.end).is_multiple_of(rarity)
}

impl Production {
    /// Reads `A:bc`.
    fn read(text: &str) -> Self {
        Self {
            head: char::from(text.as_bytes()[0]),
            body: text[2..].to_owned(),
        }
    }

    /// The rule and its action.
    fn function(&self, index: usize) -> String {
        let mut symbols = String::new();
        let mut parameters = String::new();
        let mut children = String::new();
        for (position, symbol) in self.body.chars().enumerate() {
            if symbol == ERROR {
                symbols.push_str(" error");
            } else if symbol.is_lowercase() {
                write!(symbols, " \"{symbol}\"").unwrap();
            } else {
                write!(symbols, " {symbol}").unwrap();
                write!(parameters, "child{position}: String, ").unwrap();
                write!(children, " {{child{position}}}").unwrap();
            }
        }
        let head = self.head;
        format!(
            "#[rule({head} ->{symbols}, fallible)]
            fn action{index}(
                {parameters}#[span] span: automata::Span,
                #[context] rarity: &mut usize,
            ) -> Result<String, ()> {{
                if crate::grammars::fails(*rarity, {index}, &span) {{
                    return Err(());
                }}
                Ok(format!(\"({index} {{span:?}}{children})\"))
            }}"
        )
    }
}

fn random_productions(seed: u64) -> Vec<Production> {
    let mut random = Rng::with_seed(seed);
    let heads = &['A', 'B', 'C', 'D', 'E'][..random.usize(3..=5)];
    let mut productions = Vec::new();
    for index in 0..heads.len() * 2 + random.usize(..3) {
        let length = [0, 1, 1, 2, 2, 3, 3, 4][random.usize(..8)];
        let mut body = String::new();
        for _ in 0..length {
            if random.u8(..5) < 3 {
                body.push(char::from(TERMINALS.as_bytes()[random.usize(..4)]));
            } else {
                body.push(heads[random.usize(..heads.len())]);
            }
        }
        let head = heads[index % heads.len()];
        productions.push(Production { head, body });
    }
    for _ in 0..seed % 3 {
        let head = heads[random.usize(..heads.len())];
        let body = ["!", "!a", "b!c", "!cd"][random.usize(..4)].to_owned();
        productions.push(Production { head, body });
    }
    productions
}
