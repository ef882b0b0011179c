//! The typed view: a struct for each kind of node, with a method for each label.

use automata_core_grammars::ordered::{Set, sort_by_key};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::children::{Children, Labelled};
use super::choices::{ChoiceType, Choices, Type};
use super::kinds::{KindId, Kinds, Origin, plain};
use super::marks::Marks;
use super::places::{LabelUse, Places};
use crate::grammar::{Grammar, RuleId};

/// The types of the module `ast`.
pub(crate) struct View {
    pub(crate) nodes: Vec<NodeType>,
    pub(crate) choices: Vec<ChoiceType>,
}

/// The struct for one kind of node.
pub(crate) struct NodeType {
    pub(crate) kind: KindId,
    /// The rules that make such nodes.
    pub(crate) rules: Vec<RuleId>,
    pub(crate) accessors: Vec<Accessor>,
}

/// The method for one label. A child has the label if its kind is among `kinds`, and if it has the
/// bit `mark`.
pub(crate) struct Accessor {
    pub(crate) label: String,
    /// The first rule in which the label stands.
    pub(crate) rule: RuleId,
    pub(crate) kinds: Vec<KindId>,
    /// This is 0 if the kinds say enough.
    pub(crate) mark: u16,
    pub(crate) ty: Type,
    /// Whether a child without the label could pass for `ty`, and has no mark to give it away.
    pub(crate) must_check_kinds: bool,
    /// Whether one node can have several such children.
    pub(crate) is_many: bool,
}

impl View {
    pub(super) fn of(
        grammar: &Grammar,
        kinds: &Kinds,
        places: &Places,
        choices: Choices,
        children: &[Children],
        marks: &Marks,
    ) -> Self {
        let mut rules = vec![Vec::new(); kinds.list.len()];
        let mut seen = Set::new();
        for id in grammar.alternative_ids() {
            let rule = grammar[id].rule;
            if let Some(node) = kinds.node_of(id)
                && seen.insert(rule)
            {
                rules[node.0].push(rule);
            }
        }
        let mut nodes = Vec::new();
        for Children { node, labels, .. } in children {
            let mut labels: Vec<&Labelled> = labels.iter().collect_vec();
            sort_by_key(&mut labels, |it| {
                written_position(it.label, grammar, places)
            });
            let accessors = labels.into_iter();
            let accessors = accessors.map(|it| accessor(it, kinds, places, &choices.list, marks));
            nodes.push(NodeType {
                kind: *node,
                rules: std::mem::take(&mut rules[node.0]),
                accessors: accessors.collect_vec(),
            });
        }
        Self {
            nodes,
            choices: choices.list,
        }
    }
}

/// The label's rule, and how many labels come before it there. Methods are listed in this order.
fn written_position(label: LabelUse, grammar: &Grammar, places: &Places) -> (usize, Option<usize>) {
    let mut names = Vec::new();
    for term in grammar[label.rule].branches.iter().flatten() {
        term.walk(&mut |term| names.push_all(term.tree_label().map(plain)));
    }
    let own = &places.names[label.id.0];
    (
        label.rule.index(),
        names.iter().position(|name| name == own),
    )
}

fn accessor(
    labelled: &Labelled,
    kinds: &Kinds,
    places: &Places,
    choices: &[ChoiceType],
    marks: &Marks,
) -> Accessor {
    let label = labelled.label;
    let needs_mark = labelled.needs_mark();
    let ty = type_of(labelled, kinds, choices);
    let is_type_too_wide = match ty {
        Type::Node(_) => false,
        Type::Choice(choice) => {
            let mut held = choices[choice].kinds.iter();
            held.any(|kind| labelled.others.contains(kind))
        }
        Type::Untyped => true,
    };
    Accessor {
        label: places.names[label.id.0].clone(),
        rule: label.rule,
        kinds: labelled.kinds.clone(),
        mark: if needs_mark {
            marks.bits[label.id.0]
        } else {
            0
        },
        ty,
        must_check_kinds: is_type_too_wide && !needs_mark,
        is_many: labelled.is_many,
    }
}

/// The choice that the label stands on, or else the narrowest type that holds all its kinds.
fn type_of(labelled: &Labelled, kinds: &Kinds, choices: &[ChoiceType]) -> Type {
    let holds_all = |choice: &usize| {
        let held = &choices[*choice].kinds;
        let mut wanted = labelled.kinds.iter();
        wanted.all(|kind| held.binary_search(kind).is_ok())
    };
    if let Some(choice) = labelled.choices.iter().copied().find(holds_all) {
        return Type::Choice(choice);
    }
    let is_node = |kind: &KindId| kinds.list[kind.0].origin == Origin::Node;
    if let [only] = labelled.kinds.as_slice()
        && is_node(only)
    {
        return Type::Node(*only);
    }
    // For mere tokens, an enum that the rule does not name would be a surprise.
    if !labelled.kinds.iter().any(is_node) {
        return Type::Untyped;
    }
    let candidates = (0..choices.len()).filter(holds_all);
    let narrowest = candidates.min_by_key(|&choice| choices[choice].kinds.len());
    narrowest.map_or(Type::Untyped, Type::Choice)
}
