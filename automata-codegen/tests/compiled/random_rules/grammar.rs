//! Random grammars with parameters, conditions and inline rules, and how they are written.

use fastrand::Rng;

/// The tokens. Each is one letter.
pub(super) const LETTERS: [char; 4] = ['a', 'b', 'c', 'd'];
const NONTERMINALS: usize = 5;

/// The first nonterminal is the start symbol, and has no parameter.
pub(super) struct Grammar(pub(super) Vec<Nonterminal>);

pub(super) struct Nonterminal {
    /// Whether it has the parameters `T`, which is a term, and `Mode`, which is only compared.
    pub(super) is_template: bool,
    is_inline: bool,
    /// Whether it has the type `T` and no actions. If not, its type is `String`.
    pub(super) passes_on: bool,
    pub(super) alternatives: Vec<Alternative>,
}

pub(super) struct Alternative {
    /// The `Mode` for which it applies, if not for both.
    pub(super) mode: Option<bool>,
    /// Each term, and whether it has a label.
    pub(super) terms: Vec<(Term, bool)>,
}

pub(super) enum Term {
    Letter(char),
    Parameter,
    Plain(usize),
    /// A template with its argument and its `Mode`, which may be that of the rule around it.
    Instance(usize, Box<Term>, Option<bool>),
    Optional(Box<Term>),
    /// One or more of the item, with this letter between them.
    List(Box<Term>, char),
    /// A group of two terms, both of which have labels.
    Pair(Box<Term>, Box<Term>),
}

struct Maker<'a> {
    random: &'a mut Rng,
    is_template: &'a [bool],
    /// The nonterminal whose terms are being made. They use only later ones.
    head: usize,
}

impl Grammar {
    pub(super) fn random(random: &mut Rng) -> Self {
        let is_template: Vec<_> = (0..NONTERMINALS)
            .map(|it| it > 0 && random.bool())
            .collect();
        let nonterminals = (0..NONTERMINALS).map(|head| {
            let is_template = &is_template;
            Maker {
                random,
                is_template,
                head,
            }
            .nonterminal()
        });
        Self(nonterminals.collect())
    }

    /// The declarations for a `rules!` block. Each action shows its name, its text and its values.
    pub(super) fn source(&self) -> String {
        let mut source = String::new();
        for (head, nonterminal) in self.0.iter().enumerate() {
            let inline = if nonterminal.is_inline {
                "#[inline]"
            } else {
                ""
            };
            let parameters = if nonterminal.is_template {
                "<T, Mode>"
            } else {
                ""
            };
            let ty = if nonterminal.passes_on { "T" } else { "String" };
            source += &format!("#[allow(unused)] {inline} N{head}{parameters}: {ty} ->\n");
            for (index, alternative) in nonterminal.alternatives.iter().enumerate() {
                source += &format!("| {}", alternative.terms_source());
                if !nonterminal.passes_on {
                    source += &alternative.action_source(&format!("{head}.{index}"));
                }
                source.push('\n');
            }
            source += ";\n";
        }
        source
    }
}

impl Maker<'_> {
    fn nonterminal(&mut self) -> Nonterminal {
        let is_template = self.is_template[self.head];
        let passes_on = is_template && self.random.usize(..3) == 0;
        let count = self.random.usize(1..=3);
        Nonterminal {
            is_template,
            is_inline: self.head > 0 && self.random.bool(),
            passes_on,
            alternatives: (0..count).map(|_| self.alternative(passes_on)).collect(),
        }
    }

    fn alternative(&mut self, passes_on: bool) -> Alternative {
        let mut terms = Vec::new();
        for _ in 0..self.random.usize(..=2) {
            terms.push((self.term(2), !passes_on && self.random.usize(..4) > 0));
        }
        if passes_on {
            self.insert(&mut terms, (Term::Parameter, true));
        }
        // Recursion always comes with a letter, so that it ends for any text.
        let recurses = self.random.usize(..6) == 0;
        if recurses {
            let itself = if self.is_template[self.head] {
                Term::Instance(self.head, Box::new(Term::Parameter), self.mode())
            } else {
                Term::Plain(0)
            };
            self.insert(&mut terms, (itself, !passes_on));
        }
        if recurses || self.random.bool() {
            let letter = Term::Letter(self.letter());
            self.insert(&mut terms, (letter, false));
        }
        let is_conditional = self.is_template[self.head] && self.random.usize(..3) == 0;
        Alternative {
            mode: is_conditional.then(|| self.random.bool()),
            terms,
        }
    }

    fn insert(&mut self, terms: &mut Vec<(Term, bool)>, term: (Term, bool)) {
        terms.insert(self.random.usize(..=terms.len()), term);
    }

    fn term(&mut self, depth: usize) -> Term {
        let has_later = self.head + 1 < NONTERMINALS;
        match self.random.usize(..10) {
            0 if depth > 0 => Term::Optional(self.inner(depth)),
            1 if depth > 0 => Term::List(self.inner(depth), self.letter()),
            2 if depth > 0 => Term::Pair(self.inner(depth), self.inner(depth)),
            3..=5 if self.is_template[self.head] => Term::Parameter,
            3..=8 if has_later && depth > 0 => {
                let later = self.random.usize(self.head + 1..NONTERMINALS);
                if self.is_template[later] {
                    Term::Instance(later, self.inner(depth), self.mode())
                } else {
                    Term::Plain(later)
                }
            }
            _ => Term::Letter(self.letter()),
        }
    }

    fn inner(&mut self, depth: usize) -> Box<Term> {
        Box::new(self.term(depth - 1))
    }

    fn letter(&mut self) -> char {
        LETTERS[self.random.usize(..LETTERS.len())]
    }

    fn mode(&mut self) -> Option<bool> {
        let is_inherited = self.is_template[self.head] && self.random.bool();
        (!is_inherited).then(|| self.random.bool())
    }
}

impl Alternative {
    fn terms_source(&self) -> String {
        let mut source = match self.mode {
            Some(true) => r#"#[when(Mode == "true")] "#.to_owned(),
            Some(false) => r#"#[when(Mode != "true")] "#.to_owned(),
            None => String::new(),
        };
        for (position, (term, has_label)) in self.terms.iter().enumerate() {
            if *has_label {
                source += &format!("v{position}:");
            }
            source += &format!("{} ", term.source());
        }
        source
    }

    fn action_source(&self, name: &str) -> String {
        let labelled = self.terms.iter().enumerate().filter(|(_, (_, it))| *it);
        let values: String = labelled.map(|(at, _)| format!("v{at}.show(), ")).collect();
        format!("{{ node({name:?}, text!(), &[{values}]) }}")
    }
}

impl Term {
    fn source(&self) -> String {
        match self {
            Self::Letter(letter) => format!("\"{letter}\""),
            Self::Parameter => "T".to_owned(),
            Self::Plain(head) => format!("N{head}"),
            Self::Instance(head, argument, mode) => {
                let mode = mode.map_or("Mode".to_owned(), |mode| format!("\"{mode}\""));
                format!("N{head}<{}, {mode}>", argument.source())
            }
            Self::Optional(item) => format!("{}?", item.source()),
            Self::List(item, letter) => format!("list({}, \"{letter}\", nonempty)", item.source()),
            Self::Pair(first, second) => format!("(x:{} y:{})", first.source(), second.source()),
        }
    }
}
