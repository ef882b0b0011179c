//! Loading a grammar from its source, and making trees with it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use automata::__private::v2::{Job, Layout, NoLayout, State, tree};
use automata::Tree;
use automata::tree::Text;
use automata_codegen::Request;

use crate::current::{self, Loaded};
use crate::kind::Kind;
use crate::lexer_data::LexerData;
use crate::parser::Current;
use crate::parser_data::ParserData;

/// Which grammar of a file to run, and where it begins.
#[derive(Debug, Default)]
pub struct Options {
    /// The name of its module. The default is the first with the option `tree`, or else the first.
    pub module: Option<String>,
    /// One of its start symbols. The default is the first.
    pub start: Option<String>,
    /// The mode in which its lexer begins. The default is `Main`.
    pub mode: Option<String>,
    /// The conditions of `#[cfg]` that hold, such as `unix` or `feature = "std"`.
    pub conditions: Vec<String>,
}

/// A grammar that is ready to run.
///
/// Its trees may be used on the thread that made them, until another interpreter makes one there.
pub struct Interpreter {
    grammar: &'static Loaded,
    reads_bytes: bool,
    /// For each `#[refine]` function, the terminal that it looks at, and its own name.
    refinements: Vec<(u32, String)>,
    module: String,
    modules: Vec<String>,
    warnings: Vec<String>,
    files: Vec<PathBuf>,
}

impl Interpreter {
    /// Loads a grammar from the Rust file `source`, which messages call `name`.
    ///
    /// # Errors
    /// If the grammar has mistakes or conflicts, if it has no lexer, or if `options` name something
    /// that it lacks.
    pub fn new(source: &str, name: &str, options: &Options) -> Result<Self, String> {
        let request = Request {
            module: options.module.clone(),
            conditions: options.conditions.clone(),
        };
        let described = automata_codegen::describe(source, name, &request);
        let mut described = described.map_err(|error| error.to_string())?;

        let lacks = |problem| format!("{name}: `{}` has {problem}", described.module);
        let starts: Vec<_> = described
            .parser
            .starts
            .iter()
            .map(|it| it.name.clone())
            .collect();
        let start = position(&starts, options.start.as_deref(), "start symbol").map_err(lacks)?;
        let mode = position(&described.lexer.modes, options.mode.as_deref(), "mode");
        let mode = mode.map_err(lacks)?;

        let reads_bytes = !described.lexer.utf8;
        let refinements = std::mem::take(&mut described.parser.refinements);
        let mut lexer = LexerData::new(described.lexer);
        lexer.begin_in(mode);
        let parser = ParserData::new(described.parser, described.terminals, start);
        Ok(Self {
            grammar: Box::leak(Box::new(Loaded { lexer, parser })),
            reads_bytes,
            refinements,
            module: described.module,
            modules: described.modules,
            warnings: described.warnings,
            files: described.files,
        })
    }

    /// The tree of `text`.
    ///
    /// # Panics
    /// If the lexer [reads bytes](Self::reads_bytes).
    pub fn tree(&self, text: &str) -> Tree<Kind<str>> {
        assert!(!self.reads_bytes, "this lexer may cut a character");
        current::set(self.grammar);
        tree(text, run)
    }

    /// The tree of `bytes`.
    ///
    /// # Panics
    /// Unless the lexer [reads bytes](Self::reads_bytes).
    pub fn tree_of_bytes(&self, bytes: &[u8]) -> Tree<Kind<[u8]>> {
        assert!(self.reads_bytes, "this lexer reads text");
        current::set(self.grammar);
        tree(bytes, run)
    }

    /// Whether the lexer has the option `bytes`.
    pub fn reads_bytes(&self) -> bool {
        self.reads_bytes
    }

    /// Whether the grammar has conflicts that `glr` allows.
    pub fn has_forks(&self) -> bool {
        !self.grammar.parser.forks.is_empty()
    }

    /// The Rust code that the compiled grammar would have run on the tokens so far.
    ///
    /// A callback is taken to yield its rule's token, unless it plainly skips it. A `#[refine]`
    /// function is taken to say no.
    pub fn code_not_run(&self) -> Vec<String> {
        let Loaded { lexer, parser } = self.grammar;
        let mut code = Vec::new();
        for action in lexer.actions.iter().filter(|it| it.has_matched.get()) {
            let terminal = action.variant.map(|it| parser.terminals[it as usize]);
            if let Some(user_code) = &action.user_code {
                code.push(user_code.clone());
            }
            for (refined, function) in &self.refinements {
                if terminal == Some(*refined) {
                    code.push(format!("`{function}`"));
                }
            }
        }
        let mut seen = BTreeSet::new();
        code.retain(|it| seen.insert(it.clone()));
        code
    }

    /// The path of the grammar's module within its file.
    pub fn module(&self) -> &str {
        &self.module
    }

    /// The paths of all the grammars in that file.
    pub fn modules(&self) -> &[String] {
        &self.modules
    }

    /// The generators' warnings, each with its source lines.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The other files that were read: included files, and that of a shared enum of tokens.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

/// Where `wanted` is among `names`, which are those of each `thing`. The default is the first.
fn position(names: &[String], wanted: Option<&str>, thing: &str) -> Result<usize, String> {
    let Some(wanted) = wanted else {
        return Ok(0);
    };
    let position = names.iter().position(|name| name == wanted);
    position.ok_or_else(|| format!("no {thing} `{wanted}`; it has {}", names.join(", ")))
}

/// Gives the runtime the type that suits the current grammar.
///
/// Each type is a copy of the runtime's loops. The code for forks does nothing in a grammar that
/// has none, so only the most common sort of grammar gets a copy without it.
fn run<S: Text + ?Sized>(job: Job<'_, Kind<S>>) {
    let parser = current::parser();
    let start = State(parser.start);
    let root = parser.root;
    let has_layout = current::lexer().layout.is_some();
    match (has_layout, parser.needs_gaps()) {
        (false, false) if parser.forks.is_empty() => {
            job.run::<Current<S, NoLayout, false, false>>(start, root);
        }
        (false, false) => job.run::<Current<S, NoLayout, false, true>>(start, root),
        (false, true) => job.run::<Current<S, NoLayout, true, true>>(start, root),
        (true, false) => job.run::<Current<S, Layout, false, true>>(start, root),
        (true, true) => job.run::<Current<S, Layout, true, true>>(start, root),
    }
}
