//! The plans of trees, on random grammars with labels.
//!
//! The oracle derives a sentence from the rules as they are written, and notes which labels stand
//! around each child. The plan must find the same children, from the parser's reductions alone.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::tokens::TokenSet;
use automata_core_grammars::lr::Action;
use fastrand::Rng;

use crate::lower;
use crate::plan::Tree;
use crate::plan::tree::{KindId, Type};

const NONTERMINALS: usize = 4;
const LABELS: [&str; 3] = ["a", "b", "c"];
const PATTERNS: [&str; 2] = ["Word", "Number"];
const SEALED: u16 = 0x8000;

enum Form {
    Pattern(&'static str),
    /// A keyword, by its number. Each is used once, which keeps most grammars free of conflicts.
    Keyword(usize),
    Nonterminal(usize),
    Optional(Box<Term>),
    Group(Vec<Vec<Term>>),
    /// An item, and a separator that may trail.
    List(Box<Term>, Box<Term>),
}

struct Term {
    label: Option<&'static str>,
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Node,
    Hidden,
    Inline,
}

struct Rule {
    style: Style,
    alternatives: Vec<Vec<Term>>,
}

/// Makes rules that use only the nonterminals after their own, so that every derivation ends.
struct RuleMaker {
    rng: Rng,
    keywords: usize,
}

impl RuleMaker {
    fn rule(&mut self, index: usize) -> Rule {
        let styles = [Style::Node, Style::Hidden, Style::Inline];
        let style = if index == 0 { 0 } else { self.rng.usize(..3) };
        let count = self.rng.usize(1..3);
        Rule {
            style: styles[style],
            alternatives: (0..count).map(|_| self.sequence(index, 2)).collect(),
        }
    }

    fn sequence(&mut self, rule: usize, depth: usize) -> Vec<Term> {
        let mut terms = Vec::new();
        if self.rng.u8(..4) > 0 {
            terms.push(self.keyword());
        }
        for _ in 0..self.rng.usize(1..3) {
            terms.push(self.term(rule, depth));
        }
        terms
    }

    fn keyword(&mut self) -> Term {
        self.keywords += 1;
        self.with_label(Form::Keyword(self.keywords), 8)
    }

    fn with_label(&mut self, form: Form, one_in: u8) -> Term {
        let label = self
            .rng
            .choice(LABELS)
            .filter(|_| self.rng.u8(..one_in) == 0);
        Term { label, form }
    }

    fn term(&mut self, rule: usize, depth: usize) -> Term {
        let form = match self.rng.u8(..if depth == 0 { 4 } else { 7 }) {
            0 | 1 if rule + 1 < NONTERMINALS => {
                Form::Nonterminal(self.rng.usize(rule + 1..NONTERMINALS))
            }
            0..=2 => Form::Pattern(self.rng.choice(PATTERNS).unwrap()),
            3 => return self.keyword(),
            4 => {
                let group = Form::Group(vec![self.sequence(rule, depth - 1)]);
                Form::Optional(Box::new(Term {
                    label: None,
                    form: group,
                }))
            }
            5 => Form::Group((0..2).map(|_| self.sequence(rule, depth - 1)).collect()),
            _ => Form::List(
                Box::new(self.term(rule, depth - 1)),
                Box::new(self.keyword()),
            ),
        };
        self.with_label(form, 2)
    }
}

fn spell_branches(branches: &[Vec<Term>]) -> String {
    let spell_terms = |terms: &Vec<Term>| terms.iter().map(spell).collect::<Vec<_>>().join(" ");
    branches
        .iter()
        .map(spell_terms)
        .collect::<Vec<_>>()
        .join(" | ")
}

fn spell(term: &Term) -> String {
    let label = term.label.map_or(String::new(), |it| format!("{it}:"));
    label
        + &match &term.form {
            Form::Pattern(name) => (*name).to_owned(),
            Form::Keyword(number) => format!("\"k{number}\""),
            Form::Nonterminal(index) => format!("N{index}"),
            Form::Optional(item) => spell(item) + "?",
            Form::Group(branches) => format!("({})", spell_branches(branches)),
            Form::List(item, separator) => {
                format!("list({}, {}, trailing)", spell(item), spell(separator))
            }
        }
}

fn module(rules: &[Rule]) -> String {
    let mut text = String::from(
        r#"mod tested {
        #[automaton] enum Token { #[regex("w")] Word, #[regex("n")] Number }
        #[allow(unused)] rules! {"#,
    );
    for (index, rule) in rules.iter().enumerate() {
        let option = match rule.style {
            Style::Node => format!("node = N{index}"),
            Style::Hidden => "hidden".to_owned(),
            Style::Inline => "inline".to_owned(),
        };
        let alternatives = spell_branches(&rule.alternatives);
        text += &format!("\n#[{option}] N{index} -> {alternatives};");
    }
    text + "} }"
}

/// A node or a token, with the labels that it has in its parent.
#[derive(Debug, PartialEq)]
struct Element {
    kind: String,
    labels: Vec<&'static str>,
    children: Vec<Element>,
}

/// Derives random sentences from the rules as they are written.
struct Oracle<'a> {
    rules: &'a [Rule],
    rng: Rng,
    sentence: Vec<String>,
}

impl Oracle<'_> {
    fn has_content(&self, term: &Term) -> bool {
        let any = |branches: &[Vec<Term>]| branches.iter().flatten().any(|it| self.has_content(it));
        match &term.form {
            Form::Pattern(_) => true,
            Form::Keyword(_) => false,
            Form::Nonterminal(index) => {
                let rule = &self.rules[*index];
                rule.style == Style::Node || any(&rule.alternatives)
            }
            Form::Optional(item) | Form::List(item, _) => self.has_content(item),
            Form::Group(branches) => any(branches),
        }
    }

    fn branches(&mut self, branches: &[Vec<Term>], labels: &[&'static str]) -> Vec<Element> {
        let terms = &branches[self.rng.usize(..branches.len())];
        let has_content = terms.iter().any(|it| self.has_content(it));
        let mut elements = Vec::new();
        for term in terms {
            let is_punctuation = has_content && !self.has_content(term);
            elements.extend(self.term(term, if is_punctuation { &[] } else { labels }));
        }
        elements
    }

    fn term(&mut self, term: &Term, outer: &[&'static str]) -> Vec<Element> {
        let is_given = |label: &&str| outer.contains(label) || term.label == Some(label);
        let labels: Vec<_> = LABELS.into_iter().filter(is_given).collect();
        match &term.form {
            Form::Pattern(name) => self.token((*name).to_owned(), labels),
            Form::Keyword(number) => self.token(format!("K{number}"), labels),
            Form::Nonterminal(index) => self.nonterminal(*index, labels),
            Form::Optional(item) if self.rng.bool() => self.term(item, &labels),
            Form::Optional(_) => Vec::new(),
            Form::Group(branches) => self.branches(branches, &labels),
            Form::List(item, separator) => {
                let mut elements = Vec::new();
                for left in (0..self.rng.usize(..3)).rev() {
                    elements.extend(self.term(item, &labels));
                    if left > 0 || self.rng.bool() {
                        elements.extend(self.term(separator, &[]));
                    }
                }
                elements
            }
        }
    }

    fn token(&mut self, kind: String, labels: Vec<&'static str>) -> Vec<Element> {
        self.sentence.push(kind.clone());
        vec![Element {
            kind,
            labels,
            children: Vec::new(),
        }]
    }

    fn nonterminal(&mut self, index: usize, labels: Vec<&'static str>) -> Vec<Element> {
        let rule = &self.rules[index];
        if rule.style != Style::Node {
            return self.branches(&rule.alternatives, &labels);
        }
        vec![Element {
            kind: format!("N{index}"),
            labels,
            children: self.branches(&rule.alternatives, &[]),
        }]
    }
}

/// A node or a token as the runtime holds it.
struct Built {
    kind: KindId,
    marks: u16,
    children: Vec<Built>,
}

/// Parses `sentence`, and does at each reduction what the plan says.
fn build(parser: &lower::Parser, tree: &Tree, sentence: &[String]) -> Built {
    let tables = parser.tables.as_ref().unwrap();
    let terminal_of = |name: &String| tree.kinds.iter().position(|it| it.name == *name).unwrap();
    let mut terminals: Vec<_> = sentence.iter().map(terminal_of).collect();
    terminals.push(parser.grammar.end() as usize);
    terminals.reverse();

    let mut stack: Vec<(usize, Vec<Built>)> = vec![(0, Vec::new())];
    loop {
        let next = *terminals.last().unwrap();
        let mut actions = tables.actions(stack.last().unwrap().0).into_iter();
        match actions.find(|it| it.0 as usize == next).unwrap().1 {
            Action::Shift(state) => {
                let token = Built {
                    kind: KindId(terminals.pop().unwrap()),
                    marks: 0,
                    children: Vec::new(),
                };
                stack.push((state, vec![token]));
            }
            Action::Reduce(index) => {
                let production = &parser.grammar.productions[index];
                let symbols = stack.split_off(stack.len() - production.body.len());
                let mut gotos = tables.gotos(stack.last().unwrap().0);
                let state = gotos.find(|it| it.0 == production.head).unwrap().1;
                stack.push((state, reduce(tree, index, symbols)));
            }
            Action::Accept => return stack.remove(1).1.remove(0),
            Action::Forbid => unreachable!(),
        }
    }
}

fn reduce(tree: &Tree, production: usize, mut symbols: Vec<(usize, Vec<Built>)>) -> Vec<Built> {
    for &(position, bits) in &tree.marks[production] {
        for child in &mut symbols[position as usize].1 {
            if child.marks & SEALED == 0 {
                child.marks |= bits;
            }
        }
    }
    let children = symbols.into_iter().flat_map(|it| it.1).collect();
    match tree.nodes[production] {
        None => children,
        Some(kind) => vec![Built {
            kind,
            marks: 0,
            children,
        }],
    }
}

/// Whether `cast` of this type takes a node of this kind.
fn holds(tree: &Tree, ty: Type, kind: KindId) -> bool {
    match ty {
        Type::Node(own) => own == kind,
        Type::Choice(choice) => tree.view.choices[choice].kinds.contains(&kind),
        Type::Untyped => true,
    }
}

/// The children of `node`, with the labels under which the generated methods yield them.
fn view(tree: &Tree, node: &Built) -> Vec<Element> {
    let element = |child: &Built| Element {
        kind: tree.kinds[child.kind.0].name.clone(),
        labels: Vec::new(),
        children: view(tree, child),
    };
    let mut elements: Vec<_> = node.children.iter().map(element).collect();
    let ty = tree.view.nodes.iter().find(|it| it.kind == node.kind);
    for label in LABELS {
        let mut accessors = ty.iter().flat_map(|it| &it.accessors);
        let Some(accessor) = accessors.find(|it| it.label == label) else {
            continue;
        };
        let mut count = 0;
        for (child, element) in node.children.iter().zip(&mut elements) {
            if child.marks & accessor.mark == accessor.mark
                && (!accessor.must_check_kinds || accessor.kinds.contains(&child.kind))
                && holds(tree, accessor.ty, child.kind)
            {
                element.labels.push(label);
                count += 1;
            }
        }
        assert!(accessor.is_many || count <= 1, "`{label}` is there twice");
    }
    elements
}

/// The parser and the plan of a module with `tree`, and its messages.
fn plan(text: &str) -> (lower::Parser, Tree, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    // `glr` saves the time that it would take to explain the conflicts.
    let options = "tree, glr".parse().unwrap();
    let module = crate::read(options, text.parse().unwrap(), &mut diagnostics).unwrap();
    let tokens = TokenSet::declared(module.token_enum());
    let parser = module.compile(&tokens, None, &mut diagnostics).lowered;
    let tree = Tree::of(&parser.written, &tokens, &mut Diagnostics::default());
    let messages = diagnostics.0.into_iter().map(|it| it.message).collect();
    (parser, tree, messages)
}

#[test]
fn methods_find_exactly_the_children_that_their_labels_stand_around() {
    let mut usable = 0;
    let mut with_seals = 0;
    for seed in 0..80 {
        let mut maker = RuleMaker {
            rng: Rng::with_seed(seed),
            keywords: 0,
        };
        let rules: Vec<_> = (0..NONTERMINALS).map(|it| maker.rule(it)).collect();
        let text = module(&rules);
        let (parser, tree, messages) = plan(&text);
        if !messages.is_empty() || !lower::summarize_forks(&parser).is_empty() {
            continue;
        }
        usable += 1;
        with_seals += usize::from(tree.marks.iter().flatten().any(|it| it.1 & SEALED != 0));
        for sentence in 0..20 {
            let mut oracle = Oracle {
                rules: &rules,
                rng: Rng::with_seed(sentence),
                sentence: Vec::new(),
            };
            let expected = oracle.nonterminal(0, Vec::new()).remove(0);
            let root = build(&parser, &tree, &oracle.sentence);
            assert_eq!(view(&tree, &root), expected.children, "{text}");
        }
    }
    assert!(usable > 25 && with_seals > 10, "{usable}, {with_seals}");
}

fn plan_rules(rules: &str) -> (lower::Parser, Tree, Vec<String>) {
    let tokens = r#"#[automaton] enum Token { #[regex("w")] Word }"#;
    plan(&format!("mod tested {{ {tokens} rules! {{ {rules} }} }}"))
}

#[test]
fn labels_that_kinds_reveal_cost_no_marks() {
    let (_, tree, _) = plan_rules(r#"File -> name:Word items:list(Item, ","); Item -> "x";"#);
    assert!(tree.marks.iter().all(Vec::is_empty));
}

#[test]
fn methods_come_in_the_order_of_their_labels() {
    let (_, tree, _) = plan_rules(r#"File -> a:"pub"? b:Word (":" c:Word)? d:";";"#);
    let accessors = tree.view.nodes[0].accessors.iter();
    let labels: Vec<_> = accessors.map(|it| &it.label).collect();
    assert_eq!(labels, ["a", "b", "c", "d"]);
}

#[test]
fn a_hidden_nonterminal_never_marks_itself() {
    let rules = r#"File -> all:Words last:Word; #[hidden] Words -> (rest:Words)? Word ",";"#;
    let (_, tree, messages) = plan_rules(rules);
    assert_eq!(
        messages,
        ["the label `rest` gets no method in the typed view"]
    );
    let accessors = tree.view.nodes[0].accessors.iter();
    let labels: Vec<_> = accessors.map(|it| &it.label).collect();
    assert_eq!(labels, ["all", "last"]);
}

#[test]
fn labels_of_an_enclosed_term_are_found() {
    // Seven options have more ways than are written out, so the last one gets a helper.
    let options: String = (0..7).map(|n| format!(r#"("k{n}" x{n}:Word)? "#)).collect();
    let (parser, tree, _) = plan_rules(&format!("File -> {options};"));
    assert!(parser.written.nonterminals.len() > 1);
    let root = build(
        &parser,
        &tree,
        &["K0", "Word", "K6", "Word"].map(String::from),
    );
    for (label, position) in [("x0", 1), ("x6", 3)] {
        let mut accessors = tree.view.nodes[0].accessors.iter();
        let mark = accessors.find(|it| it.label == label).unwrap().mark;
        let mut children = root.children.iter();
        assert_eq!(children.position(|it| it.marks & mark != 0), Some(position));
    }
}

#[test]
fn a_node_has_room_for_fifteen_labels_on_children_of_one_kind() {
    let labelled = |count: usize| {
        let terms: String = (0..count).map(|n| format!("x{n}:Word ")).collect();
        plan_rules(&format!("File -> {terms};")).2
    };
    assert_eq!(labelled(15), [""; 0]);
    assert_eq!(
        labelled(16),
        ["`File` has more than 15 labels on children of the same kinds"]
    );
}
