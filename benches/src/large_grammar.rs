//! A seeded grammar of any size, to measure how the build of a parser grows.
//!
//! It is shaped like a large SQL dialect: hundreds of keywords, statements that nest, a function
//! for each rule, and many types of node that own memory. Each alternative of a nonterminal begins
//! with a keyword of its own, so there are no conflicts.

use std::fmt::Write;

use fastrand::Rng;

/// How many rules each nonterminal has. The last one may have fewer.
const ALTERNATIVES: usize = 5;
/// There is one keyword for this many rules, as in PostgreSQL's grammar, roughly.
const RULES_PER_KEYWORD: usize = 8;

/// The root of a crate whose parser has `rules` rules, and whose nonterminals have `value_types`
/// types among them, or one each if there are fewer nonterminals than that.
///
/// Its `main` parses its first argument, or else a sample, and prints the size of the tree.
///
/// # Panics
/// If either number is 0.
pub fn source(rules: usize, value_types: usize) -> String {
    assert!(rules > 0 && value_types > 0, "a grammar cannot be empty");
    let mut generator = Generator {
        random: Rng::with_seed(0),
        nonterminals: rules.div_ceil(ALTERNATIVES),
        keywords: (rules / RULES_PER_KEYWORD).max(ALTERNATIVES),
        value_types,
    };
    let productions: Vec<_> = (0..rules).map(|rule| generator.production(rule)).collect();

    let mut items = String::new();
    for ty in 0..value_types.min(generator.nonterminals) {
        let fields = "pub text: String, pub parts: Vec<Box<dyn std::any::Any>>, pub size: usize";
        writeln!(items, "    pub struct Node{ty} {{ {fields} }}").unwrap();
    }
    for (rule, body) in productions.iter().enumerate() {
        items.push_str(&generator.function(rule, body));
    }
    let mut sample = String::new();
    derive(0, &productions, &mut sample);

    format!(
        r#"#[automata::automaton(start = Phrase0)]
pub mod large {{
    #[automaton(skip = " ")]
    pub enum Token<'s> {{
        #[regex("[A-Z][a-z]*")]
        Name(&'s str),
    }}

{items}}}

fn main() {{
    let text = std::env::args().nth(1).unwrap_or_else(|| {sample:?}.to_owned());
    let tree = large::parse(&text).unwrap_or_else(|error| panic!("{{error}}"));
    println!("{{}} nodes", tree.size);
}}
"#
    )
}

#[derive(Clone, Copy)]
enum Symbol {
    Keyword(usize),
    Name,
    Phrase(usize),
}

struct Generator {
    random: Rng,
    nonterminals: usize,
    keywords: usize,
    value_types: usize,
}

impl Generator {
    /// The right side of a rule.
    fn production(&mut self, rule: usize) -> Vec<Symbol> {
        let mut body = vec![Symbol::Keyword(rule % self.keywords)];
        // The nonterminals form a tree, with one child in each rule, so all of them are used.
        let child = rule + 1;
        if child < self.nonterminals {
            body.push(Symbol::Phrase(child));
        }
        // A nonterminal's first rule has no other, so all of them derive some text.
        let may_nest = !rule.is_multiple_of(ALTERNATIVES);
        for _ in 0..self.random.usize(..4) {
            body.push(match self.random.u8(..5) {
                0 | 1 if may_nest => Symbol::Phrase(self.random.usize(..self.nonterminals)),
                2 => Symbol::Name,
                _ => Symbol::Keyword(self.random.usize(..self.keywords)),
            });
        }
        body
    }

    /// A rule with its action, which keeps all of its values.
    fn function(&self, rule: usize, body: &[Symbol]) -> String {
        let mut symbols = Vec::new();
        let mut parameters = Vec::new();
        let mut text = Vec::new();
        let mut parts = Vec::new();
        let mut size = "1".to_owned();
        for (position, &symbol) in body.iter().enumerate() {
            match symbol {
                Symbol::Keyword(keyword) => symbols.push(format!("\"k{keyword}\"")),
                Symbol::Name => {
                    symbols.push("Name".to_owned());
                    parameters.push(format!("name{position}: &str"));
                    text.push(format!("name{position}"));
                }
                Symbol::Phrase(phrase) => {
                    let ty = phrase % self.value_types;
                    symbols.push(format!("Phrase{phrase}"));
                    parameters.push(format!("part{position}: Node{ty}"));
                    parts.push(format!("Box::new(part{position})"));
                    write!(size, " + part{position}.size").unwrap();
                }
            }
        }
        let head = rule / ALTERNATIVES;
        let ty = head % self.value_types;
        let symbols = symbols.join(" ");
        let parameters = parameters.join(", ");
        let text = match &text[..] {
            [] => "String::new()".to_owned(),
            names => format!("[{}].concat()", names.join(", ")),
        };
        let parts = parts.join(", ");
        format!(
            "
    #[rule(Phrase{head} -> {symbols})]
    fn rule{rule}({parameters}) -> Node{ty} {{
        Node{ty} {{ size: {size}, text: {text}, parts: vec![{parts}] }}
    }}
"
        )
    }
}

/// Appends the text that the first rule of `phrase` derives.
fn derive(phrase: usize, productions: &[Vec<Symbol>], text: &mut String) {
    for &symbol in &productions[phrase * ALTERNATIVES] {
        match symbol {
            Symbol::Keyword(keyword) => write!(text, "k{keyword} ").unwrap(),
            Symbol::Name => text.push_str("Name "),
            Symbol::Phrase(child) => derive(child, productions, text),
        }
    }
}
