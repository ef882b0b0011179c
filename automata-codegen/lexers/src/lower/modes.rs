//! Which modes there are, and which rules are in force in each.

use automata_codegen_common::diagnostic::Diagnostics;
use automata_codegen_syntax::Ident;
use automata_core_regular::ordered::{Map, Set};
use automata_core_regular::vectors::CollectVec;

use crate::spec::{self, LexerRule, Transition};

/// A mode's number. Modes are numbered in the order in which they are declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(usize);

impl ModeId {
    /// The mode that a lexer starts in. It needs no declaration.
    const MAIN: Self = Self(0);

    /// The mode's position in the lexer's list.
    pub fn index(self) -> usize {
        self.0
    }
}

/// The modes of a lexer. A mode is declared by having a rule, or by extending another.
pub(super) struct Modes {
    names: Vec<String>,
    by_name: Map<String, ModeId>,
    /// For each mode, the one that it extends. These links have no cycles.
    parents: Vec<Option<ModeId>>,
}

/// The options `mode` and `not_in` of one rule.
pub(super) struct Scope {
    declared_in: Vec<ModeId>,
    not_inherited_by: Vec<ModeId>,
}

impl Modes {
    pub(super) fn of(spec: &spec::Lexer, diagnostics: &mut Diagnostics) -> Self {
        let mut modes = Self {
            names: Vec::new(),
            by_name: Map::new(),
            parents: Vec::new(),
        };
        modes.add("Main".to_owned());
        let extending = spec.extensions.iter().map(|extension| &extension.mode);
        let with_rules = spec.rules.iter().flat_map(|rule| &rule.modes);
        let mut declarations = Vec::new();
        for name in extending.chain(with_rules) {
            if modes.find(name).is_none() {
                modes.add(name.to_string());
                declarations.push(name);
            }
        }
        // A rule that was left out may be the one that declares a mode, or that enters it.
        if !spec.incomplete {
            modes.check_uses(spec, &declarations, diagnostics);
        }
        for extension in &spec.extensions {
            modes.extend(extension, diagnostics);
        }
        modes
    }

    fn add(&mut self, name: String) {
        self.by_name.get_or(name.clone(), ModeId(self.names.len()));
        self.names.push(name);
        self.parents.push(None);
    }

    /// Reports the modes that are used but not declared, or else those that are never used.
    fn check_uses(
        &self,
        spec: &spec::Lexer,
        declarations: &[&Ident],
        diagnostics: &mut Diagnostics,
    ) {
        let mut uses: Vec<&Ident> = spec.rules.iter().filter_map(entered_mode).collect_vec();
        uses.extend(spec.extensions.iter().map(|extension| &extension.parent));
        let exclusions = spec.rules.iter().flat_map(|rule| &rule.not_in);
        let mut has_unknown = false;
        for name in uses.iter().copied().chain(exclusions) {
            if self.find(name).is_none() {
                has_unknown = true;
                let otherwise = format!("give it one with `mode = {name}`");
                diagnostics
                    .error(name.span(), format!("the mode `{name}` has no rules"))
                    .suggest(&name.to_string(), &self.names, otherwise);
            }
        }
        // An unknown name is probably a misspelling of the mode that seems to be unused.
        if has_unknown {
            return;
        }
        // Code can enter any mode that it can name.
        if spec.mode_type.is_some() {
            return;
        }
        let used: Set<Option<ModeId>> = uses.iter().map(|name| self.find(name)).collect();
        for name in declarations {
            if !used.contains(&self.find(name)) {
                let message = format!("no rule enters the mode `{name}`, so its rules never win");
                diagnostics
                    .warning(name.span(), message)
                    .help(format!("enter it with `push = {name}`"));
            }
        }
    }

    fn extend(&mut self, extension: &spec::Extension, diagnostics: &mut Diagnostics) {
        let name = &extension.mode;
        let Some((mode, parent)) = self.find(name).zip(self.find(&extension.parent)) else {
            return;
        };
        if self.parents[mode.0].is_some() {
            let message = format!("the mode `{name}` already extends another");
            diagnostics.error(name.span(), message);
        } else if self.lineage(parent).any(|ancestor| ancestor == mode) {
            diagnostics.error(name.span(), format!("the mode `{name}` extends itself"));
        } else {
            self.parents[mode.0] = Some(parent);
        }
    }

    fn find(&self, name: &Ident) -> Option<ModeId> {
        self.by_name.get(&name.to_string()).copied()
    }

    /// The mode and those that it extends, nearest first.
    fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |mode| self.parents[mode.0])
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.names.len()).map(ModeId)
    }

    pub(super) fn name(&self, mode: ModeId) -> &str {
        &self.names[mode.0]
    }

    pub(super) fn scope(&self, rule: &LexerRule) -> Scope {
        let find_all = |names: &[Ident]| {
            names
                .iter()
                .filter_map(|name| self.find(name))
                .collect_vec()
        };
        Scope {
            declared_in: if rule.modes.is_empty() {
                vec![ModeId::MAIN]
            } else {
                find_all(&rule.modes)
            },
            not_inherited_by: find_all(&rule.not_in),
        }
    }

    /// The number of extensions through which `mode` inherits a rule with this `scope`.
    ///
    /// It is 0 for a rule of the mode's own, and `None` if the rule is not in force there.
    pub(super) fn distance(&self, scope: &Scope, mode: ModeId) -> Option<u32> {
        let distance = self
            .lineage(mode)
            .take_while(|mode| !scope.not_inherited_by.contains(mode))
            .position(|mode| scope.declared_in.contains(&mode))?;
        Some(distance as u32)
    }

    /// The rule's transition. One into an unknown mode has been reported, and is left out.
    pub(super) fn transition(&self, rule: &LexerRule) -> Option<Transition<ModeId>> {
        Some(match rule.transition.as_ref()? {
            Transition::Push(name) => Transition::Push(self.find(name)?),
            Transition::Pop => Transition::Pop,
            Transition::Switch(name) => Transition::Switch(self.find(name)?),
        })
    }
}

fn entered_mode(rule: &LexerRule) -> Option<&Ident> {
    match rule.transition.as_ref()? {
        Transition::Push(mode) | Transition::Switch(mode) => Some(mode),
        Transition::Pop => None,
    }
}
