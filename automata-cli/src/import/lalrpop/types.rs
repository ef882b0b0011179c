//! Works out the type of each symbol, as text. lalrpop infers types, and `rules!` does not.

use std::collections::VecDeque;

use super::instances::{Definition, Instances, NodeId, NodeKind, Sequence};
use super::syntax::{ActionKind, Grammar, Terminal, TypePart, selected};
use crate::import::module::Remark;
use crate::import::rust;

/// The longest type that is inferred. Each rule can double the length of one.
const LENGTH_LIMIT: usize = 10_000;

pub(super) const UNIT: &str = "()";

/// The type of a token's text, with lalrpop's own lexer.
pub(super) const TEXT: &str = "&'input str";

pub(super) struct Types<'a> {
    grammar: &'a Grammar,
    instances: &'a Instances<'a>,
    by_node: Vec<Option<String>>,
}

/// lalrpop's `Location`, which is `()` for tokens that come without places.
pub(super) fn location_type(grammar: &Grammar) -> &str {
    if grammar.has_own_lexer() {
        return "usize";
    }
    grammar.external.location_type.as_deref().unwrap_or(UNIT)
}

fn token_type(grammar: &Grammar) -> &str {
    let declared = grammar.external.token_type.as_deref();
    declared.unwrap_or("Token<'input>")
}

/// `ParseError` or `ErrorRecovery`, with the grammar's location, token and error as arguments.
pub(super) fn error_type(grammar: &Grammar, name: &str) -> String {
    let is_imported = grammar.imports.iter().any(|import| {
        let tokens = rust::tokens(&import.code);
        let mut pairs = tokens.windows(2);
        rust::mentions(&import.code, "lalrpop_util")
            && pairs.any(|pair| pair[0].text == name && pair[1].text != "as")
    });
    let path = if is_imported { "" } else { "lalrpop_util::" };
    let location = location_type(grammar);
    let token = token_type(grammar);
    let error = grammar.external.error_type.as_deref();
    let error = error.unwrap_or("&'static str");
    format!("{path}{name}<{location}, {token}, {error}>")
}

impl<'a> Types<'a> {
    pub(super) fn infer(grammar: &'a Grammar, instances: &'a Instances<'a>) -> Self {
        let count = instances.nodes.len();
        let mut types = Self {
            grammar,
            instances,
            by_node: vec![None; count],
        };
        let mut users = vec![Vec::new(); count];
        for (index, node) in instances.nodes.iter().enumerate() {
            let mut used = node.children();
            if let NodeKind::Rule { arguments, .. } = &node.kind {
                used.extend(arguments);
            }
            used.extend(node.definitions().iter().flat_map(|it| &it.in_type));
            for id in used {
                users[id.0].push(NodeId(index));
            }
        }
        let mut pending: VecDeque<_> = (0..count).map(NodeId).collect();
        while let Some(id) = pending.pop_front() {
            if types.by_node[id.0].is_none()
                && let Some(ty) = types.compute(id).filter(|ty| ty.len() <= LENGTH_LIMIT)
            {
                types.by_node[id.0] = Some(ty);
                pending.extend(&users[id.0]);
            }
        }
        types
    }

    pub(super) fn of(&self, id: NodeId) -> Option<&str> {
        self.by_node[id.0].as_deref()
    }

    /// The type of each written nonterminal. A macro's is in terms of its parameters.
    pub(super) fn of_nonterminals(&self) -> Result<Vec<String>, Remark> {
        let mut types = Vec::new();
        for (nonterminal, &id) in self
            .grammar
            .nonterminals
            .iter()
            .zip(&self.instances.generic)
        {
            let mut definitions = self.instances[id].definitions().iter();
            let definition = definitions.find(|it| std::ptr::eq(it.nonterminal, nonterminal));
            let ty = definition.and_then(|definition| self.of_definition(id, definition));
            let name = &nonterminal.name;
            let message = format!("the type of `{name}` cannot be inferred; declare it");
            types.push(ty.ok_or(Remark::new(nonterminal.line, message))?);
        }
        Ok(types)
    }

    /// The type of a node, if those that it depends on are known.
    fn compute(&self, id: NodeId) -> Option<String> {
        Some(match &self.instances[id].kind {
            NodeKind::Terminal(terminal) => self.of_terminal(terminal),
            NodeKind::Error => error_type(self.grammar, "ErrorRecovery"),
            NodeKind::Position => location_type(self.grammar).to_owned(),
            NodeKind::Parameter(name) => (*name).to_owned(),
            NodeKind::Group(sequence) => self.of_sequence(sequence)?,
            NodeKind::Repeat(inner, '?') => format!("Option<{}>", self.of(*inner)?),
            NodeKind::Repeat(inner, _) => format!("Vec<{}>", self.of(*inner)?),
            NodeKind::Rule { definitions, .. } => self.of_definition(id, definitions.first()?)?,
        })
    }

    fn of_terminal(&self, terminal: &Terminal) -> String {
        let mut conversions = self.grammar.external.conversions.iter();
        match conversions.find(|it| it.terminal == *terminal) {
            Some(conversion) if !conversion.value_types.is_empty() => {
                tuple(&conversion.value_types)
            }
            Some(_) => token_type(self.grammar).to_owned(),
            None => TEXT.to_owned(),
        }
    }

    fn of_sequence(&self, sequence: &Sequence<'_>) -> Option<String> {
        let positions = selected(sequence.items).into_iter();
        let types = positions.map(|at| self.of(sequence.nodes[at]).map(str::to_owned));
        Some(tuple(&types.collect::<Option<Vec<_>>>()?))
    }

    fn of_definition(&self, id: NodeId, definition: &Definition<'_>) -> Option<String> {
        let Some(parts) = &definition.nonterminal.ty else {
            return self.of_alternatives(definition);
        };
        let mut ty = String::new();
        let mut symbols = definition.in_type.iter();
        for part in parts {
            match part {
                TypePart::Text(text) => ty += &self.substitute(text, id, definition)?,
                TypePart::Of(_) => ty += self.of(*symbols.next()?)?,
            }
        }
        Some(ty)
    }

    /// The type of the first alternative that has no code, and whose symbols' types are known.
    fn of_alternatives(&self, definition: &Definition<'_>) -> Option<String> {
        let mut alternatives = definition.alternatives.iter();
        alternatives.find_map(|(alternative, sequence)| {
            match alternative.action.as_ref().map(|action| &action.kind) {
                None => self.of_sequence(sequence),
                Some(ActionKind::Position(_)) => Some(location_type(self.grammar).to_owned()),
                Some(_) => None,
            }
        })
    }

    /// `ty` with the type of each argument of the instance `id` in place of its parameter.
    fn substitute(&self, ty: &str, id: NodeId, definition: &Definition<'_>) -> Option<String> {
        let NodeKind::Rule { arguments, .. } = &self.instances[id].kind else {
            return None;
        };
        let mut types = Vec::new();
        for (name, &argument) in definition.nonterminal.parameters.iter().zip(arguments) {
            if rust::mentions(ty, name) {
                types.push((name, self.of(argument)?));
            }
        }
        Some(rust::replace_tokens(ty, |tokens, index| {
            let next = tokens.get(index + 1).map(|token| token.text);
            let is_alone = rust::is_free_word(tokens, index) && !matches!(next, Some(":" | "<"));
            let (_, ty) = types.iter().find(|(name, _)| *name == tokens[index].text)?;
            is_alone.then(|| (*ty).to_owned())
        }))
    }

    /// A warning for each macro whose alternatives have different types under different conditions.
    pub(super) fn warn_of_varying(&self, warnings: &mut Vec<Remark>) {
        for (nonterminal, &id) in self
            .grammar
            .nonterminals
            .iter()
            .zip(&self.instances.generic)
        {
            let sequences = self.instances[id].definitions().iter();
            let sequences = sequences.flat_map(|it| &it.alternatives);
            let conditional = sequences.filter(|(it, _)| it.condition.is_some());
            let mut passing = conditional.filter(|(it, _)| it.action.is_none());
            let differs = passing.any(|(_, it)| self.of_sequence(it).as_deref() != self.of(id));
            if nonterminal.ty.is_none() && differs {
                let message = format!(
                    "the type of `{}` may depend on its conditions, but a rule has one type here; \
                     if the types differ, make a rule for each",
                    nonterminal.name
                );
                warnings.push(Remark::new(nonterminal.line, message));
            }
        }
    }
}

/// The one type or value, or else a tuple of all.
pub(super) fn tuple(types: &[String]) -> String {
    match types {
        [only] => only.clone(),
        _ => format!("({})", types.join(", ")),
    }
}
