//! Writes out the macros, groups and repetitions of a grammar, as lalrpop does.
//!
//! The output keeps its macros. But how one is best written depends on all its uses: which
//! arguments have values, and which may be empty. So the other passes look at this graph, which has
//! a [`Node`] for each distinct symbol.

use std::collections::{HashMap, HashSet};
use std::ops::Index;

use super::conditions;
use super::syntax::{
    Alternative, Binding, Grammar, Item, MatchKind, Nonterminal, Side, Symbol, SymbolKind,
    Terminal, TypePart,
};
use crate::import::module::Remark;

/// The most nodes there may be, and the longest name of one. Only a macro that never ends, or
/// nearly never, gets that far.
const NODE_LIMIT: usize = 100_000;
const NAME_LIMIT: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NodeId(pub(super) usize);

pub(super) struct Node<'g> {
    /// What lalrpop calls it, such as `Comma<Expr>` or `(<Expr> ",")*`.
    pub(super) name: String,
    /// The line of its first use.
    pub(super) line: usize,
    pub(super) kind: NodeKind<'g>,
}

pub(super) enum NodeKind<'g> {
    Terminal(Terminal),
    Error,
    /// `@L` or `@R`.
    Position,
    /// A macro's parameter, where it stands for any argument.
    Parameter(&'g str),
    Group(Sequence<'g>),
    Repeat(NodeId, char),
    /// A nonterminal or an instance of a macro. Under `#[cfg]` it may have several definitions.
    Rule {
        arguments: Vec<NodeId>,
        definitions: Vec<Definition<'g>>,
    },
}

/// Items as they are written, and the node that each stands for.
pub(super) struct Sequence<'g> {
    pub(super) items: &'g [Item],
    pub(super) nodes: Vec<NodeId>,
}

pub(super) struct Definition<'g> {
    pub(super) nonterminal: &'g Nonterminal,
    /// The node for each `#Symbol#` in its type.
    pub(super) in_type: Vec<NodeId>,
    /// The alternatives whose conditions hold.
    pub(super) alternatives: Vec<(&'g Alternative, Sequence<'g>)>,
}

impl<'g> Node<'g> {
    pub(super) fn definitions(&self) -> &[Definition<'g>] {
        match &self.kind {
            NodeKind::Rule { definitions, .. } => definitions,
            _ => &[],
        }
    }

    /// The sequences of a group or of a rule.
    pub(super) fn sequences(&self) -> Vec<&Sequence<'g>> {
        if let NodeKind::Group(sequence) = &self.kind {
            return vec![sequence];
        }
        let alternatives = self.definitions().iter().flat_map(|it| &it.alternatives);
        alternatives.map(|(_, sequence)| sequence).collect()
    }

    /// The symbols on the right sides of its productions, in order.
    pub(super) fn children(&self) -> Vec<NodeId> {
        if let NodeKind::Repeat(inner, _) = self.kind {
            return vec![inner];
        }
        let sequences = self.sequences().into_iter();
        sequences.flat_map(|it| it.nodes.iter().copied()).collect()
    }

    /// The [`Node::children`] that are not under a `#[cfg]`.
    fn unconditional_children(&self) -> Vec<NodeId> {
        let NodeKind::Rule { definitions, .. } = &self.kind else {
            return self.children();
        };
        let mut children = Vec::new();
        for definition in definitions {
            for (alternative, sequence) in &definition.alternatives {
                let own = &definition.nonterminal.attributes;
                if own
                    .iter()
                    .chain(&alternative.attributes)
                    .all(|it| it.name != "cfg")
                {
                    children.extend(&sequence.nodes);
                }
            }
        }
        children
    }
}

pub(super) struct Instances<'g> {
    /// Those of the grammar come first, and then those that have a [`NodeKind::Parameter`] in them.
    pub(super) nodes: Vec<Node<'g>>,
    /// How many nodes are the grammar's.
    real_count: usize,
    /// The nodes that each written symbol stands for, by its id.
    pub(super) sites: Vec<Vec<NodeId>>,
    /// For each written nonterminal, its node. A macro's arguments are its own parameters there.
    pub(super) generic: Vec<NodeId>,
}

impl<'g> Index<NodeId> for Instances<'g> {
    type Output = Node<'g>;

    fn index(&self, id: NodeId) -> &Node<'g> {
        &self.nodes[id.0]
    }
}

impl<'g> Instances<'g> {
    pub(super) fn of(grammar: &'g Grammar) -> Result<Self, Remark> {
        let mut expander = Expander::new(grammar);
        let nonterminals = grammar.nonterminals.iter();
        for nonterminal in nonterminals.filter(|it| it.parameters.is_empty()) {
            expander.rule(&nonterminal.name, Vec::new(), nonterminal.line)?;
        }
        expander.define_pending()?;

        expander.instances.real_count = expander.instances.nodes.len();
        expander.is_generic = true;
        for nonterminal in &grammar.nonterminals {
            let line = nonterminal.line;
            let mut arguments = Vec::new();
            for name in &nonterminal.parameters {
                arguments.push(expander.add(
                    format!("${name}"),
                    line,
                    NodeKind::Parameter(name),
                )?);
            }
            let node = expander.rule(&nonterminal.name, arguments, line)?;
            expander.instances.generic.push(node);
        }
        expander.define_pending()?;
        Ok(expander.instances)
    }

    /// The nodes of the grammar itself.
    pub(super) fn real(&self) -> &[Node<'g>] {
        &self.nodes[..self.real_count]
    }

    /// The nodes that `symbol` stands for. In a macro there may be any number.
    pub(super) fn at(&self, symbol: &Symbol) -> &[NodeId] {
        &self.sites[symbol.id.0]
    }

    /// The terminals that some rule matches, each with the line of its first use, in that order.
    /// Quoted text that is only compared in conditions is not among them.
    pub(super) fn matched_terminals(&self) -> Vec<(usize, &Terminal)> {
        let matched: HashSet<_> = self.real().iter().flat_map(Node::children).collect();
        let mut terminals = Vec::new();
        for (index, node) in self.real().iter().enumerate() {
            if let NodeKind::Terminal(terminal) = &node.kind
                && matched.contains(&NodeId(index))
            {
                terminals.push((node.line, terminal));
            }
        }
        terminals.sort_by_key(|&(line, _)| line);
        terminals
    }

    /// The names of the nonterminals and macros that `starts` lead to, whichever `#[cfg]`s hold.
    pub(super) fn reachable_names(&self, starts: &[NodeId]) -> HashSet<&'g str> {
        let mut names = HashSet::new();
        let mut seen: HashSet<_> = starts.iter().copied().collect();
        let mut pending = starts.to_vec();
        while let Some(id) = pending.pop() {
            let definitions = self[id].definitions().iter();
            names.extend(definitions.map(|it| it.nonterminal.name.as_str()));
            let children = self[id].unconditional_children().into_iter();
            pending.extend(children.filter(|&child| seen.insert(child)));
        }
        names
    }
}

/// The argument for each parameter of a macro.
type Arguments<'g> = HashMap<&'g str, NodeId>;

struct Expander<'g> {
    instances: Instances<'g>,
    by_name: HashMap<String, NodeId>,
    written: HashMap<&'g str, Vec<&'g Nonterminal>>,
    named_terminals: HashSet<&'g str>,
    /// The rules that have no definitions yet, with their names as written.
    pending: Vec<(NodeId, &'g str)>,
    /// Whether the grammar's own nodes are done, so that only types are of interest.
    is_generic: bool,
}

impl<'g> Expander<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let mut written = HashMap::<_, Vec<_>>::new();
        for nonterminal in &grammar.nonterminals {
            let definitions = written.entry(nonterminal.name.as_str()).or_default();
            definitions.push(nonterminal);
        }
        let conversions = grammar.external.conversions.iter();
        let mut terminals: Vec<_> = conversions.map(|it| &it.terminal).collect();
        for entry in grammar.match_levels.iter().flatten() {
            if let MatchKind::Token { name, .. } = &entry.kind {
                terminals.push(name);
            }
        }
        let named_terminals = terminals.into_iter().filter_map(|it| match it {
            Terminal::Named(name) => Some(name.as_str()),
            _ => None,
        });
        Self {
            instances: Instances {
                nodes: Vec::new(),
                real_count: 0,
                sites: vec![Vec::new(); grammar.symbol_count],
                generic: Vec::new(),
            },
            by_name: HashMap::new(),
            written,
            named_terminals: named_terminals.collect(),
            pending: Vec::new(),
            is_generic: false,
        }
    }

    /// The node called `name`, which is made of `kind` if it is new.
    fn add(&mut self, name: String, line: usize, kind: NodeKind<'g>) -> Result<NodeId, Remark> {
        if let Some(&id) = self.by_name.get(&name) {
            return Ok(id);
        }
        let id = NodeId(self.instances.nodes.len());
        let is_long = name.len() > NAME_LIMIT && !matches!(kind, NodeKind::Terminal(_));
        if is_long || id.0 >= NODE_LIMIT {
            let message = format!(
                "the macros here do not end within the limits of {NODE_LIMIT} distinct symbols, \
                 and of {NAME_LIMIT} bytes for one"
            );
            return Err(Remark::new(line, message));
        }
        self.by_name.insert(name.clone(), id);
        self.instances.nodes.push(Node { name, line, kind });
        Ok(id)
    }

    fn rule(
        &mut self,
        name: &'g str,
        arguments: Vec<NodeId>,
        line: usize,
    ) -> Result<NodeId, Remark> {
        let Some(written) = self.written.get(name) else {
            let message = format!("there is no nonterminal or terminal called `{name}`");
            return Err(Remark::new(line, message));
        };
        if written
            .iter()
            .all(|it| it.parameters.len() != arguments.len())
        {
            let wanted = written[0].parameters.len();
            let given = arguments.len();
            let message = format!("the number of arguments of `{name}` is {wanted}, not {given}");
            return Err(Remark::new(line, message));
        }
        let names: Vec<_> = arguments
            .iter()
            .map(|&it| &*self.instances[it].name)
            .collect();
        let full_name = if names.is_empty() {
            name.to_owned()
        } else {
            format!("{name}<{}>", names.join(", "))
        };
        let count = self.instances.nodes.len();
        let kind = NodeKind::Rule {
            arguments,
            definitions: Vec::new(),
        };
        let id = self.add(full_name, line, kind)?;
        if id.0 == count {
            self.pending.push((id, name));
        }
        Ok(id)
    }

    fn define_pending(&mut self) -> Result<(), Remark> {
        // The rules are taken in order, so that the first mistake in the file is found first.
        while !self.pending.is_empty() {
            for (id, name) in std::mem::take(&mut self.pending) {
                self.define(id, name)?;
            }
        }
        Ok(())
    }

    fn define(&mut self, id: NodeId, name: &'g str) -> Result<(), Remark> {
        let NodeKind::Rule { arguments, .. } = &self.instances[id].kind else {
            unreachable!("only rules are pending");
        };
        let arguments = arguments.clone();
        let mut definitions = Vec::new();
        for nonterminal in self.written[name].clone() {
            if nonterminal.parameters.len() == arguments.len() {
                let parameters = nonterminal.parameters.iter().map(String::as_str);
                let scope = parameters.zip(arguments.iter().copied()).collect();
                definitions.push(self.definition(nonterminal, &scope)?);
            }
        }
        self.instances.nodes[id.0].kind = NodeKind::Rule {
            arguments,
            definitions,
        };
        Ok(())
    }

    fn definition(
        &mut self,
        nonterminal: &'g Nonterminal,
        scope: &Arguments<'g>,
    ) -> Result<Definition<'g>, Remark> {
        let mut definition = Definition {
            nonterminal,
            in_type: Vec::new(),
            alternatives: Vec::new(),
        };
        for part in nonterminal.ty.iter().flatten() {
            if let TypePart::Of(symbol) = part {
                definition.in_type.push(self.symbol(symbol, scope)?);
            }
        }
        if self.is_generic && nonterminal.ty.is_some() {
            return Ok(definition);
        }
        for alternative in &nonterminal.alternatives {
            if self.applies(alternative, scope)? {
                let sequence = self.sequence(&alternative.items, scope)?;
                definition.alternatives.push((alternative, sequence));
            }
        }
        Ok(definition)
    }

    fn applies(&self, alternative: &Alternative, scope: &Arguments<'g>) -> Result<bool, Remark> {
        let Some(condition) = &alternative.condition else {
            return Ok(true);
        };
        let name = &condition.parameter;
        let argument = scope.get(name.as_str());
        let message = match argument.map(|&id| &self.instances[id].kind) {
            Some(NodeKind::Terminal(Terminal::Quoted(text))) => {
                return conditions::holds(condition, text, alternative.line);
            }
            Some(_) if self.is_generic => return Ok(true),
            Some(_) => format!("`{name}` is in a condition, so its argument must be quoted text"),
            None => format!("`{name}` is in a condition, but is no parameter of this rule"),
        };
        Err(Remark::new(alternative.line, message))
    }

    fn sequence(
        &mut self,
        items: &'g [Item],
        scope: &Arguments<'g>,
    ) -> Result<Sequence<'g>, Remark> {
        let nodes = items.iter().map(|item| self.symbol(&item.symbol, scope));
        let nodes = nodes.collect::<Result<_, _>>()?;
        Ok(Sequence { items, nodes })
    }

    fn symbol(&mut self, symbol: &'g Symbol, scope: &Arguments<'g>) -> Result<NodeId, Remark> {
        let line = symbol.line;
        let id = match &symbol.kind {
            SymbolKind::Name(name) if scope.contains_key(name.as_str()) => scope[name.as_str()],
            SymbolKind::Name(name) if self.named_terminals.contains(name.as_str()) => {
                self.terminal(Terminal::Named(name.clone()), line)?
            }
            SymbolKind::Name(name) => self.rule(name, Vec::new(), line)?,
            SymbolKind::Literal(terminal) => self.terminal(terminal.clone(), line)?,
            SymbolKind::Macro(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.symbol(it, scope));
                let arguments = arguments.collect::<Result<_, _>>()?;
                self.rule(name, arguments, line)?
            }
            SymbolKind::Group(items) => {
                let sequence = self.sequence(items, scope)?;
                self.add(self.group_name(&sequence), line, NodeKind::Group(sequence))?
            }
            SymbolKind::Repeat(inner, operator) => {
                let inner = self.symbol(inner, scope)?;
                let name = format!("{}{operator}", self.instances[inner].name);
                self.add(name, line, NodeKind::Repeat(inner, *operator))?
            }
            SymbolKind::Position(side) => {
                let name = if *side == Side::Start { "@L" } else { "@R" };
                self.add(name.to_owned(), line, NodeKind::Position)?
            }
            SymbolKind::Error => self.add("!".to_owned(), line, NodeKind::Error)?,
        };
        if !self.is_generic {
            self.instances.sites[symbol.id.0].push(id);
        }
        Ok(id)
    }

    fn terminal(&mut self, terminal: Terminal, line: usize) -> Result<NodeId, Remark> {
        self.add(terminal.to_string(), line, NodeKind::Terminal(terminal))
    }

    fn group_name(&self, sequence: &Sequence<'_>) -> String {
        let mut names = Vec::new();
        for (item, &node) in sequence.items.iter().zip(&sequence.nodes) {
            let name = &self.instances[node].name;
            if item.binding == Binding::Chosen {
                names.push(format!("<{name}>"));
            } else {
                names.push(name.clone());
            }
        }
        format!("({})", names.join(" "))
    }
}
