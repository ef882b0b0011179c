//! The names of the functions that the user of a parser calls.
//!
//! They share the module with the user's own functions, and a name can be wanted twice: an action
//! may be called `parse_expr`, and a start symbol `Tokens` would also get `parse_tokens`. A private
//! action that nothing else in the module refers to steps aside, under a hidden name. In any other
//! case it is the entry point that does, by taking a `_` at the end of its name.

use automata_codegen_syntax::{Ident, Span, format_ident};

use super::function::Function;
use super::module::Module;

/// The entry points for one start symbol.
pub(crate) struct EntryPoints {
    /// The start symbol in their names. Those without one are for the first start symbol.
    pub(crate) start: Option<Ident>,
    /// `parse` and its relatives for text, which exist only if the module has a lexer.
    pub(crate) from_source: Option<ParseFunctions>,
    /// `parse_lexer` and its relatives, of which the same holds.
    pub(crate) from_lexer: Option<ParseFunctions>,
    /// `parse_tokens` and its relatives.
    pub(crate) from_tokens: ParseFunctions,
    /// `parser`, which makes a push parser.
    pub(crate) push: Ident,
    /// `tree`, which exists only under the option of that name.
    pub(crate) tree: Option<Ident>,
}

/// The functions that parse one kind of input.
pub(crate) struct ParseFunctions {
    /// The one that stops at the first error.
    pub(crate) strict: Ident,
    pub(crate) recovering: Ident,
    pub(crate) repairing: Ident,
}

/// Hands out names that nothing else in the module has.
pub(super) struct Namer<'a> {
    module: &'a mut Module,
    functions: &'a mut [Function],
    has_lexer: bool,
    /// The names of the module's functions and constants, and those handed out so far.
    taken: Vec<String>,
}

impl<'a> Namer<'a> {
    pub(super) fn new(
        module: &'a mut Module,
        functions: &'a mut [Function],
        has_lexer: bool,
    ) -> Self {
        let mut taken = module.value_names();
        // The name of every entry point has one of these in it.
        taken.retain(|name| name.contains("parse") || name.contains("tree"));
        Self {
            module,
            functions,
            has_lexer,
            taken,
        }
    }

    /// The plain entry points, and then those of each start symbol if there are several.
    ///
    /// `has_several` counts those too that a `#[cfg]` leaves out, so that no name depends on it.
    pub(super) fn all(
        mut self,
        starts: &[Ident],
        has_several: bool,
        has_tree: bool,
    ) -> Vec<EntryPoints> {
        let mut all = vec![self.entry_points(None)];
        if has_several {
            for start in starts {
                all.push(self.entry_points(Some(start)));
            }
        }
        // These are named last, so that they take no name from a start symbol such as `Lexer`.
        if self.has_lexer {
            for names in &mut all {
                names.from_lexer = Some(self.lexer_functions(names.start.as_ref()));
            }
        }
        if has_tree {
            for names in &mut all {
                names.tree = Some(self.tree_function(names.start.as_ref()));
            }
        }
        for names in &mut all {
            self.claim_repairing(names);
        }
        all
    }

    fn tree_function(&mut self, start: Option<&Ident>) -> Ident {
        match start.map(snake_case) {
            Some(start) => self.claim(format!("tree_{start}")),
            None => self.claim("tree".to_owned()),
        }
    }

    /// These names come after all others, and give way to any that the module imports.
    fn claim_repairing(&mut self, names: &mut EntryPoints) {
        let with_lexer = names.from_source.iter_mut().chain(&mut names.from_lexer);
        for functions in with_lexer.chain([&mut names.from_tokens]) {
            let wish = functions.repairing.to_string();
            if self.module.defines_pattern(&wish) {
                self.taken.push(wish.clone());
            }
            functions.repairing = self.claim(wish);
        }
    }

    fn lexer_functions(&mut self, start: Option<&Ident>) -> ParseFunctions {
        let name = match start.map(snake_case) {
            Some(start) => format!("parse_{start}_lexer"),
            None => "parse_lexer".to_owned(),
        };
        // A module that imports one of these names means its own function by it.
        for imported in [name.clone(), format!("{name}_recovering")] {
            if self.module.defines_pattern(&imported) {
                self.taken.push(imported);
            }
        }
        self.parse_functions(&name)
    }

    fn entry_points(&mut self, start: Option<&Ident>) -> EntryPoints {
        let (parse, push) = match start.map(snake_case) {
            Some(start) => (format!("parse_{start}"), format!("{start}_parser")),
            None => ("parse".to_owned(), "parser".to_owned()),
        };
        EntryPoints {
            start: start.cloned(),
            from_source: self.has_lexer.then(|| self.parse_functions(&parse)),
            from_lexer: None,
            from_tokens: self.parse_functions(&format!("{parse}_tokens")),
            push: self.claim(push),
            tree: None,
        }
    }

    fn parse_functions(&mut self, name: &str) -> ParseFunctions {
        ParseFunctions {
            strict: self.claim(name.to_owned()),
            recovering: self.claim(format!("{name}_recovering")),
            // This is only a wish, until `claim_repairing` grants it.
            repairing: format_ident!("{name}_repairing"),
        }
    }

    /// `name`, or the nearest name that is free.
    fn claim(&mut self, mut name: String) -> Ident {
        if self.taken.contains(&name) && !self.hide_action(&name) {
            while self.taken.contains(&name) {
                name.push('_');
            }
        }
        let ident = Ident::new(&name, Span::call_site());
        self.taken.push(name);
        ident
    }

    /// Renames the action with this name, if there is one and if nobody can notice.
    fn hide_action(&mut self, name: &str) -> bool {
        let Some(function) = self.functions.iter_mut().find(|it| it.callee == name) else {
            return false;
        };
        let mut hidden = format_ident!("__action_{name}");
        hidden.set_span(function.name.span());
        let is_renamed = self.module.rename_private_function(name, &hidden);
        if is_renamed {
            function.callee = hidden;
        }
        is_renamed
    }
}

/// `ManyOptions` is `many_options`.
fn snake_case(name: &Ident) -> String {
    let mut snake = String::new();
    let mut is_after_lowercase = false;
    for letter in name.to_string().trim_start_matches("r#").chars() {
        if is_after_lowercase && letter.is_uppercase() {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
        is_after_lowercase = letter.is_lowercase() || letter.is_numeric();
    }
    snake
}
