//! The pairs of an opener and a closer in each production.
//!
//! A grammar does not declare them, so three rules find them:
//!
//! 1. Two terminals mirror each other: `"("` and `")"`, `"${"` and `"}"`, `LParen` and `RParen`.
//! 2. A production begins and ends with the same sign, as in `"|" Expr "|"`.
//! 3. A production begins with a keyword, and ends with one that only ever ends productions, as in
//!    `"while" Expr "do" Block "end"`.

use automata_codegen_common::tokens::{TokenKind, TokenSet};
use automata_core_grammars::context_free::{Grammar, Production, Symbol};
use automata_core_grammars::ordered::Set;
use automata_core_grammars::vectors::{CollectVec, PushAll};

/// The signs of brackets.
const SIGNS: [(u8, u8); 4] = [(b'(', b')'), (b'[', b']'), (b'{', b'}'), (b'<', b'>')];

/// The parts in which the names of an opener and of its closer differ, in lower case.
const WORDS: [(&str, &str); 8] = [
    ("open", "close"),
    ("opening", "closing"),
    ("left", "right"),
    ("l", "r"),
    ("begin", "end"),
    ("start", "end"),
    ("indent", "dedent"),
    ("indent", "outdent"),
];

/// Two positions in a production.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) opener: usize,
    pub(super) closer: usize,
}

/// How a terminal is spelled.
struct Spelling {
    /// The text of its `#[token]`, or nothing.
    text: Vec<u8>,
    /// Its variant's name in lower case.
    name: String,
}

/// The pairs of each production.
pub(super) fn pairs(grammar: &Grammar, tokens: &TokenSet) -> Vec<Vec<Pair>> {
    let finder = Finder {
        spellings: tokens.kinds.iter().map(Spelling::of).collect_vec(),
        only_ends: only_ends(grammar),
        productions: grammar
            .productions
            .iter()
            .map(|it| (it.head, it.body.as_slice()))
            .collect(),
    };
    let productions = grammar.productions.iter();
    productions.map(|it| finder.pairs(it)).collect_vec()
}

/// The closer of each pair.
pub(in crate::plan) fn closers(grammar: &Grammar, tokens: &TokenSet) -> Vec<u32> {
    let mut closers = Vec::new();
    for (production, pairs) in grammar.productions.iter().zip(pairs(grammar, tokens)) {
        for pair in pairs {
            if let Symbol::Terminal(closer) = production.body[pair.closer] {
                closers.push(closer);
            }
        }
    }
    closers
}

/// For each terminal, whether it occurs nowhere but at the end of productions.
fn only_ends(grammar: &Grammar) -> Vec<bool> {
    let mut only_ends = vec![true; grammar.terminals];
    for production in &grammar.productions {
        for (position, &symbol) in production.body.iter().enumerate() {
            let is_end = position > 0 && position + 1 == production.body.len();
            if let (Symbol::Terminal(terminal), false) = (symbol, is_end) {
                only_ends[terminal as usize] = false;
            }
        }
    }
    only_ends
}

struct Finder<'a> {
    spellings: Vec<Spelling>,
    only_ends: Vec<bool>,
    productions: Set<(u32, &'a [Symbol])>,
}

impl Finder<'_> {
    fn spelling(&self, symbol: Symbol) -> Option<&Spelling> {
        match symbol {
            Symbol::Terminal(terminal) => self.spellings.get(terminal as usize),
            Symbol::Nonterminal(_) => None,
        }
    }

    fn pairs(&self, production: &Production) -> Vec<Pair> {
        let body = &production.body;
        let mut pairs: Vec<Pair> = Vec::new();
        for closer in 1..body.len() {
            let Some(spelling) = self.spelling(body[closer]) else {
                continue;
            };
            let opener = (0..closer).rfind(|&opener| {
                let mirrors = |it: &Spelling| it.is_closed_by(spelling);
                self.spelling(body[opener]).is_some_and(mirrors)
                    && pairs.iter().all(|pair| pair.opener != opener)
            });
            pairs.push_all(opener.map(|opener| Pair { opener, closer }));
        }
        if self.is_enclosed(body) {
            let closer = body.len() - 1;
            pairs.push(Pair { opener: 0, closer });
        }
        // A closer that may be left out is never missing.
        pairs.retain(|pair| {
            let without = (production.head, &body[..pair.closer]);
            !self.productions.contains(&without)
        });
        pairs
    }

    /// Whether the first and the last symbol are a pair, by the second or the third rule.
    fn is_enclosed(&self, body: &[Symbol]) -> bool {
        let [first, .., last @ Symbol::Terminal(terminal)] = *body else {
            return false;
        };
        let (Some(opener), Some(closer)) = (self.spelling(first), self.spelling(last)) else {
            return false;
        };
        if first == last {
            return !opener.text.is_empty() && !opener.is_keyword();
        }
        // `"not" "in"` encloses nothing, but `"do" "end"` is an empty block.
        let can_enclose = |(_, other): &(u32, &[Symbol])| {
            other.last() == Some(&last) && other.iter().any(|it| self.spelling(*it).is_none())
        };
        opener.is_keyword()
            && closer.is_keyword()
            && self.only_ends[terminal as usize]
            && self.productions.iter().any(can_enclose)
    }
}

impl Spelling {
    fn of(kind: &TokenKind) -> Self {
        let text = kind.texts.first().map(|text| text.bytes.clone());
        Self {
            text: text.unwrap_or_default(),
            name: kind.variant.to_string().to_lowercase(),
        }
    }

    fn is_keyword(&self) -> bool {
        self.text.first().is_some_and(u8::is_ascii_alphabetic)
    }

    fn is_closed_by(&self, closer: &Self) -> bool {
        let has_signs = |it: &Self| !it.text.is_empty() && !it.is_keyword();
        if has_signs(self) && has_signs(closer) {
            return SIGNS.iter().any(|&signs| are_mirrored(self, closer, signs));
        }
        WORDS.iter().any(|(opening, closing)| {
            let suffix = self.name.strip_prefix(opening);
            let prefix = self.name.strip_suffix(opening);
            // A single letter tells only in front, as in `LParen`.
            (suffix.is_some() && suffix == closer.name.strip_prefix(closing))
                || (opening.len() > 1
                    && prefix.is_some()
                    && prefix == closer.name.strip_suffix(closing))
        })
    }
}

fn are_mirrored(opener: &Spelling, closer: &Spelling, (opening, closing): (u8, u8)) -> bool {
    if opening == b'<' {
        // Most texts with these signs are arrows or comparisons, such as `"<-"` and `"=>"`.
        let is_operator = |text: &[u8]| text.contains(&b'=') || text.contains(&b'-');
        if is_operator(&opener.text) || is_operator(&closer.text) {
            return false;
        }
    }
    let has_only = |text: &[u8], sign, other| text.contains(sign) && !text.contains(other);
    has_only(&opener.text, &opening, &closing) && has_only(&closer.text, &closing, &opening)
}
