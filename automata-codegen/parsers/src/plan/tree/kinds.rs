//! Names and numbers the kinds of a tree, and says which alternatives make nodes.
//!
//! All kinds share one enum, so their names must differ. A name that the user chose stays as it is,
//! and two of those that clash are a mistake. Any other name gives way: beside a node `If`, the
//! token `"if"` is called `IfToken`.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_common::spec::DEFAULT_SKIP_KIND;
use automata_codegen_common::tokens::TokenSet;
use automata_codegen_syntax::{Ident, unraw};
use automata_core_grammars::ordered::{Map, Set};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use crate::grammar::{
    Alternative, AlternativeId, Body, Grammar, GrammarRule, NonterminalKind, Shape, Term,
};

/// The most kinds that a tree has room for.
const MOST_KINDS: usize = 16_384;

/// A kind, by its position in the enum. That of a token has the number of its terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct KindId(pub(crate) usize);

/// One variant of the enum `Kind`.
pub(crate) struct Kind {
    /// Its name, without any `r#`.
    pub(crate) name: String,
    pub(crate) origin: Origin,
}

/// What a kind stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A token that has a pattern.
    Pattern,
    /// Any other token: a keyword, a sign, or one that layout or the parser supplies.
    Token,
    /// The node around tokens that were dropped.
    Error,
    /// Text that no rule of the lexer matches.
    Unknown,
    /// A kind of skip.
    Skip,
    /// A node that rules make.
    Node,
    /// The root of a start symbol that is a plain choice, and so makes no node elsewhere.
    ChoiceRoot,
}

/// The kinds of a grammar.
pub(super) struct Kinds {
    pub(super) list: Vec<Kind>,
    pub(super) first_skip: KindId,
    /// For each start symbol, the kind of its root.
    pub(super) roots: Vec<KindId>,
    /// The heads of the plain choices that get an enum.
    pub(super) choices: Set<String>,
    /// For each alternative, the node that it makes.
    nodes: Vec<Option<KindId>>,
}

impl Kinds {
    pub(super) fn of(grammar: &Grammar, tokens: &TokenSet, diagnostics: &mut Diagnostics) -> Self {
        let node_names = node_names(grammar, diagnostics);
        let root_names = root_names(grammar);
        let choices = choices(grammar, &node_names, diagnostics);

        let mut distinct_nodes = Vec::new();
        let mut positions = Map::new();
        for &name in root_names.iter().chain(node_names.iter().flatten()) {
            let next = distinct_nodes.len();
            if *positions.get_or(plain(name), next) == next {
                distinct_nodes.push(name);
            }
        }
        let mut list = leaves(grammar, tokens, &distinct_nodes, &choices, diagnostics);
        let first_node = list.len();
        for name in distinct_nodes {
            let name = plain(name);
            let origin = if choices.contains(&name) {
                Origin::ChoiceRoot
            } else {
                Origin::Node
            };
            list.push(Kind { name, origin });
        }
        if list.len() > MOST_KINDS
            && let Some(rule) = grammar.rules.last()
        {
            let message = format!("a tree can have at most {MOST_KINDS} kinds of node and token");
            diagnostics.error(rule.head.span(), message);
        }

        let number = |name: &Ident| {
            let position = positions.get(&plain(name)).expect("each node is listed");
            KindId(first_node + position)
        };
        Self {
            list,
            first_skip: KindId(tokens.kinds.len() + 2),
            roots: root_names.into_iter().map(number).collect_vec(),
            choices,
            nodes: node_names.iter().map(|name| name.map(number)).collect_vec(),
        }
    }

    /// The node that an alternative makes, if it makes one.
    pub(super) fn node_of(&self, alternative: AlternativeId) -> Option<KindId> {
        self.nodes[alternative.index()]
    }

    /// The kinds that have this origin.
    pub(super) fn with_origin(&self, origin: Origin) -> impl Iterator<Item = KindId> {
        let all = (0..self.list.len()).map(KindId);
        all.filter(move |kind| self.list[kind.0].origin == origin)
    }
}

/// A name without any `r#`.
pub(super) fn plain(name: &Ident) -> String {
    unraw(name)
}

/// The head of each start symbol.
fn root_names(grammar: &Grammar) -> Vec<&Ident> {
    let mut names = Vec::new();
    for start in &grammar.starts {
        let first_rule = grammar.heads.iter().position(|head| head == start);
        let rule = &grammar.rules[first_rule.expect("a start symbol has a rule")];
        match &rule.tree.head_shape {
            Some(Shape::Node(name)) => names.push(name),
            _ => names.push(&rule.head),
        }
    }
    names
}

/// For each alternative, the name of the node that it makes.
fn node_names<'a>(grammar: &'a Grammar, diagnostics: &mut Diagnostics) -> Vec<Option<&'a Ident>> {
    let mut names = Vec::new();
    let mut reported = Set::new();
    for alternative in &grammar.alternatives {
        let rule = &grammar[alternative.rule];
        let is_inline = grammar[alternative.head].kind == NonterminalKind::Inline;
        if is_inline
            && let Some(Shape::Node(name)) = rule.tree.shape()
            && reported.insert(plain(name))
        {
            let message = format!("`{}` is inline, so it cannot make a node", rule.head);
            diagnostics
                .error(name.span(), message)
                .help("remove `inline`, or give this alternative a nonterminal of its own");
        }
        names.push(node_name(alternative, rule).filter(|_| !is_inline));
    }
    names
}

fn node_name<'a>(alternative: &Alternative, rule: &'a GrammarRule) -> Option<&'a Ident> {
    let Body::Sequence(terms) = &alternative.body else {
        return None;
    };
    // A node holds at least one token, so guards and other markers make none.
    if terms.iter().all(Term::is_empty_group) {
        return None;
    }
    match rule.tree.shape() {
        Some(Shape::Node(name)) => Some(name),
        Some(Shape::Hidden) => None,
        None if rule.tree.is_in_choice => None,
        None => Some(&rule.head),
    }
}

/// The heads of the plain choices, without those that are hidden or make nodes of their own name.
fn choices(
    grammar: &Grammar,
    node_names: &[Option<&Ident>],
    diagnostics: &mut Diagnostics,
) -> Set<String> {
    let mut excluded = Set::new();
    for (alternative, name) in grammar.alternatives.iter().zip(node_names) {
        let head = &grammar[alternative.rule].head;
        if *name == Some(head) {
            excluded.insert(plain(head));
        }
    }
    let mut choices = Set::new();
    for rule in &grammar.rules {
        let is_hidden = matches!(rule.tree.own_shape, Some(Shape::Hidden));
        if rule.tree.is_in_choice && rule.tree.head_shape.is_none() && !is_hidden {
            let head = plain(&rule.head);
            if !excluded.contains(&head) {
                choices.insert(head);
            }
        }
    }
    for name in node_names.iter().flatten() {
        if choices.contains(&plain(name)) && excluded.insert(plain(name)) {
            let message = format!("`{name}` is a plain choice, so a node cannot have its name");
            diagnostics
                .error(name.span(), message)
                .note(format!("`ast::{name}` would be both an enum and a struct"))
                .help("rename the node, or make the choice `#[hidden]`");
        }
    }
    let mut kept = Set::new();
    for rule in &grammar.rules {
        let head = plain(&rule.head);
        if choices.contains(&head) && !excluded.contains(&head) {
            kept.insert(head);
        }
    }
    kept
}

/// The kinds that come before the `nodes`.
fn leaves(
    grammar: &Grammar,
    tokens: &TokenSet,
    nodes: &[&Ident],
    choices: &Set<String>,
    diagnostics: &mut Diagnostics,
) -> Vec<Kind> {
    let mut names = Names::new(choices);
    for node in nodes {
        names.choose(node, "a node", diagnostics);
    }
    let skips = tokens.skip_kinds.iter();
    let skips = skips.map(|it| names.choose(it, "a kind of skip", diagnostics));
    let skips: Vec<String> = skips.collect_vec();

    // A token that rules can quote needs no particular name, so the others go first.
    let mut token_names = vec![None; tokens.kinds.len()];
    let mut seen = Set::new();
    for (index, terminal) in grammar.terminals.list.iter().enumerate() {
        // Two variants may have one name under different `#[cfg]`s.
        if !terminal.is_literal && seen.insert(plain(&terminal.variant)) {
            token_names[index] = Some(names.choose(&terminal.variant, "a token", diagnostics));
        }
    }
    // If no node has taken its name, a variant that the user wrote keeps it.
    let declared: Set<String> = grammar.terminals.declared_variants().collect();
    for (token, name) in tokens.kinds.iter().zip(&mut token_names) {
        let wanted = plain(&token.variant);
        if name.is_none() && declared.contains(&token.variant.to_string()) && names.is_free(&wanted)
        {
            *name = Some(names.fit(&wanted, "Token"));
        }
    }
    let kind = |name, origin| Kind { name, origin };
    let error = kind(names.fit("Error", "Node"), Origin::Error);
    let unknown = kind(names.fit("Unknown", "Text"), Origin::Unknown);
    let default_skip = kind(names.fit(DEFAULT_SKIP_KIND, "Skip"), Origin::Skip);

    let mut list = Vec::new();
    for (token, name) in tokens.kinds.iter().zip(token_names) {
        let name = name.unwrap_or_else(|| names.fit(&plain(&token.variant), "Token"));
        let origin = if token.has_pattern {
            Origin::Pattern
        } else {
            Origin::Token
        };
        list.push(kind(name, origin));
    }
    list.push_all([error, unknown, default_skip]);
    list.push_all(skips.into_iter().map(|name| kind(name, Origin::Skip)));
    list
}

/// The names that have been given out.
struct Names<'a> {
    /// What each name stands for, as a message says it.
    owners: Map<String, &'static str>,
    /// The enums of the typed view. A token with such a name would clash with a nested enum.
    choices: &'a Set<String>,
}

impl<'a> Names<'a> {
    fn new(choices: &'a Set<String>) -> Self {
        Self {
            owners: Map::new(),
            choices,
        }
    }

    /// Gives out a name that the user chose for `owner`.
    fn choose(
        &mut self,
        ident: &Ident,
        owner: &'static str,
        diagnostics: &mut Diagnostics,
    ) -> String {
        let name = plain(ident);
        let Some(earlier) = self.owners.get(&name) else {
            self.owners.get_or(name.clone(), owner);
            return name;
        };
        let message = format!("`Kind::{name}` would be both {owner} and {earlier}");
        diagnostics
            .error(ident.span(), message)
            .help("rename one of the two");
        self.fit(&name, "Token")
    }

    fn is_free(&self, name: &String) -> bool {
        self.owners.get(name).is_none() && !self.choices.contains(name)
    }

    /// Gives out `wanted`, with `suffix` added as often as it takes to make it a new name.
    fn fit(&mut self, wanted: &str, suffix: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.is_free(&name) {
            name.push_str(suffix);
        }
        self.owners.get_or(name.clone(), "another kind");
        name
    }
}
