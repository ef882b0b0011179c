//! Random texts of a grammar's language, each with the tree that its derivation gives.

use fastrand::Rng;

use crate::grammar::{FIRST_RULE, Grammar, Production, STATEMENT, Symbol};

/// Below this depth, only the productions that end soonest are chosen.
const FREE_DEPTH: usize = 9;

pub(crate) struct Derivation {
    pub(crate) text: String,
    /// The kinds of its tokens.
    pub(crate) tokens: Vec<&'static str>,
    /// Its tree, as in `(File (Statement Name Semicolon))`, with every token but trivia.
    pub(crate) shape: String,
}

pub(crate) struct Deriver<'a> {
    grammar: &'a Grammar,
    /// For each nonterminal, the height of its lowest derivation.
    heights: Vec<usize>,
}

/// Lays tokens out as text, with random white space and comments between them.
struct Writer<'a> {
    grammar: &'a Grammar,
    random: &'a mut Rng,
    text: String,
    /// How many blocks and brackets are open.
    blocks: usize,
    brackets: usize,
    begins_line: bool,
    must_stay_on_line: bool,
}

impl<'a> Deriver<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let mut deriver = Self {
            grammar,
            heights: vec![usize::MAX; grammar.nonterminals],
        };
        for _ in 0..grammar.nonterminals {
            for production in &grammar.productions {
                let height = deriver.height(production);
                let known = &mut deriver.heights[production.head];
                *known = height.min(*known);
            }
        }
        deriver
    }

    /// The height of the lowest derivation that begins with `production`, or else `usize::MAX`.
    ///
    /// Tokens that depend on their neighbours have no texts. They come up only in damaged texts.
    fn height(&self, production: &Production) -> usize {
        let height = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(inner) => self.heights[inner],
            Symbol::Token(name) => {
                let token = self
                    .grammar
                    .tokens
                    .iter()
                    .find(|it| it.name == name)
                    .unwrap();
                let can_be_written = token.rule.is_empty() || !token.texts.is_empty();
                if can_be_written { 0 } else { usize::MAX }
            }
            Symbol::SameLine => 0,
        };
        let tallest = production.body.iter().map(height).max();
        tallest.unwrap_or(0).saturating_add(1)
    }

    /// Whether any statement can be written.
    pub(crate) fn has_statements(&self) -> bool {
        self.heights[FIRST_RULE] < usize::MAX
    }

    /// A file with this many statements.
    pub(crate) fn derive(&self, statements: usize, random: &mut Rng) -> Derivation {
        let mut symbols = Vec::new();
        let mut shape = String::from("(File");
        for _ in 0..statements {
            shape += &self.expand(STATEMENT, 0, &mut symbols, random);
        }
        shape.push(')');

        let mut writer = Writer {
            grammar: self.grammar,
            random,
            text: String::new(),
            blocks: 0,
            brackets: 0,
            begins_line: true,
            must_stay_on_line: false,
        };
        let mut tokens = Vec::new();
        for symbol in symbols {
            if let Symbol::Token(name) = symbol {
                writer.write(name);
                tokens.push(name);
            } else {
                writer.must_stay_on_line = true;
            }
        }
        let text = writer.text;
        Derivation {
            text,
            tokens,
            shape,
        }
    }

    /// Adds the tokens and guards of a derivation from `head`, and returns its shape. That has a
    /// space before each part.
    fn expand(&self, head: usize, depth: usize, out: &mut Vec<Symbol>, random: &mut Rng) -> String {
        let tallest = if depth < FREE_DEPTH {
            usize::MAX - 1
        } else {
            self.heights[head]
        };
        let productions = self.grammar.productions_of(head);
        let choices: Vec<_> = productions
            .filter(|it| self.height(it) <= tallest)
            .collect();
        let production = choices[random.usize(..choices.len())];
        let mut shape = String::new();
        for &symbol in &production.body {
            match symbol {
                Symbol::Nonterminal(inner) => shape += &self.expand(inner, depth + 1, out, random),
                Symbol::Token(name) => {
                    out.push(symbol);
                    shape += &format!(" {name}");
                }
                Symbol::SameLine => out.push(symbol),
            }
        }
        match &production.node {
            Some(node) if !shape.is_empty() => format!(" ({node}{shape})"),
            _ => shape,
        }
    }
}

impl Writer<'_> {
    fn write(&mut self, name: &str) {
        match name {
            "Indent" => self.blocks += 1,
            "Dedent" => self.blocks -= 1,
            "Newline" => {
                self.write_one_of(&["\n", "\r\n", " # c\n", "\n\n", "\n # c\n"]);
                self.begins_line = true;
            }
            _ => {
                self.write_gap(name);
                let token = self
                    .grammar
                    .tokens
                    .iter()
                    .find(|it| it.name == name)
                    .unwrap();
                self.write_one_of(token.texts);
                self.begins_line = false;
                self.must_stay_on_line = name == "Do";
            }
        }
        match name {
            "Open" | "Tick" => self.brackets += 1,
            "Close" | "TickEnd" => self.brackets -= 1,
            _ => {}
        }
    }

    fn write_gap(&mut self, next: &str) {
        let has_layout = self.grammar.features.has_layout;
        if matches!(next, "Text" | "Hole" | "TickEnd") {
            // Inside a template, nothing is skipped.
        } else if has_layout && self.begins_line {
            self.text += &"  ".repeat(self.blocks);
        } else if self.must_stay_on_line || (has_layout && self.brackets == 0) {
            self.write_one_of(&[" ", " ", "  ", " ~* c *~ "]);
        } else {
            self.write_one_of(&[" ", " ", " ", "\n", "\n  ", " # c\n", " ~* ~*\n*~ *~"]);
        }
    }

    fn write_one_of(&mut self, texts: &[&str]) {
        self.text += texts[self.random.usize(..texts.len())];
    }
}
