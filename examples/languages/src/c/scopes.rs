//! Which names are types at the parser's place.

use std::collections::HashSet;

/// The names of types that gcc declares by itself.
const BUILT_IN: [&str; 7] = [
    "__builtin_va_list",
    "__builtin_ms_va_list",
    "__builtin_sysv_va_list",
    "__int128_t",
    "__uint128_t",
    "__float80",
    "__float128",
];

/// The names that `typedef` has declared, and that no inner declaration hides.
#[derive(Debug)]
pub struct Scopes {
    type_names: HashSet<String>,
    /// Each name that became a type or ceased to be one, in order, so that this can be undone.
    changes: Vec<String>,
}

/// The place at which a scope began.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    earlier_changes: usize,
}

/// What the declarations of a closed scope had changed.
#[derive(Debug, Default)]
pub struct Changes(Vec<String>);

impl Default for Scopes {
    fn default() -> Self {
        Self {
            type_names: BUILT_IN.into_iter().map(String::from).collect(),
            changes: Vec::new(),
        }
    }
}

impl Scopes {
    pub fn is_type(&self, name: &str) -> bool {
        self.type_names.contains(name)
    }

    /// Declares `name` in the innermost scope, as a type or as anything else.
    pub fn declare(&mut self, name: &str, is_type: bool) {
        if self.is_type(name) != is_type {
            self.flip(name);
            self.changes.push(name.to_owned());
        }
    }

    pub fn open(&self) -> Scope {
        Scope {
            earlier_changes: self.changes.len(),
        }
    }

    /// Undoes every declaration since `scope` was opened.
    pub fn close(&mut self, scope: Scope) -> Changes {
        let changes = self.changes.split_off(scope.earlier_changes);
        for name in &changes {
            self.flip(name);
        }
        Changes(changes)
    }

    /// Opens a closed scope again, as the body of a function does with that of its parameters.
    pub fn reopen(&mut self, changes: Changes) -> Scope {
        let scope = self.open();
        for name in changes.0 {
            self.flip(&name);
            self.changes.push(name);
        }
        scope
    }

    fn flip(&mut self, name: &str) {
        if !self.type_names.remove(name) {
            self.type_names.insert(name.to_owned());
        }
    }
}
