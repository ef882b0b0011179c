//! An input that leads to a conflict, and its two readings.

use super::derivation::Derivation;
use super::paths::Paths;
use crate::context_free::Symbol;
use crate::context_free::terminal_set::Terminal;
use crate::lr::items::Items;

/// A place where a parser could do two things.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The symbols on the parser's stack.
    pub stack: Vec<Symbol>,
    /// An input that puts them there. A nonterminal that has only long words is not spelled out.
    pub before: Vec<Symbol>,
    /// The terminal that comes next, and then what would complete the input in the second reading.
    pub after: Vec<Symbol>,
    /// The reduction, and its rival.
    pub readings: [Reading; 2],
}

/// One production that a parser could be in the middle of.
///
/// A start symbol derives the example's stack, followed by `rest` and `following`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The production, or `None` if the parser would accept the input.
    pub production: Option<usize>,
    /// How many symbols at the top of the stack belong to the production.
    pub read: usize,
    /// The symbols of the production that are still to come.
    pub rest: Vec<Symbol>,
    /// The symbols after the production. The end of the input is among them only if it is the
    /// terminal on which the parser has to choose.
    pub following: Vec<Symbol>,
}

impl Example {
    /// The example of a clash on `terminal`. The two derivations have the same stack.
    pub(super) fn of(paths: &Paths, terminal: Terminal, derivations: &[Derivation; 2]) -> Self {
        let items = &paths.tables.items;
        let next = Symbol::Terminal(terminal.0);
        let mut ahead = derivations
            .iter()
            .rev()
            .map(|derivation| derivation.ahead(items))
            .find(|ahead| ahead[0] == next)
            .unwrap_or_else(|| vec![next]);
        if ahead.len() > 1 {
            // The end of the input goes without saying.
            ahead.pop();
        }
        let stack = derivations[0].stack.clone();
        Self {
            before: paths.spell(&stack),
            stack,
            after: paths.spell(&ahead),
            readings: derivations
                .each_ref()
                .map(|derivation| Reading::of(items, terminal, derivation)),
        }
    }

    /// The input and both readings, a line each.
    ///
    /// `name` gives the name of a symbol, and `head` that of a production's nonterminal. A `•`
    /// marks the parser's place, and brackets enclose the production of a reading:
    ///
    /// ```text
    /// example: n + n • + n
    ///  either: ⟦E: E + E⟧ • + E
    ///      or: E + ⟦E: E • + E⟧
    /// ```
    pub fn describe(
        &self,
        name: impl Fn(Symbol) -> String,
        head: impl Fn(usize) -> String,
    ) -> [String; 3] {
        let mut input = Line::new(&name);
        input.symbols(&self.before).word("•").symbols(&self.after);
        let [first, second] = &self.readings;
        [
            format!("example: {}", input.text),
            format!(" either: {}", self.describe_reading(first, &name, &head)),
            format!("     or: {}", self.describe_reading(second, &name, &head)),
        ]
    }

    fn describe_reading(
        &self,
        reading: &Reading,
        name: &dyn Fn(Symbol) -> String,
        head: &dyn Fn(usize) -> String,
    ) -> String {
        let mut line = Line::new(name);
        let Some(production) = reading.production else {
            line.symbols(&self.stack).word("as the whole input");
            return line.text;
        };
        let (outside, inside) = self.stack.split_at(self.stack.len() - reading.read);
        line.symbols(outside);
        line.word(&format!("⟦{}:", head(production)))
            .symbols(inside);
        if reading.rest.is_empty() {
            line.text.push('⟧');
            line.word("•");
        } else {
            line.word("•").symbols(&reading.rest);
            line.text.push('⟧');
        }
        line.symbols(&reading.following);
        line.text
    }
}

impl Reading {
    fn of(items: &Items, terminal: Terminal, derivation: &Derivation) -> Self {
        let production = items.production(derivation.item);
        let rest = items.rest(derivation.item).to_vec();
        let mut following = derivation.following.clone();
        let chooses_at_the_end = terminal == items.end() && rest.is_empty() && following.len() == 1;
        if !chooses_at_the_end {
            following.pop();
        }
        Self {
            production: (!items.is_start(production)).then_some(production.index()),
            read: items.dot(derivation.item),
            rest,
            following,
        }
    }
}

/// Words with spaces between them.
struct Line<'a> {
    name: &'a dyn Fn(Symbol) -> String,
    text: String,
}

impl<'a> Line<'a> {
    fn new(name: &'a dyn Fn(Symbol) -> String) -> Self {
        Self {
            name,
            text: String::new(),
        }
    }

    fn word(&mut self, word: &str) -> &mut Self {
        if !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text.push_str(word);
        self
    }

    fn symbols(&mut self, symbols: &[Symbol]) -> &mut Self {
        for &symbol in symbols {
            self.word(&(self.name)(symbol));
        }
        self
    }
}
