//! Variables for lifetimes, and the classes of those that must be equal (union-find).

use automata_codegen_syntax::{Type, TypeKind};
use automata_core_grammars::vectors::{CollectVec, PushAll};

use super::spelling::{SOURCE_NAME, lifetimes_in, type_arguments};

/// One lifetime that is being worked out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable(usize);

/// The lifetime of the source.
pub(super) const SOURCE: Variable = Variable(0);

/// The classes of variables. A class is known by its first variable.
///
/// The first variables have names: the source's, and those that `generics(…)` declares. They are
/// distinct parameters of the generated code, so no class ever holds two of them.
pub(super) struct Classes {
    parents: Vec<Variable>,
    names: Vec<String>,
    /// The names that `generics(…)` declares, which may include the source's.
    declared: Vec<String>,
}

impl Classes {
    pub(super) fn new(declared: &[String]) -> Self {
        let mut names = vec![SOURCE_NAME.to_owned()];
        names.push_all(declared.iter().filter(|it| *it != SOURCE_NAME).cloned());
        Self {
            parents: (0..names.len()).map(Variable).collect_vec(),
            names,
            declared: declared.to_vec(),
        }
    }

    /// Whether the module declares a lifetime other than the source's.
    pub(super) fn has_declared(&self) -> bool {
        self.names.len() > 1
    }

    /// The variable of a lifetime that the module declares.
    pub(super) fn declared(&self, name: &String) -> Option<Variable> {
        let position = self.names.iter().position(|known| known == name)?;
        self.declared.contains(name).then_some(Variable(position))
    }

    /// The name of a class, if it has one.
    pub(super) fn name(&self, class: Variable) -> Option<&str> {
        self.names.get(class.0).map(String::as_str)
    }

    pub(super) fn fresh(&mut self) -> Variable {
        let variable = Variable(self.parents.len());
        self.parents.push(variable);
        variable
    }

    /// The class of a variable.
    pub(super) fn find(&self, mut variable: Variable) -> Variable {
        while self.parents[variable.0] != variable {
            variable = self.parents[variable.0];
        }
        variable
    }

    /// Makes one class of two, unless both have names.
    pub(super) fn join(&mut self, first: Variable, second: Variable) {
        let first_class = self.find(first);
        let second_class = self.find(second);
        let kept = first_class.min(second_class);
        let dropped = first_class.max(second_class);
        if self.name(dropped).is_none() {
            // The two variables point straight at their class too, which keeps paths short.
            for variable in [dropped, first, second] {
                self.parents[variable.0] = kept;
            }
        }
    }

    pub(super) fn join_all(&mut self, variables: &[Variable]) {
        for &variable in variables {
            self.join(variables[0], variable);
        }
    }

    /// Puts the variables of both groups into one class.
    pub(super) fn join_groups(&mut self, first: &[Variable], second: &[Variable]) {
        self.join_all(&[first, second].concat());
    }

    /// A variable for each lifetime in a type: its own if it is declared, and else a new one.
    pub(super) fn variables_for(&mut self, ty: &Type) -> Vec<Variable> {
        let mut variables = Vec::new();
        for name in lifetimes_in(ty) {
            let declared = name.and_then(|name| self.declared(&name));
            variables.push(declared.unwrap_or_else(|| self.fresh()));
        }
        variables
    }

    /// The same for the type of a nonterminal.
    ///
    /// `&'a Expr<'b>` is a type only if `'b` outlives `'a`, and `Expr<'a, 'b>` may need the same.
    /// Without `generics(…)` nobody can declare that, so such lifetimes are joined. The parts of a
    /// tuple, or of a container that has no lifetime of its own, put no demands on each other.
    pub(super) fn variables_of_value(&mut self, ty: &Type) -> Vec<Variable> {
        if let Some(parts) = independent_parts(ty) {
            let parts = parts.into_iter();
            return parts
                .flat_map(|it| self.variables_of_value(it))
                .collect_vec();
        }
        let variables = self.variables_for(ty);
        if !self.has_declared() {
            self.join_all(&variables);
        }
        variables
    }
}

/// The types within a tuple or a container, if they hold all of its lifetimes.
fn independent_parts(ty: &Type) -> Option<Vec<&Type>> {
    let path = match &ty.unwrapped().kind {
        TypeKind::Tuple(parts) => return Some(parts.iter().collect_vec()),
        TypeKind::Path(path) => path,
        _ => return None,
    };
    let mut parts = Vec::new();
    for segment in &path.segments {
        let types = type_arguments(segment);
        if types.len() < segment.arguments.len() {
            return None;
        }
        parts.extend(types);
    }
    Some(parts)
}
