//! Makes an enum of each plain choice.
//!
//! Each alternative gives a variant: a node, a token, or another choice. A nonterminal that has no
//! type of its own, such as a hidden one, gives a variant for each thing that it can stand for.

use automata_core_grammars::ordered::{Map, Set, sort};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::kinds::{KindId, Kinds, Origin, plain};
use super::places::Places;
use crate::grammar::{AlternativeId, Body, Grammar, NonterminalId, RuleId, Symbol, Term, TermKind};

/// A type of the typed view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Type {
    /// The struct of the nodes of this kind.
    Node(KindId),
    /// The enum with this position among the choices.
    Choice(usize),
    /// The runtime's `Node`, which serves for tokens and for mixtures that have no enum.
    Untyped,
}

/// The enum of a plain choice. All instances of a template share one.
pub(crate) struct ChoiceType {
    pub(crate) name: String,
    pub(crate) rules: Vec<RuleId>,
    pub(crate) variants: Vec<Variant>,
    /// The kinds that it can hold, in order.
    pub(crate) kinds: Vec<KindId>,
    /// The kind of the root, if the choice is a start symbol.
    pub(crate) root: Option<KindId>,
}

/// One variant of a [`ChoiceType`].
pub(crate) struct Variant {
    pub(crate) name: String,
    pub(crate) ty: Type,
    /// The kinds that it takes. One that an earlier variant takes is not among them.
    pub(crate) kinds: Vec<KindId>,
}

/// The enums of a grammar.
pub(super) struct Choices {
    pub(super) list: Vec<ChoiceType>,
    /// For each nonterminal, the position of its enum.
    pub(super) by_nonterminal: Vec<Option<usize>>,
}

/// What an alternative can stand for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Member {
    Kind(KindId),
    Choice(usize),
}

pub(super) fn all(grammar: &Grammar, kinds: &Kinds, places: &Places) -> Choices {
    let mut list: Vec<ChoiceType> = Vec::new();
    let mut instances: Vec<Vec<NonterminalId>> = Vec::new();
    let mut by_nonterminal = vec![None; grammar.nonterminals.len()];
    let mut positions = Map::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let name = plain(&rule.head);
        if !kinds.choices.contains(&name) {
            continue;
        }
        let position = *positions.get_or(name.clone(), list.len());
        if position == list.len() {
            list.push(ChoiceType::new(name, kinds));
            instances.push(Vec::new());
        }
        list[position].rules.push(RuleId::new(index));
        let head = grammar.heads[index];
        if by_nonterminal[head.index()].replace(position).is_none() {
            instances[position].push(head);
        }
    }

    let finder = MemberFinder {
        grammar,
        kinds,
        places,
        by_head: grammar.alternatives_by_head(),
        choices: &by_nonterminal,
    };
    let members = instances.iter().map(|it| finder.members(it)).collect_vec();
    let reached = (0..list.len()).map(|choice| flatten(&members, choice, &|_| true));
    let reached = reached.collect_vec();
    for (choice, reached) in list.iter_mut().zip(&reached) {
        choice.kinds = reached.iter().filter_map(Member::kind).collect_vec();
        sort(&mut choice.kinds);
    }
    for choice in 0..list.len() {
        // Two enums cannot contain each other, so those are opened up.
        let leads_back = |other: usize| reached[other].contains(&Member::Choice(choice));
        let mut own = flatten(&members, choice, &leads_back);
        own.retain(|member| !matches!(*member, Member::Choice(other) if leads_back(other)));
        list[choice].variants = variants(&own, &list, kinds);
    }
    Choices {
        list,
        by_nonterminal,
    }
}

impl ChoiceType {
    fn new(name: String, kinds: &Kinds) -> Self {
        let mut roots = kinds.roots.iter().copied();
        Self {
            root: roots.find(|root| kinds.list[root.0].name == name),
            name,
            rules: Vec::new(),
            variants: Vec::new(),
            kinds: Vec::new(),
        }
    }
}

impl Member {
    fn kind(&self) -> Option<KindId> {
        match *self {
            Self::Kind(kind) => Some(kind),
            Self::Choice(_) => None,
        }
    }
}

/// The members of `choice`, each once. A choice that `opens` accepts is followed by its members.
fn flatten(members: &[Vec<Member>], choice: usize, opens: &dyn Fn(usize) -> bool) -> Vec<Member> {
    let mut found = Vec::new();
    let mut seen = Set::new();
    // This is a stack, with the next member on top.
    let mut pending: Vec<Member> = members[choice].iter().rev().copied().collect_vec();
    while let Some(member) = pending.pop() {
        if !seen.insert(member) {
            continue;
        }
        found.push(member);
        if let Member::Choice(inner) = member
            && opens(inner)
        {
            pending.extend(members[inner].iter().rev());
        }
    }
    found
}

fn variants(members: &[Member], choices: &[ChoiceType], kinds: &Kinds) -> Vec<Variant> {
    let mut variants = Vec::new();
    let mut taken = Set::new();
    for &member in members {
        let (name, ty, mut own) = match member {
            Member::Choice(inner) => {
                let choice = &choices[inner];
                (&choice.name, Type::Choice(inner), choice.kinds.clone())
            }
            Member::Kind(id) if kinds.list[id.0].origin == Origin::Node => {
                (&kinds.list[id.0].name, Type::Node(id), vec![id])
            }
            Member::Kind(id) => (&kinds.list[id.0].name, Type::Untyped, vec![id]),
        };
        own.retain(|&kind| taken.insert(kind));
        if !own.is_empty() {
            variants.push(Variant {
                name: name.clone(),
                ty,
                kinds: own,
            });
        }
    }
    variants
}

struct MemberFinder<'a> {
    grammar: &'a Grammar,
    kinds: &'a Kinds,
    places: &'a Places,
    by_head: Vec<Vec<AlternativeId>>,
    choices: &'a [Option<usize>],
}

/// Something that is still to be looked into.
enum Step<'a> {
    Alternative(AlternativeId),
    Term(&'a Term),
}

impl<'a> MemberFinder<'a> {
    /// What the alternatives of these nonterminals stand for, in the order in which it is written.
    fn members(&self, instances: &[NonterminalId]) -> Vec<Member> {
        let mut members = Vec::new();
        let mut is_opened = vec![false; self.choices.len()];
        // This is a stack, with the next step on top.
        let mut pending = Vec::new();
        for &instance in instances.iter().rev() {
            self.open(instance, &mut pending);
        }
        while let Some(step) = pending.pop() {
            let Some(symbol) = self.follow(step, &mut members, &mut pending) else {
                continue;
            };
            match symbol {
                Symbol::Terminal(terminal) if terminal == self.grammar.terminals.error() => {}
                Symbol::Terminal(terminal) => members.push(Member::Kind(KindId(terminal.index()))),
                Symbol::Nonterminal(inner) => {
                    if let Some(choice) = self.choices[inner.index()] {
                        members.push(Member::Choice(choice));
                    } else if !std::mem::replace(&mut is_opened[inner.index()], true) {
                        self.open(inner, &mut pending);
                    }
                }
            }
        }
        members
    }

    fn open(&self, nonterminal: NonterminalId, pending: &mut Vec<Step<'a>>) {
        let alternatives = self.by_head[nonterminal.index()].iter().rev();
        pending.push_all(alternatives.map(|&it| Step::Alternative(it)));
    }

    /// Takes one step. If that is a term which stands for one symbol, this returns the symbol.
    fn follow(
        &self,
        step: Step<'a>,
        members: &mut Vec<Member>,
        pending: &mut Vec<Step<'a>>,
    ) -> Option<Symbol> {
        match step {
            Step::Alternative(id) => match (self.kinds.node_of(id), &self.grammar[id].body) {
                (Some(node), _) => members.push(Member::Kind(node)),
                (None, Body::Sequence(terms)) => self.push_content(terms, pending),
                (None, Body::Repetition { item, .. } | Body::Enclosure(item)) => {
                    pending.push(Step::Term(item));
                }
            },
            Step::Term(term) => match &term.kind {
                TermKind::Symbol(symbol, _) => return Some(*symbol),
                TermKind::Inlined(inner, _) => return Some(Symbol::Nonterminal(*inner)),
                TermKind::Repeated(list) => return Some(Symbol::Nonterminal(list.helper)),
                TermKind::Optional(item) => pending.push(Step::Term(item)),
                TermKind::Group(branches) => {
                    for terms in branches.iter().rev() {
                        self.push_content(terms, pending);
                    }
                }
                TermKind::Name(_) | TermKind::List(_) | TermKind::Application(_) => {}
            },
        }
        None
    }

    fn push_content(&self, terms: &'a [Term], pending: &mut Vec<Step<'a>>) {
        if terms.iter().any(Term::is_error) {
            return;
        }
        let punctuation = self.places.content.punctuation(terms);
        for (term, is_punctuation) in terms.iter().zip(punctuation).rev() {
            if !is_punctuation {
                pending.push(Step::Term(term));
            }
        }
    }
}
