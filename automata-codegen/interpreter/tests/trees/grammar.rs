//! Random grammars, each as the source of a module and as plain productions for the oracles.

use std::fmt::Write;

use fastrand::Rng;

use crate::tokens::{FEATURES, FRAGMENTS, LAYOUT, PUNCTUATION, TEMPLATE, Token, WORDS};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Token(&'static str),
    Nonterminal(usize),
    /// The guard `no_line_break`.
    SameLine,
}

pub(crate) struct Production {
    pub(crate) head: usize,
    pub(crate) body: Vec<Symbol>,
    /// The kind of node that it makes, if it makes one.
    pub(crate) node: Option<String>,
}

/// A grammar whose start symbol is nonterminal 0, which is called `File`.
pub(crate) struct Grammar {
    pub(crate) source: String,
    pub(crate) tokens: Vec<&'static Token>,
    /// Options, lists and groups are written out here, with nonterminals of their own.
    pub(crate) productions: Vec<Production>,
    pub(crate) nonterminals: usize,
    pub(crate) features: Features,
}

#[derive(Clone, Copy)]
pub(crate) struct Features {
    pub(crate) has_layout: bool,
    pub(crate) reads_bytes: bool,
    has_template: bool,
    has_guards: bool,
    has_implied: bool,
    /// Whether each alternative begins with a token, which makes conflicts rare.
    is_plain: bool,
}

impl Features {
    /// Whether line breaks have a say in which tokens can come.
    pub(crate) fn depends_on_lines(self) -> bool {
        self.has_layout || self.has_guards || self.has_implied
    }
}

/// A term of a rule as it is written, and the symbols that it stands for.
#[derive(Clone)]
struct Term {
    text: String,
    symbols: Vec<Symbol>,
}

/// The number of the nonterminal `Statement`.
pub(crate) const STATEMENT: usize = 1;
/// The number of `N0`, which is the first of the random rules.
pub(crate) const FIRST_RULE: usize = 2;

struct Maker<'a> {
    random: &'a mut Rng,
    grammar: Grammar,
    /// The tokens that may stand anywhere.
    atoms: Vec<&'static str>,
    /// The number of nonterminals that have names, from `FIRST_RULE` on.
    rule_count: usize,
    rules: String,
}

impl Grammar {
    /// A grammar that may have mistakes, such as a cycle.
    pub(crate) fn random(random: &mut Rng) -> Self {
        let has_layout = random.u8(..4) == 0;
        let features = Features {
            has_layout,
            reads_bytes: random.u8(..6) == 0,
            has_template: random.u8(..4) == 0,
            has_guards: random.u8(..4) == 0,
            has_implied: !has_layout && random.u8(..4) == 0,
            is_plain: random.bool(),
        };
        let mut maker = Maker::new(features, random);
        maker.add_top_rules();
        for rule in 0..maker.rule_count {
            maker.add_rule(rule);
        }
        maker.finish()
    }

    /// The texts from which junk and edits are made.
    pub(crate) fn pieces(&self) -> Vec<&'static str> {
        let texts = self.tokens.iter().flat_map(|token| token.texts);
        texts.chain(FRAGMENTS).copied().collect()
    }

    pub(crate) fn productions_of(&self, head: usize) -> impl Iterator<Item = &Production> {
        self.productions.iter().filter(move |it| it.head == head)
    }
}

impl Term {
    fn token(name: &'static str) -> Self {
        Self {
            text: name.to_owned(),
            symbols: vec![Symbol::Token(name)],
        }
    }

    fn nonterminal(text: String, number: usize) -> Self {
        Self {
            text,
            symbols: vec![Symbol::Nonterminal(number)],
        }
    }

    fn rule(rule: usize) -> Self {
        Self::nonterminal(format!("N{rule}"), FIRST_RULE + rule)
    }

    fn sequence(terms: impl IntoIterator<Item = Self>) -> Self {
        let (texts, symbols): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|it| (it.text, it.symbols)).unzip();
        Self {
            text: texts.join(" "),
            symbols: symbols.concat(),
        }
    }

    fn is_one_name(&self) -> bool {
        self.text.chars().all(char::is_alphanumeric)
    }

    /// The text in a form that `*` and the like apply to as a whole.
    fn grouped(&self) -> String {
        if self.is_one_name() {
            self.text.clone()
        } else {
            format!("({})", self.text)
        }
    }
}

impl<'a> Maker<'a> {
    fn new(features: Features, random: &'a mut Rng) -> Self {
        let mut tokens: Vec<&Token> = WORDS.iter().collect();
        for group in FEATURES {
            if random.u8(..4) == 0 {
                tokens.extend(*group);
            }
        }
        let atoms = tokens.iter().map(|token| token.name).collect();
        tokens.extend(PUNCTUATION);
        if features.has_template {
            tokens.extend(TEMPLATE);
        }
        if features.has_layout {
            tokens.extend(LAYOUT);
        }
        let rule_count = random.usize(2..=5);
        Self {
            random,
            grammar: Grammar {
                source: String::new(),
                tokens,
                productions: Vec::new(),
                nonterminals: FIRST_RULE + rule_count,
                features,
            },
            atoms,
            rule_count,
            rules: String::new(),
        }
    }

    /// A file is a list of statements, so that texts can be long enough for an edit to keep parts.
    fn add_top_rules(&mut self) {
        let statement = Term::nonterminal("Statement".to_owned(), STATEMENT);
        let file = if self.random.bool() {
            self.repeated(&statement, "*")
        } else {
            self.repeated(&statement, "+")
        };
        self.add_plain_rule("File", 0, &[file]);

        let token = Term::token;
        let mut alternatives = Vec::new();
        if self.grammar.features.has_layout {
            let block = self.repeated(&statement, "+");
            let opening = [
                token("Do"),
                Term::rule(0),
                token("Newline"),
                token("Indent"),
            ];
            let closing = [block, token("Dedent")];
            alternatives.push(Term::sequence(opening.into_iter().chain(closing)));
            alternatives.push(Term::sequence([
                token("End"),
                Term::rule(0),
                token("Newline"),
            ]));
        } else {
            alternatives.push(Term::sequence([Term::rule(0), token("Semicolon")]));
            if self.random.bool() {
                let block = self.repeated(&statement, "*");
                alternatives.push(Term::sequence([token("Do"), block, token("End")]));
            }
        }
        self.add_plain_rule("Statement", STATEMENT, &alternatives);
        if self.random.u8(..6) == 0 {
            // Trees are repaired, so such a rule must make no difference.
            self.rules += "        Statement -> error Comma;\n";
        }
    }

    fn add_plain_rule(&mut self, name: &str, head: usize, alternatives: &[Term]) {
        let texts: Vec<_> = alternatives.iter().map(|it| it.text.as_str()).collect();
        _ = writeln!(self.rules, "        {name} -> {};", texts.join(" | "));
        for alternative in alternatives {
            self.add_production(head, alternative.symbols.clone(), Some(name.to_owned()));
        }
    }

    fn add_rule(&mut self, rule: usize) {
        let name = format!("N{rule}");
        let attribute = [
            "#[hidden] ",
            "#[inline] ",
            "#[label = \"a part\"] ",
            "",
            "",
            "",
        ];
        let attribute = attribute[self.random.usize(..attribute.len())];
        let is_inline = attribute.contains("inline");
        let alternatives = self.alternatives(rule, is_inline);
        let is_plain_choice = alternatives.len() > 1 && alternatives.iter().all(Term::is_one_name);
        let makes_nodes = !is_plain_choice && !is_inline && !attribute.contains("hidden");

        let mut texts = Vec::new();
        for (position, alternative) in alternatives.into_iter().enumerate() {
            let mut node = makes_nodes.then(|| name.clone());
            let mut text = alternative.text.clone();
            // Without a label, a name or a group of names would be part of a plain choice.
            if makes_nodes && alternative.symbols.len() == 1 {
                text = format!("only:{text}");
            } else if makes_nodes && position > 0 && self.random.u8(..4) == 0 {
                node = Some(format!("{name}Case{position}"));
                text = format!("#[node = {name}Case{position}] {text}");
            }
            if position > 0 && self.random.u8(..6) == 0 {
                text = format!("#[prefer = {position}] {text}");
            }
            texts.push(text);
            self.add_production(FIRST_RULE + rule, alternative.symbols, node);
        }
        _ = writeln!(
            self.rules,
            "        {attribute}{name} -> {};",
            texts.join(" | ")
        );
    }

    /// The first alternative uses only later rules, so that every rule derives something.
    fn alternatives(&mut self, rule: usize, is_inline: bool) -> Vec<Term> {
        let mut heads = self.atoms.clone();
        self.random.shuffle(&mut heads);
        let mut alternatives = Vec::new();
        for head in heads.into_iter().take(self.random.usize(1..=3)) {
            let may_recurse = !alternatives.is_empty() && !is_inline;
            let first_rule = if may_recurse { 0 } else { rule + 1 };
            let mut terms = Vec::new();
            if may_recurse && self.random.u8(..4) == 0 {
                terms.push(Term::rule(rule));
                terms.extend(self.guard());
                terms.push(Term::token(head));
            } else if self.grammar.features.is_plain || self.random.bool() {
                terms.push(Term::token(head));
            }
            for _ in 0..self.random.usize(usize::from(terms.is_empty())..=2) {
                terms.push(self.term(first_rule, 2));
            }
            if alternatives.is_empty() && rule + 1 < self.rule_count && self.random.bool() {
                terms.push(self.bracketed(Term::rule(rule + 1)));
            }
            alternatives.push(Term::sequence(terms));
        }
        alternatives
    }

    fn guard(&mut self) -> Option<Term> {
        self.grammar.features.has_guards.then(|| Term {
            text: "no_line_break".to_owned(),
            symbols: vec![Symbol::SameLine],
        })
    }

    /// A term that uses no rule before `first_rule`, and nests at most `depth` deep.
    fn term(&mut self, first_rule: usize, depth: u32) -> Term {
        if depth == 0 || self.random.bool() {
            return self.symbol(first_rule);
        }
        let inner = self.term(first_rule, depth - 1);
        let term = match self.random.u8(..8) {
            0 => self.repeated(&inner, "?"),
            1 => self.repeated(&inner, "*"),
            2 => self.repeated(&inner, "+"),
            3 | 4 => self.list(&inner),
            5 => {
                let other = self.symbol(first_rule);
                let text = format!("({} | {})", inner.text, other.text);
                self.helper(text, |_| vec![inner.symbols, other.symbols])
            }
            _ => return self.bracketed(inner),
        };
        if self.grammar.features.is_plain || self.random.bool() {
            self.bracketed(term)
        } else {
            term
        }
    }

    fn symbol(&mut self, first_rule: usize) -> Term {
        if first_rule < self.rule_count && self.random.bool() {
            Term::rule(self.random.usize(first_rule..self.rule_count))
        } else {
            Term::token(self.atoms[self.random.usize(..self.atoms.len())])
        }
    }

    fn bracketed(&mut self, inner: Term) -> Term {
        let token = Term::token;
        if !self.grammar.features.has_template || self.random.bool() {
            return Term::sequence([token("Open"), inner, token("Close")]);
        }
        let text = self.repeated(&token("Text"), "?");
        let hole = Term::sequence([token("Hole"), inner, token("HoleEnd")]);
        Term::sequence([token("Tick"), text.clone(), hole, text, token("TickEnd")])
    }

    fn repeated(&mut self, item: &Term, sign: &str) -> Term {
        let one = item.symbols.clone();
        self.helper(format!("{}{sign}", item.grouped()), |own| {
            let more = [&[own], &one[..]].concat();
            match sign {
                "?" => vec![Vec::new(), one],
                "*" => vec![Vec::new(), more],
                _ => vec![one, more],
            }
        })
    }

    fn list(&mut self, item: &Term) -> Term {
        let comma = Symbol::Token("Comma");
        let one = item.symbols.clone();
        let items = self.helper(String::new(), |own| {
            vec![[&[own, comma], &one[..]].concat(), one]
        });
        let mut text = format!("list({}, Comma", item.grouped());
        let mut bodies = vec![items.symbols.clone()];
        if self.random.bool() {
            text += ", nonempty";
        } else {
            bodies.push(Vec::new());
        }
        if self.random.u8(..3) == 0 {
            text += ", trailing";
            bodies.push(vec![items.symbols[0], comma]);
        }
        self.helper(text + ")", |_| bodies)
    }

    /// A new nonterminal that makes no node. `bodies` is given its symbol.
    fn helper(&mut self, text: String, bodies: impl FnOnce(Symbol) -> Vec<Vec<Symbol>>) -> Term {
        let head = self.grammar.nonterminals;
        self.grammar.nonterminals += 1;
        for body in bodies(Symbol::Nonterminal(head)) {
            self.add_production(head, body, None);
        }
        Term::nonterminal(text, head)
    }

    fn add_production(&mut self, head: usize, body: Vec<Symbol>, node: Option<String>) {
        self.grammar
            .productions
            .push(Production { head, body, node });
    }

    /// Every grammar has `glr`, so that conflicts do no harm. One without any gets the LR parser.
    fn finish(mut self) -> Grammar {
        let features = self.grammar.features;
        let mut options = String::from("tree, glr");
        if features.has_implied && self.random.bool() {
            options += ", implied(Semicolon, before(End))";
        } else if features.has_implied {
            // `Do` is always on one line with what follows it, in the texts that are derived.
            options += ", implied(Semicolon, after(Do))";
        }
        let mut lexer_options =
            String::from(r##"skip = "[ \t\r\n]+", skip("#[^\n]*", kind = Comment), "##);
        lexer_options += r#"skip(nested("~*", "*~"), kind = BlockComment)"#;
        if features.has_layout {
            lexer_options += ", layout(indent = Indent, dedent = Dedent, newline = Newline, \
                              brackets(Open, Close))";
        }
        if features.reads_bytes {
            lexer_options += ", bytes";
        }
        let mut variants = String::new();
        for Token { name, rule, .. } in &self.grammar.tokens {
            _ = match *rule {
                "" => writeln!(variants, "        {name},"),
                _ => writeln!(variants, "        #[{rule}] {name},"),
            };
        }
        let rules = self.rules;
        self.grammar.source = format!(
            "#[automaton({options})]\nmod random {{\n    #[automaton({lexer_options})]\n    \
             pub enum Token {{\n{variants}    }}\n    rules! {{\n{rules}    }}\n}}\n"
        );
        self.grammar
    }
}
